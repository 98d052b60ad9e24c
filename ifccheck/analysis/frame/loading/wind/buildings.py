"""Which structures make up each building, and whether the standard's tables cover it."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import connected, grouped, indices, table
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.loading.layers import ends_of, hull
from ifccheck.analysis.frame.loading.wind.cladding import building_patches, seated_patches
from ifccheck.analysis.frame.loading.wind.enclosure import is_walled
from ifccheck.analysis.frame.loading.wind.gables import lies_on_rafters
from ifccheck.analysis.frame.loading.wind.panels import Panels, roof_panels, wall_panels
from ifccheck.analysis.frame.loading.wind.pressures import Profile, Speeds
from ifccheck.analysis.frame.loading.wind.roofs import Roof
from ifccheck.analysis.frame.loading.wind.shape import Shape, UncoveredError, measure
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.base.messages import _
from nbr6123.speed import SizeClass

_CLASSES: tuple[SizeClass, ...] = ("A", "B", "C")


class Clad(Struct, frozen=True, eq=False):
    """A building that the tables cover: its `parts`, and the panels of its `walls` and `roofs`.

    `floors` are the levels of its floors, which like a concrete roof make it turn `as_one`.
    `secondary` are its girts, and the purlins under anything but concrete. It is `walled` if it
    has floors, or if the model shows all four walls.
    """

    shape: Shape
    parts: list[Part]
    floors: list[float]
    as_one: bool
    profiles: dict[SizeClass, Profile]
    walls: Panels
    roofs: list[Panels]
    secondary: list[Part]
    walled: bool


def find_buildings(collector: LoadCollector, roofs: Sequence[Roof], speeds: Speeds) -> list[Clad]:
    """The buildings that the tables cover. Any other structure in the open gets a finding."""
    pieces = grouped((part.piece, part) for part in collector.structure.parts)
    piece_of = indices(part.piece for part in collector.structure.parts)
    areas = np.bincount(piece_of[roofs[0].part], roofs[0].rows[:, 3], max(pieces) + 1)
    plans = {piece: hull(parts) for piece, parts in pieces.items()}
    roofed = [piece for piece in pieces if areas[piece] > tol.SMALLEST_AREA]
    others = [parts for piece, parts in pieces.items() if piece not in roofed]
    borne = zip(piece_of[roofs[0].part].tolist(), roofs[0].deck.tolist(), strict=True)
    decks = {piece: set(own) for piece, own in grouped(borne).items()}
    found = []
    for group in _side_by_side(roofed, plans, decks):
        parts = [part for piece in group for part in pieces[piece]]
        own = [roof.only(np.isin(piece_of[roof.part], group)) for roof in roofs]
        try:
            found.append(_clad(collector, parts, others, own, speeds))
        except UncoveredError as error:
            collector.findings.append(uncovered(parts, set(own[0].part.tolist()), error))
    taken = {part for one in found for part in one.parts}
    for parts in (parts for parts in others if parts[0] not in taken):
        if any(_is_indoors(parts, one.shape) for one in found):
            said = _("It stands inside a building, so no wind acts on it.")
        elif not any(p.role != "beam" or p.prism.slope > tol.FALL or is_girt(p) for p in parts):
            said = _("It carries no roof and no wall, so no wind acts on it.")
        else:
            why = UncoveredError(_("it has no roof of its own"))
            collector.findings.append(uncovered(parts, set(), why))
            continue
        for part in parts:
            collector.remarks[part].append(said)
    return found


def _side_by_side(
    pieces: list[int], plans: dict[int, BaseGeometry], decks: dict[int, set[int]]
) -> list[list[int]]:
    """The wind meets as one the structures that only a joint parts, and a row of plane frames
    under one of the `decks`. A porch is by itself."""
    plane = {piece for piece in pieces if plans[piece].buffer(-tol.IN_WALL).is_empty}

    def are_one(one: int, other: int) -> bool:
        first, second = plans[one], plans[other]
        if plane & {one, other} and decks[one] & decks[other]:
            return first.dwithin(second, tol.LONGEST_SPAN)
        alike = min(first.area, second.area) > tol.PORCH * max(first.area, second.area)
        return alike and first.dwithin(second, 2 * tol.IN_WALL)

    pairs = combinations(range(len(pieces)), 2)
    return connected(pieces, ((i, j) for i, j in pairs if are_one(pieces[i], pieces[j])))


def _is_indoors(parts: Sequence[Part], shape: Shape) -> bool:
    ends = ends_of(parts).reshape(-1, 3)
    within = shape.plan.outside(ends).max() <= tol.DECK_EDGE and not _is_walling(parts, shape)
    return bool(within and (ends[:, 2] < shape.roof_at(ends)).all())


def _is_walling(parts: Sequence[Part], shape: Shape) -> bool:
    """Posts and girts in a wall's line carry that wall, though they meet no other steel."""
    posts = all(part.role == "column" for part in parts)
    walling = table(part.middle for part in parts if posts or is_girt(part))
    within = shape.plan.outside(ends_of(parts)).max() <= tol.IN_WALL
    return bool(within and (shape.plan.outside(walling) >= -tol.IN_WALL).any())


def _seats(parts: Sequence[Part], roof: Roof, shape: Shape) -> list[Station]:
    """Where the roof's beams and trusses rest on something in a wall that is not steel."""
    framing = {part for number in set(roof.deck.tolist()) for part in roof.decks[number].parts}
    return [
        station
        for part in parts
        if part.role != "column" and (part in framing or part.truss is not None)
        for station in part.stations
        if station.support and shape.plan.outside(np.array(station.point)) >= -tol.IN_WALL
    ]


def _clad(
    collector: LoadCollector,
    parts: list[Part],
    others: Sequence[list[Part]],
    roofs: list[Roof],
    speeds: Speeds,
) -> Clad:
    """Of the `others`, which are structures with no roof, some may carry its walls."""
    structure, roof = collector.structure, roofs[0]
    if speeds.closed is False:
        raise UncoveredError(_("it is open at the sides"))
    shape = measure(parts, roof, structure, speeds.ground)
    floors = list(_floors(roof, shape, set(parts)))
    profiles = {
        size: speeds.profile(shape.ground, shape.building.top, size, floors) for size in _CLASSES
    }
    steps = profiles["A"].steps
    if seats := _seats(parts, roof, shape):
        parts = [*parts, *(part for own in others if _is_walling(own, shape) for part in own)]
        outline = shapely.Polygon(shape.plan.corners())
        masonry = [solid for solid in structure.solids.all if solid.kind == "wall"]
        patches = seated_patches(outline, parts, seats, [shape.ground, *steps], masonry)
    else:
        patches = building_patches(structure, steps, parts)
    walls = wall_panels(list(patches), shape)
    _require_walled(walls, parts, shape)
    concrete = np.array([any(slab.massive for slab in deck.slabs) for deck in roof.decks])[
        roof.deck
    ]
    as_one = bool(floors or concrete.any())
    tied = {s.chain for tie in structure.fixity.ties for s in tie if s.joint.columns}
    girts = [structure.parts[index] for index in np.unique(walls.part).tolist()]
    bearers = [structure.parts[index] for index in np.unique(roof.part[~concrete]).tolist()]
    secondary = [*filter(is_girt, girts), *(p for p in bearers if _is_purlin(p, p.chain in tied))]
    panels = [roof_panels(one, collector.bars, shape) for one in roofs]
    walled = bool(floors) or is_walled(shape, parts, structure.solids.all)
    return Clad(shape, parts, floors, as_one, profiles, walls, panels, secondary, walled)


def _floors(roof: Roof, shape: Shape, parts: set[Part]) -> Iterator[float]:
    """The levels of the floors under the roof that fill most of the plan."""
    building, plan = shape.building, shapely.Polygon(shape.plan.corners())
    for deck in roof.decks[::-1]:
        level = float(np.median([part.middle[2] for part in deck.bearers]))
        between = tol.LOWEST_STOREY < level - shape.ground < building.h - tol.LOWEST_STOREY
        own = (deck.slabs or len(deck.bays) > 1) and not parts.isdisjoint(deck.parts)
        if between and own and deck.cover.intersection(plan).area > tol.MAIN_FLOOR * plan.area:
            yield level


def _require_walled(walls: Panels, parts: Sequence[Part], shape: Shape) -> None:
    """Each wall must reach from its supports to the roof, and no higher."""
    building, size = shape.building, shape.plan.size
    held = (part for part in parts if part.role != "rod" and not is_girt(part))
    seats = table(station.point for part in held for station in part.stations if station.support)
    for axis, far in product((0, 1), (False, True)):
        own = walls.only((walls.normal == axis) & ((walls.middles[:, axis] > 0) == far))
        top = building.height_at(building.b * far) if axis else building.top
        if (own.levels[:, 1] - shape.ground - top > shape.raised + tol.PARAPET).any():
            raise UncoveredError(_("a parapet, a lantern or something else rises above its roof"))
        under = np.abs(shape.plan.local(seats)[:, axis] - size[axis] * far) <= tol.IN_WALL
        height = shape.ground + building.h - seats[under, 2].max(initial=seats[:, 2].min())
        if height > tol.STOREY and own.area.sum() < tol.CLAD * height * size[1 - axis]:
            raise UncoveredError(_("its columns do not frame four upright walls"))


def _is_purlin(part: Part, rigid: bool) -> bool:
    """Whether a beam under the roof carries just that, and is no part of a main frame."""
    if part.prism.design.get("Use") == "purlin" or (lies_on_rafters(part) and not rigid):
        return True
    carries = any(
        other.rests_on(own) or (own.passes and not other.passes and not own.rests_on(other))
        for own in part.stations
        for other in own.others
        if other.part.role == "beam" and other.chain is not own.chain and not other.prism.light
    )
    rafter = part.prism.slope > tol.FALL and any(joint.columns for joint in part.chain.joints)
    return part.role == "beam" and not (rigid or carries or rafter)


def uncovered(parts: Sequence[Part], roofing: set[int], error: UncoveredError) -> Finding:
    """It concerns all but the joists of the floors inside, which the wind does not reach."""

    def is_joist(part: Part) -> bool:
        among_beams = all(one.role == "beam" for one in (part, *part.met))
        seated = all(end.others for end in part.ends)
        return among_beams and seated and part.index not in roofing and not is_girt(part)

    sheltered = set(filter(is_joist, parts)) if roofing else set()
    # What carries a roof's beam or a girt, directly or not, is loaded with it.
    while reached := {p for p in sheltered if any(_bears(p, sheltered))}:
        sheltered -= reached
    if error.cause == "wind_height":
        message = _(
            "The wind cannot be computed for the structure with {member}: {why}. Give the "
            "ground's level as ground in [analysis.wind].",
            member=min(part.prism.label for part in parts),
            why=str(error),
        )
    else:
        message = _(
            "The tables of NBR 6123 do not cover the structure with {member}: {why}. It takes no "
            "wind until you give its coefficients in [[analysis.wind.case]].",
            member=min(part.prism.label for part in parts),
            why=str(error),
        )
    members = [part.prism.member for part in parts if part not in sheltered]
    return Finding("out_of_scope", message, None, members, cause=error.cause)


def _bears(part: Part, sheltered: set[Part]) -> Iterator[bool]:
    """For each member that it meets, whether that is in the wind and is borne by it."""
    for own in part.stations:
        for other in own.others:
            borne = other.rests_on(own) or (own.passes and not own.rests_on(other))
            yield borne and other.part not in sheltered
