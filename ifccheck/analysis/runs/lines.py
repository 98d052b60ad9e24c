"""Members as straight boxes in space."""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import chain

import numpy as np
from msgspec import Struct

from ifccheck.analysis.bearing import member_bears
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.sections import shape_of
from ifccheck.base.cache import by_identity
from ifccheck.geometry.affine import across, any_across, cross, dot, minus, moved, unit
from ifccheck.model.body import Ring, Vector
from ifccheck.model.member import Member
from nbr8800.base.steel import E
from nbr8800.sections.polygon import inertias

UP: Vector = (0.0, 0.0, 1.0)
_LIGHT_SHAPES = ("rod", "bar", "L", "2L", "CHS")
_NOT_STEEL_E = 10_000.0  # MPa: timber's, which is on the low side for concrete


class Outline(Struct, frozen=True, gc=False):
    """A section's bounding box about its centroid, and its inertias."""

    centre: tuple[float, float] = (0.0, 0.0)
    half: tuple[float, float] = (50.0, 50.0)
    Ix: float = 0.0
    Iy: float = 0.0


class Line(Struct, frozen=True, eq=False, dict=True):
    """A member's solid, from `start` for `length` mm in the direction `along`.

    `x` and `y` are the section's axes; where those could be exchanged, y is the one that is up.
    """

    index: int
    member: Member
    start: Vector
    along: Vector
    length: float
    x: Vector
    y: Vector
    outline: Outline
    shape: str | None
    called_column: bool
    upright: bool

    @property
    def label(self) -> str:
        return self.member.element.label

    @property
    def slope(self) -> float:
        return abs(self.along[2])

    @property
    def steel(self) -> bool:
        skip = self.member.identity.skip
        return skip is None or skip.code != "not_steel"

    @cached_property
    def structural(self) -> bool:
        """Whether it is steel, or of another material and able to hold steel."""
        return self.steel or member_bears(self.member, 2 * min(self.outline.half))

    @property
    def thin(self) -> bool:
        """Whether it is a round or flat bar, which cannot be counted on to push."""
        return self.shape in ("rod", "bar") and self.steel and min(self.outline.half) < 25

    @property
    def light(self) -> bool:
        """Whether it has a brace's section, or is called one."""
        brace = self.member.element.predefined_type == "BRACE"
        return brace or (self.steel and self.shape in _LIGHT_SHAPES)

    @cached_property
    def depth(self) -> float:
        """The section's size in the vertical plane; an upright's, along its web."""
        return 2 * self.reach(across(UP, self.along) or self.y)

    @property
    def size(self) -> float:
        """The section's greater side."""
        return 2 * max(self.outline.half)

    @cached_property
    def rigidity(self) -> float:
        """E·I (N·mm²) under gravity; 0 if the section is not known."""
        up = across(UP, self.along) or self.y
        inertia = self.outline.Ix * dot(self.y, up) ** 2 + self.outline.Iy * dot(self.x, up) ** 2
        return (E if self.steel else _NOT_STEEL_E) * inertia

    def at(self, t: float) -> Vector:
        return moved(self.start, self.along, t)

    def middle(self, t: float) -> Vector:
        """The centre of the section's box."""
        x, y = self.outline.centre
        return moved(moved(self.at(t), self.x, x), self.y, y)

    def reach(self, direction: Vector) -> float:
        """Half of the section's size along a direction."""
        x, y = self.outline.half
        return x * abs(dot(self.x, direction)) + y * abs(dot(self.y, direction))


class Lines:
    """The members that have a line and are not plates or bolts. `ends` is n × 2 × 3.

    `fittings` are the ends of the rest. Lines are numbered by where they lie, so that nothing
    which is found from them can follow the order of the file.
    """

    def __init__(self, members: Sequence[Member]) -> None:
        placed, fittings = [], []
        for member in members:
            if ends := _ends(member):
                skip = member.identity.skip
                if member.aside or (skip and skip.code == "not_frame"):
                    fittings.append(ends)
                else:
                    placed.append((member, ends))
        self.fittings = np.array(fittings).reshape(-1, 2, 3)
        self.fittings = self.fittings[np.isfinite(self.fittings).all(axis=(1, 2))]
        placed.sort(key=lambda one: (one[1], one[0].element.global_id))
        numbers = chain.from_iterable([start + end for _member, (start, end) in placed])
        points = np.fromiter(numbers, np.float64, 6 * len(placed)).reshape(-1, 2, 3)
        lengths = np.linalg.norm(points[:, 1] - points[:, 0], axis=1)
        sound = np.flatnonzero((lengths > tol.TOUCH) & (lengths < tol.LONGEST))
        self.members = [placed[row][0] for row in sound.tolist()]
        self.ends, self.lengths = points[sound], lengths[sound]
        self.along = (self.ends[:, 1] - self.ends[:, 0]) / self.lengths[:, None]
        self._made: dict[int, Line] = {}
        self._outline = by_identity(cache(_outline))

    def __len__(self) -> int:
        return len(self.members)

    def __getitem__(self, index: int) -> Line:
        if index not in self._made:
            self._made[index] = self._line(index)
        return self._made[index]

    def _line(self, index: int) -> Line:
        member = self.members[index]
        body, match = member.element.body, member.identity.section
        start, end = map(tuple, self.ends[index].tolist())
        along = unit(minus(end, start))
        size = match.dimensions if match else body.profile and body.profile.dimensions
        shape = shape_of(size) if size else None
        rings = body.profile.rings if body.profile else ()
        section = match.section if match else None
        outline = self._outline(rings or (section.rings if section else ()))
        if section:
            outline = Outline(outline.centre, outline.half, section.Ix, section.Iy)
        if body.axis is None or shape in ("CHS", "rod"):
            y = across(UP, along) or any_across(along)
            x = cross(y, along)
        else:
            x, y = body.axis.x, body.axis.y
            if size and shape in ("RHS", "bar") and size.d == size.b and abs(x[2]) > abs(y[2]):
                x, y = y, x
        column = member.element.ifc_class.startswith("IfcColumn")
        upright = abs(along[2]) > (tol.COLUMN_UPRIGHT if column else tol.UPRIGHT)
        length = math.dist(start, end)
        return Line(index, member, start, along, length, x, y, outline, shape, column, upright)


def in_one_plane(one: Line, other: Line) -> bool:
    """Whether two members that meet lie in one vertical plane."""
    (ax, ay, _az), (bx, by, _bz) = one.along, other.along
    a, b = math.hypot(ax, ay), math.hypot(bx, by)
    return min(a, b) < tol.PLUMB or abs(ax * by - ay * bx) < tol.SAME_PLANE * a * b


def _ends(member: Member) -> tuple[Vector, Vector] | None:
    body = member.element.body
    return (body.axis.start, body.axis.end) if body.axis else body.drawn


def _outline(rings: tuple[Ring, ...]) -> Outline:
    if not rings or len(rings[0]) < 3:
        return Outline()
    corners = np.concatenate(rings)
    low, high = corners.min(axis=0), corners.max(axis=0)
    (x, y), (across_x, across_y) = ((high + low) / 2).tolist(), ((high - low) / 2).tolist()
    return Outline((x, y), (across_x, across_y), *inertias(rings)[:2])
