"""The wind cases of a building that the standard's tables cover."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, table
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.wind.buildings import Clad
from ifccheck.analysis.frame.loading.wind.panels import Panels, on_wall, zones_at
from ifccheck.analysis.frame.loading.wind.pressures import case_name
from ifccheck.analysis.frame.loading.wind.shape import Shape
from ifccheck.analysis.frame.topology.joints import Station
from ifccheck.config.analysis import WindConfig
from nbr6123 import Zone
from nbr6123.building import ECCENTRICITY, FRICTION


class Gust(Struct, frozen=True):
    """One load case: a wind towards `angle` (rad) from X, at the standard's `incidence`.

    Its drag acts to the left of the centre by `eccentricity` of the face's width.
    """

    name: str
    incidence: int
    angle: float
    Cpi: float
    eccentricity: float
    Cf: float


class Loaded(Struct, frozen=True, eq=False):
    """Panels that each lie in one of some `zones`, whose `numbers` they have."""

    panels: Panels
    zones: list[Zone]
    numbers: Indices

    @property
    def Ce(self) -> Array:
        return np.array([zone.Ce for zone in self.zones])[self.numbers]


def gusts(clad: Clad, wind: WindConfig) -> Iterator[Gust]:
    """Each direction with each internal pressure, and with the drag to either side."""
    building, share = clad.shape.building, wind.eccentricity
    if share is None:
        share = ECCENTRICITY["alone"] if clad.as_one else 0.0
    Cf = FRICTION["square ribs"] if wind.friction is None else wind.friction
    sides = {"_left": share, "_right": -share} if share else {"": 0.0}
    for incidence, Cpi, side in product(building.incidences, wind.internals(), sides):
        oblique = incidence % 90 > 0
        turn = (90 if incidence < 180 else 270) if oblique else incidence
        angle = clad.shape.plan.heading + math.radians(turn)
        name = f"{case_name(angle)}{'_oblique' * oblique}_cpi{Cpi:+g}{side}"
        rubs = incidence in (0, 180) and building.a > building.friction_from
        yield Gust(name, incidence, angle, Cpi, sides[side], Cf if rubs else 0.0)


def add_gust(collector: LoadCollector, clad: Clad, gust: Gust, *, local: bool) -> list[Loaded]:
    """Enter a case, and return where it acts. With `local`, purlins and girts take the pressure of
    class A, and the local coefficients wherever the case sucks at them."""
    case, shape = collector.case(gust.name, "wind"), clad.shape
    building = shape.building
    profile = clad.profiles[building.size_class(gust.incidence)]
    secondary = [part.index for part in clad.secondary] if local else []
    found, drags = [], []
    for panels in (clad.walls, *clad.roofs):
        surface = "roof" if panels.roof else "wall"
        zones = [zone for zone in building.zones(gust.incidence) if zone.surface == surface]
        strips = [z for z in building.local_zones(gust.incidence) if local and z.surface == surface]
        panels = _cut(panels, [*zones, *strips], shape, gust)
        places = panels.middles if panels.roof else on_wall(panels.middles, panels.normal, shape)
        loaded = Loaded(panels, [*zones, *strips], zones_at(zones, places, shape))
        inside, q = _beneath(panels, shape, gust), profile.at(panels.levels[:, 1])
        if local:
            own = np.isin(panels.part, secondary)
            q[own] = clad.profiles["A"].at(panels.levels[own, 1])
            sucked = own & ((loaded.Ce <= gust.Cpi) | (not panels.roof))
            loaded.numbers[sucked] = zones_at(loaded.zones, places[sucked], shape)
        forces = -(q * (loaded.Ce - inside) * panels.area)[:, None] * _normals(panels, shape)
        if panels.reading != "two-way":
            drags.append(np.column_stack((panels.levels[:, 0], forces[:, :2] @ _towards(gust))))
        rubbed = gust.Cf * q * panels.area * _rubs(panels, shape, gust)
        forces[:, :2] += np.outer(rubbed, _towards(gust))
        panels.load(collector, case, forces)
        found.append(loaded)
    if gust.eccentricity:
        _twist(collector, case, clad, gust, np.concatenate(drags))
    return found


def _towards(gust: Gust) -> Array:
    return np.array([math.cos(gust.angle), math.sin(gust.angle)])


def _friction_edge(shape: Shape, gust: Gust) -> float:
    building = shape.building
    return building.a - building.friction_from if gust.incidence else building.friction_from


def _cut(panels: Panels, zones: Sequence[Zone], shape: Shape, gust: Gust) -> Panels:
    """At the zones' edges, the ridge, the walls under an overhang, and the start of friction."""
    building = shape.building
    edges = [at for zone in zones for at in zone.u], [at for zone in zones for at in zone.v]
    for axis, size in enumerate((building.a, building.b)):
        places = [at for at in edges[axis] if 0 < at < size]
        if panels.roof:
            places += [-tol.DECK_EDGE, size + tol.DECK_EDGE]
            places += [size / 2] * (axis == 1 and building.roof == "duopitch")
        places += [_friction_edge(shape, gust)] * (axis == 0 and gust.Cf > 0)
        panels = panels.cut(axis, places)
    return panels


def _beneath(panels: Panels, shape: Shape, gust: Gust) -> Array:
    """The coefficient on each panel's inner side: Cpi; or under an overhang, that of the wall."""
    inside = np.full(len(panels.area), gust.Cpi)
    past = np.maximum(-panels.middles, panels.middles - (shape.building.a, shape.building.b))
    if panels.roof and (out := past.max(axis=1) > tol.DECK_EDGE).any():
        walls = [zone for zone in shape.building.zones(gust.incidence) if zone.surface == "wall"]
        places = on_wall(panels.middles[out], past[out].argmax(axis=1), shape)
        inside[out] = np.array([zone.Ce for zone in walls])[zones_at(walls, places, shape)]
    return inside


def _normals(panels: Panels, shape: Shape) -> Array:
    """Outwards; a roof's are long enough to turn its area in plan into its own."""
    building, (_u, v) = shape.building, shape.plan.axes
    normals = np.zeros((len(panels.area), 3))
    if panels.roof:
        rising = (building.roof == "duopitch") & (panels.middles[:, 1] < building.b / 2)
        normals[:, :2] = np.outer(np.where(rising, -1, 1), v) * math.tan(
            math.radians(building.theta)
        )
        normals[:, 2] = 1.0
    else:
        far = panels.middles[np.arange(len(normals)), panels.normal] > 0
        normals[:, :2] = shape.plan.axes[panels.normal] * np.where(far, 1, -1)[:, None]
    return normals


def _rubs(panels: Panels, shape: Shape, gust: Gust) -> Array:
    """1 on the roof and the side walls, downwind of where friction starts."""
    past = (panels.middles[:, 0] > _friction_edge(shape, gust)) != bool(gust.incidence)
    rubs: Array = past * (panels.normal != 0) * 1.0
    return rubs


def _twist(collector: LoadCollector, case: int, clad: Clad, gust: Gust, drags: Array) -> None:
    """The torque of the off-centre drag, as forces along the wind on the columns at each floor.

    `drags` are rows of a level and a force, which the floors over and under it share.
    """
    shape, towards = clad.shape, _towards(gust)
    levels = [shape.ground, *clad.floors, shape.ground + shape.building.h]
    width = shape.building.a if gust.incidence % 180 else shape.building.b
    for level, own in zip(levels[1:], np.eye(len(levels))[1:], strict=True):
        drag = float(np.interp(drags[:, 0], levels, own) @ drags[:, 1])
        stations = _at_level(clad, level, top=level == levels[-1])
        left = table(station.point for station in stations)[:, :2] @ (-towards[1], towards[0])
        if not len(left) or np.ptp(left) <= tol.IN_WALL:
            continue
        left -= left.mean()
        forces = drag * gust.eccentricity * width * left / (left @ left)
        for station, force in zip(stations, forces.tolist(), strict=True):
            at = station.t - station.part.stations[0].t
            collector.on_part(case, station.part, at, at, (*(force * towards).tolist(), 0.0))


def _at_level(clad: Clad, level: float, *, top: bool) -> list[Station]:
    """Where each column meets a floor; or for the `top`, the roof."""
    found = []
    for chain in dict.fromkeys(part.chain for part in clad.parts if part.role == "column"):
        held = [s for s in chain.stations if any(o.part.role != "column" for o in s.others)]
        levels = clad.shape.roof_at(table(s.point for s in held)) if top else level
        gaps = np.abs(np.array([station.point[2] for station in held]) - levels)
        if held and gaps.min() <= tol.STOREY_LEVEL:
            found.append(held[int(gaps.argmin())])
    return found
