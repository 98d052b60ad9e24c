"""Whose a row is, by its key."""

import re
from collections.abc import Hashable

from ifccheck.loads.tables.cells import Cell, Row, Unreadable, without_point
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.values import as_text, is_blank

_KEPT_AS_TEXT = re.compile(r'="(.*)"')


class KeyReader:
    """Finds the listings of the rows beneath one header, and adds the new ones to `listings`."""

    def __init__(
        self, header: Header, finder: Finder, listings: dict[tuple[str, str], Listing]
    ) -> None:
        self._header, self._sheet, self._listings = header, header.sheet, listings
        self._finder, self._storey = finder, ""
        self._compound = header.labels.get("Compound")
        first = header.keys[0][0]
        # Where `written_key` is a row's cell as it stands; else -1.
        self.column = -1 if first in (self._compound, header.label) else first

    def listing(self, number: int, row: Row) -> Listing | None:
        """The listing of the first key that a row fills in."""
        for index, kind in self._header.keys:
            cell = row[index]
            if isinstance(cell, Unreadable):
                raise self._header.error(index, cell.problem, number)
            if not is_blank(cell):
                key = key_text(str(cell).partition("/")[0] if index == self._compound else cell)
                key = without_point(key) if self._header.program else key
                label = key_text(row[self._header.label])
                if index == self._header.label:
                    self._storey = key_text(row[self._header.storey]) or self._storey
                    key = f"{self._storey} {key}".strip()
                listing = self._listing(kind, key, number)
                if label and label != key:
                    self._finder.add_label(key, label)
                    listing.label = label
                return listing
        return None

    def written_key(self, row: Row) -> Hashable:
        """What tells a row's bar from the others, as it is written."""
        index = self._header.keys[0][0]
        key = row[index] if index < len(row) else ""
        if index == self._compound and type(key) is str:
            return key.partition("/")[0]
        if index == self._header.label and 0 <= self._header.storey < len(row):
            storey = row[self._header.storey]
            self._storey = key_text(storey) or self._storey
            return self._storey, key
        return key

    def nobody(self, number: int) -> Listing:
        """The listing of the rows that have no key."""
        return self._listing("", "", number)

    def _listing(self, kind: str, key: str, number: int) -> Listing:
        if (kind, key) not in self._listings:
            self._listings[kind, key] = Listing(kind, key, self._sheet.span(number, number))
        return self._listings[kind, key]


def key_text(cell: Cell) -> str:
    if isinstance(cell, Unreadable) or is_blank(cell):
        return ""
    key = as_text(cell)
    return match[1] if (match := _KEPT_AS_TEXT.fullmatch(key)) else key
