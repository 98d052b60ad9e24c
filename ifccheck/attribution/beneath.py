"""The steel under a loaded product, where no frame tells, and whether it has that load already."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache

import numpy as np
import shapely
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.geometry.affine import Points
from ifccheck.model.body import Mesh, Vector
from ifccheck.model.inputs import Load
from ifccheck.model.member import Member
from nbr8800.actions import ACTIONS

_BESIDE = 300.0  # mm: an edge beam or a girt lies no farther from what it carries, in plan
_SPAN = 3000.0  # mm: half a long span, within which a load between beams finds one
_BELOW = 1000.0  # mm: a pedestal, a joist and half a girder, down to the girder's axis
_UPRIGHT = 0.86  # slope: a steeper member is a column
_SAME_LOAD = 0.95  # share: a slab's outline and its beams' tributary widths agree no better


class Bearing(Struct, frozen=True, eq=False):
    """The `loads` on a product of this `area` (mm²) and `length` (mm), and the steel under it."""

    loads: Sequence[Load]
    area: float
    length: float
    members: Sequence[Member]

    def total(self, kind: str) -> float:
        """In N, of one kind of action."""
        return sum(
            abs(load.area) * self.area + abs(load.line) * self.length + _concentrated(load)
            for load in self.loads
            if _kind(load) == kind
        )


class Steel:
    """The members that are checked, indexed in plan."""

    def __init__(self, members: Iterable[Member]) -> None:
        self.members = [member for member in members if member.identity.skip is None]
        self._placed = [member for member in self.members if _line(member)]
        ends = np.array([_line(member) for member in self._placed], dtype=float).reshape(-1, 2, 3)
        self._low, self._high = ends[:, :, 2].min(axis=1), ends[:, :, 2].max(axis=1)
        self._upright = np.array([_is_upright(member) for member in self._placed], dtype=bool)
        self._tree = shapely.STRtree(_hulls(ends))

    def at_level(self, elevation: float) -> list[Member]:
        """The beams at a storey's level, and the columns under it."""
        beams = ~self._upright & (np.abs(self._high - elevation) <= _BELOW)
        columns = self._upright & (self._low < elevation - _BELOW)
        return [self._placed[index] for index in np.flatnonzero(beams | columns).tolist()]

    def bearing(self, mesh: Mesh | None, loads: Sequence[Load], storey: str | None) -> Bearing:
        """What is under a body; with none that can be read, it may be anywhere in its storey."""
        if mesh is None or not len(mesh.triangles) or not np.isfinite(mesh.vertices).all():
            there = [member for member in self.members if member.element.storey == storey]
            return Bearing(loads, np.inf, np.inf, there or self.members)
        corners = mesh.vertices[mesh.triangles]
        faces = _hulls(corners)
        plan = shapely.union_all(faces[shapely.area(faces) > 1], grid_size=0.01)
        plan = plan or shapely.MultiPoint(mesh.vertices[:, :2]).convex_hull
        sides = np.linalg.norm(np.cross(*(corners[:, 1:] - corners[:, :1]).swapaxes(0, 1)), axis=1)
        sizes = np.ptp(mesh.vertices, axis=0)
        standing = plan.area < sides.sum() / 16
        bottom, top = mesh.vertices[:, 2].min(), mesh.vertices[:, 2].max()
        blown = any(load.action == "wind" for load in loads)
        if standing and not blown and sizes[2] > _BELOW:
            top = bottom + _BESIDE
        level = (self._high >= bottom - _BELOW) & (self._low <= top + _BESIDE)
        # A column that only stands in a slab on the ground, or on one, takes none of its load.
        columns = self._low < (top if standing and blown else bottom - _BELOW)
        wanted = np.where(self._upright, columns, level)
        for reach in (_BESIDE, _SPAN):
            near = self._tree.query(plan, "dwithin", reach)
            if len(near := np.sort(near[wanted[near]])):
                break
        return Bearing(
            loads,
            float(sides.sum() / 4 if standing else plan.area),
            float(np.hypot(*sizes[:2])),
            [self._placed[index] for index in near.tolist()],
        )


def stands_for(bearings: Sequence[Bearing]) -> Callable[[Bearing, Member], bool]:
    """A test of whether a member's own loads plainly include those of a product over it.

    They do if it has as much per area; or if the beams there, or the columns, have as much in all.
    """
    over: dict[Member, list[Bearing]] = {}
    for bearing in bearings:
        for member in bearing.members:
            over.setdefault(member, []).append(bearing)

    @cache
    def is_borne(bearing: Bearing, kind: str, upright: bool) -> bool:
        own = [member for member in bearing.members if _is_upright(member) == upright]
        beside = {other for member in own for other in over[member]}
        under = {m for other in beside for m in other.members if _is_upright(m) == upright}
        spread = any(load.area or load.line for other in beside for load in other.loads)
        given = sum(_total(member, kind, spread) for member in under)
        return bool(own) and given >= _SAME_LOAD * sum(other.total(kind) for other in beside)

    def test(bearing: Bearing, member: Member) -> bool:
        return bool(bearing.loads) and all(
            _has_pressure(member, over[member], kind)
            or is_borne(bearing, kind, False)
            or (_is_upright(member) and is_borne(bearing, kind, True))
            for kind in set(map(_kind, bearing.loads))
        )

    return test


def _hulls(points: Points) -> NDArray[np.object_]:
    """In plan, the shape that each row of points spans: a point, a line or a triangle."""
    return np.asarray(shapely.convex_hull(shapely.multipoints(points[:, :, :2])))


def _has_pressure(member: Member, over: Sequence[Bearing], kind: str) -> bool:
    loads = [[load for load in one.loads if _kind(load) == kind] for one in over]
    if any(load.line or _concentrated(load) for found in loads for load in found):
        return False
    own = sum(abs(load.area) for load in member.inputs.loads if _kind(load) == kind)
    return own >= _SAME_LOAD * max(sum(abs(load.area) for load in found) for found in loads)


def _total(member: Member, kind: str, spread: bool) -> float:
    """Under a `spread` load, a girder's point loads are its joists' again."""
    width, length = member.inputs.design.get("TributaryWidth"), member.length or 0.0
    loads = [load for load in member.inputs.loads if _kind(load) == kind]
    concentrated = sum(map(_concentrated, loads))
    if _is_upright(member) or not spread:
        return concentrated
    gathered = width if isinstance(width, float) else 0.0
    return length * sum(abs(load.line + load.area * gathered) for load in loads)


def _concentrated(load: Load) -> float:
    return abs(load.axial) + sum(abs(force) for force, _at in load.points)


def _kind(load: Load) -> str:
    if load.action == "wind":
        return "wind"
    return "permanent" if ACTIONS[load.action].permanent else "variable"


def _line(member: Member) -> tuple[Vector, Vector] | None:
    body = member.element.body
    return (body.axis.start, body.axis.end) if body.axis else body.drawn


def _is_upright(member: Member) -> bool:
    line = _line(member)
    return bool(line and abs(line[1][2] - line[0][2]) > _UPRIGHT * math.dist(*line))
