"""From a member's workings to its public result: units converted, messages gathered."""

from collections.abc import Sequence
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
_FACTORS = {unit: factor for unit, (_shown, factor) in _SHOWN.items()}
_RESISTANCES = {"NtRd": 1e-3, "NcRd": 1e-3, "MxRd": 1e-6, "MyRd": 1e-6, "VyRd": 1e-3, "VxRd": 1e-3}
_is_provisional = attrgetter("provisional")


class ResultBuilder:
    """Makes the results of one run's members, which share the parts that they have in common."""

    def __init__(self) -> None:
        self._section = cache(_section)
        self._grade = cache(_grade)
        self._derived = by_identity(_derived)
        self._once = cache(_once)
        # Rounding is slow, and members meet on the same grid lines and levels.
        self._rounded = cache(_rounded)

    def result(self, workings: Workings, suggestion: Suggestion | None) -> MemberResult:
        """The result of one member, in the units of the JSON."""
        member, loading, checks = workings.member, workings.loading, workings.checks
        element, identity, inputs = member.element, member.identity, member.inputs
        assumptions = identity.assumptions + inputs.assumptions + loading.assumptions
        warnings = element.body.warnings + identity.warnings + inputs.warnings + loading.warnings
        grade, axis = identity.grade, element.body.axis
        if workings.status == "skipped":
            assumptions, warnings, grade = (), (), None
        spelled, combinations = loading.combinations, {}
        for check in checks if spelled else ():
            if check.combination in spelled:
                combinations[check.combination] = spelled[check.combination]
        reasons = main_first(workings.reasons)
        if workings.status != "pass":
            reasons = (*map(_failure, exceeded(checks)), *reasons)
        # In the order of the fields: with so many names, the call takes four times as long.
        return MemberResult(
            element.entity_id,
            element.global_id,
            element.ifc_class,
            element.name,
            workings.status,
            workings.utilization,
            workings.governing,
            member.length and round(member.length, 3),
            self._section(workings.section) if workings.section else None,
            self._grade(grade) if grade else None,
            _resistances(workings),
            self._checks(checks),
            reasons,
            self._once(member.answers + assumptions + workings.assumptions),
            self._once(warnings + workings.warnings),
            any(map(_is_provisional, checks)),
            combinations,
            element.mark,
            element.storey,
            self._point(axis.start) if axis else None,
            self._point(axis.end) if axis else None,
            workings.mass,
            suggestion,
            standard=_standard(workings),
            bars=tuple(bar.name for bar in inputs.bars) if inputs.bars else (),
            composite=workings.composite,
        )

    def _checks(self, checks: tuple[Check, ...]) -> tuple[CheckResult, ...]:
        results = []
        for check in checks:
            # An interaction builds on resistances that the other checks already spell out.
            basis = check.basis
            values = self._derived(basis[0]) if len(basis) == 1 else _by_symbol(check.steps)
            unit, factor = _SHOWN.get(check.unit) or (check.unit, 1.0)
            results.append(
                CheckResult(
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
            )
        return tuple(results)

    def _point(self, point: Vector) -> Vector:
        rounded = self._rounded
        return rounded(point[0]), rounded(point[1]), rounded(point[2])


def _rounded(coordinate: float) -> float:
    return round(coordinate, 1) + 0.0


def _once(remarks: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(remarks))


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
    shown: dict[str, float | None] = {}
    for symbol, factor in _RESISTANCES.items():
        shown[symbol] = known[symbol].value * factor if symbol in known else None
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
            return _by_symbol([*part.steps, *[other.steps[-1] for other in resistance.parts]])
    return _by_symbol(resistance.steps)


def _by_symbol(steps: Sequence[Step]) -> dict[str, float]:
    values = {}
    for step in steps:
        if step.formula:
            unit = step.unit
            values[step.symbol] = step.value * _FACTORS[unit] if unit in _FACTORS else step.value
    return values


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
