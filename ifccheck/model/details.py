"""What a file shows of its connections, in N and mm."""

from collections.abc import Mapping

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.model.body import Vector

# Stiffnesses against turning (N·mm/rad), each after its axis. One that is infinite is a clamp.
Clamps = tuple[tuple[Vector, float], ...]


class Details(Struct, frozen=True, eq=False):
    """Each of `plates` and `fasteners` is a solid's corners, n × 3; a fastener may be a group.

    `assemblies` are the entity ids of those that may be made in the shop, each with whether it
    is said to be welded. `supports` are those of the file's own analysis model, by position.
    """

    plates: tuple[NDArray[np.float64], ...] = ()
    fasteners: tuple[NDArray[np.float64], ...] = ()
    assemblies: Mapping[int, bool] = {}
    supports: tuple[tuple[Vector, Clamps], ...] = ()
