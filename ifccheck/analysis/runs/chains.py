"""Members that lie end to end, whatever may hold their joints."""

from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

from msgspec import Struct

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.lines import Line, Lines
from ifccheck.analysis.runs.splices import Splice, splices
from ifccheck.geometry.affine import dot, minus, scaled
from ifccheck.model.body import Vector

# For each end, the end that it is spliced to and their gap.
_Next = Mapping[int, tuple[int, float] | None]
# Picks from a ring's ends the one at which it is opened.
_Cut = Callable[[list[int]], int]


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
    def line(self) -> Line:
        """The piece that tells what kind of member it is: the longer of those at its ends."""
        return max(self.pieces[0].line, self.pieces[-1].line, key=lambda line: line.length)

    @cached_property
    def joints(self) -> list[float]:
        return [piece.end for piece in self.pieces[:-1]]

    def turned(self) -> "Chain":
        """The same chain, from its other end."""
        L = self.length
        pieces = (
            Piece(p.line, L - p.end, L - p.start, L - p.origin, -p.sense) for p in self.pieces
        )
        return Chain(tuple(pieces)[::-1])

    def states(self, name: str, value: object) -> bool:
        """Whether any piece has that design value."""
        return (name, value) in self._stated

    @cached_property
    def _stated(self) -> set[tuple[str, object]]:
        return {item for piece in self.pieces for item in piece.line.member.inputs.design.items()}


class Chains:
    """The chain of each line. Line n has the ends 2n, at its start, and 2n + 1.

    `facing` has, by entity id, a like member that one points at across too wide a gap, and the gap.
    """

    def __init__(
        self, lines: Lines, spliced: Sequence[Splice], facing: Sequence[Splice], cut: _Cut = min
    ) -> None:
        """Of the splices that would share an end, the first is `taken`."""
        self.lines, self._cut = lines, cut
        self.taken: set[Splice] = set()
        self._next: dict[int, tuple[int, float] | None] = {}
        # What changes in the chain of a line that doubles another, and so takes that one's place.
        self._doubles: dict[int, dict[int, tuple[int, float] | None]] = {}
        for splice in spliced:
            _misfit, one, other, gap, _sure = splice
            if one not in self._next and other not in self._next:
                self.taken.add(splice)
                self._next[one], self._next[other] = (other, gap), (one, gap)
        for _misfit, one, other, gap, _sure in spliced:
            self._double(one, other, gap)
            self._double(other, one, gap)
        rows = {end // 2 for end in self._next} | self._doubles.keys()
        self.joined = {lines.members[row].element.entity_id for row in rows}
        self.facing = {
            lines.members[end // 2].element.entity_id: (lines[far // 2].label, gap)
            for _misfit, one, other, gap, _sure in reversed(facing)
            for end, far in ((one, other), (other, one))
            if one not in self._next and other not in self._next
        }
        self._found: dict[int, tuple[Chain, Piece]] = {}

    @cached_property
    def index_of(self) -> dict[int, int]:
        """Each member's line, by entity id."""
        return {member.element.entity_id: row for row, member in enumerate(self.lines.members)}

    def of(self, index: int) -> tuple[Chain, Piece]:
        """A line's chain, and its place in it."""
        if index not in self._found:
            doubles = self._doubles.get(index)
            links = ChainMap(doubles, self._next) if doubles else self._next
            chain = self._follow(_first_end(index, links, self._cut), links)
            for piece in chain.pieces:
                row = piece.line.index
                if row == index or not (doubles or row in self._doubles):
                    self._found[row] = chain, piece
        return self._found[index]

    @property
    def has_rings(self) -> bool:
        """Whether any splice cannot be reached from the open end of a chain."""
        reached = 0
        for first in [end for end in self._next if end ^ 1 not in self._next]:
            end = first
            while link := self._next.get(end):
                end, reached = link[0] ^ 1, reached + 1
        return reached < len(self._next)

    def _double(self, end: int, other: int, gap: float) -> None:
        """Lets an end that is left over go on into one that a line beside it has taken."""
        if end in self._next or not (rival := self._next.get(other)):
            return
        known = self._doubles.get(end // 2, {})
        parallel = abs(dot(self.lines[end // 2].along, self.lines[rival[0] // 2].along))
        if parallel > tol.PARALLEL and not known.keys() & {end, other}:
            changes = {rival[0]: None, end: (other, gap), other: (end, gap)}
            self._doubles[end // 2] = known | changes

    def _follow(self, first: int, links: _Next) -> Chain:
        pieces: list[Piece] = []
        entry, start = first, 0.0
        lead = _past_solid(self.lines[first // 2])[first % 2]
        while True:
            line, backwards = self.lines[entry // 2], entry % 2
            following, gap = links.get(entry ^ 1) or (first, 0.0)
            tail = _past_solid(line)[1 - backwards] if following == first else gap / 2
            end = start + max(lead + line.length + tail, tol.TOUCH)
            origin = start + lead + backwards * line.length
            pieces.append(Piece(line, start, end, origin, 1 - 2 * backwards))
            if following == first:
                return Chain(tuple(pieces))
            entry, start, lead = following, end, tail


def readings_of(lines: Lines) -> list[Chains]:
    """The ways in which the lines may be spliced, the likeliest first. Most models have one."""
    spliced, facing = splices(lines)
    found = list(_each_rival(lines, spliced, facing))
    if not all(splice.sure for splice in spliced):
        found += _each_rival(lines, *splices(lines, only_sure=True))
    if found[0].has_rings:
        # The joint at which a ring is opened counts as two ends, so it is opened opposite too.
        found.append(Chains(lines, spliced, facing, cut=max))
    return found


def _each_rival(
    lines: Lines, spliced: Sequence[Splice], facing: Sequence[Splice]
) -> Iterator[Chains]:
    """Where several ends fit one equally well, each has its turn."""
    chains, tried = Chains(lines, spliced, facing), set[Splice]()
    while True:
        yield chains
        tried |= chains.taken
        if len(tried) == len(spliced):
            return
        # What has been tried gives way to a splice that is as good, and stays before any other.
        best = {end: one.misfit for one in chains.taken for end in one.ends}
        rivals = [
            one
            for one in spliced
            if one not in tried
            and all(abs(best.get(end, one.misfit) - one.misfit) < tol.TOUCH for end in one.ends)
        ]
        if not rivals:
            return
        chains = Chains(lines, [*rivals, *spliced], facing)


def _first_end(index: int, links: _Next, cut: _Cut) -> int:
    """The same end whichever line asks: the lesser of the chain's two, or a ring's `cut`."""
    outer = []
    for end in (2 * index, 2 * index + 1):
        seen = [end]
        while link := links.get(end):
            end = link[0] ^ 1
            if end == seen[0]:
                return cut(seen) & ~1
            seen.append(end)
        outer.append(end)
    return min(outer)


def _past_solid(line: Line) -> tuple[float, float]:
    """How far the member's length reaches past its solid, at its start and at its end."""
    extra = max((line.member.length or 0.0) - line.length, 0.0)
    drawn = line.member.element.body.drawn
    if not (extra and drawn):
        return extra / 2, extra / 2
    before = min(max(-min(dot(minus(end, line.start), line.along) for end in drawn), 0.0), extra)
    return before, extra - before
