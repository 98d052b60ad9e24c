"""Rows that lie under no header of ours: titles, notes, other tables and whole sheets."""

import re
from collections.abc import Callable, Iterable, Sequence

from ifccheck.base.messages import _
from ifccheck.fields.lookup import find_field, resembles_input
from ifccheck.loads.tables.cells import Row, Sheet, amount_of, is_number
from ifccheck.loads.tables.headings import (
    could_matter,
    is_key_heading,
    load_with_case,
    parse_heading,
)
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.values import is_blank
from ifccheck.model.element import Element

_STATEMENT = re.compile(r"(\w+)\s*[=:]\s*-?\d")  # "MxSd = 200"
_WHOLE_ROW = re.compile(r"[;,\t|]\s*-?[\d.]+[;,\t|\s]*$")  # typed with another separator
_WORDS = re.compile(r"[^\s;,|:()]+")


class StrayRows:
    """Enters a sheet's stray rows in `unread`, a block at a time.

    Numbers are unsafe for the members that their row, their headings or their sheet name.
    `general` are the entries that give one of our properties for no member in particular.
    """

    def __init__(
        self,
        sheet: Sheet,
        finder: Finder,
        passed_over: Callable[[str], bool],
        unread: list[Unread],
    ) -> None:
        self._sheet, self._finder = sheet, finder
        self._passed_over, self._unread = passed_over, unread
        self._headings: dict[int, str] = {}
        self._titled: set[Element] = set()
        self._block: Unread | None = None
        self._first = self._entered = 0
        self.problem: str | None = None  # why the headings above the next block are not ours
        self.general: list[Unread] = []

    @property
    def has_entries(self) -> bool:
        return bool(self._entered)

    def add(self, number: int, row: Row) -> bool:
        """Whether the row has an entry for its values; if not, it is only text."""
        texts = {
            index: cell
            for index, cell in enumerate(row)
            if type(cell) is str and not is_blank(cell) and amount_of(cell) is None
        }
        figures = [at for at, cell in enumerate(row) if at not in texts and not is_blank(cell)]
        named = self._finder.named(texts.values())
        if named and any(self._is_ours(at) for at in texts):
            self._enter(number, named)
        elif figures:
            self._add_figures(number, row, figures, list(texts.values()), named)
        elif stated := self._stated_for(texts.values()):
            self._enter(number, stated)
        elif len(texts) > 1:
            self._headings, self._block = texts, None
            self.problem = None
            self._titled |= named
        elif named:
            self._titled = named
        return self._entered == number

    def end(self, headings: Sequence[str]) -> None:
        """A table of ours, with these headings, begins or goes on."""
        self._headings = dict(enumerate(headings))
        self._titled, self._block, self.problem = set(), None, None

    def _add_figures(
        self, number: int, row: Row, figures: list[int], texts: list[str], named: set[Element]
    ) -> None:
        keys = [at for at in figures if self._holds_keys(at, row)]
        values = (at for at in figures if at not in keys and could_matter(row[at]))
        if all(self._passed_over(self._headings.get(at, "")) for at in values):
            return
        if not named and len(texts) == len(figures) and all(map(self._passed_over, texts)):
            return  # "Revision; 2"
        named |= self._finder.named((row[at] for at in keys), numbers=True)
        named = named or self._titled | self._finder.named([self._sheet.name or ""])
        block = self._enter(number, named)
        if not named and any(map(_is_property, texts)) and block not in self.general:
            self.general.append(block)

    def _holds_keys(self, index: int, row: Row) -> bool:
        """Whether a number may be a member's name: under a key's heading, or first in its row."""
        heading = self._headings.get(index, "")
        if is_key_heading(heading):
            return True
        first = all(map(is_blank, row[:index])) and not all(map(is_blank, row[index + 1 :]))
        return first and is_number(row[index]) and not self._passed_over(heading)

    def _is_ours(self, index: int) -> bool:
        return _is_property(self._headings.get(index, ""))

    def _stated_for(self, texts: Iterable[str]) -> set[Element]:
        """The members that a note gives a value for."""
        notes = (text[:500] for text in texts if _states_a_value(text[:500]))
        return self._finder.named(word for note in notes for word in _WORDS.findall(note))

    def _enter(self, number: int, members: set[Element]) -> Unread:
        if self._block is None:
            self._block, self._first = Unread("rows", "", ""), number
            self._unread.append(self._block)
        block, self._entered = self._block, number
        block.members |= members
        block.source = self._sheet.span(self._first, number)
        block.message = self.problem or _(
            "{place}: these values are not read, as they lie in no table that is. Give them a "
            "header such as Mark and MxSd, delete them, or name the sheets to read under [forces] "
            "in the config",
            place=block.source,
        )
        return block


def _is_property(text: str) -> bool:
    name = parse_heading(text).name
    return bool(find_field(name) or load_with_case(name))


def _states_a_value(text: str) -> bool:
    names = _STATEMENT.findall(text)
    return any(find_field(name) or resembles_input(name) for name in names) or bool(
        _WHOLE_ROW.search(text) and not re.search(r"[^\W\d] +\w", text)
    )
