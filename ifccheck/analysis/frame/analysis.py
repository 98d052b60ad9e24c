"""The stages of a frame analysis, in order: infer the model, solve it, and read the results."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from ifccheck.analysis.combinations import combine
from ifccheck.analysis.frame import diagnostics
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.bracing.bearings import find_bearings
from ifccheck.analysis.frame.bracing.unbraced_lengths import unbraced_lengths
from ifccheck.analysis.frame.inference import Inference, infer
from ifccheck.analysis.frame.loading.wind_directions import in_every_direction
from ifccheck.analysis.frame.results import summary
from ifccheck.analysis.frame.results.affected_members import affected_by
from ifccheck.analysis.frame.results.assumptions import Remarks, longer_lengths
from ifccheck.analysis.frame.results.deflection import DeflectionChecker
from ifccheck.analysis.frame.results.drift import DriftChecker
from ifccheck.analysis.frame.results.members import Solved, member_loadings
from ifccheck.analysis.frame.results.negligible import noise_floors
from ifccheck.analysis.frame.results.strength import named_states, swayed_parts
from ifccheck.analysis.frame.results.sway import classify, sway_class, sway_findings
from ifccheck.analysis.frame.solver.second_order import second_order
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.neighbours import Neighbours
from ifccheck.analysis.frame.topology.structure import connect
from ifccheck.base.progress import Track, silently
from ifccheck.config import Config
from ifccheck.model.element import Model, Surrounding
from ifccheck.model.frame import Frame
from ifccheck.model.loading import Loading, merged
from ifccheck.model.member import Member


def analyse_frame(
    model: Model,
    members: Sequence[Member],
    surroundings: Sequence[Surrounding],
    config: Config,
    track: Track = silently,
) -> tuple[Mapping[int, Loading], Frame]:
    """Each member's loading by entity id, and the analysis as a whole.

    A member that has the user's forces gets no others, and no finding withholds its verdict.
    """
    structure = connect(members, surroundings, config.analysis.gap_mm)
    steel = {member.element.entity_id for member in members if member.identity.skip is None}
    frame = Frame(sum(part.entity_id in steel for part in structure.parts), len(steel))
    if structure.parts:
        loadings, frame = _analysed(infer(structure, model.storeys, config), frame, track)
    else:
        findings = list(diagnostics.loose_members(structure, Neighbours([], Bars([], []))))
        loadings = affected_by(findings, [], None).refusals()
        frame = replace(frame, findings=summary.listed(findings))
    stated = {member.element.entity_id for member in members if member.inputs.demands}
    return {key: one for key, one in loadings.items() if not (key in stated and one.reasons)}, frame


def _analysed(
    inference: Inference, frame: Frame, track: Track
) -> tuple[Mapping[int, Loading], Frame]:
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
        combine(loads.cases, config), loads, inference.wind_directions
    )
    if combinations.reasons:
        why = combinations.reasons[0]
        findings.append(Finding(why.code, why.message, None, [p.prism.member for p in parts]))
        refusals = affected_by(findings, parts, solver).refusals()
        return refusals, replace(frame, findings=summary.listed(findings))

    ultimate = second_order(solver, combinations.ultimate.matrix)
    service = solver.first_order(combinations.service.matrix)
    service = service.joined(solver.linear(combinations.alone.matrix))

    sway, noise = classify(ultimate.sway, storeys), noise_floors(parts, lengths)
    every, once = named_states(ultimate.states, combinations.ultimate, ultimate.variants)
    swayed = swayed_parts(every.states, once.states, ultimate.variants, solver.bars, noise)
    findings += sway_findings(sway, ultimate, swayed, inference)
    affected = affected_by(findings, parts, solver)
    trusted = [storey for storey in storeys if all(map(affected.trusts, storey.parts))]
    drifted, drifts = DriftChecker(service, combinations.service, config.edition).check(trusted)
    deflections = DeflectionChecker(inference, bearings, service, combinations)
    solved = Solved(inference, lengths, noise, ultimate.euler, service, deflections)
    wanted = [
        part
        for part in filter(affected.trusts, parts)
        if not (part.prism.member.identity.skip or part.prism.member.inputs.demands)
    ]
    computed = member_loadings(wanted, swayed, solved, every, once, track)

    loadings = affected.refusals()
    remarks = Remarks(inference, sway, affected, combinations)
    for part in parts:
        said = longer_lengths if part.prism.member.inputs.demands else remarks.loading
        pieces = [found[part] for found in (computed, drifted) if part in found]
        loadings[part.entity_id] = merged(said(part, lengths[part]), *pieces)
    kind, ratio = sway_class(sway, ultimate, inference)
    return loadings, replace(
        frame,
        sway_class=kind,
        sway_ratio=ratio,
        drifts=tuple(drifts),
        findings=summary.listed(findings),
        assumptions=summary.assumptions(inference, sway, combinations),
    )
