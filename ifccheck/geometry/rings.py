"""Plane regions bounded by rings: outer rings run anticlockwise and holes clockwise."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import hypot
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.affine import Affine
from ifccheck.model.body import Ring

if TYPE_CHECKING:
    from shapely import Geometry

Point = tuple[float, float]
Region = tuple[Ring, ...]
Box = tuple[float, float, float, float]

_STRAIGHT = 0.02  # mm off the line of its neighbours, within which a vertex is no corner
_TANGLE = 600  # segments, or crossings, in one slice of overlapping shells
_WELD_GAP = 1.0  # mm between plates that count as joined
_SLIVER = 0.01  # mm added round a cut, so that flush faces leave nothing behind


def ring_area(ring: Ring) -> float:
    """The area inside a ring, negative if it runs clockwise."""
    total = 0.0
    px, py = ring[-1]
    for x, y in ring:
        total += (px - x) * (py + y)
        px, py = x, y
    return total / 2


def area(region: Region) -> float:
    return sum(map(ring_area, region))


def centroid(region: Region) -> Point:
    ox, oy = region[0][0]
    total = sum_x = sum_y = 0.0
    for ring in region:
        px, py = ring[-1][0] - ox, ring[-1][1] - oy
        for x, y in ring:
            x, y = x - ox, y - oy
            twice = px * y - x * py
            total += twice
            sum_x += (px + x) * twice
            sum_y += (py + y) * twice
            px, py = x, y
    return ox + sum_x / (3 * total), oy + sum_y / (3 * total)


def bounds(region: Region) -> Box:
    """Least x and y, then greatest x and y."""
    xs, ys = zip(*(point for ring in region for point in ring), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def edges(ring: Ring) -> Iterable[tuple[Point, Point]]:
    return zip(ring, ring[1:] + ring[:1], strict=True)


def spans(region: Region, axis: int, level: float) -> list[tuple[float, float]]:
    """The stretches of material met by the line on which coordinate `axis` equals `level`."""
    other = 1 - axis
    crossings = []
    for ring in region:
        p = ring[-1]
        for q in ring:
            if (p[axis] > level) != (q[axis] > level):
                share = (level - p[axis]) / (q[axis] - p[axis])
                crossings.append(p[other] + share * (q[other] - p[other]))
            p = q
    crossings.sort()
    return list(zip(crossings[::2], crossings[1::2], strict=True))


def mapped(region: Region, affine: Affine) -> Region:
    """The region under the plane part of `affine`; a mirror keeps the rings' senses."""
    (a, b, _), (c, d, _), _, (u, v, _) = affine
    step = 1 if a * d > b * c else -1
    return tuple(
        tuple([(a * x + c * y + u, b * x + d * y + v) for x, y in ring[::step]]) for ring in region
    )


def corners(ring: Ring, tolerance: float = _STRAIGHT) -> Ring:
    """The ring without repeated vertices and those that lie along a straight edge."""
    ox, oy = ring[0]
    # The farthest vertex from any point is a corner, so the walk may start there.
    first = max(range(len(ring)), key=lambda i: hypot(ring[i][0] - ox, ring[i][1] - oy))
    walk = ring[first:] + ring[: first + 1]
    kept = [walk[0]]
    ax, ay = walk[0]
    for (x, y), (bx, by) in pairwise(walk[1:]):
        if (x, y) == (bx, by):
            continue
        chord = hypot(bx - ax, by - ay)
        if abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) > tolerance * chord:
            kept.append((x, y))
            ax, ay = x, y
    return tuple(kept)


def nested(rings: Iterable[Ring]) -> list[Region]:
    """Rings of any sense sorted into solid parts, each an outer ring and then its holes."""
    measured = [(ring_area(ring), ring) for ring in rings if len(ring) > 2]
    parts: list[list[Ring]] = []
    for size, ring in sorted(measured, key=lambda pair: -abs(pair[0])):
        if abs(size) < 1e-4:
            break
        host = next((part for part in parts if _encloses(tuple(part), ring)), None)
        if host is None:
            parts.append([ring if size > 0 else ring[::-1]])
        else:
            host.append(ring if size < 0 else ring[::-1])
    return [tuple(part) for part in parts]


def _encloses(part: Region, ring: Ring) -> bool:
    return all(
        any(low + _SLIVER < x < high - _SLIVER for low, high in spans(part, 1, y))
        for x, y in ring[:: 1 + len(ring) // 12]
    )


def welded(parts: Sequence[Region]) -> Region:
    """The union of solid parts, with the narrow gaps left for welding closed."""
    if len(parts) < 2 or _apart([bounds(part[:1]) for part in parts]):
        return tuple(ring for part in parts for ring in part)
    import shapely

    grown = shapely.buffer([polygon(part) for part in parts], _WELD_GAP / 2, join_style="mitre")
    union = shapely.buffer(shapely.union_all(grown), -_WELD_GAP / 2, join_style="mitre")
    return tuple(ring for part in _parts(union) for ring in part)


def _apart(boxes: Sequence[Box]) -> bool:
    return len(boxes) < 30 and all(
        max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) > _WELD_GAP
        for index, a in enumerate(boxes)
        for b in boxes[:index]
    )


def subtracted(
    parts: Sequence[Region], cuts: Sequence[Region], margin: float = _SLIVER
) -> list[Region]:
    """What is left of solid parts once others, grown by `margin`, are cut from them."""
    if not parts or not cuts:
        return list(parts)
    return list(_subtracted(tuple(parts), tuple(cuts), margin))


@lru_cache(maxsize=256)
def _subtracted(
    parts: tuple[Region, ...], cuts: tuple[Region, ...], margin: float
) -> tuple[Region, ...]:
    """The holes and copes of a member, and of its like, give the same slice many times."""
    import shapely

    tool = shapely.buffer([polygon(cut) for cut in cuts], margin, join_style="mitre")
    left = shapely.difference([polygon(part) for part in parts], shapely.union_all(tool))
    return tuple(part for remainder in left for part in _parts(remainder))


def clipped(part: Region, box: Box) -> list[Region]:
    """What lies inside `box` of one solid part."""
    import shapely

    return _parts(shapely.intersection(polygon(part), shapely.box(*box)))


def polygon(part: Region) -> "Geometry":
    """One solid part as a valid shapely geometry."""
    import shapely

    shape = shapely.Polygon(part[0], part[1:])
    if shape.is_valid:
        return shape
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def _parts(geometry: "Geometry") -> list[Region]:
    import shapely

    return [
        tuple(
            tuple(map(tuple, shapely.get_coordinates(ring)[:-1].tolist()))
            for ring in shapely.get_rings(part)
        )
        for part in shapely.get_parts(shapely.orient_polygons(geometry))
        if part.area > 1e-3
    ]


def filled(segments: Sequence[tuple[Point, Point]]) -> list[Region]:
    """The solid parts inside outlines that touch or overlap, given as directed segments.

    If the segments follow on from each other, whatever they wind round is solid; if they were
    turned at random, whatever is behind an odd number of them.
    """
    import shapely

    directed = sorted(p for p, _ in segments) == sorted(q for _, q in segments)
    lines = shapely.linestrings(segments)
    if len(lines) > _TANGLE or shapely.STRtree(lines).query(lines, "crosses").shape[1] > _TANGLE:
        raise ValueError("the outlines are a tangle")
    network = shapely.union_all(lines, grid_size=1e-4)
    solid = []
    for cell in shapely.get_parts(shapely.polygonize([network])):
        ((x, y),) = shapely.get_coordinates(shapely.point_on_surface(cell)).tolist()
        winding = sum(
            1 if qy > py else -1
            for (px, py), (qx, qy) in segments
            if (py > y) != (qy > y) and px + (y - py) / (qy - py) * (qx - px) > x
        )
        if winding if directed else winding % 2:
            solid.append(cell)
    return _parts(shapely.union_all(solid))


def thickened(line: Sequence[Point], thickness: float) -> list[Region]:
    """The sheet of a given thickness about a centre line."""
    import shapely

    centre = shapely.LineString(line)
    return _parts(shapely.buffer(centre, thickness / 2, cap_style="flat", join_style="mitre"))


def triangulate(rings: Sequence[Ring]) -> NDArray[np.int32]:
    """Anticlockwise triangles that fill the rings, as m × 3 indices into their points in order."""
    import shapely

    points = [point for ring in rings for point in ring]
    index: dict[Point, int] = {point: number for number, point in enumerate(points)}
    found = []
    for part in nested(rings):
        pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(polygon(part)))
        for triangle in shapely.get_coordinates(pieces).reshape(-1, 4, 2).tolist():
            numbers = [index.get((x, y), -1) for x, y in triangle[:3]]
            # Mending a ring that crosses itself adds points, which have no index.
            if -1 not in numbers:
                found.append(numbers)
    return np.array(found, dtype=np.int32).reshape(-1, 3)
