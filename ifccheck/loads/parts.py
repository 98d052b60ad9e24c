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
    found = _Found()
    if listed:
        found.take(listed.forces)
        kept = (part for part in parts if part.kind != "forces" or not listed.forces.demands)
        parts = (listed.design, *listed.loads, *kept)
    sets: dict[tuple[Kind, str], Part] = {}
    for part in parts:
        key = part.kind, plain(part.name) if part.name else ""
        sets[key] = _over(sets[key], part) if key in sets else part
    for part in sets.values():
        found.add(part)
    return found.inputs()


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


class _Found(Struct):
    design: dict[str, Any] = {}
    sources: dict[str, str] = {}
    demands: list[Demand] = []
    demand_sources: dict[str, str] = {}
    loads: list[Load] = []
    reasons: list[Reason] = []
    assumptions: list[str] = []
    warnings: list[str] = []
    bounds: tuple[Demand, ...] = ()

    def take(self, inputs: Inputs) -> None:
        self.demands += inputs.demands
        self.bounds += inputs.bounds
        self.demand_sources.update(inputs.demand_sources)
        self.reasons += inputs.reasons
        self.assumptions += inputs.assumptions
        self.warnings += inputs.warnings

    def add(self, part: Part) -> None:
        self.reasons += part.reasons
        self.assumptions += part.assumptions
        if part.kind == "design":
            self.design.update(part.values)
            self.sources.update(part.sources)
        elif part.kind == "forces" and part.values:
            forces: list[Any] = [0.0] * len(FORCE_SLOTS)
            for name, value in part.values.items():
                forces[FORCE_SLOTS[name]] = abs(value)
            self.demands.append(Demand(part.name, *forces))
            self.demand_sources[part.name] = part.source
        elif not part.reasons and any(name != "Action" for name in part.values):
            load = load_of(part)
            if isinstance(load, Reason):
                self.reasons.append(load)
            else:
                self.loads.append(load)

    def inputs(self) -> Inputs:
        # A Skip of "no" is kept this far so that it can overrule a weaker source's.
        if self.design.get("Skip") == "":
            del self.design["Skip"], self.sources["Skip"]
        for load in self.loads:
            if _lifts(load):
                self.warnings.append(
                    _("{source}: a negative load acts upwards", source=load.source)
                )
        return Inputs(
            self.design,
            self.sources,
            tuple(self.demands),
            self.demand_sources,
            tuple(self.loads),
            tuple(dict.fromkeys(self.reasons)) if self.reasons else (),
            tuple(dict.fromkeys(self.assumptions)) if self.assumptions else (),
            tuple(self.warnings),
            self.bounds,
        )


def _lifts(load: Load) -> bool:
    """Whether a gravity load points up, as it does when copied from a program whose Z is up."""
    values: Sequence[float] = (load.line, load.area, *(force for force, _at in load.points))
    return min(values) < 0 and (load.action == "live" or ACTIONS[load.action].permanent)
