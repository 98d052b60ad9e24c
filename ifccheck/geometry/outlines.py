"""Outlines of standard shapes, about the centre of their bounding box.

Each raises ValueError if its plates do not fit together.
"""

from collections.abc import Sequence
from math import acos, atan2, ceil, cos, hypot, pi, sin, tan

from ifccheck.geometry.rings import Point, Region
from ifccheck.model.body import Ring

Corner = tuple[float, float, float]
"""x, y and the radius to which the corner is rounded."""

_FILLET_STEP = pi / 8
_CIRCLE_SIDES = 32


def rounded(corners: Sequence[Corner]) -> Ring:
    """A polygon with arcs at its corners, made smaller where an edge is too short for them."""
    ring: list[Point] = []
    for index, corner in enumerate(corners):
        if corner[2] > 0:
            ring += _arc(corners[index - 1], corner, corners[(index + 1) % len(corners)])
        else:
            ring.append(corner[:2])
    return tuple(ring)


def _arc(before: Corner, corner: Corner, after: Corner) -> list[Point]:
    x, y, radius = corner
    back, on = hypot(before[0] - x, before[1] - y), hypot(after[0] - x, after[1] - y)
    ux, uy = (before[0] - x) / back, (before[1] - y) / back
    vx, vy = (after[0] - x) / on, (after[1] - y) / on
    half = acos(max(-1.0, min(1.0, ux * vx + uy * vy))) / 2
    room = min(back * radius / (radius + before[2]), on * radius / (radius + after[2]))
    tangent = min(radius / tan(half), room)
    radius = tangent * tan(half)
    side = 1 if ux * vy > uy * vx else -1
    cx, cy = x + ux * tangent - side * uy * radius, y + uy * tangent + side * ux * radius
    start, sweep = atan2(-side * ux, side * uy), -side * (pi - 2 * half)
    steps = max(2, ceil(abs(sweep) / _FILLET_STEP - 1e-9))
    angles = (start + sweep * step / steps for step in range(steps + 1))
    return [(cx + radius * cos(angle), cy + radius * sin(angle)) for angle in angles]


def _require(*sizes: float) -> None:
    if min(sizes) <= 0:
        raise ValueError("the plates do not fit together")


def _flange(
    root: float, tip: float, face: float, t: float, r: float, toe: float, slope: float
) -> list[Corner]:
    """One outstand from its outer face at y = `face`, round its tip, to the web."""
    _require(tip - root, t)
    inward = -1 if face > 0 else 1
    rise = slope * (tip - root) / 2
    if not 0 < rise < t:
        rise = 0.0
    return [
        (tip, face, 0.0),
        (tip, face + inward * (t - rise), toe),
        (root, face + inward * (t + rise), r),
    ]


def _both_sides(right: list[Corner]) -> Region:
    return (rounded(right + [(-x, y, r) for x, y, r in reversed(right)]),)


Flange = tuple[float, float, float, float, float]
"""Width, mean thickness, root radius, toe radius and slope (rise over run)."""


def i_shape(d: float, tw: float, top: Flange, bottom: Flange) -> Region:
    _require(tw, d - top[1] - bottom[1])
    lower = _flange(tw / 2, bottom[0] / 2, -d / 2, *bottom[1:])
    upper = _flange(tw / 2, top[0] / 2, d / 2, *top[1:])
    return _both_sides(lower + upper[::-1])


def tee(d: float, tw: float, flange: Flange) -> Region:
    _require(tw, d - flange[1])
    upper = _flange(tw / 2, flange[0] / 2, d / 2, *flange[1:])
    return _both_sides([(tw / 2, -d / 2, 0.0), *upper[::-1]])


def channel(d: float, tw: float, flange: Flange) -> Region:
    _require(tw, d - 2 * flange[1])
    back = -flange[0] / 2
    lower = [(back, -d / 2, 0.0), *_flange(back + tw, -back, -d / 2, *flange[1:])]
    return (rounded(lower + [(x, -y, r) for x, y, r in reversed(lower)]),)


def zed(d: float, tw: float, flange: Flange) -> Region:
    """A Z with its top flange towards −x; the flange's width includes the web."""
    _require(tw, d - 2 * flange[1])
    lower = [(-tw / 2, -d / 2, 0.0), *_flange(tw / 2, flange[0] - tw / 2, -d / 2, *flange[1:])]
    return (rounded(lower + [(-x, -y, r) for x, y, r in lower]),)


def angle(d: float, b: float, t: float, r: float, toe: float) -> Region:
    _require(t, d - t, b - t)
    x, y = -b / 2, -d / 2
    leg = _flange(x + t, -x, y, t, r, toe, 0.0)
    return (rounded([(x, y, 0.0), *leg, (x + t, -y, toe), (x, -y, 0.0)]),)


def lipped_channel(d: float, b: float, t: float, lip: float, r: float) -> Region:
    """`r` is the inner radius of the bends."""
    _require(t, d - 2 * t, b - 2 * t, d / 2 - lip + 1e-9)
    x, y, outer = b / 2, -d / 2, r + t if r else 0.0
    tip = [(x, y, outer), (x, y + lip, 0.0), (x - t, y + lip, 0.0), (x - t, y + t, r)]
    if lip <= t:
        tip = [(x, y, 0.0), (x, y + t, 0.0)]
    lower = [(-x, y, outer), *tip, (t - x, y + t, r)]
    return (rounded(lower + [(x, -y, radius) for x, y, radius in reversed(lower)]),)


def rectangle(d: float, b: float, r: float = 0.0) -> Region:
    _require(d, b)
    return _both_sides([(b / 2, -d / 2, r), (b / 2, d / 2, r)])


def rectangular_tube(d: float, b: float, t: float, outer: float, inner: float) -> Region:
    _require(t)
    # A sharp hole in a well rounded wall would break through it.
    hole = rectangle(d - 2 * t, b - 2 * t, inner or max(outer - t, 0.0))
    return (*rectangle(d, b, outer), hole[0][::-1])


def ellipse(d: float, b: float) -> Region:
    _require(d, b)
    angles = (2 * pi * step / _CIRCLE_SIDES for step in range(_CIRCLE_SIDES))
    return (tuple((b / 2 * cos(angle), d / 2 * sin(angle)) for angle in angles),)


def round_tube(d: float, t: float) -> Region:
    _require(t)
    return (*ellipse(d, d), ellipse(d - 2 * t, d - 2 * t)[0][::-1])


def trapezium(bottom: float, top: float, d: float, offset: float) -> Region:
    """`offset` is how far the top edge starts to the right of the bottom one."""
    _require(bottom, top, d)
    left = -(min(offset, 0.0) + max(bottom, offset + top)) / 2
    lower = ((left, -d / 2), (left + bottom, -d / 2))
    return ((*lower, (left + offset + top, d / 2), (left + offset, d / 2)),)
