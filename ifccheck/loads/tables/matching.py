"""Which members a table's keys stand for."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from ifccheck.base.errors import InputError
from ifccheck.config import Config
from ifccheck.fields.spelling import plain
from ifccheck.loads.groups import property_reader
from ifccheck.model.element import Element

_NUMBER = re.compile(r"\d{1,15}([.,]\d{1,15})?", re.ASCII)
# Where a key of each kind is looked for; the first place that has it wins.
_PLACES = {
    "GlobalId": ("global_id",),
    "Mark": ("mark", "tag", "name"),
    "Name": ("name", "mark"),
    "Member": ("global_id", "mark", "name", "tag"),
    "": (),
}


class Finder:
    """Finds members by a table's keys, through the config's name mapping."""

    def __init__(self, elements: Sequence[Element], config: Config) -> None:
        self._elements = elements
        self._index = cache(self._make_index)
        self._names = {
            plain(key): (targets,) if isinstance(targets, str) else targets
            for key, targets in config.forces.names.items()
        }
        self._property: Callable[[Element], list[str]] | None = None
        if config.forces.key is not None:
            try:
                self._property = property_reader(config.forces.key)
            except ValueError as error:
                raise InputError(f"{config.path}, [forces] key: {error}") from None

    def members(self, kind: str, key: str) -> Sequence[Element]:
        if (targets := self._names.get(plain(key))) is not None:
            found = (each for name in targets for each in self._find(_PLACES["Member"], name))
            return list(dict.fromkeys(found))
        if self._property and kind not in ("GlobalId", ""):
            return self._find(("property",), key)
        return self._find(_PLACES[kind], key)

    def missing_targets(self) -> list[str]:
        """The names in the config's mapping that no member has."""
        names = (name for targets in self._names.values() for name in targets)
        return [name for name in names if not self._find(_PLACES["Member"], name)]

    def _find(self, places: Sequence[str], key: str) -> Sequence[Element]:
        # A leading apostrophe is how spreadsheets keep text from being read as something else.
        for spelling in dict.fromkeys((key, key.removeprefix("'"))):
            for place in places:
                exact = place == "global_id"
                if found := self._index(place, False).get(spelling if exact else plain(spelling)):
                    return found
        # A spreadsheet turns the mark 007 into 7, and 1.10 into 1,1.
        number = _as_number(key)
        for place in places if number else ():
            found = self._index(place, True).get(number, [])
            if len({tuple(self._texts(place, element)) for element in found}) == 1:
                return found
        return ()

    def _make_index(self, place: str, numeric: bool) -> dict[str, list[Element]]:
        index = defaultdict(list)
        for element in self._elements:
            for text in self._texts(place, element):
                key = _as_number(text) if numeric else text if place == "global_id" else plain(text)
                if key:
                    index[key].append(element)
        return index

    def _texts(self, place: str, element: Element) -> Iterable[str]:
        if self._property and place == "property":
            # One member may stand for several bars: "12; 13".
            return [part for text in self._property(element) for part in text.split(";")]
        return [text] if (text := getattr(element, place)) else []


def _as_number(text: str) -> str:
    text = text.strip()
    return repr(float(text.replace(",", "."))) if _NUMBER.fullmatch(text) else ""
