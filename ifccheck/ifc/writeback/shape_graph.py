"""The entities between products and the items that carry their colour, and who shares them."""

from collections.abc import Iterable, Iterator

from ifccheck.base import limits
from ifccheck.ifc.entity import Entity, File, entities, is_a
from ifccheck.ifc.shapes.representations import is_body
from ifccheck.ifc.writeback.styles import UNCOLOURED, Styles

_REPRESENTATION = "IfcShapeRepresentation"
_ASPECT = "IfcShapeAspect"
_SHAPES = ("IfcProductDefinitionShape", "IfcProductRepresentation")
_REPRESENTATIONS_AT = {_ASPECT: 0, **dict.fromkeys(_SHAPES, 2)}  # the attribute that lists them
_MAP = "IfcRepresentationMap"
_MAPPED = "IfcMappedItem"
_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult", "IfcCsgSolid")
_LAYERS = ("IfcPresentationLayerAssignment", "IfcPresentationLayerWithStyle")
_DEEPEST = 3 * limits.NESTING  # a mapped item, its map and the map's representation


class Node:
    """A shape, representation, map, shape aspect or item.

    `holders` counts the entities that hold it as geometry. A `painted` node needs a style of its
    own. `shown` is the band of everything beneath it, None if they differ.
    """

    children: tuple["Node", ...] = ()
    styled_items: tuple[Entity, ...] = ()
    colour_maps: tuple[Entity, ...] = ()
    layers: tuple[Entity, ...] = ()
    aspects: tuple[Entity, ...] = ()
    painted = False
    holders = 1
    shown: str | None = UNCOLOURED

    def __init__(self, entity: Entity, entity_id: int, ifc_class: str) -> None:
        self.entity, self.id, self.ifc_class = entity, entity_id, ifc_class

    @property
    def is_part(self) -> bool:
        """Whether it belongs to one shape or map, and so must be copied with it."""
        return self.ifc_class in (_REPRESENTATION, _ASPECT)

    @property
    def shareable(self) -> bool:
        """Whether every schema lets two entities hold it. Exporters share the others too."""
        return not self.is_part and self.ifc_class not in _SHAPES

    @property
    def unpainted_representations(self) -> list[Entity]:
        """A shape's or an aspect's axes, boxes and the like."""
        if self.ifc_class not in _REPRESENTATIONS_AT:
            return []
        painted = {child.id for child in self.children}
        listed = entities(self.entity.get_argument(_REPRESENTATIONS_AT[self.ifc_class]))
        return [found for found in listed if found.id() not in painted]


class ShapeGraph:
    """`nodes` lists each node after those beneath it."""

    def __init__(self, file: File, styles: Styles) -> None:
        self._file, self._styles = file, styles
        self._known: dict[int, Node | None] = {}
        self.nodes: list[Node] = []
        self._styled: set[int] = set()
        self._styled_faces: dict[int, dict[int, Entity]] = {}
        for styled_item in file.by_type("IfcStyledItem"):
            for item in entities(styled_item.get_argument(0)):
                self._styled.add(item.id())
                if item.is_a("IfcTopologicalRepresentationItem"):
                    self._note_styled_face(item)

    def roots(self, product: Entity) -> Iterator[tuple[int, list[Node]]]:
        """The first nodes beneath a product, after the id of what holds them.

        A shape or a body that nothing else refers to is the product's alone, and needs no node.
        """
        shape: Entity = product.get_argument(6) if len(product) > 6 else None
        if not is_a(shape, "IfcProductRepresentation"):
            return
        referrers = self._file.get_total_inverses
        if referrers(shape) > 1:
            yield product.id(), self._nodes((shape,), 0)
            return
        for body in filter(_is_body, entities(shape.get_argument(2))):
            if referrers(body) > 1:
                yield shape.id(), self._nodes((body,), 0)
            else:
                yield body.id(), self._nodes(entities(body.get_argument(3)), 0)

    def described(self, entity: Entity) -> Node:
        """An entity with what refers to it, and nothing beneath it."""
        node = Node(entity, entity.id(), entity.is_a())
        if self._file.get_total_inverses(entity) > 1:
            self._sort_referrers(node)
        return node

    def _nodes(self, listed: Iterable[Entity], depth: int) -> list[Node]:
        """Those of the entities that have something to colour."""
        return [node for entity in listed if (node := self._node(entity, depth))]

    def _node(self, entity: Entity, depth: int) -> Node | None:
        entity_id = entity.id()
        if entity_id in self._known or not entity_id or depth > _DEEPEST:
            return self._known.get(entity_id)
        self._known[entity_id] = None  # which also ends a cycle
        node = self.described(entity)
        beneath = self._beneath(node)
        if beneath:
            node.children = tuple(dict.fromkeys(self._nodes((*beneath, *node.aspects), depth + 1)))
        if not node.children and not node.painted:
            return None
        if self._styles.in_file:
            node.shown = self._shown(node)
        self._known[entity_id] = node
        self.nodes.append(node)
        return node

    def _sort_referrers(self, node: Node) -> None:
        node.holders = 0
        for referrer in self._file.get_inverse(node.entity, allow_duplicate=True):
            ifc_class = referrer.is_a()
            if ifc_class == "IfcStyledItem":
                node.styled_items += (referrer,)
            elif ifc_class in _LAYERS:
                node.layers += (referrer,)
            elif ifc_class == "IfcIndexedColourMap":
                node.colour_maps += (referrer,)
            elif ifc_class == _ASPECT and node.ifc_class in (*_SHAPES, _MAP):
                node.aspects += (referrer,)
            else:
                node.holders += 1

    def _beneath(self, node: Node) -> tuple[Entity, ...]:
        get, ifc_class = node.entity.get_argument, node.ifc_class
        if ifc_class == _REPRESENTATION:
            return entities(get(3))
        if ifc_class in _REPRESENTATIONS_AT:
            return tuple(filter(_is_body, entities(get(_REPRESENTATIONS_AT[ifc_class]))))
        if ifc_class == _MAP:
            return entities(get(1))
        if ifc_class == _MAPPED:
            # The style inside the map wins in most viewers, so that is where ours goes.
            node.painted = bool(node.styled_items)
            return entities(get(0))
        node.painted = node.entity.is_a("IfcRepresentationItem")
        if ifc_class in _BOOLEANS:
            return _operand(node.entity) if self._has_styled_operand(node.entity) else ()
        faces = self._styled_faces.get(node.id)
        return tuple(faces.values()) if faces else ()

    def _has_styled_operand(self, result: Entity) -> bool:
        for _level in range(_DEEPEST):
            operand = _operand(result)
            if not operand:
                return False
            result = operand[0]
            if result.id() in self._styled or result.id() in self._styled_faces:
                return True
        return False

    def _note_styled_face(self, face: Entity) -> None:
        """A style on a face or a shell beats the solid's, so the way down to it is kept."""
        pending = [face]
        while pending:
            part = pending.pop()
            for whole in self._file.get_inverse(part):
                if whole.is_a("IfcRepresentationItem") and not whole.is_a("IfcStyledItem"):
                    if whole.id() not in self._styled_faces:
                        pending.append(whole)
                    self._styled_faces.setdefault(whole.id(), {})[part.id()] = part

    def _shown(self, node: Node) -> str | None:
        bands = {child.shown for child in node.children}
        if node.painted:
            bands.update(map(self._styles.band, node.styled_items))
            if node.colour_maps or not node.styled_items:
                bands.add(UNCOLOURED)
        return bands.pop() if len(bands) == 1 else None


def _operand(item: Entity) -> tuple[Entity, ...]:
    ifc_class = item.is_a()
    if ifc_class not in _BOOLEANS:
        return ()
    return entities(item.get_argument(0 if ifc_class == "IfcCsgSolid" else 1))


def _is_body(representation: Entity) -> bool:
    return representation.is_a() == _REPRESENTATION and is_body(representation)
