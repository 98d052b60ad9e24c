"""Rows whose key stands for no member, and results that are not design forces."""

from collections.abc import Iterator, Mapping, Sequence

from ifccheck.base.messages import _
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.listing import Listing, exceeding
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.model.element import Element

Listings = Mapping[Listing, Sequence[Element]]


def unmatched_rows(file: str, listings: Listings, finder: Finder) -> Iterator[Unread]:
    """One entry for them all, and an unsafe one for each key that may be meant for a member."""
    unmatched = [listing for listing, members in listings.items() if not members]
    if unmatched:
        keys = (
            f"{shortened(each.key) or '–'} ({each.place.removeprefix(file).lstrip(', ')})"
            for each in unmatched[:21]
        )
        message = _(
            "{file}: rows that match no member ({count}): {keys}",
            file=file,
            count=sum(each.rows for each in unmatched),
            keys=some(keys, 20),
        )
        yield Unread("unmatched", file, message, unsafe=False)
    for listing in unmatched:
        if near := finder.near(listing.kind, listing.key):
            message = _(
                "{place}: no member is called '{key}', which may be meant for {names}. Correct "
                "it, or delete its rows",
                place=listing.place,
                key=shortened(listing.key),
                names=some(map(shortened, near)),
            )
            if listing.label and finder.members(listing.kind, listing.label):
                message = _(
                    "{place}: {label} is the label of bars on several storeys, and no member is "
                    "called '{key}'. Export the program's joints and bars with its forces, or tie "
                    "this bar to its member in names under [forces] in the config",
                    place=listing.place,
                    label=shortened(listing.label),
                    key=shortened(listing.key),
                )
            members = {member for its in near.values() for member in its}
            yield Unread("near", listing.place, message, members=members)


def other_keys(listings: Listings, finder: Finder) -> Iterator[Unread]:
    """Rows that go by one key, while another of theirs names members that have no row."""
    listed = {member for members in listings.values() for member in members}
    for listing, members in listings.items():
        for (kind, key), place in listing.other_keys.items():
            # Many members share a name, so it tells nothing against a key that does match.
            if members and kind != "Mark":
                continue
            named = finder.members(kind, key)
            if not set(members).intersection(named) and (missed := set(named) - listed):
                message = _(
                    "{place}: the row goes by '{key}', so '{other}' does not get its values. "
                    "Correct or clear one of the two",
                    place=place,
                    key=shortened(listing.key),
                    other=shortened(key),
                )
                yield Unread("other key", place, message, members=missed)


def left_out_results(file: str, listings: Listings) -> Iterator[Unread]:
    """Those that are not plainly cases or for service are unsafe if they exceed the rest."""
    concerned = [listing for listing in listings if listing.left_out]
    if not concerned:
        return
    message = _(
        "{file}: these results are not taken as design forces: {names}",
        file=file,
        names=some((name for each in concerned for name in each.left_out if name), 20),
    )
    yield Unread("results", file, message, unsafe=False, listings=set(concerned))
    entries: dict[str, Unread] = {}
    for listing in concerned:
        for name, results in exceeding(listing):
            if name not in entries:
                place = results.sheet.span(results.first, results.first)
                message = _(
                    "{place}: '{name}' is not known to be an ultimate combination, yet its forces "
                    "exceed theirs. List the factored results as combinations under [forces] in "
                    "the config",
                    place=place,
                    name=shortened(name),
                )
                entries[name] = Unread("exceeding", place, message)
            entries[name].listings.add(listing)
    yield from entries.values()


def uncombined_cases(listings: Listings) -> Iterator[Unread]:
    """Rows that may be load cases, whose forces would add up, but that are checked one by one."""
    for listing in listings:
        groups = [list(cases) for cases in listing.cases.values() if len(cases) > 1]
        if listing.doubtful and listing.case_named:
            groups.append([*sorted(listing.case_named), *listing.doubtful])
        for cases in groups[:1]:
            message = _(
                "{place}: {names} may be load cases that act together, and their forces are not "
                "added up. Give each combination's factored forces in a row of its own, under "
                "Combination and with no Case",
                place=listing.place,
                names=some(map(shortened, cases)),
            )
            yield Unread("cases", listing.place, message, listings={listing})
