"""Recognising a table's header row, and the unit of each of its columns."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from msgspec import Struct

from ifccheck.base.errors import InputError
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import Column as MappedColumn
from ifccheck.fields.field import LOAD_DIMENSIONS, Dimension, Field
from ifccheck.fields.lookup import find_field, resembles_input
from ifccheck.fields.quantities import unit_dimension, unit_factor
from ifccheck.fields.sets import SIGNED_AXIAL, Kind
from ifccheck.fields.spelling import fold, matcher, plain
from ifccheck.loads.sets import unknown_property
from ifccheck.loads.tables.cells import Cell, Row, Sheet
from ifccheck.loads.tables.headings import (
    KEYS,
    LABEL_ROLES,
    Heading,
    holds_forces,
    is_descriptive,
    is_heading,
    is_information,
    is_surface,
    load_with_case,
    misspelt,
    parse_heading,
)
from ifccheck.loads.tables.programs import SAF, Program, heading_key, program_of
from ifccheck.loads.values import is_blank

_MAPPABLE_LABELS = (*KEYS, "Combination", "Case", "Station", "Step")
_SWAPPED = {"MxSd": "MySd", "MySd": "MxSd", "VySd": "VxSd", "VxSd": "VySd"}
_SAF_UNITS = {"force": ("kN", "kip"), "moment": ("kN·m", "kip·ft")}
# A unit that a title gives for the whole table, and not for a figure of its own.
_TITLE_UNIT = re.compile(
    r"(?<![\w./·])(?<!\d )((?:kN|daN|tf|tonf|kgf|kips?|lbf)(?:[.·*/-]?(?:[cm]?m|ft|in)[2²]?)?"
    r"|N[.·*/-][cm]?m[2²]?)(?!\w)",
    re.IGNORECASE,
)


class Column(Struct):
    """A column of values. One that names a load's `action` in its heading also has a `case`."""

    index: int
    heading: str
    kind: Kind
    field: Field
    unit: str = ""
    action: str | None = None
    case: str = ""
    configured: bool = False

    @property
    def factor(self) -> float | None:
        dimension = self.field.dimension
        return unit_factor(self.unit, dimension) if dimension and self.unit else None


class Header(Struct):
    """`keys` pair a column with its kind, best first; `labels` are other columns by role.

    `unknown` are the columns that are neither read nor known to be descriptive. `measures` are
    the descriptive ones, whose numbers can still show the decimal mark.
    """

    sheet: Sheet
    number: int
    width: int
    program: Program | None
    keys: list[tuple[int, str]] = []
    labels: dict[str, int] = {}
    columns: list[Column] = []
    unknown: list[tuple[int, Heading]] = []
    measures: list[int] = []

    def error(self, index: int, problem: object, row: int | None = None) -> InputError:
        return InputError(f"{self.sheet.cell(row or self.number, index)}: {problem}")


class HeaderReader:
    """Finds headers under the config's column mapping. Raises InputError for a faulty one."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._ignored = matcher(config.forces.ignore)
        self._mapped: dict[str, tuple[str, str | None]] = {}
        for ours, column in config.forces.columns.items():
            theirs = MappedColumn(column) if isinstance(column, str) else column
            self._mapped[plain(theirs.header)] = self._our_name(ours), theirs.unit

    def knows(self, text: str) -> bool:
        """Whether `text` is a heading of ours, of a program's, or one that the config maps."""
        return bool(self._mapping(text)) or is_heading(text)

    def may_head(self, row: Row) -> bool:
        """A quick test: whether a row could be a header."""
        return any(
            type(cell) is str and cell[:1] not in "-0123456789" and self.knows(cell) for cell in row
        )

    def columns_of(self, sheet: Sheet, number: int, row: Row, above: Sequence[Cell] = ()) -> Header:
        """The row read as a header, complete or not. Blank cells take the heading `above` them."""
        texts = [
            next((cell for cell in pair if isinstance(cell, str) and cell.strip()), "")
            for pair in zip_longest(row, above)
        ]
        headings = [parse_heading(text) for text in texts]
        program = program_of({heading_key(heading.name) for heading in headings})
        header = Header(sheet, number, len(texts), program)
        for index, (text, heading) in enumerate(zip(texts, headings, strict=True)):
            if is_descriptive(heading):
                header.measures.append(index)
            if mapping := self._mapping(text):
                self._place(header, index, text, mapping[0], mapping[1] or heading.unit)
                if mapping[1] and header.columns and header.columns[-1].index == index:
                    header.columns[-1].configured = True
            elif text and not (
                is_information(text) or any(map(self._ignored, (text, heading.name)))
            ):
                self._read_heading(header, index, text, heading)
        header.keys.sort(key=lambda key: (not self._mapping(texts[key[0]]), KEYS.index(key[1])))
        return header

    def check(self, header: Header) -> None:
        """Refuse a header under which a value could be lost or misread."""
        for index, heading in header.unknown:
            if problem := unknown_problem(heading):
                raise header.error(index, problem)
        seen: dict[tuple[str, str], Column] = {}
        for column in header.columns:
            if seen.setdefault((column.field.name, column.case), column) is not column:
                raise header.error(
                    column.index, _("{name} has two columns: remove one", name=column.field.name)
                )
            _check_unit(header, column, header.number)
            if column.field is SIGNED_AXIAL and not (
                header.program or self._config.forces.positive
            ):
                raise header.error(
                    column.index,
                    _('set positive = "tension" or "compression" under [forces] in the config'),
                )
        if self._config.forces.swap_axes:
            for column in header.columns:
                if swapped := find_field(_SWAPPED.get(column.field.name, "")):
                    column.field = swapped[1]

    def missing(self, rows: Sequence[Row]) -> list[str]:
        """The mapped headings that none of these header rows has."""
        texts = [cell for row in rows for cell in row if isinstance(cell, str)]
        found = {plain(name) for text in texts for name in (text, parse_heading(text).name)}
        return [heading for heading in self._mapped if heading not in found]

    def settle_units(self, header: Header, titles: Sequence[Row], imperial: bool) -> None:
        """Give SAF its own units, and refuse bare columns that a title says are in others."""
        text = " ".join(cell for row in titles for cell in row if isinstance(cell, str))
        named = _TITLE_UNIT.findall(text)
        for column in header.columns:
            dimension = column.field.dimension
            if column.unit or dimension not in LOAD_DIMENSIONS:
                continue
            if header.program is SAF and dimension in _SAF_UNITS:
                column.unit = _SAF_UNITS[dimension][imperial]
                continue
            for unit in named:
                kind = unit_dimension(unit)
                if kind in (dimension, "force") and kind and not self._is_bare(unit, kind):
                    raise header.error(
                        column.index,
                        _(
                            "a title speaks of {unit}, but this column has no unit: write it in "
                            "the heading, as in {name} ({example})",
                            unit=unit,
                            name=column.heading,
                            example=self._config.units.bare(dimension),
                        ),
                    )

    def _is_bare(self, unit: str, dimension: Dimension) -> bool:
        bare = self._config.units.bare(dimension)
        return unit_factor(unit, dimension) == unit_factor(bare, dimension)

    def _mapping(self, text: str) -> tuple[str, str | None] | None:
        if not self._mapped:
            return None
        return self._mapped.get(plain(text)) or self._mapped.get(plain(parse_heading(text).name))

    def _our_name(self, name: str) -> str:
        labels = {fold(label): label for label in (*_MAPPABLE_LABELS, SIGNED_AXIAL.name)}
        if fold(name) in labels or find_field(name) or load_with_case(name):
            return labels.get(fold(name), name)
        raise InputError(f"{self._config.path}, [forces.columns]: {unknown_property(name)}")

    def _read_heading(self, header: Header, index: int, text: str, heading: Heading) -> None:
        key = heading_key(heading.name)
        if header.program:
            role = header.program.roles.get(key)
            found = find_field(heading.name)
            if role is None and found and found[0] == "design" and found[1].kind != "text":
                role = found[1].name
            # Robot lists a section's extreme fibres as VY and VZ, in centimetres.
            if role is None and resembles_input(key) and unit_dimension(heading.unit) != "length":
                header.unknown.append((index, heading))
        elif key in LABEL_ROLES:
            role = LABEL_ROLES[key]
        elif is_surface(heading):
            role = None
        else:
            role = heading.name if find_field(heading.name) or load_with_case(key) else None
            if role is None and not is_descriptive(heading):
                header.unknown.append((index, heading))
        mapped_elsewhere = any(role == ours for ours, _unit in self._mapped.values())
        if role and not mapped_elsewhere:
            self._place(header, index, text, role, heading.unit)

    @staticmethod
    def _place(header: Header, index: int, text: str, role: str, unit: str) -> None:
        text = " ".join(text.split())
        if role in KEYS or role == "Compound":
            header.keys.append((index, "Member" if role == "Compound" else role))
        if role in (*_MAPPABLE_LABELS, "Basis", "Compound"):
            header.labels.setdefault(role, index)
        elif role == SIGNED_AXIAL.name:
            header.columns.append(Column(index, text, "forces", SIGNED_AXIAL, unit))
        else:
            name, action, case = load_with_case(role) or (role, None, "")
            if found := find_field(name):
                header.columns.append(Column(index, text, *found, unit, action, case))


def unknown_problem(heading: Heading) -> str | None:
    """Why a column that we do not know cannot just be passed over."""
    if right := misspelt(heading):
        return _(
            "no column is called {name}; the nearest is {nearest}. Correct it, or start it with # "
            "to leave it out",
            name=heading.name,
            nearest=right,
        )
    if holds_forces(heading):
        return _(
            "{name} is not one of our columns, such as NcSd, NtSd, MxSd, VySd or Line. Rename it, "
            "map it under [forces.columns] in the config, or start it with # to leave it out",
            name=heading.name,
        )
    return None


def take_units(header: Header, number: int, row: Row) -> bool:
    """Read the row beneath the header as its units, if that is what it holds."""
    cells = [
        (column, cell.strip())
        for column in header.columns
        if column.field.dimension and not is_blank(cell := row[column.index])
        if isinstance(cell, str)
    ]
    if not cells or any(type(row[column.index]) is float for column in header.columns):
        return False
    if any(re.match(r"[^\w(\[]*\d", unit) for _column, unit in cells):
        return False
    keyed = any(isinstance(key := row[at], float) or not is_blank(key) for at, _kind in header.keys)
    if keyed and not any(unit_dimension(unit) for _column, unit in cells):
        return False
    for column, unit in cells:
        if column.configured:
            continue
        earlier, column.unit = column.factor, unit
        _check_unit(header, column, number)
        if earlier not in (None, column.factor):
            raise header.error(column.index, _("the heading above gives another unit"), number)
    return True


def _check_unit(header: Header, column: Column, row: int) -> None:
    try:
        if dimension := column.field.dimension:
            if column.unit:
                unit_factor(column.unit, dimension)
        elif column.unit == "%":
            raise ValueError(_("{name} takes no unit", name=column.field.name))
    except ValueError as error:
        raise header.error(column.index, error, row) from None
