"""The wind's zones for the 3D view: see wind.js."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from ifccheck.base.messages import _
from ifccheck.model.body import Vector
from ifccheck.model.frame import Wind, WindBuilding, WindCase, WindZone, zone_title
from ifccheck.reports.record.wind import direction_title, distinct_cases, signed

Local = Callable[[Sequence[Vector]], list[list[float]]]

# The arrow's tail and head, upwind of the face, as shares of the building's width.
_ARROW = (0.5, 0.12)


def wind_views(wind: Wind | None, local: Local) -> list[dict[str, object]]:
    """Each case with its zones on every building, and then the local strips."""
    views: dict[str, dict[str, list[Any]]] = defaultdict(lambda: {"zones": [], "arrows": []})
    buildings = wind.buildings if wind else ()
    for building in buildings:
        for case in distinct_cases(building):
            view = views[f"{direction_title(case)}, Cpi {signed(case.Cpi, 'g')}"]
            view["zones"] += [_zone(zone, local) for zone in case.zones]
            view["arrows"].append(local(_arrow(building, case)))
    for building in buildings:
        views[_("Local wind, on purlins and girts")]["zones"] += [
            _zone(zone, local) for zone in building.local
        ]
    return [{"label": label, **view} for label, view in views.items()]


def _zone(zone: WindZone, local: Local) -> dict[str, object]:
    return {
        "text": f"{zone_title(zone.name)} {signed(zone.pressure)}",
        "pressure": zone.pressure,
        "faces": [local(face) for face in zone.faces],
    }


def _arrow(building: WindBuilding, case: WindCase) -> list[Vector]:
    heading, direction = math.radians(building.heading), math.radians(case.direction)
    (x, y, z), a, b = building.origin, building.a, building.b
    x += (a * math.cos(heading) - b * math.sin(heading)) / 2
    y += (a * math.sin(heading) + b * math.cos(heading)) / 2
    distances = ((b if case.incidence % 180 else a) / 2 + share * b for share in _ARROW)
    return [
        (x - far * math.cos(direction), y - far * math.sin(direction), z + building.h / 2)
        for far in distances
    ]
