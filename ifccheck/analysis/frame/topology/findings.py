"""What keeps the analysis from being trusted at some place."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from scipy.spatial import cKDTree

from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.topology.joints import Joint, Part
from ifccheck.analysis.frame.vectors import Array, Indices, expanded, table
from ifccheck.base.messages import _
from ifccheck.model.body import Vector
from ifccheck.model.member import Member

_SPACING = 250.0
# Models have round sizes, which must not fall on a limit and go either way (mm).
_ROUNDING = 0.1


class Finding(Struct, frozen=True, eq=False):
    """A finding. `members` are what it is about, and get `code` as their reason unless `excused`.

    It also changes the forces in `parts`, and in whatever carries a load from their joints to the
    ground. A `only_warns` one only warns those.
    """

    code: str
    message: str
    position: Vector | None
    members: Sequence[Member] = ()
    parts: Sequence[Part] = ()
    joints: Sequence[Joint] = ()
    excused: bool = False
    only_warns: bool = False


def place(position: Sequence[float]) -> str:
    """A position in the model's coordinates, for a message."""
    x, y, z = (round(float(value) / 1000, 2) + 0.0 for value in position)
    return _("X {x:.2f} m, Y {y:.2f} m, Z {z:.2f} m", x=x, y=y, z=z)


def joints_of(parts: Sequence[Part]) -> list[Joint]:
    return [station.joint for part in parts for station in part.stations]


class Neighbours:
    """Finds the parts that pass near a place."""

    def __init__(self, parts: Sequence[Part], bars: Bars) -> None:
        self._parts, self._bars = parts, bars
        self._index: tuple[cKDTree, Indices] | None = None

    def near(
        self, places: Sequence[Vector] | Array, distance: float
    ) -> tuple[list[Part], list[Joint]]:
        """For each place, the nearest parts within `distance` mm; and their joints beside it."""
        if not len(self._parts) or not len(places):
            return [], []
        tree, owner = self._index or self._build()
        points = table(places)
        least = tree.query(points)[0]
        close = least <= distance + _ROUNDING
        found = tree.query_ball_point(points[close], least[close] + _SPACING + _ROUNDING)
        rows = sorted({int(owner[point]) for near in found for point in near})
        parts: dict[Part, None] = {}
        joints: list[Joint] = []
        for row in rows:
            part = self._parts[self._bars.part[row]]
            if part.role not in ("rod", "brace"):
                step = row - self._bars.first[part.index]
                parts[part] = None
                joints += [station.joint for station in part.stations[step : step + 2]]
        return list(parts), joints

    def _build(self) -> tuple[cKDTree, Indices]:
        bars = self._bars
        counts = np.ceil((bars.length - _ROUNDING) / _SPACING).astype(np.intp)
        owner, step = expanded(counts)
        ends = bars.ends(owner)
        share = ((step + 0.5) / counts[owner])[:, None]
        self._index = cKDTree(ends[:, 0] * (1 - share) + ends[:, 1] * share), owner
        return self._index
