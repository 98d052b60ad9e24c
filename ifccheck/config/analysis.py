"""The `[analysis]` table: the loads and settings of the frame analysis."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

from ifccheck.base.messages import _, language
from ifccheck.config.inputs import Patterns
from ifccheck.config.table import Table
from ifccheck.fields.field import BARE_UNITS, Dimension
from ifccheck.fields.quantities import parse_quantity
from nbr6123.internal import internal_coefficients
from nbr6123.speed import Category
from nbr8800.actions import ACTIONS, find_action
from nbr8800.live_loads import BY_SLOPE, FLOOR_USES, find_use, uses_like

Quantity = float | str

_LARGEST_FACTOR = 3.0
_LARGEST_COEFFICIENT = 5.0
_FASTEST_WIND = 100.0  # m/s
_MOST_INTERNALS = 4
_LARGEST_SHARES = {"friction": 0.1, "eccentricity": 0.5}
_WIDEST_GAP = 500.0  # mm


class FloorLoad(Table, frozen=True):
    """An `[[analysis.floor]]`: characteristic loads per area in plan.

    With neither `storey` nor `elevation` they act on every floor and roof. `direction` is that in
    which the deck spans, anticlockwise from X. `use` gives `live` and `occupancy` where they are
    left out. `answer` is as in a group.
    """

    storey: Patterns | None = None
    elevation: Quantity | None = None
    use: str | None = None
    dead: Quantity | None = None
    live: Quantity | None = None
    occupancy: str | None = None
    spread: Literal["one-way", "two-way"] | None = None
    direction: Quantity | None = None
    answer: str | None = None

    def __post_init__(self) -> None:
        if self.storey is not None and self.elevation is not None:
            raise ValueError(_("give storey or elevation, not both"))
        if self.spread == "two-way" and self.direction is not None:
            raise ValueError(_("a two-way floor has no direction"))
        if not self.has_loads and self.spread is None and self.direction is None:
            raise ValueError(_("give dead, live or both, or a use"))
        if self.use is not None:
            _require_use(self.use, self.live is not None)
        _read("elevation", self.elevation, "length")
        _read("direction", self.direction, "angle")
        if min(_read("dead", self.dead, "area_load"), _read("live", self.live, "area_load")) < 0:
            raise ValueError(_("floor loads act downwards: write them without a sign"))
        action = "live" if self.occupancy is None else find_action(self.occupancy)
        if action is None or action == "wind" or ACTIONS[action].permanent:
            kinds = [key for key, kind in ACTIONS.items() if kind.psi and key != "wind"]
            raise ValueError(_("occupancy must be one of {kinds}", kinds=", ".join(kinds)))

    @property
    def has_loads(self) -> bool:
        return any(value is not None for value in (self.dead, self.live, self.use))

    @property
    def use_key(self) -> str | None:
        """Its `use`, as a key of `FLOOR_USES`."""
        return find_use(self.use) if self.use else None

    @property
    def occupancy_use(self) -> str | None:
        """The use of a `live` load whose `occupancy` is spelled as one, such as "office"."""
        key = find_use(self.occupancy) if self.occupancy and self.live is not None else None
        # As an occupancy, that word also stands for libraries and garages.
        return None if key == "storage" else key

    @property
    def action(self) -> str:
        """The kind of its live load, as a key of `ACTIONS`."""
        usual = FLOOR_USES[key].action if (key := self.use_key) else "live"
        return find_action(self.occupancy or "") or usual


def use_label(key: str) -> str:
    """A key of `FLOOR_USES` in the language in force, as the config takes it too."""
    return FLOOR_USES[key].names[0] if language() == "pt" else key


def _require_use(name: str, has_live: bool) -> None:
    key = find_use(name)
    if key is None:
        like = uses_like(name)
        choices = ", ".join(f'"{use_label(one)}"' for one in like or FLOOR_USES)
        raise ValueError(
            _("use '{name}' does not tell the load: write one of {uses}", name=name, uses=choices)
        )
    if FLOOR_USES[key].least is None and key not in BY_SLOPE and not has_live:
        raise ValueError(_("no live load is listed for the use '{name}': give live too", name=name))


class WindCase(Table, frozen=True):
    """An `[[analysis.wind.case]]`. The wind blows towards `direction`, anticlockwise from X.

    Coefficients are positive where the air presses on the surface. `roof` is one coefficient, or
    those of the windward and the leeward part.
    """

    direction: Quantity | tuple[Quantity, ...]
    windward: float
    leeward: float
    sides: float | None = None
    roof: float | tuple[float, ...] | None = None
    internal: float | None = None

    def __post_init__(self) -> None:
        if not self.directions:
            raise ValueError(_("give at least one direction"))
        if isinstance(self.roof, tuple) and len(self.roof) != 2:
            raise ValueError(_("roof takes one coefficient, or a list of two"))
        coefficients = (self.windward, self.leeward, self.sides, self.internal, *self.roofs)
        _require_coefficients(coefficients)
        for direction in self.directions:
            _read("direction", direction, "angle")
        if self.leeward > 0 or self.windward < 0:
            raise ValueError(
                _("write pressure as positive (windward) and suction as negative (leeward)")
            )

    @property
    def directions(self) -> tuple[Quantity, ...]:
        return self.direction if isinstance(self.direction, tuple) else (self.direction,)

    @property
    def roofs(self) -> tuple[float, ...]:
        """The coefficients of the roof's windward and leeward parts; none if not given."""
        if self.roof is None:
            return ()
        return self.roof if isinstance(self.roof, tuple) else (self.roof, self.roof)


class WindConfig(Table, frozen=True):
    """`[analysis.wind]`. With no `case`, the cases are generated for the terrain's `category`.

    `S2` is one factor, or rows of a height and the factor up to it; it overrules the category.
    `internal` has the values of Cpi to try, and `ground` is a level of the model.
    """

    V0: Quantity
    S1: float = 1.0
    S2: float | tuple[tuple[Quantity, ...], ...] | None = None
    S3: float | None = None
    case: tuple[WindCase, ...] = ()
    category: Category | None = None
    group: Literal[1, 2, 3, 4, 5] | None = None
    edition: Literal[2023, 1988] = 2023
    internal: float | tuple[float, ...] | None = None
    friction: float | None = None
    eccentricity: float | None = None
    ground: Quantity | None = None

    def __post_init__(self) -> None:
        if not 0 < _read("V0", self.V0, "speed") <= _FASTEST_WIND:
            raise ValueError(_("V0 must lie between 0 and {most:g} m/s", most=_FASTEST_WIND))
        if self.category is None and (self.S2 is None or not self.case):
            raise ValueError(_('give the category, "I" to "V"; or else both S2 and a case'))
        if (self.group is None) == (self.S3 is None):
            raise ValueError(_("give either the group, 1 to 5, or S3"))
        factors = (one for one in (self.S1, self.S3, *self._roughness()) if one is not None)
        if not all(0 < factor <= _LARGEST_FACTOR for factor in factors):
            raise ValueError(_("S1, S2 and S3 lie between 0 and {most:g}", most=_LARGEST_FACTOR))
        if not 0 < len(self.internals()) <= _MOST_INTERNALS:
            raise ValueError(_("internal takes 1 to {most} coefficients", most=_MOST_INTERNALS))
        _require_coefficients(self.internals())
        _read("ground", self.ground, "length")
        for key, most in _LARGEST_SHARES.items():
            value = getattr(self, key)
            if value is not None and self.case:
                raise ValueError(_("{key} is for generated cases, and not for typed ones", key=key))
            if not 0 <= (value or 0) <= most:
                raise ValueError(_("{key} lies between 0 and {most:g}", key=key, most=most))

    def internals(self, case: WindCase | None = None) -> tuple[float, ...]:
        """The values of Cpi for a typed `case`, or for the generated ones."""
        stated = self.internal if case is None or case.internal is None else case.internal
        if stated is None:
            return (0.0,) if case else internal_coefficients()
        return tuple(dict.fromkeys(stated)) if isinstance(stated, tuple) else (stated,)

    def _roughness(self) -> list[float | None]:
        """The stated values of S2."""
        if not isinstance(self.S2, tuple):
            return [self.S2]
        if not self.S2 or any(len(row) != 2 or isinstance(row[1], str) for row in self.S2):
            raise ValueError(_("each row of S2 is a height and a factor, as in [10, 0.94]"))
        heights = [_read("S2", row[0], "length") for row in self.S2]
        if any(low >= high for low, high in pairwise([0.0, *heights])):
            raise ValueError(_("the heights in S2 must be positive and rise from row to row"))
        return [float(row[1]) for row in self.S2]


def _require_coefficients(coefficients: Iterable[float | None]) -> None:
    if not all(abs(one or 0) <= _LARGEST_COEFFICIENT for one in coefficients):
        raise ValueError(
            _("coefficients lie between -{most:g} and {most:g}", most=_LARGEST_COEFFICIENT)
        )


class AnalysisConfig(Table, frozen=True):
    """Settings of the frame analysis. `gap` is in mm when it has no unit.

    `analyse` is the top-level key, in a place where it can be added to the end of a file.
    """

    analyse: bool = False
    sway: Literal["free", "held"] = "free"
    gap: Quantity = 40.0
    alignment_chart: bool = False
    self_weight_only: bool = False
    sheltered: bool = False
    floor: tuple[FloorLoad, ...] = ()
    wind: WindConfig | None = None
    closed: bool | None = None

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
