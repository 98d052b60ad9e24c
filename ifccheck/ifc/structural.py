"""The loads and results of a file's own analysis model, and the elements that they are on."""

from collections import defaultdict
from collections.abc import Iterator

from msgspec import Struct

from ifccheck.ifc.decomposition import is_any
from ifccheck.ifc.entity import Entity, entities, text
from ifccheck.ifc.opening import Source

_NO_BARS = ("IfcStructuralConnection", "IfcStructuralSurfaceMember")


class Activity(Struct, frozen=True):
    """A load or a result on the item of this `name`, which stands for these `elements`.

    It is `read` if it is of the kind that gives a member its forces.
    """

    label: str
    name: str | None
    elements: tuple[int, ...]
    read: bool


def physical_elements(source: Source) -> dict[int, list[int]]:
    """The elements that each structural item stands for, by entity id."""
    pairs = [
        (relation.RelatingProduct, relation.RelatedObjects)
        for relation in source.file.by_type("IfcRelAssignsToProduct")
    ]
    if source.schema == "IFC2X3":
        pairs += [
            (relation.RelatingElement, relation.RelatedStructuralMember)
            for relation in source.file.by_type("IfcRelConnectsStructuralElement")
        ]
    owners = defaultdict(list)
    for relating, related in pairs:
        for one in entities(relating):
            for other in entities(related):
                for physical, item in ((one, other), (other, one)):
                    if physical.is_a("IfcElement") and item.is_a("IfcStructuralItem"):
                        owners[item.id()].append(physical.id())
    return owners


def actions(source: Source) -> list[Activity]:
    """Every load. One on a node is on the members that meet there."""
    return list(_activities(source, source.file.by_type("IfcStructuralAction")))


def member_results(source: Source) -> list[Activity]:
    """Every result that gives forces in a bar. Reactions at nodes are no member's."""
    found = [
        reaction
        for reaction in source.file.by_type("IfcStructuralReaction")
        if not any(is_any(item, _NO_BARS) for item in _items(reaction))
    ]
    return list(_activities(source, found))


def _items(activity: Entity) -> list[Entity]:
    relations = entities(activity.AssignedToStructuralItem)
    return [item for relation in relations for item in entities(relation.RelatingElement)]


def _activities(source: Source, found: list[Entity]) -> Iterator[Activity]:
    owners = physical_elements(source) if found else {}
    for activity in sorted(found, key=lambda one: one.id()):
        items = _items(activity)
        items += [
            member
            for item in items
            for relation in getattr(item, "ConnectsStructuralMembers", ())
            for member in entities(relation.RelatingStructuralMember)
        ]
        elements = [item.id() for item in items if item.is_a("IfcElement")]
        elements += [key for item in items for key in owners.get(item.id(), ())]
        name = text(items[0].Name) if items else None
        read = activity.is_a() == "IfcStructuralCurveReaction"
        yield Activity(f"{activity.is_a()} #{activity.id()}", name, tuple(elements), read)
