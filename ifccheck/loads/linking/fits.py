"""The ways in which an analysis model fits an IFC model best. A symmetric building has several."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache

import numpy as np
from msgspec import Struct

from ifccheck.fields.spelling import designation
from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.links import Link, links
from ifccheck.loads.linking.placing import candidates
from ifccheck.loads.linking.segments import Placement, Segments, bar_segments, member_segments
from ifccheck.model.element import Element
from ifccheck.model.programs import ProgramModel

_MOST_HINTS = 3
# Pairs of an element and one of a program's bars, by their places in the two lists.
Names = Collection[tuple[int, int]]


class Fitted(Struct, frozen=True, eq=False):
    """The `bars`, multiplied by `scale`, come to lie on the members by `placement`.

    `links` are by the element's place in its list. `owners` has, for each row of `bars`, its place
    among the program's bars.
    """

    placement: Placement
    scale: float
    bars: Segments
    owners: Sequence[int]
    links: Mapping[int, Link]

    @property
    def score(self) -> float:
        links = self.links.values()
        return sum(1.0 if link.agrees else -0.5 if link.is_stray else 0.5 for link in links)

    @property
    def in_place(self) -> bool:
        """Whether the two models have the same coordinates."""
        moved = abs(self.placement.moved(self.bars.ends) - self.bars.ends).max(axis=0)
        return bool((moved <= (tol.BESIDE, tol.BESIDE, tol.LEVELS)).all())

    def spare(self, model: ProgramModel) -> list[int]:
        """The rows of the model's steel bars of which no member has any part."""
        claimed = {self.owners[row] for row in _claimed(self)}
        return [
            row
            for row, owner in enumerate(self.owners)
            if owner not in claimed and model.bars[owner].steel is not False
        ]

    def bars_of(self, element: int) -> list[int]:
        link = self.links.get(element)
        return list(dict.fromkeys(self.owners[one.bar] for one in link.pieces)) if link else []


class Fits(Struct, frozen=True):
    """The `best` fits on the `members`, the likeliest first. There are none if the models are not
    alike, or if they fit in `too_many` ways."""

    best: Sequence[Fitted] = ()
    members: Segments | None = None
    too_many: bool = False


def best_fits(
    elements: Sequence[Element],
    model: ProgramModel,
    profile_names: Callable[[Element], Iterable[str]],
    named: Names = (),
    declared: Names = (),
) -> Fits:
    """Of fits that are as good, those stand which agree with the names that the user `declared`,
    or with most of those that are `named` alike; then those in which the sections agree."""
    members = member_segments(elements)
    if not (len(members) and model.frame.bars):
        return Fits()
    tried, complete = [], True
    for scale in (1.0,) if model.has_unit else _likely_units(members, model):
        found, all_there_are = _trials(members, model, scale, declared or named)
        tried += [one for one in found if _is_alike(one, members, model)]
        complete &= all_there_are
    if not tried:
        return Fits()
    tried.sort(key=lambda one: -one.score)
    best = tried[0]
    spare = min(len(members) - best.score, len(best.bars) - len(_claimed(best)))
    near = [one for one in tried if one is best or one.score >= tol.NEARLY * best.score]
    if best.score == len(members) and len(_claimed(best)) == len(best.bars):
        # Two whole models that are a bay or a storey apart are in place only by chance.
        near = [one for one in near if _same_ground(one, best)]
    # A member that was moved may make the mirror image fit better than the truth.
    tied = _different([it for it in near if it.score >= best.score - _margin(spare) or it.in_place])
    mirrors = [one for one in near if one not in tied and _same_ground(one, best)]
    by_names = _by_names(_different([*tied, *mirrors]) if declared else tied, declared, 1)
    by_names = by_names or _by_names(tied, named, max(len(named) / 2, 1) + 0.5)
    if not by_names and (not complete or len(tied) > tol.MOST_FITS):
        return Fits(too_many=True)
    tied = by_names or tied
    if len(tied) > 1:
        tied = _by_sections(tied, elements, model, profile_names)
    return Fits(tied, members)


def _same_ground(one: Fitted, other: Fitted) -> bool:
    """Whether two fits put the bars in the same box. A wrong name must not shift them by a bay."""
    first, second = (fitted.placement.moved(fitted.bars.ends) for fitted in (one, other))
    gaps = (first.min(axis=0) - second.min(axis=0), first.max(axis=0) - second.max(axis=0))
    return bool(np.abs(gaps).max() <= tol.CELL)


def _margin(misses: float) -> int:
    """Where the two models differ anyway, one more difference does not tell two fits apart."""
    return 1 if misses else 0


def _likely_units(members: Segments, model: ProgramModel) -> list[float]:
    """Those in which its bars are of the order of the members' lengths."""
    lengths = [bar.length for bar in model.frame.bars]
    ratio = float(np.median(members.length)) / max(float(np.median(lengths)), 1e-9)
    return [unit for unit in tol.UNITS if 1 / 8 < ratio / unit < 16]


def _trials(
    members: Segments, model: ProgramModel, scale: float, named: Names
) -> tuple[list[Fitted], bool]:
    bars = bar_segments(model, scale)
    if not len(bars):
        return [], True
    owners = [model.frame.bars[key].element for key in bars.keys.tolist()]
    keys = members.keys.tolist()
    member_rows = {key: row for row, key in enumerate(keys)}
    bar_rows = {owner: row for row, owner in enumerate(owners)}
    hints = [
        (bar_rows[bar], member_rows[element])
        for element, bar in sorted(named)
        if bar in bar_rows and element in member_rows
    ][:_MOST_HINTS]
    if bars.length.sum() <= members.length.sum():
        found = candidates(bars, members, hints)
        placements = found.placements
    else:
        found = candidates(members, bars, [(member, bar) for bar, member in hints])
        placements = [placement.inverse for placement in found.placements]
    linked = ((one, links(members, bars, one)) for one in placements)
    return [
        Fitted(placement, scale, bars, owners, {keys[row]: link for row, link in its.items()})
        for placement, its in linked
    ], found.all_there_are


def _claimed(fitted: Fitted) -> set[int]:
    return {piece.bar for link in fitted.links.values() for piece in link.pieces}


def _is_alike(fitted: Fitted, members: Segments, model: ProgramModel) -> bool:
    """Whether so much of either model lies on the other that it cannot be chance."""
    paired = sum(not link.is_stray for link in fitted.links.values()) == len(members)
    if paired and model.has_unit and len(_claimed(fitted)) == len(fitted.bars):
        return True  # each member has its bars and each bar its member, whatever their lengths
    agreeing = {key: link for key, link in fitted.links.items() if link.agrees}
    lengths = fitted.bars.length
    claimed = np.zeros(len(lengths), bool)
    claimed[[piece.bar for link in agreeing.values() for piece in link.pieces]] = True
    # A column in one piece runs past the bars of a storey that was analysed by itself.
    for link in fitted.links.values():
        if link.foot is not None and not (link.long or link.is_stray):
            claimed[[piece.bar for piece in link.pieces]] = True
    steel = claimed | [model.bars[owner].steel is not False for owner in fitted.owners]
    least, most = sorted(
        (
            members.length[np.isin(members.keys, list(agreeing))].sum() / members.length.sum(),
            lengths[claimed].sum() / max(lengths[steel].sum(), 1.0),
        )
    )
    whole = math.isclose(most, 1.0) and (len(agreeing) > 1 or fitted.in_place)
    return bool(
        least >= tol.LEAST_SHARE or whole or (most >= tol.LEAST_SHARE and len(agreeing) >= tol.FEW)
    )


def _different(fits: Sequence[Fitted]) -> list[Fitted]:
    """Without those that give no member a bar, or a bar's part, that an earlier one does not."""
    if len(fits) == 1:
        return list(fits)
    kept: list[tuple[set[tuple[int, int, bool, bool]], Fitted]] = []
    for fitted in fits:
        pairs = {
            (key, piece.bar, piece.end > piece.start, is_turned(piece.turn))
            for key, link in fitted.links.items()
            for piece in link.pieces
        }
        if not any(pairs <= earlier for earlier, _fitted in kept):
            kept.append((pairs, fitted))
    return [fitted for _pairs, fitted in kept]


def _by_names(fits: Sequence[Fitted], names: Names, least: float) -> list[Fitted]:
    """Those that agree with most of the names, if that is at `least` so many."""
    counts = [sum(bar in one.bars_of(element) for element, bar in names) for one in fits]
    most = max(counts)
    return [one for one, count in zip(fits, counts, strict=True) if count == most >= least]


def is_turned(turn: float) -> bool:
    return abs(math.sin(turn)) > math.sin(tol.TURNED)


def _by_sections(
    fits: Sequence[Fitted],
    elements: Sequence[Element],
    model: ProgramModel,
    profile_names: Callable[[Element], Iterable[str]],
) -> list[Fitted]:
    """Those with the fewest members of another section. One in place stays, and comes first."""
    names = cache(lambda key: tuple(map(designation, profile_names(elements[key]))))
    misses, guesses = zip(
        *(map(sum, zip(*_misfits(one, elements, model, names), strict=True)) for one in fits),
        strict=True,
    )
    most = min(misses) + _margin(min(misses))
    turns = (round(math.degrees(one.placement.turn)) % 360 for one in fits)
    order = sorted(
        (not one.in_place, count, guessed, -one.score, turn, at)
        for at, (one, count, guessed, turn) in enumerate(
            zip(fits, misses, guesses, turns, strict=True)
        )
    )
    return [fits[at] for moved, count, *_rest, at in order if count <= most or not moved]


def _misfits(
    fitted: Fitted,
    elements: Sequence[Element],
    model: ProgramModel,
    names: Callable[[int], Sequence[str]],
) -> Iterator[tuple[bool, bool]]:
    """For each member: whether it is turned, or unlike the others of its bar's section; and
    whether it is turned from axes that are only a guess.

    That needs no catalog, so it serves for sections that the user named.
    """
    rows = []
    sizes: dict[str, Counter[object]] = defaultdict(Counter)
    for key, link in fitted.links.items():
        piece = max(link.pieces, key=lambda one: one.span[1] - one.span[0])
        profile = elements[key].body.profile
        shape = profile.dimensions if profile else None
        size = shape and (shape.shape, round(shape.d), round(shape.b), round(shape.tf or 0.0))
        bar = model.bars[fitted.owners[piece.bar]]
        section = designation(bar.section or "")
        sizes[section][size] += 1
        rows.append((key, section, size, has_turned(elements[key], piece.turn), bar.oriented))
    usual = {section: counts.most_common(1)[0][0] for section, counts in sizes.items()}
    for key, section, size, turned, sure in rows:
        renamed = section not in names(key) and not sizes.keys().isdisjoint(names(key))
        yield (turned and sure) or bool(section and (renamed or size != usual[section])), turned


def has_turned(element: Element, turn: float) -> bool:
    """Whether a member's axes are known to be other than its bar's, and that matters.

    Programs differ in the axes that they give an angle, and a round section has none.
    """
    profile = element.body.profile
    shape = profile.dimensions if profile else None
    if not is_turned(turn) or shape is None or shape.shape in ("CHS", "rod", "L", "other"):
        return False
    if shape.series == "L" and not shape.pair:
        return False
    square = shape.shape in ("RHS", "bar") and math.isclose(shape.d, shape.b, rel_tol=0.01)
    return not square or is_turned(turn + math.pi / 2)
