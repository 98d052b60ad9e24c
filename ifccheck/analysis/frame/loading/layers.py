"""Which lying members are in the surface of a floor or a roof, and which only run under it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Shapes, connected, table
from ifccheck.analysis.frame.directions import UP, coplanar
from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Part, Station, joints_of
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.geometry.affine import dot, moved


def ends_of(parts: Sequence[Part]) -> Array:
    """By part, the points of its first and last station."""
    return table(end.point for part in parts for end in part.ends).reshape(-1, 2, 3)


def in_plan(parts: Sequence[Part]) -> Shapes:
    return np.asarray(shapely.linestrings(ends_of(parts)[:, :, :2]))


def hull(parts: Sequence[Part]) -> BaseGeometry:
    return shapely.MultiPoint(ends_of(parts)[:, :, :2].reshape(-1, 2)).convex_hull


def tops(parts: Sequence[Part]) -> tuple[float, float]:
    """The least and the greatest height of the top of their steel."""
    heights = [_top(end) for part in parts for end in part.ends]
    return min(heights), max(heights)


def _top(station: Station) -> float:
    return station.prism.extent(station.t, UP)[1]


def is_strut(part: Part) -> bool:
    """Whether its section is one that is chosen for axial force, and not for bending."""
    prism = part.prism
    square = prism.properties.Ix < tol.GIRT_INERTIA * prism.properties.Iy
    return prism.light or prism.shape in ("CHS", "T") or (prism.shape == "RHS" and square)


def casings(parts: Sequence[Part]) -> set[Part]:
    """The parts, not checked themselves, that have a steel member running inside them."""
    skipped = [part for part in parts if part.prism.member.identity.skip]
    steel = [part for part in parts if part.prism.steel]
    if not skipped or not steel:
        return set()
    middles = np.asarray(shapely.points(table(part.middle for part in steel)[:, :2]))
    reach = [max(part.prism.properties.half) for part in skipped]
    lines = shapely.convex_hull(in_plan(skipped))
    filled = dict.fromkeys(skipped, 0.0)
    for outer, inner in shapely.STRtree(middles).query(lines, "dwithin", reach).T.tolist():
        filled[skipped[outer]] += _length_inside(skipped[outer].prism, steel[inner])
    return {part for part, length in filled.items() if length > part.length / 2}


def _length_inside(outer: Prism, part: Part) -> float:
    inner = part.prism
    if inner is outer or abs(dot(outer.along, inner.along)) < tol.ALONG:
        return 0.0
    at = dot(moved(part.middle, outer.start, -1.0), outer.along)
    for axis in (outer.x, outer.y):
        low, high = outer.extent(at, axis)
        own_low, own_high = inner.extent(0.0, axis)
        if not low < dot(part.middle, axis) < high or own_high - own_low > high - low:
            return 0.0
    if np.prod(inner.properties.half) >= np.prod(outer.properties.half):
        return 0.0
    return max(min(at + part.length / 2, outer.length) - max(at - part.length / 2, 0.0), 0.0)


def plan_bracing(parts: Sequence[Part]) -> set[Part]:
    """The braces that run diagonally from corner to corner of the other framing."""
    lying = set(parts)

    def cuts_a_corner(end: Station) -> bool:
        own = end.prism.plan
        sides = [
            (*plan, 0.0)
            for other in end.others
            if other.part in lying and (plan := other.prism.plan)
        ]
        askew = [s for s in sides if own and tol.SQUARE < abs(dot((*own, 0.0), s)) < tol.ALONG]
        return any(abs(dot(one, other)) < tol.SQUARE for one in askew for other in askew)

    def carries(part: Part) -> bool:
        inner = (other for station in part.stations[1:-1] for other in station.others)
        return any(not s.passes and s.part in lying and not is_strut(s.part) for s in inner)

    diagonals = [
        part
        for part in parts
        if part.role == "beam"
        and not part.prism.bears_loads
        and all(map(cuts_a_corner, part.ends))
        and not carries(part)
    ]
    if not diagonals:
        return set()
    # A hip rafter is a diagonal too, but it crosses no other, nor passes through a purlin.
    lines = _middles(diagonals)
    crossed = set(shapely.STRtree(lines).query(lines, "crosses")[0].tolist())

    def through_purlins(part: Part) -> bool:
        inner = ((own, other) for own in part.stations[1:-1] for other in own.others)
        return any(s.end == INSIDE and s.part in lying and not s.rests_on(own) for own, s in inner)

    return {
        part
        for index, part in enumerate(diagonals)
        if is_strut(part)
        or part.prism.member.element.ifc_class.startswith("IfcMember")
        or (part.prism.slope > tol.FALL and (index in crossed or through_purlins(part)))
    }


def _middles(parts: Sequence[Part]) -> Shapes:
    """The middle half of each part, in plan."""
    plan = ends_of(parts)[:, :, :2]
    return np.asarray(shapely.linestrings(0.75 * plan + 0.25 * plan[:, ::-1]))


def joined(parts: Sequence[Part]) -> list[list[Part]]:
    """The sets of `parts` that meet one another."""
    number = {part: index for index, part in enumerate(parts)}
    links = (
        pair
        for joint in joints_of(parts)
        for pair in pairwise(number[s.part] for s in joint.stations if s.part in number)
    )
    return connected(parts, links)


def layers(parts: Sequence[Part]) -> Iterator[list[Part]]:
    """The sets of parts that meet, with what runs under another of its set taken apart.

    Ties meet their rafters at the eaves. A level beam there belongs to both layers.
    """
    for group in joined(parts):
        low, high = tops(group)
        under = _overlaid(group) if high - low > tol.SAME_DECK else set()
        surface = set(group) - under
        under = {part for part in under if not _in_surface(part, surface)}
        if not under or not surface:
            yield group
            continue
        yield from joined([part for part in group if part not in under])
        # What slopes within a truss is one of its webs.
        trusses = {part.truss for part in surface} - {None}
        under = {p for p in under if p.truss not in trusses or p.prism.slope <= tol.SLOPED}
        for lower in layers([part for part in group if part in under]):
            yield [*lower, *_border(lower, surface)]


def _overlaid(parts: Sequence[Part]) -> set[Part]:
    """The parts that another passes clear over, near their middle or at both their ends."""
    ends, lines = ends_of(parts), in_plan(parts)
    heights = table((p.prism.extent(end.t, UP) for p in parts for end in p.ends), 2)
    bottom, top = heights.reshape(-1, 2, 2).transpose(2, 0, 1)
    bands = shapely.buffer(lines, tol.SUPPORT_COVER + tol.EPS, quad_segs=2)
    tree = shapely.STRtree(bands)

    def height(values: Array, rows: Indices, points: Shapes) -> Array:
        share = shapely.line_locate_point(lines[rows], points, normalized=True)
        found: Array = values[rows, 0] * (1 - share) + values[rows, 1] * share
        return found

    def overlaid(places: Shapes) -> set[int]:
        own, other = tree.query(places, "intersects")
        keep = top[other].max(axis=1) > top[own].min(axis=1) + tol.SAME_DECK
        own, other = own[keep], other[keep]
        points = shapely.centroid(shapely.intersection(places[own], bands[other]))
        below = height(top, own, points)
        clear = height(bottom, other, points) > below + tol.SUPPORT_COVER + tol.EPS
        return set(own[clear & (height(top, other, points) > below + tol.SAME_DECK)].tolist())

    plan = ends[:, :, :2]
    first, last = (overlaid(np.asarray(shapely.points(plan[:, end]))) for end in (0, 1))
    return {parts[index] for index in overlaid(_middles(parts)) | (first & last)}


def _in_surface(part: Part, surface: set[Part]) -> bool:
    """Whether it carries purlins, or is one: as in a sawtooth's valley, under the next ridge."""
    carried = any(crossing(station, surface) for station in part.stations[1:-1])
    rafters = sum(
        any(other.prism.slope > tol.FALL for other in crossing(station, surface))
        for station in part.stations
    )
    return carried or rafters > 1


def crossing(station: Station, parts: set[Part]) -> list[Part]:
    """Those of `parts` that a station meets at an angle in plan."""
    plan = station.prism.plan
    return [s.part for s in station.others if s.part in parts and not coplanar(plan, s.prism.plan)]


def _border(lower: Sequence[Part], surface: set[Part]) -> list[Part]:
    """The level parts of the surface that run between the ends of the layer under it."""
    met = {
        other
        for part in lower
        for own in part.stations
        for other in own.others
        if other.part in surface
        and other.prism.slope <= tol.FALL
        and abs(_top(other) - _top(own)) <= tol.SAME_DECK
    }
    parts = [other.part for other in met]
    return sorted({part for part in parts if parts.count(part) > 1}, key=lambda part: part.index)
