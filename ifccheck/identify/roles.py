"""What is exported as a beam, column or member, yet is no part of the frame."""

import re
from typing import Literal

from ifccheck.base.messages import _
from ifccheck.identify.sections import Settled
from ifccheck.model.element import Element
from ifccheck.model.identity import SectionMatch
from ifccheck.model.reason import Reason

# A "strip" is a plate too wide for a tie, but long enough to be the web or flange of a girder.
Role = Literal["member", "mullion", "stair", "marker", "plate", "strip"]

_STAIR_CLASSES = frozenset(("IfcStair", "IfcStairFlight", "IfcRailing", "IfcRamp"))
# "Montante" alone is also a truss's vertical.
_MULLION = re.compile(r"mullion|montante (?:retangular|circular)[^:]*:", re.IGNORECASE)
_MEMBER = re.compile(
    r"(?<![a-z])(?:beam|column|brac(?:e|ing)|truss|purlin|strut|chord|viga|pilar|coluna|terça"
    r"|contravent|treliça|banzo|diagonal|tirante)",
    re.IGNORECASE,
)
_MARKER_SIZE = 3.0  # mm
_WIDEST_TIE = 200.0  # mm
_SHORTEST_TIE = 600.0  # mm
_THICKEST_PLATE = 80.0  # mm
_FLATTEST_BOX = 8.0  # width over thickness; a flatter solid stands for no tube or profile


def placed_role(element: Element) -> Role:
    """The role that the element's place in the model gives it."""
    kind, parent = element.predefined_type, element.parent_class
    if kind == "MULLION" or parent == "IfcCurtainWall":
        return "mullion"
    if kind == "STRINGER" or parent in _STAIR_CLASSES:
        return "stair"
    if element.ifc_class == "IfcMember" and _MULLION.search(element.name or ""):
        return "mullion"
    return "member"


def shaped_role(settled: Settled, length: float | None) -> Role:
    """The role that the proportions give. A long, narrow flat bar is a member: it may be a tie."""
    readings = settled.readings
    plate = bool(settled.named and settled.named.plate)
    if not readings or (settled.reasons and not settled.denied):
        return "plate" if plate and not _is_profile(settled.drawn) else "member"
    d, b = readings[0].dimensions.d, readings[0].dimensions.b
    if max(d, b) < _MARKER_SIZE:
        return "marker"
    if any(map(_is_profile, readings)):
        return "member"
    if length and min(length, readings[-1].dimensions.b) > _THICKEST_PLATE:
        return "member"  # a box around a girder, though named after one of its plates
    if length and length <= min(_THICKEST_PLATE, 0.3 * max(d, b)):
        return "plate"  # extruded through its thickness
    if settled.denied and d < _FLATTEST_BOX * b:
        return "member"
    if readings[0].dimensions.shape != "bar" or not (
        plate or (d >= 2 * b and b <= _THICKEST_PLATE)
    ):
        return "member"
    return _flat_role(d, length, called_bar=bool(settled.named) and not plate, plate=plate)


def is_elongated(section: SectionMatch, length: float | None) -> bool:
    """Whether a proxy is too long for a bolt, a cleat or a block."""
    size = section.dimensions
    solid = size.shape in ("rod", "bar", "other")
    if length is None:
        return section.source == "name" and not solid
    return length >= (max(1000, 8 * size.d) if solid else max(500, 3 * size.d))


def is_called_member(proxy: Element) -> bool:
    """Whether a proxy's name is that of a frame member."""
    return bool(_MEMBER.search(f"{proxy.name} {proxy.object_type}"))


def skip_reason(role: Role) -> Reason:
    """Why an element in that role is not checked."""
    what = {
        "mullion": _("A curtain wall's mullion."),
        "stair": _("Part of a stair, ramp or railing."),
        "marker": _("Too small to be a member: a marker."),
        "plate": _("A plate."),
        "strip": _("A plate."),
    }[role]
    cure = _("To have it checked, give it a Profile in NBR8800_Design or in the config.")
    return Reason("not_frame", f"{what} {cure}")


def _flat_role(width: float, length: float | None, called_bar: bool, plate: bool) -> Role:
    if length is None:
        return "plate" if plate else "member"
    if called_bar and length >= 3 * width:
        return "member"
    if length < max(10 * width, _SHORTEST_TIE):
        return "plate"
    return "member" if width <= _WIDEST_TIE else "strip"


def _is_profile(match: SectionMatch | None) -> bool:
    return match is not None and match.dimensions.shape not in ("bar", "other")
