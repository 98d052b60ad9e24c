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
from ifccheck.analysis.frame.patterns.effects import PEAK, QUARTERS, Effects, Unbraced
from ifccheck.analysis.frame.patterns.zones import at_supports
from nbr8800 import cb_one_flange_held

Pattern = tuple[int, Mask]
"""A combination's column, and the groups that are left empty."""

_TURNS = np.arange(16) * math.pi / 8
_DIRECTIONS = np.column_stack((np.cos(_TURNS), np.sin(_TURNS)))


def worst_for_strength(
    effects: Effects, full: Array, influence: Array, factors: Array, *, fewest: bool, lifts: bool
) -> list[Pattern]:
    """A few patterns that give each set of effects its greatest value. Forces come as stresses.

    With `fewest`, one pattern stands for another that does next to no more. A combination
    that `lifts` a span compresses its free flange there.
    """
    weights, first = effects.weights, effects.first
    count = len(first) - 1 - len(effects.lengths)
    plain, each = weights @ full, weights @ influence
    values = _greatest(plain, each, factors)
    # For each set, the first of its greatest effects; for an unbraced length, every diagram.
    merit = values[: first[count]].max(axis=1)
    worst = np.repeat(np.maximum.reduceat(merit, first[:count]), np.diff(first[: count + 1]))
    tied = np.flatnonzero(merit >= worst - tol.TIED * np.abs(worst))
    rows = np.append(tied[np.searchsorted(tied, first[:count])], np.arange(first[count], first[-1]))
    columns, empty = _patterns(values[rows], each[rows], factors)
    if effects.free and lifts:
        # A lesser uplift may leave a whole span in the zone of its supports.
        more = _under_each(each[first[count] :], factors)
        columns, empty = np.append(columns, more[0]), np.concatenate((empty, more[1]))

    # How each of those patterns, and each combination, does by every set, with the real Cb.
    forces = np.concatenate((full[:, columns] - influence @ (factors[columns] * empty).T, full), 1)
    scores = np.maximum.reduceat(weights @ forces, first[:-1])
    if effects.lengths:
        scores[count:] = _over_Cb(effects.lengths, forces[effects.points])
    for flange in effects.free:
        scores = np.vstack((scores, *at_supports(flange, forces, scores[count:])))
    best = scores.max(axis=1, keepdims=True)
    enough = ~_gains(best, scores, tol.SLIGHT_GAIN * np.abs(full).max())
    wanting = ~enough[:, len(columns) :].any(axis=1)
    if not fewest:
        enough = scores >= best - tol.TIED * np.abs(best)
    return [(int(columns[at]), empty[at]) for at in _fewest(enough[wanting, : len(columns)])]


def worst_for_movement(
    full: Array, influence: Array, factors: Array, *, whole: bool
) -> list[Pattern]:
    """The patterns that move some station farthest, each way along two axes and between them.

    `full` and `influence` are by axis, station and column. Limits differ between the axes and
    between up and down, so there is a pattern for each, unless only the `whole` movement counts.
    """
    sizes = np.abs(influence).sum(axis=2).max(axis=1) + np.abs(full).max(axis=(1, 2))
    ways = _DIRECTIONS if sizes[1] > tol.SLIGHT_SIDEWAYS * sizes[0] else _DIRECTIONS[::8]
    plain, each = ((ways @ a.reshape(2, -1)).reshape(-1, a.shape[2]) for a in (full, influence))
    values = _greatest(plain, each, factors)
    by_way = values.max(axis=1).reshape(len(ways), -1)
    worst, before = by_way.max(axis=1), plain.reshape(len(ways), -1).max(axis=1)
    chosen = np.zeros(len(ways), dtype=bool)
    chosen[_first_greatest(worst)] = True
    if not whole:
        chosen[_first_greatest(worst * (np.outer((1, -1), ways[:, 0]) > 0))] = True
        chosen[:: max(len(ways) // 4, 1)] = True
    way = np.flatnonzero(chosen & _gains(worst, before, tol.STILL / 10))
    rows = way * by_way.shape[1] + _first_greatest(by_way[way])
    columns, empty = _patterns(values[rows], each[rows], factors)
    return list(zip(columns.tolist(), empty, strict=True))


def distinct(patterns: Iterable[Pattern]) -> list[Pattern]:
    found = {(column, empty.tobytes()): (column, empty) for column, empty in patterns}
    return [found[key] for key in sorted(found) if b"\1" in key[1]]


def _greatest(full: Array, influence: Array, factors: Array) -> Array:
    """Each effect under each combination, with every group that lessens it left empty."""
    greatest: Array = full - np.minimum(influence, 0.0) @ np.maximum(factors.T, 0.0, order="C")
    if factors.min() < 0:
        greatest -= np.maximum(influence, 0.0) @ np.minimum(factors.T, 0.0)
    return greatest


def _patterns(greatest: Array, influence: Array, factors: Array) -> tuple[Indices, Mask]:
    """For each effect, the combination and the empty groups that give its `greatest` value."""
    columns = _first_greatest(greatest)
    added = influence * factors[columns]
    # A span that makes next to no difference stays loaded, and out of the pattern's name.
    return columns, added < -tol.SLIGHT_INFLUENCE * np.abs(added).sum(axis=1, keepdims=True)


def _under_each(influence: Array, factors: Array) -> tuple[Indices, Mask]:
    """The patterns that give some effects their greatest values, under every combination."""
    columns = np.flatnonzero(factors.any(axis=1))
    empty = np.unique(influence < 0, axis=0)
    loaded = np.repeat(factors[columns] > 0, len(empty), axis=0)
    return columns.repeat(len(empty)), np.tile(empty, (len(columns), 1)) & loaded


def _first_greatest(values: Array) -> Indices:
    """Of those that differ only by rounding, the first: a symmetric frame has many such."""
    greatest = values.max(axis=-1, keepdims=True)
    first: Indices = (values >= greatest - tol.TIED * np.abs(greatest)).argmax(axis=-1)
    return first


def _gains(worst: Array, before: Array, least: float) -> Mask:
    gains: Mask = worst > np.maximum(before, 0.0) * (1 + tol.PATTERN_GAIN) + least
    return gains


def _fewest(enough: Mask) -> list[int]:
    """A few columns that, between them, are `enough` for every row."""
    chosen = []
    while len(enough):
        chosen.append(int(enough.sum(axis=0).argmax()))
        enough = enough[~enough[:, chosen[-1]]]
    return chosen


def _over_Cb(lengths: list[Unbraced], five: Array) -> Array:
    """Mmax/Cb by unbraced length and column, from the moments at its ends and quarter points."""
    five = five * np.array([length.sense for length in lengths])[:, None, None]
    peak = np.maximum(five.max(axis=1), 0.0)
    over_Cb: Array = PEAK * peak + QUARTERS @ np.minimum(np.abs(five[:, 1:4]), peak[:, None])
    for at in (at for at, length in enumerate(lengths) if length.Cb == "held"):
        moments = zip(*(-five[at, [0, 4, 2]]).tolist(), peak[at].tolist(), strict=True)
        over_Cb[at] = [
            M / cb_one_flange_held(Ma, Mb, Mc) if 0 < M <= -min(Ma, Mb) else M
            for Ma, Mb, Mc, M in moments
        ]
    return over_Cb
