"""What drawings call an element: its name and its mark."""

import re
from collections.abc import Mapping

from ifccheck.ifc.entity import text
from ifccheck.model.element import COMMON_SETS, PropertySet

# In order of preference: Revit's parameter, Tekla's and TecnoMETAL's part, then their assembly.
_MARK_PROPERTIES = (
    "mark", "marca", "part mark", "part_pos", "part position", "piece mark", "piecemark",
    "assembly mark", "assembly_pos", "assembly/cast unit mark",
)  # fmt: skip
_MARK_KEYS = frozenset(_MARK_PROPERTIES)
_MARK_IN_DESCRIPTION = re.compile(r"Mark:(\S+) Pos:(\S*)")
_TEKLA_IDENTIFIER = re.compile(r"(ID)?[0-9A-Fa-f]{8}-[0-9A-Fa-f-]{27}|TS_\d+")
# Tekla writes these for a part that was given no name, and for one that was never numbered:
# its prefix and a zero. A "(?)" after another number only says that the numbering is out of date.
_NO_NAME = "noname"
_UNNUMBERED = re.compile(r"(?:(?:.*\D)?0)? ?\(\?\)")


def read_name(written: object) -> str | None:
    """An element's name, from its Name attribute; None for an exporter's placeholder."""
    name = text(written)
    return None if name and name.strip().casefold() == _NO_NAME else _numbered(name)


def read_mark(
    sets: Mapping[str, PropertySet], description: str | None, tag: str | None, application: str
) -> str | None:
    """The mark that drawings call a member by. `application` is the exporter, case-folded."""
    marks: dict[str, str] = {}
    for group in sets.values():
        if not _MARK_KEYS.isdisjoint(group.properties):
            for key in _MARK_KEYS.intersection(group.properties):
                if mark := _written(group, key):
                    marks.setdefault(key, mark)
    if marks:
        return next(marks[key] for key in _MARK_PROPERTIES if key in marks)
    if description and (found := _MARK_IN_DESCRIPTION.match(description)):
        return found[2] or found[1]
    # Revit has the type name in Reference, and the element id in Tag.
    if "revit" in application:
        return None
    if "tekla" in application:
        for name in COMMON_SETS:
            if name in sets and (mark := _written(sets[name], "reference")):
                return mark
    return None if not tag or _TEKLA_IDENTIFIER.fullmatch(tag) else read_name(tag)


def _numbered(mark: str | None) -> str | None:
    return None if mark and "(?)" in mark and _UNNUMBERED.fullmatch(mark.strip()) else mark


def _written(group: PropertySet, key: str) -> str | None:
    value = group.properties[key].value if key in group.properties else None
    if isinstance(value, float):
        return f"{value:.15g}"
    return read_name(value.strip()) if isinstance(value, str) else None
