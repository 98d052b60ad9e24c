"""What a config states about a model, in words: its answers, and what a person wrote in it."""

from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from ifccheck.app.settings import FORM_MARK, Setting
from ifccheck.app.wording import worded
from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.checking.answers.wording import retold_pair
from ifccheck.config import editing
from ifccheck.config.answers import Answered, Tables
from ifccheck.config.draft import Place, put_at, settings, value_at
from ifccheck.config.overlay import FLOORS, GROUPS
from ifccheck.config.reading import tables_in
from ifccheck.config.saving import ConfigFile
from ifccheck.config.toml_text import document

_WIND: Place = ("analysis", "wind")
_TABLE: Place = ("forces", "file")
_TOPICS = {"floor": FLOORS, "wind": _WIND, "table": _TABLE}
_LISTS = (GROUPS, FLOORS)
# How the app runs, and what it writes, are no statements about the structure.
_UNLISTED = ("answer", "format", "formats", "lang", "fail_on", "bcf", "project", "pdf")
_LONGEST = 300


class Entry(Struct, frozen=True):
    """The `reply` to a `subject`, if it is a question, and the `values` that the config has for it.

    `ids` are the GlobalIds that it names, and `topics` the forms beside which it is listed.
    """

    id: str
    subject: str
    reply: str
    values: str
    ids: tuple[str, ...] = ()
    topics: tuple[str, ...] = ()


def entries(file: ConfigFile, text: str) -> list[Entry]:
    """The latest answer first, and what a person wrote last."""
    answered = []
    for record, given in _answers(file, text):
        subject, reply = retold_pair(record)
        if record.id.startswith(FORM_MARK):
            subject, reply = reply, ""
        values = worded(given, whole=False) or worded(given, whole=not reply)
        answered.append(_entry(record.id, subject or record.id, reply, values, given))
    return [*answered[::-1], *(entry for entry, _place in _written(tables_in(text, file.path)))]


def removed(file: ConfigFile, text: str, entry_id: str) -> str:
    """The text without one entry."""
    if any(record.id == entry_id for record in file.answers(text)):
        return editing.withdrawn(text, [entry_id], path=file.path)
    for entry, place in _written(tables_in(text, file.path)):
        if entry.id == entry_id:
            return editing.without(text, place, path=file.path)
    raise input_error("The config has changed meanwhile. Look again, and repeat what is needed.")


def lacking(source: ConfigFile, file: ConfigFile, text: str) -> list[Setting]:
    """The answers of another model, `source`, that `file` would not have with this `text`."""
    own, found = [given for _record, given in _answers(file, text)], []
    for record, given in _answers(source, source.text()):
        if (table := value_at(given, _TABLE)) and source.path.parent != file.path.parent:
            names = [table] if isinstance(table, str) else table
            paths = [(source.path.parent / name).as_posix() for name in names]
            put_at(given, _TABLE, paths[0] if isinstance(table, str) else paths)
        if given not in own:
            mark = Answered(record.question_id, record.label, record.question, record.lang)
            found.append(Setting(document(given), mark))
    return found


def _answers(file: ConfigFile, text: str) -> list[tuple[Answered, Tables]]:
    tables = tables_in(text, file.path)
    return [(record, _given_by(record, tables)) for record in file.answers(text)]


def _given_by(record: Answered, tables: Tables) -> Tables:
    """The part of a config that is still as an answer wrote it."""
    given: Tables = {}
    for place, value in settings(record.wrote if record.only is None else record.only):
        put_at(given, place, value)
    for place in _LISTS if record.only is None else ():
        rows = [row for row in value_at(tables, place) or () if row.get("answer") == record.id]
        if rows:
            put_at(given, place, [{k: v for k, v in row.items() if k != "answer"} for row in rows])
    return given


def _entry(key: str, subject: str, reply: str, values: str, given: Tables) -> Entry:
    named = (group.get("global_id", ()) for group in given.get("group", ()))
    ids = [one for names in named for one in ([names] if isinstance(names, str) else names)]
    topics = tuple(topic for topic, place in _TOPICS.items() if value_at(given, place))
    short = values[:_LONGEST] + "…" * (len(values) > _LONGEST)
    return Entry(key, subject, reply, short, tuple(ids), topics)


def _written(tables: Tables) -> Iterator[tuple[Entry, Place]]:
    """What no answer accounts for. An id holds the value, so an edit cannot turn it to another."""
    records = tables.get("answer", ())
    marks = {record["id"] for record in records}
    for place, value in settings({k: v for k, v in tables.items() if k not in _UNLISTED}):
        found: list[tuple[Place, Any]] = []
        if place in _LISTS:
            found = [
                ((*place, at), it) for at, it in enumerate(value) if it.get("answer") not in marks
            ]
        elif all(value_at(record, ("wrote", *place)) != value for record in records):
            found = [(place, value)]
        for at, stated in found:
            given: Tables = {}
            put_at(given, place, [stated] if place in _LISTS else stated)
            values = worded(given, whole=True)
            yield _entry(f"{at} {values}", _("Written in the config"), "", values, given), at
