"""Finding the representations that give a product's body, its axis and its openings."""

from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.faults import MALFORMED, malformed

# Openings in a Reference View file have only a 'Reference' shape: the body is already cut.
_BODIES = {"body": 0, "body-fallback": 1, "facetation": 2, "mesh": 2, "": 3, "surface": 4}
_NO_BODY = 5
_NO_SOLID = (
    "BoundingBox",
    "Curve2D",
    "Curve3D",
    "Curve",
    "Point",
    "GeometricCurveSet",
    "Annotation2D",
)


def representations(product: Entity) -> tuple[list[Entity], Entity | None]:
    """The representations that together make the body, and that of the drawn axis."""
    shape = product.get_argument(6)
    if shape is None:
        return [], None
    bodies: list[Entity] = []
    axis, best = None, _NO_BODY
    try:
        for representation in shape.get_argument(2):
            identifier = (representation.get_argument(1) or "").lower()
            rank = _BODIES.get(identifier, _NO_BODY)
            if identifier == "axis" and axis is None:
                axis = representation
            elif rank == _NO_BODY or (rank and representation.get_argument(2) in _NO_SOLID):
                continue
            elif rank < best:
                bodies, best = [representation], rank
            # In another context it would be the same body at another level of detail.
            elif rank == best and representation.get_argument(0) == bodies[0].get_argument(0):
                bodies.append(representation)
    except MALFORMED:
        raise malformed(shape) from None
    return bodies, axis


def items_of(bodies: list[Entity]) -> list[Entity]:
    items: list[Entity] = []
    for body in bodies:
        own = body.get_argument(3)
        if not own or not isinstance(own, tuple):
            raise malformed(body)
        items += own
    return items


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
