"""Where to stand to see a member, or a group of them. Many cameras are placed at once."""

import math
from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from msgspec import Struct

from ifccheck.model.body import Vector
from ifccheck.reports.snapshot.neighbours import NOBODY
from ifccheck.reports.snapshot.scene import Flags, Floats, Rows, Scene, dot, flattened

# The subject fits a cone, because tools disagree on which way the field of view is measured.
_CONE = math.radians(25)
_CLOSEST = 2200.0  # mm; nearer than this, a short member is shown with nothing round it
SMALLEST = 2 * _CLOSEST * math.sin(_CONE)  # mm; what is shorter no longer fills the cone
_STEEP = 0.8  # the sine of the slope above which a member is looked at as a column
# Turns from the side of a member's web, in order of preference.
_TURNS = np.radians([28, 208, -28, 152, 50, 230, -50, 130])
_SIGHTS = np.linspace(0.1, 0.9, 5)  # the points of a member that must be in view
_END_ON = 0.85  # the cosine of its angle to the view, above which a member is foreshortened
_ALIKE = math.cos(math.radians(45))  # views nearer in bearing are seen to be of one place
OBSTACLES = 49  # the nearest members that may block a view, the subject among them


class Camera(Struct, frozen=True):
    """A perspective camera in world coordinates, mm, with Z up."""

    FIELD_OF_VIEW: ClassVar[float] = 60.0  # vertical, degrees
    ASPECT: ClassVar[float] = 4 / 3

    eye: Vector
    forward: Vector
    up: Vector


class Cameras:
    """Cameras that look at `targets` from `distances`. Their `axes` are right, up and forward."""

    def __init__(self, targets: Floats, forwards: Floats, distances: Floats) -> None:
        x, y, z = forwards.T
        level = np.hypot(x, y)
        right, up = (y / level, -x / level, 0 * z), (-x * z / level, -y * z / level, level)
        self.axes = np.array([right, up, (x, y, z)]).transpose(2, 0, 1).copy()
        self.targets, self.distances = targets, distances
        self.eyes = targets - distances[:, None] * forwards

    def each(self) -> list[Camera]:
        vectors = np.stack((self.eyes, self.axes[:, 2], self.axes[:, 1]), axis=1).tolist()
        return [Camera(tuple(eye), tuple(forward), tuple(up)) for eye, forward, up in vectors]

    def in_view(self, scene: Scene, rows: Rows) -> Flags:
        """Which of each camera's rows are not wholly beyond one edge of its picture."""
        up = math.tan(math.radians(Camera.FIELD_OF_VIEW / 2))
        right = up * Camera.ASPECT
        planes = np.array([[1, 0, -right], [-1, 0, -right], [0, 1, -up], [0, -1, -up]]) @ self.axes
        limit = planes @ self.eyes[..., None] + 2 * scene.radii[rows][:, None]
        starts, ends = (planes @ _across(side, rows) for side in (scene.starts, scene.ends))
        inside: Flags = (np.minimum(starts, ends) < limit).all(axis=1) & (rows != NOBODY)
        return inside


def overview(scene: Scene, rows: Rows) -> Cameras:
    """A view from above of all the rows, across the longer side of their plan."""
    points = scene.corners(rows).reshape(-1, 3) if len(rows) else np.zeros((1, 3))
    low, high = points.min(axis=0), points.max(axis=0)
    bearing = -62 if high[0] - low[0] >= high[1] - low[1] else -28
    forward, target = _forwards(np.radians([bearing]), np.radians([28])), (low + high) / 2
    return Cameras(target[None], forward, _distances(points - target, forward))


def stances(scene: Scene, rows: Rows) -> tuple[Flags, Floats]:
    """Which rows are looked at as columns, and the bearing of each one's side, in radians."""
    along, xs = scene.ends[rows] - scene.starts[rows], scene.xs[rows]
    steep = np.abs(along[:, 2]) > _STEEP * np.sqrt(dot(along, along))
    side = np.where(np.hypot(xs[:, :1], xs[:, 1:2]) > 0.1, xs, scene.ys[rows])
    of_column, of_beam = np.arctan2(side[:, 1], side[:, 0]), np.arctan2(-along[:, 0], along[:, 1])
    return steep, np.where(steep, of_column, of_beam)


def surroundings(scene: Scene, groups: Sequence[Sequence[int]]) -> tuple[Floats, Floats]:
    """The middle of each group of rows, and about how far from there its camera stands."""
    rows, _owners, firsts = flattened(groups)
    middles, sizes = _extents(scene, rows, firsts)
    return middles, sizes * (_CLOSEST / SMALLEST)


def close_ups(
    scene: Scene,
    groups: Sequence[Sequence[int]],
    targets: Floats,
    around: Rows,
    from_below: bool,
    like: Floats | None = None,
) -> Cameras:
    """For each group of rows, the view that those `around` block least.

    The view is from the side of the group's longest beam, or else column. `from_below` puts the
    eye under a beam, for models whose slabs would hide it from above. Of views equally clear, it
    is one `like` the direction given for the group, or else one with the structure behind it.
    """
    rows, owners, firsts = flattened(groups)
    along = scene.ends[rows] - scene.starts[rows]
    lengths = np.sqrt(dot(along, along))
    steep, bearings = stances(scene, rows)
    leads = np.lexsort((-lengths, steep, owners))[firsts]
    steep, bearings = steep[leads], bearings[leads]
    heights = np.radians(np.where(steep, 6, -14) if from_below else np.where(steep, 18, 28))
    if from_below:
        # A group's camera stands farther back than one member's, and must keep to its storey.
        heights *= lengths[leads].clip(SMALLEST) / _extents(scene, rows, firsts)[1]
    forwards = _forwards(bearings[:, None] + _TURNS, heights[:, None])
    needed = _distances(scene.corners(rows) - targets[owners, None], forwards[owners])
    distances = np.maximum.reduceat(needed, firsts)
    obstacles = around[:, :OBSTACLES]
    if like is None:
        offsets = scene.starts[obstacles] + scene.ends[obstacles] - 2 * targets[:, None]
        crowd = (offsets * (obstacles != NOBODY)[..., None]).sum(axis=1)
        faults = 1.0 * (dot(forwards[..., :2], crowd[:, None, :2]) < -1.0)
    else:
        cosines = np.cos(bearings[:, None] + _TURNS - np.arctan2(-like[:, 1:2], -like[:, :1]))
        faults = np.where(cosines > _ALIKE, 0.0, (1 - cosines) / 2)
    end_on = np.abs(dot(forwards[owners], along[:, None])) > _END_ON * lengths[:, None]
    faults += 4 * np.add.reduceat(end_on.astype(np.intp), firsts)
    # The points that must be in view are dealt among a group's members.
    sighted = rows[firsts[:, None] + (np.bincount(owners)[:, None] * _SIGHTS).astype(np.intp)]
    eyes, each = -distances[..., None] * forwards, np.arange(len(groups))
    # The best view is mostly clear, and then the others need not be tried.
    tried = eyes[each, faults.argmin(axis=1), None]
    hidden = np.flatnonzero(_blocked(scene, obstacles, sighted, targets, tried))
    faults[hidden] += 2 * _blocked(
        scene, obstacles[hidden], sighted[hidden], targets[hidden], eyes[hidden]
    )
    best = each, faults.argmin(axis=1)
    return Cameras(targets, forwards[best], distances[best])


def _extents(scene: Scene, rows: Rows, firsts: Rows) -> tuple[Floats, Floats]:
    """The middle and the diagonal of the box round each group, which start at `firsts`."""
    starts, ends = scene.starts[rows], scene.ends[rows]
    low = np.minimum.reduceat(np.minimum(starts, ends), firsts)
    high = np.maximum.reduceat(np.maximum(starts, ends), firsts)
    return (low + high) / 2, np.sqrt(dot(high - low, high - low)).clip(SMALLEST)


def _forwards(bearings: Floats, heights: Floats) -> Floats:
    """The directions of view from those bearings, and angles above the horizon, in radians."""
    level = np.cos(heights)
    parts = np.cos(bearings) * level, np.sin(bearings) * level, np.sin(heights)
    return -np.stack(np.broadcast_arrays(*parts), axis=-1)


def _distances(offsets: Floats, forwards: Floats) -> Floats:
    """How far back each direction of view must start to have every point in its cone."""
    depth = offsets @ forwards.swapaxes(-1, -2)
    aside = np.sqrt(np.maximum(dot(offsets, offsets)[..., None] - depth**2, 0))
    distances: Floats = np.maximum((aside / math.tan(_CONE) - depth).max(axis=-2), _CLOSEST)
    return distances


def _blocked(scene: Scene, obstacles: Rows, sighted: Rows, targets: Floats, eyes: Floats) -> Rows:
    """For each target's `eyes`, measured from it: how many lines of sight meet an obstacle."""
    sights = scene.starts[sighted] + _SIGHTS[:, None] * (
        scene.ends[sighted] - scene.starts[sighted]
    )
    sights -= targets[:, None]
    starts = _across(scene.starts, obstacles) - targets[..., None]
    along = _across(scene.ends, obstacles) - targets[..., None] - starts
    radii = np.where(obstacles == NOBODY, 0.0, scene.radii[obstacles])[:, None]
    # The axes of the arrays: target, sight, eye and obstacle.
    rays = sights[:, :, None] - eyes[:, None]
    gap = eyes[..., None] - starts[:, None]
    # The closest points of two segments: on the obstacle's axis, then on the ray.
    a, b, c, d, e, f = (
        term.astype(np.float32)
        for term in (
            dot(rays, rays)[..., None],
            rays @ along[:, None],
            (along * along).sum(axis=1)[:, None, None] + 1e-9,
            dot(rays, eyes[:, None])[..., None] - rays @ starts[:, None],
            (gap * along[:, None]).sum(axis=2)[:, None],
            ((gap * gap).sum(axis=2) - radii**2)[:, None],
        )
    )
    on_axis = ((a * e - b * d) / np.maximum(a * c - b * b, 1e-9)).clip(0, 1)
    on_ray = ((b * on_axis - d) / a).clip(0, 0.97)
    miss = f + on_ray * (a * on_ray + 2 * (d - b * on_axis)) + on_axis * (c * on_axis - 2 * e)
    others = (obstacles[:, None] != sighted[..., None]) & (radii > 0)
    return np.asarray(((miss < 0) & others[:, :, None]).any(axis=3).sum(axis=1))


def _across(vectors: Floats, rows: Rows) -> Floats:
    """For each list of rows, a matrix with their vectors as its columns."""
    return vectors.take(rows, axis=0).transpose(0, 2, 1).copy()
