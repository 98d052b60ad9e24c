"""Concentrated forces on the flange and web of an I or H (5.7), in N."""

from collections.abc import Iterator
from math import sqrt
from typing import Literal

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Resistance, note
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive
from nbr8800.limit_states.shear import shear_y
from nbr8800.sections.case import Case


class BearingStiffeners(Struct, frozen=True):
    """Two full-depth plates at a force, each `width` by `thickness`, of yield strength `fy`."""

    width: float
    thickness: float
    fy: float

    def __post_init__(self) -> None:
        require_positive(width=self.width, thickness=self.thickness, fy=self.fy)


class Bearing(Struct, frozen=True, kw_only=True):
    """How a concentrated force meets the flange, over `length` mm.

    `distance` is from the member's end: if absent, a reaction is at the end and a load is far from
    it. The `action` is "pushing" or "pulling" one flange, "opposed" pushes on both, and "moment" is
    the pair of flange forces of a moment connection. `restraint` holds the loaded flange against
    "rotation", or both flanges against "sway".
    """

    length: float = 0.0
    distance: float | None = None
    action: Literal["pushing", "pulling", "opposed", "moment"] = "pushing"
    restraint: Literal["none", "rotation", "sway"] = "none"
    stiffeners: BearingStiffeners | None = None

    def __post_init__(self) -> None:
        require_not_negative(length=self.length, distance=self.distance)
        require_one_of(self.action, ("pushing", "pulling", "opposed", "moment"))
        require_one_of(self.restraint, ("none", "rotation", "sway"))


def unstiffened(case: Case, bearing: Bearing, distance: float) -> Iterator[tuple[str, Resistance]]:
    """The limit states that bearing stiffeners relieve, by check id."""
    yield "web_yielding", web_yielding(case, bearing.length, distance)
    if bearing.action != "pulling":
        yield "web_crippling", web_crippling(case, bearing.length, distance)
    if bearing.action in ("pulling", "moment"):
        yield "flange_bending", flange_bending(case, distance)
    if bearing.action in ("opposed", "moment"):
        yield "web_buckling", web_buckling(case, distance)


def flange_bending(case: Case, distance: float) -> Resistance:
    """Local bending of a pulled flange (5.7.2)."""
    s = case.sheet()
    tf = _flange(s, case)
    factor = 6.25 if distance >= 10 * tf else 3.125
    s("FRd", factor * tf**2 * case.fy / case.γa1, "N", f"{factor}·{{tf}}²·{{fy}}/{{γa1}}")
    return s.resistance("5.7.2", note("local bending of the flange"))


def web_yielding(case: Case, ℓn: float, distance: float) -> Resistance:
    """Local yielding of the web (5.7.3). A welded section's fillets are not counted in k."""
    section = case.section
    s = case.sheet()
    k = s("k", _flange(s, case) + section.r, "mm", "{tf} + {r}")
    spread = 5 if distance > section.d else 2.5
    FRd = 1.10 * (spread * k + s("ℓn", ℓn, "mm")) * case.fy * section.tw / case.γa1
    s("FRd", FRd, "N", f"1.1·({spread}·{{k}} + {{ℓn}})·{{fy}}·{{tw}}/{{γa1}}")
    return s.resistance("5.7.3", note("local yielding of the web"))


def web_crippling(case: Case, ℓn: float, distance: float) -> Resistance:
    """Crippling of the web (5.7.4), under the flange that resists less."""
    flanges = {case.section.tf, case.section.tf_bottom}
    return min((_crippling(case, ℓn, distance, tf) for tf in flanges), key=lambda r: r.value)


def _crippling(case: Case, ℓn: float, distance: float, tf: float) -> Resistance:
    d, tw = case.section.d, case.section.tw
    s = case.sheet()
    s("tf", tf, "mm")
    ratio, at_end = s("ℓn", ℓn, "mm") / d, distance < d / 2
    factor = 0.33 if at_end else 0.66
    term, term_is = (
        (4 * ratio - 0.2, "(4·{ℓn}/{d} − 0.2)")
        if at_end and ratio > 0.2
        else (3 * ratio, "3·{ℓn}/{d}")
    )
    FRd = factor * tw**2 * (1 + term * (tw / tf) ** 1.5) * sqrt(E * case.fy * tf / tw) / case.γa1
    s(
        "FRd",
        FRd,
        "N",
        f"{factor}·{{tw}}²·(1 + {term_is}" + "·({tw}/{tf})^1.5)·√({E}·{fy}·{tf}/{tw})/{γa1}",
    )
    return s.resistance("5.7.4", note("crippling of the web"))


def web_sidesway(case: Case, bearing: Bearing, L: float, yielded: bool) -> Resistance | None:
    """Sidesway of the web (5.7.5), where it can occur; L is the longer flange's unbraced length.

    `yielded` says that MSd has reached Mr at the force.
    """
    section = case.section
    held = bearing.restraint == "rotation"
    if bearing.action == "pulling" or bearing.restraint == "sway" or (held and bearing.stiffeners):
        return None
    s = case.sheet()
    b = s("b", min(section.b, section.b_bottom), "mm")
    ρ = s("ρ", section.h / section.tw * b / s("ℓ", L, "mm"), "", "({h}/{tw})/({ℓ}/{b})")
    if ρ > (2.30 if held else 1.70):
        return None
    Cr = s("Cr", *((16 * E, "MPa", "16·{E}") if yielded else (32 * E, "MPa", "32·{E}")))
    term, term_is = (
        (0.94 + 0.37 * ρ**3, "(0.94 + 0.37·{ρ}³)") if held else (0.37 * ρ**3, "0.37·{ρ}³")
    )
    FRd = Cr * section.tw**3 * _flange(s, case) / section.h**2 * term / case.γa1
    s("FRd", FRd, "N", "{Cr}·{tw}³·{tf}/{h}²·" + term_is + "/{γa1}")
    return s.resistance("5.7.5", note("sidesway of the web"))


def web_buckling(case: Case, distance: float) -> Resistance:
    """Buckling of the web between two opposed forces (5.7.6)."""
    section = case.section
    factor = 24 if distance >= section.d / 2 else 12
    s = case.sheet()
    FRd = factor * section.tw**3 * sqrt(E * case.fy) / (section.h * case.γa1)
    s("FRd", FRd, "N", f"{factor}·" + "{tw}³·√({E}·{fy})/({h}·{γa1})")
    halved_in_2024 = factor == 12 and case.edition == 2024
    return s.resistance("5.7.6", note("buckling of the web in compression"), (), halved_in_2024)


def panel_shear(case: Case, NSd: float) -> Resistance:
    """Shear of the web panel at a moment connection (5.7.7), under the axial force NSd."""
    web = shear_y(case, None)
    s = case.sheet()
    # Past its squash load the member fails anyway; the floor keeps the panel's resistance positive.
    n = s(
        "n",
        min(s("NSd", NSd, "N") / (case.section.A * case.fy), 1.0),
        "",
        "min({NSd}/({A}·{fy}); 1)",
    )
    s("FRd", web.value * min(1.4 - n, 1.0), "N", "{VyRd}·min(1.4 − {n}; 1)")
    return s.resistance("5.7.7", note("shear of the web panel"), (web,), case.edition == 2008)


def _flange(s: Sheet, case: Case) -> float:
    """The thinner flange, since either may be the loaded one."""
    return s("tf", min(case.section.tf, case.section.tf_bottom), "mm")
