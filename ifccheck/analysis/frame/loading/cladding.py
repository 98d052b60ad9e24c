"""The walls and roofs that the wind acts on, and the members behind them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, grouped, table
from ifccheck.analysis.frame.directions import Plan
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.polygons import difference, union
from ifccheck.analysis.frame.topology.joints import Part


class Patch(Struct, frozen=True, gc=False):
    """`area` mm² of wall that faces `normal`, up to `height`, borne by a stretch of a part."""

    part: Part
    start: float
    end: float
    area: float
    normal: Plan
    height: float


class _Wall(Struct, frozen=True, eq=False):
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


def wall_patches(parts: Sequence[Part], steps: Sequence[float]) -> Iterator[Patch]:
    """The walls of each structure: at every height, the convex outline of its columns.

    Cladding spans to the girts where there are any, and else to the columns. Patches also end at
    the heights `steps`, where the pressure changes.
    """
    for members in grouped((part.piece, part) for part in parts).values():
        if columns := [part for part in members if part.role == "column"]:
            yield from _Envelope(members, columns).patches(steps)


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


def _walls(outline: BaseGeometry) -> list[_Wall]:
    if outline.area:
        corners = shapely.get_coordinates(shapely.orient_polygons(outline))
    else:
        line = shapely.get_coordinates(outline)
        corners = line[[0, -1, 0]]
    sides = [(start, end - start) for start, end in pairwise(corners)]
    return [
        _Wall(start, run / size, size)
        for start, run in sides
        if (size := math.hypot(*run)) > tol.NARROWEST_WALL
    ]


class _Envelope:
    def __init__(self, members: Sequence[Part], columns: list[Part]) -> None:
        self._columns = columns
        self._extents = table(map(_heights, columns), 2)
        self._girts = [part for part in members if is_girt(part)]
        self._girt_ends = table(end.point for part in self._girts for end in part.ends)
        roof = [
            part
            for part in members
            if part.role in ("beam", "chord")
            and not part.lower_chord
            and part.prism.slope > tol.GABLE_FALL
        ]
        self._roof = table(station.point for part in roof for station in part.stations)

    def patches(self, steps: Sequence[float]) -> Iterator[Patch]:
        below = None
        clad: list[tuple[_Wall, list[Part], float, float]] = []
        for low, high in pairwise(self._levels()):
            middle = (low + high) / 2
            rows = np.flatnonzero((self._extents[:, 0] <= middle) & (middle <= self._extents[:, 1]))
            columns = [self._columns[row] for row in rows.tolist()]
            points = table(c.prism.at(c.stations[0].t + _along_column(c, middle)) for c in columns)
            outline = _outline(points[:, :2])
            for wall in _walls(outline) if columns else ():
                if below is not None and self._under_roof(wall, below, low, high):
                    continue
                along, out = wall.locate(points)
                inside = [i for i in np.argsort(along).tolist() if out[i] > -tol.IN_WALL]
                # Past a blunt corner, the next wall's columns lie near this one's line.
                posts = [(min(max(float(along[i]), 0.0), wall.length), columns[i]) for i in inside]
                for band in pairwise([low, *(z for z in steps if low < z < high), high]):
                    yield from self._band(wall, posts, *band)
                clad.append((wall, [column for _s, column in posts], low, high))
            below = outline if columns else below
        while clad and len(self._roof):
            wall = clad[0][0]
            same = [_in_line(wall, other[0]) for other in clad]
            yield from self._gable(wall, [band for band, s in zip(clad, same, strict=True) if s])
            clad = [band for band, s in zip(clad, same, strict=True) if not s]

    def _levels(self) -> list[float]:
        heights = np.sort(self._extents.ravel())
        last = np.append(np.diff(heights) > tol.SAME_EAVES, True)
        return [float(heights[0]), *heights[last][1:].tolist()]

    def _under_roof(self, wall: _Wall, below: BaseGeometry, low: float, high: float) -> bool:
        """Whether a wall would stand inside a pitched roof, as between the posts of two gables."""
        middle = shapely.Point(wall.origin + wall.along * wall.length / 2)
        if not below.area or below.boundary.distance(middle) <= tol.IN_WALL:
            return False
        outside = self._roof[wall.locate(self._roof)[1] > tol.IN_WALL, 2]
        return bool(
            (np.abs(outside - low) <= 2 * tol.SAME_EAVES).any()
            and self._roof[:, 2].max() >= high - tol.SAME_EAVES
        )

    def _band(
        self, wall: _Wall, posts: list[tuple[float, Part]], low: float, high: float
    ) -> Iterator[Patch]:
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
            if not len(rows):
                for column in (one, other):
                    first, last = sorted(_along_column(column, z) for z in (low, high))
                    yield Patch(
                        column, first, last, (end - start) * (high - low) / 2, wall.normal, high
                    )
                continue
            rows = rows[np.argsort(levels[rows])]
            bounds = np.clip([low, *((levels[rows[1:]] + levels[rows[:-1]]) / 2), high], low, high)
            for row, height in zip(rows.tolist(), np.diff(bounds).tolist(), strict=True):
                first, last = sorted(
                    abs(s - float(along[row, 0]))
                    for s in np.clip([start, end], *sorted(along[row])).tolist()
                )
                yield Patch(
                    self._girts[row], first, last, (end - start) * height, wall.normal, high
                )

    def _gable(
        self, wall: _Wall, bands: list[tuple[_Wall, list[Part], float, float]]
    ) -> Iterator[Patch]:
        """What a pitched roof encloses above a wall's bands, borne by its columns' tops."""
        along, out = wall.locate(self._roof)
        clad = union(
            [
                shapely.box(start, low, start + band.length, high)
                for band, _posts, low, high in bands
                for start in wall.locate(band.origin[None])[0].tolist()
            ]
        )
        eaves = max(
            high for band, _posts, _low, high in bands if band.length > tol.WHOLE_WALL * wall.length
        )
        there = (np.abs(out) <= tol.IN_WALL) & (self._roof[:, 2] > eaves + tol.SAME_EAVES)
        if not there.any():
            return
        ridge = np.column_stack((np.clip(along[there], 0, wall.length), self._roof[there, 2]))
        gable = shapely.MultiPoint([(0, eaves), (wall.length, eaves), *ridge.tolist()]).convex_hull
        area, height = difference(gable, clad).area, float(ridge[:, 1].max())
        posts = dict.fromkeys(
            p for _band, posts, _low, high in bands if high >= eaves for p in posts
        )
        for column in posts:
            top = _along_column(column, _heights(column)[1])
            yield Patch(column, top, top, area / len(posts), wall.normal, height)


def _in_line(wall: _Wall, other: _Wall) -> bool:
    apart = abs(wall.locate(other.origin[None])[1][0])
    return bool(wall.along @ other.along > tol.ALONG and apart <= tol.IN_WALL)
