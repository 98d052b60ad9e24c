"""The deflection of a composite beam, stage by stage (2024 L.1.2), in mm."""

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Step
from nbr8800.composite.case import CompositeCase
from nbr8800.composite.elastic import CREEP, LONG, effective_inertia

_SHRINKAGE = 0.0002


class Stages(Struct, frozen=True):
    """The deflections that the bare steel would have under each share of a combination.

    `wet` is the load from before the concrete has cured, and `permanent` the later one. Of the
    variable load, `lasting` is the part up to ψ2, and `brief` the rest.
    """

    wet: float = 0.0
    permanent: float = 0.0
    lasting: float = 0.0
    brief: float = 0.0


def staged_deflection(
    case: CompositeCase, ηi: float, on_steel: Stages, shored: bool, camber: float, shrinks: float
) -> tuple[Step, ...]:
    """Steps that end in δ. The slab's shrinkage counts over the span `shrinks`, if any."""
    s, Ia = case.sheet(), case.steel.section.Ix
    s("ηi", ηi)
    short, long = Ia / effective_inertia(s, case), Ia / effective_inertia(s, case, LONG)
    wet, later = s("δa,Ga", on_steel.wet, "mm"), s("δa,G", on_steel.permanent, "mm")
    lasting, brief = s("δa,ψ2Q", on_steel.lasting, "mm"), s("δa,Q", on_steel.brief, "mm")
    if shored:
        s("δGa", wet * long, "mm", "{δa,Ga}·{Ix}/{Ief,∞}")
    else:
        s("δGa", wet, "mm", "{δa,Ga}")
    s("δ∞", (later + lasting) * long, "mm", "({δa,G} + {δa,ψ2Q})·{Ix}/{Ief,∞}")
    s("δQ", brief * short, "mm", "{δa,Q}·{Ix}/{Ief}")
    total, formula = s["δGa"] + s["δ∞"] + s["δQ"], "{δGa} + {δ∞} + {δQ}"
    if shrinks:
        total, formula = total + _shrinkage(s, case, shrinks), formula + " + {δcs}"
    if camber:
        if shored:
            s("δ1", (wet + later) * short, "mm", "({δa,Ga} + {δa,G})·{Ix}/{Ief}")
        else:
            s("δ1", wet + later * short, "mm", "{δGa} + {δa,G}·{Ix}/{Ief}")
        counted = max(min(s("camber", camber, "mm"), s["δ1"]), 0.0)
        total -= s("δ0", counted, "mm", "max(min({camber}; {δ1}); 0)")
        formula += " − {δ0}"
    s("δ", total, "mm", formula)
    return s.steps()


def _shrinkage(s: Sheet, case: CompositeCase, L: float) -> float:
    """The standard has no formula. This is that of the commentary to AISC 360."""
    slab = case.slab
    force = _SHRINKAGE * case.Ec / CREEP * slab.width * slab.tc
    P = s("Pcs", force, "N", "0.0002·{Ec}/3·{b}·{tc}")
    e = s("ecs", s["ytr,∞"] - slab.tc / 2, "mm", "{ytr,∞} − {tc}/2")
    δ = P * e * s("L", L, "mm") ** 2 / (8 * E * s["Ief,∞"])
    return s("δcs", δ, "mm", "{Pcs}·{ecs}·{L}²/(8·{E}·{Ief,∞})")
