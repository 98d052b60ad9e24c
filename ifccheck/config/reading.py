"""Finding and reading `ifccheck.toml`, and saying what is wrong with it."""

import math
import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import msgspec
from msgspec import inspect

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.files import decoded, read_input
from ifccheck.base.messages import N_, _
from ifccheck.config import Config
from ifccheck.config.answers import Tables
from ifccheck.fields.spelling import meant

FILE_NAME = "ifccheck.toml"

_SYNTAX_CURES = (
    (r"[“”‘’]", N_("Use straight quotes.")),
    (
        r"=\s*[-+]?[\d.]+,\d",
        N_('Write a decimal point (2.5), or put the value in quotes ("2,5 kN").'),
    ),
    (r'"[^"]*\\', N_("Write paths with / instead of \\.")),
    (
        r"=\s*(?!true\b|false\b)[-+\d.]*\s*[^\W\d]",
        N_('Put text, and numbers with a unit, in quotes: "2.5 kN".'),
    ),
)
_TYPE_WORDS = {
    "str": N_("text in quotes"),
    "int": N_("a whole number"),
    "float": N_("a number"),
    "bool": N_("true or false"),
    "array": N_("a list (or [[double brackets]])"),
    "object": N_("a table"),
}


def find_config(folder: Path) -> Path | None:
    """The config in `folder` or the nearest folder above it."""
    folder = folder.absolute()
    candidates = (parent / FILE_NAME for parent in (folder, *folder.resolve().parents))
    return next((path for path in candidates if path.is_file()), None)


def read_config(path: Path | None) -> Config:
    """The settings in `path`; the defaults for None."""
    if path is None:
        return Config()
    text = decoded(read_input(path, limits.CONFIG_BYTES))
    return config_of(tables_in(text, path), path, text)


def normalised(text: str) -> str:
    """`text` with the spaces and line ends that TOML allows."""
    return text.replace("\u00a0", " ").replace("\r\n", "\n").replace("\r", "\n")


def tables_in(text: str, path: Path) -> Tables:
    """What a config's text says, before its keys are checked."""
    return _parsed(path, normalised(text))


def tables_of(config: Config) -> Tables:
    """The tables that give this config, defaults included."""
    tables: Tables = _stated(msgspec.to_builtins(config))
    del tables["path"]
    return tables


def config_of(tables: Tables, path: Path | None, text: str | None = None) -> Config:
    """The settings in `tables`. An error names its line, if they were read from a `text`."""

    def error(place: str, cure: str) -> InputError:
        if path is None or text is None:
            return InputError(f"{place}: {cure}")
        return _error(path, normalised(text), place, cure)

    for place, value in _leaves(tables, ""):
        if isinstance(value, float) and not math.isfinite(value):
            raise error(place, _("a finite number is needed."))
    if "path" in tables:
        raise error("path", _("unknown key."))
    if tables.get("edition") in ("2008", "2024"):
        tables = {**tables, "edition": int(tables["edition"])}
    if isinstance(analysis := tables.get("analysis"), dict) and analysis.get("analyse") is True:
        tables = {**tables, "analyse": True}
    try:
        return msgspec.convert({**tables, "path": str(path or FILE_NAME)}, Config)
    except msgspec.ValidationError as fault:
        raise error(*_explained(str(fault))) from None


def takes_text(place: Sequence[str | int]) -> bool:
    """Whether text may stand at a place. At some, only a number may."""
    kinds = _kinds_at(map(str, place))
    choices = [choice for kind in kinds for choice in getattr(kind, "values", ())]
    numbers = (inspect.FloatType, inspect.IntType)
    if any(isinstance(kind, inspect.StrType) for kind in kinds):
        return True
    if choices:
        return any(isinstance(choice, str) for choice in choices)
    return not any(isinstance(kind, numbers) for kind in kinds)


def _stated(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _stated(inner) for key, inner in value.items() if inner is not None}
    return list(map(_stated, value)) if isinstance(value, list | tuple) else value


def _parsed(path: Path, text: str) -> dict[str, Any]:
    try:
        return _with_date_as_text(tomllib.loads(text))
    except RecursionError:
        raise input_error("{file}: lists are nested too deeply.", file=path) from None
    except ValueError as error:
        lines = text.rstrip().split("\n")
        at = re.search(r"at line (\d+)", str(error))
        number = min(int(at[1]), len(lines)) if at else len(lines)
        line = lines[number - 1].strip()[:200]
        cure = next((cure for pattern, cure in _SYNTAX_CURES if re.search(pattern, line)), None)
        if re.match("Cannot (overwrite|declare|redefine)", str(error)):
            cure = N_("It repeats an earlier key or table: keep one.")
        raise input_error(
            "{file}, line {line}: this is not valid TOML: {text}. {cure}",
            file=path,
            line=number,
            text=line,
            cure=_(cure or N_("Write key = value, and close every quote and bracket.")),
        ) from None


def _with_date_as_text(tables: dict[str, Any]) -> dict[str, Any]:
    """TOML has dates of its own, which need no quotes."""
    project = tables.get("project")
    if isinstance(project, dict) and isinstance(project.get("date"), date):
        project["date"] = str(project["date"])
    return tables


def _leaves(value: Any, place: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, f"{place}.{key}".lstrip("."))
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            yield from _leaves(inner, f"{place}[{index}]")
    else:
        yield place, value


def _explained(message: str) -> tuple[str, str]:
    """The dotted place and the cure of a msgspec validation message."""
    problem, _at, place = message.partition(" - at `$")
    place = place.rstrip("`").lstrip(".")
    if unknown := re.match(r"Object contains unknown field `(.*)`", problem, re.DOTALL):
        keys = [key for key in _allowed(place) if key != "path"]
        guess = meant(unknown[1], keys)
        cure = (
            _("unknown key. Did you mean {key}?", key=guess)
            if guess
            else _("unknown key. The keys here are: {keys}.", keys=", ".join(keys))
        )
        return f"{place}.{unknown[1]}".lstrip("."), cure
    if missing := re.match(r"Object missing required field `(.*)`", problem):
        return place, _("add the key {key}.", key=missing[1])
    if problem.startswith("Invalid enum value"):
        if place == "format":
            return place, _("this config is from a later release. Upgrade ifccheck.")
        return place, _("use one of: {choices}.", choices=", ".join(_allowed(place)))
    if bound := re.match(r"Expected `\w+` ([<>]=? .*)", problem):
        return place, _("the value must be {bound}.", bound=bound[1])
    if expected := re.match(r"Expected `([^`]*)`, got", problem):
        words = [_(_TYPE_WORDS[kind]) for kind in expected[1].split(" | ") if kind in _TYPE_WORDS]
        return place, _("write {kind}.", kind=_(" or ").join(words))
    return place, problem


def _allowed(place: str) -> list[str]:
    """The keys of the table, or the choices of the value, at a dotted place."""
    allowed: list[str] = []
    for kind in _kinds_at(re.findall(r"\[[^\]]*\]|[^.\[]+", place)):
        allowed += [field.encode_name for field in getattr(kind, "fields", ())]
        allowed += map(str, getattr(kind, "values", ()))
    return allowed


def _kinds_at(parts: Iterable[str]) -> list[inspect.Type]:
    kinds: list[inspect.Type] = [inspect.type_info(Config)]
    for part in parts:
        kinds = [inner for kind in _alternatives(kinds) for inner in _inside(kind, part)]
    return _alternatives(kinds)


def _alternatives(kinds: list[inspect.Type]) -> list[inspect.Type]:
    return [one for kind in kinds for one in getattr(kind, "types", (kind,))]


def _inside(kind: inspect.Type, part: str) -> list[inspect.Type]:
    if isinstance(kind, inspect.StructType):
        return [field.type for field in kind.fields if field.encode_name == part]
    return [getattr(kind, name) for name in ("item_type", "value_type") if hasattr(kind, name)]


def _error(path: Path, text: str, place: str, cure: str) -> InputError:
    return input_error(
        "{file}, line {line}: {key}: {cure}",
        file=path,
        line=_line(text, place),
        key=place,
        cure=cure,
    )


def _line(text: str, place: str) -> int:
    """The line of a dotted place: each of its keys is looked for after the one before."""
    position = 0
    for key, index in re.findall(r"([^.\[\]]+)(?:\[(\d+)\])?", place):
        pattern = re.compile(rf"^[^#\n]*?(?<![\w-])({re.escape(key)})\"?\s*[=.\]]", re.MULTILINE)
        found = [match for match in pattern.finditer(text) if match.start(1) >= position]
        if found:
            tables = [match for match in found if re.match(r"\s*\[\[.*\]$", match[0])]
            nth = int(index or 0)
            position = (tables[nth] if nth < len(tables) else found[0]).start(1)
    return text.count("\n", 0, position) + 1
