"""Numbers in text cells, whose decimal mark only the table as a whole can tell."""

import re

from ifccheck.base.errors import InputError
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.quantities import AmbiguousNumber, DecimalMark, split_quantity
from ifccheck.loads.sets import with_cure
from ifccheck.loads.tables.cells import Cell, amount_of
from ifccheck.loads.values import ValueReader

_SIMPLE = re.compile(r"-?(\d{1,15})(?:([.,])(\d+))?", re.ASCII).fullmatch
_DECIMAL = re.compile(r"\d+([.,])\d\d?", re.ASCII).fullmatch
_REMEMBERED = 2**16
# A spreadsheet parts cells with semicolons where the comma is its decimal mark.
_BESIDE: dict[str | None, DecimalMark] = {",": ".", ";": ","}


class CellReader(ValueReader):
    """Reads 1.234 on a guess, and keeps the evidence that confirms or overturns the guess.

    `unplaced` is the text of an ambiguous cell whose place the caller has yet to give.
    """

    def __init__(self, units: UnitsConfig, settled: DecimalMark | None = None) -> None:
        super().__init__(units)
        self._configured_mark, self._settled = units.decimal, settled
        self._proven: set[str] = set()
        self._guesses: set[str] = set()
        self._ambiguous: dict[str, str] = {}
        self._first_place = ""
        self._read: dict[str, float] = {}
        self.unplaced: str | None = None

    def simple(self, text: str) -> float | None:
        """The value of a cell such as -12,5; None for anything less plain. It is the quick way."""
        if (value := self._read.get(text)) is not None:
            return value
        match = _SIMPLE(text)
        if match is None:
            return None
        whole, mark, fraction = match.groups()
        if mark and len(fraction) == 3 and len(whole) <= 3 and whole[0] != "0":
            return float(text.replace(mark, "." if self._guess(text, mark) == mark else ""))
        if mark:
            self._proven.add(mark)
        value = float(text.replace(",", "."))
        if len(self._read) < _REMEMBERED:
            self._read[text] = value
        return value

    def amount(self, cell: Cell) -> float | None:
        """The number in a cell, for comparing rows. It proves nothing of the decimal mark."""
        if type(cell) is str and (match := _SIMPLE(cell)) and match[2] and len(match[3]) == 3:
            mark = self._settled or min(self._proven or (match[2],))
            return float(cell.replace(match[2], "." if mark == match[2] else ""))
        return amount_of(cell)

    def split(self, text: str) -> tuple[float, str]:
        try:
            amount, unit, proven = split_quantity(text)
        except AmbiguousNumber as error:
            guess = self._guess(text, error.separator)
            return split_quantity(text, "," if guess == "," else ".")[:2]
        if proven:
            self._proven.add(proven)
        return amount, unit

    def note_comma(self) -> None:
        """Count a decimal comma seen in a column that is not read."""
        self._proven.add(",")

    def note_mark(self, text: str) -> None:
        """Count the decimal mark of a figure, such as a station, that is not read as a value."""
        if match := _DECIMAL(text):
            self._proven.add(match[1])

    def locate_ambiguous(self, place: str) -> None:
        self._first_place, self.unplaced = place, None

    def correction(self, separator: str | None) -> DecimalMark | None:
        """The decimal mark, if a guess was wrong. Raises InputError if nothing settles it."""
        if not self._ambiguous:
            return None
        mark: DecimalMark | None = self._configured_mark
        if len(self._proven) == 1:
            mark = "," if "," in self._proven else "."
        elif not mark and not self._proven and set(self._ambiguous) == {_BESIDE.get(separator)}:
            mark = _BESIDE[separator]
        if mark is None:
            text = next(iter(self._ambiguous.values()))
            try:
                split_quantity(text)
            except AmbiguousNumber as error:
                raise InputError(f"{self._first_place}: {with_cure(error)}") from None
        return None if self._guesses == {mark} else mark

    def _guess(self, text: str, separator: str) -> str:
        if separator not in self._ambiguous:
            self.unplaced = self.unplaced if self._ambiguous else text
            self._ambiguous[separator] = text
        guess: str = self._settled or min(self._proven or (separator,))
        self._guesses.add(guess)
        return guess
