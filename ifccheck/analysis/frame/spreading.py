"""Shares a deck's area among its beams, one way or two."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame.decks import Deck, elements_of
from ifccheck.analysis.frame.elements import Elements
from ifccheck.analysis.frame.strips import OVERHANG, Shares, one_way
from ifccheck.analysis.frame.vectors import Array, Indices

# A bay whose sides differ by less than this ratio has no short way.
_SQUARE = 1.02
_STEPS = 16
_PATCH = 250.0
_LONGEST_ON_CONCRETE = 6000.0


class Way(Struct, frozen=True):
    """How a deck spans: "one-way", "two-way" or as each bay suggests; and at what angle from X."""

    spread: str | None = None
    angle: float | None = None


class Spread(Struct, frozen=True, eq=False):
    """`rows` as in `Shares`. `on_concrete` (mm²) bears on supports, `lost` patches on nothing."""

    rows: Array
    on_concrete: float
    lost: Array

    @property
    def area(self) -> float:
        return float(self.rows[:, 3].sum() + self.on_concrete + self.lost[:, 2].sum())


def spread_deck(
    deck: Deck,
    slab: BaseGeometry | None,
    way: Way,
    elements: Elements,
    concrete: Sequence[BaseGeometry],
) -> Spread:
    """Share out the plan of one `slab`; or else the whole deck, with its slabs and open bays."""
    bearers = elements_of(deck.bearers, elements)
    ends = elements.ends(bearers)[:, :, :2]
    framed = shapely.union_all(deck.bays)
    region = slab or _whole(deck)
    found = shapely.STRtree(shapely.points(ends.mean(axis=1))).query(
        shapely.boundary(deck.bays), "dwithin", 1.0
    )
    sides: dict[int, list[int]] = defaultdict(list)
    for bay, side in sorted(found.T.tolist()):
        sides[bay].append(side)
    shapely.prepare(region)
    whole = shapely.covers(region.buffer(0.5), deck.bays)
    by_angle: dict[float, list[BaseGeometry]] = defaultdict(list)
    rows = []
    for index in np.flatnonzero(shapely.intersects(region, deck.bays)).tolist():
        bay, around = deck.bays[index], ends[sides[index]]
        angle, square = _short_way(around)
        two_way = way.spread == "two-way" or (square and way == Way())
        if two_way and whole[index] and _is_closed_and_convex(bay, around):
            rows.append(_two_way(bay, around, bearers[sides[index]]))
        else:
            by_angle[round(angle if way.angle is None else way.angle, 7)].append(bay)
    outline = _filled(region)
    shares = [
        one_way(shapely.union_all(bays).intersection(region), outline, angle, bearers, elements)
        for angle, bays in by_angle.items()
    ]
    usual = max(sorted(by_angle), key=lambda a: shapely.area(by_angle[a]).sum(), default=None)
    if usual is None:
        usual = _across(ends) if way.angle is None else way.angle
    shares.append(one_way(region.difference(framed), outline, usual, bearers, elements))
    if slab is None and not deck.slabs:
        shares += _open_bays(region, np.delete(bearers, found[1]), elements)
    loose = np.concatenate([share.loose for share in shares])
    patches, on_concrete, lost = _nearest(loose, bearers, elements, concrete)
    return Spread(np.concatenate([*rows, *(s.rows for s in shares), patches]), on_concrete, lost)


def _filled(region: BaseGeometry) -> BaseGeometry:
    parts = shapely.get_parts(shapely.get_parts(region))
    rings = shapely.get_exterior_ring(parts[shapely.area(parts) > 0])
    return shapely.union_all(shapely.polygons(rings)) if len(rings) else shapely.Polygon()


def _whole(deck: Deck) -> BaseGeometry:
    """A deck's slabs, and the bays outside them. A bay under a hole in a slab is left out."""
    slabs = shapely.union_all([slab.plan for slab in deck.slabs])
    covered = shapely.area(shapely.intersection(deck.bays, _filled(slabs)))
    bare = deck.bays[covered < shapely.area(deck.bays) / 4]
    region = shapely.union_all([slabs, *bare, *([] if deck.slabs else deck.margins)])
    return region if region.area else shapely.Polygon()


def _normals(ends: Array) -> Array:
    direction = ends[:, 1] - ends[:, 0]
    normals: Array = direction[:, ::-1] * [-1.0, 1.0]
    normals /= np.maximum(np.hypot(*direction.T), 1e-9)[:, None]
    return normals


def _angle(normal: Array) -> float:
    return (math.atan2(normal[1], normal[0]) + 1e-3) % math.pi - 1e-3


def _short_way(around: Array) -> tuple[float, bool]:
    """The direction of a bay's least span between its beams, and whether another is as short."""
    if not len(around):
        return 0.0, False
    normals = _normals(around)
    widths = np.ptp(around.reshape(-1, 2) @ normals.T, axis=0)
    least = widths.round().argmin()
    askew = np.abs(normals @ normals[least]) < 0.5
    return _angle(normals[least]), bool((widths[askew] < _SQUARE * widths[least]).any())


def _across(ends: Array) -> float:
    """The direction square to the greatest length of beams."""
    normals = _normals(ends)
    angles = np.round((np.arctan2(normals[:, 1], normals[:, 0]) + 1e-3) % math.pi, 2)
    _values, first, group = np.unique(angles, return_index=True, return_inverse=True)
    lengths = np.bincount(group, np.hypot(*(ends[:, 1] - ends[:, 0]).T))
    return _angle(normals[first[lengths.round().argmax()]])


def _is_closed_and_convex(bay: BaseGeometry, around: Array) -> bool:
    borne = np.hypot(*(around[:, 1] - around[:, 0]).T).sum()
    return bool(abs(borne / bay.length - 1) < 0.01 and bay.convex_hull.area < 1.005 * bay.area)


def _two_way(bay: BaseGeometry, around: Array, rows: Indices) -> Array:
    """Each point of a convex bay bears on the nearest side: lines at 45° from square corners."""
    normals = _normals(around)
    centre = np.array(bay.centroid.coords[0])
    normals *= np.sign(((centre - around[:, 0]) * normals).sum(axis=1))[:, None]
    steps = np.linspace(0, 1, _STEPS + 1)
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
            np.repeat(rows, _STEPS),
            np.tile(steps[:-1], count),
            np.tile(steps[1:], count),
            areas.ravel() * bay.area / areas.sum(),
        )
    )


def _open_bays(framed: BaseGeometry, free: Indices, elements: Elements) -> list[Shares]:
    """What lies between parallel beams that enclose nothing, such as joists on walls."""
    if len(free) < 2:
        return []
    ends = elements.ends(free)[:, :, :2]
    hull = shapely.MultiPoint(ends.reshape(-1, 2)).convex_hull
    return [one_way(hull.difference(framed), None, _across(ends), free, elements)]


def _nearest(
    loose: Array, bearers: Indices, elements: Elements, concrete: Sequence[BaseGeometry]
) -> tuple[Array, float, Array]:
    """Patches go to a beam that is near; else to concrete; else they are lost."""
    if not len(loose):
        return np.zeros((0, 4)), 0.0, loose
    points = np.asarray(shapely.points(loose[:, :2]))
    ends = elements.ends(bearers)[:, :, :2]
    lines = np.asarray(shapely.linestrings(ends))
    (_patch, beam), to_steel = shapely.STRtree(lines).query_nearest(
        points, return_distance=True, all_matches=False
    )
    to_concrete = np.full(len(loose), np.inf)
    if concrete:
        to_concrete[:] = shapely.distance(points, shapely.union_all(list(concrete)))
    shared = to_steel + to_concrete <= 2 * _LONGEST_ON_CONCRETE
    steel = (to_steel <= OVERHANG) | (shared & (to_steel <= to_concrete))
    on_concrete = ~steel & (to_concrete <= _LONGEST_ON_CONCRETE)
    lines, rows = lines[beam[steel]], bearers[beam[steel]]
    at = shapely.line_locate_point(lines, points[steel], normalized=True)
    half = _PATCH / elements.length[rows]
    patches = np.column_stack(
        (rows, np.maximum(at - half, 0), np.minimum(at + half, 1), loose[steel, 2])
    )
    return patches, float(loose[on_concrete, 2].sum()), loose[~steel & ~on_concrete]
