"""The line a member was drawn on, and whether its body follows it."""

from collections.abc import Sequence
from math import acos, degrees, dist, hypot

from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.messages import _
from ifccheck.geometry.affine import Affine, apply, compose, cross, dot, minus, moved, unit
from ifccheck.geometry.form import CAMBER
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.curves import Path, curve_points, path_bow, path_length
from ifccheck.ifc.shapes.faults import endless
from ifccheck.ifc.shapes.items import Items
from ifccheck.model.body import Axis, Vector

_SKEW = 0.99985  # cosine of 1°
_OFFSET = 300.0  # mm, beyond the section itself, by which a member may be set off its line


class Drawn(Struct, frozen=True, gc=False):
    """A drawn line in the world; a curved one has no `direction`."""

    ends: tuple[Vector, Vector]
    length: float
    direction: Vector | None


def read_drawn(line: Entity, placement: Affine, space: Coordinates, reader: Items) -> Drawn | None:
    """An 'Axis' representation; None if it is only a point, as a column's is in plan."""
    path = _path(line.get_argument(3), placement, space, reader)
    length = dist(*path) if len(path) == 2 else path_length(path)
    if length < 1e-3:
        return None
    curved = len(path) > 2 and path_bow(path) > CAMBER * length
    return Drawn((path[0], path[-1]), length, None if curved else unit(minus(path[-1], path[0])))


def _path(items: Sequence[Entity], frame: Affine, space: Coordinates, reader: Items) -> Path:
    for _level in range(limits.NESTING):
        if len(items) != 1:
            break
        kind = items[0].is_a()
        if kind == "IfcMappedItem":
            inner, items = reader.mapping(items[0])
            frame = compose(frame, inner)
        elif kind in ("IfcGeometricCurveSet", "IfcGeometricSet"):
            items = items[0].get_argument(0)
        else:
            break
    else:
        raise endless(items[0])
    path: Path = []
    for item in items:
        kind = item.is_a()
        if kind == "IfcEdge":
            path += [space.point(item.get_argument(end).get_argument(0)) for end in (0, 1)]
        elif kind == "IfcPolyline" or item.is_a("IfcBoundedCurve") or item.is_a("IfcConic"):
            path += curve_points(item, space)
    return [apply(frame, point) for point in path]


def disagreement(axis: Axis, start: Vector, end: Vector, extent: float) -> str | None:
    """A warning if the body runs another way than its drawn line, or lies somewhere else."""
    run, line = minus(axis.end, axis.start), unit(minus(end, start))
    length = hypot(*run)
    cosine = abs(dot(run, line)) / length
    if cosine < _SKEW:
        return _(
            "The body lies at {angle:.1f}° to the axis that the member was drawn on. "
            "Check the export.",
            angle=degrees(acos(cosine)),
        )
    if max(dist(axis.start, start), dist(axis.end, end)) < _OFFSET:
        return None
    middle = minus(moved(axis.start, run, 0.5), start)
    along = dot(middle, line)
    apart = hypot(hypot(*cross(middle, line)), max(-along, along - dist(start, end), 0.0))
    if apart > extent + _OFFSET:
        return _(
            "The body lies {distance:.0f} mm from the axis that the member was drawn on. "
            "Check the export.",
            distance=apart,
        )
    return None
