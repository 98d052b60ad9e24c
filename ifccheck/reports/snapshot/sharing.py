"""Which members are near enough, and alike enough, to be shown from one camera."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.reports.snapshot.camera import SMALLEST, stances
from ifccheck.reports.snapshot.neighbours import halves
from ifccheck.reports.snapshot.scene import Floats, Rows, Scene, dot

_SECTOR = math.radians(15)  # members this near to parallel, or to square, show well from one side
_LEVEL = 1000.0  # mm; members whose tops are this near lie under one slab
_BLOCK = 200  # the most members of which every pair is tried


def companions(scene: Scene, rows: Rows, spread: float, has_slabs: bool) -> list[list[int]]:
    """The places among `rows`, in groups at most `spread` times as large as their least member.

    Slabs would hide one storey from the camera of another, and a column from that of a beam.
    """
    starts, ends = scene.starts[rows], scene.ends[rows]
    lows, highs = np.minimum(starts, ends), np.maximum(starts, ends)
    limits = (spread * np.sqrt(dot(ends - starts, ends - starts))).clip(SMALLEST)
    steep, bearings = stances(scene, rows)
    sectors = np.round(bearings / _SECTOR) % round(math.pi / 2 / _SECTOR)
    kinds = np.stack((sectors, steep * has_slabs, np.round(highs[:, 2] / _LEVEL) * has_slabs))
    order = np.lexsort((*lows.T, *kinds))
    blocks = np.split(order, np.flatnonzero(np.diff(kinds[:, order]).any(axis=0)) + 1)
    groups = []
    while blocks:
        if len(block := blocks.pop()) > _BLOCK:
            blocks += halves(block, lows[block])
        else:
            places = block.tolist()
            packed = _packed(lows[block], highs[block], limits[block])
            groups += [[places[index] for index in group] for group in packed]
    return groups


def _packed(lows: Floats, highs: Floats, limits: Floats) -> Iterator[list[int]]:
    """Groups of boxes, each with a diagonal within the limits of all its own.

    Each box that is still free takes in the others that fit, the nearest first.
    """
    pairs = np.zeros((len(limits), len(limits)))
    for low, high in zip(lows.T, highs.T, strict=True):
        pairs += (np.maximum.outer(high, high) - np.minimum.outer(low, low)) ** 2
    fitting = pairs <= np.minimum.outer(limits, limits) ** 2
    boxes, free = np.column_stack((lows, highs, limits)).tolist(), np.ones(len(limits), bool)
    for first in range(len(boxes)):
        if not free[first]:
            continue
        group, whole, free[first] = [first], boxes[first], False
        (others,) = (fitting[first] & free).nonzero()
        for other in others[pairs[first, others].argsort(kind="stable")].tolist():
            box = boxes[other]
            low, high = [*map(min, whole[:3], box[:3])], [*map(max, whole[3:6], box[3:6])]
            if math.dist(low, high) <= (limit := min(whole[6], box[6])):
                group.append(other)
                whole, free[other] = [*low, *high, limit], False
        yield group
