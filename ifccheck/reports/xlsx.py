"""The results as a workbook: members, checks, unused inputs, differences and a summary."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from ifccheck.base.messages import _
from ifccheck.base.workbook import text_cell, workbook_bytes
from ifccheck.fields.spelling import some
from ifccheck.model import palette
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import Names, check_title, disclaimer, state_label
from ifccheck.model.programs import Difference
from ifccheck.model.results import MemberResult, Results
from ifccheck.model.standards import COLD_FORMED, COLD_FORMED_EDITION
from ifccheck.reports.digest import digest, governing_text
from ifccheck.reports.unused import unused_inputs
from ifccheck.review.differences.wording import difference_title

_RESISTANCES = {
    "NtRd": "kN",
    "NcRd": "kN",
    "MxRd": "kN·m",
    "MyRd": "kN·m",
    "VyRd": "kN",
    "VxRd": "kN",
}
_MOST_NAMED = 200  # members in one cell, which holds 32,767 characters
_DARK = (palette.LOW, palette.FAIL, palette.UNCHECKED)

Columns = Sequence[tuple[str, int, str]]  # heading, width, number format


def render(checked: CheckedModel) -> bytes:
    workbook = Workbook(write_only=True)
    _members(workbook, checked.results.members)
    _checks(workbook, checked)
    summary = _sheet(
        workbook, _("Summary"), [(checked.results.model, 40, ""), ("", 14, ""), ("", 90, "")]
    )
    for row in _summary_rows(checked.results, checked.names):
        summary.append(_cells(summary, row, [("", 0, "General")] * 3))
    if composite := [one for one in checked.results.members if one.composite]:
        _composite(workbook, composite)
    if checked.results.unused_inputs:
        _unused(workbook, checked.results)
    if (linking := checked.results.linking) and linking.differences:
        _differences(workbook, linking.differences, checked.results.members)
    return workbook_bytes(workbook, checked.date)


def _members(workbook: Workbook, members: Sequence[MemberResult]) -> None:
    columns = [
        (_("Name"), 30, ""),
        (_("Status"), 14, ""),
        (_("Utilization"), 12, "0.0%"),
        (_("Governing check"), 36, ""),
        (_("Section"), 22, ""),
        (_("Grade"), 20, ""),
        (_("Length (mm)"), 16, "0"),
        (_("Mass (kg)"), 12, "0.0"),
        *((f"{symbol} ({unit})", 14, "0.0") for symbol, unit in _RESISTANCES.items()),
        (_("Would pass"), 18, ""),
        (_("Change"), 12, ""),
        (_("Storey"), 16, ""),
        (_("Mark"), 12, ""),
        (_("IFC class"), 14, ""),
        ("GlobalId", 26, ""),
        (_("Id"), 9, "0"),
        (_("Reasons"), 60, ""),
        (_("Warnings"), 60, ""),
        (_("Assumptions"), 60, ""),
    ]
    columns += [(_("Bars"), 24, "")] * any(member.bars for member in members)
    sheet = _sheet(workbook, _("Members"), columns, len(members))
    for member in members:
        cells = _cells(sheet, _member_row(member), columns)
        if member.status != "skipped":
            band = palette.band(member.status, member.utilization)
            cells[1].fill = PatternFill("solid", fgColor=band.colour)
            cells[1].font = Font(name="Calibri", color="FFFFFF" if band in _DARK else "000000")
        sheet.append(cells)


def _member_row(member: MemberResult) -> tuple[object, ...]:
    return (
        member.name,
        state_label(member.status),
        member.utilization,
        governing_text(member),
        member.section and member.section.name,
        member.grade and member.grade.name,
        member.length,
        member.mass,
        *map((member.resistances or {}).get, _RESISTANCES),
        member.suggestion and member.suggestion.name,
        member.change and state_label(member.change),
        member.storey,
        member.mark,
        member.ifc_class,
        member.global_id,
        member.entity_id,
        "\n".join(reason.message for reason in member.reasons),
        "\n".join(member.warnings),
        "\n".join(member.assumptions),
        some(member.bars, _MOST_NAMED),
    )


def _composite(workbook: Workbook, members: Sequence[MemberResult]) -> None:
    columns = [
        (_("Name"), 30, ""),
        (_("Id"), 9, "0"),
        (_("Status"), 14, ""),
        (_("Slab (mm)"), 12, "0"),
        (_("Effective width (mm)"), 22, "0"),
        (_("Stud diameter (mm)"), 28, "0.0"),
        (_("Studs stated"), 24, "0"),
        (_("Studs needed"), 24, "0"),
        (_("Studs to a row"), 24, "0"),
        (_("Degree of interaction"), 22, "0%"),
        ("MRd (kN·m)", 14, "0.0"),
        (_("Bars across the beam (mm²/m)"), 32, "0"),
    ]
    sheet = _sheet(workbook, _("Composite beams"), columns, len(members))
    for member, beam in ((one, one.composite) for one in members if one.composite):
        row = (
            *(member.name, member.entity_id, state_label(member.status)),
            *(beam.slab_thickness, beam.effective_width, beam.stud_diameter),
            beam.studs if beam.studs_stated else None,
            *(beam.studs_needed, beam.studs_per_row, beam.degree),
            *((member.resistances or {}).get("MRd"), beam.reinforcement),
        )
        sheet.append(_cells(sheet, row, columns))


def _checks(workbook: Workbook, checked: CheckedModel) -> None:
    members, names, given = checked.results.members, checked.names, checked.given()
    columns = [
        (_("Name"), 30, ""),
        (_("Id"), 9, "0"),
        (_("Check"), 36, ""),
        (_("Clause"), 14, ""),
        (_("Combination"), 30, ""),
        (_("Demand"), 14, "0.00"),
        (_("Resistance"), 14, "0.00"),
        (_("Unit"), 9, ""),
        (_("Utilization"), 12, "0.0%"),
        (_("Remarks"), 24, ""),
    ]
    sheet = _sheet(workbook, _("Checks"), columns, sum(len(member.checks) for member in members))
    for member in members:
        for check in member.checks:
            name, made = check.combination or "", member.combinations
            label = names.combination(name, made, given.get(member.entity_id, ()))
            row = (
                member.name,
                member.entity_id,
                check_title(check.id),
                check.clause,
                f"{label} = {names.spelled(made[name])}" if made.get(name) else label,
                check.demand,
                check.resistance,
                check.unit,
                check.utilization,
                ", ".join(
                    [_("provisional")] * check.provisional
                    + [_("recommended limit")] * (check.kind == "recommendation")
                ),
            )
            sheet.append(_cells(sheet, row, columns))


def _unused(workbook: Workbook, results: Results) -> None:
    columns = [
        (_("Source"), 36, ""),
        (_("Effect"), 32, ""),
        (_("Message"), 110, ""),
        (_("Members"), 60, ""),
    ]
    entries = unused_inputs(results)
    sheet = _sheet(workbook, _("Unused inputs"), columns, len(entries))
    labels = {member.entity_id: member.label for member in results.members}
    for entry in entries:
        names = ", ".join(
            f"{labels.get(key, '')} #{key}".strip() for key in entry.members[:_MOST_NAMED]
        )
        if (more := len(entry.members) - _MOST_NAMED) > 0:
            names = _("{names} and {count} more", names=names, count=more)
        sheet.append(_cells(sheet, (entry.source, entry.effect, entry.message, names), columns))


def _differences(
    workbook: Workbook, differences: Sequence[Difference], members: Sequence[MemberResult]
) -> None:
    columns = [
        (_("Difference"), 24, ""),
        (_("Members"), 36, ""),
        (_("Storey"), 16, ""),
        (_("Bars"), 18, ""),
        (_("Modelled as"), 24, ""),
        (_("Analysed as"), 24, ""),
        (_("Change"), 12, ""),
        (_("Message"), 110, ""),
    ]
    sheet = _sheet(workbook, _("Differences"), columns, len(differences))
    by_id = {member.entity_id: member for member in members}
    for one in differences:
        own = [by_id[key] for key in one.members if key in by_id]
        row = (
            difference_title(one.kind),
            some((f"{member.label} #{member.entity_id}" for member in own), _MOST_NAMED),
            some(member.storey for member in own if member.storey),
            some(one.bars, _MOST_NAMED),
            one.modelled,
            one.analysed,
            one.change and state_label(one.change),
            one.message,
        )
        sheet.append(_cells(sheet, row, columns))


def _summary_rows(results: Results, names: Names) -> Iterator[tuple[object, ...]]:
    short = digest(results, results.model, names)
    yield "NBR 8800", results.edition
    if any(member.standard == COLD_FORMED for member in results.members):
        yield COLD_FORMED, COLD_FORMED_EDITION
    yield from ((state_label(status), count) for status, count in results.summary.items())
    yield ()
    yield from ((title, count, example) for count, title, example in short.unchecked)
    yield from ((_("Assumed by an answer"), count, text) for count, text in short.answers)
    if short.unused:
        yield _("Unused inputs"), len(short.unused)
    yield ()
    yield from ((text,) for text in (*short.notes, *short.linking, *short.warnings, disclaimer()))


def _sheet(workbook: Workbook, title: str, columns: Columns, rows: int = 0) -> Any:
    sheet = workbook.create_sheet(title)
    for index, (_heading, width, _format) in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    if rows:
        sheet.freeze_panes = "B2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{rows + 1}"
    headings = [text_cell(sheet, heading) for heading, _width, _format in columns]
    for cell in headings:
        cell.font = Font(name="Calibri", bold=True)
    sheet.append(headings)
    return sheet


def _cells(sheet: Any, values: Iterable[object], columns: Columns) -> list[Any]:
    cells: list[Any] = []
    for value, (_heading, _width, number_format) in zip(values, columns, strict=False):
        if isinstance(value, int | float):
            cells.append(WriteOnlyCell(sheet, value))
            cells[-1].number_format = number_format
        else:
            cells.append(text_cell(sheet, str(value)) if value else None)
    return cells
