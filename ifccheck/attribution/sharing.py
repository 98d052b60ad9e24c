"""Which members an assembly's or a group's sets are for, and which of a part's are its member's.

An assembly holds plates, cleats and bolts besides its members, and exporters class them all as
beams. Its loads would count once for each, and its Profile would make members of them.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal

from msgspec.structs import replace

from ifccheck.attribution.makeup import describes, with_makeup
from ifccheck.attribution.member_parts import with_parts
from ifccheck.attribution.statements import Statements
from ifccheck.config import Config
from ifccheck.identify import Identifier
from ifccheck.identify.roles import is_elongated
from ifccheck.ifc.others import Others
from ifccheck.model.element import Element, PropertySet, Relative
from ifccheck.model.identity import Identity

# What an element is to a relative: of the section of its longest member, another of its members,
# or a cleat, a plate or the like.
_Standing = Literal["main", "member", "fitting"]

_CLEAT = 1 / 3  # of the longest member: a stubby piece that is shorter only connects
_SHORT = 500.0  # mm: a piece of no known section that is shorter is stubby
_WALKWAY = 500.0  # mm: plates that come to less, along the longest member, are no floor


def shared_out(
    elements: Sequence[Element],
    identifier: Identifier,
    config: Config,
    statements: Statements,
    others: Others,
    *,
    selecting: bool,
) -> list[Element]:
    """The elements, each with just what is its own of its relatives' sets and materials.

    `selecting` says that a table or a group may name members by their relatives.
    """

    @cache
    def matters(relative: Relative) -> bool:
        return bool(selecting or statements.inputs(relative.sets) or describes(relative))

    elements = _with_parameters(elements, statements) if statements.has_parameters else elements
    concerned = [one for one in elements if one.type_materials or any(map(matters, one.relatives))]
    if not concerned:
        return list(elements)
    alone = cache(lambda element: _identity(element, identifier, statements))
    families: dict[int, list[Element]] = defaultdict(list)
    above: dict[int, Relative] = {}
    for element in concerned:
        for relative in element.relatives:
            if relative.kind in ("whole", "group") and matters(relative):
                above[relative.entity_id] = relative
                families[relative.entity_id].append(element)
    standings = {
        key: _standings(above[key], family, alone, statements) for key, family in families.items()
    }
    sole = {k for k, found in standings.items() if sum(s != "fitting" for s in found.values()) == 1}
    decks = {key: _deck(above[key], family, others, statements) for key, family in families.items()}

    @cache
    def share(relative: Relative, standing: _Standing) -> Relative:
        key = relative.entity_id
        relative = replace(relative, sole=key in sole, deck=decks.get(key, relative.deck))
        return _share(relative, standing, statements, config.analyse)

    shared = {}
    for element in concerned:
        relatives = tuple(
            share(one, standings.get(one.entity_id, {}).get(element, "main"))
            for one in with_parts(element, others, statements).relatives
        )
        own = replace(element, relatives=relatives)
        shared[element] = with_makeup(own, alone(element), identifier.catalog, config.grade)
    return [shared.get(element, element) for element in elements]


def is_for_surface(relative: Relative, found: PropertySet, statements: Statements) -> bool:
    """Whether a set's loads lie on the slabs that a relative holds, and not on its members."""
    if relative.surface is None or "load" not in statements.kinds(found):
        return False
    return relative.surface == "all" or "Area" in statements.names(found)


def is_for_deck(relative: Relative, found: PropertySet, statements: Statements) -> bool:
    """Whether a set's loads lie on a relative's floor plates."""
    return bool(relative.deck) and "Area" in statements.names(found)


def _with_parameters(elements: Sequence[Element], statements: Statements) -> list[Element]:
    adopted = cache(lambda relative: replace(relative, sets=statements.adopted(relative.sets)))
    return [replace(one, relatives=tuple(map(adopted, one.relatives))) for one in elements]


def _deck(
    relative: Relative, family: Sequence[Element], others: Others, statements: Statements
) -> float:
    """The area (mm²) of the floor plates beside its members, if it has a load for them."""
    if not any("Area" in statements.names(found) for found in relative.sets.values()):
        return 0.0
    area = sum(others.decks(relative.entity_id).values())
    longest = max(Identifier.length(element)[0] or 0.0 for element in family)
    return area if area >= _WALKWAY * longest and not relative.surface else 0.0


def _identity(element: Element, identifier: Identifier, statements: Statements) -> Identity:
    """What the element is by itself. A fault is met again, and reported, when it is checked."""
    design = statements.design(element.sets)
    profile, grade = (str(design[key]) if key in design else None for key in ("Profile", "Grade"))
    try:
        return identifier.identify(element, profile, grade)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return Identity()


def _standings(
    relative: Relative,
    family: Sequence[Element],
    alone: Callable[[Element], Identity],
    statements: Statements,
) -> dict[Element, _Standing]:
    def length(element: Element) -> float:
        return Identifier.length(element)[0] or 0.0

    def section(element: Element) -> str | None:
        match = alone(element).section
        return match.name if match else None

    framing = [one for one in family if not _is_loose(alone(one))]
    named = any("Profile" in statements.names(found) for found in relative.sets.values())
    if not framing and not named:
        return dict.fromkeys(family, "fitting")
    main = max(framing or family, key=length)

    def standing(element: Element) -> _Standing:
        identity = alone(element)
        if _is_loose(identity):
            # The Profile is then given to make members of stringers, or of plates that are ties.
            return "main" if not framing and length(element) > _CLEAT * length(main) else "fitting"
        chosen = relative.kind == "group" and element.parent_class is None
        if chosen or (identity.section and section(element) == section(main)):
            return "main"
        if length(element) and length(element) < _CLEAT * length(main):
            stubby = identity.section and not is_elongated(identity.section, length(element))
            if stubby or (identity.section is None and length(element) < _SHORT):
                return "fitting"
        return "member" if identity.section or (identity.skip and element is not main) else "main"

    return {element: standing(element) for element in family}


def _is_loose(identity: Identity) -> bool:
    return identity.skip is not None and identity.skip.code == "not_frame"


def _share(
    relative: Relative, standing: _Standing, statements: Statements, framed: bool
) -> Relative:
    """What an element of this standing takes. Only a frame brings it the loads on a deck."""
    sets = {
        key: found
        for key, found in relative.sets.items()
        if not is_for_surface(relative, found, statements)
        if not (framed and is_for_deck(relative, found, statements))
    }
    if standing == "fitting":
        design = {key: one for key, one in sets.items() if statements.kinds(one) == {"design"}}
        return replace(
            relative,
            sets=statements.without(design, {"Profile"}),
            sole=False,
            global_id="",
            name=None,
            mark=None,
            stated_profiles=(),
        )
    if standing == "member":
        sets = statements.without(sets, {"Profile"})
    return replace(relative, sets=sets)
