"""The materials and profiles that a member's type, parts and assemblies state for it."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.catalog.materials import Statement
from ifccheck.identify import places
from ifccheck.identify.evidence import evidence_of
from ifccheck.identify.places import Placed
from ifccheck.identify.steel import has_steel_shape
from ifccheck.model.element import Element, Material, Property, PropertySet, Relative
from ifccheck.model.identity import Identity

_NOTHING = Element(0, "", "")
# What leaves the grade open: a placeholder, and steel with no more said.
_OPEN = frozenset({"blank", "steel"})


class _Said(Struct, frozen=True):
    """A material, or a grade in a property; what kind it is, and its yield stress (MPa) or 0."""

    what: Material | Placed
    kind: str
    fy: float


def states_a_grade(relative: Relative, catalog: Catalog) -> bool:
    return any(one.kind == "graded" for one in _of(relative, catalog))


def describes(relative: Relative) -> bool:
    """Whether a relative states a material, a grade or a profile."""
    return bool(relative.materials or relative.stated_profiles or any(_properties(relative)))


def with_makeup(
    element: Element, alone: Identity, catalog: Catalog, default: str | None
) -> Element:
    """The element with what its relatives say of its steel, where that is of the member itself.

    `alone` is what it is by itself, and `default` the grade of members that state none.
    """
    own = _read(element.materials, _grades(element), catalog)
    typed = _read(element.type_materials, (), catalog)
    taken = [one for one in typed if _fills(one, own)]
    for relative in element.relatives:
        if relative.kind != "fitting":
            stated, known = _of(relative, catalog), [*own, *taken]
            taken += [one for one in stated if _is_its(one, relative, known, alone)]
    if default and _is_open([*own, *taken]):
        taken += _weaker_fittings(element, default, catalog)
    element = _with_profiles(_with_steel(element, own, taken))
    warnings = tuple(_overruled(own, [one for one in typed if one not in taken]))
    return replace(element, warnings=warnings) if warnings else element


def with_grade_of(element: Element, around: Sequence[Relative], catalog: Catalog) -> Element:
    """The element with the grade of the nearest of these storeys or buildings, if it has none."""
    stated = ([one for one in _of(place, catalog) if one.kind == "graded"] for place in around)
    taken = next(filter(None, stated), [])
    own = _read(element.materials, _grades(element), catalog) if taken else []
    return _with_steel(element, own, taken) if taken and _is_open(own) else element


def _grades(element: Element) -> tuple[Placed, ...]:
    return places.properties(element)[1]


def _with_steel(element: Element, own: Sequence[_Said], taken: Sequence[_Said]) -> Element:
    materials = [one.what for one in taken if isinstance(one.what, Material)]
    if materials:
        kept = [one.what for one in own if isinstance(one.what, Material) and one.kind != "blank"]
        element = replace(element, materials=tuple(dict.fromkeys((*kept, *materials))))
    grades = [one.what for one in taken if not isinstance(one.what, Material)]
    return _with_properties(element, "grade", grades)


def _read(materials: Sequence[Material], grades: Sequence[Placed], catalog: Catalog) -> list[_Said]:
    found = []
    for material in materials:
        found += [_said(material, one.statement) for one in evidence_of([material], [], catalog)]
    return found + [_said(placed, catalog.read_material(placed[0])) for placed in grades]


def _said(what: Material | Placed, statement: Statement) -> _Said:
    yields = (grade.steps[0].fy for grade in statement.grades)
    return _Said(what, statement.kind, statement.fy or min(yields, default=0.0))


def _of(relative: Relative, catalog: Catalog) -> list[_Said]:
    return _read(relative.materials, _properties(relative)[1], catalog)


def _properties(relative: Relative) -> tuple[tuple[Placed, ...], ...]:
    """The profiles and the grades in a relative's properties, each placed on the relative."""
    return tuple(
        tuple((text, f"{relative.label}.{place}") for text, place in found)
        for found in places.properties(replace(_NOTHING, sets=relative.sets))
    )


def _is_open(known: Sequence[_Said]) -> bool:
    return all(one.kind in _OPEN for one in known)


def _fills(said: _Said, known: Sequence[_Said]) -> bool:
    """Whether it says what is left open. Nothing but a grade adds to the word "steel"."""
    if all(one.kind == "blank" for one in known):
        return said.kind != "blank"
    return _is_open(known) and said.kind in ("graded", "unknown")


def _is_its(said: _Said, relative: Relative, known: Sequence[_Said], alone: Identity) -> bool:
    """A grade beside the member's own is taken too, so that the lower of them is used."""
    graded = said.kind == "graded"
    if relative.surface:
        return graded and _is_open(known)
    if graded and any(one.kind == "graded" for one in known):
        return True
    if relative.kind == "part":
        return graded or _fills(said, known)
    of_steel = said.kind in ("graded", "steel", "unknown")
    return _fills(said, known) and (of_steel or not has_steel_shape(alone.section))


def _weaker_fittings(element: Element, default: str, catalog: Catalog) -> list[_Said]:
    """A plate's grade need not be its member's, so it only ever lowers the default."""
    least = _said(Material(default), catalog.known_grade(default)).fy
    return [
        one
        for relative in element.relatives
        if relative.kind == "fitting"
        for one in _of(relative, catalog)
        if one.kind == "graded" and one.fy < least
    ]


def _overruled(own: Sequence[_Said], typed: Sequence[_Said]) -> Iterator[str]:
    least = min((one.fy for one in own if one.kind == "graded"), default=0.0)
    for one in typed:
        if isinstance(one.what, Material) and one.kind == "graded" and one.fy < least:
            yield _(
                "The member's own material overrules its type's, '{name}', which is weaker.",
                name=one.what.name,
            )


def _with_profiles(element: Element) -> Element:
    """A profile is the member's if stated on its only part, or on an assembly of it alone."""
    parts = [relative for relative in element.relatives if relative.kind == "part"]
    wholes = [one for one in element.relatives if one.sole and not one.surface]
    for relative in (*(parts if len(parts) == 1 else ()), *wholes):
        profiles = dict.fromkeys((*element.stated_profiles, *relative.stated_profiles))
        element = replace(element, stated_profiles=tuple(profiles))
        element = _with_properties(element, "profile", _properties(relative)[0])
    return element


def _with_properties(element: Element, key: str, texts: Sequence[Placed]) -> Element:
    """The element with each text in a set of its own, which is named after where the text is."""
    sets = {}
    for text, place in texts:
        where, _dot, name = place.rpartition(".")
        sets[place.casefold()] = PropertySet(where, {key: Property(name, text)})
    return replace(element, sets={**element.sets, **sets}) if sets else element
