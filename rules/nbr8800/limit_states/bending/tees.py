"""Tees and double angles about x (2008 G.2.3, 2024 D.2.3 and D.2.4), in N·mm.

`top` says that the flange is compressed; otherwise the tip of the stem is. Cb is not used.
"""

from math import pi, sqrt

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E, G
from nbr8800.base.trace import Resistance
from nbr8800.limit_states.bending.ranges import (
    design_moment,
    fully_plastic,
    limit,
    plastic_moment,
    side_moduli,
    three_ranges,
)
from nbr8800.sections.case import Case


def lateral_torsional(case: Case, Lb: float, top: bool) -> Resistance:
    """FLT."""
    section = case.section
    Iy, J = section.Iy, section.J
    s = case.sheet()
    Mpl = plastic_moment(s, case, "x")
    B = 2.3 * section.d / s("Lb", Lb, "mm") * sqrt(Iy / J)
    s("B", B if top else -B, "", ("" if top else "−") + "2.3·{d}/{Lb}·√({Iy}/{J})")
    # With B negative, B + √(1 + B²) is the reciprocal of its value for −B, and nothing cancels.
    shape = (B + sqrt(1 + B * B)) ** (1 if top else -1)
    if case.edition == 2008:
        Mcr = pi * sqrt(E * Iy * G * J) / Lb * shape
        s("Mcr", Mcr, "N·mm", "π·√({E}·{Iy}·{G}·{J})/{Lb}·({B} + √(1 + {B}²))")
        s("Mn", min(Mcr, Mpl), "N·mm", "min({Mcr}; {Mpl})")
        return design_moment(s, case, "FLT", _clause(case), section.shape == "2L")
    Mcr, Mcr_is = (
        1.95 * E * sqrt(Iy * J) / Lb * shape,
        "1.95·{E}·√({Iy}·{J})/{Lb}·({B} + √(1 + {B}²))",
    )
    My = s("Mr" if top else "My", case.fy * section.Wx, "N·mm", "{fy}·{Wx}")
    if top:
        s("λ", Lb / section.ry, "", "{Lb}/{ry}")
        limit(s, case, "λp", 1.76)
        λr = 1.95 * E * sqrt(Iy * J) / (section.ry * My) * sqrt(2.36 * My * section.d / (E * J) + 1)
        s("λr", λr, "", "1.95·{E}·√({Iy}·{J})/({ry}·{Mr})·√(2.36·{Mr}·{d}/({E}·{J}) + 1)")
        three_ranges(s, Mcr, Mcr_is)
    else:
        _stem_compressed(s, My, s("Mcr", Mcr, "N·mm", Mcr_is))
    return design_moment(s, case, "FLT", _clause(case), provisional=True)


def _stem_compressed(s: Sheet, My: float, Mcr: float) -> None:
    q = s("q", My / Mcr, "", "{My}/{Mcr}")
    if q <= 1:
        Mn = min(1.92 - 1.17 * sqrt(q), 1.5) * My
        s("Mn", Mn, "N·mm", "min(1.92 − 1.17·√({q}); 1.5)·{My}")
    else:
        s("Mn", (0.92 - 0.17 / q) * Mcr, "N·mm", "(0.92 − 0.17/{q})·{Mcr}")


def local(case: Case, top: bool) -> tuple[Resistance, ...]:
    """The limit states that do not depend on the unbraced length."""
    if case.section.shape == "2L":
        # 2008 treats the pair as a tee, whose compressed stem stops it at first yield.
        as_tee = (_stem_local(case),) if case.edition == 2008 and not top else ()
        return _leg_local(case, top), fully_plastic(case, "x", _clause(case)), *as_tee
    return (_flange_local(case) if top else _stem_local(case),)


def _flange_local(case: Case) -> Resistance:
    section, fy = case.section, case.fy
    s = case.sheet()
    Mpl = plastic_moment(s, case, "x")
    Wc, Wt = side_moduli(s, case, top=True)
    λ = s("λ", section.b / 2 / section.tf, "", "{b}/2/{tf}")
    λp = limit(s, case, "λp", 0.38)
    if case.edition == 2024:
        s("λr", 0.83 * sqrt(E / (0.7 * fy)), "", "0.83·√({E}/(0.7·{fy}))")
        s("Mr", fy * min(0.7 * Wc, Wt), "N·mm", "{fy}·min(0.7·{Wc}; {Wt})")
        three_ranges(s, 0.7 * E * Wc / λ**2, "0.7·{E}·{Wc}/{λ}²")
    elif λ <= λp:
        s("Mn", Mpl, "N·mm", "{Mpl}")
    elif λ <= limit(s, case, "λr", 1.0):
        Mn = min((1.19 - 0.50 * λ / case.s) * fy * Wc, Mpl)
        s("Mn", Mn, "N·mm", "min((1.19 − 0.5·{λ}·√({fy}/{E}))·{fy}·{Wc}; {Mpl})")
    else:
        s("Mn", min(0.69 * E * Wc / λ**2, Mpl), "N·mm", "min(0.69·{E}·{Wc}/{λ}²; {Mpl})")
    return design_moment(s, case, "FLM", _clause(case), case.edition == 2024 or λ > λp)


def _stem_local(case: Case) -> Resistance:
    section = case.section
    s = case.sheet()
    My = s("My", case.fy * section.Wx, "N·mm", "{fy}·{Wx}")
    λ = s("λ", section.d / section.tw, "", "{d}/{tw}")
    if case.edition == 2008 or λ <= limit(s, case, "λp", 0.84):
        s("Mn", My, "N·mm", "{My}")
    elif λ <= limit(s, case, "λr", 1.52):
        s("Mn", (1.43 - 0.515 * λ / case.s) * My, "N·mm", "(1.43 − 0.515·{λ}·√({fy}/{E}))·{My}")
    else:
        s("Mn", 1.52 * E * section.Wx / λ**2, "N·mm", "1.52·{E}·{Wx}/{λ}²")
    return design_moment(s, case, "FLA", _clause(case), provisional=True)


def _leg_local(case: Case, top: bool) -> Resistance:
    section, fy = case.section, case.fy
    s = case.sheet()
    Wc = side_moduli(s, case, top)[0]
    λ = s("λ", (section.b if top else section.d) / section.tw, "", "{b}/{t}" if top else "{d}/{t}")
    if λ <= limit(s, case, "λp", 0.54):
        s("Mn", 1.5 * fy * Wc, "N·mm", "1.5·{fy}·{Wc}")
    elif λ <= limit(s, case, "λr", 0.91):
        Mn = (2.43 - 1.72 * λ / case.s) * fy * Wc
        s("Mn", Mn, "N·mm", "(2.43 − 1.72·{λ}·√({fy}/{E}))·{fy}·{Wc}")
    else:
        factor = 0.71 if case.edition == 2008 else 0.7
        s("Mn", factor * E * Wc / λ**2, "N·mm", f"{factor}·{{E}}·{{Wc}}/{{λ}}²")
    return design_moment(s, case, "FLL", _clause(case), provisional=True)


def _clause(case: Case) -> str:
    return (
        case.clause("Anexo G", "D.2.4")
        if case.section.shape == "2L"
        else case.clause("G.2.3", "D.2.3")
    )
