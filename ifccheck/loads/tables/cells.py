"""Sheets, rows and cells, whichever kind of file they come from."""

import re
from collections.abc import Callable, Iterator

from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.fields.quantities import split_quantity, unit_dimension

_NUMBER = re.compile(r"\s*[-−+]?\d[\d.,]*\s*").fullmatch
_WHOLE = re.compile(r"(\d+)[.,]0").fullmatch
_STARTS_A_NUMBER = re.compile(r"\W*\d").match


class Unreadable(Struct, frozen=True):
    """A cell that holds neither a number nor text; `problem` says what it holds."""

    problem: str
    is_date: bool = False


Cell = str | float | Unreadable
Row = list[Cell]
Numbered = tuple[int, Row]


class Look(Struct, frozen=True, gc=False):
    """How a workbook shows a row, where that is not plainly.

    `struck` are columns. Each of `merged` is a column, and the row and value of the cell that
    covers it. `sums_from` is the first row that a formula here sums up in its own column.
    `across` are the first and last columns of each merged cell that is wider than one.
    """

    hidden: bool = False
    struck: tuple[int, ...] = ()
    merged: tuple[tuple[int, int, Cell], ...] = ()
    sums_from: int = 0
    across: tuple[tuple[int, int], ...] = ()


class Sheet(Struct, frozen=True):
    """`rows` yields each row with its number, anew at every call. An empty cell is "".

    A text file is one sheet with no `name`, and has a `separator`. `looks` and
    `hidden_columns` are known by the time that a row is yielded. `comments` are by row, each with
    its column. One that was cut from a program's text is `titled` with its name.
    """

    file: str
    name: str | None
    rows: Callable[[], Iterator[tuple[int, Row]]]
    separator: str | None = None
    hidden: bool = False
    looks: dict[int, Look] = {}
    hidden_columns: set[int] = set()
    comments: dict[int, list[tuple[int, str]]] = {}
    titled: bool = False
    _row_wording: list[str] = []

    @property
    def title(self) -> str:
        return self.file if self.name is None else f"{self.file} [{self.name}]"

    def cell(self, row: int, column: int) -> str:
        """A cell's place, as a spreadsheet shows it; `column` counts from 0."""
        letters = ""
        while column >= 0:
            column, letter = divmod(column, 26)
            letters, column = chr(ord("A") + letter) + letters, column - 1
        return _("{sheet}, cell {cell}", sheet=self.title, cell=f"{letters}{row}")

    def span(self, first: int, last: int) -> str:
        """The place of one row, or of several."""
        if first == last:
            before, after = self.row_wording
            return f"{before}{first}{after}"
        return _("{sheet}, rows {first} to {last}", sheet=self.title, first=first, last=last)

    @property
    def row_wording(self) -> list[str]:
        """What comes before a row's number in its place, and what after."""
        if not self._row_wording:  # worded once, for it may be needed a million times
            wording = _("{sheet}, row {row}", sheet=self.title, row="\0")
            self._row_wording.extend(wording.rsplit("\0", 1))
        return self._row_wording


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number and nothing else, in any spelling."""
    return type(cell) is float or (type(cell) is str and bool(_NUMBER(cell)))


def without_point(name: str) -> str:
    """The name of a program's bar or joint, which a script may have saved as 13.0."""
    return whole[1] if (whole := _WHOLE(name)) else name


def amount_of(cell: Cell) -> float | None:
    """The number in a cell, with a unit or without. It may be out by a thousand, as 1.234 is."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    if not _STARTS_A_NUMBER(cell):
        return None
    try:
        amount, unit, _mark = split_quantity(cell[:100], "," if "," in cell else ".")
    except ValueError:
        return None
    return amount if not unit or unit_dimension(unit) else None


def too_many_rows(file: str) -> InputError:
    return input_error(
        "{file} has more than {limit} rows: leave out members or combinations",
        file=file,
        limit=limits.TABLE_ROWS,
    )


def outranks(row: Row, header: Row) -> bool:
    """Whether a row may be headings, and has more than the `header` so far: a title, then."""
    count, so_far = (sum(cell != "" for cell in each) for each in (row, header))
    return count > max(so_far, 1) and not any(map(is_number, row))
