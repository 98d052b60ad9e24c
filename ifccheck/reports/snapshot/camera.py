"""Where to stand to see a member, or a group of them."""

import math
from typing import ClassVar

import numpy as np
from msgspec import Struct

from ifccheck.reports.snapshot.scene import Floats, Rows, Scene, dot

# The subject fits a cone, because tools disagree on which way the field of view is measured.
_CONE = math.tan(math.radians(25))
_CLOSEST = 2200.0  # mm; nearer than this, a short member is shown with nothing round it
_STEEP = 0.8  # the sine of the slope above which a member is looked at as a column
# Turns from the side of a member's web, in degrees, in order of preference.
_TURNS = (28, 208, -28, 152, 50, 230, -50, 130)
_SIGHTS = np.linspace(0.1, 0.9, 5)[:, None]  # the points of a member that must be in view
_OBSTACLES = 48
_SURROUNDINGS = 1.5  # how far from a member they are drawn, in camera distances


class Camera(Struct, frozen=True, eq=False):
    """A perspective camera in world coordinates, mm, with Z up. `axes`: right, up, forward."""

    FIELD_OF_VIEW: ClassVar[float] = 60.0  # vertical, degrees
    ASPECT: ClassVar[float] = 4 / 3

    target: Floats
    distance: float
    axes: Floats

    @property
    def up(self) -> Floats:
        return np.asarray(self.axes[1])

    @property
    def forward(self) -> Floats:
        return np.asarray(self.axes[2])

    @property
    def eye(self) -> Floats:
        return self.target - self.distance * self.forward

    def seen(self, points: Floats) -> Floats:
        """World points along the camera's axes, from its eye."""
        return (points - self.eye) @ self.axes.T


def overview(scene: Scene, rows: Rows) -> Camera:
    """A view from above of all the rows, across the longer side of their plan."""
    points = scene.corners(rows) if len(rows) else np.zeros((1, 3))
    low, high = points.min(axis=0), points.max(axis=0)
    bearing = -62 if high[0] - low[0] >= high[1] - low[1] else -28
    forward, target = _forward(bearing, 28), (low + high) / 2
    return _camera(target, forward, _distances(points - target, np.array([forward]))[0])


def toward_member(scene: Scene, row: int, from_below: bool, beside: Rows) -> tuple[Camera, Rows]:
    """The view of one member that others block least, and those in it, nearest to it first.

    `from_below` puts the eye under a beam, for models whose slabs would hide it from above. The
    rows `beside` it are in the picture too.
    """
    start, end = scene.starts[row], scene.ends[row]
    target, along = (start + end) / 2, end - start
    if abs(along[2]) > _STEEP * math.hypot(*along):
        side = scene.xs[row] if math.hypot(*scene.xs[row, :2]) > 0.1 else scene.ys[row]
        bearing, height = math.atan2(side[1], side[0]), 6 if from_below else 18
    else:
        bearing, height = math.atan2(-along[0], along[1]), -14 if from_below else 28
    forwards = np.array([_forward(math.degrees(bearing) + turn, height) for turn in _TURNS])
    distances = _distances(scene.corners(np.array([row, *beside])) - target, forwards)
    around = scene.near(target, _SURROUNDINGS * distances[0])
    around = around[around != row]
    eyes = target - distances[:, None] * forwards
    obstacles = around[:_OBSTACLES]
    # Of views equally clear, one that has the structure behind the member says more.
    crowd = (scene.starts[obstacles] + scene.ends[obstacles] - 2 * target).sum(axis=0)
    empty = forwards[:, :2] @ crowd[:2] < -1.0
    best = (2 * _blocked(scene, obstacles, eyes, start + _SIGHTS * along) + empty).argmin()
    camera = _camera(target, forwards[best].tolist(), distances[best])
    return camera, around[_in_view(camera, scene, around)]


def _forward(bearing: float, height: float) -> tuple[float, float, float]:
    """The direction of view from that bearing, and that angle above the horizon, in degrees."""
    turn, tilt = math.radians(bearing), math.radians(height)
    return -math.cos(turn) * math.cos(tilt), -math.sin(turn) * math.cos(tilt), -math.sin(tilt)


def _camera(target: Floats, forward: tuple[float, float, float], distance: float) -> Camera:
    x, y, z = forward
    level = math.hypot(x, y)
    right, up = (y / level, -x / level, 0.0), (-x * z / level, -y * z / level, level)
    return Camera(target, float(distance), np.array([right, up, forward]))


def _distances(offsets: Floats, forwards: Floats) -> Floats:
    """How far back each direction of view must start to have every point in its cone."""
    depth = offsets @ forwards.T
    aside = np.sqrt(np.maximum(dot(offsets, offsets)[:, None] - depth**2, 0))
    distances: Floats = np.maximum((aside / _CONE - depth).max(axis=0), _CLOSEST)
    return distances


def _blocked(scene: Scene, rows: Rows, eyes: Floats, sights: Floats) -> Rows:
    """For each eye, how many of its lines of sight pass through one of the rows."""
    origins = np.repeat(eyes, len(sights), axis=0)
    rays = np.tile(sights, (len(eyes), 1)) - origins
    along = scene.ends[rows] - scene.starts[rows]
    gap = origins[:, None] - scene.starts[rows]
    # The closest points of two segments: on the row's axis, then on the ray.
    a, b, c = dot(rays, rays)[:, None], rays @ along.T, dot(along, along) + 1e-9
    d, e = dot(gap, rays[:, None]), dot(gap, along)
    on_row = ((a * e - b * d) / (a * c - b * b + 1e-9)).clip(0, 1)
    on_ray = ((b * on_row - d) / a).clip(0, 0.97)
    miss = dot(gap, gap) + on_ray * (a * on_ray + 2 * d - 2 * b * on_row)
    miss += on_row * (c * on_row - 2 * e)
    hidden = (miss < scene.radii[rows] ** 2).any(axis=1)
    return np.asarray(hidden.reshape(len(eyes), -1).sum(axis=1))


def _in_view(camera: Camera, scene: Scene, rows: Rows) -> Rows:
    """The places among `rows` of those that are not wholly beyond one edge of the picture."""
    up = math.tan(math.radians(Camera.FIELD_OF_VIEW / 2))
    right = up * Camera.ASPECT
    planes = np.array([[1, 0, -right], [-1, 0, -right], [0, 1, -up], [0, -1, -up]]) @ camera.axes
    limit = (planes @ camera.eye)[:, None] + 2 * scene.radii[rows]
    starts, ends = (planes @ side.take(rows, axis=0).T for side in (scene.starts, scene.ends))
    return np.flatnonzero((np.minimum(starts, ends) < limit).all(axis=0))
