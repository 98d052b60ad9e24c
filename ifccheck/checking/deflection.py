"""The deflection check, from the deflections that an analysis found."""

import math
from collections.abc import Sequence

from msgspec.structs import replace

from ifccheck.model.loading import Deflection, Loading
from nbr8800 import Check, Section, Step


def deflection_check(deflections: Sequence[Deflection]) -> Check:
    """The worst of `deflections`, each taken as the resultant of its two parts."""
    worst = max(deflections, key=lambda deflection: _resultant(deflection) / deflection.limit)
    total = _resultant(worst)
    return Check(
        id="deflection",
        clause=worst.clause,
        combination=worst.combination,
        demand=total,
        resistance=worst.limit,
        unit="mm",
        utilization=total / worst.limit,
        kind="deflection",
        provisional=worst.provisional,
        steps=(
            Step("δy", abs(worst.along_y), "mm"),
            Step("δx", abs(worst.along_x), "mm"),
            Step("δ", total, "mm", "√({δy}² + {δx}²)"),
            Step("δlim", worst.limit, "mm", worst.rule),
            Step("δ/δlim", total / worst.limit, "", "{δ}/{δlim}"),
        ),
    )


def for_section(loading: Loading, analysed: Section, other: Section) -> Loading:
    """The same forces on another section: its deflections follow its inertias."""
    if not loading.deflections:
        return loading
    by_y, by_x = analysed.Ix / other.Ix, analysed.Iy / other.Iy
    scaled = tuple(
        replace(one, along_y=one.along_y * by_y, along_x=one.along_x * by_x)
        for one in loading.deflections
    )
    return replace(loading, deflections=scaled)


def _resultant(deflection: Deflection) -> float:
    return math.hypot(deflection.along_y, deflection.along_x)
