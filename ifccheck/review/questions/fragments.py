"""An answer as TOML, with the fewest and plainest selectors that take just its members."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import Any

import msgspec

from ifccheck.config.answers import Tables
from ifccheck.config.inputs import Group
from ifccheck.config.toml_text import document, written
from ifccheck.loads.selectors import selectors_of
from ifccheck.model.element import Element
from ifccheck.review.questions.drafts import Option, Run

# The keys of a group, of which the last may take a list. Those that say more come first.
_KEYS = (
    *(("material",), ("profile",), ("name",), ("class",), ("storey",)),
    *(("class", "profile"), ("class", "name"), ("class", "storey"), ("class", "material")),
    *(("storey", "profile"), ("material", "profile"), ("name", "profile"), ("mark",)),
)
_FLAT = ("group", "answer")  # what is in their rows is written inline
_WIDTH = 96
# These say what lies at one member. A like one in a later export must not take them.
_OF_ONE_PLACE = frozenset({"SupportedAt", "CutBack", "FloorWidth", "InFrame", "Composite"})
# Nor may a member or a frame that is added later be left out, or held, with those asked about.
_OF_THESE_ONLY = frozenset({"Skip", "Sway"})
# An answer on what a name means lapses when the model gives the member another.
_ASKED_OF = {"Grade": "material", "Profile": "profile"}
_SHORT = 3  # names: a selector with no more needs no bettering
_MOST_GROUPS = 4  # for one set of values; the rest go by GlobalId
# Revit ends a member's name with its element's number.
_NUMBERED = re.compile(r"(?<=\S:)\d{3,}$")


class Writer:
    """Writes the answers about one model."""

    def __init__(self, run: Run) -> None:
        self._elements = {member.element.entity_id: member.element for member in run.members}
        self._profile_names = run.profile_names
        self._chosen: dict[frozenset[int], list[Tables]] = {}
        self._index = cache(self._indexed)

    def fragment(self, option: Option, question: str = "") -> str:
        """It is marked with the `question`'s id, so that it shows as an answer however it gets
        into the config."""
        alike: dict[tuple[tuple[str, Any], ...], set[int]] = defaultdict(set)
        for key, values in option.design.items():
            alike[tuple(values.items())].add(key)
        groups = [
            {**selector, "design": dict(values)}
            for values in sorted(alike, key=str)
            for selector in self._selectors(frozenset(alike[values]), dict(values))
        ]
        groups += option.tables.get("group", ())
        mark = {"answer": question} if question else {}
        tables = {**option.tables, "group": groups}
        if question and not option.blanks and (wrote := _settings(option.tables)):
            tables["answer"] = [{"id": question, "wrote": wrote}]
        return "\n".join(_tables(tables, "", mark))

    def _selectors(self, wanted: frozenset[int], names: Collection[str]) -> list[Tables]:
        """Groups that together take these members, and no other element."""
        if not (_OF_ONE_PLACE.isdisjoint(names) and _OF_THESE_ONLY.isdisjoint(names)):
            selectors = list(self._by_global_id(wanted, wanted))
        else:
            if wanted not in self._chosen:
                self._chosen[wanted] = list(self._cover(wanted))
            selectors = self._chosen[wanted]
        asked = [key for name, key in _ASKED_OF.items() if name in names]
        return [self._pinned(selector, asked) for selector in selectors]

    def _pinned(self, selector: Tables, keys: Sequence[str]) -> Tables:
        """The selector, held to what its members have under `keys` today."""
        missing = [key for key in keys if key not in selector]
        taken = [self._elements[one] for one in self._taken(selector)] if missing else []
        said = {key: {self._read(key, one) or "" for one in taken} for key in missing}
        return selector | {key: _one_or_many(names) for key, names in said.items()}

    def _cover(self, wanted: frozenset[int]) -> Iterator[Tables]:
        left: set[int] = set(wanted)
        refused: list[Tables] = []
        for _turn in range(_MOST_GROUPS):
            offers: list[tuple[int, int, int, Tables, set[int]]] = []
            for selector, members in self._offers(wanted, left):
                if selector not in refused:
                    offers.append((len(members), -_size(selector), -len(offers), selector, members))
                    if members == left and _size(selector) <= _SHORT:
                        break
            if not offers:
                break
            *_rank, selector, members = max(offers)
            # A name may have wildcards in it, and a profile several names.
            if members <= (taken := self._taken(selector)) <= wanted:
                left -= taken
                yield selector
            else:
                refused.append(selector)
        if left:
            yield from self._by_global_id(left, wanted)

    def _offers(self, wanted: frozenset[int], left: set[int]) -> Iterator[tuple[Tables, set[int]]]:
        """Selectors that take only `wanted` members, each with those of `left` that it takes."""
        for keys in _KEYS if left else ():
            lists: dict[tuple[str, ...], dict[str, set[int]]] = defaultdict(dict)
            for values, members in self._index(keys).items():
                if members <= wanted and not members.isdisjoint(left):
                    lists[values[:-1]][values[-1]] = members & left
            for first, found in sorted(lists.items()):
                selector = dict(zip(keys, (*first, _one_or_many(found)), strict=True))
                yield selector, set().union(*found.values())

    def _by_global_id(self, left: Collection[int], wanted: frozenset[int]) -> Iterator[Tables]:
        """Some exporters repeat GlobalIds: the name and class then tell the members apart."""
        others = {
            global_id
            for key, element in self._elements.items()
            if key not in wanted
            for global_id in element.global_ids
        }
        lists: dict[tuple[tuple[str, str], ...], set[str]] = defaultdict(set)
        for element in (self._elements[key] for key in left):
            names = {"class": element.ifc_class, "name": element.name, "mark": element.mark}
            more = names.items() if element.global_id in others else ()
            lists[tuple((key, name) for key, name in more if name)].add(element.global_id)
        for keys, ids in sorted(lists.items()):
            yield {**dict(keys), "global_id": _one_or_many(ids)}

    def _taken(self, selector: Tables) -> set[int]:
        keys = selectors_of(msgspec.convert(selector, Group), self._profile_names)
        return {key for key, one in self._elements.items() if all(k.takes(one) for k in keys)}

    def _indexed(self, keys: tuple[str, ...]) -> dict[tuple[str, ...], set[int]]:
        """The members by what they have under these keys."""
        index = defaultdict(set)
        for entity_id, element in self._elements.items():
            values = tuple(text for key in keys if (text := self._read(key, element)) is not None)
            if len(values) == len(keys):
                index[values].add(entity_id)
        return index

    def _read(self, key: str, element: Element) -> str | None:
        match key:
            case "material":
                return element.materials[0].name if element.materials else ""
            case "profile":
                return next(iter(self._profile_names(element)), None)
            case "name":
                return _NUMBERED.sub("*", element.name) if element.name else None
            case "class":
                return element.ifc_class
        return (element.storey if key == "storey" else element.mark) or None


def _tables(table: Tables, name: str, mark: Tables, row: bool = False) -> Iterator[str]:
    """A table's text, then those inside it. An idle header could clash with another."""
    inner = {key: value for key, value in table.items() if _is_table(value) and name not in _FLAT}
    own = {**(mark if name in ("group", "analysis.floor") else {}), **table}
    if lines := [_line(key, value) for key, value in own.items() if key not in inner]:
        yield "".join((f"[[{name}]]\n" if row else f"[{name}]\n", *lines))
    for key, value in inner.items():
        for one in value if isinstance(value, list) else [value]:
            yield from _tables(one, f"{name}.{key}".lstrip("."), mark, isinstance(value, list))


def _settings(tables: Tables) -> Tables:
    """All but the groups and floors, which carry their own mark."""
    analysis = {key: value for key, value in tables.get("analysis", {}).items() if key != "floor"}
    return {
        k: value for k, value in (tables | {"analysis": analysis}).items() if value and k != "group"
    }


def _is_table(value: Any) -> bool:
    rows = value if isinstance(value, list) else [value]
    return all(isinstance(row, dict) for row in rows)


def _line(key: str, value: Any) -> str:
    line = document({key: value}) if isinstance(value, str) else f"{key} = {written(value)}\n"
    if len(line) <= _WIDTH or not isinstance(value, list):
        return line
    items = [f"{written(item)}," for item in value]
    each = max(1, _WIDTH // (max(map(len, items)) + 1))
    rows = (" ".join(items[at : at + each]) for at in range(0, len(items), each))
    return "".join((f"{key} = [\n", *(f"  {row}\n" for row in rows), "]\n"))


def _one_or_many(names: Collection[str]) -> str | list[str]:
    return sorted(names) if len(names) > 1 else next(iter(names))


def _size(selector: Tables) -> int:
    return sum(len(names) if isinstance(names, list) else 1 for names in selector.values())
