"""How the parts that a member is given become its inputs."""

from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.parts import LOAD_VALUES, Listed, Part, load_of
from ifccheck.loads.plausibility import design_warnings, load_warnings, negative_compression
from ifccheck.loads.precedence import completed, forces_over, merged
from ifccheck.model.inputs import NO_INPUTS, Inputs, Load
from ifccheck.model.ledger import UnusedInput, unread
from ifccheck.model.reason import Reason
from nbr8800 import Demand

_DEMAND_FORCES = frozenset(name for name in Demand.__struct_fields__ if name in FORCE_SLOTS)


class _Found(Struct, gc=False):
    """What there is to say of one member's parts."""

    reasons: list[Reason]
    assumptions: list[str]
    warnings: list[str]
    unused: list[UnusedInput]
    refused: list[UnusedInput]


def joined(
    parts: Iterable[Part], listed: Listed | None = None
) -> tuple[Inputs, list[UnusedInput], list[UnusedInput]]:
    """A member's inputs from its parts, the strongest first, under what the table lists for it.

    With them come the values that nothing reads, and those that were refused with a reason.
    """
    table = listed.forces if listed else NO_INPUTS
    found = _Found([*table.reasons], [*table.assumptions], [*table.warnings], [], [])
    design: dict[str, Any] = {}
    sources: dict[str, str] = {}
    forces: list[Part] = []
    loads: list[Load] = []
    foreign: list[UnusedInput] = []
    answered, overruling, lost = NO_INPUTS.answered, NO_INPUTS.overruling, NO_INPUTS.lost
    for part in merged((listed.design, *listed.loads, *parts) if listed else parts):
        found.assumptions += part.assumptions
        lost += part.lost
        if part.rank == "foreign":
            foreign += part.unused
        elif part.reasons or part.unused:
            found.reasons += part.reasons
            found.unused += part.unused
            found.refused += part.refused
        if part.kind == "design":
            design, sources = part.values, part.sources
            answered, overruling = part.answered, part.overruling
        elif part.kind == "forces" and part.values:
            forces.append(part)
        elif part.values and not part.reasons:
            loads += _load(part, found)
    # A Skip of "no" is kept this far so that it can overrule a weaker source's.
    if design.get("Skip") == "":
        design, sources = {**design}, {**sources}
        del design["Skip"], sources["Skip"]
    if foreign:
        # Beside forces of our own, another set's are likely a copy.
        found.unused += (replace(it, unsafe=not (forces or table.demands)) for it in foreign)
    demands = [_demand(part, found) for part in forces]
    if len(forces) > 1:
        demands += _with_unnamed(demands, forces)
    inputs = Inputs(
        design,
        sources,
        tuple(demands),
        {part.name: part.source for part in forces},
        tuple(loads),
        tuple(dict.fromkeys(found.reasons)) if found.reasons else (),
        tuple(dict.fromkeys(found.assumptions)) if found.assumptions else (),
        tuple(found.warnings + design_warnings(design, sources)),
        stated_forces=_stated(*[(part.name, *part.values) for part in forces]),
        answered=answered,
        overruling=overruling,
        lost=lost,
        bars=table.bars,
        program=table.program,
        moments=table.moments,
        unresisted=table.unresisted,
        unloaded=table.unloaded,
        positive_moment=max([table.positive_moment, *(f.values.get("MxSd", 0) for f in forces)]),
        negative_moment=max([table.negative_moment, *(-f.values.get("MxSd", 0) for f in forces)]),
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
    return inputs, found.unused, found.refused


@lru_cache(maxsize=256)
def _stated(*combinations: tuple[str, ...]) -> Mapping[str, Collection[str]]:
    """Each combination's name comes before those of its forces. Most members share the result."""
    return {name: frozenset(forces) for name, *forces in combinations}


def _demand(part: Part, found: _Found) -> Demand:
    values = part.values
    if not _DEMAND_FORCES.issuperset(values):
        found.unused += _unread(part, _DEMAND_FORCES)
        values = {name: values[name] for name in _DEMAND_FORCES.intersection(values)}
    if values and min(values.values()) < 0:
        if values.get("NcSd", 0) < 0:
            found.warnings.append(negative_compression(part.source))
        values = {name: abs(force) for name, force in values.items()}
    return Demand(part.name, **values)


def _load(part: Part, found: _Found) -> tuple[Load, ...]:
    if part.values.keys() == {"Action"}:
        found.unused.append(_without_value(part))
        return ()
    if isinstance(load := load_of(part), Reason):
        found.reasons.append(load)
        found.refused.append(UnusedInput(part.source, load.message))
        return ()
    found.unused += _unread(part, LOAD_VALUES)
    found.warnings += load_warnings(load)
    return (load,)


def _with_unnamed(demands: list[Demand], forces: list[Part]) -> list[Demand]:
    """Forces with no combination may be of any that another kind of source names."""
    unnamed = [demand for demand in demands if not demand.combination]
    return [
        demand
        for loose in forces
        for part in forces
        if not loose.name and part.rank != loose.rank
        if (missing := [name for name in loose.values if name not in part.values])
        for demand in completed(demands, part.name, unnamed, missing)
    ]


def _unread(part: Part, read: frozenset[str]) -> list[UnusedInput]:
    return [unread(f"{part.source}: {name}") for name in part.values if name not in read]


def _without_value(part: Part) -> UnusedInput:
    message = _(
        "{source} has an Action and no load: add Line, Area, Point or Axial.", source=part.source
    )
    return UnusedInput(part.source, message, unsafe=False)
