"""What an answer does to a config's tables, and how it is taken back.

Groups and floors are added after the others, as if the answer had been appended. Those that a
person wrote are never changed; those of an earlier answer lose what the later one gives again.
"""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

import msgspec
from msgspec.structs import replace

from ifccheck.config.answers import Answered, Tables
from ifccheck.config.covering import covering
from ifccheck.config.draft import Draft, Place, pruned, put_at, settings, value_at
from ifccheck.fields.lookup import find_field
from ifccheck.fields.spelling import designation, loose, plain

GROUPS: Place = ("group",)
FLOORS: Place = ("analysis", "floor")
RECORDS: Place = ("answer",)
# The lists that an answer adds to. It replaces any other.
LISTS: tuple[Place, ...] = (
    ("map",),
    ("catalog", "not_steel"),
    ("catalog", "section"),
    ("catalog", "grade"),
    ("loads", "combination"),
)
_ALIASES = (("catalog", "profile_aliases"), ("catalog", "grade_aliases"))
_GROUP_VALUES = ("design", "forces", "loads")
_FLOOR_VALUES = ("use", "dead", "live", "spread", "direction")


def lay_over(draft: Draft, fragment: Tables, given: Answered | None) -> None:
    """Add the `fragment`; marked as an answer, if it was `given` as one."""
    question = given.question_id if given else None
    rows = [(at, row) for at in (GROUPS, FLOORS) for row in value_at(fragment, at) or ()]
    for kind, row in rows:
        for place, earlier in draft.rows(kind):
            if "answer" in earlier and kind == GROUPS:
                _supersede_group(draft, place, earlier, row)
            elif "answer" in earlier:
                _supersede_floor(draft, place, earlier, row, question)
    wrote: Tables = {}
    replaced: Tables = {}
    for place, value in settings(fragment):
        if place not in (GROUPS, FLOORS):
            write = _extend if place in LISTS else _set
            new, old = write(draft, place, value, question)
            put_at(wrote, place, new)
            put_at(replaced, place, old)
    _drop_spent_records(draft)
    mark = {"answer": free_id(draft, given.id)} if given else {}
    if given:
        record = replace(given, id=mark["answer"], wrote=wrote, replaced=replaced)
        draft.add(RECORDS, as_table(record))
    for kind, row in rows:
        draft.add(kind, {**mark, **row, **mark})


def withdraw(draft: Draft, answer_id: str) -> None:
    """Remove one answer's rows, and put back what it replaced where that has not been edited."""
    emptied: list[Place] = []
    for kind in (GROUPS, FLOORS):
        for place, row in draft.rows(kind):
            if row.get("answer") == answer_id:
                draft.drop(place)
                emptied.append(kind)
    for place, record in draft.rows(RECORDS):
        if record["id"] == answer_id:
            draft.drop(place)
            _restore(draft, record)
            emptied += (at for at, _value in settings(record.get("wrote", {})))
    for place in emptied:
        for depth in range(len(place), 0, -1):
            if value_at(draft.tables, place[:depth]) in ({}, []):
                draft.drop(place[:depth])


def as_table(record: Answered) -> Tables:
    table: Tables = pruned(msgspec.to_builtins(record))
    return {key: value for key, value in table.items() if value != ""}


def free_id(draft: Draft, wanted: str) -> str:
    """`wanted`, or the same with a number if an earlier answer has it."""
    kinds = ((RECORDS, "id"), (GROUPS, "answer"), (FLOORS, "answer"))
    taken = {row.get(key) for kind, key in kinds for _place, row in draft.rows(kind)}
    names = (f"{wanted}+{number}" if number > 1 else wanted for number in count(1))
    return next(name for name in names if name not in taken)


def _restore(draft: Draft, record: Tables) -> None:
    for place, value in settings(record.get("wrote", {})):
        if place in LISTS or (
            holds(draft.tables, place, value) and not any(_writers(draft, place))
        ):
            put_back(draft, place, value, value_at(record, ("replaced", *place)))


def put_back(draft: Draft, place: Place, value: Any, before: Any) -> None:
    """Undo the writing of `value` over what was there `before`."""
    if place in LISTS:
        for at, item in draft.rows(place):
            if isinstance(value, list) and any(_within(one, item) for one in value):
                draft.drop(at)
        for item in before if isinstance(before, list) else ():
            draft.add(place, item)
        if not draft.rows(place):
            draft.drop(place)
    elif before is None:
        draft.drop(place)
    else:
        draft.put(place, before)


def holds(tables: Tables, place: Place, value: Any) -> bool:
    """Whether the tables have `value` at `place`, whatever defaults have been filled in there."""
    found = value_at(tables, place)
    if place in LISTS and isinstance(value, list):
        return all(any(_within(item, other) for other in found or ()) for item in value)
    return _within(value, found)


def _within(value: Any, other: Any) -> bool:
    if isinstance(value, dict) and isinstance(other, dict):
        return all(_within(inner, other.get(key)) for key, inner in value.items())
    if isinstance(value, list) and isinstance(other, list):
        return len(value) == len(other) and all(map(_within, value, other))
    return bool(value == other)


def _writers(draft: Draft, place: Place) -> Iterator[tuple[Place, Tables]]:
    """The records of the answers that wrote a setting."""
    records = draft.rows(RECORDS)
    return (each for each in records if value_at(each[1], ("wrote", *place)) is not None)


def _set(draft: Draft, place: Place, value: Any, question: str | None) -> tuple[Any, Any]:
    """Set a value. Gives it, and what a person had there before any answer."""
    if place[:-1] in _ALIASES:
        _drop_other_spellings(draft, place)
    before = value_at(draft.tables, place)
    for at, record in _writers(draft, place):
        theirs = value_at(record, ("wrote", *place))
        if _within(theirs, before):
            before = value_at(record, ("replaced", *place))
        # Two answers may need the same, such as the frame analysis: it stays until both are gone.
        if theirs != value or Answered(record["id"]).question_id == question:
            for key in ("wrote", "replaced"):
                _forget(draft, at, key, place)
    draft.put(place, value)
    return value, before


def _drop_other_spellings(draft: Draft, place: Place) -> None:
    """An earlier answer's alias of the same name would compete with the new one."""
    for name in list(value_at(draft.tables, place[:-1]) or ()):
        if name != place[-1] and designation(name) == designation(str(place[-1])):
            for at, _record in _writers(draft, (*place[:-1], name)):
                _forget(draft, at, "wrote", (*place[:-1], name))
                draft.drop((*place[:-1], name))


def _extend(draft: Draft, place: Place, items: Any, _question: str | None) -> tuple[Any, Any]:
    """Add to a list. Gives the items added, and the rows of a person's that made way for them."""
    names = {_row_name(item) for item in items} - {None}
    before: list[Any] = []
    for at, item in draft.rows(place):
        if _row_name(item) in names or item in items:
            owned = False
            for record_at, record in _writers(draft, place):
                theirs = value_at(record, ("wrote", *place))
                rest = [one for one in theirs if not _within(one, item)]
                if len(rest) < len(theirs):
                    owned = True
                    _forget(draft, record_at, "wrote", place, rest)
                    before += value_at(record, ("replaced", *place)) or () if not rest else ()
            before += [] if owned else [item]
            draft.drop(at)
    for item in items:
        draft.add(place, item)
    return items, before


def _row_name(item: Any) -> str | None:
    return designation(item["name"]) if isinstance(item, dict) and "name" in item else None


def _forget(draft: Draft, record: Place, key: str, place: Place, rest: Any = None) -> None:
    """Leave just the `rest` of a setting in a record's `wrote` or `replaced`."""
    kept = Draft(value_at(draft.tables, (*record, key)) or {})
    kept.put(place, rest) if rest else kept.drop(place)
    left = pruned(kept.tables)
    draft.put((*record, key), left) if left else draft.drop((*record, key))


def _drop_spent_records(draft: Draft) -> None:
    marks = {row.get("answer") for kind in (GROUPS, FLOORS) for _place, row in draft.rows(kind)}
    for place, record in draft.rows(RECORDS):
        if not (record["id"] in marks or record.get("wrote") or record.get("only")):
            draft.drop(place)


def _supersede_group(draft: Draft, place: Place, earlier: Tables, later: Tables) -> None:
    """Value by value: the rest of a combination or of a case stays."""
    outranks = earlier.get("overrule") and not later.get("overrule")
    if outranks or not _covers(_selectors(later), _selectors(earlier)):
        return
    given = {key: value for _at, key, value in _values(later)}
    design = {name: value for (kind, _set, name), value in given.items() if kind == "design"}
    given |= {(kind, case, "PointAt"): None for kind, case, name in given if name == "Point"}
    own, guessed = list(_values(earlier)), not earlier.get("overrule")
    kept = [
        at
        for at, key, value in own
        if key not in given and key[2] != "Action"
        if not (key[0] == "design" and covering(design, key[2], value, guessed))
    ]
    # A case keeps its Action for as long as it has a load.
    kept += [at for at, key, _value in own if key[2] == "Action" and _leads_to(at[:-1], kept)]
    spent = (
        next(at[:depth] for depth in range(len(at) + 1) if not _leads_to(at[:depth], kept))
        for at, _key, _value in own
        if at not in kept
    )
    for inner in dict.fromkeys(spent):
        draft.drop((*place, *inner))


def _values(group: Tables) -> Iterator[tuple[Place, tuple[str, str, str], Any]]:
    """Each value with its place; and its kind, its combination or case, and its property."""
    for kind in _GROUP_VALUES:
        for name, value in group.get(kind, {}).items():
            if isinstance(value, dict):
                within = (loose if kind == "forces" else plain)(name)
                for inner, each in value.items():
                    yield (kind, name, inner), (kind, within, _canonical(inner)), each
            else:
                yield (kind, name), (kind, "", _canonical(name)), value


def _leads_to(start: Place, places: Iterable[Place]) -> bool:
    return any(place[: len(start)] == start for place in places)


def _selectors(group: Tables) -> Tables:
    others = (*_GROUP_VALUES, "answer", "overrule")
    return {key: _as_set(it) for key, it in group.items() if key not in others and it != {}}


def _as_set(value: Any) -> Any:
    if isinstance(value, list):
        return frozenset(value)
    return frozenset([value]) if isinstance(value, str) else value


def _covers(later: Tables, earlier: Tables) -> bool:
    """Whether the later selectors have the same keys, and every name of the earlier ones."""
    return later.keys() == earlier.keys() and all(
        names <= later[key] if isinstance(names, frozenset) else names == later[key]
        for key, names in earlier.items()
    )


def _canonical(name: str) -> str:
    return found[1].name if (found := find_field(name)) else plain(name)


def _supersede_floor(
    draft: Draft, place: Place, earlier: Tables, later: Tables, question: str | None
) -> None:
    """Floor loads add up, so one that is given again must go."""
    if any(_as_set(earlier.get(key)) != _as_set(later.get(key)) for key in ("storey", "elevation")):
        return
    again = {key for key in _FLOOR_VALUES if key in later}
    if again & {"spread", "direction"}:
        again |= {"spread", "direction"}
    same_use = earlier.get("occupancy", "live") == later.get("occupancy", "live")
    same_question = Answered(earlier["answer"]).question_id == question
    if "use" in again or (same_question and "live" in again):
        again |= {"use", "live"}
    elif not same_use:
        again.discard("live")
    if again.issuperset(key for key in _FLOOR_VALUES if key in earlier):
        draft.drop(place)
        return
    for key in sorted(again | ({"occupancy"} if "live" in again else set())):
        draft.drop((*place, key))
