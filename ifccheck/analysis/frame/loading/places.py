"""The decks that a floor load names, by their storey or their elevation."""

from collections.abc import Sequence

from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.layers import is_strut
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


def ceilings(place: Place, ties: Sequence[Deck]) -> list[Deck]:
    """The decks at a place, if any of `ties` are nearer to it than their roof is; else none.

    A roof's storey is often at its ties, so it means them only if they are beams.
    """
    found = [
        deck
        for deck in ties
        if deck.under and not (place.by_storey and all(map(is_strut, deck.bearers)))
        for level in place.levels
        if _distance(deck, level) <= min(tol.NEAR_LEVEL, _distance(deck.under, level))
    ]
    roofs = [deck.under for deck in found]
    return found and [*found, *(deck for deck in place.decks if deck not in roofs)]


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
