"""The load cases of the frame, and the loads that lie on its elements."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.combinations import self_weight_case
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.vectors import HAIR, Array, Indices, Mask, expanded, table
from nbr8800.actions import ACTIONS
from nbr8800.combinations import Case

SELF_WEIGHT = 0
# The case of the weight of slabs, walls, and concrete and timber members.
OTHER_WEIGHT = "other_weight"
LARGEST_FORCE = 1e11  # N
# Up to this many variable cases, each is left out in turn; more come and go together.
_MOST_PATTERNS = 3
_AT_JOINT = 50.0 + HAIR  # mm


class Loads(Struct, frozen=True, eq=False):
    """Forces (N, along X, Y and Z), each spread evenly from `start` to `end` mm along an element.

    They are in the elements' order. By case: `direct` bears straight on supports, `lost` reaches
    none, and `axial` is the compression that stays within each part. `borne` marks the parts that
    have a load besides their weight, and `across` those that it bends. `cases` are those that were
    `given`, then the extra ones.
    """

    cases: tuple[Case, ...]
    given: tuple[Case, ...]
    case: Indices
    element: Indices
    start: Array
    end: Array
    force: Array
    direct: Array
    lost: Array
    axial: Array
    borne: Mask
    across: Mask

    @property
    def gravity(self) -> Array:
        """1 for each case but the winds, which have 0."""
        return np.array([float(case.action != "wind") for case in self.cases])

    def by_case(self, rows: Indices, cases: Indices, values: Array, size: int) -> Array:
        """`values` summed into a table of `size` rows, with a column for each case."""
        count = len(self.cases)
        sums = np.bincount(rows * count + cases, values, size * count)
        return sums.astype(np.float64).reshape(size, count)


class LoadCollector:
    """Collects loads, with what must be said about them. Case 0 is the steel's weight."""

    def __init__(self, bars: Bars) -> None:
        self.findings: list[Finding] = []
        self.assumptions: list[str] = []
        self.remarks: dict[Part, list[str]] = defaultdict(list)
        self._bars = bars
        self._cases = [self_weight_case()]
        self._numbers: dict[tuple[str, str], int] = {}
        self._extras: list[Case] = []
        self._on_parts: list[tuple[float, ...]] = []
        self._on_bars: list[Array] = []
        self._apart: list[tuple[int, int, Sequence[float]]] = []
        self._axial: list[tuple[int, int, float]] = []
        self._lifts: set[int] = set()

    def case(self, name: str, action: str) -> int:
        """The number of a case. Loads of the same name and action act together."""
        key = name.casefold(), action
        if key not in self._numbers:
            self._numbers[key] = len(self._cases)
            self._cases.append(Case(name, action))
        return self._numbers[key]

    def extra_case(self, case: int) -> int:
        """A case that repeats some of another's loads. Its number counts back from the last."""
        self._extras.insert(0, self._cases[case])
        return -len(self._extras)

    def on_part(
        self, case: int, part: Part, start: float, end: float, force: Sequence[float]
    ) -> None:
        """A force between two distances from the part's first station; equal ones make a point."""
        length = part.length
        start, end = min(max(start, 0.0), length), min(max(end, 0.0), length)
        self._on_parts.append((case, part.index, start, end, *force))
        if force[2] > 1e-6:
            self._lifts.add(case)

    def on_bars(self, case: int, shares: Array, forces: Array) -> None:
        """Forces on the elements, and between the fractions, in the first columns of `shares`."""
        length = self._bars.length[shares[:, 0].astype(np.intp), None]
        columns = (np.full(len(shares), case), shares[:, 0], shares[:, 1:3] * length, forces)
        self._on_bars.append(np.column_stack(columns))
        # A negative share is only what an overhang takes off the span behind it.
        if (forces[shares[:, 3] > 0, 2] > 1e-6).any():
            self._lifts.add(case)

    def on_supports(self, case: int, force: Sequence[float]) -> None:
        self._apart.append((0, case, force))

    def lose(self, case: int, force: Sequence[float]) -> None:
        self._apart.append((1, case, force))

    def within(self, case: int, part: Part, compression: float) -> None:
        self._axial.append((part.index, case, compression))

    def finish(self) -> Loads:
        rows = np.concatenate([self._split(table(self._on_parts, 7)), *self._on_bars])
        rows = rows[rows[:, 4:].any(axis=1)]
        rows = rows[np.argsort(rows[:, 1], kind="stable")]
        # In a set order, so that the combinations' names do not depend on the members' order.
        order = [0, *(number for _key, number in sorted(self._numbers.items()))]
        count = len(order) + len(self._extras)
        renumbered = np.append(np.argsort(order), np.arange(len(order), count))
        case, element = renumbered[rows[:, 0].astype(np.intp)], rows[:, 1].astype(np.intp)
        apart = np.zeros((2, count, 3))
        for kind, number, force in self._apart:
            apart[kind, renumbered[number]] += force
        parts = len(self._bars.first) - 1
        axial = np.zeros((parts, count))
        for part, number, compression in self._axial:
            axial[part, renumbered[number]] += compression
        across = np.zeros(parts, dtype=bool)
        weights = [SELF_WEIGHT, self._numbers.get((OTHER_WEIGHT, "dead"), SELF_WEIGHT)]
        borne, given = np.count_nonzero(axial, axis=1) > 0, ~np.isin(rows[:, 0], weights)
        askew = np.abs(np.cross(rows[:, 4:], self._bars.along[element])).max(axis=1) > 1.0
        borne[self._bars.part[element[given]]] = True
        between = (rows[:, 3] > _AT_JOINT) & (rows[:, 2] < self._bars.length[element] - _AT_JOINT)
        across[self._bars.part[element[given & askew & between]]] = True
        lifts = {int(renumbered[number]) for number in self._lifts}
        lifts |= set(np.nonzero(axial < 0)[1].tolist())
        cases = _with_senses([self._cases[number] for number in order], lifts)
        return Loads(
            (*cases, *self._extras),
            cases,
            case,
            element,
            rows[:, 2],
            rows[:, 3],
            rows[:, 4:],
            apart[0],
            apart[1],
            axial,
            borne,
            across,
        )

    def _split(self, rows: Array) -> Array:
        """Loads on parts as loads on their elements."""
        bars = self._bars
        part = rows[:, 1].astype(np.intp)
        owner, step = expanded(np.diff(bars.first)[part])
        element = bars.first[part[owner]] + step
        start, end = (rows[owner, column] - bars.z[element] for column in (2, 3))
        length = bars.length[element]
        low, high = np.clip(start, 0, length), np.clip(end, 0, length)
        last = element == bars.first[part[owner] + 1] - 1
        point = end - start < 1e-6
        here = (start >= -1e-6) & ((start < length - 1e-6) | last)
        share = np.where(point, here, (high - low) / np.maximum(end - start, 1e-6))
        high = np.where(point, low, high)
        return np.column_stack(
            (rows[owner, 0], element, low, high, rows[owner, 4:] * share[:, None])
        )


def _with_senses(cases: Sequence[Case], lifts: set[int]) -> tuple[Case, ...]:
    variable = [c for c in cases if not ACTIONS[c.action].permanent and c.action != "wind"]
    apart = len(variable) <= _MOST_PATTERNS
    return tuple(
        Case(c.name, c.action, str(i) if i in lifts or (apart and c in variable) else "down")
        for i, c in enumerate(cases)
    )
