"""Where products are: chains of local, grid and linear placements."""

from itertools import pairwise, product
from math import hypot

from ifccheck.base import limits
from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.affine import (
    IDENTITY,
    Affine,
    X,
    Z,
    across,
    compose,
    cross,
    minus,
    moved,
    unit,
)
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.curves import Path, curve_points
from ifccheck.ifc.shapes.faults import MALFORMED, endless, malformed, not_finite, unsupported
from ifccheck.model.body import Vector


class Placements:
    """Resolves IfcObjectPlacements, remembering those that others are placed in."""

    def __init__(self, space: Coordinates) -> None:
        self._space = space
        self._parents: dict[int, Affine] = {}

    def world(self, placement: Entity | None) -> Affine:
        """The map from a placement's coordinates to the world's."""
        chain: list[tuple[int, Affine]] = []
        world = IDENTITY
        while placement is not None:
            try:
                key = placement.id()
                if key in self._parents:
                    world = self._parents[key]
                    break
                if len(chain) > limits.PLACEMENT_CHAIN:
                    raise endless(placement)
                parent, frame = self._step(placement)
            except MALFORMED:
                raise malformed(placement) from None
            chain.append((key, frame))
            placement = parent
        while chain:
            key, frame = chain.pop()
            world = compose(world, frame)
            if chain:
                self._parents[key] = world
        return world

    def _step(self, placement: Entity) -> tuple[Entity | None, Affine]:
        """The placement that this one is relative to, and its frame there."""
        kind, get = placement.is_a(), placement.get_argument
        if kind == "IfcLocalPlacement":
            relative = get(1)
            if relative is None:
                raise malformed(placement)
            return get(0), self._space.own_frame(relative)
        if kind == "IfcGridPlacement":
            return self._on_grid(placement)
        if kind == "IfcLinearPlacement" and placement.CartesianPosition is not None:
            return get(0), self._space.frame(placement.CartesianPosition)
        raise unsupported(placement)

    def _on_grid(self, placement: Entity) -> tuple[Entity | None, Affine]:
        location, reference = placement.PlacementLocation, placement.PlacementRefDirection
        origin = self._intersection(location)
        if reference is None:
            towards = X
        elif reference.is_a() == "IfcDirection":
            towards = self._space.direction(reference)
        else:
            towards = minus(self._intersection(reference), origin)
        x = across(towards, Z)
        if x is None:
            raise malformed(placement)
        axis = location.IntersectingAxes[0]
        grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
        return grid.ObjectPlacement, (x, cross(Z, x), Z, origin)

    def _intersection(self, intersection: Entity) -> Vector:
        offsets = [each * self._space.length_factor for each in intersection.OffsetDistances or ()]
        if not hypot(*offsets) < FARTHEST:
            raise not_finite(intersection)
        offsets += [0.0] * 3
        first, second = (
            _offset_segments(self._axis_points(axis), offset)
            for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False)
        )
        # Grid lines need not be drawn long enough to meet: take the crossing least beyond them.
        crossings = []
        for (p, u), (q, v) in product(first, second):
            if abs(skew := cross(u, v)[2]) > 1e-9:
                s, t = cross(minus(q, p), v)[2] / skew, cross(minus(q, p), u)[2] / skew
                crossings.append((max(-s, s - 1, 0) + max(-t, t - 1, 0), moved(p, u, s)))
        x, y, _ = min(crossings)[1]
        return x, y, offsets[2]

    def _axis_points(self, axis: Entity) -> Path:
        curve = axis.AxisCurve
        if curve.is_a() == "IfcLine":
            origin = self._space.point(curve.Pnt)
            points = [origin, moved(origin, self._space.direction(curve.Dir.Orientation), 1e3)]
        else:
            points = curve_points(curve, self._space)
        return points if axis.SameSense is not False else points[::-1]


def _offset_segments(points: Path, offset: float) -> list[tuple[Vector, Vector]]:
    """Each segment's start and run, moved to its left by `offset`."""
    runs = [(p, minus(q, p)) for p, q in pairwise(points[:500]) if p != q]
    return [(moved(p, unit(cross(Z, run)), offset), run) for p, run in runs]
