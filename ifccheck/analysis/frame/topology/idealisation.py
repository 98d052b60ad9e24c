"""The structure as nodes and bars: each part is cut at its stations, and each joint is a node."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import groups
from ifccheck.analysis.frame.directions import Plan
from ifccheck.analysis.frame.topology.joints import Chain, Joint, Part, Station
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.sections import is_oriented, product_of_inertia
from ifccheck.geometry.affine import dot, minus, moved
from ifccheck.model import analysis_model
from ifccheck.model.analysis_model import AnalysisModel, Bar, BarEnd, BarSection, Node


def idealise(structure: Structure) -> tuple[AnalysisModel, dict[Station, int]]:
    """A model that has no supports or loads yet; and the release of each station that can turn.

    Node n is joint n, and the m-th member is part m.
    """
    eccentric = {found[0]: found[1:] for joint in structure.joints for found in brackets(joint)}
    releases = _releases(structure, {column for column, _arm in eccentric.values()})
    ridged = _ridged_rafters(structure)

    def end(station: Station) -> BarEnd:
        arm = eccentric[station][1] if station in eccentric else (0.0, 0.0)
        return BarEnd(station.joint.index, releases.get(station, 0), arm)

    bars = []
    for part in structure.parts:
        prism, (Lx, Ly) = part.prism, _stated_lengths(part.prism)
        material, size = prism.material, prism.properties
        section = BarSection(
            material.E,
            material.G,
            size.A,
            size.Ix,
            size.Iy,
            size.J,
            _product(prism, structure.heading),
        )
        y, x = (part not in ridged or abs(axis[2]) >= tol.SQUARE for axis in (prism.y, prism.x))
        props = part.role in ("rod", "brace") and any(map(_props_a_span, part.stations))
        bars += [
            Bar(
                element=part.entity_id,
                section=section,
                ends=(end(a), end(b)),
                length=b.t - a.t,
                along=prism.along,
                x=prism.x,
                y=prism.y,
                offset=a.t - part.stations[0].t,
                truss=a not in releases,
                tension_only=prism.tension_only,
                Lx=Lx,
                Ly=Ly,
                p_delta=(y, x),
                notional=part.role in ("column", "brace"),
                props=props,
            )
            for a, b in pairwise(part.stations)
        ]
    first = [0, *accumulate(len(part.stations) - 1 for part in structure.parts)]
    nodes = tuple(Node(joint.position) for joint in structure.joints)
    chains = tuple(_chain(chain, first) for chain in structure.chains)
    return AnalysisModel(nodes, tuple(bars), chains=chains, heading=structure.heading), releases


def brackets(joint: Joint) -> Iterator[tuple[Station, Station, Plan]]:
    """What bears on a column beside its axis, each with the column and the arm in plan."""
    columns = [s for s in joint.columns if s.end != s.prism.foot]
    if len(columns) != 1 or joint.support:
        return
    (column,) = columns
    for station in column.others:
        prism = station.prism
        if station.part.role in ("beam", "chord", "column"):
            arm = minus(station.point, column.point)
            arm = moved(arm, column.prism.along, -arm[2] / column.prism.along[2])
            x, y = arm[:2]
            if prism.plan and station.part.role != "column":
                # Along its own line, its span already reaches the column's axis.
                px, py = prism.plan
                x, y = -py * (y * px - x * py), px * (y * px - x * py)
            if math.hypot(x, y) > tol.ECCENTRIC and not _lies_on_a_beam(station):
                yield station, column, (x, y)


def _lies_on_a_beam(station: Station) -> bool:
    """A purlin on a rafter bears on that, and not on the column under both."""
    across = (s for s in station.others if s.part.role in ("beam", "chord"))
    return station.part.role != "column" and any(map(station.rests_on, across))


def _releases(structure: Structure, bracketed: set[Station]) -> dict[Station, int]:
    """Stations that are tied share a release. A lone bar with nothing rigid on it needs none."""
    stations = [station for part in structure.parts for station in part.stations]
    number = {station: index for index, station in enumerate(stations)}
    ties = structure.fixity.ties
    group_of = groups(len(stations), ((number[a], number[b]) for a, b in ties))
    fixed = {station for station in stations if station.support and station.support.fixed}
    fixed.update(structure.fixity.clamps)
    bent = {station.part for held in (*ties, fixed, bracketed) for station in held}

    def rank(station: Station) -> tuple[bool, bool]:
        """The node turns with its fixed support, or with the column that its brackets bend."""
        return station not in fixed and station not in bracketed, station.part.role != "column"

    releases = {}
    for joint in structure.joints:
        turning = [s for s in joint.stations if s.part in bent or len(s.part.stations) > 2]
        found: dict[int, int] = {}
        for station in sorted(turning, key=rank):
            releases[station] = found.setdefault(group_of[number[station]], len(found))
    return releases


def _ridged_rafters(structure: Structure) -> set[Part]:
    """Rafters that are spliced at an angle, whose sideways movement is left out of P-Δ.

    Bars have no warping stiffness, so such a ridge would buckle far too soon. The member check
    covers it, with the rafters' whole unbraced length.
    """
    return {
        part
        for a, b in structure.splices
        if dot(a.inwards, b.inwards) > -tol.STRAIGHT and a.part.role != "column"
        for part in a.chain.parts
    }


def _props_a_span(station: Station) -> bool:
    """Whether a bar meets a beam squarely, and away from any column, as a sag rod does."""
    return not (station.joint.columns or station.joint.support) and any(
        other.part.role == "beam"
        and other.passes
        and abs(dot(other.prism.along, station.prism.along)) < tol.SQUARE
        for other in station.others
    )


def _product(prism: Prism, heading: float) -> float:
    """Ixy. A rolled angle's bending is not checked, and its legs are taken as its axes.

    Members that the model does not orient all lean alike, however their axes were drawn, so that
    what they do to their braces adds up.
    """
    section = prism.section
    Ixy = product_of_inertia(section, prism.design) if section and prism.cold_formed else 0.0
    if not Ixy or is_oriented(prism.member):
        return Ixy
    # Upwards; and, to settle a level member, a little along no line of the framing.
    way = (tol.LEVEL * math.cos(heading + 1), tol.LEVEL * math.sin(heading + 1), 1.0)
    return math.copysign(Ixy, dot(prism.x, way) * dot(prism.y, way))


def _stated_lengths(prism: Prism) -> tuple[float | None, float | None]:
    """The user's Lx and Ly."""
    Lx, Ly = (L if isinstance(L := prism.design.get(n), float) else None for n in ("Lx", "Ly"))
    if prism.turnable and not prism.facing:
        # Nothing tells which of a square tube's axes the user calls x.
        Lx = Ly = None if Lx is None or Ly is None else max(Lx, Ly)
    return Lx, Ly


def _chain(chain: Chain, first: list[int]) -> analysis_model.Chain:
    bars = (row for part in chain.parts for row in range(first[part.index], first[part.index + 1]))
    start, end = (station.joint.index for station in chain.ends)
    return analysis_model.Chain(tuple(bars), (start, end), sway=chain.column)
