"""Bolts in standard holes (6.3) and block shear (6.5.6), in N, mm and MPa."""

from collections.abc import Iterable
from math import pi

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import Steel, resistance_factors
from nbr8800.base.trace import BadValue, Edition, Resistance, note
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive

BOLT_GRADES = {
    "A307": 415.0,
    "A325": 825.0,
    "A490": 1035.0,
    "4.6": 400.0,
    "8.8": 800.0,
    "10.9": 1000.0,
}
_COMMON = ("A307", "4.6")
PUNCHING_DAMAGE = 2.0


class Bolts(Struct, frozen=True, kw_only=True):
    """A grid of bolts in each connected plate: `lines` along the member, with `per_line` in each.

    `pitch` and `end` are measured along the member, `gauge` and `edge` across it, all to the holes'
    centres. Every other line is shifted by `stagger`. `planes` are the shear planes of a bolt:
    2 through the backs of a double angle, else 1, unless given.
    """

    diameter: float
    grade: str
    per_line: int
    lines: int = 1
    pitch: float | None = None
    gauge: float | None = None
    end: float | None = None
    edge: float | None = None
    stagger: float = 0.0
    planes: int | None = None
    threads_excluded: bool = False
    drilled: bool = False

    def __post_init__(self) -> None:
        require_one_of(self.grade, BOLT_GRADES)
        require_positive(
            diameter=self.diameter, per_line=self.per_line, lines=self.lines, planes=self.planes
        )
        require_positive(pitch=self.pitch, gauge=self.gauge, end=self.end, edge=self.edge)
        require_not_negative(stagger=self.stagger)
        if (self.per_line > 1 and not self.pitch) or (self.lines > 1 and not self.gauge):
            raise BadValue(
                note("several bolts in a line need their pitch, and several lines their gauge")
            )

    @property
    def length(self) -> float:
        """From the first bolt of a line to its last."""
        return (self.per_line - 1) * (self.pitch or 0.0)

    @property
    def shift(self) -> float:
        """Along the member, from a hole to the nearest one of the next line."""
        if not self.pitch or self.per_line == 1:
            return self.stagger
        return min(self.stagger % self.pitch, -self.stagger % self.pitch)

    @property
    def counts_shank(self) -> bool:
        """Whether the shank's higher shear strength counts: never in common bolts."""
        return self.threads_excluded and self.grade not in _COMMON

    def fub(self, edition: Edition) -> float:
        """The tensile strength of the grade."""
        if self.grade == "A325" and edition == 2024:
            return 830.0
        return 725.0 if self.grade == "A325" and self.diameter > 24 else BOLT_GRADES[self.grade]

    def hole(self, edition: Edition) -> float:
        """The diameter of a standard hole (2008 Table 12, 2024 Table 14)."""
        return self.diameter + (1.5 if edition == 2008 else 2.0 if self.diameter < 24 else 3.0)

    def deducted(self, edition: Edition) -> float:
        """The width that a hole takes from a net area (5.2.4.1)."""
        return self.hole(edition) + (0.0 if self.drilled else PUNCHING_DAMAGE)


def bolt_tension(db: float, fub: float, *, exceptional: bool = False) -> Resistance:
    """FtRd of one bolt (6.3.3.1)."""
    s = Sheet()
    s("FtRd", 0.75 * _shank(s, db, fub, exceptional), "N", "0.75·{Ab}·{fub}/{γa2}")
    return s.resistance("6.3.3.1", note("bolt in tension"))


def bolt_shear(
    db: float,
    fub: float,
    *,
    threads_excluded: bool = False,
    edition: Edition = 2024,
    exceptional: bool = False,
) -> Resistance:
    """FvRd of one shear plane (6.3.3.2). Threads count as excluded in high-strength bolts only."""
    with_threads, without = (0.40, 0.50) if edition == 2008 else (0.45, 0.56)
    c = without if threads_excluded else with_threads
    s = Sheet()
    s("FvRd", c * _shank(s, db, fub, exceptional), "N", f"{c}·{{Ab}}·{{fub}}/{{γa2}}")
    return s.resistance("6.3.3.2", note("bolt in shear"))


def hole_bearing(
    db: float, lf: float, t: float, fu: float, *, exceptional: bool = False
) -> Resistance:
    """FcRd at one hole (6.3.3.3); `lf` is the clear distance to the next hole or the edge."""
    require_positive(db=db, lf=lf, t=t, fu=fu)
    s = Sheet()
    width = min(1.2 * s("lf", lf, "mm"), 2.4 * s("db", db, "mm"))
    FcRd = (
        width * s("t", t, "mm") * s("fu", fu, "MPa") / s("γa2", resistance_factors(exceptional)[1])
    )
    s("FcRd", FcRd, "N", "min(1.2·{lf}; 2.4·{db})·{t}·{fu}/{γa2}")
    return s.resistance("6.3.3.3", note("tear-out") if lf < 2 * db else note("bearing at a hole"))


def block_shear(
    steel: Steel, *, Agv: float, Anv: float, Ant: float, Cts: float = 1.0, exceptional: bool = False
) -> Resistance:
    """FrRd (6.5.6) from the gross and net areas in shear and the net area in tension."""
    require_positive(Agv=Agv, Anv=Anv, Ant=Ant, Cts=Cts)
    s = Sheet()
    fy, fu = s("fy", steel.fy, "MPa"), s("fu", steel.fu, "MPa")
    shear = 0.60 * min(fu * s("Anv", Anv, "mm²"), fy * s("Agv", Agv, "mm²"))
    tension = s("Cts", Cts) * fu * s("Ant", Ant, "mm²")
    FrRd = (shear + tension) / s("γa2", resistance_factors(exceptional)[1])
    s("FrRd", FrRd, "N", "(0.6·min({fu}·{Anv}; {fy}·{Agv}) + {Cts}·{fu}·{Ant})/{γa2}")
    return s.resistance("6.5.6", note("block shear"), (), provisional=Cts != 1)


def width_lost(holes: Iterable[tuple[float, float]], width: float) -> float:
    """What holes of `width` take from a plate, along the worst straight or zigzag path (5.2.4.1).

    Each hole is its position along the force and across it; each diagonal gives back s²/(4g).
    """
    paths: list[tuple[float, float, float]] = []
    for along, across in sorted(holes, key=lambda hole: hole[1]):
        before = (
            lost - (along - z) ** 2 / (4 * (across - y)) for z, y, lost in paths if y < across
        )
        paths.append((along, across, width + max([0.0, *before])))
    return max((lost for _, _, lost in paths), default=0.0)


def _shank(s: Sheet, db: float, fub: float, exceptional: bool) -> float:
    require_positive(db=db, fub=fub)
    Ab = s("Ab", pi * s("db", db, "mm") ** 2 / 4, "mm²", "π·{db}²/4")
    return Ab * s("fub", fub, "MPa") / s("γa2", resistance_factors(exceptional)[1])
