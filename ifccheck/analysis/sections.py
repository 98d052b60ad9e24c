"""What the analyses need to know of a section, be it rolled or cold-formed."""

from collections.abc import Mapping

import nbr14762
from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.model.body import Dimensions
from ifccheck.model.member import Member
from nbr8800 import Section

SLIGHT_TWIST = 0.05 * 0.6 * 250.0  # MPa: 5 % of an ordinary steel's yield stress in shear
SECONDARY_SHEAR = 0.02  # share of the axial force: what continuity gives a member of a truss
WEIGHT_FACTOR = 1.5  # times a member's weight: none of the standard's combinations takes more
_LIKE: Mapping[tuple[str | None, str | None], str] = {
    ("U", None): "U",
    ("Ue", None): "U",
    ("Cr", None): "hat",
    ("L", None): "L",
    ("L", "back to back"): "2L",
}


def is_cold_formed(section: Section) -> bool:
    return section.shape == "cold-formed"


def shape_of(section: Section | Dimensions) -> str:
    """Its shape in a structure: a bent angle is an "L" and a channel a "U", as a rolled one is.

    A hat is a "hat"; a Z and a pair of channels are just "cold-formed".
    """
    if section.shape == "cold-formed" and isinstance(section, nbr14762.Section | Dimensions):
        return _LIKE.get((section.series, section.pair), section.shape)
    return section.shape


def twists_easily(section: Section) -> bool:
    """Whether a section is cold-formed and open, and so has next to no stiffness in torsion."""
    return isinstance(section, nbr14762.Section) and section.pair != "boxed"


def slight_torque(section: Section) -> float:
    """The torque (N·mm) that continuity alone may put in an open section."""
    return SLIGHT_TWIST * section.J / max(section.tf, section.tw)


def torque_left_out(torque: float) -> str:
    """The assumption for a slight `torque` (N·mm)."""
    return _(
        "Torsion of up to {torque:.3f} kN·m, which stresses it to under {stress:g} MPa, "
        "is left out.",
        torque=torque / 1e6,
        stress=SLIGHT_TWIST,
    )


def is_zed(section: Section) -> bool:
    return bool(section.Ixy) and shape_of(section) == "cold-formed"


def is_sheeted(section: Section, design: Mapping[str, Value]) -> bool:
    """Whether sheeting braces its top flange. That counts only for a cold-formed member, and not
    for a single angle, which buckles about its skew axis all the same."""
    stated = design.get("Sheeting") in ("yes", "lapped")
    return stated and is_cold_formed(section) and shape_of(section) != "L"


def product_of_inertia(section: Section, design: Mapping[str, Value]) -> float:
    """Ixy; 0 for a Z whose top flange is held throughout, which bends in the plane of its web."""
    held = is_zed(section) and (is_sheeted(section, design) or design.get("Lb") == 0)
    return 0.0 if held else section.Ixy


def leans_either_way(section: Section, design: Mapping[str, Value], sure: bool) -> bool:
    """Whether loads along x and y may add up on its principal axes, or not, for all we know."""
    return not sure and is_cold_formed(section) and bool(product_of_inertia(section, design))


def known_senses(section: Section, oriented: bool, up: int) -> tuple[bool, bool]:
    """Whether it is known which side of the section Mx compresses, and which My does."""
    sure = oriented and up != 0
    return sure, sure or (oriented and section.symmetric_x)


def is_oriented(member: Member) -> bool:
    """Whether a cold-formed member's solid has its section's form, which shows how it is turned."""
    match, body = member.identity.section, member.element.body
    if not (match and body.axis and body.profile and match.dimensions.shape == "cold-formed"):
        return False
    drawn, own = body.profile.dimensions, match.dimensions
    if drawn is None or shape_of(drawn) != shape_of(own):
        return False
    return drawn.shape != "cold-formed" or (drawn.series is not None and drawn.pair == own.pair)


def about_principal_axes(
    section: Section, lengths: Mapping[str, float], length: float
) -> dict[str, float]:
    """A bent angle's buckling lengths and factors, from `lengths` along its legs (else `length`).

    A brace along one leg holds neither principal axis, so both take the longer.
    """
    if not (is_cold_formed(section) and shape_of(section) == "L"):
        return {}
    if lengths.keys().isdisjoint(("Lx", "Ly")):
        return {}
    along = ((lengths.get(f"L{axis}", length), lengths.get(f"K{axis}", 1.0)) for axis in "xy")
    L, K = max(along, key=lambda pair: pair[0] * pair[1])
    factors = {} if lengths.keys().isdisjoint(("Kx", "Ky")) else {"Kx": K, "Ky": K}
    return {"Lx": L, "Ly": L, **factors}
