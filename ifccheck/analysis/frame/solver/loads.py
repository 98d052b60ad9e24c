"""The load cases as arrays, and what they put on the nodes and on the bars' ends."""

from collections.abc import Sequence

import numpy as np

from ifccheck.analysis.frame.arrays import Array, dots, indices, table
from ifccheck.analysis.frame.solver.stiffness import DOUBLE, SINGLE, System, levers
from ifccheck.model.analysis_model import LoadCase

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


class LoadTable:
    """A row for each load, in the order of the bars. `gravity` is 1 for each case but the winds.

    `at_nodes` shares the loads between nodes as on simple spans, by freedom and case. `at_ends`
    has their fixed-end moments as forces on the bending modes, by row of B and case. `axial` is by
    bar and case.
    """

    def __init__(self, cases: Sequence[LoadCase], system: System) -> None:
        loads = [load for case in cases for load in case.loads]
        bar = indices(load.bar for load in loads)
        order = np.argsort(bar, kind="stable")
        self.bar = bar[order]
        self.case = np.repeat(np.arange(len(cases)), indices(len(c.loads) for c in cases))[order]
        rows = table(((load.start, load.end, *load.force) for load in loads), 5)[order]
        self.start, self.end, self.force = rows[:, 0], rows[:, 1], rows[:, 2:]
        self.gravity = np.array([float(case.action != "wind") for case in cases])
        self.axial = np.zeros((len(system.bars), len(cases)))
        for column, case in enumerate(cases):
            for row, compression in case.axial:
                self.axial[row, column] += compression
        # The share of each load that goes to its bar's far end.
        self.far = (self.start + self.end) / (2 * system.bars.length[self.bar])
        self.at_nodes, self.at_ends = self._at_nodes(system), self._at_ends(system)

    def _at_nodes(self, system: System) -> Array:
        vector = np.zeros((system.size, len(self.gravity)))
        for end, share in enumerate((1 - self.far, self.far)):
            for axis in range(3):
                rows = 3 * system.bars.nodes[self.bar, end] + axis
                np.add.at(vector, (rows, self.case), share * self.force[:, axis])
            on, freedoms, rises = levers(system.bars, self.bar, end)
            moments = rises * (share * self.force[:, 2])[on]
            np.add.at(vector, (freedoms, self.case[on]), moments)
        return vector

    def _at_ends(self, system: System) -> Array:
        bars, rows = system.bars, self.bar
        L = bars.length[rows, None]
        a = self.start[:, None] + (self.end - self.start)[:, None] * _GAUSS
        first = (a * (L - a) ** 2 / L**2).mean(axis=1)
        second = -(a**2 * (L - a) / L**2).mean(axis=1)
        moments = np.zeros((len(system.k), len(self.gravity)))
        for plane in range(2):
            force = dots(self.force, bars.across[rows, plane]) * ~bars.truss[rows]
            for mode, arm in ((SINGLE, first - second), (DOUBLE, first + second)):
                at = (mode + plane) * len(bars) + rows
                np.add.at(moments, (at, self.case), force * arm / 2)
        return moments
