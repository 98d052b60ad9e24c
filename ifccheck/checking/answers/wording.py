"""An answer in words. Its values are quoted from the config, so they stay true if it is edited."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from msgspec.structs import asdict

from ifccheck.base.messages import _, language, number
from ifccheck.base.retelling import retold
from ifccheck.checking.answers.terms import choice, term
from ifccheck.config.analysis import FloorLoad
from ifccheck.config.answers import Answered
from ifccheck.config.draft import Place
from ifccheck.config.inputs import Group
from ifccheck.fields.lookup import find_field
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import loose

_MOST_VALUES = 8


def retold_pair(record: Answered) -> tuple[str, str]:
    """The question and the label, in the language in force."""
    if record.lang in (None, language()):
        return record.question, record.label
    return retold(record.question), retold(record.label)


def said(record: Answered) -> str:
    return together(*retold_pair(record)) or record.id


def together(question: str, label: str) -> str:
    return " ".join(filter(None, (question, label))).rstrip(".")


def direct(answer: str, values: tuple[str, ...]) -> str:
    return _("Assumed by an answer: {answer} ({values}).", answer=answer, values=_listed(values))


def indirect(answer: str, values: tuple[str, ...]) -> str:
    return _(
        "Assumed by an answer about members that it may share loads with or is joined to: "
        "{answer} ({values}).",
        answer=answer,
        values=_listed(values),
    )


def of_group(group: Group, lost: Collection[tuple[str, str]] = ()) -> tuple[str, ...]:
    """Its values, less the `lost`: each a combination or a case, if any, and a property."""
    gone = {(loose(within), name) for within, name in lost}

    def holds(within: str, name: str) -> bool:
        return (loose(within), found[1].name if (found := find_field(name)) else name) not in gone

    said = []
    for name, value in (*group.design.items(), *group.forces.items(), *group.loads.items()):
        if not isinstance(value, dict):
            said += [f"{field_label(name)} = {_value(value, name)}"] * holds("", name)
        elif (kept := {k: it for k, it in value.items() if holds(name, k)}).keys() - {"Action"}:
            said.append(f"{term(name) if name in ('dead', 'live') else name} = {_value(kept)}")
    return tuple(said)


def of_floor(floor: FloorLoad, floors: Sequence[FloorLoad]) -> tuple[str, ...]:
    """Its values; and the rows that may load the same floor, since floor loads add up."""
    stated = {name: value for name, value in asdict(floor).items() if name != "answer"}
    if (floor.live is None and floor.use is None) or floor.occupancy == "live":
        del stated["occupancy"]
    text = _value(stated)
    if others := [str(at) for at, other in enumerate(floors, 1) if _adds_to(floor, other)]:
        text = _("{loads}, besides [[analysis.floor]] {rows}", loads=text, rows=", ".join(others))
    return (text,)


def of_setting(place: Place, value: object) -> tuple[str, ...]:
    return (f"{term(key(place))} = {_value(value, key(place))}",)


def key(place: Place) -> str:
    return ".".join(map(str, place))


def _adds_to(floor: FloorLoad, other: FloorLoad) -> bool:
    places = [(one.storey, one.elevation) for one in (floor, other)]
    loaded = floor.has_loads and other.has_loads
    return other is not floor and loaded and (places[0] == places[1] or (None, None) in places)


@lru_cache(maxsize=64)
def _listed(values: tuple[str, ...]) -> str:
    return "; ".join(values[:_MOST_VALUES]) + "; …" * (len(values) > _MOST_VALUES)


def _value(value: object, name: str = "") -> str:
    if isinstance(value, dict):
        return ", ".join(_pairs(value))
    if isinstance(value, list | tuple):
        return shortened(" / ".join(map(_value, value)))
    if isinstance(value, bool):
        return term(str(value).lower())
    return number(value) if isinstance(value, float) else choice(name, str(value))


def _pairs(table: dict[str, object]) -> Iterator[str]:
    return (f"{term(name)} {_value(it, name)}" for name, it in table.items() if it is not None)
