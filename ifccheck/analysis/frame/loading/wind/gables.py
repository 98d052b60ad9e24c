"""The wall above the columns' tops: gables, the depth of trusses, and parapets.

A wall is drawn in elevation, by the distance along it and the height.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.directions import Plan
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.loading.layers import ends_of
from ifccheck.analysis.frame.loading.one_way import cells
from ifccheck.analysis.frame.polygons import difference, intersection, union
from ifccheck.analysis.frame.topology.joints import Joint, Part, Station, joints_of
from ifccheck.analysis.frame.topology.solids import Solid


class Patch(Struct, frozen=True, gc=False):
    """`area` mm² of wall that faces `normal`, up to `height`, borne by a stretch of a part.

    It reaches between two `edges` in plan.
    """

    part: Part
    start: float
    end: float
    area: float
    normal: Plan
    height: float
    edges: tuple[Plan, Plan]


class Wall(Struct, frozen=True, eq=False):
    """A side of the outline in plan, which runs anticlockwise."""

    origin: Array
    along: Array
    length: float

    @property
    def normal(self) -> Plan:
        return float(self.along[1]), float(-self.along[0])

    def locate(self, points: Array) -> tuple[Array, Array]:
        """Distances along the wall, and out from it."""
        offset = points[:, :2] - self.origin
        return offset @ self.along, offset @ self.normal

    def between(self, start: float, end: float) -> tuple[Plan, Plan]:
        """The places in plan at two distances along the wall."""
        (x, y), (dx, dy) = self.origin.tolist(), self.along.tolist()
        return (x + start * dx, y + start * dy), (x + end * dx, y + end * dy)

    def elevation(self, points: Array) -> Array:
        return np.column_stack((self.locate(points)[0], points[:, 2]))

    def is_across(self, part: Part) -> bool:
        plan = part.prism.plan
        return plan is not None and abs(np.dot(plan, self.normal)) > tol.FRAMES_IN


class Band(Struct, frozen=True, eq=False):
    """A stretch of wall between two heights, and the tops of the columns in it."""

    wall: Wall
    posts: list[Station]
    low: float
    high: float


def above_columns(
    bands: Sequence[Band], steps: Sequence[float], masonry: Sequence[Solid]
) -> Iterator[Patch]:
    """What the roof and the parapets enclose over the `bands` of one wall, lowest first."""
    wall = bands[0].wall
    eaves = max(band.high for band in bands if band.wall.length > tol.WHOLE_WALL * wall.length)
    posts = list(dict.fromkeys(p for band in bands if band.high >= eaves for p in band.posts))
    joints = _joints_over(wall, posts, eaves)
    parts = list(dict.fromkeys(station.part for joint in joints for station in joint.stations))
    shapes = list(_under_roof(wall, parts, eaves))
    top = max([bands[-1].high, *(shape.bounds[3] for shape in shapes)])
    enclosed = union([*shapes, *_parapets(wall, masonry, top)])
    if enclosed.is_empty or enclosed.bounds[3] <= eaves + tol.SAME_DECK:
        return
    clad = [
        shapely.box(start, band.low, start + band.wall.length, band.high)
        for band in bands
        for start in wall.locate(band.wall.origin[None])[0].tolist()
        if band.high > band.low
    ]
    bare, top = difference(enclosed, union(clad)), enclosed.bounds[3]
    girts = [part for part in parts if is_girt(part) and _lies_in(wall, part)]
    stations = _held_stations(wall, joints, posts)
    for low, high in pairwise([eaves, *(z for z in steps if eaves < z < top), top]):
        piece = intersection(bare, shapely.box(0, low, wall.length, high))
        yield from _borne(wall, cells(np.array([piece]), 0.0, tol.WALL_CELL), girts, stations, high)


def _joints_over(wall: Wall, posts: Sequence[Station], eaves: float) -> list[Joint]:
    """The joints near a wall's line that its columns carry, from their tops up."""

    def is_near(joint: Joint) -> bool:
        out = wall.locate(np.array([joint.position]))[1][0]
        return bool(-tol.OVERHANG <= out <= tol.IN_WALL and joint.position[2] >= lowest)

    lowest = eaves - tol.HEADROOM - tol.EPS
    found = list(filter(is_near, joints_of(post.part for post in posts)))
    seen = set(found)
    for joint in found:
        for other in joints_of(s.part for s in joint.stations if s.part.role != "column"):
            if other not in seen:
                seen.add(other)
                found += [other] * is_near(other)
    return found


def _lies_in(wall: Wall, part: Part) -> bool:
    out = wall.locate(ends_of([part])[0])[1]
    return not wall.is_across(part) and bool(np.abs(out).max() <= tol.IN_WALL)


def _outlines(wall: Wall, part: Part) -> bool:
    """Whether a part lies in a wall; or is of the first truss or rafter, set back from a gable."""
    out = wall.locate(ends_of([part])[0])[1]
    roof = part.truss is not None or part.prism.slope > tol.FALL
    behind = out.min() >= -tol.OVERHANG and out.max() <= 0 and np.ptp(out) <= tol.DECK_EDGE
    return _lies_in(wall, part) or bool(roof and behind and not wall.is_across(part))


def _under_roof(wall: Wall, parts: Sequence[Part], eaves: float) -> Iterator[BaseGeometry]:
    """What lies under the members in a wall, and between the tops of those that cross it."""
    framing = [
        part for part in parts if part.role in ("beam", "chord") and not lies_on_rafters(part)
    ]
    webs = [part for part in parts if part.role == "web"]
    lines = [wall.elevation(ends_of([p])[0]) for p in (*framing, *webs) if _outlines(wall, p)]
    for (s0, z0), (s1, z1) in lines:
        if max(z0, z1) > eaves:
            base = min(z0, z1, eaves)
            yield shapely.MultiPoint([(s0, base), (s0, z0), (s1, z1), (s1, base)]).convex_hull
    rafters = [sorted(line[:, 0]) for line in lines if np.ptp(line[:, 1]) > tol.SAME_DECK]
    crossings = sorted(at for p in framing if wall.is_across(p) for at in _crossing(wall, p))
    peaks: list[tuple[float, float]] = []
    for s, z in crossings:
        if peaks and s - peaks[-1][0] <= tol.SAME_EAVES:
            peaks[-1] = peaks[-1][0], max(z, peaks[-1][1])
        else:
            peaks.append((s, z))
    for (s0, z0), (s1, z1) in pairwise(peaks):
        if min(z0, z1) > eaves and not any(a < (s0 + s1) / 2 < b for a, b in rafters):
            yield shapely.box(s0, eaves, s1, min(z0, z1))


def lies_on_rafters(part: Part) -> bool:
    """The roof's line is that of its rafters, as a floor's is that of its girders."""
    if part.role != "beam" or part.prism.slope > tol.FALL or is_girt(part):
        return False
    return any(
        own.rests_on(other) or (other.passes and tol.FALL < other.prism.slope < tol.STEEP)
        for own in part.stations
        for other in own.others
        if other.part.role in ("beam", "chord")
    )


def _crossing(wall: Wall, part: Part) -> Iterator[tuple[float, float]]:
    """Where a rafter or a chord crosses a wall, or would if the truss's end did not lean in."""
    ends = ends_of([part])[0]
    out = wall.locate(ends)[1]
    share = float(np.clip(out[0] / (out[0] - out[1]), 0, 1))
    short = -float(out[0] * (1 - share) + out[1] * share)
    end = part.ends[share > 0.5]
    last = not any(s.part.role == part.role and wall.is_across(s.part) for s in end.others)
    reach = tol.OVERHANG if part.role == "chord" else tol.IN_WALL
    if abs(short) <= tol.DECK_EDGE or (last and 0 < short <= reach):
        s, z = wall.elevation(ends[:1] * (1 - share) + ends[1:] * share)[0].tolist()
        yield s, z


def _parapets(wall: Wall, masonry: Sequence[Solid], roof: float) -> Iterator[BaseGeometry]:
    """The walls of the model that run along this one, and rise past a roof at that height."""
    line = shapely.LineString([wall.origin, wall.origin + wall.along * wall.length])
    zone = line.buffer(tol.IN_WALL, cap_style="flat")
    for solid in masonry:
        mesh = solid.element.body.mesh
        # A much taller wall that stands by itself is a core's or a neighbour's.
        own = solid.carried or solid.top <= roof + tol.TALLEST_PARAPET
        if mesh is None or not own or solid.bottom > roof + tol.HEADROOM:
            continue
        if solid.plan.intersects(zone):
            corners = wall.elevation(mesh.vertices)
            near = np.abs(wall.locate(mesh.vertices)[1]) <= tol.IN_WALL
            if near.any() and np.ptp(corners[near, 0]) > tol.IN_WALL + solid.thickness:
                feet = corners[near] * (1, 0) + (0, min(solid.bottom, roof - tol.HEADROOM))
                yield shapely.MultiPoint(np.vstack((corners[near], feet))).convex_hull


def _held_stations(wall: Wall, joints: Sequence[Joint], posts: Sequence[Station]) -> list[Station]:
    """Where the wall can bear: on its columns' tops, and where a member runs into the building."""
    found = {post.joint: post for post in posts}
    for joint in joints:
        across = [s for s in joint.stations if wall.is_across(s.part) and s.part.role != "rod"]
        near = wall.locate(np.array([joint.position]))[1][0] >= -tol.IN_WALL
        tips = (s.part for s in across if s.part.role == "chord" and not s.passes)
        if across and (near or any(any(_crossing(wall, chord)) for chord in tips)):
            found.setdefault(joint, across[0])
    return list(found.values())


def _borne(
    wall: Wall, pieces: Array, girts: Sequence[Part], stations: Sequence[Station], height: float
) -> Iterator[Patch]:
    """Each piece (place and area) bears on the nearest girt or station, or is shared by equals."""
    if not len(pieces):
        return
    lines = wall.elevation(ends_of(girts).reshape(-1, 3)).reshape(-1, 2, 2)
    places = wall.elevation(table(station.joint.position for station in stations))
    tree = shapely.STRtree([*map(shapely.LineString, lines), *map(shapely.Point, places)])
    points = np.asarray(shapely.points(pieces[:, :2]))
    least = tree.query_nearest(points, return_distance=True, all_matches=False)[1]
    rows, bearers = tree.query(points, "dwithin", least + tol.AS_NEAR)
    areas = pieces[rows, 2] / np.bincount(rows)[rows]
    on_stations: dict[Station, list[tuple[float, float]]] = defaultdict(list)
    for row, bearer, area in zip(rows.tolist(), bearers.tolist(), areas.tolist(), strict=True):
        s = float(pieces[row, 0])
        if bearer < len(girts):
            at = float(tree.geometries[bearer].project(points[row]))
            stretch = at - tol.WALL_CELL / 2, at + tol.WALL_CELL / 2
            yield Patch(girts[bearer], *stretch, area, wall.normal, height, wall.between(s, s))
        else:
            on_stations[stations[bearer - len(girts)]].append((s, area))
    for station, own in on_stations.items():
        at = station.t - station.part.stations[0].t
        area, edges = sum(area for _s, area in own), wall.between(min(own)[0], max(own)[0])
        yield Patch(station.part, at, at, area, wall.normal, height, edges)
