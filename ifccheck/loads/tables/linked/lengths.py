"""How long a bar is by its table of forces alone, and whether that fits the member of its name."""

import math
from collections.abc import Mapping, Sequence
from itertools import islice

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.linked.stations import MX, VY, Line, Ruler, intervals, joints_of
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.element import Element
from ifccheck.model.stations import Place, Station

_AT_AN_END = 0.2  # of the last station's distance: the first stops short of the joint by less
_LEAST_SHEAR, _LEAST_MOMENT = 1e3, 1e6  # N and N·mm: tables round anything smaller too coarsely
_SECOND_ORDER = 1.25  # a column's moments change by this much more than its shear explains
# A member is shorter than its bar by its joints, and longer by end plates and the offsets at which
# stations stop. The greater of so many mm and this share of its length.
_SHORTER, _LONGER, _LONGER_UPRIGHT = (1000.0, 0.15), (300.0, 0.02), (1000.0, 0.02)


class Length(Struct, frozen=True, gc=False):
    """A bar's length (mm) is `likely` so much, and at `most` that. It is `measured` if stated."""

    likely: float | None = None
    most: float = math.inf
    measured: bool = False


def member_length(member: Element) -> float | None:
    return max(member.body.solid_length or 0, member.body.drawn_length or 0) or None


def listed_length(listing: Listing) -> Length:
    """From its stations' distances or, where they have none, from its shear and moments."""
    places = {
        row.place
        for results in islice(listing.results.values(), 3)
        for row in results.rows
        if isinstance(row, Station)
    }
    at = [one.distance for one in places if isinstance(one, Place) and one.distance is not None]
    if not at or len(at) < len(places):
        return _by_statics(listing)
    # A table kept by hand may list just an end and the middle.
    if len(at) > (2 if listing.by_hand else 1) and 0 <= min(at) <= _AT_AN_END * max(at):
        return Length(max(at) + min(at), max(at) + min(at), measured=True)
    return Length()


def _by_statics(listing: Listing) -> Length:
    """The moment changes by the shear times the length, if no load acts against the others."""
    found = []
    for diagram in map(Ruler(Line(1e3, joints_of(listing))).diagram, listing.results.values()):
        for start, end, one, other in intervals(diagram) if diagram and diagram.plain else ():
            change, shears = abs(other[MX] - one[MX]), (abs(one[VY]), abs(other[VY]))
            if one[VY] * other[VY] > 0 and min(shears) > _LEAST_SHEAR and change > _LEAST_MOMENT:
                per_share = change * 1e3 / (end - start)
                found.append((change, 2 * per_share / sum(shears), per_share / min(shears)))
    return Length(*max(found)[1:]) if found else Length()


def lengths_along(member: Element, lengths: Mapping[Listing, Length], alone: bool) -> list[float]:
    """A length for each bar, from which the moment between its stations follows; 0 if none.

    A bar of unknown length is as long as the member, less the bars that it continues. That is
    known only if the member is `alone` in having them.
    """
    whole = member_length(member) or 0.0
    known = sum(length.likely or 0.0 for length in lengths.values())
    if not (alone and 0 < known < whole and _in_a_row([joints_of(one) for one in lengths])):
        return [one.most if one.measured else whole for one in lengths.values()]
    return [one.likely or whole - known for one in lengths.values()]


def _in_a_row(joints: Sequence[Sequence[str]]) -> bool:
    different = {joint for ends in joints for joint in ends}
    return all(len(ends) == 2 for ends in joints) and len(different) == len(joints) + 1


def disagreement(
    member: Element, lengths: Mapping[Listing, Length], shared: Mapping[Listing, Sequence[Element]]
) -> tuple[str, bool] | None:
    """What is said of bars that cannot be this member's, and whether that is beyond doubt.

    They may follow each other along it, each stand for a member of its mark, or run over several
    members that have `shared` them.
    """
    longest, body = member_length(member), member.body
    if longest is None or not lengths:
        return None
    axis = body.axis
    upright = axis is not None and abs(axis.end[2] - axis.start[2]) > 0.9 * longest
    least = body.solid_length or longest
    least -= _allowed(least, _LONGER_UPRIGHT if upright else _LONGER) * (
        len(lengths) if upright else 1
    )
    total = sum(one.most for one in lengths.values())
    if not all(one.measured for one in lengths.values()):
        if total * _SECOND_ORDER >= least:
            return None
        return _too_short(lengths, total, longest), total < least / 2
    most = {
        listing: sum(
            length + _allowed(length, _SHORTER)
            for length in (member_length(one) or math.inf for one in shared[listing])
        )
        for listing in lengths
    }
    each_fits = all(least <= one.most <= most[listing] for listing, one in lengths.items())
    if each_fits or least <= total <= max(most.values()):
        return None
    return _(
        "The analysis has {bars} as {analysed:.2f} m long, and this member is {length:.2f} m long.",
        bars=some(listing.key for listing in lengths),
        analysed=total / 1000,
        length=longest / 1000,
    ), True


def runs_past(listing: Listing, length: float) -> float | None:
    """The length (mm) that a bar's stations show, if that cannot be its `length` in the model."""
    found = listed_length(listing)
    if not found.measured:
        return None
    fits = length - _allowed(length, _LONGER_UPRIGHT) <= found.most
    return None if fits and found.most <= length + _allowed(length, _SHORTER) else found.most


def _too_short(lengths: Mapping[Listing, Length], total: float, longest: float) -> str:
    return _(
        "The shears and moments of {bars} are those of {analysed:.2f} m at most, and this member "
        "is {length:.2f} m long.",
        bars=some(listing.key for listing in lengths),
        analysed=total / 1000,
        length=longest / 1000,
    )


def _allowed(length: float, limit: tuple[float, float]) -> float:
    return max(limit[0], limit[1] * length)
