"""A single angle loaded through one leg (2008 E.1.4, 2024 5.3.5.4)."""

from math import pi
from typing import Literal

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Note, note
from nbr8800.base.validation import require_one_of
from nbr8800.limit_states.buckling import Lengths, angle_modes
from nbr8800.sections.case import Case

# Where the two ranges meet, the constants of each, and those for a connected short leg.
_TRUSSES = {
    "plane": (80, (72, 0.75), (32, 1.25), (4, 0.95)),
    "space": (75, (60, 0.80), (45, 1.0), (6, 0.82)),
}
_MOST_LEG_RATIO = 1.7
_MOST_SLENDERNESS_2024 = 200


class AngleEnds(Struct, frozen=True):
    """How a single angle is loaded: through the same `leg` at both ends, or through "both".

    One leg must be welded, or have two bolts in line. A lone member counts as a "plane" `truss`.
    """

    leg: Literal["long", "short", "both"] = "long"
    truss: Literal["plane", "space"] = "plane"

    def __post_init__(self) -> None:
        require_one_of(self.leg, ("long", "short", "both"))
        require_one_of(self.truss, _TRUSSES)


def modes(s: Sheet, case: Case, lengths: Lengths, ends: AngleEnds | None) -> list[str]:
    """The buckling loads that compete. With `ends` unknown, every way of loading it does."""
    section = case.section
    if not lengths.longest or (ends and ends.leg == "both"):
        return angle_modes(s, case, lengths)
    twists = case.edition == 2024 and max(section.d, section.b) / section.tw > 0.71 * case.s
    concentric = angle_modes(s, case, lengths) if twists or ends is None else []
    Leq = _equivalent_length(s, case, lengths, ends or _worst_ends(case, lengths))
    s("Ne1", pi**2 * E * s["I1"] / Leq**2, "N", "π²·{E}·{I1}/{Leq}²")
    return ["Ne1", *concentric]


def beyond_method(case: Case, lengths: Lengths, ends: AngleEnds | None) -> Note | None:
    """Why the equivalent length may not stand for the eccentricity, if it may not."""
    section = case.section
    if ends and ends.leg == "both":
        return None
    if not lengths.longest:
        return note("an angle loaded through one leg with no unbraced length, which bends")
    ratio = max(section.d, section.b) / min(section.d, section.b)
    if ratio > _MOST_LEG_RATIO:
        return note(
            "an angle loaded through one leg, with legs in the ratio {ratio:.2f}, above 1.7",
            ratio=ratio,
        )
    s = Sheet()
    λ = _equivalent_length(s, case, lengths, ends or _worst_ends(case, lengths)) / s["r1"]
    if case.edition == 2024 and λ > _MOST_SLENDERNESS_2024:
        return note("an angle loaded through one leg, with Leq/r = {ratio:.0f}, above 200", ratio=λ)
    return None


def _worst_ends(case: Case, lengths: Lengths) -> AngleEnds:
    def slenderness(ends: AngleEnds) -> float:
        s = Sheet()
        return _equivalent_length(s, case, lengths, ends) / s["r1"]

    if case.section.d == case.section.b:
        return AngleEnds()
    return max(
        (AngleEnds("long"), AngleEnds("short"), AngleEnds("short", "space")), key=slenderness
    )


def _equivalent_length(s: Sheet, case: Case, lengths: Lengths, ends: AngleEnds) -> float:
    section = case.section
    turn, lower, upper, (extra, floor) = _TRUSSES[ends.truss]
    # r1 is about the axis parallel to the connected leg; leg d lies along y.
    along_y = (ends.leg == "long") == (section.d >= section.b)
    I1, r1, axis = (section.Iy, section.ry, "y") if along_y else (section.Ix, section.rx, "x")
    s("I1", I1, "mm⁴", f"{{I{axis}}}")
    s("r1", r1, "mm", f"{{r{axis}}}")
    L = s("KL", lengths.longest, "mm")
    of_r, of_L = lower if L / r1 <= turn else upper
    Leq, formula = of_r * r1 + of_L * L, f"{of_r}·{{r1}} + {of_L:g}·{{KL}}"
    if ends.leg == "short" and section.d != section.b:
        legs = max(section.d, section.b) / min(section.d, section.b)
        s("α", legs, "", "max({d}; {b})/min({d}; {b})")
        Leq = max(Leq + extra * (legs**2 - 1) * r1, floor * L * r1 / section.rmin)
        formula = f"max({formula} + {extra}·({{α}}² − 1)·{{r1}}; {floor}·{{KL}}·{{r1}}/{{rmin}})"
    return s("Leq", Leq, "mm", formula)
