"""The design forces beneath one header, kept as plain columns until they are all read.

A table may list its members in any order. Sorted first, each member's forces are made together and
lie together in memory, where every later stage finds them far sooner.
"""

from array import array
from collections.abc import Hashable, Iterator, Sequence
from operator import attrgetter
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.results import Entered
from ifccheck.loads.tables.rows.kinds import Kind
from ifccheck.loads.tables.rows.values import Forces, Values
from ifccheck.model.stations import Station
from nbr8800 import Demand

_TOGETHER = 2048  # rows whose objects are made at a time, to stay in the processor's cache
_NAME, _EXTREME = attrgetter("name"), attrgetter("extreme")


class _Columns(Struct):
    """Each has an item for each row, but for `values`, which has one for each cell."""

    owners: "array[int]"
    numbers: "array[int]"
    stated: "array[int]"
    values: "array[float]"
    kinds: list[Kind] = []
    places: list[Hashable] = []
    backwards: bytearray = bytearray()


def _no_columns() -> _Columns:
    return _Columns(array("I"), array("q"), array("I"), array("d"))


class ForceLog:
    """Takes rows in the table's order, and hands each listing its own when it is flushed."""

    def __init__(self, header: Header, values: Values) -> None:
        self._header, self._values = header, values
        self._listings: list[Listing] = []
        self._columns = _no_columns()

    def owner(self, listing: Listing) -> int:
        """A new number by which to add the rows of a listing."""
        self._listings.append(listing)
        return len(self._listings) - 1

    def add(
        self,
        owners: Sequence[int],
        numbers: Sequence[int],
        kinds: Sequence[Kind],
        places: Sequence[Hashable],
        forces: Forces,
        backwards: Sequence[bool],
    ) -> None:
        """Each argument has an item for each row."""
        columns = self._columns
        columns.owners += array("I", owners)
        columns.numbers += array("q", numbers)
        columns.stated += array("I", forces.stated)
        columns.values.frombytes(forces.values.tobytes())
        columns.kinds += kinds
        columns.places += places
        columns.backwards.extend(backwards)

    def flush(self) -> None:
        if not self._columns.kinds:
            return
        columns, self._columns = self._columns, _no_columns()
        order = np.argsort(columns.owners, kind="stable")
        owners, numbers, stated = (
            np.asarray(it)[order] for it in (columns.owners, columns.numbers, columns.stated)
        )
        values = np.asarray(columns.values).reshape(len(order), -1)
        kinds: list[Kind] = np.fromiter(columns.kinds, object, len(order))[order].tolist()
        names = tuple(map(_NAME, kinds))
        rows: list[Station | Demand] = []
        for start in range(0, len(order), _TOGETHER):
            part = slice(start, start + _TOGETHER)
            rows += self._rows(columns, order[part], values[order[part]], kinds[part], names[part])
        starts = [0, *(np.flatnonzero(owners[1:] != owners[:-1]) + 1).tolist()]
        moments = self._values.moments(values)[order]
        least, greatest = (it.reduceat(moments, starts).tolist() for it in (np.minimum, np.maximum))
        sheet, is_programs = self._header.sheet, self._header.program is not None
        for owner, own, low, high in zip(
            owners[starts].tolist(),
            map(slice, starts, [*starts[1:], None]),
            least,
            greatest,
            strict=True,
        ):
            listing = self._listings[owner]
            entered = Entered(sheet, is_programs, names[own], numbers[own], stated[own], rows[own])
            listing.rows += len(entered.rows)
            listing.note_moments(low, high)
            listing.factored = listing.factored or _adds_a_certain(listing, kinds[own])
            listing.entered.append(entered)

    def _rows(
        self,
        columns: _Columns,
        indices: NDArray[np.intp],
        values: NDArray[np.float64],
        kinds: Sequence[Kind],
        names: Sequence[str],
    ) -> Iterator[Station | Demand]:
        by_station = self._header.by_station
        slots: list[Any] = self._values.by_slot(values, np.asarray(columns.backwards)[indices])
        if not (by_station or any(map(_EXTREME, kinds))):
            return map(Demand, names, *slots)
        places = map(columns.places.__getitem__, indices.tolist())
        stations = map(Station, places, zip(*slots, strict=True), map(_EXTREME, kinds))
        if by_station:
            return stations
        pairs = zip(stations, map(Demand, names, *slots), strict=True)
        return (station if station.extreme else demand for station, demand in pairs)


def _adds_a_certain(listing: Listing, kinds: Sequence[Kind]) -> bool:
    """Whether the first row of some combination that is new to a listing is surely factored."""
    met = set(listing.names())
    for kind in kinds:
        if kind.certain and kind.name not in met:
            return True
        met.add(kind.name)
    return False
