"""Every check that a member's demands call for, and what had to be assumed for it."""

from collections.abc import Sequence
from functools import cache
from itertools import compress
from math import isfinite

from nbr8800.base.demand import Demand
from nbr8800.base.trace import BadValue, Note, note, outcome
from nbr8800.base.verdict import Findings, Verdict
from nbr8800.checks import scope
from nbr8800.checks.envelope import check_strength
from nbr8800.checks.local_checks import check_concentrated
from nbr8800.checks.member_data import MemberData
from nbr8800.checks.strengths import Strengths
from nbr8800.connections.checks import connection_checks, end_forces, end_moments
from nbr8800.connections.connection import Connection
from nbr8800.connections.net_section import length_check
from nbr8800.limit_states import single_angle, slenderness
from nbr8800.limit_states.buckling import Lengths
from nbr8800.limit_states.built_up import spacer_check
from nbr8800.limit_states.stability import CB_CAP_2008
from nbr8800.limit_states.stiffeners import stiffener_checks

_NO_CONNECTION = note("The end connections are not described, and were not checked.")
_NO_SWAY = note("K = 1: the ends do not sway, or the forces include that effect.")
_NO_LB = note("The compressed flange is unbraced over the whole length: Lb = L.")
_NO_CB = note("The moment diagram is not known: Cb = 1.")
_LOW_LOADS = note("Loads between the braces act at mid-depth or below it.")
_OFF_CENTRE = note(
    "Braces off the centroid let the member twist about their line. That buckling load, Nea, "
    "comes from stability theory (Timoshenko and Gere), and is not a clause of NBR 8800."
)
_NOT_COUNTED = note(
    "Braces off the centroid of an angle, or on a stem, do not count: the member buckles between "
    "the points where its twist is stopped."
)
_CENTRED = note(
    "Ly is less than Lz, and the braces between are taken to hold the centroid, not one flange."
)
# The share of the member's elastic moment that an analysis may leave at a pin.
_PINNED_UP_TO = 0.01


def check_member(member: MemberData, normal: Strengths, demands: Sequence[Demand]) -> Verdict:
    """The verdict on `member`, whose resistances in normal combinations are `normal`."""
    findings = Findings()
    groups: tuple[list[Demand], list[Demand]] = ([], [])
    concentrated = False
    for d in demands:
        if d.NtSd < 0 or not isfinite(
            d.NtSd + d.NcSd + d.MxSd + d.MySd + d.VySd + d.VxSd + d.TSd + d.FSd + d.RSd
        ):
            raise BadValue(note("forces must be finite numbers, and NtSd must not be negative"))
        groups[d.exceptional].append(d)
        concentrated = concentrated or bool(d.FSd or d.RSd)
    for exceptional, group in enumerate(groups):
        if not group:
            continue
        strengths = Strengths(member, exceptional=True) if exceptional else normal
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
    _recommendation(findings)
    if "bending_x" in findings.checks:
        _bending(member, normal, demands, findings)
    _web_details(member, normal, concentrated, findings)
    if findings.checks and not member.connection:
        findings.assumptions.append(_NO_CONNECTION)
    _steel(member, normal, findings)
    return findings.verdict()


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
            findings.assumptions.append(note("No holes: An is the gross area."))
        if member.Ct is None and strengths.Ct:
            findings.assumptions.append(
                note(
                    "The length of the connection is not known: Ct = {value:.2f}, for one leg.",
                    value=strengths.Ct,
                )
            )
        elif member.Ct is None:
            findings.assumptions.append(note("Every part of the section is connected: Ct = 1."))


def _compression(member: MemberData, strengths: Strengths, findings: Findings) -> None:
    case, lengths, check = strengths.case, strengths.lengths, findings.checks["compression"]
    slender = slenderness.in_compression(case, lengths, check.combination)
    if slender.fails:
        findings.checks[slender.id] = slender
    else:
        findings.add(slender)
    if whole := _unbraced(member.Lx is None, member.Ly is None, member.Lz is None):
        findings.assumptions.append(whole)
    if lengths.Kx == lengths.Ky == lengths.Kz == 1:
        findings.assumptions.append(_NO_SWAY)
    if braces := _line_of_braces(member, lengths):
        findings.assumptions.append(braces)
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


def _line_of_braces(member: MemberData, lengths: Lengths) -> Note | None:
    if member.Lx not in (None, lengths.Lx) or member.Ly not in (None, lengths.Ly):
        return _NOT_COUNTED
    if lengths.xa is not None or lengths.ya is not None:
        return _OFF_CENTRE
    return _CENTRED if lengths.Ly < lengths.Lz and member.section.shape in ("I", "U") else None


@cache
def _unbraced(*whole: bool) -> Note | None:
    if not any(whole):
        return None
    names = ", ".join(compress(("Lx", "Ly", "Lz"), whole))
    return note("Unbraced against buckling over the whole length: {lengths}.", lengths=names)


def _recommendation(findings: Findings) -> None:
    slender = findings.checks.get("slenderness")
    if slender and outcome(slender.utilization, slender.kind) == "warning":
        findings.warnings.append(
            note(
                "The slenderness, {value:.0f}, is above the {limit:g} that {clause} recommends.",
                value=slender.demand,
                limit=slender.resistance,
                clause=slender.clause,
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
        assume(_NO_LB)
    if member.Cb is None and any(demand.Cb is None and demand.MxSd for demand in demands):
        assume(_NO_CB)
    if shape in ("I", "U", "T", "2L"):
        assume(_LOW_LOADS)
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
    if share > _PINNED_UP_TO:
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
