"""The axial force that gravity gives in a run which slopes."""

from collections.abc import Callable, Iterator, Sequence
from math import sqrt

import numpy as np

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.boxes import Indices
from ifccheck.analysis.runs.run import Run
from ifccheck.analysis.runs.solving.continuous import Response
from ifccheck.analysis.runs.solving.loads import LoadedPiece, RunLoads
from ifccheck.geometry.affine import dot

Spread = Callable[[Sequence[Array]], tuple[Array, Array]]
"""From the pieces' `vectors` to line loads between the nodes and point loads at them."""


def has_two_feet(run: Run, loads: RunLoads) -> bool:
    """Whether it rises and falls again, as a gable does, so that no one end takes all."""
    if len(run.pieces) == 1 or run.states("Support", "cantilever"):
        return False
    sines = list(map(_sine, loads.pieces))
    return min(sines) < 0 < max(sines) or (_has_level_ends(run) and any(sines))


def with_uneven_feet(run: Run, loads: RunLoads, shared: Array, to_lower: Array) -> Array:
    """The worse of the two tensions, unless its ends are level: the higher one may slide."""
    if _has_level_ends(run):
        return shared
    worse: Array = (np.maximum if loads.pulled else np.minimum)(shared, to_lower)
    return worse


def to_one_end(z: Array, line: Array, point: Array, at_start: bool) -> Array:
    """By load, the tension just past each node where one end takes all that is along the run."""
    passed = _passed(point[:, :, 2], line[:, :, 2] * np.diff(z))
    tension: Array = passed[:, -1:] * at_start - passed
    return tension


def down_each_slope(loads: RunLoads, z: Array, owner: Indices, spread: Spread) -> Array:
    """The same where each slope is held at its own lower end, or a tie's at its upper one."""
    owner, tensions = np.append(owner, owner[-1]), []
    for rows, rises in _slopes(loads.pieces):
        line, point = spread([one.vectors * (row in rows) for row, one in enumerate(loads.pieces)])
        tensions.append(to_one_end(z, line, point, rises != loads.pulled) * np.isin(owner, rows))
    total: Array = np.sum(tensions, axis=0)
    return total


def on_two_seats(loads: RunLoads, z: Array, owner: Indices, spread: Spread) -> Array:
    """The same in a simple span with vertical reactions: -V·sin θ, of the vertical shear V."""
    line, point = (each[:, :, 0] for each in spread([_weights(one) for one in loads.pieces]))
    sines = np.array([_sine(one) for one in loads.pieces])[owner]
    x = np.append(0.0, (np.diff(z) * np.sqrt(1 - sines.clip(-1, 1) ** 2)).cumsum())
    stretch, share = line * np.diff(z), 1 - x / max(x[-1], tol.TOUCH)
    reaction = point @ share + stretch @ (share[:-1] + share[1:]) / 2
    tension: Array = (_passed(point, stretch) - reaction[:, None]) * np.append(sines, sines[-1])
    return tension


def ridge_thrust(
    loads: RunLoads, ridge: int, node: int, owner: Indices, response: Response, spread: Spread
) -> Array:
    """By load and node, the compression of two slopes that prop each other at a pinned `node`.

    The piece `ridge` ends there. Where their end shears are V1 and V2 and the run turns by φ, the
    joint is in balance under N1 = (V1·cos φ + V2)/sin φ and N2 = (V2·cos φ + V1)/sin φ.
    """
    before, after = loads.pieces[ridge : ridge + 2]
    on_after = spread([one.vectors * (one is after) for one in loads.pieces])[1][:, node, :2]
    past = response.V[:, node] + on_after
    V1, V2 = (response.reactions[:, node] - past) @ _downwards(before), past @ _downwards(after)
    cos = dot(before.piece.along, after.piece.along)
    owner, N = np.append(owner, owner[-1]), np.zeros(response.V.shape[:2])
    for rows, _rises in _slopes(loads.pieces):
        for row, own, other in ((ridge, V1, V2), (ridge + 1, V2, V1)):
            if row in rows:
                N += np.outer((own * cos + other) / sqrt(1 - cos**2), np.isin(owner, rows))
    return N


def _passed(at_nodes: Array, between: Array) -> Array:
    """By load, the sum of the forces from the start to just past each node."""
    passed = at_nodes.cumsum(axis=1)
    passed[:, 1:] += between.cumsum(axis=1)
    return passed


def _downwards(one: LoadedPiece) -> Array:
    """The direction of its weight across it, in the run's axes."""
    across: Array = np.array([one.attitude.x, one.attitude.y]) @ one.axes
    return across / float(np.hypot(*across))


def _has_level_ends(run: Run) -> bool:
    return abs(run.pieces[-1].point(run.length)[2] - run.pieces[0].point(0.0)[2]) < tol.TOUCH


def _sine(one: LoadedPiece) -> float:
    """Of its slope, which is positive if it rises along the run."""
    return one.attitude.z * one.piece.sense


def _slopes(pieces: Sequence[LoadedPiece]) -> Iterator[tuple[range, bool]]:
    """The pieces from each ridge or valley to the next, and whether they rise."""
    first, last = 0, 0.0
    for row, sine in enumerate(map(_sine, pieces)):
        if sine * last < 0:
            yield range(first, row), last > 0
            first = row
        last = sine or last
    yield range(first, len(pieces)), last > 0


def _weights(one: LoadedPiece) -> Array:
    """Its `vectors`, with the downward load in every place. Wind is not such a load."""
    sizes = np.array(one.loads.sizes) * [[case.action != "wind"] for case in one.loads.cases]
    sizes[:, 0] /= one.piece.line.member.length or one.piece.line.length
    weights: Array = sizes[:, :, None].repeat(3, axis=2)
    return weights
