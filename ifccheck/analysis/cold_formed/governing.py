"""Which of a member's sections can govern one of the checks of NBR 14762.

The resistances are not known here. So a section is dropped only if another is at least as bad in
every term of a check, whatever they are.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from ifccheck.analysis.cold_formed.sections import CB, LB, LENGTH, MX, MY, ROW, VX, VY, ZONE, N, T
from ifccheck.analysis.cold_formed.zones import CONTINUOUS, SIMPLE, SUPPORT
from ifccheck.analysis.diagrams import NO_MOMENT, Array, turned_by
from ifccheck.analysis.exceeding import unexceeded
from ifccheck.analysis.sections import is_zed
from nbr8800 import Section

_ROUND_OFF = 1e-6
_FEW = 4
# A section whose sum of ratios can exceed the others' by no more than this share is dropped.
_GAIN = 0.002
# Where more sections than this are left, those that are nearly alike are taken as one.
_MANY = 32
_ALIKE = 0.02  # share of a force's greatest, or of the force that would matter as much
# How many times its stress Mx, My and N may count for, with buckling, beside the others.
_SLENDEREST = np.array([6.0, 1.0, 15.0])
_TOGETHER = [MX, MY, N]
# The terms are each sense of those forces, Mx/Cb, and from here on what braces the flange.
_BRACING = 7


_Point = tuple[float, float, int]


class Bending(NamedTuple):
    """A `section` bends about the axes at `turn`, on which only `signed` moments can be resolved.

    `sheeted` is the sense of an Mx that compresses a flange with sheeting, or 0.
    """

    section: Section
    turn: float
    signed: bool
    sheeted: int


def governing(table: Array, bending: Bending, local: Array | None) -> Array:
    """The columns of a table of sections that can govern.

    `local` has FSd and RSd by combination, if they are checked.
    """
    own, kept, pairs, turn = table, set(), [(table[VY], table[MX])], 0.0
    # With no My, both principal moments follow Mx.
    if np.count_nonzero(table[VX]) or np.count_nonzero(table[MY]):
        turn = bending.turn * bending.signed
        pairs.append((table[VX], table[MY]))
    if turn:
        own = table.copy()
        own[MX:T] = turned_by(table[MX:T], turn)
        own[MX:T] *= abs(own[MX:T]) >= NO_MOMENT
        # A Z's Mx and My are checked by themselves too, and an angle's shears with Mu and Mv.
        kept.update(_unexceeded(_terms(table, [MX])))
        if table[MY].any():
            kept.update((int(table[MY].argmax()), int(table[MY].argmin())))
        pairs += product(table[VY:MX], own[MX:T]) if not is_zed(bending.section) else ()
    for V, M in pairs:
        if np.count_nonzero(V):
            kept.update(_with_shear(abs(V), M))

    # For the axial force and each moment, and for the sum of their ratios.
    terms = _terms(own, _TOGETHER, bending.sheeted)
    together, merged = _unexceeded(terms), []
    if len(together) > _FEW and not own[N].any():
        together = _outermost(own[:, together], terms[_BRACING:, together], together)
    if len(together) > _MANY:
        merged = [_merged(own[:, together], terms[:, together], bending.section)]
        merged[0][MX:T] = turned_by(merged[0][MX:T], -turn)
    else:
        kept.update(together)

    singles = [abs(table[T])] if np.count_nonzero(table[T]) else []
    if local is not None:
        singles += list(local[:, table[ROW].astype(int)])
    for force in singles:
        if (most := force.max()) and force[list(kept)].max(initial=0) < most:
            kept.add(int(force.argmax()))
    found = table.take(sorted(kept), axis=1)
    return np.concatenate((found, *merged), axis=1) if merged else found


def _unexceeded(terms: Array) -> list[int]:
    """The columns that no other equals or exceeds in every term. Mostly, one is worst in all."""
    worst = (terms == terms.max(axis=1, keepdims=True)).all(axis=0)
    kept: list[int] = [int(at)] if worst[at := worst.argmax()] else unexceeded(terms.T).tolist()
    return kept


def _terms(table: Array, rows: list[int], sheeted: int = 0) -> Array:
    """Each sense of some forces, which has its own resistance; and then what braces the flange."""
    forces, major = table[rows], abs(table[MX])
    terms = [np.maximum(forces, 0), np.maximum(-forces, 0)]
    terms.append(np.array((major / table[CB], table[LB] * (major > 0))))
    if sheeted:
        zone = table[ZONE]
        reduced = np.array((zone != SIMPLE, zone != CONTINUOUS, zone == SUPPORT, table[LENGTH]))
        terms.append(reduced * (table[MX] * sheeted < 0))
    return np.concatenate(terms)


def _outermost(table: Array, bracing: Array, numbers: list[int]) -> list[int]:
    """Of the sections that have the same resistances, those on the convex hull of their moments."""
    alike: dict[object, list[_Point]] = {}
    columns = zip(*table[[MX, MY, CB]].tolist(), bracing.T.tolist(), numbers, strict=True)
    for Mx, My, Cb, braced, number in columns:
        key = Mx < 0, My < 0, round(Cb, 6), *braced
        alike.setdefault(key, []).append((abs(Mx), abs(My), number))
    return [point[2] for points in alike.values() for point in _hull(sorted(points))]


def _hull(points: list[_Point]) -> list[_Point]:
    """The ends of a front of points, and those that stand out past the line between them."""
    if len(points) < 3:
        return points
    (x0, y0, _first), (x1, y1, _last) = points[0], points[-1]
    sums = [(y0 - y1) * x + (x1 - x0) * y for x, y, _number in points]
    if max(sums) <= sums[0] * (1 + _GAIN):
        return [points[0], points[-1]]
    peak = sums.index(max(sums))
    return _hull(points[: peak + 1]) + _hull(points[peak:])[1:]


def _merged(table: Array, terms: Array, section: Section) -> Array:
    """One section for each group that is nearly alike, with the greatest of the group's forces."""
    peaks, moduli = abs(table[_TOGETHER]).max(axis=1), np.array([section.Wx, section.Wy, section.A])
    steps = _ALIKE * np.maximum(peaks, (peaks / moduli).max() * moduli / _SLENDEREST)
    # A section stands for no force in a sense that it has none of.
    reach = terms.copy()
    reach[:_BRACING] += np.array([*steps, *steps, steps[0] / 2])[:, None] * (terms[:_BRACING] > 0)
    waiting, found = np.ones(table.shape[1], dtype=bool), []
    while waiting[first := waiting.argmax()]:
        group = waiting & (terms <= reach[:, [first]]).all(axis=0)
        most, column = terms[:, group].max(axis=1), table[:, first].copy()
        column[_TOGETHER] = most[:3] - most[3:6]
        column[CB] = abs(column[MX]) / most[6] if most[6] else column[CB]
        found.append(column)
        waiting &= ~group
    return np.array(found).T


def _with_shear(V: Array, M: Array) -> list[int]:
    """For the shear, and for (M/MRd)² + (V/VRd)².

    That sum is no more than one of its terms at their greatest, unless the section lies outside
    the ellipse through the greatest M and the greatest V.
    """
    kept = [int(V.argmax())]
    most = np.where(M > 0, max(M.max(), NO_MOMENT), min(M.min(), -NO_MOMENT))
    outside = ((M / most) ** 2 + (V / V[kept[0]]) ** 2 > 1 + _ROUND_OFF).nonzero()[0]
    if len(outside):
        terms = np.array([V[outside], M[outside], -M[outside]]).clip(min=0)
        own = outside[unexceeded(terms.T)].tolist()
        kept = own if V[own].max() >= V[kept[0]] * (1 - _ROUND_OFF) else own + kept
    return kept
