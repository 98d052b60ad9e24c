"""Shear (5.4.3), in N."""

from functools import lru_cache
from math import sqrt

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import NotCovered, Resistance, note
from nbr8800.sections.case import Case


def shear_y(case: Case, a: float | None) -> Resistance:
    """VyRd, along the web, of any shape but a circular tube. `a` spaces adequate stiffeners."""
    section = case.section
    d, h, tw = section.d, section.h, section.tw
    s = case.sheet()
    match section.shape:
        case "I" | "U":
            s("λ", h / tw, "", "{h}/{tw}")
            s("Aw", d * tw, "mm²", "{d}·{tw}")
            _web_kv(s, case, a)
            return _plate(s, case, "VyRd", "5.4.3.1")
        case "RHS":
            s("λ", h / tw, "", "{h}/{tw}")
            s("Aw", 2 * h * tw, "mm²", "2·{h}·{tw}")
            s("kv", 5.0)
            return _plate(s, case, "VyRd", "5.4.3.2")
        case "T" | "2L":
            tee = section.shape == "T"
            s("λ", d / tw, "", "{d}/{tw}")
            s("Aw", d * tw if tee else 2 * d * tw, "mm²", "{d}·{tw}" if tee else "2·{d}·{tw}")
            s("kv", 1.2)
            return _plate(s, case, "VyRd", "5.4.3.3" if tee else "5.4.3.4", case.edition == 2008)
    return _solid(case, "VyRd")


def shear_x(case: Case) -> Resistance:
    """VxRd, along the flanges, of any shape but a circular tube."""
    section = case.section
    b, tf, b2, tf2 = section.b, section.tf, section.b_bottom, section.tf_bottom
    s = case.sheet()
    match section.shape:
        case "I" if not section.symmetric_x:
            s("λ", max(b / tf, b2 / tf2) / 2, "", "max({b}/{tf}; {b2}/{tf2})/2")
            s("Aw", b * tf + b2 * tf2, "mm²", "{b}·{tf} + {b2}·{tf2}")
            s("kv", 1.2)
            return _plate(s, case, "VxRd", "5.4.3.5", provisional=True)
        case "I" | "U":
            s(
                "λ",
                *(
                    (b / 2 / tf, "", "{b}/2/{tf}")
                    if section.shape == "I"
                    else (b / tf, "", "{b}/{tf}")
                ),
            )
            s("Aw", 2 * b * tf, "mm²", "2·{b}·{tf}")
            s("kv", 1.2)
            return _plate(s, case, "VxRd", "5.4.3.5")
        case "RHS":
            s("λ", section.b_flat / tf, "", "{bp}/{tf}")
            s("Aw", 2 * section.b_flat * tf, "mm²", "2·{bp}·{tf}")
            s("kv", 5.0)
            return _plate(s, case, "VxRd", "5.4.3.2")
        case "T" | "2L":
            raise NotCovered(note("shear along the flange of a tee or double angle"))
    return _solid(case, "VxRd")


@lru_cache(maxsize=4096)
def tube_shear(case: Case, symbol: str, Lv: float) -> Resistance:
    """VRd of a circular tube (5.4.3.6). `Lv` runs from the greatest shear to none.

    In 2008 the wall buckles with 0.93·t, as that of a seam-welded tube: any tube may be one.
    """
    section = case.section
    s = case.sheet()
    seamed = case.edition == 2008
    td = s("td", *((0.93 * section.tw, "mm", "0.93·{t}") if seamed else (section.tw, "mm", "{t}")))
    λ = s("λ", section.d / td, "", "{d}/{td}")
    short = 1.60 * E / (sqrt(s("Lv", Lv, "mm") / section.d) * λ**1.25)
    τcr = min(max(short, 0.78 * E / λ**1.5), 0.60 * case.fy)
    s("τcr", τcr, "MPa", "min(max(1.6·{E}/(√({Lv}/{d})·{λ}^1.25); 0.78·{E}/{λ}^1.5); 0.6·{fy})")
    s(symbol, 0.5 * τcr * section.A / case.γa1, "N", "0.5·{τcr}·{A}/{γa1}")
    buckles = τcr < 0.60 * case.fy
    return s.resistance("5.4.3.6", _ELASTIC if buckles else _YIELD, (), seamed and buckles)


_YIELD = note("shear yielding")
_INELASTIC = note("inelastic shear buckling")
_ELASTIC = note("elastic shear buckling")


def _web_kv(s: Sheet, case: Case, a: float | None) -> None:
    """kv of an I or U web (5.4.3.1.1); stiffeners too far apart do nothing."""
    h = case.section.h
    widest = min(3.0, (260 / s["λ"]) ** 2) if case.edition == 2008 else 3.0
    if a is not None and a / h <= widest:
        s("kv", 5 + 5 / (s("a", a, "mm") / h) ** 2, "", "5 + 5/({a}/{h})²")
    else:
        s("kv", 5.0 if case.edition == 2008 else 5.34)


def _plate(s: Sheet, case: Case, symbol: str, clause: str, provisional: bool = False) -> Resistance:
    """The shear curve of 5.4.3.1.1, for a sheet that has λ, Aw and kv."""
    λ, root = s["λ"], sqrt(s["kv"]) * case.s
    λp = s("λp", 1.10 * root, "", "1.1·√({kv}·{E}/{fy})")
    λr = s("λr", 1.37 * root, "", "1.37·√({kv}·{E}/{fy})")
    plastic = s("Vpl", 0.60 * s["Aw"] * case.fy, "N", "0.6·{Aw}·{fy}") / case.γa1
    if λ <= λp:
        s(symbol, plastic, "N", "{Vpl}/{γa1}")
    elif λ <= λr:
        s(symbol, λp / λ * plastic, "N", "{λp}/{λ}·{Vpl}/{γa1}")
    else:
        s(symbol, 1.24 * (λp / λ) ** 2 * plastic, "N", "1.24·({λp}/{λ})²·{Vpl}/{γa1}")
    mode = _YIELD if λ <= λp else _INELASTIC if λ <= λr else _ELASTIC
    return s.resistance(clause, mode, (), provisional)


def _solid(case: Case, symbol: str) -> Resistance:
    """The force that brings a solid bar's peak elastic stress to 0.6·fy (5.5.2.3)."""
    if case.section.shape == "L":
        raise NotCovered(note("shear in a single angle"))
    share, share_is = (3 / 4, "3/4") if case.section.shape == "rod" else (2 / 3, "2/3")
    s = case.sheet()
    s(
        symbol,
        share * case.section.A * 0.6 * case.fy / case.γa1,
        "N",
        share_is + "·{A}·0.6·{fy}/{γa1}",
    )
    return s.resistance("5.5.2.3", _YIELD, (), provisional=True)
