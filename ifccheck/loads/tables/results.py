"""A listing's rows of forces: as they were entered, and grouped by combination."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.loads.tables.cells import Sheet
from ifccheck.model.stations import Station
from nbr8800 import Demand


class Results(Struct, gc=False):
    """The rows of one combination, from `first` to `last`.

    A row is a station if it has a place or is a side of an envelope, and else a demand as it is.
    `stated` has a bit for each force that some row writes, be it zero, in `FORCE_SLOTS`' order.
    Rows are `partial` if they do not all write the same forces.
    """

    sheet: Sheet
    first: int
    last: int
    rows: list[Station | Demand] = []
    stated: int = 0
    partial: bool = False


class Entered(Struct, frozen=True, eq=False):
    """Rows of one listing beneath one header, in the table's order.

    Each has the name of its combination, its number on the sheet and its bits of `Results.stated`.
    """

    sheet: Sheet
    is_programs: bool
    names: tuple[str, ...]
    numbers: NDArray[np.int64]
    stated: NDArray[np.uint32]
    rows: list[Station | Demand]

    def add_to(self, grouped: dict[str, Results]) -> None:
        """Put each row with the others of its combination."""
        sheet = self.sheet
        for name, number, stated, row in zip(
            self.names, self.numbers.tolist(), self.stated.tolist(), self.rows, strict=True
        ):
            if (results := grouped.get(name)) is None:
                grouped[name] = Results(sheet, number, number, [row], stated)
                continue
            results.rows.append(row)
            if results.sheet is sheet:
                results.last = number
            if stated != results.stated:
                # A program leaves no cell of a section empty, so one that is has been lost.
                lost = self.is_programs and not (isinstance(row, Station) and row.extreme)
                results.stated = results.stated & stated if lost else results.stated | stated
                results.partial = True


class RowPlaces(Mapping[str, str]):
    """The place of each combination's only row. Few are ever shown, so each is worded on demand.

    `positions` are those of the combinations among all the rows that were `entered`.
    """

    __slots__ = ("_parts", "_positions")

    def __init__(self, positions: Mapping[str, int], entered: Iterable[Entered]) -> None:
        self._positions = positions
        self._parts = [(it.sheet.row_wording, it.numbers) for it in entered]

    def __getitem__(self, name: str) -> str:
        at = self._positions[name]
        for (before, after), numbers in self._parts:
            if at < len(numbers):
                return f"{before}{numbers.item(at)}{after}"
            at -= len(numbers)
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._positions)

    def __len__(self) -> int:
        return len(self._positions)

    def __repr__(self) -> str:
        return repr(dict(self))
