"""The wind's speed and dynamic pressure at a site (5.2 to 5.4)."""

from math import radians, tan
from typing import Literal

from msgspec import Struct

from nbr6123.tables import Table, interpolated
from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import Step
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive
from nbr8800.wind import characteristic_speed, dynamic_pressure

Edition = Literal[1988, 2023]
Category = Literal["I", "II", "III", "IV", "V"]
SizeClass = Literal["A", "B", "C"]
GROUPS = range(1, 6)

# By category: the least and the greatest height (m), and b and p for classes A, B and C.
_TERRAIN = {
    "I": (5, 250, {"A": (1.10, 0.06), "B": (1.11, 0.065), "C": (1.12, 0.07)}),
    "II": (5, 300, {"A": (1.00, 0.085), "B": (1.00, 0.09), "C": (1.00, 0.10)}),
    "III": (5, 350, {"A": (0.94, 0.10), "B": (0.94, 0.105), "C": (0.93, 0.115)}),
    "IV": (5, 420, {"A": (0.86, 0.12), "B": (0.85, 0.125), "C": (0.84, 0.135)}),
    "V": (10, 500, {"A": (0.74, 0.15), "B": (0.73, 0.16), "C": (0.71, 0.175)}),
}
_GUST = {"A": 1.00, "B": 0.98, "C": 0.95}
_S3 = {
    1988: {1: 1.10, 2: 1.00, 3: 0.95, 4: 0.88, 5: 0.83},
    2023: {1: 1.11, 2: 1.06, 3: 1.00, 4: 0.95, 5: 0.83},
}


class Pressure(Struct, frozen=True):
    """The dynamic pressure `q` at the height `z`. Its `steps` are in m, m/s and N/m²."""

    z: float
    size_class: SizeClass | None
    S2: float
    Vk: float
    q: float
    steps: tuple[Step, ...]


class Site(Struct, frozen=True):
    """A basic speed `V0`, the terrain's `category`, and the statistical and topographic factors."""

    V0: float
    category: Category
    S3: float
    S1: float = 1.0

    def __post_init__(self) -> None:
        require_positive(V0=self.V0, S3=self.S3, S1=self.S1)
        require_one_of(self.category, _TERRAIN)

    def pressure(self, z: float, size_class: SizeClass) -> Pressure:
        """q = 0.613·(V0·S1·S2·S3)² at `z` above the ground. Cladding is of class A."""
        s = Sheet()
        _s2(s, z, self.category, size_class)
        return _pressure(s, z, size_class, self.V0, self.S1, self.S3)


def stated_pressure(z: float, V0: float, S1: float, S2: float, S3: float) -> Pressure:
    """The pressure up to `z`, for an S2 that is given."""
    s = Sheet()
    s("S2", S2)
    return _pressure(s, z, None, V0, S1, S3)


def _pressure(
    s: Sheet, z: float, size_class: SizeClass | None, V0: float, S1: float, S3: float
) -> Pressure:
    speed = characteristic_speed(s("V0", V0, "m/s"), s("S1", S1), s["S2"], s("S3", S3))
    q = dynamic_pressure(s("Vk", speed, "m/s", "{V0}·{S1}·{S2}·{S3}"))
    s("q", q * 1e6, "N/m²", "0.613·{Vk}²")
    return Pressure(z, size_class, s["S2"], speed, q, s.steps())


def s1_on_crest(theta: float, z: float, d: float) -> float:
    """S1 (5.2) at `z` above the crest of a slope or a hill that rises by `d` at `theta`."""
    require_not_negative(theta=theta, z=z)
    require_positive(d=d)
    if 6 <= theta <= 17:
        k = tan(radians(theta - 3))
    else:
        known: Table = {3: [0.0], 6: [tan(radians(3))], 17: [tan(radians(14))], 45: [0.31]}
        [k] = interpolated(known, theta)
    return max(1 + (2.5 - z / d) * k, 1.0)


def s2(z: float, category: Category, size_class: SizeClass) -> float:
    """S2 = b·Fr·(z/10)^p (5.3). It is constant below 5 m, or 10 m in category V."""
    return _s2(Sheet(), z, category, size_class)


def _s2(s: Sheet, z: float, category: Category, size_class: SizeClass) -> float:
    require_not_negative(z=z)
    require_one_of(category, _TERRAIN)
    require_one_of(size_class, _GUST)
    lowest, gradient, by_class = _TERRAIN[category]
    b, p = map(s, ("b", "p"), by_class[size_class])
    Fr, height = s("Fr", _GUST[size_class]), s("z", min(max(z / 1000, lowest), gradient), "m")
    return s("S2", b * Fr * (height / 10) ** p, "", "{b}·{Fr}·({z}/10)^{p}")


def s3(group: int, edition: Edition = 2023) -> float:
    """S3 (5.4). An ordinary building is of group 3 in 2023, and of group 2 in 1988."""
    require_one_of(edition, _S3)
    require_one_of(group, _S3[edition])
    return _S3[edition][group]


def size_class(dimension: float) -> SizeClass:
    """The class (5.3) by the larger dimension of the face that meets the wind.

    Above 80 m, Annex A would give less than class C does.
    """
    require_positive(dimension=dimension)
    return "A" if dimension <= 20_000 else "B" if dimension <= 50_000 else "C"
