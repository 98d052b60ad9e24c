"""Seeing at a glance that a mesh is an extrusion, as most exported Breps are."""

from functools import lru_cache

import numpy as np

from ifccheck.geometry.affine import AXES, compose, scaled
from ifccheck.geometry.classify import classify
from ifccheck.geometry.polyhedron import Polyhedron, sliced
from ifccheck.geometry.rings import area, bounds, welded
from ifccheck.geometry.section import Placed
from ifccheck.geometry.solid import Extrusion

_MOST_EDGES = 2_000


def as_extrusion(solid: Polyhedron) -> Extrusion | None:
    """The extrusion that a slender mesh is, if it lies along a coordinate axis with square ends."""
    if len(solid.face) > _MOST_EDGES:
        return None
    points = np.concatenate((solid.starts, solid.ends))
    low, high = points.min(axis=0), points.max(axis=0)
    sides = (high - low).tolist()
    length = max(sides)
    along = sides.index(length)
    order = [(along + 1) % 3, (along + 2) % 3, along]
    if length <= 3 * max(sides[order[0]], sides[order[1]]):
        return None
    # With its length taken out, the mesh is the same for every member of that section.
    standard = (points - low)[:, order].round(4)
    far = standard[:, 2] > length / 2
    if np.abs(standard[:, 2] - far * length).max() > 0.01:
        return None
    standard[:, 2] = far
    placed = _section(standard.tobytes(), solid.face.astype(np.intp).tobytes())
    if placed is None:
        return None
    x, y, z = (AXES[index] for index in order)
    return Extrusion(placed[0], compose((x, y, scaled(z, length), tuple(low.tolist())), placed[1]))


@lru_cache(maxsize=512)
def _section(points: bytes, faces: bytes) -> Placed | None:
    starts, ends = np.frombuffer(points).reshape(2, -1, 3)
    solid = Polyhedron(starts, ends, np.frombuffer(faces, dtype=np.intp))
    try:
        slices = [sliced(solid, z) for z in (0.1, 0.5, 0.9)]
        sizes = [(area(region), *bounds(region)) for region in map(welded, slices)]
        return classify(slices[1]) if np.ptp(sizes, axis=0).max() < 0.05 else None
    except ValueError:
        return None
