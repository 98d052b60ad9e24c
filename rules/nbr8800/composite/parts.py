"""The slab and the studs of a composite beam, in mm and MPa."""

from collections.abc import Mapping
from math import sqrt
from typing import Literal

from msgspec import Struct

from nbr8800.base.trace import BadValue, Edition, note
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive

# αe, by which the 2024 edition multiplies Ec.
AGGREGATES: Mapping[str, float] = {
    "basalt": 1.2,
    "granite": 1.0,
    "limestone": 0.9,
    "sandstone": 0.7,
}
# The rib's height, its mean width and its pitch.
DECKS: Mapping[str, tuple[float, float, float]] = {
    "MF-75": (75.0, 137.0, 274.0),
    "MF-50": (50.0, 152.5, 305.0),
}


class Slab(Struct, frozen=True, kw_only=True):
    """A solid slab, or one on a steel deck whose `ribs` run across the beam or along it.

    `thickness` is overall, and `width` is the effective one. `rib_width` is a rib's mean width.
    The concrete in the ribs is never counted. A given `Ec` stands for the standard's.
    """

    thickness: float
    width: float
    fck: float
    rib_height: float = 0.0
    rib_width: float | None = None
    ribs: Literal["across", "along"] = "across"
    aggregate: str = "granite"
    Ec: float | None = None

    def __post_init__(self) -> None:
        require_positive(thickness=self.thickness, width=self.width, fck=self.fck)
        require_positive(rib_width=self.rib_width, Ec=self.Ec)
        require_not_negative(rib_height=self.rib_height)
        require_one_of(self.ribs, ("across", "along"))
        require_one_of(self.aggregate, AGGREGATES)
        if self.tc <= 0:
            raise BadValue(note("the slab's overall thickness must exceed the height of its ribs"))

    @property
    def tc(self) -> float:
        """The depth of concrete above the ribs."""
        return self.thickness - self.rib_height

    @property
    def ribs_across(self) -> bool:
        return bool(self.rib_height) and self.ribs == "across"

    def modulus(self, edition: Edition) -> float:
        """Ec = 4760·√fck, times the aggregate's αe in 2024."""
        αe = AGGREGATES[self.aggregate] if edition == 2024 else 1.0
        return self.Ec or 4760 * αe * sqrt(self.fck)


class Studs(Struct, frozen=True, kw_only=True):
    """Headed studs. `count` lie between the greatest moment and the nearer point of no moment.

    They stand `per_row` side by side, or in one rib, and the rows are `spacing` apart: evenly over
    half the sagging length, if that is not given. `emh` runs from a stud's shank to the rib's wall
    at mid-height, the way that it is pushed; left out, the stud is in the middle of the rib.
    """

    diameter: float
    count: float
    per_row: int = 1
    spacing: float | None = None
    height: float | None = None
    emh: float | None = None
    fu: float = 415.0

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, count=self.count, per_row=self.per_row)
        require_positive(spacing=self.spacing, height=self.height, fu=self.fu)
        require_not_negative(emh=self.emh)


def effective_width(length: float, *sides: float) -> float:
    """b (2008 O.2.2; 2024 L.2.2), for a sagging `length`.

    Each of `sides` is the lesser of half the way to the next beam and the way to the slab's edge.
    """
    return sum(min(length / 8, side) for side in sides)


def sagging_length(span: float, continuous_ends: int) -> float:
    """The length between points of no moment: L, 0.8·L in an end span, 0.7·L in an inner one."""
    return span * (1.0, 0.8, 0.7)[continuous_ends]
