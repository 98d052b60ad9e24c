"""Points, directions and the frames that they make, in mm."""

from math import hypot

from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.affine import (
    IDENTITY,
    Affine,
    X,
    Y,
    Z,
    across,
    any_across,
    cross,
    dot,
    scaled,
)
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.faults import MALFORMED, malformed, no_size, not_finite
from ifccheck.model.body import Vector


class Coordinates:
    """Reads one file's numbers; the factors take them to mm and radians."""

    def __init__(self, length_factor: float, angle_factor: float) -> None:
        self.length_factor = length_factor
        self.angle_factor = angle_factor
        self._frames: dict[int, Affine] = {}
        # By the ratios of the two directions: members run in few.
        self._turns: dict[tuple[object, object], tuple[Vector, Vector, Vector]] = {}

    def size(self, entity: Entity, index: int) -> float:
        """A length that must be positive."""
        size: float = entity.get_argument(index) * self.length_factor
        if not 1e-3 < size < FARTHEST:
            raise no_size(entity) if size <= 1e-3 else not_finite(entity)
        return size

    def point(self, entity: Entity) -> Vector:
        values, factor = entity.get_argument(0), self.length_factor
        x, y = values[0] * factor, values[1] * factor
        z = values[2] * factor if len(values) > 2 else 0.0
        if not hypot(x, y, z) < FARTHEST:
            raise not_finite(entity)
        return x, y, z

    def direction(self, entity: Entity) -> Vector:
        """An IfcDirection as a unit vector."""
        values = entity.get_argument(0)
        x, y, z = values if len(values) > 2 else (*values, 0.0)
        length = hypot(x, y, z)
        if not 1e-12 < length < FARTHEST:
            raise no_size(entity) if length <= 1e-12 else not_finite(entity)
        return x / length, y / length, z / length

    def frame(self, entity: Entity | None) -> Affine:
        """An IfcAxis2Placement2D or 3D; an absent one changes nothing."""
        if entity is None:
            return IDENTITY
        entity_id = entity.id()
        frame = self._frames.get(entity_id) or self.own_frame(entity)
        if entity_id:  # a typed value has none
            self._frames[entity_id] = frame
        return frame

    def own_frame(self, entity: Entity) -> Affine:
        """As `frame`, for one that is seldom shared and so not worth keeping."""
        try:
            get = entity.get_argument
            origin = self.point(get(0))
            if entity.is_a() == "IfcAxis2Placement2D":
                axis, reference = None, get(1)
            else:
                axis, reference = get(1), get(2)
            key = (
                None if axis is None else axis.get_argument(0),
                None if reference is None else reference.get_argument(0),
            )
            turn = self._turns.get(key)
            if turn is None:
                turn = self._turns[key] = self._turn(entity, axis, reference)
        except MALFORMED:
            raise malformed(entity) from None
        frame = (*turn, origin)
        return IDENTITY if frame == IDENTITY else frame

    def _turn(
        self, entity: Entity, axis: Entity | None, reference: Entity | None
    ) -> tuple[Vector, Vector, Vector]:
        z = Z if axis is None else self.direction(axis)
        x = X if reference is None else self.direction(reference)
        if abs(dot(x, z)) > 1e-12:
            square = across(x, z)
            if square is None and reference is not None:
                raise no_size(entity)
            x = square or any_across(z)
        return x, cross(z, x), z

    def operator(self, entity: Entity) -> Affine:
        """Any IfcCartesianTransformationOperator: it may scale, stretch and mirror."""
        kind, get = entity.is_a(), entity.get_argument
        solid = "3D" in kind
        try:
            first, second, third = get(0), get(1), get(4) if solid else None
            origin = self.point(get(2))
            scale = 1.0 if get(3) is None else get(3)
            scales = [scale] * 3 if solid else [scale, scale, 1.0]
            if kind.endswith("nonUniform"):
                others = (get(5), get(6)) if solid else (get(4), 1.0)
                scales[1:] = (scale if other is None else other for other in others)
            if first is second is third is None and scales == [1.0, 1.0, 1.0]:
                return (X, Y, Z, origin) if any(origin) else IDENTITY
            if not all(1e-9 < abs(each) < 1e9 for each in scales):
                raise no_size(entity)
            z = Z if third is None else self.direction(third)
            wanted = None if second is None else self.direction(second)
            if first is not None:
                x = across(self.direction(first), z)
            else:
                x = any_across(z) if solid or wanted is None else across(cross(wanted, z), z)
        except MALFORMED:
            raise malformed(entity) from None
        if x is None:
            raise no_size(entity)
        y = cross(z, x)
        if wanted is not None and dot(y, wanted) < 0:
            y = scaled(y, -1.0)
        return scaled(x, scales[0]), scaled(y, scales[1]), scaled(z, scales[2]), origin
