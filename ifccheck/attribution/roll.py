"""The roll of a model's members, of whatever class, and of the other objects that hold inputs."""

from functools import partial
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.attribution.other_classes import plain_members, stated_members
from ifccheck.attribution.sharing import shared_out
from ifccheck.attribution.statements import Statements
from ifccheck.config import Config
from ifccheck.fields.lookup import find_set
from ifccheck.identify import Identifier
from ifccheck.ifc.opening import Source
from ifccheck.ifc.others import Others
from ifccheck.ifc.structural import member_results
from ifccheck.model.element import Element, Model, Property, PropertySet


class Roll(Struct, frozen=True, eq=False):
    """The `model`, whose elements are all that get a result, each with its share of its relatives.

    `named` are the entity ids of those of other classes that a table or a group singles out, and
    `proxies` those that look like steel members.
    """

    model: Model
    named: set[int]
    proxies: tuple[Element, ...]
    others: Others
    statements: Statements


def take_roll(source: Source, model: Model, config: Config, table: Path | None) -> Roll:
    """Find the members that are exported as other classes, and give each its relatives' inputs."""
    others, statements = Others(source), Statements(config)
    # An identifier of its own, since one remembers the names that it could not match.
    identifier = Identifier(config)
    framing = {element.entity_id for element in model.elements}
    keys = others.holding(statements.may_be_input, framing)
    holders = [_with_faults(others.described(key), statements) for key in keys]
    holders = [holder for holder in holders if statements.inputs(holder.sets)]
    named = _named(source, others, framing, config, table)
    selecting = bool(config.group or table or named)
    plain = plain_members(model, others, identifier)
    share = partial(
        shared_out,
        identifier=identifier,
        config=config,
        statements=statements,
        others=others,
        selecting=selecting,
    )
    members = share([*model.elements, *plain])
    if stated := list(stated_members(holders, named, members, others, statements)):
        members = share([*model.elements, *plain, *stated])
    if len(members) > len(framing):
        members.sort(key=lambda element: element.entity_id)
    proxies = tuple(one for one in plain if one.ifc_class == "IfcBuildingElementProxy")
    model = replace(model, elements=tuple(members), holders=tuple(holders))
    return Roll(model, named, proxies, others, statements)


def _with_faults(holder: Element, statements: Statements) -> Element:
    """A set that states nothing on a damaged object may have lost its values, so it is unusable."""
    if not holder.reasons:
        return holder
    lost = {"": Property("?", None, problem=holder.reasons[0].message)}
    stated = statements.inputs(holder.sets)
    sets = {
        key: found if key in stated or not find_set(found.name) else PropertySet(found.name, lost)
        for key, found in holder.sets.items()
    }
    return replace(holder, sets=sets)


def _named(
    source: Source, others: Others, framing: set[int], config: Config, table: Path | None
) -> set[int]:
    """The other elements that a group, the table or the file's own results single out."""
    given = [group.global_id for group in config.group if group.global_id]
    given += config.forces.names.values()
    wanted = {key for keys in given for key in ((keys,) if isinstance(keys, str) else keys)}
    solved = {key for result in member_results(source) for key in result.elements}
    ids = others.global_ids(framing) if wanted or solved or table else {}
    if table is not None and ids:
        from ifccheck.loads.tables.table import global_ids_in

        wanted |= global_ids_in(table, config)
    wanted.discard("")
    return {key for key, global_id in ids.items() if global_id in wanted or key in solved}
