"""The config's `[[group]]` tables: values for members chosen by what they are."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import PurePath

from msgspec import Struct

from ifccheck.base.errors import InputError
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import Group, RawValue
from ifccheck.fields.sets import Kind
from ifccheck.fields.spelling import designation, matcher, near_matcher, plain, some
from ifccheck.loads.parts import Part
from ifccheck.loads.sets import field_in_set, with_cure
from ifccheck.loads.values import ValueReader, as_text, is_blank
from ifccheck.model.element import Element
from ifccheck.model.ledger import UnusedInput

ProfileNames = Callable[[Element], Collection[str]]
_Names = Callable[[Element], Collection[str | None]]


class _Selector(Struct, frozen=True):
    """One key of a group: it takes the elements any of whose `names` `fits` one of `patterns`."""

    key: str
    patterns: tuple[str, ...]
    names: _Names
    fits: Callable[[str | None], bool]

    def takes(self, element: Element) -> bool:
        return any(map(self.fits, self.names(element)))


class _Group(Struct):
    label: str
    selectors: list[_Selector]
    parts: list[Part]
    used: bool = False


class Groups:
    """Every group of a config. Raises InputError for one whose values cannot be used."""

    def __init__(self, config: Config, values: ValueReader, profile_names: ProfileNames) -> None:
        self._groups = []
        for place, group in enumerate(config.group, 1):
            label = f"[[group]] {place}"
            try:
                parts = _parts(group, f"{PurePath(config.path).name}, {label}", values)
                self._groups.append(_Group(label, _selectors(group, profile_names), parts))
            except ValueError as error:
                raise InputError(f"{config.path}, {label}: {error}") from None

    def parts(self, element: Element) -> list[Part]:
        """What the groups give to `element`, the last group first."""
        parts = []
        for group in reversed(self._groups):
            if all(selector.takes(element) for selector in group.selectors):
                group.used = True
                parts += group.parts
        return parts

    def unused(self, elements: Sequence[Element]) -> Iterator[UnusedInput]:
        """The groups that match no member, and the names in any group that no member has."""
        for group in self._groups:
            skips = all(part.values.keys() <= {"Skip"} for part in group.parts)
            said = _("{label} of the config matches no member", label=group.label)
            slips = [
                slip for selector in group.selectors for slip in _slips(group, selector, elements)
            ]
            for key, pattern, meant in slips:
                if group.used:
                    said = _(
                        "{label} of the config: no member has the {key} '{pattern}'",
                        label=group.label,
                        key=key,
                        pattern=pattern,
                    )
                hint = _(". Is {name} meant?", name=some(meant.values())) if meant else ""
                yield UnusedInput(group.label, said + hint, tuple(meant), unsafe=not skips)
            if not (group.used or slips):
                yield UnusedInput(group.label, said, unsafe=not skips)


def _slips(
    group: _Group, selector: _Selector, elements: Sequence[Element]
) -> Iterator[tuple[str, str, dict[int, str]]]:
    """Each pattern that fits no name in the model, with the members that it may be meant for."""
    if group.used and len(selector.patterns) == 1:
        return
    known = {name for element in elements for name in selector.names(element) if name}
    exact = {plain(name) for name in known}
    others = [other for other in group.selectors if other is not selector]
    for pattern in selector.patterns:
        if selector.key == "global_id":
            found = pattern in known
        else:
            found = plain(pattern) in exact or any(map(matcher(pattern), known))
        if found:
            continue
        near = set(filter(near_matcher(pattern), known))
        # A model has few storeys, and loads for one that it lacks may be meant for any.
        if not near and selector.key == "storey" and any(p.kind != "design" for p in group.parts):
            near = {name for name in known if not selector.fits(name)}
        meant = {
            element.entity_id: name
            for element in (elements if near else ())
            for name in selector.names(element)
            if name and name in near and not selector.takes(element)
            if all(other.takes(element) for other in others)
        }
        yield selector.key, pattern, meant


def property_reader(path: str) -> Callable[[Element], list[str]]:
    """What elements hold at "Set.Property", as text. Either name may contain a dot."""
    folded = path.casefold()
    splits = [(folded[:at], folded[at + 1 :]) for at, sign in enumerate(folded) if sign == "."]
    if not splits:
        raise ValueError(_("'{path}' must be written as Set.Property, in quotes", path=path))

    def texts(element: Element) -> list[str]:
        for sets in (element.sets, *(relative.sets for relative in element.relatives)):
            for set_name, name in splits:
                found = sets.get(set_name)
                if found and (item := found.properties.get(name)) and item.value is not None:
                    return _texts(item.value)
        return []

    return texts


def _texts(value: RawValue) -> list[str]:
    return [as_text(item) for item in (value if isinstance(value, tuple) else (value,))]


def _selectors(group: Group, profile_names: ProfileNames) -> list[_Selector]:
    profiles = None if group.profile is None else tuple(map(designation, _texts(group.profile)))
    keys: list[tuple[str, RawValue | None, _Names]] = [
        (
            "class",
            group.ifc_class,
            lambda it: (it.ifc_class, it.ifc_class.removesuffix("StandardCase")),
        ),
        ("storey", group.storey, lambda it: (it.storey,)),
        ("name", group.name, lambda it: (it.name,)),
        ("mark", group.mark, lambda it: (it.mark,)),
        *((path, wanted, property_reader(path)) for path, wanted in group.property.items()),
        ("global_id", group.global_id, lambda it: it.global_ids),
        ("profile", profiles, lambda it: list(map(designation, profile_names(it)))),
    ]
    selectors = []
    for key, wanted, names in keys:
        if wanted is not None:
            patterns = tuple(_texts(wanted))
            fits = (
                frozenset(patterns).__contains__ if key == "global_id" else cache(matcher(patterns))
            )
            selectors.append(_Selector(key, patterns, names, fits))
    return selectors


def _parts(group: Group, source: str, values: ValueReader) -> list[Part]:
    sets: list[tuple[Kind, str, Mapping[str, RawValue]]] = [
        ("design", "", group.design),
        ("forces", "", {k: v for k, v in group.forces.items() if not isinstance(v, dict)}),
        *(("forces", name, v) for name, v in group.forces.items() if isinstance(v, dict)),
        *(("load", case, table) for case, table in group.loads.items()),
    ]
    parts = [_part(Part(kind, name, source), table, values) for kind, name, table in sets if table]
    if not parts:
        raise ValueError(_("it gives nothing: add design, forces or loads"))
    return parts


def _part(part: Part, table: Mapping[str, RawValue], values: ValueReader) -> Part:
    for name, raw in table.items():
        field = field_in_set(part.kind, name)
        try:
            if isinstance(field, str):
                raise ValueError(field)
            if is_blank(raw):
                continue
            part.put(field.name, values.read(field, raw, part.assumptions))
        except ValueError as error:
            raise ValueError(f"{name}: {with_cure(error)}") from None
        part.sources[field.name] = part.source
    return part
