"""Forces and deflections at stations along the bars.

Each is a weighted sum of a few *terms* of the station's own bar: the forces of its modes, the
movements of its ends, and the factors of the cases that load it. The weights are worked out once,
so that each further state costs little.
"""

import math

import numpy as np
from scipy.sparse import csr_array

from ifccheck.analysis.diagrams import turned_by
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, dots, expanded
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.first_order import Solver, States
from ifccheck.analysis.frame.solver.loads import LoadTable
from ifccheck.analysis.frame.solver.stiffness import CHORD, DOUBLE, SINGLE, STRETCH, TWIST

# Where the terms of each kind start, after those of the modes.
_ENDS, _CASES = CHORD, CHORD + 6


class Stations:
    """Stations on some members' bars: evenly spaced, and twice at each point load.

    Those of the n-th member are from `first[n]` up to `first[n + 1]`, `z` mm from its start and
    `s` mm along their `bar`. States may leave out the last cases.
    """

    def __init__(self, solver: Solver, members: Indices) -> None:
        bars, loads = solver.bars, solver.loads
        self._bars, self._count = bars, len(loads.gravity)
        counts = np.diff(bars.first)[members]
        owner, step = expanded(counts)
        self._rows = rows = bars.first[members][owner] + step
        first_load = np.searchsorted(loads.bar, np.arange(len(bars) + 1))
        own, s, after = _places(rows, counts[owner] == 1, bars, loads, first_load)
        self._own, self.bar, self.s = own, rows[own], s
        self._L = L = bars.length[self.bar]
        self.first = np.searchsorted(owner[own], np.arange(len(members) + 1))
        self.z = bars.offset[self.bar] + s
        self._cases, term_of = _cases_on(rows, loads, first_load)
        station, step = expanded(np.diff(first_load)[self.bar])
        load = first_load[self.bar[station]] + step
        shear, moment, sag = _simple_span(
            s[station], after[station], L[station], loads.start[load], loads.end[load]
        )
        width = _CASES + self._cases.shape[1]
        places = station * width + term_of[own[station], loads.case[load]]

        def by_term(values: Array) -> Array:
            sums = np.bincount(places, values, len(s) * width)
            return sums.astype(np.float64).reshape(len(s), width)

        # The weights: by plane, if they have one; by station; and by term.
        force, on = loads.force[load], self.bar[station]
        self._N = by_term(-shear * dots(force, bars.along[on]))
        self._N[:, _CASES:] -= np.pad(loads.axial[rows], ((0, 0), (0, 1)))[
            own[:, None], self._cases[own]
        ]
        across = [dots(force, bars.across[on, plane]) for plane in range(2)]
        self._V, self._M, self._bow = (
            np.array([by_term(effect * component) for component in across])
            for effect in (shear, moment, sag)
        )
        # The `bow` and the `wave`, an S, add up to EI times the deflection from the chord.
        self._T, self._wave = np.zeros(self._N.shape), np.zeros(self._M.shape)
        self._N[:, STRETCH] = self._T[:, TWIST] = 1.0
        for plane in range(2):
            single, double = SINGLE + plane, DOUBLE + plane
            self._V[plane, :, double] = 2 / L
            self._M[plane, :, single], self._M[plane, :, double] = -1.0, 2 * s / L - 1
            self._bow[plane, :, single] = s * (L - s) / 2
            self._wave[plane, :, double] = s * (L - s) * (L - 2 * s) / (6 * L)

    def forces(self, states: States, euler: Array, axial: Array | None = None) -> Array:
        """N, Vy, Vx, Mx, My and T, each by station and state. `euler` is by bar and plane.

        N is positive in tension, and a moment when it compresses the section's +y or +x side. The
        moments include the axial force times the bar's own bow (P-δ): each state's own force, or
        else `axial`, by station, for states that are to be added to another.
        """
        terms = self._terms(states)
        weights = np.array([self._N, *self._V, *self._M, self._T])
        if axial is not None:
            # All is then linear, and there are fewer terms than states.
            bowed = self._bowed(weights, axial[:, None], self._bow, self._wave, euler)
            return self._summed(bowed, terms)
        forces, bow, wave = (self._summed(one, terms) for one in (weights, self._bow, self._wave))
        return self._bowed(forces, forces[0], bow, wave, euler)

    def moments(self, states: States) -> Array:
        """Mx and My to first order, each by station and state."""
        return self._summed(self._to_section(self._M.copy()), self._terms(states))

    def displacements(self, states: States) -> Array:
        """The movement along the section's y and x, each by station and state."""
        return self._summed(self._movement(), self._terms(states))

    def _terms(self, states: States) -> Array:
        """By bar, term and state."""
        ends = states.movements[self._bars.nodes[self._rows]]
        return self._joined(states.forces[:, self._rows], ends, states.factors.T)

    def _joined(self, modes: Array, ends: Array, factors: Array) -> Array:
        """The terms, from modes by mode and bar, ends by bar, end and axis, and factors by case."""
        count, states = modes.shape[1:]
        factors = np.pad(factors, ((0, self._count + 1 - len(factors)), (0, 0)))
        parts = modes.transpose(1, 0, 2), ends.reshape(count, 6, states), factors[self._cases]
        return np.concatenate(parts, axis=1)

    def _summed(self, weights: Array, terms: Array) -> Array:
        """Effects by kind, station and state, from their weights by kind, station and term."""
        kinds, count, width = weights.shape
        filled = np.flatnonzero(weights != 0)
        rows, term = np.divmod(filled, width)
        columns = self._own[rows % count] * width + term
        starts = np.searchsorted(rows, np.arange(kinds * count + 1))
        matrix = csr_array(
            (weights.take(filled), columns, starts), (kinds * count, len(terms) * width)
        )
        sums: Array = matrix @ terms.reshape(len(terms) * width, -1)
        return sums.reshape(kinds, count, terms.shape[2])

    def _bowed(self, forces: Array, N: Array, bow: Array, wave: Array, euler: Array) -> Array:
        """Add P-δ to the forces, or to their weights, and turn them to the section's axes."""
        ratio = np.minimum(np.maximum(-N, 0.0) / euler[self.bar].T[:, :, None], tol.NEAR_EULER_BOW)
        bowing = ratio * (math.pi / self._L[:, None]) ** 2
        forces[3:5] -= bowing * (bow / (1 - ratio) + wave / (1 - ratio / 4))
        self._to_section(forces[1:3])
        self._to_section(forces[3:5])
        return forces

    def _movement(self) -> Array:
        """The weights of the movement along the section's y and x."""
        share, across = (self.s / self._L)[:, None], self._bars.across[self.bar].transpose(1, 0, 2)
        weights = (self._bow + self._wave) / self._bars.EI[self.bar].T[:, :, None]
        weights[:, :, _ENDS:_CASES] = np.concatenate((across * (1 - share), across * share), axis=2)
        return self._to_section(weights)

    def _to_section(self, pair: Array) -> Array:
        """Turn values along the principal axes, in place, to the section's y and x."""
        turn = self._bars.turn[self.bar]
        if len(rows := np.flatnonzero(turn)):
            pair[:, rows] = turned_by(pair[:, rows], -turn[rows, None])
        return pair


def _cases_on(rows: Indices, loads: LoadTable, first_load: Indices) -> tuple[Indices, Indices]:
    """The cases that load each bar, padded with one past the last; and their terms, by case."""
    loaded = loads.axial[rows] != 0
    on, step = expanded(np.diff(first_load)[rows])
    loaded[on, loads.case[first_load[rows][on] + step]] = True
    rank = loaded.cumsum(axis=1) - 1
    cases = np.full((len(rows), rank.max(initial=0) + 1), loaded.shape[1])
    on, case = np.nonzero(loaded)
    cases[on, rank[on, case]] = case
    return cases, _CASES + rank


def _places(
    rows: Indices, alone: Mask, bars: Bars, loads: LoadTable, first_load: Indices
) -> tuple[Indices, Array, Array]:
    """Each station's bar, by position in `rows`, its distance, and 1 if past a load there."""
    length = bars.length[rows]
    # Few stations would miss the peak under a load that is spread along a bar, besides its weight.
    spread = np.bincount(loads.bar[loads.end > loads.start], minlength=len(bars))[rows] > 1
    divisions = np.where(alone | spread | (length > tol.LONG_BAR), 12, 4)
    own, step = expanded(divisions + 1)
    s = length[own] * (step / divisions[own])
    under, step_of = expanded(np.diff(first_load)[rows])
    load = first_load[rows][under] + step_of
    at = loads.start[load]
    point = (loads.end[load] == at) & (at > 0) & (at < length[under])
    under, at = under[point], at[point]
    places = np.column_stack(
        (
            np.concatenate((own, under, under)),
            np.concatenate((s, at, at)),
            np.concatenate((step == 0, np.zeros(len(at)), np.ones(len(at)))),
        )
    )
    places = np.unique(places, axis=0) if len(at) else places
    return places[:, 0].astype(np.intp), places[:, 1], places[:, 2]


def _simple_span(
    s: Array, after: Array, L: Array, a: Array, b: Array
) -> tuple[Array, Array, Array]:
    """V, M and EI·δ at `s` of a simple span under a unit force spread from `a` to `b`."""
    width = b - a
    passed = np.where(
        width > 0,
        np.clip((s - a) / np.maximum(width, 1e-9), 0, 1),
        (s > a) | ((s == a) & (after > 0)),
    )
    arm, far = s - a - passed * width / 2, L - a - width / 2
    reaction = far / L
    cubic = passed * arm * (arm**2 + (passed * width) ** 2 / 4) - reaction * s**3
    at_end = far * (far**2 + width**2 / 4) - reaction * L**3
    return passed - reaction, passed * arm - reaction * s, (cubic - at_end * s / L) / 6
