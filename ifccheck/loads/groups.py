"""The config's `[[group]]` tables: values for members chosen by what they are."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from pathlib import PurePath

from msgspec import Struct

from ifccheck.base.errors import InputError
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import Group, Patterns, RawValue
from ifccheck.fields.sets import Kind
from ifccheck.fields.spelling import designation, matcher
from ifccheck.loads.parts import Part
from ifccheck.loads.sets import field_in_set, with_cure
from ifccheck.loads.values import ValueReader, as_text, is_blank
from ifccheck.model.element import Element

ProfileNames = Callable[[Element], Collection[str]]
_Test = Callable[[Element], bool]


class _Group(Struct):
    label: str
    tests: list[_Test]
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
                self._groups.append(_Group(label, _tests(group, profile_names), parts))
            except ValueError as error:
                raise InputError(f"{config.path}, {label}: {error}") from None

    def parts(self, element: Element) -> list[Part]:
        """What the groups give to `element`, the last group first."""
        parts = []
        for group in reversed(self._groups):
            if all(test(element) for test in group.tests):
                group.used = True
                parts += group.parts
        return parts

    def warnings(self) -> list[str]:
        return [
            _("{label} of the config matches no member", label=group.label)
            for group in self._groups
            if not group.used
        ]


def property_reader(path: str) -> Callable[[Element], list[str]]:
    """What elements hold at "Set.Property", as text. Either name may contain a dot."""
    folded = path.casefold()
    splits = [(folded[:at], folded[at + 1 :]) for at, sign in enumerate(folded) if sign == "."]
    if not splits:
        raise ValueError(_("'{path}' must be written as Set.Property, in quotes", path=path))

    def texts(element: Element) -> list[str]:
        for set_name, name in splits:
            found = element.sets.get(set_name)
            if found and (item := found.properties.get(name)) and item.value is not None:
                return _texts(item.value)
        return []

    return texts


def _texts(value: RawValue) -> list[str]:
    return [as_text(item) for item in (value if isinstance(value, tuple) else (value,))]


def _tests(group: Group, profile_names: ProfileNames) -> list[_Test]:
    selectors: list[tuple[Patterns | None, Callable[[Element], Collection[str | None]]]] = [
        (group.ifc_class, lambda it: (it.ifc_class, it.ifc_class.removesuffix("StandardCase"))),
        (group.storey, lambda it: (it.storey,)),
        (group.name, lambda it: (it.name,)),
        (group.mark, lambda it: (it.mark,)),
        *(
            (tuple(_texts(wanted)), property_reader(path))
            for path, wanted in group.property.items()
        ),
    ]
    tests = [_any_fits(patterns, names) for patterns, names in selectors if patterns is not None]
    if group.global_id is not None:
        ids = frozenset(_texts(group.global_id))
        tests.append(lambda element: element.global_id in ids)
    if group.profile is not None:
        tests.append(
            _any_fits(
                tuple(map(designation, _texts(group.profile))),
                lambda element: list(map(designation, profile_names(element))),
            )
        )
    return tests


def _any_fits(patterns: Patterns, names: Callable[[Element], Collection[str | None]]) -> _Test:
    fits = cache(matcher(patterns))
    return lambda element: any(map(fits, names(element)))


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
