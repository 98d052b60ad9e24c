"""Double angles in compression and their spacers (2008 5.3.4, 2024 5.3.6)."""

from functools import lru_cache

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import Check
from nbr8800.base.validation import require_positive
from nbr8800.limit_states.buckling import Lengths, slenderness
from nbr8800.sections.case import Case
from nbr8800.sections.section import Section
from nbr8800.sections.shapes import component

_STIFF_UP_TO = 40


class Spacers(Struct, frozen=True):
    """What joins two angles, `spacing` mm apart: snug bolts, or `rigid` (welded, pre-tensioned)."""

    spacing: float
    rigid: bool = False

    def __post_init__(self) -> None:
        require_positive(spacing=self.spacing)


@lru_cache(maxsize=1024)
def component_radius(pair: Section) -> float:
    """The least radius of gyration of one angle."""
    return component(pair).rmin


def widest_spacing(s: Sheet, case: Case, lengths: Lengths, length: float) -> float:
    """The greatest spacing allowed: by one angle's slenderness, and for two spacers at least."""
    share = 0.5 if case.edition == 2008 else 0.75
    L = s("L", length, "mm")
    if not lengths.longest:
        return s("ℓmax", L / 3, "mm", "{L}/3")
    λ = s("λmax", slenderness(case.section, lengths))
    ri = s("ri", component_radius(case.section), "mm")
    return s("ℓmax", min(share * λ * ri, L / 3), "mm", f"min({share}·{{λmax}}·{{ri}}; {{L}}/3)")


def spacer_check(case: Case, lengths: Lengths, length: float, spacers: Spacers) -> Check:
    """The requirement on the spacing."""
    s = case.sheet()
    s("ℓ", spacers.spacing, "mm")
    widest_spacing(s, case, lengths, length)
    return s.limit("spacers", case.clause("5.3.4.2", "5.3.6.1"), "ℓ", "ℓmax", "requirement")


def reduce_for_slip(s: Sheet, case: Case, lengths: Lengths, spacers: Spacers) -> None:
    """Ney,m (2024 5.3.6.3): Ney less the shear flexibility of the spacers."""
    ri = component_radius(case.section)
    if case.edition == 2008 or not lengths.Ly:
        return
    λi = s("λi", s("ℓ", spacers.spacing, "mm") / s("ri", ri, "mm"), "", "{ℓ}/{ri}")
    if spacers.rigid and λi <= _STIFF_UP_TO:
        return
    Ki = s("Ki", 0.50 if spacers.rigid else 1.0)
    λy = s("λy", lengths.Ky * lengths.Ly / case.section.ry, "", "{Ky}·{Ly}/{ry}")
    reduced = s["Ney"] * λy**2 / (λy**2 + (Ki * λi) ** 2)
    s("Ney,m", reduced, "N", "{Ney}·{λy}²/({λy}² + ({Ki}·{λi})²)")
