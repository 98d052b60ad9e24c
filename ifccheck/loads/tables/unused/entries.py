"""What a table holds and nothing reads, kept until its keys can be tied to members."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.element import Element
from ifccheck.model.ledger import UnusedInput

_MOST_OF_A_TOPIC = 20


class Unread(Struct, eq=False):
    """An entry of the ledger in the making. Those of one `topic` differ in little but place.

    It concerns its `members`, and those of its `listings`. One that is `only_for_members` adds
    nothing to what other entries say if it concerns none.
    """

    topic: str
    source: str
    message: str
    unsafe: bool = True
    listings: set[Listing] = set()
    members: set[Element] = set()
    only_for_members: bool = False


def ledger_entries(
    unread: Iterable[Unread], members_of: Callable[[Listing], Iterable[Element]]
) -> Iterator[UnusedInput]:
    """The ledger's entries. Past the first few of a topic, one stands for all the rest."""
    topics: dict[tuple[str, bool], list[tuple[Unread, set[int]]]] = defaultdict(list)
    for each in unread:
        listed = (member for listing in each.listings for member in members_of(listing))
        ids = {member.entity_id for member in (*each.members, *listed)}
        if ids or not each.only_for_members:
            topics[each.topic, each.unsafe and bool(ids)].append((each, ids))
    for (_topic, unsafe), found in topics.items():
        for each, ids in found[:_MOST_OF_A_TOPIC]:
            yield UnusedInput(each.source, each.message, tuple(sorted(ids)), unsafe)
        if rest := found[_MOST_OF_A_TOPIC:]:
            first, last = rest[0][0], rest[-1][0]
            message = _(
                "{message} (the first of {count} like it, up to {place})",
                message=first.message,
                count=len(rest),
                place=last.source,
            )
            ids = {entity_id for _each, its in rest for entity_id in its}
            yield UnusedInput(first.source, message, tuple(sorted(ids)), unsafe)
