"""From a table's file to the inputs of each member that it lists."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from msgspec import structs

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import designation
from ifccheck.loads.parts import Listed, Part
from ifccheck.loads.selectors import ProfileNames
from ifccheck.loads.tables.files import read_contents
from ifccheck.loads.tables.listing import Listing, listed_inputs
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.unused.entries import ledger_entries
from ifccheck.loads.tables.unused.keys import (
    Listings,
    left_out_results,
    other_keys,
    uncombined_cases,
    unmatched_rows,
)
from ifccheck.loads.tables.unused.remarks import disagreements
from ifccheck.loads.tables.unused.settings import idle_settings
from ifccheck.model.element import Element
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.programs import Linking


def table_inputs(
    path: Path, elements: Sequence[Element], config: Config, profile_names: ProfileNames
) -> tuple[dict[int, Listed], list[str], list[UnusedInput], Linking | None]:
    """What the table gives each member, by entity id; warnings; what of it was not used; and how
    a program's bars were linked."""
    finder = Finder(elements, config)
    contents = read_contents(path, config, finder)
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
    return inputs, warnings, [*unused, *ledger_entries(rest, members_of)], None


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
