"""From a member's workings to its public result: units converted, messages gathered."""

from functools import cache
from operator import attrgetter

from msgspec.structs import replace

import nbr14762
from ifccheck.base.cache import by_identity
from ifccheck.base.messages import _
from ifccheck.checking.member import exceeded
from ifccheck.model.body import Vector
from ifccheck.model.checked import Workings
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.labels import check_title, percent
from ifccheck.model.reason import Reason, main_first
from ifccheck.model.results import CheckResult, GradeResult, MemberResult, SectionResult, Suggestion
from ifccheck.model.standards import standard_of
from nbr8800 import Check, Resistance, Step

_SHOWN = {"N": ("kN", 1e-3), "N·mm": ("kN·m", 1e-6)}
_RESISTANCES = {"NtRd": 1e-3, "NcRd": 1e-3, "MxRd": 1e-6, "MyRd": 1e-6, "VyRd": 1e-3, "VxRd": 1e-3}
_is_provisional = attrgetter("provisional")


class ResultBuilder:
    """Makes the results of one run's members, which share the parts that they have in common."""

    def __init__(self) -> None:
        self._section = cache(_section)
        self._grade = cache(_grade)
        self._derived = by_identity(_derived)

    def result(self, workings: Workings, suggestion: Suggestion | None) -> MemberResult:
        """The result of one member, in the units of the JSON."""
        member, loading, checks = workings.member, workings.loading, workings.checks
        element, identity, inputs = member.element, member.identity, member.inputs
        assumptions = identity.assumptions + inputs.assumptions + loading.assumptions
        warnings = element.body.warnings + identity.warnings + inputs.warnings + loading.warnings
        grade, axis = identity.grade, element.body.axis
        if workings.status == "skipped":
            assumptions, warnings, grade = (), (), None
        spelled = loading.combinations
        named = [one.combination for one in checks if one.combination in spelled] if spelled else ()
        return MemberResult(
            entity_id=element.entity_id,
            global_id=element.global_id,
            ifc_class=element.ifc_class,
            name=element.name,
            status=workings.status,
            utilization=workings.utilization,
            governing=workings.governing,
            length=member.length and round(member.length, 3),
            section=self._section(workings.section) if workings.section else None,
            grade=self._grade(grade) if grade else None,
            resistances=_resistances(workings),
            checks=tuple(map(self._check, checks)),
            reasons=(*map(_failure, exceeded(checks)), *main_first(workings.reasons)),
            assumptions=tuple(dict.fromkeys(member.answers + assumptions + workings.assumptions)),
            warnings=tuple(dict.fromkeys(warnings + workings.warnings)),
            provisional=any(map(_is_provisional, checks)),
            combinations={name: spelled[name] for name in named},
            mark=element.mark,
            storey=element.storey,
            start=_rounded(axis.start) if axis else None,
            end=_rounded(axis.end) if axis else None,
            mass=workings.mass,
            suggestion=suggestion,
            standard=_standard(workings),
            composite=workings.composite,
            bars=tuple(bar.name for bar in member.inputs.bars),
        )

    def _check(self, check: Check) -> CheckResult:
        # An interaction builds on resistances that the other checks already spell out.
        basis = check.basis
        values = self._derived(basis[0]) if len(basis) == 1 else _by_symbol(check.steps)
        unit, factor = _SHOWN.get(check.unit) or (check.unit, 1.0)
        return CheckResult(
            check.id,
            check.clause,
            check.combination or None,
            check.demand * factor,
            check.resistance * factor,
            unit,
            check.utilization,
            check.provisional,
            check.kind,
            values,
        )


def _rounded(point: Vector) -> Vector:
    return round(point[0], 1) + 0.0, round(point[1], 1) + 0.0, round(point[2], 1) + 0.0


def _standard(workings: Workings) -> str | None:
    match = workings.section
    return standard_of(match.dimensions.shape) if match and workings.status != "skipped" else None


def _section(match: SectionMatch) -> SectionResult:
    size, section = match.dimensions, match.section
    area = section.A if section else None
    result = SectionResult(
        match.name, size.shape, match.source, size.d, size.b, area, size.tw, size.tf
    )
    if not isinstance(section, nbr14762.Section):
        return result
    own = {"series": section.series, "lip": section.D or None, "pair": section.pair}
    return replace(result, d=section.d, b=section.b, **own)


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
    for check in workings.checks if workings.composite else ():
        if check.id == "composite_bending":
            shown["MRd"] = check.resistance * 1e-6
    return shown


def _derived(resistance: Resistance) -> dict[str, float]:
    """The values that led to a resistance, through the limit state that governs it."""
    for part in resistance.parts:
        if part.value == resistance.value:
            return _by_symbol(part.steps + tuple(other.steps[-1] for other in resistance.parts))
    return _by_symbol(resistance.steps)


def _by_symbol(steps: tuple[Step, ...]) -> dict[str, float]:
    return {
        step.symbol: step.value * _SHOWN[step.unit][1] if step.unit in _SHOWN else step.value
        for step in steps
        if step.formula
    }


def _failure(check: Check) -> Reason:
    message = _(
        "{check}: {ratio} of the limit (clause {clause}).",
        check=check_title(check.id),
        ratio=percent(check.utilization),
        clause=check.clause,
    )
    return Reason(
        "exceeded", f"{message} {_('Provisional formula.')}" if check.provisional else message
    )
