"""The combinations, solved with notional loads and second-order effects."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.amplification import NOTIONAL, REDUCED, SMALL_SWAY
from ifccheck.analysis.frame.arrays import NO_ROWS, Array, Indices, Mask, groups, indices, table
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.buckling import buckled_bars, purified
from ifccheck.analysis.frame.solver.equilibrium import Equilibrium, mode_forces, settle
from ifccheck.analysis.frame.solver.first_order import Solver, States
from ifccheck.analysis.frame.solver.stiffness import CHORD, DOUBLE, SINGLE

# Loadings are solved this many at a time, which bounds the memory; more, of a frame with few bars.
_BATCH, _BATCH_BARS = 24, 20_000


class Variant(Struct, frozen=True):
    """A combination, by its row, with notional loads towards `angle` from X."""

    row: int
    angle: float


class SecondOrder(Struct, frozen=True, eq=False):
    """`states` has a column for each of `variants`. `sway` is Δ2/Δ1 of each of the model's storeys.

    By bar: `stiffness` is the share of it that was used, and `euler` has its Euler loads along y
    and x at that share; `unstable` marks what found no equilibrium, and `crushed` the slack rods
    that nothing stands in for. `buckling` has the node that moves most in each mode.
    """

    states: States
    variants: list[Variant]
    sway: Array
    euler: Array
    unstable: Mask
    crushed: Mask
    buckling: list[int]
    stiffness: Array


def second_order(solver: Solver, factors: Array) -> SecondOrder:
    """Solve one combination or more; at a reduced stiffness where the sway is not small."""
    return _Analysis(solver).solved(factors)


def solve_more(
    solver: Solver, solved: SecondOrder, factors: Array, angles: Array
) -> tuple[States, SecondOrder]:
    """Further loadings, with notional loads towards `angles`; and all that has now given way."""
    analysis = _Analysis(solver, solved)
    states = analysis.states(factors, [Variant(*each) for each in enumerate(angles.tolist())])
    return states, analysis.with_failures(solved)


def tangent(solver: Solver, solved: SecondOrder) -> tuple[Array, Array, Mask]:
    """Under the heaviest combination's gravity loads: the stiffnesses, the growth of fixed-end
    moments, and the rods that are taut, by bar."""
    return _Analysis(solver, solved).under_heaviest(solved.states.factors)


class _Analysis:
    """It gathers what gives way. `_piece` numbers the separate structure of each node."""

    def __init__(self, solver: Solver, earlier: SecondOrder | None = None) -> None:
        self._solver, self._system, self._loads = solver, solver.system, solver.loads
        self._model, self._bars = model, bars = solver.model, solver.bars
        self._piece = indices(groups(len(model.nodes), bars.nodes.tolist()))
        self._loose = np.array([node.loose for node in model.nodes], dtype=bool)
        self._ignored = self._loose[bars.nodes].any(axis=1)
        stated = ([math.inf if L is None else L for L in (bar.Lx, bar.Ly)] for bar in model.bars)
        lengths = np.clip(table(stated, 2), 1.0, bars.length[:, None])
        self._euler = math.pi**2 * bars.EI / lengths**2
        self._p_delta = table((bar.p_delta for bar in model.bars), 2)
        self._rise = bars.along[:, 2] * [bar.notional for bar in model.bars]
        self._stiffness = np.ones(len(bars))
        self._unstable, self._crushed = np.zeros((2, len(bars)), dtype=bool)
        self._buckling: list[int] = []
        self._N = self._axial(solver.cases, NO_ROWS)
        if earlier:
            self._stiffness, self._buckling = earlier.stiffness, list(earlier.buckling)
            self._unstable, self._crushed = earlier.unstable.copy(), earlier.crushed.copy()
            self._ignored |= earlier.unstable

    def solved(self, factors: Array) -> SecondOrder:
        piece = self._piece[indices(storey.bottom for storey in self._model.storeys)]
        sway = self._sway_ratios(factors, piece)
        swaying = np.isin(self._piece[self._bars.nodes[:, 0]], piece[sway > SMALL_SWAY])
        self._stiffness[swaying] = REDUCED
        variants = self._variants(factors)
        states = self.states(factors, variants)
        euler = self._euler * self._stiffness[:, None]
        failures = self._unstable, self._crushed, self._buckling
        return SecondOrder(states, variants, sway, euler, *failures, self._stiffness)

    def states(self, factors: Array, variants: Sequence[Variant]) -> States:
        size = max(_BATCH, _BATCH_BARS // len(self._bars))
        batches = (variants[start : start + size] for start in range(0, len(variants), size))
        return States.joined(*(self._batch(factors, batch) for batch in batches))

    def with_failures(self, solved: SecondOrder) -> SecondOrder:
        return replace(
            solved, unstable=self._unstable, crushed=self._crushed, buckling=self._buckling
        )

    def under_heaviest(self, factors: Array) -> tuple[Array, Array, Mask]:
        N = self._N @ self._heaviest(factors)[:1].T
        taut = np.zeros(len(self._bars), dtype=bool)
        taut[self._bars.tension_only] = N[self._bars.tension_only, 0] > tol.NO_FORCE
        return *self._tangent(N), taut

    def _heaviest(self, factors: Array) -> Array:
        """The gravity loads of the two combinations that weigh most."""
        weights = factors * self._loads.gravity
        totals = weights @ -self._system.movements(self._loads.at_nodes)[:, 2].sum(axis=0)
        heaviest: Array = weights[np.unique(-totals.round(), return_index=True)[1][:2]]
        return heaviest

    def _sway_ratios(self, factors: Array, piece: Indices) -> Array:
        """Δ2/Δ1 of each storey, under notional loads and the heaviest combinations."""
        system, heading, storeys = self._system, self._model.heading, self._model.storeys
        heaviest = self._heaviest(factors)
        N = np.repeat(self._N @ heaviest.T, 3, axis=1)
        angles = np.tile([heading, heading + math.pi / 2, 0], len(heaviest))
        F = self._notional(N, angles)
        # Loads at random find the buckling modes that the notional ones do not stir.
        size = 3 * system.nodes
        F[:size, 2::3] = np.random.default_rng(8800).standard_normal((size, 1))
        # Of two crossed rods, one is slack.
        halved = np.ones((len(system.k), 1))
        halved[self._bars.tension_only] = 0.5
        first = settle(system, system.k[:, None] * halved, F, system.factored.solve(F), NO_ROWS).U
        second = self._stable(
            lambda: settle(system, self._tangent(N)[0] * halved, F, first, NO_ROWS), N
        )
        ends = table(((storey.bottom, storey.top) for storey in storeys), 2).astype(np.intp)
        height = np.array([storey.height for storey in storeys])[:, None]
        one, two = (
            (moved[:, 0] * np.cos(angles) + moved[:, 1] * np.sin(angles)) / height
            for U in (first, second.U)
            for moved in [np.diff(system.movements(U)[ends], axis=1)[:, 0]]
        )
        one[self._loose[ends].any(axis=1)] = one[:, 2::3] = 0.0
        greatest = np.zeros((piece.max(initial=0) + 1, len(angles)))
        np.maximum.at(greatest, piece, np.abs(one))
        telling = np.abs(one) > np.maximum(tol.TELLING * greatest[piece], tol.NO_DRIFT)
        ratios = np.divide(two, one, out=np.ones(one.shape), where=telling)
        worst: Array = ratios.max(axis=1, initial=1)
        return worst

    def _variants(self, factors: Array) -> list[Variant]:
        """Notional loads act each way along both axes; or with a greater lateral load."""
        totals = self._system.movements(self._loads.at_nodes).sum(axis=0) @ factors.T
        variants = []
        for row, (x, y, z) in enumerate(totals.T.tolist()):
            if math.hypot(x, y) > max(NOTIONAL * abs(z), tol.NO_FORCE):
                variants.append(Variant(row, math.atan2(y, x)))
            else:
                variants += [Variant(row, self._model.heading + n * math.pi / 2) for n in range(4)]
        return variants

    def _batch(self, factors: Array, variants: Sequence[Variant]) -> States:
        solver, rods = self._solver, self._bars.tension_only
        factors, angles = factors[[v.row for v in variants]], np.array([v.angle for v in variants])
        notional = self._notional(self._N @ (factors * self._loads.gravity).T, angles)
        first = solver.cases @ factors.T
        if len(rods):
            first = solver.slackened(solver.load_vector(factors, 1.0) + notional, first)
        N = self._axial(first, rods)

        def attempt() -> Equilibrium:
            k, growth = self._tangent(N)
            F = solver.load_vector(factors, growth) + notional
            return settle(self._system, k, F, first, rods)

        U = self._stable(attempt, N).U
        k, growth = self._tangent(N)
        self._find_crushed(k, solver.load_vector(factors, growth) + notional, U)
        return solver.states(factors, U, k, growth, rods)

    def _find_crushed(self, k: Array, F: Array, U: Array) -> None:
        """Mark the slack rods whose token stiffness is all that holds something."""
        system, rods = self._system, self._bars.tension_only
        shortening = -(system.B[rods] @ U)
        suspect = shortening > tol.SUSPECT * self._bars.length[rods, None]
        columns = np.flatnonzero(suspect.any(axis=0))
        if len(columns):
            softer, suspect = k[:, columns], suspect[:, columns]
            softer[rods] *= np.where(suspect, 0.5, 1.0)
            again = settle(system, softer, F[:, columns], U[:, columns], rods)
            grown = -(system.B[rods] @ again.U) > tol.CRUSHED * shortening[:, columns]
            grown[:, list(again.collapses)] = True
            self._crushed[rods] |= (suspect & grown).any(axis=1)

    def _stable(self, attempt: Callable[[], Equilibrium], N: Array) -> Equilibrium:
        """Try until nothing buckles, setting aside the axial force of whatever does."""
        system, chains = self._system, self._model.chains
        for retry in range(tol.RETRIES + 2):
            found = attempt()
            if not found.collapses:
                return found
            for column, direction in found.collapses.items():
                tangent = self._tangent(N[:, [column]])[0][:, 0]
                mode = purified(system, tangent, direction)
                moved = np.abs(system.movements(mode[:, None])).max(axis=(1, 2))
                self._buckling.append(int(moved.argmax()))
                self._unstable |= buckled_bars(
                    system, chains, self._piece, tangent, mode, whole=retry >= tol.RETRIES
                )
            self._ignored |= self._unstable
        self._unstable[:] = True
        return found

    def _axial(self, U: Array, rods: Indices) -> Array:
        system, count = self._system, len(self._bars)
        return mode_forces(system, system.k[:count, None], system.B[:count] @ U, rods)

    def _notional(self, N: Array, angles: Array) -> Array:
        """0.3 % of the gravity load that enters the bars at each node."""
        system, weight = self._system, -N * self._rise[:, None]
        entering = np.zeros((system.nodes, len(angles)))
        np.add.at(entering, self._bars.nodes[:, 1], weight)
        np.add.at(entering, self._bars.nodes[:, 0], -weight)
        entering[self._loose] = 0.0
        vector = np.zeros((system.size, len(angles)))
        vector[0 : 3 * system.nodes : 3] = NOTIONAL * entering * np.cos(angles)
        vector[1 : 3 * system.nodes : 3] = NOTIONAL * entering * np.sin(angles)
        return vector

    def _tangent(self, N: Array) -> tuple[Array, Array]:
        """The stiffnesses under axial forces, by the stability functions; and the growth of the
        fixed-end moments. To cut EA and EI alike is, for the forces, to raise N as much."""
        system, bars = self._system, self._bars
        N = N * (~self._ignored / self._stiffness)[:, None]
        k = np.repeat(system.k[:, None], N.shape[1], axis=1)
        growth = np.ones(k.shape)
        modes, bent = system.by_mode(k), np.flatnonzero(~bars.truss)
        for plane in range(2):
            ratio = np.clip(-N[bent] / self._euler[bent, plane, None], 1e-6, tol.NEAR_EULER)
            x = math.pi / 2 * np.sqrt(ratio)
            single = x / np.tan(x)
            double = x * x / (3 * (1 - single))
            modes[SINGLE + plane, bent] *= single
            modes[DOUBLE + plane, bent] *= double
            modes[CHORD + plane] = N * (self._p_delta[:, plane] / bars.length)[:, None]
            system.by_mode(growth)[SINGLE + plane, bent] = 1 / double
        return k, growth
