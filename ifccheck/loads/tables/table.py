"""From a table's file to the inputs of each member that it lists."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from msgspec import structs

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.base.files import read_input
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import designation, matcher, some
from ifccheck.loads.groups import ProfileNames
from ifccheck.loads.parts import Listed, Part
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.delimited import delimited_sheet
from ifccheck.loads.tables.header import HeaderReader
from ifccheck.loads.tables.listing import Listing, listed_inputs
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.numbers import CellReader
from ifccheck.loads.tables.programs import result_sheets, saf_model
from ifccheck.loads.tables.reader import Contents, read_sheets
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
    contents = _contents(path, config)
    finder = Finder(elements, config)
    by_member: dict[Element, list[Listing]] = defaultdict(list)
    listings = [listing for listing in contents.listings.values() if listing.rows]
    unmatched = []
    for listing in listings:
        members = finder.members(listing.kind, listing.key)
        for member in members:
            by_member[member].append(listing)
        if not members:
            unmatched.append(listing)
    shared: dict[tuple[object, ...], Listed] = {}
    inputs = {}
    for member, its in by_member.items():
        length = _length(member) if any(listing.by_station for listing in its) else None
        if (key := (length, *its)) not in shared:
            shared[key] = listed_inputs(its, length)
        inputs[member.entity_id] = _with_profile(shared[key], member, profile_names)
    return (
        inputs,
        [
            *contents.warnings,
            *_warnings(path.name, listings, unmatched, finder.missing_targets()),
        ],
        [],
    )


def _contents(path: Path, config: Config) -> Contents:
    sheets = _sheets(path, config)
    saf = saf_model(sheets)
    if config.forces.sheets == "*":
        chosen = result_sheets(sheets)
    else:
        fits = matcher(config.forces.sheets)
        chosen = [sheet for sheet in sheets if sheet.name is None or fits(sheet.name)]
    if not chosen:
        raise input_error(
            "{file} has none of the sheets that the config names; it has {names}",
            file=path.name,
            names=some(str(sheet.name) for sheet in sheets),
        )
    cells = CellReader(config.units)
    contents = read_sheets(chosen, config, saf, cells)
    if mark := cells.correction(chosen[0].separator):
        contents = read_sheets(chosen, config, saf, CellReader(config.units, mark))
    return contents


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


def _warnings(
    file: str, listings: Sequence[Listing], unmatched: Sequence[Listing], targets: Sequence[str]
) -> list[str]:
    warnings = []
    if not listings:
        warnings.append(_("{file} holds no values yet", file=file))
    if unmatched:
        keys = (
            f"{shortened(each.key) or '–'} ({each.place.removeprefix(file).lstrip(', ')})"
            for each in unmatched[:21]
        )
        warnings.append(
            _(
                "{file}: rows that match no member ({count}): {keys}",
                file=file,
                count=sum(each.rows for each in unmatched),
                keys=some(keys, 20),
            )
        )
    if any(each.kind == "Member" for each in unmatched):
        warnings.append(
            _("to tie the table's names to members, use names or key under [forces] in the config")
        )
    if targets:
        warnings.append(
            _("[forces.names] in the config names no member with {names}", names=some(targets))
        )
    if left_out := [name for each in listings for name in each.left_out]:
        warnings.append(
            _(
                "{file}: these results are not taken as design forces: {names}",
                file=file,
                names=some(left_out, 20),
            )
        )
    return warnings
