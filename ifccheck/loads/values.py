"""One value, as a property, a cell or the config gives it, read as its field requires."""

import re
from collections.abc import Sequence
from typing import cast

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.config.inputs import RawValue, UnitsConfig
from ifccheck.fields.field import DERIVED_FROM_FORCE, Dimension, Field, Value
from ifccheck.fields.likely_units import likely_meaning, with_unit
from ifccheck.fields.portuguese import choice_label
from ifccheck.fields.quantities import (
    dimension_name,
    finite,
    shortened,
    split_quantity,
    unit_factor,
)
from ifccheck.fields.spelling import fold, most_similar
from ifccheck.model.element import Property

_PRESSURES = ("area_load", "stress")
_YES = frozenset(("true", "t", "yes", "y", "sim", "s", "verdadeiro", "x", "1"))
_NO = frozenset(("false", "f", "no", "n", "nao", "falso", "0"))
# Folded texts that are no reason to skip: a sign alone, "n/a", "do not skip", "check".
_NO_SKIP = re.compile(
    r"|na|none|nenhuma?|(nao|no|not|dont|donot)(pular|ignorar|skip|ignore)|a?verificar|checar|check"
)
_NOTHING = frozenset(("", "-", "–", "—"))
_LIST_SEPARATOR = re.compile(r"[;|\n]|,\s")
_LONGEST = 500e3  # mm
_GREATEST = 1e15  # N·mm; far past any structure, and far short of overflow
# Positive values under these (mm) are metres read as millimetres, and would pass anything.
_SHORTEST = {
    **dict.fromkeys(("Lx", "Ly", "Lz", "Lb", "LbBottom", "TributaryWidth"), 50.0),
    **dict.fromkeys(("StiffenerSpacing", "PointAt"), 20.0),
}


class MissingUnit(ValueError):
    """A number whose unit nothing states."""


class Scaling(Struct, frozen=True):
    """A number times `factor` that lies strictly within the bounds needs no further thought."""

    name: str
    factor: float
    least: float
    most: float
    assumptions: tuple[str, ...]


def is_blank(value: object) -> bool:
    """Whether a property or cell holds nothing. Spreadsheets show nothing as a dash."""
    if isinstance(value, tuple):
        return all(map(is_blank, value))
    return value is None or (isinstance(value, str) and value.strip() in _NOTHING)


def as_text(value: float | str | bool) -> str:
    """A value as a name: a mark typed as 12 is "12", not "12.0"."""
    if isinstance(value, str):
        return value.strip()
    return str(value).lower() if isinstance(value, bool) else f"{value:.15g}"


def bare_assumption(unit: str, dimension: Dimension) -> str:
    """What a member says of its numbers that carry no unit."""
    return _(
        "a number without a unit is taken as {unit} ({dimension})",
        unit=unit,
        dimension=dimension_name(dimension),
    )


class ValueReader:
    """Reads values into internal units. Every failure is a worded ValueError.

    Methods add to `assumed` whatever they take for granted. `met_newtons` says that some force was
    a measure in newtons.
    """

    def __init__(self, units: UnitsConfig) -> None:
        self._units = units
        self._bare: dict[tuple[str, str | None], tuple[float, str]] = {}
        self.met_newtons = False
        self._choices: dict[str, dict[str, str]] = {}

    def read(
        self,
        field: Field,
        raw: RawValue,
        assumed: list[str],
        factor: float | None = None,
        sign: int = 1,
    ) -> Value:
        """`raw` as `field` requires; `factor` serves numbers that carry no unit."""
        if field.many:
            return self._numbers(field, raw, assumed, factor, sign)
        if isinstance(raw, tuple):
            if len(raw) != 1:
                raise ValueError(_("it takes one value, not a list"))
            raw = raw[0]
        if field.kind == "text":
            return self._text(field, as_text(raw))
        if field.kind == "flag":
            return _flag(as_text(raw))
        return self._number(field, raw, assumed, factor, sign)

    def read_property(
        self,
        field: Field,
        found: Property,
        assumed: list[str],
        unit: str | None = None,
        sign: int = 1,
    ) -> Value:
        """A property's value. A `unit` stands in place of whatever the model declares."""
        if found.problem or found.value is None:
            raise ValueError(found.problem)
        factor = None
        if unit and field.dimension:
            factor = unit_factor(unit, field.dimension)
            assumed.append(_("{name} is in {unit}, as the config says", name=found.name, unit=unit))
        elif found.measure and field.kind not in ("text", "flag"):
            factor = self._measure_factor(field.dimension, found, assumed)
        return self.read(field, found.value, assumed, factor, sign)

    def scaling(self, field: Field, found: Property) -> Scaling | None:
        """How to read any number that is given as `found` is; None unless that is plain."""
        if field.many or not (field.kind == "ratio" or field.dimension):
            return None
        assumed: list[str] = []
        try:
            factor = (
                self._measure_factor(field.dimension, found, assumed) if found.measure else None
            )
            if factor is None and field.kind != "ratio":
                factor, assumption = self.bare_unit(field)
                assumed.append(assumption)
        except ValueError:
            return None
        return Scaling(
            field.name,
            factor or 1.0,
            max(field.least or 0.0, _SHORTEST.get(field.name, 0.0)),
            min(field.most or _GREATEST, _LONGEST if field.kind == "length" else _GREATEST),
            tuple(assumed),
        )

    def bare_unit(self, field: Field) -> tuple[float, str]:
        """The factor of a dimensioned field's bare numbers, and the assumption that says so."""
        key = field.kind, field.bare
        if key not in self._bare:
            dimension = cast("Dimension", field.kind)
            unit = field.bare or self._configured(dimension)
            self._bare[key] = unit_factor(unit, dimension), bare_assumption(unit, dimension)
        return self._bare[key]

    def _configured(self, dimension: Dimension) -> str:
        force = self._units.bare("force")
        unusual_force = unit_factor(force, "force") != unit_factor("kN", "force")
        if dimension in DERIVED_FROM_FORCE and unusual_force and not self._units.stated(dimension):
            raise MissingUnit(
                _(
                    "forces are in {force}, but nothing gives this value's unit: set {key} under "
                    "[units] in the config",
                    force=force,
                    key=dimension,
                )
            )
        return self._units.bare(dimension)

    def _measure_factor(
        self, dimension: Dimension | None, found: Property, assumed: list[str]
    ) -> float | None:
        if dimension is None and found.dimension == "ratio":
            return None
        both_pressures = dimension in _PRESSURES and found.dimension in _PRESSURES
        if dimension is None or not (found.dimension == dimension or both_pressures):
            raise ValueError(
                _(
                    "it is an {measure}, where this is needed: {needed}",
                    measure=found.measure,
                    needed=dimension_name(dimension) if dimension else _("a plain number"),
                )
            )
        if found.factor is not None:
            self.met_newtons |= found.factor == 1 and dimension == "force"
            return found.factor
        unit = self._units.undeclared.stated(dimension)
        if unit is None:
            raise MissingUnit(self._units.asking_for(str(found.measure), dimension))
        assumed.append(_("{name} is in {unit}, as the config says", name=found.measure, unit=unit))
        return unit_factor(unit, dimension)

    def _numbers(
        self, field: Field, raw: RawValue, assumed: list[str], factor: float | None, sign: int
    ) -> tuple[float, ...]:
        items: Sequence[float | str] = raw if isinstance(raw, tuple) else (raw,)
        if isinstance(raw, str):
            items = texts = [
                item for item in _LIST_SEPARATOR.split(raw.strip(" []")) if not is_blank(item)
            ]
            # In "10; 20 tf" the unit serves the whole list.
            units = [self.split(text)[1] for text in texts]
            if field.dimension and any(units[-1:]) and not any(units[:-1]):
                factor = unit_factor(units[-1], field.dimension)
        if not items:
            raise ValueError(_("the list is empty"))
        return tuple(self._number(field, item, assumed, factor, sign) for item in items)

    def split(self, text: str) -> tuple[float, str]:
        """The number and the unit in a piece of text."""
        return split_quantity(text, self._units.decimal)[:2]

    def _number(
        self, field: Field, raw: float | str, assumed: list[str], factor: float | None, sign: int
    ) -> float:
        if not isinstance(raw, str):
            amount, unit = finite(raw), ""
        elif field.kind == "ratio" and field.most:  # which never runs to thousands
            amount, unit, _mark = split_quantity(raw, "," if "," in raw else ".")
        else:
            amount, unit = self.split(raw)
        dimension = field.dimension
        if dimension is None:
            if unit or (field.kind == "count" and not amount.is_integer()):
                wanted = _("a whole number") if field.kind == "count" else _("a plain number")
                raise ValueError(
                    _("'{text}' is not {wanted}", text=shortened(as_text(raw)), wanted=wanted)
                )
        elif unit:
            amount *= unit_factor(unit, dimension)
        elif factor is not None:
            amount *= factor
        elif amount:
            factor, assumption = self.bare_unit(field)
            assumed.append(assumption)
            amount *= factor
        return _plausible(field, sign * amount)

    def _text(self, field: Field, text: str) -> str:
        if field.name == "Skip" and (fold(text) in _YES | _NO or _NO_SKIP.fullmatch(fold(text))):
            return _("no reason given") if fold(text) in _YES else ""
        if not field.choices:
            return text
        if field.name not in self._choices:
            self._choices[field.name] = {
                fold(spelling): word
                for word, others in field.choices
                for spelling in (word, *others)
            }
        choices = self._choices[field.name]
        if fold(text) not in choices:
            raise ValueError(
                _(
                    "'{text}' is not one of {choices}; the nearest is {nearest}",
                    text=shortened(text),
                    choices=", ".join(choice_label(field, word) for word, _others in field.choices),
                    nearest=choice_label(field, choices[most_similar(text, choices)]),
                )
            )
        return choices[fold(text)]


def _flag(text: str) -> bool:
    if text.startswith("-") or fold(text) not in _YES | _NO:
        raise ValueError(_("'{text}' is neither true nor false", text=shortened(text)))
    return fold(text) in _YES


def _plausible(field: Field, value: float) -> float:
    if value < 0 and field.name == "NtSd":
        raise ValueError(
            _("a negative tension is ambiguous: give compression as NcSd and tension as positive")
        )
    least = max(field.least or 0.0, _SHORTEST.get(field.name, 0.0))
    most = field.most or (_LONGEST if field.kind == "length" else _GREATEST)
    if field.least is not None and value < field.least:
        problem = _(
            "{value} is below the least possible, {limit}",
            value=with_unit(field, value),
            limit=with_unit(field, field.least),
        )
    elif field.most is not None and value > field.most:
        problem = _(
            "{value} is above the greatest plausible, {limit}",
            value=with_unit(field, value),
            limit=with_unit(field, field.most),
        )
    elif not abs(value) <= most or 0 < value < least:
        problem = _("{value} is implausible: check its unit", value=with_unit(field, value))
    else:
        return value
    meant = likely_meaning(field, value, least, field.usual or most) if value > 0 else ""
    raise ValueError(f"{problem}. {meant}" if meant else problem)


def shown(field: Field, value: Value) -> str:
    """A value that has been read, for a message."""
    if isinstance(value, bool):
        return _("true") if value else _("false")
    if isinstance(value, str):
        return choice_label(field, as_text(value))
    numbers = (value,) if isinstance(value, float) else value
    return "; ".join("–" if each is None else with_unit(field, each) for each in numbers)
