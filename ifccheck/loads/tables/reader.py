"""Reading the rows of a table into what it lists for each key."""

from collections.abc import Callable, Sequence

from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.cells import Row, Sheet, is_number, too_many_rows
from ifccheck.loads.tables.header import Header, HeaderReader, take_units, unknown_problem
from ifccheck.loads.tables.headings import misspelt
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs import SafModel
from ifccheck.loads.tables.rows import RowReader

_COLUMNS = 1024  # the most that a table may fill
_TITLES = 50  # rows above a header that are kept, for the units they may name


class Contents(Struct):
    """`unread` words the tables that look like forces but are not in a layout we know."""

    listings: dict[tuple[str, str], Listing] = {}
    warnings: list[str] = []
    unread: list[str] = []
    header_rows: list[Row] = []
    rows: int = 0


def read_sheets(
    sheets: Sequence[Sheet], config: Config, saf: SafModel, cells: CellReader
) -> Contents:
    """Every table in the sheets. A header may repeat, or change, anywhere."""
    headers = HeaderReader(config)
    contents = Contents()

    def rows_under(header: Header, titles: Sequence[Row]) -> RowReader:
        headers.settle_units(header, titles, saf.imperial)
        return RowReader(header, config, saf, cells, contents.listings)

    for sheet in sheets:
        _SheetReader(sheet, headers, contents, rows_under).read()
    file = sheets[0].file
    if not contents.header_rows:
        raise InputError(
            contents.unread[0]
            if contents.unread
            else _(
                "{file} has no header row: it needs a GlobalId, Mark or Name column beside "
                "columns such as NcSd, MxSd or Area",
                file=file,
            )
        )
    if missing := headers.missing(contents.header_rows):
        raise input_error(
            "{file} has no column {names}, which [forces.columns] in the config names",
            file=file,
            names=some(missing),
        )
    contents.warnings += contents.unread
    return contents


class _SheetReader:
    def __init__(
        self,
        sheet: Sheet,
        headers: HeaderReader,
        contents: Contents,
        rows_under: Callable[[Header, Sequence[Row]], RowReader],
    ) -> None:
        self._sheet, self._headers, self._contents = sheet, headers, contents
        self._rows_under = rows_under
        self._titles: list[Row] = []
        self._above: Row = []
        self._incomplete: Header | None = None  # it lacks keys, or columns of values
        self._awaiting_units: Header | None = None
        self._rows: RowReader | None = None

    def read(self) -> None:
        for number, row in self._sheet.rows():
            self._contents.rows += 1
            if self._contents.rows > limits.TABLE_ROWS:
                raise too_many_rows(self._sheet.file)
            if len(row) > _COLUMNS:
                self._trim(number, row)
            if self._rows and not self._incomplete and self._rows.read_known(number, row):
                self._above = row
            elif any(cell != "" and not str(cell).isspace() for cell in row):
                self._read_other(number, row)
                self._above = row

    def _trim(self, number: int, row: Row) -> None:
        if any(row[_COLUMNS:]):
            stray = next(at for at in range(_COLUMNS, len(row)) if row[at])
            raise input_error(
                "{place} lies past the limit of {limit} columns: clear it",
                place=self._sheet.cell(number, stray),
                limit=_COLUMNS,
            )
        del row[_COLUMNS:]

    def _read_other(self, number: int, row: Row) -> None:
        """A row that does not continue a key met before: a title, a header, units or a new key."""
        if self._incomplete:
            self._check_incomplete(self._incomplete, row)
            # A row of units may lie between a header and its numbers.
            if any(map(is_number, row)) or number > self._incomplete.number + 2:
                self._incomplete = None
        header = self._awaiting_units
        if header and take_units(header, number, row + [""] * header.width):
            return
        if self._headers.may_head(row) and self._took_header(number, row):
            return
        if header:
            self._rows = self._rows_under(header, self._titles)
            self._awaiting_units, self._titles = None, []
        if self._rows:
            self._rows.read(number, row)
        elif len(self._titles) < _TITLES:
            self._titles.append(row)

    def _took_header(self, number: int, row: Row) -> bool:
        if any(map(is_number, row)):
            return False
        header = self._headers.columns_of(self._sheet, number, row)
        if header.columns and not header.keys:
            # The key's heading may be merged over two rows.
            merged = self._headers.columns_of(self._sheet, number, row, self._above)
            header = merged if merged.keys else header
        # Within a table, words such as "Viga" and "Aço" are more likely values than headings.
        telling = any(column.field.kind != "text" or not self._rows for column in header.columns)
        if not (header.keys and telling):
            self._incomplete = header
            return False
        self._headers.check(header)
        self._contents.header_rows.append([*row, *self._above])
        self._awaiting_units, self._rows, self._incomplete = header, None, None
        if header.unknown:
            self._contents.warnings.append(
                _(
                    "{place}: these columns are not read: {names}",
                    place=self._sheet.span(number, number),
                    names=some(heading.name for _index, heading in header.unknown),
                )
            )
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
                if misspelt(heading) or self._rows:
                    raise header.error(index, problem)
                self._contents.unread.append(str(header.error(index, problem)))
                return
