"""Reads the profile names of elements, each different text once."""

import re
from collections.abc import Sequence
from functools import cache

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.catalog import Catalog
from ifccheck.catalog.claims import Claim
from ifccheck.catalog.entry import Named
from ifccheck.identify import places
from ifccheck.identify.grade_places import Stated
from ifccheck.identify.places import Placed
from ifccheck.model.element import Element

_PLACEHOLDERS = frozenset(
    ("", "reference", "unknown", "undefined", "default", "none", "n/a", "-", "noname")
)
# Most names are such marks, and need no reading. A36 and S355 may be grades.
_PLAIN_MARK = re.compile(r"[B-RT-Z]?[0-9]*")
_LONGEST_TAG = 21  # a longer one is an id, whose letters spell a grade by chance
_LIKE_A_DESIGNATION = re.compile(r"[0-9\"'] ?[x*×] ?[0-9]|IPE|HE[ABM]|UP[NE]", re.IGNORECASE)


class Names(Struct, frozen=True):
    """What an element's texts name, the most trusted first, each with its place.

    `label` is the text that stands for the profile's name, whether or not it was understood.
    `claims` are the kinds of section that they say, and `grades` the texts that mention a grade.
    """

    found: tuple[tuple[Named, str], ...] = ()
    label: str | None = None
    claims: tuple[tuple[Claim, str], ...] = ()
    grades: tuple[Stated, ...] = ()


class NameReader:
    """Finds the profile names of one model."""

    def __init__(self, catalog: Catalog) -> None:
        self._read = cache(catalog.read_profile)
        self._claim = cache(catalog.read_claim)
        self._mention = cache(catalog.read_mention)
        self._dedicated: dict[tuple[Placed, ...], Names] = {}

    def names(self, element: Element) -> Names:
        """The names of `element`."""
        dedicated = places.profile_properties(element) + places.dedicated_names(element)
        names = self._dedicated.get(dedicated)
        if names is None:
            label = next(
                (t for t, _p in dedicated if t.strip().casefold() not in _PLACEHOLDERS), None
            )
            names = self._told(Names(self._read_all(dedicated), label), dedicated)
            self._dedicated[dedicated] = names
        free = places.free_names(element)
        is_named = names.found and not names.found[0][0].weak
        if not is_named:
            free += places.references(element)
        if worded := [placed for placed in free if not _PLAIN_MARK.fullmatch(placed[0])]:
            names = self._told(names, worded)
        if is_named:
            # Free text is then only a second opinion, and most of it is marks.
            free = [
                (text, place)
                for text, place in free
                if text != names.label and _LIKE_A_DESIGNATION.search(text)
            ]
            if not free:
                return names
        found = names.found + self._read_all(tuple(free))
        label = names.label or (found[0][0].text if found and not found[0][0].weak else None)
        return replace(names, found=found, label=label)

    def tagged_grade(self, tag: str) -> tuple[Stated, ...]:
        """The Tag, if it names a known grade."""
        if len(tag) > _LONGEST_TAG or _PLAIN_MARK.fullmatch(tag):
            return ()
        mention = self._mention(tag)
        is_known = mention and mention.statement.kind == "graded"
        return (Stated(tag, "Tag", "remark"),) if is_known else ()

    def _told(self, names: Names, texts: Sequence[Placed]) -> Names:
        """`names` with what else `texts` say of the section and the steel."""
        claims = [(claim, place) for text, place in texts if (claim := self._claim(text))]
        grades = [Stated(text, place, "remark") for text, place in texts if self._mention(text)]
        if not claims and not grades:
            return names
        return replace(names, claims=(*names.claims, *claims), grades=(*names.grades, *grades))

    def _read_all(self, texts: tuple[Placed, ...]) -> tuple[tuple[Named, str], ...]:
        return tuple([(named, place) for text, place in texts if (named := self._read(text))])
