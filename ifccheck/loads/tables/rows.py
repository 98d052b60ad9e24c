"""Reading the rows beneath one header."""

import re
from collections.abc import Sequence
from operator import itemgetter
from typing import Any

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.lookup import resembles_input
from ifccheck.fields.sets import FORCE_SLOTS, SIGNED_AXIAL
from ifccheck.fields.spelling import fold, matcher
from ifccheck.loads.parts import Part
from ifccheck.loads.tables.cells import Cell, Row, Unreadable, is_number
from ifccheck.loads.tables.header import Column, Header
from ifccheck.loads.tables.listing import Listing, Results
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs import ROBOT, SafModel, result_kind, robot_parts
from ifccheck.loads.values import MissingUnit, as_text, is_blank
from ifccheck.model.stations import Station, demand_of
from nbr8800.actions import find_action

_TENSION, _AXIAL = FORCE_SLOTS["NtSd"], -1
# The bits of `Results.stated` by slot. The last is the signed axial force's, which states two.
_BITS = (*(1 << slot for slot in FORCE_SLOTS.values()), 1 | 1 << _TENSION)
_ENVELOPE_SIDE = re.compile(
    r"(?:(.{0,80}?)[\W_]{1,3})?(m[aá]x|m[ií]n)(im[oau]m?)?\W*", re.IGNORECASE
)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
_DECIMAL_COMMA = re.compile(r"-?\d+,\d\d?")
_PLAIN_FORCE = 1e14  # N or N·mm; anything greater takes the slow way, to be refused
_LABELS = ("Combination", "Case", "Basis", "Step")


class RowReader:
    """Adds each row to the listing of its key."""

    def __init__(
        self,
        header: Header,
        config: Config,
        saf: SafModel,
        cells: CellReader,
        listings: dict[tuple[str, str], Listing],
    ) -> None:
        self._header, self._sheet, self._saf = header, header.sheet, saf
        self._cells, self._listings = cells, listings
        self._known: dict[Cell, Listing] = {}
        self._with_assumptions: set[Listing] = set()
        self._last: tuple[int, Listing] | None = None
        self._chosen = matcher(config.forces.combinations) if config.forces.combinations else None
        self._kinds: dict[tuple[Cell, ...], tuple[str, bool, bool]] = {}
        self._compound = header.labels.get("Compound")
        # Rows are padded past the header, so the last cell stands for any column that is absent.
        self._labels = itemgetter(*(header.labels.get(role, -1) for role in _LABELS))
        self._station = header.labels.get("Station", -1)
        self._by_station = self._compound is not None or "Station" in header.labels
        self._others = [column for column in header.columns if column.kind != "forces"]
        self._has_loads = any(column.kind == "load" for column in self._others)
        self._assumed: list[str] = []
        self._forces = [
            (column.index, FORCE_SLOTS.get(column.field.name, _AXIAL), self._factor(column), column)
            for column in header.columns
            if column.kind == "forces"
        ]
        positive = config.forces.positive or (header.program and header.program.positive)
        self._tension_sign = -1 if positive == "compression" else 1
        self._assumed += _conventions(header, self._tension_sign, config.forces)

    def read_known(self, number: int, row: Row) -> bool:
        """Read a row whose key has been met before, as most have; else say that it was not."""
        index = self._header.keys[0][0]
        if index >= len(row):
            return False
        key = row[index]
        if self._compound is not None and type(key) is str:
            key = key.partition("/")[0]
        listing = self._known.get(key)
        if listing is not None:
            self._add(listing, number, self._padded(number, row))
        return listing is not None

    def read(self, number: int, row: Row) -> None:
        """Read any row but a header."""
        row = self._padded(number, row)
        self._add(self._listing(number, row), number, row)

    def _padded(self, number: int, row: Row) -> Row:
        width = self._header.width
        if len(row) > width and self._sheet.separator and not all(map(is_blank, row[width:])):
            self._refuse_overflow(number, row)
        return row + [""] * (max(width - len(row), 0) + 1)

    def _refuse_overflow(self, number: int, row: Row) -> None:
        numeric = row if self._sheet.separator == "," else row[self._header.width :]
        if any(map(is_number, numeric)):
            raise self._header.error(
                len(row) - 1,
                _(
                    "the row has more cells than the header. Add the missing heading; between "
                    "commas, a decimal comma needs quotation marks"
                ),
                number,
            )

    def _listing(self, number: int, row: Row) -> Listing:
        for index, kind in self._header.keys:
            cell = row[index]
            if isinstance(cell, Unreadable):
                raise self._header.error(index, cell.problem, number)
            if is_blank(cell):
                continue
            if index == self._compound:
                cell = str(cell).partition("/")[0]
            key = as_text(cell)
            key = match[1] if (match := _KEPT_AS_TEXT.fullmatch(key)) else key
            listing = self._listings.get((kind, key))
            if listing is None:
                listing = Listing(kind, key, self._sheet.span(number, number))
                self._listings[kind, key] = listing
            if index == self._header.keys[0][0]:
                self._known[cell] = listing
            return listing
        labelled = not all(map(is_blank, self._labels(row)))
        if self._last and (labelled or self._last[0] == number - 1):
            # Merged cells, and tables that name a member on its first row alone.
            listing = self._last[1]
            listing.assumptions[_("a table row without a key belongs to the key above it")] = None
            return listing
        return self._listings.setdefault(
            ("", ""), Listing("", "", self._sheet.span(number, number))
        )

    def _add(self, listing: Listing, number: int, row: Row) -> None:
        has_forces = self._add_forces(listing, number, row)
        if (self._others and self._add_others(listing, number, row, has_forces)) or has_forces:
            listing.rows += 1
        self._last = number, listing
        if (ambiguous := self._cells.unplaced) is not None:
            index = next(at for at, cell in enumerate(row) if ambiguous in str(cell))
            self._cells.locate_ambiguous(self._sheet.cell(number, index))
            if any(_DECIMAL_COMMA.fullmatch(str(row[at])) for at in self._header.measures):
                self._cells.note_comma()
        if type(station := row[self._station]) is str and station:
            self._cells.note_mark(station)

    def _add_forces(self, listing: Listing, number: int, row: Row) -> bool:
        forces, stated, marked = [0.0] * len(FORCE_SLOTS), 0, False
        simple = self._cells.simple
        for index, slot, factor, column in self._forces:
            cell = row[index]
            if cell == "":
                continue
            value: Any = simple(cell) if type(cell) is str else cell
            if type(value) is float and factor and abs(value := value * factor) < _PLAIN_FORCE:
                if value < 0 and slot == _TENSION:
                    value = self._value(listing, number, column, cell)
            elif is_blank(cell):
                continue
            else:
                if (
                    self._header.program is ROBOT
                    and type(cell) is str
                    and cell.strip("<> ") != cell
                ):
                    cell, marked = cell.strip("<> "), marked or "<" in cell or ">" in cell
                value = self._value(listing, number, column, cell)
            stated |= _BITS[slot]
            if slot != _AXIAL:
                forces[slot] = value or forces[slot]
            elif value:
                forces[_TENSION if value * self._tension_sign > 0 else 0] = value
        if stated:
            self._add_station(listing, number, row, forces, stated, marked)
        return stated != 0

    def _add_station(
        self,
        listing: Listing,
        number: int,
        row: Row,
        forces: list[float],
        stated: int,
        marked: bool,
    ) -> None:
        labels, place = self._labels(row), row[self._station]
        if self._compound is not None:
            _bar, place, case = (*robot_parts(str(row[self._compound])), "", "")[:3]
            labels = (case, *labels[1:])
        kind = self._kinds.get(labels)
        if kind is None:
            kind = self._kinds[labels] = self._kind(number, labels)
        name, wanted, extreme = kind
        if not wanted:
            listing.left_out[name] = None
            return
        results = listing.results.get(name)
        if results is None:
            results = listing.results[name] = Results(self._sheet, number, number)
        results.stated |= stated
        if listing not in self._with_assumptions:
            self._with_assumptions.add(listing)
            listing.assumptions.update(dict.fromkeys(self._assumed))
            listing.by_station |= self._by_station
        if results.sheet is self._sheet:
            results.last = number
        if extreme or marked:
            listing.assumptions[_("the extremes of an envelope are taken as simultaneous")] = None
        if extreme or marked or self._by_station:
            results.rows.append(Station(place, tuple(forces), extreme or marked))
        else:
            results.rows.append(demand_of(name, forces))

    def _kind(self, number: int, labels: Sequence[Cell]) -> tuple[str, bool, bool]:
        """A result's name, whether it is a design force, and whether it is an envelope's side."""
        combination, case, basis, step = (
            self._label(number, role, cell) for role, cell in zip(_LABELS, labels, strict=True)
        )
        if program := self._header.program:
            basis = basis or (
                "combination" if "Case" in self._header.labels and combination else ""
            )
            name = case if "case" in basis.lower() and case else combination or case
            wanted, extreme = result_kind(program, name, basis, step, self._saf)
        else:
            name = combination or ("" if self._has_loads else case)
            wanted = bool(combination) or find_action(name) is None
            extreme = fold(step).startswith(("max", "min"))
        if self._chosen:
            wanted = self._chosen(name)
        side = _ENVELOPE_SIDE.fullmatch(name)
        # "N max" names the combination that gives the greatest N, with the forces that go with it.
        if side and not resembles_input(side[1] or ""):
            return side[1] or _("envelope"), wanted, True
        return (name.rstrip("+-") if program is ROBOT else name), wanted, extreme

    def _label(self, number: int, role: str, cell: Cell) -> str:
        if isinstance(cell, Unreadable):
            raise self._header.error(self._header.labels[role], cell.problem, number)
        return " ".join(as_text(cell).split())

    def _add_others(self, listing: Listing, number: int, row: Row, has_forces: bool) -> bool:
        filled = [
            each for each in self._others if (it := row[each.index]) != "" and not is_blank(it)
        ]
        if not filled:
            return False
        source = self._sheet.span(number, number)
        design = Part("design", "", source)
        loads: dict[str, Part] = {}
        for column in filled:
            value = self._value(listing, number, column, row[column.index])
            if value is None:
                continue
            part = design
            if column.kind == "load":
                part = loads.setdefault(column.case, Part("load", column.case, source))
                part.values |= {"Action": column.action} if column.action else {}
            part.values[column.field.name] = value
        if design.values and not (listing.design and listing.design[-1].values == design.values):
            listing.design.append(design)
        for part in loads.values():
            case = self._label(number, "Case", self._labels(row)[1])
            part.name = part.name or case or part.values.get("Action", "")
            if part.values.keys() - {"Action"}:
                listing.loads.append(part)
            elif has_forces:
                listing.refuse(source, _("design forces take no Action: they are factored already"))
        return any(column.field.name != "Action" for column in filled)

    def _value(self, listing: Listing, number: int, column: Column, cell: Cell) -> Any:
        """A cell read the slow way; None, and a reason on the listing, if it cannot be."""
        assumed: list[str] = []
        try:
            if isinstance(cell, Unreadable):
                raise ValueError(cell.problem)
            value = self._cells.read(column.field, cell, assumed, column.factor)
        except ValueError as error:
            listing.refuse(f"{self._sheet.cell(number, column.index)} ({column.heading})", error)
            return None
        listing.assumptions.update(dict.fromkeys(assumed))
        return value

    def _factor(self, column: Column) -> float | None:
        if column.unit:
            return column.factor
        try:
            factor, assumption = self._cells.bare_unit(column.field)
        except MissingUnit:
            return None
        self._assumed.append(assumption)
        return factor


def _conventions(header: Header, tension_sign: int, settings: ForcesConfig) -> list[str]:
    """How the signs and axes of a program's table, or of a mapped one, are understood."""
    headings = {column.field.name: column.heading for column in header.columns}
    assumptions = []
    if SIGNED_AXIAL.name in headings:
        sense = _("tension") if tension_sign > 0 else _("compression")
        assumptions.append(
            _("in the table, {name} is positive in {sense}", name=headings["N"], sense=sense)
        )
    if "MxSd" in headings and not fold(headings["MxSd"]).startswith("mxsd"):
        assumptions.append(_("in the table, {name} bends the major axis", name=headings["MxSd"]))
    if settings.columns and not (settings.combinations or header.program):
        assumptions.append(_("every row of the table is taken as factored"))
    if header.program and "MxSd" not in headings:
        assumptions.append(_("the table has no major-axis moments, which are taken as zero"))
    if header.program:
        assumptions.append(
            _(
                "the {program} results are taken to include second-order effects",
                program=header.program.name,
            )
        )
    return assumptions
