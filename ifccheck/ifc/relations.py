"""The relations of a file, turned round in one pass so that each object finds its own."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ifccheck.ifc.damage import unreadable, untraceable
from ifccheck.ifc.entity import Entity, File, entities
from ifccheck.ifc.step.statements import Statements

_USUAL_RELATION = re.compile(
    rb"#\d+= ?\w+\('[\w$]*',(?:#\d+|\$),\$,\$,\(#(\d+(?:,#\d+)*+)\),#(\d+)\);"
)
_ABOVE = 100  # assemblies and spaces followed upwards, which also ends a cycle


class Relations:
    """What each object is given, by the object's entity id.

    `definitions` are the ids of its property sets. A relation that gives nothing is listed in
    `empty`: a program that saved the file may have dropped what it could not read. `intact` says
    that the parser found no fault.
    """

    def __init__(self, file: File, statements: Statements, *, intact: bool) -> None:
        self.empty: dict[int, int] = {}
        self.types = self._given(file.by_type("IfcRelDefinesByType"), needed=True)
        # TecnoMETAL writes an empty type relation beside each real one.
        self.empty = {key: value for key, value in self.empty.items() if key not in self.types}
        self.definitions = self._definitions(file, statements, intact)
        self.materials = self._given(file.by_type("IfcRelAssociatesMaterial"))
        old = file.schema == "IFC2X3"
        self.profiles = self._given(
            file.by_type("IfcRelAssociatesProfileProperties") if old else ()
        )
        self.containers = self._given(file.by_type("IfcRelContainedInSpatialStructure"))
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

    def _definitions(
        self, file: File, statements: Statements, intact: bool
    ) -> dict[int, list[int]]:
        """These are most of a file's relations, so those in the usual form are read as text."""
        data, starts = statements.data, statements.starts
        given: dict[int, list[int]] = defaultdict(list)
        others = []
        for relation in file.by_type("IfcRelDefinesByProperties"):
            if intact and (usual := _USUAL_RELATION.match(data, starts[relation.id()])):
                definition = int(usual[2])
                for taker in usual[1].split(b",#"):
                    given[int(taker)].append(definition)
            else:
                others.append(relation)
        for key, gifts in self._given(others, needed=True).items():
            given[key] += [gift.id() for gift in gifts]
        return dict(given)

    def _given(
        self, relations: Iterable[Entity], *, needed: bool = False
    ) -> dict[int, tuple[Entity, ...]]:
        given: dict[int, tuple[Entity, ...]] = {}
        for relation in relations:
            gifts = entities(relation.get_argument(5))
            listed = relation.get_argument(4)
            takers = entities(listed)
            if needed and not takers and listed not in (None, ()):
                raise untraceable(unreadable(relation))
            for taker in takers:
                key = taker.id()
                if gifts:
                    given[key] = given[key] + gifts if key in given else gifts
                elif needed:
                    self.empty[key] = relation.id()
        return given
