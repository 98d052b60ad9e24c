"""The values in a table's cells, in our units: of one row, or of many column by column."""

import math
import re
from collections.abc import Sequence
from typing import Any

from msgspec import Struct

from ifccheck.config import Config
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.tables.cells import Cell, Row, Unreadable, amount_of
from ifccheck.loads.tables.header import Column, Header
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs.robot import ROBOT
from ifccheck.loads.tables.units import UnitColumns, heavier_neighbour
from ifccheck.loads.values import MissingUnit, is_blank

_COMPRESSION, _TENSION, _MOMENT = (FORCE_SLOTS[name] for name in ("NcSd", "NtSd", "MxSd"))
_AXIAL = -1
# The bits of `Results.stated` by slot. The last is the signed axial force's, which states two.
_BITS = (*(1 << slot for slot in FORCE_SLOTS.values()), 1 << _COMPRESSION | 1 << _TENSION)
_PLAIN_FORCE = 1e14  # N or N·mm; anything greater takes the slow way, to be refused


class Forces(Struct, frozen=True, gc=False):
    """For each of some rows: its forces by slot, its MxSd with the table's sign, and its bits of
    `Results.stated`. One that Robot has `marked` holds an extreme."""

    by_slot: Sequence[tuple[float, ...]]
    moments: Sequence[float]
    stated: Sequence[int]
    marked: bool = False

    def between(self, start: int, stop: int) -> "Forces":
        return Forces(self.by_slot[start:stop], self.moments[start:stop], self.stated[start:stop])


class Values:
    """Reads the cells beneath one header. `assumed` are the units of its bare forces."""

    def __init__(self, header: Header, config: Config, cells: CellReader) -> None:
        self._header, self._sheet, self._cells = header, header.sheet, cells
        self._by_station = header.by_station
        self.assumed: list[str] = []
        self._unit_columns = UnitColumns(header) if header.units else None
        self._doubts = {
            column.index: doubt
            for column in header.columns
            if (doubt := heavier_neighbour(header, column, config.units))
        }
        self._forces = [
            (column.index, FORCE_SLOTS.get(column.field.name, _AXIAL), self._factor(column), column)
            for column in header.columns
            if column.kind == "forces"
        ]
        self.may_be_plain = any(factor for _index, _slot, factor, _column in self._forces)
        positive = config.forces.positive or (header.program and header.program.positive)
        self.tension_sign = -1 if positive == "compression" else 1

    def forces(self, listing: Listing, number: int, row: Row) -> Forces:
        """Those of one row, however they are written."""
        values, stated, marked = [], 0, False
        for index, slot, factor, column in self._forces:
            cell = row[index]
            value: Any = self._cells.simple(cell) if type(cell) is str else cell
            if type(value) is float and factor and _are_plain((value := value * factor,), slot):
                stated |= _BITS[slot]
            elif is_blank(cell):
                value = None
            else:
                is_robots = self._header.program is ROBOT
                if is_robots and type(cell) is str and cell.strip("<> ") != cell:
                    cell, marked = cell.strip("<> "), marked or "<" in cell or ">" in cell
                value = self.read(listing, number, row, column, cell)
                stated |= _BITS[slot]
            values.append((value or 0.0,))
        return self._sorted(values, (stated,), marked)

    def plain_forces(self, columns: Sequence[Sequence[Cell]]) -> Forces:
        """Those of many rows. A row states none unless each of its cells is plain or empty."""
        values, odd = [], set[int]()
        stated, of_all = [0] * len(columns[0]), 0
        for index, slot, factor, column in self._forces:
            cells, bits = columns[index], _BITS[slot]
            # With no unit in its heading, a number in exponent form has one assumed for it alone.
            numbers = self._cells.plain(cells, exponents=bool(column.unit))
            scale = factor or math.nan
            forces = [number * scale for number in numbers]
            if _are_plain(forces, slot):
                of_all |= bits
            else:
                for at, cell in enumerate(cells):
                    if cell == "":
                        forces[at] = 0.0
                    elif _are_plain((forces[at],), slot):
                        stated[at] |= bits
                    else:
                        odd.add(at)
            values.append(forces)
        stated = [own | of_all for own in stated]
        for at in odd:
            stated[at] = 0
        return self._sorted(values, stated)

    def _sorted(
        self, values: Sequence[Sequence[float]], stated: Sequence[int], marked: bool = False
    ) -> Forces:
        """From the values of each column. All zeros are one object: a table may have millions."""
        none: Sequence[float] = (0.0,) * len(stated)
        slots, moments = [none] * len(FORCE_SLOTS), none
        for (_index, slot, _factor, _column), own in zip(self._forces, values, strict=True):
            if slot == _AXIAL:
                above, below = (_TENSION, _COMPRESSION)[:: self.tension_sign]
                _fill(slots, above, [it if it > 0 else 0.0 for it in own], none)
                _fill(slots, below, [-it if it < 0 else 0.0 for it in own], none)
            elif self._by_station:
                _fill(slots, slot, [it or 0.0 for it in own], none)
            else:  # only between stations, and of a composite beam, does a sign tell anything
                _fill(slots, slot, [-it if it < 0 else it or 0.0 for it in own], none)
            if slot == _MOMENT:
                moments = own
        return Forces(list(zip(*slots, strict=True)), moments, stated, marked)

    def read(self, listing: Listing, number: int, row: Row, column: Column, cell: Cell) -> Any:
        """A cell read the slow way; None, and a reason on the listing, if it cannot be."""
        assumed: list[str] = []
        try:
            if isinstance(cell, Unreadable):
                raise ValueError(cell.problem)
            factor = column.factor
            if (self._unit_columns or self._doubts) and _needs_unit(cell):
                if self._unit_columns:
                    factor = self._unit_columns.factor(column, number, row, assumed)
                elif column.index in self._doubts:
                    raise self._doubts[column.index].with_traceback(None)
            value = self._cells.read(column.field, cell, assumed, factor)
        except ValueError as error:
            listing.refuse(f"{self._sheet.cell(number, column.index)} ({column.heading})", error)
            return None
        listing.assumptions.update(dict.fromkeys(assumed))
        return value

    def _factor(self, column: Column) -> float | None:
        """What takes the column's numbers to our units; None if each must be read the slow way."""
        if self._unit_columns or column.index in self._doubts:
            return None
        if column.unit:
            return column.factor
        try:
            factor, assumption = self._cells.bare_unit(column.field)
        except MissingUnit:
            return None
        self.assumed.append(assumption)
        return factor


def _are_plain(forces: Sequence[float], slot: int) -> bool:
    """Whether none of these is to be refused, or is NaN."""
    return sum(map(abs, forces)) < _PLAIN_FORCE and (slot != _TENSION or min(forces) >= 0)


def _fill(slots: list[Sequence[float]], slot: int, own: list[float], none: Sequence[float]) -> None:
    """A table may have a signed axial force beside NcSd or NtSd."""
    earlier = slots[slot]
    slots[slot] = own if earlier is none else [a or b for a, b in zip(own, earlier, strict=True)]


def _needs_unit(cell: str | float) -> bool:
    """Whether a cell's number is not zero, and has no unit after it."""
    return amount_of(cell) != 0 and not (isinstance(cell, str) and re.search(r"[^\W\deE]", cell))
