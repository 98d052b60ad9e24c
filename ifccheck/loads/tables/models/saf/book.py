"""A SAF workbook's sheets as tables, in internal units and turned so that Z is up."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice

from ifccheck.fields.quantities import DecimalMark
from ifccheck.fields.spelling import fold
from ifccheck.geometry.affine import AXES, ORIGIN, X, Y, Z, scaled, turn
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.models.grids import Grid
from ifccheck.model.body import Vector

_FOOT, _INCH, _KIP = 304.8, 25.4, 4448.2216152605
# By a column's metric unit, what takes it to N and mm; and the same for its imperial one.
_UNITS = {
    "m": (1e3, _FOOT),
    "mm": (1.0, _INCH),
    "m2": (1e6, _FOOT**2),
    "m4": (1e12, _FOOT**4),
    "MPa": (1.0, _KIP / _INCH**2),
    "kg/m3": (9.80665e-9, _KIP / 1e3 / _FOOT**3),  # as a weight
    "kN": (1e3, _KIP),
    "kN/m": (1.0, _KIP / _FOOT),
    "MN/m": (1e3, _KIP / _FOOT),
    "MNm/rad": (1e9, _KIP * _FOOT * 180 / math.pi),
}
_IMPERIAL = re.compile(r"kip|ksi|lb|ft|^in", re.IGNORECASE).search
_MINUS_X, _MINUS_Y, _MINUS_Z = (scaled(axis, -1.0) for axis in AXES)
# Where the file's X, Y and Z come to point.
_UPRIGHT = {
    "zvertical": (X, Y, Z),
    "yvertical": (X, Z, _MINUS_Y),
    "xvertical": (Z, X, Y),
    "minuszvertical": (X, _MINUS_Y, _MINUS_Z),
    "minusyvertical": (X, _MINUS_Z, Y),
    "minusxvertical": (_MINUS_Z, X, _MINUS_Y),
}
_MOST_SETTINGS = 200


class Book:
    """Sheets and headings are asked for as SAF spells them.

    `axes` are None if the file's vertical is none that SAF has. `web` names the local axis that
    points to a section's top, with its sign; it is None likewise.
    """

    def __init__(self, sheets: Sequence[Sheet], decimal: DecimalMark | None = None) -> None:
        self.sheets = {fold(sheet.name or ""): sheet for sheet in sheets}
        self._decimal = decimal
        self._tables: dict[str, list[Entry]] = {}
        model = self.sheets.get("model")
        rows = (row for _number, row in islice(model.rows(), _MOST_SETTINGS)) if model else ()
        said = {fold(str(row[0])): fold(str(row[1])) for row in rows if len(row) > 1}
        self.imperial = said.get("systemofunits") == "imperial"
        self.axes = _UPRIGHT.get(said.get("globalcoordinatesystem") or "zvertical")
        web = re.match(r"(minus)?([yz])", said.get("lcsofcrosssection") or "zyx")
        self.web = (web[2], -1.0 if web[1] else 1.0) if web else None

    def __getitem__(self, name: str) -> list["Entry"]:
        """A sheet's rows; none if there is no such sheet."""
        if name not in self._tables:
            sheet = self.sheets.get(fold(name))
            self._tables[name] = (
                list(self._entries(Grid(sheet, self._decimal, bool))) if sheet else []
            )
        return self._tables[name]

    @property
    def used(self) -> list[Sheet]:
        """The sheets that have been asked for."""
        names = map(fold, ("Model", *self._tables))
        return [self.sheets[name] for name in names if name in self.sheets]

    def upright(self, vector: Sequence[float]) -> Vector:
        x, y, z = vector
        return turn((*(self.axes or AXES), ORIGIN), (x, y, z))

    def _entries(self, grid: Grid) -> Iterator["Entry"]:
        columns = _Columns(grid, self.imperial)
        return (Entry(columns, row) for row in range(len(grid.rows)))


class _Columns:
    """Each column is converted once, when it is first asked for."""

    def __init__(self, grid: Grid, imperial: bool) -> None:
        self.grid, self._imperial = grid, imperial
        self.texts = cache(lambda heading: grid.texts(fold(heading)))
        self.numbers = cache(lambda heading, blank: grid.numbers(fold(heading), blank=blank))
        self.factor = cache(self._factor)

    def _factor(self, heading: str, unit: str) -> float:
        """Headings need not show units. One that does is believed."""
        written = self.grid.unit(fold(heading))
        if (
            unit in ("m", "mm")
            and written
            and (stated := self.grid.factor("length", fold(heading)))
        ):
            return stated
        return _UNITS[unit][bool(_IMPERIAL(written)) if written else self._imperial]


class Entry:
    """One row of a sheet."""

    def __init__(self, columns: _Columns, row: int) -> None:
        self._columns, self._row = columns, row

    @property
    def sheet(self) -> Sheet:
        return self._columns.grid.sheet

    def text(self, heading: str) -> str:
        return self._columns.texts(heading)[self._row]

    def word(self, heading: str) -> str:
        """One of an enumeration's values, folded."""
        return fold(self.text(heading))

    def names(self, heading: str) -> list[str]:
        return [name for part in self.text(heading).split(";") if (name := part.strip())]

    def number(self, heading: str, unit: str = "", blank: float = math.nan) -> float:
        """In internal units, from the column whose metric `unit` is given; NaN if unreadable."""
        value = float(self._columns.numbers(heading, blank)[self._row])
        return value * self._columns.factor(heading, unit) if unit else value

    def numbers(self, heading: str, unit: str) -> list[float]:
        """A list such as "200; 7,5" or "(0;0;-3)"; empty if any of it is unreadable."""
        factor = self._columns.factor(heading, unit)
        parts = (part.strip("() ").replace(",", ".") for part in self.names(heading))
        try:
            values = [float(part) * factor for part in parts]
        except ValueError:
            return []
        return values if all(abs(value) < 1e100 for value in values) else []

    def point(self) -> Vector:
        x, y, z = (self.number(f"Coordinate {axis}", "m") for axis in "XYZ")
        return x, y, z
