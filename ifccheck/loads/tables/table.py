"""From a table's file to the inputs of each member that it lists."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from msgspec import structs

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import designation
from ifccheck.loads.parts import Listed, Part
from ifccheck.loads.selectors import ProfileNames
from ifccheck.loads.tables.cases.settling import with_results
from ifccheck.loads.tables.files import read_contents
from ifccheck.loads.tables.linked.carrying import carried_to
from ifccheck.loads.tables.linked.tying import tied_members
from ifccheck.loads.tables.listing import Listing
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
    path: ForceFiles, elements: Sequence[Element], config: Config, profile_names: ProfileNames
) -> tuple[dict[int, Listed], list[str], list[UnusedInput], Linking | None]:
    """What the table gives each member, by entity id; warnings; what of it was not used; and how
    a program's bars were linked."""
    finder = Finder(elements, config)
    contents = read_contents(path, config, finder)
    listings: Listings = {
        listing: finder.members(listing.kind, listing.key)
        for listing in contents.listings.values()
        if listing.rows
    }
    for listing, members in listings.items():
        if members and (spelling := finder.respelling(listing.kind, listing.key)):
            assumption = _(
                "{place}: '{key}' is taken for {name}",
                place=listing.place,
                key=shortened(listing.key),
                name=shortened(spelling),
            )
            listing.assumptions[assumption] = None
    ties = tied_members(elements, listings, contents.model, config.forces, profile_names, path.name)
    by_member = {member: tied.listings for member, tied in ties.of_member.items()}
    listings = _with_members(listings, by_member)
    inputs = {
        member.entity_id: _with_profile(
            with_results(listed, contents.program), member, profile_names
        )
        for member, listed in carried_to(ties.of_member)
    }
    by_name = {one: its for one, its in listings.items() if one not in ties.placed}
    rows = (*contents.unread, *unmatched_rows(path.name, by_name, finder))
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
    warnings = [*(entry.message for entry in unused), *ties.warnings]
    warnings += () if ties.placed else _warnings(path.name, listings)
    return inputs, warnings, [*unused, *ledger_entries(rest, members_of)], ties.linking


def _with_members(
    listings: Iterable[Listing], by_member: Mapping[Element, Sequence[Listing]]
) -> Listings:
    found: dict[Listing, list[Element]] = {listing: [] for listing in listings}
    for member, its in by_member.items():
        for listing in its:
            found[listing].append(member)
    return found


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
