"""The frame's stiffness, as K = Bᵀ·diag(k)·B over each bar's modes of deformation.

The modes are: stretch; twist; and for each section axis, bending in single curvature (θ1 − θ2),
bending in double curvature (θ1 + θ2, both from the chord), and the chord's sideways movement. An
axial force changes the stiffness of each mode apart, so second-order effects only change k.
"""

import numpy as np
from scipy.sparse import csr_array, diags_array, vstack

from ifccheck.analysis.frame.arrays import Array, Indices, indices
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.factored import Factored
from ifccheck.analysis.frame.solver.springs import Kind, spring_matrix, springs_of
from ifccheck.model.analysis_model import AnalysisModel

STRETCH, TWIST, SINGLE, DOUBLE, CHORD, MODES = 0, 1, 2, 4, 6, 8


class System:
    """The rows of `B` and `k` are mode after mode, each for every bar, and then the springs.

    `token` is the share of its stiffness that each bar keeps if it goes slack.
    """

    def __init__(self, model: AnalysisModel) -> None:
        self.bars = bars = Bars(model.nodes, model.bars, model.rotation_supports)
        self._springs = springs = list(springs_of(model, bars))
        self.nodes = len(model.nodes)
        self.size = 3 * (self.nodes + len(bars.rotation_of) + len(model.diaphragms))
        self.B = vstack((_modes(bars, self.size), spring_matrix(springs, self.size))).tocsr()
        self.BT = self.B.T.tocsr()
        self.k = np.concatenate((_stiffness(bars), [spring.k for spring in springs]))
        self.token = np.where(bars.props, tol.SLACK_PROP, tol.SLACK)
        matrix = self.BT @ diags_array(self.k) @ self.B
        own = MODES * len(bars)
        diagonal = self.B[:own].power(2).T @ self.k[:own]
        self.scale = np.maximum(diagonal.reshape(-1, 3).sum(axis=1).repeat(3), tol.LEAST_STIFFNESS)
        self.factored = Factored(
            matrix,
            tol.SHIFT * np.maximum(self.scale, np.minimum(matrix.diagonal(), tol.MOST_STIFFNESS)),
        )

    def by_mode(self, rows: Array) -> Array:
        """The bars' rows, as a table by mode, bar and column."""
        count = len(self.bars)
        return rows[: MODES * count].reshape(MODES, count, rows.shape[1])

    def movements(self, U: Array) -> Array:
        """The nodes' displacements, by node, axis and column."""
        return U[: 3 * self.nodes].reshape(self.nodes, 3, U.shape[1])

    def spring_forces(self, U: Array, kind: Kind) -> Array:
        """The sum of the forces that springs of one kind put on the frame, by axis and column."""
        rows = MODES * len(self.bars) + indices(
            index for index, spring in enumerate(self._springs) if spring.kind == kind
        )
        B = self.B[rows]
        resisted = B.T @ (self.k[rows, None] * (B @ U))
        if kind == "stopgap":
            resisted += self.factored.shift[:, None] * U
        forces: Array = -self.movements(resisted).sum(axis=0)
        return forces


def force_sizes(modes: Array) -> tuple[Array, Array, Array, Array]:
    """The greatest N, Mx, My and T at the bars' ends, from the sizes of their modes' forces."""
    Mx, My = modes[SINGLE : SINGLE + 2] + modes[DOUBLE : DOUBLE + 2]
    return modes[STRETCH], Mx, My, modes[TWIST]


def _stiffness(bars: Bars) -> Array:
    L, bends = bars.length, ~bars.truss
    bending = bars.EI.T * bends / L
    return np.concatenate(
        (bars.EA / L, bars.GJ * bends / L, *bending, *(3 * bending), np.zeros(2 * len(L)))
    )


def levers(bars: Bars, rows: Indices, end: int) -> tuple[Indices, Indices, Array]:
    """How an end that bears beside its node rises as the node turns.

    Each entry has the bar, by position in `rows`, a freedom of rotation, and the rise per turn.
    """
    rises = bars.arms[rows, end][:, ::-1] * [1.0, -1.0]
    on, axis = np.nonzero(rises)
    pivots = indices(bars.rotation_of[node, 0] for node in bars.nodes[rows[on], end].tolist())
    return on, 3 * (len(bars.positions) + pivots) + axis, rises[on, axis]


def _modes(bars: Bars, size: int) -> csr_array:
    count = len(bars)
    moves, turns = bars.nodes, len(bars.positions) + bars.rotations
    bends = (~bars.truss)[:, None]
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
    brackets = [levers(bars, np.arange(count), end) for end in (0, 1)]
    rows, columns, values = [], [], []
    for mode, nodes, vectors, signs in entries:
        bar, axis = np.nonzero(np.abs(vectors) > tol.NO_COMPONENT)
        for end, sign in enumerate(signs):
            rows.append(mode * count + bar)
            columns.append(3 * nodes[bar, end] + axis)
            values.append(sign * vectors[bar, axis])
            if nodes is moves:
                on, freedoms, rises = brackets[end]
                rows.append(mode * count + on)
                columns.append(freedoms)
                values.append(sign * vectors[on, 2] * rises)
    places = np.concatenate(rows), np.concatenate(columns)
    return csr_array((np.concatenate(values), places), shape=(MODES * count, size))
