"""The walls, footings and slabs that hold a member, which are read only when one is asked for."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct

from ifccheck.analysis.bearing import bears
from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Piece
from ifccheck.model.body import Mesh, Vector
from ifccheck.model.element import Surrounding

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


class Bearing(Struct, frozen=True):
    """A solid that meets a chain from `start` to `end`. If not `sure`, it may be a partition.

    One that is not `tight` stops short of the chain, by more than a bed of mortar.
    """

    start: float
    end: float
    label: str
    sure: bool = True
    tight: bool = True
    wall: bool = False

    def holds_end(self, place: float) -> bool:
        return (self.sure or self.tight) and self.start - tol.AT_END < place < self.end + tol.AT_END


class _Solid(Struct, frozen=True, eq=False):
    surrounding: Surrounding
    corners: Array
    sure: bool


class Concrete:
    """`outlines` gives every solid by its corners; `mesh` gives one in full, by its entity id."""

    def __init__(
        self, outlines: Callable[[], Sequence[Surrounding]], mesh: Callable[[int], Mesh | None]
    ) -> None:
        self._read, self._mesh = outlines, mesh
        self._solid = cache(self._faces)
        self._plans: dict[_Solid, BaseGeometry] = {}

    def under(self, piece: Piece) -> Iterator[Bearing]:
        """The walls and footings that a piece which is not upright lies on, or is set into."""
        if not self._outlines[0]:
            return
        start, end = piece.start - tol.CUTBACK, piece.end + tol.CUTBACK
        ends = np.array([piece.point(start), piece.point(end)])
        half = piece.line.depth / 2
        for solid in self._near(ends, half + tol.GROUT, but="slab"):
            for first, last in self._crossed(solid, ends):
                middle = ends[0] + (ends[1] - ends[0]) * (first + last) / 2
                underside, (bottom, top) = middle[2] - half, _heights(solid, middle)
                if bottom < underside - tol.GAP and top > underside - tol.GROUT:
                    near, far = (start + share * (end - start) for share in (first, last))
                    label, wall = solid.surrounding.element.label, solid.surrounding.kind == "wall"
                    tight = not wall or top > underside - tol.BEDDING
                    yield Bearing(near, far, label, solid.sure, tight, wall)

    def around(self, piece: Piece) -> Iterator[Bearing]:
        """The slabs and footings that an upright piece passes through, or stands on."""
        ends = np.array([piece.point(piece.start), piece.point(piece.end)])
        for solid in self._near(ends, tol.SLAB_EDGE, but="wall"):
            bottom, top = _heights(solid, ends.mean(axis=0))
            if top - bottom < tol.THINNEST_SLAB:
                continue
            width = np.ptp(solid.corners[:, :, :2], axis=(0, 1)).max()
            if solid.surrounding.kind == "slab" and width < tol.OVERHANG:
                continue  # A collar or a landing, which the column itself holds.
            first, last = sorted((z - ends[0, 2]) / piece.along[2] for z in (bottom, top))
            middle = piece.start + (first + last) / 2
            if self._distance(solid, piece.point(middle)) < tol.SLAB_EDGE:
                yield Bearing(
                    piece.start + first, piece.start + last, solid.surrounding.element.label
                )

    def touches(self, point: Vector) -> bool:
        """Whether a column's foot is on a solid, or in it."""
        near = self._near(np.array([point]), tol.GROUT)
        return any(self._distance(solid, point) < tol.GAP for solid in near)

    def _near(self, points: Array, distance: float, but: str = "") -> list[_Solid]:
        outlines, low, high = self._outlines
        if not outlines:
            return []
        meet = (low <= points.max(axis=0) + distance) & (high >= points.min(axis=0) - distance)
        near = (outlines[index] for index in np.flatnonzero(meet.all(axis=1)).tolist())
        return [solid for one in near if one.kind != but and (solid := self._solid(one))]

    @cached_property
    def _outlines(self) -> tuple[list[Surrounding], Array, Array]:
        """Those that can hold anything, and the boxes round them."""
        shaped = ((one, one.element.body.mesh) for one in self._read() if bears(one) != "no")
        points = {one: mesh.vertices for one, mesh in shaped if mesh}
        low = np.array([corners.min(axis=0) for corners in points.values()])
        return list(points), low, np.array([corners.max(axis=0) for corners in points.values()])

    def _faces(self, one: Surrounding) -> _Solid | None:
        """The faces that are seen from above or below."""
        mesh = self._mesh(one.element.entity_id)
        if mesh is None or not np.isfinite(mesh.vertices).all():
            return None
        corners = mesh.vertices[mesh.triangles]
        corners = corners[abs(_normals(corners)[:, 2]) > 1.0]
        return _Solid(one, corners, bears(one) == "yes") if len(corners) else None

    def _plan(self, solid: _Solid) -> "BaseGeometry":
        import shapely

        if solid not in self._plans:
            faces = shapely.polygons(solid.corners[:, :, :2])
            self._plans[solid] = shapely.union_all(faces, grid_size=0.01)
        return self._plans[solid]

    def _distance(self, solid: _Solid, point: Sequence[float]) -> float:
        import shapely

        return float(self._plan(solid).distance(shapely.Point(point[:2])))

    def _crossed(self, solid: _Solid, ends: Array) -> Iterator[tuple[float, float]]:
        """The stretches of a line that lie over a solid, as shares of the line."""
        import shapely

        line, plan = shapely.LineString(ends[:, :2]), self._plan(solid)
        if plan.buffer(-tol.THINNEST_WALL / 2).is_empty:
            return
        for part in shapely.get_parts(line.intersection(plan)):
            if part.length:
                corners = shapely.points(shapely.get_coordinates(part))
                shares = shapely.line_locate_point(line, corners, normalized=True)
                yield float(np.min(shares)), float(np.max(shares))


def _normals(corners: Array) -> Array:
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])


def _heights(solid: _Solid, point: Array) -> tuple[float, float]:
    """The solid's underside and top at a place in plan; beside it, those of the whole."""
    arms = solid.corners[:, :, :2] - point[:2]
    after, before = np.roll(arms, -1, axis=1), np.roll(arms, 1, axis=1)
    weights = after[:, :, 0] * before[:, :, 1] - after[:, :, 1] * before[:, :, 0]
    weights /= weights.sum(axis=1, keepdims=True)
    over = (weights > -1e-6).all(axis=1)
    heights = (weights * solid.corners[:, :, 2]).sum(axis=1)[over]
    if len(heights) < 2:
        heights = solid.corners[:, :, 2]
    return float(heights.min()), float(heights.max())
