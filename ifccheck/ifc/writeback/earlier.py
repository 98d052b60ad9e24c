"""Takes the result sets of an earlier check out of a file, whoever has saved it since."""

from collections import Counter
from collections.abc import Iterator

from ifccheck.ifc.entity import Entity, File, entities
from ifccheck.ifc.opening import Source
from ifccheck.ifc.properties import is_result_set
from ifccheck.ifc.step.arguments import argument, references, with_argument
from ifccheck.ifc.step.patch import Patch

# What a result set may be made of. Its owner history belongs to the model.
_PARTS = ("IfcProperty", "IfcNamedUnit", "IfcDerivedUnit", "IfcDerivedUnitElement")
_DEFINITIONS = 5  # the attribute of a relation, and of a type, that holds property sets


def remove_earlier_sets(source: Source, patch: Patch) -> list[int]:
    """Remove the result sets and what only they use. Returns the ids of their owners."""
    if not source.mentions_results:
        return []
    file = source.file
    sets = [
        found for found in file.by_type("IfcPropertySet") if is_result_set(found.get_argument(2))
    ]
    removed = {found.id() for found in sets}
    holders = {holder.id(): holder for found in sets for holder in file.get_inverse(found)}
    owners: list[int] = []
    for holder in holders.values():
        if holder.is_a("IfcRelDefinesByProperties"):
            owners += [owner.id() for owner in entities(holder.get_argument(4))]
        _release(holder, removed, patch)
    for entity_id in removed:
        patch.remove(entity_id)
    _remove_parts(file, patch, sets)
    return sorted(owners)


def _release(holder: Entity, removed: set[int], patch: Patch) -> None:
    """Make an entity stop referring to the removed sets."""
    is_type = holder.is_a("IfcTypeObject")
    if is_type or holder.is_a("IfcRelDefinesByProperties"):
        index = _DEFINITIONS
    else:
        index = next(
            place
            for place in range(len(holder))
            if any(found.id() in removed for found in entities(holder.get_argument(place)))
        )
    if not is_type and all(found.id() in removed for found in entities(holder.get_argument(index))):
        patch.remove(holder.id())
        return
    written = patch.text(holder.id())
    old = argument(written, index)
    kept = b",".join(b"#%d" % found for found in references(old) if found not in removed)
    # IFC4 may wrap the list in IFCPROPERTYSETDEFINITIONSET(...).
    wrapped = b"IFCPROPERTYSETDEFINITIONSET" in old.upper()
    new = (b"IFCPROPERTYSETDEFINITIONSET((%s))" if wrapped else b"(%s)") % kept if kept else b"$"
    patch.rewrite(holder.id(), with_argument(written, index, new))


def _remove_parts(file: File, patch: Patch, removed: list[Entity]) -> None:
    """Remove the parts that nothing else uses: a program may have merged equal properties."""
    released: Counter[int] = Counter()
    while removed:
        touched: dict[int, Entity] = {}
        for entity in removed:
            for part in _referred(entity):
                released[part.id()] += 1
                touched[part.id()] = part
        removed = [
            part
            for part_id, part in touched.items()
            if released[part_id] == file.get_total_inverses(part) and any(map(part.is_a, _PARTS))
        ]
        for part in removed:
            patch.remove(part.id())


def _referred(entity: Entity) -> Iterator[Entity]:
    for index in range(len(entity)):
        yield from (found for found in entities(entity.get_argument(index)) if found.id())
