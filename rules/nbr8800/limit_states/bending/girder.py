"""Welded girders with a slender web (2008 Annex H, 2024 Annex E), about x, in N·mm."""

from math import pi, sqrt

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import NotCovered, Resistance, note
from nbr8800.limit_states.bending.flanged import compressed_tee, sides, welded_flange_limit
from nbr8800.limit_states.bending.ranges import (
    by_edition,
    design_moment,
    gradient,
    limit,
    side_moduli,
    three_ranges,
)
from nbr8800.sections.case import Case


def is_slender(case: Case, top: bool) -> bool:
    """Whether the compressed part of the web is beyond 5.70·√(E/fy)."""
    return sides(case.section, top).hc / case.section.tw > 5.70 * case.s


def require_proportions(case: Case, top: bool, a: float | None) -> None:
    """Refuse a slender web beyond the annex. `a` is the spacing of adequate stiffeners."""
    section, f = case.section, sides(case.section, top)
    λ = section.h / section.tw
    close = a is not None and a / section.h <= 1.5
    most = min(260.0, 11.7 * case.s if close else 0.42 * E / case.fy)
    if section.shape != "I":
        raise NotCovered(note("bending of a U with a slender web"))
    if λ > most:
        raise NotCovered(
            note("bending of a web with h/tw = {ratio:.0f}, above {most:.0f}", ratio=λ, most=most)
        )
    if f.hc * section.tw > 10 * f.bc * f.tc:
        raise NotCovered(note("bending of a slender web with over ten times its flange's area"))


def tension_flange(case: Case, top: bool) -> Resistance:
    """Yield of the tension flange."""
    s = case.sheet()
    s("Mn", case.fy * side_moduli(s, case, top)[1], "N·mm", "{fy}·{Wt}")
    return design_moment(s, case, "EMT", _annex(case))


def flange_local(case: Case, top: bool) -> Resistance:
    """FLM."""
    s = case.sheet()
    kpg, Wc = _yield_moment(s, case, top)
    λ = s("λ", s["bfc"] / 2 / s["tfc"], "", "{bfc}/2/{tfc}")
    limit(s, case, "λp", 0.38)
    kc = welded_flange_limit(s, case)
    three_ranges(s, 0.90 * kpg * E * kc * Wc / λ**2, "0.9·{kpg}·{E}·{kc}·{Wc}/{λ}²", peak="My")
    return design_moment(s, case, "FLM", _annex(case))


def lateral_torsional(case: Case, Lb: float, Cb: float, top: bool) -> Resistance:
    """FLT."""
    s = case.sheet()
    kpg, Wc = _yield_moment(s, case, top)
    C = gradient(s, case, Cb)
    ryc = compressed_tee(s, sides(case.section, top), case.section.tw, 6)[1]
    λ = s("λ", s("Lb", Lb, "mm") / ryc, "", "{Lb}/{ryc}")
    limit(s, case, "λp", 1.10)
    s("λr", pi * sqrt(C * E / (0.7 * case.fy)), "", by_edition(case, "π·√({Cb}·{E}/(0.7·{fy}))"))
    Mcr = Cb * kpg * pi**2 * E * Wc / λ**2
    three_ranges(s, Mcr, "{Cb}·{kpg}·π²·{E}·{Wc}/{λ}²", peak="My", times_Cb=case.edition == 2008)
    return design_moment(s, case, "FLT", _annex(case))


def _yield_moment(s: Sheet, case: Case, top: bool) -> tuple[float, float]:
    """Record My and Mr, lessened by the web's buckling, and give kpg and Wc."""
    f, tw = sides(case.section, top), case.section.tw
    Wc = side_moduli(s, case, top)[0]
    flange = s("bfc", f.bc, "mm") * s("tfc", f.tc, "mm")
    ar = s("ar", s("hc", f.hc, "mm") * tw / flange, "", "{hc}·{tw}/({bfc}·{tfc})")
    kpg = 1 - ar / (1200 + 300 * ar) * (f.hc / tw - 5.70 * case.s)
    if kpg <= 0:
        raise NotCovered(note("plates so slender that no effective area is left"))
    s("kpg", kpg, "", "1 − {ar}/(1200 + 300·{ar})·({hc}/{tw} − 5.7·√({E}/{fy}))")
    s("Mr", 0.7 * s("My", kpg * case.fy * Wc, "N·mm", "{kpg}·{fy}·{Wc}"), "N·mm", "0.7·{My}")
    return kpg, Wc


def _annex(case: Case) -> str:
    return case.clause("Anexo H", "Anexo E")
