"""CSV and other delimited text, in whatever encoding and dialect a spreadsheet saved it."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import cast

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.files import decoded
from ifccheck.loads.tables.cells import Row, Sheet, too_many_rows

_SEPARATORS = ";\t,|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[;,\t]*(?=[\r\n]|$)', re.IGNORECASE)
_TOP = 200  # lines in which to look for the header's separator


def delimited_sheet(file: str, content: bytes, is_heading: Callable[[str], bool]) -> Sheet:
    """The file as a sheet. Its separator is the one that parts the most known headings."""
    text = _decoded(file, content)
    if max(text.count("\n"), text.count("\r")) > limits.TABLE_ROWS:
        raise too_many_rows(file)
    declared = _DECLARED.match(text)
    if declared and declared[1] not in '"\r':
        separator = declared[1]
    else:
        top = text[: 2**20].splitlines()[:_TOP]
        separator = max(_SEPARATORS, key=lambda sign: _headings(top, sign, is_heading))
    return Sheet(file, None, partial(_rows, file, text.encode(), separator), separator)


def _decoded(file: str, content: bytes) -> str:
    text = decoded(content).removeprefix("ï»¿").replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        raise input_error(
            "{file} is not a readable CSV or .xlsx file: save it again as one", file=file
        )
    return text


def _headings(lines: list[str], separator: str, is_heading: Callable[[str], bool]) -> int:
    most = 0
    with suppress(csv.Error):
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            most = max(most, sum(map(is_heading, islice(row, 100))) if len(row) > 1 else 0)
    return most


def _rows(file: str, content: bytes, separator: str) -> Iterator[tuple[int, Row]]:
    lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")
    number = line = 0

    def mended() -> Iterator[str]:
        # A line that goes on with a quoted cell may well start with its closing mark.
        for at, text in enumerate(lines):
            yield _with_dittos(text, separator) if at == line and '"' in text else text

    source = mended() if b'"' in content else lines
    reader = csv.reader(source, delimiter=separator, skipinitialspace=separator != " ")
    try:
        for row in reader:
            number, line = number + 1, line + 1
            if reader.line_num > line:
                _refuse_stray_quote(file, line, row, separator)
                line = reader.line_num
            yield number, cast("Row", row)
    except csv.Error:
        raise _stray_quote(file, line + 1) from None


def _with_dittos(line: str, separator: str) -> str:
    """The line with its quotation marks escaped, if each is a whole cell: they are dittos."""
    cells = line.split(separator)
    # One that only ends the line may open a cell that starts with a line break.
    is_inner = any('"' in cell for cell in cells[:-1])
    if is_inner and all(cell.strip() == '"' for cell in cells if '"' in cell):
        return line.replace('"', '""""')
    return line


def _refuse_stray_quote(file: str, line: int, row: list[str], separator: str) -> None:
    """A cell may hold line breaks, but not what look like whole rows."""
    for cell in row:
        for inner in cell.splitlines()[1:]:
            if inner.count(separator) >= max(len(row) - 1, 1) and re.search(r"\d", inner):
                raise _stray_quote(file, line)


def _stray_quote(file: str, line: int) -> InputError:
    return input_error(
        '{file}, line {line}: a quotation mark (") swallows the lines after it; remove it',
        file=file,
        line=line,
    )
