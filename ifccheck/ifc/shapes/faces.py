"""Faceted Breps, surface models and tessellations, read straight from the file."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.affine import Points
from ifccheck.geometry.polyhedron import Polyhedron, from_loops, from_triangles
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.faults import malformed, no_size, not_finite


def faceted(item: Entity, factor: float) -> Polyhedron | None:
    """A Brep or a surface model; None if it has faces that are not plain polygons."""
    kind, first = item.is_a(), item.get_argument(0)
    shells = first if kind.endswith("SurfaceModel") else [first]
    if kind.endswith("WithVoids"):
        shells += item.get_argument(1)
    points: list[Entity] = []
    sizes, faces = [], []
    all_faces = chain.from_iterable(shell.get_argument(0) for shell in shells)
    for number, face in enumerate(all_faces):
        for bound in face.get_argument(0):
            loop = bound.get_argument(0)
            if loop.is_a() != "IfcPolyLoop":
                return None
            corners = loop.get_argument(0)
            if len(corners) > 2:
                points += corners if bound.get_argument(1) else corners[::-1]
                sizes.append(len(corners))
                faces.append(number)
    vertices = _vertices(item, [point.get_argument(0) for point in points], factor)
    return from_loops(vertices, sizes, faces)


def tessellated(item: Entity, factor: float) -> Polyhedron:
    """A triangulated or polygonal face set."""
    get = item.get_argument
    vertices = _vertices(get(0), get(0).get_argument(0), factor)
    if renumbering := item.PnIndex:
        vertices = vertices[_from_zero(item, renumbering)]
    if item.is_a() != "IfcPolygonalFaceSet":
        return from_triangles(vertices, _from_zero(item, item.CoordIndex).reshape(-1, 3))
    corners: list[int] = []
    sizes, faces = [], []
    for number, face in enumerate(get(2)):
        holes = face.get_argument(1) if face.is_a().endswith("WithVoids") else ()
        for loop in (face.get_argument(0), *holes):
            if len(loop) > 2:
                corners += loop
                sizes.append(len(loop))
                faces.append(number)
    return from_loops(vertices[_from_zero(item, corners)], sizes, faces)


def _from_zero(item: Entity, indices: Iterable[object]) -> "np.typing.NDArray[np.intp]":
    array = np.array(indices, dtype=np.intp)
    if array.min() < 1:
        raise malformed(item)
    return array - 1


def _vertices(entity: Entity, rows: list[tuple[float, ...]], factor: float) -> Points:
    if not rows:
        raise no_size(entity)
    if set(map(len, rows)) != {3}:
        raise malformed(entity)
    flat = np.fromiter(chain.from_iterable(rows), np.float64, 3 * len(rows))
    if not np.abs(flat).max() < FARTHEST / factor:
        raise not_finite(entity)
    return flat.reshape(-1, 3) * factor
