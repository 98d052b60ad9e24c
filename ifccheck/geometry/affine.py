"""Vectors and affine maps as plain tuples, which beat arrays at this size."""

from math import hypot

import numpy as np
from numpy.typing import NDArray

from ifccheck.model.body import Vector

Affine = tuple[Vector, Vector, Vector, Vector]
"""The images of the x, y and z unit vectors, then of the origin."""

Points = NDArray[np.float64]

X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
AXES = (X, Y, Z)
ORIGIN: Vector = (0.0, 0.0, 0.0)
IDENTITY: Affine = (X, Y, Z, ORIGIN)
SWAP_XY: Affine = (Y, X, Z, ORIGIN)
FLIP_Y: Affine = (X, (0.0, -1.0, 0.0), Z, ORIGIN)

_SQUARENESS = 1e-4


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def minus(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scaled(a: Vector, factor: float) -> Vector:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def moved(point: Vector, direction: Vector, amount: float) -> Vector:
    """`point` + `amount` · `direction`."""
    return (
        point[0] + direction[0] * amount,
        point[1] + direction[1] * amount,
        point[2] + direction[2] * amount,
    )


def unit(a: Vector) -> Vector:
    length = hypot(*a)
    return (a[0] / length, a[1] / length, a[2] / length)


def across(a: Vector, axis: Vector) -> Vector | None:
    """The unit vector of the part of `a` that is square to the unit vector `axis`, if any."""
    x, y, z = moved(a, axis, -dot(a, axis))
    length = hypot(x, y, z)
    return (x / length, y / length, z / length) if length > 1e-6 else None


def any_across(axis: Vector) -> Vector:
    """Some unit vector square to the unit vector `axis`: along x where that can be."""
    return across(X, axis) or unit(cross(Y, axis))


def turn(affine: Affine, vector: Vector) -> Vector:
    """The image of a direction."""
    (a, b, c), (d, e, f), (g, h, i), _ = affine
    x, y, z = vector
    return (a * x + d * y + g * z, b * x + e * y + h * z, c * x + f * y + i * z)


def apply(affine: Affine, point: Vector) -> Vector:
    """The image of a point."""
    (a, b, c), (d, e, f), (g, h, i), (u, v, w) = affine
    x, y, z = point
    return (a * x + d * y + g * z + u, b * x + e * y + h * z + v, c * x + f * y + i * z + w)


def compose(outer: Affine, inner: Affine) -> Affine:
    """The map that applies `inner`, then `outer`."""
    if inner is IDENTITY:
        return outer
    if outer is IDENTITY:
        return inner
    (a, b, c), (d, e, f), (g, h, i), (u, v, w) = outer
    (x0, y0, z0), (x1, y1, z1), (x2, y2, z2), (x3, y3, z3) = inner
    return (
        (a * x0 + d * y0 + g * z0, b * x0 + e * y0 + h * z0, c * x0 + f * y0 + i * z0),
        (a * x1 + d * y1 + g * z1, b * x1 + e * y1 + h * z1, c * x1 + f * y1 + i * z1),
        (a * x2 + d * y2 + g * z2, b * x2 + e * y2 + h * z2, c * x2 + f * y2 + i * z2),
        (a * x3 + d * y3 + g * z3 + u, b * x3 + e * y3 + h * z3 + v, c * x3 + f * y3 + i * z3 + w),
    )


def inverse(rigid: Affine) -> Affine:
    """The inverse of a map that keeps lengths."""
    x, y, z, origin = rigid
    return (
        (x[0], y[0], z[0]),
        (x[1], y[1], z[1]),
        (x[2], y[2], z[2]),
        (-dot(x, origin), -dot(y, origin), -dot(z, origin)),
    )


def is_square(affine: Affine) -> bool:
    """Whether x and y keep their unit length and all three axes stay at right angles."""
    (a, b, c), (d, e, f), (g, h, i), _ = affine
    return (
        abs(a * a + b * b + c * c - 1)
        + abs(d * d + e * e + f * f - 1)
        + abs(a * d + b * e + c * f)
        + (abs(a * g + b * h + c * i) + abs(d * g + e * h + f * i)) / hypot(g, h, i)
    ) < _SQUARENESS


def is_rigid(affine: Affine) -> bool:
    """Whether the map keeps lengths; it may mirror."""
    return affine is IDENTITY or (abs(hypot(*affine[2]) - 1) < 1e-9 and is_square(affine))


def apply_all(affine: Affine, points: Points) -> Points:
    """The images of n × 3 points."""
    if affine is IDENTITY:
        return points
    matrix: Points = np.array(affine)
    images: Points = points @ matrix[:3] + matrix[3]
    return images
