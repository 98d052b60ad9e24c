"""Reads the slabs, walls and foundations that load or support a frame."""

from ifccheck.ifc.elements import ElementReader
from ifccheck.ifc.opening import Source
from ifccheck.model.body import Body
from ifccheck.model.surrounding import Kind, Surrounding

_KINDS: dict[str, Kind] = {
    "IfcSlab": "slab",
    "IfcWall": "wall",
    "IfcFooting": "foundation",
    "IfcPile": "foundation",
}


def read_surroundings(source: Source) -> tuple[Surrounding, ...]:
    """Every slab, wall, footing and pile, in entity id order."""
    reader = ElementReader(source)
    found = []
    for ifc_class, kind in _KINDS.items():
        for product in source.file.by_type(ifc_class):
            element = reader.element(product, Body(mesh=reader.bodies.mesh(product)))
            # Revit exports pad footings as slabs.
            pad = element.predefined_type == "BASESLAB"
            found.append(Surrounding("foundation" if pad else kind, element))
    return tuple(sorted(found, key=lambda one: one.element.entity_id))
