"""A closed building of rectangular plan: its zones, and the friction on it."""

from math import radians, tan
from typing import Literal

from msgspec import Struct

from nbr6123 import tables
from nbr6123.speed import Edition, SizeClass, size_class
from nbr6123.tables import for_height, interpolated
from nbr6123.zones import Stretch, Zone, blended, mirrored
from nbr8800.base.trace import BadValue, NotCovered, note
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive

Roof = Literal["flat", "monopitch", "duopitch"]

FRICTION = {"smooth": 0.01, "round ribs": 0.02, "square ribs": 0.04}
"""Cf, by the ribs that lie across the wind."""
ECCENTRICITY = {"alone": 0.075, "with neighbours": 0.15}
"""How far off centre the drag acts, as a share of the face's width."""
LONGEST = 4
"""The walls' table ends at this a/b."""

_STEEPEST = {"flat": 0, "monopitch": 30, "duopitch": 60}
_FIRST_MONOPITCH = 5
_FAR_END = -0.2


class Building(Struct, frozen=True):
    """A plan of `a` by `b`, with its eaves at `h` and a roof that slopes at `theta` along b.

    A duopitch roof is symmetric. A monopitch one is high at v = 0, and `h` is its low eaves.
    The wind's incidence is 0 along u, 90 along v, and 180 and 270 against them.
    """

    a: float
    b: float
    h: float
    roof: Roof = "flat"
    theta: float = 0.0

    def __post_init__(self) -> None:
        require_positive(a=self.a, b=self.b, h=self.h)
        require_not_negative(theta=self.theta)
        require_one_of(self.roof, _STEEPEST)
        if self.roof == "flat" and (self.theta or self.a < self.b):
            raise BadValue(note("a flat roof has no slope, and a is its longer side"))
        ratio = self.h / self.b
        if self.a < self.b:
            raise NotCovered(note("its roof slopes along the longer side of the plan"))
        if ratio > max(tables.WALLS) or (self.roof == "monopitch" and ratio >= 2):
            raise NotCovered(note("it is too tall for its width: h/b = {ratio:.2f}", ratio=ratio))
        if self.theta > (most := _STEEPEST[self.roof]):
            raise NotCovered(
                note("its roof slopes at {theta:.1f}°, past {most}°", theta=self.theta, most=most)
            )

    @property
    def top(self) -> float:
        """The height of the ridge or the high eaves."""
        return self.height_at(self.b / 2 if self.roof == "duopitch" else 0.0)

    @property
    def overlong(self) -> bool:
        """Whether a/b is past the walls' table, whose last row is then kept."""
        return self.a > LONGEST * self.b

    @property
    def x(self) -> float:
        """The length of the first zone, with the wind along a."""
        return min(max(self.b / 3, self.a / 4), 2 * self.h)

    @property
    def y(self) -> float:
        """The width of the roof's strips of high suction."""
        return min(self.h, 0.15 * self.b)

    @property
    def friction_from(self) -> float:
        """The distance from the windward gable past which friction counts."""
        return 4 * min(self.h, self.b)

    @property
    def incidences(self) -> tuple[int, ...]:
        """A monopitch roof also has values for an oblique wind on its high and its low side."""
        return (0, 90, 180, 270, *((45, 315) if self.roof == "monopitch" else ()))

    def height_at(self, v: float) -> float:
        """The height of the roof."""
        run = min(v, self.b - v) if self.roof == "duopitch" else self.b - v
        return self.h + run * tan(radians(self.theta))

    def size_class(self, incidence: int) -> SizeClass:
        """By the face that meets the wind."""
        return size_class(max(self.a if incidence % 180 else self.b, self.top))

    def table_numbers(self, edition: Edition = 2023) -> tuple[int, int]:
        """The numbers of the standard's tables for its walls and its roof."""
        walls = 4 if edition == 1988 else 6
        return walls, walls + 1 + (self.roof == "monopitch")

    def zones(self, incidence: int) -> list[Zone]:
        """Ce of the walls and the roof, which the zones cover once.

        The walls have no values for an oblique wind, and take those of the wind along b.
        """
        require_one_of(incidence, self.incidences)
        if incidence == 180:
            return mirrored(self.zones(0), "u", self.a)
        walls, roof = self._walls(incidence), self._duopitch(incidence)
        if incidence > 180:
            walls, roof = mirrored(walls, "v", self.b), mirrored(roof, "v", self.b)
        if self.roof == "monopitch":
            share, own = self.theta / _FIRST_MONOPITCH, self._monopitch(incidence)
            roof = list(blended(roof, own, share)) if share < 1 else own
        return [zone for zone in (*walls, *roof) if zone.surface == "wall" or zone.u[0] < zone.u[1]]

    def local_zones(self, incidence: int) -> list[Zone]:
        """The strips of high suction, for cladding, purlins and girts. The worst of those that
        overlap counts. The roof's hold for every incidence."""
        require_one_of(incidence, self.incidences)
        a, b, Ce = self.a, self.b, self._wall_row()[-1]
        edge = 0.0, min(0.2 * b, self.h)
        if incidence % 180:
            walls = [Zone("wall", "wall", (u, u), edge, Ce) for u in (0.0, a)]
            walls = mirrored(walls, "v", b) if incidence > 180 else walls
        else:
            walls = [Zone("wall", "wall", edge, (v, v), Ce) for v in (0.0, b)]
            walls = mirrored(walls, "u", a) if incidence else walls
        return [*walls, *self._roof_strips()]

    def friction(self, q: float, Cf: float) -> float:
        """The force (N) of a wind along a on the roof and the side walls."""
        require_not_negative(q=q, Cf=Cf)
        return Cf * q * (self.b + 2 * self.h) * max(self.a - self.friction_from, 0.0)

    def _wall_row(self) -> list[float]:
        return interpolated(for_height(tables.WALLS, self.h / self.b), self.a / self.b)

    def _far_end(self, square: float) -> float:
        """Ce past a/2, which is `square` where a = b."""
        return interpolated({1: [square], 2: [_FAR_END]}, self.a / self.b)[0]

    def _lengthwise(self, first: float) -> tuple[Stretch, Stretch, Stretch]:
        return (0.0, first), (first, self.a / 2), (self.a / 2, self.a)

    def _halves(self, names: tuple[str, str], values: list[float]) -> list[Zone]:
        halves = (0.0, self.b / 2), (self.b / 2, self.b)
        rows = zip(names, halves, values, strict=True)
        return [Zone(name, "roof", (0.0, self.a), v, Ce) for name, v, Ce in rows]

    def _walls(self, incidence: int) -> list[Zone]:
        """1988 Table 4; 2023 Table 6."""
        a, b = self.a, self.b
        A1, A2, C, D, A, B, C1, C2, _local = self._wall_row()
        if incidence:
            first = min(2 * self.h, b / 2)
            return [
                Zone("A", "wall", (0.0, a), (0.0, 0.0), A),
                Zone("B", "wall", (0.0, a), (b, b), B),
                *(
                    Zone(f"{letter}{number}", "wall", (u, u), v, Ce)
                    for number, v, Ce in ((1, (0.0, first), C1), (2, (first, b), C2))
                    for letter, u in (("C", 0.0), ("D", a))
                ),
            ]
        sides = zip(self._lengthwise(self.x), (A1, A2, self._far_end(A2)), strict=True)
        return [
            Zone("C", "wall", (0.0, 0.0), (0.0, b), C),
            Zone("D", "wall", (a, a), (0.0, b), D),
            *(
                Zone(f"{letter}{number}", "wall", u, (v, v), Ce)
                for number, (u, Ce) in enumerate(sides, 1)
                for letter, v in (("A", 0.0), ("B", b))
            ),
        ]

    def _duopitch(self, incidence: int) -> list[Zone]:
        """1988 Table 5; 2023 Table 7. Any other roof is taken as flat."""
        theta = self.theta if self.roof == "duopitch" else 0.0
        EF, GH, EG, FH = interpolated(for_height(tables.DUOPITCH, self.h / self.b), theta)[:4]
        if incidence:
            return self._halves(("EF", "GH"), [EF, GH])
        values = EG, FH, self._far_end(FH)
        rows = zip(("EG", "FH", "IJ"), self._lengthwise(self.x), values, strict=True)
        return [Zone(name, "roof", u, (0.0, self.b), Ce) for name, u, Ce in rows]

    def _monopitch(self, incidence: int) -> list[Zone]:
        """1988 Table 6; 2023 Table 8."""
        values = interpolated(tables.MONOPITCH[incidence], self.theta)
        if incidence:
            return self._halves(("H", "L"), values)
        values.append(self._far_end(values[0]))
        rows = zip(("HL1", "HL2", "IJ"), self._lengthwise(self.b / 2), values, strict=True)
        return [Zone(name, "roof", u, (0.0, self.b), Ce) for name, u, Ce in rows]

    def _roof_strips(self) -> list[Zone]:
        a, b, x, y = self.a, self.b, self.x, self.y
        gable, corner, eaves, ridge = self._strip_values()
        edges = (0.0, y), (b - y, b)
        strips = [
            *(("gable", u, (0.0, b), gable) for u in ((0.0, y), (a - y, a))),
            *(("corner", u, v, corner) for u in ((0.0, x), (a - x, a)) for v in edges),
            *(("eaves", (x, a - x), v, eaves) for v in edges),
            ("ridge", (0.0, a), (b / 2 - y, b / 2 + y), ridge),
        ]
        return [Zone(name, "roof", u, v, Ce) for name, u, v, Ce in strips if Ce != tables.NONE]

    def _strip_values(self) -> list[float]:
        """Between a value and a blank, the blank stands for the roof's worst Ce."""
        if self.roof == "monopitch":
            return [*[tables.MONOPITCH_LOCAL] * 3, tables.NONE]
        table = for_height(tables.DUOPITCH, self.h / self.b)
        filled = {at: [cell or min(row[:4]) for cell in row[4:]] for at, row in table.items()}
        stated, values = interpolated(table, self.theta)[4:], interpolated(filled, self.theta)
        return [
            value if given else tables.NONE for value, given in zip(values, stated, strict=True)
        ]
