"""Finding the representations that give a product's body, its axis and its openings."""

from collections.abc import Iterable

from ifccheck.ifc.decomposition import PART_CLASSES, children, is_any, is_member, parents, reached
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.faults import MALFORMED, GeometryError, malformed

_BODIES = {"body": 0, "body-fallback": 1, "facetation": 2, "mesh": 2, "": 3, "surface": 4}
_OTHER = 5  # the rank of an identifier that the exporter made up
# Openings in a Reference View file have only a 'Reference' shape: the body is already cut.
_NOT_BODIES = frozenset(
    {
        "axis", "box", "boundingbox", "footprint", "annotation", "annotation2d", "profile",
        "reference", "cog", "clearance", "lighting", "curve", "curve2d", "curve3d",
        "geometriccurveset", "point",
    }
)  # fmt: skip


def is_body(representation: Entity) -> bool:
    """Whether neither its identifier nor its type says that it is an axis, a box or the like."""
    get = representation.get_argument
    return str(get(1)).lower() not in _NOT_BODIES and str(get(2)).lower() not in _NOT_BODIES


def representations(product: Entity) -> tuple[list[Entity], Entity | None]:
    """The representations that together make the body, and that of the drawn axis."""
    shape = product.get_argument(6)
    if shape is None:
        return [], None
    bodies: list[Entity] = []
    axis, best = None, _OTHER + 1
    try:
        for representation in shape.get_argument(2):
            identifier = (representation.get_argument(1) or "").strip().lower()
            if identifier == "axis":
                axis = representation if axis is None else axis
                continue
            rank = _BODIES.get(identifier, _OTHER)
            if rank > best or not is_body(representation):
                continue
            if rank < best:
                bodies, best = [representation], rank
            # In another context it is the same body at another level of detail, or a drawing.
            elif representation.get_argument(0) == bodies[0].get_argument(0):
                bodies.append(representation)
            elif _is_for_drawings(bodies[0]):
                bodies = [representation]
    except MALFORMED:
        raise malformed(shape) from None
    return bodies, axis


def _is_for_drawings(representation: Entity) -> bool:
    view = getattr(representation.get_argument(0), "TargetView", None)
    return view not in (None, "MODEL_VIEW", "NOTDEFINED", "USERDEFINED")


def has_body(product: Entity) -> bool:
    """Whether an object has a body of its own, be it readable or not."""
    try:
        return bool(product.is_a("IfcProduct") and representations(product)[0])
    except GeometryError:
        return True


def parts_of(product: Entity) -> list[Entity]:
    """The parts that stand for a product with no body; none if they are members themselves."""
    parts = list(reached(product, lambda whole: () if has_body(whole) else children(whole)))
    if any(map(is_member, parts)):
        return []
    return [part for part in parts if is_any(part, PART_CLASSES) and has_body(part)]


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


def hosts_by_relative(file: Entity, hosts: Iterable[int]) -> dict[int, list[Entity]]:
    """By entity id, those `hosts` of openings that a product is in, or that are parts of it."""
    related: dict[int, list[Entity]] = {}
    for host in map(file.by_id, hosts):
        above = () if is_member(host) else filter(is_member, reached(host, parents))
        for product in (*reached(host, children), *filter(has_body, above)):
            related.setdefault(product.id(), []).append(host)
    return related
