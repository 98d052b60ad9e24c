"""A member's line as chords, from its Nodes and Segments."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.fields.spelling import fold
from ifccheck.geometry.affine import dot, minus, moved
from ifccheck.model.body import Vector

_CHORDS = 8  # for each half of an arc
_NODES = {"line": 2, "circulararc": 3, "parabolicarc": 3, "bezier": 4}
_SPLINE = re.compile(r"spline(\d{0,4})").fullmatch
SAME_POINT = 1e-3  # mm


class Point(NamedTuple):
    """A point on a line, with the `name` of its node if it is one."""

    position: Vector
    name: str = ""


def chords(nodes: Sequence[Point], segments: Sequence[str]) -> list[Point] | None:
    """The ends of the chords; None if the segments are unknown, or do not use up the nodes."""
    line, at = [nodes[0]], 0
    for segment in map(fold, segments or ["line"] * (len(nodes) - 1)):
        spline = _SPLINE(segment)
        count = int(spline[1] or len(nodes) - at) if spline else _NODES.get(segment, 0)
        own = nodes[at : at + count]
        if count < 2 or len(own) < count:
            return None
        for point in own[1:] if spline or segment == "line" else _curve(segment, own):
            if math.dist(point.position, line[-1].position) > SAME_POINT:
                line.append(point)
        at += count - 1
    return line if at == len(nodes) - 1 else None


def with_node(line: list[Point], node: Point, within: float) -> list[Point]:
    """The line, cut at a node that lies `within` so many mm of it."""
    for index, (start, end) in enumerate(pairwise(line), 1):
        chord = minus(end.position, start.position)
        share = dot(minus(node.position, start.position), chord) / dot(chord, chord)
        foot = moved(start.position, chord, share)
        clear = min(share, 1 - share) * math.hypot(*chord) > within
        if clear and math.dist(foot, node.position) <= within:
            return [*line[:index], node, *line[index:]]
    return line


def _curve(kind: str, nodes: Sequence[Point]) -> list[Point]:
    """The points after its start. An arc passes through its middle node; a Bézier curve, not."""
    points = np.array([node.position for node in nodes])
    t = np.linspace(0, 1, 2 * _CHORDS + 1)[1:, None]
    if kind == "bezier":
        weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3
        found = np.hstack(weights) @ points
    elif kind == "parabolicarc":
        found = np.hstack(((1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1))) @ points
    else:
        a, b, c = points
        u, v = b - a, c - a
        normal = np.cross(u, v)
        if np.linalg.norm(normal) <= SAME_POINT * np.linalg.norm(v):
            return list(nodes[1:])
        centre = a + np.cross((u @ u) * v - (v @ v) * u, normal) / (2 * normal @ normal)
        x = a - centre
        y = np.cross(normal / np.linalg.norm(normal), x)
        middle, end = (math.atan2((p - centre) @ y, (p - centre) @ x) % math.tau for p in (b, c))
        angles = np.interp(t, (0, 0.5, 1), (0, middle, end))
        found = centre + np.cos(angles) * x + np.sin(angles) * y
    curve = [Point((x, y, z)) for x, y, z in found.tolist()]
    curve[-1] = nodes[-1]
    if kind != "bezier":
        curve[_CHORDS - 1] = nodes[1]
    return curve
