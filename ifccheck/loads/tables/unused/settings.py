"""The entries of the config's [forces] that took no effect on the table."""

from collections.abc import Iterable, Iterator, Sequence

from ifccheck.base.messages import _
from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.sets import SIGNED_AXIAL
from ifccheck.fields.spelling import matcher, meant, some
from ifccheck.loads.tables.header import SWAPPED, Header
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.keys import Listings


def idle_patterns(patterns: str | Sequence[str], names: Iterable[str]) -> list[str]:
    """The patterns that fit none of the names."""
    different = set(names)
    listed = (patterns,) if isinstance(patterns, str) else patterns
    return [pattern for pattern in listed if not any(map(matcher(pattern), different))]


def idle_entry(file: str, key: str, values: Sequence[str]) -> Unread:
    """The harmless entry for those values of a setting that fit nothing."""
    message = _(
        "[forces] {key} in the config: nothing in {file} fits {names}. Correct or remove it",
        key=key,
        file=file,
        names=some(values),
    )
    return Unread(key, f"[forces] {key}", message, unsafe=False)


def idle_settings(
    file: str, settings: ForcesConfig, headers: Sequence[Header], listings: Listings, finder: Finder
) -> Iterator[Unread]:
    """All but `sheets`, which is settled before reading, and `columns`, which must all be found."""
    ignored = (name for header in headers for pair in header.ignored for name in pair)
    if idle := idle_patterns(settings.ignore, ignored):
        yield idle_entry(file, "ignore", idle)
    fields = {column.field.name for header in headers for column in header.columns}
    if settings.swap_axes and fields.isdisjoint(SWAPPED):
        yield _without_column(file, "swap_axes", "MxSd, MySd, VySd, VxSd")
    if settings.positive and SIGNED_AXIAL.name not in fields:
        yield _idle_sign(file, settings.positive, listings)
    if settings.combinations:
        yield from _idle_combinations(file, settings.combinations, listings)
    if settings.names:
        yield from _idle_names(file, listings, finder)
    if settings.key:
        yield from _idle_key(file, settings.key, listings, finder)


def _without_column(file: str, key: str, columns: str) -> Unread:
    message = _(
        "[forces] {key} in the config applies only to {names}, and {file} has no such column: "
        "remove it, or map one under [forces.columns]",
        key=key,
        file=file,
        names=columns,
    )
    return Unread(key, f"[forces] {key}", message, unsafe=False)


def _idle_sign(file: str, positive: str, listings: Listings) -> Unread:
    """An Axial load is positive in compression, whatever the setting says."""
    entry = _without_column(file, "positive", SIGNED_AXIAL.name)
    if positive == "tension":
        entry.unsafe = True
        entry.listings = {
            each for each in listings if any(part.values.get("Axial") for part in each.loads)
        }
    return entry


def _idle_combinations(
    file: str, patterns: str | Sequence[str], listings: Listings
) -> Iterator[Unread]:
    """A misspelt pattern leaves out the very results that it was to choose."""
    if not (idle := idle_patterns(patterns, (name for it in listings for name in it.chosen))):
        return
    left_out = {name for each in listings for name in each.left_out}
    misspelt = {meant(pattern, sorted(left_out)) for pattern in idle}

    def concerned(listing: Listing) -> bool:
        return any(usual or name in misspelt for name, usual in listing.left_out.items())

    entry = idle_entry(file, "combinations", idle)
    entry.unsafe, entry.listings = True, set(filter(concerned, listings))
    yield entry


def _idle_names(file: str, listings: Listings, finder: Finder) -> Iterator[Unread]:
    if targets := finder.missing_targets():
        message = _(
            "[forces.names] in the config names no member with {names}", names=some(targets)
        )
        near = (its for name in targets for its in finder.similar(name).values())
        members = {member for its in near for member in its}
        yield Unread("targets", "[forces.names]", message, members=members)
    if idle := finder.idle_names(listing.key for listing in listings):
        # A member with rows for only some of its bars may lack its greatest forces.
        listed = {member for members in listings.values() for member in members}
        entry = idle_entry(file, "names", idle)
        entry.unsafe = True
        entry.members = {each for key in idle for each in finder.members("Member", key)} & listed
        yield entry


def _idle_key(file: str, key: str, listings: Listings, finder: Finder) -> Iterator[Unread]:
    if not finder.has_key:
        message = _("[forces] key in the config: no member has a value for {name}", name=key)
        yield Unread("key", "[forces] key", message, unsafe=False)
    elif listings and all(listing.kind in ("GlobalId", "") for listing in listings):
        yield _without_column(file, "key", "Mark, Name, Member")
    elif missing := finder.missing_bars(listings):
        entry = idle_entry(file, "key", [bar for bars in missing.values() for bar in bars])
        entry.unsafe, entry.members = True, set(missing)
        yield entry
