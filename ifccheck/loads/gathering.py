"""Every member's inputs, from all their sources in order of precedence."""

from collections.abc import Mapping
from pathlib import Path

from msgspec import Struct, structs

from ifccheck.config import Config
from ifccheck.loads.groups import Groups, ProfileNames
from ifccheck.loads.maps import Maps
from ifccheck.loads.parts import NO_INPUTS, Listed, joined
from ifccheck.loads.revit import RevitExport, mended_sets
from ifccheck.loads.scale import scale_checked
from ifccheck.loads.sets import SetReader
from ifccheck.loads.values import ValueReader
from ifccheck.model.element import Model, PropertySet
from ifccheck.model.inputs import Inputs
from ifccheck.model.ledger import UnusedInput, concerning, with_unused


class Gathered(Struct, frozen=True):
    """`inputs` for each of a model's elements, and what is to be said of them as a whole."""

    inputs: tuple[Inputs, ...]
    warnings: tuple[str, ...]
    unused: tuple[UnusedInput, ...]


def gather_inputs(
    model: Model,
    config: Config,
    table: Path | None,
    stated: Mapping[int, Inputs],
    profile_names: ProfileNames,
) -> tuple[tuple[Inputs, ...], tuple[str, ...]]:
    """Inputs for each of `model.elements`, and warnings about the model as a whole."""
    found = gather(model, config, table, stated, profile_names)
    said = (*found.warnings, *(entry.message for entry in found.unused))
    return found.inputs, tuple(dict.fromkeys(said))


def gather(
    model: Model,
    config: Config,
    table: Path | None,
    stated: Mapping[int, Inputs],
    profile_names: ProfileNames,
) -> Gathered:
    """Every element's inputs, each told of the unused ones that concern it.

    The table wins over an element's sets, those over the config's maps, and maps over groups.
    `stated` holds the results of the file's own analysis model, by entity id; they serve members
    that have no other forces.
    """
    values = ValueReader(config.units)
    maps = Maps(config, values)
    groups = Groups(config, values, profile_names)
    sets = SetReader(values, maps.takes)
    revit = RevitExport(model, config.units, maps.takes)
    model = revit.model
    listed: Mapping[int, Listed] = {}
    warnings: list[str] = []
    unused: list[UnusedInput] = []
    if table is not None:
        from ifccheck.loads.tables.table import table_inputs

        listed, warnings, unused = table_inputs(table, model.elements, config, profile_names)
    members = []
    for element in model.elements:
        parts = sets.parts(element.sets)
        if config.map or config.group:
            parts += maps.parts(element.sets) + groups.parts(element)
        rows = listed.get(element.entity_id)
        inputs = joined(parts, rows) if parts or rows else NO_INPUTS
        if not inputs.demands and element.entity_id in stated:
            inputs = _with_results(inputs, stated[element.entity_id])
        members.append(inputs)
    members = revit.told(members)
    unused += revit.lost(members)
    warnings += revit.warnings(values.met_newtons)
    if not config.units.allow_small:
        members, scale_warnings = scale_checked(members)
        warnings += scale_warnings
    by_member = concerning(unused)
    told = (
        with_unused(inputs, by_member[element.entity_id])
        if element.entity_id in by_member
        else inputs
        for element, inputs in zip(model.elements, members, strict=True)
    )
    return Gathered(tuple(told), (*warnings, *maps.warnings(), *groups.warnings()), tuple(unused))


def read_load_sets(sets: Mapping[str, PropertySet], config: Config) -> Inputs:
    """The loads in the sets of any product, such as a slab, the config's maps included."""
    values = ValueReader(config.units)
    maps = Maps(config, values)
    sets = mended_sets(sets, config.units, maps.takes)
    parts = SetReader(values, maps.takes).parts(sets) + maps.parts(sets)
    # A misspelt set comes as a part with a reason and nothing else.
    return joined(part for part in parts if part.kind == "load" or not part.values)


def _with_results(inputs: Inputs, results: Inputs) -> Inputs:
    if inputs.loads and results.reasons:
        return inputs
    return structs.replace(
        inputs,
        demands=results.demands,
        bounds=results.bounds,
        demand_sources=results.demand_sources,
        reasons=inputs.reasons + results.reasons,
        assumptions=inputs.assumptions + results.assumptions,
        warnings=inputs.warnings + results.warnings,
    )
