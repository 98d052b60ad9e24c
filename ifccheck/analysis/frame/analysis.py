"""The stages of a frame analysis, in order: infer the model, solve it, and read the results."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from msgspec.structs import replace
from threadpoolctl import threadpool_limits

from ifccheck.analysis.combinations import combine
from ifccheck.analysis.frame import diagnostics, hung_trusses, outgrown
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.bracing.bearings import find_bearings
from ifccheck.analysis.frame.bracing.sag_rods import stated_sag_rods
from ifccheck.analysis.frame.bracing.unbraced_lengths import unbraced_lengths
from ifccheck.analysis.frame.inference import Inference, infer
from ifccheck.analysis.frame.leaning import both_ways
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.readings import under_each_reading
from ifccheck.analysis.frame.loading.wind.directions import in_every_direction
from ifccheck.analysis.frame.local_wind import with_local_wind
from ifccheck.analysis.frame.patterns.placing import placer_for
from ifccheck.analysis.frame.results import summary
from ifccheck.analysis.frame.results.affected_members import affected_by
from ifccheck.analysis.frame.results.applied_values import applied_values
from ifccheck.analysis.frame.results.assumptions import Remarks, longer_lengths
from ifccheck.analysis.frame.results.composite import spans_by_case
from ifccheck.analysis.frame.results.deflection import DeflectionChecker
from ifccheck.analysis.frame.results.drift import DriftChecker
from ifccheck.analysis.frame.results.given_forces import excused, stands_alone, unshortened
from ifccheck.analysis.frame.results.members import Solved, member_loadings
from ifccheck.analysis.frame.results.negligible import T, noise_floors
from ifccheck.analysis.frame.results.outcome import Outcome, Superseded, recorded
from ifccheck.analysis.frame.results.roof_points import with_roof_points
from ifccheck.analysis.frame.results.strength import named_states, swayed_parts
from ifccheck.analysis.frame.results.sway import classify, sway_class, sway_findings
from ifccheck.analysis.frame.results.twist import imposed_torques
from ifccheck.analysis.frame.solver.props import Props
from ifccheck.analysis.frame.solver.second_order import second_order
from ifccheck.analysis.frame.standing import stand
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.neighbours import Neighbours
from ifccheck.analysis.frame.topology.structure import Structure, connect
from ifccheck.base.keeping import kept
from ifccheck.base.progress import Track, silently
from ifccheck.base.work import spend
from ifccheck.config import Config
from ifccheck.loads.factors import factors_differ
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.details import Details
from ifccheck.model.element import Model, Surrounding
from ifccheck.model.frame import Frame
from ifccheck.model.inputs import states_main_force
from ifccheck.model.loading import Loading, merged
from ifccheck.model.member import Member


def analyse_frame(
    model: Model,
    members: Sequence[Member],
    surroundings: Sequence[Surrounding],
    config: Config,
    track: Track = silently,
    details: Callable[[], Details] = Details,
    keep: Callable[[AnalysisModel], object] = id,
) -> tuple[Mapping[int, Loading], Frame]:
    """Each member's loading by entity id, and the analysis as a whole.

    No finding withholds the verdict of a member whose main forces the user has given. `keep` is
    handed the model that was solved.
    """
    connected = partial(_connected, surroundings=surroundings, gap=config.analysis.gap_mm)
    members, structure = outgrown.on_steel(members, connected)
    steel = {member.element.entity_id for member in members if member.identity.skip is None}
    frame = Frame(sum(part.entity_id in steel for part in structure.parts), len(steel))
    across: set[Part] = set()
    decks: Sequence[Deck] = ()
    if structure.parts:
        inferred = partial(infer, storeys=model.storeys, config=config)
        analysed = partial(both_ways, partial(_to_both_standards, frame=frame, track=track))
        analysed = partial(with_local_wind, analysed)
        # The matrices are many and small: BLAS's threads would wait longer than they work.
        with threadpool_limits(1, "blas"):
            members, structure, outcome = outgrown.braced(
                members, structure, connected, lambda it: stand(it, details, inferred, analysed)
            )
            if seated := hung_trusses.seated(members, outcome):
                other = stand(connected(seated)[1], details, inferred, analysed)
                outcome = hung_trusses.either_way(outcome, other)
        inference, loadings, frame = outcome.inference, outcome.loadings, outcome.frame
        keep(replace(inference.model, combinations=outcome.combinations))
        decks = inference.decks
        across = {part for part in structure.parts if inference.loads.across[part.index]}
    else:
        findings = list(diagnostics.loose_members(structure, Neighbours([], Bars([], []))))
        loadings = affected_by(findings, [], None).refusals()
        frame = replace(frame, findings=summary.listed(findings))
    part_of = {part.entity_id: part for part in structure.parts}
    for member in members:
        key = member.element.entity_id
        part = part_of.get(key)
        if key in loadings and stands_alone(member.inputs, loadings[key], part, part in across):
            loadings[key] = excused(loadings[key])
    return outgrown.told(loadings, members, structure, decks), frame


@kept
def _connected(
    members: Sequence[Member], surroundings: Sequence[Surrounding], gap: float
) -> tuple[Sequence[Member], Structure]:
    """Members compare by identity, so a structure that is used again comes with its own."""
    return members, connect(members, surroundings, gap)


def _to_both_standards(
    inference: Inference, superseded: Superseded | None, frame: Frame, track: Track
) -> Outcome:
    """Cold-formed members take their forces under the factors of NBR 14762, where those differ."""
    outcome = _analysed(inference, frame, track, superseded, cold=False)
    keys = [part.entity_id for part in inference.structure.parts if part.prism.cold_formed]
    if not (keys and outcome.loadings and factors_differ(inference.loads.cases, inference.config)):
        return outcome
    own = _analysed(inference, frame, track, None, cold=True).loadings
    return replace(outcome, loadings=outcome.loadings | {k: own[k] for k in keys if k in own})


def _analysed(
    inference: Inference, frame: Frame, track: Track, superseded: Superseded | None, *, cold: bool
) -> Outcome:
    structure, solver, loads = inference.structure, inference.solver, inference.loads
    parts, storeys, config = structure.parts, inference.levels.storeys, inference.config
    bearings = find_bearings(structure, solver)
    lengths = unbraced_lengths(inference, bearings)
    frame = replace(
        frame,
        balance=summary.balance(solver, loads),
        joints=summary.joints(structure),
        spans=summary.spans(lengths),
    )
    findings = [*inference.findings, *summary.unbalanced(frame.balance, parts)]
    combinations = in_every_direction(
        combine(loads.cases, config, cold), loads, inference.wind_directions
    )
    if combinations.reasons:
        why = combinations.reasons[0]
        findings.append(Finding(why.code, why.message, None, [p.prism.member for p in parts]))
        refusals = affected_by(findings, parts, solver).refusals()
        frame = replace(frame, findings=summary.listed(findings))
        return Outcome(inference, refusals, frame, findings)

    combinations = under_each_reading(combinations, loads)
    ultimate = second_order(solver, combinations.ultimate.matrix)
    sway, noise = classify(ultimate.sway, storeys), noise_floors(parts, lengths)
    noise[:, T] = imposed_torques(parts, solver, ultimate.states, noise[:, T])
    every, once = named_states(ultimate.states, combinations.ultimate, ultimate.variants)
    swayed = swayed_parts(every.states, once.states, ultimate.variants, solver.bars, noise)
    # A small frame goes on, to find what gives way under a pattern too.
    if superseded and len(solver.bars) > tol.SMALL_FRAME:
        found = [*findings, *sway_findings(sway, ultimate, swayed, inference)]
        if superseded(found):
            return Outcome(inference, {}, frame, found)

    service = solver.first_order(combinations.service.matrix)
    service = service.joined(solver.linear(combinations.alone.matrix))
    placer = placer_for(inference, bearings, ultimate)
    deflections = DeflectionChecker(inference, bearings, service, combinations, placer)
    rods = stated_sag_rods(parts, solver.bars, bearings)
    props = Props((placer or inference).solver, rods.beams) if rods.beams else None
    solved = Solved(inference, lengths, noise, ultimate.euler, service, deflections, placer, props)
    trusts = affected_by(findings, parts, solver).trusts
    wanted = [part for part in filter(trusts, parts) if not part.prism.member.identity.skip]
    wanted = [part for part in wanted if inference.only is None or part in inference.only]
    spend(0.3 * len(parts) + len(wanted) * (3 + 0.3 * len(combinations.ultimate.matrix)))
    computed = member_loadings(wanted, swayed, solved, every, once, track)
    computed = with_roof_points(computed, solved, once)
    # What stands under the whole load may give way under a pattern.
    ultimate = placer.solved if placer else ultimate
    findings += sway_findings(sway, ultimate, swayed, inference)
    affected = affected_by(findings, parts, solver)
    computed = {part: loading for part, loading in computed.items() if affected.trusts(part)}
    trusted = [storey for storey in storeys if all(map(affected.trusts, storey.parts))]
    drift = DriftChecker(service, combinations.service, config.edition, placer, structure.heading)
    drifted, drifts = drift.check(trusted)
    staged = spans_by_case(computed, inference, bearings, lengths, combinations)

    loadings = affected.refusals()
    remarks = Remarks(inference, sway, affected, combinations)
    for part in parts:
        pieces = [found[part] for found in (computed, drifted, staged) if part in found]
        loading = merged(remarks.loading(part, lengths[part], part in rods.parts), *pieces)
        if states_main_force(part.prism.member.inputs):
            loading = unshortened(loading, longer_lengths(part, lengths[part]))
        applied = applied_values(part, loads, part in rods.parts)
        loadings[part.entity_id] = replace(loading, applied=frozenset(applied))
    kind, ratio = sway_class(sway, ultimate, inference)
    frame = replace(
        frame,
        sway_class=kind,
        sway_ratio=ratio,
        drifts=tuple(drifts),
        findings=summary.listed(findings),
        assumptions=summary.assumptions(inference, sway, combinations),
    )
    used = recorded(combinations, len(loads.load_cases))
    return Outcome(inference, loadings, frame, findings, used)
