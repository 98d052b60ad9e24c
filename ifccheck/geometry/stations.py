"""Slicing a body wherever its cross-section may differ. The body lies along z."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.geometry.polyhedron import Polyhedron, joined
from ifccheck.geometry.rings import Box, Region, area, bounds, welded
from ifccheck.geometry.solid import Carved

_STEEP = 0.05  # sine of a face's angle to the axis, past which it is part of a cut
_DRIFT = 0.25  # mm that a face may stray over its length and still run along the axis
_NEAR = 12.0  # mm between cut faces that belong to one feature, such as a hole
_SHORT = 45.0  # mm of a changing stretch that one slice stands for
_MOST_STRETCHES = 200


class Station(Struct, frozen=True, eq=False):
    """The slice in the middle of the stretch from `low` to `high`.

    `steady` says that the section is the same all along the stretch. `region` is the union of
    `parts`; where there is no material both are empty.
    """

    low: float
    high: float
    steady: bool
    parts: Sequence[Region]
    region: Region
    area: float
    box: Box

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def sides(self) -> tuple[float, float]:
        return self.box[2] - self.box[0], self.box[3] - self.box[1]


def stations(pieces: Sequence[Carved]) -> list[Station]:
    """Slices from the first material to the last; none if the cuts leave nothing."""
    points = np.concatenate([piece.solid.starts for piece in pieces])
    low, high = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    step = max(min(high[0] - low[0], high[1] - low[1]) / 2, _SHORT)
    faces = joined([solid for piece in pieces for solid in piece.solids()])
    found = []
    for start, stop, steady in _stretches(faces, low[2], high[2]):
        length = stop - start
        count = 1 if steady or length <= _SHORT else min(max(ceil(length / step) | 1, 3), 9)
        marks = [start + length * index / count for index in range(count + 1)]
        found += [_station(pieces, a, b, steady) for a, b in pairwise(marks)]
    solid = [index for index, station in enumerate(found) if station.area > 0]
    if not solid:
        return []
    first, last = solid[0], solid[-1]
    start, stop = low[2], high[2]
    if any(piece.cuts for piece in pieces):
        start = _tip(pieces, found[first], found[first - 1].middle if first else start)
        stop = _tip(pieces, found[last], found[last + 1].middle if found[last + 1 :] else stop)
    found[first] = replace(found[first], low=start)
    found[last] = replace(found[last], high=stop)
    return found[first : last + 1]


def _station(pieces: Sequence[Carved], low: float, high: float, steady: bool) -> Station:
    parts = [part for piece in pieces for part in piece.at((low + high) / 2)]
    region = welded(parts)
    box = bounds(region) if region else (0.0, 0.0, 0.0, 0.0)
    return Station(low, high, steady, parts, region, area(region), box)


def _stretches(faces: Polyhedron, low: float, high: float) -> list[tuple[float, float, bool]]:
    """The length divided at the faces that cut across it; steady where all run along it."""
    firsts = faces.first_edges()
    heights = faces.starts[:, 2]
    bottoms, tops = np.minimum.reduceat(heights, firsts), np.maximum.reduceat(heights, firsts)
    vectors = faces.face_vectors()
    sizes = np.sqrt((vectors * vectors).sum(axis=1))
    tilts = np.abs(vectors[:, 2]) / np.maximum(sizes, 1e-3)
    steep = tilts > _STEEP
    leaning = ~steep & (tilts * (tops - bottoms) > _DRIFT)
    leans = _merged(zip(bottoms[leaning].tolist(), tops[leaning].tolist(), strict=True), 0.0)
    near = min(_NEAR, (high - low) / 10)
    cuts = _merged(zip(bottoms[steep].tolist(), tops[steep].tolist(), strict=True), near)
    stretches = []
    reached = low
    for start, stop in [*cuts, (high, high)]:
        start, stop = min(max(start, low), high), max(min(stop, high), low)
        steady = not any(a < start - 1 and b > reached + 1 for a, b in leans)
        stretches += [(reached, start, steady), (start, stop, False)]
        reached = stop
    # Slivers are the rounding of coordinates; among too many features, the short ones are holes.
    least = min(1.0, (high - low) / 10)
    longest = sorted(stretches, key=lambda stretch: stretch[0] - stretch[1])[:_MOST_STRETCHES]
    return sorted(stretch for stretch in longest if stretch[1] - stretch[0] > least)


def _merged(ranges: Iterable[tuple[float, float]], near: float) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for start, stop in sorted(ranges):
        if merged and start <= merged[-1][1] + near:
            merged[-1] = (merged[-1][0], max(stop, merged[-1][1]))
        else:
            merged.append((start, stop))
    return merged


def _tip(pieces: Sequence[Carved], last: Station, empty: float) -> float:
    """Where the material ends, between the outermost solid slice and a height beyond it."""
    solid = last.middle
    outward = 0.02 if empty > solid else -0.02
    edge = last.high if empty > solid else last.low

    def has_material(z: float) -> bool:
        return any(piece.at(z) for piece in pieces)

    if has_material(edge - outward) and not has_material(edge + outward):
        return edge
    while abs(empty - solid) > 0.05:
        middle = (solid + empty) / 2
        solid, empty = (middle, empty) if has_material(middle) else (solid, middle)
    return empty
