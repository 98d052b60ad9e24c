"""Reading the rows beneath one header: any row by itself, and ordinary ones many at a time."""

import math
import re
from collections.abc import Sequence
from itertools import islice
from operator import itemgetter
from typing import Any

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.loads.parts import Part
from ifccheck.loads.tables.cells import Cell, Row, is_number
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.labels import DITTOS
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs.places import Numbering, PlaceReader, is_joint_heading
from ifccheck.loads.tables.programs.program import Declared, Result
from ifccheck.loads.tables.programs.robot import ROBOT, robot_parts
from ifccheck.loads.tables.rows.entries import ForceEntries, conventions
from ifccheck.loads.tables.rows.kinds import ROLES, Kind, Kinds, RowLabels
from ifccheck.loads.tables.rows.values import Values
from ifccheck.loads.values import is_blank

_DECIMAL_COMMA = re.compile(r"-?\d+,\d\d?")
_NO_LABELS = DITTOS | {"-", "–", "—", " "}
_FEW = 3  # rows; so few are quicker read one at a time


class Run(Struct, frozen=True):
    """Rows that come one after another, each with its number and the listing of its key.

    None is shorter than the header.
    """

    listings: Sequence[Listing]
    numbers: Sequence[int]
    rows: Sequence[Row]


class RowReader:
    """Adds the values of rows to their listings."""

    def __init__(
        self,
        header: Header,
        config: Config,
        declared: Declared,
        cells: CellReader,
        results: dict[str, Result],
        assumed: Sequence[str],
    ) -> None:
        self._header, self._sheet = header, header.sheet
        self._cells = cells
        self.kinds = Kinds(header, config.forces, declared, results)
        self._values = values = Values(header, config, cells)
        self._places = PlaceReader(_numbering(header), header.station_unit, cells)
        said = *assumed, *values.assumed, *conventions(header, values.tension_sign, config.forces)
        self._entries = ForceEntries(header, config.forces, values, self._places, said)
        self._compound = header.labels.get("Compound")
        # Rows are padded past the header, so the last cell stands for any column that is absent.
        self._labels = itemgetter(*(header.labels.get(role, -1) for role in ROLES))
        self._station = header.labels.get("Station", -1)
        self._by_columns = values.may_be_plain and (self._compound is None or self._station < 0)
        self._is_labelled = not header.labels.keys().isdisjoint(ROLES)
        self._labels_above: RowLabels = ("",) * len(ROLES)
        self._settled: dict[RowLabels, Kind] = {}  # labels that owe nothing to the row above
        self._measured = [column.index for column in header.columns if column.field.dimension]
        self._others = [column for column in header.columns if column.kind != "forces"]
        self._other_indices = [column.index for column in self._others]
        # The design cells of each listing's last row, with the evidence that they were read on.
        self._designs: dict[Listing, tuple[int, Row]] = {}

    def has_figure(self, row: Row) -> bool:
        """Whether a row has a number, and nothing else, in some column that takes a unit."""
        cells = (row[index] for index in self._measured if index < len(row))
        return any(is_number(cell) and self._cells.amount(cell) is not None for cell in cells)

    def add(self, listing: Listing, number: int, row: Row, follows: bool, keyed: bool) -> None:
        """Read a padded row. One that `follows` another of its listing may share its labels."""
        labels = written = self._labels(row)
        if stand_in := labels[0] in _NO_LABELS or labels[1] in _NO_LABELS:
            labels = tuple(
                above if it in DITTOS else "" if is_blank(it) else it
                for it, above in zip(labels, self._labels_above, strict=True)
            )
        if (unnamed := self._is_labelled and labels[0] == "" == labels[1]) and follows:
            labels = self._labels_from_above(listing, number, labels, keyed)
        self._labels_above = labels
        forces = self._values.forces(listing, number, row)
        if has_forces := forces.stated[0] != 0:
            place = row[self._station]
            if self._compound is not None:
                place, case = _place_and_case(row[self._compound])
                labels, written = (case, *labels[1:]), (*written, case)
            kind = self.kinds.of(number, labels)
            if not (stand_in or unnamed):
                self._settled[written] = kind
            self._entries.add((listing,), (number,), (kind,), (place,), forces)
        if self._others and self._add_others(listing, number, row, has_forces) and not has_forces:
            listing.rows += 1
        if (ambiguous := self._cells.unplaced) is not None:
            index = next(at for at, cell in enumerate(row) if ambiguous in str(cell))
            self._cells.locate_ambiguous(self._sheet.cell(number, index))
            if any(_DECIMAL_COMMA.fullmatch(str(row[at])) for at in self._header.measures):
                self._cells.note_comma()
        if type(station := row[self._station]) is str and station:
            self._cells.note_mark(station)

    def add_run(self, run: Run, above: Listing | None) -> None:
        """Read rows as `add` would. `above` is the listing of the row before them."""
        start = 0
        while self._by_columns and len(run.rows) - start > _FEW:
            start = self._add_by_columns(run, start, above)
        for at in range(start, len(run.rows)):
            self._add_alone(run, at, above)

    def flush(self) -> None:
        """Give the listings the design forces of the rows that were added so far."""
        self._entries.flush()

    def _add_alone(self, run: Run, at: int, above: Listing | None) -> None:
        follows = run.listings[at] is (run.listings[at - 1] if at else above)
        row = self._header.padded(run.numbers[at], run.rows[at])
        self.add(run.listings[at], run.numbers[at], row, follows, keyed=True)

    def _add_by_columns(self, run: Run, first: int, above: Listing | None) -> int:
        """Read on from a row, until one tells more of the decimal mark; give the next one's index.

        An ordinary row has labels that were judged before, plain forces, a station that is plain
        or was met before, and no other new value. `add` would only enter its forces, so those
        between two odd rows are entered together.
        """
        listings, numbers, rows = run.listings[first:], run.numbers[first:], run.rows[first:]
        evidence = self._cells.evidence
        columns = [*islice(zip(*rows, strict=False), self._header.width), ("",) * len(rows)]
        label_columns, places = self._labels(columns), columns[self._station]
        if self._compound is not None:
            places, cases = zip(*map(_place_and_case, columns[self._compound]), strict=True)
            label_columns += (cases,)
        labels = list(zip(*label_columns, strict=True))
        kinds: list[Any] = list(map(self._settled.get, labels))
        forces, strange = self._values.plain_forces(columns), self._strange(places)
        regular = all(kinds) and all(forces.stated) and not (strange or self._others)

        def enter(start: int, stop: int) -> None:
            if start < stop:
                each = listings[start:stop], numbers[start:stop], kinds[start:stop]
                self._entries.add(*each, places[start:stop], forces.between(start, stop))
                self._labels_above = labels[stop - 1][: len(ROLES)]

        start = 0
        for at in () if regular else range(len(rows)):
            kinds[at] = kinds[at] or self._settled.get(labels[at])
            ordinary = kinds[at] and forces.stated[at] and places[at] not in strange
            if ordinary and not (self._others and self._has_others(listings[at], rows[at])):
                continue
            enter(start, at)
            self._add_alone(run, first + at, above)
            start = at + 1
            if self._cells.evidence != evidence:
                return first + start
            if self._places.knows(places[at]):
                strange.discard(places[at])
        enter(start, len(rows))
        return len(run.rows)

    def _has_others(self, listing: Listing, row: Row) -> bool:
        """Whether a row has loads, or design values that do not repeat those read last."""
        cells = [row[index] for index in self._other_indices]
        repeated = self._designs.get(listing) == (self._cells.evidence, cells)
        return not repeated and cells.count("") < len(cells)

    def _strange(self, places: Sequence[Cell]) -> set[Cell]:
        """The stations that may yet tell something of the decimal mark."""
        new = [place for place in set(places) if place != "" and not self._places.knows(place)]
        numbers = self._cells.plain(new) if new else ()
        return {place for place, number in zip(new, numbers, strict=True) if math.isnan(number)}

    def _labels_from_above(
        self, listing: Listing, number: int, labels: RowLabels, keyed: bool
    ) -> RowLabels:
        """A combination is often named once for its rows. A keyed row is never dropped for that."""
        combination, case, basis, *steps = self._labels_above
        # A program's step is named once for its rows, as its combination is.
        own = steps if self._header.program and not any(labels[3:]) else labels[3:]
        shared = combination, "" if self._header.has_loads else case, labels[2] or basis, *own
        if shared == labels:
            return labels
        if keyed and not (self._header.program or self.kinds.of(number, shared).wanted):
            return labels
        assumption = _("a table row without a combination belongs to the one above it")
        listing.assumptions[assumption] = None
        return shared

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
        self._designs[listing] = self._cells.evidence, [row[at] for at in self._other_indices]
        for column in filled:
            value = self._values.read(listing, number, row, column, row[column.index])
            if value is None or column.kind == "load":
                self._designs.pop(listing, None)  # such a row counts each time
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
            case = self.kinds.label(number, "Case", self._own_case(row))
            part.name = part.name or case or part.values.get("Action", "")
            if part.values.keys() - {"Action"}:
                listing.loads.append(part)
            elif has_forces:
                listing.refuse(source, _("design forces take no Action: they are factored already"))
        return any(column.field.name != "Action" for column in filled)


def _place_and_case(compound: Cell) -> tuple[str, ...]:
    """Of Robot's "Bar/Node/Case"."""
    return (*robot_parts(str(compound)), "", "")[1:3]


def _numbering(header: Header) -> Numbering:
    """What the numbers among a table's stations are."""
    if "Station" in header.labels and is_joint_heading(header.texts[header.labels["Station"]]):
        return "joint"
    in_lengths = header.station_unit and "Compound" not in header.labels
    return "point" if header.program is ROBOT and not in_lengths else "distance"
