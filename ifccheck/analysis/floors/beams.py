"""The level beams of a model, and how each lies among the others."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.floors import tolerances as tol
from ifccheck.model.member import Member

# Angles, rods and flats at a floor's level are its bracing, and carry no slab.
_BRACING = ("L", "2L", "rod", "bar")


class Beam(Struct, frozen=True, eq=False):
    """A beam in plan, from `start` along the unit vector `along`.

    `top` has the height of its top at each end, and `half` is half its width.
    """

    start: Array
    along: Array
    length: float
    top: tuple[float, float]
    depth: float
    half: float

    @property
    def aside(self) -> Array:
        return np.array([-self.along[1], self.along[0]])

    def at(self, t: float, side: float = 0.0) -> Array:
        point: Array = self.start + t * self.along + side * self.aside
        return point

    def top_at(self, t: Array | float) -> Array:
        return np.asarray(np.interp(t, (0.0, self.length), self.top))


def beam_of(member: Member, angles: bool = False) -> Beam | None:
    """None unless it is a straight member that lies about level, with its web about upright.

    One that is shaped like bracing counts only with `angles`.
    """
    body, match = member.element.body, member.identity.section
    size = match.dimensions if match else body.profile.dimensions if body.profile else None
    axis = body.axis
    if axis is None or size is None or abs(axis.y[2]) < tol.LEVEL:
        return None
    if size.shape in _BRACING and not angles:
        return None
    start, end = np.array(axis.start), np.array(axis.end)
    length = math.dist(start[:2], end[:2])
    if length <= tol.END:
        return None
    above = size.d / 2
    if match and match.section:
        above = size.d - match.section.yg if axis.y[2] > 0 else match.section.yg
    rise = above / abs(axis.y[2])
    top = float(start[2] + rise), float(end[2] + rise)
    return Beam(start[:2], (end - start)[:2] / length, length, top, size.d, size.b / 2)


class Framing:
    """The beams and posts of a model, as arrays."""

    def __init__(self, members: Sequence[Member], angles: bool = False) -> None:
        framing = (one for one in members if not (one.aside or one.fitting))
        found = [(one.element.entity_id, beam) for one in framing if (beam := beam_of(one, angles))]
        self._keys, beams = [key for key, _beam in found], [beam for _key, beam in found]
        self._halves = np.array([one.half for one in beams])
        self._ends = np.array([(one.start, one.at(one.length)) for one in beams]).reshape(-1, 2, 2)
        self._along = np.array([one.along for one in beams]).reshape(-1, 2)
        self._tops = np.array([one.top for one in beams]).reshape(-1, 2)
        self._depths = np.array([one.depth for one in beams])
        axes = (one.element.body.axis for one in members if not one.fitting)
        upright = (a for a in axes if a and max(abs(a.x[2]), abs(a.y[2])) < 1 - tol.LEVEL**8)
        posts = [sorted((axis.start, axis.end), key=lambda end: end[2]) for axis in upright]
        self._posts = np.array(posts).reshape(-1, 2, 3)

    def neighbours(self, beam: Beam) -> tuple[float, float]:
        """The least distance to a beam that lies beside it, on each side; infinite if none does."""
        across = self._beside(beam)
        left, right = (float(np.min(one[one > 0], initial=np.inf)) for one in (across, -across))
        return left, right

    def floor_width(self, beam: Beam) -> float | None:
        """Across the row of beams that it is in, up to a gap far wider than its own bays."""
        bays = [one for one in self.neighbours(beam) if one < tol.WIDEST]
        if not bays:
            return None
        across, width = self._beside(beam), 0.0
        for side in (across, -across):
            gaps = np.diff(np.sort(side[side > 0]), prepend=0.0)
            width += gaps[np.cumsum(gaps > tol.OTHER_FLOOR * max(bays)) == 0].sum()
        return float(width)

    def girders(self, beam: Beam) -> Iterator[tuple[int, float, float]]:
        """Each beam that it ends on or passes over, with no post there, by entity id.

        With it come where they meet: along that one, and along this, from their starts.
        """
        t, s = self._placed(beam)
        for row in np.flatnonzero(abs(self._along @ beam.along) <= tol.PARALLEL).tolist():
            share = s[row, 0] / (s[row, 0] - s[row, 1])
            at, length = t[row, 0] + share * np.diff(t[row])[0], math.dist(*self._ends[row])
            reach = self._halves[row] + tol.CUT_BACK
            if max(-at, at - beam.length) > reach or abs(share - 0.5) * length > length / 2 + reach:
                continue
            above = np.interp(share, (0, 1), self._tops[row]) - beam.top_at(at)
            under = abs(above + beam.depth) < tol.SEATED
            flush = -beam.depth < above < self._depths[row] - tol.SEATED
            ends = min(at, beam.length - at) < tol.END
            if (under or (flush and ends)) and not self._is_propped(beam, at):
                yield self._keys[row], float(share * length), float(at)

    def _is_propped(self, beam: Beam, at: float) -> bool:
        feet, heads = self._posts[:, 0], self._posts[:, 1]
        near = np.hypot(*(heads[:, :2] - beam.at(at)).T) < tol.END
        bottom = beam.top_at(at) - beam.depth - tol.SEATED
        return bool((near & (feet[:, 2] < bottom) & (heads[:, 2] > bottom - tol.DEEPEST)).any())

    def _beside(self, beam: Beam) -> Array:
        """How far to its left the beams that lie beside it are, where they begin and end to."""
        t, s = self._placed(beam)
        beside = abs(self._along @ beam.along) > tol.PARALLEL
        beside &= abs(self._tops - beam.top_at(t)).min(axis=1) < tol.SAME_FLOOR
        t, s = t[beside], s[beside]
        shared = t.clip(beam.length / 8, beam.length * 7 / 8)
        across = s[:, :1] + (shared - t[:, :1]) * np.diff(s) / np.diff(t)
        apart = (np.diff(shared)[:, 0] != 0) & (abs(across).min(axis=1) > tol.IN_LINE)
        found: Array = across[apart]
        return found

    def bays(self, beam: Beam) -> tuple[float, float]:
        """The greatest distance to the next beam, on each side: a trimmer narrows only a part."""
        left, right = zip(*map(self.neighbours, _slices(beam)), strict=True)
        return max(left), max(right)

    def crossings(self, beam: Beam) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """Where, between its ends, it carries other members; and where it passes over supports."""
        t, s = self._placed(beam)
        meets = abs(self._along @ beam.along) <= tol.PARALLEL
        meets &= (s.prod(axis=1) <= 0) | (abs(s).min(axis=1) < beam.half + tol.CUT_BACK)
        t, s, tops = t[meets], s[meets], self._tops[meets]
        share = -s[:, 0] / np.diff(s)[:, 0]
        places = t[:, 0] + share * np.diff(t)[:, 0]
        above = tops[:, 0] + share * np.diff(tops)[:, 0] - beam.top_at(places)
        under = abs(above + beam.depth) < tol.SEATED
        carried = ~under & (above > -beam.depth) & (above - self._depths[meets] < tol.SEATED)

        feet, heads = self._posts[:, 0], self._posts[:, 1]
        at = (heads[:, :2] - beam.start) @ beam.along
        near = abs((heads[:, :2] - beam.start) @ beam.aside) < beam.half + tol.CUT_BACK
        top = beam.top_at(at)
        props = near & (heads[:, 2] > top - beam.depth - tol.SEATED)
        props &= feet[:, 2] < top - beam.depth - tol.SEATED
        stands = near & (abs(feet[:, 2] - top) < tol.SEATED)
        rests = _inner(beam, (*places[under], *at[props]))
        loads = _inner(beam, (*places[carried], *at[stands]))
        return tuple(one for one in loads if all(abs(one - r) > tol.END for r in rests)), rests

    def _placed(self, beam: Beam) -> tuple[Array, Array]:
        """How far along the beam, and how far to its left, each beam's two ends are."""
        arms = self._ends - beam.start
        return arms @ beam.along, arms @ beam.aside


def _slices(beam: Beam) -> list[Beam]:
    """Short lengths of it, about its quarter points."""
    places = (beam.length * share - tol.IN_LINE for share in (0.25, 0.5, 0.75))
    tops = ((t, float(beam.top_at(t))) for t in places)
    return [replace(beam, start=beam.at(t), length=2 * tol.IN_LINE, top=(z, z)) for t, z in tops]


def _inner(beam: Beam, places: Sequence[float]) -> tuple[float, ...]:
    """Those between its ends, each once."""
    found: list[float] = []
    for place in sorted(places):
        if tol.END < place < beam.length - tol.END and not (found and place - found[-1] < tol.END):
            found.append(round(float(place), 1))
    return tuple(found)
