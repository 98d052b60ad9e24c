"""Gives each product its band's colour, and leaves the look of every other product alone.

Viewers ignore a second style on an item, so its style is replaced. An entity is changed in place
only if everything that holds it is being coloured too. Otherwise each band gets a shallow copy,
which shares the points, profiles and faces of the original.
"""

from collections.abc import Mapping, Sequence

from ifccheck.ifc.entity import File
from ifccheck.ifc.shapes.representations import parts_of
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
    roots = []
    for product_id, band in bands.items():
        product = file.by_id(product_id)
        found = list(graph.roots(product))
        if not found and product.is_a("IfcElement"):
            found = [root for part in parts_of(product) for root in graph.roots(part)]
        for holder_id, nodes in found:
            roots.append((holder_id, nodes, band))
            for node in nodes:
                painter.want(node, band, in_place=True)
    painter.paint()
    for holder_id, nodes, band in roots:
        painter.redirect(holder_id, nodes, band)
    painter.extend_layers()


class _Painter:
    def __init__(self, graph: ShapeGraph, patch: Patch, styles: Styles) -> None:
        self._graph, self._patch, self._styles = graph, patch, styles
        self._wanted: dict[int, list[str]] = {}
        self._claims: dict[int, list[str]] = {}
        # The id of the copy of each node and band that needs one; None until it is made.
        self._copies: dict[tuple[int, str], int | None] = {}
        self._layers: dict[int, list[int]] = {}

    def want(self, node: Node, band: str, *, in_place: bool) -> None:
        """Ask for `node` in a band, for a holder that is itself an original or a copy."""
        wanted = self._wanted.setdefault(node.id, [])
        if band not in wanted:
            wanted.append(band)
        if in_place:
            self._claims.setdefault(node.id, []).append(band)

    def paint(self) -> None:
        """Decide from the top down which band keeps each original, then change the originals."""
        kept = []
        for node in reversed(self._graph.nodes):
            wanted, claims = self._wanted.get(node.id, ()), self._claims.get(node.id)
            keeper = claims[0] if claims and len(claims) >= node.holders else None
            if node.shown in wanted and not node.is_part:
                wanted, keeper = [band for band in wanted if band != node.shown], None
            for band in wanted:
                if band == keeper:
                    kept.append((node, band))
                else:
                    self._copies[node.id, band] = None
                for child in node.children:
                    self.want(child, band, in_place=band == keeper)
        for node, band in kept:
            self._change(node, band)

    def redirect(self, holder_id: int, nodes: Sequence[Node], band: str) -> None:
        """Make an original entity hold the copies of those of its nodes that need one."""
        if self._copies and (changes := self._replacements(nodes, band, {})):
            self._patch.rewrite(holder_id, with_references(self._patch.text(holder_id), changes))

    def _replacements(
        self, nodes: Sequence[Node], band: str, holder: Mapping[int, int]
    ) -> dict[int, int]:
        """The copy to use in place of each node that needs one. `holder` gives its new id."""
        changes = {}
        for node in nodes:
            key = (node.id, band)
            if key in self._copies:
                made = self._copies[key] if node.shareable else None
                changes[node.id] = self._copies[key] = made or self._copy(node, band, holder)
        return changes

    def extend_layers(self) -> None:
        """Put each copy on the presentation layers of its original."""
        for layer_id, added in self._layers.items():
            written = self._patch.text(layer_id)
            listed = argument(written, 2).strip()
            opened = listed[: listed.rfind(b")")] if b")" in listed else b"(" + listed
            extended = opened + b"".join(b",#%d" % found for found in added) + b")"
            self._patch.rewrite(layer_id, with_argument(written, 2, extended))

    def _change(self, node: Node, band: str) -> None:
        patch = self._patch
        self.redirect(node.id, node.children, band)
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

    def _copy(self, node: Node, band: str, holder: Mapping[int, int]) -> int:
        """A shape aspect refers back to its holder, whose new id it therefore needs."""
        own = {node.id: self._patch.new_id()}
        changes = {**holder, **own, **self._replacements(node.children, band, own)}
        for representation in node.unpainted_representations:
            changes[representation.id()] = self._copy(
                self._graph.described(representation), band, {}
            )
        self._patch.copy(node.id, changes)
        for layer in node.layers:
            self._layers.setdefault(layer.id(), []).append(own[node.id])
        if node.painted and band != UNCOLOURED:
            self._add_style(own[node.id], band)
        return own[node.id]

    def _add_style(self, item_id: int, band: str) -> None:
        self._patch.add(f"IFCSTYLEDITEM(#{item_id},({self._styles.reference(band)}),$)")
