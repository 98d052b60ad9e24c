"""Whether the loads or the design forces of the steel under a product can stand for its loads."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.attribution.beneath import Bearing, hulls, is_upright, line_of, slope_of
from ifccheck.model.inputs import Load
from ifccheck.model.member import Member
from nbr8800.actions import ACTIONS

# Wind, permanent or variable; and 1 or -1, since an upward load stands for no downward one.
_Kind = tuple[str, int]

_SAME_LOAD = 0.95  # share: a slab's outline and its beams' tributary widths agree no better
_OWN_SHARE = 0.85  # of what is nearest to a beam: continuity moves about the rest to its neighbours
_TOKEN = 0.5  # of a load: a column's share or a design force that is less cannot include it
_SAME_PLACE = 500.0  # mm: a point load that is farther from a product is another load
_DIAGONAL = 0.3  # slope: a steeper member carries weight by its axial force
_SAMPLE = 16e3  # mm² of plan for each point that is shared out; then at least, and at most
_SAMPLES = (1000, 200_000)
_R2 = (0.7548776662, 0.5698402910)  # Roberts's sequence, which falls in step with no grid of beams


class StandIns:
    """Weighs the members' own inputs against all the `bearings` over them."""

    def __init__(self, bearings: Sequence[Bearing]) -> None:
        self._over: dict[Member, list[Bearing]] = defaultdict(list)
        for bearing in bearings:
            for member in bearing.members:
                self._over[member].append(bearing)
        self._is_borne, self._shares = cache(self._borne), cache(_shares)
        self._is_carried = cache(_is_carried)

    def by_loads(self, bearing: Bearing, member: Member) -> bool:
        """Whether it has as much per area; or its share, where all there have as much together."""
        return bool(bearing.loads) and all(
            _has_pressure(member, self._over[member], kind)
            or (
                (
                    self._is_borne(bearing, kind, False)
                    or (is_upright(member) and self._is_borne(bearing, kind, True))
                )
                and self._has_share(member, kind)
            )
            for kind in _kinds(bearing.loads)
        )

    def by_forces(self, bearing: Bearing, member: Member) -> bool:
        """Whether the design forces there are of a kind, and of a size, that could carry it."""
        return self._is_carried(bearing, member.element.ifc_class.startswith("IfcBeam"))

    def _borne(self, bearing: Bearing, kind: _Kind, upright: bool) -> bool:
        own = [member for member in bearing.members if is_upright(member) == upright]
        beside = {other for member in own for other in self._over[member]}
        under = {m for other in beside for m in other.members if is_upright(m) == upright}
        spread = any(_spread(other, kind) for other in beside)
        # Under a spread load, a girder's point loads are its joists' again.
        if spread and not upright:
            given = sum(_along(member, kind) for member in under)
        else:
            given = sum(_concentrated(member.inputs.loads, kind) for member in under)
        total = sum(_spread(other, kind) + _concentrated(other.loads, kind) for other in beside)
        there = sum(_at(bearing, member, kind) for member in own)
        placed = there >= _SAME_LOAD * _concentrated(bearing.loads, kind)
        return bool(own) and placed and given >= _SAME_LOAD * total

    def _has_share(self, member: Member, kind: _Kind) -> bool:
        upright = is_upright(member)
        due = sum(
            (_spread(one, kind) + upright * _concentrated(one.loads, kind))
            * self._shares(one, upright).get(member, 0.0)
            for one in self._over[member]
        )
        own = _along(member, kind) + _concentrated(member.inputs.loads, kind)
        return own >= (_TOKEN if upright else _OWN_SHARE) * due


def _shares(bearing: Bearing, upright: bool) -> dict[Member, float]:
    """The part of a product's plan that is nearest to each loaded beam, or to each column."""
    members = [
        member
        for member in bearing.members
        if is_upright(member) == upright
        if upright or member.inputs.loads or member.inputs.demands
    ]
    if len(members) < 2 or bearing.plan is None:
        return dict.fromkeys(members, 1.0)
    lines = hulls(np.array([line_of(member) for member in members], dtype=float))
    points = _scattered(bearing.plan)
    nearest = Counter(np.atleast_1d(shapely.STRtree(lines).nearest(points)).tolist())
    return {members[index]: count / len(points) for index, count in nearest.items()}


def _scattered(plan: BaseGeometry) -> list[BaseGeometry]:
    low, high = np.reshape(plan.bounds, (2, 2))
    count = np.clip(np.prod(high - low) / _SAMPLE, *_SAMPLES)
    places = low + np.outer(np.arange(int(count)), _R2) % 1 * (high - low)
    inside = places[shapely.contains_xy(plan, places[:, 0], places[:, 1])]
    return list(np.asarray(shapely.points(inside))) or [plan.centroid]


def _is_carried(bearing: Bearing, of_beam: bool) -> bool:
    """A spread load may lie mostly on other things, so any force of the right kind will do."""
    heaviest = max(
        (_concentrated(bearing.loads, kind) for kind in _kinds(bearing.loads)), default=0
    )
    if heaviest and bearing.direct:
        return sum(_carried(bearing, member) for member in bearing.members) >= _TOKEN * heaviest
    beams = [member for member in bearing.members if not is_upright(member)]
    return not (of_beam and beams) or any(_carried(bearing, member) for member in beams)


def _carried(bearing: Bearing, member: Member) -> float:
    """The most (N) that a member's inputs could stand for, at a product's place."""
    line, lever = line_of(member), 1.0
    if line and bearing.plan is not None and not is_upright(member):
        axis = shapely.LineString([end[:2] for end in line])
        share = axis.project(bearing.plan.centroid, normalized=True)
        # Fixed ends halve a simple span's moment, and a support between them halves it again.
        lever = max(share * (1 - share) * math.dist(*line) / 4, 1.0)
    sloping, loads = slope_of(member) > _DIAGONAL, member.inputs.loads
    given = sum(_along(member, kind) + _concentrated(loads, kind) for kind in _kinds(loads))
    forces = (
        max(
            sloping * max(one.NcSd, one.NtSd),
            2 * max(one.VySd, one.VxSd, one.RSd),
            one.FSd,
            0.0 if is_upright(member) else max(one.MxSd, one.MySd) / lever,
        )
        for one in member.inputs.demands
    )
    return given + max(forces, default=0.0)


def _has_pressure(member: Member, over: Sequence[Bearing], kind: _Kind) -> bool:
    if any(_concentrated(one.loads, kind) or _size(one.loads, kind, "line") for one in over):
        return False
    heaviest = max(_size(one.loads, kind, "area") for one in over)
    return _size(member.inputs.loads, kind, "area") >= _SAME_LOAD * heaviest


def _spread(bearing: Bearing, kind: _Kind) -> float:
    """In N. A product of no known size has no end of any load that it has."""
    sizes = (("area", bearing.area), ("line", bearing.length))
    return sum(load * size for name, size in sizes if (load := _size(bearing.loads, kind, name)))


def _along(member: Member, kind: _Kind) -> float:
    """A member's own spread loads, in N."""
    width, loads = member.inputs.design.get("TributaryWidth"), member.inputs.loads
    gathered = _size(loads, kind, "area") * (width if isinstance(width, float) else 0.0)
    return (_size(loads, kind, "line") + gathered) * (member.length or 0.0)


def _at(bearing: Bearing, member: Member, kind: _Kind) -> float:
    """A member's own concentrated loads (N) that act where a product is."""
    line, loads = line_of(member), member.inputs.loads
    if line is None or bearing.plan is None or is_upright(member):
        return _concentrated(loads, kind)
    axis, length = shapely.LineString([end[:2] for end in line]), member.length or 1.0
    reach = bearing.plan.distance(axis) + _SAME_PLACE
    shares = ((force, 0.5 if at is None else at / length) for force, at in _points(loads, kind))
    places = ((force, axis.interpolate(share, normalized=True)) for force, share in shares)
    return sum(force for force, place in places if bearing.plan.dwithin(place, reach))


def _concentrated(loads: Sequence[Load], kind: _Kind) -> float:
    return _size(loads, kind, "axial") + sum(force for force, _at in _points(loads, kind))


def _points(loads: Sequence[Load], kind: _Kind) -> Iterator[tuple[float, float | None]]:
    found = (point for load in loads if _nature(load) == kind[0] for point in load.points)
    return ((abs(force), at) for force, at in found if force * kind[1] > 0)


def _size(loads: Sequence[Load], kind: _Kind, name: str) -> float:
    values = (getattr(load, name) * kind[1] for load in loads if _nature(load) == kind[0])
    return float(sum(value for value in values if value > 0))


def _kinds(loads: Iterable[Load]) -> set[_Kind]:
    return {
        (_nature(load), 1 if value > 0 else -1)
        for load in loads
        for value in (load.area, load.line, load.axial, *(force for force, _at in load.points))
        if value
    }


def _nature(load: Load) -> str:
    if load.action == "wind":
        return "wind"
    return "permanent" if ACTIONS[load.action].permanent else "variable"
