"""The `[analysis]` table: the loads and settings of the frame analysis."""

from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta

from ifccheck.config.inputs import BARE_UNITS, Patterns
from ifccheck.config.table import Table
from ifccheck.fields.field import Dimension
from ifccheck.i18n import _
from ifccheck.quantities import parse_quantity
from nbr8800.actions import ACTIONS, find_action

Quantity = float | str
Factor = Annotated[float, Meta(gt=0, le=3)]
Coefficient = Annotated[float, Meta(ge=-5, le=5)]

_FASTEST_WIND = 100.0  # m/s
_WIDEST_GAP = 500.0  # mm


class FloorLoad(Table, frozen=True):
    """An `[[analysis.floor]]`: characteristic loads per area in plan.

    With neither `storey` nor `elevation` they act on every floor and roof. `direction` is that in
    which the deck spans, anticlockwise from X.
    """

    storey: Patterns | None = None
    elevation: Quantity | None = None
    dead: Quantity | None = None
    live: Quantity | None = None
    occupancy: str = "live"
    spread: Literal["one-way", "two-way"] | None = None
    direction: Quantity | None = None

    def __post_init__(self) -> None:
        if self.storey is not None and self.elevation is not None:
            raise ValueError(_("give storey or elevation, not both"))
        if self.spread == "two-way" and self.direction is not None:
            raise ValueError(_("a two-way floor has no direction"))
        if all(given is None for given in (self.dead, self.live, self.spread, self.direction)):
            raise ValueError(_("give dead, live or both"))
        _read("elevation", self.elevation, "length")
        _read("direction", self.direction, "angle")
        if min(_read("dead", self.dead, "area_load"), _read("live", self.live, "area_load")) < 0:
            raise ValueError(_("floor loads act downwards: write them without a sign"))
        action = find_action(self.occupancy)
        if action is None or action == "wind" or ACTIONS[action].permanent:
            kinds = [key for key, kind in ACTIONS.items() if kind.psi and key != "wind"]
            raise ValueError(_("occupancy must be one of {kinds}", kinds=", ".join(kinds)))


class WindCase(Table, frozen=True):
    """An `[[analysis.wind.case]]`. The wind blows towards `direction`, anticlockwise from X.

    Coefficients are positive where the air presses on the surface. `roof` is one coefficient, or
    those of the windward and the leeward part.
    """

    direction: Quantity | Annotated[tuple[Quantity, ...], Meta(min_length=1)]
    windward: Coefficient
    leeward: Coefficient
    sides: Coefficient | None = None
    roof: Coefficient | tuple[Coefficient, Coefficient] | None = None
    internal: Coefficient = 0.0

    def __post_init__(self) -> None:
        for direction in self.directions:
            _read("direction", direction, "angle")
        if self.leeward > 0 or self.windward < 0:
            raise ValueError(
                _("write pressure as positive (windward) and suction as negative (leeward)")
            )

    @property
    def directions(self) -> tuple[Quantity, ...]:
        return self.direction if isinstance(self.direction, tuple) else (self.direction,)


class WindConfig(Table, frozen=True):
    """`[analysis.wind]`. `S2` is one factor, or rows of a height and the factor up to it."""

    V0: Quantity
    S1: Factor
    S2: Factor | Annotated[tuple[tuple[Quantity, Factor], ...], Meta(min_length=1)]
    S3: Factor
    case: Annotated[tuple[WindCase, ...], Meta(min_length=1)]

    def __post_init__(self) -> None:
        if not 0 < _read("V0", self.V0, "speed") <= _FASTEST_WIND:
            raise ValueError(_("V0 must lie between 0 and {most:g} m/s", most=_FASTEST_WIND))
        if isinstance(self.S2, tuple):
            heights = [_read("S2", height, "length") for height, _factor in self.S2]
            if any(low >= high for low, high in pairwise([0.0, *heights])):
                raise ValueError(_("the heights in S2 must be positive and rise from row to row"))


class AnalysisConfig(Table, frozen=True):
    """Settings of the frame analysis. `gap` is in mm when it has no unit."""

    sway: Literal["free", "held"] = "free"
    gap: Quantity = 40.0
    alignment_chart: bool = False
    floor: tuple[FloorLoad, ...] = ()
    wind: WindConfig | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.gap_mm <= _WIDEST_GAP:
            raise ValueError(_("gap must lie between 1 and {most:g} mm", most=_WIDEST_GAP))

    @property
    def gap_mm(self) -> float:
        return parse_quantity(self.gap, "length", "mm")


def _read(key: str, value: Quantity | None, dimension: Dimension) -> float:
    try:
        return 0.0 if value is None else parse_quantity(value, dimension, BARE_UNITS[dimension])
    except ValueError as error:
        raise ValueError(f"{key}: {error}") from None
