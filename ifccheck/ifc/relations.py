"""The relations of a file, turned round in one pass so that each object finds its own."""

from collections.abc import Iterator

from ifccheck.ifc.entity import Entity, File, entities

_ABOVE = 100  # assemblies and spaces followed upwards, which also ends a cycle


class Relations:
    """What each object is given, by the object's entity id.

    A relation that gives nothing is listed in `empty`: a program that saved the file may have
    dropped what it could not read.
    """

    def __init__(self, file: File) -> None:
        self.empty: dict[int, int] = {}
        self.types = self._given(file, "IfcRelDefinesByType", needed=True)
        # TecnoMETAL writes an empty type relation beside each real one.
        self.empty = {key: value for key, value in self.empty.items() if key not in self.types}
        self.definitions = self._given(file, "IfcRelDefinesByProperties", needed=True)
        self.materials = self._given(file, "IfcRelAssociatesMaterial")
        self.profiles = (
            self._given(file, "IfcRelAssociatesProfileProperties")
            if file.schema == "IFC2X3"
            else {}
        )
        self.containers = self._given(file, "IfcRelContainedInSpatialStructure")
        self.wholes: dict[int, Entity] = {}
        for relation in (*file.by_type("IfcRelNests"), *file.by_type("IfcRelAggregates")):
            for whole in entities(relation.get_argument(4)):
                for part in entities(relation.get_argument(5)):
                    self.wholes[part.id()] = whole

    def above(self, entity_id: int) -> Iterator[Entity]:
        """What holds an object, nearest first: assemblies, then spaces, storey, building."""
        for _level in range(_ABOVE):
            containers = self.containers.get(entity_id)
            holder = containers[0] if containers else self.wholes.get(entity_id)
            if holder is None:
                return
            yield holder
            entity_id = holder.id()

    def _given(
        self, file: File, ifc_class: str, *, needed: bool = False
    ) -> dict[int, tuple[Entity, ...]]:
        given: dict[int, tuple[Entity, ...]] = {}
        for relation in file.by_type(ifc_class):
            gifts = entities(relation.get_argument(5))
            for taker in entities(relation.get_argument(4)):
                key = taker.id()
                if gifts:
                    given[key] = given[key] + gifts if key in given else gifts
                elif needed:
                    self.empty[key] = relation.id()
        return given
