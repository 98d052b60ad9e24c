"""Cb for forces that an analysis program gave, from its moments along the member."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import floor

from msgspec.structs import replace

from ifccheck.analysis.sections import shape_of
from ifccheck.analysis.unbraced import WITHOUT_CB
from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.model.programs import Moments
from ifccheck.model.standards import Design
from nbr8800 import Demand, cb, rm

_EVEN = 0.01  # of the length: braces fill it evenly
_NEXT_TO_NONE = 0.1  # of the greatest moment: an end with less is pinned, or free
_AT_A_TIP = 0.35  # of the greatest moment: a parapet or a bracket puts less on a cantilever's tip
_SAME = 1e-4  # of a shear
_COVERED = 0.75  # of the length: stations that span less show too little of it
_STATIONS = 5  # with no shears, fewer than the quarter points show too little
_MOST_STRETCHES = 40
# An unbraced length's greatest moment (N·mm), and its Cb.
Stretch = tuple[float, float]


class Gradients:
    """The `moments` of a member that has these design values, as `stated`."""

    def __init__(
        self, moments: Mapping[str, Sequence[Moments]], design: Design, stated: Mapping[str, Value]
    ) -> None:
        self._moments, self._design, self._stated = moments, design, stated
        self._applies = not (
            "Cb" in stated
            or stated.get("Support") == "cantilever"
            or shape_of(design.section) in WITHOUT_CB
        )
        self._found: dict[tuple[str, float], list[Stretch]] = {}

    def on(self, demands: tuple[Demand, ...]) -> tuple[Demand, ...]:
        """Each demand with the least Cb of the unbraced lengths in which it could act."""
        return tuple(map(self._with_factor, demands)) if self._applies else demands

    @property
    def assumptions(self) -> tuple[str, ...]:
        if not any(self._found.values()):
            return ()
        if "Lb" in self._stated or "LbBottom" in self._stated:
            return (_("Cb comes from the moment diagram, with braces taken as evenly spaced."),)
        return (_("Cb comes from the moment diagram of each unbraced length."),)

    @property
    def warnings(self) -> tuple[str, ...]:
        Lb = self._stated.get("Lb")
        if not isinstance(Lb, float) or Lb >= self._design.length or "LbBottom" in self._stated:
            return ()
        if not any(_reverses(one.M) for its in self._moments.values() for one in its):
            return ()
        return (
            _(
                "The moment changes sign along the member, and Lb is taken to brace both flanges. "
                "Give LbBottom if it braces only the top one."
            ),
        )

    def _with_factor(self, demand: Demand) -> Demand:
        if not demand.MxSd or demand.combination not in self._moments:
            return demand
        design = self._design
        Lb = demand.Lb if demand.Lb is not None else design.Lb
        if Lb is None:
            Lb = max(design.length, design.Ky * (design.Ly or 0.0), design.Kz * (design.Lz or 0.0))
        if (key := (demand.combination, Lb)) not in self._found:
            each = [list(self._stretches(one, Lb)) for one in self._moments[demand.combination]]
            self._found[key] = [one for its in each for one in its] if all(each) else []
        if not (stretches := self._found[key]):
            return demand
        least = min(demand.MxSd, max(stretches)[0]) * 0.999
        return replace(demand, Cb=min(Cb for peak, Cb in stretches if peak >= least))

    def _stretches(self, moments: Moments, Lb: float) -> Iterator[Stretch]:
        """None where the braces' places, or the diagram, are not known well enough."""
        z, length = moments.z, self._design.length
        span = z[-1] - z[0]
        count = round(length / Lb) if Lb > length / _MOST_STRETCHES else 0
        # Lb may be measured on the member as cut, or between its joints.
        even = any(abs(count * Lb - whole) <= _EVEN * whole for whole in (length, span))
        if not even or span < _COVERED * length or _may_be_cantilever(moments):
            return
        if moments.V is None and len(set(z)) <= count * (_STATIONS - 1):
            return
        reverses = _reverses(moments.M)
        if count > 1 and reverses and "LbBottom" not in self._stated:
            return
        Rm = rm(self._design.section) if reverses else 1.0
        for start, end in pairwise(z[0] + span * at / count for at in range(count + 1)):
            five = [abs(_moment_at(moments, start + (end - start) * at / 4)) for at in range(5)]
            peak = max(*five, *_extremes(moments, start, end))
            # Rounded down, so that like members share their resistances.
            yield peak, floor(cb(peak, *five[1:4], Rm=Rm) * 1000 + 1e-6) / 1000


def governing_cb(demands: Sequence[Demand]) -> float | None:
    """The Cb to show with the member's own Lb. None if some demand would come to rely on it."""
    bent = [demand for demand in demands if demand.MxSd]
    if not bent or any(demand.Cb is None or demand.Lb is not None for demand in bent):
        return None
    return max(bent, key=lambda demand: demand.MxSd).Cb


def _reverses(M: Sequence[float]) -> bool:
    least, most = min(M), max(M)
    return min(-least, most) > _EVEN * max(-least, most)


def _may_be_cantilever(moments: Moments) -> bool:
    """A cantilever's Cb is 1, though a beam that crosses its tip may make it seem to be held.

    Under its loads, the shear falls away from a support, and grows away from a tip.
    """
    z, M = moments.z, moments.M
    peak = max(_extremes(moments, z[0], z[-1]))
    slopes = moments.V or [
        (after - before) / (right - left)
        for (left, before), (right, after) in pairwise(zip(z, M, strict=True))
        if right > left
    ]
    pinned = max(abs(M[0]), abs(M[-1])) <= _NEXT_TO_NONE * peak
    pinned &= not (moments.propped or _reverses(M))
    for side, end, shears in ((0, M[0], slopes), (1, M[-1], slopes[::-1])):
        first, second = shears[0], shears[min(1, len(shears) - 1)]
        falls = first * second < 0 or abs(second) < abs(first) * (1 - _SAME)
        grows = not falls and abs(second) > abs(first) * (1 + _SAME)
        # With no weight of its own, a simple span under a point load has an even shear too.
        even = not (falls or pinned) and abs(end) <= _NEXT_TO_NONE * peak
        if side != moments.foot and (even or (grows and abs(end) <= _AT_A_TIP * peak)):
            return True
    return not (moments.held or pinned)


def _moment_at(moments: Moments, place: float) -> float:
    """On the parabola between the two nearest stations."""
    z, M, V = moments.z, moments.M, moments.V
    right = min(max(bisect_right(z, place), 1), len(z) - 1)
    gap = z[right] - z[right - 1]
    t = (place - z[right - 1]) / gap if gap > 0 else 0.0
    bulge = (V[right - 1] - V[right]) * gap * t * (1 - t) / 2 if V else 0.0
    return M[right - 1] * (1 - t) + M[right] * t + bulge


def _extremes(moments: Moments, start: float, end: float) -> Iterator[float]:
    """The moments' sizes at the stations of a stretch, and where the shear is zero."""
    z, V = moments.z, moments.V
    yield from (abs(M) for at, M in zip(z, moments.M, strict=True) if start <= at <= end)
    for (left, right), (before, after) in zip(pairwise(z), pairwise(V or ()), strict=False):
        if before * after < 0:
            place = left + (right - left) * before / (before - after)
            if start <= place <= end:
                yield abs(_moment_at(moments, place))
