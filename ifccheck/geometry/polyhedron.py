"""Solids bounded by flat faces: building, clipping, slicing and triangulating them."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from math import dist
from typing import TypeVar

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.geometry.affine import Affine, Points, any_across, apply_all, cross
from ifccheck.geometry.rings import Region, filled, nested, ring_area, triangulate
from ifccheck.model.body import Mesh, Vector

Indices = NDArray[np.intp]
_Vertex = TypeVar("_Vertex", bound=tuple[float, ...])

_CRACK = 0.5  # mm between faces that still count as meeting


class NotClosedError(ValueError):
    """The faces leave a gap, so they bound no solid."""


class Polyhedron(Struct, frozen=True, eq=False):
    """The directed edges of every face, from `starts` to `ends`, in order of their `face` number.

    A face may have holes, and nothing relies on the faces' being turned the same way.
    """

    starts: Points
    ends: Points
    face: Indices

    def mapped(self, affine: Affine) -> "Polyhedron":
        return Polyhedron(apply_all(affine, self.starts), apply_all(affine, self.ends), self.face)

    def first_edges(self) -> Indices:
        """Where each face's edges begin."""
        begins = np.ones(len(self.face), dtype=bool)
        begins[1:] = self.face[1:] != self.face[:-1]
        return begins.nonzero()[0]

    def face_vectors(self) -> Points:
        """Each face's normal, as long as the face is large."""
        (px, py, pz), (qx, qy, qz) = (
            (self.starts - self.starts[0]).T,
            (self.ends - self.starts[0]).T,
        )
        moments = np.array((py * qz - pz * qy, pz * qx - px * qz, px * qy - py * qx)).T
        vectors: Points = np.add.reduceat(moments, self.first_edges()) / 2
        return vectors


def _following(sizes: Sequence[int]) -> Indices:
    """For loops of these sizes laid end to end, the index of the point after each."""
    counts = np.array(sizes, dtype=np.intp)
    stops = counts.cumsum()
    following = np.arange(1, stops[-1] + 1)
    following[stops - 1] = stops - counts
    return following


def from_loops(corners: Points, sizes: Sequence[int], faces: Sequence[int]) -> Polyhedron:
    """Loops laid end to end: all their `corners`, then each one's size and face number."""
    return Polyhedron(corners, corners[_following(sizes)], np.array(faces).repeat(sizes))


def from_triangles(vertices: Points, triangles: Indices) -> Polyhedron:
    return Polyhedron(
        vertices[triangles.ravel()],
        vertices[triangles[:, (1, 2, 0)].ravel()],
        np.arange(len(triangles)).repeat(3),
    )


def lofted(sizes: Sequence[int], layers: Sequence[Points]) -> Polyhedron:
    """The solid through layers of matching points, which form rings of the given sizes."""
    count, ahead = sum(sizes), _following(sizes)
    starts, ends = [layers[0][ahead], layers[-1]], [layers[0], layers[-1][ahead]]
    for near, far in pairwise(layers):
        quads = np.stack((near, near[ahead], far[ahead], far), axis=1)
        starts.append(quads.reshape(-1, 3))
        ends.append(quads[:, (1, 2, 3, 0)].reshape(-1, 3))
    walls = np.arange(2, 2 + count * (len(layers) - 1)).repeat(4)
    face = np.concatenate((np.arange(2).repeat(count), walls))
    return Polyhedron(np.concatenate(starts), np.concatenate(ends), face)


def in_xy_plane(region: Region) -> Points:
    """The points of a region's rings, in order, at z = 0."""
    return np.array([(x, y, 0.0) for ring in region for x, y in ring])


def swept(region: Region, frames: Iterable[Affine]) -> Polyhedron:
    """The solid through a region's images in the xy planes of successive frames."""
    points = in_xy_plane(region)
    return lofted([len(ring) for ring in region], [apply_all(frame, points) for frame in frames])


def joined(solids: Sequence[Polyhedron]) -> Polyhedron:
    """All the faces of several polyhedra, as one."""
    if len(solids) == 1:
        return solids[0]
    offsets = np.cumsum([0] + [solid.face[-1] + 1 for solid in solids[:-1]])
    return Polyhedron(
        np.concatenate([solid.starts for solid in solids]),
        np.concatenate([solid.ends for solid in solids]),
        np.concatenate([solid.face + first for solid, first in zip(solids, offsets, strict=True)]),
    )


def _crossings(solid: Polyhedron, above_start: Points, above_end: Points) -> tuple[Indices, Points]:
    """The edges that pass through a plane, given their ends' heights over it, and where."""
    crossing = ((above_start > 0) != (above_end > 0)).nonzero()[0]
    near, far = above_start[crossing, None], above_end[crossing, None]
    # Symmetric in the two ends, so that both faces of an edge get the same point.
    return crossing, (solid.starts[crossing] * far - solid.ends[crossing] * near) / (far - near)


def _pairs(faces: list[int], points: Sequence[Sequence[float]]) -> list[tuple[int, int]]:
    """The crossings between which each face meets the plane."""
    if faces[::2] == faces[1::2] and len(set(faces)) * 2 == len(faces):
        return [(index, index + 1) for index in range(0, len(faces), 2)]
    pairs: list[tuple[int, int]] = []
    for _, group in groupby(range(len(faces)), faces.__getitem__):
        order = list(group)
        if len(order) > 2:
            columns = zip(*(points[index] for index in order), strict=True)
            along = max(columns, key=lambda column: max(column) - min(column))
            order = [index for _, index in sorted(zip(along, order, strict=True))]
        pairs += zip(order[::2], order[1::2], strict=False)
    return pairs


def clipped(solid: Polyhedron, normal: Vector, offset: float) -> Polyhedron | None:
    """The part in which point · `normal` ≤ `offset`, if there is any."""
    above_start = solid.starts @ normal - offset
    if above_start.max() <= 1e-6:
        return solid
    if above_start.min() >= -1e-6:
        return None
    above_end = solid.ends @ normal - offset
    crossing, points = _crossings(solid, above_start, above_end)
    leaving = above_end[crossing] > 0
    starts, ends = solid.starts.copy(), solid.ends.copy()
    ends[crossing[leaving]] = points[leaving]
    starts[crossing[~leaving]] = points[~leaving]
    kept = (above_start <= 0) | (above_end <= 0)
    faces = solid.face[crossing]
    pairs = np.array(_pairs(faces.tolist(), points.tolist()), dtype=np.intp).reshape(-1, 2)
    out, back = np.where(leaving[pairs[:, :1]], pairs, pairs[:, ::-1]).T
    face = np.concatenate((solid.face[kept], faces[out], np.full(len(out), solid.face[-1] + 1)))
    order = face.argsort(kind="stable")
    return Polyhedron(
        np.concatenate((starts[kept], points[out], points[back]))[order],
        np.concatenate((ends[kept], points[back], points[out]))[order],
        face[order],
    )


def sliced(solid: Polyhedron, z: float) -> list[Region]:
    """The solid parts in the plane at height `z`."""
    above = solid.starts[:, 2] - z
    crossing, found = _crossings(solid, above, solid.ends[:, 2] - z)
    if not len(crossing):
        return []
    xs, ys, _ = found.round(4).T.tolist()
    points = list(zip(xs, ys, strict=True))
    pairs = _pairs(solid.face[crossing].tolist(), points)
    links = _links((points[a], points[b]) for a, b in pairs)
    if all(len(others) == 2 for others in links.values()):
        return nested(_loops(links))
    # Plates that share a corner, as when one Brep is made of overlapping boxes.
    falling = (above[crossing] > 0).tolist()
    segments = [(points[a], points[b]) if falling[a] else (points[b], points[a]) for a, b in pairs]
    known = {*segments, *((q, p) for p, q in segments)}
    bridges = [(p, q) for p in links for q in links[p] if p < q and (p, q) not in known]
    return filled([(p, q) for p, q in segments + bridges if p != q])


def _links(segments: Iterable[tuple[_Vertex, _Vertex]]) -> dict[_Vertex, list[_Vertex]]:
    """The points that each point is joined to, of which there is an even number."""
    links: dict[_Vertex, list[_Vertex]] = {}
    for p, q in segments:
        if p != q:
            links.setdefault(p, []).append(q)
            links.setdefault(q, []).append(p)
    if any(len(others) != 2 for others in links.values()):
        _mend(links)
    return links


def _loops(links: dict[_Vertex, list[_Vertex]]) -> list[tuple[_Vertex, ...]]:
    """The closed loops that the links make, which uses them up."""
    loops = []
    for first, others in links.items():
        while others:
            loop, here = [first], others.pop()
            links[here].remove(first)
            while here != first:
                loop.append(here)
                following = links[here].pop()
                links[following].remove(here)
                here = following
            loops.append(tuple(loop))
    return loops


def _mend(links: dict[_Vertex, list[_Vertex]]) -> None:
    """Leave an even number of segments at every point, by bridging the cracks between faces."""
    if all(len(others) == 2 * len(set(others)) for others in links.values()):
        for others in links.values():  # every face was written twice, once for each side
            others[:] = dict.fromkeys(others)
    loose = sorted(point for point, others in links.items() if len(others) % 2)
    while loose:
        point = loose.pop()
        nearest = min(loose[-200:], key=lambda other: dist(point, other))
        if dist(point, nearest) > _CRACK:
            raise NotClosedError
        loose.remove(nearest)
        links[point].append(nearest)
        links[nearest].append(point)


def triangulated(solid: Polyhedron) -> Mesh:
    """The faces as triangles, turned the way each face is."""
    firsts = solid.first_edges()
    sizes = np.diff(firsts, append=len(solid.face))
    in_order = np.ones(len(solid.face), dtype=bool)
    in_order[:-1] = (solid.ends[:-1] == solid.starts[1:]).all(axis=1)
    in_order[firsts + sizes - 1] = True
    plain = np.logical_and.reduceat(in_order, firsts)
    vectors = solid.face_vectors()
    quads = plain & (sizes == 4)
    a, b, c, d = (solid.starts[firsts[quads] + corner] for corner in range(4))
    quads[quads] = (np.cross(b - a, c - a) * np.cross(c - a, d - a)).sum(axis=1) >= 0
    simple = quads | (plain & (sizes == 3))
    corners = [
        solid.starts[firsts[simple, None] + (0, 1, 2)],
        solid.starts[firsts[quads, None] + (0, 2, 3)],
    ]
    for first, size, vector in zip(firsts[~simple], sizes[~simple], vectors[~simple], strict=True):
        edges = slice(first, first + size)
        corners.append(_face_triangles(solid.starts[edges], solid.ends[edges], vector))
    points = np.concatenate(corners).reshape(-1, 3)
    vertices, index = _distinct(points.round(4))
    return Mesh(vertices, index.reshape(-1, 3).astype(np.int32))


def _distinct(points: Points) -> tuple[Points, Indices]:
    """The distinct points in order, and each point's index among them: `np.unique`, but quicker."""
    order = np.lexsort(points.T[::-1])
    ordered, new = points[order], np.ones(len(points), dtype=bool)
    new[1:] = (ordered[1:] != ordered[:-1]).any(axis=1)
    index = np.empty_like(order)
    index[order] = new.cumsum() - 1
    return ordered[new], index


def _face_triangles(starts: Points, ends: Points, vector: Points) -> Points:
    size = float(np.linalg.norm(vector))
    if size < 1e-6:
        return np.empty((0, 3, 3))
    normal = tuple((vector / size).tolist())
    u = any_across(normal)
    plane = np.array((u, cross(normal, u))).T
    segments = zip(*(map(tuple, each.round(4).tolist()) for each in (starts, ends)), strict=True)
    loops = [np.array(loop) for loop in _loops(_links(segments)) if len(loop) > 2]
    flat = [tuple(map(tuple, ((loop - starts[0]) @ plane).tolist())) for loop in loops]
    if not any(map(ring_area, flat)):
        return np.empty((0, 3, 3))
    triangles: Points = np.concatenate(loops)[triangulate(flat)]
    return triangles
