"""Recognising cold-formed sections: one thin sheet, bent along its length."""

from math import atan2, dist, pi, sqrt

from ifccheck.geometry.plates import close
from ifccheck.geometry.rings import Point, Region, area, corners, edges, spans
from ifccheck.model.body import Dimensions, Ring

_THICKEST_SHEET = 13.0  # mm


def bent_sheet(region: Region, b: float, d: float) -> Dimensions | None:
    """A channel, Z, hat, sigma or angle in the box from (0, 0) to (b, d).

    `b` is one flange's width for a Z and the overall width otherwise.
    """
    if d < b or len(region) != 1:
        return None
    ring = region[0]
    # A strip of length l and thickness t has area l·t and half-perimeter l + t.
    half = sum(dist(p, q) for p, q in edges(ring)) / 2
    mean = (half - sqrt(max(half * half - 4 * area(region), 0.0))) / 2
    if mean > min(_THICKEST_SHEET, b / 4):
        return None
    ring = corners(ring, min(0.15, mean / 8))
    tips = _free_edges(ring, mean)
    longest = sorted(edges(ring), key=lambda edge: -dist(*edge))[:8]
    walls = [_thickness(ring, p, q) for p, q in longest if dist(p, q) > 3 * mean]
    if len(tips) != 2 or not walls or not all(close(wall, mean, 0.1) for wall in walls):
        return None
    t = walls[0]
    web = spans(region, 1, d / 2)
    if (
        len(web) == 1
        and (ring[tips[0]][0] - web[0][0]) * (ring[tips[1]][0] - web[0][0]) < -9 * t * t
    ):
        b = max(web[0][1], b - web[0][0])
    return Dimensions("cold-formed", d, b, t, t, lip=_lip(ring, tips, d, t))


def _turn(a: Point, b: Point, c: Point) -> float:
    ux, uy, vx, vy = b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]
    return atan2(ux * vy - uy * vx, ux * vx + uy * vy)


def _free_edges(ring: Ring, t: float) -> list[int]:
    """Where each short edge starts round which the outline turns right back."""
    count = len(ring)
    turns = [_turn(ring[i - 1], ring[i], ring[(i + 1) % count]) for i in range(count)]
    return [
        i
        for i, (p, q) in enumerate(edges(ring))
        if dist(p, q) < 2 * t and turns[i] + turns[(i + 1) % count] > 0.8 * pi
    ]


def _thickness(ring: Ring, p: Point, q: Point) -> float:
    """How deep the material is behind the middle of the edge from `p` to `q`."""
    length = dist(p, q)
    c, s = (q[0] - p[0]) / length, (q[1] - p[1]) / length
    laid = tuple(
        ((x - p[0]) * c + (y - p[1]) * s, (y - p[1]) * c - (x - p[0]) * s) for x, y in ring
    )
    low, high = min(spans((laid,), 0, length / 2), key=lambda span: abs(span[0]))
    return high - low


def _lip(ring: Ring, tips: list[int], d: float, t: float) -> float | None:
    """The length of the lips that turn in from the flanges, from the flanges' outer faces."""
    lips = []
    for tip in tips:
        p, q = ring[tip], ring[(tip + 1) % len(ring)]
        drop = max(min(y, d - y) for _, y in (p, q))
        # The lip runs square to its free edge.
        steepness = abs(q[0] - p[0]) / dist(p, q)
        if drop < 1.5 * t or steepness < 0.3:
            return None
        lips.append(drop / steepness)
    return min(lips)
