"""The stages of a frame analysis, in order."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.combinations import Combinations, combine, unused_factor_warnings
from ifccheck.analysis.frame.bars import make_elements
from ifccheck.analysis.frame.bracing.alignment_chart import AlignmentChart
from ifccheck.analysis.frame.bracing.bearings import find_bearings
from ifccheck.analysis.frame.bracing.brace_points import brace_points
from ifccheck.analysis.frame.bracing.unbraced_lengths import LengthFinder, Lengths, for_either_axis
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.decks import find_decks
from ifccheck.analysis.frame.loading.floors import FloorLoader
from ifccheck.analysis.frame.loading.member_loads import add_member_loads
from ifccheck.analysis.frame.loading.walls import add_walls
from ifccheck.analysis.frame.loading.wind import add_wind
from ifccheck.analysis.frame.loading.wind_directions import in_every_direction
from ifccheck.analysis.frame.restraints.levels import find_levels
from ifccheck.analysis.frame.restraints.mechanisms import stabilise
from ifccheck.analysis.frame.restraints.supports import (
    floor_springs,
    rotation_springs,
    sliding_lines,
    support_springs,
)
from ifccheck.analysis.frame.results import diagnostics, summary
from ifccheck.analysis.frame.results.affected_members import Affected, affected_by
from ifccheck.analysis.frame.results.assumptions import Remarks
from ifccheck.analysis.frame.results.deflection import DeflectionChecker
from ifccheck.analysis.frame.results.drift import DriftChecker
from ifccheck.analysis.frame.results.members import Solved, member_loadings
from ifccheck.analysis.frame.results.negligible import noise_floors
from ifccheck.analysis.frame.results.stated_forces import longer_lengths
from ifccheck.analysis.frame.results.strength import named_states, swayed_parts
from ifccheck.analysis.frame.results.sway import Sway, classify, sway_findings
from ifccheck.analysis.frame.solver.second_order import REDUCED, SMALL_SWAY, Solver
from ifccheck.analysis.frame.solver.stiffness import System
from ifccheck.analysis.frame.topology.findings import Finding, Neighbours
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.structure import Structure, connect
from ifccheck.analysis.frame.vectors import Array
from ifccheck.analysis.merging import merged
from ifccheck.base.progress import Track, silently
from ifccheck.config import Config
from ifccheck.model.element import Model
from ifccheck.model.frame import Frame
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.model.surrounding import Surrounding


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
        loadings, frame = _Analysis(model, structure, config).run(frame, track)
    else:
        findings = list(
            diagnostics.loose_members(structure, Neighbours([], make_elements(structure)))
        )
        loadings = affected_by(findings, [], None).refusals()
        frame = replace(frame, findings=summary.findings(findings))
    given = {member.element.entity_id for member in members if member.inputs.demands}
    return {key: one for key, one in loadings.items() if not (key in given and one.reasons)}, frame


class _Analysis:
    """A loaded frame, ready to be solved."""

    def __init__(self, model: Model, structure: Structure, config: Config) -> None:
        self._structure, self._config = structure, config
        self._held = held = config.analysis.sway == "held"
        self._bars = bars = make_elements(structure)
        self._decks = find_decks(structure, bars)
        self._collector = collector = LoadCollector(bars)
        neighbours = Neighbours(structure.parts, bars)
        self._directions = add_member_loads(collector, structure)
        floors = FloorLoader(collector, structure, bars, neighbours, config)
        floors.load(self._decks, model.storeys)
        add_walls(collector, structure, bars, self._decks, neighbours, config)
        add_wind(collector, structure, bars, self._decks, floors.spread, config)
        self._loads = loads = collector.finish()
        self._levels = levels = find_levels(
            structure, self._decks, [s.elevation for s in model.storeys]
        )

        first_slab = 3 * (len(structure.joints) + bars.turn_count)
        supports = support_springs(structure, levels)
        springs = floor_springs(structure, levels, held, first_slab)
        system = System(
            bars,
            [*supports, *springs, *rotation_springs(structure, bars)],
            0 if held else 3 * len(levels.diaphragms),
        )
        self._stability = stabilise(structure, system, system.joint_loads(loads), held)
        self._solver = Solver(structure, self._stability, loads)
        gravity = self._solver.linear(loads.gravity[None])
        self._bearings = find_bearings(structure, bars, loads, gravity)
        anchors = brace_points(
            structure, system, supports + springs * held, levels, self._decks, held
        )
        self._lengths = self._find_lengths(LengthFinder(structure, self._bearings, *anchors))
        self._findings = [
            *diagnostics.loose_members(structure, neighbours),
            *self._stability.findings,
            *collector.findings,
            *diagnostics.forces_without_loads(structure, self._decks, loads),
            *diagnostics.guessed_splices(structure),
            *(diagnostics.idle_bracing(structure, levels, loads) if held else ()),
        ]
        if not config.analysis.self_weight_only:
            self._findings += diagnostics.unloaded(structure, self._decks, loads)

    def _find_lengths(self, finder: LengthFinder) -> dict[Part, Lengths]:
        lengths = {part: finder.lengths(part) for part in self._structure.parts}
        if self._config.analysis.alignment_chart and self._config.edition == 2008:
            chart = AlignmentChart(self._structure, lengths, sway=not self._held)
            for part, found in lengths.items():
                if part.role == "column":
                    found.values.update(chart.factors(part))
        for part, found in lengths.items():
            found.values.update(for_either_axis(part, found.values))
        return lengths

    def run(self, frame: Frame, track: Track) -> tuple[Mapping[int, Loading], Frame]:
        structure, solver, bars = self._structure, self._solver, self._bars
        parts, system = structure.parts, self._stability.system
        combinations = in_every_direction(
            combine(self._loads.given, self._config), self._loads, self._directions
        )
        ultimate = combinations.ultimate
        frame = replace(
            frame,
            balance=summary.balance(system, self._loads, solver.cases),
            joints=summary.joints(structure),
            spans=summary.spans(self._lengths),
        )
        self._findings += diagnostics.unbalanced(frame.balance, parts)
        if combinations.reasons:
            why, members = combinations.reasons[0], [part.prism.member for part in parts]
            findings = [*self._findings, Finding(why.code, why.message, None, members)]
            refusals = affected_by(findings, parts, system).refusals()
            return refusals, replace(frame, findings=summary.findings(findings))

        storeys = self._levels.storeys
        sway = classify(solver.sway_ratios(ultimate.matrix, storeys), storeys)
        solver.stiffness[np.isin(bars.piece, sway.above(SMALL_SWAY))] = REDUCED
        variants = solver.variants(ultimate.matrix)
        states = solver.second_order(ultimate.matrix, variants)
        every, once = named_states(states, ultimate, variants)
        floors = noise_floors(parts, self._lengths)
        swayed = swayed_parts(every.states, once.states, variants, bars, floors)
        findings = [*self._findings, *sway_findings(sway, solver, swayed, parts, bars)]
        affected = affected_by(findings, parts, system)

        solved = self._solved(combinations, floors)
        checker = DriftChecker(solved.service, combinations.service, self._config.edition)
        drifted, drifts = checker.check([s for s in storeys if all(map(affected.trusts, s.parts))])
        checked = [p for p in parts if affected.trusts(p) and not p.prism.member.identity.skip]
        wanted = [part for part in checked if not part.prism.member.inputs.demands]
        computed = member_loadings(wanted, swayed, solved, every, once, track)
        loadings = affected.refusals()
        for part, said in self._remarks(combinations, sway, affected):
            pieces = [found[part] for found in (computed, drifted) if part in found]
            if not part.prism.member.inputs.demands:
                loadings[part.entity_id] = merged(said, *pieces)
            else:
                loadings[part.entity_id] = merged(
                    longer_lengths(part, self._lengths[part]), *pieces
                )
        frame = replace(frame, drifts=tuple(drifts))
        return loadings, self._summed_up(frame, findings, sway, combinations)

    def _solved(self, combinations: Combinations, floors: Array) -> Solved:
        solver = self._solver
        service, alone = (
            solver.first_order(combinations.service.matrix),
            solver.linear(combinations.alone.matrix),
        )
        states = service.joined(alone)
        return Solved(
            self._bars,
            self._loads,
            self._lengths,
            floors,
            solver.euler * solver.stiffness[:, None],
            states,
            DeflectionChecker(
                self._structure, self._decks, self._bearings, states, combinations, self._config
            ),
            self._stability.swinging,
            self._config.edition,
        )

    def _remarks(
        self, combinations: Combinations, sway: Sway, affected: Affected
    ) -> Iterator[tuple[Part, Loading]]:
        sliding = {
            support
            for _line, joints in sliding_lines(self._levels)
            for j in joints
            if (support := j.support)
        }
        remarks = Remarks(self._structure, self._stability, sliding)
        common = (summary.sway_setting(self._levels, self._config), *combinations.assumptions)
        borne = self._loads.borne.tolist()
        reduced = set(sway.above(SMALL_SWAY))
        order = {kind: summary.second_order(kind) for kind in (False, True)}
        for part in self._structure.parts:
            assumptions = (
                *remarks.assumptions(part, self._lengths[part]),
                *self._collector.remarks.get(part, ()),
                order[part.piece in reduced],
                *common,
            )
            warnings = (
                *affected.warnings.get(part.entity_id, ()),
                *remarks.warnings(part, borne[part.index]),
            )
            reasons = tuple(affected.reasons.get(part.entity_id, ()))
            yield (
                part,
                Loading(
                    inferred=self._lengths[part].values,
                    reasons=reasons,
                    assumptions=assumptions,
                    warnings=warnings,
                ),
            )

    def _summed_up(
        self, frame: Frame, findings: Sequence[Finding], sway: Sway, combinations: Combinations
    ) -> Frame:
        config = self._config
        assumptions = (
            summary.sway_setting(self._levels, config),
            *summary.method(config),
            summary.second_order(sway.ratio > SMALL_SWAY),
            *self._collector.assumptions,
            *combinations.warnings,
            *unused_factor_warnings(self._loads.given, config),
        )
        frame = replace(
            frame,
            findings=summary.findings(findings),
            assumptions=tuple(dict.fromkeys(assumptions)),
        )
        storeys, unstable = self._levels.storeys, self._solver.unstable
        pieces = {storey.chain.parts[0].piece for storey in storeys}
        if any(unstable[self._bars.piece == piece].all() for piece in pieces):
            return replace(frame, sway_class="large")
        # A frame whose columns cannot stand has no ratio to give.
        rows = [self._bars.first[part.index] for storey in storeys for part in storey.parts]
        tops = [storey.top.index for storey in storeys]
        stands = not (unstable[rows].any() or self._stability.moving[tops].any())
        if self._held and sway.kind != "large":
            frame = replace(frame, sway_class="held")
        elif stands or sway.kind == "large":
            frame = replace(frame, sway_class=sway.kind)
        return replace(frame, sway_ratio=round(sway.ratio, 3) if stands else None)
