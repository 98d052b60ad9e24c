"""What the parser could not read, and which entities that affects.

The parser drops an unknown entity, a dangling reference or a broken value and carries on. Each
such fault is followed up through whatever refers to it, as far as the products that depend on it.
"""

import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from ifcopenshell import ifcopenshell_wrapper as wrapper
from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.ifc.entity import MEMBER_CLASSES, STRENGTHS, Entity, File, entities, is_a, text
from ifccheck.ifc.step.arguments import class_name, references
from ifccheck.ifc.step.statements import MalformedError, Statements

_DANGLING = re.compile(
    r"Instance reference #(\d+) used by instance #(\d+) at attribute index (\d+)"
)
_COUNT = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_OFFSET = re.compile(r"at offset (\d+)")
_MEMBER_DATA = re.compile(r"nbr8800_(?!check)|(pset|qto)_(beam|column|member)", re.IGNORECASE)

# Relations that assign something, by the attributes that hold it and the targets that get it.
_ASSIGNING = {
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition", "RelatedObjects"),
    "IfcRelDefinesByType": ("RelatingType", "RelatedObjects"),
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelAssociatesProfileProperties": ("RelatingProfileProperties", "RelatedObjects"),
    "IfcRelVoidsElement": ("RelatedOpeningElement", "RelatingBuildingElement"),
    "IfcRelConnectsStructuralActivity": ("RelatedStructuralActivity", "RelatingElement"),
    "IfcRelConnectsStructuralElement": ("RelatedStructuralMember", "RelatingElement"),
    "IfcRelAssignsToProduct": ("RelatedObjects", "RelatingProduct"),
}
# Relations that only say where something is: a fault in the container stays with it.
_PLACING = {
    "IfcRelContainedInSpatialStructure": ("RelatingStructure", "RelatedElements"),
    "IfcRelAggregates": ("RelatingObject", "RelatedObjects"),
}
_RELATIONS = _ASSIGNING | _PLACING
_NEVER_READ = ("IfcOwnerHistory", "IfcRepresentationContext", "IfcPresentationLayerAssignment")


class Damage(Struct, frozen=True):
    """`faults` words, by entity id, the fault that an entity has or depends on.

    `missing` are the ids that are referred to and not defined. `traced` are the entities with an
    error of their own, whether or not the parser kept them.
    """

    faults: Mapping[int, str] = {}
    missing: frozenset[int] = frozenset()
    warnings: tuple[str, ...] = ()
    traced: tuple[int, ...] = ()


def trace_damage(file: File, statements: Statements, log: Iterable[str]) -> Damage:
    """The entities that the errors in the parser's `log` affect.

    Raises MalformedError when a member, or what it is given, may be lost without a trace.
    """
    tracer = _Tracer(file, statements)
    for message in log:
        tracer.note(message)
    if not tracer.errors:
        return Damage()
    warning = _(
        "The file has errors in {count} of its entities; the first: {fault}. "
        "A member whose check depends on one is unchecked.",
        count=len(tracer.errors),
        fault=next(iter(tracer.errors.values())),
    )
    return Damage(tracer.spread(), frozenset(tracer.mentions), (warning,), tuple(tracer.errors))


class _Tracer:
    def __init__(self, file: File, statements: Statements) -> None:
        self.file, self.statements = file, statements
        self.faults: dict[int, str] = {}
        self.errors: dict[int, str] = {}  # the first of each entity, in the log's order
        self.mentions: Counter[int] = Counter()
        self._missing_targets: list[tuple[int, str]] = []

    def note(self, message: str) -> None:
        """Record one line of the log."""
        if dangling := _DANGLING.match(message):
            self._dangling(*map(int, dangling.groups()))
        elif count := _COUNT.match(message):
            expected, found, entity_id = map(int, count.groups())
            entity = self._entity(entity_id)
            counts = _attribute_counts(entity.is_a()) if entity and expected == len(entity) else ()
            if found not in counts:
                self._unreadable(entity_id, enumeration=False)
        else:
            offset = _OFFSET.search(message)
            place = self.statements.id_at(int(offset[1])) if offset else None
            if place is not None:
                self._unreadable(place, enumeration="enumeration literal" in message)
            elif offset is None:
                raise MalformedError(
                    _("the parser reports: {message}. Export the model again.", message=message)
                )

    def spread(self) -> dict[int, str]:
        """The faults, handed on to everything that depends on them."""
        for missing, fault in self._missing_targets:
            # A deleted object leaves several relations behind; a mistyped id leaves one.
            if self.mentions[missing] == 1:
                raise untraceable(fault)
        queue = deque(self.faults)
        while queue:
            entity_id = queue.popleft()
            for dependant in self._dependants(self.file.by_id(entity_id)):
                if dependant.id() not in self.faults:
                    self.faults[dependant.id()] = self.faults[entity_id]
                    queue.append(dependant.id())
        return self.faults

    def _entity(self, entity_id: int) -> Entity | None:
        try:
            return self.file.by_id(entity_id)
        except RuntimeError:
            return None

    def _mark(self, found: Iterable[Entity], fault: str) -> None:
        for entity in found:
            self.faults.setdefault(entity.id(), fault)

    def _dangling(self, missing: int, entity_id: int, index: int) -> None:
        entity = self._entity(entity_id)
        if entity is None:
            return
        fault = _(
            "#{id} ({ifc_class}) refers to #{missing}, which is missing or unreadable",
            id=entity_id,
            ifc_class=entity.is_a(),
            missing=missing,
        )
        self.errors.setdefault(entity_id, fault)
        self.mentions[missing] += 1
        attribute = entity.attribute_name(index) if index < len(entity) else ""
        if attribute in ("OwnerHistory", "ContextOfItems"):
            return
        if not entity.is_a("IfcRelationship"):
            self._mark([entity], fault)
        elif sides := _sides(entity, _RELATIONS):
            if attribute != sides[1]:
                self._mark(entities(getattr(entity, sides[1])), fault)
            elif entity.is_a("IfcRelDefines") and missing not in self.statements:
                if any(map(_describes_members, entities(getattr(entity, sides[0])))):
                    raise untraceable(fault)
                self._missing_targets.append((missing, fault))

    def _unreadable(self, entity_id: int, *, enumeration: bool) -> None:
        written = self.statements.text(entity_id)
        entity = self._entity(entity_id)
        if entity is None:
            self._dropped(entity_id, written)
            return
        fault = unreadable(entity)
        self.errors.setdefault(entity_id, fault)
        if entity.is_a("IfcRelationship"):
            if _sides(entity, _RELATIONS):
                targets = list(filter(_is_target, self._referred(written)))
                if not targets and entity.is_a("IfcRelDefines"):
                    raise untraceable(fault)
                self._mark(targets, fault)
        elif not (enumeration and (entity.is_a("IfcElement") or entity.is_a("IfcTypeObject"))):
            self._mark([entity], fault)

    def _dropped(self, entity_id: int, written: bytes) -> None:
        """An entity of a class that the schema lacks: what it refers to tells what it affects."""
        name = class_name(written)
        fault = _(
            "#{id} is an {ifc_class}, which {schema} does not have",
            id=entity_id,
            ifc_class=name,
            schema=self.file.schema,
        )
        self.errors.setdefault(entity_id, fault)
        referred = self._referred(written)
        placed = any(
            entity.is_a("IfcObjectPlacement") or entity.is_a("IfcProductRepresentation")
            for entity in referred
        )
        member = name.startswith(tuple(map(str.upper, MEMBER_CLASSES))) and "TYPE" not in name
        if member or (placed and not _attribute_counts(name)):
            raise untraceable(fault)
        targets = [entity for entity in referred if _is_target(entity)]
        others = [entity for entity in referred if not entity.is_a("IfcOwnerHistory")]
        if len(others) > len(targets) or name.startswith("IFCREL"):
            self._mark(targets, fault)
        self._mark((entity for entity in referred if entity.is_a("IfcMaterial")), fault)

    def _referred(self, written: bytes) -> list[Entity]:
        found = (self._entity(entity_id) for entity_id in references(written)[1:])
        return [entity for entity in found if entity is not None]

    def _dependants(self, entity: Entity) -> Iterator[Entity]:
        if any(entity.is_a(ifc_class) for ifc_class in _NEVER_READ):
            return
        if entity.is_a("IfcMaterialProperties"):
            yield from entities(entity.Material)
        # A property that still has its name carries the fault itself, and spares its set.
        named = entity.is_a("IfcProperty") or entity.is_a("IfcPhysicalQuantity")
        name = text(entity.get_argument(0)) if named else None
        if name and name.casefold() not in STRENGTHS:
            return
        for parent in sorted(self.file.get_inverse(entity), key=lambda parent: parent.id()):
            if not parent.is_a("IfcRelationship"):
                yield parent
            elif (sides := _sides(parent, _ASSIGNING)) and entity.id() in {
                assigned.id() for assigned in entities(getattr(parent, sides[0]))
            }:
                yield from entities(getattr(parent, sides[1]))


def _sides(relation: Entity, table: Mapping[str, tuple[str, str]]) -> tuple[str, str] | None:
    return next((sides for name, sides in table.items() if relation.is_a(name)), None)


def _is_target(entity: Entity) -> bool:
    """Whether a relation could give the entity something that a check uses."""
    return any(entity.is_a(name) for name in ("IfcElement", "IfcTypeObject", "IfcStructuralItem"))


def _describes_members(definition: Entity) -> bool:
    if any(is_a(definition, f"{ifc_class}Type") for ifc_class in MEMBER_CLASSES):
        return True
    return is_a(definition, "IfcRoot") and bool(_MEMBER_DATA.match(text(definition.Name) or ""))


def unreadable(entity: Entity) -> str:
    """The fault of an entity with a value that does not belong where it stands."""
    return _(
        "#{id} ({ifc_class}) has a value that cannot be read",
        id=entity.id(),
        ifc_class=entity.is_a(),
    )


def untraceable(fault: str) -> MalformedError:
    """The error for a fault that does not tell which member it touches."""
    return MalformedError(
        _("{fault}. A member or its properties may be lost: export the model again.", fault=fault)
    )


@cache
def _attribute_counts(ifc_class: str) -> frozenset[int]:
    """How many attributes the class has in each schema that knows it."""
    counts = set()
    for schema in ("IFC2X3", "IFC4", "IFC4X3_ADD2"):
        try:
            entity = wrapper.schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
        except RuntimeError:
            continue
        if entity is not None:
            counts.add(entity.attribute_count())
    return frozenset(counts)
