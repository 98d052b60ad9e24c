"""Shares a deck's area among its beams, one way or two."""

import math
import operator
from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, Shapes, grouped, indices
from ifccheck.analysis.frame.bars import Bars, BarsInPlan
from ifccheck.analysis.frame.directions import commonest
from ifccheck.analysis.frame.loading.cases import Reading
from ifccheck.analysis.frame.loading.decks import Deck, bars_of
from ifccheck.analysis.frame.loading.one_way import Shares, cells, one_way
from ifccheck.analysis.frame.loading.slabs import Ribs
from ifccheck.analysis.frame.polygons import difference, intersection, union
from ifccheck.base.keeping import kept


class Spanning(Struct, frozen=True):
    """How a deck spans: "one-way", "two-way" or as each bay suggests; and at what angle from X."""

    spread: str | None = None
    angle: float | None = None


class Spread(Struct, frozen=True, eq=False):
    """`rows` as in `Shares`. `on_concrete` (mm²) bears on supports, `lost` patches on nothing.

    `undecided` are the bars round bays that are said to span one way, where nothing tells which.
    `second` are the rows under the other reading of the bays whose span is not known, if any, and
    `doubtful` the bars round those.
    """

    rows: Array
    on_concrete: float
    lost: Array
    undecided: Indices
    doubtful: Indices
    second: Array | None = None

    @property
    def readings(self) -> list[tuple[Reading | None, Array]]:
        if self.second is None:
            return [(None, self.rows)]
        return [("one-way", self.rows), ("two-way", self.second)]

    @property
    def area(self) -> float:
        return float(self.rows[:, 3].sum() + self.on_concrete + self.lost[:, 2].sum())


class _Outline(Struct, frozen=True, eq=False):
    """What the sharing takes from a `Deck`. `bearers` are bars, and `slabs` plans."""

    bearers: Indices
    is_shell: bool
    sheeted: bool
    bays: Shapes
    framed: BaseGeometry
    margins: Shapes
    slabs: tuple[BaseGeometry, ...]
    openings: tuple[BaseGeometry, ...]


class _Bay(Struct, frozen=True, eq=False):
    """The bars at a bay's `sides`, and the direction in which it spans if it spans one way.

    A `square` one has no such direction of its own. An `either` one may span two ways too.
    """

    plan: BaseGeometry
    sides: Indices
    angle: float
    square: bool
    closed: bool
    either: bool


def spread_deck(
    deck: Deck,
    slab: BaseGeometry | None,
    way: Spanning,
    bars: Bars,
    concrete: Sequence[BaseGeometry],
    floor: Sequence[BaseGeometry] = (),
    ribs: Sequence[Ribs] = (),
) -> Spread:
    """Share out the plan of one `slab`; or else the whole deck, with its slabs and open bays.

    `floor` are the plans of the slabs that take its load to the beams, if it lies on any.
    """
    outline = _Outline(
        bars_of(deck.bearers, bars),
        deck.is_shell,
        deck.pitched and not any(one.unit_weight for one in deck.slabs),
        deck.bays,
        deck.framed,
        deck.margins,
        tuple(one.plan for one in deck.slabs),
        tuple(deck.openings),
    )
    return _spread(outline, slab, way, bars.in_plan, tuple(concrete), tuple(floor), tuple(ribs))


@kept
def _spread(
    deck: _Outline,
    slab: BaseGeometry | None,
    way: Spanning,
    bars: BarsInPlan,
    concrete: Sequence[BaseGeometry],
    floor: Sequence[BaseGeometry],
    ribs: Sequence[Ribs],
) -> Spread:
    bearers = deck.bearers
    ends = bars.ends[bearers]
    found = shapely.STRtree(shapely.points(ends.mean(axis=1))).query(
        shapely.boundary(deck.bays), "dwithin", tol.TOUCH
    )
    sides = grouped((bay, int(bearers[side])) for bay, side in sorted(found.T.tolist()))
    closed = _closed(deck.bays, found[0], ends[found[1]]).tolist()
    if slab is None and way.spread == "two-way" and deck.is_shell:
        return _on_shell(deck, sides, closed, bearers, bars, concrete)
    region = slab or _whole(deck)
    shapely.prepare(region)
    bays = [
        _bay(deck.bays[index], indices(sides[index]), closed[index], way, deck.sheeted, ribs, bars)
        for index in np.flatnonzero(shapely.intersects(region, deck.bays)).tolist()
    ]
    # Rounding can leave hairline gaps between the pieces of the region.
    outline = _filled(
        (union([region, *floor]) if floor else region).buffer(tol.EPS, join_style="mitre")
    )
    two_way = [bay for bay in bays if way.spread == "two-way" and bay.closed]
    rest = [bay for bay in bays if not (way.spread == "two-way" and bay.closed)]
    oblong = [bay for bay in rest if not bay.square and len(bay.sides)]
    usual = _usual(_by_angle(oblong, 0.0), ends) if way.angle is None else way.angle

    def share(one: list[_Bay], two: list[_Bay], turn: float = 0.0) -> tuple[Array, Array]:
        """The rows of bays that span one way and two; and the patches that are left loose."""
        rows, loose = [np.zeros((0, 4)), *_two_way(two, region, bars)], [np.zeros((0, 3))]
        for angle, plans in _by_angle(one, usual, turn).items():
            shares = one_way(
                intersection(_joined(plans, deck), region), outline, angle, bearers, bars
            )
            rows.append(shares.rows)
            loose.append(cells(shares.loose, angle, tol.CELL))
        return np.concatenate(rows), np.concatenate(loose)

    # A square bay that spans one way or the other loads each side more than if it spanned two.
    turned = [bay for bay in rest if bay.square and bay.closed and way == Spanning()]
    either = [bay for bay in oblong if bay.either]
    doubtful = dict.fromkeys((*turned, *either))
    sure, sure_loose = share([bay for bay in rest if bay not in doubtful], two_way)
    # What lies outside the bays overhangs along the span, or else across it.
    along = one_way(difference(region, deck.framed), outline, usual, bearers, bars)
    across = one_way(union(along.loose), outline, usual + math.pi / 2, bearers, bars)
    common = [sure, along.rows, across.rows]
    if slab is None and not deck.slabs:
        taken, free = union([region, *deck.openings]), np.delete(bearers, found[1])
        common += [shares.rows for shares in _open_bays(taken, free, bars)]
    left = np.concatenate((sure_loose, cells(across.loose, usual, tol.CELL)))

    def reading(rows: Array, loose: Array) -> tuple[Array, float, Array]:
        patches, on_concrete, lost = _nearest(np.vstack((left, loose)), bearers, bars, concrete)
        return np.concatenate([*common, rows, patches]), on_concrete, lost

    unknown = [] if oblong else [bay for bay in rest if bay.square and bay not in doubtful]
    return Spread(
        *reading(*share(list(doubtful), [])),
        indices(side for bay in unknown for side in bay.sides),
        indices(side for bay in doubtful for side in bay.sides),
        reading(*share(turned, either, math.pi / 2))[0] if doubtful else None,
    )


def _on_shell(
    deck: _Outline,
    sides: Mapping[int, list[int]],
    closed: Sequence[bool],
    bearers: Indices,
    bars: BarsInPlan,
    concrete: Sequence[BaseGeometry],
) -> Spread:
    """Each panel bears on its sides. One that is wider than any deck spans finds no beam."""
    wide = ~shapely.is_empty(shapely.buffer(deck.bays, -tol.LONGEST_SPAN / 2))
    borne, loose = [np.zeros((0, 4))], list(deck.bays[wide])
    for index in np.flatnonzero(~wide).tolist():
        bay, around = deck.bays[index], indices(sides[index])
        if closed[index]:
            borne.append(_both_ways(bay, bay, 0.0, around, bars))
        else:
            loose.append(bay)
    patches = cells(np.array(loose, dtype=object), 0.0, tol.CELL)
    rows, on_concrete, lost = _nearest(patches, bearers, bars, concrete)
    return Spread(np.concatenate([*borne, rows]), on_concrete, lost, indices(()), indices(()))


def _bay(
    plan: BaseGeometry,
    sides: Indices,
    closed: bool,
    way: Spanning,
    sheeted: bool,
    ribs: Sequence[Ribs],
    bars: BarsInPlan,
) -> _Bay:
    """A stated direction wins, then that of the ribs over it; else a bay spans its short way."""
    around = bars.ends[sides]
    if not len(around):
        return _Bay(plan, sides, 0.0, False, False, False)
    normals = _normals(around)
    angle, square = _short_way(around, normals)
    over = [one for one in ribs if one.plan.intersects(plan.centroid)]
    known = way.angle if way.angle is not None or not over else over[0].angle
    if known is not None and way.spread != "two-way":
        return _Bay(plan, sides, known, False, closed, False)
    either = closed and way == Spanning() and not (sheeted or over)
    either = either and not _between_joists(around, normals, sides, angle, bars)
    return _Bay(plan, sides, angle, square, closed, either)


def _between_joists(
    around: Array, normals: Array, sides: Indices, angle: float, bars: BarsInPlan
) -> bool:
    """Whether a bay is long and narrow, and its ends are stretches of girders."""
    along = np.array([math.cos(angle), math.sin(angle)])
    points = around.reshape(-1, 2)
    width, length = np.ptp(points @ along), np.ptp(points @ (along[::-1] * (-1, 1)))
    if width > tol.TIE_SPACING or length < tol.LONG_BAY * width:
        return False
    ends = sides[np.abs(normals @ along) < tol.FRAMES_IN]
    last = bars.first[bars.member[ends] + 1] - 1
    return bool((bars.offset[last] + bars.length[last] > width + tol.TAIL).all())


def _by_angle(
    bays: Sequence[_Bay], usual: float, turn: float = 0.0
) -> dict[float, list[BaseGeometry]]:
    """A square bay has no short way: it spans as the rest of the floor does, or at `turn` to it."""

    def angle_of(bay: _Bay) -> float:
        if not len(bay.sides):
            return usual
        square_on = bay.square and abs(math.sin(2 * (bay.angle - usual))) < tol.SAME_DIRECTION
        return (usual if square_on else bay.angle) + turn * bay.square

    return dict(grouped((round(angle_of(bay), 7), bay.plan) for bay in bays))


def _two_way(bays: Sequence[_Bay], region: BaseGeometry, bars: BarsInPlan) -> list[Array]:
    if not bays:
        return []
    whole = shapely.covers(region.buffer(tol.AS_NEAR), [bay.plan for bay in bays])
    loaded = (
        bay.plan if covered else intersection(bay.plan, region)
        for bay, covered in zip(bays, whole, strict=True)
    )
    return [
        _both_ways(bay.plan, area, bay.angle, bay.sides, bars)
        for bay, area in zip(bays, loaded, strict=True)
        if area.area > tol.NO_AREA
    ]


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


def _whole(deck: _Outline) -> BaseGeometry:
    """A deck's slabs, and the bays outside them. A bay under a hole in a slab is left out."""
    slabs = union(deck.slabs)
    covered = shapely.area(shapely.intersection(deck.bays, _filled(slabs), grid_size=tol.GRID))
    bare = deck.bays[covered < tol.UNDER_A_SLAB * shapely.area(deck.bays)]
    sheeted = _joined([*bare, *([] if deck.slabs else deck.margins)], deck)
    return union([slabs, difference(sheeted, union(deck.openings))])


def _joined(plans: Sequence[BaseGeometry], deck: _Outline) -> BaseGeometry:
    """The union of some plans. That is slow to find, and the deck has that of all its bays."""
    every = len(plans) == len(deck.bays) and all(map(operator.is_, plans, deck.bays))
    return deck.framed if every else union(plans)


def _normals(ends: Array) -> Array:
    direction = ends[:, 1] - ends[:, 0]
    normals: Array = direction[:, ::-1] * [-1.0, 1.0]
    normals /= np.maximum(np.hypot(*direction.T), 1e-9)[:, None]
    return normals


def _angle(normal: Array) -> float:
    return (math.atan2(normal[1], normal[0]) + tol.SKEW) % math.pi - tol.SKEW


def _short_way(around: Array, normals: Array) -> tuple[float, bool]:
    """The direction of a bay's least span between its beams, and whether another is as short."""
    widths = np.ptp(around.reshape(-1, 2) @ normals.T, axis=0)
    least = np.argmax(widths < widths.min() + tol.AS_NEAR)
    askew = np.abs(normals @ normals[least]) < tol.FRAMES_IN
    return _angle(normals[least]), bool((widths[askew] < tol.SQUARE_BAY * widths[least]).any())


def _across(ends: Array) -> float:
    """The direction square to the greatest length of beams."""
    normals = _normals(ends)
    angles = np.arctan2(normals[:, 1], normals[:, 0])
    return _angle(normals[commonest(angles, np.hypot(*(ends[:, 1] - ends[:, 0]).T), math.pi)])


def _closed(bays: Shapes, bay: Indices, around: Array) -> Mask:
    """Which bays have beams all round. Each of the bars `around` is at a side of its `bay`."""
    borne = np.bincount(bay, np.hypot(*(around[:, 1] - around[:, 0]).T), len(bays))
    on_edge = shapely.dwithin(shapely.points(around), shapely.boundary(bays)[bay, None], tol.TOUCH)
    closed: Mask = np.abs(borne / shapely.length(bays) - 1) < tol.CLOSED_BAY
    closed[bay[~on_edge.all(axis=1)]] = False
    return closed


def _both_ways(
    bay: BaseGeometry, loaded: BaseGeometry, angle: float, sides: Indices, bars: BarsInPlan
) -> Array:
    """The `loaded` part of a bay bears on the nearest of its `sides`."""
    if bay.convex_hull.area < tol.CONVEX_BAY * bay.area and loaded.area > tol.WHOLE_BAY * bay.area:
        rows = _trapezoids(bay, bars.ends[sides], sides)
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


def _open_bays(framed: BaseGeometry, free: Indices, bars: BarsInPlan) -> list[Shares]:
    """What lies between parallel beams that enclose nothing, such as joists on walls."""
    if len(free) < 2:
        return []
    ends = bars.ends[free]
    hull = shapely.MultiPoint(ends.reshape(-1, 2)).convex_hull
    return [one_way(difference(hull, framed), None, _across(ends), free, bars)]


def _nearest(
    loose: Array, bearers: Indices, bars: BarsInPlan, concrete: Sequence[BaseGeometry]
) -> tuple[Array, float, Array]:
    """Patches go to a beam that is near; else to concrete; else they are lost."""
    if not len(loose):
        return np.zeros((0, 4)), 0.0, loose
    points = shapely.points(loose[:, :2])
    lines = shapely.multilinestrings(bars.ends[bearers])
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
    bars: BarsInPlan,
    half: float = tol.CELL / 2,
    tie: float = tol.AS_NEAR,
) -> Array:
    """Rows as in `Shares` that put each patch (x, y, area) on `half` mm to each side of the
    nearest point of the bearers. Those that are as near, to within `tie` mm, share it."""
    points = np.asarray(shapely.points(patches[:, :2]))
    lines = np.asarray(shapely.linestrings(bars.ends[bearers]))
    tree = shapely.STRtree(lines)
    least = tree.query_nearest(points, return_distance=True, all_matches=False)[1]
    patch, beam = tree.query(points, "dwithin", least + tie)
    at = shapely.line_locate_point(lines[beam], points[patch], normalized=True)
    spread, area = half / bars.length[bearers[beam]], patches[patch, 2]
    fractions = np.clip((at - spread, at + spread), 0, 1)
    return np.column_stack((bearers[beam], *fractions, area / np.bincount(patch)[patch]))
