"""The steel under a loaded product, where no frame tells."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from msgspec import Struct
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ifccheck.geometry.affine import Points
from ifccheck.model.body import Vector
from ifccheck.model.element import Element
from ifccheck.model.inputs import Load
from ifccheck.model.member import Member

_BESIDE = 300.0  # mm: an edge beam or a girt lies no farther from what it carries, in plan
_SPAN = 3000.0  # mm: half a long span, within which a load between beams finds one
_BELOW = 1000.0  # mm: a pedestal, a joist and half a girder, down to the girder's axis
_HANGER = 3000.0  # mm: a hoist, a duct or a ceiling hangs no farther under a beam
_UPRIGHT = 0.86  # slope: a steeper member is a column
# These hang from nothing, and stand on no tall legs.
_BUILT = ("IfcSlab", "IfcRoof", "IfcWall", "IfcFooting", "IfcPile", "IfcSpace", "IfcColumn")


class Bearing(Struct, frozen=True, eq=False):
    """The `loads` on a product of this `area` (mm²) and `length` (mm), and the steel under it.

    It is `direct` if the product lies on that steel, and is not just near it.
    """

    loads: Sequence[Load]
    area: float
    length: float
    members: Sequence[Member]
    plan: BaseGeometry | None = None
    direct: bool = False


class Steel:
    """The members that are checked, indexed in plan. `floors` are the storeys' heights."""

    def __init__(self, members: Iterable[Member], floors: Iterable[float]) -> None:
        self.members = [member for member in members if member.identity.skip is None]
        self._placed = [member for member in self.members if line_of(member)]
        ends = np.array([line_of(member) for member in self._placed], dtype=float).reshape(-1, 2, 3)
        self._low, self._high = ends[:, :, 2].min(axis=1), ends[:, :, 2].max(axis=1)
        self._upright = np.array([is_upright(member) for member in self._placed], dtype=bool)
        self._tree = shapely.STRtree(hulls(ends))
        self._floors = list(floors)
        self._ground = min(self._low[self._upright].tolist(), default=-math.inf)

    def at_level(self, elevation: float) -> list[Member]:
        """The beams at a storey's level, and the columns under it."""
        beams = ~self._upright & (np.abs(self._high - elevation) <= _BELOW)
        columns = self._upright & (self._low < elevation - _BELOW)
        return [self._placed[index] for index in np.flatnonzero(beams | columns).tolist()]

    def bearing(self, product: Element, loads: Sequence[Load] = ()) -> Bearing:
        """What is under a body; with none that can be read, it may be anywhere in its storey."""
        mesh = product.body.mesh
        if mesh is None or not len(mesh.triangles) or not np.isfinite(mesh.vertices).all():
            there = [member for member in self.members if member.element.storey == product.storey]
            return Bearing(loads, np.inf, np.inf, there or self.members)
        corners = mesh.vertices[mesh.triangles]
        faces = hulls(corners)
        plan = shapely.union_all(faces[shapely.area(faces) > 1], grid_size=0.01)
        plan = plan or shapely.MultiPoint(mesh.vertices[:, :2]).convex_hull
        sides = np.linalg.norm(np.cross(*(corners[:, 1:] - corners[:, :1]).swapaxes(0, 1)), axis=1)
        sizes = np.ptp(mesh.vertices, axis=0)
        standing = plan.area < sides.sum() / 16
        bottom, head = mesh.vertices[:, 2].min(), mesh.vertices[:, 2].max()
        blown = any(load.action == "wind" for load in loads)
        top = bottom + _BESIDE if standing and not blown and sizes[2] > _BELOW else head
        level = (self._high >= bottom - _BELOW) & (self._low <= top + _BESIDE)
        # A column that only stands in a slab on the ground, or on one, takes none of its load.
        columns = self._low < (top if standing and blown else bottom - _BELOW)
        wanted = np.where(self._upright, columns, level)
        near = self._near(plan, wanted)
        direct = bool(self._within(plan, _BESIDE, wanted & level).size)
        if not direct:
            near = np.union1d(near, self._farther(product, plan, bottom, head, near))
        return Bearing(
            loads,
            float(sides.sum() / 4 if standing else plan.area),
            float(np.hypot(*sizes[:2])),
            [self._placed[index] for index in near.tolist()],
            plan,
            direct,
        )

    def _farther(
        self,
        product: Element,
        plan: BaseGeometry,
        bottom: float,
        top: float,
        near: NDArray[np.intp],
    ) -> NDArray[np.intp]:
        """The nearest level of beams that a product may be raised on, and that it may hang from."""
        beams, built = ~self._upright, product.ifc_class.startswith(_BUILT)
        found = near[:0]
        if bottom <= self._ground + _BESIDE:
            return found
        if not beams[near].any():
            lowest = bottom - 2 * _BELOW if built else -math.inf
            under = self._near(plan, beams & (self._high < bottom) & (self._high >= lowest))
            found = under[self._high[under] >= self._high[under].max(initial=-math.inf) - _BELOW]
        if built or any(abs(bottom - floor) <= _BESIDE for floor in self._floors):
            return found
        over = self._near(plan, beams & (self._high > bottom) & (self._low <= top + _HANGER))
        nearest = self._low[over] <= self._low[over].min(initial=math.inf) + _BELOW
        return np.union1d(found, over[nearest])

    def _near(self, plan: BaseGeometry, wanted: NDArray[np.bool_]) -> NDArray[np.intp]:
        """Those by it in plan or, with none, those between which it lies."""
        beside = self._within(plan, _BESIDE, wanted)
        return beside if beside.size else self._within(plan, _SPAN, wanted)

    def _within(
        self, plan: BaseGeometry, reach: float, wanted: NDArray[np.bool_]
    ) -> NDArray[np.intp]:
        near = self._tree.query(plan, "dwithin", reach)
        return np.sort(near[wanted[near]])


def hulls(points: Points) -> NDArray[np.object_]:
    """In plan, the shape that each row of points spans: a point, a line or a triangle."""
    return np.asarray(shapely.convex_hull(shapely.multipoints(points[:, :, :2])))


def line_of(member: Member) -> tuple[Vector, Vector] | None:
    body = member.element.body
    return (body.axis.start, body.axis.end) if body.axis else body.drawn


def slope_of(member: Member) -> float:
    """Its rise over its length."""
    line = line_of(member)
    return abs(line[1][2] - line[0][2]) / (math.dist(*line) or 1.0) if line else 0.0


def is_upright(member: Member) -> bool:
    return slope_of(member) > _UPRIGHT
