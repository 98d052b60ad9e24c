"""Triangles for showing a member."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.affine import cross, dot, minus
from ifccheck.geometry.rings import Point, nested, polygon
from ifccheck.model.body import Body, Mesh, Ring

Triangles = NDArray[np.int32]


def body_mesh(body: Body) -> Mesh | None:
    """The body's own mesh, or its profile swept along its axis; triangles face outwards."""
    if body.mesh is not None:
        return body.mesh
    if body.axis is None or body.profile is None or not body.profile.rings:
        return None
    axis = body.axis
    points, triangles = _prism(body.profile.rings)
    offsets = points @ np.array((axis.x, axis.y))
    mirrored = dot(cross(axis.x, axis.y), minus(axis.end, axis.start)) < 0
    return Mesh(
        np.concatenate((offsets + axis.start, offsets + axis.end)),
        triangles[:, ::-1] if mirrored else triangles,
    )


@lru_cache(maxsize=1024)
def _prism(rings: tuple[Ring, ...]) -> tuple[NDArray[np.float64], Triangles]:
    points = np.array([point for ring in rings for point in ring])
    count = len(points)
    cap = triangulate(rings)
    faces = [cap[:, ::-1], cap + count]
    first = 0
    for ring in rings:
        here = np.arange(first, first + len(ring), dtype=np.int32)
        ahead = np.roll(here, -1)
        faces.append(np.column_stack((here, ahead, ahead + count)))
        faces.append(np.column_stack((here, ahead + count, here + count)))
        first += len(ring)
    triangles = np.concatenate(faces)
    triangles.setflags(write=False)
    return points, triangles


def triangulate(rings: Sequence[Ring]) -> Triangles:
    """Anticlockwise triangles that fill the rings, as m × 3 indices into their points in order."""
    import shapely

    points = [point for ring in rings for point in ring]
    index: dict[Point, int] = {point: number for number, point in enumerate(points)}
    found = []
    for part in nested(rings):
        pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(polygon(part)))
        for triangle in shapely.get_coordinates(pieces).reshape(-1, 4, 2).tolist():
            numbers = [index.get((x, y), -1) for x, y in triangle[:3]]
            # Mending a ring that crosses itself adds points, which have no index.
            if -1 not in numbers:
                found.append(numbers)
    return np.array(found, dtype=np.int32).reshape(-1, 3)
