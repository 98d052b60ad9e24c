"""Shared parameters in Revit's own property sets, which are named NBR8800_case_Property."""

import re
from functools import lru_cache

from ifccheck.fields.field import Field
from ifccheck.fields.lookup import find_field
from ifccheck.fields.sets import SET_NAMES
from ifccheck.model.element import PropertySet

PREFIX = "nbr8800_"
# The case or the combination may come after the name of its set.
_CASE = re.compile(r"(?:(?:load|forces|design)(?:_|$))?(.*)", re.IGNORECASE | re.DOTALL)


def has_parameters(found: PropertySet) -> bool:
    return any(key.startswith(PREFIX) for key in found.properties)


@lru_cache(maxsize=1024)
def parameter_of(name: str) -> tuple[str, Field] | None:
    """The set and the property that a parameter stands for."""
    if not name.casefold().startswith(PREFIX):
        return None
    before, _sign, last = name[len(PREFIX) :].rpartition("_")
    found, case = find_field(last), _CASE.sub(r"\1", before, count=1)
    if found is None or (found[0] == "design" and case):
        return None
    return "_".join(filter(None, (SET_NAMES[found[0]], case))), found[1]
