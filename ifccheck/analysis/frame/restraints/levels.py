"""Lines of framing, and the joints at which columns meet floors."""

from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np
import shapely
from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import connected, grouped, table
from ifccheck.analysis.frame.directions import Plan, coplanar
from ifccheck.analysis.frame.loading.decks import Deck, is_girt
from ifccheck.analysis.frame.polygons import union
from ifccheck.analysis.frame.topology.joints import Chain, Joint, Part, joints_of
from ifccheck.analysis.frame.topology.structure import Structure


class FrameLine(Struct, frozen=True, eq=False):
    """Beams and trusses that are joined in one vertical plane.

    It `thrusts` if it would push its supports apart, were they held. It is `secondary` if it is a
    level line of a floor or roof that meets no column or support, as are joists and purlins.
    """

    plan: Plan
    joints: list[Joint]
    thrusts: bool
    secondary: bool


class RigidFloor(Struct, frozen=True, eq=False):
    """A concrete floor: the `joints` under it, of which `anchors` are on columns or supports."""

    joints: list[Joint]
    anchors: list[Joint]


class ColumnStorey(Struct, frozen=True, eq=False):
    """A column's stretch from one floor to the next."""

    chain: Chain
    parts: list[Part]
    bottom: Joint
    top: Joint
    height: float


class Levels(Struct, frozen=True, eq=False):
    """`floors` are the column joints at a floor or roof; `ledges` have beams one way only."""

    lines: list[FrameLine]
    lines_at: dict[Joint, list[FrameLine]]
    floors: set[Joint]
    ledges: set[Joint]
    rigid_floors: list[RigidFloor]
    storeys: list[ColumnStorey]


def find_levels(structure: Structure, decks: Sequence[Deck], elevations: Sequence[float]) -> Levels:
    loaded = {part for deck in decks if deck.loaded or deck.slabs for part in deck.parts}
    cantilevers = structure.fixity.cantilevers
    floors, ledges = set(), set()
    for joint in structure.joints:
        columns = joint.columns
        if not columns or joint.support:
            continue
        beams = [
            station.part
            for station in joint.stations
            if station.part.role in ("beam", "chord", "web")
            and station.chain not in cantilevers
            and not is_girt(station.part)
        ]
        if not beams:
            continue
        top = not any(s.passes for s in columns)
        both_ways = not all(coplanar(a.prism.plan, b.prism.plan) for a, b in combinations(beams, 2))
        if top or both_ways or not loaded.isdisjoint(beams):
            floors.add(joint)
        elif any(beam.prism.bears_loads for beam in beams) or any(
            abs(joint.position[2] - elevation) <= tol.STOREY_LEVEL for elevation in elevations
        ):
            ledges.add(joint)
    lines = _lines(structure, {part for deck in decks if deck.covered for part in deck.parts})
    lines_at = grouped((joint, line) for line in lines for joint in line.joints)
    rigid_floors = [slab for deck in decks for slab in _rigid_floors(deck)]
    levels = floors | ledges
    storeys = [s for chain in structure.chains if chain.column for s in _storeys(chain, levels)]
    return Levels(lines, lines_at, floors, ledges, rigid_floors, storeys)


def _lines(structure: Structure, decked: set[Part]) -> list[FrameLine]:
    def in_line(part: Part) -> bool:
        return part.role in ("beam", "chord", "web") and part.prism.plan is not None

    links = (
        (a.index, b.index)
        for joint in structure.joints
        for a, b in combinations([s.part for s in joint.stations if in_line(s.part)], 2)
        if coplanar(a.prism.plan, b.prism.plan)
    )
    return [
        _line(parts, decked) for parts in connected(structure.parts, links) if in_line(parts[0])
    ]


def _line(parts: list[Part], decked: set[Part]) -> FrameLine:
    plan = max(parts, key=lambda part: part.length).prism.plan or (1.0, 0.0)
    joints = joints_of(parts)
    thrusts = any(part.truss is not None or part.prism.slope > tol.FALL for part in parts)
    anchored = any(joint.support or joint.columns for joint in joints)
    return FrameLine(plan, joints, thrusts, decked.issuperset(parts) and not (thrusts or anchored))


def _rigid_floors(deck: Deck) -> list[RigidFloor]:
    """One for each group of concrete slabs that touch."""
    slabs = [slab.plan.buffer(tol.MODELLING_GAP) for slab in deck.slabs if slab.massive]
    if not slabs:
        return []
    joints = joints_of(deck.parts)
    x, y, _z = table(joint.position for joint in joints).T
    found = []
    for plan in shapely.get_parts(union(slabs)):
        inside = np.flatnonzero(shapely.intersects_xy(plan.buffer(tol.SLAB_EDGE), x, y)).tolist()
        under = [joints[index] for index in inside]
        found.append(RigidFloor(under, [j for j in under if j.columns or j.support]))
    return found


def _storeys(chain: Chain, floors: set[Joint]) -> list[ColumnStorey]:
    joints = sorted(chain.joints, key=lambda joint: joint.position[2])
    stops = [joints[-1]]
    for joint in joints[-2:0:-1]:
        z = joint.position[2]
        clear = min(stops[-1].position[2] - z, z - joints[0].position[2]) >= tol.LOWEST_STOREY
        if joint in floors and clear:
            stops.append(joint)
    stops.append(joints[0])
    storeys = []
    for top, bottom in pairwise(stops):
        low, high = bottom.position[2], top.position[2]
        parts = [
            part
            for part in chain.parts
            if min(end.point[2] for end in part.ends) < high - tol.SPLICE_ZONE
            and max(end.point[2] for end in part.ends) > low + tol.SPLICE_ZONE
        ]
        if high - low > tol.SHORTEST_STOREY:
            storeys.append(ColumnStorey(chain, parts, bottom, top, high - low))
    return storeys
