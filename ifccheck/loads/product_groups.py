"""The loads that a `[[group]]` gives to the slabs, plates and other products that it names."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.config import Config
from ifccheck.config.inputs import Group
from ifccheck.fields.sets import SET_NAMES
from ifccheck.fields.spelling import matcher
from ifccheck.loads.selectors import Selector, selectors_of
from ifccheck.model.element import Element, Property, PropertySet

_NAMING = ("class", "name", "mark", "global_id")
_LABEL = "[[group]] "


class LoadGroup(Struct, frozen=True):
    """A group that has loads, each case as the set that says the same."""

    label: str
    selectors: Sequence[Selector]
    sets: dict[str, PropertySet]

    def takes(self, element: Element) -> bool:
        return all(selector.takes(element) for selector in self.selectors)

    def naming(self, members: Sequence[Element]) -> list[Selector]:
        """Its keys that name something, with just the patterns that fit none of the members."""
        found = []
        for selector in self.selectors:
            if selector.key in _NAMING:
                known = {name for member in members for name in selector.names(member)}
                spare = tuple(it for it in selector.patterns if not any(map(matcher(it), known)))
                found += [replace(selector, patterns=spare, fits=matcher(spare))] if spare else []
        return found


def load_groups(config: Config) -> Iterator[LoadGroup]:
    """The last group first, as for members. A faulty one is refused when the members are read."""
    for place, group in reversed(list(enumerate(config.group, 1))):
        if group.loads and group.profile is None:
            with suppress(ValueError):
                label = f"{_LABEL}{place}"
                yield LoadGroup(label, selectors_of(group, lambda _it: ()), _sets(label, group))


def group_of(key: str) -> str | None:
    """The label of the group that gave a product the set which it has under this key."""
    return key.partition(":")[0] if key.startswith(_LABEL) else None


def _sets(label: str, group: Group) -> dict[str, PropertySet]:
    return {
        f"{label}:{case}": PropertySet(
            f"{SET_NAMES['load']}_{case}",
            {name.casefold(): Property(name, value) for name, value in values.items()},
        )
        for case, values in group.loads.items()
    }
