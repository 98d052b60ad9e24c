"""From a table's file to the inputs of each member that it lists."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from msgspec import structs

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.base.files import read_input
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import designation, matcher, some
from ifccheck.loads.parts import Listed, Part
from ifccheck.loads.selectors import ProfileNames
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.delimited import delimited_sheet
from ifccheck.loads.tables.header import HeaderReader
from ifccheck.loads.tables.listing import Listing, listed_inputs
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs import result_sheets, saf_model
from ifccheck.loads.tables.reader import Contents, Reading, read_sheets, survey
from ifccheck.loads.tables.unused.entries import Unread, ledger_entries
from ifccheck.loads.tables.unused.keys import (
    Listings,
    left_out_results,
    other_keys,
    uncombined_cases,
    unmatched_rows,
)
from ifccheck.loads.tables.unused.remarks import disagreements
from ifccheck.loads.tables.unused.settings import idle_entry, idle_patterns, idle_settings
from ifccheck.loads.tables.xlsx import workbook_sheets
from ifccheck.model.element import Element
from ifccheck.model.ledger import UnusedInput

_ZIP = b"PK\x03\x04"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # also one that has a password
_LFS_POINTER = b"version https://git-lfs"


def table_inputs(
    path: Path, elements: Sequence[Element], config: Config, profile_names: ProfileNames
) -> tuple[dict[int, Listed], list[str], list[UnusedInput]]:
    """What the table gives each member, by entity id; warnings; and what of it was not used."""
    finder = Finder(elements, config)
    contents = _contents(path, config, finder)
    listings = {
        listing: finder.members(listing.kind, listing.key)
        for listing in contents.listings.values()
        if listing.rows
    }
    by_member: dict[Element, list[Listing]] = defaultdict(list)
    for listing, members in listings.items():
        for member in members:
            by_member[member].append(listing)
        if members and (spelling := finder.respelling(listing.kind, listing.key)):
            assumption = _(
                "{place}: '{key}' is taken for {name}",
                place=listing.place,
                key=shortened(listing.key),
                name=shortened(spelling),
            )
            listing.assumptions[assumption] = None
    shared: dict[tuple[object, ...], Listed] = {}
    inputs = {}
    for member, its in by_member.items():
        length = _length(member) if any(listing.by_station for listing in its) else None
        if (key := (length, *its)) not in shared:
            shared[key] = listed_inputs(its, length)
        inputs[member.entity_id] = _with_profile(shared[key], member, profile_names)
    rows = (*contents.unread, *unmatched_rows(path.name, listings, finder))
    rest = (
        *other_keys(listings, finder),
        *disagreements(contents.remarks, listings, by_member, config, profile_names),
        *uncombined_cases(listings),
        *idle_settings(path.name, config.forces, contents.headers, listings, finder),
        *left_out_results(path.name, listings),
    )

    @cache
    def members_of(listing: Listing) -> Sequence[Element]:
        if listing.rows:
            return listings[listing]
        near = finder.near(listing.kind, listing.key).values()
        return finder.members(listing.kind, listing.key) or [each for its in near for each in its]

    unused = list(ledger_entries(rows, members_of))
    warnings = [*(entry.message for entry in unused), *_warnings(path.name, listings)]
    return inputs, warnings, [*unused, *ledger_entries(rest, members_of)]


def _contents(path: Path, config: Config, finder: Finder) -> Contents:
    sheets = _sheets(path, config)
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
    present = (sheet.name for sheet in sheets if sheet.name is not None)
    if not named:
        if of_model := [str(it.name) for it in sheets if it not in (*chosen, *others)]:
            message = _(
                "{file}: these sheets hold a program's model, and are not read: {names}",
                file=path.name,
                names=some(of_model, 30),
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


def _length(member: Element) -> float | None:
    return max(member.body.solid_length or 0, member.body.drawn_length or 0) or None


def _with_profile(listed: Listed, member: Element, profile_names: ProfileNames) -> Listed:
    """A Profile column often just describes the model; then the model's geometry still counts."""
    design, forces = listed.design, listed.forces
    if "Profile" not in design.values or not (names := profile_names(member)):
        return listed
    if designation(design.values["Profile"]) in map(designation, names):
        values, sources = dict(design.values), dict(design.sources)
        del values["Profile"], sources["Profile"]
        return Listed(forces, Part("design", "", design.source, values, sources), listed.loads)
    warning = _(
        "{place}: the profile {profile} is checked in place of the model's",
        place=design.sources["Profile"],
        profile=design.values["Profile"],
    )
    return Listed(
        structs.replace(forces, warnings=(*forces.warnings, warning)), design, listed.loads
    )


def _warnings(file: str, listings: Listings) -> list[str]:
    if not listings:
        return [_("{file} holds no values yet", file=file)]
    if any(each.kind == "Member" and not members for each, members in listings.items()):
        return [
            _("to tie the table's names to members, use names or key under [forces] in the config")
        ]
    return []
