"""A listing's rows of forces: as they were entered, and grouped by combination."""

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
    numbers: NDArray[np.uint32]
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
