"""Sheets as rows by heading, and the workbook of them."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from ifccheck.base.workbook import text_cell, workbook_bytes

Value = str | float | None
Row = dict[str, Value]
Sheets = dict[str, list[Row]]

_WIDEST = 150  # characters
_LONGEST_NAME = 40


class Names:
    """Names that differ even without letter case, and that can stand in SAF's lists."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, wanted: str) -> str:
        name = stem = tidied(wanted) or "-"
        number = 1
        while name.casefold() in self._taken:
            number += 1
            name = f"{stem} ({number})"
        self._taken.add(name.casefold())
        return name


def tidied(text: str) -> str:
    return " ".join(text.replace(";", ",").split())[:_LONGEST_NAME].strip()


def listed(names: Sequence[str]) -> str:
    return "; ".join(names)


def figure(value: float) -> float:
    """Without the noise in a float's last digits."""
    return float(f"{value:.14g}") + 0.0


def written(model: Row, sheets: Mapping[str, Sequence[Row]], date: datetime) -> bytes:
    """`model` is the sheet of that name, whose headings run down."""
    workbook = Workbook(write_only=True)
    _add(workbook, "Model", list(model.items()))
    for name, rows in sheets.items():
        if headings := list(dict.fromkeys(heading for row in rows for heading in row)):
            _add(workbook, name, [headings, *([row.get(it) for it in headings] for row in rows)])
    return workbook_bytes(workbook, date)


def _add(workbook: Workbook, name: str, rows: Sequence[Sequence[Value]]) -> None:
    sheet: Any = workbook.create_sheet(name)
    for number, column in enumerate(zip(*rows[:200], strict=True), 1):
        width = max(len(cell) if isinstance(cell, str) else 8 for cell in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(width + 2, _WIDEST)
    for row in rows:
        sheet.append([_cell(sheet, value) for value in row])


def _cell(sheet: Any, value: Value) -> object:
    if isinstance(value, str):
        return text_cell(sheet, value) if value else None
    return figure(value) if isinstance(value, float) else value
