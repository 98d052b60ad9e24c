"""The workbook that lists a model's steel members, ready for their forces or loads."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ifccheck.base import clock
from ifccheck.base.messages import _
from ifccheck.base.workbook import text_cell, workbook_bytes
from ifccheck.fields.field import Field
from ifccheck.fields.lookup import value_label
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.sets import DESIGN_FIELDS, FORCE_FIELDS, LOAD_FIELDS
from ifccheck.loads.revit.names import CASES
from ifccheck.model.member import Member
from ifccheck.starter.templates import choice_words, described

_KEYS, _FORCES, _LOADS, _DESIGN = "E7E6E6", "DDEBF7", "E2EFDA", "FFF2CC"
# The design properties that most members need come before the loads; the others come last.
_USUAL = ("TributaryWidth", "Support", "Use", "Lb", "Lx", "Ly", "Lz", "Grade", "Profile", "Skip")
# The sheet opens on these, each with its case. The others are grouped away.
_SHOWN = {
    *((name, "") for name in ("NcSd", "NtSd", "MxSd", "MySd", "VySd", "TributaryWidth", "Lb")),
    *((name, case) for name in ("Line", "Area") for case in ("dead", "live")),
}


class _Column(NamedTuple):
    heading: str
    meaning: str
    colour: str
    width: float = 13
    choices: Sequence[str] = ()
    shown: bool = True


def input_workbook(steel: Sequence[Member]) -> bytes:
    """A sheet with a row for each member, and one that explains its columns."""
    columns = [*_key_columns(), *_input_columns()]
    workbook = Workbook(write_only=True)
    _list_members(workbook.create_sheet(_("Members")), columns, steel)
    _explain(workbook.create_sheet(_("Help")), columns)
    return workbook_bytes(workbook, clock.now())


def _key_columns() -> Iterator[_Column]:
    yield _Column("GlobalId", _("Ties the row to its member: leave it as it is"), _KEYS, 26)
    yield _Column(_("Name"), "", _KEYS, 30)
    yield _Column(_("Mark"), "", _KEYS)
    for heading, width in (
        (_("Class"), 13),
        (_("Storey"), 14),
        (_("Section"), 20),
        (_("Steel"), 18),
        (_("Length, m"), 13),
    ):
        yield _Column(f"{heading} (info)", "", _KEYS, width, shown=heading == _("Section"))


def _input_columns() -> Iterator[_Column]:
    meaning = _("Names the row's design forces; copy the row for each further combination")
    yield _Column(_("Combination"), meaning, _FORCES, 14)
    yield from (_column(field, _FORCES) for field in FORCE_FIELDS)
    by_name = {field.name: field for field in DESIGN_FIELDS}
    yield from (_column(by_name[name], _DESIGN) for name in _USUAL)
    for case in CASES:
        yield from (_column(field, _LOADS, case) for field in LOAD_FIELDS if not field.choices)
    yield from (_column(field, _DESIGN) for field in DESIGN_FIELDS if field.name not in _USUAL)


def _column(field: Field, colour: str, case: str = "") -> _Column:
    unit = field.usual_unit
    heading = " ".join(
        filter(None, (field_label(field.name), value_label("Action", case), unit and f"({unit})"))
    )
    width = max(12, 4 + max(map(len, heading.split())))
    shown = (field.name, case) in _SHOWN
    return _Column(heading, described(field), colour, width, choice_words(field), shown)


def _list_members(sheet: Any, columns: Sequence[_Column], steel: Sequence[Member]) -> None:
    last = len(steel) + 1
    for place, column in enumerate(columns, 1):
        letter = get_column_letter(place)
        look = sheet.column_dimensions[letter]
        look.width = column.width
        look.hidden, look.outlineLevel = not column.shown, int(not column.shown)
        look.collapsed = column.shown and place > 1 and not columns[place - 2].shown
        if column.choices and steel:
            # A list to pick from, not a rule: other spellings are read too.
            options = DataValidation("list", formula1=f'"{",".join(column.choices)}"')
            options.allow_blank = True
            options.add(f"{letter}2:{letter}{last}")
            sheet.data_validations.append(options)
    # A group's button is on the column after it.
    sheet.column_dimensions[get_column_letter(len(columns) + 1)].collapsed = True
    sheet.column_dimensions.max_outline = 1  # without it Excel shows no buttons
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last}"
    sheet.row_dimensions[1].height = 62
    sheet.append([_heading_cell(sheet, column.heading, column.colour) for column in columns])
    for member in steel:
        element, section, grade = member.element, member.identity.section, member.identity.grade
        texts = (
            element.global_id,
            element.name,
            element.mark,
            element.ifc_class,
            element.storey,
            section.name if section else None,
            grade.steel.name if grade else None,
        )
        cells = [text_cell(sheet, text) if text else None for text in texts]
        sheet.append([*cells, member.length and round(member.length / 1000, 3)])


def _heading_cell(sheet: Any, text: str, colour: str) -> Any:
    cell = text_cell(sheet, text)
    cell.font = Font(bold=True)
    cell.fill = PatternFill("solid", fgColor=colour)
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell


def _explain(sheet: Any, columns: Sequence[_Column]) -> None:
    sheet.column_dimensions["A"].width = 34
    sheet.column_dimensions["B"].width = 110
    for line in (
        _("Give each member design forces (blue) or characteristic loads (green), or both."),
        _("Wind, supports and the rest are grouped away: click a + above the sheet. All are read."),
        _("Design forces are factored already, and include second-order effects."),
        _("Loads are factored and combined for you, and self-weight is added."),
        _("Gravity loads are positive downwards. Wind acts along the web; suction is negative."),
        _('For a further wind case, add a column such as "Line wind 2 (kN/m)".'),
        _("Separate several point loads, and their distances, with semicolons: 10; 15."),
        _("Yellow columns describe the member. An empty cell leaves the default, which is listed."),
        _("Columns marked (info) are not read. Profile and Grade overrule the model."),
    ):
        sheet.append([text_cell(sheet, line)])
    sheet.append([])
    for column in columns:
        if column.meaning:
            heading = _heading_cell(sheet, column.heading, column.colour)
            sheet.append([heading, text_cell(sheet, column.meaning)])
