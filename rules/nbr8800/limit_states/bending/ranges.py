"""The plastic, inelastic and elastic ranges that the limit states of bending share, in N·mm.

A sheet passed here already has λ, λp, λr, Mr and the peak moment, and gains Mn.
"""

from typing import Literal

from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import Resistance, note
from nbr8800.sections.case import Case

Axis = Literal["x", "y"]

_LINE = "{Mpl} − ({Mpl} − {Mr})·({λ} − {λp})/({λr} − {λp})"
_RAISED_LINE = "min({Cb}·(" + _LINE + "); {Mpl})"
_STATES = {
    "FLT": note("lateral-torsional buckling (FLT)"),
    "FLM": note("flange local buckling (FLM)"),
    "FLA": note("web local buckling (FLA)"),
    "FLP": note("local buckling of the tube wall"),
    "FLL": note("local buckling of a leg"),
    "EMT": note("yield of the tension flange"),
    "pl": note("plastic moment"),
    "lim": note("limit of 1.5·W·fy"),
    "n": note("rupture of the tension flange at its holes"),
}


def plastic_moment(s: Sheet, case: Case, axis: Axis) -> float:
    """Mpl = Z·fy."""
    if axis == "x":
        return s("Mpl", case.section.Zx * case.fy, "N·mm", "{Zx}·{fy}")
    return s("Mpl", case.section.Zy * case.fy, "N·mm", "{Zy}·{fy}")


def elastic_modulus(s: Sheet, case: Case, axis: Axis) -> float:
    """W, the lesser elastic modulus."""
    if axis == "x":
        return s("W", case.section.Wx, "mm³", "{Wx}")
    return s("W", case.section.Wy, "mm³", "{Wy}")


def side_moduli(s: Sheet, case: Case, top: bool) -> tuple[float, float]:
    """Wc and Wt about x, with the top or the bottom compressed."""
    section = case.section
    below, above = section.yg, section.d - section.yg
    inertia = section.Wx * max(below, above)
    yc, yt = (above, below) if top else (below, above)
    return s("Wc", inertia / yc, "mm³"), s("Wt", inertia / yt, "mm³")


def limit(s: Sheet, case: Case, symbol: str, factor: float) -> float:
    """A slenderness limit that is a multiple of √(E/fy)."""
    return s(symbol, factor * case.s, "", f"{factor}·√({{E}}/{{fy}})")


def three_ranges(
    s: Sheet, Mcr: float, Mcr_is: str, *, peak: str = "Mpl", times_Cb: bool = False
) -> None:
    """Mn: the peak up to λp, a straight line down to Mr at λr, and Mcr beyond.

    2008 multiplies the line of lateral-torsional buckling by Cb (`times_Cb`); 2024 does not.
    """
    λ, λp, λr, top = s["λ"], s["λp"], s["λr"], s[peak]
    if λ <= λp:
        Mn, formula = top, "{Mpl}"
    elif λ <= λr:
        Mn = top - (top - s["Mr"]) * (λ - λp) / (λr - λp)
        formula = _LINE
        if times_Cb:
            Mn, formula = min(s["Cb"] * Mn, top), _RAISED_LINE
    else:
        Mn, formula = min(s("Mcr", Mcr, "N·mm", Mcr_is), top), "min({Mcr}; {Mpl})"
    s("Mn", Mn, "N·mm", formula.replace("Mpl", peak))


def gradient(s: Sheet, case: Case, Cb: float) -> float:
    """Record Cb, and give the factor that goes inside λr: Cb in 2024, and 1 in 2008."""
    s("Cb", Cb)
    return 1.0 if case.edition == 2008 else Cb


def by_edition(case: Case, formula: str) -> str:
    """A 2024 formula for λr, without its Cb if the edition is 2008."""
    if case.edition == 2024:
        return formula
    return formula.replace("({Cb}²·{Iy})", "{Iy}").replace("{Cb}·", "").replace("/{Cb}", "")


def design_moment(
    s: Sheet, case: Case, state: str, clause: str, provisional: bool = False
) -> Resistance:
    """The sheet's Mn as the design moment of one limit state."""
    s(f"MRd,{state}", s["Mn"] / case.γa1, "N·mm", "{Mn}/{γa1}")
    return s.resistance(clause, _STATES[state], (), provisional)


def fully_plastic(case: Case, axis: Axis, clause: str, provisional: bool = False) -> Resistance:
    """The plastic moment as a limit state of its own."""
    s = case.sheet()
    s("Mn", plastic_moment(s, case, axis), "N·mm", "{Mpl}")
    return design_moment(s, case, "pl", clause, provisional)


def elastic_cap(case: Case, axis: Axis) -> Resistance:
    """The cap of 5.4.2.2, which keeps an elastic analysis valid."""
    s = case.sheet()
    s("Mn", 1.5 * elastic_modulus(s, case, axis) * case.fy, "N·mm", "1.5·{W}·{fy}")
    return design_moment(s, case, "lim", "5.4.2.2")


def flange_holes(case: Case, Afn: float, top: bool) -> tuple[Resistance, ...]:
    """Rupture of a tension flange whose net area is `Afn` (5.4.2.6), where it can govern."""
    section = case.section
    s = case.sheet()
    b, tf = (section.b_bottom, section.tf_bottom) if top else (section.b, section.tf)
    Afg = s("Afg", b * tf, "mm²")
    Yt = s("Yt", 1.0 if case.fy / case.fu <= 0.8 else 1.1)
    if case.fu * Afn >= Yt * case.fy * Afg:
        return ()
    Wt = side_moduli(s, case, top)[1]
    MRd = case.fu * s("Afn", Afn, "mm²") / Afg * Wt / case.γa2
    s("MRd,n", MRd, "N·mm", "{fu}·{Afn}/{Afg}·{Wt}/{γa2}")
    return (s.resistance("5.4.2.6", _STATES["n"], (), provisional=True),)
