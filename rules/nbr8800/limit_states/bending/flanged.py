"""I, H and U sections whose web is not slender (2008 Annex G, 2024 Annex D), in N·mm."""

from functools import lru_cache
from math import pi, sqrt

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import NotCovered, Resistance, Step, note
from nbr8800.limit_states.bending.effective import buckled_plate, effective_modulus
from nbr8800.limit_states.bending.ranges import (
    Axis,
    by_edition,
    design_moment,
    elastic_modulus,
    gradient,
    limit,
    plastic_moment,
    side_moduli,
    three_ranges,
)
from nbr8800.limit_states.local_buckling import kc, plates
from nbr8800.sections.case import Case
from nbr8800.sections.section import Section


class Sides(Struct, frozen=True):
    """The compressed (c) and tensioned (t) flanges of an I bent about x.

    `hc` and `hp` are twice the web between the compressed flange and the elastic and plastic axes.
    """

    bc: float
    tc: float
    bt: float
    tt: float
    hc: float
    hp: float


def sides(section: Section, top: bool) -> Sides:
    """The flanges by their stress, with the top or the bottom compressed."""
    upper, lower = (section.b, section.tf), (section.b_bottom, section.tf_bottom)
    if section.symmetric_x:
        return Sides(*upper, *lower, section.h, section.h)
    compressed, tensioned = (upper, lower) if top else (lower, upper)
    hc, hp = (
        2 * ((section.d - y if top else y) - compressed[1] - section.r)
        for y in (section.yg, section.yp)
    )
    return Sides(*compressed, *tensioned, hc, hp)


def require_proportions(case: Case, top: bool) -> None:
    """Refuse an I whose flanges differ by more than the tables allow."""
    section, f = case.section, sides(case.section, top)
    smaller, larger = sorted((f.bc * f.tc, f.bt * f.tt))
    share = f.tc * f.bc**3 / (f.tc * f.bc**3 + f.tt * f.bt**3)
    if (
        smaller + section.h * section.tw <= larger
        or not 0.1 <= share <= 0.9
        or min(f.hc, f.hp) <= 0
    ):
        raise NotCovered(note("bending of an I whose flanges are so unequal"))


def lateral_torsional(case: Case, Lb: float, Cb: float, top: bool) -> Resistance:
    """FLT about x."""
    s = case.sheet()
    symmetric = case.section.symmetric_x
    Mcr, Mcr_is = (
        _equal_flanges(s, case, Lb, Cb) if symmetric else _unequal_flanges(s, case, Lb, Cb, top)
    )
    method = case.options.flt_method if case.edition == 2024 else "first"
    if method != "alternative":
        three_ranges(s, Mcr, Mcr_is, times_Cb=case.edition == 2008)
    if method != "first":
        _alternative(s, s["Mpl"], Mcr, Mcr_is)
    provisional = not symmetric and case.edition == 2024
    return design_moment(s, case, "FLT", case.clause("G.2.1", "D.2.1"), provisional)


def _equal_flanges(s: Sheet, case: Case, Lb: float, Cb: float) -> tuple[float, str]:
    section = case.section
    s.include(_equal_flange_limits(case, Cb))
    s("λ", s("Lb", Lb, "mm") / section.ry, "", "{Lb}/{ry}")
    Mcr = (
        Cb
        * pi**2
        * E
        * section.Iy
        / Lb**2
        * sqrt((section.Cw + 0.039 * section.J * Lb**2) / section.Iy)
    )
    return Mcr, "{Cb}·π²·{E}·{Iy}/{Lb}²·√(({Cw} + 0.039·{J}·{Lb}²)/{Iy})"


@lru_cache(maxsize=4096)
def _equal_flange_limits(case: Case, Cb: float) -> tuple[Step, ...]:
    section = case.section
    Iy, J, Cw, ry = section.Iy, section.J, section.Cw, section.ry
    s = Sheet()
    plastic_moment(s, case, "x")
    C = gradient(s, case, Cb)
    limit(s, case, "λp", 1.76)
    Mr = s("Mr", 0.7 * case.fy * section.Wx, "N·mm", "0.7·{fy}·{Wx}")
    β1 = s("β1", Mr / (E * J), "1/mm", "{Mr}/({E}·{J})")
    λr = 1.38 * C * sqrt(Iy * J) / (ry * J * β1) * sqrt(1 + sqrt(1 + 27 * Cw * β1**2 / (C**2 * Iy)))
    formula = "1.38·{Cb}·√({Iy}·{J})/({ry}·{J}·{β1})·√(1 + √(1 + 27·{Cw}·{β1}²/({Cb}²·{Iy})))"
    s("λr", λr, "", by_edition(case, formula))
    return s.steps()


def _unequal_flanges(s: Sheet, case: Case, Lb: float, Cb: float, top: bool) -> tuple[float, str]:
    section, f = case.section, sides(case.section, top)
    plastic_moment(s, case, "x")
    Iy, J, Cw, tw = section.Iy, section.J, section.Cw, section.tw
    C = gradient(s, case, Cb)
    Wc, Wt = side_moduli(s, case, top)
    IyT, ryc = compressed_tee(s, f, tw, 2)
    s("λ", s("Lb", Lb, "mm") / ryc, "", "{Lb}/{ryc}")
    limit(s, case, "λp", 1.76)
    Mr = s("Mr", case.fy * min(0.7 * Wc, Wt), "N·mm", "{fy}·min(0.7·{Wc}; {Wt})")
    h0 = s("h0", section.d - (f.tc + f.tt) / 2, "mm", "{d} − ({tf} + {tf2})/2")
    if case.edition == 2008:
        β1 = s("β1", 0.7 * case.fy * Wc / (E * J), "1/mm", "0.7·{fy}·{Wc}/({E}·{J})")
        Iyt = s("Iyt", f.tt * f.bt**3 / 12, "mm⁴")
        αy = s("αy", f.tc * f.bc**3 / 12 / Iyt, "", "{tfc}·{bfc}³/12/{Iyt}")
        β3 = s("β3", 0.45 * h0 * (αy - 1) / (αy + 1), "mm", "0.45·{h0}·({αy} − 1)/({αy} + 1)")
    else:
        β1 = s("β1", Mr / (E * J), "1/mm", "{Mr}/({E}·{J})")
        αy = s("αy", IyT / Iy, "", "{IyT}/{Iy}")
        β3 = s("β3", 0.45 * h0 * (2 * αy - 1), "mm", "0.45·{h0}·(2·{αy} − 1)")
    β2 = 5.2 * β1 * β3 / C + 1
    root = sqrt(β2 + sqrt(β2**2 + 27 * Cw * β1**2 / (C**2 * Iy)))
    β2_is = "5.2·{β1}·{β3}/{Cb} + 1"
    λr_is = "1.38·{Cb}·√({Iy}·{J})/({ryc}·{J}·{β1})·√({β2} + √({β2}² + 27·{Cw}·{β1}²/({Cb}²·{Iy})))"
    s("β2", β2, "", by_edition(case, β2_is))
    λr = 1.38 * C * sqrt(Iy * J) / (ryc * J * β1) * root
    s("λr", λr, "", by_edition(case, λr_is))
    Mcr = Cb * pi**2 * E * Iy / Lb**2 * (β3 + sqrt(β3**2 + (Cw + 0.039 * J * Lb**2) / Iy))
    return Mcr, "{Cb}·π²·{E}·{Iy}/{Lb}²·({β3} + √({β3}² + ({Cw} + 0.039·{J}·{Lb}²)/{Iy}))"


def compressed_tee(s: Sheet, f: Sides, tw: float, part: int) -> tuple[float, float]:
    """Iy and ry of the compressed flange with hc/`part` of the web."""
    b, t, hc = s("bfc", f.bc, "mm"), s("tfc", f.tc, "mm"), s("hc", f.hc, "mm")
    IyT = (t * b**3 + hc / part * tw**3) / 12
    s("IyT", IyT, "mm⁴", f"({{tfc}}·{{bfc}}³ + {{hc}}/{part}·{{tw}}³)/12")
    formula = f"√({{IyT}}/({{bfc}}·{{tfc}} + {{hc}}/{part}·{{tw}}))"
    return IyT, s("ryc", sqrt(IyT / (b * t + hc / part * tw)), "mm", formula)


def _alternative(s: Sheet, Mpl: float, Mcr: float, Mcr_is: str) -> None:
    """The 2024 χFLT curve. If the first method is on the sheet too, the larger moment stands."""
    first = s.rename("Mn", "Mn,1") if "Mn" in s else None
    λ = s("λLT", sqrt(Mpl / s("Mcr", Mcr, "N·mm", Mcr_is)), "", "√({Mpl}/{Mcr})")
    if λ <= 1.4:
        χ = s("χFLT", min(1 - 0.49 * (λ - 0.4), 1.0), "", "min(1 − 0.49·({λLT} − 0.4); 1)")
    else:
        χ = s("χFLT", 1 / λ**2, "", "1/{λLT}²")
    if first is None:
        s("Mn", χ * Mpl, "N·mm", "{χFLT}·{Mpl}")
    else:
        s("Mn", max(χ * Mpl, first), "N·mm", "max({χFLT}·{Mpl}; {Mn,1})")


def flange_local(case: Case, axis: Axis, top: bool) -> Resistance:
    """FLM of the top or bottom flange, about either axis."""
    section = case.section
    s = case.sheet()
    plastic_moment(s, case, axis)
    if axis == "x" and not section.symmetric_x:
        Wc = side_moduli(s, case, top)[0]
    else:
        Wc = s("Wc", section.Wx if axis == "x" else section.Wy, "mm³", f"{{W{axis}}}")
    flange = plates(section)[1 if top else -1]
    λ = s("λ", flange.b / flange.t, "", f"{flange.b_is}/{flange.t_is}")
    limit(s, case, "λp", 0.38)
    s("Mr", 0.7 * case.fy * Wc, "N·mm", "0.7·{fy}·{Wc}")
    if section.welded:
        k = welded_flange_limit(s, case)
        three_ranges(s, 0.90 * E * k * Wc / λ**2, "0.9·{E}·{kc}·{Wc}/{λ}²")
    else:
        s("λr", 0.83 * sqrt(E / (0.7 * case.fy)), "", "0.83·√({E}/(0.7·{fy}))")
        three_ranges(s, 0.69 * E * Wc / λ**2, "0.69·{E}·{Wc}/{λ}²")
    # The tables treat unequal flanges about x only.
    extended = axis == "y" and not section.symmetric_x
    return design_moment(s, case, "FLM", case.clause("G.2.2", "D.2.2"), extended)


def welded_flange_limit(s: Sheet, case: Case) -> float:
    """Record λr of a welded flange, and give kc."""
    k = kc(s, case.section)
    s("λr", 0.95 * sqrt(k * E / (0.7 * case.fy)), "", "0.95·√({kc}·{E}/(0.7·{fy}))")
    return k


def web_local(case: Case, top: bool) -> Resistance:
    """FLA about x, for a web within λr."""
    section, f = case.section, sides(case.section, top)
    s = case.sheet()
    Mpl = plastic_moment(s, case, "x")
    Mr = s("Mr", case.fy * section.Wx, "N·mm", "{fy}·{Wx}")
    λr = limit(s, case, "λr", 5.70)
    if section.symmetric_x:
        s("λ", section.h / section.tw, "", "{h}/{tw}")
        limit(s, case, "λp", 3.76)
    else:
        s("λ", s("hc", f.hc, "mm") / section.tw, "", "{hc}/{tw}")
        λp = min(f.hc / s("hp", f.hp, "mm") * case.s / (0.54 * Mpl / Mr - 0.09) ** 2, λr)
        s("λp", λp, "", "min({hc}/{hp}·√({E}/{fy})/(0.54·{Mpl}/{Mr} − 0.09)²; {λr})")
    three_ranges(s, Mr, "{Mr}")
    provisional = not section.symmetric_x and case.edition == 2024
    return design_moment(s, case, "FLA", case.clause("G.2.2", "D.2.2"), provisional)


def channel_web_local(case: Case) -> Resistance:
    """FLA of a U bent about y with its web compressed."""
    section = case.section
    s = case.sheet()
    plastic_moment(s, case, "y")
    elastic_modulus(s, case, "y")
    s("λ", section.h / section.tw, "", "{h}/{tw}")
    limit(s, case, "λp", 1.12)
    limit(s, case, "λr", 1.40)
    effective_modulus(s, case, "y", plates(section)[0], section.xg)
    three_ranges(s, *buckled_plate(s, case))
    return design_moment(s, case, "FLA", case.clause("G.2.2", "D.2.2"))
