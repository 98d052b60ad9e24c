"""Sheets, rows and cells, whichever kind of file they come from."""

import re
from collections.abc import Callable, Iterator

from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _

_NUMBER = re.compile(r"\s*[-−+]?\d[\d.,]*\s*").fullmatch


class Unreadable(Struct, frozen=True):
    """A cell that holds neither a number nor text; `problem` says what it holds."""

    problem: str


Cell = str | float | Unreadable
Row = list[Cell]


class Sheet(Struct, frozen=True):
    """`rows` yields each row with its number, anew at every call. An empty cell is "".

    A text file is one sheet with no `name`, and has a `separator`.
    """

    file: str
    name: str | None
    rows: Callable[[], Iterator[tuple[int, Row]]]
    separator: str | None = None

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
            return _("{sheet}, row {row}", sheet=self.title, row=first)
        return _("{sheet}, rows {first} to {last}", sheet=self.title, first=first, last=last)


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number and nothing else, in any spelling."""
    return type(cell) is float or (type(cell) is str and bool(_NUMBER(cell)))


def too_many_rows(file: str) -> InputError:
    return input_error(
        "{file} has more than {limit} rows: leave out members or combinations",
        file=file,
        limit=limits.TABLE_ROWS,
    )
