"""A run's forces and deflections on one layout of supports."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
from msgspec import Struct

from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Piece
from ifccheck.analysis.runs.holds import Hold
from ifccheck.analysis.runs.lengths import stretches
from ifccheck.analysis.runs.run import Run, Stretch
from ifccheck.analysis.runs.solving.axial import (
    down_each_slope,
    has_two_feet,
    on_two_seats,
    ridge_thrust,
    to_one_end,
    with_uneven_feet,
)
from ifccheck.analysis.runs.solving.continuous import BOTH, Beam, Response, Restraint, respond
from ifccheck.analysis.runs.solving.layouts import Layout
from ifccheck.analysis.runs.solving.loads import RunLoads, axial_forces
from ifccheck.analysis.runs.solving.patterns import by_span

# Stretches to a span: fine enough to find the greatest deflection to 0.1 %.
_STEPS = 40


class Solution(Struct, frozen=True, eq=False):
    """Arrays are by load, which is a case on one of the `spans`, then by node, in the run's axes.

    `line` and `point` are the loads, with a third part along the run. `tension` is just past each
    node. `holds` are the supports and the braces that count; `main` is the axis, 0 for x and 1 for
    y, that the spans are of. `marks` are the nodes at which a force may jump. It `has_thrust`
    if `tension` includes that of rafters which prop each other.
    """

    layout: Layout
    holds: list[Hold]
    spans: list[Stretch]
    main: int
    combinations: Combinations
    z: Array
    marks: list[int]
    line: Array
    point: Array
    tension: Array
    response: Response
    has_thrust: bool

    def node(self, place: float) -> int:
        return _node(self.z, place)


def solve(run: Run, loads: RunLoads, layout: Layout, combinations: Combinations) -> Solution | None:
    """None if stated hinges make the run a mechanism."""
    first = run.pieces[0].line
    main = 1 if run.upright or abs(first.y[2]) >= abs(first.x[2]) else 0
    holds = [*layout.supports, *_braces(run, layout)]
    held = [[h for h in holds if getattr(h.on(first), axis)] for axis in "xy"]
    spans = stretches((hold.place for hold in held[main]), run.length)
    rods = list(_sag_rods(run, spans, held[0]))
    places = [
        *(edge for piece in run.pieces for edge in (piece.start, piece.end)),
        *(hold.place for hold in holds),
        *(place for one in loads.pieces for place in one.places),
        *rods,
    ]
    z = _nodes(places, spans)
    owner = np.searchsorted(run.joints, (z[:-1] + z[1:]) / 2)

    props = [
        Restraint(_node(z, hold.place), BOTH[axis], hold.gives * (axis == main))
        for axis in (0, 1)
        for hold in held[axis]
    ]
    for node in (_node(z, place) for place in rods):
        x, y = loads.pieces[owner[node]].axes[0].tolist()
        props.append(Restraint(node, (x, y)))
    clamps = [Restraint(_node(z, place), way) for place in layout.fixed for way in BOTH]
    hinges = [Restraint(_node(z, at), BOTH[axis]) for at, axis in _hinges(run, layout, held)]
    compliance = np.array([one.compliance for one in loads.pieces])[owner]

    spread = partial(_spread, loads, z, owner, spans)
    line, point = spread([one.vectors for one in loads.pieces])
    across = 0.0 if loads.slack else 1.0
    line[:, :, :2] *= across
    beam = Beam(z, compliance, props, clamps, hinges)
    if (response := respond(beam, line[:, :, :2], point[:, :, :2])) is None:
        return None

    at_start = _held_at_start(run, loads, layout)
    tension = to_one_end(z, line, point, at_start)
    if has_two_feet(run, loads):
        sharing = on_two_seats if len(spans) == 1 and not layout.fixed else down_each_slope
        tension = with_uneven_feet(run, loads, sharing(loads, z, owner, spread), tension)
    # An axial load is on no one span, so it stays under every pattern that has any.
    axial = axial_forces(run, loads, at_start)[np.append(owner, owner[-1])].T
    marks = sorted({_node(z, place) for place in places})
    combined = by_span(combinations, loads.cases, len(spans))
    factors = combined.ultimate.matrix
    tension = factors @ tension - _whole(combined, len(spans)) @ axial
    ridges = _propping_ridges(run, layout, held[main])
    if ridges:
        thrusts = (
            ridge_thrust(loads, run.joints.index(at), _node(z, at), owner, response, spread)
            for at in ridges
        )
        tension -= _beyond_stated(np.sum(list(thrusts), axis=0), axial, combined, len(spans))
    return Solution(
        layout, holds, spans, main, combined, z, marks, line, point, tension, response, bool(ridges)
    )


def _propping_ridges(run: Run, layout: Layout, held: Sequence[Hold]) -> list[float]:
    """Where the rafters are held up by nothing but each other."""
    props = {hold.place for hold in held}.difference(layout.places)
    return [hold.place for hold in run.holds if hold.thrust and hold.place in props]


def _beyond_stated(thrust: Array, axial: Array, combinations: Combinations, spans: int) -> Array:
    """By combination, what the thrust adds. A case's own `Axial` may well be that case's thrust."""
    factors = combinations.ultimate.matrix.reshape(-1, len(axial), spans)
    computed = np.einsum("kcs,csn->kcn", factors, thrust.reshape(len(axial), spans, -1))
    stated = _whole(combinations, spans)[:, :, None] * axial
    added: Array = np.where(stated > 0, (computed - stated).clip(min=0), computed).sum(axis=1)
    return added


def _whole(combinations: Combinations, spans: int) -> Array:
    """Each combination's factor for each case, on whichever spans it lies."""
    matrix = combinations.ultimate.matrix
    by_case = matrix.reshape(len(matrix), -1, spans)
    factors: Array = by_case.max(axis=2).clip(min=0) + by_case.min(axis=2).clip(max=0)
    return factors


def _braces(run: Run, layout: Layout) -> list[Hold]:
    """The holds besides the supports that count: those at joints, and at a column's floors.

    What frames into the middle of a beam is left to `Lb`, as for a beam in one piece.
    """
    if len(layout.supports) == 1:  # The user says that it is a cantilever.
        return []
    joints = run.joints
    braces = (
        Hold(hold.place, braces=hold.braces)
        for hold in run.holds
        if (hold.place in joints or run.upright)
        and all(abs(hold.place - at) > tol.AT_END for at in (0.0, run.length, *layout.places))
    )
    line = run.pieces[0].line
    return [hold for hold in braces if any(hold.on(line))]


def _hinges(
    run: Run, layout: Layout, held: Sequence[Sequence[Hold]]
) -> Iterator[tuple[float, int]]:
    """Joints that are stated as pinned; and, between supports, those held in that plane."""
    for one, other in pairwise(run.pieces):
        said = {_stated_joint(one, last=True), _stated_joint(other, last=False)}
        for axis in (0, 1):
            places = [hold.place for hold in held[axis]]
            rests = one.end in places and min(places) < one.end < max(places)
            if "pinned" in said or (rests and "rigid" not in said and len(layout.supports) > 1):
                yield one.end, axis


def _stated_joint(piece: Piece, last: bool) -> object:
    design = piece.line.member.inputs.design
    return design.get(f"{piece.end_name(last).title()}Joint", design.get("Joints"))


def _sag_rods(run: Run, spans: Sequence[Stretch], held: Sequence[Hold]) -> Iterator[float]:
    """In each span, the fewest that any of its pieces states."""
    for span in spans:
        said = (p.line.member.inputs.design.get("SagRods") for p in run.pieces if span.meets(p))
        count = int(min((one for one in said if isinstance(one, float)), default=0))
        for place in np.linspace(span.start, span.end, count + 2)[1:-1].tolist():
            if all(abs(place - hold.place) > tol.AT_END for hold in held):
                yield place


def _nodes(places: Sequence[float], spans: Sequence[Stretch]) -> Array:
    marks = np.unique(places)
    marks = marks[np.append(True, np.diff(marks) > 1e-3)]
    even = np.concatenate([np.linspace(span.start, span.end, _STEPS + 1) for span in spans])
    return np.union1d(marks, even[abs(even[:, None] - marks).min(axis=1) > tol.TOUCH])


def _node(z: Array, place: float) -> int:
    return int(abs(z - place).argmin())


def _spread(
    loads: RunLoads, z: Array, owner: np.ndarray, spans: Sequence[Stretch], own: Sequence[Array]
) -> tuple[Array, Array]:
    """The line loads between the nodes and the point loads at them, for each case on each span.

    `own` has each piece's, shaped as its `vectors`.
    """
    line = np.zeros((len(loads.cases), len(z) - 1, 3))
    point = np.zeros((len(loads.cases), len(z), 3))
    for index, one in enumerate(loads.pieces):
        nodes = [_node(z, place) for place in one.places]
        for row, vectors in zip(one.rows, own[index], strict=True):
            line[row, owner == index] += vectors[0]
            np.add.at(point[row], nodes, vectors[1:])
    starts = [_node(z, span.start) for span in spans]
    span_of = np.searchsorted(starts, np.arange(len(z)), side="right") - 1
    on_span = (span_of == np.arange(len(spans))[:, None])[:, :, None]
    return (
        (line[:, None] * on_span[:, :-1]).reshape(-1, len(z) - 1, 3),
        (point[:, None] * on_span).reshape(-1, len(z), 3),
    )


def _held_at_start(run: Run, loads: RunLoads, layout: Layout) -> bool:
    """Which end takes the loads along the axis: a fixed one, a tie's upper one, or the lower."""
    if len(layout.supports) == 1:
        return not layout.supports[0].place
    rises = run.pieces[-1].point(run.length)[2] > run.pieces[0].point(0.0)[2]
    return rises != loads.pulled
