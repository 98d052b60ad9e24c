"""Finding the representations that give a product's body, its axis and its openings."""

from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.faults import MALFORMED, malformed

# Openings in a Reference View file have only a 'Reference' shape: the body is already cut.
_BODIES = {"body": 0, "body-fallback": 1, "facetation": 2, "mesh": 2, "": 3, "surface": 4}
_NO_SOLID = (
    "BoundingBox",
    "Curve2D",
    "Curve3D",
    "Curve",
    "Point",
    "GeometricCurveSet",
    "Annotation2D",
)


def representations(product: Entity) -> tuple[Entity | None, Entity | None]:
    """The representations of the body and of the drawn axis."""
    shape = product.get_argument(6)
    if shape is None:
        return None, None
    body = axis = None
    best = len(_BODIES)
    try:
        for representation in shape.get_argument(2):
            identifier = (representation.get_argument(1) or "").lower()
            if identifier == "axis":
                axis = axis or representation
            elif (rank := _BODIES.get(identifier, best)) < best and (
                rank == 0 or representation.get_argument(2) not in _NO_SOLID
            ):
                body, best = representation, rank
    except MALFORMED:
        raise malformed(shape) from None
    return body, axis


def openings_by_host(file: Entity) -> dict[int, list[Entity]]:
    """The openings of every product that has any, by its entity id."""
    openings: dict[int, list[Entity]] = {}
    for relation in file.by_type("IfcRelVoidsElement"):
        try:
            host, opening = relation.get_argument(4), relation.get_argument(5)
            if opening.is_a("IfcProduct"):
                openings.setdefault(host.id(), []).append(opening)
        except MALFORMED:
            continue
    return openings
