"""SAP2000's printed tables: columns of fixed width, aligned to the right, page after page."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from msgspec import Struct

from ifccheck.base.errors import InputError, input_error
from ifccheck.loads.tables.cells import Row, Sheet
from ifccheck.loads.tables.sources.figures import figure, numbered_lines

_TITLE = re.compile(
    r"\s*Table(?: \d+)?:\s+(.*?)(?:, Part (\d+) of (\d+))?\s*(?:\(?cont\w*\.?\)?)?\s*",
    re.IGNORECASE,
).fullmatch
_START = re.compile(
    r"(?:^|[\r\n\f]) *Table(?: \d+)?: [^\r\n;\t]*[\r\n]\s*\w+ (?: +[\w/]+)+ *[\r\n]", re.IGNORECASE
)
_PAGE_HEAD = re.compile(
    r"\s*(?:(?:SAP2000|CSiBridge|ETABS) +(?:v|\d|Ult|Adv|Plus)|Computers and Structures"
    r"|Page +\d+( of \d+)?\s*$|[-=_ ]+$)|.*\sPage +\d+ of \d+\s*$",
    re.IGNORECASE,
).match
_WORD = re.compile(r"\S+")

_Line = tuple[int, str]


class _Table(Struct):
    """`parts` are the lines of each part, from its headings on; there should be `count`."""

    number: int
    title: str
    count: int
    parts: dict[int, list[_Line]] = {}


class _Part(Struct, frozen=True):
    headings: list[str]
    units: list[str]
    numbers: list[int]
    rows: list[list[str]]


def is_printed(text: str) -> bool:
    return bool(_START.search(text, 0, 2**16))


def printed_sheets(file: str, text: str) -> list[Sheet]:
    """Each table as a workbook has it: title, headings, units and rows, numbered by their lines."""
    tables: list[_Table] = []
    lines: list[_Line] = []
    for number, line in numbered_lines(text):
        if title := _TITLE(line):
            # Each page repeats the title.
            if not tables or tables[-1].title != title[1]:
                tables.append(_Table(number, title[1], int(title[3] or 1)))
            lines = tables[-1].parts.setdefault(int(title[2] or 1), [])
        elif line.strip() and not _PAGE_HEAD(line):
            lines.append((number, line.rstrip()))
    return [Sheet(file, table.title, partial(_rows, file, table), titled=True) for table in tables]


def _rows(file: str, table: _Table) -> Iterator[tuple[int, Row]]:
    yield table.number, [f"TABLE:  {table.title}"]
    parts = [_part(file, lines) for _at, lines in sorted(table.parts.items()) if lines]
    if not parts:
        return
    if len(parts) != table.count:
        raise _unequal(file, table)
    whole = parts[0]
    for part in parts[1:]:
        whole = _joined(whole, part, file, table)
    yield table.number, [*whole.headings]
    if any(whole.units):
        yield table.number, [*whole.units]
    measured = [unit not in ("", "Text") for unit in whole.units]
    for number, row in zip(whole.numbers, whole.rows, strict=True):
        yield number, [figure(it) if has else it for it, has in zip(row, measured, strict=True)]


def _part(file: str, lines: Sequence[_Line]) -> _Part:
    """A column ends where its heading does. Pages may repeat the headings and the units."""
    header = lines[0][1]
    words = list(_WORD.finditer(header))
    spans = list(pairwise([0, *(word.end() for word in words)]))
    part = _Part([word[0] for word in words], [""] * len(words), [], [])
    under_headings = False
    for number, line in lines:
        if line.split() == part.headings:
            spans = list(pairwise([0, *(word.end() for word in _WORD.finditer(line))]))
            under_headings = True
            continue
        cells = _cells(line, spans)
        if cells is None and _heads_a_page(line):
            continue
        if cells is None or cells[0] == part.headings[0]:
            raise _misaligned(file, number)
        if under_headings and _are_units(cells):
            if part.rows and cells != part.units:
                raise input_error(
                    "{file}, line {line}: the units change within a table; print it again",
                    file=file,
                    line=number,
                )
            part.units[:] = cells
        else:
            part.numbers.append(number)
            part.rows.append(cells)
        under_headings = False
    return part


def _cells(line: str, spans: Sequence[tuple[int, int]]) -> list[str] | None:
    """None if the line cannot be parted with certainty."""
    pieces = [line[start:end] for start, end in spans]
    filled = [(it, *span) for it, span in zip(pieces, spans, strict=True) if it.strip()]
    aligned = all(len(it) == end - start and it[-1] != " " for it, start, end in filled)
    # A name may fill its column and touch the one before, if the line is as long as it should be.
    apart = all(it[0] == " " for it, start, _end in filled if start)
    if aligned and (len(line) == spans[-1][1] or (apart and len(line) < spans[-1][1])):
        return [piece.strip() for piece in pieces]
    # A long name has pushed the others along.
    for words in (re.split(r" {2,}", line.strip()), line.split()):
        if len(words) == len(spans):
            return words
    return None


def _heads_a_page(line: str) -> bool:
    """Whether a line that is not in columns is such as a file's name or a date."""
    figures = sum(isinstance(figure(word), float) for word in line.split())
    return figures < 3 and not line.startswith(" ")


def _are_units(cells: Sequence[str]) -> bool:
    return cells[0] in ("", "Text") and not any(isinstance(figure(it), float) for it in cells)


def _joined(left: _Part, right: _Part, file: str, table: _Table) -> _Part:
    """Each part starts with the columns that name its rows."""
    shared = [
        (left.headings.index(heading), at)
        for at, heading in enumerate(right.headings)
        if heading in left.headings
    ]
    added = [at for at, heading in enumerate(right.headings) if heading not in left.headings]
    if len(left.rows) != len(right.rows):
        raise _unequal(file, table)
    for one, other in zip(left.rows, right.rows, strict=True):
        if any(one[here] != other[there] for here, there in shared):
            raise _unequal(file, table)
        one += (other[at] for at in added)
    left.headings.extend(right.headings[at] for at in added)
    left.units.extend(right.units[at] for at in added)
    return left


def _misaligned(file: str, line: int) -> InputError:
    return input_error(
        "{file}, line {line}: its values do not lie under the headings; print the table again, "
        "or export it as a workbook",
        file=file,
        line=line,
    )


def _unequal(file: str, table: _Table) -> InputError:
    return input_error(
        "{file}, line {line}: the parts of the table {title} do not all have the same rows; print "
        "it again, or export it as a workbook",
        file=file,
        line=table.number,
        title=table.title,
    )
