"""What the user gave for one member, from property sets, tables and the config."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.fields.field import Value
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.model.programs import Moments, ProgramBar, ProgramResults
from ifccheck.model.reason import Reason
from nbr8800 import Demand

AXIAL = ("NcSd", "NtSd")
BENDING = ("MxSd", "MySd")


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


class Overruled(Struct, frozen=True):
    """A value of `source` that does not hold, and `why`. `within` is its combination or case.

    `winner` is the source that it gave way to, if it was not the model itself. Some of it holds
    if it gave way only `partly`.
    """

    source: str
    within: str
    name: str
    why: str
    winner: str = ""
    partly: bool = False


class Inputs(Struct, frozen=True, eq=False):
    """Design values by canonical property name, design forces and characteristic loads.

    `sources` words where each design value came from; `demand_sources` does so by combination.
    Any of `reasons` keeps the member from passing. `bounds` are the most that forces left unstated
    could be: a member that does not resist them is unchecked, not failed. `stated_forces` names,
    by combination, the forces that were given, be they zero: the others are left to other sources.
    `overruled` are an analysis's forces, some of which the user has replaced; they act as `bounds`.
    `answered` names the design values that answers to questions gave, and `overruling` those that
    were set over the model's own. `lost` has the values that gave way. `bars` are those of an
    analysis program that stand for the member, and `moments` their diagrams by combination.
    `unresisted` is the reason for not resisting the `bounds`, unless they are a span's moments.
    `unloaded` is that for having no forces, where a table was meant to give them.
    The demands are sizes; `negative_moment` is that of the greatest MxSd given as negative,
    and `positive_moment` the greatest given as positive.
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
    overruled: tuple[Demand, ...] = ()
    answered: frozenset[str] = frozenset()
    overruling: frozenset[str] = frozenset()
    lost: tuple[Overruled, ...] = ()
    bars: tuple[ProgramBar, ...] = ()
    moments: Mapping[str, Sequence[Moments]] = {}
    unresisted: Reason | None = None
    unloaded: Reason | None = None
    program: ProgramResults | None = None  # if its forces are, or are to be, from one
    negative_moment: float = 0.0
    positive_moment: float = 0.0


NO_INPUTS = Inputs()


def acting_forces(demands: Sequence[Demand]) -> list[str]:
    """The names of the forces that are not zero in some demand."""
    return [name for name in FORCE_SLOTS if any(getattr(one, name, 0.0) for one in demands)]


def stated_forces(inputs: Inputs) -> set[str]:
    """The names of the design forces that the user gave, in any combination."""
    names = set(acting_forces(inputs.demands)) if not inputs.stated_forces else set()
    return names.union(*inputs.stated_forces.values())


def states_main_force(inputs: Inputs) -> bool:
    """Whether an axial force or a moment is given: a shear or a reaction alone tells too little."""
    return bool(inputs.demands) and not stated_forces(inputs).isdisjoint((*AXIAL, *BENDING))


def with_forces(demand: Demand, other: Demand, names: Iterable[str]) -> Demand:
    """`demand`, with these forces taken from the `other`."""
    return replace(demand, **{name: getattr(other, name) for name in names})
