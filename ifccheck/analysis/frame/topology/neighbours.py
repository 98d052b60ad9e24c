"""The parts that pass near a place."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, expanded, table
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.topology.joints import Joint, Part
from ifccheck.model.body import Vector

# Parts are found by points this far apart (mm), so those that are nearer than that are as near.
_SPACING = 250.0
# Models have round sizes, which must not fall on a limit and go either way (mm).
_ROUNDING = 2 * tol.EPS


class Neighbours:
    def __init__(self, parts: Sequence[Part], bars: Bars) -> None:
        self._parts, self._bars = parts, bars

    def near(
        self, places: Sequence[Vector] | Array, distance: float
    ) -> tuple[list[Part], list[Joint]]:
        """For each place, the nearest parts within `distance` mm; and their joints beside it."""
        if not len(self._parts) or not len(places):
            return [], []
        tree, owner = self._index
        points = table(places)
        least = tree.query(points)[0]
        close = least <= distance + _ROUNDING
        found = tree.query_ball_point(points[close], least[close] + _SPACING + _ROUNDING)
        rows = sorted({int(owner[point]) for near in found for point in near})
        parts: dict[Part, None] = {}
        joints: list[Joint] = []
        for row in rows:
            part = self._parts[self._bars.member[row]]
            if part.role not in ("rod", "brace"):
                step = row - self._bars.first[part.index]
                parts[part] = None
                joints += [station.joint for station in part.stations[step : step + 2]]
        return list(parts), joints

    @cached_property
    def _index(self) -> tuple[cKDTree, Indices]:
        bars = self._bars
        counts = np.ceil((bars.length - _ROUNDING) / _SPACING).astype(np.intp)
        owner, step = expanded(counts)
        ends = bars.ends(owner)
        share = ((step + 0.5) / counts[owner])[:, None]
        return cKDTree(ends[:, 0] * (1 - share) + ends[:, 1] * share), owner
