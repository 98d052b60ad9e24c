"""Forces at sections of a member, as analysis programs list them, turned into demands."""

import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from msgspec import Struct, structs

from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.model.inputs import Inputs
from ifccheck.model.reason import Reason
from nbr8800 import Demand

_SERVICE = re.compile(r"(?<![a-z])(sls|els|serv)", re.IGNORECASE)
_ULTIMATE = re.compile(r"(?<![a-z])(uls|elu)(?![a-z])", re.IGNORECASE)


class Place(Struct, frozen=True, gc=False):
    """Where a section lies on a program's bar, in the one way that its table tells.

    That is a `distance` (mm) from the bar's start, a `share` of its length, or the `joint` of that
    name, which is one of its ends.
    """

    distance: float | None = None
    share: float | None = None
    joint: str | None = None


class Station(Struct, frozen=True, gc=False):
    """Forces at one section (N, N·mm), in the order of `Demand`'s; shears keep their sign.

    `place` tells sections apart: a `Place` if it is understood, and None if they are not told. An
    `extreme` is one side of an envelope, whose forces are not simultaneous.
    """

    place: Hashable
    forces: Sequence[float]
    extreme: bool = False


def is_service(name: str) -> bool:
    """Whether a combination's name or category says that it is not an ultimate one."""
    return bool(_SERVICE.search(name)) and not is_ultimate(name)


def says_service(name: str) -> bool:
    """Whether a name has SLS or ELS in it, and not just a word such as "service"."""
    return any(word.lower() != "serv" for word in _SERVICE.findall(name))


def is_ultimate(name: str) -> bool:
    """Whether a result's name says that it is an ultimate combination, whatever else it says."""
    return bool(_ULTIMATE.search(name))


def unfactored(names: Iterable[str]) -> Reason:
    """The reason for a member whose only results are for these cases or service combinations."""
    return Reason(
        "no_loads",
        _(
            "the only results are for {names}, which are not ultimate combinations: export those "
            "or, if these are factored, list them as combinations under [forces] in the config. "
            "Load cases are combined once [forces.actions] gives their actions",
            names=some(names),
        ),
    )


def uncertain(names: Iterable[str]) -> str:
    """The warning for design forces that may be service combinations."""
    return _(
        "the table does not say whether {names} are ultimate or service combinations, and "
        "they are taken as factored: list the factored ones as combinations under [forces] in "
        "the config",
        names=some(names),
    )


def span_missing() -> Reason:
    """The reason for a member that the moment between two listed sections may fail."""
    return Reason(
        "analysis",
        _(
            "the shear changes sign between two sections at which the forces are given, so the "
            "greatest moment is missing: export forces at more points along the member"
        ),
    )


def sway_unknown() -> Reason:
    """The reason for a member that sums of load cases may fail, once the structure sways."""
    return Reason(
        "analysis",
        _(
            "it resists the sums of the load cases, but not what sway and notional loads "
            "could add to them: give the structure's B2 under [forces] in the config, or export "
            "second-order combinations"
        ),
    )


def shear_missing() -> Reason:
    """The reason for a member whose moments at two sections come with no shear."""
    return Reason(
        "analysis",
        _(
            "the moments are given at the two ends only, and with no shear, so nothing shows the "
            "moment in the span: export the shears too, or forces at points along the member"
        ),
    )


def ends_only() -> str:
    """The assumption for a bar whose shear changes sign between its only two sections."""
    return _(
        "the forces are given at the two ends only: the moment in the span is taken as that of a "
        "uniform load, and a pass needs the member to resist that of any load of one sense"
    )


def demands_at(combination: str, stations: Sequence[Station]) -> list[Demand]:
    """A demand for each station. The extremes of one section are taken as acting together."""
    simultaneous = []
    extremes: dict[Hashable, Sequence[float]] = {}
    for station in stations:
        if station.extreme:
            earlier = extremes.get(station.place, station.forces)
            extremes[station.place] = list(map(max, map(abs, earlier), map(abs, station.forces)))
        else:
            simultaneous.append(station.forces)
    simultaneous += extremes.values()
    return list(dict.fromkeys(demand_of(combination, forces) for forces in simultaneous))


def demand_of(combination: str, forces: Iterable[float]) -> Demand:
    """The demand of forces in the order of its own, whatever their signs."""
    # Not abs(), which makes a new number of every zero: a table may have millions.
    sizes: list[Any] = [-force if force < 0 else force or 0.0 for force in forces]
    return Demand(combination, *sizes)


def between_ends(
    combination: str, stations: Sequence[Station], length: float | None
) -> Inputs | None:
    """What lies between two sections that are all a program gave, if the shear changes sign.

    The moment then peaks in the span. Under loads of one sense it exceeds the end moments by no
    more than V1·V2·L / (V1 + V2), where the end tangents meet: that is the bound. A uniform load
    gives half as much, less the moments that hold the ends: that is the demand.
    """
    if len({station.place for station in stations}) != 2:
        return None
    first = [station for station in stations if station.place == stations[0].place]
    last = [station for station in stations if station.place != stations[0].place]
    along_y, along_x = (_reversal(first[:2], last[:2], at) for at in (4, 5))
    if not (along_y or along_x):
        return None
    if length is None:
        return Inputs(reasons=(span_missing(),))
    (ends,) = demands_at(combination, [Station(None, each.forces, True) for each in stations])
    rise_x, rise_y = along_y * length, along_x * length
    span = structs.replace(
        ends, MxSd=max(rise_x / 2 - ends.MxSd, 0.0), MySd=max(rise_y / 2 - ends.MySd, 0.0)
    )
    return Inputs(
        demands=(span,) if span.MxSd > ends.MxSd or span.MySd > ends.MySd else (),
        bounds=(structs.replace(ends, MxSd=ends.MxSd + rise_x, MySd=ends.MySd + rise_y),),
        assumptions=(ends_only(),),
    )


def _reversal(first: Sequence[Station], last: Sequence[Station], at: int) -> float:
    """V1·V2 / (V1 + V2) for end shears of opposite signs; else 0."""
    shears = ((one.forces[at], other.forces[at]) for one in first for other in last)
    return max((abs(v1 * v2 / (v1 - v2)) for v1, v2 in shears if v1 * v2 < 0), default=0.0)
