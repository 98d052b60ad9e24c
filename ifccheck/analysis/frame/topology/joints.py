"""The frame as joints, and the stations at which each prism passes through them."""

from collections.abc import Iterable

from msgspec import Struct, field

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.supports import SupportPoint
from ifccheck.geometry.affine import dot, scaled
from ifccheck.model.body import Vector
from ifccheck.model.frame import Role


class Station(Struct, eq=False):
    """Where a part passes through a joint, `t` mm along its prism.

    A `splice` is the end of another part that continues it.
    """

    part: "Part"
    prism: Prism
    joint: "Joint"
    t: float
    end: int
    support: SupportPoint | None = None
    splice: "Station | None" = None

    @property
    def chain(self) -> "Chain":
        return self.part.chain

    @property
    def passes(self) -> bool:
        """Whether its chain goes on at both sides of it."""
        return self.end == INSIDE or self.splice is not None

    @property
    def point(self) -> Vector:
        return self.prism.at(self.t)

    @property
    def inwards(self) -> Vector:
        """The direction from an end into its part."""
        return scaled(self.prism.along, -1.0 if self.end == 1 else 1.0)

    @property
    def others(self) -> list["Station"]:
        return [station for station in self.joint.stations if station is not self]

    def rests_on(self, other: "Station") -> bool:
        """Whether this part lies on top of the other, rather than framing into it."""
        below = other.prism
        return not below.upright and self.point[2] > below.extent(other.t, UP)[1] + tol.ON_TOP


class Joint(Struct, eq=False):
    """Stations that move together."""

    stations: list[Station] = []
    position: Vector = (0.0, 0.0, 0.0)
    index: int = -1

    @property
    def support(self) -> SupportPoint | None:
        for station in self.stations:
            if station.support:
                return station.support
        return None

    @property
    def shared(self) -> bool:
        return len(self.stations) > 1 or self.stations[0].support is not None

    @property
    def columns(self) -> list[Station]:
        return [station for station in self.stations if station.part.role == "column"]


class Chain(Struct, eq=False):
    """Members spliced end to end. `stations` are in order, at the distances `places` (mm)."""

    parts: list["Part"] = []
    stations: list[Station] = []
    places: list[float] = []

    @property
    def joints(self) -> list[Joint]:
        return list(dict.fromkeys(station.joint for station in self.stations))

    @property
    def column(self) -> bool:
        return self.parts[0].role == "column"

    @property
    def piece(self) -> int:
        return self.parts[0].piece

    @property
    def ends(self) -> tuple[Station, Station]:
        return self.stations[0], self.stations[-1]

    def places_from(self, part: "Part") -> list[float]:
        """The stations' distances as one of its parts measures them, from its start."""
        first, last = (self.places[self.stations.index(end)] for end in part.ends)
        return [(place - first) * (1 if last > first else -1) for place in self.places]


class Part(Struct, eq=False):
    """A prism in the frame. `truss`, `shell` and `piece` number its truss, shell and structure."""

    prism: Prism
    stations: list[Station] = []
    role: Role = "beam"
    truss: int | None = None
    lower_chord: bool = False
    shell: int | None = None
    chain: Chain = field(default_factory=Chain)
    piece: int = 0
    index: int = -1

    @property
    def length(self) -> float:
        return self.stations[-1].t - self.stations[0].t

    @property
    def ends(self) -> tuple[Station, Station]:
        return self.stations[0], self.stations[-1]

    @property
    def met(self) -> list["Part"]:
        """The parts that it meets, once for each joint."""
        return [other.part for station in self.stations for other in station.others]

    @property
    def entity_id(self) -> int:
        return self.prism.member.element.entity_id

    @property
    def side(self) -> int:
        """1 if the top flange is on the section's +y side, -1 if on the other, 0 if nothing tells.

        The top of a column or a girt is its outside.
        """
        prism = self.prism
        if abs(prism.y[2]) > tol.LEVEL and not prism.upright:
            return 1 if prism.y[2] > 0 else -1
        if prism.facing and abs(towards := dot(prism.facing, prism.y)) > tol.FACES:
            return 1 if towards > 0 else -1
        out = sum(
            dot(station.point, prism.y) - dot(column.point, prism.y)
            for station in (() if prism.upright else self.stations)
            for column in station.joint.columns
        )
        if abs(out) > tol.SAME_POINT + tol.EPS:
            return 1 if out > 0 else -1
        # A tee, say, has a top of its own.
        return int(bool(prism.section and not prism.section.symmetric_x and not prism.turnable))

    @property
    def sides(self) -> tuple[int, ...]:
        """The sides on which the top flange may be."""
        return (side,) if (side := self.side) else (1, -1)

    @property
    def middle(self) -> Vector:
        return self.prism.at((self.stations[0].t + self.stations[-1].t) / 2)


class Skeleton(Struct, frozen=True, eq=False):
    """The parts that reach a support, with their joints; and the prisms that do not.

    `floating` has the prisms of each loose assembly. `swallowed` prisms lie wholly inside a joint.
    """

    parts: list[Part]
    joints: list[Joint]
    floating: list[list[Prism]]
    swallowed: list[Prism]


def joints_of(parts: Iterable[Part]) -> list[Joint]:
    return list(dict.fromkeys(station.joint for part in parts for station in part.stations))
