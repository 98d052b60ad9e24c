"""Units that a table gives outside its headings: in a row, a column, a title or a note."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ifccheck.base.messages import _
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.field import LOAD_DIMENSIONS, Dimension
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.quantities import shortened, unit_dimension, unit_factor
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Cell, Row
from ifccheck.loads.tables.header import Column, Header, check_unit
from ifccheck.loads.tables.programs.saf import SAF
from ifccheck.loads.values import MissingUnit, is_blank

_SAF_UNITS = {"force": ("kN", "kip"), "moment": ("kN·m", "kip·ft")}
_PER = r"(?:[.·*/-]?(?:[cm]?m|ft|in)[2²]?)"
# A unit that a title gives for the whole table, and not for a figure of its own.
_TITLE_UNIT = re.compile(
    rf"(?<![\w./·])(?<!\d )((?:kN|daN|tf|tonf|kgf|kips?|lbf|(?-i:MN)){_PER}?"
    r"|[Nt][.·*/-][cm]?m[2²]?|(?-i:tc?m)|ton[.·*/-]?m|tonelada|tonne|newton)s?(?!\w)"
    r"|(?:\b(?:em|in) |[(\[]"
    r"|\b(?:un|unid|unidades?|units?|for[çc]as?|forces?|esfor[çc]os|cargas?|loads?)\b[ .:=-]+"
    r"|^(?=(?-i:t)$|tons?$))((?-i:t|N)|ton)s?(?![\w.]\w|[\wº°])",
    re.IGNORECASE,
)
_LENGTH_UNIT = re.compile(
    r"\b(?:comprimento|length|vão|span|unidade|unit)s?\b.{0,30}?(?<![\w./·*-])(?<!\d )(cm|mm|ft)\b",
    re.IGNORECASE,
)
_IN_WORDS = {"tonelada": "tf", "tonne": "tf", "newton": "N"}
_SPEAKS_OF_UNITS = re.compile(r"\b(em|in|unidades?|units?)\b", re.IGNORECASE)
_SAYS_WHICH_UNITS = re.compile(
    r"\b(un|unid|for[çc]as?|forces?|moment\w*)\b *[.:=]|^\W*[^\s\d]{2,8}$", re.IGNORECASE
)
_NOT_OF_THE_VALUES = re.compile(r"conver|origina|peso|massa|weight|capaci", re.IGNORECASE)
_BETWEEN_UNITS = re.compile(r"\s*[,;|]\s*|\s+(?:e|and|/|-)\s+")
_FORCE_FIRST = re.compile(r"(.+?)[\s.·⋅*x/_-]*(mm|cm|dm|m|ft|in)[2²]?", re.IGNORECASE)
_DERIVED = {"force": "{0}", "moment": "{0}·{1}", "line_load": "{0}/{1}", "area_load": "{0}/{1}²"}
_COUNTS = frozenset(("un", "und", "unid", "pc", "pcs", "peca", "pecas", "ea", "c"))  # C is Celsius


def take_units(header: Header, number: int, row: Row) -> bool:
    """Read the row beneath the header as its units, if that is what it holds."""
    cells = _unit_cells(header, row)
    keyed = any(isinstance(key := row[at], float) or not is_blank(key) for at, _kind in header.keys)
    if not cells or (keyed and not any(unit_dimension(unit) for _column, unit in cells)):
        return False
    if "Station" in header.labels and isinstance(unit := row[header.labels["Station"]], str):
        known = unit_dimension(unit) == "length" or unit == "%"
        header.station_unit = header.station_unit or (unit if known else "")
    for column, unit in cells:
        if column.configured:
            continue
        earlier, column.unit = column.factor, unit
        check_unit(header, column, number)
        if earlier not in (None, column.factor):
            raise header.error(column.index, _("the heading above gives another unit"), number)
    return True


def repeats_units(header: Header, number: int, row: Row, units: UnitsConfig) -> bool:
    """Whether a row among the values holds units. Raises InputError if they are other ones."""
    cells = _unit_cells(header, row)
    if not cells or not all(unit_dimension(unit) for _column, unit in cells):
        return False
    for column, unit in cells:
        dimension = column.field.dimension
        if dimension and not column.configured:
            current = column.unit or column.field.bare or units.bare(dimension)
            if _factor(unit, dimension) != _factor(current, dimension):
                problem = _(
                    "{unit} is not the unit of the rows above: put it in the heading, or repeat "
                    "the header above this row",
                    unit=unit,
                )
                raise header.error(column.index, problem, number)
    return True


def settle_units(
    header: Header, titles: Iterable[Cell], units: UnitsConfig, imperial: bool
) -> None:
    """Give SAF its own units, and refuse bare columns that a title says are in others."""
    if header.program is SAF:
        header.station_unit = header.station_unit or ("ft" if imperial else "m")
    for column in bare_columns(header):
        if header.program is SAF and column.field.kind in _SAF_UNITS:
            column.unit = _SAF_UNITS[column.field.kind][imperial]
    for column, unit in contradicted(header, titles, units):
        problem = _(
            "a title speaks of {unit}, but this column has no unit: write it in "
            "the heading, as in {name} ({example})",
            unit=unit,
            name=column.heading,
            example=column.field.dimension and units.bare(column.field.dimension),
        )
        raise header.error(column.index, problem)


def bare_columns(header: Header) -> list[Column]:
    """The columns of forces, loads and lengths whose unit is left to the config."""
    bare = (column for column in header.columns if not (column.unit or column.field.bare))
    return [column for column in bare if column.field.kind in (*LOAD_DIMENSIONS, "length")]


def contradicted(
    header: Header, notes: Iterable[Cell], units: UnitsConfig
) -> Iterator[tuple[Column, str]]:
    """The bare columns that these notes may give another unit, each with that unit."""
    for unit in (unit for note in notes if type(note) is str for unit in _units_spoken_of(note)):
        for column in () if header.units else bare_columns(header):
            kind = unit_dimension(unit)
            if not kind or _factor(unit, kind) == _factor(units.bare(kind), kind):
                continue
            of_loads = column.field.kind in LOAD_DIMENSIONS
            if kind == column.field.kind or (of_loads and _other_force(unit, units.bare("force"))):
                yield column, unit


def belied(header: Header, note: str) -> Iterator[tuple[Column, str]]:
    """The columns whose own unit is less than the one that a note gives, each with the latter."""
    spoken = () if header.units or _NOT_OF_THE_VALUES.search(note) else _units_spoken_of(note)
    for unit in spoken:
        kind, force = unit_dimension(unit), _parts(unit)[0]
        # A unit that some column does have is that column's.
        if not kind or any(
            it.unit and not _other_force(unit, it.unit) and _parts(it.unit)[0]
            for it in header.columns
        ):
            continue
        for column in header.columns:
            own = _parts(column.unit)[0] if column.field.kind in LOAD_DIMENSIONS else None
            concerned = kind in ("force", column.field.kind) and not column.configured
            if (
                force
                and own
                and concerned
                and unit_factor(force, "force") > unit_factor(own, "force")
            ):
                yield column, unit


def names_a_unit(cell: Cell) -> bool:
    """Whether a cell in a member's row has a unit that follows no figure."""
    return type(cell) is str and len(cell) > 1 and bool(_units_spoken_of(cell))


def speaks_of_units(cell: Cell) -> bool:
    """Whether a cell far from the table says something like "forces in tf"."""
    return type(cell) is str and bool(
        _units_spoken_of(cell) and (_SPEAKS_OF_UNITS.search(cell) or _SAYS_WHICH_UNITS.search(cell))
    )


def heavier_neighbour(header: Header, column: Column, units: UnitsConfig) -> MissingUnit | None:
    """The doubt over a bare column beside one in a greater unit, such as tf, if nothing says."""
    dimension = column.field.dimension
    if column.unit or not dimension or dimension not in LOAD_DIMENSIONS or header.units:
        return None
    if units.stated(dimension) or units.stated("force"):
        return None
    for other in (*header.columns, *header.earlier):
        # A unit that the config gives one column marks it as the exception.
        telling = other.field.kind in LOAD_DIMENSIONS and not other.configured
        force = _parts(other.unit)[0] if telling else None
        if force and unit_factor(force, "force") > unit_factor(units.bare("force"), "force"):
            return MissingUnit(
                _(
                    "{other} is in {unit}, but this column has no unit: write it in the heading",
                    other=field_label(other.field.name),
                    unit=other.unit,
                )
            )
    return None


class UnitColumns:
    """The unit that a row's own "Unit" cells give each of its values."""

    def __init__(self, header: Header) -> None:
        self._header = header
        self._filled: set[int] = set()
        self._leading = header.units[0] < min(column.index for column in header.columns)

    def factor(self, column: Column, number: int, row: Row, assumed: list[str]) -> float | None:
        """None where the default applies. A worded ValueError where the unit is in doubt."""
        dimension = column.field.dimension
        if dimension is None:
            return None
        # A column's own unit follows it, unless the table puts units first.
        places = sorted(
            self._header.units,
            key=lambda at: ((at < column.index) != self._leading, abs(at - column.index)),
        )
        if dimension not in LOAD_DIMENSIONS:
            return column.factor or self._measure(column, dimension, row, places[0])
        if is_blank(row[places[0]]):
            if places[0] in self._filled and not column.unit:
                raise MissingUnit(self._worded(number, places[0], _("it is empty: give the unit")))
            return column.factor
        given = [(at, unit) for at in places for unit in self._units(number, row, at)]
        exact = next(((at, unit) for at, unit in given if unit_dimension(unit) == dimension), None)
        forces = [(at, unit) for at, unit in given if _parts(unit)[0]]
        if not forces:
            return _factor(exact[1], dimension) if exact and not column.unit else column.factor
        at, unit = exact or forces[0]
        self._filled.add(at)
        if column.unit:
            if _other_force(unit, column.unit) or (
                exact and _factor(unit, dimension) != column.factor
            ):
                raise ValueError(
                    self._worded(number, at, _("the heading above gives another unit"))
                )
            return column.factor
        if not exact:
            lengths = (each for _at, each in given if unit_dimension(each) == "length")
            force, length = _parts(unit)
            if not (length := next(lengths, length)) and fold(force or "").startswith(
                ("kip", "lb")
            ):
                length = "ft"
            unit = _DERIVED[dimension].format(force, length or "m")
        assumed.append(
            _("{name} is in {unit}, by the table's column of units", name=column.heading, unit=unit)
        )
        return unit_factor(unit, dimension)

    def _measure(self, column: Column, dimension: Dimension, row: Row, at: int) -> float | None:
        """A length's factor, unless the unit is that of a descriptive column before it."""
        beside = abs(at - column.index) == 1
        if at - 1 in self._header.measures or (column.field.bare and not beside):
            return None
        factors = (_factor(unit, dimension) for unit in _split(str(row[at]).strip()))
        return next(filter(None, factors), None)

    def _units(self, number: int, row: Row, index: int) -> list[str]:
        cell = row[index]
        if is_blank(cell):
            return []
        units = _split(cell.strip()) if isinstance(cell, str) else ["?"]
        # Next to a weight, kg and t are that weight's.
        if fold(units[0]) in ("kg", "kgm", "t") and index - 1 in self._header.measures:
            return []
        for unit in units:
            if fold(unit) == "kg" or not (unit_dimension(unit) or fold(unit) in _COUNTS):
                problem = _(
                    "'{unit}' is not a unit of force or moment, such as kN, tf or kgf·m",
                    unit=shortened(unit),
                )
                raise MissingUnit(self._worded(number, index, problem))
        return units

    def _worded(self, number: int, index: int, problem: str) -> str:
        place = self._header.sheet.cell(number, index)
        return _("its unit is in {place}: {problem}", place=place, problem=problem)


def _unit_cells(header: Header, row: Row) -> list[tuple[Column, str]]:
    """The texts under the columns that take a unit, if the row has no values."""
    cells = [
        (column, cell.strip())
        for column in header.columns
        if column.field.dimension and not is_blank(cell := row[column.index])
        if isinstance(cell, str)
    ]
    if any(type(row[column.index]) is float for column in header.columns):
        return []
    return [] if any(re.match(r"[^\w(\[]*\d", unit) for _column, unit in cells) else cells


@lru_cache(maxsize=1024)
def _units_spoken_of(note: str) -> tuple[str, ...]:
    note = note.replace("_", " ").strip()
    found = (one or other for one, other in _TITLE_UNIT.findall(note))
    return tuple(
        _IN_WORDS.get(unit.lower(), unit) for unit in (*found, *_LENGTH_UNIT.findall(note))
    )


def _split(text: str) -> list[str]:
    """The units in "tf, tf.m" or "kN/kN.m"."""
    units = [unit for unit in _BETWEEN_UNITS.split(text) if unit] or [text]
    return units if all(map(unit_dimension, units)) or len(units) > 1 else re.split("[/ ]", text)


def _parts(unit: str) -> tuple[str | None, str | None]:
    """The force and the length that make up a unit such as tf·m or kN/m²."""
    unit = unit.strip("()[] ")
    if unit_dimension(unit) == "force":
        return unit, None
    match = _FORCE_FIRST.fullmatch(unit)
    return (match[1], match[2]) if match and unit_dimension(match[1]) == "force" else (None, None)


def _other_force(one: str, other: str) -> bool:
    """Whether two units rest on different units of force."""
    forces = [force for unit in (one, other) if (force := _parts(unit)[0])]
    return len({unit_factor(force, "force") for force in forces}) > 1


def _factor(unit: str, dimension: Dimension) -> float | None:
    try:
        return unit_factor(unit, dimension)
    except ValueError:
        return None
