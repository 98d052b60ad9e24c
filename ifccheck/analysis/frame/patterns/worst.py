"""The worst patterns, from the signs of the groups' influence.

A pattern is a combination with some groups left empty. Throughout, `full` has effects by
combination under the whole load, `influence` has them by group, and `factors` has each group's
factor, by combination and group.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask
from ifccheck.analysis.frame.patterns.effects import PEAK, QUARTERS, Effects, Unbraced
from nbr8800 import cb_one_flange_held

Pattern = tuple[int, Mask]
"""A combination's column, and the groups that are left empty."""

_TURNS = np.arange(16) * math.pi / 8
_DIRECTIONS = np.column_stack((np.cos(_TURNS), np.sin(_TURNS)))


def worst_for_strength(
    effects: Effects,
    full: Array,
    influence: Array,
    factors: Array,
    *,
    keep_axial: Array | None,
    fewest: bool,
) -> Iterator[Pattern]:
    """A few patterns that give each set of effects its greatest value. Forces come as stresses.

    `keep_axial` is what to add to the influence where compression adds to bending. With
    `fewest`, one pattern stands for another that does next to no more.
    """
    weights = effects.weights
    plain, each = weights @ full, weights @ influence
    if keep_axial is not None:
        each[effects.compressive] += weights[effects.compressive] @ keep_axial
    values, column, empty = _greatest(plain, each, factors)
    first, count = effects.first, len(effects.first) - 1 - len(effects.lengths)
    # For each set, the first of its greatest effects; for an unbraced length, by its real Cb.
    merit, sizes = values[: first[count]], np.diff(first[: count + 1])
    worst = np.maximum.reduceat(merit, first[:count])
    tied = np.flatnonzero(merit >= np.repeat(worst - tol.TIED * np.abs(worst), sizes))
    rows = np.append(tied[np.searchsorted(tied, first[:count])], np.arange(first[count], first[-1]))
    taken = (factors[column[rows]] * empty[rows]).T
    # How each of those patterns, and each combination, does by every set.
    forces = np.concatenate((full[:, column[rows]] - influence @ taken, full), axis=1)
    sums = np.concatenate((plain[:, column[rows]] - each @ taken, plain), axis=1)
    scores = np.concatenate(
        (
            np.maximum.reduceat(sums[: first[count]], first[:count]),
            _over_Cb(effects.lengths, forces[effects.points]),
        )
    )
    best = scores.max(axis=1, keepdims=True)
    enough = ~_gains(best, scores, tol.SLIGHT_GAIN * np.abs(full).max())
    wanting = ~enough[:, len(rows) :].any(axis=1)
    if not fewest:
        enough = scores >= best - tol.TIED * np.abs(best)
    for row in rows[_fewest(enough[wanting, : len(rows)])].tolist():
        yield int(column[row]), empty[row]


def worst_for_movement(
    full: Array, influence: Array, factors: Array, *, whole: bool
) -> Iterator[Pattern]:
    """The patterns that move some station farthest, each way along two axes and between them.

    `full` and `influence` are by axis, station and column. Limits differ between the axes and
    between up and down, so there is a pattern for each, unless only the `whole` movement counts.
    """
    sizes = np.abs(influence).sum(axis=2).max(axis=1) + np.abs(full).max(axis=(1, 2))
    ways = _DIRECTIONS if sizes[1] > tol.SLIGHT_GAIN * sizes[0] else _DIRECTIONS[::8]
    plain, each = ((ways @ a.reshape(2, -1)).reshape(-1, a.shape[2]) for a in (full, influence))
    values, column, empty = _greatest(plain, each, factors)
    values = values.reshape(len(ways), -1)
    worst, before = values.max(axis=1), plain.reshape(len(ways), -1).max(axis=1)
    gains = _gains(worst, before, tol.STILL / 10)
    chosen = {_first_greatest(worst)}
    if not whole:
        chosen |= {_first_greatest(worst * (sign * ways[:, 0] > 0)) for sign in (1, -1)}
        chosen |= set(range(0, len(ways), max(len(ways) // 4, 1)))
    for way in chosen:
        if gains[way]:
            row = way * values.shape[1] + _first_greatest(values[way])
            yield int(column[row]), empty[row]


def distinct(patterns: Iterable[Pattern]) -> list[Pattern]:
    found = {(column, empty.tobytes()): (column, empty) for column, empty in patterns}
    return [found[key] for key in sorted(found) if found[key][1].any()]


def _greatest(full: Array, influence: Array, factors: Array) -> tuple[Array, Indices, Mask]:
    """For each effect: its greatest value, and the combination and empty groups that give it."""
    size = np.abs(influence)
    # A span that makes next to no difference stays loaded, and out of the pattern's name.
    slight = size < (tol.SLIGHT_INFLUENCE * size.sum(axis=1))[:, None]
    size[slight] = influence[slight] = 0.0
    values = full + (size @ np.abs(factors).T - influence @ factors.T) / 2
    greatest = values.max(axis=1)
    column = (values >= (greatest - tol.TIED * np.abs(greatest))[:, None]).argmax(axis=1)
    return greatest, column, influence * factors[column] < 0


def _first_greatest(values: Array) -> int:
    """Of those that differ only by rounding, the first: a symmetric frame has many such."""
    greatest = values.max()
    return int((values >= greatest - tol.TIED * abs(greatest)).argmax())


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
