"""From the files that `--forces` names to their sheets, and to what those hold."""

from collections.abc import Sequence
from pathlib import Path

from msgspec import structs

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.base.files import read_input
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import matcher, some
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.delimited import delimited_sheet
from ifccheck.loads.tables.header import HeaderReader
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.models import program_model
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs import result_sheets, saf_model
from ifccheck.loads.tables.reader import Contents, Reading, read_sheets, survey
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.settings import idle_entry, idle_patterns
from ifccheck.loads.tables.xlsx import workbook_sheets

_ZIP = b"PK\x03\x04"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # also one that has a password
_LFS_POINTER = b"version https://git-lfs"


def read_contents(path: Path, config: Config, finder: Finder) -> Contents:
    sheets = _sheets(path, config)
    log = Log()
    model = program_model(sheets, config, log)
    of_model = {id(sheet) for sheet in log.read}
    sheets = [sheet for sheet in sheets if id(sheet) not in of_model]
    if not sheets:
        raise input_error(
            "{file} holds a model but no results: export it with the members' internal forces",
            file=path.name,
        )
    chosen, others = _chosen(path.name, sheets, config)
    named = config.forces.sheets != "*"
    assumed = []
    if named and others:
        names = some(str(sheet.name) for sheet in others)
        assumed.append(_("the config leaves out these sheets of the table: {names}", names=names))
    cells = CellReader(config.units)
    reading = Reading(config, HeaderReader(config), finder, saf_model(sheets), cells, assumed)
    contents = read_sheets(chosen, reading)
    if mark := cells.correction(chosen[0].separator):
        reading = structs.replace(reading, cells=CellReader(config.units, mark))
        contents = read_sheets(chosen, reading)
    contents.model = model
    contents.unread += (Unread("model", *note, unsafe=False) for note in log.notes)
    present = (sheet.name for sheet in (*sheets, *log.read) if sheet.name is not None)
    if not named:
        if unread := [str(it.name) for it in sheets if it not in (*chosen, *others)]:
            message = _(
                "{file}: these sheets hold a program's model, and are not read: {names}",
                file=path.name,
                names=some(unread, 30),
            )
            contents.unread.append(Unread("model", path.name, message, unsafe=False))
        contents.unread += (entry for sheet in others for entry in survey(sheet, reading))
    elif idle := idle_patterns(config.forces.sheets, present):
        # A misspelt name leaves out the very sheet that it was to choose.
        entry = idle_entry(path.name, "sheets", idle)
        entry.unsafe = True
        entry.members.update(*(it.members for sheet in others for it in survey(sheet, reading)))
        contents.unread.append(entry)
    return contents


def _chosen(
    file: str, sheets: Sequence[Sheet], config: Config
) -> tuple[Sequence[Sheet], Sequence[Sheet]]:
    """The sheets to read, and the others that are not a program's model."""
    if config.forces.sheets == "*":
        chosen, others = result_sheets(sheets)
    else:
        fits = matcher(config.forces.sheets)
        chosen = [sheet for sheet in sheets if sheet.name is None or fits(sheet.name)]
        others = [sheet for sheet in sheets if sheet.name is not None and not fits(sheet.name)]
    if not chosen:
        raise input_error(
            "{file} has none of the sheets that the config names; it has {names}",
            file=file,
            names=some(str(sheet.name) for sheet in sheets),
        )
    return chosen, others


def _sheets(path: Path, config: Config) -> list[Sheet]:
    content = read_input(path, limits.TABLE_BYTES)
    if content.startswith(_ZIP):
        return workbook_sheets(path.name, content)
    if content.startswith(_OLD_WORKBOOK):
        raise input_error(
            "{file} is an old or locked workbook: save it as .xlsx, without a password", file=path
        )
    if content.startswith(_LFS_POINTER):
        raise input_error("{file} is a Git LFS pointer, not the table: run git lfs pull", file=path)
    return [delimited_sheet(path.name, content, HeaderReader(config).knows)]


def global_ids_in(path: Path, config: Config) -> set[str]:
    """Each text in the table that is as long as a GlobalId."""
    rows = (row for sheet in _sheets(path, config) for _number, row in sheet.rows())
    texts = (cell.strip(" '") for row in rows for cell in row if isinstance(cell, str))
    return {text for text in texts if len(text) == 22}
