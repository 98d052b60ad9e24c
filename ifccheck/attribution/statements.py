"""What kind of input a property set holds, on whatever object it is."""

from collections.abc import Collection, Mapping
from functools import cache

from ifccheck.config import Config
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import find_field, find_set, nearest_set
from ifccheck.fields.sets import Kind
from ifccheck.loads.maps import Maps
from ifccheck.loads.parts import Part
from ifccheck.loads.revit import mended_sets
from ifccheck.loads.sets import SetReader
from ifccheck.loads.values import ValueReader
from ifccheck.model.element import PropertySet


class Statements:
    """Reads our sets, those that misspell them and those that the config maps."""

    def __init__(self, config: Config) -> None:
        self._units = config.units
        values = ValueReader(config.units)
        self._maps = Maps(config, values)
        self._reader = SetReader(values, self._maps.takes)
        self.may_be_input = cache(self._may_be_input)
        self._parts = cache(self._read)
        given = [name for group in config.group for name in group.design]
        given += [entry.to.rpartition(".")[2] for entry in config.map]
        # The properties that a group or a map may give to any member.
        self.in_config = {found[1].name for name in given if (found := find_field(name))}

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

    def _may_be_input(self, name: str) -> bool:
        return bool(find_set(name) or self._maps.takes(name) or nearest_set(name))

    def _read(self, found: PropertySet) -> list[Part]:
        if not self.may_be_input(found.name):
            return []
        sets = mended_sets({found.name.casefold(): found}, self._units, self._maps.takes)
        parts = self._reader.parts(sets) + self._maps.parts(sets)
        return [part for part in parts if part.reasons or part.values.keys() - {"Action"}]
