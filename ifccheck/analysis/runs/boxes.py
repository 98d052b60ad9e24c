"""Which of many boxes overlap, found through a grid."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ifccheck.analysis.diagrams import Array

Indices = NDArray[np.intp]
Wanted = Callable[[Indices, Indices], NDArray[np.bool_]]

_CELL = 2000.0  # mm
_MOST_CELLS = 16  # to the side of a box
# Cells that share a key only cost time, since their boxes are then compared.
_HASH = np.array([1, 1_000_003, 1_000_036_000_099])


def overlapping(low: Array, high: Array, wanted: Wanted) -> tuple[Indices, Indices]:
    """Each pair of boxes that overlap and are `wanted`, once, the lesser index first."""
    count = len(low)
    cell = max(_CELL, float((high - low).max(initial=0.0)) / _MOST_CELLS)
    first, last = (np.floor(np.clip(side / cell, -1e15, 1e15)).astype(int) for side in (low, high))
    sides = last - first + 1
    cells = sides[:, 0] * sides[:, 1] * sides[:, 2]
    box = np.repeat(np.arange(count), cells)
    step = np.arange(len(box)) - (np.cumsum(cells) - cells)[box]
    keys = (first @ _HASH)[box]
    for axis in range(3):
        step, offset = np.divmod(step, sides[box, axis])
        keys += offset * _HASH[axis]
    order = np.argsort(keys, kind="stable")
    keys, box = keys[order], box[order]

    # Each box is compared with the next in its cell, then with the one after, and so on.
    found, rows, lag = [np.zeros(0, dtype=np.intp)], np.arange(len(box)), 1
    lows, highs = low.T.copy(), high.T.copy()
    while len(rows := rows[rows + lag < len(box)]):
        rows = rows[keys[rows] == keys[rows + lag]]
        a, b = box[rows], box[rows + lag]
        meet = a != b
        for least, most in zip(lows, highs, strict=True):
            meet &= (least[a] <= most[b]) & (least[b] <= most[a])
        a, b = a[meet], b[meet]
        found.append((a * count + b)[wanted(a, b)])
        lag += 1
    # Not np.unique, whose first call imports masked arrays and takes longer than all of this.
    pairs = np.sort(np.concatenate(found))
    return np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], max(count, 1))


def dots(a: Array, b: Array) -> Array:
    """The dot products of vectors along the last axis."""
    products: Array = np.einsum("...i,...i->...", a, b)
    return products
