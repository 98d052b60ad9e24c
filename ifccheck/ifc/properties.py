"""Property sets and quantities, copied into plain objects."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from ifcopenshell import entity_instance
from msgspec.structs import replace

from ifccheck.base import limits
from ifccheck.base.messages import _
from ifccheck.ifc.entity import Entity, entities, is_a, text
from ifccheck.ifc.opening import Source
from ifccheck.ifc.units import MEASURES
from ifccheck.model.element import Property, PropertySet

RESULT_SET = "NBR8800_Check"
_RESULT_KEY = RESULT_SET.casefold()

_RATIOS = frozenset({"IfcRatioMeasure", "IfcPositiveRatioMeasure", "IfcNormalisedRatioMeasure"})
_BARE = frozenset(
    {None, "IfcReal", "IfcInteger", "IfcPositiveInteger", "IfcNumericMeasure", "IfcCountMeasure"}
)
_QUANTITIES = {
    "IfcQuantityLength": "IfcLengthMeasure",
    "IfcQuantityArea": "IfcAreaMeasure",
    "IfcQuantityVolume": "IfcVolumeMeasure",
    "IfcQuantityWeight": "IfcMassMeasure",
    "IfcQuantityTime": "IfcTimeMeasure",
    "IfcQuantityCount": None,
    "IfcQuantityNumber": None,
}
# The attribute that lists the properties of each kind of set, and of each complex property.
_SET_CONTENTS = {"IfcPropertySet": 4, "IfcElementQuantity": 5}
_COMPLEX_CONTENTS = {"IfcComplexProperty": 3, "IfcPhysicalComplexQuantity": 2}

Sets = Mapping[str, PropertySet]
Keyed = tuple[str, Property]  # a property after its case-folded name


class WrongEntityError(ValueError):
    """An entity does not belong where it is referred to, or its own values do not."""

    def __init__(self, entity: Entity) -> None:
        super().__init__(
            _(
                "#{id} ({ifc_class}) is not what belongs in its place",
                id=entity.id(),
                ifc_class=entity.is_a(),
            )
        )


class PropertyReader:
    """Reads each set, and each property that sets share, once."""

    def __init__(self, source: Source) -> None:
        self._file, self._units, self._faults = source.file, source.units, source.faults
        self._usual = source.usual
        self._sets: dict[int, tuple[str, PropertySet] | None] = {}
        self._properties: dict[int, Keyed] = {}
        self._names: dict[str, tuple[str, str]] = {}

    def sets(self, definitions: Iterable[int]) -> dict[str, PropertySet]:
        """The sets with these ids by case-folded name, those of one name merged; no results."""
        sets: dict[str, PropertySet] = {}
        for entity_id in definitions:
            if entity_id not in self._sets:
                self._sets[entity_id] = self._set(entity_id)
            if found := self._sets[entity_id]:
                key, new = found
                sets[key] = _merged(sets[key], new) if key in sets else new
        return sets

    def name(self, definition: int) -> str:
        """The name of the set with this id, without reading the set."""
        if usual := self._usual.sets.get(definition):
            return usual[0].strip()
        entity = self._file.by_id(definition)
        return self._name(entity.get_argument(2))[0] if entity.is_a("IfcRoot") else ""

    def properties(self, listed: Iterable[Entity]) -> dict[str, Property]:
        """The properties by case-folded name, those inside complex ones among them."""
        properties: dict[str, Property] = {}
        self._collect(listed, properties, set(), 0)
        return properties

    def _set(self, entity_id: int) -> tuple[str, PropertySet] | None:
        usual = self._usual.sets.get(entity_id)
        if usual is None:
            return self._parsed_set(self._file.by_id(entity_id))
        name, key = self._name(usual[0])
        if key == _RESULT_KEY:
            return None
        known = self._properties
        properties: dict[str, Property] = {}
        for listed in usual[1]:
            if found := known.get(listed) or self._varied(listed):
                own, new = found
                properties[own] = _agreed(properties[own], new) if own in properties else new
            else:
                self._collect((self._file.by_id(listed),), properties, set(), 0)
        return key, PropertySet(name, properties)

    def _varied(self, entity_id: int) -> Keyed | None:
        """A property that differs only in value from one that the parser has."""
        varied = self._usual.values.get(entity_id)
        if varied is None:
            return None
        like, value = varied
        if like not in self._properties:
            self.properties((self._file.by_id(like),))
        key, model = self._properties[like]
        found = self._properties[entity_id] = key, replace(model, value=value)
        return found

    def _parsed_set(self, definition: Entity) -> tuple[str, PropertySet] | None:
        contents = _SET_CONTENTS.get(definition.is_a())
        if contents is None:
            if definition.is_a("IfcPropertyDefinition"):
                return None
            raise WrongEntityError(definition)
        written, listed = definition.get_argument(2), definition.get_argument(contents)
        name, key = self._name(written)
        if key == _RESULT_KEY:
            return None
        if not isinstance(written, str | None) or not (entities(listed) or listed in (None, ())):
            raise WrongEntityError(definition)
        return key, PropertySet(name, self.properties(entities(listed)))

    def _name(self, written: Any) -> tuple[str, str]:
        if type(written) is not str:
            return "", ""
        names = self._names.get(written)
        if names is None:
            names = self._names[written] = (written.strip(), written.strip().casefold())
        return names

    def _collect(
        self, listed: Iterable[Entity], into: dict[str, Property], opened: set[int], depth: int
    ) -> None:
        known = self._properties
        for entity in listed:
            entity_id = entity.id()
            found = known.get(entity_id)
            if found is None:
                ifc_class = entity.is_a()
                if ifc_class in _COMPLEX_CONTENTS:
                    if depth > limits.NESTING or entity_id in self._faults:
                        raise WrongEntityError(entity)
                    if entity_id not in opened:
                        opened.add(entity_id)
                        inner = entities(entity.get_argument(_COMPLEX_CONTENTS[ifc_class]))
                        self._collect(inner, into, opened, depth + 1)
                    continue
                found = known[entity_id] = self._property(entity, entity_id, ifc_class)
            key, new = found
            into[key] = _agreed(into[key], new) if key in into else new

    def _property(self, entity: Entity, entity_id: int, ifc_class: str) -> Keyed:
        get = entity.get_argument
        if ifc_class == "IfcPropertySingleValue":
            name, key = self._name(get(0))
            found = self._single(name, get(2), get(3))
        elif ifc_class in _QUANTITIES:
            name, key = self._name(get(0))
            found = self._typed(name, get(3), _QUANTITIES[ifc_class], get(2))
        elif entity.is_a("IfcProperty"):
            name, key = self._name(get(0))
            found = self._several(name, entity, ifc_class)
        else:
            raise WrongEntityError(entity)
        if not name and not isinstance(get(0), str | None):
            raise WrongEntityError(entity)
        if entity_id in self._faults:
            found = replace(found, problem=self._faults[entity_id])
        return key, found

    def _single(self, name: str, value: Any, unit: Entity | None) -> Property:
        if type(value) is not entity_instance:
            return self._typed(name, value, None, unit)
        if value.id():
            return _not_a_value(name)
        inner = value.get_argument(0)
        if type(inner) is str:
            unknown = inner == "UNKNOWN" and value.is_a() == "IfcLogical"
            return Property(name, None if unknown else inner)
        if inner is None:
            return _not_a_value(name)
        return self._typed(name, inner, value.is_a(), unit)

    def _typed(self, name: str, value: Any, measure: str | None, unit: Entity | None) -> Property:
        kind = type(value)
        if kind is not float and kind is not int:
            if value is None or kind is str or kind is bool:
                return Property(name, value)
            return _not_a_value(name)
        if not math.isfinite(value):
            return Property(name, None, problem=_("it is not a finite number"))
        value = float(value)
        if unit is not None:
            return self._with_own_unit(name, value, measure, unit)
        if measure in _BARE:
            return Property(name, value)
        if measure in MEASURES:
            factor = self._units.factor(measure)
            problem = None
            if factor is None and self._units.unusable(measure):
                problem = _("the project's unit for it is damaged or declared in two ways")
            return Property(name, value, measure, MEASURES[measure][1], factor, problem)
        if measure in _RATIOS:
            return Property(name, value, measure, "ratio", 1.0)
        return Property(name, value, measure)

    def _with_own_unit(
        self, name: str, value: float, measure: str | None, unit: Entity
    ) -> Property:
        if measure in MEASURES:
            dimension = MEASURES[measure][1]
        elif measure in _BARE and (stated := self._units.dimension(unit)):
            dimension = stated
            measure = next(key for key, kind in MEASURES.items() if kind[1] == stated)
        elif measure in _RATIOS or measure in _BARE:
            return Property(name, value, problem=_("its own unit is not one that it can have"))
        else:
            return Property(name, value, measure)
        factor = self._units.own_factor(unit, dimension)
        problem = None if factor else _("its own unit is not one that it can have")
        return Property(name, value, measure, dimension, factor, problem)

    def _several(self, name: str, entity: Entity, ifc_class: str) -> Property:
        get = entity.get_argument
        if ifc_class == "IfcPropertyListValue":
            return self._listed(name, get(2), get(3))
        if ifc_class == "IfcPropertyEnumeratedValue":
            unit = get(3).Unit if is_a(get(3), "IfcPropertyEnumeration") else None
            return self._listed(name, get(2), unit)
        if ifc_class == "IfcPropertyBoundedValue":
            if len(entity) > 5 and get(5) is not None:
                return self._single(name, get(5), get(4))
            bounds = self._listed(name, tuple(v for v in (get(3), get(2)) if v is not None), get(4))
            if not isinstance(bounds.value, tuple):
                return bounds
            if bounds.value[0] == bounds.value[1]:
                return replace(bounds, value=bounds.value[0])
            return replace(bounds, problem=_("it is a range, not one value"))
        if ifc_class == "IfcPropertyReferenceValue" and is_a(get(3), "IfcMaterial"):
            return Property(name, text(get(3).Name))
        return _not_a_value(name)

    def _listed(self, name: str, values: Any, unit: Entity | None) -> Property:
        if type(values) is not tuple:
            return self._single(name, values, unit)
        items = [self._single(name, value, unit) for value in values]
        if len(items) < 2:
            return items[0] if items else Property(name, None)
        problem = next((item.problem for item in items if item.problem), None)
        listed = tuple(item.value for item in items if isinstance(item.value, float | str))
        if len(listed) < len(items) or len({(item.dimension, item.factor) for item in items}) > 1:
            problem = problem or _("its values are of different kinds")
        return replace(items[0], value=listed, problem=problem)


def is_result_set(name: object) -> bool:
    """Whether a set of this name holds the results of a check."""
    return type(name) is str and name.strip().casefold() == _RESULT_KEY


def as_inherited(sets: Sets) -> Sets:
    """A type's sets, as its occurrences have them."""
    return {
        key: PropertySet(
            group.name,
            {name: replace(value, inherited=True) for name, value in group.properties.items()},
        )
        for key, group in sets.items()
    }


def overriding(inherited: Sets, own: Sets) -> Sets:
    """A type's sets under an occurrence's. A blank value does not hide an inherited one."""
    if not inherited or not own:
        return own or inherited
    sets = {**inherited, **own}
    if len(sets) < len(inherited) + len(own):
        for key in inherited.keys() & own.keys():
            properties = dict(inherited[key].properties)
            for name, value in own[key].properties.items():
                if name not in properties:
                    properties[name] = value
                elif not _blank(value):
                    properties[name] = replace(value, overrules=properties[name])
            sets[key] = PropertySet(own[key].name, properties)
    return sets


def _not_a_value(name: str) -> Property:
    return Property(name, None, problem=_("it is neither a number nor text"))


def _merged(first: PropertySet, second: PropertySet) -> PropertySet:
    properties = dict(first.properties)
    for key, new in second.properties.items():
        properties[key] = _agreed(properties[key], new) if key in properties else new
    return PropertySet(first.name, properties)


def _blank(value: Property) -> bool:
    written = value.value.strip() if isinstance(value.value, str) else value.value
    return value.problem is None and written in (None, "")


def _agreed(first: Property, second: Property) -> Property:
    """One property for two of the same name, with a problem if they differ."""
    if first.problem or _blank(second):
        return first
    if second.problem or _blank(first):
        return second
    if isinstance(first.value, float) and isinstance(second.value, float):
        same = bool(first.factor) == bool(second.factor) and math.isclose(
            first.value * (first.factor or 1), second.value * (second.factor or 1)
        )
    else:
        same = (first.value, first.factor) == (second.value, second.factor)
    if same and first.dimension == second.dimension:
        return first
    problem = _(
        "it is given twice, as {first} and {second}", first=first.value, second=second.value
    )
    return replace(first, problem=problem)
