"""Telling a row of totals, extremes or averages from a member's own, by its arithmetic."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Literal

from msgspec import Struct, field

from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Cell, Row, is_number
from ifccheck.loads.tables.header import Header
from ifccheck.loads.values import is_blank

Summary = Literal["sum", "mean", "extreme"]

_WORDS: dict[Summary, re.Pattern[str]] = {
    "sum": re.compile(r"(sub)?tota(l|ls|is)|sum|soma|somatori[oa]"),
    "mean": re.compile(r"medi[oa]s?|average|avg|mean"),
    "extreme": re.compile(
        r"(max|min)(im(o|a|um)s?)?|maior(es)?|menor(es)?|envelope|envoltoria|critic(o|a|al)|worst"
    ),
}
_FILLERS = frozenset(
    ("grand", "sub", "valor", "valores", "value", "carga", "esforco", "elu", "uls")
)
_ROUNDING = 0.005  # of a figure typed with three digits


@lru_cache(maxsize=4096)
def summary_named(cell: Cell) -> Summary | None:
    """The kind of summary that a label such as "Total geral" or "Máx." announces."""
    if not isinstance(cell, str) or len(cell) > 60 or is_number(cell):
        return None
    if cell.strip() in ("Σ", "∑"):
        return "sum"
    words = [fold(word) for word in re.findall(r"[^\W_]+", cell) if word.isalpha()]
    # "Sobrecarga média" is a load, not an average.
    telling = [word for word in words if len(word) > 2 and word not in _FILLERS][:1]
    return next((kind for kind, its in _WORDS.items() if any(map(its.fullmatch, telling))), None)


class _Tally(Struct, gc=False):
    """Of the numbers in one column."""

    count: int = 0
    total: float = 0.0
    sizes: float = 0.0
    most: float = -math.inf
    least: float = math.inf

    def add(self, value: float) -> None:
        self.count += 1
        self.total += value
        self.sizes += abs(value)
        if value > self.most:
            self.most = value
        if value < self.least:
            self.least = value

    def gives(self, kind: Summary, value: float) -> bool:
        if not self.count:
            return value == 0
        if kind == "extreme":
            one, other = self.most, self.least
        else:
            count = self.count if kind == "mean" else 1
            one, other = self.total / count, self.sizes / count
        return _is_about(value, one) or _is_about(value, other)


def _is_about(value: float, result: float) -> bool:
    return math.isclose(abs(value), abs(result), rel_tol=_ROUNDING)


class Stretch(Struct):
    """Rows that a summary may be of, from row `first`; `keys` counts the changes of key."""

    first: int = 0
    rows: int = 0
    keys: int = 0
    columns: dict[int, _Tally] = field(default_factory=lambda: defaultdict(_Tally))

    def add(self, number: int, values: dict[int, float], new_key: bool) -> None:
        self.keys += new_key or not self.rows
        self.first, self.rows = self.first or number, self.rows + 1
        for index, value in values.items():
            self.columns[index].add(value)

    def gives(self, kind: Summary, values: dict[int, float]) -> bool:
        return bool(self.rows) and all(
            self.columns[index].gives(kind, value) for index, value in values.items()
        )


class RowsAbove:
    """Tallies a sheet's rows in a reading of its own, which goes only as far as it is asked to.

    So a table without a doubtful row costs nothing. `member` are the rows of the last key.
    """

    def __init__(self, header: Header, amount: Callable[[Cell], float | None]) -> None:
        self._rows = header.sheet.rows()
        self._ahead: tuple[int, Row] | None = None
        self._amount = amount
        self._summaries: set[int] = set()
        self._key: Sequence[Cell] = ()
        self._last = 0
        self.restart(header)

    def restart(self, header: Header) -> None:
        """Begin beneath another header. A grand total runs across one that is only repeated."""
        self._header = header
        self.member, self._block, self._group, self._table = (Stretch() for _each in range(4))

    def leave_out(self, number: int) -> None:
        """Keep a row out of the tallies. The next summary may be of the rows after it."""
        self._summaries.add(number)

    def summed(self, number: int, row: Row, kind: Summary) -> Stretch | None:
        """The rows above of which this one holds the sum, the mean or an extreme, if any."""
        while (ahead := self._ahead or next(self._rows, None)) and ahead[0] < number:
            self._ahead = None
            if ahead[0] > self._header.number and ahead[0] not in self._summaries:
                self._tally(*ahead)
        self._ahead = ahead
        values = self._values(row)
        stretches = (self.member, self._block, self._group, self._table) if values else ()
        return next((each for each in stretches if each.gives(kind, values)), None)

    def _tally(self, number: int, row: Row) -> None:
        if not (values := self._values(row)):
            return
        key = [row[at] for at, _kind in self._header.keys if at < len(row)]
        new_key = key != self._key and not all(map(is_blank, key))
        if new_key:
            self._key, self.member = key, Stretch()
        if number > self._last + 1:
            self._block = Stretch()
        if self._last + 1 in self._summaries or number - 1 in self._summaries:
            self._group = Stretch()
        self._last = number
        for stretch in (self.member, self._block, self._group, self._table):
            stretch.add(number, values, new_key)

    def _values(self, row: Row) -> dict[int, float]:
        return {
            column.index: value
            for column in self._header.columns
            if column.index < len(row) and (value := self._amount(row[column.index])) is not None
        }
