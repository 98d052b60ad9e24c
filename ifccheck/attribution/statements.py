"""What kind of input a property set holds, on whatever object it is."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache

from ifccheck.config import Config
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import find_field, find_set, nearest_set
from ifccheck.fields.sets import Kind
from ifccheck.loads.maps import Maps
from ifccheck.loads.parts import Part
from ifccheck.loads.revit import adopted_sets, mended_sets
from ifccheck.loads.revit.parameters import PREFIX, parameter_of
from ifccheck.loads.sets import SetReader, has_value
from ifccheck.loads.values import ValueReader
from ifccheck.model.element import Property, PropertySet


class Statements:
    """Reads our sets, those that misspell them and those that the config maps."""

    def __init__(self, config: Config, parameters: bool = False) -> None:
        """`parameters` says that some of Revit's own sets have our shared parameters."""
        self._units, self.has_parameters = config.units, parameters
        values = ValueReader(config.units)
        self._maps = Maps(config, values)
        self._reader = SetReader(values, self._maps.takes)
        self.may_be_input = cache(self._may_be_input)
        self._parts = cache(self._read)
        given = [name for group in config.group for name in group.design]
        given += [entry.to.rpartition(".")[2] for entry in config.map]
        # The properties that a group or a map may give to any member.
        self.in_config = {found[1].name for name in given if (found := find_field(name))}

    def adopted(self, sets: Mapping[str, PropertySet]) -> Mapping[str, PropertySet]:
        """The sets, with the shared parameters that Revit's own have put into ours."""
        return adopted_sets(sets, self._units, self._maps.takes) if self.has_parameters else sets

    def unknown_parameters(self, sets: Mapping[str, PropertySet]) -> Iterator[tuple[str, Property]]:
        """The properties that start as our parameters do and are not read, each with its set."""
        for found in sets.values():
            for key, one in () if find_set(found.name) else found.properties.items():
                if key.startswith(PREFIX) and has_value(one) and not self._is_read(found.name, one):
                    yield found.name, one

    def inputs(self, sets: Mapping[str, PropertySet]) -> dict[str, PropertySet]:
        """Those of `sets` that state something, be it usable or not."""
        return {key: found for key, found in sets.items() if self._parts(found)}

    def kinds(self, found: PropertySet) -> set[Kind]:
        """A set that misspells one of ours is of the kind that it was meant to be."""
        meant = find_set(nearest_set(found.name) or "")
        return {meant[0] if meant and not p.values else p.kind for p in self._parts(found)}

    def names(self, found: PropertySet) -> set[str]:
        """The properties that a set gives, by our names for them."""
        return {name for part in self._parts(found) for name in part.values}

    def design(self, sets: Mapping[str, PropertySet]) -> dict[str, Value]:
        """The design values that some sets give."""
        parts = (part for found in sets.values() for part in self._parts(found))
        return {k: v for part in parts if part.kind == "design" for k, v in part.values.items()}

    def in_our_sets(self, sets: Mapping[str, PropertySet]) -> dict[str, Value]:
        """Those of the design values that need no map."""
        return self.design({key: found for key, found in sets.items() if find_set(found.name)})

    def without(
        self, sets: Mapping[str, PropertySet], names: Collection[str]
    ) -> dict[str, PropertySet]:
        """The sets less some of our properties, under whatever names they give them."""

        def kept(found: PropertySet) -> PropertySet:
            if self.names(found).isdisjoint(names):
                return found
            properties = {
                key: one
                for key, one in found.properties.items()
                if self.names(PropertySet(found.name, {key: one})).isdisjoint(names)
            }
            return PropertySet(found.name, properties)

        return {key: kept(found) for key, found in sets.items()}

    def _is_read(self, set_name: str, parameter: Property) -> bool:
        """In a set that the config maps, only what a map names is read."""
        if not self._maps.takes(set_name):
            return parameter_of(parameter.name) is not None
        alone = PropertySet(set_name, {parameter.name.casefold(): parameter})
        return bool(self._read(alone))

    def _may_be_input(self, name: str) -> bool:
        return bool(find_set(name) or self._maps.takes(name) or nearest_set(name))

    def _read(self, found: PropertySet) -> list[Part]:
        if not self.may_be_input(found.name):
            return []
        sets = mended_sets({found.name.casefold(): found}, self._units, self._maps.takes)
        parts = self._reader.parts(sets) + self._maps.parts(sets)
        return [part for part in parts if part.reasons or part.values.keys() - {"Action"}]
