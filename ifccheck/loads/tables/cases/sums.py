"""One bar's load cases, set side by side at the same stations, and their factored sums."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import reduce
from operator import and_, or_

import numpy as np
from numpy.typing import NDArray

from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.tables.results import Results
from ifccheck.model.stations import Place, Station

Array = NDArray[np.float64]
Steps = Mapping[str, Results]

_NC, _NT = FORCE_SLOTS["NcSd"], FORCE_SLOTS["NtSd"]
_MOMENTS = [FORCE_SLOTS["MxSd"], FORCE_SLOTS["MySd"]]
_SHEARS = [FORCE_SLOTS["VySd"], FORCE_SLOTS["VxSd"]]


class Unaligned(Exception):
    """A case has no forces at a station of another, and they cannot be inferred."""


class Cases:
    """Each case's least and greatest forces by station, which differ only if it has steps.

    `slopes` are the program's, if known. After the cases comes the part that sway amplifies of
    each `lateral` one. Raises Unaligned.
    """

    def __init__(
        self, cases: Sequence[Steps], slopes: tuple[int, int] | None, lateral: Sequence[int]
    ) -> None:
        self._parts = [results for steps in cases for results in steps.values()]
        self._places = _all_places([_places(results) for results in self._parts])
        self._slopes = slopes
        self.interpolated = False
        ranges = [self._range(list(steps.values())) for steps in cases]
        ranges += [(self._of_sway(ranges[at][0]), self._of_sway(ranges[at][1])) for at in lateral]
        self._low, self._high = (np.array(side) for side in zip(*ranges, strict=True))
        self._varies = (self._low != self._high).any(axis=(1, 2))

    @property
    def has_range(self) -> bool:
        return bool(self._varies.any())

    def combined(self, factors: Array) -> Iterator[Results]:
        """The results of each row of factors. One with a range is an envelope's two sides."""
        adding, taking = np.maximum(factors, 0.0), np.minimum(factors, 0.0)
        ranged = [bool(row[self._varies].any()) for row in factors]
        sides = [(self._high, self._low), (self._low, self._high)][: 1 + any(ranged)]
        sums = [
            _unsigned(np.tensordot(adding, one, 1) + np.tensordot(taking, other, 1))
            for one, other in sides
        ]
        sheet, stated = self._parts[0].sheet, reduce(and_, (it.stated for it in self._parts))
        here = [it for it in self._parts if it.sheet is sheet]
        first, last = min(it.first for it in here), max(it.last for it in here)
        for row, extreme in enumerate(ranged):
            stations: list[Station] = [
                Station(place, tuple(forces), extreme)
                for side in sums[: 1 + extreme]
                for place, forces in zip(self._places, side[row].tolist(), strict=True)
            ]
            yield Results(sheet, first, last, [*stations], stated)

    def _of_sway(self, forces: Array) -> Array:
        """Joints that move give a bar an axial force and end moments, but no span moment."""
        part = np.zeros_like(forces)
        part[:, [_NT, *_MOMENTS]] = forces[:, [_NT, *_MOMENTS]]
        if shares := _shares(self._places):
            first, last = (forces[shares.index(end), _MOMENTS] for end in (0.0, 1.0))
            part[:, _MOMENTS] = first + np.outer(shares, last - first)
        return part

    def _range(self, steps: Sequence[Results]) -> tuple[Array, Array]:
        forces = np.array([self._at_places(results) for results in steps])
        # One side of an envelope, or a spectrum, has only sizes.
        if len(steps) == 1 and _is_extreme(steps[0]):
            return -abs(forces[0]), abs(forces[0])
        return forces.min(axis=0), forces.max(axis=0)

    def _at_places(self, results: Results) -> Array:
        """Its forces at every case's stations, with compression as a negative tension."""
        own, forces = _places(results), np.array([row.forces for row in _stations(results)])
        forces[:, _NT] -= forces[:, _NC]
        forces[:, _NC] = 0.0
        if own == self._places:
            return forces
        rows = defaultdict(list)
        for place, row in zip(own, forces, strict=True):
            rows[place].append(row)
        # A place repeats where a force jumps; in another case it may not jump there.
        seen, found = Counter[Hashable](), []
        for place in self._places:
            its = rows.get(place) or [self._between(results, forces, place)]
            found.append(its[min(seen[place], len(its) - 1)])
            seen[place] += 1
        return np.array(found)

    def _between(self, results: Results, forces: Array, place: Hashable) -> Array:
        """A program lists a case at each of its concentrated loads, so the rest is distributed."""
        at, (x,) = _distances(_places(results)), _distances([place]) or (None,)
        if not (at and self._slopes and x and at[0] < x < at[-1] and at == sorted(at)):
            raise Unaligned
        if _is_extreme(results):
            raise Unaligned
        right = bisect_left(at, x)
        gap, one, other = at[right] - at[right - 1], forces[right - 1], forces[right]
        t = (x - at[right - 1]) / gap
        found: Array = one + (other - one) * t
        found[_MOMENTS] += self._slopes * (one - other)[_SHEARS] * gap * t * (1 - t) / 2
        self.interpolated = True
        return found


def _stations(results: Results) -> list[Station]:
    return [row for row in results.rows if isinstance(row, Station)]


def _places(results: Results) -> list[Hashable]:
    return [row.place for row in _stations(results)]


def _is_extreme(results: Results) -> bool:
    return any(row.extreme for row in _stations(results))


def _distances(places: Sequence[Hashable]) -> list[float] | None:
    found = [it.distance for it in places if isinstance(it, Place) and it.distance is not None]
    return found if len(found) == len(places) else None


def _shares(places: Sequence[Hashable]) -> list[float] | None:
    """How far along the bar each place is, from 0 to 1, if the table tells."""
    if at := _distances(places):
        start, length = min(at), max(at) - min(at)
        return [(each - start) / length for each in at] if length else None
    if len(places) < 3 or not all(isinstance(it, Place) for it in places):
        return None
    # Robot lists its points in order, between the two nodes.
    first, *inner, last = (it.share for it in places if isinstance(it, Place))
    found = [first or 0.0, *filter(None, inner), 1.0 if last is None else last]
    return found if len(found) == len(places) and (found[0], found[-1]) == (0, 1) else None


def _all_places(each: Sequence[list[Hashable]]) -> list[Hashable]:
    if all(places == each[0] for places in each):
        return each[0]
    places = list(reduce(or_, map(Counter, each)).elements())
    at = _distances(places)
    return [Place(distance) for distance in sorted(at)] if at else places


def _unsigned(sums: Array) -> Array:
    """With the axial force as a compression or a tension again."""
    sums[..., _NC] = np.maximum(-sums[..., _NT], 0.0)
    sums[..., _NT] = np.maximum(sums[..., _NT], 0.0)
    return sums + 0.0
