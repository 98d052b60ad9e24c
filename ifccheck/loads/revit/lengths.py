"""Lengths that an export gives in another unit than it seems to."""

import math

from ifccheck.fields.field import Field
from ifccheck.loads.revit.shown import FOOT

# The exporter shares one entity among equal lengths of so many feet: up to each limit, the
# multiples of its step. It is these that it converts twice (PropertyUtil.CanCacheDouble). It has
# a step for longer ones too, which no input reaches.
_SHARED_FEET = ((10.0, 0.05), (300.0, 0.5))
# No whole number of millimetres comes this close to one of those by chance.
_EXACT = 1e-8
# What chooses between two readings (mm), where the field has no bounds of its own.
_SMALLEST_SIZE, _SHORTEST_SPAN, _LONGEST_SPAN = 1.0, 50.0, 100e3


def before_rescaling(written: float, unit: float) -> float | None:
    """The length (mm) that comes out as `written` if it is converted twice; `unit` is in mm."""
    feet = abs(written) * FOOT / unit
    step = next((step for limit, step in _SHARED_FEET if feet <= limit * (1 + _EXACT)), None)
    if not (feet and step) or math.isclose(unit, FOOT):
        return None
    shared = round(feet / step) * step
    if not math.isclose(feet, shared, rel_tol=_EXACT):
        return None
    return math.copysign(round(shared * FOOT, 6), written)


def may_be_typed(written: float, unit: float) -> bool:
    """Whether a length that looks converted twice could be one that someone typed.

    In inches many could: 3 ft come out as a quarter of an inch. In metric units, only a round one.
    """
    whole = (FOOT / unit, written * unit * 10)
    return any(math.isclose(value, round(value), rel_tol=_EXACT) for value in whole)


def possible(field: Field | None, *lengths: float) -> list[float]:
    """Those of `lengths` (mm) that `field` could have, each once."""
    least = _SHORTEST_SPAN if field and not field.bare else _SMALLEST_SIZE
    most = (field and field.most) or _LONGEST_SPAN
    return [length for length in dict.fromkeys(lengths) if least <= length <= most]
