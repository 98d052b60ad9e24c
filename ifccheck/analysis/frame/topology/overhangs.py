"""Members that stand out from one joint: cantilevers, though they may be shaped as braces."""

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.geometry.affine import dot


def overhang_root(part: Part) -> Station | None:
    """The end from which a part stands out, if it continues a rafter or a chord or is a canopy's.

    Any other with a free end is likelier a brace that has missed its joint.
    """
    prism = part.prism
    if prism.upright or prism.tension_only or prism.called_brace or prism.slope > tol.STEEP:
        return None
    held = [station for station in part.stations if not _only_carries(station)]
    if len(held) != 1 or held[0].end == INSIDE:
        return None
    (root,) = held
    if any(_continues(root, other) for other in root.others):
        crossed = any(
            s.end == INSIDE
            and s.prism.plan
            and s.prism.slender
            and coplanar(s.prism.plan, prism.plan)
            for s in root.others
        )
        return None if crossed else root
    carries = any(station.others for station in part.stations if station is not root)
    beam = prism.member.element.ifc_class.startswith("IfcBeam") and part.length < tol.SHORT_BRACE
    return root if not prism.light and prism.slope < tol.BRACE_SLOPE and (carries or beam) else None


def butts(root: Station, behind: Station) -> bool:
    """Whether an end is joined to the member behind it, with no column or girder between."""
    one, other = (end.prism.at(end.end * end.prism.length) for end in (root, behind))
    between = dot(one, root.inwards) - dot(other, root.inwards)
    below = (
        s.prism.at((1 - s.prism.foot) * s.prism.length)[2] < root.point[2] - tol.ON_TOP
        for s in root.others
        if s.prism.upright
    )
    return between <= tol.FLUSH and all(below)


def _continues(root: Station, other: Station) -> bool:
    in_line = other.end != INSIDE and -dot(root.inwards, other.inwards) > tol.IN_LINE
    return in_line and not (other.prism.tension_only or other.prism.called_brace)


def _only_carries(station: Station) -> bool:
    """Whether nothing could hold a part up at a station: at most, purlins lie on it there."""
    return not station.joint.support and all(
        other.prism.slope < tol.LEVEL
        and other.rests_on(station)
        and abs(dot(other.prism.along, station.prism.along)) < tol.SQUARE
        for other in station.others
    )
