"""Demands and steels that the rules do not cover, and when they are small enough to ignore."""

from collections.abc import Sequence
from operator import attrgetter

from nbr8800.base.demand import Demand
from nbr8800.base.steel import Steel
from nbr8800.base.trace import Edition, Note, note
from nbr8800.base.verdict import Findings
from nbr8800.checks.strengths import Strengths
from nbr8800.sections.case import Case

_MOST_FY = 450.0
_LEAST_FU_OVER_FY = {2008: 1.18, 2024: 1.15}
# The round-off of an analysis is no demand at all.
_ROUND_OFF = 1e-9
_TRUSS_SHAPES = ("L", "2L", "T")
_ACROSS = ("MxRd", "MyRd", "VyRd", "VxRd")
_FORCE = {name: attrgetter(name.replace("Rd", "Sd")) for name in (*_ACROSS, "NcRd", "TRd")}


def beyond_steels(steel: Steel, edition: Edition) -> Note | None:
    """Why the standard does not apply to `steel`, if it does not."""
    if steel.fy > _MOST_FY:
        return note("steel with fy = {fy:g} MPa, above 450 MPa", fy=steel.fy)
    least = _LEAST_FU_OVER_FY[edition]
    if steel.fu < least * steel.fy:
        ratio = steel.fu / steel.fy
        return note("steel with fu/fy = {ratio:.2f}, below {least:g}", ratio=ratio, least=least)
    return None


def uncovered_forces(strengths: Strengths, demands: Sequence[Demand], findings: Findings) -> None:
    """Report each force that has no resistance to be set against."""
    case, shares = strengths.case, {}
    for name in strengths.missing:
        if any(map(force := _FORCE[name], demands)):
            shares[name] = max(map(abs, map(force, demands))) / _first_yield(case, name)
    if not shares:
        return
    if case.section.shape in _TRUSS_SHAPES and all(d.secondary for d in demands):
        bending = sum(share for name, share in shares.items() if name in _ACROSS)
        if bending and _has_to_spare(bending, findings):
            shares = {name: share for name, share in shares.items() if name not in _ACROSS}
    for name, share in shares.items():
        report(case, strengths.missing[name], name.replace("Rd", "Sd"), share, findings)


def _has_to_spare(share: float, findings: Findings) -> bool:
    """Whether a truss member can take its secondary bending, elastically, on top of the rest.

    Practice ignores such bending. This screen is our own, and can only withhold that allowance.
    """
    used = [check.utilization for check in findings.checks.values() if check.kind == "strength"]
    if max(used, default=0.0) + share > 1:
        return False
    findings.assumptions.append(
        note(
            "No load acts across the member. Its secondary bending, as under its own weight, "
            "was ignored: that takes {share:.1f} % of the strength, which it has to spare.",
            share=100 * share,
        )
    )
    return True


def report(case: Case, why: Note, subject: str, share: float, findings: Findings) -> None:
    """List `why` as not covered, unless `subject` uses a negligible `share` of the strength."""
    unless_negligible(case.options.negligible, why, subject, share, findings)


def unless_negligible(
    allowed: float, why: Note, subject: str, share: float, findings: Findings
) -> None:
    """`report`, with the share that is `allowed`."""
    if share > max(allowed, _ROUND_OFF):
        findings.uncovered.append(why)
    elif share > _ROUND_OFF:
        findings.assumptions.append(
            note(
                "{subject} is outside the rules, and was ignored as negligible: "
                "{share:.1f} % of the strength, within the {limit:g} % allowed.",
                subject=subject,
                share=100 * share,
                limit=100 * allowed,
            )
        )


def _first_yield(case: Case, name: str) -> float:
    """The force that brings the elastic stress to its design limit, as a yardstick only."""
    section = case.section
    σ = case.fy / case.γa1
    if name in ("MxRd", "MyRd") and section.shape == "L":
        # An angle also bends about its weak, skew axis, whose far fibres are about half a leg away.
        return σ * min(section.Wx, section.Wy, section.Imin / (min(section.d, section.b) / 2))
    thickest = (
        section.d / 2 if section.shape == "rod" else max(section.tw, section.tf, section.tf_bottom)
    )
    return (
        σ
        * {
            "NcRd": section.A,
            "MxRd": section.Wx,
            "MyRd": section.Wy,
            "VyRd": 0.6 * section.d * section.tw * 2 / 3,
            "VxRd": 0.6 * section.b * section.tf * 2 / 3,
            "TRd": 0.6 * section.J / (section.b / 2 if section.shape == "RHS" else thickest),
        }[name]
    )
