"""What the results say of a generated wind: each building's zones, and each member's part."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.loading.wind.buildings import Clad
from ifccheck.analysis.frame.loading.wind.generated import Gust, Loaded
from ifccheck.analysis.frame.loading.wind.pressures import Speeds
from ifccheck.analysis.frame.loading.wind.shape import Shape
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _, number
from ifccheck.model import frame
from ifccheck.model.body import Vector
from ifccheck.model.frame import roof_title, zone_title
from nbr6123 import Pressure, Zone
from nbr6123.building import LONGEST

_SLOWEST = 30.0  # m/s: the least V0 on the standard's map
_CLADDING_GROUP = (4, 1988)


def described(clad: Clad, gusts: Sequence[Gust], speeds: Speeds) -> frame.WindBuilding:
    shape, building = clad.shape, clad.shape.building
    sizes = {"A", *map(building.size_class, building.incidences)}
    pressures = (p for size, each in clad.profiles.items() if size in sizes for p in each.pressures)
    q, Cpi = clad.profiles["A"].pressures[-1].q, max(gust.Cpi for gust in gusts)
    strips = {zone: None for at in building.incidences for zone in building.local_zones(at)}
    x, y = shape.plan.origin.round(1).tolist()
    return frame.WindBuilding(
        members=tuple(sorted(part.entity_id for part in clad.parts)),
        roof=building.roof,
        a=building.a,
        b=building.b,
        h=building.h,
        top=round(building.top, 1),
        slope=building.theta,
        origin=(x + 0.0, y + 0.0, round(shape.ground, 1) + 0.0),
        heading=_degrees(shape.plan.heading),
        tables=building.table_numbers(speeds.wind.edition),
        x=round(building.x, 1),
        y=round(building.y, 1),
        pressures=tuple(dict.fromkeys(map(_pressure, pressures))),
        cases=tuple(_case(clad, gust) for gust in gusts),
        local=tuple(_zone(zone, shape, q, Cpi) for zone in strips),
        walled=clad.walled,
    )


def _degrees(angle: float) -> float:
    return round(math.degrees(angle) % 360, 2) % 360


def _pressure(one: Pressure) -> frame.WindPressure:
    figures = round(one.z, 1), round(one.S2, 4), round(one.Vk, 3), round(one.q * 1e3, 5)
    return frame.WindPressure(one.size_class, *figures, one.steps)


def _case(clad: Clad, gust: Gust) -> frame.WindCase:
    building = clad.shape.building
    top = clad.profiles[building.size_class(gust.incidence)].pressures[-1]
    return frame.WindCase(
        name=gust.name,
        direction=_degrees(gust.angle),
        incidence=gust.incidence,
        size_class=top.size_class,
        q=round(top.q * 1e3, 5),
        Cpi=gust.Cpi,
        eccentricity=gust.eccentricity,
        Cf=gust.Cf,
        friction=round(building.friction(top.q, gust.Cf) / 1e3, 3),
        zones=tuple(_zone(z, clad.shape, top.q, gust.Cpi) for z in building.zones(gust.incidence)),
    )


def _zone(zone: Zone, shape: Shape, q: float, Cpi: float) -> frame.WindZone:
    pressure = round(q * (zone.Ce - Cpi) * 1e3, 5) + 0.0
    faces = tuple(_placed(corners, shape) for corners in _faces(zone, shape))
    return frame.WindZone(zone.name, zone.surface, round(zone.Ce, 4) + 0.0, pressure, faces)


def _faces(zone: Zone, shape: Shape) -> Iterator[list[Vector]]:
    """Its plane faces in u, v and height, anticlockwise from outside."""
    building, (u0, u1), (v0, v1) = shape.building, zone.u, zone.v
    ridge = [building.b / 2] * (building.roof == "duopitch" and v0 < building.b / 2 < v1)
    if zone.surface == "roof":
        for near, far in pairwise([v0, *ridge, v1]):
            places = (u0, near), (u1, near), (u1, far), (u0, far)
            yield [(u, v, building.height_at(v)) for u, v in places]
        return
    tops = [(u1, v1), *((u0, v) for v in ridge), (u0, v0)]
    corners = [(u0, v0, 0.0), (u1, v1, 0.0), *((u, v, building.height_at(v)) for u, v in tops)]
    outwards = u0 > 0 if u0 == u1 else v0 == 0
    yield corners if outwards else corners[::-1]


def _placed(corners: list[Vector], shape: Shape) -> tuple[Vector, ...]:
    places = np.array(corners)
    points = np.column_stack((shape.plan.placed(places[:, :2]), places[:, 2] + shape.ground))
    return tuple((x, y, z) for x, y, z in (points.round() + 0.0).tolist())


def assumptions(clad: Clad, gusts: Sequence[Gust], speeds: Speeds) -> Iterator[str]:
    """What every member of the building rests on."""
    building, wind = clad.shape.building, speeds.wind
    q = max(clad.profiles[building.size_class(g.incidence)].pressures[-1].q for g in gusts)
    yield _(
        "Wind by NBR 6123:{edition}, on a closed building of {a:.2f} × {b:.2f} m with eaves at "
        "{h:.2f} m and {roof}: q up to {q:.1f} N/m², and Cpi = {Cpi}.",
        edition=str(wind.edition),
        a=building.a / 1000,
        b=building.b / 1000,
        h=building.h / 1000,
        roof=roof_title(building.roof, building.theta),
        q=q * 1e6,
        Cpi="; ".join(number(Cpi, "+g") for Cpi in wind.internals()),
    )
    yield from speeds.assumptions(clad.shape.ground)
    if wind.internal is None:
        yield _(
            "No opening is taken as dominant. A large door can raise Cpi to +0.8: give it as "
            "internal in [analysis.wind]."
        )
    if clad.shape.levelled:
        yield _("The roof falls by under 3°, so the wind takes it as flat.")
    if wind.eccentricity is None and not clad.as_one:
        yield _(
            "With no floor to make it turn as one, each frame takes the wind on its own cladding, "
            "and the drag is not moved off centre."
        )


def warnings(clad: Clad, speeds: Speeds, lowest_storey: float) -> list[str]:
    """Where the wind goes past what the tables or the model show."""
    building, wind, said = clad.shape.building, speeds.wind, []
    if building.overlong:
        said.append(
            _(
                "The building has a/b = {ratio:.2f}, and the wind's table of walls ends at {most}. "
                "Its last row is kept.",
                ratio=building.a / building.b,
                most=LONGEST,
            )
        )
    if not (clad.walled or speeds.closed):
        said.append(
            _(
                "The model shows no walls or girts along some side, and the wind takes the "
                "building as closed. An open one can take far more: say which it is, as closed = "
                "true or false in [analysis]."
            )
        )
    if speeds.ground is None and lowest_storey < clad.shape.ground - 2 * tol.BASEMENT:
        said.append(
            _(
                "The model has a storey {depth:.1f} m under what the wind takes as the ground. If "
                "the steel stands on another building, give ground in [analysis.wind].",
                depth=(clad.shape.ground - lowest_storey) / 1000,
            )
        )
    if speeds.V0 < _SLOWEST:
        said.append(_("V0 is under {least:g} m/s, the least on the map.", least=_SLOWEST))
    if (wind.group, wind.edition) == _CLADDING_GROUP:
        said.append(_("Group 4 of NBR 6123:1988 is for cladding, and too low for a structure."))
    return said


def on_members(
    parts: Sequence[Part], main: Sequence[Loaded], local: Sequence[Loaded], clad: Clad
) -> Iterator[tuple[Part, str]]:
    """The zones that each member carries."""
    plain = _zones_by_part(main)
    for index, zones in plain.items():
        yield (
            parts[index],
            _("It carries the wind's zones, with their Ce: {zones}.", zones=_list(zones)),
        )
    found = _zones_by_part(local)
    q = clad.profiles["A"].pressures[-1].q * 1e6
    for part in clad.secondary:
        said = _("As a purlin or a girt, it also takes q up to {q:.1f} N/m² by itself.", q=q)
        if strips := found[part.index] - plain[part.index]:
            said += " " + _("Its local coefficients: {zones}.", zones=_list(strips))
        yield part, said


def _zones_by_part(every: Sequence[Loaded]) -> dict[int, set[tuple[str, float]]]:
    found = defaultdict(set)
    for loaded in every:
        rows = zip(loaded.panels.part.tolist(), loaded.numbers.tolist(), strict=True)
        for index, zone in set(rows):
            found[index].add((loaded.zones[zone].name, round(loaded.zones[zone].Ce, 2)))
    return found


def _list(zones: set[tuple[str, float]]) -> str:
    return "; ".join(f"{zone_title(name)} {number(Ce, '+.2f')}" for name, Ce in sorted(zones))
