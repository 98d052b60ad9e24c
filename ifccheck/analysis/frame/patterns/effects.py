"""The effects that a member's checks grow with, each as a weighted sum of its forces.

The sign of a group's influence on such a sum says whether the worst pattern has that group.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct
from scipy.sparse import csr_array

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, indices
from ifccheck.analysis.frame.patterns.zones import FreeFlange

# The forces; and the axial force again, as it is if no pattern may lessen a column's compression.
N, VY, VX, MX, MY, T, KEPT = range(7)
# Mmax/Cb is this share of the greatest moment, and these of the quarter points' (5.4.2.3).
PEAK, QUARTERS = 2.5 / 12.5, np.array([3, 4, 3]) / 12.5
# Where the greatest moment of an unbraced length is, among its ends and quarter points; and which
# of the quarter points have the same sense.
_DIAGRAMS = (
    *((0, senses) for senses in ((1, 1, 1), (1, 1, -1), (1, -1, -1), (-1, -1, -1), (1, -1, 1))),
    *((4, senses) for senses in ((1, 1, 1), (-1, 1, 1), (-1, -1, 1), (-1, -1, -1), (1, -1, 1))),
    *((2, senses) for senses in ((1, 1, 1), (-1, 1, 1), (1, 1, -1))),
)
# N/NRd counts half below 0.2; above, the moments count 8/9 (5.5.1.2).
_AXIAL_SHARES = (0.5, 9 / 8)


class Unbraced(NamedTuple):
    """A length (mm from the part's start) of the flange that Mx of that `sense` compresses.

    Its Cb follows the `diagram`, or the rule for a flange whose opposite one is `held`, or neither.
    """

    start: float
    end: float
    sense: int
    Cb: Literal["diagram", "held"] | None


class Layout(NamedTuple):
    """A part's stations `z`, and the `stops` between its spans. `kinds` of force matter to it.

    Its resistance to buckling is about `χ` times that of its section. `bearing` is checked or not.
    Mx of the senses `free` compresses a flange opposite to sheeting, between its `supports`.
    """

    z: tuple[float, ...]
    stops: tuple[float, ...]
    unbraced: tuple[Unbraced, ...]
    kinds: tuple[int, ...]
    χ: float
    bearing: bool
    free: tuple[int, ...] = ()
    supports: tuple[float, ...] = ()


class Effects(Struct, frozen=True, eq=False):
    """`weights` is by effect and force, as a stress. Each force has a `kind` and a `station`.

    Effects come in sets, from `first[n]` up to `first[n + 1]`, of which only the greatest counts.
    The last sets are those of `lengths`, each with the rows of Mx at its ends and quarter `points`.
    """

    weights: csr_array
    kind: Indices
    station: Indices
    first: Indices
    lengths: list[Unbraced]
    points: Indices
    free: list[FreeFlange]


@lru_cache(maxsize=256)
def effects_of(layout: Layout) -> Effects:
    z, kinds = np.array(layout.z), layout.kinds
    # What picks each force at each station; a force that does not matter counts for nothing.
    pick = np.zeros((7, len(z), len(kinds) * len(z)))
    pick[list(kinds)] = np.eye(len(kinds) * len(z)).reshape(len(kinds), len(z), -1)
    sets = [*_single(pick, z, layout), *_together(pick, z, layout)]
    lengths = [length for length in layout.unbraced if length.Cb and MX in kinds]
    points = [_five(z, length.start, length.end) for length in lengths]
    for length, five in zip(lengths, points, strict=True):
        sets.append(length.sense * _over_Cb(_DIAGRAMS) @ pick[MX, five])
    sets = [rows for rows in sets if rows.any()]
    weights = np.concatenate(sets)
    kind, station = np.repeat(kinds, len(z)), np.tile(np.arange(len(z)), len(kinds))
    used = weights.any(axis=0) | (kind == MX)
    Mx = int((kind[used] < MX).sum())
    return Effects(
        csr_array(weights[:, used]),
        kind[used],
        station[used],
        np.cumsum([0, *map(len, sets)]),
        lengths,
        indices(np.ravel(points)).reshape(-1, 5) + Mx,
        [_free_flange(layout, sense, lengths, Mx) for sense in layout.free if MX in kinds],
    )


def _free_flange(layout: Layout, sense: int, lengths: list[Unbraced], first: int) -> FreeFlange:
    """`first` is the row of Mx at the first station."""
    z = np.array(layout.z)
    stretches = []
    for one in (one for one in layout.unbraced if one.sense == sense):
        start, end = (first + _five(z, one.start, one.end)[[0, -1]]).tolist()
        stretches.append((start, end, lengths.index(one) if one in lengths else None))
    supports = {first + int(np.abs(z - at).argmin()) for at in (z[0], *layout.supports, z[-1])}
    return FreeFlange(sense, sorted(supports), stretches)


def _single(pick: Array, z: Array, layout: Layout) -> Iterator[Array]:
    """Each force by itself, both shears, and torsion with shear or bending."""
    jumps = np.flatnonzero(np.diff(z) < tol.NO_LENGTH)
    ends = np.unique([0, *jumps, *(jumps + 1), len(z) - 1])
    yield from (pick[N, ends], -pick[N, ends])
    yield from (_either(pick[kind, ends]) for kind in (VY, VX, T))
    yield _either(pick[MY])
    if {VY, VX} <= set(layout.kinds):
        yield _either(np.concatenate([pick[VY, ends] + sign * pick[VX, ends] for sign in (1, -1)]))
    for kind in {VY, MX} & set(layout.kinds) if T in layout.kinds else ():
        yield _either(np.concatenate([pick[kind] + sign * pick[T] for sign in (1, -1)]))
    for start, end, sense, _Cb in layout.unbraced:
        first, last = _five(z, start, end)[[0, -1]]
        yield sense * pick[MX, first : last + 1]
    if layout.bearing:
        yield from (_either(pick[VY, [end]]) for end in (0, -1))
        yield from (_either(pick[VY, [at + 1]] - pick[VY, [at]]) for at in jumps)


def _together(pick: Array, z: Array, layout: Layout) -> Iterator[Array]:
    """Axial force with bending, in each span.

    The resistances are not known yet, so there is a set for each likely ratio between them: where
    Mx is held by the section's strength, and where by its buckling.
    """
    kinds = set(layout.kinds)
    if len(kinds & {N, MX, MY}) < 2:
        return
    shares = [*(-share / layout.χ for share in _AXIAL_SHARES), _AXIAL_SHARES[0]]
    peaks = np.eye(5)[[0, 2, 4]]
    buckling = _over_Cb(((0, (1, 1, -1)), (2, (1, 1, 1)), (4, (-1, 1, 1)))) / tol.LIKELY_BUCKLED
    for start, end in pairwise(layout.stops):
        five = _five(z, start, end)
        minor = _either(peaks @ pick[MY, five])[: None if MY in kinds else 1]
        # The check takes the greatest axial force with the moment, though it be in another storey.
        at = [0, five[2], -1] if len(layout.stops) > 2 and N in kinds else five[2:3]
        for share, major in product(shares if N in kinds else [0.0], (peaks, buckling)):
            if MX in kinds or major is peaks:
                Mx = _either(major @ pick[MX, five])[: None if MX in kinds else 1]
                axial = pick[KEPT if share < 0 and KEPT in kinds else N, at]
                rows = Mx[:, None, None] + minor[:, None] + share * axial
                yield rows.reshape(-1, pick.shape[2])


def _over_Cb(diagrams: tuple[tuple[int, tuple[int, int, int]], ...]) -> Array:
    """Mmax/Cb of each diagram, from the moments at its ends and quarter points."""
    rows = np.zeros((len(diagrams), 5))
    for row, (peak, senses) in zip(rows, diagrams, strict=True):
        row[1:4] = QUARTERS * senses
        row[peak] += PEAK
    return rows


def _five(z: Array, start: float, end: float) -> Indices:
    """The stations nearest to the ends and quarter points of a stretch, and within it."""
    # Where a station repeats, the one that is towards the stretch's middle is a hair nearer.
    hair = np.arange(len(z)) * tol.NO_LENGTH
    places = np.linspace(start, end, 5) + np.array([1, 1, 1, -1, -1]) * tol.TOUCH / 4
    nearest: Indices = np.abs(z + hair - places[:, None]).argmin(axis=1)
    return nearest


def _either(rows: Array) -> Array:
    return np.concatenate((rows, -rows))
