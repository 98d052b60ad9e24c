"""Which bars lie along which members, once the two models are in one place."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.segments import Array, Indices, Placement, Segments, dots

_LARGEST = 1200.0  # mm: half the depth of the deepest section whose faces are searched beyond


class Claim(Struct, gc=False):
    """A `bar` beside a `member`, both by their rows. Lengths are in mm.

    The bar's ends are at `start` and `end` along the member, and the two overlap from `low` to
    `high` there. The bar is `outside` the section by so much; the claim of least `cost` is the
    likeliest. The member's web is turned from the bar's by `turn` (radians).
    """

    member: int
    bar: int
    start: float
    end: float
    low: float
    high: float
    outside: float
    cost: float
    turn: float

    @property
    def on_bar(self) -> tuple[float, float]:
        """The overlap, as shares of the bar's length."""
        one, other = ((at - self.start) / (self.end - self.start) for at in (self.low, self.high))
        return (one, other) if one < other else (other, one)


def claims(members: Segments, bars: Segments, placement: Placement) -> list[Claim]:
    """No stretch of a bar goes to two members, or of a member to two bars, but for twins."""
    found = _measured(members, bars, placement, *_pairs(members, bars, placement))
    of_member: dict[int, list[Claim]] = defaultdict(list)
    of_bar: dict[int, list[Claim]] = defaultdict(list)
    lengths, kept = members.length.tolist(), []
    plates = (members.flat & (members.length < tol.FITTING)).tolist()
    for claim in sorted(found, key=lambda claim: (plates[claim.member], claim.cost)):
        own, theirs = of_member[claim.member], of_bar[claim.bar]
        if theirs and plates[claim.member] and not plates[theirs[0].member]:
            continue
        if not (own or theirs) or not any(_beaten(claim, own, theirs, lengths)):
            own.append(claim)
            theirs.append(claim)
            kept.append(claim)
    return kept


def overlap(one: tuple[float, float], other: tuple[float, float]) -> float:
    return min(one[1], other[1]) - max(one[0], other[0])


def _beaten(
    claim: Claim, own: list[Claim], theirs: list[Claim], lengths: list[float]
) -> Iterator[bool]:
    """Whether likelier claims have taken its stretch of the member, and that of the bar."""
    if claim.high <= claim.low:  # wholly in the gap at a member's end
        yield bool(theirs)
        return
    stretch, better = (claim.low, claim.high), claim.cost - tol.TWINS
    taken = (overlap(stretch, (one.low, one.high)) for one in own if one.cost < better)
    yield sum(length for length in taken if length > 0) > (claim.high - claim.low) / 2
    stretch, shortest = claim.on_bar, min(tol.FITTING, lengths[claim.member] / 2)
    rivals = (one for one in theirs if one.cost < better and lengths[one.member] >= shortest)
    taken = (overlap(stretch, one.on_bar) for one in rivals)
    yield sum(share for share in taken if share > 0) > (stretch[1] - stretch[0]) / 2


def _pairs(members: Segments, bars: Segments, placement: Placement) -> tuple[Indices, Indices]:
    """Parallel lines that are near. If two overlap, a member's end or a bar's middle shows it."""
    across = min(float(np.hypot(*members.half.T).max()), _LARGEST) + tol.ABOVE
    ends, at_ends = bars.near(placement.inverse.moved(members.ends), 0.0, across)
    within, around = members.near(placement.moved(bars.middle), tol.CUT_BACK, across)
    member, bar = np.concatenate((ends % len(members), around)), np.concatenate((at_ends, within))
    cos = abs(dots(members.along[member], placement.turned(bars.along)[bar]))
    askew = bars.length[bar] ** 2 * (1 - cos**2) > tol.BESIDE**2
    parallel = cos > np.where(askew, tol.PARALLEL, tol.ROUGHLY)
    member, bar = np.divmod(np.unique((member * len(bars) + bar)[parallel]), len(bars))
    return member, bar


def _measured(
    members: Segments, bars: Segments, placement: Placement, member: Indices, bar: Indices
) -> Iterator[Claim]:
    along, length = members.along[member], members.length[member]
    first, last = (
        placement.moved(points)[bar] - members.start[member] for points in (bars.start, bars.end)
    )
    start, end = dots(first, along), dots(last, along)
    least, most = np.minimum(start, end), np.maximum(start, end)
    low, high = np.clip(least, 0.0, length), np.clip(most, 0.0, length)
    shared = high - low
    meets = shared > np.minimum(
        tol.TOUCH + tol.LEVELS * abs(along[:, 2]), np.minimum(length, most - least) / 2
    )
    in_gap = (least > -tol.CUT_BACK) & (most < length + tol.CUT_BACK)
    outside, off_axis = np.zeros(len(bar)), np.zeros(len(bar))
    for at in (low, high):
        share = np.clip((at - start) / (end - start), 0.0, 1.0)
        point = first + (last - first) * share[:, None]
        offset = point - along * dots(point, along)[:, None]
        outside = np.maximum(outside, _outside(members, member, offset))
        off_axis += np.linalg.norm(offset, axis=1) / 2
    # A member that covers little of a bar, or is only near its end, has the weaker claim.
    gap = np.maximum(np.maximum(-most, least - length), 0.0)
    cost = outside + off_axis / 4 + tol.BESIDE * (1 - shared / (most - least)) + gap
    # A slab's strip or a dummy bar may lie along a steel one.
    cost += tol.BESIDE * (bars.flat[bar] & ~members.flat[member])
    web = placement.turned(bars.y)[bar]
    turn = np.arctan2(dots(web, members.x[member]), dots(web, members.y[member]))
    kept = (meets | in_gap) & np.isfinite(outside)
    columns = (member, bar, start, end, low, high, outside, cost + 1e4 * ~meets, turn)
    return map(Claim, *(column[kept].tolist() for column in columns))


def _outside(members: Segments, member: Indices, offset: Array) -> Array:
    """How far each point is from the section's faces; infinite where that is too far."""
    half = members.half[member]
    x, y = (
        np.maximum(abs(dots(offset, axis[member])) - size, 0.0)
        for axis, size in zip((members.x, members.y), half.T, strict=True)
    )
    size = half.max(axis=1)
    beneath = (np.hypot(*offset[:, :2].T) <= size + tol.BESIDE) & (
        abs(offset[:, 2]) <= size + tol.ABOVE
    )
    close = (x <= tol.BESIDE) & (y <= tol.ABOVE)
    return np.where(close | (beneath & (x > y)), np.hypot(x, y), np.inf)
