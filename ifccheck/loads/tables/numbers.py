"""Numbers in text cells, whose decimal mark only the table as a whole can tell."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import cast

import msgspec

from ifccheck.base.errors import InputError
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.quantities import AmbiguousNumber, DecimalMark, split_quantity
from ifccheck.loads.sets import with_cure
from ifccheck.loads.tables.cells import Cell, amount_of
from ifccheck.loads.values import ValueReader

_SIMPLE = re.compile(r"-?(\d{1,15})(?:([.,])(\d+))?", re.ASCII).fullmatch
_IS_EITHER = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}", re.ASCII).fullmatch  # decimals, or thousands
_THREE_DECIMALS = re.compile(r"\.\d\d\d(?!\d)").search
# JSON's numbers are the simple ones, but for leading zeros; and its parser is the quickest by far.
_NUMBERS = msgspec.json.Decoder(list[float]).decode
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
        texts = cast("Sequence[str]", cells)
        if type(cells[0]) is str:
            with suppress(TypeError):  # a workbook's column may have other cells further down
                if numbers := self._all_plain(texts, exponents):
                    return numbers
        texts = [text for text in set(texts) if type(text) is str and text]
        numbers = self._all_plain(texts, exponents) or [
            (self._all_plain((text,), exponents) or [math.nan])[0] for text in texts
        ]
        read: dict[Cell, float] = dict(zip(texts, numbers, strict=True))
        return [cell if type(cell) is float else read.get(cell, math.nan) for cell in cells]

    def _all_plain(self, texts: Sequence[str], exponents: bool) -> list[float] | None:
        """None unless every one is plain."""
        mark = self._settled or min(self._proven or ("",))
        signs = "0123456789-eE+" if exponents else "0123456789-"
        signs += mark if mark in self._proven else ""
        joined = ";".join(texts)
        if joined.encode(errors="replace").translate(None, f"{signs};".encode()):
            return None
        joined = joined.replace(",", ".")
        guessed = mark in self._ambiguous and mark in self._guesses
        if not guessed and _THREE_DECIMALS(joined) and any(map(_IS_EITHER, texts)):
            return None
        try:
            numbers = _NUMBERS(f"[{joined.replace(';', ',')}]")
        except msgspec.DecodeError:
            return None
        return numbers if len(numbers) == len(texts) else None

    def amount(self, cell: Cell) -> float | None:
        """The number in a cell, for comparing rows. It proves nothing of the decimal mark."""
        if type(cell) is not str or not (match := _SIMPLE(cell)):
            return amount_of(cell)
        if match[2] and len(match[3]) == 3:
            mark = self._settled or min(self._proven or (match[2],))
            return float(cell.replace(match[2], "." if mark == match[2] else ""))
        return float(cell.replace(",", "."))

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
