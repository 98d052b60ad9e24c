"""Numbers in text cells, whose decimal mark only the table as a whole can tell."""

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import cast

from ifccheck.base.errors import InputError
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.quantities import AmbiguousNumber, DecimalMark, split_quantity
from ifccheck.loads.sets import with_cure
from ifccheck.loads.tables.cells import Cell, amount_of
from ifccheck.loads.values import ValueReader

_SIMPLE = re.compile(r"-?(\d{1,15})(?:([.,])(\d+))?", re.ASCII).fullmatch
_EITHER = r"-?[1-9]\d{0,2}[.,]\d{3}$"  # its mark may part decimals, or thousands
_IS_EITHER = re.compile(_EITHER).match
_DECIMAL = re.compile(r"\d+([.,])\d\d?", re.ASCII).fullmatch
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
        self.unplaced: str | None = None

    @property
    def evidence(self) -> int:
        """How much has been learnt of the decimal mark. It only grows, and a few times at most."""
        return len(self._proven) + len(self._ambiguous) + len(self._guesses)

    def simple(self, text: str) -> float | None:
        """The value of a cell such as -12,5; None for anything less simple. It is the quick way."""
        match = _SIMPLE(text)
        if match is None:
            return None
        if mark := match[2]:
            if len(match[3]) == 3 and _IS_EITHER(text):
                return float(text.replace(mark, "." if self._guess(text, mark) == mark else ""))
            self._proven.add(mark)
        return float(text.replace(",", "."))

    def plain(self, cells: Sequence[Cell], exponents: bool = False) -> list[float]:
        """The numbers of a column; NaN for a cell that is not simple, or would add to `evidence`.

        `exponents` lets 1.5E-05 count as simple.
        """
        mark = self._settled or min(self._proven or ("",))
        guessed = mark in self._ambiguous and mark in self._guesses
        are_plain = _plain_lines(mark if mark in self._proven else "", guessed, exponents).fullmatch
        if set(map(type, cells)) == {str}:
            lines = "\n".join(cast("Sequence[str]", cells)) + "\n"
            if lines.count("\n") == len(cells) and are_plain(lines):
                return list(map(float, lines.replace(",", ".").split()))
        return [
            cell
            if type(cell) is float
            else float(cell.replace(",", "."))
            if type(cell) is str and cell and "\n" not in cell and are_plain(cell + "\n")
            else math.nan
            for cell in cells
        ]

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


@cache
def _plain_lines(mark: str, guessed: bool, exponents: bool) -> re.Pattern[str]:
    """Lines of numbers with this decimal mark, or none. Such as 1.234 count once `guessed`."""
    either = "" if guessed else f"(?!{_EITHER})"
    # An empty alternative is matched much faster than an optional group.
    fraction = rf"(?:[{mark}]\d+|)" if mark else ""
    exponent = r"(?:[eE][-+]?\d\d?|)" if exponents else ""
    return re.compile(rf"(?:{either}-?\d{{1,15}}{fraction}{exponent}\n)*", re.ASCII | re.MULTILINE)
