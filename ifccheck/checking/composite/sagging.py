"""The lengths over which a composite beam sags, and so acts with its slab."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.diagrams import Array
from ifccheck.checking.composite.stages import Diagrams
from ifccheck.model.member import Floor
from ifccheck.model.programs import Moments
from nbr8800.composite.parts import sagging_length

_PINNED = 0.05  # share of the greatest moment: an end with less is not continuous
_MIDDLE = 0.02  # share of the sagging length: a peak this near its middle is there
_FLAT = 0.998  # share of the greatest moment: between equal point loads, the diagram is so flat
_SAME = 1e-6


class Sagging(Struct, frozen=True, eq=False):
    """One `span`, of which `Le` sags; `Lm` runs from its greatest moment to the nearer zero (mm).

    Its moment is at most `most`. Each of `loads` is a point load's distance from the nearer zero,
    and the moment under it as a share of the greatest. `diagrams` are known only under loads,
    and so is the greatest sagging moment at an `end`, both as it is and as such a share.
    """

    span: float
    Le: float
    Lm: float
    most: float = math.inf
    loads: tuple[tuple[float, float], ...] = ()
    diagrams: Diagrams | None = None
    end: tuple[float, float] = (0.0, 0.0)

    def at_an_end(self, MSd: float) -> float:
        """How much of a sagging moment, which may be of second order, can be at a support."""
        moment, share = self.end
        return min(MSd, max(moment, share * MSd))

    @property
    def continuous(self) -> bool:
        return self.Le < self.span


def under_loads(every: Sequence[Diagrams], given: bool) -> list[Sagging]:
    """Each span that can sag. A `given` moment has no place, so it may be in any."""
    spans = [_sagging(one, len(every) > 1) for one in every if not one.span.cantilever]
    greatest = max((one.most for one in spans), default=0.0)
    return [
        replace(one, most=math.inf) if given or one.most >= greatest * (1 - _SAME) else one
        for one in spans
    ]


def _sagging(diagrams: Diagrams, others: bool) -> Sagging:
    """A span of a member that may have `others`."""
    z, L, factors = diagrams.z, diagrams.length, diagrams.span.ultimate.matrix
    every = factors @ diagrams.M
    M = every[every.max(axis=1).argmax()]
    peak, hogging = M.max(), -every[:, [0, -1]].min(axis=0)
    Le = sagging_length(L, int((hogging > _PINNED * abs(every).max()).sum()))
    # No pattern of live load sags a span more than its own loads would, were it simple.
    most = float(peak if diagrams.span.complete else max(peak, (factors @ diagrams.free).max()))
    end = float(every[:, [0, -1]].max())
    ends = (end, end / float(peak)) if end > _PINNED * abs(peak) else (0.0, 0.0)
    if others and not diagrams.span.complete:
        # It sags most when its neighbours are empty, which about halves the live load's hogging.
        every = factors @ ((diagrams.free - diagrams.M) * ~diagrams.permanent[:, None] / 2) + every
        M = every[every.max(axis=1).argmax()]
        peak = M.max()
    if peak <= 0:
        return Sagging(L, Le, Le / 4, max(most, 0.0), (), diagrams)
    first, last = _zeros(z, M)
    room = np.minimum(z - first, last - z)
    Lm, half = float(room[peak * _FLAT <= M].max()), (last - first) / 2
    if Lm >= half * (1 - 2 * _MIDDLE):
        Lm = half
    elif Lm <= 0:  # It sags most at an end, under a sideways load.
        Lm = half / 2
    at = diagrams.point_loads
    # A point load may be greatest in another combination than the one that bends the span most.
    shares = np.interp(at, z, every.max(axis=0)) / peak
    loads = zip(np.interp(at, z, room).tolist(), shares.tolist(), strict=True)
    return Sagging(L, Le, Lm, most, tuple(one for one in loads if min(one) > 0), diagrams, ends)


def _zeros(z: Array, M: Array) -> tuple[float, float]:
    """The points of no moment on each side of the greatest, or else the span's ends."""
    peak, below = int(M.argmax()), np.flatnonzero(M < 0)
    before, after = below[below < peak], below[below > peak]
    first = np.interp(0, M[before[-1] :][:2], z[before[-1] :][:2]) if len(before) else z[0]
    last = np.interp(0, -M[after[0] - 1 :][:2], z[after[0] - 1 :][:2]) if len(after) else z[-1]
    return float(first), float(last)


def peak_share(diagrams: Sequence[Moments]) -> float:
    """How far a program's greatest moment is from the nearer end, as a share of a simple span."""
    most = max(diagrams, key=lambda one: max(map(abs, one.M)))
    z, M = np.array(most.z), np.abs(most.M)
    places = z[M.max() * _FLAT <= M]
    if most.V is not None:
        # Between stations, the moment is greatest where the shear changes sign.
        V = np.array(most.V)
        i = np.flatnonzero(V[:-1] * V[1:] < 0)
        places = z[i] + np.diff(z)[i] * V[i] / (V[i] - V[i + 1]) if len(i) else places
    return float(np.minimum(places - z[0], z[-1] - places).max() / np.ptp(z)) or 0.5


def under_forces(
    length: float, floor: Floor, continuous: int, peak: float | None = None
) -> Iterator[Sagging]:
    """The spans of a beam whose moments have no place. So many of its ends are `continuous`.

    A girder is bent most where it carries a beam, and any other beam at mid-span, unless the
    `peak` is known, as a share of the span.
    """
    for start, end in pairwise((0.0, *floor.rests, length)):
        inner = (start > 0) + (end < length)
        Le = sagging_length(end - start, min(inner + continuous, 2))
        carried = [min(at - start, end - at) for at in floor.carries if start < at < end]
        share = max(carried) / (end - start) if carried and floor.ribs == "along" else 0.5
        share = peak or share
        yield Sagging(end - start, Le, Le * (0.5 if share > 0.5 - _MIDDLE else share))
