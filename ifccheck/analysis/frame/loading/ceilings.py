"""The whole plan at the level of a roof's ties, which its lower chords and eaves beams bound."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.decks import Deck, covered_parts, make_deck
from ifccheck.analysis.frame.loading.layers import hull, in_plan, tops
from ifccheck.analysis.frame.polygons import difference, intersection
from ifccheck.analysis.frame.topology.joints import Part


class Ceilings:
    """`whole` has, for a deck among a roof's ties, the deck over which its load is spread.

    `bare` are the levels that have lower chords only. They are no part of the structure's decks,
    so that a load on them does not make them hold anything.
    """

    def __init__(self, decks: Sequence[Deck], parts: Sequence[Part], bars: Bars) -> None:
        self.whole: dict[Deck, Deck] = {}
        self.bare: list[Deck] = []
        self._bars = bars
        taken = {part for deck in decks if deck.slabs for part in deck.parts}
        lower = (p for p in parts if p.lower_chord and p.prism.slope <= tol.FALL and p not in taken)
        chords_of = grouped((part.truss, part) for part in lower)
        for roof in decks:
            if roof.under or (roof.slabs and not roof.pitched):
                continue
            trusses = dict.fromkeys(part.truss for part in roof.parts)
            chords = [part for truss in trusses for part in chords_of.pop(truss, ())]
            for level in _levels(chords):
                self._add(level, roof, decks)
        for deck in decks:
            if deck.under and deck not in self.whole:
                self.whole[deck] = self._bounded([deck], [], deck.under)

    def _add(self, chords: list[Part], roof: Deck, decks: Sequence[Deck]) -> None:
        met, top = {other for part in chords for other in part.met}, tops(chords)[1]
        there = [
            deck
            for deck in decks
            if deck is not roof
            and not (deck.slabs or deck.pitched or met.isdisjoint(deck.parts))
            and abs(deck.high - top) <= tol.STOREY_LEVEL / 2
            and roof.cover.buffer(tol.GUTTER).covers(hull(deck.parts))
        ]
        whole = self._bounded(there, chords, roof)
        if len(there) == 1 and (there[0].under or _fills(there[0], whole)):
            self.whole[there[0]] = whole
        elif all(deck.under for deck in there):
            self.bare.append(whole)

    def _bounded(self, decks: Sequence[Deck], chords: Sequence[Part], roof: Deck) -> Deck:
        """One deck of some `decks`, `chords`, and the roof's own beams at their level."""
        own = [part for deck in decks for part in deck.parts]
        inner = list(dict.fromkeys((*own, *chords)))
        (low, high), met = tops(inner), {other for part in inner for other in part.met}
        plan = hull(inner)
        eaves = [
            part
            for part in roof.parts
            if part in met
            and part.prism.slope <= tol.FALL
            and low - tol.SAME_DECK <= tops([part])[1] <= high + tol.SAME_DECK
            and plan.dwithin(in_plan([part])[0].centroid, tol.DECK_EDGE)
        ]
        parts = sorted({*inner, *eaves}, key=lambda part: part.index)
        bearers = {part for deck in decks for part in deck.bearers}
        whole = make_deck(parts, (covered_parts(parts) | set(own)) - bearers, self._bars)
        whole.bearers = whole.bearers or parts
        rest = shapely.get_parts(difference(intersection(plan, roof.cover), whole.framed))
        rest = rest[~shapely.is_empty(shapely.buffer(rest, -tol.SUPPORT_COVER))]
        whole.margins, whole.under = np.append(whole.margins, rest), roof
        return whole


def _levels(chords: Sequence[Part]) -> Iterator[list[Part]]:
    ordered = sorted(chords, key=lambda part: part.middle[2])
    steps = np.diff([part.middle[2] for part in ordered], prepend=-np.inf) > tol.SAME_DECK
    yield from grouped(zip(np.cumsum(steps).tolist(), ordered, strict=True)).values()


def _fills(floor: Deck, whole: Deck) -> bool:
    """Whether a floor's joists come within a bay of the eaves, as a catwalk's do not."""
    rest = difference(hull(whole.parts), hull(floor.parts))
    return bool(rest.buffer(-tol.TIE_SPACING / 2).is_empty)
