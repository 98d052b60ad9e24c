"""Where exporters put a member's profile name and its length."""

from collections.abc import Iterator
from functools import lru_cache
from math import isfinite
from typing import Literal

from ifccheck.catalog.claims import read_claim
from ifccheck.catalog.naming import read_name
from ifccheck.identify.grade_places import as_material, stated_grades
from ifccheck.model.element import COMMON_SETS, Element, PropertySet

Placed = tuple[str, str]  # a text, and the attribute or property that holds it

_PROFILE_KEYS = ("profile", "perfil", "profilename", "profile name", "section name key")
# These may also hold a part of the building, or a drawing's view.
_SECTION_KEYS = (
    *("section", "section name", "sectionname", "cross section", "section size", "seção", "secao"),
    *("secção", "seção transversal", "sección", "seccion", "bitola", "profil", "profiel"),
)
_ANY_KEY = frozenset((*_PROFILE_KEYS, *_SECTION_KEYS))
_LENGTH_KEYS = ("cut length", "comprimento de corte", "length", "comprimento", "span")


def properties(element: Element) -> tuple[tuple[Placed, ...], tuple[Placed, ...]]:
    """The profile names and the grades that are given in properties."""
    grades = [(text, one.place) for one in stated_grades(element) if (text := as_material(one))]
    return profile_properties(element), tuple(grades)


def profile_properties(element: Element) -> tuple[Placed, ...]:
    """The profile names that are given in properties."""
    profiles: tuple[Placed, ...] = ()
    for name, found in element.sets.items():
        # Our own sets hold the user's overrides and the results of an earlier run.
        if not _ANY_KEY.isdisjoint(found.properties) and not name.startswith("nbr8800_"):
            profiles += tuple(_texts(found, _PROFILE_KEYS))
            profiles += tuple(it for it in _texts(found, _SECTION_KEYS) if _names_a_section(it[0]))
    return profiles


def dedicated_names(element: Element) -> tuple[Placed, ...]:
    """The attributes that exist to name a profile."""
    profiles = (element.body.profile, *element.stated_profiles)
    names = [(profile.name, "ProfileName") for profile in profiles if profile and profile.name]
    if element.type_name:
        names.append((_without_id(element.type_name), "Type.Name"))
    return tuple(names)


def free_names(element: Element) -> list[Placed]:
    """The attributes that hold a profile's name in some exports, and a mark or a role in others."""
    placed = (
        (element.description, "Description"),
        (element.object_type, "ObjectType"),
        (element.name, "Name"),
    )
    return [(_without_id(text), place) for text, place in placed if text]


def references(element: Element) -> Iterator[Placed]:
    """The common sets' Reference: Revit's type name, but Tekla's part mark."""
    for name in COMMON_SETS:
        if name in element.sets:
            yield from _texts(element.sets[name], ("reference",))


def length_of(element: Element) -> tuple[float | None, Literal["axis", "solid", "property"] | None]:
    """The longer of the drawn axis and the solid, else a stated quantity; in mm."""
    drawn, solid = _real(element.body.drawn_length), _real(element.body.solid_length)
    if drawn > solid:
        return drawn, "axis"
    if solid:
        return solid, "solid"
    stated = max(_stated_lengths(element), default=0.0)
    return (stated, "property") if stated else (None, None)


@lru_cache(maxsize=1024)
def _names_a_section(text: str) -> bool:
    named, claim = read_name(text), read_claim(text)
    return bool((named and not named.weak) or (claim and not claim.marklike))


def _without_id(text: str) -> str:
    """Revit's `Family:Type:Id` without the id, which would make every member's name a new one."""
    rest, _colon, last = text.rpartition(":")
    # "IPE:240" has no id.
    return rest if rest and last.isdigit() and (len(last) > 4 or ":" in rest) else text


def _stated_lengths(element: Element) -> Iterator[float]:
    for found in element.sets.values():
        for key in (*_LENGTH_KEYS, "lengthnet_mm"):
            stated = found.properties.get(key)
            if stated is None or stated.problem or not isinstance(stated.value, float):
                continue
            if stated.dimension == "length" and stated.factor:
                yield _real(stated.value * stated.factor)
            elif key.endswith("_mm"):
                yield _real(stated.value)


def _real(length: float | None) -> float:
    return length if length and isfinite(length) and length > 0 else 0.0


def _texts(found: PropertySet, keys: tuple[str, ...]) -> Iterator[Placed]:
    for key in keys:
        stated = found.properties.get(key)
        if stated and isinstance(stated.value, str) and stated.value.strip():
            yield stated.value, f"{found.name}.{stated.name}"
