"""Reads the profile names of elements, each different text once."""

import re
from functools import cache

from msgspec import Struct

from ifccheck.catalog import Catalog
from ifccheck.catalog.entry import Named
from ifccheck.identify import places
from ifccheck.identify.places import Placed
from ifccheck.model.element import Element

_PLACEHOLDERS = frozenset(("", "reference", "unknown", "undefined", "default", "none", "n/a", "-"))
_LIKE_A_DESIGNATION = re.compile(r"[0-9\"'] ?[x*×] ?[0-9]|IPE|HE[ABM]|UP[NE]", re.IGNORECASE)


class Names(Struct, frozen=True):
    """What an element's texts name, the most trusted first, each with its place.

    `label` is the text that stands for the profile's name, whether or not it was understood.
    """

    found: tuple[tuple[Named, str], ...] = ()
    label: str | None = None


class NameReader:
    """Finds the profile names of one model."""

    def __init__(self, catalog: Catalog) -> None:
        self._read = cache(catalog.read_profile)
        self._dedicated: dict[tuple[Placed, ...], Names] = {}

    def names(self, element: Element, in_properties: tuple[Placed, ...]) -> Names:
        """The names of `element`, given those in its properties."""
        dedicated = in_properties + places.dedicated_names(element)
        names = self._dedicated.get(dedicated)
        if names is None:
            label = next(
                (t for t, _p in dedicated if t.strip().casefold() not in _PLACEHOLDERS), None
            )
            names = self._dedicated[dedicated] = Names(self._read_all(dedicated), label)
        free = places.free_names(element)
        if names.found and not names.found[0][0].weak:
            # Free text is then only a second opinion, and most of it is marks.
            free = [
                (text, place)
                for text, place in free
                if text != names.label and _LIKE_A_DESIGNATION.search(text)
            ]
            if not free:
                return names
        else:
            free += places.references(element)
        found = names.found + self._read_all(tuple(free))
        return Names(
            found, names.label or (found[0][0].text if found and not found[0][0].weak else None)
        )

    def _read_all(self, texts: tuple[Placed, ...]) -> tuple[tuple[Named, str], ...]:
        return tuple([(named, place) for text, place in texts if (named := self._read(text))])
