"""The members nearest to each of many points."""

import numpy as np

from ifccheck.reports.snapshot.scene import Floats, Rows, Scene, dot

NOBODY = -1  # fills a list of rows that falls short
_MOST_PAIRS = 30_000  # of a point and a member, measured at once


def nearest(scene: Scene, rows: Rows, points: Floats, radii: Floats, most: int) -> Rows:
    """For each point, the `most` rows whose axes come nearest within its radius, nearest first.

    The points are halved until few rows are within reach of each part, so the cost for each
    point does not grow with the model.
    """
    found = np.full((len(points), most), NOBODY)
    lows = np.minimum(scene.starts, scene.ends).T.copy()
    highs = np.maximum(scene.starts, scene.ends).T.copy()
    parts = [(np.arange(len(points)), rows)]
    while parts:
        part, rows = parts.pop()
        here, reach = points[part], radii[part, None]
        low, high = (here - reach).min(axis=0), (here + reach).max(axis=0)
        for axis in range(3):
            rows = rows[(lows[axis][rows] <= high[axis]) & (highs[axis][rows] >= low[axis])]
        if len(part) > 1 and len(part) * len(rows) > _MOST_PAIRS:
            parts += [(half, rows) for half in halves(part, here)]
        elif len(rows):
            squares = _squared_distances(scene, rows, here)
            places = squares.argpartition(min(most, len(rows)) - 1)[:, :most]
            squares = np.take_along_axis(squares, places, axis=1)
            ranked = np.where(squares <= reach**2, rows[places], NOBODY)
            order = squares.argsort(kind="stable")
            found[part, : places.shape[1]] = np.take_along_axis(ranked, order, axis=1)
    return found


def halves(numbers: Rows, points: Floats) -> list[Rows]:
    """The `numbers` of some points in two equal parts, cut across the longest side of their box."""
    order = points[:, np.ptp(points, axis=0).argmax()].argsort(kind="stable")
    return [numbers[np.sort(half)] for half in np.array_split(order, 2)]


def _squared_distances(scene: Scene, rows: Rows, points: Floats) -> Floats:
    """From each point to each row's axis."""
    starts = scene.starts.take(rows, axis=0)
    along = scene.ends.take(rows, axis=0) - starts
    # Site coordinates are too large to square.
    starts, points = starts - points[0], points - points[0]
    lengths = dot(along, along) + 1e-9
    ahead = points @ along.T - dot(starts, along)
    share = (ahead / lengths).clip(0, 1)
    squares: Floats = dot(points, points)[:, None] - 2 * points @ starts.T + dot(starts, starts)
    squares += share * (share * lengths - 2 * ahead)
    return squares
