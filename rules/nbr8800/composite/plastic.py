"""The plastic sagging resistance of a composite beam (2024 L.2.3.1.1), in N·mm."""

from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import Note, Resistance, note
from nbr8800.composite.case import CompositeCase
from nbr8800.composite.interaction import degree


def plastic_moment(case: CompositeCase, n: float, stud: Resistance) -> Resistance:
    """MRd with `n` connectors between the greatest moment and no moment."""
    slab, section, s = case.slab, case.steel.section, case.sheet()
    Ccd = s("Ccd", degree(s, case, n, stud.value) * s["Fhd"], "N", "{ηi}·{Fhd}")
    a = s("a", Ccd / (case.fc * slab.width), "mm", "{Ccd}/({fc}·{b})")
    above = slab.thickness - a / 2
    if Ccd >= section.A * case.fyd:
        s("MRd", Ccd * (case.d1 + above), "N·mm", "{Ccd}·({d1} + {hF} + {tc} − {a}/2)")
        mode = note("plastic composite section, axis in the slab")
    else:
        Cad = s("Cad", (section.A * case.fyd - Ccd) / 2, "N", "({A}·{fyd} − {Ccd})/2")
        Ac, d = s("Ac", Cad / case.fyd, "mm²", "{Cad}/{fyd}"), section.d
        mode = _compressed_steel(s, case, Ac)
        yt = s(
            "yt",
            (section.A * (d - case.d1) - Ac * (d - s["yc"])) / (section.A - Ac),
            "mm",
            "({A}·({d} − {d1}) − {Ac}·({d} − {yc}))/({A} − {Ac})",
        )
        s(
            "MRd",
            Cad * (d - yt - s["yc"]) + Ccd * (above + d - yt),
            "N·mm",
            "{Cad}·({d} − {yt} − {yc}) + {Ccd}·({tc} − {a}/2 + {hF} + {d} − {yt})",
        )
    return s.resistance(case.clause("2.3.1.1"), mode, (stud,))


def _compressed_steel(s: Sheet, case: CompositeCase, Ac: float) -> Note:
    """Record the depths of the plastic axis, yp, and of the centroid of the steel above it, yc."""
    Af, tf = case.bf * case.tf, case.tf
    if Ac <= Af:
        s("yc", s("yp", Ac / case.bf, "mm", "{Ac}/{bf}") / 2, "mm", "{yp}/2")
        return note("plastic composite section, axis in the flange")
    s("Af", Af, "mm²", "{bf}·{tf}")
    yp = s("yp", tf + (Ac - Af) / case.steel.section.tw, "mm", "{tf} + ({Ac} − {Af})/{tw}")
    yc = (Af * tf / 2 + (Ac - Af) * (tf + yp) / 2) / Ac
    s("yc", yc, "mm", "({Af}·{tf}/2 + ({Ac} − {Af})·({tf} + {yp})/2)/{Ac}")
    return note("plastic composite section, axis in the web")
