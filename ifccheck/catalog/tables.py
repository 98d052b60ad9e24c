"""The built-in tables of nominal dimensions, read on first use."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import cast

from ifccheck.catalog.entry import Entry
from ifccheck.catalog.likeness import misfit
from ifccheck.model.body import Dimensions, Shape

# The Brazilian tables come first, and win wherever a name or a size is in two.
_BRAZILIAN = ("brazil_rolled", "brazil_welded", "brazil_tubes")
_FOREIGN = ("aisc", "europe", "britain", "australia")
_EXACT = 0.1  # the misfit within which a foreign row goes before a Brazilian one that also fits
_WELDED_FAMILIES = ("CS", "CVS", "VS", "AS WB", "AS WC")
AISC_WALL = 0.93  # AISC's design thickness of a seam-welded tube, over the nominal one

Sized = tuple[tuple[float, ...], Entry]


def read_table(name: str) -> Iterator[list[str]]:
    """The rows of a data file, without its header."""
    text = (Path(__file__).parent / "data" / f"{name}.tsv").read_text(encoding="utf-8")
    return (line.split("\t") for line in text.splitlines()[1:])


class Tables:
    """Sections by series and figures, and by dimensions. `foreign` ones yield to the others."""

    def __init__(
        self,
        local: Sequence[Entry],
        foreign: Sequence[Entry] = (),
        keys: Iterable[tuple[str, Sized]] = (),
    ) -> None:
        self.entries = (*local, *foreign)
        self._series: dict[str, list[Sized]] = defaultdict(list)
        for series, sized in keys:
            self._series[series].append(sized)
        self._by_depth = sorted(
            (entry.dimensions.d, order, order >= len(local))
            for order, entry in enumerate(self.entries)
        )

    def series(self, series: str) -> Sequence[Sized]:
        """The rows of a series, once for each run of figures that names them."""
        return self._series.get(series, ())

    def named(self, series: str, figures: tuple[float, ...], rounded: bool) -> tuple[Entry, ...]:
        """The rows called so. If `rounded`, the last figure is a mass that may be a whole one."""
        *size, mass = figures
        rows = [(key[-1], entry) for key, entry in self.series(series) if list(key[:-1]) == size]
        found = [entry for own, entry in rows if abs(own - mass) < 0.051]
        if rounded and not found:
            found = [
                entry
                for own, entry in rows
                if abs(own - mass) < 0.501 and (own.is_integer() or mass.is_integer())
            ]
        return tuple(dict.fromkeys(found))

    def closest(self, dimensions: Dimensions, tolerance: float = 0.01) -> list[tuple[float, Entry]]:
        """Rows of that shape whose depth is within `tolerance`, by rising `misfit`."""
        margin = max(2.0, tolerance * dimensions.d)
        first = bisect_left(self._by_depth, (dimensions.d - margin,))
        last = bisect_right(self._by_depth, (dimensions.d + margin,))
        scored = sorted(
            (fit + foreign * (_EXACT if fit <= _EXACT else 1), order, fit)
            for _depth, order, foreign in self._by_depth[first:last]
            if self.entries[order].dimensions.shape == dimensions.shape
            for fit in (misfit(self.entries[order], dimensions),)
        )
        return [(fit, self.entries[order]) for _score, order, fit in scored]

    def matching(self, dimensions: Dimensions, within: float) -> Entry | None:
        """The row that has these dimensions, give or take `within` of the tolerance."""
        return next((entry for fit, entry in self.closest(dimensions) if fit <= within), None)


@cache
def built_in() -> Tables:
    """Every section that ships with ifccheck."""
    keys: list[tuple[str, Sized]] = []

    def entries(tables: Iterable[str]) -> Iterator[Entry]:
        for table in tables:
            for name, family, spellings, shape, *cells in read_table(table):
                entry = _entry(name, family, cast(Shape, shape), cells)
                for series, *figures in map(str.split, filter(None, spellings.split("|"))):
                    keys.append((series, (tuple(map(float, figures)), entry)))
                yield entry

    return Tables(list(entries(_BRAZILIAN)), list(entries(_FOREIGN)), keys)


def _entry(name: str, family: str, shape: Shape, cells: Sequence[str]) -> Entry:
    d, b, tw, tf, r, slope = cells
    return Entry(
        name,
        Dimensions(shape, float(d), float(b), float(tw), float(tf), float(r) if r else None),
        family,
        welded=family in _WELDED_FAMILIES,
        slope=float(slope or 0),
        wall=AISC_WALL if family == "AISC Pipe" else 1.0,
    )
