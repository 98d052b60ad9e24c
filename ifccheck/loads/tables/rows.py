"""Reading the rows beneath one header."""

import re
from collections.abc import Hashable, Sequence
from operator import itemgetter
from typing import Any

from msgspec import Struct, structs

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.sets import FORCE_SLOTS, SIGNED_AXIAL
from ifccheck.fields.spelling import fold, matcher, some
from ifccheck.loads.parts import Part
from ifccheck.loads.tables.cells import Cell, Row, Unreadable, amount_of, is_number, without_point
from ifccheck.loads.tables.header import Column, Header
from ifccheck.loads.tables.labels import DITTOS, envelope_of, is_peak, says_combination
from ifccheck.loads.tables.listing import Listing, Results
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs.places import Numbering, PlaceReader, is_joint_heading
from ifccheck.loads.tables.programs.program import (
    Declared,
    Labels,
    Program,
    Result,
    combination_kind,
    shows_combination,
)
from ifccheck.loads.tables.programs.robot import ROBOT, robot_parts
from ifccheck.loads.tables.programs.staad import STAAD, internal_forces
from ifccheck.loads.tables.units import UnitColumns, heavier_neighbour
from ifccheck.loads.values import MissingUnit, as_text, is_blank
from ifccheck.model.stations import Place, Station, demand_of
from nbr8800 import Demand
from nbr8800.actions import find_action

_TENSION, _MOMENT, _AXIAL = FORCE_SLOTS["NtSd"], FORCE_SLOTS["MxSd"], -1
# The bits of `Results.stated` by slot. The last is the signed axial force's, which states two.
_BITS = (*(1 << slot for slot in FORCE_SLOTS.values()), 1 | 1 << _TENSION)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
_DECIMAL_COMMA = re.compile(r"-?\d+,\d\d?")
_PLAIN_FORCE = 1e14  # N or N·mm; anything greater takes the slow way, to be refused
_LABELS = ("Combination", "Case", "Basis", "Step", "Number")
_NO_LABELS = DITTOS | {"-", "–", "—", " "}


_Labels = tuple[Cell, ...]


class _Kind(Struct, frozen=True):
    """What a row's labels say of its result, which the table calls `written`.

    It is `wanted` as a design force; `usual` is what that would be without the config, and
    `certain` that it is no guess. An `extreme` is a side of an envelope. `case` is the one
    that a table kept by hand gives in its Case column, beside a combination or as its name.
    A load case that is to be combined has the `step` that tells its rows from its others.
    """

    name: str
    written: str
    wanted: bool
    usual: bool
    certain: bool
    extreme: bool
    case: str = ""
    step: str | None = None
    aliases: tuple[str, ...] = ()  # the names by which the config may choose it


class RowReader:
    """Adds the values of a row to a listing."""

    def __init__(
        self,
        header: Header,
        config: Config,
        declared: Declared,
        cells: CellReader,
        finder: Finder,
        listings: dict[tuple[str, str], Listing],
        results: dict[str, Result],
        assumed: Sequence[str],
    ) -> None:
        self._header, self._sheet, self._declared = header, header.sheet, declared
        self._results, self._settings = results, config.forces
        self._cells, self._listings = cells, listings
        self._finder, self._storey = finder, ""
        self._with_assumptions: set[Listing] = set()
        self._labels_above: _Labels = ("",) * len(_LABELS)
        self.has_envelope = False
        self._chosen = matcher(config.forces.combinations) if config.forces.combinations else None
        self._kinds: dict[_Labels, _Kind] = {}
        self._compound = header.labels.get("Compound")
        # Rows are padded past the header, so the last cell stands for any column that is absent.
        self._labels = itemgetter(*(header.labels.get(role, -1) for role in _LABELS))
        self._station = header.labels.get("Station", -1)
        self._by_station = self._compound is not None or "Station" in header.labels
        numbering, on_ends = _numbering(header), config.forces.on_ends
        self._place = PlaceReader(numbering, header.station_unit, cells).place
        if on_ends is None:
            on_ends = header.program is STAAD and numbering == "joint"
        self._on_ends = on_ends and self._by_station
        self._others = [column for column in header.columns if column.kind != "forces"]
        self._has_loads = any(column.kind == "load" for column in self._others)
        self._assumed: list[str] = [*assumed]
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
        positive = config.forces.positive or (header.program and header.program.positive)
        self._tension_sign = -1 if positive == "compression" else 1
        self._assumed += _conventions(header, self._tension_sign, config.forces)
        if self._on_ends:
            self._assumed.append(
                _(
                    "the table has the forces on each bar's ends, and its start first: those on "
                    "the other end are reversed"
                )
            )

    def padded(self, number: int, row: Row) -> Row:
        """The row with a cell for each column, and an empty one at its end."""
        width = self._header.width
        if len(row) == width:
            return [*row, ""]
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

    def listing(self, number: int, row: Row) -> Listing | None:
        """The listing of the first key that a row fills in."""
        for index, kind in self._header.keys:
            cell = row[index]
            if isinstance(cell, Unreadable):
                raise self._header.error(index, cell.problem, number)
            if not is_blank(cell):
                key = self.key_text(
                    str(cell).partition("/")[0] if index == self._compound else cell
                )
                key = without_point(key) if self._header.program else key
                label = self.key_text(row[self._header.label])
                if index == self._header.label:
                    self._storey = self.key_text(row[self._header.storey]) or self._storey
                    key = f"{self._storey} {key}".strip()
                listing = self._listing(kind, key, number)
                if label and label != key:
                    self._finder.add_label(key, label)
                    listing.label = label
                return listing
        return None

    def written_key(self, row: Row) -> Hashable:
        """What tells a row's bar from the others, as it is written."""
        index = self._header.keys[0][0]
        key = row[index] if index < len(row) else ""
        if index == self._compound and type(key) is str:
            return key.partition("/")[0]
        if index == self._header.label and 0 <= self._header.storey < len(row):
            storey = row[self._header.storey]
            self._storey = self.key_text(storey) or self._storey
            return self._storey, key
        return key

    def nobody(self, number: int) -> Listing:
        """The listing of the rows that have no key."""
        return self._listing("", "", number)

    @staticmethod
    def key_text(cell: Cell) -> str:
        if isinstance(cell, Unreadable) or is_blank(cell):
            return ""
        key = as_text(cell)
        return match[1] if (match := _KEPT_AS_TEXT.fullmatch(key)) else key

    def _listing(self, kind: str, key: str, number: int) -> Listing:
        if (kind, key) not in self._listings:
            self._listings[kind, key] = Listing(kind, key, self._sheet.span(number, number))
        return self._listings[kind, key]

    def add(self, listing: Listing, number: int, row: Row, follows: bool, keyed: bool) -> None:
        """Read a padded row. One that `follows` another of its listing may share its labels."""
        labels = self._labels(row)
        if labels[0] in _NO_LABELS or labels[1] in _NO_LABELS:
            labels = tuple(
                above if it in DITTOS else "" if is_blank(it) else it
                for it, above in zip(labels, self._labels_above, strict=True)
            )
        if labels[0] == "" == labels[1] and follows:
            labels = self._labels_from_above(listing, number, labels, keyed)
        self._labels_above = labels
        has_forces = self._add_forces(listing, number, row, labels)
        if (self._others and self._add_others(listing, number, row, has_forces)) or has_forces:
            listing.rows += 1
        if (ambiguous := self._cells.unplaced) is not None:
            index = next(at for at, cell in enumerate(row) if ambiguous in str(cell))
            self._cells.locate_ambiguous(self._sheet.cell(number, index))
            if any(_DECIMAL_COMMA.fullmatch(str(row[at])) for at in self._header.measures):
                self._cells.note_comma()
        if type(station := row[self._station]) is str and station:
            self._cells.note_mark(station)

    def _add_forces(self, listing: Listing, number: int, row: Row, labels: _Labels) -> bool:
        forces, stated, marked = [0.0] * len(FORCE_SLOTS), 0, False
        simple = self._cells.simple
        for index, slot, factor, column in self._forces:
            cell = row[index]
            if cell == "":
                continue
            value: Any = simple(cell) if type(cell) is str else cell
            if type(value) is float and factor and abs(value := value * factor) < _PLAIN_FORCE:
                if value < 0 and slot == _TENSION:
                    value = self._value(listing, number, row, column, cell)
            elif is_blank(cell):
                continue
            else:
                if (
                    self._header.program is ROBOT
                    and type(cell) is str
                    and cell.strip("<> ") != cell
                ):
                    cell, marked = cell.strip("<> "), marked or "<" in cell or ">" in cell
                value = self._value(listing, number, row, column, cell)
            stated |= _BITS[slot]
            if not value:
                continue
            if slot == _AXIAL:
                forces[_TENSION if value * self._tension_sign > 0 else 0] = abs(value)
            else:  # only between stations, and of a composite beam, does a sign tell anything
                forces[slot] = value if value > 0 or self._by_station else -value
                if slot == _MOMENT and value > listing.positive_moment:
                    listing.positive_moment = value
                elif slot == _MOMENT and -value > listing.negative_moment:
                    listing.negative_moment = -value
        if stated:
            self._add_station(listing, number, row, labels, forces, stated, marked)
        return stated != 0

    def _labels_from_above(
        self, listing: Listing, number: int, labels: _Labels, keyed: bool
    ) -> _Labels:
        """A combination is often named once for its rows. A keyed row is never dropped for that."""
        combination, case, basis, *steps = self._labels_above
        # A program's step is named once for its rows, as its combination is.
        own = steps if self._header.program and not any(labels[3:]) else labels[3:]
        shared = combination, "" if self._has_loads else case, labels[2] or basis, *own
        if shared == labels:
            return labels
        if keyed and not (self._header.program or self._kind(number, shared).wanted):
            return labels
        assumption = _("a table row without a combination belongs to the one above it")
        listing.assumptions[assumption] = None
        return shared

    def _add_station(
        self,
        listing: Listing,
        number: int,
        row: Row,
        labels: _Labels,
        forces: list[Any],
        stated: int,
        marked: bool,
    ) -> None:
        place = row[self._station]
        if self._compound is not None:
            _bar, place, case = (*robot_parts(str(row[self._compound])), "", "")[:3]
            labels = (case, *labels[1:])
        kind = self._kinds.get(labels) or self._kind(number, labels)
        name, extreme = kind.name, kind.extreme
        if self._on_ends:
            forces = self._internal(listing, place, forces)
        if kind.step is not None:
            station = Station(self._place(place), forces, extreme or marked)
            self._add_to_case(listing, number, (name, kind.step), station, stated)
        if not kind.wanted:
            self._leave_out(listing, number, kind, forces)
            return
        results = listing.results.get(name)
        if results is None:
            results = listing.results[name] = Results(self._sheet, number, number, [], stated)
            listing.factored |= kind.certain
        elif stated != results.stated:
            # A program leaves no cell of a section empty, so one that is has been lost.
            lost = self._header.program and not (extreme or marked)
            results.stated = results.stated & stated if lost else results.stated | stated
            results.partial = True
        if kind.case or self._chosen:
            self._note_names(listing, kind)
        if listing not in self._with_assumptions:
            self._assume(listing)
        if results.sheet is self._sheet:
            results.last = number
        if extreme or marked:
            listing.assumptions[_("the extremes of an envelope are taken as simultaneous")] = None
        if extreme or marked or self._by_station:
            results.rows.append(Station(self._place(place), tuple(forces), extreme or marked))
        else:
            results.rows.append(Demand(name, *forces))

    def _note_names(self, listing: Listing, kind: _Kind) -> None:
        if kind.case == kind.written != "":
            listing.case_named.add(kind.name)
        elif kind.case:
            listing.cases.setdefault(kind.name, {})[kind.case] = None
        if self._chosen:
            listing.chosen.update(kind.aliases)

    def _add_to_case(
        self, listing: Listing, number: int, case: tuple[str, str], station: Station, stated: int
    ) -> None:
        name, step = case
        steps = listing.load_cases.setdefault(name, {})
        if (results := steps.get(step)) is None:
            results = steps[step] = Results(self._sheet, number, number, [], stated)
            self._assume(listing)
        results.rows.append(station)
        results.stated &= stated
        if results.sheet is self._sheet:
            results.last = number

    def _assume(self, listing: Listing) -> None:
        self._with_assumptions.add(listing)
        listing.assumptions.update(dict.fromkeys(self._assumed))
        listing.by_station |= self._by_station
        listing.by_hand |= self._header.program is None
        listing.program = self._header.program or listing.program

    def _internal(self, listing: Listing, cell: Cell, forces: list[float]) -> list[float]:
        """The forces at a section, from those on that end of the bar."""
        place = self._place(cell)
        if listing.start is None:
            listing.start = Place(share=0.0) if place == Place(share=1.0) else place
        return forces if place == listing.start else internal_forces(forces)

    def _leave_out(self, listing: Listing, number: int, kind: _Kind, forces: list[float]) -> None:
        listing.left_out[kind.name] = kind.usual
        if not kind.name:
            index = self._header.labels.get("Combination", self._header.keys[0][0])
            problem = _("the row has forces but names no combination: fill it in")
            listing.refuse(self._sheet.cell(number, index), problem)
        elif not kind.certain:
            results = listing.doubtful.setdefault(kind.name, Results(self._sheet, number, number))
            results.rows.append(demand_of(kind.name, forces))

    def _kind(self, number: int, labels: _Labels) -> _Kind:
        if labels in self._kinds:
            return self._kinds[labels]
        combination, case, basis, step, count = (
            self._label(number, role, cell) for role, cell in zip(_LABELS, labels, strict=True)
        )
        if program := self._header.program:
            basis = basis or (
                "combination" if "Case" in self._header.labels and combination else ""
            )
            written = case if "case" in basis.lower() and case else combination or case
            result = program.result(Labels(written, basis, step), self._declared)
            kind = self._of_program(program, result, written, step, count)
        else:
            kind = self._by_hand(combination, case, step)
        self.has_envelope |= kind.extreme or envelope_of(kind.written) is not None
        self._kinds[labels] = kind
        return kind

    def _of_program(
        self, program: Program, result: Result, written: str, step: str, count: str
    ) -> _Kind:
        if program is STAAD:
            result = self._untyped(result)
        name, extreme = result.name, result.extreme
        if result.is_factored or self._chosen:
            name, extreme = _side_of(name, extreme)
        aliases = (written, name, *filter(None, (result.title,)))
        wanted = any(map(self._chosen, aliases)) if self._chosen else result.is_factored
        if wanted and not extreme:  # each step is a state of its own
            name = _("{name}, step {step}", name=written, step=count) if count else written
        self._results[name] = structs.replace(result, name=name)
        combined = not wanted and result.needs_action and self._settings.actions
        return _Kind(
            name,
            written,
            wanted,
            result.is_factored,
            result.is_certain or self._chosen is not None,
            extreme,
            step=f"{written} {step} {count}" if combined and name else None,
            aliases=aliases,
        )

    def _by_hand(self, combination: str, case: str, step: str) -> _Kind:
        written = combination or ("" if self._has_loads else case)
        # A case that is named like an action may be that action, or its combination.
        usual = certain = bool(combination) or find_action(written) is None
        name, extreme = _side_of(written, fold(step).startswith(("max", "min")))
        combined = False
        if self._by_station and self._settings.actions and name:
            result = self._untyped(Result(name, combination_kind(name), hints=(name,)))
            if combined := result.needs_action:
                self._results[name], usual, certain = result, False, False
        wanted = self._chosen(written) if self._chosen else usual
        certain |= self._chosen is not None
        is_whole = says_combination(case) or envelope_of(case) is not None or is_peak(case)
        if self._has_loads or is_whole or (self._chosen and not combination):
            case = ""
        of_case = f"{written} {step}" if combined and not wanted else None
        return _Kind(name, written, wanted, usual, certain, extreme, case, of_case, (written,))

    def _untyped(self, result: Result) -> Result:
        """Once the config gives actions, a result of no stated type is taken for a load case,
        unless its name shows a combination and it has no action."""
        if result.kind not in ("combination", "service_like") or not self._settings.actions:
            return result
        is_case = self._settings.action_key(result.name, result.title) is not None
        is_case |= not shows_combination(" ".join(result.hints))
        return structs.replace(result, kind="unknown") if is_case else result

    def _label(self, number: int, role: str, cell: Cell) -> str:
        if isinstance(cell, Unreadable):
            raise self._header.error(self._header.labels[role], cell.problem, number)
        return " ".join(as_text(cell).split())

    def _own_case(self, row: Row) -> Cell:
        case = self._labels(row)[1]
        return self._labels_above[1] if case in DITTOS else case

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
            value = self._value(listing, number, row, column, row[column.index])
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
            case = self._label(number, "Case", self._own_case(row))
            part.name = part.name or case or part.values.get("Action", "")
            if part.values.keys() - {"Action"}:
                listing.loads.append(part)
            elif has_forces:
                listing.refuse(source, _("design forces take no Action: they are factored already"))
        return any(column.field.name != "Action" for column in filled)

    def _value(self, listing: Listing, number: int, row: Row, column: Column, cell: Cell) -> Any:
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
        self._assumed.append(assumption)
        return factor


def _side_of(name: str, extreme: bool) -> tuple[str, bool]:
    """The name of a result without the side of an envelope, and whether it is such a side."""
    side = envelope_of(name)
    # "N max" names the combination that gives the greatest N, with the forces that go with it.
    return (name, extreme) if side is None or is_peak(name) else (side or _("envelope"), True)


def _numbering(header: Header) -> Numbering:
    """What the numbers among a table's stations are."""
    if "Station" in header.labels and is_joint_heading(header.texts[header.labels["Station"]]):
        return "joint"
    in_lengths = header.station_unit and "Compound" not in header.labels
    return "point" if header.program is ROBOT and not in_lengths else "distance"


def _needs_unit(cell: str | float) -> bool:
    """Whether a cell's number is not zero, and has no unit after it."""
    return amount_of(cell) != 0 and not (isinstance(cell, str) and re.search(r"[^\W\deE]", cell))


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
    if settings.columns and not (settings.combinations or settings.actions or header.program):
        assumptions.append(_("every row of the table is taken as factored"))
    if header.ignored:
        assumptions.append(
            _(
                "the config leaves out these columns of the table: {names}",
                names=some(name for _text, name in header.ignored),
            )
        )
    return assumptions
