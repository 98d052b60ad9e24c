"""The slabs and plates that a group, a map or a table's row seems meant for, and did not load."""

from collections.abc import Collection, Iterator, Sequence

from msgspec.structs import replace

from ifccheck.attribution.roll import Roll
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles
from ifccheck.config.inputs import PropertyMap
from ifccheck.fields.lookup import find_field, find_set
from ifccheck.loads.maps import Maps
from ifccheck.loads.product_groups import LoadGroup, group_of, load_groups
from ifccheck.loads.selectors import slips
from ifccheck.loads.values import ValueReader
from ifccheck.model.element import Element, Model
from ifccheck.model.ledger import UnusedInput


def missed_products(
    roll: Roll, config: Config, unused: Sequence[UnusedInput]
) -> list[tuple[str, Element]]:
    """The place of each such load, with each product. Only what is `unused` is looked at again."""
    idle, model = {entry.source for entry in unused}, roll.model
    groups = [group for group in load_groups(config) if group.label in idle]
    maps = {f"[[map]] {at}" for at, one in enumerate(config.map, 1) if _is_of_loads(one)} & idle
    table = roll.table if roll.table and roll.table.name in idle else None
    if not (groups or maps or table):
        return []
    products = roll.others.products({element.entity_id for element in model.elements})
    found = [(one.label, key) for one in groups for key in _of_group(one, model, products)]
    found += _of_maps(maps, model, products, config) if maps else ()
    found += _of_table(table, model, products, config) if table and products else ()
    by_id = {product.entity_id: product for product in products}
    return [(source, by_id[key]) for source, key in sorted(set(found)) if key in by_id]


def _of_group(group: LoadGroup, model: Model, products: Sequence[Element]) -> set[int]:
    reached = {one.entity_id for one in model.holders if group.label in map(group_of, one.sets)}
    used = bool(reached) or any(map(group.takes, model.elements))
    found = slips(group.selectors, [*model.elements, *products], used)
    meant = {key for slip in found for key in slip.meant}
    return (meant | {one.entity_id for one in products if not used and group.takes(one)}) - reached


def _of_maps(
    labels: Collection[str], model: Model, products: Sequence[Element], config: Config
) -> Iterator[tuple[str, int]]:
    maps = Maps(config, ValueReader(config.units))
    for element in (*model.elements, *model.holders):  # so that each knows if it found anything
        maps.parts(element.sets)
    for entry in maps.unused(products):
        yield from ((entry.source, key) for key in entry.members if entry.source in labels)


def _of_table(
    table: ForceFiles, model: Model, products: Sequence[Element], config: Config
) -> Iterator[tuple[str, int]]:
    from ifccheck.loads.tables.table import table_inputs

    # Rows of loads go by name, so no position need be looked for.
    config = replace(config, forces=replace(config.forces, link="names"))
    listed = table_inputs(table, [*model.elements, *products], config, lambda _it: ())[0]
    rows = [(part.source, key) for key, one in listed.items() for part in one.loads]
    members = {element.entity_id for element in model.elements}
    taken = {source for source, key in rows if key in members}
    return (row for row in rows if row[0] not in taken)


def _is_of_loads(entry: PropertyMap) -> bool:
    target = find_field(entry.to.rpartition(".")[2]) if entry.property else find_set(entry.to)
    return target is not None and target[0] == "load"
