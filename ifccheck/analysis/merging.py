"""Joining what several steps found for one member."""

from typing import TypeVar

from ifccheck.model.loading import Loading

_Item = TypeVar("_Item")


def merged(*parts: Loading) -> Loading:
    """All of `parts` as one. A check is kept at its worst, and a remark is made once."""
    first, *others = parts
    demands, deflections, diagrams = first.demands, first.deflections, first.diagrams
    checks, reasons = first.checks, first.reasons
    assumptions, warnings = first.assumptions, first.warnings
    inferred, combinations = dict(first.inferred), dict(first.combinations)
    for part in others:
        demands += part.demands
        deflections += part.deflections
        diagrams += part.diagrams
        inferred |= part.inferred
        checks += part.checks
        combinations |= part.combinations
        reasons += part.reasons
        assumptions += part.assumptions
        warnings += part.warnings
    if len(checks) > 1:
        rising = sorted(checks, key=lambda check: check.utilization)
        checks = tuple({check.id: check for check in rising}.values())
    return Loading(
        demands=_once(demands),
        deflections=_once(deflections),
        diagrams=diagrams,
        inferred=inferred,
        checks=checks,
        combinations=combinations,
        reasons=_once(reasons),
        assumptions=_once(assumptions),
        warnings=_once(warnings),
    )


def _once(items: tuple[_Item, ...]) -> tuple[_Item, ...]:
    return tuple(dict.fromkeys(items)) if len(items) > 1 else items
