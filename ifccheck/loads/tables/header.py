"""Recognising a table's header row, and the unit of each of its columns."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from msgspec import Struct

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import Column as MappedColumn
from ifccheck.fields.field import Field
from ifccheck.fields.lookup import find_field, resembles_input
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.quantities import unit_dimension, unit_factor
from ifccheck.fields.sets import SIGNED_AXIAL, Kind
from ifccheck.fields.spelling import fold, matcher, plain
from ifccheck.loads.sets import unknown_property
from ifccheck.loads.tables.cells import Cell, Row, Sheet, amount_of, is_number
from ifccheck.loads.tables.headings import (
    KEYS,
    LABEL_ROLES,
    Heading,
    describes_only,
    has_load_unit,
    holds_forces,
    is_descriptive,
    is_heading,
    is_information,
    is_surface,
    is_unit_heading,
    load_with_case,
    measures_no_input,
    misspelt,
    parse_heading,
)
from ifccheck.loads.tables.programs.csi import ETABS, STOREY_LABELS
from ifccheck.loads.tables.programs.layouts import BOOKKEEPING, program_of
from ifccheck.loads.tables.programs.program import Program
from ifccheck.loads.tables.programs.robot import heading_key
from ifccheck.loads.tables.programs.saf import SAF
from ifccheck.loads.values import is_blank

_MAPPABLE_LABELS = (*KEYS, "Combination", "Case", "Station", "Step")
_UNIT_WITHIN = re.compile(r"\(([^()]*)\) */")  # "Member/Point (m)/Case"
SWAPPED = {"MxSd": "MySd", "MySd": "MxSd", "VySd": "VxSd", "VxSd": "VySd"}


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

    Every column is `spare`, with its heading's name, unless something claims it: then it is read,
    holds `units`, is `ignored` by the config, is marked as information, or is `described` by its
    heading. The numbers of `measures` can still show the decimal mark. `unknown` are the spare
    ones whose heading may be a slip, and `harmless` those whose numbers cannot be inputs.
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
    texts: list[str] = []
    earlier: list[Column] = []  # of the table above, on the same sheet
    described: dict[int, str] = {}
    units: list[int] = []
    ignored: list[tuple[str, str]] = []
    spare: dict[int, str] = {}
    harmless: set[int] = set()
    station_unit: str = ""
    label: int = -1  # a key that ETABS repeats on each storey
    storey: int = -1

    @property
    def by_station(self) -> bool:
        """Whether its rows tell where along a bar they act."""
        return "Compound" in self.labels or "Station" in self.labels

    @property
    def has_loads(self) -> bool:
        return any(column.kind == "load" for column in self.columns)

    @property
    def unseen(self) -> list[Column]:
        """The columns of values that are hidden, or whose heading is struck out."""
        look = self.sheet.looks.get(self.number)
        unseen = self.sheet.hidden_columns.union(look.struck) if look else self.sheet.hidden_columns
        return [column for column in self.columns if column.index in unseen] if unseen else []

    def padded(self, number: int, row: Row) -> Row:
        """The row with a cell for each column, and an empty one at its end."""
        width = self.width
        if len(row) == width:
            return [*row, ""]
        if len(row) > width and self.sheet.separator and not all(map(is_blank, row[width:])):
            self._refuse_overflow(number, row)
        return row + [""] * (max(width - len(row), 0) + 1)

    def _refuse_overflow(self, number: int, row: Row) -> None:
        numeric = row if self.sheet.separator == "," else row[self.width :]
        if any(map(is_number, numeric)):
            raise self.error(
                len(row) - 1,
                _(
                    "the row has more cells than the header. Add the missing heading; between "
                    "commas, a decimal comma needs quotation marks"
                ),
                number,
            )

    def spread(self, number: int, row: Row) -> Row:
        """`row`, with a cell that is merged across columns put in each that it can be meant for."""
        look = self.sheet.looks.get(number)
        for first, last in look.across if look else ():
            cell = row[first] if first < len(row) else ""
            if first in self.labels.values() or any(first == at for at, _kind in self.keys):
                continue
            source = next((it.field for it in self.columns if it.index == first), None)
            for column in self.columns:
                if first < column.index <= last and _suits(cell, source, column.field):
                    row[column.index] = cell
        return row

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
            if plain(theirs.header) in self._mapped:
                raise input_error(
                    "{config}, [forces.columns]: {name} is mapped twice. For an axial force with "
                    "a sign, map it once, as N",
                    config=config.path,
                    name=theirs.header,
                )
            self._mapped[plain(theirs.header)] = self._our_name(ours), theirs.unit

    def knows(self, text: str) -> bool:
        """Whether `text` is a heading of ours, of a program's, or one that the config maps."""
        return bool(self._mapping(text)) or is_heading(text)

    def passes_over(self, text: str) -> bool:
        """Whether the numbers under a heading are of no concern, by its word or the config's."""
        heading = parse_heading(text)
        if is_information(text) or any(map(self._ignored, (text, heading.name))):
            return bool(text)
        return describes_only(heading) or measures_no_input(heading)

    def may_head(self, row: Row) -> bool:
        """A quick test: whether a row could be a header."""
        return any(
            type(cell) is str and cell[:1] not in "-0123456789" and self.knows(cell) for cell in row
        )

    @staticmethod
    def heads_a_programs_forces(row: Row) -> bool:
        names = (parse_heading(cell).name for cell in row if isinstance(cell, str))
        return program_of(set(map(heading_key, names))) is not None

    def columns_of(self, sheet: Sheet, number: int, row: Row, above: Sequence[Cell] = ()) -> Header:
        """The row read as a header, complete or not. Blank cells take the heading `above` them."""
        texts = [
            next((cell for cell in pair if isinstance(cell, str) and cell.strip()), "")
            for pair in zip_longest(row, above)
        ]
        headings = [parse_heading(text) for text in texts]
        program = program_of({heading_key(heading.name) for heading in headings})
        header = Header(sheet, number, len(texts), program, texts=texts)
        mapped = {mapping[0] for text in texts if (mapping := self._mapping(text))}
        for index, (text, heading) in enumerate(zip(texts, headings, strict=True)):
            if not self._claim(header, index, text, heading, mapped):
                header.spare[index] = heading.name or text.strip()
                if measures_no_input(heading):
                    header.harmless.add(index)
        names = [fold(heading.name) for heading in headings]
        header.keys.sort(
            key=lambda key: (
                not self._mapping(texts[key[0]]),
                KEYS.index(key[1]),
                names[key[0]] in STOREY_LABELS,
            )
        )
        if program is ETABS and not any(self._mapping(texts[at]) for at, _kind in header.keys):
            header.label = next((at for at, _kind in header.keys if names[at] in STOREY_LABELS), -1)
            header.storey = names.index("story") if "story" in names else -1
        return header

    def check(self, header: Header, turned: bool) -> None:
        """Refuse a header under which a value could be lost or misread.

        `turned` says that the file itself has the sections' webs along its other axis.
        """
        for index, heading in header.unknown:
            if problem := unknown_problem(heading):
                raise header.error(index, problem)
        seen: dict[tuple[str, str], Column] = {}
        for column in header.columns:
            if seen.setdefault((column.field.name, column.case), column) is not column:
                raise header.error(
                    column.index,
                    _("{name} has two columns: remove one", name=field_label(column.field.name)),
                )
            check_unit(header, column, header.number)
            if column.field is SIGNED_AXIAL and not (
                header.program or self._config.forces.positive
            ):
                raise header.error(
                    column.index,
                    _('set positive = "tension" or "compression" under [forces] in the config'),
                )
        _refuse_side_by_side(header)
        if self._config.forces.swap_axes or (turned and header.program is SAF):
            for column in header.columns:
                if swapped := find_field(SWAPPED.get(column.field.name, "")):
                    column.field = swapped[1]

    def missing(self, rows: Sequence[Row]) -> list[str]:
        """The mapped headings that none of these header rows has."""
        texts = [cell for row in rows for cell in row if isinstance(cell, str)]
        found = {plain(name) for text in texts for name in (text, parse_heading(text).name)}
        return [heading for heading in self._mapped if heading not in found]

    def _mapping(self, text: str) -> tuple[str, str | None] | None:
        if not self._mapped:
            return None
        return self._mapped.get(plain(text)) or self._mapped.get(plain(parse_heading(text).name))

    def _our_name(self, name: str) -> str:
        labels = {fold(label): label for label in (*_MAPPABLE_LABELS, SIGNED_AXIAL.name)}
        if fold(name) in labels or find_field(name) or load_with_case(name):
            return labels.get(fold(name), name)
        raise InputError(f"{self._config.path}, [forces.columns]: {unknown_property(name)}")

    def _claim(
        self, header: Header, index: int, text: str, heading: Heading, mapped: set[str]
    ) -> bool:
        """Give a column its part, if it has one. `mapped` are the parts that the config gives."""
        if is_descriptive(heading):
            header.measures.append(index)
        if mapping := self._mapping(text):
            placed = self._place(header, index, text, mapping[0], mapping[1] or heading.unit)
            if mapping[1] and header.columns and header.columns[-1].index == index:
                header.columns[-1].configured = True
            return placed
        if text and any(map(self._ignored, (text, heading.name))):
            header.ignored.append((text, heading.name))
            return True
        if not text or is_information(text):
            return bool(text)
        if is_unit_heading(heading):
            header.units.append(index)
            return True
        role = self._role(header, index, heading)
        if role is None:
            return self._describes(header, index, heading)
        if role not in mapped and self._place(header, index, text, role, heading.unit):
            return True
        # Another column took its part. A program's force is not to be lost that way.
        if not (header.program and (role == SIGNED_AXIAL.name or find_field(role))):
            header.harmless.add(index)
        return False

    @staticmethod
    def _role(header: Header, index: int, heading: Heading) -> str | None:
        key = heading_key(heading.name)
        if header.program:
            role = header.program.roles.get(key)
            found = find_field(heading.name)
            if role is None and found and found[0] == "design" and found[1].kind != "text":
                role = found[1].name
            # Robot lists a section's extreme fibres as VY and VZ, in centimetres.
            if role is None and resembles_input(key) and unit_dimension(heading.unit) != "length":
                header.unknown.append((index, heading))
            return role
        if key in LABEL_ROLES or is_surface(heading):
            return LABEL_ROLES.get(key)
        if find_field(heading.name) or load_with_case(key):
            return heading.name
        if not is_descriptive(heading):
            header.unknown.append((index, heading))
        return None

    @staticmethod
    def _describes(header: Header, index: int, heading: Heading) -> bool:
        if describes_only(heading) or (header.program and fold(heading.name) in BOOKKEEPING):
            header.described[index] = heading.name
            return True
        ours = find_field(heading.name) or load_with_case(heading.name)
        # The forces of a program's layout are all known.
        if header.program and not ours and not has_load_unit(heading):
            header.harmless.add(index)
        return False

    @staticmethod
    def _place(header: Header, index: int, text: str, role: str, unit: str) -> bool:
        """False if a column has that part already."""
        text = " ".join(text.split())
        if role in KEYS or role == "Compound":
            header.keys.append((index, "Member" if role == "Compound" else role))
        if role in ("Station", "Compound") and role not in header.labels:
            within = _UNIT_WITHIN.search(text)
            header.station_unit = unit or (within[1].strip() if within else "")
        if role in (*_MAPPABLE_LABELS, "Basis", "Number", "Compound"):
            return header.labels.setdefault(role, index) == index or role in KEYS
        if role == SIGNED_AXIAL.name:
            header.columns.append(Column(index, text, "forces", SIGNED_AXIAL, unit))
            return True
        name, action, case = load_with_case(role) or (role, None, "")
        if found := find_field(name):
            header.columns.append(Column(index, text, *found, unit, action, case))
        return found is not None


def _suits(cell: Cell, source: Field | None, field: Field) -> bool:
    """Whether a merged cell is a value for `field`, and not a note that only runs over it."""
    if field.kind == "text":
        return bool(source and field.choices and source.choices == field.choices)
    if not isinstance(cell, str) or amount_of(cell) is not None:
        return True
    return source is not None and source.kind == field.kind


def _refuse_side_by_side(header: Header) -> None:
    """Values to the right of a second table's key would go to the first table's member."""
    values = [column.index for column in header.columns]
    for index, kind in header.keys:
        earlier = [other for at, other in header.keys if at < min(values)]
        apart = kind in earlier or header.spare.get(index - 1) == ""
        if earlier and apart and min(values) < index < max(values):
            raise header.error(
                index,
                _("a second table starts here: put it beneath the first, or on its own sheet"),
            )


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


def check_unit(header: Header, column: Column, row: int) -> None:
    """Refuse a unit, given in that row, that is not one for the column."""
    try:
        if dimension := column.field.dimension:
            if column.unit:
                unit_factor(column.unit, dimension)
        elif column.unit == "%":
            raise ValueError(_("{name} takes no unit", name=field_label(column.field.name)))
    except ValueError as error:
        raise header.error(column.index, error, row) from None
