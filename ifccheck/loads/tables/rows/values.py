"""The values in a table's cells, in our units: of one row, or of many column by column."""

import math
import re
from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.config import Config
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.tables.cells import Cell, Row, Unreadable, amount_of
from ifccheck.loads.tables.header import Column, Header
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs.robot import ROBOT
from ifccheck.loads.tables.programs.staad import internal_forces
from ifccheck.loads.tables.units import UnitColumns, heavier_neighbour
from ifccheck.loads.values import MissingUnit, is_blank

_COMPRESSION, _TENSION, _MOMENT = (FORCE_SLOTS[name] for name in ("NcSd", "NtSd", "MxSd"))
_AXIAL = -1
# The bits of `Results.stated` by slot. The last is the signed axial force's, which states two.
_BITS = (*(1 << slot for slot in FORCE_SLOTS.values()), 1 << _COMPRESSION | 1 << _TENSION)
_PLAIN_FORCE = 1e14  # N or N·mm; anything greater takes the slow way, to be refused

Array = NDArray[np.float64]


class Forces(Struct, frozen=True, gc=False):
    """For each of some rows: the `values` of its columns of forces, with the table's signs, and
    its bits of `Results.stated`. One that Robot has `marked` holds an extreme."""

    values: Array
    stated: Sequence[int]
    marked: bool = False

    def between(self, start: int, stop: int) -> "Forces":
        return Forces(self.values[start:stop], self.stated[start:stop])

    def only(self, kept: Sequence[bool]) -> "Forces":
        return Forces(self.values[np.array(kept)], [*compress(self.stated, kept)], self.marked)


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
            if type(value) is float and factor and _is_plain(value := value * factor, slot):
                stated |= _BITS[slot]
            elif is_blank(cell):
                value = None
            else:
                is_robots = self._header.program is ROBOT
                if is_robots and type(cell) is str and cell.strip("<> ") != cell:
                    cell, marked = cell.strip("<> "), marked or "<" in cell or ">" in cell
                value = self.read(listing, number, row, column, cell)
                stated |= _BITS[slot]
            values.append(value or 0.0)
        return Forces(np.array([values], float), (stated,), marked)

    def plain_forces(self, columns: Sequence[Sequence[Cell]]) -> Forces:
        """Those of many rows. A row states none unless each of its cells is plain or empty."""
        count = len(columns[0])
        values = np.empty((count, len(self._forces)))
        stated, odd = np.zeros(count, int), np.zeros(count, bool)
        for at, (index, slot, factor, column) in enumerate(self._forces):
            cells = columns[index]
            # With no unit in its heading, a number in exponent form has one assumed for it alone.
            numbers = self._cells.plain(cells, exponents=bool(column.unit))
            with np.errstate(over="ignore"):
                forces = np.fromiter(numbers, float, count) * (factor or math.nan)
            plain = _is_plain(forces, slot)
            if not plain.all():
                odd |= ~plain & np.array([cell != "" for cell in cells])
                forces[~plain] = 0.0
            values[:, at] = forces
            stated |= plain * _BITS[slot]
        stated[odd] = 0
        return Forces(values, stated.tolist())

    def by_slot(self, values: Array, backwards: Sequence[bool] | NDArray[Any]) -> list[list[float]]:
        """Each force of some rows, in `FORCE_SLOTS`' order, from their `Forces.values`.

        A row that is `backwards` has the forces on a bar's far end.
        """
        slots = np.zeros((len(FORCE_SLOTS), len(values)))
        for (_index, slot, _factor, _column), own in zip(self._forces, values.T, strict=True):
            if slot == _AXIAL:
                above, below = (_TENSION, _COMPRESSION)[:: self.tension_sign]
                parts = [(above, np.maximum(own, 0.0)), (below, np.maximum(-own, 0.0))]
            else:  # only between stations, and of a composite beam, does a sign tell anything
                parts = [(slot, own if self._by_station else abs(own))]
            for its, part in parts:  # a table may have a signed axial force beside NcSd or NtSd
                np.copyto(slots[its], part, where=part != 0)
        if (far := np.flatnonzero(backwards)).size:
            slots.T[far] = [*map(internal_forces, slots.T[far].tolist())]
        # All zeros are one object: a table may have millions.
        none = [0.0] * len(values)
        return [
            own.tolist()
            if filled == len(none)
            else [it or 0.0 for it in own.tolist()]
            if filled
            else none
            for own, filled in zip(slots, (slots != 0).sum(axis=1).tolist(), strict=True)
        ]

    def moments(self, values: Array) -> Array:
        """The MxSd of some rows, with the table's sign."""
        found = [at for at, (_index, slot, *_rest) in enumerate(self._forces) if slot == _MOMENT]
        return values[:, found[-1]] if found else np.zeros(len(values))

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


def _is_plain(force: Any, slot: int) -> Any:
    """Whether a force, or each of an array's, is neither NaN nor to be refused."""
    return (abs(force) < _PLAIN_FORCE) & (slot != _TENSION or force >= 0)


def _needs_unit(cell: str | float) -> bool:
    """Whether a cell's number is not zero, and has no unit after it."""
    return amount_of(cell) != 0 and not (isinstance(cell, str) and re.search(r"[^\W\deE]", cell))
