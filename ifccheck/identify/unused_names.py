"""The names in the config's `[catalog]` that nothing in the model, or in its inputs, has."""

from collections.abc import Callable, Collection, Iterator, Sequence

from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.config.catalog import CatalogConfig
from ifccheck.fields.quantities import parse_quantity
from ifccheck.fields.slips import near_matcher, tokens
from ifccheck.fields.spelling import some
from ifccheck.model.element import Element
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.member import Member

# The texts of a member that a name of the config may have been meant for.
_Names = Callable[[Member, str], Collection[str]]


def unused_names(
    config: CatalogConfig,
    catalog: Catalog,
    members: Sequence[Member],
    profile_names: Callable[[Element], Collection[str]],
) -> Iterator[UnusedInput]:
    """An alias that nearly spells a member's name was likely meant for it, and is a danger."""
    if config == CatalogConfig():
        return
    sections = {match.name for member in members if (match := member.identity.section)}
    grades = {grade.steel.name for member in members if (grade := member.identity.grade)}
    fy = {row.name: parse_quantity(row.fy, "stress", "MPa") for row in config.grade}
    tables: tuple[tuple[str, Collection[str], _Names], ...] = (
        ("profile_aliases", config.profile_aliases, lambda it, _name: profile_names(it.element)),
        ("grade_aliases", config.grade_aliases, lambda it, _name: _defaulted_materials(it)),
        ("not_steel", config.not_steel, lambda _it, _name: ()),
        ("section", [row.name for row in config.section if row.name not in sections], _namesake),
        (
            "grade",
            [name for name in fy if name not in grades],
            lambda it, name: _above(it, fy[name]),
        ),
    )
    for key, names, names_of in tables:
        source, idle = _("{key} in the config", key=f"catalog.{key}"), []
        for name in (name for name in names if not catalog.was_asked_for(name)):
            if meant := _nearly(name, members, names_of):
                hint = _(". Is {name} meant?", name=some(meant.values()))
                yield UnusedInput(source, _said(source, [name]) + hint, tuple(meant))
            else:
                idle.append(name)
        if idle:
            yield UnusedInput(source, _said(source, idle), unsafe=False)


def _nearly(name: str, members: Sequence[Member], names_of: _Names) -> dict[int, str]:
    checked = (member for member in members if member.identity.skip is None)
    owners = [(it.element.entity_id, text) for it in checked for text in names_of(it, name)]
    near = set(filter(near_matcher(name), {text for _entity, text in owners}))
    return {entity: text for entity, text in owners if text in near}


def _namesake(member: Member, name: str) -> list[str]:
    """A member's section, if only its spelling differs from `name`."""
    match = member.identity.section
    return [match.name] if match and tokens(match.name) == tokens(name) else []


def _above(member: Member, fy: float) -> list[str]:
    """A member's grade, if it is stronger than this."""
    grade = member.identity.grade
    return [grade.steel.name] if grade and grade.steel.fy > fy else []


def _defaulted_materials(member: Member) -> list[str]:
    """The materials of a member that took the default grade for want of a better one."""
    grade = member.identity.grade
    by_default = grade is not None and grade.source == "default"
    return [material.name for material in member.element.materials] if by_default else []


def _said(source: str, names: Sequence[str]) -> str:
    return _("{source}: no member has {names}", source=source, names=some(names))
