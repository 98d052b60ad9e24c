"""How the record writes numbers, units and symbols."""

import math

from ifccheck.base.messages import N_, _, number
from ifccheck.reports.record.book import Number, Part, Symbol

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Lifts a tie clear of the error of 32-bit floats, so that 12.345 always shows as 12.35.
_NUDGE = 1 + 2e-7
_IN_WORDS = {"camber": N_("camber"), "ratio": N_("ratio")}

# Formulas are substituted in kN and cm, so the figures shown can be multiplied as they stand.
COHERENT = {
    "mm": ("cm", 1e-1),
    "mm²": ("cm²", 1e-2),
    "mm³": ("cm³", 1e-3),
    "mm⁴": ("cm⁴", 1e-4),
    "mm⁶": ("cm⁶", 1e-6),
    "1/mm": ("cm⁻¹", 10.0),
    "N": ("kN", 1e-3),
    "N·mm": ("kN·cm", 1e-4),
    "N/mm": ("kN/cm", 1e-2),
    "MPa": ("kN/cm²", 1e-1),
}
# The units that tables and verdicts use.
CUSTOMARY = {
    "N": ("kN", 1e-3),
    "N·mm": ("kN·m", 1e-6),
    "N/mm": ("kN/m", 1.0),
    "N/mm²": ("kN/m²", 1e3),
    "rad": ("°", 180 / math.pi),
}


def significant(value: float) -> str:
    """Four significant digits; every whole digit up to ten million, powers of ten beyond."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if value <= 0:
        return f"−{significant(-value)}" if value else "0"
    nudged = value * _NUDGE
    if nudged >= 1e7 or nudged < 1e-4:
        mantissa, exponent = f"{nudged:.3e}".split("e")
        return f"{number(float(mantissa))}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    return number(nudged, ".0f" if nudged >= 1000 else ".4g")


def capitalised(text: str) -> str:
    """`text` as the start of a line. Unlike `str.capitalize`, it leaves "FLT" alone."""
    return text[:1].upper() + text[1:]


def symbol(name: str) -> Part:
    """`name` as a letter and its subscript; anything but a plain symbol stays as written."""
    name = _(_IN_WORDS[name]) if name in _IN_WORDS else name
    return Symbol(name[0], name[1:]) if name[:1].isalpha() and "/" not in name else name


def amount(index: int, unit: str, units: dict[str, tuple[str, float]]) -> list[Part]:
    """The block's number `index`, which is in `unit`, converted to `units`."""
    shown, factor = units.get(unit, (unit, 1.0))
    return [Number(index, factor), f"\u00a0{shown}"] if shown else [Number(index, factor)]
