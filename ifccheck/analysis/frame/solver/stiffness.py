"""The frame's stiffness, as K = Bᵀ·diag(k)·B over each element's modes of deformation.

The modes are: stretch; twist; and for each section axis, bending in single curvature (θ1 − θ2),
bending in double curvature (θ1 + θ2, both from the chord), and the chord's sideways movement. An
axial force changes the stiffness of each mode apart, so second-order effects only change k.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array, diags_array, vstack
from scipy.sparse.linalg import splu

from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.analysis.frame.restraints.supports import Spring
from ifccheck.analysis.frame.vectors import Array, Indices, dots, indices

STRETCH, TWIST, SINGLE, DOUBLE, CHORD, MODES = 0, 1, 2, 4, 6, 8
# This share of each freedom's stiffness is added to it, so that a mechanism can be factored.
_SHIFT = 1e-13
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


def spring_matrix(springs: Sequence[Spring], size: int) -> csr_array:
    rows = np.repeat(np.arange(len(springs)), indices(len(spring.terms) for spring in springs))
    columns = indices(term[0] for spring in springs for term in spring.terms)
    values = np.array([term[1] for spring in springs for term in spring.terms])
    return csr_array((values, (rows, columns)), shape=(len(springs), size))


class Factored:
    """A symmetric matrix plus a diagonal `shift`, factored once."""

    def __init__(self, matrix: csr_array, shift: Array) -> None:
        self.shift = shift
        self._lu = splu(
            (matrix + diags_array(shift)).tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )

    def solve(self, loads: Array) -> Array:
        solution: Array = self._lu.solve(np.asfortranarray(loads))
        return solution

    def free_motions(self, joints: int, count: int) -> Array:
        """Random movements of the joints, less all that is stiffer than the shift.

        The result has a row for each joint, a row in it for each axis, and `count` columns.
        """
        motions = np.zeros((len(self.shift), count))
        motions[: 3 * joints] = np.random.default_rng(8800).standard_normal((3 * joints, count))
        for _ in range(4):
            motions = self.solve(self.shift[:, None] * motions)
        return motions[: 3 * joints].reshape(joints, 3, count)


class System:
    """The rows of `B` and `k` are mode after mode, each for every element, and then the springs."""

    def __init__(self, bars: Bars, springs: Sequence[Spring], extra: int) -> None:
        self.bars, self.springs, self.extra = bars, list(springs), extra
        self.joints = len(bars.positions)
        self.size = 3 * (self.joints + bars.turn_count) + extra
        self.B = vstack((_modes(bars, self.size), spring_matrix(springs, self.size))).tocsr()
        self.BT = self.B.T.tocsr()
        self.k = np.concatenate((_stiffness(bars), [spring.k for spring in springs]))
        self.slack = np.flatnonzero(bars.slack)
        matrix = self.BT @ diags_array(self.k) @ self.B
        own = MODES * len(bars)
        diagonal = self.B[:own].power(2).T @ self.k[:own]
        self.scale = np.maximum(diagonal.reshape(-1, 3).sum(axis=1).repeat(3), 1e4)
        self.factored = Factored(
            matrix, _SHIFT * np.maximum(self.scale, np.minimum(matrix.diagonal(), 1e9))
        )

    def with_springs(self, more: Sequence[Spring]) -> "System":
        return System(self.bars, [*self.springs, *more], self.extra) if more else self

    def by_mode(self, rows: Array) -> Array:
        """The elements' rows, as a table by mode, element and column."""
        count = len(self.bars)
        return rows[: MODES * count].reshape(MODES, count, rows.shape[1])

    def movements(self, U: Array) -> Array:
        """The joints' displacements, by joint, axis and column."""
        return U[: 3 * self.joints].reshape(self.joints, 3, U.shape[1])

    def spring_forces(self, U: Array, kind: str) -> Array:
        """The sum of the forces that springs of one kind put on the frame, by axis and column."""
        rows = MODES * len(self.bars) + indices(
            index for index, spring in enumerate(self.springs) if spring.kind == kind
        )
        B = self.B[rows]
        resisted = B.T @ (self.k[rows, None] * (B @ U))
        if kind == "stopgap":
            resisted += self.factored.shift[:, None] * U
        forces: Array = -self.movements(resisted).sum(axis=0)
        return forces

    def joint_loads(self, loads: Loads) -> Array:
        """The loads shared between joints as on simple spans, by freedom and case."""
        bars = self.bars
        far = (loads.start + loads.end) / (2 * bars.length[loads.element])
        vector = np.zeros((self.size, len(loads.cases)))
        for end, share in enumerate((1 - far, far)):
            for axis in range(3):
                rows = 3 * bars.joints[loads.element, end] + axis
                vector += loads.by_case(rows, loads.case, share * loads.force[:, axis], self.size)
            on, freedoms, levers = _levers(bars, loads.element, end)
            moments = levers * (share * loads.force[:, 2])[on]
            vector += loads.by_case(freedoms, loads.case[on], moments, self.size)
        return vector

    def end_moments(self, loads: Loads) -> Array:
        """The fixed-end moments as forces on the bending modes, by row of B and case."""
        bars, rows = self.bars, loads.element
        L = bars.length[rows, None]
        a = loads.start[:, None] + (loads.end - loads.start)[:, None] * _GAUSS
        first, second = (
            (a * (L - a) ** 2 / L**2).mean(axis=1),
            -(a**2 * (L - a) / L**2).mean(axis=1),
        )
        moments = np.zeros((len(self.k), len(loads.cases)))
        for plane in range(2):
            force = dots(loads.force, bars.across[rows, plane]) * ~bars.bar[rows]
            for mode, arm in ((SINGLE, first - second), (DOUBLE, first + second)):
                at = (mode + plane) * len(bars) + rows
                moments += loads.by_case(at, loads.case, force * arm / 2, len(self.k))
        return moments


def _stiffness(bars: Bars) -> Array:
    L, bends = bars.length, ~bars.bar
    bending = bars.EI.T * bends / L
    return np.concatenate(
        (bars.EA / L, bars.GJ * bends / L, *bending, *(3 * bending), np.zeros(2 * len(L)))
    )


def _levers(bars: Bars, rows: Indices, end: int) -> tuple[Indices, Indices, Array]:
    """How an end that bears beside a column's axis rises as the column turns.

    Each entry has the element, by position in `rows`, a freedom of rotation, and the rise per turn.
    """
    levers = bars.arms[rows, end][:, ::-1] * [1.0, -1.0]
    on, axis = np.nonzero(levers)
    freedoms = 3 * (len(bars.positions) + bars.pivots[rows[on], end]) + axis
    return on, freedoms, levers[on, axis]


def _modes(bars: Bars, size: int) -> csr_array:
    count = len(bars)
    moves, turns = bars.joints, len(bars.positions) + bars.turns
    bends = (~bars.bar)[:, None]
    entries: list[tuple[int, Indices, Array, tuple[int, int]]] = [
        (STRETCH, moves, bars.along, (-1, 1)),
        (TWIST, turns, bars.along * bends, (-1, 1)),
    ]
    for plane in range(2):
        across = bars.across[:, plane]
        about = np.cross(bars.along, across) * bends
        entries += [
            (SINGLE + plane, turns, about, (1, -1)),
            (DOUBLE + plane, turns, about, (1, 1)),
            (DOUBLE + plane, moves, 2 * across * bends / bars.length[:, None], (1, -1)),
            (CHORD + plane, moves, across, (-1, 1)),
        ]
    brackets = [_levers(bars, np.arange(count), end) for end in (0, 1)]
    rows, columns, values = [], [], []
    for mode, nodes, vectors, signs in entries:
        element, axis = np.nonzero(np.abs(vectors) > 1e-14)
        for end, sign in enumerate(signs):
            rows.append(mode * count + element)
            columns.append(3 * nodes[element, end] + axis)
            values.append(sign * vectors[element, axis])
            if nodes is moves:
                on, freedoms, levers = brackets[end]
                rows.append(mode * count + on)
                columns.append(freedoms)
                values.append(sign * vectors[on, 2] * levers)
    places = np.concatenate(rows), np.concatenate(columns)
    return csr_array((np.concatenate(values), places), shape=(MODES * count, size))
