"""A model's members as arrays."""

from collections.abc import Collection, Sequence
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.rings import ring_area
from ifccheck.model.body import Body, Mesh, Ring, Vector
from ifccheck.model.element import Element

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]
Flags = NDArray[np.bool_]
# A section's outer rings, each of `CORNERS` points x + iy, anticlockwise.
Outlines = NDArray[np.complex128]

CORNERS = 12  # of a section as it is drawn: enough for an I
_THIN = 25.0  # half the side of the square that stands for an unknown section, mm


class Scene:
    """Every element that can be drawn, a row each, in mm.

    Each is a prism from `starts` to `ends` with section axes `xs` and `ys`, inside the half-widths
    `halves`. A body that is not one has its true form in `meshes`, and its box as the prism.
    `swept` tells which prisms have the member's own section.
    """

    def __init__(self, elements: Sequence[Element]) -> None:
        self._sections: list[tuple[Ring, ...]] = []
        self._numbers: dict[int, int] = {}
        self._outlines: dict[int, Outlines] = {}
        drawn, vectors, sections = [], list[Vector](), []
        for element in elements:
            if prism := self._prism(element.body):
                drawn.append(element)
                vectors += prism[0]
                sections.append(prism[1])
        table = np.fromiter(chain.from_iterable(vectors), np.float64).reshape(-1, 4, 3)
        halves = np.array([_halves(rings) for rings in self._sections]).reshape(-1, 2)[sections]
        kept = np.abs(table).sum(axis=(1, 2)) + halves.sum(axis=1) < FARTHEST
        drawn = list(compress(drawn, kept.tolist()))
        self.rows = {element.entity_id: row for row, element in enumerate(drawn)}
        self.meshes: dict[int, Mesh] = {
            row: mesh
            for row, element in enumerate(drawn)
            if (mesh := element.body.mesh) is not None and len(mesh.triangles)
        }
        self.starts, self.ends, self.xs, self.ys = table[kept].transpose(1, 0, 2).copy()
        self.halves: Floats = halves[kept]
        self.radii: Floats = self.halves.max(axis=1, initial=0.0)
        self._section_of: Rows = np.array(sections, np.intp)[kept]
        self.swept: Flags = np.isin(self._section_of, list(self._numbers.values()))
        self.meshed: Flags = np.zeros(len(drawn), bool)
        self.meshed[list(self.meshes)] = True

    def outlines(self, rows: Rows) -> tuple[Rows, Outlines]:
        """The outlines of the rows' sections, and for each ring its place among `rows`."""
        sections, which = np.unique(self._section_of[rows], return_inverse=True)
        each = [self._outline(section) for section in sections.tolist()]
        sizes = np.array([len(rings) for rings in each])
        places = np.repeat(np.arange(len(rows)), sizes[which])
        ranks = np.arange(len(places)) - places.searchsorted(places)
        return places, np.concatenate(each)[(sizes.cumsum() - sizes)[which][places] + ranks]

    def corners(self, rows: Rows) -> Floats:
        """The eight corners of each row's box."""
        x = (self.xs[rows] * self.halves[rows, :1])[:, None] * [[1], [1], [-1], [-1]]
        y = (self.ys[rows] * self.halves[rows, 1:])[:, None] * [[1], [-1], [1], [-1]]
        return np.hstack((self.starts[rows, None] + (x + y), self.ends[rows, None] + (x + y)))

    def _prism(self, body: Body) -> tuple[Sequence[Vector], int] | None:
        """Its start, end, x and y, and the number of its section."""
        axis, rings = body.axis, body.profile.rings if body.profile else ()
        if axis and rings and (body.mesh is None or body.form != "curved"):
            if id(rings) not in self._numbers:
                self._numbers[id(rings)] = len(self._sections)
                self._sections.append(rings)
            return (axis.start, axis.end, axis.x, axis.y), self._numbers[id(rings)]
        if body.mesh is not None and len(body.mesh.triangles):
            return self._box(body.mesh.vertices, least=1.0)
        line = (axis.start, axis.end) if axis else body.drawn
        return self._box(np.array(line), least=_THIN) if line else None

    def _box(self, points: Floats, least: float) -> tuple[Sequence[Vector], int] | None:
        """The prism round some points, along their principal directions."""
        if not (np.abs(points) < FARTHEST).all():
            return None
        centred = points - points.mean(axis=0)
        axes = np.linalg.eigh(centred.T @ centred)[1].T
        local = centred @ axes.T
        low, high = local.min(axis=0), local.max(axis=0)
        middle, half = points.mean(axis=0) + (low + high) / 2 @ axes, (high - low) / 2
        along = axes[2] * half[2]
        self._sections.append((_rectangle(*np.maximum(half[:2], least).tolist()),))
        vectors = np.array([middle - along, middle + along, axes[0], axes[1]])
        return vectors.tolist(), len(self._sections) - 1

    def _outline(self, section: int) -> Outlines:
        if section not in self._outlines:
            rings = self._sections[section]
            outer = [ring for ring in rings if ring_area(ring) > 0] or [_rectangle(*_halves(rings))]
            self._outlines[section] = np.array([_simplified(ring) for ring in outer]) @ [1, 1j]
        return self._outlines[section]


def dot(first: Floats, second: Floats) -> Floats:
    """The dot products of vectors along the last axis."""
    products: Floats = np.einsum("...i,...i", first, second)
    return products


def flattened(lists: Sequence[Collection[int]]) -> tuple[Rows, Rows, Rows]:
    """The rows of all the lists, the number of each one's list, and where each list starts."""
    sizes = np.array([len(rows) for rows in lists], np.intp)
    rows = np.fromiter(chain.from_iterable(lists), np.intp)
    return rows, np.repeat(np.arange(len(lists)), sizes), sizes.cumsum() - sizes


def _halves(rings: Sequence[Ring]) -> tuple[float, float]:
    xs, ys = zip(*chain.from_iterable(rings), strict=True)
    return max(map(abs, xs)), max(map(abs, ys))


def _rectangle(x: float, y: float) -> Ring:
    return (-x, -y), (x, -y), (x, y), (-x, y)


def _simplified(ring: Ring) -> list[tuple[float, float]]:
    """The ring without the corners that matter least, or with its last one repeated."""
    points = list(ring[:: len(ring) // 200 + 1])

    def weight(index: int) -> float:
        (ax, ay), (bx, by), (cx, cy) = (points[(index + k) % len(points)] for k in (-1, 0, 1))
        return abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax))

    weights = [weight(index) for index in range(len(points))]
    while len(points) > CORNERS:
        index = weights.index(min(weights))
        del points[index], weights[index]
        for neighbour in (index - 1, index % len(points)):
            weights[neighbour] = weight(neighbour)
    return points + points[-1:] * (CORNERS - len(points))
