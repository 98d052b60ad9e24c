"""Triangles that fill an outline."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.rings import Point, nested, polygon
from ifccheck.model.body import Ring

Triangles = NDArray[np.int32]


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
