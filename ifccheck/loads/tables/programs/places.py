"""Where along a bar a row's forces act, in each way that programs write it."""

import re
from collections.abc import Hashable
from typing import Literal

from ifccheck.fields.quantities import split_quantity, unit_dimension, unit_factor
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Cell, without_point
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.values import as_text
from ifccheck.model.stations import Place

# What a plain number is: a length, a joint's name, or one of Robot's points.
Numbering = Literal["distance", "joint", "point"]

_JOINT_HEADINGS = frozenset(("node", "no", "nudo", "nodo", "noeud", "nœud", "joint"))
_ENDS = {
    **dict.fromkeys(("i", "endi", "iend", "start", "origin", "inicio", "origem"), 0.0),
    **dict.fromkeys(("j", "endj", "jend", "end", "fim"), 1.0),
}
_FRACTION = re.compile(r"(\d{1,4}) ?/ ?(\d{1,4})")
_PERCENT = re.compile(r"(\d{1,3}(?:[.,]\d{1,9})?) ?%")
_END_AT_JOINT = re.compile(r"([^\W\d]+\.?) ?[(\[] ?(\w+) ?[)\]]")  # "origin (15)", "I[15]"
# Robot says how it chose a point, and may add a side, as in "auto x=1,20 (-)".
_COORDINATE = re.compile(r"[^=\d]{0,20}x ?= ?(.+?)(?: ?\([-+]\))?", re.IGNORECASE)
_FOOT = 304.8  # mm; no bar is a thousand of these long, so 1.500 of them has decimals
_REMEMBERED = 2**16


def is_joint_heading(name: str) -> bool:
    """Whether a column of stations with this heading holds the names of joints."""
    return fold(name) in _JOINT_HEADINGS


class PlaceReader:
    """Reads one column of stations, whose lengths are in `unit` if the table gives one."""

    def __init__(self, numbering: Numbering, unit: str, cells: CellReader) -> None:
        self.numbering, self._cells = numbering, cells
        self._unit = unit
        self._read: dict[Cell, Hashable] = {}

    def place(self, cell: Cell) -> Hashable:
        """A `Place`, or the cell itself where it is not understood."""
        place = self._read.get(cell)
        if place is None:
            place = self._understood(cell) or cell
            if len(self._read) < _REMEMBERED:
                self._read[cell] = place
        return place

    def knows(self, cell: Cell) -> bool:
        """Whether `place` would give it without reading it."""
        return cell in self._read

    def _understood(self, cell: Cell) -> Place | None:
        if not isinstance(cell, str | float) or not (text := as_text(cell)):
            return None
        if self.numbering == "joint" and without_point(text).isalnum():
            return Place(joint=without_point(text))
        if self.numbering == "point" and text.isdecimal():
            return Place(joint=text)
        if isinstance(cell, float):
            return self._distance(cell, self._unit)
        if fold(text) in _ENDS:
            return Place(share=_ENDS[fold(text)])
        if match := _END_AT_JOINT.fullmatch(text):
            end = match[1].lower()
            return Place(share=_ENDS[end]) if end in ("i", "j") else Place(joint=match[2])
        if match := _FRACTION.fullmatch(text):
            # Robot's 2/5 is the second of five points.
            first = self.numbering != "distance"
            return _share(int(match[1]) - first, int(match[2]) - first)
        if match := _PERCENT.fullmatch(text):
            return _share(float(match[1].replace(",", ".")), 100)
        return self._written(match[1] if (match := _COORDINATE.fullmatch(text)) else text)

    def _written(self, text: str) -> Place | None:
        try:
            amount, unit, _mark = split_quantity(text, "," if "," in text else ".")
            unit = unit or self._unit
            if unit_dimension(unit) == "length" and unit_factor(unit, "length") < _FOOT:
                amount = self._cells.split(text)[0]
        except ValueError:
            return None
        return self._distance(amount, unit)

    @staticmethod
    def _distance(amount: float, unit: str) -> Place | None:
        if unit == "%":
            return _share(amount, 100)
        if unit_dimension(unit) != "length" or not -1e-6 < amount < 1e9:
            return None
        return Place(distance=round(max(amount, 0.0) * unit_factor(unit, "length"), 6))


def _share(part: float, whole: float) -> Place | None:
    return Place(share=part / whole) if 0 <= part <= whole > 0 else None
