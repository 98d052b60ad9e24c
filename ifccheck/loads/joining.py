"""How the parts that a member is given become its inputs."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.parts import LOAD_VALUES, Listed, Part, load_of
from ifccheck.loads.plausibility import design_warnings, force_warnings, load_warnings
from ifccheck.loads.precedence import forces_over, merged
from ifccheck.model.inputs import NO_INPUTS, Inputs, Load
from ifccheck.model.ledger import UnusedInput, unread
from ifccheck.model.reason import Reason
from nbr8800 import Demand

_DEMAND_FORCES = frozenset(name for name in Demand.__struct_fields__ if name in FORCE_SLOTS)


def joined(
    parts: Iterable[Part], listed: Listed | None = None
) -> tuple[Inputs, list[UnusedInput], list[UnusedInput]]:
    """A member's inputs from its parts, the strongest first, under what the table lists for it.

    With them come the values that nothing reads, and those that were refused with a reason.
    """
    table = listed.forces if listed else NO_INPUTS
    if listed:
        parts = (listed.design, *listed.loads, *parts)
    design: dict[str, Any] = {}
    sources: dict[str, str] = {}
    loads: list[Load] = []
    demands: list[Demand] = []
    demand_sources: dict[str, str] = {}
    stated: dict[str, Any] = {}
    unused: list[UnusedInput] = []
    refused: list[UnusedInput] = []
    reasons, assumptions, warnings = [*table.reasons], [*table.assumptions], [*table.warnings]
    for part in merged(parts):
        reasons += part.reasons
        assumptions += part.assumptions
        unused += part.unused
        refused += part.refused
        values = part.values
        if part.kind == "design":
            design.update(values)
            sources.update(part.sources)
        elif part.kind == "forces" and values:
            if not values.keys() <= _DEMAND_FORCES:
                unused += _unread(part, _DEMAND_FORCES)
                values = {name: values[name] for name in _DEMAND_FORCES.intersection(values)}
            demands.append(Demand(part.name, **{n: abs(force) for n, force in values.items()}))
            demand_sources[part.name], stated[part.name] = part.source, values
            warnings += force_warnings(part)
        elif part.reasons or not values:
            continue
        elif values.keys() == {"Action"}:
            unused.append(_without_value(part))
        elif isinstance(load := load_of(part), Reason):
            reasons.append(load)
            refused.append(UnusedInput(part.source, load.message))
        else:
            loads.append(load)
            unused += _unread(part, LOAD_VALUES)
            warnings += load_warnings(load)
    # A Skip of "no" is kept this far so that it can overrule a weaker source's.
    if design.get("Skip") == "":
        del design["Skip"], sources["Skip"]
    warnings += design_warnings(design, sources)
    inputs = Inputs(
        design,
        sources,
        tuple(demands),
        demand_sources,
        tuple(loads),
        tuple(dict.fromkeys(reasons)) if reasons else (),
        tuple(dict.fromkeys(assumptions)) if assumptions else (),
        tuple(warnings),
        stated_forces=stated,
    )
    if table.demands:
        from_table = replace(
            inputs,
            demands=table.demands,
            bounds=table.bounds,
            demand_sources=table.demand_sources,
            stated_forces=table.stated_forces,
        )
        inputs = forces_over(from_table, inputs) if demands else from_table
    return inputs, unused, refused


def _unread(part: Part, read: frozenset[str]) -> list[UnusedInput]:
    return [unread(f"{part.source}: {name}") for name in part.values if name not in read]


def _without_value(part: Part) -> UnusedInput:
    message = _(
        "{source} has an Action and no load: add Line, Area, Point or Axial.", source=part.source
    )
    return UnusedInput(part.source, message, unsafe=False)
