"""A config's values in the words of the forms, for those who do not read TOML."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ifccheck.app.forms import Input, member_forms, model_forms
from ifccheck.base.messages import Language, language, number
from ifccheck.config import Config
from ifccheck.config.answers import Tables
from ifccheck.config.draft import settings

Inputs = Mapping[str, Input]

_GIVEN = ("design", "forces", "loads")
_FIGURE = re.compile(r"(-?\d+(?:\.\d+)?) (\S+)")


def worded(given: Tables, *, whole: bool) -> str:
    """What a part of a config states. Unless `whole`, less what only says whom it is for."""
    return "; ".join(_parts(given, _inputs(language()), whole))


def as_text(value: Any) -> str:
    """A config's value as a user would type it."""
    if isinstance(value, tuple | list):
        rows = (it if isinstance(it, tuple | list) else (it,) for it in value)
        return "; ".join(" = ".join(map(as_text, row)) for row in rows)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        # 1.125 could be read as a thousand times more, and 1.1250 cannot.
        return re.sub(r"^(-?[1-9]\d{0,2}[.,]\d{3})$", r"\g<1>0", number(value, ".12g"))
    if isinstance(value, str) and (quantity := _FIGURE.fullmatch(value)):
        figure = quantity[1].replace(".", number(0.5)[1])
        return f"{figure}°" if quantity[2] == "deg" else f"{figure} {quantity[2]}"
    return "" if value is None else str(value)


@cache
def _inputs(_language: Language) -> dict[str, Inputs]:
    """By form, and by name. Those for members are all under "group"."""
    config = Config()
    of_members = {one.name: one for form in member_forms(config) for one in form.inputs}
    forms = {form.key: (*form.inputs, *form.rows) for form in model_forms((), config)}
    return {"group": of_members} | {key: {it.name: it for it in its} for key, its in forms.items()}


def _parts(given: Tables, inputs: Mapping[str, Inputs], whole: bool) -> Iterator[str]:
    for place, value in settings(given):
        if place == ("group",):
            for group in value:
                chosen = {key: it for key, it in group.items() if key not in (*_GIVEN, "overrule")}
                yield from _pairs(chosen if whole else {}, {})
                yield from _pairs(
                    {key: group[key] for key in _GIVEN if key in group}, inputs["group"]
                )
        elif place in (("analysis", "floor"), ("analysis", "wind")):
            yield from _pairs({"": value}, inputs[str(place[-1])])
        elif place == ("forces", "file"):
            yield value if isinstance(value, str) else ", ".join(value)
        elif place[-1] != "analyse" or whole or not value:
            yield from _pairs({str(place[-1]): value}, {**inputs["general"], **inputs["table"]})


def _pairs(table: Tables, inputs: Inputs) -> Iterator[str]:
    for name, value in table.items():
        inner = [
            it for it in (value if isinstance(value, list) else [value]) if isinstance(it, dict)
        ]
        for each in inner:
            yield from _pairs(each, inputs)
        if inner or name == "answer":
            continue
        text, known = as_text(value), inputs.get(name)
        if known is None:
            yield f"{name}: {text}"
        elif known.symbol:
            yield f"{known.symbol} = {text}"
        else:
            yield f"{re.split('[,;:]', known.label)[0]}: {dict(known.choices).get(text, text)}"
