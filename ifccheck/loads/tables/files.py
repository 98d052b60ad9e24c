"""From the files that `--forces` names to what their sheets hold."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct, structs

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles
from ifccheck.fields.quantities import DecimalMark
from ifccheck.fields.spelling import matcher, some
from ifccheck.loads.tables.cases.settling import settle
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.header import HeaderReader
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.models import program_model
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs.saf import blocks
from ifccheck.loads.tables.programs.sheets import (
    declared_in,
    no_results,
    require_no_forces,
    result_sheets,
)
from ifccheck.loads.tables.reader import Contents, Reading, finish, read_sheets, survey
from ifccheck.loads.tables.sources import Source, no_table, open_files
from ifccheck.loads.tables.sources.overlaps import Overlaps, require_one_program
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.settings import idle_entry, idle_patterns


class _Choice(Struct, frozen=True, eq=False):
    """A file's sheets: those to read, `others`, and those of a program that are `passed` over."""

    source: Source
    chosen: Sequence[Sheet]
    others: Sequence[Sheet]
    passed: Sequence[Sheet]


def read_contents(files: ForceFiles, config: Config, finder: Finder) -> Contents:
    sources, skipped = open_files(files, config)
    sheets = [sheet for source in sources for sheet in source.sheets]
    log = Log()
    model = program_model(sheets, config, log)
    declared = declared_in(sheets)
    log.read += declared.sheets
    choices = [_choice(source, config, log) for source in sources]
    headers = HeaderReader(config)
    for sheet in (it for it in (*log.read, *log.passed) if not it.titled):
        require_no_forces(sheet, headers.heads_a_programs_forces)
    _require_results(files.name, choices, config, log)
    assumed = []
    if config.forces.sheets != "*" and (others := [it for each in choices for it in each.others]):
        names = some(str(sheet.name) for sheet in others)
        assumed.append(_("the config leaves out these sheets of the table: {names}", names=names))
    cells = CellReader(config.units)
    reading = Reading(config, headers, finder, declared, cells, assumed)
    contents, marks = _read(files.name, choices, reading, {})
    if marks:
        contents = _read(files.name, choices, reading, marks)[0]
    if not contents.listings and all(header.program for header in contents.headers):
        raise no_results(files.name, sheets)
    if len(sources) > 1:
        require_one_program(contents.bodies, model)
    contents.model, contents.program = model, settle(files.name, contents, declared, config)
    contents.unread += (Unread("model", *note, unsafe=False) for note in log.notes)
    contents.unread += (Unread("file", *note, unsafe=False) for note in skipped)
    contents.unread += _not_read(files.name, choices, reading)
    return contents


def _choice(source: Source, config: Config, log: Log) -> _Choice:
    read, foreign = ({id(sheet) for sheet in each} for each in (log.read, log.passed))
    chosen: Sequence[Sheet]
    others: Sequence[Sheet]
    if config.forces.sheets == "*":
        chosen, others = result_sheets(source.sheets, bool(config.forces.columns))
    else:
        fits = matcher(config.forces.sheets)
        chosen = [sheet for sheet in source.sheets if sheet.name is None or fits(sheet.name)]
        others = [sheet for sheet in source.sheets if not (sheet.name is None or fits(sheet.name))]
        foreign -= {id(sheet) for sheet in chosen if sheet.name is not None}
    apart = read | foreign
    chosen, others = ([it for it in each if id(it) not in apart] for each in (chosen, others))
    taken = read.union(map(id, (*chosen, *others)))
    return _Choice(source, chosen, others, [it for it in source.sheets if id(it) not in taken])


def _require_results(name: str, choices: Sequence[_Choice], config: Config, log: Log) -> None:
    if any(choice.chosen for choice in choices):
        return
    if config.forces.sheets != "*" and any(choice.others for choice in choices):
        raise input_error(
            "{file} has none of the sheets that the config names; it has {names}",
            file=name,
            names=some(str(it.name) for each in choices for it in each.source.sheets if it.name),
        )
    if log.read or any(choice.passed for choice in choices):
        raise no_results(name, [it for each in choices for it in each.source.sheets])
    raise _no_header(name)


def _read(
    name: str, choices: Sequence[_Choice], shared: Reading, marks: Mapping[str, DecimalMark]
) -> tuple[Contents, dict[str, DecimalMark]]:
    """What the files hold, and the decimal mark of each in which it was guessed wrongly."""
    contents, overlaps, wrong = Contents(), Overlaps(), {}
    with_tables = [choice for choice in choices if choice.chosen]
    for choice in with_tables:
        source, headers, foreign = choice.source, len(contents.header_rows), len(contents.foreign)
        reading = structs.replace(
            shared, cells=CellReader(shared.config.units, marks.get(source.name))
        )
        if len(with_tables) > 1 and len(source.sheets) > 1:  # its own settings come last, and win
            sheets = [it for each in choices if each is not choice for it in each.source.sheets]
            reading = structs.replace(reading, declared=declared_in([*sheets, *source.sheets]))
        read_sheets([it for sheet in choice.chosen for it in blocks(sheet)], reading, contents)
        if len(contents.header_rows) == headers:
            if problems := contents.foreign[foreign:]:
                raise InputError(problems[0])
            if source.named:
                raise _no_header(source.name)
            contents.unread.append(Unread("file", source.name, no_table(source.name), unsafe=False))
        if mark := reading.cells.correction(choice.chosen[0].separator):
            wrong[source.name] = mark
        if len(with_tables) > 1:
            overlaps.settle(source.name, contents.listings.values())
    if not contents.header_rows:
        raise _no_header(name)
    finish(contents, name, shared.headers)
    return contents, wrong


def _no_header(file: str) -> InputError:
    return input_error(
        "{file} has no header row: it needs a GlobalId, Mark or Name column beside "
        "columns such as NcSd, MxSd or Area",
        file=file,
    )


def _not_read(name: str, choices: Sequence[_Choice], reading: Reading) -> Iterator[Unread]:
    patterns = reading.config.forces.sheets
    for choice in choices:
        if choice.passed:
            file = choice.source.name
            message = _(
                "{file}: these sheets hold a program's model, and are not read: {names}",
                file=file,
                names=some((sheet.name or file for sheet in choice.passed), 30),
            )
            yield Unread("model", file, message, unsafe=False)
    surveyed = (it for each in choices for sheet in each.others for it in survey(sheet, reading))
    present = (it.name for each in choices for it in each.source.sheets if it.name is not None)
    if patterns == "*":
        yield from surveyed
    elif idle := idle_patterns(patterns, present):
        # A misspelt name leaves out the very sheet that it was to choose.
        entry = idle_entry(name, "sheets", idle)
        entry.unsafe = True
        entry.members.update(*(it.members for it in surveyed))
        yield entry


def global_ids_in(files: ForceFiles, config: Config) -> set[str]:
    """Each text in the table that is as long as a GlobalId."""
    sheets = (sheet for source in open_files(files, config)[0] for sheet in source.sheets)
    rows = (row for sheet in sheets if not sheet.titled for _number, row in sheet.rows())
    texts = (cell.strip(" '") for row in rows for cell in row if isinstance(cell, str))
    return {text for text in texts if len(text) == 22}
