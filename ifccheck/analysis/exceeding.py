"""Which sets of forces can govern: those that no other equals or exceeds in every respect."""

import numpy as np

from ifccheck.analysis.diagrams import Array, Indices


def unexceeded(table: Array, bounds: Indices | None = None) -> Indices:
    """The rows that no other of their group equals or exceeds in every column, the worst first.

    No value is negative. A group goes from its place in `bounds` to the next; or else all are one.
    """
    bounds = np.array([0, len(table)]) if bounds is None else bounds
    group = np.arange(len(bounds) - 1).repeat(bounds[1:] - bounds[:-1])
    greatest = np.maximum.reduceat(table, bounds[:-1])
    # In this order a row comes before any that it exceeds.
    order = np.lexsort((-(table / np.maximum(greatest, 1)[group]).sum(axis=1), group))
    columns = table.T[greatest.any(axis=0)].take(order, axis=1)
    limits = columns * (1 + 1e-9)
    waiting, kept = np.arange(len(table)), np.zeros(len(table), dtype=bool)
    while len(waiting):
        # The first that waits in each group is kept, and those that it covers wait no more.
        own = group[waiting]
        first = waiting[own.searchsorted(own)]
        kept[first] = True
        beyond = columns.take(waiting, axis=1) > limits.take(first, axis=1)
        waiting = waiting[np.logical_or.reduce(beyond)]
    return order[kept]
