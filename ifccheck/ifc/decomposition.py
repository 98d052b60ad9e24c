"""Which products make up another, at any depth, and which it is a part of."""

from collections.abc import Callable, Iterable, Iterator

from ifccheck.ifc.entity import MEMBER_CLASSES, Entity, entities, is_a

# What a member, a slab or a wall is cut into when it is exported in parts.
PART_CLASSES = ("IfcBuildingElementPart", "IfcPlate", "IfcBuildingElementProxy")
# What gives a floor, a roof, a wall or a stair its surface.
SHEET_CLASSES = (
    *PART_CLASSES,
    "IfcSlab",
    "IfcWall",
    "IfcCovering",
    "IfcStairFlight",
    "IfcRampFlight",
)
# These describe themselves, and never what holds them.
APART = ("IfcFastener", "IfcMechanicalFastener", "IfcReinforcingElement", "IfcFeatureElement")
# What floors, roofs and walls are, whole; the members in one only carry it.
SURFACE_CLASSES = ("IfcSlab", "IfcRoof", "IfcWall", "IfcCurtainWall", "IfcStair", "IfcRamp")


def is_any(entity: Entity, classes: Iterable[str]) -> bool:
    return any(map(entity.is_a, classes))


def is_member(entity: Entity) -> bool:
    return is_any(entity, MEMBER_CLASSES)


def reached(start: Entity, step: Callable[[Entity], Iterable[Entity]]) -> Iterator[Entity]:
    """All that `step` leads to from `start`, nearest first and each once, so that a cycle ends."""
    seen, waiting = {start.id()}, [start]
    for entity in waiting:
        for found in step(entity):
            if found.id() not in seen:
                seen.add(found.id())
                waiting.append(found)
                yield found


def children(whole: Entity) -> list[Entity]:
    """The elements that are aggregated or nested in an object."""
    return _related(whole, ("IsDecomposedBy", "IsNestedBy"), 5)


def parents(part: Entity) -> list[Entity]:
    """The elements that an object is aggregated or nested in."""
    return _related(part, ("Decomposes", "Nests"), 4)


def is_in_itself(part: Entity) -> bool:
    """Whether an object's wholes lead back to it."""
    return any(part in parents(whole) for whole in (part, *reached(part, parents)))


def _related(entity: Entity, inverses: tuple[str, str], side: int) -> list[Entity]:
    relations = [relation for name in inverses for relation in getattr(entity, name, ())]
    return [
        found
        for relation in sorted(relations, key=lambda relation: relation.id())
        for found in entities(relation.get_argument(side))
        if is_a(found, "IfcElement")
    ]
