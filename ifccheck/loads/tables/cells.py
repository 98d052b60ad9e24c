"""Sheets, rows and cells, whichever kind of file they come from."""

from collections.abc import Callable, Iterator

from msgspec import Struct

from ifccheck import limits
from ifccheck.errors import InputError
from ifccheck.i18n import _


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


def too_many_rows(file: str) -> InputError:
    return InputError(
        _(
            "{file} has more than {limit} rows: leave out members or combinations",
            file=file,
            limit=limits.TABLE_ROWS,
        )
    )


def too_large(file: str) -> InputError:
    return InputError(
        _(
            "{file} unpacks to more than {limit} MiB: leave out members or combinations",
            file=file,
            limit=limits.TABLE_BYTES // 1024**2,
        )
    )
