"""What the user gave for one member, from property sets, tables and the config."""

from collections.abc import Collection, Mapping

from msgspec import Struct

from ifccheck.fields.field import Value
from ifccheck.model.reason import Reason
from nbr8800 import Demand


class Load(Struct, frozen=True):
    """One characteristic action, in N and mm. `action` is a key of `nbr8800.actions.ACTIONS`.

    `area` has yet to be multiplied by the tributary width. Each of `points` is a force and its
    distance from the start, None for mid-span.
    """

    case: str
    action: str
    line: float = 0.0
    area: float = 0.0
    points: tuple[tuple[float, float | None], ...] = ()
    axial: float = 0.0
    source: str = ""


class Inputs(Struct, frozen=True, eq=False):
    """Design values by canonical property name, design forces and characteristic loads.

    `sources` words where each design value came from; `demand_sources` does so by combination.
    Any of `reasons` keeps the member from passing. `bounds` are the most that forces left unstated
    could be: a member that does not resist them is unchecked, not failed. `stated_forces` names,
    by combination, the forces that were given, be they zero: the others are left to other sources.
    """

    design: Mapping[str, Value] = {}
    sources: Mapping[str, str] = {}
    demands: tuple[Demand, ...] = ()
    demand_sources: Mapping[str, str] = {}
    loads: tuple[Load, ...] = ()
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    bounds: tuple[Demand, ...] = ()
    stated_forces: Mapping[str, Collection[str]] = {}
