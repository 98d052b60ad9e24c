"""The live loads, in groups that come and go as one. Each group is one more load case to solve.

As a rule a group is one span or bay. Where there are too many of those, bays that are far apart
share a group: a member feels the nearest of them, and the pattern is still one that can occur.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence

import numpy as np
from msgspec import Struct
from scipy.spatial import KDTree

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, connected, grouped, indices
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.patterns.spans import Spans
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.runs.solving.patterns import comes_and_goes
from ifccheck.model.analysis_model import LoadCase

SIMPLE = -1


class Groups(Struct, frozen=True, eq=False):
    """`loads` has each group's share of the load case `case`, and `number` says which share.

    `units` are the bars that are loaded as one, about their `centres`, each in the share
    `of_unit`. The share `SIMPLE` has all that reaches nothing continuous. `of_bar` is by bar.
    Under the height `repeats`, a column may carry several floors of one group.
    """

    loads: tuple[LoadCase, ...]
    case: Indices
    number: Indices
    units: list[list[int]]
    centres: Array
    of_unit: Indices
    of_bar: Indices
    repeats: float


def live_groups(
    cases: Sequence[LoadCase], spans: Spans, bars: Bars, parts: Sequence[Part]
) -> Groups | None:
    """None if no pattern can be worse than the whole load, or than none of it."""
    live = [column for column, case in enumerate(cases) if comes_and_goes(case.action)]
    loaded = sorted({load.bar for column in live for load in cases[column].loads})
    on = grouped((spans.of_bar[b], b) for b in loaded if spans.of_bar[b][0] in spans.patterned)
    if not on:
        return None
    most = min(max(tol.PATTERN_WORK // len(bars), tol.FEWEST_GROUPS), tol.MOST_GROUPS)
    units = _joined((spans.unit(span), own) for span, own in on.items())
    if len(units) > most:
        units = _joined((spans.bay(span), own) for span, own in on.items())
    middles = bars.positions[bars.nodes].mean(axis=1)
    centres = np.array([middles[own].mean(axis=0) for own in units])
    of_unit, repeats = np.arange(len(units)), -np.inf
    pieces = grouped((parts[bars.member[own[0]]].piece, n) for n, own in enumerate(units))
    for own in pieces.values() if len(units) > most else ():
        of_unit[own] = np.arange(len(own))
        if len(own) > most:
            stacks = sorted(_stacks(centres[own]), key=min)
            of_unit[own] = _shared(centres[own], stacks, most)
            lower = [own[unit] for stack in stacks for unit in stack[: -tol.PATTERN_FLOORS]]
            repeats = centres[lower, 2].max(initial=repeats)
    of_bar = np.full(len(bars), SIMPLE)
    of_bar[np.concatenate(units)] = np.repeat(of_unit, [len(own) for own in units])
    share = of_bar.tolist()
    found = grouped(((c, share[load.bar]), load) for c in live for load in cases[c].loads)
    keys = sorted(found)
    loads = tuple(LoadCase(cases[c].name, cases[c].action, tuple(found[c, n])) for c, n in keys)
    case, number = (indices(column) for column in zip(*keys, strict=True))
    return Groups(loads, case, number, units, centres, of_unit, of_bar, repeats)


def _joined(spans: Iterable[tuple[Hashable, list[int]]]) -> list[list[int]]:
    return [[bar for own in alike for bar in own] for alike in grouped(spans).values()]


def _shared(centres: Array, stacks: list[list[int]], count: int) -> Indices:
    """One of `count` groups for each unit, with those of a group as far apart in plan as can be.

    Every few floors repeat, so that what a group does to a column's axial force adds up.
    """
    floors = min(max(map(len, stacks)), tol.PATTERN_FLOORS)
    plan = centres[[stack[0] for stack in stacks], :2]

    def distances(stack: int) -> Array:
        # Rounded, so that ties are settled alike however the model is turned.
        apart: Array = np.floor((np.hypot(*(plan - plan[stack]).T) + tol.EPS) / tol.SAME_POINT)
        return apart

    nearest = np.full((count // floors, len(stacks)), np.inf)
    found = np.zeros(len(centres), dtype=np.intp)
    # Outwards from one place, which packs them more evenly than any order would.
    for stack in np.argsort(distances(0), kind="stable").tolist():
        group = int(nearest[:, stack].argmax())
        nearest[group] = np.minimum(nearest[group], distances(stack))
        found[stacks[stack]] = group * floors + np.arange(len(stacks[stack])) % floors
    return found


def _stacks(centres: Array) -> Iterator[list[int]]:
    """The units that lie one above another, from the lowest, with one to a floor."""
    pairs = KDTree(centres[:, :2]).query_pairs(tol.STACKED, output_type="ndarray")
    heights = centres[:, 2].tolist()
    for together in connected(range(len(centres)), pairs):
        stacks: list[list[int]] = []
        for unit in sorted(together, key=lambda unit: round(heights[unit] + tol.EPS)):
            below = (s for s in stacks if heights[unit] - heights[s[-1]] > tol.LOWEST_STOREY)
            if stack := next(below, None):
                stack.append(unit)
            else:
                stacks.append([unit])
        yield from stacks
