"""Elastic buckling loads (2008 Annex E, 2024 5.3.5), in N. A length of 0 rules its mode out."""

from functools import lru_cache
from math import acos, atan2, cos, pi, sin, sqrt

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E, G
from nbr8800.base.trace import Note, Step, note
from nbr8800.sections.case import Case
from nbr8800.sections.section import Section

_FLEXURAL_TORSIONAL = note("flexural-torsional buckling")
_ABOUT_THE_BRACES = note("torsional buckling about the line of the braces, by stability theory")
MODES = {
    "Nex": note("flexural buckling about x"),
    "Ney": note("flexural buckling about y"),
    "Ney,m": note("flexural buckling about y"),
    "Nez": note("torsional buckling"),
    "Neu": note("flexural buckling about the major principal axis"),
    "Nev": note("flexural buckling about the minor principal axis"),
    "Ne1": note("buckling of an angle connected by one leg"),
    **dict.fromkeys(("Nexz", "Neyz", "Neuz", "Neuvz"), _FLEXURAL_TORSIONAL),
    **dict.fromkeys(("Nea", "Nea,f", "Nea,s"), _ABOUT_THE_BRACES),
}
BRACED: Note = note("yield of a member braced throughout")


class Lengths(Struct, frozen=True, gc=False):
    """Unbraced lengths (mm) about x and y and in torsion, with their factors.

    `xa` and `ya` are as in `Member`.
    """

    Lx: float
    Ly: float
    Lz: float
    Kx: float
    Ky: float
    Kz: float
    xa: float | None = None
    ya: float | None = None

    @property
    def longest(self) -> float:
        """The greater flexural K·L."""
        return max(self.Kx * self.Lx, self.Ky * self.Ly)


def slenderness(section: Section, lengths: Lengths) -> float:
    """The greatest K·L/r. An angle buckles about its skew axis, whatever braces its legs."""
    if section.shape == "L":
        return lengths.longest / section.rmin
    return max(lengths.Kx * lengths.Lx / section.rx, lengths.Ky * lengths.Ly / section.ry)


def flexural(s: Sheet, section: Section, lengths: Lengths) -> None:
    """Nex and Ney."""
    if lengths.Lx:
        KL = s("Kx", lengths.Kx) * s("Lx", lengths.Lx, "mm")
        s("Nex", pi**2 * E * section.Ix / KL**2, "N", "π²·{E}·{Ix}/({Kx}·{Lx})²")
    if lengths.Ly:
        KL = s("Ky", lengths.Ky) * s("Ly", lengths.Ly, "mm")
        s("Ney", pi**2 * E * section.Iy / KL**2, "N", "π²·{E}·{Iy}/({Ky}·{Ly})²")


def torsional(s: Sheet, section: Section, lengths: Lengths) -> None:
    """Nez."""
    if not lengths.Lz:
        return
    KL = s("Kz", lengths.Kz) * s("Lz", lengths.Lz, "mm")
    r0 = s.take(_polar_radius(section))
    Nez = (pi**2 * E * section.Cw / KL**2 + G * section.J) / r0**2
    s("Nez", Nez, "N", "(π²·{E}·{Cw}/({Kz}·{Lz})² + {G}·{J})/{r0}²")


@lru_cache(maxsize=4096)
def _polar_radius(section: Section) -> Step:
    r0 = sqrt(section.rx**2 + section.ry**2 + section.x0**2 + section.y0**2)
    offsets = (" + {x0}²" if section.x0 else "") + (" + {y0}²" if section.y0 else "")
    return Step("r0", r0, "mm", "√({rx}² + {ry}²" + offsets + ")")


def symmetric_modes(s: Sheet, section: Section) -> list[str]:
    """The modes that compete in a section with an axis of symmetry, from Nex, Ney and Nez."""
    Ney = "Ney,m" if "Ney,m" in s else "Ney"
    modes = s.those_of("Nex", Ney, "Nez")
    if not (section.x0 or section.y0):
        return modes
    for flexure, offset, offset_is, both in (
        ("Nex", section.x0, "x0", "Nexz"),
        (Ney, section.y0, "y0", "Neyz"),
    ):
        if offset and flexure in s and "Nez" in s:
            coupled(s, both, flexure, offset, offset_is)
            return [mode for mode in modes if mode not in (flexure, "Nez")] + [both]
    return modes


def angle_modes(s: Sheet, case: Case, lengths: Lengths) -> list[str]:
    """The modes of an angle loaded at its centroid, about its principal axes u (major) and v."""
    section = case.section
    torsional(s, section, lengths)
    if not lengths.longest:
        return ["Nez"] if lengths.Lz else []
    KL = s("KL", lengths.longest, "mm")
    s("Nev", pi**2 * E * section.Imin / KL**2, "N", "π²·{E}·{Imin}/{KL}²")
    if not lengths.Lz:
        return ["Nev"]
    Imax = s("Imax", section.Ix + section.Iy - section.Imin, "mm⁴", "{Ix} + {Iy} − {Imin}")
    s("Neu", pi**2 * E * Imax / KL**2, "N", "π²·{E}·{Imax}/{KL}²")
    θ = atan2(-2 * section.Ixy, section.Ix - section.Iy) / 2
    u0 = s("u0", abs(section.x0 * cos(θ) + section.y0 * sin(θ)), "mm")
    if section.d == section.b:
        coupled(s, "Neuz", "Neu", u0, "u0")
        return ["Nev", "Neuz"]
    s("v0", abs(section.y0 * cos(θ) - section.x0 * sin(θ)), "mm")
    asymmetric(s)
    return ["Neuvz"]


def coupled(
    s: Sheet,
    symbol: str,
    flexure: str,
    offset: float,
    offset_is: str,
    twist: tuple[str, str, str] = ("Nez", "r0", "k"),
) -> None:
    """Flexure about the axis of symmetry together with twist (2008 E.1.2, 2024 5.3.5.2).

    `twist` has the symbols of the torsional load, of its polar radius, and of the factor k.
    """
    Nez_is, r0_is, k_is = twist
    N, Nez = s[flexure], s[Nez_is]
    k = s(k_is, 1 - (offset / s[r0_is]) ** 2, "", f"1 − ({{{offset_is}}}/{{{r0_is}}})²")
    # The standard's expression, rearranged so that nothing cancels when one load dwarfs the other.
    value = 2 * N * Nez / (N + Nez) / (1 + sqrt(max(1 - 4 * k * N * Nez / (N + Nez) ** 2, 0.0)))
    formula = "({N} + {Nez})/(2·{k})·(1 − √(1 − 4·{k}·{N}·{Nez}/({N} + {Nez})²))"
    for name, own in (("N", flexure), ("Nez", Nez_is), ("k", k_is)):
        formula = formula.replace(f"{{{name}}}", f"{{{own}}}")
    s(symbol, value, "N", formula)


def asymmetric(s: Sheet) -> None:
    """The least root of the standard's cubic (2008 E.1.3, 2024 5.3.5.3), solved for Nev/Ne."""
    a = s("αu", s["Nev"] / s["Neu"], "", "{Nev}/{Neu}")
    c = s("αz", s["Nev"] / s["Nez"], "", "{Nev}/{Nez}")
    X = s("ξu", (s["u0"] / s["r0"]) ** 2, "", "({u0}/{r0})²")
    Y = s("ξv", (s["v0"] / s["r0"]) ** 2, "", "({v0}/{r0})²")
    p = s("c2", (1 + a + c) / 3, "", "(1 + {αu} + {αz})/3")
    q = s(
        "c1", a + c * (1 - Y) + a * c * (1 - X), "", "{αu} + {αz}·(1 − {ξv}) + {αu}·{αz}·(1 − {ξu})"
    )
    r = s("c0", a * c * (1 - X - Y), "", "{αu}·{αz}·(1 − {ξu} − {ξv})")
    m = s("m", sqrt(p * p - q / 3), "", "√({c2}² − {c1}/3)")
    φ = acos(min(max((2 * p**3 - p * q + r) / (2 * m**3), -1.0), 1.0)) / 3
    s("φ", φ, "", "acos((2·{c2}³ − {c2}·{c1} + {c0})/(2·{m}³))/3")
    s("Neuvz", s["Nev"] / (p + 2 * m * cos(φ)), "N", "{Nev}/({c2} + 2·{m}·cos({φ}))")
