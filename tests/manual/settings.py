"""The rows of the tables of flags, config keys and reason codes."""

import json
from collections import defaultdict

from msgspec import NODEFAULT, inspect

from ifccheck.base.messages import speaking
from ifccheck.cli.application import application
from ifccheck.config import Config
from ifccheck.model import reason

# Where the keys of each table are explained. A table that is not here has its parent's page.
EXPLAINED = {
    "": "commands.md#flags",
    "units": "inputs.md#units",
    "forces": "tables.md#analysis-programs",
    "map": "inputs.md#maps",
    "group": "inputs.md#groups",
    "catalog": "recognition.md#your-own-names-sections-and-grades",
    "rules": "rules.md#options",
    "loads": "loads.md#combinations",
    "loads.combination": "loads.md#your-own-combinations",
    "analysis": "analysis.md#settings",
    "analysis.floor": "frame-loads.md#floors",
    "analysis.wind": "wind.md#keys",
    "analysis.wind.case": "wind.md#your-own-coefficients",
    "bcf": "ifc.md#the-issue-list",
    "project": "report.md#the-record-as-a-pdf",
    "pdf": "report.md#the-record-as-a-pdf",
    "answer": "inputs.md#answers",
}
_WORDS = {
    inspect.StrType: "text",
    inspect.FloatType: "a number",
    inspect.IntType: "a whole number",
    inspect.BoolType: "`true` or `false`",
    inspect.DictType: "a table",
}


def flags():
    yield "Flag", "Of", "Meaning"
    commands = defaultdict(list)
    for name, command in application().commands.items():
        for one in command.params:
            if one.opts[0].startswith("-") and one.opts != ["--help"]:
                spelled = f"{', '.join((*one.opts, *one.secondary_opts))} {one.metavar or ''}"
                commands[spelled.strip(), one.help].append(name)
    for (spelled, meaning), names in sorted(commands.items()):
        yield f"`{spelled}`", ", ".join(names), meaning


def config_keys():
    yield "Key", "Takes", "Default"
    yield from keys_of(inspect.type_info(Config), "", "The top of the file")


def keys_of(table, place, title):
    page = EXPLAINED.get(place) or EXPLAINED[place.rpartition(".")[0] or place]
    yield f"**[{title}]({page})**", "", ""
    inner = []
    for field in table.fields:
        name, kind = f"{place}.{field.encode_name}".lstrip("."), alternatives(field.type)[0]
        if isinstance(kind, inspect.StructType):
            inner.append((kind, name, f"`[{name}]`"))
        elif isinstance(getattr(kind, "item_type", None), inspect.StructType):
            inner.append((kind.item_type, name, f"`[[{name}]]`"))
        elif name != "path":  # where the config was read from, and no key
            yield f"`{field.encode_name}`", takes(field.type), default(field)
    for each in inner:
        yield from keys_of(*each)


def alternatives(kind):
    return [one for one in getattr(kind, "types", [kind]) if not isinstance(one, inspect.NoneType)]


def takes(kind):
    return "; ".join(dict.fromkeys(map(worded, alternatives(kind))))


def worded(kind):
    if isinstance(kind, inspect.LiteralType):
        return ", ".join(f"`{json.dumps(value)}`" for value in kind.values)
    if isinstance(kind, inspect.VarTupleType):
        is_choice = isinstance(kind.item_type, inspect.LiteralType)
        return f"a list of {worded(kind.item_type)}" if is_choice else "a list"
    return _WORDS[type(kind)]


def default(field):
    if field.required:
        return "Must be given"
    return (
        "" if field.default in (NODEFAULT, None, "", (), {}) else f"`{json.dumps(field.default)}`"
    )


def reason_codes():
    yield "Code", "Status", "Means", "In Portuguese"
    for code in dict.fromkeys((*reason._MAIN_FIRST, *reason._TITLES)):
        status = "unchecked" if code in reason._MAIN_FIRST else "skipped"
        with speaking("pt"):
            portuguese = reason.reason_title(code)
        shown = "fail" if code == "exceeded" else status
        yield f"`{code}`", f"`{shown}`", reason.reason_title(code), portuguese
