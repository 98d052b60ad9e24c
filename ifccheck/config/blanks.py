"""Putting the values that a user typed into an answer's config: as data, never as TOML."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.escaping import readable
from ifccheck.base.messages import _
from ifccheck.config.draft import Place
from ifccheck.config.inputs import action_word
from ifccheck.config.reading import takes_text
from ifccheck.fields.quantities import shortened, split_quantity, unit_dimension, unit_factor
from ifccheck.fields.spelling import fold

Typed = Mapping[str, str | float]


class Blank(Protocol):
    """As `model.questions.Blank`."""

    @property
    def name(self) -> str: ...
    @property
    def kind(self) -> str: ...
    @property
    def unit(self) -> str | None: ...
    @property
    def choices(self) -> tuple[str, ...]: ...


def with_values(fragment: str, values: Typed, blanks: Sequence[Blank]) -> dict[str, Any]:
    """The fragment's tables, with each `{name}` filled in."""
    described = {blank.name: blank for blank in blanks}
    if missing := [name for name in described if name not in values]:
        raise input_error("Give a value for {names}.", names=", ".join(missing))
    texts = {name: read_value(name, value, described.get(name)) for name, value in values.items()}
    tables: dict[str, Any] = _filled(tomllib.loads(fragment), (), texts)
    return tables


def read_value(name: str, value: str | float, blank: Blank | None) -> str:
    """A typed value as the config takes it. A quantity gets its unit, so that none is guessed."""
    text = readable(str(value)).strip()
    if not text:
        raise input_error("Give a value for {names}.", names=name)
    try:
        return (
            _as_kind(text if isinstance(value, str) else _figure(value), blank) if blank else text
        )
    except ValueError as error:
        raise InputError(f"{name}: {error}.") from None


def _as_kind(text: str, blank: Blank) -> str:
    if blank.kind == "number":
        return _figure(_number(text))
    if blank.kind == "quantity":
        amount, unit, _mark = split_quantity(text)
        if blank.unit and (dimension := unit_dimension(blank.unit)):
            unit_factor(unit or blank.unit, "stress" if blank.unit == "MPa" else dimension)
        return f"{_figure(amount)} {unit or blank.unit or ''}".strip()
    if blank.kind == "choice":
        for choice in blank.choices:
            if fold(text) in (fold(choice), fold(action_word(choice))):
                return choice
        words = ", ".join(map(action_word, blank.choices))
        raise ValueError(_("use one of: {choices}.", choices=words).rstrip("."))
    return text.strip('"').replace("\\", "/") if blank.kind == "file" else text


def _number(text: str) -> float:
    amount, rest, _mark = split_quantity(text)
    if rest:
        raise ValueError(_("'{text}' is not a number", text=shortened(text)))
    return amount


def _figure(amount: float) -> str:
    """A number that has one reading: 1.125 could be a thousand times more, and 1.1250 cannot."""
    text = f"{amount:.12g}"
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _filled(value: Any, place: Place, texts: Mapping[str, str]) -> Any:
    if isinstance(value, dict):
        return {_text(k, texts): _filled(item, (*place, k), texts) for k, item in value.items()}
    if isinstance(value, list):
        return [_filled(item, (*place, at), texts) for at, item in enumerate(value)]
    if not isinstance(value, str) or not any(f"{{{name}}}" in value for name in texts):
        return value
    name, _brace, unit = value[1:].partition("}")
    if name in texts and unit_dimension(unit) and re.search(r"\d\s*[^\d\s.,]", texts[name]):
        return texts[name]  # it has a unit of its own
    if takes_text(place):
        return _text(value, texts)
    try:
        amount = _number(_text(value, texts))
    except ValueError as error:
        raise InputError(f"{name}: {error}.") from None
    return int(amount) if amount.is_integer() and abs(amount) < 1e9 else amount


def _text(template: str, texts: Mapping[str, str]) -> str:
    return re.sub(r"\{(\w+)\}", lambda found: texts.get(found[1], found[0]), template)
