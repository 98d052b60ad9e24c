"""Writing workbooks in which text stays text and equal content gives equal bytes."""

import io
import re
import zipfile
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.writer.excel import ExcelWriter

from ifccheck.base.escaping import for_xml

# Spreadsheets read `_x000A_` as a character, so a literal one needs its underscore escaped.
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def text_cell(sheet: Any, text: str) -> Cell:
    """A cell that holds `text` even if it starts like a formula or an error value."""
    cell = WriteOnlyCell(sheet, _LOOKS_ESCAPED.sub("_x005F_", for_xml(text)))
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True
    return cell


def workbook_bytes(workbook: Workbook, date: datetime) -> bytes:
    """The workbook as an .xlsx file in which every timestamp is `date` (UTC) or fixed."""
    workbook.properties.creator = "ifccheck"
    workbook.properties.created = workbook.properties.modified = date.replace(tzinfo=None)
    stamped, fixed = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(stamped, "w")).save()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return fixed.getvalue()
