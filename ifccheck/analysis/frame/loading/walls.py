"""The weight of the walls that stand on the frame."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, mean
from ifccheck.analysis.frame.loading.cases import OTHER_WEIGHT, LoadCollector
from ifccheck.analysis.frame.loading.decks import Deck, bars_of
from ifccheck.analysis.frame.loading.one_way import cells
from ifccheck.analysis.frame.loading.tributary_areas import to_nearest
from ifccheck.analysis.frame.polygons import least_box
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.neighbours import Neighbours
from ifccheck.analysis.frame.topology.solids import Solid
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import some
from ifccheck.loads.surfaces import surface_loads
from ifccheck.model.inputs import Inputs
from nbr8800.actions import ACTIONS


def add_walls(
    collector: LoadCollector, decks: Sequence[Deck], neighbours: Neighbours, config: Config
) -> None:
    """Walls of concrete or masonry load the nearest beams under them; the others only warn."""
    unweighed: dict[Part, Solid] = {}
    replaced: dict[Part, list[tuple[Solid, float]]] = defaultdict(list)
    for wall in collector.structure.solids.all:
        if wall.kind != "wall":
            continue
        stated = surface_loads(wall.element, config)
        if stated.loads or stated.reasons:
            _refuse_loads(collector, wall, stated, neighbours)
            continue
        if not wall.carried:
            continue
        parts = _beams_by(wall, neighbours)
        deck = _deck_under(wall, decks)
        if deck and wall.unit_weight:
            for part, weight in _weigh(collector, wall, deck).items():
                replaced[part].append((wall, weight))
        else:
            unweighed.update({part: wall for part in parts if not part.prism.bears_loads})
    for part, walls in replaced.items():
        _tell_replaced(collector, part, walls)
    if unweighed:
        message = _(
            "Walls, such as {wall}, stand on the frame. Their weight is not added: "
            "give it in the floor's dead load, or in load sets on the beams.",
            wall=next(iter(unweighed.values())).label,
        )
        collector.flag(Finding("wall_weight", message, None, (), list(unweighed), only_warns=True))


def _foot(wall: Solid) -> Array:
    points = shapely.get_coordinates(wall.plan.segmentize(tol.WALL_POINTS))
    return np.column_stack((points, np.full(len(points), wall.bottom)))


def _beams_by(wall: Solid, neighbours: Neighbours) -> list[Part]:
    return [p for p in neighbours.near(_foot(wall), tol.SLAB_SPAN)[0] if p.role != "column"]


def _refuse_loads(
    collector: LoadCollector, wall: Solid, stated: Inputs, neighbours: Neighbours
) -> None:
    """They concern the beams under a wall that is off the ground, and wind what is beside it."""
    supports = [joint.position[2] for joint in collector.structure.joints if joint.support]
    raised = wall.carried or wall.bottom > min(supports, default=0.0) + tol.STOREY_LEVEL
    parts, foot = _beams_by(wall, neighbours) if raised else [], _foot(wall)
    if stated.reasons or any(load.action == "wind" for load in stated.loads):
        rises = np.arange(0, wall.top - wall.bottom + tol.HOST, tol.HOST / 2)
        face = shapely.get_coordinates(wall.plan.segmentize(tol.HOST / 2))
        places = [(x, y, wall.bottom + rise) for x, y in face.tolist() for rise in rises.tolist()]
        parts = list(dict.fromkeys((*parts, *neighbours.near(places, tol.HOST)[0])))
    message = _(
        "Loads on the wall {wall} are not read. Put them on the beams under it.", wall=wall.label
    )
    collector.flag_parts("lost_load", message, mean(foot.tolist()), parts, source=wall.label)


def _deck_under(wall: Solid, decks: Sequence[Deck]) -> Deck | None:
    for deck in reversed(decks):
        if deck.low <= wall.bottom + tol.NEAR_LEVEL:
            middles = shapely.multipoints([part.middle[:2] for part in deck.bearers])
            if wall.plan.dwithin(middles, tol.SLAB_SPAN):
                return deck
    return None


def _weigh(collector: LoadCollector, wall: Solid, deck: Deck) -> dict[Part, float]:
    """Add the wall, solid to its full height, and return the weight (N) kept off each beam
    whose own dead line load stands for it."""
    bars = collector.bars
    (x0, y0), (x1, y1) = shapely.get_coordinates(least_box(wall.plan))[:2]
    pieces = cells(np.array([wall.plan]), float(np.arctan2(y1 - y0, x1 - x0)), tol.WALL_CELL)
    rows = to_nearest(pieces, bars_of(deck.bearers, bars), bars.in_plan, tol.WALL_CELL / 2)
    owners = bars.member[rows[:, 0].astype(np.intp)]
    pressure = wall.unit_weight * (wall.top - wall.bottom)
    said = _(
        "It carries the wall {wall}, taken as solid at {weight:g} kN/m³. "
        "A dead Line load on the beam replaces that.",
        wall=wall.label,
        weight=wall.unit_weight * 1e6,
    )
    kept_off = {}
    for part in collector.parts_at(rows[:, 0]):
        own = rows[owners == part.index]
        if _dead_lines(part):
            kept_off[part] = pressure * float(own[:, 3].sum())
        else:
            case = collector.case(OTHER_WEIGHT, "dead")
            collector.on_bars(case, own, np.outer(own[:, 3], [0, 0, -pressure]))
            collector.remarks[part].append(said)
    return kept_off


def _dead_lines(part: Part) -> list[float]:
    loads = part.prism.member.inputs.loads
    return [load.line for load in loads if load.line and ACTIONS[load.action].permanent]


def _tell_replaced(
    collector: LoadCollector, part: Part, walls: Sequence[tuple[Solid, float]]
) -> None:
    """Set a beam's dead line load against all its walls together: one is often drawn in pieces."""
    solid = sum(weight for _wall, weight in walls) / part.length
    said = _(
        "The dead Line load on {member} is taken to include the walls on it ({walls}), "
        "which would put {weight:.1f} kN/m on it if solid.",
        member=part.prism.label,
        walls=some(sorted(wall.label for wall, _weight in walls)),
        weight=solid,
    )
    if sum(_dead_lines(part)) >= tol.LIGHT_WALL * solid:
        collector.remarks[part].append(said)
        return
    message = f"{said} {_('The load is under half of that: check it.')}"
    collector.flag_parts("wall_weight", message, part.middle, [part], warn=True)
