"""The walls and roofs that the wind acts on, and the members behind them."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, T, connected, grouped, table
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.loading.layers import casings, ends_of
from ifccheck.analysis.frame.loading.wind.gables import Band, Patch, Wall, above_columns
from ifccheck.analysis.frame.topology.joints import Part, Station, joints_of
from ifccheck.analysis.frame.topology.solids import Solid
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.model.body import Vector


def wall_patches(structure: Structure, steps: Sequence[float]) -> Iterator[Patch]:
    """The walls of each structure: at every height, the convex outline of its columns; and
    above them, up to the roof or the top of a parapet.

    Cladding spans to the girts where there are any, and else to the columns. Patches also end at
    the heights `steps`, where the pressure changes.
    """
    for parts in grouped((part.piece, part) for part in structure.parts).values():
        yield from building_patches(structure, steps, parts)


def building_patches(
    structure: Structure, steps: Sequence[float], parts: Sequence[Part]
) -> Iterator[Patch]:
    """The same, round some `parts` that the wind meets as one."""
    cased = casings(parts)
    masonry = [solid for solid in structure.solids.all if solid.kind == "wall"]
    members = [part for part in parts if part not in cased]
    if columns := [part for part in members if part.role == "column"]:
        yield from _Envelope(members, columns).patches(steps, masonry)
    elif any(part.truss is not None or part.prism.slope > tol.FALL for part in members):
        yield from _over_supports(members, steps)


def _over_supports(roof: Sequence[Part], steps: Sequence[float]) -> Iterator[Patch]:
    """The gables and the depth of a roof that stands on concrete or masonry."""
    seats = [station for part in roof for station in part.stations if station.support]
    points = table(station.point for station in seats)
    outline = _outline(points[:, :2])
    for wall in _walls(outline) if outline.area else ():
        rows = np.flatnonzero(wall.locate(points)[1] > -tol.IN_WALL)
        # A wall that bears the roof at several heights reaches each of them by itself.
        level = float(points[rows, 2].max())
        band = Band(wall, [seats[row] for row in rows.tolist()], level, level)
        yield from above_columns([band], steps, ())


def seated_patches(
    outline: BaseGeometry,
    parts: Sequence[Part],
    seats: Sequence[Station],
    levels: Sequence[float],
    masonry: Sequence[Solid],
) -> Iterator[Patch]:
    """The walls round an `outline`, under a roof that has `seats` on concrete or masonry.

    What is under a seat, or holds a girt, takes its share as a column would. `levels` are the
    ground's, and then those at which the pressure changes.
    """
    girts, ground = _Girts(parts), levels[0]
    held = [*seats, *(s for part in parts if is_girt(part) for s in part.stations if s.support)]
    columns = [part for part in parts if part.role == "column"]
    for wall in _walls(outline):
        own = [column for _s, column in _in_wall(wall, [(c.middle, c) for c in columns])]
        under = [seat for _s, seat in _in_wall(wall, [(seat.point, seat) for seat in seats])]
        heads = [column.chain.ends[_is_upwards(column)] for column in own]
        if not under and not heads:
            continue
        top = max(s.point[2] for s in under) if under else min(s.point[2] for s in heads)
        piers = _in_wall(wall, [(station.point, None) for station in held])
        cuts = {z for z in (*levels, *(z for c in own for z in _heights(c))) if ground < z < top}
        for low, high in pairwise([ground, *sorted(cuts), top]):
            standing = [c for c in own if _heights(c)[0] < (low + high) / 2 < _heights(c)[1]]
            posts = _in_wall(wall, [(column.middle, column) for column in standing])
            apart = [p for p in piers if all(abs(p[0] - s) > tol.IN_WALL for s, _part in posts)]
            yield from girts.band(wall, sorted([*posts, *apart], key=lambda p: p[0]), low, high)
        tops = list(dict.fromkeys((*under, *heads)))
        yield from above_columns([Band(wall, tops, top, top)], levels[1:], masonry)


def _is_upwards(column: Part) -> bool:
    first, last = column.chain.ends
    return last.point[2] > first.point[2]


def _in_wall(wall: Wall, placed: Sequence[tuple[Vector, T]]) -> list[tuple[float, T]]:
    """Those of some things that lie in a wall, each with its distance along it."""
    along, out = wall.locate(table(point for point, _thing in placed))
    rows = np.flatnonzero(np.abs(out) <= tol.IN_WALL).tolist()
    return [(min(max(float(along[row]), 0.0), wall.length), placed[row][1]) for row in rows]


def _heights(part: Part) -> tuple[float, float]:
    low, high = sorted(end.point[2] for end in part.ends)
    return low, high


def _along_column(part: Part, z: float) -> float:
    return (z - part.stations[0].point[2]) / part.prism.along[2]


def _outline(points: Array) -> BaseGeometry:
    """The convex hull less its slight corners, the slightest first.

    `simplify` would keep the corner that the ring starts at, which changes as a model is turned.
    """
    hull = shapely.MultiPoint(points).convex_hull
    if not hull.area:
        return hull
    corners = shapely.get_coordinates(hull)[:-1]
    while len(corners) > 2:
        before, after = np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0)
        chords = shapely.linestrings(np.stack((before, after), axis=1))
        out = shapely.distance(shapely.points(corners), chords)
        if out.min() > tol.SLIGHT_CORNER:
            return shapely.Polygon(corners)
        # Of corners that are as slight, the one that comes first in `points` goes.
        tied = np.flatnonzero(out <= out.min() + tol.EPS).tolist()
        first = min(tied, key=lambda i: int(np.abs(points - corners[i]).sum(axis=1).argmin()))
        corners = np.delete(corners, first, axis=0)
    return shapely.LineString(corners)


def _walls(outline: BaseGeometry) -> list[Wall]:
    if outline.area:
        corners = shapely.get_coordinates(shapely.orient_polygons(outline))
    else:
        line = shapely.get_coordinates(outline)
        corners = line[[0, -1, 0]]
    sides = [(start, end - start) for start, end in pairwise(corners)]
    return [
        Wall(start, run / size, size)
        for start, run in sides
        if (size := math.hypot(*run)) > tol.NARROWEST_WALL
    ]


class _Envelope:
    def __init__(self, members: Sequence[Part], columns: list[Part]) -> None:
        self._members, self._columns = members, columns
        self._extents = table(map(_heights, columns), 2)
        self._girts = _Girts(members)

    def patches(self, steps: Sequence[float], masonry: Sequence[Solid]) -> Iterator[Patch]:
        below: list[BaseGeometry] = []
        clad: list[Band] = []
        for floor, high in pairwise(self._levels()):
            middle = (floor + high) / 2
            rows = np.flatnonzero((self._extents[:, 0] <= middle) & (middle <= self._extents[:, 1]))
            columns = [self._columns[row] for row in rows.tolist()]
            points = table(c.prism.at(c.stations[0].t + _along_column(c, middle)) for c in columns)
            outline = _outline(points[:, :2])
            for wall in _walls(outline) if columns else ():
                roof = self._roof_outside(wall, below)
                low = roof if roof > floor + tol.SAME_DECK else floor
                if low > floor and high - low <= tol.SAME_DECK:
                    continue
                along, out = wall.locate(points)
                inside = [i for i in np.argsort(along).tolist() if out[i] > -tol.IN_WALL]
                # Past a blunt corner, the next wall's columns lie near this one's line.
                posts = [(min(max(float(along[i]), 0.0), wall.length), columns[i]) for i in inside]
                for band in pairwise([low, *(z for z in steps if low < z < high), high]):
                    yield from self._girts.band(wall, posts, *band)
                heads = [column.ends[1 - column.prism.foot] for _s, column in posts]
                clad.append(Band(wall, heads, low, high))
            below.append(outline)
        while clad:
            same = [_in_line(clad[0].wall, band.wall) for band in clad]
            bands = [band for band, s in zip(clad, same, strict=True) if s]
            yield from above_columns(bands, steps, masonry)
            clad = [band for band, s in zip(clad, same, strict=True) if not s]

    def _levels(self) -> list[float]:
        heights = np.sort(self._extents.ravel())
        last = np.append(np.diff(heights) > tol.SAME_EAVES, True)
        return [float(heights[0]), *heights[last][1:].tolist()]

    def _roof_outside(self, wall: Wall, below: Sequence[BaseGeometry]) -> float:
        """The height at which a lower roof meets a wall that faces over the building.

        Under it there is no wall, as between the posts of two gables or under a single slope.
        """
        before = wall.origin + wall.along * wall.length / 2 + np.multiply(wall.normal, tol.IN_WALL)
        if not any(shapely.contains_xy(outline, *before) for outline in below):
            return -math.inf
        heights = [-math.inf]
        for ends, held in self._frames:
            along, out = (values.reshape(-1, 2) for values in wall.locate(ends.reshape(-1, 3)))
            beside = np.abs(along - wall.length / 2).min(axis=1) <= wall.length / 2 + tol.IN_WALL
            rows = beside & (out.min(axis=1) <= tol.DECK_EDGE) & (out.max(axis=1) > tol.DECK_EDGE)
            # An overhang of the roof above the wall rests on nothing outside it.
            if rows.any() and (wall.locate(held)[1] > tol.IN_WALL).any():
                share = np.clip(out[rows, 0] / (out[rows, 0] - out[rows, 1]), 0, 1)
                heights += (ends[rows, 0, 2] * (1 - share) + ends[rows, 1, 2] * share).tolist()
        return max(heights)

    @cached_property
    def _frames(self) -> list[tuple[Array, Array]]:
        """The ends of the beams or the truss in each vertical plane, and where they are held."""
        parts = [p for p in self._members if p.role in ("beam", "chord", "web") and p.prism.plan]
        number = {part: index for index, part in enumerate(parts)}
        links = (
            (number[part], number[other])
            for part in parts
            for other in part.met
            if other in number and coplanar(part.prism.plan, other.prism.plan)
        )
        return [
            (ends_of(found), table(j.position for j in joints_of(found) if j.columns or j.support))
            for found in connected(parts, links)
        ]


class _Girts:
    """The girts among some members, which take a wall in place of its columns."""

    def __init__(self, members: Sequence[Part]) -> None:
        self._girts = [part for part in members if is_girt(part)]
        self._girt_ends = table(end.point for part in self._girts for end in part.ends)

    def band(
        self, wall: Wall, posts: Sequence[tuple[float, Part | None]], low: float, high: float
    ) -> Iterator[Patch]:
        """A wall between two heights. Of its `posts`, one that is no part takes its share away."""
        along, out = (values.reshape(-1, 2) for values in wall.locate(self._girt_ends))
        levels = self._girt_ends[::2, 2]
        near = (np.abs(out).max(axis=1) <= tol.IN_WALL) & (
            np.abs(levels - (low + high) / 2) < (high - low) / 2 + tol.CLADDING_SPAN
        )
        for (start, one), (end, other) in pairwise(posts):
            middle = (start + end) / 2
            rows = np.flatnonzero(
                near
                & (along.min(axis=1) < middle - tol.EPS)
                & (middle + tol.EPS < along.max(axis=1))
            )
            rows = rows[np.argsort(levels[rows])]
            reach = _reach(float(levels[rows[-1]]), one, other) if len(rows) else low
            reach = min(max(reach, low), high)
            for column, side in ((one, start), (other, end)) if reach < high else ():
                if column is not None:
                    first, last = sorted(_along_column(column, z) for z in (reach, high))
                    area, edges = (end - start) * (high - reach) / 2, wall.between(side, middle)
                    yield Patch(column, first, last, area, wall.normal, high, edges)
            if not len(rows):
                continue
            bounds = np.clip([low, *((levels[rows[1:]] + levels[rows[:-1]]) / 2), high], low, reach)
            for row, height in zip(rows.tolist(), np.diff(bounds).tolist(), strict=True):
                first, last = sorted(
                    abs(s - float(along[row, 0]))
                    for s in np.clip([start, end], *sorted(along[row])).tolist()
                )
                area, edges = (end - start) * height, wall.between(start, end)
                yield Patch(self._girts[row], first, last, area, wall.normal, high, edges)


def _reach(girt: float, *posts: Part | None) -> float:
    """The level up to which the top girt between two `posts` takes their wall.

    Taken all at that girt, a taller wall would overturn the frame less than it does.
    """
    tops = [max(end.point[2] for end in post.chain.ends) for post in posts if post]
    if not tops or (gap := min(tops) - girt) <= tol.SHEET_END:
        return math.inf
    return girt + min(max(gap / 2, tol.SHEET_END), tol.CLADDING_SPAN)


def _in_line(wall: Wall, other: Wall) -> bool:
    apart = abs(wall.locate(other.origin[None])[1][0])
    return bool(wall.along @ other.along > tol.ALONG and apart <= tol.IN_WALL)
