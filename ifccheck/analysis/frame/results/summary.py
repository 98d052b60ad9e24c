"""The analysis as a whole, as the results give it."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.analysis.frame.restraints.levels import Levels
from ifccheck.analysis.frame.solver.stiffness import System
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.frame.vectors import Array
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.model import frame
from ifccheck.model.body import Vector


def _rounded(values: Sequence[float], digits: int) -> Vector:
    x, y, z = (round(float(value), digits) + 0.0 for value in values)
    return x, y, z


def balance(system: System, loads: Loads, U: Array) -> tuple[frame.Balance, ...]:
    """The loads as given against the forces in the supports, case by case, in kN."""
    given = np.zeros((len(loads.cases), 3))
    np.add.at(given, loads.case, loads.force)
    stopped = system.spring_forces(U, "stopgap").T
    applied, lost = given + loads.direct + stopped, loads.lost - stopped
    reactions = system.spring_forces(U, "support").T - loads.direct
    return tuple(
        frame.Balance(
            case.name, *(_rounded(sums[row] / 1e3, 3) for sums in (applied, reactions, lost))
        )
        for row, case in enumerate(loads.given)
    )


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


def findings(findings: Sequence[Finding]) -> tuple[frame.Finding, ...]:
    return tuple(
        frame.Finding(
            finding.code,
            finding.message,
            _rounded(finding.position, 1) if finding.position else None,
            tuple(sorted(member.element.entity_id for member in finding.members)),
        )
        for finding in findings
    )


def sway_setting(levels: Levels, config: Config) -> str:
    if config.analysis.sway == "held":
        return _('Floors and roofs are held sideways by something else (sway = "held").')
    if levels.diaphragms:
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


def method(config: Config) -> Iterator[str]:
    yield _(
        "Members are joined where they are at most {gap:g} mm apart, and act on their axes. Of the "
        "offsets within a joint, only that of a bearing beside a column's axis gives a moment.",
        gap=config.analysis.gap_mm,
    )
    yield _(
        "Beams and braces are pinned, columns and chords continuous and bases pinned, "
        "unless a member says otherwise or is a cantilever."
    )
    yield _(
        "A floor's dead load includes its slab. Plates and connections are not weighed. "
        "Each load case acts in full, with no pattern of loaded spans."
    )
    if config.analysis.alignment_chart and config.edition != 2008:
        yield _("alignment_chart is not used: the 2024 edition has no K.")
