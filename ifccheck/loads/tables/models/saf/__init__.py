"""The model in a workbook of the Structural Analysis Format, SAF."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from msgspec.structs import replace

from ifccheck.base.errors import InputError
from ifccheck.base.messages import _
from ifccheck.fields.quantities import DecimalMark
from ifccheck.fields.spelling import fold
from ifccheck.geometry.affine import ORIGIN, minus, moved
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.models.drafts import Log, two_models
from ifccheck.loads.tables.models.saf.book import Book
from ifccheck.loads.tables.models.saf.conventions import OWN_SHEETS
from ifccheck.loads.tables.models.saf.frame import SafFrame
from ifccheck.loads.tables.models.saf.loads import combinations, load_cases
from ifccheck.loads.tables.models.saf.members import CurveMember
from ifccheck.loads.tables.models.saf.sections import designation
from ifccheck.model.analysis_model import AnalysisModel, Bar, Node, RotationSupport, Support
from ifccheck.model.body import Vector
from ifccheck.model.programs import ProgramBar, ProgramModel

_MEMBERS = ("structuralcurvemember", "structuralcurvememberrib")
_FRAME = (*_MEMBERS, "structuralpointconnection", "structuralcrosssection")


def member_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    return [sheet for sheet in sheets if fold(sheet.name or "") in _MEMBERS]


def saf_program_model(
    sheets: Sequence[Sheet], log: Log | None = None, decimal: DecimalMark | None = None
) -> ProgramModel | None:
    """The model as its standard sheets give it; the `log` says what is left out of it.

    Where a member lies beside its nodes, its bars have nodes of their own, on its axis. A
    weightless dummy member is among the `bars`, and not in the `frame`.
    """
    log = Log() if log is None else log
    log.read += (sheet for sheet in sheets if sheet.name in OWN_SHEETS)
    _require_one_model(sheets)
    try:
        return _model(Book(sheets, decimal), log)
    except InputError as error:  # the forces can do without it
        place = member_sheets(sheets)[0].title
        message = _(
            "{place}: the model cannot be read, so bars cannot be linked by position: {why}",
            place=place,
            why=str(error),
        )
        log.notes.append((place, message))
        return None


def _require_one_model(sheets: Sequence[Sheet]) -> None:
    """Several workbooks may repeat a model, each with some of its results."""
    seen: dict[str, Sheet] = {}
    for sheet in (it for it in sheets if fold(it.name or "") in _FRAME):
        first = seen.setdefault(fold(sheet.name or ""), sheet)
        if first is not sheet:
            for one, other in zip_longest(first.rows(), sheet.rows()):
                if one != other:
                    raise two_models(first, sheet, _("row {row}", row=(one or other or (0,))[0]))


def _model(book: Book, log: Log) -> ProgramModel | None:
    if book.axes is None:
        place = book.sheets["model"].title
        message = _(
            "{place}: the Global coordinate system does not say which axis is vertical, so bars "
            'cannot be linked by position; write it as SAF does, such as "Z vertical"',
            place=place,
        )
        log.notes.append((place, message))
        return None
    saf = SafFrame(book, log)
    if not saf.members:
        return None
    nodes, supports = list(saf.nodes), [hold.support for hold in saf.holds]
    real = (row for row, bar in enumerate(saf.bars) if not _is_dummy(bar, saf))
    rows = {row: kept for kept, row in enumerate(real)}
    bars = tuple(_on_its_axis(saf.bars[row], saf, nodes) for row in rows)
    cases = tuple(
        replace(
            case, loads=tuple(replace(it, bar=rows[it.bar]) for it in case.loads if it.bar in rows)
        )
        for case in load_cases(saf)
    )
    frame = AnalysisModel(
        tuple(nodes),
        bars,
        tuple(it for it in supports if isinstance(it, Support)),
        tuple(it for it in supports if isinstance(it, RotationSupport)),
        load_cases=cases,
        combinations=tuple(combinations(saf)),
    )
    log.read += book.used
    described = tuple(_described(member, saf) for member in saf.members)
    return ProgramModel("SAF", saf.members[0].entry.sheet.file, frame, described) if bars else None


def _is_dummy(bar: Bar, saf: SafFrame) -> bool:
    """Whether it only stands for a restraint, and so must not be taken for a member beside it."""
    section, material = saf.section(saf.members[bar.element])
    return material.steel is False and saf.weights.get(section.material or "") == 0


def _on_its_axis(bar: Bar, saf: SafFrame, nodes: list[Node]) -> Bar:
    member = saf.members[bar.element]
    first, last = member.eccentricity(0), member.eccentricity(1)
    ends = list(bar.ends)
    for side, end in enumerate(bar.ends):
        shift = moved(first, minus(last, first), (bar.offset + side * bar.length) / member.length)
        shift = moved(shift, _off_system_line(member, bar, saf), 1.0)
        if math.hypot(*shift) > 1.0:
            ends[side] = replace(end, node=len(nodes))
            nodes.append(Node(moved(nodes[end.node].position, shift, 1.0)))
    return replace(bar, ends=(ends[0], ends[1]))


def _off_system_line(member: CurveMember, bar: Bar, saf: SafFrame) -> Vector:
    """Up or down to a section's middle, if its depth is known. Either way its line touches it."""
    line, size = member.entry.word("System line"), saf.section(member)[0].dimensions
    sign = line.startswith("bottom") - line.startswith("top")
    return moved(ORIGIN, bar.y, sign * size.d / 2) if size else ORIGIN


def _described(member: CurveMember, saf: SafFrame) -> ProgramBar:
    """A member that varies along its length has no one section."""
    section, material = saf.section(member)
    entry = saf.section_entries.get(member.entry.text("Cross section"))
    varies = bool(member.entry.text("Arbitrary definition"))
    grades = (it for it in saf.book["StructuralMaterial"] if it.text("Name") == section.material)
    return ProgramBar(
        member.name,
        (member.line[0].name, member.line[-1].name),
        designation(entry) if entry and not varies else None,
        None if varies else section.dimensions,
        next((it.text("Quality") for it in grades), None) or section.material,
        material.fy,
        material.steel,
        member.oriented,
        member.straight,
    )
