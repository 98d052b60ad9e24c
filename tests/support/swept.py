"""A measured body as triangles again, to hold against what it was measured from."""

import numpy as np

from ifccheck.geometry.affine import cross, dot, minus
from ifccheck.geometry.rings import triangulate
from ifccheck.model.body import Mesh


def body_mesh(body):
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


def _prism(rings):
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
    return points, np.concatenate(faces)
