"""Members that are exported as something else: a proxy, an accessory, a plate, an assembly."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache

from msgspec.structs import replace

from ifccheck.attribution.statements import Statements
from ifccheck.base.messages import _
from ifccheck.identify import Identifier
from ifccheck.identify.roles import is_elongated
from ifccheck.ifc.decomposition import SURFACE_CLASSES
from ifccheck.ifc.others import Others
from ifccheck.model.element import Element, Model
from ifccheck.model.identity import Identity
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason

# The classes that exporters fall back on, or that a detailer picks by a slip.
_CATCH_ALLS = ("IfcDiscreteAccessory", "IfcPlate", "IfcBuildingElementPart")
# What is in one of these belongs to it, whatever its section.
_FINISHES = (
    *("IfcRailing", "IfcStair", "IfcRamp", "IfcCurtainWall", "IfcDoor", "IfcWindow"),
    *("IfcFurnishingElement", "IfcDistributionElement", "IfcTransportElement"),
)
_OPEN = ("I", "U", "T", "L", "2L")
_ROLLED = (*_OPEN, "RHS", "CHS")
_SHORTEST = 500.0  # mm: nothing shorter looks like a member, so it is not measured
_LONGEST_ANCHOR = 1500.0  # mm: an accessory that is a longer rod is a tie
_DEEPEST_PURLIN = 400.0  # mm: a wider bent sheet is a deck or a gutter


def plain_members(model: Model, others: Others, identifier: Identifier) -> list[Element]:
    """The elements of other classes that anyone would call steel members."""
    members = {element.entity_id for element in model.elements}

    @cache
    def names_a_plate(text: str) -> bool:
        named = identifier.catalog.read_profile(text)
        return bool(named and named.plate)

    def is_worth_measuring(key: int) -> bool:
        plate = any(map(names_a_plate, others.descriptions(key)))
        return not plate and others.size(key) >= _SHORTEST

    found = []
    proxies = {proxy.entity_id: proxy for proxy in model.proxies}
    # Assemblies come last: one stands for its parts only if none of them is a member.
    for key in (*proxies, *others.of_class(*_CATCH_ALLS), *others.of_class("IfcElementAssembly")):
        if _is_free(key, members, others) and (key in proxies or is_worth_measuring(key)):
            element = proxies.get(key) or others.as_member(key)
            if identifier.looks_like_member(element) and (
                key in proxies or _is_section(element, identifier)
            ):
                found.append(element)
                members.add(key)
    return found


def stated_members(
    holders: Sequence[Element],
    named: Collection[int],
    members: Sequence[Element],
    others: Others,
    statements: Statements,
    identifier: Identifier,
) -> Iterator[Element]:
    """The elements with forces or a Profile, or `named` for them, that no member answers for.

    With them come the steel sections that have loads.
    """
    present = {member.entity_id for member in members}
    relatives = [relative for member in members for relative in member.relatives]
    answered = {relative.entity_id for relative in relatives if relative.global_id}
    asking = {
        holder.entity_id
        for holder in holders
        if others.is_a(holder.entity_id, "IfcElement") and _asks_for_a_check(holder, statements)
    }
    asking.update(named)
    loaded = {holder.entity_id for holder in holders if _has_loads(holder, others, statements)}
    for key in sorted((asking | loaded) - present - answered):
        if others.is_a(key, "IfcFeatureElement"):
            continue
        if key in asking:
            yield others.as_member(key)
        elif present.isdisjoint(others.inside(key)) and others.size(key) >= _SHORTEST:
            element = others.as_member(key)
            if identifier.looks_like_member(element) and _bears(element, identifier):
                yield element


def set_aside(member: Member) -> Member:
    """An element of another class that is no bar is kept out of the frame, be it steel or not."""
    identity = member.identity
    if member.element.is_framing or _is_bar(member):
        return member
    skip = identity.skip
    if skip is None or skip.code != "user_skip":
        skip = Reason("not_frame", skip.message if skip else _("It is no straight steel bar."))
    return replace(member, identity=replace(identity, skip=skip), aside=True)


def refused(member: Member, statements: Statements) -> Member:
    """What was singled out for design forces is not just skipped, though it is no frame member."""
    skip, element = member.identity.skip, member.element
    if skip is None or skip.code == "user_skip":
        return member
    forces = any("forces" in statements.kinds(found) for found in element.sets.values())
    if element.is_framing and not (forces and skip.code == "not_frame"):
        return member
    if not (forces or member.inputs.demands or "Profile" in member.inputs.design):
        return member
    message = _(
        "This {ifc_class} is given forces or a profile, but is not taken as a steel member. {why} "
        "If it is checked by other means, give it a Skip.",
        ifc_class=element.ifc_class,
        why=skip.message,
    )
    return replace(member, identity=Identity(reasons=(Reason("out_of_scope", message),)))


def _asks_for_a_check(holder: Element, statements: Statements) -> bool:
    return any(
        "forces" in statements.kinds(found) or "Profile" in statements.names(found)
        for found in holder.sets.values()
    )


def _has_loads(holder: Element, others: Others, statements: Statements) -> bool:
    kinds = (statements.kinds(found) for found in statements.inputs(holder.sets).values())
    return others.is_a(holder.entity_id, "IfcElement") and any("load" in one for one in kinds)


def _bears(element: Element, identifier: Identifier) -> bool:
    """A tube with a load is a pipe, a duct or a handrail that brings it, unless it is a pile."""
    section = identifier.identify(element).section
    shapes = _ROLLED if element.ifc_class in ("IfcPile", "IfcFooting") else _OPEN
    return section is not None and section.dimensions.shape in shapes


def _is_free(key: int, members: set[int], others: Others) -> bool:
    """Whether an element is no part of a member or a finish, no layer, and holds no member."""
    wholes = others.wholes(key)
    layer = bool(wholes) and others.is_a(key, "IfcBuildingElementPart")
    owners = (*_FINISHES, *SURFACE_CLASSES) if layer else _FINISHES
    owned = any(others.is_a(whole, *owners) for whole in wholes)
    return not owned and members.isdisjoint((*wholes, *others.inside(key)))


def _is_section(element: Element, identifier: Identifier) -> bool:
    """Flats, anchor rods and bent sheets are what plates and accessories usually are."""
    section = identifier.identify(element).section
    if section is None:
        return False
    size, length = section.dimensions, identifier.length(element)[0] or 0.0
    if size.shape in _ROLLED:
        return True
    slim = size.shape in ("rod", "cold-formed") and max(size.d, size.b) <= _DEEPEST_PURLIN
    return slim and length > _LONGEST_ANCHOR and element.ifc_class != "IfcPlate"


def _is_bar(member: Member) -> bool:
    identity = member.identity
    section, skip = identity.section, identity.skip
    if section is None or (skip and skip.code != "user_skip"):
        return False
    profiled = section.source == "override" or section.dimensions.shape in _ROLLED
    return profiled or is_elongated(section, member.length)
