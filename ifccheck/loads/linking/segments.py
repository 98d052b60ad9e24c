"""Members and bars as arrays of straight lines (mm), and the search for those near a point."""

import math
from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from ifccheck.loads.linking import tolerances as tol
from ifccheck.model.body import Ring
from ifccheck.model.element import Element
from ifccheck.model.programs import ProgramModel

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

_MOST_SAMPLES = 2000  # on one line


def dots(one: Array, other: Array) -> Array:
    """The dot product of each pair of rows."""
    products: Array = np.einsum("ij,ij->i", one, other)
    return products


class Placement(Struct, frozen=True, eq=False):
    """A `turn` (radians) about Z and then a `shift` (mm)."""

    turn: float
    shift: Array

    def turned(self, vectors: Array) -> Array:
        cos, sin = math.cos(self.turn), math.sin(self.turn)
        turned: Array = vectors @ np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])
        return turned

    def moved(self, points: Array) -> Array:
        moved: Array = self.turned(points) + self.shift
        return moved

    @property
    def inverse(self) -> "Placement":
        return Placement(-self.turn, -Placement(-self.turn, self.shift).turned(self.shift))


class Segments:
    """Lines with their sections' axes. `half` is half a section's size along x and y.

    `keys` say what each line is in the list that it was made from. A member is `flat` if its
    section is a plain rectangle or is not known, and a bar if it is not of steel.
    """

    def __init__(
        self, keys: Indices, ends: tuple[Array, Array], axes: Array, half: Array, flat: Array
    ) -> None:
        start, end = ends
        length = np.linalg.norm(end - start, axis=1)
        kept = np.isfinite(length) & (length > 1.0)
        self.keys, self.start, self.end = keys[kept], start[kept], end[kept]
        self.x, self.y = axes[kept, :3], axes[kept, 3:]
        self.half, self.flat = half[kept], flat[kept] > 0
        self.length: Array = length[kept]
        self.along: Array = (self.end - self.start) / self.length[:, None]

    def __len__(self) -> int:
        return len(self.keys)

    @property
    def middle(self) -> Array:
        middle: Array = (self.start + self.end) / 2
        return middle

    @property
    def ends(self) -> Array:
        """All the starts, then all the ends."""
        return np.concatenate((self.start, self.end))

    def near(self, points: Array, along: float, across: float) -> tuple[Indices, Indices]:
        """Pairs of a point and a line: all in which the point is within `across` of the line and
        `along` of its length, and some others. A pair may repeat."""
        tree, owners = self._samples
        radius = math.hypot(tol.SAMPLE / 2 + along, across)
        found = cKDTree(points).sparse_distance_matrix(tree, radius, output_type="ndarray")
        return found["i"], owners[found["j"]]

    @cached_property
    def _samples(self) -> tuple[cKDTree, Indices]:
        counts = np.minimum(np.ceil(self.length / tol.SAMPLE), _MOST_SAMPLES).astype(np.intp)
        owners = np.repeat(np.arange(len(self)), counts)
        rank = np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts)
        share = (rank + 0.5) / counts[owners]
        return cKDTree(
            self.start[owners] + (self.end - self.start)[owners] * share[:, None]
        ), owners


def member_segments(elements: Sequence[Element]) -> Segments:
    """The axes of the elements that have one, as they are cut."""
    half_of = cache(_half_size)
    keys, rows = [], []
    for key, element in enumerate(elements):
        if axis := element.body.axis:
            profile = element.body.profile
            keys.append(key)
            half = half_of(profile.rings if profile else ())
            flat = not (profile and profile.dimensions) or profile.dimensions.shape == "bar"
            rows.append((*axis.start, *axis.end, *axis.x, *axis.y, *half, flat))
    start, end, axes, sizes = np.split(np.array(rows, float).reshape(-1, 15), (3, 6, 12), axis=1)
    return Segments(np.array(keys, np.intp), (start, end), axes, sizes[:, :2], sizes[:, 2])


def bar_segments(model: ProgramModel, scale: float) -> Segments:
    """The bars from joint to joint, with their lengths multiplied by `scale`."""
    frame = model.frame
    other = np.array([model.bars[bar.element].steel is False for bar in frame.bars], float)
    nodes = np.array([node.position for node in frame.nodes], float).reshape(-1, 3) * scale
    joints = np.array([(bar.ends[0].node, bar.ends[1].node) for bar in frame.bars], np.intp)
    axes = np.array([(*bar.x, *bar.y) for bar in frame.bars], float).reshape(-1, 6)
    start, end = nodes[joints.reshape(-1, 2).T]
    count = len(start)
    return Segments(np.arange(count), (start, end), axes, np.zeros((count, 2)), other)


def _half_size(rings: tuple[Ring, ...]) -> tuple[float, float]:
    points = [point for ring in rings for point in ring]
    if not points:
        return tol.UNKNOWN_SIZE, tol.UNKNOWN_SIZE
    return max(abs(x) for x, _y in points), max(abs(y) for _x, y in points)
