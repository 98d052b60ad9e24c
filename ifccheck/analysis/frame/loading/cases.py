"""The load cases of the frame, and the loads that lie on its bars."""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from typing import Literal

import numpy as np
from msgspec import Struct

from ifccheck.analysis.combinations import self_weight_case
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, expanded, table
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part, joints_of
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.model.analysis_model import BarLoad, LoadCase
from ifccheck.model.body import Vector
from ifccheck.model.frame import Cause
from nbr8800.actions import ACTIONS
from nbr8800.combinations import Case

SELF_WEIGHT = 0
# The case of the weight of slabs, walls, and concrete and timber members.
OTHER_WEIGHT = "other_weight"
# Up to this many variable cases, each is left out in turn; more come and go together.
_MOST_PATTERNS = 3

Reading = Literal["one-way", "two-way"]
"""How the slabs whose span is not stated are taken. A member is checked under both."""


class Loads(Struct, frozen=True, eq=False):
    """The model's `load_cases`: the `cases` that combinations name, and then the extra ones.

    By load case and axis, `direct` bears straight on supports and `lost` reaches none. `borne`
    marks the parts that have a load besides their weight, and `across` those that it bends.
    `assumptions` concern the whole frame, and `remarks` each part. `cases` have the one-way
    reading; `two_way` gives, for each that depends on it, the extra case that has the other.
    `applied` names the design values of each part that placed a load. `uses` has the keys in
    `FLOOR_USES` of the floor or roof that a part is in. `pressures` has, for each part, the least
    that each case which may hold a slab's weight puts on its floor (MPa).
    """

    cases: tuple[Case, ...]
    load_cases: tuple[LoadCase, ...]
    direct: Array
    lost: Array
    borne: Mask
    across: Mask
    assumptions: list[str]
    remarks: dict[Part, list[str]]
    two_way: dict[int, int]
    applied: dict[Part, set[str]]
    warnings: dict[Part, list[str]]
    uses: dict[Part, set[str]]
    pressures: dict[Part, dict[str, float]]


class LoadCollector:
    """Collects loads, with what must be said about them. Case 0 is the steel's weight."""

    def __init__(self, structure: Structure, bars: Bars) -> None:
        self.structure, self.bars = structure, bars
        self.findings: list[Finding] = []
        self.assumptions: list[str] = []
        self.remarks: dict[Part, list[str]] = defaultdict(list)
        self.applied: dict[Part, set[str]] = defaultdict(set)
        self.warnings: dict[Part, list[str]] = defaultdict(list)
        self.uses: dict[Part, set[str]] = defaultdict(set)
        self.pressures: dict[Part, dict[str, float]] = defaultdict(dict)
        self._cases = [self_weight_case()]
        self._numbers: dict[tuple[str, str], int] = {}
        self._extras: list[Case] = []
        self._on_parts: list[tuple[float, ...]] = []
        self._on_bars: dict[Reading | None, list[Array]] = defaultdict(list)
        self._apart: list[tuple[int, int, Sequence[float]]] = []
        self._axial: list[tuple[int, int, float]] = []
        self._lifts: set[int] = set()

    def copy(self) -> "LoadCollector":
        """One that has the loads so far, and takes further ones by itself."""
        twin = copy(self)
        own = vars(self).items()
        vars(twin).update({k: copy(v) for k, v in own if isinstance(v, list | dict | set)})
        twin._on_bars = defaultdict(list, {key: [*rows] for key, rows in self._on_bars.items()})
        return twin

    def flag(self, finding: Finding) -> None:
        """Add a finding, unless another load case has given it already."""
        if all(other.message != finding.message for other in self.findings):
            self.findings.append(finding)

    def flag_parts(
        self,
        code: str,
        message: str,
        at: Vector | None,
        parts: list[Part],
        warn: bool = False,
        source: str = "",
        cause: Cause = "",
    ) -> None:
        """Add a finding about what lies on `parts`, which affects them and what carries them."""
        self.findings.append(
            Finding(
                code, message, at, (), parts, joints_of(parts), warn, source=source, cause=cause
            )
        )

    def parts_at(self, rows: Array | Indices) -> list[Part]:
        """The parts that some bars belong to."""
        members = np.unique(self.bars.member[rows.astype(np.intp)])
        return [self.structure.parts[index] for index in members.tolist()]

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
        if force[2] > tol.UPLIFT:
            self._lifts.add(case)

    def on_bars(
        self, case: int, shares: Array, forces: Array, reading: Reading | None = None
    ) -> None:
        """Forces on the bars, and between the fractions, in the first columns of `shares`.

        With a `reading`, they act under that one only. The balance is drawn up for the one-way
        reading, so `on_supports` and `lose` are not for the other.
        """
        length = self.bars.length[shares[:, 0].astype(np.intp), None]
        columns = (np.full(len(shares), case), shares[:, 0], shares[:, 1:3] * length, forces)
        self._on_bars[reading].append(np.column_stack(columns))
        # A negative share is only what an overhang takes off the span behind it.
        if (forces[shares[:, 3] > 0, 2] > tol.UPLIFT).any():
            self._lifts.add(case)

    def on_supports(self, case: int, force: Sequence[float]) -> None:
        self._apart.append((0, case, force))

    def lose(self, case: int, force: Sequence[float]) -> None:
        self._apart.append((1, case, force))

    def within(self, case: int, part: Part, compression: float) -> None:
        self._axial.append((part.index, case, compression))

    def finish(self) -> Loads:
        rows, twins = self._under_both_readings()
        rows = rows[rows[:, 4:].any(axis=1)]
        rows = rows[np.argsort(rows[:, 1], kind="stable")]
        # In a set order, so that the combinations' names do not depend on the members' order.
        order = [0, *(number for _key, number in sorted(self._numbers.items()))]
        count = len(order) + len(self._extras)
        renumbered = np.append(np.argsort(order), np.arange(len(order), count))
        case, bar = renumbered[rows[:, 0].astype(np.intp)], rows[:, 1].astype(np.intp)
        direct, lost = apart = np.zeros((2, count, 3))
        for kind, number, force in self._apart:
            apart[kind, renumbered[number]] += force
        parts = len(self.structure.parts)
        axial = np.zeros((parts, count))
        for part, number, compression in self._axial:
            axial[part, renumbered[number]] += compression
        two_way = {int(renumbered[own]): int(renumbered[twin]) for own, twin in twins.items()}
        axial[:, list(two_way.values())] = axial[:, list(two_way)]
        across = np.zeros(parts, dtype=bool)
        weights = [SELF_WEIGHT, self._numbers.get((OTHER_WEIGHT, "dead"), SELF_WEIGHT)]
        weights += [twins[number] for number in weights if number in twins]
        borne, imposed = np.count_nonzero(axial, axis=1) > 0, ~np.isin(rows[:, 0], weights)
        askew = np.abs(np.cross(rows[:, 4:], self.bars.along[bar])).max(axis=1) > tol.NO_FORCE
        borne[self.bars.member[bar[imposed]]] = True
        between = (rows[:, 3] > tol.AT_JOINT) & (rows[:, 2] < self.bars.length[bar] - tol.AT_JOINT)
        across[self.bars.member[bar[imposed & askew & between]]] = True
        lifts = {int(renumbered[number]) for number in self._lifts}
        lifts |= set(np.nonzero(axial < 0)[1].tolist())
        cases = _grouped([self._cases[number] for number in order], lifts)
        load_cases = tuple(
            self._load_case(each, rows[case == number], axial[:, number])
            for number, each in enumerate((*cases, *self._extras))
        )
        said = self.assumptions, self.remarks, two_way, self.applied, self.warnings, self.uses
        return Loads(cases, load_cases, direct, lost, borne, across, *said, self.pressures)

    def _under_both_readings(self) -> tuple[Array, dict[int, int]]:
        """Every load; and for each case that depends on the reading, its two-way twin."""
        common = np.concatenate([self._split(table(self._on_parts, 7)), *self._on_bars[None]])
        one_way, two_way = self._on_bars["one-way"], self._on_bars["two-way"]
        depend = {int(case) for rows in (*one_way, *two_way) for case in np.unique(rows[:, 0])}
        numbers = (number for _key, number in sorted(self._numbers.items()) if number in depend)
        twins = {number: self.extra_case(number) for number in numbers}
        other, copies = np.concatenate([common, *two_way]), []
        for number, twin in twins.items():
            copies.append(other[other[:, 0] == number])
            copies[-1][:, 0] = twin
        return np.concatenate([common, *one_way, *copies]), twins

    def _load_case(self, case: Case, rows: Array, axial: Array) -> LoadCase:
        loads = tuple(
            BarLoad(int(bar), start, end, (x, y, z))
            for _case, bar, start, end, x, y, z in rows.tolist()
        )
        within = axial[self.bars.member].tolist()
        compressed = tuple((bar, force) for bar, force in enumerate(within) if force)
        return LoadCase(case.name, case.action, loads, compressed)

    def _split(self, rows: Array) -> Array:
        """Loads on parts as loads on their bars."""
        bars = self.bars
        part = rows[:, 1].astype(np.intp)
        owner, step = expanded(np.diff(bars.first)[part])
        bar = bars.first[part[owner]] + step
        start, end = (rows[owner, column] - bars.offset[bar] for column in (2, 3))
        length = bars.length[bar]
        low, high = np.clip(start, 0, length), np.clip(end, 0, length)
        last = bar == bars.first[part[owner] + 1] - 1
        point = end - start < tol.NO_LENGTH
        here = (start >= -tol.NO_LENGTH) & ((start < length - tol.NO_LENGTH) | last)
        share = np.where(point, here, (high - low) / np.maximum(end - start, tol.NO_LENGTH))
        high = np.where(point, low, high)
        return np.column_stack((rows[owner, 0], bar, low, high, rows[owner, 4:] * share[:, None]))


def _grouped(cases: Sequence[Case], lifts: set[int]) -> tuple[Case, ...]:
    """Cases that only press down come and go together; any other does so by itself."""
    variable = [c for c in cases if not ACTIONS[c.action].permanent and c.action != "wind"]
    apart = len(variable) <= _MOST_PATTERNS
    return tuple(
        Case(c.name, c.action, str(i) if i in lifts or (apart and c in variable) else "down")
        for i, c in enumerate(cases)
    )
