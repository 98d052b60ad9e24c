"""One product with its type, sets, materials and storey, as a plain object."""

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.ifc.entity import Entity, File, entities, text
from ifccheck.ifc.marks import read_mark, read_name
from ifccheck.ifc.materials import Makeup, MaterialReader
from ifccheck.ifc.opening import Source
from ifccheck.ifc.properties import PropertyReader, Sets, WrongEntityError, as_inherited, overriding
from ifccheck.ifc.relatives import RelativeReader
from ifccheck.ifc.shapes import BodyReader
from ifccheck.model.body import Body, Profile
from ifccheck.model.element import Element, Material
from ifccheck.model.reason import Reason

_UNDEFINED = (None, "NOTDEFINED")


class _Type(Struct, frozen=True):
    """What the occurrences of a type inherit."""

    name: str | None = None
    predefined_type: str | None = None
    sets: Sets = {}
    makeup: Makeup = Makeup()


_NO_TYPE = _Type()
_NO_BODY = Body()


class ElementReader:
    """Reads products of any class, sharing what they share."""

    def __init__(self, source: Source) -> None:
        self.bodies = BodyReader(source.file, source.units.length, source.units.angle)
        self._exporter = (application(source.file) or "").casefold()
        self._faults = source.faults
        self._relations = source.relations
        self._properties = PropertyReader(source)
        self._materials = MaterialReader(source, self._properties, self.bodies.profile)
        self._types: dict[tuple[int, ...], _Type] = {}
        self._tagged: dict[str, bool] = {}
        self._storeys: dict[int, str | None] = {}
        self._predefined: dict[str, int | None] = {}
        self.set_name, self.described_makeups = self._properties.name, self._materials.described
        self.relatives = RelativeReader(self._relations, self.bodies, self.described)

    def member(self, product: Entity, body: Body) -> Element:
        """An element that may be checked, with its relatives and any fault in them."""
        element = self.element(product, body)
        key, relations = element.entity_id, self._relations
        if key in relations.holders or key in relations.parts:
            relatives = self.relatives.of_member(product)
            faults = (reason for relative in relatives for reason in relative.reasons)
            reasons = tuple(dict.fromkeys((*element.reasons, *faults)))
            return replace(element, relatives=relatives, reasons=reasons)
        return element

    def described(self, entity: Entity) -> Element:
        """Any object, be it a group or a storey, with all but a body."""
        return self.element(entity, _NO_BODY)

    def element(self, product: Entity, body: Body) -> Element:
        """An IfcElement with its sets, materials and storey, around the `body` given."""
        entity_id, get, relations = product.id(), product.get_argument, self._relations
        fault = self._faults.get(entity_id)
        if fault is None and entity_id in relations.empty:
            fault = _("relation #{id} gives it nothing", id=relations.empty[entity_id])
        try:
            inherited = self._type(relations.types.get(entity_id, ()))
            own = self._properties.sets(relations.definitions.get(entity_id, ()))
            makeup = self._makeup(entity_id)
        except WrongEntityError as error:
            inherited, own, makeup, fault = _NO_TYPE, {}, Makeup(), fault or str(error)
        sets = overriding(inherited.sets, own)
        ifc_class, description = product.is_a(), text(get(3))
        if ifc_class not in self._tagged:
            self._tagged[ifc_class] = product.is_a("IfcElement")
        tag = text(get(7)) if self._tagged[ifc_class] else None
        typed = inherited.makeup
        whole = relations.wholes.get(entity_id)
        return Element(
            entity_id=entity_id,
            global_id=text(get(0)) or "",
            ifc_class=ifc_class,
            name=read_name(get(2)),
            description=description,
            object_type=text(get(4)),
            type_name=inherited.name,
            predefined_type=self._predefined_type(product, ifc_class, inherited.predefined_type),
            tag=tag,
            mark=read_mark(sets, description, tag, self._exporter),
            storey=self._storey(entity_id),
            parent_class=None if whole is None else whole.is_a(),
            sets=sets,
            materials=makeup.materials or typed.materials,
            type_materials=typed.materials if makeup.materials not in ((), typed.materials) else (),
            stated_profiles=_telling(makeup.profiles, typed.profiles),
            body=body,
            reasons=() if fault is None else (_damaged(fault),),
        )

    def type(self, entity: Entity) -> Element:
        """A type, with its sets."""
        try:
            sets = self._type((entity,)).sets
        except WrongEntityError:
            sets = {}
        return Element(entity.id(), "", entity.is_a(), text(entity.Name), sets=sets)

    def materials(self, entity_id: int) -> tuple[Material, ...]:
        """An object's materials and its type's, without reading the rest of it."""
        try:
            typed = self._type(self._relations.types.get(entity_id, ())).makeup
            return (*self._makeup(entity_id).materials, *typed.materials)
        except WrongEntityError:
            return ()

    def _makeup(self, entity_id: int) -> Makeup:
        relations = self._relations
        return self._materials.makeup(
            relations.materials.get(entity_id, ()) + relations.profiles.get(entity_id, ())
        )

    def _type(self, types: tuple[Entity, ...]) -> _Type:
        if not types:
            return _NO_TYPE
        key = tuple([entity.id() for entity in types])
        if key not in self._types:
            self._types[key] = self._read_type(types)
        return self._types[key]

    def _read_type(self, types: tuple[Entity, ...]) -> _Type:
        definitions: list[int] = []
        for entity in types:
            if not entity.is_a("IfcTypeObject"):
                raise WrongEntityError(entity)
            definitions += [found.id() for found in entities(entity.get_argument(5))]
            definitions += self._relations.definitions.get(entity.id(), ())
        first = types[0]
        return _Type(
            text(first.Name),
            self._predefined_type(first, first.is_a(), None),
            as_inherited(self._properties.sets(definitions)),
            self._makeup(first.id()),
        )

    def _predefined_type(self, entity: Entity, ifc_class: str, inherited: str | None) -> str | None:
        if ifc_class not in self._predefined:
            names = entity.get_attribute_names()
            known = "PredefinedType" in names
            self._predefined[ifc_class] = names.index("PredefinedType") if known else None
        index = self._predefined[ifc_class]
        own = None if index is None else text(entity.get_argument(index))
        return inherited or own if own in _UNDEFINED else own

    def _storey(self, entity_id: int) -> str | None:
        for holder in self._relations.above(entity_id):
            holder_id = holder.id()
            if holder_id not in self._storeys:
                is_storey = holder.is_a("IfcBuildingStorey")
                self._storeys[holder_id] = storey_name(holder) if is_storey else None
            if name := self._storeys[holder_id]:
                return name
        return None


def _telling(own: tuple[Profile, ...], typed: tuple[Profile, ...]) -> tuple[Profile, ...]:
    """An occurrence's profiles hide its type's only if they have dimensions."""
    if not own or not typed:
        return own or typed
    return own if any(one.dimensions for one in own) else tuple(dict.fromkeys((*own, *typed)))


def in_order(file: File, *classes: str) -> list[Entity]:
    """The entities of these classes, by id."""
    found = [product for ifc_class in classes for product in file.by_type(ifc_class)]
    return sorted(found, key=lambda product: product.id())


def _damaged(fault: str) -> Reason:
    return Reason(
        "bad_value",
        _(
            "It depends on a damaged part of the file: {fault}. Export the model again.",
            fault=fault,
        ),
    )


def storey_name(storey: Entity) -> str:
    return text(storey.Name) or text(storey.LongName) or f"#{storey.id()}"


def application(file: File) -> str | None:
    """The exporter: the header may give only a build number, and some files have only a header."""
    for program in in_order(file, "IfcApplication"):
        if name := text(program.ApplicationFullName):
            return name
    return originating_system(file)


def export_time(file: File) -> str | None:
    """When the header says that the file was written."""
    try:
        return text(file.header.file_name.time_stamp)
    except (RuntimeError, AttributeError):
        return None


def originating_system(file: File) -> str | None:
    """What the header says wrote the file, which for Revit includes the exporter's version."""
    try:
        return text(file.header.file_name.originating_system)
    except (RuntimeError, AttributeError):
        return None
