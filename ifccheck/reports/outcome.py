"""From a member's workings to its public result: units converted, messages gathered."""

from ifccheck.i18n import _
from ifccheck.labels import clause_text, percent
from ifccheck.model.body import Vector
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.reason import Reason
from ifccheck.reports.check_titles import check_title
from ifccheck.results import CheckResult, GradeResult, MemberResult, SectionResult, Suggestion
from ifccheck.run import Workings
from ifccheck.verdict import exceeded
from nbr8800 import Check, Resistance, Step

_SHOWN_UNITS = {"N": "kN", "N·mm": "kN·m"}
_FACTORS = {"N": 1e-3, "N·mm": 1e-6}
_RESISTANCES = {"NtRd": 1e-3, "NcRd": 1e-3, "MxRd": 1e-6, "MyRd": 1e-6, "VyRd": 1e-3, "VxRd": 1e-3}


def member_result(workings: Workings, suggestion: Suggestion | None) -> MemberResult:
    """The result of one member, in the units of the JSON."""
    member, loading = workings.member, workings.loading
    element = member.element
    skipped = workings.status == "skipped"
    stages = () if skipped else (member.identity, member.inputs, loading, workings)
    warnings = [*(() if skipped else element.body.warnings)]
    warnings += [warning for stage in stages for warning in stage.warnings]
    axis = element.body.axis
    return MemberResult(
        entity_id=element.entity_id,
        global_id=element.global_id,
        ifc_class=element.ifc_class,
        name=element.name,
        status=workings.status,
        utilization=workings.utilization,
        governing=workings.governing,
        length=member.length and round(member.length, 3),
        section=workings.section and _section(workings.section),
        grade=None if skipped or not member.identity.grade else _grade(member.identity.grade),
        resistances=_resistances(workings),
        checks=tuple(map(_check, workings.checks)),
        reasons=(*map(_failure, exceeded(workings.checks)), *workings.reasons),
        assumptions=tuple(dict.fromkeys(text for stage in stages for text in stage.assumptions)),
        warnings=tuple(dict.fromkeys(warnings)),
        provisional=any(check.provisional for check in workings.checks),
        combinations={
            check.combination: loading.combinations[check.combination]
            for check in workings.checks
            if check.combination in loading.combinations
        },
        mark=element.mark,
        storey=element.storey,
        start=axis and _rounded(axis.start),
        end=axis and _rounded(axis.end),
        mass=workings.mass,
        suggestion=suggestion,
    )


def _rounded(point: Vector) -> Vector:
    return round(point[0], 1) + 0.0, round(point[1], 1) + 0.0, round(point[2], 1) + 0.0


def _section(match: SectionMatch) -> SectionResult:
    size = match.dimensions
    area = match.section.A if match.section else None
    return SectionResult(
        match.name, size.shape, match.source, size.d, size.b, area, size.tw, size.tf
    )


def _grade(match: GradeMatch) -> GradeResult:
    return GradeResult(match.steel.name, match.steel.fy, match.steel.fu, match.source)


def _resistances(workings: Workings) -> dict[str, float | None] | None:
    if workings.design is None:
        return None
    known = workings.design.resistances()
    shown = {
        symbol: known[symbol].value * factor if symbol in known else None
        for symbol, factor in _RESISTANCES.items()
    }
    if "TRd" in known:
        shown["TRd"] = known["TRd"].value * 1e-6
    return shown


def _check(check: Check) -> CheckResult:
    factor = _FACTORS.get(check.unit, 1.0)
    # An interaction builds on resistances that the other checks already spell out.
    values = _derived(check.basis[0]) if len(check.basis) == 1 else _by_symbol(check.steps)
    return CheckResult(
        id=check.id,
        clause=check.clause,
        combination=check.combination or None,
        demand=check.demand * factor,
        resistance=check.resistance * factor,
        unit=_SHOWN_UNITS.get(check.unit, check.unit),
        utilization=check.utilization,
        provisional=check.provisional,
        values=values,
    )


def _derived(resistance: Resistance) -> dict[str, float]:
    """The values that led to a resistance, through the limit state that governs it."""
    for part in resistance.parts:
        if part.value == resistance.value:
            return _by_symbol(part.steps + tuple(other.steps[-1] for other in resistance.parts))
    return _by_symbol(resistance.steps)


def _by_symbol(steps: tuple[Step, ...]) -> dict[str, float]:
    return {
        step.symbol: step.value * _FACTORS[step.unit] if step.unit in _FACTORS else step.value
        for step in steps
        if step.formula
    }


def _failure(check: Check) -> Reason:
    message = _(
        "{check}: {ratio} of the limit (clause {clause}).",
        check=check_title(check.id),
        ratio=percent(check.utilization),
        clause=clause_text(check.clause),
    )
    return Reason(
        "exceeded", f"{message} {_('Provisional formula.')}" if check.provisional else message
    )
