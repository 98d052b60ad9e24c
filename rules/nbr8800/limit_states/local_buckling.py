"""Local buckling in compression: Q (2008 Annex F) and the effective area (2024 5.3.4)."""

from functools import lru_cache
from math import sqrt

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import NotCovered, Step, note
from nbr8800.sections.case import Case
from nbr8800.sections.section import Section

# By group of plate: the (b/t) limit over √(E/fy); then c1 and c2 of 2024.
_LIMITS = {1: 1.40, 2: 1.49, 3: 0.45, 4: 0.56, 5: 0.64, 6: 0.75}
_C1_C2 = {1: (0.20, 1.38), 2: (0.18, 1.31)} | dict.fromkeys((3, 4, 5, 6), (0.22, 1.49))
# 2008 Qs: the straight line's two constants, where it ends, and the elastic constant.
_QS = {
    3: (1.340, 0.76, 0.91, 0.53),
    4: (1.415, 0.74, 1.03, 0.69),
    5: (1.415, 0.65, 1.17, 0.90),
    6: (1.908, 1.22, 1.03, 0.69),
}


class Plate(Struct, frozen=True):
    """`count` like plates. `tag` marks their symbols; `b_is` and `t_is` are formulas."""

    tag: str
    group: int
    count: int
    b: float
    t: float
    b_is: str
    t_is: str


def plates(section: Section) -> tuple[Plate, ...]:
    """The flat plates that may buckle; a circular tube and the solid bars have none."""
    d, b, h, tw, tf = section.d, section.b, section.h, section.tw, section.tf
    flange = 5 if section.welded else 4
    web = Plate("w", 2, 1, h, tw, "{h}", "{tw}")
    outstands = Plate("f", flange, 4 if section.symmetric_x else 2, b / 2, tf, "{b}/2", "{tf}")
    match section.shape:
        case "I" if section.symmetric_x:
            return web, outstands
        case "I":
            lower = Plate(
                "f2", flange, 2, section.b_bottom / 2, section.tf_bottom, "{b2}/2", "{tf2}"
            )
            return web, outstands, lower
        case "U":
            return web, Plate("f", flange, 2, b, tf, "{b}", "{tf}")
        case "T":
            return Plate("w", 6, 1, d, tw, "{d}", "{tw}"), outstands
        case "L" | "2L":
            n = 1 if section.shape == "L" else 2
            return Plate("d", 3, n, d, tw, "{d}", "{t}"), Plate("b", 3, n, b, tw, "{b}", "{t}")
        case "RHS":
            group = 2 if section.welded else 1
            webs = Plate("w", group, 2, h, tw, "{h}", "{tw}")
            return webs, Plate("f", group, 2, section.b_flat, tf, "{bp}", "{tf}")
    return ()


def kc(s: Sheet, section: Section) -> float:
    """The restraint that a welded section's web gives its flanges."""
    value = min(max(4 / sqrt(section.h / section.tw), 0.35), 0.76)
    return s("kc", value, "", "min(max(4/√({h}/{tw}); 0.35); 0.76)")


def wall_slenderness(s: Sheet, case: Case) -> float:
    """D/t of a circular tube, which the standard covers up to 0.45·E/fy."""
    λ, most = case.section.d / case.section.tw, 0.45 * E / case.fy
    if λ > most:
        raise NotCovered(
            note("a circular tube with D/t = {ratio:.0f}, above {most:.0f}", ratio=λ, most=most)
        )
    return s("λ", λ, "", "{d}/{t}")


def effective_area(s: Sheet, case: Case, χ: float) -> float:
    """Aef (2024 5.3.4) of a member whose reduction factor is χ."""
    A = case.section.A
    if case.section.shape == "CHS":
        return s("Aef", _tube_factor(s, case) * A, "mm²", "{Q}·{A}")
    steps, ratios = _ratios(case)
    s.include(steps)
    slender = [plate for plate, excess in ratios if excess * sqrt(χ) > 1]
    for plate in slender:
        _width_2024(s, case, plate, χ, "{χ}·{fy}")
    return _area_left(s, A, slender)


def q_factor(s: Sheet, case: Case, σ: float) -> float:
    """Q = Qs·Qa (2008 Annex F). The sheet has the stress σ if `needs_stress` says so."""
    if case.section.shape == "CHS":
        return _tube_factor(s, case)
    steps, ratios = _ratios(case)
    s.include(steps)
    slender = [plate for plate, excess in ratios if excess > 1]
    free = [_qs(s, case, plate) for plate in slender if plate.group > 2]
    held = [plate for plate in slender if plate.group <= 2]
    if not slender:
        return s("Q", 1.0)
    if free:
        s.least("Qs", free)
    else:
        s("Qs", 1.0)
    # Far below its limit the width formula turns down again, where the plate is in fact whole.
    held = [plate for plate in held if plate.b / plate.t > sqrt(E / σ)]
    for plate in held:
        _width_2008(s, plate, σ, "{σ}")
    Qa = s("Qa", _area_left(s, case.section.A, held) / case.section.A, "", "{Aef}/{A}")
    return s("Q", s["Qs"] * Qa, "", "{Qs}·{Qa}")


def needs_stress(case: Case) -> bool:
    """Whether the 2008 Q depends on the stress: some plate held on both edges is slender."""
    return any(plate.group <= 2 and excess > 1 for plate, excess in _ratios(case)[1])


def width_at_yield(s: Sheet, case: Case, plate: Plate) -> float:
    """The effective width, "bef,…", of a plate held on both edges and stressed to fy."""
    if _ratio(s, case, plate) <= 1:
        return s(f"bef,{plate.tag}", plate.b, "mm", plate.b_is)
    if case.edition == 2008:
        return _width_2008(s, plate, case.fy, "{fy}")
    return _width_2024(s, case, plate, 1.0, "{fy}")


@lru_cache(maxsize=4096)
def _ratios(case: Case) -> tuple[tuple[Step, ...], tuple[tuple[Plate, float], ...]]:
    s = Sheet()
    ratios = tuple((plate, _ratio(s, case, plate)) for plate in plates(case.section))
    return s.steps(), ratios


def _ratio(s: Sheet, case: Case, plate: Plate) -> float:
    """The plate's b/t over its limit."""
    factor = _LIMITS[plate.group]
    λ = s(f"λ{plate.tag}", plate.b / plate.t, "", f"{plate.b_is}/{plate.t_is}")
    root, root_is = case.s, "√({E}/{fy})"
    if plate.group == 5:
        root, root_is = root * sqrt(kc(s, case.section)), "√({kc}·{E}/{fy})"
    return λ / s(f"λ{plate.tag},lim", factor * root, "", f"{factor}·{root_is}")


def _qs(s: Sheet, case: Case, plate: Plate) -> str:
    start, slope, end, elastic = _QS[plate.group]
    tag = plate.tag
    stiffness, stiffness_is = (s["kc"] * E, "({kc}·{E})") if plate.group == 5 else (E, "{E}")
    u = s(
        f"u{tag}",
        s[f"λ{tag}"] * sqrt(case.fy / stiffness),
        "",
        f"{{λ{tag}}}·√({{fy}}/{stiffness_is})",
    )
    if u <= end:
        s(f"Qs,{tag}", min(start - slope * u, 1.0), "", f"min({start} − {slope}·{{u{tag}}}; 1)")
    else:
        s(f"Qs,{tag}", elastic / u**2, "", f"{elastic}/{{u{tag}}}²")
    return f"Qs,{tag}"


def _width_2008(s: Sheet, plate: Plate, σ: float, σ_is: str) -> float:
    ca = 0.38 if plate.group == 1 else 0.34
    root, root_is = sqrt(E / σ), f"√({{E}}/{σ_is})"
    bef = min(1.92 * plate.t * root * (1 - ca * root / (plate.b / plate.t)), plate.b)
    formula = (
        f"min(1.92·{plate.t_is}·{root_is}·(1 − {ca}·{root_is}/{{λ{plate.tag}}}); {plate.b_is})"
    )
    return s(f"bef,{plate.tag}", bef, "mm", formula)


def _width_2024(s: Sheet, case: Case, plate: Plate, χ: float, σ_is: str) -> float:
    c1, c2 = _C1_C2[plate.group]
    tag = plate.tag
    σel = (c2 * s[f"λ{tag},lim"] / s[f"λ{tag}"]) ** 2 * case.fy
    s(f"σel,{tag}", σel, "MPa", f"({c2}·{{λ{tag},lim}}/{{λ{tag}}})²·{{fy}}")
    k = s(f"k{tag}", sqrt(σel / (χ * case.fy)), "", f"√({{σel,{tag}}}/({σ_is}))")
    # The rounded constants overshoot the whole width just past the limit.
    formula = f"{plate.b_is}·min((1 − {c1}·{{k{tag}}})·{{k{tag}}}; 1)"
    return s(f"bef,{tag}", plate.b * min((1 - c1 * k) * k, 1.0), "mm", formula)


def _area_left(s: Sheet, A: float, slender: list[Plate]) -> float:
    formula = "{A}"
    for plate in slender:
        A -= plate.count * (plate.b - s[f"bef,{plate.tag}"]) * plate.t
        times = f"{plate.count}·" if plate.count > 1 else ""
        formula += f" − {times}({plate.b_is} − {{bef,{plate.tag}}})·{plate.t_is}"
    if A <= 0:
        raise NotCovered(note("plates so slender that no effective area is left"))
    return s("Aef", A, "mm²", formula)


def _tube_factor(s: Sheet, case: Case) -> float:
    """Q, or Aef/Ag, of a circular tube (2008 F.4, 2024 5.3.4.3)."""
    λ = wall_slenderness(s, case)
    if λ <= s("λlim", 0.11 * E / case.fy, "", "0.11·{E}/{fy}"):
        return s("Q", 1.0)
    Q = min(0.038 * E / (case.fy * λ) + 2 / 3, 1.0)
    return s("Q", Q, "", "min(0.038·{E}/({fy}·{λ}) + 2/3; 1)")
