"""Reading our own property sets."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.fields.field import Field
from ifccheck.fields.lookup import (
    find_field,
    find_set,
    misspells_field,
    nearest_field,
    nearest_set,
    resembles_input,
)
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.quantities import AmbiguousNumber
from ifccheck.fields.sets import FORCE_SLOTS, SET_NAMES, Kind
from ifccheck.loads.parts import Part
from ifccheck.loads.values import Scaling, ValueReader, is_blank
from ifccheck.model.element import Property, PropertySet, Relative
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.reason import Reason

_FORCE_KEYS = frozenset(name.casefold() for name in FORCE_SLOTS)
_REMEMBERED = 256  # sets; most belong to one member, and keeping them all only costs memory


def has_value(found: Property) -> bool:
    return bool(found.problem) or type(found.value) is float or not is_blank(found.value)


def field_in_set(kind: Kind, name: str) -> Field | str:
    """The property of this name in a set of this kind, or what is wrong with the name."""
    if found := find_field(name):
        its_kind, field = found
        if its_kind == kind:
            return field
        return _("this property belongs in {set}", set=SET_NAMES[its_kind])
    return _(
        "no such property; the nearest is {nearest}", nearest=field_label(nearest_field(name, kind))
    )


def unknown_property(name: str) -> str:
    """What to say of a name in the config that is no property of any set."""
    return _(
        "{name} is not one of our properties; the nearest is {nearest}",
        name=name,
        nearest=field_label(nearest_field(name)),
    )


def with_cure(error: ValueError) -> ValueError | str:
    """`error`, and the config line that settles it if it is an ambiguous number."""
    if not isinstance(error, AmbiguousNumber):
        return error
    return _('{problem}, or set decimal = "," or "." under [units] in the config', problem=error)


class SetReader:
    """Reads elements' sets, and remembers those that members share."""

    def __init__(
        self,
        values: ValueReader,
        mapped: Callable[[str], bool],
        renamed: Callable[[str, str], bool] | None = None,
    ) -> None:
        """`mapped` and `renamed` tell the sets and properties that the config reads, whose names
        are then no slip."""
        self._renamed = renamed
        self._values = values
        self._mapped = mapped
        self._roles: dict[str, tuple[Kind, str] | str | None] = {}
        self._parts: dict[PropertySet, Part] = {}
        self._field = cache(field_in_set)
        self._scalings: dict[tuple[object, ...], Scaling | None] = {}
        self._source = cache(_source)

    def parts(self, sets: Mapping[str, PropertySet]) -> list[Part]:
        """A part for each of our sets, and one with a reason for each set that misspells ours."""
        if len(self._parts) > _REMEMBERED:
            self._parts.clear()
        parts = []
        for found in sets.values():
            if found.name not in self._roles:
                meant = None if self._mapped(found.name) else _meant(found.name)
                self._roles[found.name] = find_set(found.name) or meant
            if role := self._roles[found.name]:
                part = self._parts.get(found)
                if part is None:
                    part = self._parts[found] = (
                        _misspelt(found, role)
                        if isinstance(role, str)
                        else self.read(*role, found.name, found.properties.values())
                    )
                parts.append(part)
            elif not _FORCE_KEYS.isdisjoint(found.properties) and not self._mapped(found.name):
                parts.append(_foreign(found))
        return parts

    def read(self, kind: Kind, name: str, set_name: str, properties: Iterable[Property]) -> Part:
        """Properties read as those of our set of this `kind`."""
        part = Part(kind, name, "", rank="own")
        inherited = False
        for found in properties:
            taken = self._take_plain(part, found) or self._take(part, set_name, found)
            if taken:
                inherited |= found.inherited
                if found.overrules:
                    part.assumptions += _over_type(set_name, found, found.overrules)
                if kind == "design":
                    part.sources[taken] = self._source(set_name, found.name, found.inherited)
        part.source = self._source(set_name, "", inherited)
        return part

    def _take_plain(self, part: Part, found: Property) -> str | None:
        """The quick way with an ordinary positive number, which nearly every property is."""
        if type(found.value) is not float or found.problem:
            return None
        key = part.kind, found.name, found.measure, found.dimension, found.factor
        try:
            scaling = self._scalings[key]
        except KeyError:
            field = self._field(part.kind, found.name)
            scaling = None if isinstance(field, str) else self._values.scaling(field, found)
            self._scalings[key] = scaling
        if scaling is None or scaling.name in part.values:
            return None
        value = found.value * scaling.factor
        if not scaling.least < value < scaling.most:
            return None
        part.values[scaling.name] = value
        part.assumptions += scaling.assumptions
        return scaling.name

    def _take(self, part: Part, set_name: str, found: Property) -> str | None:
        """Add a property's value and return its right name, or else add the reason."""
        if not has_value(found):
            return None
        field = self._field(part.kind, found.name)
        if isinstance(field, str) and self._renamed and self._renamed(set_name, found.name):
            return None
        try:
            if isinstance(field, str):
                raise ValueError(field)
            part.put(field.name, self._values.read_property(field, found, part.assumptions))
        except ValueError as error:
            part.refuse(
                f"{set_name}.{found.name}", with_cure(error), unknown=isinstance(field, str)
            )
            return None
        return field.name


def of_relative(part: Part, relative: Relative) -> Part:
    """A part of a relative's, with the relative named in all that it says."""

    def there(place: str) -> str:
        return _("{place}, on {relative}", place=place, relative=relative.label)

    def told(entry: UnusedInput) -> UnusedInput:
        return replace(
            entry, source=there(entry.source), message=f"{relative.label}: {entry.message}"
        )

    said = _("{place} is taken as this member's.", place=there(part.source))
    return replace(
        part,
        source=there(part.source),
        sources={name: there(source) for name, source in part.sources.items()},
        reasons=[Reason(each.code, f"{relative.label}: {each.message}") for each in part.reasons],
        assumptions=[said, *part.assumptions] if part.values else [],
        unused=tuple(map(told, part.unused)),
        refused=tuple(map(told, part.refused)),
        rank=relative.kind if part.rank == "own" else part.rank,
    )


def _over_type(set_name: str, own: Property, hidden: Property) -> list[str]:
    if not has_value(hidden) or (own.value, own.factor) == (hidden.value, hidden.factor):
        return []
    return [_("{place} of the type is overruled by the element's.", place=f"{set_name}.{own.name}")]


def _source(set_name: str, name: str, inherited: bool) -> str:
    place = f"{set_name}.{name}" if name else set_name
    return _("{place}, from the type", place=place) if inherited else place


def looks_like_input(name: str) -> bool:
    """Whether a property of someone else's set may have been meant for us."""
    return bool(find_field(name)) or resembles_input(name) or misspells_field(name)


def _meant(name: str) -> str | None:
    """Which of our sets this one may be. One that has lost its name could be any."""
    return nearest_set(name) if name else ", ".join(SET_NAMES.values())


def _foreign(found: PropertySet) -> Part:
    """Our design forces have names that nothing else has, so another set with them means them."""
    named = [item for key, item in found.properties.items() if key in _FORCE_KEYS]
    names = ", ".join(item.name for item in named if has_value(item) and item.value)
    message = _(
        "{set} has {names}, and is none of our sets. Rename it, or read it with a [[map]].",
        set=found.name,
        names=names,
    )
    unused = (UnusedInput(found.name, message),) if names else ()
    return Part("forces", found.name, found.name, unused=unused, rank="foreign")


def _misspelt(found: PropertySet, meant: str) -> Part:
    part = Part("design", "", found.name)
    if any(has_value(each) and looks_like_input(each.name) for each in found.properties.values()):
        if found.name:
            problem = _("no such set; the nearest is {nearest}", nearest=meant)
            part.refuse(found.name, problem, unknown=True)
        else:
            message = _("A set with no name holds inputs. Name it one of {names}.", names=meant)
            part.reasons.append(Reason("bad_value", message))
            part.unused = (UnusedInput(_("A set with no name"), message),)
    elif any(map(has_value, found.properties.values())):
        message = _(
            "{set} was not used: it is none of our sets, and has none of our properties.",
            set=found.name,
        )
        part.unused = (UnusedInput(found.name, message, unsafe=False),) if found.name else ()
    return part
