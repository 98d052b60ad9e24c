"""Reading the rows of a table into what it lists for each key."""

import re
from collections.abc import Iterator, Sequence

from msgspec import Struct, field, structs

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.config import Config
from ifccheck.fields.lookup import resembles_input
from ifccheck.fields.quantities import unit_dimension
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.body import Body
from ifccheck.loads.tables.cells import (
    Cell,
    Numbered,
    Row,
    Sheet,
    amount_of,
    is_number,
    too_many_rows,
)
from ifccheck.loads.tables.header import Header, HeaderReader, unknown_problem
from ifccheck.loads.tables.headings import holds_forces, is_descriptive, misspelt, parse_heading
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs import csi
from ifccheck.loads.tables.programs.program import Declared, Result
from ifccheck.loads.tables.rows import RowReader
from ifccheck.loads.tables.rows.keys import KeyReader
from ifccheck.loads.tables.rows.limits import MOST_COLUMNS, RowCount, rows_within_limits
from ifccheck.loads.tables.spellings import digits
from ifccheck.loads.tables.summaries import RowsAbove
from ifccheck.loads.tables.units import repeats_units, settle_units, speaks_of_units, take_units
from ifccheck.loads.tables.unused.columns import SpareColumns
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.remarks import Remark, SheetRemarks
from ifccheck.loads.tables.unused.rows import StrayRows
from ifccheck.loads.values import is_blank
from ifccheck.model.programs import ProgramModel, ProgramResults

_TEXTS = 10_000  # stray rows of one sheet that are searched for what they state
_WORDS = re.compile(r"[^\s;,|:()]+")
_NOTES = 200  # rows of text around a table that are kept, for the units they may name


class Reading(Struct, frozen=True):
    """What a workbook's sheets are read with. `assumed` goes to each member that gets forces."""

    config: Config
    headers: HeaderReader
    finder: Finder
    declared: Declared
    cells: CellReader
    assumed: Sequence[str] = ()


class Contents(Struct):
    """`foreign` words the tables that look like forces but are not in a layout we know.

    `notes` speak of units on sheets that have no table, each with its place. The `distant`
    remarks are on such sheets too, and name no member. `model` is the program's own, if it
    came with its forces.
    """

    listings: dict[tuple[str, str], Listing] = {}
    results: dict[str, Result] = {}  # those of programs, by name
    unread: list[Unread] = []
    foreign: list[str] = []
    headers: list[Header] = []
    header_rows: list[Row] = []
    bodies: list[Body] = []
    notes: list[tuple[str, Cell]] = []
    remarks: list[Remark] = []
    distant: list[Remark] = []
    rows: RowCount = field(default_factory=RowCount)
    program: ProgramResults = ProgramResults()
    model: ProgramModel | None = None


def survey(sheet: Sheet, reading: Reading) -> list[Unread]:
    """What a sheet that is not read holds, and for which members."""
    unread: list[Unread] = []
    stray = StrayRows(sheet, reading.finder, reading.headers.passes_over, unread)
    for count, (number, row) in enumerate(sheet.rows()):
        if count > limits.TABLE_ROWS:
            raise too_many_rows(sheet.file)
        stray.add(number, row[:MOST_COLUMNS])
    return unread


def read_sheets(sheets: Sequence[Sheet], reading: Reading, contents: Contents) -> None:
    """Add every table in one file's sheets. A header may repeat, or change, anywhere."""
    for sheet in sheets:
        _SheetReader(sheet, reading, contents).read()


def finish(contents: Contents, file: str, headers: HeaderReader) -> None:
    """Settle what concerns all the files, once they are read."""
    if missing := headers.missing(contents.header_rows):
        raise input_error(
            "{file} has no column {names}, which [forces.columns] in the config names",
            file=file,
            names=some(missing),
        )
    for place, note in contents.notes[:_NOTES]:
        for body in contents.bodies:
            body.note_units(place, note, body.listings)
    for remark in contents.distant:
        remark.listings.update(contents.listings.values())


class _SheetReader:
    """Each row is a header, its units, a row of the table beneath it, or else is stray."""

    def __init__(self, sheet: Sheet, reading: Reading, contents: Contents) -> None:
        self._sheet, self._reading, self._contents = sheet, reading, contents
        self._headers = reading.headers
        self._stray = StrayRows(sheet, reading.finder, self._headers.passes_over, contents.unread)
        self._spare = SpareColumns(reading.finder, contents.unread)
        self._remarks = SheetRemarks(sheet, contents.remarks)
        self._texts: list[tuple[int, int, str, Row]] = []  # stray rows' first column and words
        self._notes: list[tuple[int, Row]] = []  # since the last header
        self._titles: list[tuple[str, str]] = []  # each with its place
        self._above: Row = []
        self._last = 0  # the last row that a table read
        self._incomplete: Header | None = None  # it lacks keys, or columns of values
        self._awaiting_units: Header | None = None
        self._bodies: list[Body] = []
        self._body: Body | None = None
        self._sums: RowsAbove | None = None
        self._quick = False  # whether the body's rows may be read without a word about hidden cells

    def read(self) -> None:
        rows = rows_within_limits(self._sheet, self._contents.rows)
        while other := self._next_other(rows):
            number, row = other
            if any(cell != "" and not str(cell).isspace() for cell in row):
                self._read_other(number, row)
                self._above = row
        self._flush()
        self._place_notes(self._notes, self._bodies)
        for entry in self._stray.general:
            entry.listings.update(*(body.listings for body in self._bodies))
        self._account_for_texts()

    def _flush(self) -> None:
        if self._bodies:
            self._bodies[-1].flush()

    def _next_other(self, rows: Iterator[Numbered]) -> Numbered | None:
        """The next row, once the table has read any that are plainly its own."""
        if not (self._body and self._quick) or self._incomplete:
            return next(rows, None)
        body, keys = self._body, self._body.keys_met
        last, other = body.read_plain(rows)
        if body.keys_met > keys:
            self._stray.end(body.header.texts)
        if last:
            self._last, self._above = last
        return other

    def _account_for_texts(self) -> None:
        """List the notes and comments, and keep what they state for the members it concerns."""
        sheet, contents = self._sheet, self._contents
        listings = {listing for body in self._bodies for listing in body.listings}
        taken = {number for body in self._bodies for number in body.commented}
        self._remarks.rows.update(dict.fromkeys(sheet.comments))
        for number in sorted(sheet.comments.keys() - taken):
            for index, comment in sheet.comments[number]:
                self._texts.append((number, index, comment, []))
                for body in self._bodies:
                    body.note_units(sheet.cell(number, index), comment, body.listings, near=True)
        for number, index, text, row in self._texts:
            place = sheet.cell(number, index)
            remark = self._remarks.note(
                place, text, "any" if self._bodies and len(row) < 3 else "distant"
            )
            if remark and (named := self._reading.finder.named([*row, *_WORDS.findall(text)])):
                remark.members = named
            elif remark:
                # A force with no name, for no member, tells of the job: "a 10 tf crane".
                remark.said = structs.replace(remark.said, amounts=())
                remark.listings = listings
                contents.distant += () if self._bodies else (remark,)
        # A sheet of other tables has its entries already.
        if self._bodies or not self._stray.has_entries:
            contents.unread += self._remarks.entry(bool(self._bodies))

    def _keep_text(self, number: int, row: Row) -> None:
        """A label and its value may be in two cells."""
        if csi.is_own_title(str(row[0])) and all(map(is_blank, row[1:])):
            return  # a program's own title says only what its headings do
        if not str(row[0]).lower().startswith("sep="):
            self._remarks.rows[number] = None
        texts = [(at, it) for at, it in enumerate(row) if type(it) is str and not is_blank(it)]
        texts = [(at, it) for at, it in texts if not is_number(it)]
        if texts and len(self._texts) < _TEXTS:
            cells = [text for _at, text in texts]
            text = (": " if len(cells) == 2 else "; ").join(it.rstrip(": ") for it in cells)
            self._texts.append((number, texts[0][0], text, [*cells]))

    def _read_other(self, number: int, row: Row) -> None:
        """A row that may be anything: a title, a header, units, a summary or a member's."""
        if self._incomplete:
            self._check_incomplete(self._incomplete, row)
            # A row of units may lie between a header and its numbers.
            if any(map(is_number, row)) or number > self._incomplete.number + 2:
                self._incomplete = None
        header = self._awaiting_units
        if header and take_units(header, number, header.spread(number, row + [""] * header.width)):
            return
        worded = not any(map(is_number, row))
        if worded and self._headers.may_head(row) and self._took_header(number, row):
            return
        if header:
            self._open(header)
        if self._body and self._heads_another_table(self._body.header, number, row):
            self._body = None
        if self._body:
            header = self._body.header
            if repeats_units(header, number, row + [""] * header.width, self._reading.config.units):
                return
            if self._body.read(number, row):
                self._last = number
                self._stray.end(header.texts)
                return
        if not self._stray.add(number, row):
            self._keep_text(number, row)
        if len(self._notes) < _NOTES or any(map(speaks_of_units, row)):
            self._notes.append((number, row))

    def _open(self, header: Header) -> None:
        """Begin the rows beneath a header, now that its units are known."""
        reading, contents = self._reading, self._contents
        self._flush()
        earlier = self._bodies[-1].header if self._bodies else None
        repeated = earlier is not None and _headings(earlier) == _headings(header)
        header.earlier = earlier.columns if earlier else []
        if earlier and repeated:
            for column, same in zip(header.columns, earlier.columns, strict=True):
                column.unit = column.unit or same.unit
            header.station_unit = header.station_unit or earlier.station_unit
        titles = [(self._sheet.title, self._sheet.name or ""), *self._titles]
        settle_units(
            header,
            (text for _place, text in titles),
            reading.config.units,
            reading.declared.imperial,
        )
        rows = RowReader(
            header,
            reading.config,
            reading.declared,
            reading.cells,
            contents.results,
            reading.assumed,
        )
        if self._sums is None:
            self._sums = RowsAbove(header, reading.cells.amount)
        elif not repeated:
            self._sums.restart(header)
        self._body = Body(
            header,
            KeyReader(header, reading.finder, contents.listings),
            rows,
            self._sums,
            self._spare,
            self._remarks,
            reading.finder,
            reading.config,
            contents.unread,
        )
        for place, title in titles:
            self._body.note_units(place, title, self._body.listings, near=True)
        self._bodies.append(self._body)
        contents.bodies.append(self._body)
        self._quick = not (self._sheet.hidden or header.unseen)
        self._awaiting_units, self._titles = None, []

    def _heads_another_table(self, header: Header, number: int, row: Row) -> bool:
        """Whether a row has words where the table has numbers, and is no member's."""
        texts = [cell for cell in row if not is_blank(cell)]
        if len(texts) < 2 or any(type(it) is not str or amount_of(it) is not None for it in texts):
            return False
        keys = [row[index] for index, _kind in header.keys if index < len(row)]
        if self._reading.finder.named(keys):
            return False
        over_numbers = [
            str(row[column.index])
            for column in header.columns
            if column.field.kind != "text" and column.index < len(row)
            if not is_blank(row[column.index])
        ]
        headings = [parse_heading(text) for text in over_numbers]
        if _are_headings(over_numbers) and keys and not (is_blank(keys[0]) or digits(str(keys[0]))):
            return True
        if not headings or any(unit_dimension(text) for text in over_numbers):
            return False
        apart = number > max(self._last, header.number + 1) + 1
        return (
            (apart and not any(digits(str(key)) for key in keys))
            or any(type(key) is str and self._headers.knows(key) for key in keys)
            or any(each.unit or holds_forces(each) or is_descriptive(each) for each in headings)
        )

    def _place_notes(self, notes: Sequence[tuple[int, Row]], bodies: Sequence[Body]) -> None:
        """Set what these notes say of units against the tables above them, or else against all."""
        for number, row in notes:
            for index, cell in enumerate(row):
                if type(cell) is not str or not cell:
                    continue
                place = self._sheet.cell(number, index)
                for body in bodies:
                    body.note_units(place, cell, body.listings, speaks_of_units(cell))
                if not self._bodies and speaks_of_units(cell):
                    self._contents.notes.append((place, cell))

    def _share_notes(self, number: int) -> None:
        """Notes above a header are its titles. Unless they sit on it, they are footnotes too."""
        notes, self._notes = self._notes, []
        self._titles += (
            (self._sheet.cell(at, index), cell)
            for at, row in notes
            if at > self._last
            for index, cell in enumerate(row)
            if type(cell) is str and cell
        )
        top = number
        for at, _row in reversed(notes):
            top -= at == top - 1
        if self._bodies:
            apart = top > self._last + 1
            self._place_notes([it for it in notes if it[0] < top or not apart], self._bodies[-1:])

    def _took_header(self, number: int, row: Row) -> bool:
        header = self._headers.columns_of(self._sheet, number, row)
        if header.columns and not header.keys:
            # The key's heading may be merged over two rows.
            merged = self._headers.columns_of(self._sheet, number, row, self._above)
            header = merged if merged.keys else header
        # Within a table, words such as "Viga" and "Aço" are more likely values than headings.
        telling = (
            not self._body
            or any(column.field.kind != "text" for column in header.columns)
            or any(kind != "Member" for _index, kind in header.keys)
        )
        if not (header.keys and header.columns and telling):
            self._incomplete = header
            return False
        self._headers.check(header, self._reading.declared.web_along_y)
        self._contents.headers.append(header)
        self._contents.header_rows.append([*row, *self._above])
        self._share_notes(number)
        self._awaiting_units, self._body, self._incomplete = header, None, None
        self._stray.end(header.texts)
        self._spare.open(header)
        self._remarks.columns.update(dict.fromkeys(header.described.values()))
        if (
            "Combination" in header.labels
            and "Case" in header.labels
            and not (header.program or header.has_loads)
        ):
            self._remarks.columns[header.texts[header.labels["Case"]]] = None
        return True

    def _check_incomplete(self, header: Header, row: Row) -> None:
        """Numbers beneath half a header must not just be passed over."""
        numbers = {index for index, cell in enumerate(row) if is_number(cell)}
        if not header.keys:
            if any(c.index in numbers and c.field.kind != "text" for c in header.columns):
                raise input_error(
                    "{place} has no key column: head one GlobalId, Mark or Name",
                    place=self._sheet.span(header.number, header.number),
                )
            return
        for index, heading in header.unknown:
            if index in numbers and (problem := unknown_problem(heading)):
                if misspelt(heading) or self._bodies:
                    raise header.error(index, problem)
                self._stray.problem = str(header.error(index, problem))
                self._contents.foreign.append(self._stray.problem)
                return


def _are_headings(texts: Sequence[str]) -> bool:
    """Whether these are several short names. M and N are then forces, not metres and newtons."""
    names = (text for text in texts if resembles_input(text) or not unit_dimension(text))
    return 1 < len(texts) == len({name for name in names if len(name) < 20})


def _headings(header: Header) -> list[tuple[int, str]]:
    return [(column.index, column.heading) for column in header.columns]
