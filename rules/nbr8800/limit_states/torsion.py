"""Torsion of tubes (5.5.2.1), in N·mm."""

from functools import lru_cache
from math import inf, pi, sqrt

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import NotCovered, Resistance, note
from nbr8800.sections.case import Case

_MOST_SLENDERNESS = 260


@lru_cache(maxsize=4096)
def torsion(case: Case, length: float = inf) -> Resistance:
    """TRd of a tube or box. Only a circular tube's depends on its `length`."""
    if case.section.shape not in ("RHS", "CHS"):
        raise NotCovered(note("torsion of a section that is not a tube"))
    s = case.sheet()
    τ = _circular(s, case, length) if case.section.shape == "CHS" else _rectangular(s, case)
    s("TRd", τ * s["WT"] / case.γa1, "N·mm", "{τ}·{WT}/{γa1}")
    mode = note("yielding in torsion") if τ == 0.60 * case.fy else note("wall buckling in torsion")
    # The clause is written for tubes; a box takes it with the WT of its thinner plate.
    return s.resistance("5.5.2.1", mode, (), provisional=case.section.welded)


def _circular(s: Sheet, case: Case, length: float) -> float:
    D, t = case.section.d, case.section.tw
    s("WT", pi * (D - t) ** 2 * t / 2, "mm³", "π·({d} − {t})²·{t}/2")
    λ = s("λ", D / t, "", "{d}/{t}")
    short = 1.23 * E / (λ**1.25 * sqrt(s("L", length, "mm") / D))
    τ = min(max(short, 0.60 * E / λ**1.5), 0.60 * case.fy)
    return s("τ", τ, "MPa", "min(max(1.23·{E}/({λ}^1.25·√({L}/{d})); 0.6·{E}/{λ}^1.5); 0.6·{fy})")


def _rectangular(s: Sheet, case: Case) -> float:
    section = case.section
    t = s("t", min(section.tw, section.tf), "mm")
    WT = 2 * (section.b - section.tw) * (section.d - section.tf) * t - 4.5 * (4 - pi) * t**3
    λ = max(section.h / section.tw, section.b_flat / section.tf)
    if λ > _MOST_SLENDERNESS or WT <= 0:
        raise NotCovered(note("torsion of a tube whose walls have h/t = {ratio:.0f}", ratio=λ))
    s("WT", WT, "mm³", "2·({b} − {tw})·({d} − {tf})·{t} − 4.5·(4 − π)·{t}³")
    s("λ", λ, "", "max({h}/{tw}; {bp}/{tf})")
    λp = s("λp", 2.45 * case.s, "", "2.45·√({E}/{fy})")
    λr = s("λr", 3.07 * case.s, "", "3.07·√({E}/{fy})")
    if λ <= λp:
        return s("τ", 0.60 * case.fy, "MPa", "0.6·{fy}")
    if λ <= λr:
        return s("τ", 0.60 * case.fy * λp / λ, "MPa", "0.6·{fy}·{λp}/{λ}")
    factor = 0.458 if case.edition == 2008 else 0.46
    return s("τ", factor * pi**2 * E / λ**2, "MPa", f"{factor}·π²·{{E}}/{{λ}}²")
