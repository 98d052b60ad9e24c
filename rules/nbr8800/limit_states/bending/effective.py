"""The section modulus that is left when a compressed plate buckles."""

from nbr8800.base.sheet import Sheet
from nbr8800.limit_states.bending.ranges import Axis
from nbr8800.limit_states.local_buckling import Plate, width_at_yield
from nbr8800.sections.case import Case


def effective_modulus(s: Sheet, case: Case, axis: Axis, plate: Plate, c: float) -> float:
    """Wef (mm³), once `plate`, whose outer face is `c` from the centroid, is cut to bef.

    The sheet already has W. The neutral axis moves away from the plate.
    """
    section = case.section
    bef = width_at_yield(s, case, plate)
    if bef >= plate.b:
        return s("Wef", s["W"], "mm³", "{W}")
    inertia, depth, depth_is = (
        (section.Ix, section.d, "{d}") if axis == "x" else (section.Iy, section.b, "{b}")
    )
    t = plate.t_is
    lost = s("ΔA", (plate.b - bef) * plate.t, "mm²", f"({plate.b_is} − {{bef,{plate.tag}}})·{t}")
    arm = s("e", s("c", c, "mm") - plate.t / 2, "mm", f"{{c}} − {t}/2")
    shift = s("Δe", lost * arm / (section.A - lost), "mm", "{ΔA}·{e}/({A} − {ΔA})")
    Ief = inertia - lost * (arm**2 + plate.t**2 / 12) - (section.A - lost) * shift**2
    s("Ief", Ief, "mm⁴", f"{{I{axis}}} − {{ΔA}}·({{e}}² + {t}²/12) − ({{A}} − {{ΔA}})·{{Δe}}²")
    Wef = min(Ief / max(c + shift, depth - c - shift), s["W"])
    return s(
        "Wef", Wef, "mm³", f"min({{Ief}}/max({{c}} + {{Δe}}; {depth_is} − {{c}} − {{Δe}}); {{W}})"
    )


def buckled_plate(s: Sheet, case: Case) -> tuple[float, str]:
    """Record Mr = fy·Wef, and give Mcr = fy·Wef²/W with its formula."""
    Wef = s["Wef"]
    s("Mr", case.fy * Wef, "N·mm", "{fy}·{Wef}")
    return case.fy * Wef**2 / s["W"], "{fy}·{Wef}²/{W}"
