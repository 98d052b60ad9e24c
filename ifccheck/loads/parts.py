"""The values that one source gives for one set, and how a member's parts become its inputs."""

from collections.abc import Iterable, Sequence
from typing import Any

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.fields.sets import FORCE_SLOTS, Kind
from ifccheck.fields.spelling import plain
from ifccheck.loads.values import MissingUnit
from ifccheck.model.inputs import Inputs, Load
from ifccheck.model.reason import Reason
from nbr8800 import Demand
from nbr8800.actions import ACTIONS, find_action

NO_INPUTS = Inputs()


class Part(Struct, eq=False):
    """One set's worth of values by canonical property name, from one `source`.

    `name` is the combination or the case. `sources` words the origin of each design value.
    Members share parts, so one is never changed once it has been read.
    """

    kind: Kind
    name: str
    source: str
    values: dict[str, Any] = {}
    sources: dict[str, str] = {}
    reasons: list[Reason] = []
    assumptions: list[str] = []

    def put(self, name: str, value: Any) -> None:
        """Add a value; a worded ValueError if the part has another of that name."""
        if self.values.setdefault(name, value) != value:
            raise ValueError(_("{name} is given twice, differently", name=name))


def unusable(place: str, problem: ValueError | str) -> Reason:
    """The reason that a value at `place` gives."""
    code = "no_unit" if isinstance(problem, MissingUnit) else "bad_value"
    return Reason(code, f"{place}: {problem}")


class Listed(Struct, frozen=True):
    """What the table gives a member: `forces`, with its remarks, and parts for all the rest."""

    forces: Inputs
    design: Part
    loads: tuple[Part, ...]


def joined(parts: Iterable[Part], listed: Listed | None = None) -> Inputs:
    """A member's inputs from its parts, the strongest first, under what the table lists for it."""
    table = listed.forces if listed else NO_INPUTS
    if listed:
        kept = (part for part in parts if part.kind != "forces" or not table.demands)
        parts = (listed.design, *listed.loads, *kept)
    design: dict[str, Any] = {}
    sources: dict[str, str] = {}
    loads: list[Load] = []
    demands, demand_sources = [*table.demands], {**table.demand_sources}
    reasons, assumptions, warnings = [*table.reasons], [*table.assumptions], [*table.warnings]
    for part in _merged(parts):
        reasons += part.reasons
        assumptions += part.assumptions
        if part.kind == "design":
            design.update(part.values)
            sources.update(part.sources)
        elif part.kind == "forces" and part.values:
            demands.append(_demand_of(part))
            demand_sources[part.name] = part.source
        elif not part.reasons and any(name != "Action" for name in part.values):
            load = load_of(part)
            if isinstance(load, Reason):
                reasons.append(load)
                continue
            loads.append(load)
            if _lifts(load):
                warnings.append(_("{source}: a negative load acts upwards", source=load.source))
    # A Skip of "no" is kept this far so that it can overrule a weaker source's.
    if design.get("Skip") == "":
        del design["Skip"], sources["Skip"]
    return Inputs(
        design,
        sources,
        tuple(demands),
        demand_sources,
        tuple(loads),
        tuple(dict.fromkeys(reasons)) if reasons else (),
        tuple(dict.fromkeys(assumptions)) if assumptions else (),
        tuple(warnings),
        table.bounds,
    )


def load_of(part: Part) -> Load | Reason:
    """The load that a part describes. Without an Action, a case named after one will do."""
    values = part.values
    action = values.get("Action") or find_action(part.name)
    if action is None:
        return unusable(part.source, _("Action is missing: add dead, live, wind or a finer kind"))
    forces, places = values.get("Point", ()), values.get("PointAt")
    if places is None or not forces:
        if places and any(places):
            return unusable(part.source, _("PointAt is given without Point"))
        places = (None,) * len(forces)
    elif len(forces) == 1:
        forces = [*forces] * len(places)
    if len(forces) != len(places):
        return unusable(
            part.source,
            _(
                "Point has {forces} values and PointAt has {places}: separate them with semicolons",
                forces=len(forces),
                places=len(places),
            ),
        )
    return Load(
        part.name or action,
        action,
        values.get("Line", 0.0),
        values.get("Area", 0.0),
        tuple(zip(forces, places, strict=True)),
        values.get("Axial", 0.0),
        part.source,
    )


def _demand_of(part: Part) -> Demand:
    forces: list[Any] = [0.0] * len(FORCE_SLOTS)
    for name, value in part.values.items():
        forces[FORCE_SLOTS[name]] = abs(value)
    return Demand(part.name, *forces)


def _merged(parts: Iterable[Part]) -> Iterable[Part]:
    """One part for each set, in which the earlier parts' values win."""
    sets: dict[tuple[Kind, str], Part] = {}
    for part in parts:
        key = part.kind, plain(part.name) if part.name else ""
        sets[key] = _over(sets[key], part) if key in sets else part
    return sets.values()


def _over(stronger: Part, weaker: Part) -> Part:
    adds = any(name not in stronger.values for name in weaker.values)
    source = f"{stronger.source}; {weaker.source}" if stronger.values else weaker.source
    return Part(
        stronger.kind,
        stronger.name,
        source if adds else stronger.source,
        weaker.values | stronger.values,
        weaker.sources | stronger.sources,
        stronger.reasons + weaker.reasons,
        stronger.assumptions + weaker.assumptions if adds else stronger.assumptions,
    )


def _lifts(load: Load) -> bool:
    """Whether a gravity load points up, as it does when copied from a program whose Z is up."""
    values: Sequence[float] = (load.line, load.area, *(force for force, _at in load.points))
    return min(values) < 0 and (load.action == "live" or ACTIONS[load.action].permanent)
