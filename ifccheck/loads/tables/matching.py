"""Which members a table's keys stand for, and which they may have been meant for."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from ifccheck.base.errors import InputError
from ifccheck.config import Config
from ifccheck.fields.spelling import fold, loose, matcher, plain, some
from ifccheck.loads.selectors import property_reader
from ifccheck.loads.tables.cells import Cell, is_number
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.spellings import (
    as_kind,
    as_number,
    as_pattern,
    digits,
    is_slip,
    readings,
)
from ifccheck.loads.values import as_text
from ifccheck.model.element import Element

# Where a key of each kind is looked for; the first place that has it wins.
_PLACES = {
    "GlobalId": ("global_id",),
    "Mark": ("mark", "tag", "name", "assembly"),
    "Name": ("name", "mark", "assembly"),
    "Member": ("global_id", "mark", "name", "tag", "assembly"),
    "": (),
}
Spelt = dict[str, list[Element]]  # members by the way that the model spells their key


class Finder:
    """Finds members by a table's keys, through the config's name mapping."""

    def __init__(self, elements: Sequence[Element], config: Config) -> None:
        self._elements = elements
        self._index = cache(self._make_index)
        self._exact = cache(self._find_exact)
        self._spelt = cache(self._spellings)
        self._names: dict[str, tuple[str, ...]] = defaultdict(tuple)
        self._written = {plain(key): key for key in config.forces.names}
        for key, targets in config.forces.names.items():
            self._names[plain(key)] += (targets,) if isinstance(targets, str) else tuple(targets)
        self._loose_names: dict[str, list[str]] = defaultdict(list)
        self._names_by_digits: dict[str, list[str]] = defaultdict(list)
        for key in self._names:
            self._loose_names[loose(key)].append(key)
            self._names_by_digits[digits(key)].append(key)
        self._labels: dict[str, str] = {}
        self._labelled: dict[str, set[str]] = defaultdict(set)
        self._property: Callable[[Element], list[str]] | None = None
        if config.forces.key is not None:
            try:
                self._property = property_reader(config.forces.key)
            except ValueError as error:
                raise InputError(f"{config.path}, [forces] key: {error}") from None

    @property
    def has_key(self) -> bool:
        """Whether any member has the property that the config names as the key."""
        return bool(self._property and self._index("property", plain))

    def add_label(self, key: str, label: str) -> None:
        """Note a second name of a program's bar, which bars on other storeys may have too."""
        self._labels[key] = label
        self._labelled[label].add(key)

    def members(self, kind: str, key: str) -> Sequence[Element]:
        """The members of a key: as it is written or, failing that, in its one other spelling."""
        if self._names and plain(key) in self._names:
            return self._targets(plain(key))
        places = self._places(kind)
        if found := self._by_label(kind, key) or self._exact(places, key):
            return found
        if len(mapped := self._loose_names.get(loose(key), [])) == 1:
            return self._targets(mapped[0])
        return self._only(self._respelt(places, key))

    def respelling(self, kind: str, key: str) -> str | None:
        """The model's spelling of a key that `members` finds, if the table's is another."""
        places = self._places(kind)
        if self._by_label(kind, key):
            return None
        if self._exact(places, key) or (self._names and loose(key) in self._loose_names):
            return None
        return next(iter(self._respelt(places, key)), None)

    def named(self, cells: Iterable[Cell], numbers: bool = False) -> set[Element]:
        """The members that any of these cells is a key of; a number is one only with `numbers`."""
        keys = (
            as_text(cell)
            for cell in cells
            if isinstance(cell, str | float) and cell != "" and (numbers or not is_number(cell))
        )
        kinds = ("Member", "GlobalId") if self._property else ("Member",)
        return {member for key in keys for kind in kinds for member in self.members(kind, key)}

    def near(self, kind: str, key: str) -> Spelt:
        """The members that a key which matches none may be meant for."""
        if not kind or plain(key) in self._names:
            return {}
        found = self._similar(("property",) if self.has_key else _PLACES["Member"], key)
        if key in self._labels:
            found |= self._respelt(_PLACES["Member"], self._labels[key])
        if pattern := as_pattern(key):
            fits = matcher(pattern)
            if members := [it for it in self._elements if fits(it.mark or "") or fits(it.name)]:
                found[some(each.mark or each.label for each in members)] = members
        if members := self._of_kind(key):
            found[some(each.mark or each.label for each in members)] = members
        for name in self._names_by_digits.get(digits(key), []):
            if loose(name) == loose(key) or is_slip(name, key):
                found[self._written[name]] = self._targets(name)
        return found

    def similar(self, name: str) -> Spelt:
        """The members that a target of the config's mapping may be meant for."""
        return self._similar(_PLACES["Member"], name)

    def missing_targets(self) -> list[str]:
        """The names in the config's mapping that no member has."""
        names = (name for targets in self._names.values() for name in targets)
        return [name for name in names if not self._target(name)]

    def idle_names(self, keys: Iterable[str]) -> list[str]:
        """The keys of the config's mapping that are none of the table's."""
        used = set(map(loose, (*keys, *self._labelled)))
        return [written for key, written in self._written.items() if loose(key) not in used]

    def missing_bars(
        self, listings: Mapping[Listing, Sequence[Element]]
    ) -> dict[Element, list[str]]:
        """The members that the table lists some bars of, with those of their bars that it lacks."""
        used = {as_number(each.key) or loose(each.key) for each in listings}
        used.update(map(loose, self._labelled))
        missing = {}
        for member in dict.fromkeys(each for members in listings.values() for each in members):
            bars = self._texts("property", member)
            lacking = [bar for bar in bars if (as_number(bar) or loose(bar)) not in used]
            if 0 < len(lacking) < len(bars):
                missing[member] = lacking
        return missing

    def _by_label(self, kind: str, key: str) -> Sequence[Element]:
        """The members of a bar's label, if the user tied them to it or no other bar has it."""
        label = self._labels.get(key)
        if label is None or (self._names and loose(key) in self._loose_names):
            return ()
        tied = self._property or (self._names and loose(label) in self._loose_names)
        is_key = label in self._labels  # of another bar
        return (
            self.members(kind, label)
            if not is_key and (tied or len(self._labelled[label]) == 1)
            else ()
        )

    def _of_kind(self, key: str) -> list[Element]:
        """The members that a word such as "Vigas" or "Terças" may stand for."""
        if (kind := as_kind(key)) is None:
            return []
        stem, ifc_class = kind
        names = self._index("name", fold)
        found = [each for name, its in names.items() if name.startswith(stem) for each in its]
        if ifc_class:
            found += (each for each in self._elements if each.ifc_class.startswith(ifc_class))
        return list(dict.fromkeys(found))

    def _places(self, kind: str) -> Sequence[str]:
        return ("property",) if self._property and kind not in ("GlobalId", "") else _PLACES[kind]

    def _targets(self, key: str) -> list[Element]:
        return list(dict.fromkeys(each for name in self._names[key] for each in self._target(name)))

    def _target(self, name: str) -> Sequence[Element]:
        places = _PLACES["Member"]
        return self._exact(places, name) or self._only(self._respelt(places, name))

    def _find_exact(self, places: Sequence[str], key: str) -> Sequence[Element]:
        # A leading apostrophe is how spreadsheets keep text from being read as something else.
        for spelling in dict.fromkeys((key, key.removeprefix("'"))):
            for place in places:
                form = str if place == "global_id" else plain
                if found := self._index(place, form).get(form(spelling)):
                    return found
        return ()

    def _respelt(self, places: Sequence[str], key: str) -> Spelt:
        """The keys that differ from this one by nothing that tells members apart."""
        key = key.removeprefix("'")
        for place in places:
            for form in (_visible,) if place == "global_id" else (as_number, loose):
                if (same := form(key)) and same in self._index(place, form):
                    return self._spelt(place, form, same)
        return {}

    def _similar(self, places: Sequence[str], key: str) -> Spelt:
        found: Spelt = {}
        for reading in (key, *readings(key)):
            for place in places:
                found |= self._respelt((place,), reading)
        for place in places:
            if place == "global_id":
                found |= self._spelt(place, plain, plain(key))
            else:
                alike = self._spelt(place, digits, digits(key))
                found |= {text: its for text, its in alike.items() if is_slip(text, key)}
        return found

    def _spellings(self, place: str, form: Callable[[str], str], same: str) -> Spelt:
        """The model's keys that are the `same` in this form."""
        by_text: dict[str, list[Element]] = defaultdict(list)
        written: dict[str, str] = {}
        for member in self._index(place, form).get(same, []):
            for text in self._texts(place, member):
                if form(text) == same:
                    by_text[written.setdefault(plain(text), text)].append(member)
        return dict(by_text)

    @staticmethod
    def _only(spelt: Spelt) -> Sequence[Element]:
        return next(iter(spelt.values())) if len(spelt) == 1 else ()

    def _make_index(self, place: str, form: Callable[[str], str]) -> dict[str, list[Element]]:
        index = defaultdict(list)
        for element in self._elements:
            for key in {form(text) for text in self._texts(place, element)}:
                index[key].append(element)
        return index

    def _texts(self, place: str, element: Element) -> list[str]:
        if self._property and place == "property":
            # One member may stand for several bars: "12; 13".
            bars = (part.strip() for text in self._property(element) for part in text.split(";"))
            return list(filter(None, bars))
        if place == "global_id" and element.relatives:
            return element.global_ids
        if place == "assembly":
            wholes = (one for one in element.relatives if one.kind == "whole")
            return [text for one in wholes for text in (one.mark, one.name) if text]
        return [text] if (text := getattr(element, place)) and not text.isspace() else []


def _visible(global_id: str) -> str:
    return "".join(each for each in global_id if each.isprintable() and each != " ")
