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
from ifccheck.loads.tables.cells import Cell, Row, Sheet, Unreadable

_COLUMNS = 16_384
_BUILT_IN_DATES = frozenset((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)))
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_NOT_A_CODE = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]|general', re.IGNORECASE)
_ESCAPE = re.compile(r"_x([0-9A-Ca-c][0-9A-Fa-f]{3})_")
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


class _Workbook:
    def __init__(self, file: str, archive: zipfile.ZipFile) -> None:
        self._file, self._archive = file, archive
        main = dict(self._related("").values())["officeDocument"]
        related = self._related(main)
        parts = dict(related.values())
        root = self._tree(main)
        self._strings = self._shared(parts["sharedStrings"]) if "sharedStrings" in parts else []
        self._styles = _styles(self._tree(parts["styles"])) if "styles" in parts else {}
        # Programs that write formulas without calculating them store 0 and leave this mark.
        self._stale = any(
            found.get("fullCalcOnLoad") in ("1", "true") for found in root.iterfind("{*}calcPr")
        )
        self.sheets = []
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            (link,) = (value for key, value in sheet.items() if key.endswith("}id"))
            kind, part = related[link]
            if kind == "worksheet":
                self.sheets.append(Sheet(file, sheet.get("name", ""), partial(self._rows, part)))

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

    def _rows(self, part: str) -> Iterator[tuple[int, Row]]:
        number = 0
        with _reading(self._file):
            for element in self._each(part, "*/{*}sheetData"):
                number = int(element.get("r") or number + 1)
                space = element.tag[:-3]
                value_tag, formula_tag = space + "v", space + "f"
                row: Row = []
                column = -1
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
                yield number, row

    def _value(self, cell: Element, value_tag: str, formula_tag: str) -> Cell:
        kind, stored = cell.get("t", "n"), cell.findtext(value_tag)
        if kind == "inlineStr" and cell[-1].tag.endswith("}is"):
            return _text(cell[-1])
        if cell.find(formula_tag) is not None and (
            stored is None or (not stored and kind != "str") or (self._stale and stored == "0")
        ):
            return Unreadable(
                _("it is a formula that was never calculated: open the workbook and save it")
            )
        if not stored:
            return ""
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "n":
            shown = self._styles.get(cell.get("s", "0"))
            if shown is None:
                return float(stored)
            # In exponent form, the digits cannot be taken for thousands.
            return f"{float(stored):.14e} {shown}" if isinstance(shown, str) else shown
        if kind == "e":
            return Unreadable(_("it holds the error {error}", error=stored))
        if kind == "b":
            return "true" if stored in ("1", "true") else "false"
        return _date() if kind == "d" else stored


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


def _date() -> Unreadable:
    return Unreadable(_("it is a date: format the cell as a number or as text, and type it again"))
