"""Property sets, their single values and their relations, where they have the usual form.

They are most of a file's entities, and reading them from the text costs less than parsing them.
The parser still gets the first value of each name and type. It judges that one, and the others
differ from it only in a plain number or in plain text.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat

import numpy as np
from msgspec import Struct

from ifccheck.ifc.step.scanning import Ids, mentioned_ids
from ifccheck.ifc.step.statements import Statements

_MOST_LEFT = 0.85  # of the text: with more, writing it out costs what the parser is spared
_PLAIN = rb"[ -&(-\[\]-~]*+"  # text with no quote and no escape
_ID = rb"[0-9]{1,10}+"
_ROOT = rb"'[0-9A-Za-z_$]*+',(?:#(?P<owner>%s)|\$)" % _ID  # a GlobalId and an owner history
_LIST = rb"\(#(?P<listed>%s(?:,#%s)*+)\)" % (_ID, _ID)
_RELATION = re.compile(rb"%s,\$,\$,%s,#(?P<extra>%s)\);" % (_ROOT, _LIST, _ID))
_SET = re.compile(rb"%s,'(?P<extra>%s)',(?:\$|'%s'),%s\);" % (_ROOT, _PLAIN, _PLAIN, _LIST))
_NUMBER = rb"-?[0-9]{1,18}+(?:\.[0-9]*+)?+(?:E[-+]?[0-9][0-9]?)?+"
_VALUE = re.compile(rb"('[^']*+',\$,\w++)\((?:(%s)|'(%s)'|\.[TF]\.)\),\$\);" % (_NUMBER, _PLAIN))


class UsualSets(Struct, frozen=True):
    """What the text says in the usual form, by entity id. It holds only if the file has no fault.

    `given` are the sets that `relations` give each object. `sets` have a name and their properties'
    ids, where the first of those that are written alike stands for all. `values` are the
    properties that differ from an earlier one only in value, each after that one's id.
    """

    relations: frozenset[int] = frozenset()
    given: Mapping[int, Sequence[int]] = {}
    sets: Mapping[int, tuple[str, Sequence[int]]] = {}
    values: Mapping[int, tuple[int, float | str]] = {}


class _Lists:
    """The usual entities of a class that lists others, column by column.

    `listed` has all their lists in turn, and `extra` the other thing that each one says.
    """

    def __init__(self, statements: Statements, name: bytes, form: re.Pattern[bytes]) -> None:
        ids, starts, ends = statements.of_class(name)
        matches = map(form.fullmatch, repeat(statements.data), starts, ends)
        rows = [found and found.group("owner", "listed", "extra") for found in matches]
        self.ids = ids[np.fromiter(map(bool, rows), np.bool_, len(rows))]
        owners, lists, self.extra = tuple(zip(*filter(None, rows), strict=True)) or ((), (), ())
        self.owners = _ids(filter(None, set(owners)))
        self.listed = _ids(lists)
        self.counts = np.fromiter(map(bytes.count, lists, repeat(b",")), np.int64) + 1

    def listed_by(self, ids: Ids) -> Ids:
        return self.listed[np.isin(self.ids, ids).repeat(self.counts)]


class _Values:
    """The single values. Those that repeat an earlier one, or are `varied` from it, are `spare`."""

    def __init__(self, statements: Statements) -> None:
        self.ids, starts, ends = statements.of_class(b"IFCPROPERTYSINGLEVALUE")
        data, firsts = statements.data, dict[bytes, int]()
        texts = (data[start:end] for start, end in zip(starts, ends, strict=True))
        originals = np.fromiter(map(firsts.setdefault, texts, self.ids.tolist()), np.int64)
        self.varied: dict[int, tuple[int, float | str]] = {}
        numeric, worded, unusual = dict[bytes, int](), dict[bytes, int](), []
        for entity_id, found in zip(firsts.values(), map(_VALUE.fullmatch, firsts), strict=True):
            if not found:
                unusual.append(entity_id)
                continue
            kind, number, words = found.groups()
            if number and (like := numeric.setdefault(kind, entity_id)) != entity_id:
                self.varied[entity_id] = like, float(number)
            elif words and (like := worded.setdefault(kind, entity_id)) != entity_id:
                self.varied[entity_id] = like, words.decode("ascii")
        self._originals = np.where(np.isin(originals, unusual), self.ids, originals)
        varied = np.fromiter(self.varied, np.int64)
        self.spare = np.concatenate((self.ids[self._originals != self.ids], varied))

    def originals(self, ids: Ids) -> Ids:
        """For each property, the first that is written as it is."""
        known, originals = np.isin(ids, self.ids), ids.copy()
        originals[known] = self._originals[self.ids.searchsorted(ids[known])]
        return originals


def read_usual_sets(statements: Statements, *, whole: bool) -> tuple[UsualSets, bytes | None]:
    """The usual sets, and what is left for the parser; None if it is to get the `whole`.

    It also gets the whole if a usual entity refers to a missing one, or if little would be spared.
    Any other fault of the text is also in what is left. That keeps whatever it refers to, and
    every set that no usual relation gives.
    """
    relations = _Lists(statements, b"IFCRELDEFINESBYPROPERTIES", _RELATION)
    sets = _Lists(statements, b"IFCPROPERTYSET", _SET)
    values, definitions = _Values(statements), _ids(relations.extra)
    usual = UsualSets(
        frozenset(relations.ids.tolist()),
        _by_target(relations, definitions),
        _contents(sets, values),
        values.varied,
    )
    # What is not itself a usual set or value is asked of the parser.
    is_set, is_value = np.isin(definitions, sets.ids), np.isin(sets.listed, values.ids)
    others = definitions[~is_set], sets.listed[~is_value]
    asked = np.concatenate((relations.owners, sets.owners, relations.listed, *others))
    if whole or not statements.defines(asked):
        return usual, None
    spare = np.concatenate((relations.ids, definitions[is_set], values.spare))
    left = statements.without(spare)
    if len(left) > _MOST_LEFT * len(statements.data):
        return usual, None
    needed = np.concatenate((asked, mentioned_ids(left)))
    kept = np.isin(spare, np.concatenate((needed, sets.listed_by(needed))))
    return usual, statements.without(spare[~kept]) if kept.any() else left


def _by_target(relations: _Lists, definitions: Ids) -> dict[int, list[int]]:
    given: dict[int, list[int]] = defaultdict(list)
    each = definitions.repeat(relations.counts)
    for target, definition in zip(relations.listed.tolist(), each.tolist(), strict=True):
        given[target].append(definition)
    return dict(given)


def _contents(sets: _Lists, values: _Values) -> dict[int, tuple[str, Sequence[int]]]:
    names = {name: name.decode("ascii") for name in set(sets.extra)}
    listed, bounds = values.originals(sets.listed).tolist(), [0, *sets.counts.cumsum().tolist()]
    return {
        entity_id: (names[name], listed[start:end])
        for entity_id, name, start, end in zip(
            sets.ids.tolist(), sets.extra, bounds, bounds[1:], strict=False
        )
    }


def _ids(lists: Iterable[bytes]) -> Ids:
    """The numbers in texts such as `12,#13`."""
    return np.fromstring(b",#".join(lists), np.int64, sep=",#")
