"""The analysis as a whole, as the results give it."""

import math
from collections.abc import Iterator, Sequence

from ifccheck.analysis.amplification import SMALL_SWAY
from ifccheck.analysis.combinations import Combinations, unused_factor_warnings
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.analysis.frame.results.sway import Sway
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.model import frame
from ifccheck.model.body import Vector
from ifccheck.model.labels import case_label


def _rounded(values: Sequence[float], digits: int) -> Vector:
    x, y, z = map(float, values)
    return round(x, digits) + 0.0, round(y, digits) + 0.0, round(z, digits) + 0.0


def balance(solver: Solver, loads: Loads) -> tuple[frame.Balance, ...]:
    """The loads against the forces in the supports, case by case, in kN."""
    on_bars, in_supports, stopped = solver.totals()
    applied, lost = on_bars + loads.direct + stopped, loads.lost - stopped
    reactions = in_supports - loads.direct
    return tuple(
        frame.Balance(
            case.name, *(_rounded(sums[row] / 1e3, 3) for sums in (applied, reactions, lost))
        )
        for row, case in enumerate(loads.cases)
    )


def unbalanced(balances: Sequence[frame.Balance], parts: Sequence[Part]) -> Iterator[Finding]:
    """A solution whose reactions do not match its loads has been spoilt by rounding."""
    for balance in balances:
        residue = math.dist(balance.applied, [-force for force in balance.reactions])
        scale = math.hypot(*balance.applied) + math.hypot(*balance.lost)
        if not residue <= tol.BALANCED * scale + tol.RESIDUE:
            message = _(
                "The reactions to load case {case} do not balance its loads. "
                "Look for a member with an impossible section or length.",
                case=case_label(balance.case),
            )
            yield Finding("analysis", message, None, [part.prism.member for part in parts])
            return


def joints(structure: Structure) -> tuple[frame.Joint, ...]:
    rigid = {station.joint for tie in structure.fixity.ties for station in tie}
    return tuple(
        frame.Joint(
            _rounded(joint.position, 1),
            tuple(sorted(station.part.entity_id for station in joint.stations)),
            ("support_fixed" if support.fixed else "support_pinned")
            if (support := joint.support)
            else ("rigid" if joint in rigid else "pinned"),
        )
        for joint in structure.joints
        if joint.shared
    )


def spans(lengths: dict[Part, Lengths]) -> tuple[frame.Span, ...]:
    return tuple(
        frame.Span(
            part.entity_id,
            part.role,
            _rounded(part.stations[0].point, 1),
            _rounded(part.stations[-1].point, 1),
            **{name: round(found.values[name], 1) for name in ("Lx", "Ly", "Lz", "Lb")},
            LbBottom=round(max(gap.length for gap in found.bottom), 1),
        )
        for part, found in lengths.items()
    )


def listed(findings: Sequence[Finding]) -> tuple[frame.Finding, ...]:
    return tuple(
        frame.Finding(
            finding.code,
            finding.message,
            _rounded(finding.position, 1) if finding.position else None,
            tuple(sorted(member.element.entity_id for member in finding.members)),
            finding.source or None,
            finding.cause,
        )
        for finding in findings
    )


def assumptions(inference: Inference, sway: Sway, combinations: Combinations) -> tuple[str, ...]:
    said = (
        *(sway_setting(inference, held) for held in (inference.all_held, bool(inference.held))),
        *_method(inference.config),
        second_order(sway.ratio > SMALL_SWAY),
        *inference.loads.assumptions,
        *combinations.warnings,
        *unused_factor_warnings(inference.loads.cases, inference.config),
    )
    return tuple(dict.fromkeys(said))


def sway_setting(inference: Inference, held: bool) -> str:
    """What holds a structure that is `held`, or one that is not."""
    if held:
        return _('Floors and roofs are held sideways by something else (sway = "held").')
    if inference.levels.rigid_floors:
        return _(
            'The frame carries its own sway (sway = "free"). Concrete slabs are rigid in their '
            "plane, and are held by the walls that their beams rest on."
        )
    return _('The frame carries its own sway (sway = "free").')


def second_order(reduced: bool) -> str:
    if reduced:
        return _(
            "Forces are from a second-order analysis (P-Δ and P-δ) with notional loads of 0.3 %, "
            "and with 80 % of the stiffness, because the sway is not small."
        )
    return _("Forces are from a second-order analysis (P-Δ and P-δ) with notional loads of 0.3 %.")


def _method(config: Config) -> Iterator[str]:
    yield _(
        "Members are joined where they are at most {gap:g} mm apart, and act on their axes. Of the "
        "offsets within a joint, only that of a bearing beside a column's axis gives a moment.",
        gap=config.analysis.gap_mm,
    )
    yield _(
        "Beams and braces are pinned, columns and chords continuous and bases pinned, "
        "unless a member says otherwise or is a cantilever."
    )
    yield _("A floor's dead load includes its slab. Plates and connections are not weighed.")
    yield _(
        "Live load is placed in its worst pattern on continuous spans, cantilevers and rigid "
        "frames. Elsewhere, and for other actions, each load case acts in full."
    )
    if config.analysis.alignment_chart and config.edition != 2008:
        yield _("alignment_chart is not used: the 2024 edition has no K.")
