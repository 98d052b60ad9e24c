"""Props that are not in the model, and keep a beam straight along its x between its supports.

Their forces are the redundants of the flexibility method, on the beam taken by itself. They are
found for each solved state and change that beam alone: the frame keeps the loads that it had.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.frame.arrays import Array, Indices, indices
from ifccheck.analysis.frame.solver.first_order import Solver, States
from ifccheck.analysis.frame.solver.internal_forces import Stations
from ifccheck.model.analysis_model import (
    AnalysisModel,
    Bar,
    BarEnd,
    BarLoad,
    LoadCase,
    Node,
    RotationSupport,
    Support,
)


class Prop(NamedTuple):
    """It is `at` mm along a `bar`, and that `share` of the way between the `nodes` of its span."""

    bar: int
    at: float
    nodes: tuple[int, int]
    share: float


class ProppedBeam(NamedTuple):
    """The `bars` of a straight beam, which rests on two or more `nodes`."""

    bars: list[int]
    nodes: list[int]
    props: list[Prop]


class Props:
    """What a unit force at each prop does. The n-th props of all the `beams` share a load case.

    The `solver` has those cases after its own. By bar, `modes` has their forces, and `ends` their
    movements.
    """

    def __init__(self, solver: Solver, beams: Sequence[ProppedBeam]) -> None:
        model, self.beams = solver.model, beams
        self.count = max(len(beam.props) for beam in beams)
        rows = [row for beam in beams for row in beam.bars]
        apart = Solver(_apart(model, beams))
        apart = apart.with_cases(self._cases(model, {row: at for at, row in enumerate(rows)}))
        unit = apart.linear(np.eye(self.count))
        self.solver = solver.with_cases(self._cases(model, {row: row for row in rows}))
        self.modes = np.zeros((len(unit.forces), len(model.bars), self.count))
        self.ends = np.zeros((len(model.bars), 2, 3, self.count))
        self.modes[:, rows], self.ends[rows] = unit.forces, unit.movements[apart.bars.nodes]

    def _cases(self, model: AnalysisModel, row_of: dict[int, int]) -> list[LoadCase]:
        loads: list[list[BarLoad]] = [[] for _case in range(self.count)]
        for beam in self.beams:
            for own, (bar, at, _nodes, _share) in zip(loads, beam.props, strict=False):
                own.append(BarLoad(row_of[bar], at, at, model.bars[bar].x))
        return [LoadCase("prop", "dead", tuple(own)) for own in loads]


def _apart(model: AnalysisModel, beams: Sequence[ProppedBeam]) -> AnalysisModel:
    """The beams, each on pinned supports of its own."""
    nodes: list[Node] = []
    bars: list[Bar] = []
    supports, turns = [], []
    for beam in beams:
        own = [model.bars[row] for row in beam.bars]
        met = dict.fromkeys(end.node for bar in own for end in bar.ends)
        number = {node: at for at, node in enumerate(met, len(nodes))}
        nodes += [model.nodes[node] for node in met]
        held, first = [number[node] for node in beam.nodes], own[0]
        supports += [Support((node,), way) for node in held for way in (first.x, first.y)]
        supports.append(Support((held[0],), first.along))
        for bar in own:
            a, b = (BarEnd(number[end.node], end.release) for end in bar.ends)
            bars.append(replace(bar, ends=(a, b), truss=False))
            turns += [
                RotationSupport(end.node, bar.along, end.release, bar.section.G * bar.section.J)
                for end in (a, b)
                if end.node in held
            ]
    return AnalysisModel(tuple(nodes), tuple(bars), tuple(supports), tuple(turns))


class _Beam(NamedTuple):
    """The `bars` of a propped beam, the stations `at` its props, and its stiffness there."""

    bars: Indices
    at: Indices
    props: list[Prop]
    stiffness: Array


class ProppedStations(Stations):
    """As `Stations`, with the props' forces. It takes all of a beam's members, or none."""

    def __init__(self, props: Props, members: Indices) -> None:
        super().__init__(props.solver, members)
        self._model, rows = props.solver.model, self._rows
        factors = np.eye(self._count)[:, -props.count :]
        self._unit = self._joined(props.modes[:, rows], props.ends[rows], factors)
        self._sideways = self._movement()[1:]
        moved = self._summed(self._sideways, self._unit)[0]
        self._beams, present = [], set(rows.tolist())
        for beam in (beam for beam in props.beams if beam.bars[0] in present):
            at = indices(map(self._nearest, beam.props))
            stiffness = np.linalg.inv(moved[at, : len(at)]).astype(np.float64)
            bars = np.flatnonzero(np.isin(rows, beam.bars))
            self._beams.append(_Beam(bars, at, beam.props, stiffness))

    def _terms(self, states: States) -> Array:
        """With the forces, by prop and state, that undo how each beam has moved."""
        terms = super()._terms(states)
        moved = self._summed(self._sideways, terms)[0]
        for bars, at, props, stiffness in self._beams:
            chord = [
                self._model.bars[prop.bar].x @ (first + (last - first) * prop.share)
                for prop in props
                for first, last in [states.movements[list(prop.nodes)]]
            ]
            pulls = stiffness @ (np.array(chord) - moved[at])
            terms[bars] += self._unit[bars, :, : len(pulls)] @ pulls
        return terms

    def _nearest(self, prop: Prop) -> int:
        own = np.flatnonzero(self.bar == prop.bar)
        return int(own[np.abs(self.s[own] - prop.at).argmin()])
