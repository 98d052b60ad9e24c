"""One piece's demands and deflections, from the solution of its run."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.cold_formed.demands import Part, cold_formed_loading
from ifccheck.analysis.cold_formed.zones import Bay, zones_of
from ifccheck.analysis.deflection import span_deflections
from ifccheck.analysis.demands import LoadedSpan, checks_local_forces, span_loadings
from ifccheck.analysis.diagrams import Array, Forces
from ifccheck.analysis.effective_length import amplified_length
from ifccheck.analysis.flange_bracing import braced_at
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.lengths import ENDED_BY, equivalent, run_lengths, stretches
from ifccheck.analysis.runs.run import Run, Stretch
from ifccheck.analysis.runs.solving.loads import LoadedPiece, RunLoads
from ifccheck.analysis.runs.solving.solution import Solution
from ifccheck.analysis.sections import about_principal_axes, is_cold_formed, known_senses
from ifccheck.analysis.unbraced import Span
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.model.loading import Diagram, Loading, SpanByCase, merged
from ifccheck.model.reason import Reason
from nbr8800 import k_from_ends


def piece_loading(
    run: Run, loads: RunLoads, one: LoadedPiece, solution: Solution, config: Config
) -> Loading:
    """What one layout of supports asks of a piece."""
    design = one.piece.line.member.inputs.design
    lengths = _lengths(run, one, solution)
    lengths |= about_principal_axes(one.section, lengths, one.piece.line.member.length or 0.0)
    axial = not loads.bent and (bool(loads.stated_axial.any()) or one.attitude.upright)
    try:
        parts = list(_strength(run, loads, one, solution, lengths, axial, config))
    except ValueError as error:
        return Loading(reasons=(Reason("bad_value", str(error)),))
    # The Cb that is shown goes with the greatest moment.
    parts.sort(key=lambda part: max((abs(d.MxSd) for d in part.demands), default=0))
    strength = merged(Loading(inferred=lengths), *parts)
    strength = replace(strength, diagrams=tuple(_diagrams(one, solution, strength)))
    if "Use" not in design and axial:
        remark = _("Deflection is not checked: the member is loaded only along its axis.")
        return merged(strength, Loading(assumptions=(remark,)))
    least = min(tol.TAIL, max(span.length for span in solution.spans))
    spans = (span for span in solution.spans if span.meets(one.piece) and span.length >= least)
    return merged(strength, *(_deflections(one, solution, span, config) for span in spans))


def _lengths(run: Run, one: LoadedPiece, solution: Solution) -> dict[str, float]:
    """The lengths of the spans that a piece lies in, where they are not its own."""
    piece, layout = one.piece, solution.layout
    member = piece.line.member
    design, own = member.inputs.design, member.length or piece.line.length
    forces = [
        -float(solution.tension[:, solution.node(p.start) : solution.node(p.end)].min(initial=0))
        for p in run.pieces
    ]
    values = run_lengths(replace(run, holds=tuple(solution.holds)), piece, forces)
    if len(layout.supports) < 2 or run.upright:
        return values
    for name, way in ENDED_BY.items():
        places = (hold.place for hold in solution.holds if getattr(hold.on(piece.line), way))
        K = 1.0 if name == "Lb" else k_from_ends("fixed-free", theoretical=name == "Lz")
        found = (gap for gap in stretches(places, run.length) if gap.meets(piece))
        longest = max(
            equivalent(run, gap, piece, name, forces) * (K if gap.free else 1) for gap in found
        )
        # A stated K or design force was meant for the whole length.
        whole = member.inputs.demands or f"K{name[1]}" in design
        if name not in design and (longest > own or not whole):
            values[name] = longest
    return values


def _strength(
    run: Run,
    loads: RunLoads,
    one: LoadedPiece,
    solution: Solution,
    lengths: dict[str, float],
    axial: bool,
    config: Config,
) -> Iterator[Loading]:
    piece, layout = one.piece, solution.layout
    member = piece.line.member
    design = member.inputs.design
    held = [(hold.place, hold.on(piece.line)) for hold in solution.holds]
    spliced = len(run.pieces) > 1
    bays, rolled, cold = stretches(layout.places, run.length), [], []
    for bay in bays:
        if not bay.meets(piece):
            continue
        forces = _forces(one, solution, bay)
        top = [at - bay.start for at, ways in held if ways.top]
        bottom = [at - bay.start for at, ways in held if ways.twist]
        length, own = float(forces.z[-1]), member.length or piece.line.length
        compressed = forces.N.min() < 0
        Lx, Ly = (
            amplified_length({**lengths, **design}, a, own) if compressed else 0 for a in "xy"
        )
        first, last = (solution.z[solution.node(at)] for at in (piece.start, piece.end))
        origin = solution.z[solution.node(bay.start)]
        span = Span(
            one.section,
            design,
            braced_at(top, length),
            braced_at(bottom, length),
            Lx,
            Ly,
            bay.free,
            one.attitude.up,
            end_moments=None if spliced or layout.fixed else (0.0, 0.0),
            secondary=axial and not bay.free,
            part=(max(float(first - origin), 0.0), min(float(last - origin), length)),
        )
        if is_cold_formed(one.section):
            around = [Bay(b.start - bay.start, b.end - bay.start, b.free) for b in bays]
            cold.append(Part(span, forces, zones_of(forces, around)))
        else:
            rolled.append(LoadedSpan(span, forces, solution.combinations.ultimate))
        staged = member.is_composite or "Vibration" in design
        if staged and length >= min(tol.TAIL, max(b.length for b in bays)):
            yield Loading(spans=(_by_case(loads, one, solution, bay, top, bottom),))
    yield from span_loadings(rolled, config.edition, drawn=False)
    if cold:
        yield cold_formed_loading(
            cold,
            solution.combinations.ultimate,
            config.edition,
            oriented=one.attitude.oriented,
            purlin=loads.bent and not (run.upright or loads.stated_axial.any()),
            drawn=False,
        )
    if one.loads.points and checks_local_forces(design):
        nearest = min(one.loads.points[0], 1 - one.loads.points[-1])
        yield Loading(inferred={"ForceDistance": (member.length or 0.0) * nearest})


def _by_case(
    loads: RunLoads,
    one: LoadedPiece,
    solution: Solution,
    bay: Stretch,
    top: list[float],
    bottom: list[float],
) -> SpanByCase:
    cases = tuple(case for case in loads.cases for _span in solution.spans)
    each, combined = _forces(one, solution, bay, np.eye(len(cases))), solution.combinations
    tables = combined.ultimate.table, combined.service.table
    return SpanByCase(cases, each.z, each.Mx, each.Vy, *tables, bay.free, tuple(top), tuple(bottom))


def _forces(
    one: LoadedPiece, solution: Solution, stretch: Stretch, factors: Array | None = None
) -> Forces:
    """The forces along a stretch of the run, in the piece's axes.

    Under other `factors` than the ultimate combinations', they have no axial force.
    """
    first, last = solution.node(stretch.start), solution.node(stretch.end)
    response, ultimate = solution.response, factors is None
    factors = solution.combinations.ultimate.matrix if factors is None else factors
    # A station just before each node, and one just past it where a force may jump.
    jumps = [node for node in solution.marks if first <= node < last]
    stations = sorted([(node, 0) for node in jumps] + [(node, 1) for node in range(first, last)])
    nodes, ends = np.array(stations).T
    h = (solution.z[nodes + ends] - solution.z[nodes])[:, None]
    q = np.tensordot(factors, solution.line[:, nodes], 1)
    V, M = (np.tensordot(factors, each[:, nodes], 1) for each in (response.V, response.M))
    V, M = V - q[:, :, :2] * h, M + V * h - q[:, :, :2] * h**2 / 2
    V, M = V @ one.axes.T, M @ one.axes.T

    own = slice(
        max(first, solution.node(one.piece.start)), min(last, solution.node(one.piece.end)) + 1
    )
    F, R = (
        abs(factors @ (each[:, own, :2] @ one.axes[1])).max(axis=1, initial=0.0)
        for each in (solution.point, response.reactions)
    )
    z = solution.z[nodes + ends] - solution.z[first]
    N = solution.tension[:, nodes] - q[:, :, 2] * h[:, 0] if ultimate else np.zeros(q.shape[:2])
    return Forces(z, N, V[:, :, 1], V[:, :, 0], M[:, :, 1], M[:, :, 0], F=F, R=R)


def _diagrams(one: LoadedPiece, solution: Solution, loading: Loading) -> Iterator[Diagram]:
    """Along the whole piece, from its own start."""
    piece, names = one.piece, solution.combinations.ultimate.names
    forces, sense = _forces(one, solution, Stretch(piece.start, piece.end)), piece.sense
    z: Array = forces.z if sense > 0 else forces.z[-1] - forces.z[::-1]
    parts = (forces.N, forces.Vy * sense, forces.Vx * sense, forces.Mx, forces.My)
    for name in loading.combinations:
        yield Diagram(name, z, *(part[names.index(name), ::sense].copy() for part in parts))


def _deflections(one: LoadedPiece, solution: Solution, span: Stretch, config: Config) -> Loading:
    """The whole span's, which every piece of it answers for."""
    nodes = slice(solution.node(span.start), solution.node(span.end) + 1)
    w, main = solution.response.w[:, nodes].copy(), solution.main
    share = (solution.z[nodes] - span.start) / span.length
    if not span.free:
        w[:, :, main] -= w[:, :1, main] * (1 - share) + w[:, -1:, main] * share
    else:
        w[:, :, main] -= w[:, [0 if span.start in solution.layout.places else -1], main]
    w, moments = w @ one.axes.T, None
    if is_cold_formed(one.section):
        moments = (solution.response.M[:, nodes] @ one.axes.T).transpose(2, 0, 1)[::-1]
    return span_deflections(
        one.piece.line.member.inputs.design,
        w[:, :, 1],
        w[:, :, 0],
        span.length,
        solution.combinations,
        config,
        cantilever=span.free,
        upright=one.attitude.upright,
        up=one.attitude.up,
        moments=moments,
        signed=known_senses(one.section, one.attitude.oriented, one.attitude.up),
    )
