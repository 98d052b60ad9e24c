"""Forces at sections of a member, as analysis programs list them, turned into demands."""

import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from msgspec import Struct, structs

from ifccheck.fields.spelling import some
from ifccheck.i18n import _
from ifccheck.model.reason import Reason
from nbr8800 import Demand

# Shear (N) that changes sign by no more than this is what a member's own weight does.
_SLIGHT_SHEAR = 2e3
_SERVICE = re.compile(r"(?<![a-z])(sls|els|serv)", re.IGNORECASE)


class Station(Struct, frozen=True, gc=False):
    """Forces at one section (N, N·mm), in the order of `Demand`'s; shears keep their sign.

    `place` tells sections apart, and is None if they are not told. An `extreme` is one side of an
    envelope, whose forces are not simultaneous.
    """

    place: Hashable
    forces: Sequence[float]
    extreme: bool = False


def is_service(name: str) -> bool:
    """Whether a combination's name or category says that it is not an ultimate one."""
    return bool(_SERVICE.search(name))


def unfactored(names: Iterable[str]) -> Reason:
    """The reason for a member whose only results are for these cases or service combinations."""
    return Reason(
        "no_loads",
        _(
            "the only results are for {names}, which are not ultimate combinations: export those "
            "or, if these are factored, list them as combinations under [forces] in the config",
            names=some(names),
        ),
    )


def span_missing() -> Reason:
    """The reason for a member that the moment between two listed sections may fail."""
    return Reason(
        "analysis",
        _(
            "the forces are given at the two ends only, and the shear changes sign, so the "
            "greatest moment is missing: export forces at points along the member"
        ),
    )


def demands_at(combination: str, stations: Sequence[Station]) -> list[Demand]:
    """A demand for each station. The extremes of one section are taken as acting together."""
    simultaneous: list[Any] = []
    extremes: dict[Hashable, list[float]] = {}
    for station in stations:
        forces = list(map(abs, station.forces))
        if station.extreme:
            earlier = extremes.get(station.place, forces)
            extremes[station.place] = list(map(max, earlier, forces))
        else:
            simultaneous.append(forces)
    simultaneous += extremes.values()
    return list(dict.fromkeys(Demand(combination, *forces) for forces in simultaneous))


def between_ends(
    combination: str, stations: Sequence[Station], length: float | None
) -> Demand | Reason | None:
    """What lies between two sections that are all a program gave, if the shear changes sign.

    The moment then peaks in the span. Under loads of one sense it exceeds the end moments by no
    more than V1·V2·L / (V1 + V2), where the end tangents meet. That is near enough for slight
    shears; for others it would be twice the truth, so the forces are asked for instead.
    """
    if len({station.place for station in stations}) != 2:
        return None
    first = [station for station in stations if station.place == stations[0].place]
    last = [station for station in stations if station.place != stations[0].place]
    along_y, along_x = (_reversal(first[:2], last[:2], at) for at in (4, 5))
    if not (along_y or along_x):
        return None
    if length is None or max(along_y, along_x) > _SLIGHT_SHEAR:
        return span_missing()
    (ends,) = demands_at(combination, [Station(None, each.forces, True) for each in stations])
    return structs.replace(
        ends, MxSd=ends.MxSd + along_y * length, MySd=ends.MySd + along_x * length
    )


def _reversal(first: Sequence[Station], last: Sequence[Station], at: int) -> float:
    """V1·V2 / (V1 + V2) for end shears of opposite signs; else 0."""
    shears = ((one.forces[at], other.forces[at]) for one in first for other in last)
    return max((abs(v1 * v2 / (v1 - v2)) for v1, v2 in shears if v1 * v2 < 0), default=0.0)
