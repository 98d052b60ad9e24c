"""Representation items as pieces of solid."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec.structs import replace

from ifccheck.base import limits
from ifccheck.geometry import outlines
from ifccheck.geometry.affine import IDENTITY, Affine, X, Y, Z, compose, dot, moved, scaled
from ifccheck.geometry.classify import classify
from ifccheck.geometry.polyhedron import from_triangles, swept
from ifccheck.geometry.rings import nested
from ifccheck.geometry.solid import Extrusion, Piece, Plane
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes import faces, sweeps
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.curves import curve_points
from ifccheck.ifc.shapes.faults import MALFORMED, endless, malformed, unsupported
from ifccheck.ifc.shapes.kernel import item_mesh
from ifccheck.ifc.shapes.profiles import Profiles

_SWEEPS: dict[str, Callable[[Entity, Coordinates, Profiles], Piece]] = {
    "IfcExtrudedAreaSolid": sweeps.extruded,
    "IfcExtrudedAreaSolidTapered": sweeps.tapered,
    "IfcRevolvedAreaSolid": sweeps.revolved,
    "IfcSweptDiskSolid": sweeps.swept_disk,
    "IfcSweptDiskSolidPolygonal": sweeps.swept_disk,
    "IfcSurfaceCurveSweptAreaSolid": sweeps.swept_area,
    "IfcFixedReferenceSweptAreaSolid": sweeps.swept_area,
}
_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")
_HALF_SPACES = ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace")
_FACETED = (
    "IfcFacetedBrep",
    "IfcFacetedBrepWithVoids",
    "IfcShellBasedSurfaceModel",
    "IfcFaceBasedSurfaceModel",
)
_TESSELLATED = ("IfcTriangulatedFaceSet", "IfcTriangulatedIrregularNetwork", "IfcPolygonalFaceSet")
_NO_VOLUME = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral")

_MOST_ITEMS = 5_000  # in one body, counting a shared item each time that it is used
_UNBOUNDED = 1e6  # mm that stand for the endless height of a bounded half-space


class Items:
    """Reads representation items."""

    def __init__(self, space: Coordinates, profiles: Profiles) -> None:
        self._space = space
        self._profiles = profiles
        self._count = 0

    def pieces(self, items: Sequence[Entity]) -> list[Piece]:
        """The solids of one representation."""
        self._count = 0
        return [piece for item in items for piece in self._item(item, 0)]

    def mapping(self, item: Entity) -> tuple[Affine, Sequence[Entity]]:
        """Where an IfcMappedItem puts its source, and the source's items."""
        try:
            source = item.get_argument(0)
            target = self._space.operator(item.get_argument(1))
            items = source.get_argument(1).get_argument(3)
            if not items or not isinstance(items, tuple):
                raise malformed(source)
            return compose(target, self._space.frame(source.get_argument(0))), items
        except MALFORMED:
            raise malformed(item) from None

    def _item(self, item: Entity, depth: int) -> list[Piece]:
        kind = item.is_a()
        self._count += 1
        if depth > limits.NESTING or self._count > _MOST_ITEMS:
            raise endless(item)
        try:
            if kind in _SWEEPS:
                return [_SWEEPS[kind](item, self._space, self._profiles)]
            if kind == "IfcMappedItem":
                frame, items = self.mapping(item)
                inner = [piece for each in items for piece in self._item(each, depth + 1)]
                return inner if frame is IDENTITY else [piece.mapped(frame) for piece in inner]
            if kind in _BOOLEANS:
                return self._boolean(item, depth)
            if kind == "IfcCsgSolid":
                return self._item(item.get_argument(0), depth + 1)
            return self._primitive(item, kind)
        except MALFORMED:
            raise malformed(item) from None

    def _primitive(self, item: Entity, kind: str) -> list[Piece]:
        space = self._space
        if kind in _TESSELLATED:
            return [Piece(faces.tessellated(item, space.length_factor))]
        if kind in _FACETED and (solid := faces.faceted(item, space.length_factor)):
            return [Piece(solid)]
        if kind in ("IfcBlock", "IfcRightCircularCylinder"):
            return [self._block_or_cylinder(item)]
        if any(item.is_a(other) for other in _NO_VOLUME):
            return []
        if not (kind in _FACETED or item.is_a("IfcSolidModel") or item.is_a("IfcCsgPrimitive3D")):
            raise unsupported(item)
        mesh = item_mesh(item, space.length_factor)
        return [Piece(from_triangles(mesh.vertices, mesh.triangles.astype(np.intp)))]

    def _block_or_cylinder(self, item: Entity) -> Piece:
        size = self._space.size
        if item.is_a() == "IfcBlock":
            b, d, height = size(item, 1), size(item, 2), size(item, 3)
            region, centre = outlines.rectangle(d, b), (b / 2, d / 2, 0.0)
        else:
            height, d = size(item, 1), 2 * size(item, 2)
            region, centre = outlines.ellipse(d, d), (0.0, 0.0, 0.0)
        section, frame = classify([region])
        position = compose(
            self._space.frame(item.get_argument(0)), (X, Y, scaled(Z, height), centre)
        )
        return Piece(Extrusion(section, compose(position, frame)))

    def _boolean(self, item: Entity, depth: int) -> list[Piece]:
        # A much-cut member is a long chain of first operands, so that side is not recursed into.
        steps = []
        while item.is_a() in _BOOLEANS:
            self._count += 1
            if self._count > _MOST_ITEMS:
                raise endless(item)
            if item.get_argument(1) is None or item.get_argument(2) is None:
                raise malformed(item)
            steps.append((item.get_argument(0), item.get_argument(2)))
            item = item.get_argument(1)
        pieces = self._item(item, depth + 1)
        for operator, operand in reversed(steps):
            pieces = self._operate(pieces, operator, operand, depth)
        return pieces

    def _operate(
        self, pieces: list[Piece], operator: str, operand: Entity, depth: int
    ) -> list[Piece]:
        kind = operand.is_a()
        if kind in _HALF_SPACES and operator != "UNION":
            plane = self._plane(operand, keep_inside=operator == "INTERSECTION")
            return [replace(piece, planes=(*piece.planes, plane)) for piece in pieces]
        if kind == "IfcPolygonalBoundedHalfSpace":
            others = [self._bounded_half_space(operand)]
        else:
            others = self._item(operand, depth + 1)
        if operator == "UNION":
            return pieces + others
        if operator == "DIFFERENCE":
            return [piece.without(others) for piece in pieces]
        if operator != "INTERSECTION":
            raise ValueError(operator)
        # What two solids share is the first, less the part of it that lies outside the second.
        return [piece.without([Piece(piece.shape).without(others)]) for piece in pieces]

    def _plane(self, half_space: Entity, *, keep_inside: bool) -> Plane:
        surface, agrees = half_space.get_argument(0), half_space.get_argument(1)
        if surface is None or surface.get_argument(0) is None or not isinstance(agrees, bool):
            raise malformed(half_space)
        if surface.is_a() != "IfcPlane":
            raise unsupported(surface)
        _, _, normal, origin = self._space.frame(surface.get_argument(0))
        # With AgreementFlag set, the normal points away from the half-space's material.
        if agrees != keep_inside:
            normal = scaled(normal, -1.0)
        return normal, dot(normal, origin)

    def _bounded_half_space(self, half_space: Entity) -> Piece:
        x, y, z, origin = self._space.frame(half_space.get_argument(2))
        boundary = curve_points(half_space.get_argument(3), self._space)
        (region,) = nested([tuple((u, v) for u, v, _ in boundary)])
        ends = [(x, y, z, moved(origin, z, height)) for height in (-_UNBOUNDED, _UNBOUNDED)]
        return Piece(swept(region, ends), (self._plane(half_space, keep_inside=True),))
