"""A bar's stations in order along it, and the forces between them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from msgspec import Struct

from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.results import Results
from ifccheck.model.stations import Place, Station

MX, MY, VY, VX = (FORCE_SLOTS[name] for name in ("MxSd", "MySd", "VySd", "VxSd"))
PLANES = ((MX, VY), (MY, VX))
# For each plane, 1 if the moment grows along a bar by its shear, -1 if it falls; 0 if not known.
Senses = tuple[int, int]

_SAME_PLACE = 1.0  # mm
_POLLED = 300  # bars
_AGREED = 0.9  # of the moment's changes, by size


class Line(Struct, frozen=True, gc=False):
    """A bar of this `length` (mm), between two `joints`."""

    length: float
    joints: Sequence[str] = ()


class Diagram(Struct, frozen=True, gc=False):
    """One combination's `rows`, `at` rising distances (mm). A place repeats where a force jumps.

    It is `plain` if its rows are one state of the bar, and no envelope or series of steps.
    """

    at: Sequence[float]
    rows: Sequence[Station]
    plain: bool


def stations_of(results: Results) -> list[Station]:
    return [row for row in results.rows if isinstance(row, Station)]


def joints_of(listing: Listing) -> list[str]:
    """The joints that a bar's rows name, in the table's order."""
    rows = (row for results in islice(listing.results.values(), 1) for row in stations_of(results))
    places = (row.place for row in rows if isinstance(row.place, Place))
    return list(dict.fromkeys(place.joint for place in places if place.joint is not None))


class Ruler:
    """Lays a bar's rows out along it. Most of its combinations have the same places."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self._places: list[object] = []
        self._layout: tuple[list[float], list[int] | None, bool] | None = None

    def diagram(self, results: Results) -> Diagram | None:
        """None if some row's place is not known."""
        rows = stations_of(results)
        if not rows or len(rows) < len(results.rows):
            return None
        if (places := [row.place for row in rows]) != self._places:
            self._places, self._layout = places, self._laid_out(places)
        if self._layout is None:
            return None
        at, order, plain = self._layout
        if order:
            rows = [rows[index] for index in order]
        return Diagram(at, rows, plain and not any(row.extreme for row in rows))

    def _laid_out(
        self, places: Sequence[object]
    ) -> tuple[list[float], list[int] | None, bool] | None:
        found = [at for at in map(self._distance, places) if at is not None]
        if len(found) < len(places):
            return None
        order, at = sorted(range(len(found)), key=found.__getitem__), sorted(found)
        repeats = sum(later - earlier < _SAME_PLACE for earlier, later in pairwise(at))
        return at, order if at != found else None, repeats < len(at) / 2

    def _distance(self, place: object) -> float | None:
        if not isinstance(place, Place):
            return None
        length, joints = self.line.length, self.line.joints
        if place.distance is not None:
            return place.distance
        if place.joint is not None and len(joints) == 2 and place.joint in joints:
            return joints.index(place.joint) * length
        return None if place.share is None else place.share * length


def senses_of(bars: Iterable[tuple[Listing, Line]]) -> Senses:
    """What the table's own figures show. Programs differ, and so do a program's two planes."""
    totals = [[0.0, 0.0] for _plane in PLANES]
    for listing, line in islice(bars, _POLLED):
        diagrams = map(Ruler(line).diagram, islice(listing.results.values(), 3))
        for diagram in (one for one in diagrams if one and one.plain):
            for _start, _end, one, other in intervals(diagram):
                for total, (M, V) in zip(totals, PLANES, strict=True):
                    if one[V] * other[V] >= 0 and (shear := one[V] + other[V]):
                        total[0] += (other[M] - one[M]) * math.copysign(1.0, shear)
                        total[1] += abs(other[M] - one[M])
    x, y = (int(math.copysign(abs(net) > _AGREED * size, net)) for net, size in totals)
    return x, y


def intervals(diagram: Diagram) -> Iterator[tuple[float, float, Sequence[float], Sequence[float]]]:
    """Each stretch between stations: its start and end, and the forces there."""
    for (start, end), (one, other) in zip(
        pairwise(diagram.at), pairwise(diagram.rows), strict=True
    ):
        if end - start >= _SAME_PLACE:
            yield start, end, one.forces, other.forces


def forces_between(
    one: Sequence[float], other: Sequence[float], gap: float, t: float, senses: Senses
) -> list[float]:
    """At a share `t` of the `gap` (mm) between two stations, under a uniform load."""
    forces = [first + (last - first) * t for first, last in zip(one, other, strict=True)]
    for sense, (M, V) in zip(senses, PLANES, strict=True):
        forces[M] += sense * (one[V] - other[V]) * gap * t * (1 - t) / 2
    return forces


def greatest_between(
    one: Sequence[float], other: Sequence[float], gap: float, senses: Senses, until: float = 1.0
) -> list[float]:
    """The most that loads of one sense could give, from the first station `until` a share of the
    gap. A moment then lies between its chord and its end tangents."""
    forces = [max(abs(first), abs(last)) for first, last in zip(one, other, strict=True)]
    for sense, (M, V) in zip(senses, PLANES, strict=True):
        moments = [one[M], one[M] + (other[M] - one[M]) * until]
        for k in (sense,) if sense else (1, -1):
            if drop := k * (one[V] - other[V]) * gap:
                meet = min(max((other[M] - one[M] - k * other[V] * gap) / drop, 0.0), 1.0)
                moments.append(one[M] + k * one[V] * gap * min(meet, until))
                if until > meet:
                    moments.append(other[M] - k * other[V] * gap * (1 - until))
        forces[M] = max(map(abs, moments))
    return forces


def cut(
    diagram: Diagram, first: float, last: float, senses: Senses
) -> tuple[Diagram, list[list[float]]]:
    """The stretch between two distances, with a station at each; and the most that those could be.

    Of an envelope, the stations on both sides of a cut are kept.
    """
    at, rows = diagram.at, diagram.rows
    low = max(bisect_right(at, first + _SAME_PLACE) - 1, 0)
    high = min(bisect_left(at, last - _SAME_PLACE), len(at) - 1)
    if not diagram.plain or low >= high:
        low, high = bisect_left(at, at[min(low, high)]), bisect_right(at, at[max(low, high)])
        return Diagram(at[low:high], rows[low:high], diagram.plain), []
    places, kept, bounds = list(at[low : high + 1]), list(rows[low : high + 1]), []
    for end, place, outer, inner in ((0, first, low, low + 1), (-1, last, high, high - 1)):
        gap = at[outer] - at[inner]
        if (at[outer] - place) * gap > 0 and abs(at[outer] - place) >= _SAME_PLACE:
            way = (senses[0], senses[1]) if gap > 0 else (-senses[0], -senses[1])
            pair, t = (rows[inner].forces, rows[outer].forces), (place - at[inner]) / gap
            places[end] = place
            kept[end] = Station(Place(place), forces_between(*pair, abs(gap), t, way))
            bounds.append(greatest_between(*pair, abs(gap), way, t))
    return Diagram(places, kept, plain=True), bounds


def peaks(diagram: Diagram, senses: Senses) -> Iterator[tuple[list[list[float]], list[float]]]:
    """Wherever a shear changes sign between stations: the forces where a uniform load's moment
    peaks, if it exceeds those at the stations, and the most that there could be."""
    for start, end, one, other in intervals(diagram):
        if one[VY] * other[VY] >= 0 and one[VX] * other[VX] >= 0:
            continue
        found = []
        for M, V in PLANES:
            if one[V] * other[V] < 0:
                t = one[V] / (one[V] - other[V])
                ways = dict.fromkeys((senses[0] or k, senses[1] or k) for k in (1, -1))
                readings = (forces_between(one, other, end - start, t, way) for way in ways)
                forces = min((abs(each[M]), each) for each in readings)[1]
                found += [forces] * (abs(forces[M]) > max(abs(one[M]), abs(other[M])))
        yield found, greatest_between(one, other, end - start, senses)
