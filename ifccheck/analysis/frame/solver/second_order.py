"""The combinations, solved with notional loads and second-order effects."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.analysis.frame.restraints.levels import Storey
from ifccheck.analysis.frame.restraints.mechanisms import Stability
from ifccheck.analysis.frame.solver.buckling import buckled_bars, purified
from ifccheck.analysis.frame.solver.equilibrium import Equilibrium, mode_forces, settle
from ifccheck.analysis.frame.solver.stiffness import CHORD, DOUBLE, SINGLE, STRETCH
from ifccheck.analysis.frame.topology.joints import Joint
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.frame.vectors import Array, Indices, Mask, indices, table
from ifccheck.geometry.affine import dot

# 2008 4.9.4 and 4.9.7; 2024 4.10.4 and 4.10.7.
NOTIONAL, SMALL_SWAY, MEDIUM_SWAY, REDUCED = 0.003, 1.1, 1.4, 0.8
# An element's own buckling is left to the member check: the frame sees it this near, at most.
_NEAR_EULER = 0.9
_BATCH, _RETRIES = 24, 8
# A slack rod that shortens by this share of its length may be all that holds something.
_SUSPECT = 0.002
_NONE: Indices = np.zeros(0, dtype=np.intp)


class States(Struct, frozen=True, eq=False):
    """Solved loadings, one to a column: the joints' `movements` and the elements' mode `forces`.

    `factors` has a row of case factors for each.
    """

    factors: Array
    movements: Array
    forces: Array

    def joined(self, *others: "States") -> "States":
        every = (self, *others)
        return States(
            np.concatenate([states.factors for states in every]),
            np.concatenate([states.movements for states in every], axis=2),
            np.concatenate([states.forces for states in every], axis=2),
        )


class Variant(Struct, frozen=True):
    """A combination, by its row, with notional loads towards `angle` from X."""

    row: int
    angle: float


class Solver:
    """Solves one frame. `unstable` and `crushed` gather, by element, what gave way.

    `buckling` has the joint that moves most in each mode.
    `stiffness` is each element's share of EA and EI; `euler` its Euler loads along both axes.
    """

    def __init__(self, structure: Structure, stability: Stability, loads: Loads) -> None:
        self._system = system = stability.system
        self._structure, self._loads = structure, loads
        self._bars = bars = system.bars
        self._at_joints, self._at_ends = system.joint_loads(loads), system.end_moments(loads)
        self._moving = stability.moving
        self._ignored = stability.moving[bars.joints].any(axis=1)
        self.euler = _euler_loads(structure, bars)
        self._leans = ~_beside_ridges(structure, bars)
        self.stiffness = np.ones(len(bars))
        self.unstable = np.zeros(len(bars), dtype=bool)
        self.buckling: list[Joint] = []
        self.crushed = np.zeros(len(bars), dtype=bool)
        self.cases = system.factored.solve(self._at_joints + system.BT @ self._at_ends)
        self._N = self._axial(self.cases, _NONE)
        roles = [part.role in ("column", "brace") for part in structure.parts]
        self._leaning = np.array(roles, dtype=bool)[bars.part]

    def linear(self, factors: Array) -> States:
        """First order, with every rod taut."""
        return self._states(factors, self.cases @ factors.T, self._system.k[:, None], 1.0, _NONE)

    def first_order(self, factors: Array) -> States:
        system = self._system
        U = self._taut(self._vector(factors, 1.0), self.cases @ factors.T)
        return self._states(factors, U, system.k[:, None], 1.0, system.slack)

    def sway_ratios(self, factors: Array, storeys: Sequence[Storey]) -> Array:
        """Δ2/Δ1 of each storey of a column, under notional loads and the heaviest combinations."""
        system, heading = self._system, self._structure.heading
        weights = factors * self._loads.gravity
        totals = weights @ -system.movements(self._at_joints)[:, 2].sum(axis=0)
        heaviest = weights[np.unique(-totals.round(), return_index=True)[1][:2]]
        N = np.repeat(self._N @ heaviest.T, 3, axis=1)
        angles = np.tile([heading, heading + math.pi / 2, 0], len(heaviest))
        F = self._notional(N, angles)
        # Loads at random find the buckling modes that the notional ones do not stir.
        F[: 3 * system.joints, 2::3] = np.random.default_rng(8800).standard_normal(
            (3 * system.joints, 1)
        )
        # Of two crossed rods, one is slack.
        halved = np.ones((len(system.k), 1))
        halved[system.slack] = 0.5
        first = settle(system, system.k[:, None] * halved, F, system.factored.solve(F), _NONE).U
        second = self._stable(
            lambda: settle(system, self._tangent(N)[0] * halved, F, first, _NONE), N
        )
        ends = table(((s.bottom.index, s.top.index) for s in storeys), 2).astype(np.intp)
        height = np.array([storey.height for storey in storeys])[:, None]
        one, two = (
            (moved[:, 0] * np.cos(angles) + moved[:, 1] * np.sin(angles)) / height
            for U in (first, second.U)
            for moved in [np.diff(system.movements(U)[ends], axis=1)[:, 0]]
        )
        piece = indices(storey.chain.parts[0].piece for storey in storeys)
        one[self._moving[ends].any(axis=1)] = one[:, 2::3] = 0.0
        greatest = np.zeros((piece.max(initial=0) + 1, len(angles)))
        np.maximum.at(greatest, piece, np.abs(one))
        # The ratio of two drifts that are next to nothing says nothing.
        telling = np.abs(one) > np.maximum(0.25 * greatest[piece], 1e-6)
        ratios: Array = np.divide(two, one, out=np.ones(one.shape), where=telling).max(
            axis=1, initial=1
        )
        return ratios

    def variants(self, factors: Array) -> list[Variant]:
        """Notional loads act each way along both axes; or with a greater lateral load."""
        totals = self._system.movements(self._at_joints).sum(axis=0) @ factors.T
        variants = []
        for row, (x, y, z) in enumerate(totals.T.tolist()):
            if math.hypot(x, y) > max(NOTIONAL * abs(z), 1.0):
                variants.append(Variant(row, math.atan2(y, x)))
            else:
                variants += [
                    Variant(row, self._structure.heading + n * math.pi / 2) for n in range(4)
                ]
        return variants

    def second_order(self, factors: Array, variants: Sequence[Variant]) -> States:
        batches = [
            self._batch(factors[[v.row for v in batch]], np.array([v.angle for v in batch]))
            for start in range(0, len(variants), _BATCH)
            for batch in [variants[start : start + _BATCH]]
        ]
        return States.joined(*batches)

    def _batch(self, factors: Array, angles: Array) -> States:
        system = self._system
        notional = self._notional(self._N @ (factors * self._loads.gravity).T, angles)
        first = self.cases @ factors.T
        if len(system.slack):
            first = self._taut(self._vector(factors, 1.0) + notional, first)
        N = self._axial(first, system.slack)

        def attempt() -> Equilibrium:
            k, growth = self._tangent(N)
            return settle(system, k, self._vector(factors, growth) + notional, first, system.slack)

        U = self._stable(attempt, N).U
        k, growth = self._tangent(N)
        self._find_crushed(k, self._vector(factors, growth) + notional, U)
        return self._states(factors, U, k, growth, system.slack)

    def _find_crushed(self, k: Array, F: Array, U: Array) -> None:
        """Mark the slack rods whose token stiffness is all that holds something."""
        system, rods = self._system, self._system.slack
        shortening = -(system.B[rods] @ U)
        suspect = shortening > _SUSPECT * self._bars.length[rods, None]
        columns = np.flatnonzero(suspect.any(axis=0))
        if len(columns):
            softer, suspect = k[:, columns], suspect[:, columns]
            softer[rods] *= np.where(suspect, 0.5, 1.0)
            again = settle(system, softer, F[:, columns], U[:, columns], rods)
            grown = -(system.B[rods] @ again.U) > 1.1 * shortening[:, columns]
            grown[:, list(again.collapses)] = True
            self.crushed[rods] |= (suspect & grown).any(axis=1)

    def _taut(self, F: Array, start: Array) -> Array:
        system = self._system
        return (
            settle(system, system.k[:, None], F, start, system.slack).U
            if len(system.slack)
            else start
        )

    def _stable(self, attempt: Callable[[], Equilibrium], N: Array) -> Equilibrium:
        """Try until nothing buckles, setting aside the axial force of whatever does."""
        for retry in range(_RETRIES + 2):
            found = attempt()
            if not found.collapses:
                return found
            for column, direction in found.collapses.items():
                tangent = self._tangent(N[:, [column]])[0][:, 0]
                mode = purified(self._system, tangent, direction)
                moved = np.abs(self._system.movements(mode[:, None])).max(axis=(1, 2))
                self.buckling.append(self._structure.joints[int(moved.argmax())])
                self.unstable |= buckled_bars(
                    self._structure, self._system, tangent, mode, whole=retry >= _RETRIES
                )
            self._ignored |= self.unstable
        self.unstable[:] = True
        return found

    def _axial(self, U: Array, slack: Indices) -> Array:
        count = len(self._bars)
        return mode_forces(self._system.k[:count, None], self._system.B[:count] @ U, slack)

    def _vector(self, factors: Array, growth: Array | float) -> Array:
        vector: Array = self._at_joints @ factors.T + self._system.BT @ (
            growth * (self._at_ends @ factors.T)
        )
        return vector

    def _notional(self, N: Array, angles: Array) -> Array:
        """0.3 % of the gravity load that enters the columns and braces at each joint."""
        system, bars = self._system, self._bars
        weight = -N * (bars.along[:, 2] * self._leaning)[:, None]
        entering = np.zeros((system.joints, len(angles)))
        np.add.at(entering, bars.joints[:, 1], weight)
        np.add.at(entering, bars.joints[:, 0], -weight)
        entering[self._moving] = 0.0
        vector = np.zeros((system.size, len(angles)))
        vector[0 : 3 * system.joints : 3] = NOTIONAL * entering * np.cos(angles)
        vector[1 : 3 * system.joints : 3] = NOTIONAL * entering * np.sin(angles)
        return vector

    def _tangent(self, N: Array) -> tuple[Array, Array]:
        """The stiffnesses under axial forces, by the stability functions; and the growth of the
        fixed-end moments. To cut EA and EI alike is, for the forces, to raise N as much."""
        system, bars = self._system, self._bars
        N = N * (~self._ignored / self.stiffness)[:, None]
        k = np.repeat(system.k[:, None], N.shape[1], axis=1)
        growth = np.ones(k.shape)
        modes, bent = system.by_mode(k), np.flatnonzero(~bars.bar)
        for plane in range(2):
            ratio = np.clip(-N[bent] / self.euler[bent, plane, None], 1e-6, _NEAR_EULER)
            x = math.pi / 2 * np.sqrt(ratio)
            single = x / np.tan(x)
            double = x * x / (3 * (1 - single))
            modes[SINGLE + plane, bent] *= single
            modes[DOUBLE + plane, bent] *= double
            modes[CHORD + plane] = N * (self._leans[:, plane] / bars.length)[:, None]
            system.by_mode(growth)[SINGLE + plane, bent] = 1 / double
        return k, growth

    def _states(
        self, factors: Array, U: Array, k: Array, growth: Array | float, slack: Indices
    ) -> States:
        system = self._system
        forces = mode_forces(k, system.B @ U, slack) - growth * (self._at_ends @ factors.T)
        modes = system.by_mode(forces)[:CHORD].copy()
        modes[STRETCH, slack] = np.maximum(modes[STRETCH, slack], 0.0)
        return States(factors, system.movements(U).copy(), modes)


def _beside_ridges(structure: Structure, bars: Bars) -> Mask:
    """By element and plane, the sideways movement of rafters that are spliced at an angle.

    The elements have no warping stiffness, so such a ridge would buckle far too soon. The member
    check covers it, with the rafters' whole unbraced length.
    """
    splices = structure.chains.splices.items()
    kinks = (
        a for a, b in splices if dot(a.inwards, b.inwards) > -0.9999 and a.part.role != "column"
    )
    rafters = [part.index for a in kinks for part in structure.chains.of[a.part.index].parts]
    level = np.abs(bars.across[:, :, 2]) < 0.1
    return level & np.isin(bars.part, rafters)[:, None]


def _euler_loads(structure: Structure, bars: Bars) -> Array:
    """Ne of each element for each plane. The user's Lx and Ly stand where they are shorter."""
    stated = table(
        (
            [
                value if isinstance(value := part.prism.design.get(name), float) else math.inf
                for name in ("Lx", "Ly")
            ]
            for part in structure.parts
        ),
        2,
    )
    # Nothing tells which of a square tube's axes the user calls x.
    square = [
        part.index for part in structure.parts if part.prism.turnable and not part.prism.facing
    ]
    stated[square] = stated[square].max(axis=1, keepdims=True)
    lengths = np.clip(stated[bars.part], 1.0, bars.length[:, None])
    loads: Array = math.pi**2 * bars.EI / lengths**2
    return loads
