"""Torsional buckling about a line of braces that lies off the centroid, in N.

This is stability theory, and no clause of NBR 8800: Timoshenko and Gere, "Theory of Elastic
Stability", chapter 5; Helwig and Yura, "Torsional Bracing of Columns" (1999). For a doubly
symmetric I it is Eqs. E4-10 to E4-12 of AISC 360-22.
"""

from math import pi, sqrt

from msgspec.structs import replace

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E, G
from nbr8800.limit_states.buckling import Lengths, coupled
from nbr8800.sections.section import Section


def with_offsets(section: Section, lengths: Lengths, xa: float | None, ya: float | None) -> Lengths:
    """The lengths, with the offset (mm) of those braces that lie between the restraints of twist.

    Where no formula holds, such braces do not count: on an angle, and at points on a tee's stem.
    """
    KLz = lengths.Kz * lengths.Lz
    xa = xa if lengths.Kx * lengths.Lx < KLz else None
    ya = ya if lengths.Ky * lengths.Ly < KLz else None
    angle = section.shape == "L"
    on_stem = section.shape in ("T", "2L") and lengths.Ly and (ya or 0.0) < 0
    if xa is not None and angle:
        lengths, xa = replace(lengths, Lx=lengths.Lz, Kx=lengths.Kz), None
    if ya is not None and (angle or on_stem):
        lengths, ya = replace(lengths, Ly=lengths.Lz, Ky=lengths.Kz), None
    return replace(lengths, xa=xa, ya=ya)


def modes(s: Sheet, section: Section, lengths: Lengths) -> list[str]:
    """The mode that twists about the braces, after Nex, Ney and Nez; none without an offset."""
    if lengths.xa is None and lengths.ya is None:
        return []
    # The section turns about the braces; along an axis that has none, about its shear centre.
    Cw, Cw_is = section.Cw, "{Cw}"
    polar, polar_is = section.rx**2 + section.ry**2, "{rx}² + {ry}²"
    free, between = None, []
    for axis, offset, centre, inertia, about in (
        ("x", lengths.xa, section.x0, section.Ix, "Nex"),
        ("y", lengths.ya, section.y0, section.Iy, "Ney,m" if "Ney,m" in s else "Ney"),
    ):
        if offset is not None:
            s(f"{axis}a", offset, "mm")
            between += [about] * (about in s)
            arm = f"({{{axis}a}} − {{{axis}0}})" if centre else f"{{{axis}a}}"
            Cw, Cw_is = Cw + inertia * (offset - centre) ** 2, f"{Cw_is} + {{I{axis}}}·{arm}²"
            polar, polar_is = polar + offset**2, f"{polar_is} + {{{axis}a}}²"
        elif centre:
            polar, polar_is = polar + centre**2, f"{polar_is} + {{{axis}0}}²"
            free = (about, centre, f"{axis}0") if about in s else None
    s("Cwa", Cw, "mm⁶", Cw_is)
    s("ra", sqrt(polar), "mm", f"√({polar_is})")
    Nea = (pi**2 * E * Cw / (lengths.Kz * lengths.Lz) ** 2 + G * section.J) / polar
    s("Nea", Nea, "N", "(π²·{E}·{Cwa}/({Kz}·{Lz})² + {G}·{J})/{ra}²")
    mode = "Nea"
    if free:
        coupled(s, mode := "Nea,f", *free, twist=("Nea", "ra", "ka"))
    return [_for_spacing(s, mode, min(between, key=s.__getitem__)) if between else mode]


def _for_spacing(s: Sheet, mode: str, flexure: str) -> str:
    """The theory is for an unbroken line. A member that nearly buckles between its braces also
    gives there, and holds less.

    The factor is our own, set by eigenvalue calculations, and can only lower the load.
    """
    ω = 1 - 0.15 * min(s[mode] / s[flexure], 1) ** 4
    s("ωa", ω, "", f"1 − 0.15·min({{{mode}}}/{{{flexure}}}; 1)^4")
    s("Nea,s", ω * s[mode], "N", f"{{ωa}}·{{{mode}}}")
    return "Nea,s"
