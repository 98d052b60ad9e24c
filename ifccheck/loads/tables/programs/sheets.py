"""Which of a program's sheets hold the forces in bars, and what the others declare of them."""

from collections.abc import Callable, Sequence
from itertools import islice

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.cells import Row, Sheet, is_number
from ifccheck.loads.tables.programs import csi, robot, saf
from ifccheck.loads.tables.programs.program import Declared, headings_of, top_rows

_OUR_KEYS = ("globalid", "mark", "marca", "member", "barra", "nome")
_OUR_VALUES = (*map(fold, FORCE_SLOTS), "action")


def result_sheets(sheets: Sequence[Sheet], mapped: bool) -> tuple[Sequence[Sheet], Sequence[Sheet]]:
    """The sheets to read, and those added to a program's workbook that are not read.

    Such a workbook's other sheets are its model, whose effect is in the results. Where there are
    none, any titled table may be the one whose columns the config has `mapped`.
    """
    results = [sheet for sheet in sheets if _holds_forces(sheet)]
    others = [sheet for sheet in sheets if not any(sheet is each for each in results)]
    # The forces of the program's own design repeat those of its analysis.
    results = [sheet for sheet in results if "design" not in _name(sheet)] or results
    if _is_saf(sheets):
        others = [sheet for sheet in others if not saf.MODEL_SHEET.fullmatch(_name(sheet))]
    if results or not mapped:
        others = [sheet for sheet in others if not _is_of_csi_model(sheet)]
    return (results, others) if results else (others, ())


def require_no_forces(sheet: Sheet, heads_forces: Callable[[Row], bool]) -> None:
    """Refuse a sheet of the model in which forces were pasted further down, and would be lost."""
    name, title = _name(sheet), csi.title_of(sheet)
    if saf.MODEL_SHEET.fullmatch(name) or (name and title and title[:5] == name[:5]):
        return  # it is as its program wrote it
    top = headings_of(sheet)[0]
    for number, row in islice(sheet.rows(), limits.TABLE_ROWS):
        if number > top and not any(map(is_number, row)) and heads_forces(row):
            raise input_error(
                "{place}: forces start beneath a table of the program's model; put each table in "
                "a sheet or a file of its own",
                place=sheet.span(number, number),
            )


def declared_in(sheets: Sequence[Sheet]) -> Declared:
    """Where two sheets disagree, the later wins."""
    declared, is_saf = Declared(), _is_saf(sheets)
    for sheet in (each for each in sheets if not _holds_forces(each)):
        if is_saf and saf.MODEL_SHEET.fullmatch(_name(sheet)):
            saf.declare(sheet, _name(sheet), declared)
        elif (title := csi.title_of(sheet)) is not None:
            csi.declare(sheet, title, declared)
        else:
            robot.declare(sheet, declared)
    return declared


def no_results(file: str, sheets: Sequence[Sheet]) -> InputError:
    """The refusal of a program's tables that have no forces in bars."""
    if _is_saf(sheets):
        cure = _("calculate it, and export it with the sheet ResultInternalForce1D")
    elif any(csi.title_of(sheet) is not None for sheet in sheets):
        cure = _(
            "run the analysis, and export Element Forces - Frames (in ETABS: Beams, Columns and "
            "Braces) with it"
        )
    else:
        cure = _("export the internal forces of its bars, and give that table too")
    return input_error("{file} holds a model but no results: {cure}", file=file, cure=cure)


def _name(sheet: Sheet) -> str:
    return fold(sheet.name or "")


def _is_saf(sheets: Sequence[Sheet]) -> bool:
    names = set(map(_name, sheets))
    has_model = "model" in names and any(name.startswith("structural") for name in names)
    return has_model or any(name.startswith(saf.RESULTS) for name in names)


def _holds_forces(sheet: Sheet) -> bool:
    name = _name(sheet)
    if name.startswith(saf.RESULTS) or (name.startswith("element") and csi.holds_forces(name)):
        return True
    # A table that was pasted into a sheet of the user's is read like the sheets beside it.
    return csi.holds_forces(name) and csi.title_of(sheet) is not None


def _is_of_csi_model(sheet: Sheet) -> bool:
    """A table of the user's may have such a title too."""
    title = sheet.name and csi.title_of(sheet)
    if not title or csi.holds_forces(title):
        return False
    headings = (fold(cell) for row in top_rows(sheet, 2)[1:] for cell in row)
    return not any(heading in _OUR_KEYS or heading.startswith(_OUR_VALUES) for heading in headings)
