"""A run: the pieces of a chain between the joints that are held in every way."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.runs.chains import Chain, Piece
from ifccheck.analysis.runs.holds import Hold


class Run(Chain, frozen=True, eq=False):
    """One member in the engineer's sense, with what holds it, in mm from its own start."""

    holds: tuple[Hold, ...]

    @property
    def upright(self) -> bool:
        return max(self.pieces, key=lambda piece: piece.end - piece.start).line.upright

    @property
    def loaded(self) -> bool:
        return any(piece.line.member.inputs.loads for piece in self.pieces)

    @property
    def inner_supports(self) -> list[Hold]:
        """What bears it between its ends, surely or perhaps."""
        return [h for h in self.holds if h.bears != "no" and 0 < h.place < self.length]


class Stretch(Struct, frozen=True):
    """A length between two holds. A `free` one has nothing at one of its ends."""

    start: float
    end: float
    free: bool = False

    @property
    def length(self) -> float:
        return self.end - self.start

    def meets(self, piece: Piece) -> bool:
        return self.start < piece.end and self.end > piece.start


def runs_of(chain: Chain, holds: Sequence[Hold]) -> Iterator[Run]:
    """The chain, cut at each joint that is held in every way."""
    at = {hold.place: hold for hold in holds}
    pieces: list[Piece] = []
    for piece in chain.pieces:
        pieces.append(piece)
        hold = at.get(piece.end)
        if piece is chain.pieces[-1] or (hold and hold.holds_all(piece.line)):
            yield _run(pieces, holds, chain.length)
            pieces = []


def _run(pieces: Sequence[Piece], holds: Sequence[Hold], length: float) -> Run:
    start, end = pieces[0].start, pieces[-1].end
    cuts = {start, end} - {0.0, length}
    return Run(
        tuple(
            replace(one, start=one.start - start, end=one.end - start, origin=one.origin - start)
            for one in pieces
        ),
        tuple(
            replace(one, place=one.place - start, bears="yes" if one.place in cuts else one.bears)
            for one in holds
            if start <= one.place <= end
        ),
    )
