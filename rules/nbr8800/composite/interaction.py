"""The degree of interaction, and the least that is allowed (2024 L.2.3.1.1.2)."""

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Check, Resistance
from nbr8800.composite.case import CompositeCase

_MOST_UNEQUAL = 3.0


def full_force(case: CompositeCase) -> float:
    """Fhd, the force (N) between the steel and the slab at full interaction."""
    return min(case.steel.section.A * case.fyd, case.fc * case.slab.width * case.slab.tc)


def degree(s: Sheet, case: CompositeCase, n: float, QRd: float) -> float:
    """Record ηi, for `n` connectors. The sheet's formulas must be able to name QRd."""
    case.strengths(s)
    Fhd = s("Fhd", full_force(case), "N", "min({A}·{fyd}; {fc}·{b}·{tc})")
    return s("ηi", min(s("n", n) * QRd / Fhd, 1.0), "", "min({n}·{QRd}/{Fhd}; 1)")


def degree_check(
    case: CompositeCase, n: float, stud: Resistance, Le: float, shored: bool, used: float, name: str
) -> Check:
    """The least degree against the actual one. `used` is MSd/MRd in the combination `name`."""
    s = case.sheet()
    ηi = degree(s, case, n, stud.value)
    s("Le/m", Le / 1000)
    if case.flanges > _MOST_UNEQUAL:
        least = s("ηi,min", 1.0)
    elif case.steel.edition == 2008:
        least = _least_2008(s, case, Le / 1000)
    else:
        least = _least_2024(s, case, Le / 1000, shored, used)
    ratio = s("η", least / ηi, "", "{ηi,min}/{ηi}")
    return Check(
        "shear_connection",
        case.clause("2.3.1.1.2"),
        name,
        least,
        ηi,
        "",
        ratio,
        "requirement",
        stud.provisional,
        s.steps(),
        (stud,),
    )


def _least_2008(s: Sheet, case: CompositeCase, Le: float) -> float:
    longest, first, slope = (20, 0.30, 0.015) if case.flanges > 1 else (25, 0.75, 0.03)
    if Le > longest:
        return s("ηi,min", 1.0)
    least = max(1 - E / (578 * case.steel.fy) * (first - slope * Le), 0.40)
    formula = f"max(1 − {{E}}/(578·{{fy}})·({first} − {slope}·{{Le/m}}); 0.4)"
    return s("ηi,min", least, "", formula)


def _least_2024(s: Sheet, case: CompositeCase, Le: float, shored: bool, used: float) -> float:
    ρ = s("ρ", max(case.flanges - 1, 0.0) / 2)
    η0 = s(
        "η0",
        1 - E / (580 * case.steel.fy) * (0.75 - 0.45 * ρ - (0.030 - 0.015 * ρ) * Le),
        "",
        "1 − {E}/(580·{fy})·(0.75 − 0.45·{ρ} − (0.03 − 0.015·{ρ})·{Le/m})",
    )
    cp = s("cp", 1.0 if shored else 0.85)
    cr = s("cr", max(s("MSd/MRd", used), 0.7), "", "max({MSd/MRd}; 0.7)")
    least = min(max(cp * cr**2 * η0, 0.4 * cr * (1 + 0.8 * ρ)), 1.0)
    return s("ηi,min", least, "", "min(max({cp}·{cr}²·{η0}; 0.4·{cr}·(1 + 0.8·{ρ})); 1)")


def point_load_check(
    case: CompositeCase, n: float, present: float, moments: tuple[float, float, float], name: str
) -> Check:
    """The connectors `present` between a point load and no moment, against their share of `n`.

    `n` are those that the greatest moment needs. `moments` are that one, the one under the load,
    and the resistance of the steel alone, which is less than both.
    """
    s = Sheet()
    MSd, MP, Ma = (
        s(*pair, "N·mm") for pair in zip(("MSd", "MP,Sd", "Ma,Rd"), moments, strict=True)
    )
    formula = "{n}·({MP,Sd} − {Ma,Rd})/({MSd} − {Ma,Rd})"
    needed = s("nP,min", s("n", n) * (MP - Ma) / (MSd - Ma), "", formula)
    ratio = s("η", needed / s("nP", present), "", "{nP,min}/{nP}")
    clause = case.clause("4")
    return Check(
        "studs_at_load", clause, name, needed, present, "", ratio, "requirement", True, s.steps()
    )
