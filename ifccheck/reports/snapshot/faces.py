"""Members as flat-shaded faces, painted from the farthest to the nearest.

The members of many pictures are projected at once.
"""

import math
from collections import Counter
from itertools import pairwise

import numpy as np
from msgspec import Struct

from ifccheck.reports.snapshot.camera import Camera, Cameras
from ifccheck.reports.snapshot.canvas import PALE, Layer, Quality, Stroke, inks
from ifccheck.reports.snapshot.scene import CORNERS, Floats, Outlines, Rows, Scene, dot

_LIGHT = np.array([-0.55, 0.72, -0.42])  # along the camera's axes: above, from its left
_NEAR = 0.3  # what is nearer than this share of the camera's distance is cut away
_NARROW = 4.0  # pixels; a subject that looks narrower is drawn as a line
_TIP = 0.25  # of a section's radius; a tube's sides are wider
_TRIANGLES = 12  # drawn for each neighbour that the quality allows; past them, a mesh is a box
_NEXT = np.roll(np.arange(CORNERS), -1)


class Cast(Struct, frozen=True, eq=False):
    """What to draw: `rows` of the scene, and the number of each one's layer and colour.

    `cameras` has the number of each layer's camera.
    """

    rows: Rows
    layers: Rows
    colours: Rows
    cameras: Rows


def project(scene: Scene, cameras: Cameras, cast: Cast, quality: Quality) -> list[Layer]:
    """The cast's layers as their cameras see them. A later colour covers an earlier one."""
    seen = _Projection(scene, cameras, cast, quality)
    least = np.where(seen.colours == PALE, quality.plain, _NARROW)
    solid = seen.widths >= least * quality.oversampling
    narrow = ~solid
    for place in _meshed(scene, seen.rows, seen.layers, cast, _TRIANGLES * quality.neighbours):
        if solid[place] or not scene.swept[seen.rows[place]]:
            seen.mesh(place)
            solid[place] = narrow[place] = False
    seen.lines(np.flatnonzero(narrow))
    if solid.any():
        seen.prisms(np.flatnonzero(solid))
    return seen.finished(len(cast.cameras))


def _meshed(scene: Scene, rows: Rows, layers: Rows, cast: Cast, triangles: int) -> list[int]:
    """The places of the rows to draw triangle by triangle.

    They are a subject that is alone, and else the nearest of each layer up to so many triangles.
    """
    sizes = np.bincount(cast.layers[cast.colours != PALE], minlength=len(cast.cameras))
    alone = sizes[layers] == 1
    wanted = scene.meshed[rows] & (alone | ~scene.swept[rows])
    places, spent = [], Counter[int]()
    for place in np.flatnonzero(wanted)[::-1].tolist():
        count = len(scene.meshes[rows[place]].triangles)
        if alone[place] or spent[layers[place]] + count <= triangles:
            places.append(place)
            spent[layers[place]] += count
    return places


def _cut(starts: Floats, ends: Floats, near: Floats) -> tuple[Floats, Floats]:
    """The axes without their parts that are nearer than `near`."""
    along = ends - starts
    slope = along / np.where(along[:, 2:] == 0, 1.0, along[:, 2:])
    first, second = (
        side + slope * np.maximum(near - side[:, 2], 0)[:, None] for side in (starts, ends)
    )
    return first, second


class _Projection:
    """Turns a cast into strokes. A member's place among `rows` is its turn to be painted."""

    def __init__(self, scene: Scene, cameras: Cameras, cast: Cast, quality: Quality) -> None:
        self._scene, self._cameras, self._quality = scene, cameras, quality
        self._size = np.array([quality.width, quality.height]) * quality.oversampling
        self._scale = self._size[1] / 2 / math.tan(math.radians(Camera.FIELD_OF_VIEW / 2))
        rows, views = cast.rows, cast.cameras[cast.layers]
        eyes, radii = cameras.eyes[views], scene.radii[rows]
        world = scene.starts[rows] - eyes, scene.ends[rows] - eyes, scene.xs[rows], scene.ys[rows]
        # From here on, every vector is along its camera's axes.
        vectors = np.stack(world, axis=1) @ cameras.axes.transpose(0, 2, 1).copy()[views]
        near = np.where(cast.colours == PALE, cameras.distances[views] * _NEAR, 1.0)
        kept = np.flatnonzero(np.maximum(vectors[:, 0, 2], vectors[:, 1, 2]) > near + radii)
        starts, ends = _cut(vectors[:, 0], vectors[:, 1], near + radii / 2)
        depths = (starts[:, 2] + ends[:, 2]) / 2
        order = kept[np.lexsort((-depths[kept], cast.colours[kept], cast.layers[kept]))]
        self.rows, self.layers, self.colours = rows[order], cast.layers[order], cast.colours[order]
        self._starts, self._ends, self._axes = starts[order], ends[order], vectors[order, 2:]
        self._views, self._near = views[order], near[order]
        self._remoteness = depths[order] / cameras.distances[self._views]
        self._nearest = np.minimum(self._starts[:, 2], self._ends[:, 2])
        self.widths = 2 * radii[order] * self._scale / self._nearest
        self._strokes: list[Stroke] = []
        self._places: list[Rows] = []
        self._heights: list[Floats] = []

    def lines(self, places: Rows) -> None:
        least = self._quality.oversampling * np.where(self.colours[places] == PALE, 1, 2)
        thickness = np.maximum(self.widths[places] * 0.8, least).astype(np.intp)
        ends = np.stack((self._starts[places], self._ends[places]))
        # A subject that is short, or points at the eye, is drawn as a dash and not as a speck.
        flat = ends[..., :2] / ends[..., 2:] * self._scale
        specks = (np.abs(flat[1] - flat[0]).max(axis=1) < least) & (self.colours[places] != PALE)
        ends[..., 0] += np.array([[-1], [1]]) * ends[..., 2] * specks * least / self._scale
        self._add(places, ends.transpose(2, 0, 1), np.zeros(len(places)), thickness)

    def prisms(self, places: Rows) -> None:
        """The sides that face the eye, the farthest across the section first; then an end."""
        owners, rings = self._scene.outlines(self.rows[places])
        places = places[owners]
        starts, ends, axes = self._starts[places], self._ends[places], self._axes[places]
        # In the plane of the section, a point is x + iy.
        eyes, lights = -dot(axes, starts[:, None]) @ [1, 1j], dot(axes, _LIGHT) @ [1, 1j]
        edges = rings[:, _NEXT] - rings
        to_eye = eyes[:, None] - rings
        part, side = np.nonzero((edges.conj() * to_eye).imag < 0)
        edges = edges[part, side]
        lengths = np.abs(edges)
        # In the surroundings, a flange's tip under a pixel is left to the edges of the next sides.
        least = np.minimum(self._nearest / self._scale, self._scene.radii[self.rows] * _TIP)
        wide = np.flatnonzero(lengths > (least * (self.colours == PALE))[places[part]])
        away = np.abs(to_eye[part, side] - edges / 2)
        order = wide[np.lexsort((-away[wide], part[wide]))]
        light = -(edges.conj() * lights[part]).imag / lengths
        part, side = part[order], side[order]
        pair = np.stack((rings[part, side], rings[part, _NEXT[side]]))
        offsets = _offsets(pair, axes[part])
        first, last = starts[part].T[:, None], ends[part].T[:, None]
        self._add(places[part], np.hstack((first + offsets, last + offsets[:, ::-1])), light[order])
        sees_first, sees_last = dot(starts, ends - starts) > 0, dot(ends, ends - starts) < 0
        capped = np.flatnonzero(sees_first | sees_last)
        centres = np.where(sees_first[:, None], starts, ends)[capped].T[:, None]
        caps = centres + _offsets(rings[capped].T, axes[capped])
        self._add(places[capped], caps, np.full(len(capped), -1.0))

    def mesh(self, place: int) -> None:
        mesh, view = self._scene.meshes[self.rows[place]], self._views[place]
        vertices = (mesh.vertices - self._cameras.eyes[view]) @ self._cameras.axes[view].T
        corners = vertices[mesh.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        # Exporters wind faces either way, and the sign of the volume tells which.
        facing = dot(normals, corners[:, 0])
        normals *= np.sign(facing.sum()) / (np.sqrt(dot(normals, normals))[:, None] + 1e-9)
        front = facing * facing.sum() < 0
        beyond = corners[:, :, 2].min(axis=1) > self._near[place]
        shown = np.flatnonzero(beyond & (front | ~front.any()))
        shown = shown[(-corners[shown, :, 2].sum(axis=1)).argsort(kind="stable")]
        self._add(np.full(len(shown), place), corners[shown].T, normals[shown] @ _LIGHT)

    def finished(self, count: int) -> list[Layer]:
        """The strokes so far, in their `count` layers."""
        places, heights = np.concatenate(self._places), np.hstack(self._heights)
        layers, order = self.layers[places], places.argsort(kind="stable")
        strokes = [self._strokes[index] for index in order.tolist()]
        stops = np.bincount(layers, minlength=count).cumsum().tolist()
        heights = (heights / self._quality.oversampling).clip(0, self._quality.height)
        tops, bottoms = np.full(count, self._quality.height), np.zeros(count, np.intp)
        np.minimum.at(tops, layers, heights[0].astype(np.intp))
        np.maximum.at(bottoms, layers, np.ceil(heights[1]).astype(np.intp))
        spans = zip(np.minimum(tops, bottoms).tolist(), bottoms.tolist(), strict=True)
        return [
            Layer(strokes[first:stop], *span)
            for (first, stop), span in zip(pairwise([0, *stops]), spans, strict=True)
        ]

    def _add(self, places: Rows, points: Floats, light: Floats, widths: Rows | None = None) -> None:
        """A polygon for each place, or a line of its width. `points`: by axis, corner and place."""
        widths = np.zeros_like(places) if widths is None else widths
        scale, (width, height) = self._scale / np.maximum(points[2], 1.0), self._size
        pixels = np.stack((width / 2 + points[0] * scale, height / 2 - points[1] * scale), axis=1)
        pixels = pixels.clip(-20 * width, 20 * width)
        low, high = pixels.min(axis=0) - (widths + 1), pixels.max(axis=0) + (widths + 1)
        shown = np.flatnonzero(((high > 0) & (low < self._size[:, None])).all(axis=0))
        places = places[shown]
        ink = inks(light[shown], self._remoteness[places], self.colours[places])
        flat = pixels.reshape(2 * len(pixels), -1).T[shown]
        # Pillow drops the fractions, and reads a buffer quicker than a list of floats is made.
        packed = np.trunc(flat).astype(np.float32, order="C").view(f"V{4 * flat.shape[1]}")[:, 0]
        self._strokes += zip(packed.tolist(), ink.tolist(), widths[shown].tolist(), strict=True)
        self._places.append(places)
        self._heights.append(np.stack((low[1, shown], high[1, shown])))


def _offsets(points: Outlines, axes: Floats) -> Floats:
    """Points of sections, a column for each pair of `axes`, by axis, corner and section."""
    xs, ys = axes.transpose(1, 2, 0).copy()
    offsets: Floats = xs[:, None] * points.real + ys[:, None] * points.imag
    return offsets
