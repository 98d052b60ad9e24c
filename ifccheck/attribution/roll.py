"""The roll of a model's members, of whatever class, and of the other objects that hold inputs."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.attribution.makeup import states_a_grade, with_grade_of
from ifccheck.attribution.other_classes import plain_members, stated_members
from ifccheck.attribution.sharing import shared_out
from ifccheck.attribution.statements import Statements
from ifccheck.catalog import Catalog
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles
from ifccheck.fields.lookup import find_set
from ifccheck.identify import Identifier
from ifccheck.ifc.decomposition import SURFACE_CLASSES
from ifccheck.ifc.opening import Source
from ifccheck.ifc.others import Others
from ifccheck.ifc.structural import member_results
from ifccheck.loads.product_groups import load_groups
from ifccheck.model.element import Element, Model, Property, PropertySet

_SURFACES = (*SURFACE_CLASSES, "IfcPlate", "IfcCovering")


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
    table: ForceFiles | None = None


def take_roll(
    source: Source, model: Model, config: Config, table: ForceFiles | None, others: Others
) -> Roll:
    """Find the members that are exported as other classes, and give each its relatives' inputs."""
    statements = Statements(config, bool(model.parameter_sets))
    # An identifier of its own, since one remembers the names that it could not match.
    identifier = Identifier(config)
    framing = {element.entity_id for element in model.elements}
    keys = others.holding(statements.may_be_input, model.parameter_sets or (), framing)
    holders = [replace(it, sets=statements.adopted(it.sets)) for it in map(others.described, keys)]
    holders = [
        holder
        for holder in (_with_faults(one, statements) for one in holders)
        if statements.inputs(holder.sets) or any(statements.unknown_parameters(holder.sets))
    ]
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
    holders = _with_groups(holders, members, others, config)
    if stated := list(stated_members(holders, named, members, others, statements, identifier)):
        members = share([*model.elements, *plain, *stated])
    if len(members) > len(framing):
        members.sort(key=lambda element: element.entity_id)
    members = _graded(members, others, identifier.catalog)
    proxies = tuple(one for one in plain if one.ifc_class == "IfcBuildingElementProxy")
    model = replace(model, elements=tuple(members), holders=tuple(holders))
    return Roll(model, named, proxies, others, statements, table)


def _with_groups(
    holders: list[Element], members: Sequence[Element], others: Others, config: Config
) -> list[Element]:
    """The holders, and the products that a group of loads names where it names no member."""
    groups = [(one, naming) for one in load_groups(config) if (naming := one.naming(members))]
    if not groups:
        return holders
    found = {holder.entity_id: holder for holder in holders}
    for product in others.products({member.entity_id for member in members}):
        for group, naming in groups:
            if group.takes(product) and any(selector.takes(product) for selector in naming):
                holder = found.get(product.entity_id, product)
                found[product.entity_id] = replace(holder, sets={**holder.sets, **group.sets})
    return [found[key] for key in sorted(found)]


def _graded(members: list[Element], others: Others, catalog: Catalog) -> list[Element]:
    """The members, with the grade of their storey or building where they have none."""
    places = {one.entity_id: one for one in others.places() if states_a_grade(one, catalog)}
    if not places:
        return members
    return [
        with_grade_of(one, [places[k] for k in others.above(one.entity_id) if k in places], catalog)
        for one in members
    ]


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
    source: Source, others: Others, framing: set[int], config: Config, table: ForceFiles | None
) -> set[int]:
    """The other elements that a group, the table or the file's own results single out.

    A group that gives only loads makes no member of a slab.
    """
    loading = {key for group in config.group for key in _texts(group.global_id)}
    given = [group.global_id for group in config.group if group.design or group.forces]
    wanted = {key for keys in (*given, *config.forces.names.values()) for key in _texts(keys)}
    solved = {key for result in member_results(source) for key in result.elements}
    ids = others.global_ids(framing) if wanted or loading or solved or table else {}
    if table is not None and ids:
        from ifccheck.loads.tables.files import global_ids_in

        wanted |= global_ids_in(table, config)
    wanted.discard("")
    return {
        key
        for key, global_id in ids.items()
        if global_id in wanted
        or key in solved
        or (global_id in loading and not others.is_a(key, *_SURFACES))
    }


def _texts(given: str | Sequence[str] | None) -> Sequence[str]:
    return (given,) if isinstance(given, str) else given or ()
