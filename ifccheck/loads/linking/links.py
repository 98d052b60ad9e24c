"""Each member's bars under one placement, and whether they reach from its one end to the other."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.claims import Claim, claims, overlap
from ifccheck.loads.linking.ends import ends_of
from ifccheck.loads.linking.segments import Placement, Segments


class Piece(Struct, frozen=True, gc=False):
    """The part of a `bar` (by its row) that is one member's, between two shares of its length.

    The whole bar runs from `start` to `end` along the member. The rest is as in `Claim`.
    """

    bar: int
    first: float
    last: float
    start: float
    end: float
    turn: float
    outside: float

    @property
    def span(self) -> tuple[float, float]:
        """Its ends along the member, in order (mm)."""
        run = self.end - self.start
        one, other = self.start + run * self.first, self.start + run * self.last
        return (one, other) if run > 0 else (other, one)

    @property
    def cut(self) -> tuple[bool, bool]:
        """Whether the bar goes on past each of those ends."""
        one, other = self.first > 0, self.last < 1
        return (one, other) if self.end > self.start else (other, one)


class Link(Struct, frozen=True, gc=False):
    """A member's `pieces` in order from its start.

    It is `short` if some of it has no bar, and `long` if its bars run on well past it. It is
    `doubled` if two bars lie along one stretch. `span`, `held` and `propped` are as in `Ends`.
    Its `foot`, if it stands upright, is its start (0) or its end (1).
    """

    pieces: tuple[Piece, ...]
    short: bool
    long: bool
    doubled: bool
    span: float
    held: bool
    propped: bool
    foot: int | None

    @property
    def agrees(self) -> bool:
        return not (self.short or self.long or self.doubled)

    @property
    def is_stray(self) -> bool:
        """Whether it has only the tips of other members' bars, as on the wrong storey."""
        return self.short and all(piece.last - piece.first < 0.5 for piece in self.pieces)


def links(members: Segments, bars: Segments, placement: Placement) -> dict[int, Link]:
    """By the row of each member that has a bar."""
    of_bar: dict[int, list[Claim]] = defaultdict(list)
    for claim in claims(members, bars, placement):
        of_bar[claim.bar].append(claim)
    pieces: dict[int, list[Piece]] = defaultdict(list)
    for its in of_bar.values():
        for claim in its:
            pieces[claim.member].append(_piece(claim, its))
    if not pieces:
        return {}
    rows = sorted(pieces)
    spans, faults = [], []
    for row in rows:
        pieces[row].sort(key=lambda piece: piece.span)
        low, high, gapped, doubled = _extent(pieces[row])
        spans.append((low, high))
        faults.append((gapped, doubled))
    spliced = np.array([(pieces[row][0].cut[0], pieces[row][-1].cut[1]) for row in rows])
    first = [pieces[row][0].bar for row in rows]
    lines = np.stack([placement.moved(at[first]) for at in (bars.start, bars.end)], axis=1)
    ends = ends_of(members, rows, np.array(spans), spliced, lines)
    feet = (int(z < 0) if abs(z) > tol.PARALLEL else None for z in members.along[rows, 2].tolist())
    found = zip(
        faults, ends.short, ends.long, ends.span, ends.held, ends.propped, feet, strict=True
    )
    return {
        row: Link(tuple(pieces[row]), short or gapped, long, doubled, span, held, propped, foot)
        for row, ((gapped, doubled), short, long, span, held, propped, foot) in zip(
            rows, found, strict=True
        )
    }


def _piece(claim: Claim, on_bar: Sequence[Claim]) -> Piece:
    """A member has its bar up to the ends, or half way to the next member on it."""
    first, last = 0.0, 1.0
    if len(on_bar) > 1:
        own = claim.on_bar
        for theirs in (other.on_bar for other in on_bar if other is not claim):
            if overlap(own, theirs) > min(own[1] - own[0], theirs[1] - theirs[0]) / 2:
                continue
            if theirs[0] < own[0]:
                first = max(first, min((theirs[1] + own[0]) / 2, own[0]))
            else:
                last = min(last, max((own[1] + theirs[0]) / 2, own[1]))
    return Piece(claim.bar, first, last, claim.start, claim.end, claim.turn, claim.outside)


def _extent(pieces: Sequence[Piece]) -> tuple[float, float, bool, bool]:
    """From where to where they reach, whether they leave a gap, and whether any lie together."""
    low, high = pieces[0].span
    gapped = doubled = False
    for piece in pieces[1:]:
        start, end = piece.span
        gapped |= start > high + tol.TOUCH
        doubled |= min(end, high) > start + tol.TOUCH
        high = max(high, end)
    return low, high, gapped, doubled
