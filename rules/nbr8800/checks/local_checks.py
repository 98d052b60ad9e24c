"""The checks of a member under its concentrated forces, FSd in the span and RSd at an end."""

from collections.abc import Iterator, Sequence
from math import inf

from nbr8800.base.demand import Demand
from nbr8800.base.sheet import against
from nbr8800.base.trace import Check, note
from nbr8800.base.verdict import Findings
from nbr8800.checks import scope
from nbr8800.checks.member_data import MemberData
from nbr8800.checks.strengths import Strengths
from nbr8800.limit_states import bearing_stiffeners, concentrated
from nbr8800.limit_states.concentrated import Bearing

# Stiffeners are proposed in the commonest plate steel, or in the member's if that is weaker.
PLATE_FY = 250.0


def check_concentrated(
    member: MemberData, strengths: Strengths, demands: Sequence[Demand], findings: Findings
) -> None:
    """Add the checks of 5.7, and propose stiffeners where the bare web fails."""
    case = strengths.case
    for symbol, bearing in (("FSd", member.load), ("RSd", member.support)):
        loaded = [(abs(getattr(d, symbol)), d) for d in demands if getattr(d, symbol)]
        if not loaded:
            continue
        force, worst = max(loaded, key=lambda pair: pair[0])
        if case.section.shape != "I":
            why = note("a concentrated force on a section that is not an I or H")
            bare = concentrated.web_yielding(case, 0.0, 0.0)
            scope.report(case, why, symbol, force / bare.value, findings)
            continue
        distance = (
            (inf if symbol == "FSd" else 0.0) if bearing.distance is None else bearing.distance
        )
        if bearing.stiffeners:
            column = bearing_stiffeners.column(case, bearing.stiffeners)
            findings.add(against("bearing_stiffener", worst.combination, symbol, force, column))
            findings.add(bearing_stiffeners.proportions(case, bearing.stiffeners))
        else:
            states = concentrated.unstiffened(case, bearing, distance)
            checks = [against(id, worst.combination, symbol, force, state) for id, state in states]
            findings.extend(checks)
            if any(check.fails for check in checks):
                _propose(strengths, symbol, force, findings)
        findings.extend(_with_other_forces(member, strengths, bearing, symbol, loaded))
        _assumptions(bearing, symbol, findings)


def _with_other_forces(
    member: MemberData,
    strengths: Strengths,
    bearing: Bearing,
    symbol: str,
    loaded: list[tuple[float, Demand]],
) -> Iterator[Check]:
    """Sidesway and panel shear, which depend on the moment and the axial force too."""
    case = strengths.case
    Mr = case.fy * case.section.Wx
    for yielded in (False, True):
        alike = [pair for pair in loaded if (abs(pair[1].MxSd) >= Mr) == yielded]
        # Lb tells of the compressed flange only; the other may be free from end to end.
        L = max(strengths.Lb, strengths.lengths.Lz) or member.length
        if alike and (sidesway := concentrated.web_sidesway(case, bearing, L, yielded)):
            force, demand = max(alike, key=lambda pair: pair[0])
            yield against("web_sidesway", demand.combination, symbol, force, sidesway)
    if bearing.action == "moment":
        for force, demand in loaded:
            panel = concentrated.panel_shear(case, max(abs(demand.NcSd), demand.NtSd))
            yield against("panel_shear", demand.combination, symbol, force, panel)


def _propose(strengths: Strengths, symbol: str, force: float, findings: Findings) -> None:
    fy = min(strengths.case.fy, PLATE_FY)
    if pair := bearing_stiffeners.lightest(strengths.case, force, fy):
        findings.warnings.append(
            note(
                "The bare web does not take {force}. A pair of bearing stiffeners "
                "{width:g} x {thickness:g} mm, with fy = {fy:g} MPa, would.",
                force=symbol,
                width=pair.width,
                thickness=pair.thickness,
                fy=fy,
            )
        )


def _assumptions(bearing: Bearing, symbol: str, findings: Findings) -> None:
    assume = findings.assumptions.append
    if not bearing.length and not bearing.stiffeners:
        assume(note("{force} bears on a line: its bearing length is 0.", force=symbol))
    if bearing.action == "pushing":
        assume(note("{force} pushes on one flange.", force=symbol))
    if symbol == "FSd" and bearing.distance is None:
        assume(note("FSd acts farther than the section's depth from both ends."))
    if symbol == "RSd" and not bearing.stiffeners:
        assume(
            note("The supports hold the member against twist; if not, 5.7.8 asks for stiffeners.")
        )
    if bearing.restraint == "none" and "web_sidesway" in findings.checks:
        assume(note("Nothing braces the flanges at {force}, so the web may sway.", force=symbol))
