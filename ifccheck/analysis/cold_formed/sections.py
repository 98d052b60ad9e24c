"""The forces that act together at each section of a span, as the columns of one table."""

import math

import numpy as np
from msgspec import Struct

from ifccheck.analysis.amplification import amplifiers
from ifccheck.analysis.diagrams import NO_FORCE, NO_MOMENT, Array, Forces, turned_by
from ifccheck.analysis.unbraced import Span, Unbraced
from nbr8800 import euler_load

# The table's rows. `ROW` is the combination, and `STRETCH` the unbraced length, by number.
N, VY, VX, MX, MY, T, ZONE, LENGTH, Z, ROW, CB, LB, STRETCH = range(13)

_NOISE = np.array([NO_FORCE] * 3 + [NO_MOMENT] * 2 + [NO_FORCE])[:, None, None]
_SAME = 1e-6  # mm


class Amplified(Struct, frozen=True, eq=False):
    """`B1` about the major and the minor axis, by combination; and the compression `NSd`, by
    combination, that reaches each Euler load `Ne`."""

    B1: Array
    buckled: list[tuple[Array, float]]


def principal_turn(span: Span, Ixy: float) -> float:
    """From y towards x, the direction in which the major principal moment compresses most."""
    return math.atan2(2 * Ixy, span.section.Ix - span.section.Iy) / 2 if Ixy else 0.0


def amplified(span: Span, forces: Forces, Ixy: float) -> Amplified | None:
    """B1 about the axes that the span bends about; None if nothing calls for it."""
    if not (span.Lx or span.Ly):
        return None
    section, turn = span.section, principal_turn(span, Ixy)
    own = forces.between(*span.part) if span.part else forces
    compression = -own.N.min(axis=1)
    compression[compression < NO_FORCE] = 0.0
    M, V = (turned_by(np.array(p), turn) for p in ((forces.Mx, forces.My), (forces.Vy, forces.Vx)))
    major = section.Ix + section.Iy - section.Imin if Ixy else section.Ix
    minor = section.Imin if section.Ixy else section.Iy
    B1, buckled = np.ones((2, len(compression))), []
    for axis, (inertia, L) in enumerate(((major, span.Lx), (minor, span.Ly))):
        if L and (NSd := compression * (abs(M[axis]).max(axis=1) >= NO_MOMENT)).any():
            Ne = euler_load(inertia, L)
            between_ends = not span.cantilever and math.isclose(L, forces.z[-1], rel_tol=0.01)
            B1[axis] = amplifiers(NSd, Ne, M[axis], V[axis], between_ends)
            if NSd.max() >= Ne:
                buckled.append((NSd, Ne))
    return Amplified(B1, buckled)


def sections_of(
    span: Span, forces: Forces, zones: Array, stretches: list[Unbraced], Cb: Array, first: int
) -> list[Array]:
    """For each of the `stretches`, numbered from `first`, the sections that it compresses.

    One that has no Mx goes with the top flange. `Cb` is by stretch and combination.
    """
    z, count = forces.z, len(forces.N)
    table = np.empty((STRETCH + 1, count, len(z)))
    table[:T] = forces.N, forces.Vy, forces.Vx, forces.Mx, forces.My
    table[T] = 0.0 if forces.T is None else forces.T
    table[ZONE:Z], table[Z], table[ROW] = zones, z, np.arange(count)[:, None]
    table[CB:] = 0.0
    if span.part:
        # Another piece of the same unbraced length lends this one only its moments.
        start, end = z.searchsorted(span.part[0], "right") - 1, z.searchsorted(span.part[1]) + 1
        for others in (slice(start), slice(end, None)):
            table[[N, VY, VX, T], :, others] = 0.0
    ends = {
        end for one in stretches for end in (one.first, one.last) if _SAME < end < z[-1] - _SAME
    }
    table = _with_peaks(table, forces, sorted(ends))
    table[:ZONE] *= abs(table[:ZONE]) >= _NOISE
    found = []
    for number, one in enumerate(stretches, first):
        pressed = table[MX] * one.sense
        within = pressed >= 0 if one.top else pressed > 0
        if ends:
            within &= (table[Z] >= one.first - _SAME) & (table[Z] <= one.last + _SAME)
        table[CB], table[LB], table[STRETCH] = Cb[number - first, :, None], one.Lb, number
        found.append(table[:, within])
    return found


def _with_peaks(table: Array, forces: Forces, braces: list[float]) -> Array:
    """The table with the sections between its stations at which a moment peaks or a brace is."""
    z, lefts, shares = forces.z, [], []
    for V in filter(np.count_nonzero, (forces.Vy, forces.Vx)):
        crossed = V[:, :-1] * V[:, 1:] < -(NO_FORCE**2)
        if np.count_nonzero(crossed):
            left = np.flatnonzero(crossed.any(axis=0))
            before = V[:, left]
            drop, zeros = before - V[:, left + 1], np.zeros(before.shape)
            lefts.append(left)
            shares.append(np.divide(before, drop, out=zeros, where=crossed[:, left]))
    stations = z.tolist()
    if braces := [at for at in braces if all(abs(station - at) > _SAME for station in stations)]:
        left = z.searchsorted(braces) - 1
        lefts.append(left)
        shares.append(np.tile((braces - z[left]) / (z[left + 1] - z[left]), (len(forces.N), 1)))
    if not lefts:
        return table
    left, t = np.concatenate(lefts), np.concatenate(shares, axis=1)
    before, after = table[:, :, left], table[:, :, left + 1]
    between = before + (after - before) * t
    drops = np.array([V[:, left] - V[:, left + 1] for V in (forces.Vy, forces.Vx)])
    between[MX:T] += drops * ((z[left + 1] - z[left]) * t * (1 - t) / 2)
    between[ZONE:Z] = np.where(between[MX] * before[MX] > 0, before[ZONE:Z], after[ZONE:Z])
    between[ROW] = before[ROW]
    return np.concatenate((table, between), axis=2)
