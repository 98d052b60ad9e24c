"""The dynamic pressure by height, from the config's factors."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array
from ifccheck.analysis.frame.loading.floors import configured
from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.analysis import WindConfig
from nbr6123 import Pressure, Site, s3
from nbr6123.speed import SizeClass, stated_pressure

CASE_PREFIX = "wind_"


class Profile(Struct, frozen=True, eq=False):
    """Each of `pressures` holds up to its height above the `ground`, and the last above that."""

    ground: float
    pressures: list[Pressure]

    @property
    def steps(self) -> list[float]:
        """The levels at which the pressure changes."""
        return [self.ground + pressure.z for pressure in self.pressures[:-1]]

    def at(self, levels: Array) -> Array:
        step = np.searchsorted(self.steps, levels - tol.TOUCH)
        pressures: Array = np.array([pressure.q for pressure in self.pressures])[step]
        return pressures


class Speeds:
    """The `wind` table in m/s and mm. `ground` and `closed` are None unless they are stated."""

    def __init__(self, wind: WindConfig, config: Config) -> None:
        self.wind, self._config = wind, config
        self.closed = config.analysis.closed
        self.V0 = configured(wind.V0, "speed", config)
        self.S3 = wind.S3 or s3(wind.group or 0, wind.edition)
        self.ground = None if wind.ground is None else configured(wind.ground, "length", config)

    def profile(
        self, ground: float, height: float, size: SizeClass, floors: Sequence[float] = ()
    ) -> Profile:
        """For a structure of that `height`, with `floors` at some levels. A stated S2 wins."""
        wind = self.wind
        if wind.category and wind.S2 is None:
            site = Site(self.V0, wind.category, self.S3, wind.S1)
            tops = _bands(height, [level - ground for level in floors])
            return Profile(ground, [site.pressure(z, size) for z in tops])
        rows = self._rows(height)
        return Profile(
            ground, [stated_pressure(z, self.V0, wind.S1, S2, self.S3) for z, S2 in rows]
        )

    def assumptions(self, ground: float) -> Iterator[str]:
        """Where the factors come from, unless all are typed."""
        wind = self.wind
        if wind.category and wind.S2 is not None:
            yield _("The wind's S2 is as typed, which overrules the terrain's category.")
        elif wind.category:
            yield _(
                "The wind's S2 is for category {category}, with the ground at Z = {level:.2f} m.",
                category=wind.category,
                level=round(ground, -1) / 1000 + 0.0,
            )
        if wind.group:
            yield _(
                "The wind's S3 is {S3:.2f}, for group {group} of NBR 6123:{edition}; "
                "its S1 is {S1:g}.",
                S3=self.S3,
                group=wind.group,
                edition=str(wind.edition),
                S1=wind.S1,
            )

    def _rows(self, height: float) -> list[tuple[float, float]]:
        config, S2 = self._config, self.wind.S2
        if not isinstance(S2, tuple):
            return [(height, S2 or 0.0)]
        rows = [(configured(row[0], "length", config), float(row[1])) for row in S2]
        if rows[-1][0] < height - tol.PAST_LAST_ROW:
            raise input_error(
                "{file}: analysis.wind.S2: add a row that reaches {height:.1f} m, "
                "the height of the structure.",
                file=config.path,
                height=height / 1000,
            )
        return rows


def _bands(height: float, floors: Sequence[float]) -> list[float]:
    """The tops of the bands of one pressure: each storey's, or a shed's ridge."""
    if floors or height <= tol.TALLEST_SHED:
        tops = [*sorted(z for z in floors if 0 < z < height), height]
        return [low for low, high in pairwise([*tops, math.inf]) if high - low > tol.SAME_FLOOR]
    count = math.ceil(height / tol.WIND_BAND)
    return [height * number / count for number in range(1, count + 1)]


def case_name(angle: float) -> str:
    """For a wind that blows towards `angle` (rad) from X."""
    return f"{CASE_PREFIX}{round(math.degrees(angle) % 360, 2) % 360:g}"
