"""A member's characteristic loads, resolved into the axes of its section."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.combinations import self_weight_case
from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.sections import is_cold_formed, is_oriented
from ifccheck.base.messages import _
from ifccheck.model.body import Vector
from ifccheck.model.inputs import Load
from ifccheck.model.labels import stated_case_label
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from nbr8800 import Section
from nbr8800.base.steel import UNIT_WEIGHT
from nbr8800.combinations import Case

# A direction cosine below this is drafting noise, and would call for checks of next to nothing.
_LEVEL = 2e-3
_UPRIGHT = math.cos(math.radians(10))
_END_TOLERANCE = 5.0  # mm by which a point load may overshoot the end
_LARGEST_LOAD = 1e15  # N; far past any structure, and far from overflow
_SLACK_SLENDERNESS = 200


class Attitude(Struct, frozen=True, gc=False):
    """The upward part of the section's x and y axes, and of the member's own, from its start.

    `known` is False when the geometry does not tell how the section is turned. A cold-formed
    section is `oriented` if it also tells which way its flanges point.
    """

    x: float
    y: float
    z: float
    known: bool = True
    oriented: bool = False

    @property
    def up(self) -> int:
        """1 or -1 as +y points up or down; 0 if it does neither, or is not known."""
        return int(math.copysign(1, self.y)) if self.known and abs(self.y) > 0.05 else 0

    @property
    def sure(self) -> bool:
        """Whether the senses of gravity and of wind are both known in the section's axes."""
        return self.oriented and self.up != 0

    @property
    def upright(self) -> bool:
        return abs(self.z) > _UPRIGHT


class Resolved(Struct, frozen=True, eq=False):
    """Loads (N) with a row for each case, self-weight first.

    The first column of `sizes` is the whole uniform load; the others are point loads at `points`,
    which are shares of the length. A case's direction is towards -x, -y and the member's end.
    `axial` is the compression that is applied at the ends. `bent` says that more than its own
    weight acts across the member, and `pulled` that only tension and its weight act along it.
    `total` sums the sizes of all the loads.
    """

    cases: tuple[Case, ...]
    points: tuple[float, ...]
    sizes: list[list[float]]
    directions: list[Vector]
    axial: list[float]
    bent: bool
    pulled: bool
    total: float

    def acts_along(self, axis: Literal["x", "y", "z"]) -> bool:
        index = "xyz".index(axis)
        return any(
            way[index] and any(row) for way, row in zip(self.directions, self.sizes, strict=True)
        )

    def across(self, by_x: float, by_y: float) -> "Resolved":
        """The same, with the parts across the member multiplied."""
        return replace(self, directions=[(x * by_x, y * by_y, z) for x, y, z in self.directions])


def components(loads: Sequence[Resolved]) -> Array:
    """The parts along x, y and z (first index) of some members' (second) loads of like shape."""
    directions = np.array([one.directions for one in loads]).transpose(2, 0, 1).copy()
    parts: Array = directions[..., None] * np.array([one.sizes for one in loads])
    return parts


def attitude_of(member: Member, section: Section) -> Attitude:
    """How a member lies; without geometry, a column is upright and anything else level."""
    body = member.element.body
    line = body.drawn or (body.axis and (body.axis.start, body.axis.end))
    if line and (size := math.dist(*line)):
        rise = _level((line[1][2] - line[0][2]) / size)
    else:
        rise = 1.0 if member.element.ifc_class.startswith("IfcColumn") else 0.0
    across = _level(math.sqrt(max(1 - rise**2, 0.0)))
    if section.shape in ("CHS", "rod"):
        return Attitude(0.0, across, rise)
    if body.axis is None:
        return Attitude(0.0, across, rise, known=False)
    x, y = _level(body.axis.x[2]), _level(body.axis.y[2])
    if section.shape in ("RHS", "bar") and section.Ix == section.Iy and abs(x) > abs(y):
        x, y = y, x
    # Where the solid and the drawn line disagree, the steeper axial part stands with the solid's.
    solid_rise = _level(math.sqrt(max(1 - body.axis.x[2] ** 2 - body.axis.y[2] ** 2, 0.0)))
    z = math.copysign(max(abs(rise), solid_rise), rise)
    return Attitude(x, y, z, oriented=is_oriented(member))


def load_faults(member: Member, length: float) -> Iterator[Reason]:
    """Why a member's loads cannot be applied."""
    for load in member.inputs.loads:
        if load.area and not member.inputs.design.get("TributaryWidth"):
            yield Reason(
                "bad_value",
                _(
                    "Load case {case} has an area load, but the member has no TributaryWidth. "
                    "Give it in NBR8800_Design.",
                    case=stated_case_label(load.case),
                ),
            )
        for _force, place in load.points:
            if place is not None and not 0 <= place <= length + _END_TOLERANCE:
                yield Reason(
                    "bad_value",
                    _(
                        "Load case {case} has a point load at {place:g} m, outside the member, "
                        "which is {length:g} m long. Correct PointAt.",
                        case=stated_case_label(load.case),
                        place=place / 1000,
                        length=length / 1000,
                    ),
                )


def line_load(load: Load, member: Member) -> float:
    """A load's line and area parts together, in N/mm."""
    width = member.inputs.design.get("TributaryWidth")
    return load.line + load.area * (width if isinstance(width, float) else 0.0)


def resolve(member: Member, section: Section, length: float, attitude: Attitude) -> Resolved:
    """Gravity in all three axes, and wind along the web, pressing on the top flange."""
    own = member.inputs.loads
    points = sorted({_share(place, length) for load in own for _force, place in load.points})
    gravity = attitude.x, attitude.y, -attitude.z
    sizes = [[section.A * UNIT_WEIGHT * length] + [0.0] * len(points)]
    cases, directions, axial = [self_weight_case(_signs(0, 0.0, sizes[0]))], [gravity], [0.0]
    across = along = False
    for index, load in enumerate(own, 1):
        row = [line_load(load, member) * length] + [0.0] * len(points)
        for force, place in load.points:
            row[1 + points.index(_share(place, length))] += force
        x, y, z = way = (0.0, attitude.up or 1.0, 0.0) if load.action == "wind" else gravity
        if any(row):
            across, along = across or bool(x or y), along or bool(z)
        cases.append(Case(load.case, load.action, _signs(index, load.axial, row)))
        sizes.append(row)
        directions.append(way)
        axial.append(load.axial)
    return Resolved(
        tuple(cases),
        tuple(points),
        sizes,
        directions,
        axial,
        bent=across,
        pulled=not along and min(axial) < 0 >= max(axial),
        total=sum(map(abs, chain(axial, *sizes))),
    )


def too_large(loads: Resolved) -> tuple[Reason, ...]:
    """The reason to refuse loads that no structure has, if they are such."""
    if loads.total < _LARGEST_LOAD:
        return ()
    return (Reason("bad_value", _("A load is too large to be real. Check its value and unit.")),)


def is_slack_tie(section: Section, length: float, loads: Resolved) -> bool:
    """Whether a slender bar is only pulled, so that it hangs and is not bent."""
    slender = section.shape in ("rod", "bar") and length > _SLACK_SLENDERNESS * section.rmin
    return slender and not loads.bent and loads.pulled


def load_assumptions(member: Member, loads: Resolved, attitude: Attitude) -> Iterator[str]:
    """How the loads were taken to act."""
    design = member.inputs.design
    if design.get("Support", "simple") != "simple" and loads.acts_along("x"):
        yield _("The supports are taken to fix the member about both axes of its section.")
    if loads.points and any(
        at is None for load in member.inputs.loads for _force, at in load.points
    ):
        yield _("A point load without PointAt acts at mid-span.")
    if not attitude.known and not attitude.upright:
        yield _(
            "The geometry does not show how the section is turned; its web is taken as upright."
        )
    if attitude.x:
        yield _("The section is turned, so gravity is resolved into both of its axes.")
    if attitude.z and design.get("Support") != "cantilever":
        yield (
            _("The upper end takes all of the load along the member.")
            if loads.pulled
            else _("The lower end takes all of the load along the member.")
        )
    match = member.identity.section
    section = match.section if match else None
    # The rules say this themselves of a cold-formed channel, Z or angle, and why.
    said = section and is_cold_formed(section) and (section.x0 or section.Ixy)
    if loads.bent and not said:
        yield _("Loads pass through the shear centre, and do not twist the member.")


def either_way() -> str:
    """What is said of a Z or an angle that is solved with its sideways loads in both senses."""
    return _(
        "The model does not show which way its outer flange points, so the worse way is taken."
    )


def load_warnings(member: Member, attitude: Attitude) -> Iterator[str]:
    """About loads that may not act as the user meant."""
    for load in member.inputs.loads if attitude.upright else ():
        if load.action != "wind" and (load.line or load.area):
            yield _(
                "Load case {case} is a gravity load, so it runs down this upright member as "
                "compression. Only wind acts across an upright member.",
                case=stated_case_label(load.case),
            )


def _level(cosine: float) -> float:
    return cosine if abs(cosine) > _LEVEL else 0.0


def _share(place: float | None, length: float) -> float:
    return 0.5 if place is None else min(place / length, 1.0)


def _signs(index: int, axial: float, sizes: list[float]) -> str:
    """Equal for cases that push the same way; a case that pushes both ways stands alone."""
    pushes, lifts = max(sizes) > 0, min(sizes) < 0
    if pushes and lifts:
        return str(index)
    return f"{pushes - lifts},{(axial > 0) - (axial < 0)}"
