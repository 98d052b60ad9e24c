"""Whether a model's LoadBearing flags mean anything. Tekla writes false unless told otherwise."""

from collections.abc import Sequence

from msgspec.structs import replace

from ifccheck.attribution.roll import Roll
from ifccheck.model.element import Surrounding
from ifccheck.model.member import Member


def with_load_bearing(members: Sequence[Member]) -> list[Member]:
    """The members, of which those that are not steel have the flag that they state."""
    if all(map(_is_steel, members)) or _is_left_false(members):
        return list(members)
    return [
        one if _is_steel(one) else replace(one, load_bearing=one.element.load_bearing)
        for one in members
    ]


def outlines(roll: Roll, members: Sequence[Member]) -> list[Surrounding]:
    """Every slab, roof, wall, footing and pile, by its corners alone."""
    found = roll.others.outlines()
    flags = {one.load_bearing for one in found}
    if False in flags and True not in flags and _is_left_false(members):
        return [replace(one, load_bearing=None) for one in found]
    return found


def _is_steel(member: Member) -> bool:
    skip = member.identity.skip
    return skip is None or skip.code != "not_steel"


def _is_left_false(members: Sequence[Member]) -> bool:
    """Whether no member is said to bear, and even the steel frame is said not to."""
    if any(one.element.load_bearing for one in members):
        return False
    steel = [one.element.load_bearing for one in members if one.identity.skip is None]
    return 2 * steel.count(False) > len(steel)
