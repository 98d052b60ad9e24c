"""Area properties of plane figures. Outer rings run anticlockwise and holes clockwise."""

from collections.abc import Iterator, Sequence
from math import atan2, cos, hypot, pi, sin, sqrt, tan

Point = tuple[float, float]
Ring = tuple[Point, ...]
Rings = tuple[Ring, ...]

_CHORDS = 4
_CIRCLE_SIDES = 24


def rounded(corners: Sequence[tuple[float, float, float]]) -> Ring:
    """The ring through `corners`, each given as x, y and the radius that rounds it."""
    points: list[Point] = []
    for index, (x, y, radius) in enumerate(corners):
        before, after = corners[index - 1], corners[(index + 1) % len(corners)]
        points += _arc(before[:2], (x, y), after[:2], radius) if radius > 0 else [(x, y)]
    return tuple(point for index, point in enumerate(points) if point != points[index - 1])


def _arc(before: Point, corner: Point, after: Point, radius: float) -> list[Point]:
    x, y = corner
    heading = atan2(y - before[1], x - before[0])
    turn = (atan2(after[1] - y, after[0] - x) - heading + pi) % (2 * pi) - pi
    setback = radius * tan(abs(turn) / 2)
    inward = radius if turn > 0 else -radius
    cx = x - setback * cos(heading) - inward * sin(heading)
    cy = y - setback * sin(heading) + inward * cos(heading)
    # The inner vertices stand just off the arc, so that a few chords enclose its exact area.
    step = turn / _CHORDS
    bulge = (sqrt(1 + (_CHORDS - 2) * turn / sin(step)) - 1) / (_CHORDS - 2)
    radii = [inward, *[inward * bulge] * (_CHORDS - 1), inward]
    return [
        (cx + r * sin(heading + n * step), cy - r * cos(heading + n * step))
        for n, r in enumerate(radii)
    ]


def circle(diameter: float) -> Ring:
    """A regular polygon about the origin, to draw a circle."""
    angles = (2 * pi * n / _CIRCLE_SIDES for n in range(_CIRCLE_SIDES))
    return tuple((diameter / 2 * cos(a), diameter / 2 * sin(a)) for a in angles)


def moved(rings: Rings, dx: float, dy: float) -> Rings:
    """The figure shifted by (dx, dy)."""
    return tuple(tuple((x + dx, y + dy) for x, y in ring) for ring in rings)


def transposed(rings: Rings) -> Rings:
    """The figure with x and y exchanged."""
    return tuple(tuple((y, x) for x, y in reversed(ring)) for ring in rings)


def _edges(rings: Rings) -> Iterator[tuple[Point, Point]]:
    for ring in rings:
        yield from zip(ring, ring[1:] + ring[:1], strict=True)


def inertias(rings: Rings) -> tuple[float, float, float]:
    """Ix, Iy and Ixy about the origin."""
    Ix = Iy = Ixy = 0.0
    for (x1, y1), (x2, y2) in _edges(rings):
        cross = x1 * y2 - x2 * y1
        Ix += cross * (y1 * y1 + y1 * y2 + y2 * y2)
        Iy += cross * (x1 * x1 + x1 * x2 + x2 * x2)
        Ixy += cross * (x1 * y2 + 2 * x1 * y1 + 2 * x2 * y2 + x2 * y1)
    return Ix / 12, Iy / 12, Ixy / 24


def above(rings: Rings, level: float) -> tuple[float, float]:
    """The area above y = `level`, and its first moment about that line."""
    area = moment = 0.0
    for (x1, y1), (x2, y2) in _edges(rings):
        h1, h2 = y1 - level, y2 - level
        if h1 <= 0 and h2 <= 0:
            continue
        if h1 < 0:
            x1, h1 = x1 + (x2 - x1) * h1 / (h1 - h2), 0.0
        elif h2 < 0:
            x2, h2 = x1 + (x2 - x1) * h1 / (h1 - h2), 0.0
        area += (x1 - x2) * (h1 + h2) / 2
        moment += (x1 - x2) * (h1 * h1 + h1 * h2 + h2 * h2) / 6
    return area, moment


def plastic(rings: Rings, area: float) -> tuple[float, float]:
    """The y that halves a figure whose centroid is the origin, and the plastic modulus there."""
    high = max(hypot(x, y) for ring in rings for x, y in ring)
    low, level = -high, 0.0
    while True:
        upper, moment = above(rings, level)
        if abs(upper / area - 0.5) < 1e-6 or not low < level < high:
            return level, 2 * moment + area * level
        low, high = (level, high) if upper > area / 2 else (low, level)
        level = (low + high) / 2
