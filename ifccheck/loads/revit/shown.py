"""Quantities as Revit shows them: rounded, in the project's units, with or without a symbol."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.fields.field import Dimension
from ifccheck.fields.quantities import DecimalMark, shortened, split_quantity, unit_factor
from ifccheck.model.element import Property

FOOT = unit_factor("ft", "length")
_INCH = unit_factor("in", "length")
# 10' - 6 1/2", 0' - 3" or 1/2"
_FEET_AND_INCHES = re.compile(
    r"(?:(\d{1,4})' ?-? ?)?(?=\d)(\d{1,4}(?![\d/]))? ?(?:(\d{1,3})/([1-9]\d{0,2}))?\"", re.ASCII
)
_MOMENT_UNITS = ("kN-m", "N-m", "daN-m", "MN-m", "kgf-m", "tf-m", "kip-ft", "lb-ft")
# How far a text may lie from its measure, beyond its last digit: projects may round in steps.
_SAME_SHARE = 0.01
_SAME_LENGTH = 5.0  # mm


class Shown(Struct, frozen=True):
    """One reading of a text: its `number`, and the `factor` of its symbol if it has one.

    `step` is what its last digit counts, and `mark` the decimal mark that this reading takes.
    """

    number: float
    factor: float | None
    step: float
    mark: DecimalMark | None = None


def readings(text: str, dimension: Dimension) -> list[Shown]:
    """What `text` may mean: two things if it is like 1.500, and none if it is not understood."""
    text = " ".join(text.split())
    if dimension == "length" and (parts := _FEET_AND_INCHES.fullmatch(text)):
        feet, inches, above, below = (int(part or 0) for part in parts.groups())
        return [Shown(12 * feet + inches + above / (below or 1), _INCH, 1.0)]
    found = {}
    for mark in get_args(DecimalMark):
        with suppress(ValueError):
            number, symbol, proven = split_quantity(text, mark)
            factor = unit_factor(symbol, dimension) if symbol else None
            decimals = re.search(rf"[{proven or mark}](\d+)", text)
            step = 10.0 ** -len(decimals[1]) if decimals else 1.0
            found[number] = Shown(number, factor, step, proven or mark)
    if len(found) == 1 and not re.search(r"\d[.,]\d", text):
        return [replace(one, mark=None) for one in found.values()]
    return [*found.values()]


def agreeing(text: str, measure: Property, dimension: Dimension) -> Iterator[Shown]:
    """The readings of `text` that are `measure`, rounded."""
    if not (isinstance(measure.value, float) and measure.factor):
        return
    # Only moments are exported in another unit than the one that is shown.
    unshown = [measure.factor]
    if dimension == "moment":
        unshown = [unit_factor(unit, dimension) for unit in _MOMENT_UNITS]
    exact = measure.value * measure.factor
    slack = max(_SAME_SHARE * abs(exact), _SAME_LENGTH if dimension == "length" else 0.0)
    for one in readings(text, dimension):
        if any(
            abs(one.number * factor - exact) <= one.step * factor / 2 + slack
            for factor in ([one.factor] if one.factor else unshown)
        ):
            yield one


def settled(shown: Property, measure: Property, dimension: Dimension) -> Property:
    """One property, for a parameter that was exported both as text and as a measure."""
    text = str(shown.value)
    read = readings(text, dimension)
    symbol = read[0].factor if read else None
    if measure.inherited != shown.inherited:
        return shown if measure.inherited else measure
    if not isinstance(measure.value, float) or (symbol and not measure.factor):
        return shown
    if not (read and measure.factor) or any(agreeing(text, measure, dimension)):
        return measure
    if dimension == "force" and measure.factor == 1 and symbol:
        # The number is in the unit that is shown, whatever the file declares.
        relabelled = replace(measure, factor=symbol)
        if any(agreeing(text, relabelled, dimension)):
            return relabelled
    problem = _(
        "its text, '{text}', is not what its measure says: correct both, or delete one",
        text=shortened(text),
    )
    return replace(measure, problem=problem)
