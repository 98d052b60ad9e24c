"""Which prisms touch, and where their axes meet."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from scipy.spatial import cKDTree

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, dots, expanded, table
from ifccheck.analysis.frame.topology.prisms import Prism

# In mm: the spacing of the points by which neighbours are sought, and the section radius past which
# a prism is sought by itself. They change only the time.
_SPACING, _USUAL_RADIUS = 800.0, 350.0
INSIDE = -1


class Touch(Struct, frozen=True, gc=False):
    """One prism's side of a contact.

    The work point is `t` mm along it, and the other prism covers `cover` mm to each side. `end` is
    0 at its start, 1 at its end, else `INSIDE`. It stops `short` mm before the other's face.
    """

    prism: int
    t: float
    cover: float
    end: int
    short: float


class Contact(Struct, frozen=True, gc=False):
    """Two prisms with `gap` mm between them. `rise` is the height of b's axis over a's.

    They are `clear` if each axis passes outside the other's section, and `stacked` if one then lies
    across the top of the other.
    """

    a: Touch
    b: Touch
    gap: float
    rise: float
    sine: float
    clear: bool = False
    stacked: bool = False

    @property
    def upper(self) -> Touch:
        return self.b if self.rise >= 0 else self.a

    @property
    def lower(self) -> Touch:
        return self.a if self.rise >= 0 else self.b

    @property
    def splice(self) -> bool:
        return self.sine < tol.PARALLEL

    @property
    def sides(self) -> tuple[tuple[Touch, Touch], tuple[Touch, Touch]]:
        return (self.a, self.b), (self.b, self.a)


class _Boxes(Struct, frozen=True):
    start: Array
    along: Array
    x: Array
    y: Array
    length: Array
    half: Array
    offset: Array

    def take(self, rows: Indices) -> "_Boxes":
        return _Boxes(*(getattr(self, name)[rows] for name in self.__struct_fields__))

    def half_size(self, direction: Array) -> Array:
        """Half of each section's size along a direction."""
        on_x, on_y = np.abs(dots(self.x, direction)), np.abs(dots(self.y, direction))
        return self.half[:, 0] * on_x + self.half[:, 1] * on_y


def near_contacts(
    prisms: Sequence[Prism], gap: float
) -> tuple[list[Contact], list[tuple[int, int]]]:
    """Where prisms touch or nearly do, and the pairs that lie one inside the other."""
    x, y = table(s.x for s in prisms), table(s.y for s in prisms)
    centre = table((s.properties.centre for s in prisms), 2)
    boxes = _Boxes(
        table(s.start for s in prisms),
        table(s.along for s in prisms),
        x,
        y,
        np.array([s.length for s in prisms]),
        table((s.properties.half for s in prisms), 2),
        centre[:, :1] * x + centre[:, 1:] * y,
    )
    pairs = _neighbours(boxes, gap)
    sine = np.linalg.norm(np.cross(boxes.along[pairs[:, 0]], boxes.along[pairs[:, 1]]), axis=1)
    splices, duplicates = _end_to_end(boxes, pairs[sine < tol.PARALLEL], gap)
    return _meeting(boxes, pairs[sine >= tol.PARALLEL], gap) + splices, duplicates


def _neighbours(boxes: _Boxes, gap: float) -> Indices:
    """Pairs of prisms that come near each other, from a k-d tree of points along them."""
    counts = np.ceil(boxes.length / _SPACING).astype(np.intp) + 1
    owner, step = expanded(counts)
    t = boxes.length[owner] * step / (counts[owner] - 1)
    points = boxes.start[owner] + boxes.along[owner] * t[:, None]
    radius = np.hypot(*boxes.half.T)[owner]
    usual = min(float(radius.max()), _USUAL_RADIUS)
    slack = _SPACING / 2 + tol.BRACE_CUTBACK + gap
    tree = cKDTree(points)
    found = [tree.query_pairs(slack + 2 * usual, output_type="ndarray")]
    for point in np.flatnonzero(radius > usual):
        others = tree.query_ball_point(points[point], slack + 2 * radius[point])
        found.append(np.column_stack((np.full(len(others), point), others)))
    pairs = np.sort(owner[np.concatenate(found)], axis=1)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    return np.column_stack(np.divmod(np.unique(pairs @ [len(counts), 1]), len(counts)))


def _meeting(boxes: _Boxes, pairs: Indices, gap: float) -> list[Contact]:
    """Prisms at an angle, which meet where their axes pass closest."""
    a, b = boxes.take(pairs[:, 0]), boxes.take(pairs[:, 1])
    normal = np.cross(a.along, b.along)
    sine = np.linalg.norm(normal, axis=1)
    normal /= sine[:, None]
    cosine = dots(a.along, b.along)
    apart = b.start - a.start
    on_a, on_b = dots(apart, a.along), dots(apart, b.along)
    ta, tb = (on_a - cosine * on_b) / sine**2, (cosine * on_a - on_b) / sine**2
    centres = np.abs(dots(apart + b.offset - a.offset, normal))
    deep_a, deep_b = a.half_size(normal), b.half_size(normal)
    between = centres - deep_a - deep_b
    clear = centres > np.maximum(deep_a, deep_b) + tol.ON_TOP
    stacked = clear & (np.abs(normal[:, 2]) > tol.VERTICAL_AXIS)
    rise = dots(apart, normal) * normal[:, 2]
    seated = stacked & (sine >= tol.CROSSING)
    ta += np.where(seated & (rise >= 0), _plumb_shift(b, a, rise), 0.0)
    tb += np.where(seated & (rise < 0), _plumb_shift(a, b, -rise), 0.0)
    half_a, half_b = a.half_size(np.cross(normal, a.along)), b.half_size(np.cross(normal, b.along))
    side_a = _side(a, ta, (half_b + half_a * np.abs(cosine)) / sine)
    side_b = _side(b, tb, (half_a + half_b * np.abs(cosine)) / sine)
    farthest = gap + max(tol.BRACE_CUTBACK, tol.NEAR_MISS)
    over = clear & (sine >= tol.CROSSING) & (np.minimum(side_a[3], side_b[3]) <= gap)
    keep = (between <= gap + over * tol.CLEAT) & (side_a[3] <= farthest) & (side_b[3] <= farthest)
    return _listed(
        pairs, side_a, side_b, (between, rise, sine, clear, stacked), np.flatnonzero(keep)
    )


def _plumb_shift(upper: _Boxes, lower: _Boxes, rise: Array) -> Array:
    """A purlin that stands plumb on a slope bears straight down: so far from the nearest point."""
    plumb = np.maximum(np.abs(upper.x[:, 2]), np.abs(upper.y[:, 2])) > tol.STRAIGHT
    slope = lower.along[:, 2]
    shift: Array = -rise * slope / np.maximum(1 - slope**2, tol.SQUARE) * plumb
    return shift


def _side(box: _Boxes, t: Array, cover: Array) -> tuple[Array, Array, Array, Array]:
    cover = np.minimum(cover, tol.WIDEST_COVER)
    inside = np.minimum(t, box.length - t)
    margin = np.minimum(cover + np.clip(box.half[:, 1], *tol.END_ZONE), box.length / 3)
    end = np.where(inside <= margin + tol.EPS, t > box.length / 2, INSIDE)
    return t, cover, end, np.maximum(-inside - cover, 0.0)


def _end_to_end(
    boxes: _Boxes, pairs: Indices, gap: float
) -> tuple[list[Contact], list[tuple[int, int]]]:
    """Prisms in line: those that are spliced or lapped, and those that lie one inside the other."""
    a, b = boxes.take(pairs[:, 0]), boxes.take(pairs[:, 1])
    first = dots(b.start - a.start, a.along)
    last = first + b.length * dots(a.along, b.along)
    low, high = (
        np.maximum(np.minimum(first, last), 0),
        np.minimum(np.maximum(first, last), a.length),
    )
    overlap, ta = high - low, (low + high) / 2
    tb = dots(a.start + a.along * ta[:, None] - b.start, b.along)
    apart = b.start + b.along * tb[:, None] - a.start - a.along * ta[:, None]
    across = [
        np.abs(dots(apart + b.offset - a.offset, axis)) - a.half_size(axis) - b.half_size(axis)
        for axis in (a.x, a.y)
    ]
    between = np.maximum(*across)
    shorter = np.minimum(a.length, b.length)
    ends_a, ends_b = ta > a.length / 2, tb > b.length / 2
    facing = (ends_a != ends_b) == (dots(a.along, b.along) > 0)
    lapped = overlap <= np.minimum(tol.LONGEST_LAP, shorter / 3) + tol.EPS
    keep = (between <= gap) & facing & lapped & (-overlap <= gap + tol.NEAR_MISS)
    sine = np.linalg.norm(np.cross(a.along, b.along), axis=1)
    # Each way, over half of the smaller section lies within the other.
    same = np.all(
        [
            -depth > np.minimum(a.half_size(axis), b.half_size(axis))
            for depth, axis in zip(across, (a.x, a.y), strict=True)
        ],
        axis=0,
    )
    twice = same & (overlap > shorter / 2 + tol.EPS) & (sine < tol.SAME_DIRECTION)
    cover, short = np.zeros(len(ta)), np.maximum(-overlap, 0.0)
    side_a = ta, cover, ends_a.astype(np.float64), short
    side_b = tb, cover, ends_b.astype(np.float64), short
    found = _listed(pairs, side_a, side_b, (between, apart[:, 2], sine), np.flatnonzero(keep))
    return found, [(one, other) for one, other in pairs[twice].tolist()]


def _listed(
    pairs: Indices,
    a: Sequence[Array],
    b: Sequence[Array],
    shared: Sequence[Array | Mask],
    rows: Indices,
) -> list[Contact]:
    def touches(prisms: Indices, side: Sequence[Array]) -> list[Touch]:
        t, cover, end, short = (values[rows] for values in side)
        columns = (prisms[rows], t, cover, end.astype(np.intp), short)
        return list(map(Touch, *(column.tolist() for column in columns)))

    rest = (values[rows].tolist() for values in shared)
    return list(map(Contact, touches(pairs[:, 0], a), touches(pairs[:, 1], b), *rest))
