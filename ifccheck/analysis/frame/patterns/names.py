"""A pattern's name, and the spans that it leaves empty in words."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, pairwise, starmap

import numpy as np
from scipy.spatial.distance import cdist

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Indices, Mask, grouped, indices
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.patterns.groups import SIMPLE, Groups
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.model.labels import case_label

_MOST_NAMES = 10
_FAR = 1e12  # mm


class Names:
    """Numbers the patterns as they are first named. Each is a mask of the groups left `empty`."""

    def __init__(self, groups: Groups, bars: Bars, parts: Sequence[Part]) -> None:
        self._groups, self._bars, self._parts = groups, bars, parts
        self._numbers: dict[bytes, int] = {}
        self._labels = cache(self._unit_labels)
        self._by_nearness = lru_cache(256)(self._nearest_units)
        cases = list(dict.fromkeys(group.name for group in groups.loads))
        # The units of each group that have a load of its case; `SIMPLE` stands for those of none.
        unit_of = {bar: unit for unit, own in enumerate(groups.units) for bar in own}
        units = [sorted({unit_of.get(load.bar, SIMPLE) for load in g.loads}) for g in groups.loads]
        self._units, self._first = np.concatenate(units), np.cumsum([0, *map(len, units)])
        self._centres = np.vstack((groups.centres, [_FAR] * 3))[self._units]
        self._order = np.arange(len(self._units))
        self._shared = len(self._units) > len(units)
        self._case = indices(cases.index(group.name) for group in groups.loads)
        ends = pairwise([0, *np.bincount(self._case).cumsum().tolist()])
        self._cases = list(zip(map(case_label, cases), starmap(slice, ends), strict=True))

    def name(self, combination: str, empty: Mask) -> str:
        number = self._numbers.setdefault(empty.tobytes(), len(self._numbers) + 1)
        return f"{combination}/P{number}"

    def spelled(self, patterns: Sequence[tuple[str, Mask]], near: Part) -> list[str]:
        """Each comes with its combination in words, and lists its empty spans from the nearest to
        a part; of a group, only its nearest."""
        groups, units = self._by_nearness(near)
        empty = np.array([own for _combination, own in patterns]).take(groups, axis=1)
        said: list[list[str]] = [[] for _pattern in patterns]
        for case, own in self._cases:
            nearest = units[own]
            for words, among in zip(said, empty[:, own], strict=True):
                if listed := nearest[among][: _MOST_NAMES + 1].tolist():
                    words.append(self._without(case, listed))
        return [
            _("{combination}, with {pattern}", combination=combination, pattern="; ".join(words))
            for (combination, _empty), words in zip(patterns, said, strict=True)
        ]

    def _without(self, case: str, units: list[int]) -> str:
        text = some(chain.from_iterable(map(self._labels, units)), _MOST_NAMES)
        spans = f"{text}, …" if self._shared and not text.endswith("…") else text
        return _("no {case} on {spans}", case=case, spans=spans)

    def _nearest_units(self, part: Part) -> tuple[Indices, Indices]:
        """The groups, case by case and from the nearest to a part; and the nearest unit of each."""
        distances = (cdist([part.middle], self._centres)[0] + tol.EPS).astype(np.int64)
        count = len(self._units)
        keys = np.minimum.reduceat(distances * count + self._order, self._first[:-1])
        groups = np.lexsort((keys, self._case))
        return groups, self._units[keys[groups] % count]

    def _unit_labels(self, unit: int) -> list[str]:
        if unit == SIMPLE:
            return [_("the spans that load nothing continuous")]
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
