"""An element's sets as its parameters were in Revit, whatever the exporter made of them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property
from math import isclose

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _, number
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.field import Dimension, Field
from ifccheck.fields.lookup import find_field, find_set
from ifccheck.fields.quantities import DecimalMark, shortened, unit_factor
from ifccheck.fields.sets import FIELDS
from ifccheck.loads.revit import lengths
from ifccheck.loads.revit.exporter import Exporter
from ifccheck.loads.revit.names import measure_name
from ifccheck.loads.revit.parameters import has_parameters, parameter_of
from ifccheck.loads.revit.shown import Shown, agreeing, readings, settled
from ifccheck.loads.values import is_blank
from ifccheck.model.element import Property, PropertySet

Sets = Mapping[str, PropertySet]

# By case-folded name: the field of each measure.
_MEASURES = {
    name.casefold(): field
    for fields in FIELDS.values()
    for field in fields
    if (name := measure_name(field))
}
_MEASURE_NAMES = frozenset(_MEASURES)
_SAME = 0.01  # share: two exports of one parameter differ by no more
_TYPES = {"length": "IfcLengthMeasure", "force": "IfcForceMeasure", "moment": "IfcTorqueMeasure"}
# A moment is too coarsely shown if rounding may hide this share of it, and this much (N·mm).
_ROUNDED_SHARE, _ROUNDED_MOMENT = 0.01, 0.05e6


class Remarks(Struct):
    """What a member is told of the mending of its sets."""

    assumptions: list[str] = []
    warnings: list[str] = []


class Mender:
    """Mends the sets of one model.

    `mapped` tells the sets that the config reads. `everything` yields all of the model's sets,
    and `length_unit` is its own, in mm. `carries_moments` says that some set has shown that moments
    get through this export. Without `parameters`, no set has a shared parameter.
    """

    def __init__(
        self,
        units: UnitsConfig,
        mapped: Callable[[str], bool],
        exporter: Exporter | None = None,
        length_unit: float = 1.0,
        everything: Callable[[], Iterable[PropertySet]] = tuple,
        parameters: bool = True,
    ) -> None:
        self._parameters = parameters
        self._units, self._mapped, self._exporter = units, mapped, exporter
        self._length_unit, self._everything = length_unit, everything
        self._is_ours = cache(lambda name: find_set(name) is not None)
        self._field = cache(lambda name: (find_field(name) or (None, None))[1])
        self._mended: dict[PropertySet, tuple[PropertySet, Remarks]] = {}
        self.carries_moments = False

    def may_change(self, sets: Sets) -> bool:
        """A quick test, which the sets of other programs nearly never pass."""
        if self._exporter:
            return True
        for found in sets.values():
            if not _MEASURE_NAMES.isdisjoint(found.properties):
                return True
        return self._parameters and any(map(has_parameters, sets.values()))

    def mended(self, sets: Sets, remarks: Remarks) -> Sets:
        """`sets`, with one usable property for each parameter."""
        result = dict(sets)
        for key, found in sets.items():
            if self._is_ours(found.name) or self._mapped(found.name):
                if found not in self._mended:
                    self._mended[found] = self._set(found)
                result[key], its = self._mended[found]
                remarks.assumptions += its.assumptions
                remarks.warnings += its.warnings
        return self.adopted(result, remarks)

    def adopted(self, sets: Sets, remarks: Remarks) -> dict[str, PropertySet]:
        """`sets`, with each shared parameter that only Revit's own sets have, in ours."""
        result = dict(sets)
        for found in sets.values() if self._parameters else ():
            if has_parameters(found) and not (
                self._mapped(found.name) or self._is_ours(found.name)
            ):
                self._adopt(found, result, remarks)
        return result

    def _set(self, found: PropertySet) -> tuple[PropertySet, Remarks]:
        remarks = Remarks()
        properties = {
            key: self._unscaled(found.name, item, remarks) for key, item in found.properties.items()
        }
        if not self._is_ours(found.name):
            return PropertySet(found.name, properties), remarks
        for key in found.properties:
            if (field := _MEASURES.get(key)) and field.dimension:
                own = field.name.casefold()
                shown, measure = properties.get(own), replace(properties[key], name=field.name)
                if shown is None or (is_blank(shown.value) and not shown.problem):
                    properties[own] = measure
                elif isinstance(shown.value, str) and not shown.problem:
                    properties[own] = settled(shown, measure, field.dimension)
                    self.carries_moments = True
                else:
                    continue
                del properties[key]
        for key, item in properties.items():
            if field := self._field(item.name):
                self.carries_moments |= item.dimension == "moment" and not is_blank(item.value)
                if isinstance(item.value, str):
                    properties[key] = self._from_text(found.name, field, item, remarks)
        return PropertySet(found.name, properties), remarks

    def _adopt(self, found: PropertySet, sets: dict[str, PropertySet], remarks: Remarks) -> None:
        """Revit's own sets have every parameter, those that ours lost among them."""
        for item in found.properties.values():
            if (parameter := parameter_of(item.name)) is None:
                continue
            self.carries_moments = True
            name, field = parameter
            ours = sets.get(name.casefold()) or PropertySet(name, {})
            given = [
                one
                for key, one in ours.properties.items()
                if field in (self._field(one.name), _MEASURES.get(key)) and not is_blank(one.value)
            ]
            if given and _differ(given[0], self._unscaled(name, item, Remarks())):
                remarks.warnings.append(
                    _(
                        "{place} is overruled by {set}, which has another value for it",
                        place=f"{found.name}.{item.name}",
                        set=ours.name,
                    )
                )
            if given or (is_blank(item.value) and not item.problem):
                continue
            remarks.assumptions.append(
                _(
                    "{property} is not in {set}: {place} was taken for it",
                    property=field.name,
                    set=name,
                    place=f"{found.name}.{item.name}",
                )
            )
            taken = self._unscaled(name, replace(item, name=field.name), remarks)
            symbol = isinstance(taken.value, str) and any(map(str.isalpha, taken.value))
            if field.dimension and taken.value and not (taken.measure or symbol):
                taken = self._without_unit(field, taken)
            properties = {**ours.properties, field.name.casefold(): taken}
            sets[name.casefold()] = PropertySet(ours.name, properties)

    def _unscaled(self, set_name: str, item: Property, remarks: Remarks) -> Property:
        """`item`, but for a length that the exporter converted twice."""
        exporter, written, unit = self._exporter, item.value, item.factor
        if not (exporter and unit and item.dimension == "length" and isinstance(written, float)):
            return item
        length = lengths.before_rescaling(written, unit)
        if length is None:
            return item
        if lengths.may_be_typed(written, unit):
            if item.measure != "IfcLengthMeasure" or not exporter.rescales_lengths:
                return item
            either = lengths.possible(self._field(item.name), written * unit, length)
            if len(either) > 1:
                problem = _(
                    "it is {written} mm, or {length} mm that Revit's exporter converted twice: "
                    "export again with the property set file that `ifccheck init` writes",
                    written=number(written * unit),
                    length=number(length),
                )
                return replace(item, problem=problem)
            if either != [length]:
                return item
        remarks.assumptions.append(
            _(
                "{place} is taken as {length} mm: Revit's exporter converted it twice, to "
                "{written} mm",
                place=f"{set_name}.{item.name}",
                length=number(length),
                written=number(written * unit),
            )
        )
        return replace(item, value=length / unit)

    def _from_text(self, set_name: str, field: Field, item: Property, remarks: Remarks) -> Property:
        """Text that no measure stands for. What is not understood is left for the reader's word."""
        dimension = field.dimension
        if dimension is None or dimension not in _TYPES or item.problem:
            return item
        text = str(item.value)
        read = readings(text, dimension)
        if len(read) > 1:
            read = [one for one in read if one.mark == (self._decimal or self._units.decimal)]
        if not read:
            return item
        (shown,) = read
        if shown.factor:
            if dimension == "moment" and self._is_coarse(shown, shown.factor):
                remarks.warnings.append(
                    _(
                        "{place} is rounded to '{text}': show moments with more decimals in "
                        "Revit's Project Units",
                        place=f"{set_name}.{item.name}",
                        text=shortened(text),
                    )
                )
            return _measured(item, dimension, shown.number, shown.factor)
        if not (self._exporter and shown.number) or dimension == "force":
            return item
        if dimension == "length" and (field.bare or not self._units.stated(dimension)):
            return self._bare_length(set_name, field, replace(item, value=shown.number), remarks)
        return self._without_unit(field, replace(item, value=shown.number))

    def _is_coarse(self, shown: Shown, factor: float) -> bool:
        hidden = shown.step / 2
        return (
            bool(self._exporter and self._exporter.drops_moments)
            and hidden > _ROUNDED_SHARE * abs(shown.number)
            and hidden * factor > _ROUNDED_MOMENT
        )

    def _bare_length(
        self, set_name: str, field: Field, item: Property, remarks: Remarks
    ) -> Property:
        """It was typed in our usual unit, or is shown in the project's."""
        amount = item.value if isinstance(item.value, float) else 0.0
        typed, shown = amount * unit_factor(field.usual_unit, "length"), amount * self._length_unit
        either = lengths.possible(field, typed, shown)
        if len(either) > 1:
            return replace(item, problem=_no_symbol())
        if either != [shown] or shown == typed:
            return item
        remarks.assumptions.append(
            _(
                "{place} has no unit symbol, and is taken in the model's unit of length",
                place=f"{set_name}.{item.name}",
            )
        )
        return _measured(item, "length", amount, self._length_unit)

    def _without_unit(self, field: Field, item: Property) -> Property:
        """A number in whichever unit the project shows, which only the config can tell."""
        if field.dimension and not field.bare and self._units.stated(field.dimension):
            return item
        problem = _no_symbol()
        if not field.bare:
            problem = _(
                "{problem}, or set {key} under [units] in the config",
                problem=problem,
                key=field.dimension,
            )
        return replace(item, problem=problem)

    @cached_property
    def _decimal(self) -> DecimalMark | None:
        """The project's decimal mark, as the texts that have measures prove it."""
        marks = {mark for found in self._everything() for mark in _proven_marks(found)}
        return marks.pop() if len(marks) == 1 else None


def _differ(one: Property, other: Property) -> bool:
    """Whether two numbers plainly differ, both as written and in their units."""
    if not (isinstance(one.value, float) and isinstance(other.value, float)):
        return False
    if bool(one.factor) != bool(other.factor):
        return False
    factors = ((1.0, 1.0), (one.factor or 1.0, other.factor or 1.0))
    return not any(isclose(one.value * a, other.value * b, rel_tol=_SAME) for a, b in factors)


def _proven_marks(found: PropertySet) -> Iterator[DecimalMark]:
    for key, measure in found.properties.items():
        if (field := _MEASURES.get(key)) and field.dimension:
            shown = found.properties.get(field.name.casefold())
            if shown and isinstance(shown.value, str):
                read = [*agreeing(shown.value, measure, field.dimension)]
                if len(read) == 1 and read[0].mark:
                    yield read[0].mark


def _measured(item: Property, dimension: Dimension, amount: float, factor: float) -> Property:
    return replace(
        item, value=amount, measure=_TYPES[dimension], dimension=dimension, factor=factor
    )


def _no_symbol() -> str:
    return _(
        "Revit exported it with no unit: choose a unit symbol in Project Units, and export with "
        "the property set file that `ifccheck init` writes"
    )
