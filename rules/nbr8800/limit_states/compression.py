"""Axial compression (5.3), in N."""

from functools import lru_cache
from math import sqrt

from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import Resistance
from nbr8800.limit_states import buckling, constrained_axis, local_buckling, single_angle
from nbr8800.limit_states.buckling import Lengths
from nbr8800.limit_states.built_up import Spacers, reduce_for_slip
from nbr8800.limit_states.single_angle import AngleEnds
from nbr8800.sections.case import Case


@lru_cache(maxsize=2048)
def compression(
    case: Case, lengths: Lengths, ends: AngleEnds | None, spacers: Spacers | None
) -> Resistance:
    """NcRd (5.3.2). `ends` concerns a single angle and `spacers` a double one."""
    section = case.section
    s = case.sheet()
    if section.shape == "L":
        modes = single_angle.modes(s, case, lengths, ends)
    else:
        buckling.flexural(s, section, lengths)
        if spacers:
            reduce_for_slip(s, case, lengths, spacers)
        buckling.torsional(s, section, lengths)
        modes = buckling.symmetric_modes(s, section) + constrained_axis.modes(s, section, lengths)
    mode = buckling.MODES[s.least("Ne", modes)] if modes else buckling.BRACED
    if case.edition == 2008:
        _with_q(s, case)
    else:
        χ = _reduction(s, case)
        NcRd = χ * local_buckling.effective_area(s, case, χ) * case.fy / case.γa1
        s("NcRd", NcRd, "N", "{χ}·{Aef}·{fy}/{γa1}")
    other_curve = _takes_tube_curve(case)
    return s.resistance("5.3.2, NBR 16239" if other_curve else "5.3.2", mode, (), other_curve)


def column_curve(s: Sheet, λ0: float, λ0_is: str = "λ0", symbol: str = "χ") -> float:
    """χ (5.3.3) for the reduced slenderness λ0."""
    if λ0 <= 1.5:
        return s(symbol, 0.658 ** (λ0 * λ0), "", "0.658^({λ0}²)".replace("λ0", λ0_is))
    return s(symbol, 0.877 / λ0**2, "", "0.877/{λ0}²".replace("λ0", λ0_is))


def _with_q(s: Sheet, case: Case) -> None:
    σ = case.fy
    if local_buckling.needs_stress(case):
        if case.options.qa_stress == "fy":
            s("σ", σ, "MPa", "{fy}")
        else:
            σ = s("σ", _reduction(s, case, "χ,g", "λ0,g") * σ, "MPa", "{χ,g}·{fy}")
    Q = local_buckling.q_factor(s, case, σ)
    χ = _reduction(s, case)
    s("NcRd", χ * Q * case.section.A * case.fy / case.γa1, "N", "{χ}·{Q}·{A}·{fy}/{γa1}")


def _reduction(s: Sheet, case: Case, symbol: str = "χ", λ0_is: str = "λ0") -> float:
    """χ, with the Q that the sheet has so far."""
    if "Ne" not in s:
        return s(symbol, 1.0)
    Q, formula = (s["Q"], "√({Q}·{A}·{fy}/{Ne})") if "Q" in s else (1.0, "√({A}·{fy}/{Ne})")
    λ0 = s(λ0_is, sqrt(Q * case.section.A * case.fy / s["Ne"]), "", formula)
    if _takes_tube_curve(case):
        χ = (1 + λ0**4.48) ** (-1 / 2.24)
        return s(symbol, χ, "", "1/(1 + {λ0}^4.48)^(1/2.24)".replace("λ0", λ0_is))
    return column_curve(s, λ0, λ0_is, symbol)


def _takes_tube_curve(case: Case) -> bool:
    section = case.section
    return (
        case.options.tube_curve == "nbr16239"
        and section.shape in ("RHS", "CHS")
        and not section.welded
    )
