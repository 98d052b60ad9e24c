"""The patterns that are worst for members' strength, sought for many members at once.

Their forces are stacked in one table, and their effects in another. The arrays are named as in
`worst`.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, starmap

import numpy as np
from msgspec import Struct
from scipy.sparse import csr_array

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, expanded, indices
from ifccheck.analysis.frame.patterns.effects import PEAK, QUARTERS, Effects
from ifccheck.analysis.frame.patterns.worst import Pattern, gains, greatest, patterns_for
from ifccheck.analysis.frame.patterns.zones import at_supports
from nbr8800 import cb_one_flange_held


class Search(Struct, frozen=True, eq=False):
    """A member's forces, as stresses. Combinations that lift a span compress its free flange.

    `peak` is its greatest stress under the whole load, whether or not some effect takes it.
    """

    effects: Effects
    full: Array
    influence: Array
    peak: float
    lifts: bool

    @property
    def size(self) -> int:
        """About how many numbers it takes: its forces by group, by combination and by pattern."""
        first, (count, whole) = self.effects.first, self.full.shape
        diagrams = first[-1] - first[-1 - len(self.effects.lengths)]
        patterns = diagrams * (whole if self.lifts else 1)
        return int(self.influence.size + count * (whole + patterns))


class _Stack:
    """The effects of several members, as if of one. Each member's forces start at `rows`.

    Each set has its `owner`. It is `unbraced` if it is of an unbraced length, and each of its
    effects is then a `diagram`.
    """

    def __init__(self, searches: Sequence[Search]) -> None:
        every = [search.effects for search in searches]
        self.rows = rows = np.cumsum([0, *(len(search.full) for search in searches)])
        own = [effects.weights for effects in every]
        columns = np.concatenate([one.indices + at for one, at in zip(own, rows, strict=False)])
        starts = _chained([one.indptr for one in own])
        self.weights = csr_array(
            (np.concatenate([one.data for one in own]), columns, starts),
            (len(starts) - 1, rows[-1]),
        )
        self.first = _chained([effects.first for effects in every])
        counts = indices(len(effects.first) - 1 for effects in every)
        self.owner, number = expanded(counts)
        lengths = indices(len(effects.lengths) for effects in every)
        self.unbraced = number >= (counts - lengths)[self.owner]
        self.set_of = expanded(np.diff(self.first))[0]
        self.diagram = self.unbraced[self.set_of]
        self.lengths = [length for effects in every for length in effects.lengths]
        points = np.concatenate([effects.points for effects in every])
        self.points = points + rows[self.owner[self.unbraced], None]

    def first_greatest(self, merit: Array) -> Indices:
        """In each set, the first effect that has its greatest `merit` but for rounding."""
        worst = np.maximum.reduceat(merit, self.first[:-1])
        tied = np.flatnonzero(merit >= (worst - tol.TIED * np.abs(worst))[self.set_of])
        return tied[np.searchsorted(tied, self.first[:-1])]


def worst_for_strength(
    searches: Sequence[Search], factors: Array, *, fewest: bool
) -> list[list[Pattern]]:
    """For each member, a few patterns that give each set of effects its greatest value.

    With `fewest`, one pattern stands for another that does next to no more.
    """
    stack, whole = _Stack(searches), len(factors)
    full = np.concatenate([search.full for search in searches])
    influence = np.concatenate([search.influence for search in searches])
    bounds = _bounds(stack.weights, full, influence, factors)
    rows, values, each = _greatest_effects(stack, bounds, full, influence, factors)
    candidates = list(_candidates(searches, stack, rows, values, each, factors))
    counts = indices(len(columns) for columns, _empty in candidates)
    # The combinations, and then each member's own patterns; it fills up with the first combination.
    forces = np.hstack((full, full[:, :1].repeat(counts.max(), axis=1)))
    limits = pairwise(stack.rows.tolist())
    for search, (columns, empty), (start, end) in zip(searches, candidates, limits, strict=True):
        taken = search.influence @ (factors[columns] * empty).T
        forces[start:end, whole : whole + len(columns)] = search.full[:, columns] - taken

    slight = tol.SLIGHT_GAIN * np.array([search.peak for search in searches])
    scores = _scores(stack, rows[~stack.diagram[rows]], bounds, slight, forces)
    owner, scores = _with_free_flanges(searches, stack, scores, forces)
    best = scores.max(axis=1, keepdims=True)
    enough = ~gains(best, scores, slight[owner, None])
    wanting = ~enough[:, :whole].any(axis=1)
    if not fewest:
        enough = scores >= best - tol.TIED * np.abs(best)
    chosen = _fewest(enough[wanting, whole:], owner[wanting], len(searches))
    return [
        [(int(columns[at]), empty[at]) for at in own]
        for (columns, empty), own in zip(candidates, chosen, strict=True)
    ]


def _greatest_effects(
    stack: _Stack, bounds: Array, full: Array, influence: Array, factors: Array
) -> tuple[Indices, Array, Array]:
    """The greatest effect of each set, and every diagram; their greatest values and influence."""

    def worked_out(rows: Indices) -> tuple[Array, Array]:
        weights = stack.weights[rows]
        each = weights @ influence
        return greatest(weights @ full, each, factors), each

    # Few effects need be worked out: those whose bound reaches what the likeliest of their set has.
    least = worked_out(stack.first_greatest(bounds))[0].max(axis=1)
    least -= tol.TIED * np.abs(least)
    rows = np.flatnonzero(stack.diagram | (bounds >= least[stack.set_of]))
    values, each = worked_out(rows)
    merit = np.full(len(bounds), -np.inf)
    merit[rows] = values.max(axis=1)
    wanted = stack.diagram.copy()
    wanted[stack.first_greatest(merit)] = True
    at = np.flatnonzero(wanted[rows])
    return rows[at], values[at], each[at]


def _candidates(
    searches: Sequence[Search],
    stack: _Stack,
    rows: Indices,
    values: Array,
    influence: Array,
    factors: Array,
) -> Iterator[tuple[Indices, Mask]]:
    """Each member's patterns that give the effects `rows` the greatest of their `values`."""
    columns, empty = patterns_for(values, influence, factors)
    first = np.searchsorted(stack.owner[stack.set_of[rows]], np.arange(len(searches) + 1))
    for search, own in zip(searches, starmap(slice, pairwise(first.tolist())), strict=True):
        found = columns[own], empty[own]
        if search.lifts:
            # A lesser uplift may leave a whole span in the zone of its supports.
            more = _under_each(influence[own][stack.diagram[rows[own]]], factors)
            found = np.append(found[0], more[0]), np.concatenate((found[1], more[1]))
        yield _each_once(*found)


def _bounds(weights: csr_array, full: Array, influence: Array, factors: Array) -> Array:
    """What no pattern takes an effect past: its value with each of its forces at its own worst."""
    most = greatest(full, influence, factors)
    extremes = np.concatenate((most, most - 2 * full + influence @ factors.T))
    extremes += tol.BOUND_ROUNDING * np.abs(extremes).max()
    # A negative weight takes the greatest value of the opposite force.
    columns = weights.indices + len(full) * (weights.data < 0)
    shape = weights.shape[0], len(extremes)
    sizes = csr_array((np.abs(weights.data), columns, weights.indptr), shape)
    bounds: Array = np.ascontiguousarray((sizes @ extremes).T).max(axis=0)
    return bounds


def _under_each(influence: Array, factors: Array) -> tuple[Indices, Mask]:
    """The patterns that give some effects their greatest values, under every combination."""
    columns = np.flatnonzero(factors.any(axis=1))
    empty = np.unique(influence < 0, axis=0)
    loaded = np.repeat(factors[columns] > 0, len(empty), axis=0)
    return columns.repeat(len(empty)), np.tile(empty, (len(columns), 1)) & loaded


def _each_once(columns: Indices, empty: Mask) -> tuple[Indices, Mask]:
    """Without the patterns that repeat an earlier one."""
    packed = np.packbits(empty, axis=1)
    keys = zip(columns.tolist(), packed.view(f"V{packed.shape[1]}").ravel().tolist(), strict=True)
    first: dict[tuple[int, bytes], int] = {}
    kept = indices({first.setdefault(key, at): None for at, key in enumerate(keys)})
    return columns[kept], empty[kept]


def _scores(stack: _Stack, leading: Indices, bounds: Array, slight: Array, forces: Array) -> Array:
    """How each column of `forces` does by every set, with the real Cb.

    A score may come out lower where it is not enough in any case: an effect is left out if the
    `leading` one of its set gains on its bound.
    """
    reached = np.full(len(stack.owner), np.inf)
    reached[~stack.unbraced] = (stack.weights[leading] @ forces).max(axis=1)
    rows = np.flatnonzero(~gains(reached[stack.set_of], bounds, slight[stack.owner][stack.set_of]))
    scores = np.empty((len(reached), forces.shape[1]))
    first = np.searchsorted(rows, stack.first[:-1][~stack.unbraced])
    scores[~stack.unbraced] = np.maximum.reduceat(stack.weights[rows] @ forces, first)
    scores[stack.unbraced] = _over_Cb(stack, forces[stack.points])
    return scores


def _with_free_flanges(
    searches: Sequence[Search], stack: _Stack, scores: Array, forces: Array
) -> tuple[Indices, Array]:
    """The member of each row of scores; and the scores, with those of the supports' zones."""
    owner, more = stack.owner.tolist(), []
    for number, search in enumerate(searches):
        for flange in search.effects.free:
            own = forces[stack.rows[number] : stack.rows[number + 1]]
            zoned = at_supports(flange, own, scores[stack.unbraced & (stack.owner == number)])
            more += zoned
            owner += [number] * len(zoned)
    return indices(owner), np.vstack((scores, *more))


def _over_Cb(stack: _Stack, five: Array) -> Array:
    """Mmax/Cb by unbraced length and column, from the moments at its ends and quarter points."""
    five = five * np.array([length.sense for length in stack.lengths])[:, None, None]
    peak = np.maximum(five.max(axis=1), 0.0)
    over_Cb: Array = PEAK * peak + QUARTERS @ np.minimum(np.abs(five[:, 1:4]), peak[:, None])
    held = np.array([length.Cb == "held" for length in stack.lengths], dtype=bool)
    over_Cb[held] = peak[held]
    at_an_end = held[:, None] & (peak > 0) & (peak <= np.maximum(five[:, 0], five[:, 4]))
    moments = ((-five[:, point][at_an_end]).tolist() for point in (0, 4, 2))
    over_Cb[at_an_end] /= list(map(cb_one_flange_held, *moments))
    return over_Cb


def _fewest(enough: Mask, owner: Indices, count: int) -> list[list[int]]:
    """For each of `count` members, a few columns that between them are `enough` for its rows."""
    chosen: list[list[int]] = [[] for _member in range(count)]
    order = np.argsort(owner, kind="stable")
    enough, owner = enough[order], owner[order]
    while len(enough):
        members, first, at = np.unique(owner, return_index=True, return_inverse=True)
        columns = np.add.reduceat(enough, first, dtype=np.intp).argmax(axis=1)
        for member, column in zip(members.tolist(), columns.tolist(), strict=True):
            chosen[member].append(column)
        left = ~enough[np.arange(len(enough)), columns[at]]
        enough, owner = enough[left], owner[left]
    return chosen


def _chained(starts: Sequence[Indices]) -> Indices:
    """Where the rows of several tables start once those are joined, from where they do in each."""
    offsets = np.cumsum([0, *(own[-1] for own in starts)])
    return np.concatenate([[0], *(own[1:] + at for own, at in zip(starts, offsets, strict=False))])
