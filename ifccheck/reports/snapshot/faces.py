"""Members as flat-shaded faces, painted from the farthest to the nearest."""

import math

import numpy as np

from ifccheck.model.body import Mesh
from ifccheck.reports.snapshot.camera import Camera
from ifccheck.reports.snapshot.canvas import Canvas
from ifccheck.reports.snapshot.scene import CORNERS, Floats, Rows, Scene, dot

_LIGHT = np.array([-0.55, 0.72, -0.42])  # along the camera's axes: above, from its left
_NEAR = 0.3  # what is nearer than this share of the camera's distance is cut away
_NARROW = 3.0  # pixels; a member that looks narrower is drawn as a line
_TRIANGLES = 12  # drawn for each neighbour that the quality allows; past them, a mesh is a box
_NEXT = np.roll(np.arange(CORNERS), -1)

# A flat list of x and y in pixels, a palette index, and a width if it is a line.
Stroke = tuple[list[float], int, int]


def draw_members(
    canvas: Canvas, camera: Camera, scene: Scene, rows: Rows, subject: int | None
) -> None:
    """Paint the rows in the colour of a `subject` of the canvas, or else as surroundings."""
    near = camera.distance * _NEAR if subject is None else 1.0
    starts, ends = camera.seen(scene.starts[rows]), camera.seen(scene.ends[rows])
    kept = np.maximum(starts[:, 2], ends[:, 2]) > near + scene.radii[rows]
    rows, starts, ends = rows[kept], starts[kept], ends[kept]
    starts, ends = _cut(starts, ends, near + scene.radii[rows] / 2)
    order = (-(starts[:, 2] + ends[:, 2])).argsort(kind="stable")
    rows, starts, ends = rows[order], starts[order], ends[order]
    projection = _Projection(canvas, camera, subject, (starts[:, 2] + ends[:, 2]) / 2)
    widths = 2 * scene.radii[rows] * projection.scale / np.minimum(starts[:, 2], ends[:, 2])
    solid = widths >= _NARROW * canvas.quality.oversampling
    for place in _meshed(scene, rows, subject is not None, _TRIANGLES * canvas.quality.neighbours):
        if solid[place] or not scene.is_swept(rows[place]):
            projection.mesh(scene.meshes[rows[place]], place, near)
            widths[place], solid[place] = 0, False
    projection.lines(np.flatnonzero(~solid & (widths > 0)), starts, ends, widths)
    if solid.any():
        projection.prisms(np.flatnonzero(solid), scene, rows, starts, ends)
    canvas.paint(projection.strokes)


def _cut(starts: Floats, ends: Floats, near: Floats) -> tuple[Floats, Floats]:
    """The axes without their parts that are nearer than `near`."""
    along = ends - starts
    slope = along / np.where(along[:, 2:] == 0, 1.0, along[:, 2:])
    first, second = (
        side + slope * np.maximum(near - side[:, 2], 0)[:, None] for side in (starts, ends)
    )
    return first, second


def _meshed(scene: Scene, rows: Rows, is_subject: bool, triangles: int) -> list[int]:
    """The places of the rows to draw triangle by triangle: the nearest, up to about so many."""
    if not scene.meshes:
        return []
    if is_subject and len(rows) == 1:
        return [0] if rows[0] in scene.meshes else []
    places = []
    for place, row in reversed(list(enumerate(rows.tolist()))):
        if row in scene.meshes and not scene.is_swept(row):
            count = len(scene.meshes[row].triangles)
            if count <= triangles:
                places.append(place)
                triangles -= count
    return places


class _Projection:
    """Turns what lies along the camera's axes into `strokes`, for members at those `depths`."""

    def __init__(self, canvas: Canvas, camera: Camera, subject: int | None, depths: Floats) -> None:
        self._canvas, self._camera, self._subject = canvas, camera, subject
        self._remoteness = depths / camera.distance
        self.scale = canvas.height / 2 / math.tan(math.radians(Camera.FIELD_OF_VIEW / 2))
        self.strokes: list[list[Stroke]] = [[] for _member in range(len(depths))]

    def lines(self, places: Rows, starts: Floats, ends: Floats, widths: Floats) -> None:
        pixels = self._pixels(np.stack((starts[places], ends[places]), axis=1)).reshape(-1, 4)
        inks = self._inks(np.zeros(len(places)), places)
        least = self._canvas.quality.oversampling * (1 if self._subject is None else 2)
        thickness = np.maximum(widths[places] * 0.8, least).astype(int)
        for place, *stroke in zip(
            places.tolist(), pixels.tolist(), inks.tolist(), thickness.tolist(), strict=True
        ):
            self.strokes[place].append(tuple(stroke))

    def prisms(self, places: Rows, scene: Scene, rows: Rows, starts: Floats, ends: Floats) -> None:
        """The sides that face the eye, the farthest across the section first; then an end."""
        outlines = [scene.outlines(row) for row in rows[places].tolist()]
        places = np.repeat(places, [len(rings) for rings in outlines])
        rings, starts, ends = np.concatenate(outlines), starts[places], ends[places]
        axes = np.stack((scene.xs[rows[places]], scene.ys[rows[places]]), 1) @ self._camera.axes.T
        offsets = rings @ axes
        first, last = self._pixels(starts[:, None] + offsets), self._pixels(ends[:, None] + offsets)
        edges = rings[:, _NEXT] - rings
        lengths = np.sqrt(dot(edges, edges))
        normals = edges[..., ::-1] * (1, -1) / (lengths[..., None] + 1e-9)
        # A side narrower than a pixel is covered by the edges of the next ones.
        wide = lengths * self.scale > np.minimum(starts[:, 2:], ends[:, 2:])
        to_eye = -(axes @ starts[..., None]).transpose(0, 2, 1) - (rings + edges / 2)
        part, side = np.nonzero(wide & (dot(normals, to_eye) > 0))
        order = np.lexsort((-dot(to_eye, to_eye)[part, side], part))
        part, side = part[order], side[order]
        after = _NEXT[side]
        quads = np.hstack(
            (first[part, side], first[part, after], last[part, after], last[part, side])
        )
        self._fill(places[part], quads, dot(normals, (axes @ _LIGHT)[:, None])[part, side])
        sees_first, sees_last = dot(starts, ends - starts) > 0, dot(ends, ends - starts) < 0
        capped = np.flatnonzero(sees_first | sees_last)
        caps = np.where(sees_first[:, None, None], first, last)[capped].reshape(-1, 2 * CORNERS)
        self._fill(places[capped], caps, np.full(len(capped), -1.0))

    def mesh(self, mesh: Mesh, place: int, near: float) -> None:
        corners = self._camera.seen(mesh.vertices)[mesh.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        # Exporters wind faces either way, and the sign of the volume tells which.
        facing = dot(normals, corners[:, 0])
        normals *= np.sign(facing.sum()) / (np.sqrt(dot(normals, normals))[:, None] + 1e-9)
        front = facing * facing.sum() < 0
        shown = np.flatnonzero((corners[:, :, 2].min(axis=1) > near) & (front | ~front.any()))
        shown = shown[(-corners[shown, :, 2].sum(axis=1)).argsort(kind="stable")]
        inks = self._inks(normals[shown] @ _LIGHT, np.full(len(shown), place)).tolist()
        triangles = self._pixels(corners[shown]).reshape(-1, 6).tolist()
        self.strokes[place] = [(*pair, 0) for pair in zip(triangles, inks, strict=True)]

    def _fill(self, places: Rows, polygons: Floats, light: Floats) -> None:
        strokes, inks = self.strokes, self._inks(light, places).tolist()
        for place, polygon, ink in zip(places.tolist(), polygons.tolist(), inks, strict=True):
            strokes[place].append((polygon, ink, 0))

    def _pixels(self, points: Floats) -> Floats:
        flat = points[..., :2] * (self.scale / np.maximum(points[..., 2:], 1.0))
        width, height = self._canvas.width, self._canvas.height
        pixels: Floats = (flat * (1, -1) + (width / 2, height / 2)).clip(-20 * width, 20 * width)
        return pixels

    def _inks(self, light: Floats, places: Rows) -> Rows:
        return self._canvas.inks(light, self._remoteness[places], self._subject)
