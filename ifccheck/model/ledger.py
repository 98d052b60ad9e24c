"""The inputs that were stated and not used, and what that does to the members they concern."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.model.inputs import Inputs
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason

UNUSED = "unused_input"


class UnusedInput(Struct, frozen=True):
    """Something that the user stated at `source`, and that no result rests on.

    `message` stands by itself: it names the place, says why, and gives the cure. `members` are the
    entity ids that it may concern. If it is `unsafe`, it could raise a demand or lower a
    resistance, and they cannot pass; otherwise it is a warning on them.
    """

    source: str
    message: str
    members: tuple[int, ...] = ()
    unsafe: bool = True


def unread(source: str, members: tuple[int, ...] = ()) -> UnusedInput:
    """The entry for whatever no stage has claimed, and of which nothing more is known."""
    message = _("{source} was not used: no check reads it. Remove it.", source=source)
    return UnusedInput(source, message, members)


def grouped(unused: Iterable[UnusedInput]) -> tuple[UnusedInput, ...]:
    """One entry for each thing said, with all the members that it concerns; the unsafe first."""
    members: dict[UnusedInput, set[int]] = defaultdict(set)
    for entry in unused:
        members[replace(entry, members=())].update(entry.members)
    order = sorted(members, key=lambda entry: (not entry.unsafe, entry.source, entry.message))
    return tuple(replace(entry, members=tuple(sorted(members[entry]))) for entry in order)


def noted(members: Sequence[Member], unused: Iterable[UnusedInput]) -> list[Member]:
    """The members, each with a reason or a warning for every entry that concerns it."""
    if not (by_member := concerning(unused)):
        return list(members)
    return [
        replace(member, inputs=with_unused(member.inputs, entries))
        if (entries := by_member.get(member.element.entity_id))
        else member
        for member in members
    ]


def concerning(unused: Iterable[UnusedInput]) -> dict[int, list[UnusedInput]]:
    """The entries by the entity id of each member that they concern."""
    by_member: dict[int, list[UnusedInput]] = defaultdict(list)
    for entry in unused:
        for entity_id in entry.members:
            by_member[entity_id].append(entry)
    return by_member


def with_unused(inputs: Inputs, entries: Sequence[UnusedInput]) -> Inputs:
    """One member's inputs, told of the entries that concern it."""
    said = {reason.message for reason in inputs.reasons if reason.code != UNUSED}
    reasons = (
        Reason(
            UNUSED,
            _("{source} was not used.", source=entry.source)
            if entry.message in said
            else entry.message,
        )
        for entry in entries
        if entry.unsafe
    )
    warnings = (entry.message for entry in entries if not entry.unsafe)
    return replace(
        inputs,
        reasons=tuple(dict.fromkeys((*inputs.reasons, *reasons))),
        warnings=tuple(dict.fromkeys((*inputs.warnings, *warnings))),
    )
