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
_TITLE = re.compile(r'(?<![^\r\n])"?TABLE:[ "]*([^\r\n;,|\t"]+)')
_TOP = 200  # lines in which to look for the header's separator


def delimited_sheets(file: str, text: str, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """The file as a sheet, or as one for each of a program's tables that are stacked in it.

    Its separator is the one that parts the most known headings, or else the most cells.
    """
    declared = _DECLARED.match(text)
    if declared and declared[1] not in '"\r':
        separator = declared[1]
    else:
        top = text[: 2**20].splitlines()[:_TOP]
        scores = {sign: _headings(top, sign, is_heading) for sign in _SEPARATORS}
        if not any(scores.values()):
            scores = {sign: _headings(top, sign, _is_word) for sign in _SEPARATORS}
        separator = max(scores, key=scores.__getitem__)
    titles = list(_titles(text))
    if len({title[1].strip() for title in titles}) < 2:
        return [Sheet(file, None, partial(_rows, file, text.encode(), separator), separator)]
    sheets, above = [], 0
    ends = [*(title.start() for title in titles[1:]), len(text)]
    for title, start, end in zip(titles, [0, *ends], ends, strict=False):
        rows = partial(_rows, file, text[start:end].encode(), separator, above)
        sheets.append(Sheet(file, title[1].strip(), rows, separator))
        above += max(text.count("\n", start, end), text.count("\r", start, end))
    return sheets


def is_text(content: bytes) -> bool:
    return "\x00" not in decoded(content[:4096]).rstrip("\x00")


def table_text(file: str, content: bytes) -> str:
    text = decoded(content).removeprefix("ï»¿").replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        raise input_error(
            "{file} is not a readable CSV or .xlsx file: save it again as one", file=file
        )
    if max(text.count("\n"), text.count("\r")) > limits.TABLE_ROWS:
        raise too_many_rows(file)
    return text


def _titles(text: str) -> Iterator[re.Match[str]]:
    # The word is found far sooner than a line's start is tried at every letter.
    for at in (word.start() for word in re.finditer("TABLE:", text)):
        if title := _TITLE.match(text, at) or _TITLE.match(text, max(at - 1, 0)):
            yield title


def _is_word(cell: str) -> bool:
    return cell[:1].isalpha()


def _headings(lines: list[str], separator: str, is_heading: Callable[[str], bool]) -> int:
    most = 0
    with suppress(csv.Error):
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            most = max(most, sum(map(is_heading, islice(row, 100))) if len(row) > 1 else 0)
    return most


def _rows(file: str, content: bytes, separator: str, above: int = 0) -> Iterator[tuple[int, Row]]:
    lines = io.TextIOWrapper(io.BytesIO(content), encoding="utf-8", newline="")
    number = line = above

    def mended() -> Iterator[str]:
        # A line that goes on with a quoted cell may well start with its closing mark.
        for at, text in enumerate(lines, above):
            yield _with_dittos(text, separator) if at == line and '"' in text else text

    quoted = b'"' in content
    source = mended() if quoted else lines
    reader = csv.reader(source, delimiter=separator, skipinitialspace=separator != " ")
    try:
        if not quoted:  # then each line is a row
            yield from enumerate(cast("Iterator[Row]", reader), above + 1)
        for row in reader:
            number, line = number + 1, line + 1
            if above + reader.line_num > line:
                _refuse_stray_quote(file, line, row, separator)
                line = above + reader.line_num
            yield number, cast("Row", row)
    except csv.Error:
        raise _stray_quote(file, line + 1 if quoted else above + reader.line_num) from None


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
