"""Workbooks, read in one pass.

The libraries that read .xlsx give an empty cell or a zero for a formula that was never
calculated, which here would be a missing force; the usual one also takes a minute over a large
table.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser, parse

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.fields.quantities import unit_dimension
from ifccheck.loads.tables.cells import Cell, Look, Row, Sheet, Unreadable

_COLUMNS = 16_384
_BUILT_IN_DATES = frozenset((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)))
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_NOT_A_CODE = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general', re.IGNORECASE)
_ESCAPE = re.compile(r"_x([0-9A-Ca-c][0-9A-Fa-f]{3})_")
# Merged ranges follow a sheet's rows, so its text is searched for them beforehand.
_LAYOUT = re.compile(rb"<(?:\w{1,20}:)?(col|mergeCell)\s([^<>]{0,400})>")
_ATTRIBUTE = re.compile(r"""(\w+)\s*=\s*["']([^"']*)""")
_RANGE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7}):\$?([A-Z]{1,3})\$?(\d{1,7})")
_CELL = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_SUMMING = re.compile(r"[=+]*(?:_xlfn\.)?(SUM|SUBTOTAL|AGGREGATE|MAX|MIN|AVERAGE)\([^()]*\)")
_YES = ("1", "true")
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError),
    *(ParseError, LookupError, ValueError),
)


def workbook_sheets(file: str, content: bytes) -> list[Sheet]:
    """Every worksheet, hidden or not, in the workbook's order."""
    with _reading(file):
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in archive.infolist()) > limits.TABLE_BYTES:
            raise input_error(
                "{file} unpacks to more than {limit} MiB: leave out members or combinations",
                file=file,
                limit=limits.TABLE_BYTES // 1024**2,
            )
        return _Workbook(file, archive).sheets


@contextmanager
def _reading(file: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise input_error(
            "{file} is damaged or is not an .xlsx workbook: save it again as one", file=file
        ) from None


def _row_number(written: str | int) -> int:
    if (number := int(written)).bit_length() > 63:  # it would not fit in an array
        raise ValueError(written)
    return number


class _Workbook:
    def __init__(self, file: str, archive: zipfile.ZipFile) -> None:
        self._file, self._archive = file, archive
        # Found once, for it takes a sheet's whole text, even for a look at its first rows.
        self._layout_of = cache(lambda part: list(self._layout(part)))
        package = dict(self._related("").values())
        main, about = package["officeDocument"], package.get("core-properties")
        self._ours = about in archive.namelist() and b">ifccheck<" in archive.read(about or "")
        related = self._related(main)
        parts = dict(related.values())
        root = self._tree(main)
        self._strings = self._shared(parts["sharedStrings"]) if "sharedStrings" in parts else []
        styles = self._tree(parts["styles"]) if "styles" in parts else Element("none")
        self._styles, self._struck = _styles(styles), _struck_styles(styles)
        # Programs that write formulas without calculating them store 0 and leave this mark.
        self._stale = any(
            found.get("fullCalcOnLoad") in _YES for found in root.iterfind("{*}calcPr")
        )
        self.sheets = []
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            (link,) = (value for key, value in sheet.items() if key.endswith("}id"))
            kind, part = related[link]
            if kind == "worksheet":
                looks: dict[int, Look] = {}
                columns: set[int] = set()
                rows = partial(self._rows, part, looks, columns)
                hidden = sheet.get("state", "visible") != "visible"
                self.sheets.append(
                    Sheet(
                        file,
                        sheet.get("name", ""),
                        rows,
                        None,
                        hidden,
                        looks,
                        columns,
                        self._comments(part),
                    )
                )

    def _tree(self, part: str) -> Element:
        with self._archive.open(part) as stream:
            return parse(stream).getroot()

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that `part` links to, by the link's id."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self._tree(posixpath.join(folder, "_rels", name + ".rels"))
        }

    def _comments(self, part: str) -> dict[int, list[tuple[int, str]]]:
        folder, name = posixpath.split(part)
        if posixpath.join(folder, "_rels", name + ".rels") not in self._archive.namelist():
            return {}
        comments: dict[int, list[tuple[int, str]]] = {}
        notes = dict(self._related(part).values()).get("comments")
        for comment in self._each(notes, "*/{*}commentList") if notes else ():
            place, text = _CELL.match(comment.get("ref", "")), comment.find("{*}text")
            if place and text is not None:
                comments.setdefault(int(place[2]), []).append((_column(place[1]), _text(text)))
        return comments

    def _each(self, part: str, path: str) -> Iterator[Element]:
        """The children of the element at `path`, each dropped from memory once it is read."""
        builder = TreeBuilder()
        holder, parser = builder.start("holder", {}), XMLParser(target=builder)
        with self._archive.open(part) as stream:
            while chunk := stream.read(2**16):
                parser.feed(chunk)
                if (parent := holder.find(path)) is not None:
                    yield from parent[:-1]  # the last may be unfinished
                    del parent[:-1]
                    if len(parent) and len(parent[0]) > _COLUMNS:
                        raise ValueError(part)
        parser.close()
        yield from holder.iterfind(path + "/*")

    def _shared(self, part: str) -> list[str]:
        return [_text(item) for item in self._each(part, "{*}sst")]

    def _layout(self, part: str) -> Iterator[tuple[bytes, dict[str, str]]]:
        """The tag and the attributes of each column's format and each merged range."""
        with self._archive.open(part) as stream:
            rest = b""
            while chunk := stream.read(2**20):
                text, bracket, rest = (rest[-500:] + chunk).rpartition(b"<")
                rest = bracket + rest
                if b"col" in text or b"mergeCell" in text:
                    for tag, attributes in _LAYOUT.findall(text):
                        yield tag, dict(_ATTRIBUTE.findall(attributes.decode("latin-1")))

    def _is_hidden(self, column: dict[str, str]) -> bool:
        """Not so a column that `init` grouped away: its workbook says that those are read."""
        if self._ours and column.get("outlineLevel", "0") != "0":
            return False
        return column.get("hidden") in _YES or float(column.get("width", 1)) == 0

    def _rows(
        self, part: str, looks: dict[int, Look], hidden_columns: set[int]
    ) -> Iterator[tuple[int, Row]]:
        number = 0
        with _reading(self._file):
            merges = _Merges()
            for tag, said in self._layout_of(part):
                if tag == b"mergeCell":
                    merges.add(said.get("ref", ""))
                elif self._is_hidden(said):
                    last = min(int(said["max"]), _COLUMNS)
                    hidden_columns.update(range(max(int(said["min"]) - 1, 0), last))
            for element in self._each(part, "*/{*}sheetData"):
                number = _row_number(element.get("r") or number + 1)
                space = element.tag[:-3]
                value_tag, formula_tag = space + "v", space + "f"
                row: Row = []
                column, sums_from = -1, 0
                struck: tuple[int, ...] = ()
                for cell in element:
                    place = cell.get("r")
                    column = _column(place.rstrip("0123456789")) if place else column + 1
                    if column < len(row):
                        raise ValueError(place)
                    # Formatting leaves empty cells as far as the sheet's last column.
                    if len(cell) and (value := self._value(cell, value_tag, formula_tag)) != "":
                        if column > len(row):
                            row += [""] * (column - len(row))
                        row.append(value)
                        if self._struck and cell.get("s", "0") in self._struck:
                            struck += (column,)
                        if len(cell) > 1 or type(value) is Unreadable:
                            formula = cell.findtext(formula_tag) or ""
                            sums_from = sums_from or _sums_from(formula, column, number)
                hidden = element.get("hidden") in _YES or element.get("ht") == "0"
                merged, across = merges.over(number, row)
                if hidden or struck or merged or sums_from or across:
                    looks[number] = Look(hidden, struck, merged, sums_from, across)
                yield number, row

    def _value(self, cell: Element, value_tag: str, formula_tag: str) -> Cell:
        kind, stored = cell.get("t", "n"), cell.findtext(value_tag)
        if kind == "inlineStr" and cell[-1].tag.endswith("}is"):
            return _text(cell[-1])
        if (
            stored is None or (not stored and kind != "str") or (self._stale and stored == "0")
        ) and cell.find(formula_tag) is not None:
            return Unreadable(
                _("it is a formula that was never calculated: open the workbook and save it")
            )
        if not stored:
            return ""
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "n":
            shown = self._styles.get(cell.get("s", "0")) if self._styles else None
            if shown is None:
                return float(stored)
            # In exponent form, the digits cannot be taken for thousands.
            return f"{float(stored):.14e} {shown}" if isinstance(shown, str) else shown
        if kind == "e":
            return Unreadable(_("it holds the error {error}", error=stored))
        if kind == "b":
            return "true" if stored in _YES else "false"
        return _date() if kind == "d" else stored


class _Merges:
    """The merged ranges, met row by row."""

    def __init__(self) -> None:
        self._starting: dict[int, list[tuple[int, int, int]]] = {}
        self._open: dict[int, tuple[int, int, int, Cell]] = {}  # top, bottom, right and value

    def add(self, reference: str) -> None:
        if match := _RANGE.fullmatch(reference):
            sides = _column(match[1]), int(match[4]), _column(match[3])
            self._starting.setdefault(int(match[2]), []).append(sides)

    def over(
        self, number: int, row: Row
    ) -> tuple[tuple[tuple[int, int, Cell], ...], tuple[tuple[int, int], ...]]:
        """What covers this row from above and from the left, as `Look.merged` and `across` do."""
        if not (self._open or number in self._starting):
            return (), ()
        self._open = {at: each for at, each in self._open.items() if each[1] >= number}
        covering = tuple((at, each[0], each[3]) for at, each in self._open.items())
        for at, bottom, right in self._starting.get(number, ()):
            if at < len(row) and row[at] != "":
                self._open[at] = number, bottom, right, row[at]
        return covering, tuple((at, each[2]) for at, each in self._open.items() if each[2] > at)


def _sums_from(formula: str, column: int, number: int) -> int:
    """The first row of the cells above it that a formula sums up; else 0."""
    match = _RANGE.search(formula) if _SUMMING.fullmatch(formula) and "!" not in formula else None
    above = match and match[1] == match[3] and int(match[4]) < number
    return int(match[2]) if match and above and _column(match[1]) == column else 0


@cache
def _column(letters: str) -> int:
    column = 0
    for letter in letters[:4]:
        column = column * 26 + int(letter, 36) - 9
    if not 0 < column <= _COLUMNS:
        raise ValueError(letters)
    return column - 1


def _text(item: Element) -> str:
    """A string's runs, without its phonetic hints."""
    if len(item) == 1 and not len(item[0]):
        text = item[0].text or ""
    else:
        runs = (run for child in item if not child.tag.endswith("}rPh") for run in child.iter())
        text = "".join(run.text or "" for run in runs if run.tag.endswith("}t"))
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _styles(root: Element) -> dict[str, str | Unreadable]:
    """The cell styles that show a number as a date, or with a unit, by their index."""
    codes = {
        int(found.attrib["numFmtId"]): found.get("formatCode", "")
        for found in root.iterfind("{*}numFmts/{*}numFmt")
    }
    styles: dict[str, str | Unreadable] = {}
    for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        number = int(style.get("numFmtId", "0"))
        code = codes.get(number, "d" if number in _BUILT_IN_DATES else "").partition(";")[0]
        literal = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(code)).strip()
        if re.search("[dmyhs]", _NOT_A_CODE.sub("", code), re.IGNORECASE):
            styles[str(index)] = _date()
        elif unit_dimension(literal):
            styles[str(index)] = literal
    return styles


def _struck_styles(root: Element) -> set[str]:
    """The indices of the cell styles whose text is struck out."""
    fonts = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(line.get("val", "1") in _YES for line in font.iterfind("{*}strike"))
    }
    styles = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in styles if style.get("fontId", "0") in fonts}


def _date() -> Unreadable:
    return Unreadable(
        _("it is a date: format the cell as a number or as text, and type it again"), is_date=True
    )
