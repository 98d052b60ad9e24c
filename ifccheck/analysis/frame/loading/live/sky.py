"""Which decks are open to the sky, and how steep they are."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.layers import in_plan
from ifccheck.analysis.frame.polygons import intersection, union
from ifccheck.analysis.frame.topology.joints import Part


def is_open(deck: Deck, decks: Sequence[Deck]) -> bool:
    """Whether less than half of a deck's plan has another over it."""
    if deck.under:
        return False
    above = [one.cover for one in decks if one.high > deck.high + tol.SAME_DECK and not one.under]
    if not above:
        return True
    plan, shelter = deck.cover, union(above)
    if not plan.area:
        return not shelter.intersects(plan.centroid)
    return bool(intersection(plan, shelter).area < tol.INFILL * plan.area)


def roof_slope(deck: Deck) -> float:
    """The rise over run of its flattest bays, gutters and crowns aside."""
    slopes: list[float] = []
    sizes = []
    if len(deck.bays):
        lines = shapely.STRtree(in_plan(deck.bearers))
        for bay in deck.bays:
            around = lines.query(bay, "dwithin", tol.DECK_EDGE).tolist()
            slopes.append(_bay_slope(bay, [deck.bearers[row] for row in around]))
            sizes.append(bay.area)
    else:
        slopes = [math.tan(math.asin(part.prism.slope)) for part in deck.bearers]
        sizes = [part.length for part in deck.bearers]
    order = np.argsort(slopes)
    flatter = np.cumsum(np.array(sizes)[order])
    return round(slopes[int(order[np.searchsorted(flatter, tol.CROWN * flatter[-1])])], 4)


def _bay_slope(bay: shapely.Polygon, parts: Sequence[Part]) -> float:
    """That of the plane through the tops of the `parts` along a bay's sides."""
    corners = shapely.get_coordinates(bay.exterior)[:-1]
    points = []
    for part, line in zip(parts, in_plan(parts), strict=True):
        near = shapely.points(
            corners[shapely.dwithin(line, shapely.points(corners), tol.DECK_EDGE)]
        )
        shares = np.nan_to_num(shapely.line_locate_point(line, near, normalized=True))
        # One that only starts at a corner belongs to the next bay, which may slope the other way.
        if len(shares) and np.ptp(shares) * line.length > tol.DECK_EDGE:
            for share in (shares.min(), shares.max()):
                t = part.stations[0].t + share * part.length
                points.append((*part.prism.at(t)[:2], part.prism.extent(t, UP)[1]))
    if not points:
        return 0.0
    spread = np.array(points) - np.mean(points, axis=0)
    return math.hypot(*np.linalg.lstsq(spread[:, :2], spread[:, 2], rcond=tol.SKEW)[0])
