"""The decks that a floor load names, by their storey or their elevation."""

from collections.abc import Sequence
from itertools import permutations

from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.layers import is_strut
from ifccheck.analysis.frame.polygons import intersection
from ifccheck.base.errors import input_error
from ifccheck.config import Config
from ifccheck.fields.spelling import matcher
from ifccheck.model.element import Storey


class Place(Struct, frozen=True, eq=False):
    """Where a table says that its load acts, the heights (mm) meant, and the decks there."""

    name: str
    levels: list[float]
    decks: list[Deck]
    by_storey: bool = False


def at_level(level: float, decks: Sequence[Deck]) -> Place:
    gaps = [_distance(deck, level) for deck in decks]
    distance = min(min(gaps, default=0.0) + tol.NEAR_LEVEL, tol.STOREY_LEVEL)
    found = [deck for deck, gap in zip(decks, gaps, strict=True) if gap <= distance]
    return Place(f"Z = {level / 1000:g} m", [level], found)


def at_storeys(
    pattern: str, decks: Sequence[Deck], storeys: Sequence[Storey], config: Config
) -> Place:
    named = [storey for storey in storeys if matcher(pattern)(storey.name)]
    if not named:
        raise input_error(
            "{file}: analysis.floor: the model has no storey {name}. It has: {names}.",
            file=config.path,
            name=pattern,
            names=", ".join(storey.name for storey in storeys),
        )
    found = [deck for storey in named for deck in _storey_decks(storey, decks, storeys)]
    return Place(pattern, [storey.elevation for storey in named], found, by_storey=True)


def with_ties(
    place: Place, others: Sequence[Place], ties: Sequence[Deck], bare: Sequence[Deck]
) -> list[Deck]:
    """The decks at a place, with the `ties` and `bare` lower chords at its level.

    A roof is often named by the level of its ties, so it yields the load to them only if one of
    the places of the `others` tables loads it. If those are all at the ties too, both take it.
    """
    found, relieved = [], []
    for deck in (*ties, *bare):
        roof = deck.under
        if roof is None or not _is_at(place, deck, roof):
            continue
        on_roof = [other for other in others if roof in other.decks]
        beside = [one for one in place.decks if one is not roof]
        if all(map(is_strut, deck.bearers)):
            # Struts are not what a storey means, nor chords what a floor beside them does.
            named = any(other.levels for other in on_roof)
            if (place.by_storey and not named) or (beside and deck in bare):
                continue
        if on_roof or (beside and roof not in place.decks):
            found.append(deck)
        if not all(_is_at(other, deck, roof) for other in on_roof):
            relieved.append(roof)
    relieved += [
        roof
        for roof, floor in permutations(place.decks, 2)
        if _is_over(roof, floor) and _is_at(place, floor, roof)
        if any(roof in other.decks and not _is_at(other, floor, roof) for other in others)
    ]
    return [*found, *(deck for deck in place.decks if deck not in relieved)]


def _is_over(roof: Deck, floor: Deck) -> bool:
    """Whether a pitched roof has a level floor under most of it, as an attic does."""
    if not roof.pitched or floor.pitched or floor.high >= roof.high - tol.HEADROOM:
        return False
    return bool(intersection(roof.cover, floor.cover).area > roof.cover.area / 2)


def _is_at(place: Place, ties: Deck, roof: Deck) -> bool:
    """Whether a place is at some ties. A roof that rises from them is no nearer than they are."""
    rises = roof.pitched and roof.low <= ties.high + tol.NEAR_LEVEL
    return any(
        gap <= tol.NEAR_LEVEL and (rises or gap <= _distance(roof, level))
        for level in place.levels
        for gap in [_distance(ties, level)]
    )


def _distance(deck: Deck, level: float) -> float:
    return max(deck.low - level, level - deck.high, 0.0)


def _storey_decks(storey: Storey, decks: Sequence[Deck], storeys: Sequence[Storey]) -> list[Deck]:
    """The decks at a storey's level; failing those, the ones it contains that are at no level."""

    def gap(deck: Deck) -> float:
        return min(_distance(deck, other.elevation) for other in storeys)

    level = [
        d
        for d in decks
        if _distance(d, storey.elevation) <= min(gap(d) + tol.TOUCH, tol.STOREY_LEVEL)
    ]
    return level or [d for d in decks if d.storey == storey.name and gap(d) > tol.STOREY_LEVEL]
