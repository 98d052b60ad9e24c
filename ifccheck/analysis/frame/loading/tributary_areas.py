"""Shares a deck's area among its beams, one way or two."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Shapes, grouped, indices
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.directions import commonest
from ifccheck.analysis.frame.loading.decks import Deck, bars_of
from ifccheck.analysis.frame.loading.one_way import Shares, cells, one_way
from ifccheck.analysis.frame.polygons import difference, intersection, union


class Spanning(Struct, frozen=True):
    """How a deck spans: "one-way", "two-way" or as each bay suggests; and at what angle from X."""

    spread: str | None = None
    angle: float | None = None


class Spread(Struct, frozen=True, eq=False):
    """`rows` as in `Shares`. `on_concrete` (mm²) bears on supports, `lost` patches on nothing.

    `undecided` are the bars round bays that span one way, where nothing tells which.
    """

    rows: Array
    on_concrete: float
    lost: Array
    undecided: Indices

    @property
    def area(self) -> float:
        return float(self.rows[:, 3].sum() + self.on_concrete + self.lost[:, 2].sum())


def spread_deck(
    deck: Deck,
    slab: BaseGeometry | None,
    way: Spanning,
    bars: Bars,
    concrete: Sequence[BaseGeometry],
    floor: Sequence[BaseGeometry] = (),
) -> Spread:
    """Share out the plan of one `slab`; or else the whole deck, with its slabs and open bays.

    `floor` are the plans of the slabs that take its load to the beams, if it lies on any.
    """
    bearers = bars_of(deck.bearers, bars)
    ends = bars.ends(bearers)[:, :, :2]
    region = slab or _whole(deck)
    found = shapely.STRtree(shapely.points(ends.mean(axis=1))).query(
        shapely.boundary(deck.bays), "dwithin", tol.TOUCH
    )
    sides = grouped((bay, int(bearers[side])) for bay, side in sorted(found.T.tolist()))
    rows, by_angle, usual, undecided = _sorted_bays(deck.bays, sides, region, way, ends, bars)
    # Rounding can leave hairline gaps between the pieces of the region.
    outline = _filled(
        (union([region, *floor]) if floor else region).buffer(tol.EPS, join_style="mitre")
    )
    shares = [
        one_way(intersection(union(bays), region), outline, angle, bearers, bars)
        for angle, bays in by_angle.items()
    ]
    loose = [cells(s.loose, angle, tol.CELL) for s, angle in zip(shares, by_angle, strict=True)]
    # What lies outside the bays overhangs along the span, or else across it.
    along = one_way(difference(region, deck.framed), outline, usual, bearers, bars)
    rest = union(along.loose)
    across = one_way(rest, outline, usual + math.pi / 2, bearers, bars)
    shares += [along, across]
    if slab is None and not deck.slabs:
        shares += _open_bays(union([region, *deck.openings]), np.delete(bearers, found[1]), bars)
    loose.append(cells(across.loose, usual, tol.CELL))
    patches, on_concrete, lost = _nearest(np.concatenate(loose), bearers, bars, concrete)
    rows += [*(share.rows for share in shares), patches]
    return Spread(np.concatenate(rows), on_concrete, lost, undecided)


def _sorted_bays(
    bays: Shapes,
    sides: dict[int, list[int]],
    region: BaseGeometry,
    way: Spanning,
    ends: Array,
    bars: Bars,
) -> tuple[list[Array], dict[float, list[BaseGeometry]], float, Indices]:
    """The shares of the two-way bays; the other bays, by direction of span; the direction of the
    floor as a whole; and the bars whose bays leave it undecided."""
    shapely.prepare(region)
    whole = shapely.covers(region.buffer(tol.AS_NEAR), bays)
    by_angle: dict[float, list[BaseGeometry]] = defaultdict(list)
    rows, squares, edgeless = [], [], []
    for index in np.flatnonzero(shapely.intersects(region, bays)).tolist():
        bay, own = bays[index], indices(sides[index])
        around = bars.ends(own)[:, :, :2]
        if not len(around):
            edgeless.append(bay)
            continue
        angle, square = _short_way(around)
        two_way = way.spread == "two-way" or (square and way == Spanning())
        if two_way and _is_closed(bay, around):
            loaded = bay if whole[index] else intersection(bay, region)
            rows.append(_both_ways(bay, loaded, angle, own, bars))
        elif square and way.angle is None:
            squares.append((sides[index], bay, angle))
        else:
            by_angle[round(angle if way.angle is None else way.angle, 7)].append(bay)
    # A square bay has no short way, and spans as the rest of the floor does.
    undecided = [] if by_angle else [side for around, _bay, _angle in squares for side in around]
    usual = _usual(by_angle, ends) if way.angle is None else way.angle
    by_angle[usual] += edgeless
    for _around, bay, angle in squares:
        square_on = abs(math.sin(2 * (angle - usual))) < tol.SAME_DIRECTION
        by_angle[usual if square_on else round(angle, 7)].append(bay)
    return rows, by_angle, usual, indices(undecided)


def _usual(by_angle: dict[float, list[BaseGeometry]], ends: Array) -> float:
    """The way that most of a floor spans. Of equals, it is the one that is most across beams."""
    areas = {angle: float(shapely.area(bays).sum()) for angle, bays in by_angle.items()}
    most = [angle for angle, area in areas.items() if area > tol.SAME_AREA * max(areas.values())]
    across = _across(ends)
    return max(most, key=lambda angle: abs(math.cos(angle - across)), default=across)


def _filled(region: BaseGeometry) -> BaseGeometry:
    parts = shapely.get_parts(shapely.get_parts(region))
    rings = shapely.get_exterior_ring(parts[shapely.area(parts) > 0])
    return union([shapely.Polygon(ring) for ring in rings])


def _whole(deck: Deck) -> BaseGeometry:
    """A deck's slabs, and the bays outside them. A bay under a hole in a slab is left out."""
    slabs = union([slab.plan for slab in deck.slabs])
    covered = shapely.area(shapely.intersection(deck.bays, _filled(slabs), grid_size=tol.GRID))
    bare = deck.bays[covered < tol.UNDER_A_SLAB * shapely.area(deck.bays)]
    sheeted = union([*bare, *([] if deck.slabs else deck.margins)])
    return union([slabs, difference(sheeted, union(deck.openings))])


def _normals(ends: Array) -> Array:
    direction = ends[:, 1] - ends[:, 0]
    normals: Array = direction[:, ::-1] * [-1.0, 1.0]
    normals /= np.maximum(np.hypot(*direction.T), 1e-9)[:, None]
    return normals


def _angle(normal: Array) -> float:
    return (math.atan2(normal[1], normal[0]) + tol.SKEW) % math.pi - tol.SKEW


def _short_way(around: Array) -> tuple[float, bool]:
    """The direction of a bay's least span between its beams, and whether another is as short."""
    normals = _normals(around)
    widths = np.ptp(around.reshape(-1, 2) @ normals.T, axis=0)
    least = np.argmax(widths < widths.min() + tol.AS_NEAR)
    askew = np.abs(normals @ normals[least]) < tol.FRAMES_IN
    return _angle(normals[least]), bool((widths[askew] < tol.SQUARE_BAY * widths[least]).any())


def _across(ends: Array) -> float:
    """The direction square to the greatest length of beams."""
    normals = _normals(ends)
    angles = np.arctan2(normals[:, 1], normals[:, 0])
    return _angle(normals[commonest(angles, np.hypot(*(ends[:, 1] - ends[:, 0]).T), math.pi)])


def _is_closed(bay: BaseGeometry, around: Array) -> bool:
    borne = np.hypot(*(around[:, 1] - around[:, 0]).T).sum()
    on_edge = shapely.dwithin(shapely.points(around), bay.boundary, tol.TOUCH)
    return bool(abs(borne / bay.length - 1) < tol.CLOSED_BAY and on_edge.all())


def _both_ways(
    bay: BaseGeometry, loaded: BaseGeometry, angle: float, sides: Indices, bars: Bars
) -> Array:
    """The `loaded` part of a bay bears on the nearest of its `sides`."""
    if bay.convex_hull.area < tol.CONVEX_BAY * bay.area and loaded.area > tol.WHOLE_BAY * bay.area:
        rows = _trapezoids(bay, bars.ends(sides)[:, :, :2], sides)
        rows[:, 3] *= loaded.area / bay.area
        return rows
    size = math.sqrt(bay.area) / tol.BAY_CELLS
    return to_nearest(cells(np.array([loaded]), angle, size), sides, bars, size / 2, size / 2)


def _trapezoids(bay: BaseGeometry, around: Array, rows: Indices) -> Array:
    """Each point of a convex bay bears on the nearest side: lines at 45° from square corners."""
    normals = _normals(around)
    centre = np.array(bay.centroid.coords[0])
    normals *= np.sign(((centre - around[:, 0]) * normals).sum(axis=1))[:, None]
    steps = np.linspace(0, 1, tol.TRAPEZOID_STEPS + 1)
    middles = (steps[:-1] + steps[1:]) / 2
    direction = around[:, 1] - around[:, 0]
    points = around[:, None, 0] + middles[:, None] * direction[:, None]
    distance = points @ normals.T - (around[:, 0] * normals).sum(axis=1)
    closing = (1 - normals @ normals.T)[:, None]
    depth = np.where(closing > 1e-3, distance / np.maximum(closing, 1e-3), np.inf).min(axis=2)
    areas = np.maximum(depth, 0) * np.hypot(*direction.T)[:, None]
    count = len(rows)
    return np.column_stack(
        (
            np.repeat(rows, tol.TRAPEZOID_STEPS),
            np.tile(steps[:-1], count),
            np.tile(steps[1:], count),
            areas.ravel() * bay.area / areas.sum(),
        )
    )


def _open_bays(framed: BaseGeometry, free: Indices, bars: Bars) -> list[Shares]:
    """What lies between parallel beams that enclose nothing, such as joists on walls."""
    if len(free) < 2:
        return []
    ends = bars.ends(free)[:, :, :2]
    hull = shapely.MultiPoint(ends.reshape(-1, 2)).convex_hull
    return [one_way(difference(hull, framed), None, _across(ends), free, bars)]


def _nearest(
    loose: Array, bearers: Indices, bars: Bars, concrete: Sequence[BaseGeometry]
) -> tuple[Array, float, Array]:
    """Patches go to a beam that is near; else to concrete; else they are lost."""
    if not len(loose):
        return np.zeros((0, 4)), 0.0, loose
    points = shapely.points(loose[:, :2])
    lines = shapely.multilinestrings(bars.ends(bearers)[:, :, :2])
    to_steel, to_concrete = shapely.distance(points, lines), np.full(len(loose), np.inf)
    if concrete:
        to_concrete[:] = shapely.distance(points, union(concrete))
    shared = to_steel + to_concrete <= 2 * tol.SLAB_SPAN
    steel = (to_steel <= tol.OVERHANG + tol.AS_NEAR) | (
        shared & (to_steel <= to_concrete + tol.AS_NEAR)
    )
    on_concrete = ~steel & (to_concrete <= tol.SLAB_SPAN)
    patches = to_nearest(loose[steel], bearers, bars)
    return patches, float(loose[on_concrete, 2].sum()), loose[~steel & ~on_concrete]


def to_nearest(
    patches: Array,
    bearers: Indices,
    bars: Bars,
    half: float = tol.CELL / 2,
    tie: float = tol.AS_NEAR,
) -> Array:
    """Rows as in `Shares` that put each patch (x, y, area) on `half` mm to each side of the
    nearest point of the bearers. Those that are as near, to within `tie` mm, share it."""
    points = np.asarray(shapely.points(patches[:, :2]))
    lines = np.asarray(shapely.linestrings(bars.ends(bearers)[:, :, :2]))
    tree = shapely.STRtree(lines)
    least = tree.query_nearest(points, return_distance=True, all_matches=False)[1]
    patch, beam = tree.query(points, "dwithin", least + tie)
    at = shapely.line_locate_point(lines[beam], points[patch], normalized=True)
    spread, area = half / bars.length[bearers[beam]], patches[patch, 2]
    fractions = np.clip((at - spread, at + spread), 0, 1)
    return np.column_stack((bearers[beam], *fractions, area / np.bincount(patch)[patch]))
