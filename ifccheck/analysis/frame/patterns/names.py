"""A pattern's name, and the spans that it leaves empty in words."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from ifccheck.analysis.frame.arrays import Mask, grouped
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.patterns.groups import SIMPLE, Groups
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.fields.spelling import some

_MOST_NAMES = 12


class Names:
    """Numbers the patterns as they are first named. Each is a mask of the groups left `empty`."""

    def __init__(self, groups: Groups, bars: Bars, parts: Sequence[Part]) -> None:
        self._groups, self._bars, self._parts = groups, bars, parts
        self._numbers: dict[bytes, int] = {}
        self._labels = cache(self._unit_labels)
        self._cases = [group.name for group in groups.loads]
        # The units of each group that have a load of its case.
        unit_of = {bar: unit for unit, own in enumerate(groups.units) for bar in own}
        self._units = [
            sorted({unit_of[load.bar] for load in group.loads}) if number != SIMPLE else []
            for group, number in zip(groups.loads, groups.number.tolist(), strict=True)
        ]
        self._centres = [groups.centres[units] for units in self._units]
        self._last: tuple[Part | None, dict[int, tuple[int, int]]] = None, {}

    def name(self, combination: str, empty: Mask) -> str:
        number = self._numbers.setdefault(empty.tobytes(), len(self._numbers) + 1)
        return f"{combination}/P{number}"

    def spelled(self, combination: str, empty: Mask, near: Part) -> str:
        """The empty spans are listed from the nearest to a part; of a group, only its nearest."""
        by_case = grouped((self._cases[group], group) for group in np.flatnonzero(empty).tolist())
        said = (
            _("no {case} on {spans}", case=case, spans=self._spans(groups, near))
            for case, groups in by_case.items()
        )
        return _("{combination}, with {pattern}", combination=combination, pattern="; ".join(said))

    def _spans(self, groups: list[int], near: Part) -> str:
        nearest = sorted(self._nearest(group, near) for group in groups if self._units[group])
        labels = [
            label for _far, unit in nearest[: _MOST_NAMES + 1] for label in self._labels(unit)
        ]
        if len(nearest) < len(groups):
            labels.append(_("the spans that load nothing continuous"))
        text = some(labels, _MOST_NAMES)
        shared = any(len(self._units[group]) > 1 for group in groups)
        return f"{text}, …" if shared and not text.endswith("…") else text

    def _nearest(self, group: int, part: Part) -> tuple[int, int]:
        """How far (dm) a group's nearest unit is, and which it is."""
        if self._last[0] is not part:
            self._last = part, {}
        known = self._last[1]
        if group not in known:
            apart = self._centres[group] - part.middle
            distances = (np.sqrt((apart * apart).sum(axis=1)) / 100 + 0.37).astype(np.intp)
            at = int(distances.argmin())
            known[group] = int(distances[at]), self._units[group][at]
        return known[group]

    def _unit_labels(self, unit: int) -> list[str]:
        return list(self._stretches(self._groups.units[unit]))

    def _stretches(self, rows: list[int]) -> Iterator[str]:
        bars = self._bars
        for member, own in grouped((int(bars.member[row]), row) for row in rows).items():
            label = self._parts[member].prism.label
            if len(own) == len(bars.of(member)):
                yield label
            else:
                start, end = bars.offset[own[0]], bars.offset[own[-1]] + bars.length[own[-1]]
                yield _(
                    "{member} from {start:.2f} to {end:.2f} m",
                    member=label,
                    start=start / 1000,
                    end=end / 1000,
                )
