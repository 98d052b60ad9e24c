"""What a file holds besides its beams, columns and members. Each is read only when asked for."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache, lru_cache

from msgspec.structs import replace

from ifccheck.catalog.materials import read_material
from ifccheck.ifc.decomposition import (
    APART,
    PART_CLASSES,
    SHEET_CLASSES,
    SURFACE_CLASSES,
    is_any,
    is_member,
    reached,
)
from ifccheck.ifc.elements import ElementReader, in_order
from ifccheck.ifc.entity import Entity, entities, is_a, text
from ifccheck.ifc.opening import Source
from ifccheck.ifc.panels import is_massive, joined, layered, panel_of
from ifccheck.ifc.shapes.representations import has_body, parts_of
from ifccheck.model.body import Body, Mesh
from ifccheck.model.element import Element, Material, Relative, Surrounding, SurroundingKind

_SURROUNDINGS: dict[str, SurroundingKind] = {
    "IfcSlab": "slab",
    "IfcRoof": "slab",
    "IfcWall": "wall",
    "IfcFooting": "foundation",
    "IfcPile": "foundation",
}
# What a wall or a slab may be cut into, and held in, with no class that says what it is.
_PIECES = (*PART_CLASSES, "IfcCovering")
_TREAD = 200.0  # mm: a narrower plate is a flat bar or a cleat, and no floor
_WIDEST_FLANGE = 600.0  # mm: a flat "beam" that is wider is a floor plate


class Others:
    """The objects of one file, by entity id."""

    def __init__(self, source: Source) -> None:
        self._file, self._relations = source.file, source.relations
        self._reader = ElementReader(source)
        self.described = cache(self._described)
        self.mesh = cache(self._mesh)
        self._stacks: dict[int, Mesh] = {}

    def is_a(self, entity_id: int, *classes: str) -> bool:
        return is_any(self._file.by_id(entity_id), classes)

    def has_body(self, entity_id: int) -> bool:
        return has_body(self._file.by_id(entity_id))

    def of_class(self, *classes: str) -> list[int]:
        return [entity.id() for entity in in_order(self._file, *classes)]

    def as_member(self, entity_id: int) -> Element:
        """An element of any class, read as a beam is."""
        product = self._file.by_id(entity_id)
        return self._reader.member(product, self._reader.bodies.body(product))

    def descriptions(self, entity_id: int) -> list[str]:
        """An object's Description and ObjectType, where detailing programs name its profile."""
        get = self._file.by_id(entity_id).get_argument
        return [found for found in (text(get(3)), text(get(4))) if found]

    def size(self, entity_id: int) -> float:
        """About the length (mm) of an element, or of its longest part."""
        product, size = self._file.by_id(entity_id), self._reader.bodies.size
        return size(product) or max(map(size, parts_of(product)), default=0.0)

    def inside(self, entity_id: int) -> list[int]:
        """What is in an element or a group, at any depth."""
        return [one.id() for one in reached(self._file.by_id(entity_id), self._relations.contents)]

    def assigned(self, entity_id: int) -> list[int]:
        """All that is assigned to a group, structural items included."""
        relations = getattr(self._file.by_id(entity_id), "IsGroupedBy", ())
        return [one.id() for found in entities(relations) for one in entities(found.RelatedObjects)]

    def above(self, entity_id: int) -> list[int]:
        """What holds an object, nearest first: assemblies, then spaces, storey, building."""
        return [holder.id() for holder in self._relations.above(entity_id)]

    def wholes(self, entity_id: int) -> list[int]:
        """The elements that one is a part of, from the inside out."""
        return [whole.id() for whole in self._wholes(self._file.by_id(entity_id))]

    def places(self) -> Iterator[Relative]:
        """The project, its sites, buildings and storeys, and any space that has a material."""
        spaces = [key for key in self.of_class("IfcSpace") if key in self._relations.materials]
        keys = self.of_class("IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey")
        return (self._reader.relatives.relative(self._file.by_id(key)) for key in keys + spaces)

    def global_ids(self, besides: Collection[int]) -> dict[int, str]:
        """Of every element but those given."""
        products = (one for one in self._file.by_type("IfcElement") if one.id() not in besides)
        return {one.id(): text(one.get_argument(0)) or "" for one in products}

    def products(self, besides: Collection[int]) -> list[Element]:
        """The elements that a load could lie on, but those given and their assemblies."""
        return [
            self.described(one.id())
            for one in in_order(self._file, "IfcElement")
            if one.id() not in besides and not is_any(one, APART)
            if is_any(one, SURFACE_CLASSES) or not any(k in besides for k in self.inside(one.id()))
        ]

    def with_mesh(self, product: Element) -> Element:
        return replace(product, body=Body(mesh=self.mesh(product.entity_id)))

    def holding(
        self, is_named: Callable[[str], bool], sets: Collection[int], besides: Collection[int]
    ) -> list[int]:
        """The objects, but those given, with one of `sets` or one so named, or with such a type."""
        relations, name_of = self._relations, self._reader.set_name

        def is_wanted(key: int) -> bool:
            return key in sets or is_named(name_of(key))

        @cache
        def type_has(type_id: int) -> bool:
            return any(map(is_wanted, self._type_sets(type_id)))

        found = [
            key
            for key in relations.definitions.keys() - besides
            if any(map(is_wanted, relations.definitions[key]))
        ]
        found += [
            key
            for key in relations.types.keys() - besides
            if any(type_has(one.id()) for one in relations.types[key])
        ]
        return sorted(key for key in set(found) if self.is_a(key, "IfcObject", "IfcProject"))

    def idle_types(self, is_wanted: Callable[[str], bool]) -> Iterator[Element]:
        """The types that no object is of, and that have a set of such a name."""
        types = self._file.by_type("IfcTypeObject")
        wanted = [
            one
            for one in types
            if any(is_wanted(self._reader.set_name(key)) for key in self._type_sets(one.id()))
        ]
        used = (
            {one.id() for found in self._relations.types.values() for one in found}
            if wanted
            else ()
        )
        return (self._reader.type(one) for one in wanted if one.id() not in used)

    def described_makeups(self, is_wanted: Callable[[str], bool]) -> Iterator[Element]:
        """The materials and profiles that have a set of such a name."""
        return self._reader.described_makeups(is_wanted)

    def sheets(self, entity_id: int) -> list[int]:
        """What a load per area on an object lies on: itself, or the slabs and plates in it."""
        whole = self._file.by_id(entity_id)

        def opened(one: Entity) -> list[Entity]:
            return [] if self._stands(one) or is_member(one) else self._relations.contents(one)

        found = [one for one in (whole, *reached(whole, opened)) if self._stands(one)]
        found = [one for one in found if not is_member(one)]
        flat = [one for one in found if is_any(one, (*SHEET_CLASSES, *_SURROUNDINGS))]
        return [one.id() for one in flat or found]

    def decks(self, entity_id: int) -> dict[int, float]:
        """The area (mm²) of each floor plate in an assembly or a group, whatever its class."""
        inside = self.inside(entity_id)
        framing = [key for key in inside if is_member(self._file.by_id(key))]
        least = dict.fromkeys(self.sheets(entity_id), _TREAD)
        least |= {key: _WIDEST_FLANGE for key in framing if self.has_body(key)}
        panels = ((key, panel_of(self.mesh(key))) for key in least)
        return {
            key: panel.width * panel.length
            for key, panel in panels
            if panel and panel.lying and panel.width >= least[key]
        }

    def floors(self, entity_id: int) -> list[int]:
        """Its sheets, less the cleats and stiffeners of any members that it holds besides."""
        sheets = self.sheets(entity_id)
        framed = any(is_member(self._file.by_id(key)) for key in self.inside(entity_id))
        if not framed or self.is_a(entity_id, *SURFACE_CLASSES):
            return sheets
        slabs = (key for key in sheets if _kind(self._file.by_id(key)))
        return list(dict.fromkeys((*slabs, *self.decks(entity_id)))) or sheets

    def may_have_slabs(self) -> bool:
        """Whether anything is of a class that a slab may have. No shape is read for this."""
        classes = [name for name, kind in _SURROUNDINGS.items() if kind == "slab"]
        return bool(self.of_class(*classes)) or any(
            map(self._is_loose, in_order(self._file, *_PIECES))
        )

    def outlines(self) -> list[Surrounding]:
        """The surroundings with only their corners. Cutting their openings is what takes time."""
        return self.surroundings(True)

    def surroundings(self, rough: bool = False) -> list[Surrounding]:
        """Every slab, roof, wall, footing and pile, once, however it is cut into parts."""
        found = []
        for ifc_class, kind in _SURROUNDINGS.items():
            for product in self._file.by_type(ifc_class):
                if not self._is_divided(product):
                    one = self.surrounding(product.id(), kind, rough)
                    # Revit exports pad footings as slabs.
                    pad = one.element.predefined_type == "BASESLAB"
                    found.append(replace(one, kind="foundation") if pad else one)
        return sorted((*found, *self._unclassed()), key=lambda one: one.element.entity_id)

    def surrounding(
        self, entity_id: int, kind: SurroundingKind, rough: bool = False
    ) -> Surrounding:
        """An element with its shape, and with the materials of its layers or else its wholes'."""
        product, element = self._file.by_id(entity_id), self.described(entity_id)
        wholes = self.wholes(entity_id)
        made_of = [*element.materials]
        made_of += self._materials(layer.id() for layer in self._layers(product))
        if not any(_is_named(material) for material in made_of):
            made_of += element.type_materials or self._materials(wholes)
        said = (self.described(key).load_bearing for key in (entity_id, *wholes))
        return Surrounding(
            kind,
            replace(
                element,
                materials=tuple(dict.fromkeys(made_of)),
                body=Body(mesh=self._mesh(entity_id, rough) if rough else self.mesh(entity_id)),
            ),
            (entity_id, *wholes)[-1],
            next((flag for flag in said if flag is not None), None),
        )

    def shape(self, entity_id: int) -> Mesh | None:
        """One of the surroundings in full: with its openings, and any layers that lie on it."""
        return self._stacks.get(entity_id) or self.mesh(entity_id)

    def _unclassed(self) -> Iterator[Surrounding]:
        """The walls and slabs that only their pieces' shape and material tell."""
        pieces = [one for one in in_order(self._file, *_PIECES) if self._is_loose(one)]
        massive = {one.id() for one in pieces if self._is_massive(one)}
        layers = {one.id() for one in pieces if massive and one.is_a("IfcBuildingElementPart")}
        panels = {key: found for key in massive | layers if (found := panel_of(self.mesh(key)))}
        for stack in layered(panels):
            if core := next((key for key in stack if key in massive), None):
                one = self.surrounding(core, "slab" if panels[core].lying else "wall")
                mesh = joined([layer for key in stack if (layer := self.mesh(key))])
                self._stacks[core] = mesh
                yield replace(one, element=replace(one.element, body=Body(mesh=mesh)))

    def _is_loose(self, piece: Entity) -> bool:
        """Whether it is a part, and of nothing that says what it is or has a body for it."""
        wholes = list(self._wholes(piece))
        plain = (is_any(one, (*_PIECES, "IfcElementAssembly")) for one in wholes)
        if not ((wholes or piece.is_a("IfcBuildingElementPart")) and all(plain)):
            return False
        return has_body(piece) and not any(map(has_body, wholes))

    def _is_massive(self, piece: Entity) -> bool:
        chain = (piece, *self._wholes(piece))
        made_of = (self._reader.materials(one.id()) for one in chain)
        materials = next((found for found in made_of if any(map(_is_named, found))), ())
        # With no material, a plate in a "wall" or a "floor" is as likely of steel.
        names = [text(one.get_argument(2)) for one in chain if not piece.is_a("IfcPlate")]
        return is_massive(materials, names)

    def _materials(self, ids: Iterable[int]) -> list[Material]:
        return [material for key in ids for material in self.described(key).materials]

    def _described(self, entity_id: int) -> Element:
        return self._reader.described(self._file.by_id(entity_id))

    def _mesh(self, entity_id: int, rough: bool = False) -> Mesh | None:
        """An object's body, or else those of its parts together."""
        product = self._file.by_id(entity_id)
        bodies = [product] if has_body(product) else self._layers(product)
        read = self._reader.bodies.corners if rough else self._reader.bodies.mesh
        meshes = [mesh for one in bodies if (mesh := read(one)) is not None]
        return joined(meshes) if meshes and len(meshes) == len(bodies) else None

    def _layers(self, whole: Entity) -> list[Entity]:
        """The parts that give a whole its shape: not the studs, bars or windows in it."""

        def opened(one: Entity) -> Iterable[Entity]:
            inner = one == whole or not (has_body(one) or is_member(one))
            return self._relations.parts.get(one.id(), ()) if inner else ()

        return [o for o in reached(whole, opened) if is_any(o, SHEET_CLASSES) and has_body(o)]

    def _wholes(self, part: Entity) -> Iterator[Entity]:
        def holders(one: Entity) -> Iterator[Entity]:
            return (h for h in self._relations.holders.get(one.id(), ()) if h.is_a("IfcElement"))

        return reached(part, holders)

    def _is_divided(self, whole: Entity) -> bool:
        """Whether slabs or walls of its own kind stand for it."""
        kind = _kind(whole)
        inside = reached(whole, self._relations.contents)
        return any(_kind(one) == kind and (has_body(one) or self._layers(one)) for one in inside)

    def _stands(self, entity: Entity) -> bool:
        """Whether an object has a shape that stands for all that is in it."""
        if _kind(entity):
            return not self._is_divided(entity)
        return entity.is_a("IfcElement") and has_body(entity)

    def _type_sets(self, type_id: int) -> list[int]:
        entity = self._file.by_id(type_id)
        own = entities(entity.get_argument(5)) if is_a(entity, "IfcTypeObject") else ()
        return [*(one.id() for one in own), *self._relations.definitions.get(type_id, ())]


def _kind(entity: Entity) -> SurroundingKind | None:
    return next((kind for name, kind in _SURROUNDINGS.items() if entity.is_a(name)), None)


@lru_cache(maxsize=256)
def _is_named(material: Material) -> bool:
    return bool(material.category) or read_material(material.name).kind != "blank"
