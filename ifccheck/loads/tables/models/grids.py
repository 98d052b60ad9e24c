"""A table of a program's model: headings, their units, and one row for each thing."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ifccheck.base import limits
from ifccheck.fields.field import Dimension
from ifccheck.fields.quantities import DecimalMark, split_quantity, unit_factor
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import (
    Cell,
    Row,
    Sheet,
    is_number,
    outranks,
    too_many_rows,
    without_point,
)
from ifccheck.loads.tables.headings import parse_heading
from ifccheck.loads.values import as_text

Floats = NDArray[np.float64]

_TOP = 12  # rows in which to look for the headings
_TITLE = re.compile(r'\s*TABLE:\s*"?([^"]*)', re.IGNORECASE).match
_NUMBER = re.compile(r"\s*[-+]?\d*([.,]?)\d+([eE][-+]?\d+)?\s*", re.ASCII).fullmatch
_MAY_BE_THOUSANDS = re.compile(r"\s*-?[1-9]\d{0,2}[.,]\d{3}\s*").fullmatch


def table_title(row: Row) -> str | None:
    """The name in a row such as "TABLE:  Joint Coordinates"."""
    title = _TITLE(row[0]) if row and isinstance(row[0], str) else None
    return title[1].strip() if title else None


class Grid:
    """Headings and the `title` are folded. A column is asked for by all its headings, best first.

    Only the top of the sheet is read until a column is asked for, and nothing of a program's
    text whose title is not `wanted`.
    """

    def __init__(
        self, sheet: Sheet, decimal: DecimalMark | None, wanted: Callable[[str], object]
    ) -> None:
        self.sheet, self._decimal = sheet, decimal
        self.title = ""
        self.headings: dict[str, int] = {}
        self._units: dict[int, str] = {}
        self._header: Row = []
        self._last_of_top = 0
        if sheet.titled and not wanted(title := fold(sheet.name or "")):
            self.title = title  # its text is never parsed, and so cannot stop the run
            return
        for number, row in islice(self._filled(), _TOP):
            if outranks(row, self._header) and table_title(row) is None:
                self._take_header(number, row)
            elif self._header:
                self._take_units(number, row)
                break
            elif (written := table_title(row)) is not None:
                self.title = fold(written)

    def has(self, *headings: str) -> bool:
        """Whether it has any of these."""
        return self._column(headings) is not None

    def has_all(self, groups: Iterable[tuple[str, ...]]) -> bool:
        """Whether it has a heading of each group."""
        return all(self.has(*group) for group in groups)

    def texts(self, *headings: str) -> list[str]:
        """A column as names; "" where there is none."""
        return [
            without_point(as_text(it)) if isinstance(it, str | float) else ""
            for it in self._cells(headings)
        ]

    def flags(self, *headings: str) -> list[bool]:
        return [text.lower() in ("yes", "true") for text in self.texts(*headings)]

    def numbers(self, *headings: str, blank: float = math.nan) -> Floats:
        """A column as it is written; NaN for what is not a number."""
        values = np.array([self._number(it, blank) for it in self._cells(headings)], dtype=float)
        return np.where(np.abs(values) < 1e100, values, math.nan)

    def unit(self, *headings: str) -> str:
        """A column's unit as it is written; "" if it has none."""
        column = self._column(headings)
        return "" if column is None else self._units.get(column, "")

    def factor(self, dimension: Dimension, *headings: str, power: int = 1) -> float | None:
        """What takes a column to internal units, if its unit is known."""
        unit = unicodedata.normalize("NFKC", self.unit(*headings))
        if power > 1 and not unit.endswith(str(power)):
            return None
        try:
            return unit_factor(unit[:-1] if power > 1 else unit, dimension) ** power
        except ValueError:
            return None

    def measures(self, dimension: Dimension, *headings: str, power: int = 1) -> Floats:
        """A column in internal units; NaN where a value or the unit is not known."""
        factor = self.factor(dimension, *headings, power=power)
        return self.numbers(*headings) * (factor or math.nan)

    def degrees(self, *headings: str, blank: float = math.nan) -> Floats:
        """A column of angles in radians. They are written in degrees unless it says otherwise."""
        in_radians = fold(self.unit(*headings)).startswith("rad")
        turn = math.pi / 200 if fold(self.unit(*headings)) in ("grad", "gon") else math.pi / 180
        return self.numbers(*headings, blank=blank) * (1.0 if in_radians else turn)

    @cached_property
    def rows(self) -> list[Row]:
        body = (row for number, row in self._filled() if number > self._last_of_top)
        rows = list(islice(body, limits.TABLE_ROWS + 1))
        if len(rows) > limits.TABLE_ROWS:
            raise too_many_rows(self.sheet.file)
        return [row for row in rows if row != self._header]

    def _filled(self) -> Iterator[tuple[int, Row]]:
        return ((number, row) for number, row in self.sheet.rows() if row.count("") < len(row))

    def _take_header(self, number: int, row: Row) -> None:
        self._header, self._last_of_top = row, number
        self.headings, self._units = {}, {}
        for column, cell in enumerate(row):
            if isinstance(cell, str) and cell:
                heading = parse_heading(cell)
                self.headings.setdefault(fold(heading.name), column)
                self._units[column] = heading.unit

    def _take_units(self, number: int, row: Row) -> None:
        if str(row[0]).strip() in ("", "Text") and not any(map(is_number, row)):
            self._last_of_top = number
            self._units.update((at, str(it).strip()) for at, it in enumerate(row) if it != "")

    def _column(self, headings: tuple[str, ...]) -> int | None:
        return next((self.headings[each] for each in headings if each in self.headings), None)

    def _cells(self, headings: tuple[str, ...]) -> list[Cell]:
        column = self._column(headings)
        if column is None:
            return [""] * len(self.rows)
        return [row[column] if column < len(row) else "" for row in self.rows]

    def _number(self, cell: Cell, blank: float) -> float:
        if not isinstance(cell, str):
            return cell if isinstance(cell, float) else math.nan
        if not cell.strip():
            return blank
        if (plain := _NUMBER(cell)) and (not plain[1] or self._mark in (None, plain[1])):
            return float(cell.replace(",", "."))
        with suppress(ValueError):
            amount, unit, _proven = split_quantity(cell[:100], self._mark)
            return math.nan if unit else amount
        return math.nan

    @cached_property
    def _mark(self) -> DecimalMark | None:
        """The decimal mark, if anything shows it. Programs themselves part no thousands."""
        measured = [column for column, unit in self._units.items() if unit not in ("", "Text")]
        cells = (row[at] for row in self.rows for at in measured if at < len(row))
        for cell in cells:
            plain = _NUMBER(cell) if isinstance(cell, str) else None
            if plain and plain[1] and not _MAY_BE_THOUSANDS(plain[0]):
                return "," if plain[1] == "," else "."
        return self._decimal
