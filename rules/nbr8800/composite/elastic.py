"""The transformed section, and the stresses in it (2024 L.1.2, L.2.3.1.2 and L.2.3.2)."""

from math import sqrt

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Check, Edition, Resistance, note
from nbr8800.composite.case import CompositeCase
from nbr8800.composite.interaction import degree
from nbr8800.composite.parts import Slab
from nbr8800.sections.section import Section

# Under lasting load the concrete is taken as a third as stiff. Its symbols end in the mark.
CREEP, LONG = 3.0, ",∞"


class Transformed(Struct, frozen=True):
    """In steel units: the depth `x` of concrete that counts, and that of the centroid, `ytr`."""

    x: float
    ytr: float
    Itr: float


def transformed_inertia(
    section: Section,
    slab: Slab,
    edition: Edition = 2024,
    *,
    long_term: bool = False,
    cracked: bool = True,
    inverted: bool = False,
) -> float:
    """Itr (mm⁴) at full interaction. Concrete in tension counts only if it is not `cracked`."""
    αE = E / slab.modulus(edition) * (CREEP if long_term else 1.0)
    d1 = section.yg if inverted else section.d - section.yg
    return _transformed(section, slab, d1, slab.width / αE, cracked).Itr


def _transformed(section: Section, slab: Slab, d1: float, btr: float, cracked: bool) -> Transformed:
    A, ya, x = section.A, slab.thickness + d1, slab.tc
    if cracked:
        x = min(x, A / btr * (sqrt(1 + 2 * btr * ya / A) - 1))
    ytr = (btr * x**2 / 2 + A * ya) / (btr * x + A)
    Itr = section.Ix + A * (ya - ytr) ** 2 + btr * x**3 / 12 + btr * x * (ytr - x / 2) ** 2
    return Transformed(x, ytr, Itr)


def record_section(s: Sheet, case: CompositeCase, mark: str = "") -> Transformed:
    """Record the transformed section: the short-term one, or with `LONG` the long-term one."""
    slab = case.slab
    αE = s("αE", E / case.Ec, "", "{E}/{Ec}")
    s("ya", slab.thickness + case.d1, "mm", "{tc} + {hF} + {d1}")
    btr, x, ytr = (f"{{{symbol}{mark}}}" for symbol in ("btr", "x", "ytr"))
    width = slab.width / (αE * CREEP if mark else αE)
    s(f"btr{mark}", width, "mm", "{b}/(3·{αE})" if mark else "{b}/{αE}")
    found = _transformed(case.steel.section, slab, case.d1, width, cracked=True)
    s(f"x{mark}", found.x, "mm", f"min({{tc}}; {{A}}/{btr}·(√(1 + 2·{btr}·{{ya}}/{{A}}) − 1))")
    s(f"ytr{mark}", found.ytr, "mm", f"({btr}·{x}²/2 + {{A}}·{{ya}})/({btr}·{x} + {{A}})")
    formula = f"{{Ix}} + {{A}}·({{ya}} − {ytr})² + {btr}·{x}³/12 + {btr}·{x}·({ytr} − {x}/2)²"
    s(f"Itr{mark}", found.Itr, "mm⁴", formula)
    return found


def effective_inertia(s: Sheet, case: CompositeCase, mark: str = "") -> float:
    """Record Ief, on a sheet that has ηi."""
    Ia, Itr = case.steel.section.Ix, record_section(s, case, mark).Itr
    formula = f"{{Ix}} + √({{ηi}})·({{Itr{mark}}} − {{Ix}})"
    return s(f"Ief{mark}", Ia + sqrt(s["ηi"]) * (Itr - Ia), "mm⁴", formula)


def effective_modulus(s: Sheet, case: CompositeCase, mark: str = "") -> float:
    """Record Wef, that of the bottom of the steel, on a sheet that has ηi."""
    section, found = case.steel.section, record_section(s, case, mark)
    Wa = s("Wa", section.Ix / (section.d - case.d1), "mm³", "{Ix}/({d} − {d1})")
    Wi = s(
        f"Wi{mark}",
        found.Itr / (section.d + case.slab.thickness - found.ytr),
        "mm³",
        f"{{Itr{mark}}}/({{d}} + {{hF}} + {{tc}} − {{ytr{mark}}})",
    )
    formula = f"{{Wa}} + √({{ηi}})·({{Wi{mark}}} − {{Wa}})"
    return s(f"Wef{mark}", Wa + sqrt(s["ηi"]) * (Wi - Wa), "mm³", formula)


def elastic_moment(case: CompositeCase, n: float, stud: Resistance) -> Resistance:
    """MRd of a beam with a semi-compact web: the first yield of the steel, or of the concrete."""
    s = case.sheet()
    degree(s, case, n, stud.value)
    s("MRd,a", effective_modulus(s, case) * case.fyd, "N·mm", "{Wef}·{fyd}")
    Ws = s("Ws", s["Itr"] / s["ytr"], "mm³", "{Itr}/{ytr}")
    s("MRd,c", s["αE"] * Ws * case.fc, "N·mm", "{αE}·{Ws}·{fc}")
    modes = {
        "MRd,a": note("elastic composite section, yield of the bottom flange"),
        "MRd,c": note("elastic composite section, crushing of the slab"),
    }
    mode = modes[s.least("MRd", list(modes))]
    return s.resistance(case.clause("2.3.1.2"), mode, (stud,))


def stress_check(
    case: CompositeCase, ηi: float, moments: tuple[float, float, float], name: str
) -> Check:
    """The bottom flange of an unshored beam, under the moments of its three stages.

    Those are: before curing; permanent, after it; and variable. They are of the rare service
    combination if the web is compact, and design values if it is not.
    """
    s = case.sheet()
    s("ηi", ηi)
    short, long = effective_modulus(s, case), effective_modulus(s, case, LONG)
    MGa, MG, MQ = (s(*pair, "N·mm") for pair in zip(("MGa", "MG", "MQ"), moments, strict=True))
    formula = "{MGa}/{Wa} + {MG}/{Wef,∞} + {MQ}/{Wef}"
    σ = s("σ", MGa / s["Wa"] + MG / long + MQ / short, "MPa", formula)
    if case.compact:
        most = s("σlim", case.steel.fy, "MPa", "{fy}")
    else:
        most = s("σlim", case.fyd, "MPa", "{fy}/{γa1}")
    ratio = s("η", σ / most, "", "{σ}/{σlim}")
    clause, unsure = case.clause("2.3.2"), case.steel.edition == 2008
    return Check(
        "flange_stress", clause, name, σ, most, "MPa", ratio, "strength", unsure, s.steps()
    )
