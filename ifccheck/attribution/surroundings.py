"""The slabs, walls and other products that load the frame, each with its load sets."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.attribution.load_bearing import outlines
from ifccheck.attribution.nearby import near_the_frame, starts_a_frame
from ifccheck.attribution.roll import Roll
from ifccheck.attribution.sharing import is_for_deck
from ifccheck.model.body import Body
from ifccheck.model.element import Element, PropertySet, Relative, Surrounding
from ifccheck.model.member import Member

# What the frame applies or refuses, of a load set on a product. Any other property is unused.
_APPLIED = frozenset({"Action", "Area", "Line", "Point", "PointAt", "Axial"})


def unclaimed(roll: Roll, members: Sequence[Member]) -> list[Element]:
    """The holders of sets that no member takes, each with just those sets."""
    if not roll.model.holders:
        return []
    present = [member for member in members if _counts(member)]
    own = {member.element.entity_id for member in present}
    taken = {
        (relative.entity_id, key)
        for member in members
        for relative in member.element.relatives
        if _counts(member) or relative.kind in ("part", "fitting")
        for key, one in relative.sets.items()
        if not is_for_deck(relative, one, roll.statements)
    }
    found = []
    for holder in roll.model.holders:
        sets = roll.statements.inputs(holder.sets)
        sets = {key: one for key, one in sets.items() if (holder.entity_id, key) not in taken}
        if sets and holder.entity_id not in own:
            found.append(replace(holder, sets=sets))
    return found


def loaded(roll: Roll, holders: Sequence[Element]) -> list[Surrounding]:
    """The products that the holders' load sets lie on. A whole's are its parts' relatives'."""
    found: dict[int, Surrounding] = {}
    for holder in holders:
        for key, sets in _placed(roll, holder):
            if key not in found:
                bare = roll.others.surrounding(key, "other")
                found[key] = replace(bare, element=replace(bare.element, sets={}))
            element = found[key].element
            if key == holder.entity_id:
                element = replace(element, sets={**element.sets, **sets})
            else:
                relative = Relative(holder.label, sets, entity_id=holder.entity_id)
                reasons = tuple(dict.fromkeys((*element.reasons, *holder.reasons)))
                element = replace(
                    element, relatives=(*element.relatives, relative), reasons=reasons
                )
            found[key] = replace(found[key], element=element)
    return list(found.values())


def surroundings(roll: Roll, members: Sequence[Member], gap: float) -> list[Surrounding]:
    """All that loads or supports the frame, in entity id order. Solids touch within `gap` mm."""
    if not any(map(starts_a_frame, members)):
        return []
    bars = {member.element.entity_id for member in members if not member.aside}
    bearing = {one.element.entity_id: one for one in loaded(roll, unclaimed(roll, members))}
    found = []
    rough = outlines(roll, members)
    for one, near in zip(rough, near_the_frame(rough, members, gap), strict=True):
        key = one.element.entity_id
        if key in bars:
            continue
        if key in bearing and one.kind != "foundation":
            element = replace(bearing.pop(key).element, body=Body(mesh=roll.others.shape(key)))
            found.append(replace(one, element=element))
        else:
            body = Body(mesh=roll.others.shape(key)) if near else one.element.body
            element = replace(one.element, sets={}, body=body)
            found.append(replace(one, element=element, distant=not near))
    return sorted((*found, *bearing.values()), key=lambda one: one.element.entity_id)


def lies_on_products(roll: Roll, holder: Element, found: PropertySet) -> bool:
    """Whether a set is of loads, on something that has a place in the structure."""
    key, others = holder.entity_id, roll.others
    solid = others.is_a(key, "IfcElement") and not others.is_a(key, "IfcFeatureElement")
    placed = solid or (
        others.is_a(key, "IfcGroup") and bool(others.sheets(key) or others.decks(key))
    )
    statements = roll.statements
    return placed and statements.kinds(found) == {"load"} and statements.names(found) <= _APPLIED


def _counts(member: Member) -> bool:
    """Whether what a member is given is used, or overruled by its Skip."""
    skip = member.identity.skip
    if skip and skip.code == "user_skip":
        return not (member.aside and member.inputs.loads)
    return skip is None or skip.code != "not_frame"


def _placed(roll: Roll, holder: Element) -> Iterator[tuple[int, Mapping[str, PropertySet]]]:
    """A load per area lies on each slab of a whole; any other is on the whole, once."""
    for name, found in holder.sets.items():
        if lies_on_products(roll, holder, found):
            spread = roll.statements.names(found) <= {"Action", "Area"}
            sheets = (roll.others.floors if spread else roll.others.sheets)(holder.entity_id)
            each = spread or len(sheets) == 1 or roll.others.is_a(holder.entity_id, "IfcGroup")
            for key in sheets if each and sheets else (holder.entity_id,):
                yield key, {name: found}
