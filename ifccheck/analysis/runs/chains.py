"""Members that lie end to end, whatever may hold their joints."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.boxes import Indices, dots, overlapping
from ifccheck.analysis.runs.lines import Line, Lines
from ifccheck.geometry.affine import dot, minus, moved, scaled
from ifccheck.model.body import Vector


class Piece(Struct, frozen=True, eq=False):
    """A member's place in its chain, in mm from the chain's start.

    It stands for the chain from `start` to `end`, which are in the middle of any gap or overlap.
    Its solid starts at `origin`, and runs with the chain if `sense` is 1 and against it if -1.
    """

    line: Line
    start: float
    end: float
    origin: float
    sense: int

    @property
    def along(self) -> Vector:
        return scaled(self.line.along, self.sense)

    def place(self, t: float) -> float:
        """The place in the chain of a distance along the solid."""
        return self.origin + self.sense * t

    def point(self, place: float) -> Vector:
        return self.line.at((place - self.origin) * self.sense)

    def short_of(self, place: float) -> float:
        """By how much its solid stops short of a place."""
        t = (place - self.origin) * self.sense
        return max(-t, t - self.line.length, 0.0)

    def end_name(self, last: bool) -> str:
        """What the member calls its end that comes first, or `last`, in the chain."""
        return "end" if last == (self.sense > 0) else "start"

    def supported(self, last: bool) -> bool:
        """Whether the user says that this end rests on something that is not in the model."""
        return self.line.member.inputs.design.get("SupportedAt") in ("both", self.end_name(last))


class Chain(Struct, frozen=True, eq=False, dict=True):
    """One piece or more."""

    pieces: tuple[Piece, ...]

    @property
    def length(self) -> float:
        return self.pieces[-1].end

    @cached_property
    def joints(self) -> list[float]:
        return [piece.end for piece in self.pieces[:-1]]

    def states(self, name: str, value: object) -> bool:
        """Whether any piece has that design value."""
        return (name, value) in self._stated

    @cached_property
    def _stated(self) -> set[tuple[str, object]]:
        return {item for piece in self.pieces for item in piece.line.member.inputs.design.items()}


class Chains:
    """The chain of each line. Line n has the ends 2n, at its start, and 2n + 1."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self._next: dict[int, tuple[int, float]] = {}
        for _misfit, one, other, gap in sorted(self._joins()):
            if one not in self._next and other not in self._next:
                self._next[one], self._next[other] = (other, gap), (one, gap)
        self.joined = {lines.members[end // 2].element.entity_id for end in self._next}
        self._found: dict[int, tuple[Chain, Piece]] = {}

    @cached_property
    def index_of(self) -> dict[int, int]:
        """Each member's line, by entity id."""
        return {member.element.entity_id: row for row, member in enumerate(self.lines.members)}

    def of(self, index: int) -> tuple[Chain, Piece]:
        """A line's chain, and its place in it."""
        if index not in self._found:
            chain = self._follow(self._first_end(index))
            self._found |= {piece.line.index: (chain, piece) for piece in chain.pieces}
        return self._found[index]

    def _joins(self) -> Iterator[tuple[float, int, int, float]]:
        """Each two ends that could be spliced: how ill they fit, their numbers and their gap."""
        points = self.lines.ends.reshape(-1, 3)
        outwards = (self.lines.along[:, None] * [[-1.0], [1.0]]).reshape(-1, 3)

        def face(a: Indices, b: Indices) -> NDArray[np.bool_]:
            gap = dots(points[b] - points[a], outwards[a] - outwards[b]) / 2
            opposed: NDArray[np.bool_] = dots(outwards[a], outwards[b]) < -tol.CRANKED
            opposed &= (gap < tol.SPLICE_GAP) & (gap > -tol.LAP) & (a // 2 != b // 2)
            return opposed

        reach = max(tol.LAP, tol.SPLICE_OFFSET) / 2
        ones, others = overlapping(points - reach, points + reach, face)
        for one, other in zip(ones.tolist(), others.tolist(), strict=True):
            if fit := _fit(self.lines[one // 2], one % 2, self.lines[other // 2], other % 2):
                yield fit[0], one, other, fit[1]

    def _first_end(self, index: int) -> int:
        """The same end whichever line asks: the lesser of the chain's two, or of a ring's all."""
        outer = []
        for end in (2 * index, 2 * index + 1):
            seen = [end]
            while end in self._next:
                end = self._next[end][0] ^ 1
                if end == seen[0]:
                    return min(seen) & ~1
                seen.append(end)
            outer.append(end)
        return min(outer)

    def _follow(self, first: int) -> Chain:
        pieces: list[Piece] = []
        entry, start = first, 0.0
        lead = _past_solid(self.lines[first // 2])[first % 2]
        while True:
            line, backwards = self.lines[entry // 2], entry % 2
            following, gap = self._next.get(entry ^ 1, (first, 0.0))
            tail = _past_solid(line)[1 - backwards] if following == first else gap / 2
            end = start + max(lead + line.length + tail, tol.TOUCH)
            origin = start + lead + backwards * line.length
            pieces.append(Piece(line, start, end, origin, 1 - 2 * backwards))
            if following == first:
                return Chain(tuple(pieces))
            entry, start, lead = following, end, tail


def _fit(one: Line, end: int, other: Line, other_end: int) -> tuple[float, float] | None:
    """How ill two ends that face each other fit, and their gap; None if they are no splice."""
    # An anchor rod or a plate does not continue a section, and concrete bears the steel.
    if one.thin != other.thin or not (one.steel and other.steel):
        return None
    cosine = abs(dot(one.along, other.along))
    if cosine < tol.IN_LINE and one.upright != other.upright:
        return None
    apart = minus(other.at(other_end * other.length), one.at(end * one.length))
    outwards = scaled(one.along, 2 * end - 1)
    gap = dot(apart, outwards)
    # Solids that are cut to a mitre reach past the point where their axes meet.
    if -gap > min(one.length, other.length) / 2:
        return None
    offset = moved(apart, outwards, -gap)
    slack = tol.MISALIGNED + abs(gap) * math.sqrt(max(1 - cosine**2, 0.0))
    # Lapped pieces lie side by side.
    within = sum if gap < -tol.SPLICE_GAP else max
    for axis in (one.x, one.y):
        if abs(dot(offset, axis)) > within((one.reach(axis), other.reach(axis))) + slack:
            return None
    # A straight piece goes before a brace that comes to the same point.
    return math.hypot(*apart) + (cosine < tol.IN_LINE) * 2 * tol.LAP + (1 - cosine) * 1e4, gap


def _past_solid(line: Line) -> tuple[float, float]:
    """How far the member's length reaches past its solid, at its start and at its end."""
    extra = max((line.member.length or 0.0) - line.length, 0.0)
    drawn = line.member.element.body.drawn
    if not (extra and drawn):
        return extra / 2, extra / 2
    before = min(max(-min(dot(minus(end, line.start), line.along) for end in drawn), 0.0), extra)
    return before, extra - before
