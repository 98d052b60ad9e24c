"""The buckling lengths of a piece in a member whose section changes along it."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.one_thread import on_one_thread
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Piece
from ifccheck.analysis.runs.lines import Line
from ifccheck.analysis.runs.run import Run, Stretch
from ifccheck.geometry.affine import dot
from nbr8800 import Section

# Elements to a member. The error is much the same in the two loads that are compared.
_STEPS = 40
_Root = Literal[0, -1] | None


def flexural_stretch(
    run: Run, stretch: Stretch, piece: Piece, axis: str, forces: Sequence[float] | None
) -> float:
    """How many times as long a prism of the piece's section would be, to buckle with the member.

    That is the square root of the prism's elastic buckling load over the force in the piece when
    the stepped member buckles; and at least 1. `forces` are the compressions of the run's pieces.
    """
    if forces is None:
        forces = _design_compressions(run)
    rows = [row for row, one in enumerate(run.pieces) if stretch.meets(one)]
    pieces, own = [run.pieces[row] for row in rows], rows.index(run.pieces.index(piece))
    N = np.array([forces[row] for row in rows])
    inertias = np.array([_inertia(one.line, piece.line, axis) for one in pieces])
    if N[own] <= 0 or not inertias[own]:
        return 1.0
    inertias = np.where(inertias > 0, inertias / inertias[own], 1.0)
    if abs(inertias - 1).max() < tol.SAME_SECTION:
        return 1.0
    design = piece.line.member.inputs.design
    roots: tuple[_Root, ...] = (None,)
    if run.states("Support", "cantilever") or design.get(f"Ends{axis.upper()}") == "fixed-free":
        rises = run.pieces[-1].point(run.length)[2] > run.pieces[0].point(0.0)[2]
        roots = ((0,) if rises else (-1,)) if run.upright else (0, -1)
    elif design.get(f"K{axis}", 1.0) != 1 or {f"Ends{axis.upper()}", f"GA{axis}"} & {*design}:
        # Whatever its ends, it is no weaker than its weakest section under its greatest force.
        return math.sqrt(N.max() / N[own] / inertias.min())
    lengths = np.array([min(p.end, stretch.end) - max(p.start, stretch.start) for p in pieces])
    lengths, ones = np.maximum(lengths, tol.TOUCH) / stretch.length, np.ones(len(pieces))
    ratios = (
        _buckling_factor(lengths, ones, ones, root)
        / _buckling_factor(lengths, inertias, N.clip(min=0) / N[own], root)
        for root in roots
    )
    return math.sqrt(max(1.0, *ratios))


def lateral_stretch(run: Run, stretch: Stretch, piece: Piece) -> float:
    """The same for Lb under design moments, as a bound: no stronger than the weakest section.

    Mcr² is a term in Iy·J/L² plus one in Iy·Cw/L⁴. A weaker piece that is given as great a moment
    answers for the member itself.
    """
    own, moment, most = _section(piece.line), _design_moment(piece.line), 1.0
    for one in run.pieces:
        other = _section(one.line)
        if own and other and stretch.meets(one) and _design_moment(one.line) < moment:
            most = max(most, math.sqrt(own.Iy * own.J / (other.Iy * other.J)))
            if other.Cw:
                most = max(most, (own.Iy * own.Cw / (other.Iy * other.Cw)) ** 0.25)
    return most


@on_one_thread
def _buckling_factor(lengths: Array, inertias: Array, forces: Array, root: _Root) -> float:
    """The least λ with ∫I·θ'² = λ·∫N·θ², between pins, or for a cantilever from its `root`."""
    steps = np.ceil(lengths * _STEPS).astype(int)
    h, inertia, N = (np.repeat(one, steps) for one in (lengths / steps, inertias, forces))
    nodes = np.eye(len(h) + 1)
    change, mean = nodes[1:] - nodes[:-1], (nodes[1:] + nodes[:-1]) / 2
    # One slope follows from the rest: the ends stay in line, or the root does not turn.
    tied = h @ mean if root is None else nodes[root]
    last = int(tied.argmax())
    free = np.delete(nodes - np.outer(nodes[last], tied / tied[last]), last, axis=1)
    change, mean = change @ free, mean @ free
    elastic, geometric = change.T * (inertia / h) @ change, mean.T * (N * h) @ mean
    return 1 / float(np.linalg.eigvals(np.linalg.solve(elastic, geometric)).real.max())


def _inertia(line: Line, own: Line, axis: str) -> float:
    """A section's inertia about an axis of another; 0 if it is not known."""
    about, outline = getattr(own, axis), line.outline
    x, y = dot(line.x, about) ** 2, dot(line.y, about) ** 2
    if not (outline.Ix and outline.Iy and x + y):
        return 0.0
    # It is free to bend about both of its own axes, so their flexibilities add.
    return (x + y) / (x / outline.Ix + y / outline.Iy)


def _design_compressions(run: Run) -> list[float]:
    """Each piece's greatest; for one that has no design forces, the greatest of all."""
    demands = [piece.line.member.inputs.demands for piece in run.pieces]
    greatest = max((one.NcSd for some in demands for one in some), default=0.0)
    return [max((one.NcSd for one in some), default=greatest) for some in demands]


def _design_moment(line: Line) -> float:
    return max((abs(one.MxSd) for one in line.member.inputs.demands), default=0.0)


def _section(line: Line) -> Section | None:
    match = line.member.identity.section
    return match.section if match else None
