"""Which part of a section the members at a joint hold: a flange, the centroid, or all of it."""

from collections.abc import Sequence

from ifccheck.analysis.flange_bracing import holds_web
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.topology.joints import Station
from ifccheck.geometry.affine import dot, minus
from ifccheck.model.body import Vector


def reached(station: Station, others: Sequence[Station], y: Vector, x: Vector) -> tuple[bool, bool]:
    """Which of the +y and -y flanges the members along `x` reach."""
    low, high = station.prism.extent(station.t, y)
    middle, quarter = (low + high) / 2, (high - low) / 4
    plus = minus = False
    for other in _along(others, x):
        least, most = _extent(other, y)
        centre = (least + most) / 2 - middle
        # One that is centred on the web is taken to hold the top flange, as a deck would.
        level = abs(centre) <= quarter / 2 and not _is_brace(other)
        plus |= most >= middle + quarter or (level and station.part.side > 0)
        minus |= least <= middle - quarter or (level and station.part.side < 0)
    return plus, minus


def offset(station: Station, others: Sequence[Station], y: Vector, x: Vector) -> float | None:
    """The y (mm) of the line on which the members along `x` hold a section; None at its centroid.

    Their connections are taken as pins on their own axes, so the nearest to the centroid counts.
    """
    along = _along(others, x)
    struts = [other for other in along if other.part.role != "rod"]
    lines = (sum(_extent(other, y)) / 2 - dot(station.point, y) for other in struts or along)
    nearest = min(lines, key=lambda line: (round(abs(line)), line), default=0.0)
    return round(nearest, 1) if abs(nearest) > tol.FLUSH else None


def frames_in(station: Station, other: Station) -> bool:
    """Whether a beam or a strut meets a column between its flanges, or in the middle of one."""
    column, prism = station.prism, other.prism
    if prism.light and other.part.role != "chord":
        return False
    apart = minus(other.point, station.point)
    if abs(dot(prism.along, column.x)) >= tol.FRAMES_IN:
        low, high = prism.extent(other.t, column.y)
        girt = abs(dot(prism.y, column.y)) > tol.WEBS_ALIKE
        return holds_web(column.depth, dot(apart, column.y), high - low, girt=girt)
    return abs(dot(apart, column.x)) <= column.properties.half[0]


def passes_outside(station: Station, others: Sequence[Station]) -> bool:
    """Whether a column is held, along either axis, only on a line that lies outside it."""
    prism = station.prism
    ways = ((prism.x, prism.y), (prism.y, prism.x))
    return any(
        abs(offset(station, others, across, along) or 0.0) > half
        for (across, along), half in zip(ways, prism.properties.half, strict=True)
    )


def stayed(station: Station, others: Sequence[Station], y: Vector, x: Vector) -> bool:
    """Whether a fly brace runs from a member on one flange to half the depth from it, or more."""
    low, high = station.prism.extent(station.t, y)
    along = _along(others, x)
    return any(
        abs(sum(_extent(stay, y)) - sum(_extent(host, y))) >= high - low
        for stay in along
        if stay.end >= 0 and stay.part.role != "rod"
        for host in along
        if host.chain is not stay.chain
        and any(s.chain is host.chain for s in stay.part.ends[1 - stay.end].others)
    )


def _along(others: Sequence[Station], axis: Vector) -> list[Station]:
    """The members that hold along an axis. Rods do only if they pull both ways."""
    along = [other for other in others if abs(dot(other.prism.along, axis)) >= tol.FRAMES_IN]
    pulls = {dot(other.inwards, axis) > 0 for other in along if other.part.role == "rod"}
    return [other for other in along if other.part.role != "rod"] if len(pulls) == 1 else along


def _is_brace(station: Station) -> bool:
    return station.part.role in ("brace", "rod")


def _extent(other: Station, y: Vector) -> tuple[float, float]:
    """How far a member's section reaches along `y`. A brace acts at the end of its solid."""
    axis = other.prism.member.element.body.axis
    if _is_brace(other) and axis and other.end >= 0:
        end = dot(axis.end if other.end else axis.start, y)
        return end, end
    return other.prism.extent(other.t, y)
