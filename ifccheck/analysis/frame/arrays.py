"""Small tools for vectors, index arrays and connected sets."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifccheck.geometry.affine import minus, unit
from ifccheck.model.body import Vector

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Plan = tuple[float, float]
# An array of shapely geometries.
Shapes = NDArray[Any]

UP: Vector = (0.0, 0.0, 1.0)
# The sine of the angle within which two directions in plan count as one.
SAME_PLANE = 0.09
# Less than this (mm) is rounding, which changes as a model is moved or turned. Limits allow for
# it, because models are drawn to the same round figures.
HAIR = 0.05
_PARALLEL = 0.0031  # radians


def towards(start: Vector, end: Vector) -> Vector:
    return unit(minus(end, start))


def mean(points: Sequence[Sequence[float]]) -> Vector:
    x, y, z = (math.fsum(values) / len(points) for values in zip(*points, strict=True))
    return x, y, z


def in_plan(direction: Sequence[float]) -> Plan | None:
    """The unit direction seen from above; None for a vertical one."""
    size = math.hypot(direction[0], direction[1])
    return (direction[0] / size, direction[1] / size) if size > 0.03 else None


def coplanar(one: Plan | None, other: Plan | None) -> bool:
    """Whether two members that meet lie in one vertical plane."""
    return not one or not other or abs(one[0] * other[1] - one[1] * other[0]) < SAME_PLANE


def dots(a: Array, b: Array) -> Array:
    """The dot products of two lists of vectors, row by row."""
    products: Array = np.einsum("ij,ij->i", a, b)
    return products


def table(rows: Iterable[Sequence[float]], width: int = 3) -> Array:
    return np.array(list(rows), dtype=np.float64).reshape(-1, width)


def indices(values: Iterable[int]) -> Indices:
    return np.fromiter(values, dtype=np.intp)


def expanded(counts: Indices) -> tuple[Indices, Indices]:
    """Each index as many times as its count, and beside it 0, 1, 2... for each."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def commonest(angles: Array, lengths: Array, period: float) -> int:
    """The first of the directions along which the greatest length (mm) lies.

    Each counts the others near it: bins of fixed angles would fill differently in a turned model.
    """
    angles = angles % period
    order = np.argsort(angles)
    around = np.concatenate([angles[order] + turn for turn in (-period, 0, period)])
    sums = np.append(0.0, np.cumsum(np.tile(lengths[order], 3)))
    low, high = (sums[np.searchsorted(around, angles + by)] for by in (-_PARALLEL, _PARALLEL))
    return int(np.argmax(high - low > (high - low).max() - 1))


def groups(size: int, links: Iterable[tuple[int, int]]) -> list[int]:
    """For each of `size` items, the number of the set that `links` join it to."""
    pairs = np.array(list(links), dtype=np.intp).reshape(-1, 2)
    graph = coo_array((np.ones(len(pairs)), pairs.T), shape=(size, size))
    labels: list[int] = connected_components(graph, directed=False)[1].tolist() if size else []
    return labels
