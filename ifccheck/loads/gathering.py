"""Every member's inputs, from all their sources in order of precedence."""

from collections.abc import Mapping

from msgspec import Struct, structs

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles
from ifccheck.loads.groups import Groups
from ifccheck.loads.joining import joined
from ifccheck.loads.maps import Maps
from ifccheck.loads.parts import Listed, Part
from ifccheck.loads.placing import at_its_place, fittings_last
from ifccheck.loads.precedence import forces_over, overruling_first
from ifccheck.loads.revit import RevitExport, mended_sets
from ifccheck.loads.scale import scale_checked
from ifccheck.loads.selectors import ProfileNames
from ifccheck.loads.sets import SetReader, of_relative
from ifccheck.loads.values import ValueReader
from ifccheck.model.element import Element, Model, PropertySet
from ifccheck.model.inputs import NO_INPUTS, Inputs, states_main_force
from ifccheck.model.ledger import UnusedInput, concerning, with_unused
from ifccheck.model.programs import Linking


class Gathered(Struct, frozen=True):
    """`inputs` for each of a model's elements, and what is to be said of them as a whole."""

    inputs: tuple[Inputs, ...]
    warnings: tuple[str, ...]
    unused: tuple[UnusedInput, ...]
    linking: Linking | None = None


def gather_inputs(
    model: Model,
    config: Config,
    table: ForceFiles | None,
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
    table: ForceFiles | None,
    stated: Mapping[int, Inputs],
    profile_names: ProfileNames,
) -> Gathered:
    """Every element's inputs, each told of the unused ones that concern it.

    The table wins over an element's sets, those over the config's maps, and maps over groups.
    A group that is to `overrule` comes next after the table.
    `stated` holds the results of the file's own analysis model, by entity id; they are weaker
    than any other forces.
    """
    values = ValueReader(config.units)
    maps = Maps(config, values)
    groups = Groups(config, values, profile_names)
    sets = SetReader(values, maps.takes, maps.renames)
    revit = RevitExport(model, config.units, maps.takes)
    model = revit.model
    listed: Mapping[int, Listed] = {}
    warnings: list[str] = []
    unused: list[UnusedInput] = []
    linking = None
    if table is not None:
        from ifccheck.loads.tables.table import table_inputs

        listed, warnings, unused, linking = table_inputs(
            table, model.elements, config, profile_names
        )
    members, overrules = [], any(group.overrule for group in config.group)
    refused: list[UnusedInput] = []
    for element in model.elements:
        parts = _parts(element, sets, maps if config.map else None)
        if config.group:
            parts += groups.parts(element)
        if element.relatives:
            parts = fittings_last(parts)
        if overrules and any(part.overrules for part in parts):
            parts = overruling_first(parts)
        rows, ids = listed.get(element.entity_id), (element.entity_id,)
        inputs, unread, wrong = joined(parts, rows) if parts or rows else (NO_INPUTS, [], [])
        if element.entity_id in stated:
            inputs = _with_results(inputs, stated[element.entity_id], unread)
        if unread or wrong:
            unused += (structs.replace(entry, members=ids) for entry in unread)
            refused += (structs.replace(entry, members=ids) for entry in wrong)
        members.append(inputs)
    members = revit.told(members)
    unused += revit.lost(members)
    warnings += revit.warnings(values.met_newtons)
    if not config.units.allow_small:
        members, scale_warnings = scale_checked(members)
        warnings += scale_warnings
    for holder in model.holders:  # a map that only slabs answer to is used all the same
        maps.parts(holder.sets)
    unused += (*maps.unused(model.elements), *groups.unused(model.elements, model.holders))
    by_member = concerning(unused)
    told = (
        with_unused(inputs, by_member[element.entity_id])
        if element.entity_id in by_member
        else inputs
        for element, inputs in zip(model.elements, members, strict=True)
    )
    return Gathered(tuple(told), tuple(warnings), (*unused, *refused), linking)


def read_load_sets(sets: Mapping[str, PropertySet], config: Config) -> Inputs:
    """The loads in the sets of any product, such as a slab, the config's maps included."""
    values = ValueReader(config.units)
    maps = Maps(config, values)
    sets = mended_sets(sets, config.units, maps.takes)
    parts = SetReader(values, maps.takes, maps.renames).parts(sets) + maps.parts(sets)
    # A misspelt set comes as a part with a reason and nothing else.
    return joined(part for part in parts if part.kind == "load" or not part.values)[0]


def _parts(element: Element, sets: SetReader, maps: Maps | None) -> list[Part]:
    """What our sets give, on the element and on its relatives; then what the maps find there."""
    parts: list[Part] = []
    for reader in (sets, maps) if maps else (sets,):
        parts += reader.parts(element.sets)
        for relative in element.relatives:
            placed = (at_its_place(part, relative) for part in reader.parts(relative.sets))
            parts += (of_relative(part, relative) for part in placed)
    return parts


def _with_results(inputs: Inputs, results: Inputs, unused: list[UnusedInput]) -> Inputs:
    """A member's inputs over the model's results. Faulty results give way to any other forces."""
    if results.reasons and (inputs.loads or states_main_force(inputs)):
        source = _("The model's analysis results")
        for reason in results.reasons:
            message = _("{source} were not used: {why}", source=source, why=reason.message)
            unused.append(UnusedInput(source, message, unsafe=False))
        return inputs
    both = forces_over(inputs, results, computed=True)
    return structs.replace(
        both,
        reasons=both.reasons + results.reasons,
        assumptions=both.assumptions + results.assumptions,
        warnings=both.warnings + results.warnings,
    )
