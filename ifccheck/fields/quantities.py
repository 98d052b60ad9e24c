"""Numbers and units as people write them, converted to N, mm, MPa, radians and m/s."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal

from ifccheck.base.messages import N_, _
from ifccheck.fields.field import Dimension

DecimalMark = Literal[",", "."]

_KGF = 9.80665
_LBF = 4.4482216152605
_INCH = 25.4
_FOOT = 304.8

_LENGTHS = {"mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1e3, "in": _INCH, "pol": _INCH, "ft": _FOOT}
# Brazilian practice writes kg and t for the forces. A ton is the metric one, the heavier reading.
_FORCES = {
    "n": 1.0,
    "dan": 10.0,
    "kn": 1e3,
    "mn": 1e6,
    **dict.fromkeys(("kgf", "kg"), _KGF),
    **dict.fromkeys(("tf", "t", "tonf", "ton", "mton"), 1e3 * _KGF),
    **dict.fromkeys(("lbf", "lb", "lbs"), _LBF),
    **dict.fromkeys(("kip", "kips"), 1e3 * _LBF),
}
_PAIRS = [(f, F, x, X) for f, F in _FORCES.items() for x, X in _LENGTHS.items()]
_PRESSURES = {
    **{f"{f}/{x}2": F / X**2 for f, F, x, X in _PAIRS},
    "pa": 1e-6,
    "kpa": 1e-3,
    "mpa": 1.0,
    "gpa": 1e3,
    "psi": _LBF / _INCH**2,
    "ksi": 1e3 * _LBF / _INCH**2,
    "psf": _LBF / _FOOT**2,
    "ksf": 1e3 * _LBF / _FOOT**2,
}
_UNITS: dict[Dimension, dict[str, float]] = {
    "length": {**_LENGTHS, '"': _INCH, "''": _INCH, "'": _FOOT},
    "area": {f"{x}2": X**2 for x, X in _LENGTHS.items()},
    "force": _FORCES,
    "moment": {
        **{f + x: F * X for f, F, x, X in _PAIRS},
        **{x + f: F * X for f, F, x, X in _PAIRS if x in ("in", "ft")},
        "kft": 1e3 * _LBF * _FOOT,
    },
    "line_load": {
        **{f"{f}/{x}": F / X for f, F, x, X in _PAIRS},
        "plf": _LBF / _FOOT,
        "klf": 1e3 * _LBF / _FOOT,
    },
    "area_load": _PRESSURES,
    "stress": _PRESSURES,
    "angle": {"rad": 1.0, **dict.fromkeys(("°", "o", "deg", "grau", "graus"), math.pi / 180)},
    "speed": {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704},
}
_DIMENSIONS: dict[Dimension, tuple[str, str]] = {
    "length": (N_("length"), "m, cm, mm, ft, in"),
    "area": (N_("area"), "cm², mm², m², in²"),
    "force": (N_("force"), "kN, N, tf, kgf, kip"),
    "moment": (N_("moment"), "kN·m, kN·cm, N·m, tf·m, kgf·m, kip·ft"),
    "line_load": (N_("load per length"), "kN/m, N/m, tf/m, kgf/m, kip/ft"),
    "area_load": (N_("load per area"), "kN/m², N/m², kPa, tf/m², kgf/m², psf"),
    "stress": (N_("stress"), "MPa, kN/cm², kgf/cm², ksi"),
    "angle": (N_("angle"), "deg, rad"),
    "speed": (N_("speed"), "m/s, km/h"),
}

_UNIT_FILLERS = re.compile(r"[\s.·⋅∙•*×x^_\-]")
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(ord("!"), ord("9") + 1)}
_SIGNS = str.maketrans(
    {**_FULL_WIDTH, **dict.fromkeys("−‐‑‒–—﹣", "-"), "’": "'", "”": '"', "″": '"', "\u200b": None}
)
# Accounting formats write a negative number as (12,5) or as 12,5-.
_ACCOUNTING = re.compile(r"\((\d[\d., ]*)\)|(\d[\d., ]*)-")
# Spaces and apostrophes belong to a number only where they part groups of three digits.
_QUANTITY = re.compile(
    r"([+-]?)\s*((?:[1-9]\d{0,2}(?:[ ']\d{3}(?!\d))+)?[\d.,]*)([eE][+-]?\d+)?\s*(.*)",
    re.ASCII | re.DOTALL,
)
# 5/8", 1 1/4 in, and 1.1/4" as Brazilian catalogs have it.
_INCHES = re.compile(r"(?:(\d{1,3})[ .-])?(\d{1,2})/(2|4|8|16|32|64) ?(\"|''|in|pol)", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_SPELLINGS: dict[DecimalMark, re.Pattern[str]] = {
    ".": re.compile(r"(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+"),
    ",": re.compile(r"(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+"),
}


class AmbiguousNumber(ValueError):
    """A number such as 1.234, whose one `separator` may mark decimals or thousands."""

    def __init__(self, text: str, digits: str, separator: DecimalMark) -> None:
        super().__init__(
            _(
                "'{text}' may mean {whole} or a thousandth of that: write {whole} or {fraction}",
                text=text,
                whole=digits.replace(separator, ""),
                fraction=digits.rstrip("0").rstrip(separator)
                if digits[-1] == "0"
                else digits + "0",
            )
        )
        self.separator = separator


def parse_quantity(
    value: float | str, dimension: Dimension, default_unit: str, decimal: DecimalMark | None = None
) -> float:
    """A number, or text such as "1,2 tf·m", in internal units; else a worded ValueError."""
    if isinstance(value, str):
        amount, unit, _mark = split_quantity(value, decimal)
    else:
        amount, unit = value, ""
    return finite(finite(amount) * unit_factor(unit or default_unit, dimension))


def split_quantity(
    text: str, decimal: DecimalMark | None = None
) -> tuple[float, str, DecimalMark | None]:
    """The number in `text`, what follows it, and the decimal mark that its spelling proves.

    `decimal` is consulted only where the spelling allows two readings; without it those raise
    AmbiguousNumber.
    """
    text = " ".join(text.translate(_SIGNS).split())
    if (inches := _INCHES.fullmatch(text)) and int(inches[2]) < int(inches[3]):
        return int(inches[1] or 0) + int(inches[2]) / int(inches[3]), "in", None
    negative = _ACCOUNTING.fullmatch(text)
    match = _QUANTITY.fullmatch("-" + text.strip("()-") if negative else text)
    sign, grouped, exponent, rest = match.groups("") if match else ("", "", "", "")
    digits = grouped.replace(" ", "").replace("'", "")
    readings = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(digits)]
    if not readings or rest[:1].isdigit():
        raise ValueError(_("'{text}' is not a number", text=shortened(text)))
    proven = readings[0] if len(readings) == 1 else None
    if either := _EITHER.fullmatch(digits):
        separator: DecimalMark = "," if either[1] == "," else "."
        if exponent:
            proven = separator
        elif decimal is None:
            raise AmbiguousNumber(shortened(text), digits, separator)
    if (proven or decimal) == ",":
        digits = digits.replace(".", "").replace(",", ".")
    return finite(float(sign + digits.replace(",", "") + exponent)), rest, proven


def finite(value: float) -> float:
    """`value` as a float, unless it is NaN, infinite or a truth value."""
    if isinstance(value, bool) or not abs(value) < 1e300:
        raise ValueError(_("'{text}' is not a number", text=shortened(str(value))))
    return float(value)


def unit_factor(unit: str, dimension: Dimension) -> float:
    """What takes a value in `unit` to internal units; a worded ValueError if it does not fit."""
    factor = _UNITS[dimension].get(_unit_key(unit))
    if factor is None:
        raise ValueError(
            _(
                "'{unit}' is not a unit of {dimension}, such as {examples}",
                unit=shortened(unit),
                dimension=dimension_name(dimension),
                examples=_DIMENSIONS[dimension][1],
            )
        )
    return factor


def unit_dimension(unit: str) -> Dimension | None:
    """What `unit` measures, if it is one; a pressure counts as a load per area."""
    key = _unit_key(unit)
    return next((dimension for dimension, units in _UNITS.items() if key in units), None)


def dimension_name(dimension: Dimension) -> str:
    """A dimension in the language in force."""
    return _(_DIMENSIONS[dimension][0])


def shortened(text: str) -> str:
    """Users' text, cut to a length that a message can quote."""
    return text if len(text) <= 60 else text[:59] + "…"


@lru_cache(maxsize=1024)
def _unit_key(unit: str) -> str:
    plain = unicodedata.normalize("NFKC", unit).translate(_SIGNS).casefold().strip("()[] ")
    return _UNIT_FILLERS.sub("", plain)
