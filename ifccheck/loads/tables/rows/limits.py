"""Holding a table to the most rows and columns that it may have."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from operator import itemgetter

from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.loads.tables.cells import Numbered, Sheet, too_many_rows

MOST_COLUMNS = 1024  # that a table may fill
_BLOCK = 128  # rows that are measured together


class RowCount(Struct):
    """Of all a table's sheets so far."""

    rows: int = 0


def rows_within_limits(sheet: Sheet, count: RowCount) -> Iterator[Numbered]:
    """A sheet's rows. They are read ahead, but a fault is raised only once its row is reached."""
    return chain.from_iterable(_blocks(sheet, count))


def _blocks(sheet: Sheet, count: RowCount) -> Iterator[Iterable[Numbered]]:
    rows = sheet.rows()
    while True:
        block: list[Numbered] = []
        fault = None
        try:
            block.extend(islice(rows, _BLOCK))
        except InputError as error:
            fault = error
        if len(block) > (room := limits.TABLE_ROWS - count.rows):
            block, fault = block[:room], too_many_rows(sheet.file)
        count.rows += len(block)
        widest = max(map(len, map(itemgetter(1), block)), default=0)
        yield (_trimmed(sheet, it) for it in block) if widest > MOST_COLUMNS else block
        if fault:
            raise fault
        if not block:
            return


def _trimmed(sheet: Sheet, numbered: Numbered) -> Numbered:
    number, row = numbered
    if any(row[MOST_COLUMNS:]):
        stray = next(at for at in range(MOST_COLUMNS, len(row)) if row[at])
        raise input_error(
            "{place} lies past the limit of {limit} columns: clear it",
            place=sheet.cell(number, stray),
            limit=MOST_COLUMNS,
        )
    del row[MOST_COLUMNS:]
    return numbered
