"""Floors and roofs: the beams that a deck would lie on, and the bays that they enclose."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from scipy.spatial import cKDTree
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import (
    Array,
    Indices,
    Shapes,
    connected,
    grouped,
    indices,
    table,
)
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.directions import UP, coplanar
from ifccheck.analysis.frame.loading.layers import casings, hull, layers, plan_bracing, tops
from ifccheck.analysis.frame.polygons import difference, intersection, least_box, union
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.frame.topology.roles import at_ridge
from ifccheck.analysis.frame.topology.solids import Solid
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.base.keeping import kept
from ifccheck.fields.spelling import fold


class Deck(Struct, eq=False):
    """One floor or roof, with the top of its steel between `low` and `high`.

    `bearers` are the parts that take its load: a girder under joists is not among them. `bays` are
    the polygons that its parts enclose in plan, `framed` their union, and `margins` the strips
    between the bays and the ends of the parts that reach past them. `openings` are under a
    lantern. Ties or a ceiling are `under` a roof, whose load they do not take.
    """

    parts: list[Part]
    bearers: list[Part]
    low: float
    high: float
    bays: Shapes
    framed: BaseGeometry
    margins: Shapes
    slabs: list[Solid] = []
    loaded: bool = False
    openings: list[BaseGeometry] = []
    under: "Deck | None" = None

    @property
    def covered(self) -> bool:
        """Whether there is more to it than a row of beams."""
        return self.loaded or bool(len(self.bays) and not self.under)

    @property
    def is_shell(self) -> bool:
        """Whether it is a lattice shell with no slab on it."""
        return not self.slabs and all(part.shell is not None for part in self.parts)

    @property
    def pitched(self) -> bool:
        return any(part.prism.slope > tol.FALL for part in self.parts)

    @property
    def cover(self) -> BaseGeometry:
        """What it shelters, in plan."""
        known = union([self.framed, *self.margins, *(slab.plan for slab in self.slabs)])
        return known if known.area else hull(self.parts)

    @property
    def storey(self) -> str | None:
        """The storey that contains most of its members."""
        count = Counter(part.prism.member.element.storey or "" for part in self.bearers)
        return max(sorted(count), key=count.__getitem__, default="") or None


def is_girt(part: Part) -> bool:
    """Whether a part is a level member that carries wall cladding."""
    prism = part.prism
    if part.role != "beam" or prism.slope > tol.FLAT:
        return False
    tube = prism.section is not None and prism.section.shape == "CHS"
    deep = prism.properties.Ix > tol.GIRT_INERTIA * prism.properties.Iy
    sideways = abs(prism.y[2]) < tol.SIDEWAYS_WEB and deep and not tube
    name = fold(prism.member.element.name or "")
    return sideways or prism.design.get("Use") == "girt" or name.startswith("girt")


def bars_of(parts: Sequence[Part], bars: Bars) -> Indices:
    return indices(row for part in parts for row in bars.of(part.index))


def framed_decks(structure: Structure, bars: Bars) -> list[Deck]:
    """Each layer of lying members as a deck, from the lowest up."""
    shells = grouped((part.shell, part) for part in structure.parts)
    plain = _under_the_sky(_lying(shells.pop(None, [])))
    if not (parts := [*plain, *(part for shell in shells.values() for part in shell)]):
        return []
    covered, groups = covered_parts(plain), [*layers(plain), *shells.values()]
    chords = [p for p in structure.parts if p.lower_chord and p.prism.slope <= tol.FALL]
    under = _slab_beams(structure, [*parts, *chords], covered)
    homes = _homes(under, groups)
    links = [pair for home in homes.values() for pair in pairwise(home)]
    links += _level_links(groups, connected(range(len(groups)), links))
    deck_of: dict[int, Deck] = {}
    for found in connected(range(len(groups)), links):
        own = sorted({part for index in found for part in groups[index]}, key=lambda p: p.index)
        deck_of |= dict.fromkeys(found, make_deck(own, covered, bars))
    for slab, home in homes.items():
        deck_of[home[0]].slabs.append(slab)
    decks = list(dict.fromkeys(deck_of.values()))
    spare = [slab for slab in structure.solids.all if slab.kind == "slab" and slab not in under]
    for deck in decks:
        deck.slabs += _infill(deck, spare)
    return sorted((deck for deck in decks if deck.bearers), key=lambda deck: deck.low)


def _homes(under: dict[Solid, list[Part]], groups: list[list[Part]]) -> dict[Solid, list[int]]:
    """The groups that each slab lies on. A floor at the eaves also lies on beams of the roof that
    rises over it, and on its ties: those are added to `groups`, each by itself."""
    groups_of = grouped((part, index) for index, group in enumerate(groups) for part in group)
    ridges = [tops(g)[1] if any(p.prism.slope > tol.FALL for p in g) else -np.inf for g in groups]
    homes: dict[Solid, list[int]] = {}
    for slab, beams in under.items():
        homes[slab] = []
        for part in beams:
            own = [
                i
                for i in groups_of[part]
                if ridges[i] <= slab.top + tol.HEADROOM or not _is_level(slab)
            ]
            if not own and part.prism.slope <= tol.FALL:
                own = [len(groups)]
                groups.append([part])
            homes[slab] += own
        homes[slab] = homes[slab] or groups_of[beams[0]]
    return homes


def _is_level(slab: Solid) -> bool:
    return math.hypot(*slab.tilt[:2]) <= tol.FALL


def _lying(parts: Sequence[Part]) -> list[Part]:
    """The beams and upper chords, less girts, stairs, casings and bracing."""
    cased = casings(parts)
    lying = [
        part
        for part in parts
        if part.role in ("beam", "chord")
        and not part.lower_chord
        and (part.prism.slope < tol.STEEP or is_rafter(part))
        and part.prism.member.element.predefined_type != "STRINGER"
        and not is_girt(part)
        and part not in cased
    ]
    bracing = plan_bracing(lying)
    return [part for part in lying if part not in bracing]


def is_rafter(part: Part) -> bool:
    """Whether a sloping part rises from a column to a ridge."""
    foot, top = part.ends[part.prism.foot], part.ends[1 - part.prism.foot]
    return part.prism.slope > tol.FLAT and bool(foot.joint.columns) and at_ridge(top)


def _under_the_sky(parts: list[Part]) -> list[Part]:
    """The parts, less the sloping ones with a floor over them, which are stairs or struts."""
    sloped = [part for part in parts if part.prism.slope > tol.FLAT and part.role == "beam"]
    if not sloped:
        return parts
    points = table(
        part.prism.at(t)
        for part in parts
        for t in np.arange(0, part.prism.length + tol.EPS, tol.JOIST_SPACING / 2).tolist()
    )
    tree = cKDTree(points[:, :2])
    stairs = set()
    for part in sloped:
        near = points[tree.query_ball_point(part.middle[:2], tol.JOIST_SPACING / 2 + tol.EPS)]
        clear = part.middle[2] + tol.HEADROOM + tol.EPS
        if is_rafter(part):
            clear = max(clear, tops([part])[1])
        if not len(near) or near[:, 2].max() <= clear:
            continue
        # A canopy's rafter has a higher floor or roof to one side only.
        around = points[tree.query_ball_point(part.middle[:2], tol.OPEN_SPAN)]
        above = shapely.multipoints(around[around[:, 2] > clear, :2]).convex_hull
        if part.prism.slope > tol.STAIR or above.dwithin(shapely.Point(part.middle), tol.LAP):
            stairs.add(part)
    return [part for part in parts if part not in stairs]


def covered_parts(parts: Sequence[Part]) -> set[Part]:
    """The parts that joists or purlins lie on top of, and those in the same layer."""
    lying = set(parts)
    covered = set()
    for part in parts:
        met = [(own, o) for own in part.stations for o in own.others if o.part in lying]
        on_top = {own for own, other in met if other.rests_on(own) and not _beside(own, other)}
        flush = {own for own, other in met if own.end < 0} - on_top
        if len(on_top) > len(flush) and (
            len(on_top) > 1 or part.length < tol.JOIST_SPACING - tol.EPS
        ):
            covered.add(part)
    layer = {
        other.part
        for part in covered
        for own in part.stations
        for other in own.others
        if other.part in lying
        and other.end >= 0
        and other.prism.extent(other.t, UP)[1] <= part.prism.extent(own.t, UP)[1] + tol.FLUSH
    }
    # One that leaves the layer at its other end is part of a floor beside it.
    return covered | {
        part
        for part in layer
        if all(any(other.part in covered for other in end.others) for end in part.ends)
    }


def _beside(one: Station, other: Station) -> bool:
    """Whether the other part stays clear of one in plan, as a higher roof does at their column."""
    plan = one.prism.plan
    if (
        not plan
        or not one.joint.columns
        or (other.end < 0 and not coplanar(plan, other.prism.plan))
    ):
        return False
    (x, y, _z), (other_x, other_y, _other_z) = one.point, other.point
    aside = abs((other_x - x) * plan[1] - (other_y - y) * plan[0])
    return aside > one.prism.properties.half[0] + tol.SAME_POINT + tol.EPS


def _slab_beams(
    structure: Structure, parts: Sequence[Part], covered: set[Part]
) -> dict[Solid, list[Part]]:
    """The beams that each slab lies on."""
    exposed = [part for part in parts if part not in covered]
    near: dict[Solid, list[tuple[float, Part]]] = defaultdict(list)
    for index, t, solid in structure.solids.over([part.prism for part in exposed], tol.BESIDE_SLAB):
        part = exposed[index]
        x, y, z = part.prism.at(t)
        underside, top = solid.heights(x, y)
        below = underside - part.prism.extent(t, UP)[1]
        under = z <= top + tol.SLAB_TOP and below <= tol.UNDER_SLAB
        if part.lower_chord:
            under &= _is_level(solid) and below <= tol.RIBS
        if solid.kind == "slab" and solid.carried and under:
            near[solid].append((max(below, 0.0), part))
    return {
        slab: [part for below, part in found if below <= min(b for b, _part in found) + tol.RIBS]
        for slab, found in near.items()
    }


def _infill(deck: Deck, slabs: Sequence[Solid]) -> list[Solid]:
    """Of `slabs`, which lie on no beam, the pieces of this deck's floor between its beams."""

    def is_level(slab: Solid) -> bool:
        x, y = slab.plan.centroid.coords[0]
        top = slab.heights(x, y)[1]
        return any(abs(other.heights(x, y)[1] - top) <= tol.RIBS for other in deck.slabs)

    level = filter(is_level, slabs)
    return [s for s in level if intersection(s.plan, deck.framed).area > tol.INFILL * s.plan.area]


def _level_links(groups: list[list[Part]], sets: list[list[int]]) -> Iterator[tuple[int, int]]:
    """Groups that do not touch, but lie at the same heights, are one deck."""
    levels = sorted((tops([p for i in found for p in groups[i]])[::-1], found[0]) for found in sets)
    for ((high, low), one), ((next_high, next_low), other) in pairwise(levels):
        if next_high - high <= tol.SAME_DECK and abs(next_low - low) <= 3 * tol.SAME_DECK:
            yield one, other


def make_deck(parts: list[Part], covered: set[Part], bars: Bars) -> Deck:
    bearers = [part for part in parts if part not in covered]
    bays, framed, margins = _enclosed(bars.in_plan.ends[bars_of(parts, bars)])
    return Deck(parts, bearers, *tops(bearers or parts), bays, framed, margins)


@kept
def _enclosed(ends: Array) -> tuple[Shapes, BaseGeometry, Shapes]:
    """The bays between some lines in plan, their union, and the margins."""
    framing = _framing(ends)
    bays = shapely.get_parts(shapely.polygonize([framing]))
    bays = bays[shapely.area(bays) > tol.SMALLEST_AREA]
    framed = union(bays)
    return bays, framed, _margins(framing, framed)


def _framing(ends: Array) -> BaseGeometry:
    """The lines in plan. One that ends on another meets it, whichever way its end is rounded."""
    lines = np.asarray(shapely.linestrings(ends))
    points = np.unique(ends.reshape(-1, 2), axis=0)
    point, line = shapely.STRtree(lines).query(shapely.points(points), "dwithin", tol.EPS)
    inside = (points[point, None] != ends[line]).any(axis=2).all(axis=1)
    for row in np.unique(line[inside]).tolist():
        on = points[point[line == row]]
        start, end = ends[row]
        lines[row] = shapely.LineString(on[np.argsort((on - start) @ (end - start))])
    return shapely.union_all(lines)


def _margins(framing: BaseGeometry, framed: BaseGeometry) -> Shapes:
    outside = difference(framing.convex_hull, framed)
    if outside.area <= tol.SMALLEST_AREA or framed.is_empty:
        return np.empty(0, dtype=object)
    cut = shapely.union_all(
        [outside.boundary, framing.intersection(outside)], grid_size=tol.COARSE_GRID
    )
    pieces = shapely.set_precision(shapely.get_parts(shapely.polygonize([cut])), 0)
    pieces = pieces[shapely.area(pieces) > tol.SMALLEST_AREA]
    pieces = pieces[shapely.contains(outside, shapely.point_on_surface(pieces))]
    boxes = np.array([least_box(piece) for piece in pieces], dtype=object)
    width = shapely.minimum_clearance(boxes)
    strips = (width <= tol.OVERHANG) & (shapely.area(pieces) > tol.STRIP_LIKE * shapely.area(boxes))
    margins: Shapes = pieces[strips & shapely.dwithin(pieces, framed, tol.TOUCH)]
    return margins
