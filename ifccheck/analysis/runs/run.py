"""A run: the pieces of a chain between the joints that are held in every way."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain, Piece
from ifccheck.analysis.runs.holds import Hold
from ifccheck.model.member import Member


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
    """The chain, cut at each joint that is held in every way, but for an overhang's root.

    Rafters that push on each other stay together too, as each one's load compresses the other;
    unless one has a fixed end, which would be taken for an end of them both.
    """
    fixed = any(chain.states("Support", kind) for kind in ("fixed", "propped", "cantilever"))
    at = {hold.place: hold for hold in holds if fixed or hold.bears == "yes" or not hold.thrust}
    cuts = [p.end for p in chain.pieces[:-1] if p.end in at and at[p.end].holds_all(p.line)]
    roots = _roots(chain, holds, cuts)
    pieces: list[Piece] = []
    for piece in chain.pieces:
        pieces.append(piece)
        if piece is chain.pieces[-1] or (piece.end in cuts and piece.end not in roots):
            yield _run(pieces, holds, chain.length)
            pieces = []


def _roots(chain: Chain, holds: Sequence[Hold], cuts: Sequence[float]) -> set[float]:
    """The joints past which a loaded beam rests on nothing, and is held by the span behind."""
    borne = [hold.place for hold in holds if hold.bears == "yes"]
    if not cuts or len(borne) < 2 or borne[-1] - borne[0] < tol.ONE_SUPPORT:
        return set()
    edges, roots = (0.0, *cuts, chain.length), set()
    for (tip, root, back), outermost in ((edges[:3], borne[0]), (edges[:-4:-1], borne[-1])):
        beyond, both = (
            [p.line for p in chain.pieces if Stretch(min(tip, to), max(tip, to)).meets(p)]
            for to in (root, back)
        )
        beams = not any(
            one.upright or one.thin or "Support" in one.member.inputs.design for one in both
        )
        # A long beam with a short one past its support rests on something that is not modelled.
        balanced = abs(root - tip) < tol.LONGEST_OVERHANG * abs(back - root)
        if root == outermost and beams and balanced and any(is_bent(one.member) for one in beyond):
            roots.add(root)
    return roots


def is_bent(member: Member) -> bool:
    """Whether it has loads across it. A brace takes no spans from what it happens to cross."""
    return any(load.line or load.area or load.points for load in member.inputs.loads)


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
