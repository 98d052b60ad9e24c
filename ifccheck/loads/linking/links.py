"""Each member's bars under one placement, and whether they reach from its one end to the other."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.claims import Claim, claims, overlap
from ifccheck.loads.linking.segments import Array, Placement, Segments, dots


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


class Link(Struct, frozen=True, gc=False):
    """A member's `pieces` in order from its start.

    It is `short` if some of it has no bar, and `long` if its bars run on well past it. It is
    `doubled` if two bars lie along one stretch. It is `held` if something crosses both its ends.
    Its `foot`, if it stands upright, is its start (0) or its end (1).
    """

    pieces: tuple[Piece, ...]
    short: bool
    long: bool
    doubled: bool
    held: bool
    foot: int | None

    @property
    def agrees(self) -> bool:
        return not (self.short or self.long or self.doubled)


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
    short, long, held = _ends(members, rows, np.array(spans))
    feet = (int(z < 0) if abs(z) > tol.PARALLEL else None for z in members.along[rows, 2].tolist())
    return {
        row: Link(tuple(pieces[row]), is_short or gapped, is_long, doubled, is_held, foot)
        for row, (gapped, doubled), is_short, is_long, is_held, foot in zip(
            rows, faults, short, long, held, feet, strict=True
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


def _ends(
    members: Segments, rows: list[int], spans: Array
) -> tuple[list[bool], list[bool], list[bool]]:
    """For each member: whether it overhangs its bars, falls short of them, and is held.

    An end may be as far from its bar's as the members that cross there explain.
    """
    own = np.repeat(rows, 2)
    along, at = members.along[own], spans.ravel()
    points = members.start[own] + along * at[:, None]
    beyond = (np.column_stack((-spans[:, 0], spans[:, 1] - members.length[rows]))).ravel()
    end, other = members.near(points, tol.CUT_BACK, tol.SAMPLE)
    cos = abs(dots(along[end], members.along[other]))
    crosses = cos < tol.PARALLEL
    end, other, cos = end[crosses], other[crosses], cos[crosses]
    offset = points[end] - members.start[other]
    foot = np.clip(dots(offset, members.along[other]), 0.0, members.length[other])
    distance = np.linalg.norm(offset - members.along[other] * foot[:, None], axis=1)
    half = members.half[other]
    meets = distance <= half.max(axis=1) + members.half[own[end]].max(axis=1) + tol.CUT_BACK
    end, other, cos, half = end[meets], other[meets], cos[meets], half[meets]
    width = sum(
        abs(dots(along[end], axis[other])) * size
        for axis, size in zip((members.x, members.y), half.T, strict=True)
    ) / np.maximum(1 - cos**2, 1 / 3)
    joint, crossed, square = (np.zeros(len(own)) for _each in range(3))
    np.maximum.at(joint, end, width)
    crossed[end], square[end[cos <= tol.SQUARE]] = 1, 1
    rise = abs(along[:, 2])
    slanting = ((rise > tol.SQUARE) & (rise < tol.PARALLEL)) | (crossed > square)
    allowed = joint + tol.LEVELS * rise
    short = -beyond > allowed + tol.OVERHANG
    long = beyond > allowed + tol.CUT_BACK + tol.GUSSET * slanting
    foot_of_column = (rise > tol.PARALLEL) & ((along[:, 2] > 0) == (np.arange(len(own)) % 2 == 0))
    held = (crossed > 0) | foot_of_column
    return (
        short.reshape(-1, 2).any(axis=1).tolist(),
        long.reshape(-1, 2).any(axis=1).tolist(),
        held.reshape(-1, 2).all(axis=1).tolist(),
    )
