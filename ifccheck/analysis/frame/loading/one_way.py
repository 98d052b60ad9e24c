"""One-way spreading: an area is cut into strips, which span from beam to beam."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, Shapes, table
from ifccheck.analysis.frame.bars import BarsInPlan


class Shares(Struct, frozen=True, eq=False):
    """Areas in plan (mm²) that bear evenly on bars, between two fractions of their length.

    `rows` has the bar, the two fractions and the area. `loose` are the rectangles that no
    strip brought to a beam.
    """

    rows: Array
    loose: Shapes


class _Lines:
    """Segments in plan, with s across the strips and v along them."""

    def __init__(self, ends: Array, angle: float) -> None:
        cos, sin = math.cos(angle), math.sin(angle)
        self.s, self.v = ends @ [-sin, cos], ends @ [cos, sin]
        self.low, self.high = self.s.min(axis=1), self.s.max(axis=1)
        self.run = self.s[:, 1] - self.s[:, 0]
        self.slope = (self.v[:, 1] - self.v[:, 0]) / np.where(self.run == 0, 1.0, self.run)

    def cut(self, s: float) -> tuple[Indices, Array]:
        """The segments that a strip's middle line crosses, in order, and where."""
        rows = np.flatnonzero((self.low <= s) & (s < self.high))
        v = self.v[rows, 0] + self.slope[rows] * (s - self.s[rows, 0])
        order = np.argsort(v)
        return rows[order], v[order]


def one_way(
    region: BaseGeometry,
    outline: BaseGeometry | None,
    angle: float,
    bearers: Indices,
    bars: BarsInPlan,
) -> Shares:
    """Share out `region`, spanning at `angle` from X, among the bars `bearers`.

    A strip reaches only beams within `outline`. With no outline the deck's edge is not known: only
    what lies between two parallel beams is loaded.
    """
    ends = bars.ends[bearers]
    beams = _Lines(ends, angle)
    crossing = np.abs(beams.run) > tol.ACROSS_SPAN * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    bearers, beams = bearers[crossing], _Lines(ends[crossing], angle)
    edges = _Lines(_edges(_tidied(region)), angle)
    limits = edges if outline is None else _Lines(_edges(outline), angle)
    rows, reliefs, loose = [np.zeros((0, 4))], [np.zeros((0, 4))], []
    for start, end in _strips(edges, beams):
        middle = (start + end) / 2
        crossed, at = beams.cut(middle)
        # Beams on one line in plan share what that line takes.
        new = np.diff(at, prepend=-np.inf) > tol.EPS
        line = np.cumsum(new) - 1
        parallel = None if outline else np.abs(np.diff(beams.slope[crossed[new]])) < tol.ACROSS_SPAN
        taken, eased, left = _widths(edges.cut(middle)[1], at[new], limits.cut(middle)[1], parallel)
        taken, eased = np.array((taken, eased))[:, line] / np.bincount(line)[line]
        fractions = np.sort(
            (np.array([[start], [end]]) - beams.s[crossed, 0]) / beams.run[crossed], 0
        )
        for widths, found in ((taken, rows), (eased, reliefs)):
            shares = (bearers[crossed], *np.clip(fractions, 0, 1), widths * (end - start))
            found.append(np.column_stack(shares)[widths > 0])
        loose += [(start, end, low, high) for low, high in left]
    return Shares(
        np.concatenate((_merged(np.concatenate(rows)), _at_ends(np.concatenate(reliefs)))),
        _rectangles(table(loose, 4), angle),
    )


def _at_ends(reliefs: Array) -> Array:
    """What an overhang lifts off the beam behind, as negative shares at its bars' ends.

    The frame stays in balance, and that beam keeps the moment it has with the overhang unloaded.
    """
    bar, start, end, area = reliefs.T
    far = (start + end) / 2
    return np.concatenate(
        [
            np.column_stack((bar, np.full((len(area), 2), at), -area * share))
            for at, share in ((0.0, 1 - far), (1.0, far))
        ]
    )


def _rectangles(bounds: Array, angle: float) -> Shapes:
    """Polygons in plan, from their least and greatest s and v."""
    cos, sin = math.cos(angle), math.sin(angle)
    s, v = bounds[:, [0, 1, 1, 0]], bounds[:, [2, 2, 3, 3]]
    return np.asarray(shapely.polygons(np.stack((v * cos - s * sin, v * sin + s * cos), axis=2)))


def cells(shapes: Shapes, angle: float, size: float) -> Array:
    """The x, y and area of the pieces of `shapes`, in a grid of about `size` mm at `angle`."""
    found = [np.zeros((0, 3))]
    for shape in shapes[shapely.area(shapes) > tol.NO_AREA]:
        lines = _Lines(shapely.get_coordinates(shape)[:, None].repeat(2, axis=1), angle)
        s, v = (
            np.linspace(x.min(), x.max(), min(max(count, 1), tol.MOST_CELLS) + 1)
            for x in (lines.s, lines.v)
            for count in [math.ceil((np.ptp(x) - tol.EPS) / size)]
        )
        bounds = table(((*a, *b) for a in pairwise(s) for b in pairwise(v)), 4)
        pieces = shapely.intersection(_rectangles(bounds, angle), shape, grid_size=tol.GRID)
        pieces = pieces[shapely.area(pieces) > 0]
        centres = shapely.get_coordinates(shapely.centroid(pieces))
        found.append(np.column_stack((centres, shapely.area(pieces))))
    return np.concatenate(found)


def _tidied(region: BaseGeometry) -> BaseGeometry:
    """The region without the hairline gaps, slivers and idle corners that would cut its strips."""
    tidy = region
    with np.errstate(all="ignore"):
        for distance in (tol.EPS, -2 * tol.EPS, tol.EPS):
            tidy = tidy.buffer(distance, join_style="mitre")
    # Offsetting can fail on a spike, and no load may be lost.
    kept = tidy.is_valid and abs(tidy.area - region.area) <= tol.EPS * region.length
    return (tidy if kept else region).simplify(tol.EPS)


def _edges(region: BaseGeometry) -> Array:
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(region)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    edges: Array = np.stack((points[:-1], points[1:]), axis=1)[ring[:-1] == ring[1:]]
    return edges


def _strips(edges: _Lines, beams: _Lines) -> Iterator[tuple[float, float]]:
    """Strips within which no edge or beam begins or ends; narrow ones where any is askew."""
    if not edges.s.size:
        return
    places = np.sort(np.clip(np.append(edges.s, beams.s), edges.s.min(), edges.s.max()))
    places = places[np.append(True, np.diff(places) > tol.EPS)]
    for start, end in pairwise(places.tolist()):
        middle = (start + end) / 2
        slopes = np.concatenate([lines.slope[lines.cut(middle)[0]] for lines in (edges, beams)])
        count = (
            math.ceil((end - start) / tol.STRIP) if slopes.size and np.ptp(slopes) > tol.SKEW else 1
        )
        yield from pairwise(np.linspace(start, end, count + 1).tolist())


def _widths(
    inside: Array, at: Array, limits: Array, parallel: Mask | None
) -> tuple[Array, Array, list[tuple[float, float]]]:
    """By beam, the width it takes of the intervals `inside` and the width that an overhang lifts
    off it; and the intervals left over."""
    widths, eased = np.zeros((2, len(at) + 2))
    cuts = np.sort(np.concatenate((inside, at)))
    low, high = cuts[:-1], cuts[1:]
    middle = (low + high) / 2
    loaded = (np.searchsorted(inside, middle) % 2 == 1) & (high - low > tol.NO_LENGTH)
    low, high, middle = low[loaded], high[loaded], middle[loaded]
    after = np.searchsorted(at, middle) + 1
    padded = np.concatenate(([-1e12], at, [1e12]))
    before_at, after_at = padded[after - 1], padded[after]
    share = (middle - before_at) / (after_at - before_at)
    if parallel is not None:
        taken = (after_at - before_at <= tol.OPEN_SPAN) & np.pad(parallel, 1)[after - 1]
        left = np.zeros(len(low), dtype=bool)
    else:
        bounds = np.concatenate(([-1e11], limits, [1e11]))
        within = np.searchsorted(limits, middle)
        has_before = before_at >= bounds[within] - tol.DECK_EDGE
        has_after = after_at <= bounds[within + 1] + tol.DECK_EDGE
        spans = has_before & has_after & (after_at - before_at <= tol.LONGEST_SPAN)
        from_before = ~spans & has_before & (high - before_at <= tol.OVERHANG)
        from_after = ~spans & ~from_before & has_after & (after_at - low <= tol.OVERHANG)
        share = np.where(spans, share, from_after)
        taken = spans | from_before | from_after
        left = ~taken
        for hangs, edge, step in ((from_before, after - 1, -1), (from_after, after, 1)):
            edge, back = edge[hangs], edge[hangs] + step
            span = np.abs(padded[back] - padded[edge])
            outer = bounds[within[hangs] + (step > 0)]
            held = (
                (span > tol.DECK_EDGE)
                & (span <= tol.LONGEST_SPAN)
                & (step * (padded[back] - outer) <= tol.DECK_EDGE)
            )
            lever = (np.abs(middle[hangs] - padded[edge]) * (high - low)[hangs])[held] / span[held]
            np.add.at(widths, edge[held], lever)
            np.add.at(eased, back[held], lever)
    np.add.at(widths, after - 1, taken * (1 - share) * (high - low))
    np.add.at(widths, after, taken * share * (high - low))
    return (
        widths[1:-1],
        eased[1:-1],
        list(zip(low[left].tolist(), high[left].tolist(), strict=True)),
    )


def _merged(rows: Array) -> Array:
    """Rows that go on at the same intensity along a bar, as one."""
    if not len(rows):
        return rows
    rows = rows[np.lexsort((rows[:, 1], rows[:, 0]))]
    bar, start, end, area = rows.T
    intensity = area / np.maximum(end - start, 1e-12)
    same = (bar[1:] == bar[:-1]) & (np.abs(start[1:] - end[:-1]) < 1e-5)
    same &= np.abs(np.diff(intensity)) <= tol.SAME_LOAD * intensity[1:]
    first = np.flatnonzero(np.append(True, ~same))
    joined = (bar[first], start[first], np.maximum.reduceat(end, first))
    return np.column_stack((*joined, np.add.reduceat(area, first)))
