"""Which of a table's listings are whose: by name and, where the program's model came too, by
position. A name wins, if the bar is where the member is."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.spelling import plain, some
from ifccheck.loads.selectors import ProfileNames
from ifccheck.loads.tables.linked import wording
from ifccheck.loads.tables.linked.by_name import Names
from ifccheck.loads.tables.linked.ties import Tied
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.element import Element
from ifccheck.model.programs import Linking, ProgramBar, ProgramModel
from ifccheck.model.reason import Reason

if TYPE_CHECKING:
    from ifccheck.loads.tables.linked.by_position import Positions

_BY_CHANCE = 0.2  # of the named members
Named = Mapping[Listing, Sequence[Element]]


class Ties(Struct, frozen=True):
    """`placed` are the listings of a model that was fitted: none of them is a misspelt name."""

    of_member: Mapping[Element, Tied]
    linking: Linking | None = None
    warnings: Sequence[str] = ()
    placed: frozenset[Listing] = frozenset()


def tied_members(
    elements: Sequence[Element],
    named: Named,
    model: ProgramModel | None,
    settings: ForcesConfig,
    profile_names: ProfileNames,
    source: str,
) -> Ties:
    """`named` has every listing, with the members that its key stands for."""
    places = _places(named, model)
    mapped = set(map(plain, settings.names))
    # A label that stands for bars on several storeys says nothing of where any one of them is.
    labels = Counter(one.label for one in named)
    declared = [
        one
        for one in named
        if plain(one.key) in mapped
        or settings.key
        or (labels[one.label] == 1 and plain(one.label) in mapped)
    ]
    if settings.link == "position":
        named = {**named, **dict.fromkeys(places.keys() - set(declared), ())}
    by_member = _by_member(named)
    positions = None
    warnings: list[str] = []
    if model and places and settings.link != "names":
        positions, warnings = _positions(
            elements, named, declared, places, model, settings, profile_names
        )
    names = Names(named, _known(places, model), declared)
    of_member: dict[Element, Tied] = {}
    misnamed = []
    for key, member in enumerate(elements):
        own, tied = by_member.get(member, []), Tied()
        if positions and member.body.axis:
            along = positions.bars_of(key)
            if astray := _astray(own, places, along):
                tied.refuse(wording.elsewhere(some(astray), bool(along)))
                misnamed.append(member.entity_id)
            positions.tie(key, tied)
            own = [one for one in own if one not in places]
        if own:
            names.tie(member, own, tied)
        if warnings:
            tied.unloaded = Reason("no_loads", warnings[0])
        if tied.ties or tied.reasons or tied.unloaded:
            of_member[member] = tied
    if warnings:
        misnamed = _doubt_names(of_member, places.keys() - set(declared), len(names.differences))
    linking = Linking(model.program, model.source) if model else Linking("", source)
    if positions:
        linking = replace(
            linking,
            fits=positions.fits,
            differences=tuple(positions.differences),
            unsettled=tuple(dict.fromkeys(positions.unsettled)),
        )
    differences = (*names.differences, *linking.differences)
    linking = replace(linking, differences=differences, misnamed=tuple(misnamed))
    placed = frozenset(places if positions else ())
    return Ties(of_member, linking if model or linking.differences else None, warnings, placed)


def _by_member(named: Named) -> dict[Element, list[Listing]]:
    found: dict[Element, list[Listing]] = defaultdict(list)
    for listing, members in named.items():
        for member in members:
            found[member].append(listing)
    return found


def _doubt_names(
    of_member: Mapping[Element, Tied], undeclared: Collection[Listing], wrong_lengths: int
) -> list[int]:
    """Tell the members that only a name ties to a model which does not fit; and give those refused.

    Where many such bars are of another length, the rest agree by chance too.
    """
    doubted = {
        member.entity_id: tied
        for member, tied in of_member.items()
        if any(listing in undeclared for listing in tied.listings)
    }
    by_chance = wrong_lengths > _BY_CHANCE * len(doubted)
    for tied in doubted.values():
        if by_chance:
            tied.refuse(wording.name_alone())
        else:
            tied.warnings.append(wording.name_alone())
    return list(doubted) if by_chance else []


def _astray(own: Sequence[Listing], places: Mapping[Listing, int], along: set[int]) -> list[str]:
    """The named bars that lie elsewhere. A label is right if the bar of one storey lies here."""
    placed = [one for one in own if one in places]
    here = {one.label for one in placed if one.label and places[one] in along}
    return [one.key for one in placed if places[one] not in along and one.label not in here]


def _places(named: Named, model: ProgramModel | None) -> dict[Listing, int]:
    """The listings that are of the model's bars, each with its bar's place."""
    by_name = {bar.name: place for place, bar in enumerate(model.bars)} if model else {}
    return {one: by_name[one.key] for one in named if one.kind == "Member" and one.key in by_name}


def _known(
    places: Mapping[Listing, int], model: ProgramModel | None
) -> dict[Listing, tuple[ProgramBar, float | None]]:
    if model is None:
        return {}
    lengths = model.lengths
    return {
        one: (model.bars[at], lengths[at] if model.has_unit else None) for one, at in places.items()
    }


def _positions(
    elements: Sequence[Element],
    named: Named,
    declared: Sequence[Listing],
    places: Mapping[Listing, int],
    model: ProgramModel,
    settings: ForcesConfig,
    profile_names: ProfileNames,
) -> "tuple[Positions | None, list[str]]":
    # Imported here: the search brings in scipy.
    from ifccheck.loads.linking.fits import best_fits
    from ifccheck.loads.tables.linked.by_position import Positions

    if settings.swap_axes:
        bars = tuple(replace(bar, x=bar.y, y=bar.x) for bar in model.frame.bars)
        model = replace(model, frame=replace(model.frame, bars=bars))
    keys = {element: key for key, element in enumerate(elements)}
    alike, stated = (
        [(keys[member], places[one]) for one in listings if one in places for member in named[one]]
        for listings in (named, declared)
    )
    fits = best_fits(elements, model, profile_names, alike, stated)
    if not fits.best:
        return None, [wording.not_fitted(model, fits.too_many)]
    listings = {place: listing for listing, place in places.items()}
    return Positions(elements, model, fits, listings, settings.typical), []
