"""The level of the ground under a structure, from which the wind's heights are measured."""

from collections.abc import Iterator, Sequence

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.polygons import difference, intersection, union
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.model.element import SurroundingKind

_Placed = tuple[BaseGeometry, float]
"""A plan, and the level of its underside."""


class Footing(Struct, frozen=True):
    """What a structure stands on: its `lowest` support, and the `ground` if the model shows it.

    One that is `set_back` stands on top of a wider building.
    """

    lowest: float
    ground: float | None
    set_back: bool


def footing_of(parts: Sequence[Part], plan: BaseGeometry, structure: Structure) -> Footing:
    """The ground is at the lowest support, or at the foot of the storeys under the `plan`."""
    lowest = min(station.point[2] for part in parts for station in part.stations if station.support)
    uprights = [*_solids(structure, "wall"), *_piers(structure)]
    outline = plan.boundary if plan.area else plan
    feet = [
        foot
        for place, foot in uprights
        if foot < lowest - tol.LOWEST_STOREY and place.dwithin(outline, tol.IN_WALL)
    ]
    level = min(feet, default=lowest)
    slabs = [
        one for one in _solids(structure, "slab") if one[1] < lowest and one[0].intersects(plan)
    ]
    podium = union([place for place, _level in slabs])
    # Walls within the plan may be a pit's, and so may a small slab.
    around = difference(podium, plan.buffer(-tol.IN_WALL))
    deeper = level - tol.BASEMENT
    storeys = [z for place, z in uprights if z < deeper and place.dwithin(around, tol.IN_WALL)]
    floors = [one for one in slabs if one[1] < deeper]
    if intersection(union([one[0] for one in floors]), plan).area > tol.MAIN_FLOOR * plan.area:
        storeys += [z for _place, z in floors]
    wider = difference(podium, plan.buffer(tol.OVERHANG)).area > tol.SMALLEST_AREA
    columns = any(p.role == "column" and p.chain.places[-1] > tol.STOREY for p in parts)
    ground = min([*feet, *storeys], default=lowest if columns else None)
    return Footing(lowest, ground, wider and bool(storeys))


def _solids(structure: Structure, kind: SurroundingKind) -> Iterator[_Placed]:
    """The lower storeys of a tall building are far from the steel on its top."""
    solids = structure.solids
    yield from ((one.plan, one.bottom) for one in solids.all if one.kind == kind)
    for own, corners in zip(solids.distant_kinds, solids.distant, strict=True):
        if own == kind:
            yield shapely.MultiPoint(corners[:, :2]).convex_hull, float(corners[:, 2].min())


def _piers(structure: Structure) -> Iterator[_Placed]:
    for pier in structure.ground:
        if pier.upright:
            yield shapely.Point(pier.start[:2]), pier.at(pier.foot * pier.length)[2]
