"""The relations of a file, turned round in one pass so that each object finds its own."""

from collections.abc import Iterable, Iterator, Sequence

from ifccheck.ifc.damage import unreadable, untraceable
from ifccheck.ifc.entity import Entity, File, entities
from ifccheck.ifc.usual_sets import UsualSets

_ABOVE = 100  # assemblies and spaces followed upwards, which also ends a cycle


class Relations:
    """What each object is given, by the object's entity id.

    `definitions` are the ids of its property sets. A relation that gives nothing is listed in
    `empty`: a program that saved the file may have dropped what it could not read. `holders` are
    the elements and groups that an object is directly in, and `parts` what is directly in an
    element.
    """

    def __init__(self, file: File, usual: UsualSets) -> None:
        self.empty: dict[int, int] = {}
        self.types = self._by_target(file.by_type("IfcRelDefinesByType"), needed=True)
        # TecnoMETAL writes an empty type relation beside each real one.
        self.empty = {key: value for key, value in self.empty.items() if key not in self.types}
        self.definitions = self._definitions(file, usual)
        self.materials = self._by_target(file.by_type("IfcRelAssociatesMaterial"))
        old = file.schema == "IFC2X3"
        self.profiles = self._by_target(
            file.by_type("IfcRelAssociatesProfileProperties") if old else ()
        )
        self.containers = self._by_target(file.by_type("IfcRelContainedInSpatialStructure"))
        self.wholes: dict[int, Entity] = {}
        self.holders: dict[int, list[Entity]] = {}
        self.parts: dict[int, list[Entity]] = {}
        self._assigned: dict[int, list[Entity]] = {}
        for relation in (*file.by_type("IfcRelNests"), *file.by_type("IfcRelAggregates")):
            for whole in entities(relation.get_argument(4)):
                parts = entities(relation.get_argument(5))
                self.wholes.update((part.id(), whole) for part in parts)
                if whole.is_a("IfcElement") or whole.is_a("IfcGroup"):
                    self._hold(whole, parts, self.parts)
        for relation in file.by_type("IfcRelAssignsToGroup"):
            for group in entities(relation.get_argument(6)):
                if group.is_a("IfcGroup"):
                    self._hold(group, entities(relation.get_argument(4)), self._assigned)

    def contents(self, holder: Entity) -> list[Entity]:
        """What is directly in an element or a group."""
        return [*self.parts.get(holder.id(), ()), *self._assigned.get(holder.id(), ())]

    def above(self, entity_id: int) -> Iterator[Entity]:
        """What holds an object, nearest first: assemblies, then spaces, storey, building."""
        for _level in range(_ABOVE):
            containers = self.containers.get(entity_id)
            holder = containers[0] if containers else self.wholes.get(entity_id)
            if holder is None:
                return
            yield holder
            entity_id = holder.id()

    def _hold(self, holder: Entity, held: Iterable[Entity], into: dict[int, list[Entity]]) -> None:
        for one in held:
            if one.is_a("IfcElement") or one.is_a("IfcGroup"):
                self.holders.setdefault(one.id(), []).append(holder)
                into.setdefault(holder.id(), []).append(one)

    def _definitions(self, file: File, usual: UsualSets) -> dict[int, Sequence[int]]:
        by_target = dict(usual.given)
        relations = file.by_type("IfcRelDefinesByProperties")
        others = [relation for relation in relations if relation.id() not in usual.relations]
        for key, assigned in self._by_target(others, needed=True).items():
            by_target[key] = [*by_target.get(key, ()), *(each.id() for each in assigned)]
        return by_target

    def _by_target(
        self, relations: Iterable[Entity], *, needed: bool = False
    ) -> dict[int, tuple[Entity, ...]]:
        by_target: dict[int, tuple[Entity, ...]] = {}
        for relation in relations:
            assigned = entities(relation.get_argument(5))
            listed = relation.get_argument(4)
            targets = entities(listed)
            if needed and not targets and listed not in (None, ()):
                raise untraceable(unreadable(relation))
            for target in targets:
                key = target.id()
                if assigned:
                    by_target[key] = by_target[key] + assigned if key in by_target else assigned
                elif needed:
                    self.empty[key] = relation.id()
        return by_target
