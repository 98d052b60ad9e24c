"""Directions in space and in plan."""

import math
from collections.abc import Sequence

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array
from ifccheck.geometry.affine import minus, unit
from ifccheck.model.body import Vector

Plan = tuple[float, float]

UP: Vector = (0.0, 0.0, 1.0)


def towards(start: Vector, end: Vector) -> Vector:
    return unit(minus(end, start))


def in_plan(direction: Sequence[float]) -> Plan | None:
    """The unit direction seen from above; None for a vertical one."""
    size = math.hypot(direction[0], direction[1])
    return (direction[0] / size, direction[1] / size) if size > tol.PLUMB else None


def degrees_from_x(direction: Vector) -> int:
    return round(math.degrees(math.atan2(direction[1], direction[0]))) % 360


def coplanar(one: Plan | None, other: Plan | None) -> bool:
    """Whether two members that meet lie in one vertical plane."""
    return not one or not other or abs(one[0] * other[1] - one[1] * other[0]) < tol.SAME_PLANE


def commonest(angles: Array, lengths: Array, period: float) -> int:
    """The first of the directions along which the greatest length (mm) lies.

    Each counts the others near it: bins of fixed angles would fill differently in a turned model.
    """
    angles = angles % period
    order = np.argsort(angles)
    around = np.concatenate([angles[order] + turn for turn in (-period, 0, period)])
    sums = np.append(0.0, np.cumsum(np.tile(lengths[order], 3)))
    low, high = (
        sums[np.searchsorted(around, angles + by)] for by in (-tol.SAME_HEADING, tol.SAME_HEADING)
    )
    return int(np.argmax(high - low > (high - low).max() - tol.TOUCH))
