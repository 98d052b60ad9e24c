"""The cells of a table's rows that lie in none of the columns that are read."""

from ifccheck.base.messages import _
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.cells import Cell, Row, amount_of
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.headings import could_matter
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.values import as_text, is_blank


class SpareColumns:
    """Enters each such cell of one sheet in `unread`, by column."""

    def __init__(self, finder: Finder, unread: list[Unread]) -> None:
        self._finder, self._unread = finder, unread
        self._named: dict[tuple[str, ...], Unread] = {}
        self._filled: dict[tuple[int, str, bool], Unread] = {}
        self._counted: dict[int, float] = {}

    def open(self, header: Header) -> None:
        """Report the headings that are not read, be there anything beneath them or not."""
        names = _names(header)
        if names and names not in self._named:
            place = header.sheet.span(header.number, header.number)
            message = _(
                "{place}: these columns are not read: {names}", place=place, names=some(names)
            )
            self._named[names] = Unread("headings", place, message, unsafe=False)
            self._unread.append(self._named[names])

    def note(self, header: Header, listing: Listing, number: int, row: Row) -> None:
        indices = (*header.spare, *range(header.width, len(row)))
        filled = [index for index in indices if row[index] != "" and not is_blank(row[index])]
        for index in filled:
            heading = header.spare.get(index, "")
            unsafe = index not in header.harmless and could_matter(row[index])
            if not heading and index < header.keys[0][0] and self._counts_rows(index, row[index]):
                continue
            if heading and not unsafe:
                self._named[_names(header)].listings.add(listing)
                continue
            entry = self._filled.get((index, heading, unsafe))
            if entry is None:
                place = header.sheet.cell(number, index)
                entry = Unread("column", place, _message(place, heading, row[index]), unsafe)
                self._filled[index, heading, unsafe] = entry
                self._unread.append(entry)
            entry.listings.add(listing)
            if unsafe:  # a table to the side has keys of its own
                entry.members.update(self._finder.named(row[at] for at in filled))

    def _counts_rows(self, index: int, cell: Cell) -> bool:
        """Whether a cell goes on with 1, 2, 3, as the index that scripts write does."""
        amount, last = amount_of(cell), self._counted.get(index)
        if amount is None or amount not in ((0, 1) if last is None else (0, 1, last + 1)):
            return False
        self._counted[index] = amount
        return True


def _names(header: Header) -> tuple[str, ...]:
    return tuple(filter(None, header.spare.values()))


def _message(place: str, heading: str, cell: Cell) -> str:
    if heading:
        return _(
            "{place}: the column {name} is not read, and could hold forces, loads or their units. "
            "Give it one of our headings, or start it with # to leave it out",
            place=place,
            name=shortened(heading),
        )
    return _(
        "{place}: '{text}' is not read, as its column has no heading. Give it one, or # to leave "
        "it out",
        place=place,
        text=shortened(as_text(cell)) if isinstance(cell, str | float) else "?",
    )
