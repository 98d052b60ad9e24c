"""The shares of the decks that are open to the sky."""

from collections.abc import Mapping

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.cases import Reading
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.tributary_areas import Spread
from ifccheck.analysis.frame.polygons import union


class Roof(Struct, frozen=True, eq=False):
    """`rows` as in `Shares`, with the two `ends` of each, its part and its place among `decks`."""

    rows: Array
    ends: Array
    part: Indices
    deck: Indices
    decks: list[Deck]
    reading: Reading | None

    def only(self, kept: Mask | Indices) -> "Roof":
        columns = self.rows[kept], self.ends[kept], self.part[kept], self.deck[kept]
        return Roof(*columns, self.decks, self.reading)


def open_roofs(bars: Bars, spreads: Mapping[Deck, Spread]) -> list[Roof]:
    """The roof under each reading of how its decks span."""
    first = {deck: spread.rows for deck, spread in spreads.items()}
    second = {deck: s.second for deck, s in spreads.items() if s.second is not None}
    if not second:
        return [_roof(bars, first, None)]
    return [_roof(bars, first, "one-way"), _roof(bars, first | second, "two-way")]


def _roof(bars: Bars, shared: dict[Deck, Array], reading: Reading | None) -> Roof:
    """The shares of the decks that have no other deck above them."""
    rows, places = [np.zeros((0, 4))], [np.zeros((0, 2, 3))]
    above: BaseGeometry = shapely.Polygon()
    decks = sorted(shared, key=lambda deck: -deck.high)
    for deck in decks:
        shares = shared[deck]
        ends = bars.ends(shares[:, 0].astype(np.intp))
        at = shares[:, 1:3, None]
        points = ends[:, :1] * (1 - at) + ends[:, 1:] * at
        cover = deck.cover
        exposed = _exposed(points[:, :, :2].mean(axis=1), ends[:, :, :2], cover, above)
        rows.append(np.column_stack((shares[:, :3], shares[:, 3] * exposed))[exposed > 0])
        places.append(points[exposed > 0])
        above = union([above, cover.buffer(tol.ROOF_EDGE)])
    found = np.concatenate(rows)
    owners = bars.member[found[:, 0].astype(np.intp)]
    numbers = np.repeat(np.arange(len(rows)) - 1, [len(each) for each in rows])
    return Roof(found, np.concatenate(places), owners, numbers, decks, reading)


def _exposed(middles: Array, ends: Array, own: BaseGeometry, above: BaseGeometry) -> Array:
    """How much of each share is open to the sky. A beam at the edge of the roof `above` takes
    wind from whichever of its sides its `own` deck stands out on."""
    exposed = np.where(shapely.intersects_xy(above, middles), 0.0, 1.0)
    rows = np.flatnonzero(exposed == 0)
    run = ends[rows, 1] - ends[rows, 0]
    aside = run[:, ::-1] * (-1, 1) / np.maximum(np.hypot(*run.T), tol.EPS)[:, None]
    sides = middles[rows] + np.multiply.outer((tol.PAST_EDGE, -tol.PAST_EDGE), aside)
    decked = shapely.intersects_xy(own, sides[..., 0], sides[..., 1])
    bare = decked & ~shapely.intersects_xy(above, sides[..., 0], sides[..., 1])
    exposed[rows] = bare.sum(axis=0) / np.maximum(decked.sum(axis=0), 1)
    return exposed
