"""The worst patterns, from the signs of the groups' influence.

A pattern is a combination with some groups left empty. Throughout, `full` has effects by
combination under the whole load, `influence` has them by group, and `factors` has each group's
factor, by combination and group.
"""

import math
from collections.abc import Iterable

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask

Pattern = tuple[int, Mask]
"""A combination's column, and the groups that are left empty."""

_TURNS = np.arange(16) * math.pi / 8
_DIRECTIONS = np.column_stack((np.cos(_TURNS), np.sin(_TURNS)))


def worst_for_movement(
    full: Array, influence: Array, factors: Array, *, whole: bool
) -> list[list[Pattern]]:
    """For each span, the patterns that move some station farthest, along two axes and between them.

    `full` and `influence` are by span, axis, station and column. Limits differ between the axes and
    between up and down, so there is a pattern for each, unless only the `whole` movement counts.
    """
    sizes = np.abs(influence).sum(axis=3).max(axis=2) + np.abs(full).max(axis=(2, 3))
    sideways = sizes[:, 1] > tol.SLIGHT_SIDEWAYS * sizes[:, 0]
    found: list[list[Pattern]] = [[] for _span in full]
    for among, ways in ((sideways, _DIRECTIONS), (~sideways, _DIRECTIONS[::8])):
        if len(spans := np.flatnonzero(among)):
            of, columns, empty = _farthest(full[spans], influence[spans], factors, ways, whole)
            for span, column, own in zip(spans[of].tolist(), columns.tolist(), empty, strict=True):
                found[span].append((column, own))
    return found


def _farthest(
    full: Array, influence: Array, factors: Array, ways: Array, whole: bool
) -> tuple[Indices, Indices, Mask]:
    """The patterns that count, of those for some `ways`: each one's span, column and groups."""
    count = len(full)
    plain, each = (
        (ways @ a.reshape(count, 2, -1)).reshape(-1, a.shape[3]) for a in (full, influence)
    )
    values = greatest(plain, each, factors)
    by_way = values.max(axis=1).reshape(count, len(ways), -1)
    worst, before = by_way.max(axis=2), plain.reshape(count, len(ways), -1).max(axis=2)
    chosen, spans = np.zeros(worst.shape, dtype=bool), np.arange(count)
    chosen[spans, _first_greatest(worst)] = True
    if not whole:
        for sense in (1, -1):
            chosen[spans, _first_greatest(worst * (sense * ways[:, 0] > 0))] = True
        chosen[:, :: max(len(ways) // 4, 1)] = True
    span, way = np.nonzero(chosen & gains(worst, before, tol.STILL / 10))
    rows = np.ravel_multi_index((span, way, _first_greatest(by_way[span, way])), by_way.shape)
    return span, *patterns_for(values[rows], each[rows], factors)


def distinct(patterns: Iterable[Pattern]) -> list[Pattern]:
    found = {(column, empty.tobytes()): (column, empty) for column, empty in patterns}
    return [found[key] for key in sorted(found) if b"\1" in key[1]]


def greatest(full: Array, influence: Array, factors: Array) -> Array:
    """Each effect under each combination, with every group that lessens it left empty."""
    # The groups of a case lie side by side and have the same factors, so they are summed first.
    first = np.flatnonzero(np.append(True, (factors[:, 1:] != factors[:, :-1]).any(axis=0)))
    by_case = factors.T[first]
    lessening = np.add.reduceat(np.minimum(influence, 0.0), first, axis=1)
    values: Array = full - lessening @ np.maximum(by_case, 0.0)
    if by_case.min() < 0:
        adding = np.add.reduceat(np.maximum(influence, 0.0), first, axis=1)
        values -= adding @ np.minimum(by_case, 0.0)
    return values


def patterns_for(values: Array, influence: Array, factors: Array) -> tuple[Indices, Mask]:
    """For each effect, the combination and the empty groups that give the greatest of `values`."""
    columns = _first_greatest(values)
    added = influence * factors[columns]
    # A span that makes next to no difference stays loaded, and out of the pattern's name.
    return columns, added < -tol.SLIGHT_INFLUENCE * np.abs(added).sum(axis=1, keepdims=True)


def gains(worst: Array, before: Array, least: Array | float) -> Mask:
    """Whether a pattern adds enough to an effect to be checked."""
    found: Mask = worst > np.maximum(before, 0.0) * (1 + tol.PATTERN_GAIN) + least
    return found


def _first_greatest(values: Array) -> Indices:
    """Of those that differ only by rounding, the first: a symmetric frame has many such."""
    most = values.max(axis=-1, keepdims=True)
    first: Indices = (values >= most - tol.TIED * np.abs(most)).argmax(axis=-1)
    return first
