"""Every check that a member's demands call for, and what had to be assumed for it."""

from collections.abc import Sequence
from math import isfinite

from nbr8800.base.demand import Demand
from nbr8800.base.trace import BadValue, note
from nbr8800.base.verdict import Findings, Verdict
from nbr8800.checks import remarks, scope
from nbr8800.checks.envelope import check_strength
from nbr8800.checks.local_checks import check_concentrated
from nbr8800.checks.member_data import MemberData
from nbr8800.checks.strengths import Strengths
from nbr8800.connections.checks import PINNED_UP_TO, connection_checks, end_forces, end_moments
from nbr8800.connections.connection import Connection
from nbr8800.connections.net_section import length_check
from nbr8800.limit_states import single_angle, slenderness
from nbr8800.limit_states.built_up import spacer_check
from nbr8800.limit_states.stability import CB_CAP_2008
from nbr8800.limit_states.stiffeners import stiffener_checks


def check_member(member: MemberData, normal: Strengths, demands: Sequence[Demand]) -> Verdict:
    """The verdict on `member`, whose resistances in normal combinations are `normal`."""
    findings = Findings()
    concentrated, exceptional = _surveyed(demands)
    groups = [(normal, demands)]
    if exceptional:
        groups = [
            (normal, [d for d in demands if not d.exceptional]),
            (Strengths(member, exceptional=True), [d for d in demands if d.exceptional]),
        ]
    for strengths, group in groups:
        if not group:
            continue
        check_strength(strengths, group, findings)
        scope.uncovered_forces(strengths, group, findings)
        if concentrated:
            check_concentrated(member, strengths, group, findings)
        if member.connection:
            _connection(strengths, member.connection, member.length, group, findings)
    if "tension" in findings.checks:
        _tension(member, normal, findings)
    if "compression" in findings.checks:
        _compression(member, normal, findings)
    remarks.recommendation(findings)
    if "bending_x" in findings.checks:
        _bending(member, normal, demands, findings)
    _web_details(member, normal, concentrated, findings)
    if findings.checks and not member.connection:
        findings.assumptions.append(remarks.NO_CONNECTION)
    _steel(member, normal, findings)
    return findings.verdict()


def _surveyed(demands: Sequence[Demand]) -> tuple[bool, bool]:
    """Whether any has a concentrated force, and whether any is exceptional. Bad ones raise."""
    concentrated = exceptional = False
    for d in demands:
        if d.NtSd < 0.0 or not isfinite(
            d.NtSd + d.NcSd + d.MxSd + d.MySd + d.VySd + d.VxSd + d.TSd + d.FSd + d.RSd
        ):
            raise BadValue(note("forces must be finite numbers, and NtSd must not be negative"))
        if d.FSd or d.RSd:
            concentrated = True
        if d.exceptional:
            exceptional = True
    return concentrated, exceptional


def _tension(member: MemberData, strengths: Strengths, findings: Findings) -> None:
    case, combination = strengths.case, findings.checks["tension"].combination
    if not member.pretensioned:
        findings.add(
            slenderness.in_tension(
                case, strengths.lengths, member.spacers and strengths.spacers, combination
            )
        )
    if member.connection:
        if member.Ct is None and (length := length_check(case, member.connection, combination)):
            findings.add(length)
    elif strengths.threaded:
        if member.threaded is None:
            findings.assumptions.append(note("The rod is threaded at its ends."))
    else:
        if member.An is None:
            findings.assumptions.append(remarks.NO_HOLES)
        if member.Ct is None:
            findings.assumptions.append(remarks.assumed_ct(strengths.Ct))


def _compression(member: MemberData, strengths: Strengths, findings: Findings) -> None:
    case, lengths, check = strengths.case, strengths.lengths, findings.checks["compression"]
    slender = slenderness.in_compression(case, lengths, check.combination)
    if slender.fails:
        findings.checks[slender.id] = slender
    else:
        findings.add(slender)
    flanged = member.section.shape in ("I", "U")
    findings.assumptions += remarks.of_lengths(member.Lx, member.Ly, member.Lz, lengths, flanged)
    if case.section.shape == "L":
        if member.angle_ends is None:
            findings.assumptions.append(
                note(
                    "The angle's connection is not described: it takes its least resistance, "
                    "by one leg (welded, or with two bolts in line) or by both."
                )
            )
        joint = member.connection
        why = single_angle.beyond_method(case, lengths, member.angle_ends)
        if joint and joint.holes and joint.holes.per_line < 2 and not joint.welds:
            why = note("an angle in compression held by a single bolt in line")
        if why:
            scope.report(case, why, "NcSd", check.utilization, findings)
    elif strengths.spacers and member.spacers:
        findings.add(spacer_check(case, lengths, member.length, member.spacers))
    elif strengths.spacers:
        findings.assumptions.append(
            note(
                "The spacers are not described: snug bolts at most {spacing:.0f} mm apart, "
                "the widest spacing allowed.",
                spacing=strengths.spacers.spacing,
            )
        )


def _bending(
    member: MemberData, strengths: Strengths, demands: Sequence[Demand], findings: Findings
) -> None:
    shape, assume = member.section.shape, findings.assumptions.append
    if shape == "U":
        assume(note("The channel is loaded through its shear centre, or held against twist."))
    parts = findings.checks["bending_x"].basis[0].parts
    if parts[-1].steps[-1].symbol != "MRd,FLT":
        return
    if member.Lb is None and any(demand.Lb is None and demand.MxSd for demand in demands):
        assume(remarks.NO_LB)
    if member.Cb is None and any(demand.Cb is None and demand.MxSd for demand in demands):
        assume(remarks.NO_CB)
    if shape in ("I", "U", "T", "2L"):
        assume(remarks.LOW_LOADS)
    if member.edition == 2008 and strengths.Cb > CB_CAP_2008:
        findings.warnings.append(note("Cb was limited to 3, as the 2008 edition requires."))


def _web_details(
    member: MemberData, strengths: Strengths, concentrated: bool, findings: Findings
) -> None:
    if not concentrated and (member.support.length or member.support.stiffeners):
        findings.warnings.append(note("The bearings were not checked: there is no FSd or RSd."))
    stiffeners = member.stiffeners
    if stiffeners is None:
        return
    if member.section.shape not in ("I", "U"):
        findings.warnings.append(
            note("Web stiffeners count in I and U sections only, and were ignored.")
        )
        return
    if stiffeners.spacing > member.length:
        findings.warnings.append(
            note(
                "The stiffeners are {spacing:g} m apart, more than the member's length.",
                spacing=stiffeners.spacing / 1000,
            )
        )
    if stiffeners.width is None:
        findings.assumptions.append(
            note("The stiffeners' plates are not described: they are taken to meet 5.4.3.1.3.")
        )
    elif findings.checks:
        findings.extend(stiffener_checks(strengths.case, stiffeners))
        if strengths.a is None:
            findings.warnings.append(
                note("The stiffeners do not meet 5.4.3.1.3, so the web was checked without them.")
            )


def _connection(
    strengths: Strengths,
    connection: Connection,
    length: float,
    demands: Sequence[Demand],
    findings: Findings,
) -> None:
    case, assume = strengths.case, findings.assumptions.append
    forces, raised = end_forces(connection, demands)
    findings.extend(connection_checks(case, connection, forces))
    if raised:
        assume(note("The connection was checked for the least design force, 45 kN (6.1.5.2)."))
    assume(
        note(
            "The connection is pinned and concentric. Only the member's side of it was checked: "
            "not the plate it joins, nor copes, nor the least edge distances."
        )
    )
    if connection.bolts and not connection.holes:
        assume(note("The end plate is stiff enough for no prying to act on the bolts."))
    Mx, My = end_moments(connection, length, demands)
    share = (Mx / case.section.Wx + My / case.section.Wy) / (case.fy / case.γa1)
    if share > PINNED_UP_TO:
        why = (
            note("a connection that carries a moment")
            if connection.carries_moment or any(d.end_moments for d in demands)
            else note("a connection that may carry a moment (if it is pinned, give Support simple)")
        )
        scope.report(case, why, "MSd", share, findings)
    if torsion := findings.checks.get("torsion"):
        scope.report(
            case, note("a connection that carries torsion"), "TSd", torsion.utilization, findings
        )


def _steel(member: MemberData, strengths: Strengths, findings: Findings) -> None:
    if why := scope.beyond_steels(member.steel, member.edition):
        ratios = [
            check.utilization for check in findings.checks.values() if check.kind == "strength"
        ]
        scope.report(
            strengths.case, why, f"fy = {member.steel.fy:g} MPa", max(ratios, default=1.0), findings
        )
