"""The vibration of floors (2008 Annex L; 2024 Annex I), in N and mm."""

from collections.abc import Mapping
from math import e, sqrt

from msgspec import Struct
from msgspec.structs import replace

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Check, Kind, Step
from nbr8800.base.validation import require_positive
from nbr8800.composite.elastic import transformed_inertia
from nbr8800.composite.parts import Slab
from nbr8800.sections.section import Section

BARE_DAMPING = 0.01
"""β of the structure itself. A ceiling with ducts adds as much again."""
LOWEST, HIGHEST = 3.0, 9.0
"""Hz. No floor may be below the first, and the method of 2024 holds up to the second."""

_DYNAMIC_EC = 38_000.0
_KILOGRAM = 9.81  # N


class Activity(Struct, frozen=True):
    """What people do on a floor. `names` are its other spellings, the usual Portuguese one first.

    In 2008 the floor may deflect by `deflection` mm. In 2024, `live` is the share of the live load
    that moves with it and `damping` what its use adds to β; `ap` (m/s²) and `R` are its limits.
    Those are `provisional` if they rest on one source. That method is not for `rhythmic` ones.
    """

    names: tuple[str, ...]
    deflection: float = 20.0
    live: float = 0.1
    damping: float = 0.01
    ap: float = 0.05
    R: float = 8.0
    provisional: bool = True
    rhythmic: bool = False
    indoors: bool = True


ACTIVITIES: Mapping[str, Activity] = {
    "walking": Activity(
        ("caminhada", "escritório", "office", "yes", "true", "sim"), provisional=False
    ),
    "open_plan": Activity(("andar corrido",), damping=0.005, provisional=False),
    "sensitive": Activity(("sensível", "laboratório", "laboratory"), damping=0.0, ap=0.012, R=2.0),
    "garage": Activity(("garagem",), live=0.0, damping=0.005, ap=0.15, R=24.0),
    "footbridge": Activity(
        ("passarela", "escada", "stair"), live=0.0, damping=0.005, ap=0.15, R=24.0
    ),
    "outdoor": Activity(
        ("passarela externa",), live=0.0, damping=0.005, ap=0.20, R=32.0, indoors=False
    ),
    "concourse": Activity(("circulação de público",), live=0.0, damping=0.0, ap=0.15, R=24.0),
    "dancing": Activity(("dança", "saltos", "jumping"), deflection=9.0, rhythmic=True),
    "aerobics": Activity(("aeróbica", "ginástica"), deflection=5.0, rhythmic=True),
}


class Joist(Struct, frozen=True, kw_only=True):
    """A simple `span` under a `slab` of its effective width, with its neighbours `spacing` apart.

    `load` (N/mm) moves with it, and comes from a width that is `carried`: the spacing, if left out.
    `floor_width` is that of the whole floor, across the beams. `Is` (mm⁴/mm, in steel units) stands
    for the slab's own inertia. An `inverted` section has the slab on its -y side.
    """

    section: Section
    slab: Slab
    span: float
    spacing: float
    load: float
    carried: float | None = None
    edge: bool = False
    floor_width: float | None = None
    Is: float | None = None
    inverted: bool = False

    def __post_init__(self) -> None:
        require_positive(span=self.span, spacing=self.spacing, load=self.load, Is=self.Is)
        require_positive(carried=self.carried, floor_width=self.floor_width)


def deflection_check(parts: tuple[Step, ...], activity: Activity, combination: str) -> Check:
    """2008 L.3: the floor's total deflection, which is the sum of some `parts`.

    They are those of simple spans under the frequent combination, with no creep and no camber.
    """
    s = Sheet()
    s.include(parts)
    s("δ", sum(one.value for one in parts), "mm", " + ".join(f"{{{one.symbol}}}" for one in parts))
    s("δlim", activity.deflection, "mm")
    clause = "L.3.3" if activity.rhythmic else "L.3.2"
    return s.limit("vibration", clause, "δ", "δlim", "requirement", combination)


def walking_check(joist: Joist, activity: Activity, β: float, combination: str = "") -> Check:
    """2024 I.2, mode A: the peak acceleration, with the response factor R among its steps.

    Below the method's range of frequencies, it is the check of the least frequency instead. Above
    that range, the same formula gives only a recommendation.
    """
    s = Sheet()
    f0 = _frequency(s, joist)
    unsure = bool(joist.slab.rib_height and not joist.Is)
    if f0 < LOWEST:
        return replace(_least_frequency(s, combination), provisional=unsure)
    M = _modal_mass(s, joist)
    s("β", β)
    ζ = s("ζ", 0.15 if f0 <= 5 else 0.10)
    if f0 < 4:
        W = s("W", 0.5 * sqrt(f0), "", "0.5·√({f0})")
    else:
        W = s("W", min(8 / f0, 1.0), "", "min(8/{f0}; 1)")
    s("R", W * ζ * 750 / (2 * sqrt(2) * β * M) / 0.005, "", "{W}·{ζ}·750/(2·√(2)·{β}·{M})/0.005")
    s("Rmax", activity.R)
    s("e", e)
    ap = 0.55 * 750 * e ** (-0.35 * f0) / (2 * β * M)
    s("ap", ap, "m/s²", "0.55·750·{e}^(−0.35·{f0})/(2·{β}·{M})")
    s("ap,lim", activity.ap, "m/s²")
    kind: Kind = "requirement" if f0 <= HIGHEST else "recommendation"
    check = s.limit("vibration", "I.2", "ap", "ap,lim", kind, combination)
    return replace(check, provisional=unsure or joist.edge or activity.provisional or f0 > HIGHEST)


def frequency_check(δ: float, combination: str = "") -> Check:
    """2024 I.2: the least frequency, of a span that the load which moves deflects by δ (mm).

    The floor's own is lower, for the slab and the beams on that span deflect too. The formula is
    that of mode A, so its use here is provisional.
    """
    s = Sheet()
    s("δ", δ, "mm")
    _natural_frequency(s)
    return replace(_least_frequency(s, combination), provisional=True)


def dynamic_inertia(section: Section, slab: Slab, inverted: bool = False) -> float:
    """In mm⁴. Any beam counts as composite here, and its slab as uncracked."""
    slab = replace(slab, Ec=_DYNAMIC_EC)
    return transformed_inertia(section, slab, cracked=False, inverted=inverted)


def _least_frequency(s: Sheet, combination: str) -> Check:
    s("fmin", LOWEST, "Hz")
    return s.limit("vibration", "I.2", "fmin", "f0", "requirement", combination)


def _natural_frequency(s: Sheet) -> float:
    return s("f0", 18 / sqrt(s["δ"] / s("δ1", 1.0, "mm")), "Hz", "18/√({δ}/{δ1})")


def _frequency(s: Sheet, joist: Joist) -> float:
    slab, Itr = joist.slab, dynamic_inertia(joist.section, joist.slab, joist.inverted)
    Ib, L, B = s("Ib", Itr, "mm⁴"), s("L", joist.span, "mm"), s("B", joist.spacing, "mm")
    w, carried = s("w", joist.load, "N/mm"), s("Bw", joist.carried or B, "mm")
    αE = s("αE", s("E", E, "MPa") / s("Ec", _DYNAMIC_EC, "MPa"), "", "{E}/{Ec}")
    if joist.Is:
        Is = s("Is", joist.Is, "mm³")
    else:
        # For a deck, the mean depth of its concrete, as AISC Design Guide 11 takes it.
        te = s("te", slab.tc + slab.rib_height / 2, "mm")
        Is = s("Is", te**3 / (12 * αE), "mm³", "{te}³/(12·{αE})")
    # An edge beam carries half a bay, and the slab beside it bends under all of it.
    δ = w * (5 * L**4 / Ib + B**4 / (carried * Is)) / (384 * E)
    s("δ", δ, "mm", "{w}·(5·{L}^4/{Ib} + {B}^4/({Bw}·{Is}))/(384·{E})")
    return _natural_frequency(s)


def _modal_mass(s: Sheet, joist: Joist) -> float:
    Bb = s("kb", 1.0 if joist.edge else 2.0) * s["L"] * (s["Is"] * s["B"] / s["Ib"]) ** 0.25
    formula = "{kb}·{L}·({Is}·{B}/{Ib})^0.25"
    if joist.floor_width:
        Bb = min(Bb, 2 / 3 * s("Bf", joist.floor_width, "mm"))
        formula = f"min({formula}; 2/3·{{Bf}})"
    s("Bb", Bb, "mm", formula)
    M = 0.5 * s["w"] / s["Bw"] * s["L"] * Bb / s("Pkg", _KILOGRAM, "N")
    return s("M", M, "kg", "0.5·{w}/{Bw}·{L}·{Bb}/{Pkg}")
