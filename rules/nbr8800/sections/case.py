"""What every clause starts from: a section of some steel, an edition and its open choices."""

from functools import lru_cache
from math import sqrt
from typing import Literal

from msgspec import Struct

from nbr8800.base.sheet import Givens, Sheet
from nbr8800.base.steel import E, G, Steel, resistance_factors
from nbr8800.base.trace import BadValue, Edition, Step, note
from nbr8800.base.validation import require_one_of
from nbr8800.sections.section import Section

MOST_NEGLIGIBLE = 0.1

_UNITS = {
    "mm": ("d", "b", "tw", "tf", "h", "r", "x0", "y0", "rx", "ry", "rmin"),
    "mm²": ("A",),
    "mm³": ("Wx", "Wy", "Zx", "Zy"),
    "mm⁴": ("Ix", "Iy", "Imin", "J"),
    "mm⁶": ("Cw",),
}


class Options(Struct, frozen=True, kw_only=True, cache_hash=True):
    """Choices that the standard leaves open.

    `qa_stress` is σ in the 2008 effective widths: χ·fy, or fy on the safe side. `flt_method` picks
    between the two 2024 methods for lateral-torsional buckling of I and U, or takes the larger.
    `tube_curve` may give tubes the compression curve of NBR 16239. A demand that no rule covers is
    ignored while its elastic stress is within the fraction `negligible` of the design yield stress.
    """

    qa_stress: Literal["chi_fy", "fy"] = "chi_fy"
    flt_method: Literal["first", "alternative", "larger"] = "first"
    tube_curve: Literal["nbr8800", "nbr16239"] = "nbr8800"
    negligible: float = 0.0

    def __post_init__(self) -> None:
        require_one_of(self.qa_stress, ("chi_fy", "fy"))
        require_one_of(self.flt_method, ("first", "alternative", "larger"))
        require_one_of(self.tube_curve, ("nbr8800", "nbr16239"))
        if not 0 <= self.negligible <= MOST_NEGLIGIBLE:
            raise BadValue(note("negligible must be from 0 to {most:g}", most=MOST_NEGLIGIBLE))


class Case(Struct, frozen=True, eq=False):
    """One object for all the members that are alike but for their lengths and details.

    It hashes by identity, which makes it a cheap key for the clauses' caches. `s` is √(E/fy).
    """

    section: Section
    edition: Edition
    options: Options
    exceptional: bool
    fy: float
    fu: float
    s: float
    γa1: float
    γa2: float
    known: Givens

    def sheet(self) -> Sheet:
        """A blank sheet whose formulas may name the section's and the steel's values."""
        return Sheet(self.known)

    def clause(self, in_2008: str, in_2024: str) -> str:
        """The number that a clause has in this edition."""
        return in_2008 if self.edition == 2008 else in_2024


@lru_cache(maxsize=4096)
def case_of(
    section: Section, steel: Steel, edition: Edition, options: Options, exceptional: bool
) -> Case:
    """The shared `Case`; `exceptional` takes the resistance factors of exceptional combinations."""
    fy, fu = float(steel.fy), float(steel.fu)
    γa1, γa2 = resistance_factors(exceptional)
    steps = [
        *(
            Step(n, float(getattr(section, n)), unit)
            for unit, names in _UNITS.items()
            for n in names
        ),
        Step("t", section.tw, "mm"),
        Step("b2", section.b_bottom, "mm"),
        Step("tf2", section.tf_bottom, "mm"),
        Step("bp", section.b_flat, "mm"),
        *(Step(n, value, "MPa") for n, value in (("E", E), ("G", G), ("fy", fy), ("fu", fu))),
        Step("γa1", γa1),
        Step("γa2", γa2),
    ]
    return Case(
        section, edition, options, exceptional, fy, fu, sqrt(E / fy), γa1, γa2, Givens(*steps)
    )
