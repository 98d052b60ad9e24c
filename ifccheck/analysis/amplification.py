"""The growth of a span's moments under its own compression."""

import math

import numpy as np

from ifccheck.analysis.diagrams import Array
from nbr8800 import Check, Edition, Step, b1, cm

# 2008 4.9.4 and 4.9.7; 2024 4.10.4 and 4.10.7.
NOTIONAL, SMALL_SWAY, MEDIUM_SWAY, REDUCED = 0.003, 1.1, 1.4, 0.8


def amplifiers(NSd: Array, Ne: float, M: Array, V: Array, between_ends: bool) -> Array:
    """B1 by combination; 1 where NSd reaches Ne, for `buckling_check` then fails the member.

    Cm is 1 unless the span buckles `between_ends` and has no transverse load.
    """
    unloaded = (V.max(axis=1) - V.min(axis=1) <= 1e-6 * abs(V[:, 0])) & between_ends
    rows = zip(NSd.tolist(), unloaded.tolist(), M[:, 0].tolist(), M[:, -1].tolist(), strict=True)
    return np.array(
        [
            b1(N, Ne, _end_moment_factor(first, last) if by_ends else 1.0) if Ne > N else 1.0
            for N, by_ends, first, last in rows
        ]
    )


def buckling_check(NSd: float, Ne: float, combination: str, edition: Edition) -> Check:
    """The failure of a bent member whose compression reaches Ne, where B1 has no value."""
    ratio = max(float(NSd / Ne), math.nextafter(1, 2))
    steps = (
        Step("NcSd", float(NSd), "N"),
        Step("Ne", Ne, "N"),
        Step("ratio", ratio, formula="{NcSd}/{Ne}"),
    )
    annex = "D" if edition == 2008 else "C"
    return Check("second_order", annex, combination, float(NSd), Ne, "N", ratio, steps=steps)


def _end_moment_factor(first: float, last: float) -> float:
    lesser, greater = sorted((first, last), key=abs)
    return cm(-lesser / greater) if greater else 1.0
