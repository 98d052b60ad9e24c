"""Tubes, boxes and solid bars (2008 Annex G, 2024 Annex D), in N·mm."""

from math import sqrt

from nbr8800.base.steel import E
from nbr8800.base.trace import NotCovered, Resistance, note
from nbr8800.limit_states.bending.effective import buckled_plate, effective_modulus
from nbr8800.limit_states.bending.ranges import (
    Axis,
    by_edition,
    design_moment,
    elastic_modulus,
    gradient,
    limit,
    plastic_moment,
    three_ranges,
)
from nbr8800.limit_states.local_buckling import plates, wall_slenderness
from nbr8800.sections.case import Case


def lateral_torsional(case: Case, Lb: float, Cb: float) -> Resistance:
    """FLT of a rectangular tube, box or flat bar about its major axis."""
    section = case.section
    solid = section.shape == "bar"
    s = case.sheet()
    Mpl = plastic_moment(s, case, "x")
    C = gradient(s, case, Cb)
    λ = s("λ", s("Lb", Lb, "mm") / section.ry, "", "{Lb}/{ry}")
    stiffness = E * sqrt(section.J * section.A)
    s("λp", 0.13 * stiffness / Mpl, "", "0.13·{E}·√({J}·{A})/{Mpl}")
    if solid:
        Mr = s("Mr", case.fy * section.Wx, "N·mm", "{fy}·{Wx}")
    else:
        Mr = s("Mr", 0.7 * case.fy * section.Wx, "N·mm", "0.7·{fy}·{Wx}")
    s("λr", 2 * C * stiffness / Mr, "", by_edition(case, "2·{Cb}·{E}·√({J}·{A})/{Mr}"))
    old = case.edition == 2008
    three_ranges(s, 2 * Cb * stiffness / λ, "2·{Cb}·{E}·√({J}·{A})/{λ}", times_Cb=old)
    clause = case.clause("G.2.1", "D.2.1" if solid else "D.2.7")
    return design_moment(s, case, "FLT", clause)


def flange_local(case: Case, axis: Axis) -> Resistance:
    """FLM of the compressed wall of a rectangular tube or box."""
    section = case.section
    wall = plates(section)[1 if axis == "x" else 0]
    s = case.sheet()
    Mpl, W = plastic_moment(s, case, axis), elastic_modulus(s, case, axis)
    λ = s("λ", wall.b / wall.t, "", f"{wall.b_is}/{wall.t_is}")
    λp = limit(s, case, "λp", 1.12)
    λr = limit(s, case, "λr", 1.49 if section.welded and case.edition == 2024 else 1.40)
    c = (section.d if axis == "x" else section.b) / 2
    if λ <= λp:
        s("Mn", Mpl, "N·mm", "{Mpl}")
    elif case.edition == 2008:
        effective_modulus(s, case, axis, wall, c)
        three_ranges(s, *buckled_plate(s, case))
    elif λ <= λr:
        Mn = min(Mpl - (Mpl - case.fy * W) * (3.57 * λ / case.s - 4.0), Mpl)
        s("Mn", Mn, "N·mm", "min({Mpl} − ({Mpl} − {fy}·{W})·(3.57·{λ}·√({fy}/{E}) − 4); {Mpl})")
    else:
        s("Mn", case.fy * effective_modulus(s, case, axis, wall, c), "N·mm", "{fy}·{Wef}")
    return design_moment(s, case, "FLM", case.clause("G.2.2", "D.2.7"))


def web_local(case: Case, axis: Axis) -> Resistance:
    """FLA of the side walls of a rectangular tube or box."""
    section = case.section
    wall = plates(section)[0 if axis == "x" else 1]
    s = case.sheet()
    plastic_moment(s, case, axis)
    Mr = s("Mr", case.fy * elastic_modulus(s, case, axis), "N·mm", "{fy}·{W}")
    λ = s("λ", wall.b / wall.t, "", f"{wall.b_is}/{wall.t_is}")
    limit(s, case, "λp", 3.76 if section.welded and case.edition == 2008 else 2.42)
    if λ > limit(s, case, "λr", 5.70):
        raise NotCovered(note("bending of a tube or box with slender webs"))
    three_ranges(s, Mr, "{Mr}")
    return design_moment(s, case, "FLA", case.clause("G.2.2", "D.2.7"))


def wall_local(case: Case, axis: Axis) -> Resistance:
    """Local buckling of a circular tube."""
    s = case.sheet()
    Mpl, W = plastic_moment(s, case, axis), elastic_modulus(s, case, axis)
    λ = wall_slenderness(s, case)
    λp = s("λp", 0.07 * E / case.fy, "", "0.07·{E}/{fy}")
    λr = s("λr", 0.31 * E / case.fy, "", "0.31·{E}/{fy}")
    if λ <= λp:
        s("Mn", Mpl, "N·mm", "{Mpl}")
    elif λ <= λr:
        Mn = min((0.021 * E / λ + case.fy) * W, Mpl)
        s("Mn", Mn, "N·mm", "min((0.021·{E}/{λ} + {fy})·{W}; {Mpl})")
    else:
        s("Mn", 0.33 * E * W / λ, "N·mm", "0.33·{E}·{W}/{λ}")
    return design_moment(s, case, "FLP", case.clause("Anexo G", "D.2.6"))
