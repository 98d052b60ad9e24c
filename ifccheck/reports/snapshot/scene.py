"""A model's members as arrays, with an index that finds those near a point."""

import math
from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.rings import ring_area
from ifccheck.model.body import Body, Mesh, Ring
from ifccheck.model.element import Element

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]

CORNERS = 12  # of a section as it is drawn: enough for an I
_THIN = 25.0  # half the side of the square that stands for an unknown section, mm
_MOST_SAMPLES = 64
_AROUND = tuple(product((-1, 0, 1), repeat=3))


class Scene:
    """Every element that can be drawn, a row each, in mm.

    Each is a prism from `starts` to `ends` with section axes `xs` and `ys`, inside the half-widths
    `halves`. A body that is not one has its true form in `meshes`, and its box as the prism.
    """

    def __init__(self, elements: Sequence[Element]) -> None:
        self.rows: dict[int, int] = {}
        self.meshes: dict[int, Mesh] = {}
        self._rings: list[tuple[Ring, ...]] = []
        self._outlines: dict[int, Floats] = {}
        self._halves: dict[int, tuple[float, float]] = {}
        self._grids: dict[int, dict[tuple[int, ...], Rows]] = {}
        table: list[tuple[float, ...]] = []
        for element in elements:
            body = element.body
            row, rings = self._row(body)
            if row and abs(sum(row)) < FARTHEST:
                if body.mesh is not None and len(body.mesh.triangles):
                    self.meshes[len(table)] = body.mesh
                self.rows[element.entity_id] = len(table)
                self._rings.append(rings)
                table.append(row)
        values = np.array(table, np.float64).reshape(-1, 14)
        self.starts, self.ends = values[:, 0:3].copy(), values[:, 3:6].copy()
        self.xs, self.ys, self.halves = values[:, 6:9], values[:, 9:12], values[:, 12:14]
        self.radii: Floats = self.halves.max(axis=1, initial=0.0)

    def is_swept(self, row: int) -> bool:
        """Whether the prism has the member's own section, and is not just its box."""
        return bool(self._rings[row])

    def outlines(self, row: int) -> Floats:
        """The outer rings of a row's section, each with `CORNERS` points, anticlockwise."""
        rings = self._rings[row]
        key = id(rings) if rings else -1 - row
        if key not in self._outlines:
            x, y = self.halves[row].tolist()
            outer = [ring for ring in rings if ring_area(ring) > 0]
            box = ((-x, -y), (x, -y), (x, y), (-x, y))
            self._outlines[key] = np.array([_simplified(ring) for ring in outer or [box]])
        return self._outlines[key]

    def corners(self, rows: Rows) -> Floats:
        """The corners of the rows' boxes."""
        x = (self.xs[rows] * self.halves[rows, :1])[:, None] * [[1], [1], [-1], [-1]]
        y = (self.ys[rows] * self.halves[rows, 1:])[:, None] * [[1], [-1], [1], [-1]]
        ends = np.stack((self.starts[rows], self.ends[rows]))
        corners: Floats = (ends[:, :, None] + (x + y)).reshape(-1, 3)
        return corners

    def near(self, point: Floats, radius: float) -> Rows:
        """The rows within about `radius` of a point, nearest first."""
        level = math.ceil(math.log2(max(radius, 1.0)) - 0.5)
        if level not in self._grids:
            self._grids[level] = self._grid(2.0**level)
        grid = self._grids[level]
        i, j, k = (math.floor(value / 2.0**level) for value in point.tolist())
        cells = [grid[key] for di, dj, dk in _AROUND if (key := (i + di, j + dj, k + dk)) in grid]
        return self.nearest(np.unique(np.concatenate(cells)), point) if cells else np.arange(0)

    def nearest(self, rows: Rows, point: Floats) -> Rows:
        """The rows, by how near their axes come to a point."""
        starts = self.starts.take(rows, axis=0)
        along, offset = self.ends.take(rows, axis=0) - starts, point - starts
        share = (dot(offset, along) / (dot(along, along) + 1e-9)).clip(0, 1)
        offset -= share[:, None] * along
        return rows[dot(offset, offset).argsort(kind="stable")]

    def _row(self, body: Body) -> tuple[tuple[float, ...], tuple[Ring, ...]]:
        axis, rings = body.axis, body.profile.rings if body.profile else ()
        if axis and rings and (body.mesh is None or body.form != "curved"):
            if id(rings) not in self._halves:
                xs, ys = zip(*(point for ring in rings for point in ring), strict=True)
                self._halves[id(rings)] = max(map(abs, xs)), max(map(abs, ys))
            return (*axis.start, *axis.end, *axis.x, *axis.y, *self._halves[id(rings)]), rings
        if body.mesh is not None and len(body.mesh.triangles):
            return _box(body.mesh.vertices), ()
        line = (axis.start, axis.end) if axis else body.drawn
        return _box(np.array(line), least=_THIN) if line else (), ()

    def _grid(self, size: float) -> dict[tuple[int, ...], Rows]:
        """The rows that pass through each cube of that size."""
        along = self.ends - self.starts
        counts = np.minimum(np.sqrt(dot(along, along)) // size + 2, _MOST_SAMPLES).astype(np.intp)
        rows = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(rows)) - (counts.cumsum() - counts)[rows]) / (counts[rows] - 1)
        cells = ((self.starts[rows] + share[:, None] * along[rows]) // size).astype(np.int64)
        order = np.lexsort(cells.T)
        cells, rows = cells[order], rows[order]
        new_cell = np.concatenate(([True], (cells[1:] != cells[:-1]).any(axis=1)))
        kept = new_cell | np.concatenate(([True], rows[1:] != rows[:-1]))
        rows, firsts = rows[kept], np.flatnonzero(new_cell[kept]).tolist()
        groups = [rows[first:stop] for first, stop in pairwise([*firsts, len(rows)])]
        return dict(zip(map(tuple, cells[new_cell].tolist()), groups, strict=True))


def dot(first: Floats, second: Floats) -> Floats:
    """The dot products of vectors along the last axis."""
    products: Floats = np.einsum("...i,...i", first, second)
    return products


def _box(points: Floats, least: float = 1.0) -> tuple[float, ...]:
    """The row of the box round some points, along their principal directions."""
    if not (np.abs(points) < FARTHEST).all():
        return ()
    centred = points - points.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred)[1].T
    local = centred @ axes.T
    low, high = local.min(axis=0), local.max(axis=0)
    middle, half = points.mean(axis=0) + (low + high) / 2 @ axes, (high - low) / 2
    along = axes[2] * half[2]
    parts = (middle - along, middle + along, axes[0], axes[1], np.maximum(half[:2], least))
    return tuple(np.concatenate(parts).tolist())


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
