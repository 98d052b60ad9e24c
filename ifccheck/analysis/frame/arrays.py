"""Small tools for lists of points, index arrays and connected sets."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifccheck.model.body import Vector

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
# An array of shapely geometries.
Shapes = NDArray[Any]
K = TypeVar("K")
T = TypeVar("T")

NO_ROWS: Indices = np.zeros(0, dtype=np.intp)


def mean(points: Sequence[Sequence[float]]) -> Vector:
    x, y, z = (math.fsum(values) / len(points) for values in zip(*points, strict=True))
    return x, y, z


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


def groups(size: int, links: Iterable[Sequence[int]]) -> list[int]:
    """For each of `size` items, the number of the set that `links` join it to."""
    pairs = np.array(list(links), dtype=np.intp).reshape(-1, 2)
    graph = coo_array((np.ones(len(pairs)), pairs.T), shape=(size, size))
    labels: list[int] = connected_components(graph, directed=False)[1].tolist() if size else []
    return labels


def grouped(pairs: Iterable[tuple[K, T]]) -> defaultdict[K, list[T]]:
    """The values under each key, both in the order that they come."""
    found = defaultdict(list)
    for key, value in pairs:
        found[key].append(value)
    return found


def connected(items: Sequence[T], links: Iterable[Sequence[int]]) -> list[list[T]]:
    """The sets of `items` that `links`, between their positions, join."""
    return list(grouped(zip(groups(len(items), links), items, strict=True)).values())
