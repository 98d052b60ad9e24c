"""Where members touch one another at an angle."""

from functools import cached_property

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.boxes import Indices, dots, overlapping
from ifccheck.analysis.runs.chains import Chain, Chains, Piece
from ifccheck.analysis.runs.lines import UP, Line
from ifccheck.geometry.affine import across, dot, minus
from ifccheck.model.body import Vector

# Where each line's rows begin; and in a row, the other line and the place on both.
_Rows = tuple[list[int], Indices, Array]


class Contact(Struct, frozen=True, eq=False, dict=True):
    """At `place` in its chain, `piece` touches `other`, which is at `other_place` in `chain`."""

    piece: Piece
    place: float
    chain: Chain
    other: Piece
    other_place: float

    @cached_property
    def half_width(self) -> float:
        """How far the other member reaches to either side, along the piece."""
        return self.other.line.reach(self.piece.line.along)

    @cached_property
    def level(self) -> int:
        """1 if the other member lies on top of the piece, -1 if under it, and 0 if it frames in."""
        own, other = self.piece.line, self.other.line
        up = across(UP, own.along) or own.y
        rise = dot(minus(self.other.point(self.other_place), self.piece.point(self.place)), up)
        rise += dot(minus(other.middle(0), other.start), up) - dot(
            minus(own.middle(0), own.start), up
        )
        shared = own.reach(up) + other.reach(up) - abs(rise)
        return 0 if shared > min(own.reach(up), other.reach(up)) / 2 else 1 if rise > 0 else -1

    @property
    def inside(self) -> bool:
        """Whether the other member's chain goes on to both sides."""
        return tol.AT_END < self.other_place < self.chain.length - tol.AT_END

    @property
    def passes(self) -> bool:
        """Whether the other member goes on to both sides, as one piece."""
        side = self.piece.line.reach(self.other.line.along) + tol.AT_JOINT
        return self.other.start + side < self.other_place < self.other.end - side


class Contacts:
    """The contacts of each chain, which are found for the whole model when one is asked for."""

    def __init__(self, chains: Chains, like: "Contacts | None" = None) -> None:
        """It shares its search with one that is `like` it: of the same lines, in other chains."""
        self.chains, self._like = chains, like
        self._known: dict[Chain, list[Contact]] = {}

    def of(self, chain: Chain) -> list[Contact]:
        if chain not in self._known:
            self._known[chain] = [one for piece in chain.pieces for one in self._of(piece, chain)]
        return self._known[chain]

    def cleated(self, chain: Chain) -> list[Contact]:
        """What the ends of purlins or girts lie just clear of, on cleats that are not modelled."""
        if not chain.joints:
            return []
        found = [
            one
            for piece in chain.pieces
            if piece.line.size < tol.LARGEST_PURLIN and not piece.line.upright
            for one in self._of(piece, chain, clear=True)
            if min(one.place - piece.start, piece.end - one.place) < one.half_width + tol.AT_JOINT
            and abs(dot(piece.line.along, one.other.line.along)) < tol.APART
            and (one.other.line.upright or one.level < 0)
        ]
        # Without cleats at its joints, what lies near a beam's tip is just as likely clear of it.
        inner = any(tol.TAIL < one.place < chain.length - tol.TAIL for one in found)
        return found if inner else []

    def near(self, chain: Chain, place: float) -> list[Contact]:
        """The contacts at one of a chain's ends or joints."""
        return [c for c in self.of(chain) if abs(c.place - place) < c.half_width + tol.AT_END]

    def stacked(self, foot: Vector) -> bool:
        """Whether another upright goes on down from a foot, past any floor between them."""
        tops, feet = self._uprights
        strip = slice(*tops[:, 0].searchsorted(foot[0] + tol.SLAB_EDGE * np.array([-2, 2])))
        tops, feet = tops[strip], feet[strip]
        rise = foot[2] - tops[:, 2]
        near = np.hypot(*(tops[:, :2] - foot[:2]).T) < tol.SLAB_EDGE
        return bool((near & (rise < tol.STUB) & (feet < foot[2] - tol.AT_JOINT)).any())

    @cached_property
    def _uprights(self) -> tuple[Array, Array]:
        """The top of each, and the height of its foot, in the order of the tops' x."""
        lines = self.chains.lines
        steep = abs(lines.along[:, 2]) > tol.COLUMN_UPRIGHT
        ends, rises = lines.ends[steep], lines.along[steep, 2:] > 0
        tops = np.where(rises, ends[:, 1], ends[:, 0])
        order = tops[:, 0].argsort()
        return np.asfortranarray(tops[order]), ends[order, :, 2].min(axis=1)

    def _of(self, piece: Piece, chain: Chain, clear: bool = False) -> list[Contact]:
        first, others, places = self._touching[clear]
        rows = slice(*first[piece.line.index : piece.line.index + 2])
        if rows.start == rows.stop:
            return []
        found = []
        for index, (t, other_t) in zip(others[rows].tolist(), places[rows].tolist(), strict=True):
            its, other = self.chains.of(index)
            plate = other.line.thin and its.length < tol.STUB and other.line.shape == "bar"
            if its is not chain and not plate and other.line.structural:
                found.append(Contact(piece, piece.place(t), its, other, other.place(other_t)))
        return found

    @cached_property
    def _touching(self) -> tuple[_Rows, _Rows]:
        """The pairs that touch, and those that are within a cleat's reach."""
        if self._like:
            return self._like._touching
        lines = self.chains.lines
        made = [lines[index] for index in range(len(lines))]
        table = np.array(
            [(*a.x, *a.y, *a.outline.centre, *a.outline.half, _cutback(a)) for a in made]
        )
        axes = np.concatenate((table[:, :6], lines.along), axis=1).reshape(-1, 3, 3)
        centres = lines.ends.mean(axis=1) + np.einsum("ni,nij->nj", table[:, 6:8], axes[:, :2])
        cutbacks = table[:, 10]
        halves = np.column_stack((table[:, 8:10], lines.lengths / 2 + cutbacks)) + tol.GAP / 2
        widened = halves + np.array([1, 1, 0]) * (tol.CLEAT - tol.GAP) / 2
        reach = np.einsum("ni,nij->nj", widened, abs(axes))

        def touch(a: Indices, b: Indices) -> NDArray[np.bool_]:
            crossing = abs(dots(lines.along[a], lines.along[b])) < tol.PARALLEL
            a, b = a[crossing], b[crossing]
            crossing[crossing] = _unseparated(
                centres[b] - centres[a], axes[[a, b]], widened[[a, b]]
            )
            return crossing

        a, b = overlapping(centres - reach, centres + reach, touch)
        tight = _unseparated(centres[b] - centres[a], axes[[a, b]], halves[[a, b]])
        return self._rows(a[tight], b[tight], cutbacks), self._rows(a[~tight], b[~tight], cutbacks)

    def _rows(self, a: Indices, b: Indices, cutbacks: Array) -> _Rows:
        lines = self.chains.lines
        own, other = np.concatenate((a, b)), np.concatenate((b, a))
        t = _nearest(
            lines.ends[other, 0] - lines.ends[own, 0], lines.along[own], lines.along[other]
        )
        t = np.clip(t, -cutbacks[own], lines.lengths[own] + cutbacks[own])
        places = np.column_stack((t, np.roll(t, len(a))))
        order = np.lexsort((other, own))
        first = np.searchsorted(own[order], np.arange(len(lines) + 1)).tolist()
        return first, other[order], places[order]


def _cutback(line: Line) -> float:
    braces = (line.light or line.slope > tol.LEANS) and not line.upright
    return min(tol.BRACE_CUTBACK if braces else tol.CUTBACK, line.length / 4)


def _unseparated(apart: Array, axes: Array, halves: Array) -> NDArray[np.bool_]:
    """Whether no face of either box, nor the normal to both their lengths, parts each pair."""
    normal = np.cross(axes[0, :, 2], axes[1, :, 2])[:, None]
    tried = np.concatenate((axes[0], axes[1], normal), axis=1)
    reach = np.einsum("snki,sni->nk", abs(np.einsum("nkj,snij->snki", tried, axes)), halves)
    touching: NDArray[np.bool_] = (abs(dots(tried, apart[:, None])) <= reach).all(axis=1)
    return touching


def _nearest(apart: Array, own: Array, other: Array) -> Array:
    """How far along one line it comes nearest to another, whose start is `apart` from its own."""
    cosine = dots(own, other)
    return (dots(apart, own) - cosine * dots(apart, other)) / (1 - cosine**2)
