"""Gives each product its band's colour, and leaves the look of every other product alone.

Viewers ignore a second style on an item, so its style is replaced. An entity is changed in place
only if everything that holds it is being coloured too. Otherwise each band gets a shallow copy,
which shares the points, profiles and faces of the original.
"""

from collections.abc import Mapping

from ifccheck.ifc.entity import File
from ifccheck.ifc.step.arguments import argument, with_argument, with_references
from ifccheck.ifc.step.patch import Patch
from ifccheck.ifc.writeback.shape_graph import Node, ShapeGraph
from ifccheck.ifc.writeback.styles import UNCOLOURED, Styles


def colour(file: File, patch: Patch, styles: Styles, bands: Mapping[int, str]) -> None:
    """Colour the products that `bands` lists by entity id."""
    if not bands:
        return
    graph = ShapeGraph(file, styles)
    painter = _Painter(graph, patch, styles)
    shapes = []
    for product_id, band in bands.items():
        if shape := graph.shape(file.by_id(product_id)):
            painter.want(shape, band, in_place=True)
            shapes.append((product_id, shape, band))
    painter.paint()
    for product_id, shape, band in shapes:
        if version := painter.copies.get((shape.id, band)):
            patch.rewrite(product_id, with_references(patch.text(product_id), {shape.id: version}))


class _Painter:
    def __init__(self, graph: ShapeGraph, patch: Patch, styles: Styles) -> None:
        self._graph, self._patch, self._styles = graph, patch, styles
        self.copies: dict[tuple[int, str], int] = {}
        self._wanted: dict[int, list[str]] = {}
        self._claims: dict[int, list[str]] = {}
        self._owners: dict[int, int] = {}
        self._layers: dict[int, list[int]] = {}

    def want(self, node: Node, band: str, *, in_place: bool) -> None:
        """Ask for `node` in a band, for a holder that is itself an original or a copy."""
        wanted = self._wanted.setdefault(node.id, [])
        if band not in wanted:
            wanted.append(band)
        if in_place:
            self._claims.setdefault(node.id, []).append(band)

    def paint(self) -> None:
        versions = []
        for node in reversed(self._graph.nodes):
            for band, in_place in self._versions(node):
                if not in_place:
                    self.copies[node.id, band] = self._patch.new_id()
                for child in node.children:
                    self.want(child, band, in_place=in_place)
                versions.append((node, band, in_place))
            for aspect in node.aspects:
                self._owners[aspect.id()] = node.id
        for node, band, in_place in versions:
            if in_place:
                self._change(node, band)
            else:
                self._copy(node, band)
        for layer_id, added in sorted(self._layers.items()):
            self._extend_layer(layer_id, added)

    def _versions(self, node: Node) -> list[tuple[str, bool]]:
        """The bands that the node must be given, and which of them takes the original."""
        wanted = self._wanted.get(node.id, [])
        if node.shown in wanted and node.shareable:
            return [(band, False) for band in wanted if band != node.shown]
        claims = self._claims.get(node.id)
        keeper = claims[0] if claims and len(claims) >= node.holders else None
        return [(band, band == keeper) for band in wanted]

    def _copied_children(self, node: Node, band: str) -> dict[int, int]:
        copies = self.copies
        return {
            child.id: copies[child.id, band]
            for child in node.children
            if (child.id, band) in copies
        }

    def _change(self, node: Node, band: str) -> None:
        patch = self._patch
        if self.copies and (changes := self._copied_children(node, band)):
            patch.rewrite(node.id, with_references(patch.text(node.id), changes))
        if not node.painted:
            return
        if band == UNCOLOURED:
            for styled_item in node.styled_items:
                if self._styles.band(styled_item) != UNCOLOURED:
                    patch.remove(styled_item.id())
            return
        for colour_map in node.colour_maps:
            patch.remove(colour_map.id())
        if not node.styled_items:
            self._add_style(node.id, band)
        for styled_item in node.styled_items:
            style = f"({self._styles.reference(band)})".encode("ascii")
            styled_id = styled_item.id()
            patch.rewrite(styled_id, with_argument(patch.text(styled_id), 1, style))

    def _copy(self, node: Node, band: str) -> None:
        version = self.copies[node.id, band]
        changes = {node.id: version, **self._copied_children(node, band)}
        if (owner := self._owners.get(node.id)) and (owner, band) in self.copies:
            changes[owner] = self.copies[owner, band]
        # A representation belongs to one shape only, so an axis is copied with the body.
        for representation in map(self._graph.described, node.unpainted_representations):
            changes[representation.id] = self._patch.new_id()
            self._add_copy(representation, {representation.id: changes[representation.id]})
        self._add_copy(node, changes)
        if node.painted and band != UNCOLOURED:
            self._add_style(version, band)

    def _add_copy(self, node: Node, changes: dict[int, int]) -> None:
        self._patch.copy(node.id, changes)
        for layer in node.layers:
            self._layers.setdefault(layer.id(), []).append(changes[node.id])

    def _add_style(self, item_id: int, band: str) -> None:
        self._patch.add(f"IFCSTYLEDITEM(#{item_id},({self._styles.reference(band)}),$)")

    def _extend_layer(self, layer_id: int, added: list[int]) -> None:
        written = self._patch.text(layer_id)
        listed = argument(written, 2).strip()
        opened = listed[: listed.rfind(b")")] if b")" in listed else b"(" + listed
        extended = opened + b"".join(b",#%d" % found for found in added) + b")"
        self._patch.rewrite(layer_id, with_argument(written, 2, extended))
