"""From what was typed in a form to an answer's config, and from a config back to its forms."""

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict

from ifccheck.app.forms import Form, Input
from ifccheck.app.wording import as_text
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.config import Config
from ifccheck.config.answers import Answered, Tables
from ifccheck.config.blanks import read_value
from ifccheck.config.toml_text import document
from ifccheck.fields.quantities import unit_factor
from ifccheck.fields.sets import DESIGN_FIELDS
from ifccheck.loads.groups import group_source
from ifccheck.model.checked import CheckedModel
from ifccheck.model.element import Element
from ifccheck.model.member import Member
from ifccheck.model.questions import Blank
from ifccheck.model.results import MemberResult

Typed = Mapping[str, str]

FORM_MARK = "set:"
"""How the id of an answer starts if it was given in a form."""
_IN_ANALYSIS = ("sway", "self_weight_only")


class Setting(Struct, frozen=True):
    """A config's fragment, and the record of who gave it."""

    fragment: str
    given: Answered


class NamesakesError(InputError):
    """Other `members` (entity ids) cannot be told from those that were selected."""

    def __init__(self, message: str, members: Sequence[int]) -> None:
        super().__init__(message)
        self.members = members


def on_members(
    form: Form, typed: Typed, chosen: Sequence[MemberResult], elements: Sequence[Element]
) -> Setting:
    """A group for just the `chosen` members, among all the `elements`."""
    ids = sorted({member.global_id for member in chosen})
    _refuse_namesakes(ids, chosen, elements)
    values = _values(form.inputs, typed)
    group: Tables = {"global_id": ids, "overrule": True}
    if form.key == "member-loads":
        case = values.pop("case", values["Action"])
        if "TributaryWidth" in values:
            group["design"] = {"TributaryWidth": values.pop("TributaryWidth")}
        if values.keys() != {"Action"} or "design" not in group:
            group["loads"] = {case: _with_any(values, besides="Action")}
    elif form.key == "forces":
        name = _with_any(values, besides="combination").pop("combination", None)
        group["forces"] = {name: values} if name else values
    else:
        group["design"] = _with_any(values)
    return _setting(form, f":{_digest(ids)}", {"group": [group]})


def without_effect(checked: CheckedModel) -> list[str]:
    """What is said of those values of the config's last group that no result rests on."""
    config = checked.config
    group, answer = group_source(config, len(config.group)), config.group[-1].answer
    return [
        entry.message
        for entry in checked.results.unused_inputs
        if entry.source == f"[[answer]] {answer}" or entry.source.rstrip(")").endswith(group)
    ]


def require_known(typed: Typed, config: Config) -> None:
    """Refuse a section or a grade that the catalog lacks, and name the nearest."""
    catalog = Catalog(config)
    for name, find in (("Profile", catalog.section), ("Grade", catalog.known_grade)):
        if text := typed.get(name, "").strip():
            find(text)


def on_model(form: Form, typed: Typed, rows: Sequence[Typed], config: Config) -> Setting:
    """The floor loads, the wind or the general settings."""
    values = _values(form.inputs, typed)
    if form.key == "floor":
        floor = _with_any(values, besides="storey")
        tables = {"analysis": {"analyse": True, "floor": [floor]}}
        return _setting(form, f":{_digest([floor.get('storey', '')])}", tables)
    if form.key == "wind":
        cases = [_wind_case(_values(form.rows, row)) for row in rows if any(row.values())]
        wind = values | ({"S2": _profile(values["S2"])} if "S2" in values else {})
        wind |= {"case": cases} if cases else {}
        return _setting(form, "", {"analysis": {"analyse": True, "wind": wind}})
    now = filled(config)["general"]["values"]
    changed = _with_any({name: it for name, it in values.items() if typed[name] != now[name]})
    key = ":" + ",".join(changed)
    # The analysis is on if it is so in either of its two places.
    inner = {name: changed[name] for name in ("analyse", *_IN_ANALYSIS) if name in changed}
    outer = {name: it for name, it in changed.items() if name not in _IN_ANALYSIS}
    return _setting(form, key, outer | ({"analysis": inner} if inner else {}))


def of_table(form: Form, typed: Typed, files: str | Sequence[str]) -> Setting:
    """A table of forces, by the paths of its files from the config's folder."""
    file = files if isinstance(files, str) else files[0] if len(files) == 1 else list(files)
    return _setting(form, "", {"forces": {"file": file, **_values(form.inputs, typed)}})


def filled(config: Config) -> dict[str, Any]:
    """What the forms of the config's single tables start with."""
    analysis, forces = config.analysis, config.forces
    general = {name: getattr(config, name) for name in ("edition", "grade", "analyse")}
    general |= {name: getattr(analysis, name) for name in _IN_ANALYSIS}
    forms: dict[str, Any] = {"general": {"values": _as_typed(general)}}
    forms["project"] = {"values": {key: str(it) for key, it in asdict(config.project).items()}}
    if forces.file:
        stated = {
            name: getattr(forces, name) or None
            for name in ("positive", "swap_axes", "combinations")
        }
        forms["table"] = {"values": _as_typed(stated)}
    if wind := analysis.wind:
        factors = {name: getattr(wind, name) for name in wind.__struct_fields__}
        del factors["case"]
        cases = [
            {name: getattr(case, name) for name in case.__struct_fields__} for case in wind.case
        ]
        forms["wind"] = {"values": _as_typed(factors), "rows": list(map(_as_typed, cases))}
    return forms


def current_values(members: Sequence[Member]) -> dict[str, str]:
    """The design values that the members have now, as a form shows them."""
    values = {}
    for field in DESIGN_FIELDS:
        found = {_stated(member, field.name) for member in members}
        if len(found) > 1:
            values[field.name] = _("varies")
        elif found and (value := found.pop()) is not None:
            if isinstance(value, float) and field.dimension:
                value = round(value / unit_factor(field.usual_unit, field.dimension), 4)
            values[field.name] = as_text(value)
    return values


def _as_typed(values: Mapping[str, Any]) -> dict[str, str]:
    """Quantities lose the unit that their input shows."""
    return {name: re.sub(" m/s|°", "", as_text(value)) for name, value in values.items()}


def _stated(member: Member, name: str) -> object:
    section, grade = member.identity.section, member.identity.grade
    if name in ("Profile", "Grade"):
        return section and section.name if name == "Profile" else grade and grade.steel.name
    return member.inputs.design.get(name)


def _refuse_namesakes(
    ids: Sequence[str], chosen: Sequence[MemberResult], elements: Sequence[Element]
) -> None:
    """A value that reached a member which the user did not mean could make it pass."""
    wanted, own = set(ids), {member.entity_id for member in chosen}
    others = [
        it.entity_id for it in elements if it.entity_id not in own and wanted & {*it.global_ids}
    ]
    if others:
        message = _(
            "The model gives the same GlobalId to other members ({count}), so the config cannot "
            "tell them apart. They are now selected too: apply again to set them all.",
            count=len(others),
        )
        raise NamesakesError(message, others)


def _values(inputs: Iterable[Input], typed: Typed) -> Tables:
    """What was typed, as the config takes it. Blanks are left out."""
    values = {}
    for one in inputs:
        text = typed.get(one.name, "")
        if text.strip(" ;") or one.required:
            parts = [part for part in text.split(";") if part.strip()] if one.many else ()
            values[one.name] = _list(one, parts) if parts else _value(one, text)
    return values


def _list(one: Input, parts: Sequence[str]) -> list[Any]:
    """In "10; 20 tf" the unit serves the whole list."""
    units = [re.sub(r"^[-+−\d\s.,]*", "", part).strip() for part in parts]
    shared = units[-1] if one.kind == "quantity" and not any(units[:-1]) else ""
    return [
        _value(one, part if unit else f"{part} {shared}")
        for part, unit in zip(parts, units, strict=True)
    ]


def _value(one: Input, text: str) -> Any:
    name = one.symbol or one.label
    if one.choices and text not in dict(one.choices):
        raise input_error("Give a value for {names}.", names=name)
    if one.kind in ("flag", "choice"):
        return text == "true" if one.kind == "flag" else text
    read = read_value(name, text, Blank(one.name, one.label, one.kind, one.unit))
    if one.kind != "number":
        return read
    return int(amount) if (amount := float(read)).is_integer() and abs(amount) < 1e9 else amount


def _with_any(values: Tables, besides: str = "") -> Tables:
    if not values.keys() - {besides}:
        raise input_error("There is nothing to apply. Give a value, or change one.")
    return values


def _profile(parts: Sequence[str]) -> Any:
    """S2: one factor, or rows of a height and the factor up to it."""
    factor, height = Input("S2", "S2", "number"), Input("S2", "S2", unit="m")
    if len(parts) == 1 and "=" not in parts[0]:
        return _value(factor, parts[0])
    rows = (part.partition("=") for part in parts)
    return [[_value(height, top), _value(factor, figure)] for top, _sign, figure in rows]


def _wind_case(values: Tables) -> Tables:
    return {**values, "roof": values["roof"][0]} if len(values.get("roof", ())) == 1 else values


def _setting(form: Form, key: str, tables: Tables) -> Setting:
    """A later setting with the same `key` is another answer to the same question."""
    return Setting(
        document(tables), Answered(f"{FORM_MARK}{form.key}{key}", form.title, _("Set in the app:"))
    )


def _digest(names: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(names).encode(errors="replace")).hexdigest()[:6]
