"""Slenderness limits: 300 in tension (5.2.8), 200 in compression (2008 5.3.4, 2024 5.3.7)."""

from nbr8800.base.sheet import Sheet, quotient
from nbr8800.base.trace import Check
from nbr8800.limit_states.buckling import Lengths
from nbr8800.limit_states.built_up import Spacers, component_radius
from nbr8800.sections.case import Case


def in_compression(case: Case, lengths: Lengths, combination: str) -> Check:
    """K·L/r ≤ 200, which 2008 requires and 2024 recommends."""
    s = case.sheet()
    _greatest(s, case, lengths.Kx * lengths.Lx, lengths.Ky * lengths.Ly, "KL")
    s("λlim", 200.0)
    if case.edition == 2008:
        return s.limit("slenderness", "5.3.4.1", "λ", "λlim", "requirement", combination)
    return s.limit("slenderness", "5.3.7.1", "λ", "λlim", "recommendation", combination)


def in_tension(case: Case, lengths: Lengths, spacers: Spacers | None, combination: str) -> Check:
    """L/r ≤ 300 as a recommendation, for the member and for each angle between its spacers."""
    s = case.sheet()
    λ = _greatest(s, case, lengths.Lx, lengths.Ly, "L")
    if spacers:
        s.rename("λ", "λm")
        one = s("ℓ", spacers.spacing, "mm") / s("ri", component_radius(case.section), "mm")
        s("λ", max(λ, one), "", "max({λm}; {ℓ}/{ri})")
    s("λlim", 300.0)
    return s.limit("slenderness", "5.2.8", "λ", "λlim", "recommendation", combination)


def _greatest(s: Sheet, case: Case, about_x: float, about_y: float, symbol: str) -> float:
    section = case.section
    if section.shape == "L":
        length, r, r_is = max(about_x, about_y), section.rmin, "rmin"
    elif about_x * section.ry > about_y * section.rx:
        length, r, r_is = about_x, section.rx, "rx"
    else:
        length, r, r_is = about_y, section.ry, "ry"
    return s("λ", s(symbol, length, "mm") / r, "", quotient(symbol, r_is))
