"""A building's plan, eaves and slope, measured on the axes of its columns and rafters."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.loading.decks import Deck, is_girt
from ifccheck.analysis.frame.loading.layers import ends_of
from ifccheck.analysis.frame.loading.wind.ground import Footing, footing_of
from ifccheck.analysis.frame.loading.wind.roofs import Roof
from ifccheck.analysis.frame.polygons import difference, least_box, union
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.base.messages import _, worded
from ifccheck.model.frame import Cause
from nbr6123 import Building
from nbr6123.building import Roof as RoofKind
from nbr8800 import NotCovered

# Where along a rafter its slope is compared with the roof's.
_SAMPLES = (np.arange(10) + 0.5) / 10


class UncoveredError(Exception):
    """The tables do not cover a structure. The message says why, as part of a sentence."""

    def __init__(self, why: str, cause: Cause = "wind_shape") -> None:
        super().__init__(why)
        self.cause = cause


class Rectangle(Struct, frozen=True, eq=False):
    """A plan with a corner at `origin`. Its u runs towards `heading` (rad), and v to the left."""

    origin: Array
    heading: float
    size: tuple[float, float]

    @property
    def axes(self) -> Array:
        cos, sin = math.cos(self.heading), math.sin(self.heading)
        return np.array([[cos, sin], [-sin, cos]])

    @property
    def outline(self) -> shapely.LinearRing:
        return shapely.LinearRing(self.corners())

    def local(self, points: Array) -> Array:
        """The u and v of some points."""
        places: Array = (points[..., :2] - self.origin) @ self.axes.T
        return places

    def placed(self, places: Array) -> Array:
        """The x and y of some places."""
        points: Array = self.origin + places @ self.axes
        return points

    def outside(self, points: Array) -> Array:
        """How far some points lie outside it; negative within."""
        places = self.local(points)
        distances: Array = np.maximum(-places, places - self.size).max(axis=-1)
        return distances

    def corners(self, margin: float = 0.0) -> Array:
        unit = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        return self.placed(unit * self.size + (2 * unit - 1) * margin)


class Shape(Struct, frozen=True, eq=False):
    """A `building` of the standard, in its place. Its cladding lies `raised` over the rafters.

    `levelled` says that a roof with slight falls is taken as flat.
    """

    plan: Rectangle
    ground: float
    building: Building
    raised: float
    levelled: bool

    def roof_at(self, points: Array) -> Array:
        """The level of the rafters' axes over some points."""
        across = self.plan.local(points)[:, 1].tolist()
        return np.array([self.ground + self.building.height_at(v) for v in across])


class _Pitch(Struct, frozen=True, eq=False):
    """A roof that rises by `slope` (a tangent) from the level of its `eaves`."""

    plan: Rectangle
    kind: RoofKind
    eaves: float
    slope: float = 0.0


def measure(parts: Sequence[Part], roof: Roof, structure: Structure, ground: float | None) -> Shape:
    """The shape of one building, whose `ground` level may be stated."""
    feet = _feet(parts)
    plans = _plans(feet)
    decks = _roof_decks(roof, plans[0])
    own = set(parts)
    framing = [part for deck in decks for part in deck.parts if part in own]
    _require_roofed(plans[0], roof, decks, framing)
    pitch = _pitch(plans, roof, framing)
    ground = _ground(footing_of(parts, shapely.Polygon(plans[0].corners()), structure), ground)
    if pitch.eaves - ground < tol.SHORTEST_STOREY:
        raise UncoveredError(_("its roof is hardly above the ground"), "wind_height")
    # Rounded, so that a building at the limit of a table's row stays there as it is turned.
    a, b, h = (round(size, -1) for size in (*pitch.plan.size, pitch.eaves - ground))
    theta = round(math.degrees(math.atan(pitch.slope)), 2)
    try:
        building = Building(max(a, b) if _is_long(pitch.plan) else a, b, h, pitch.kind, theta)
    except NotCovered as error:
        raise UncoveredError(worded(error.note)) from None
    levelled = pitch.kind == "flat" and any(part.prism.slope > tol.FALL for part in framing)
    shape = Shape(pitch.plan, ground, building, 0.0, levelled)
    middles = table(p.middle for deck in decks for p in deck.bearers if p in own)
    raised = max(float(np.median(middles[:, 2] - shape.roof_at(middles))), 0.0)
    ends = ends_of(parts).reshape(-1, 3)
    if not levelled and (ends[:, 2] - shape.roof_at(ends)).max() > raised + tol.PARAPET:
        raise UncoveredError(_("a parapet, a lantern or something else rises above its roof"))
    return Shape(pitch.plan, ground, building, raised, levelled)


def _feet(parts: Sequence[Part]) -> Array:
    """The ends of the columns, and the places where beams and trusses rest on something else."""
    return table(
        station.point
        for part in parts
        for station in part.stations
        if (part.role == "column" and station.end >= 0)
        or (station.support and part.role not in ("brace", "rod") and not is_girt(part))
    )


def _plans(feet: Array) -> list[Rectangle]:
    """The rectangle that the walls stand on, from each of its corners."""
    hull = shapely.MultiPoint(feet[:, :2]).convex_hull
    if hull.buffer(-tol.IN_WALL).is_empty:
        raise UncoveredError(_("its columns enclose no room, as in a canopy or a plane frame"))
    first, second = shapely.get_coordinates(least_box(hull))[:2]
    heading = math.atan2(*(second - first)[::-1])
    plans = []
    for turn in sorted((heading + n * math.pi / 2 + tol.SKEW) % math.tau for n in range(4)):
        trial = Rectangle(feet[0, :2], turn - tol.SKEW, (0.0, 0.0))
        places = trial.local(feet)
        a, b = np.ptp(places, axis=0).tolist()
        plans.append(Rectangle(trial.placed(places.min(axis=0)), trial.heading, (a, b)))
    cut = shapely.distance(hull, shapely.points(plans[0].corners())).max()
    if cut > min(tol.IN_WALL, tol.CUT_CORNER * min(plans[0].size)):
        raise UncoveredError(_("its plan is not a rectangle"))
    return plans


def _is_long(plan: Rectangle) -> bool:
    """Whether u runs along the longer side, or the plan is as good as square."""
    return plan.size[0] >= plan.size[1] - tol.SAME_EAVES


def _roof_decks(roof: Roof, plan: Rectangle) -> list[Deck]:
    """Those of which more than an edge is open to the sky."""
    areas = np.bincount(roof.deck, roof.rows[:, 3], len(roof.decks))
    return [roof.decks[n] for n in np.flatnonzero(areas > tol.ODD_ROOF * math.prod(plan.size))]


def _require_roofed(
    plan: Rectangle, roof: Roof, decks: Sequence[Deck], framing: Sequence[Part]
) -> None:
    area = math.prod(plan.size)
    bare = difference(shapely.Polygon(plan.corners(-tol.IN_WALL)), union([d.cover for d in decks]))
    if bare.area > tol.ODD_ROOF * area or roof.rows[:, 3].sum() < tol.CLAD * area:
        raise UncoveredError(_("its roof does not cover a whole rectangle"))
    if plan.outside(ends_of(framing)).max() > min(tol.OVERHANG, tol.EAVES * min(plan.size)):
        raise UncoveredError(_("its roof stands out far past its columns, as a canopy does"))


def _pitch(plans: Sequence[Rectangle], roof: Roof, framing: Sequence[Part]) -> _Pitch:
    """The first of the tables' roofs that the framing follows."""
    ends = ends_of(framing)
    # In a square plan, a is along the roof's beams, however the model is turned.
    spans = (ends[:, 1] - ends[:, 0])[:, :2]
    ranked = sorted(
        plans, key=lambda p: (-round(p.size[0], -1), -round(np.abs(spans @ p.axes[0]).sum(), -2))
    )
    fits = [one for plan in ranked for one in _pitched(plan, ends) if _follows(roof, one)]
    slight = all(part.prism.slope <= tol.LEVEL for part in framing)
    if fits and (_is_long(fits[0].plan) or not slight):
        return fits[0]
    level = float(np.average(roof.ends[:, :, 2].mean(axis=1), weights=np.abs(roof.rows[:, 3])))
    flat = _Pitch(ranked[0], "flat", level)
    if fits or (_is_level(ends) and _follows(roof, flat)):
        return flat
    raise UncoveredError(
        _("its roof is not one flat surface, one slope, or two equal slopes that meet at a ridge")
    )


def _is_level(ends: Array) -> bool:
    """Whether nearly all of some members slope no more than to drain."""
    runs = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(runs, axis=1)
    steep = np.abs(runs[:, 2]) > tol.LEVEL * lengths
    return bool(lengths[steep].sum() <= tol.ODD_ROOF * lengths.sum())


def _from_eaves(plan: Rectangle, kind: RoofKind) -> Callable[[Array], Array]:
    """Gives the distance in plan of points from the low eaves."""

    def distances(points: Array) -> Array:
        v = plan.local(points)[..., 1]
        return np.minimum(v, plan.size[1] - v) if kind == "duopitch" else plan.size[1] - v

    return distances


def _pitched(plan: Rectangle, ends: Array) -> Iterator[_Pitch]:
    """The roofs sloping along v with which most of the sloping members agree."""
    runs = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(runs, axis=1)
    along = np.abs(runs[:, :2] @ plan.axes[1])
    rafters = (along > tol.ALONG * np.hypot(*runs[:, :2].T)) & (
        np.abs(runs[:, 2]) > tol.FALL * lengths
    )
    if not rafters.any():
        return
    starts, runs = ends[rafters, :1], runs[rafters, None]
    points = (starts + runs * _SAMPLES[:, None]).reshape(-1, 3)
    weights = np.repeat(along[rafters], len(_SAMPLES))
    rises = np.repeat(runs[:, 0, 2] / (runs[:, 0, :2] @ plan.axes[1]), len(_SAMPLES))
    near = plan.local(points)[:, 1] < plan.size[1] / 2
    kinds: dict[RoofKind, Array] = {"duopitch": np.where(near, rises, -rises), "monopitch": -rises}
    for kind, slopes in kinds.items():
        slope = _median(slopes, weights)
        agree = np.abs(np.arctan(slopes) - math.atan(slope)) <= tol.SAME_PITCH
        if slope > 0 and weights[agree].sum() >= tol.RAFTERS_AGREE * weights.sum():
            eaves = points[:, 2] - slope * _from_eaves(plan, kind)(points)
            yield _Pitch(plan, kind, _median(eaves[agree], weights[agree]), slope)


def _follows(roof: Roof, pitch: _Pitch) -> bool:
    """Whether nearly all of the roof's area bears on members that lie in that surface."""
    rise = pitch.slope * _from_eaves(pitch.plan, pitch.kind)(roof.ends)
    offsets, areas = roof.ends[:, :, 2] - rise, np.abs(roof.rows[:, 3])
    astray = np.abs(offsets - _median(offsets.mean(axis=1), areas)).max(axis=1) > tol.SAME_EAVES
    return bool(areas[astray].sum() <= tol.ODD_ROOF * areas.sum())


def _median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    # Past the half, so that rounding does not choose between two values of equal weight.
    middle = np.searchsorted(np.cumsum(weights[order]), weights.sum() * (0.5 + tol.SAME_LOAD))
    return float(values[order[middle]])


def _ground(footing: Footing, stated: float | None) -> float:
    ground = footing.ground if stated is None else stated
    if ground is None:
        raise UncoveredError(_("nothing shows how high its roof stands"), "wind_height")
    if footing.set_back and ground < footing.lowest - tol.BASEMENT:
        raise UncoveredError(
            _("it is set back on a wider building (if that is a basement, give the ground's level)")
        )
    return ground
