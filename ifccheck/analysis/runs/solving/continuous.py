"""The elastic line of a beam of several sections on any supports, in both planes at once.

Loads and deflections are vectors in the plane of the section. A load gives a deflection and a
sagging moment of its own sense, and V = dM/dz. The beam is integrated from its start, with the
reactions as unknowns, which is exact and does not mind a very short piece.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.diagrams import Array

Direction = tuple[float, float]
BOTH: tuple[Direction, ...] = ((1.0, 0.0), (0.0, 1.0))

_SINGULAR = 1e13


class Restraint(Struct, frozen=True):
    """At a node, in one direction. A prop sinks by `gives` mm/N."""

    node: int
    direction: Direction
    gives: float = 0.0


class Beam(Struct, frozen=True, eq=False):
    """Nodes at `z` (mm); between each two, a 2 × 2 `compliance`, the inverse of E·I.

    `props` stop movement and `clamps` rotation; `hinges` carry no moment.
    """

    z: Array
    compliance: Array
    props: Sequence[Restraint]
    clamps: Sequence[Restraint] = ()
    hinges: Sequence[Restraint] = ()


class Response(Struct, frozen=True, eq=False):
    """By load, node and direction. `V` and `M` are just past the node."""

    V: Array
    M: Array
    w: Array
    reactions: Array


def respond(beam: Beam, line: Array, point: Array) -> Response | None:
    """The response to each load; None if the beam is a mechanism.

    `line` (N/mm) is by load, stretch and direction, and `point` (N) by load, node and direction.
    """
    # In these units the length and the greatest compliance are 1, which keeps the equations sound.
    L, soft = float(beam.z[-1]), float(beam.compliance.max())
    start = [Restraint(0, direction) for direction in BOTH]
    unknowns = (beam.props, beam.clamps, [*beam.hinges, *start], start)
    loads, count = len(line), sum(map(len, unknowns))
    # Steps in shear, moment, slope and deflection: a row for each load, then for each unknown.
    steps = np.zeros((4, loads + count, len(beam.z), 2))
    steps[0, :loads] = -point
    listed = [(kind, one) for kind, group in enumerate(unknowns) for one in group]
    for row, (kind, one) in enumerate(listed, loads):
        steps[kind, row, one.node] = one.direction
    q = np.concatenate((line * L, np.zeros((count, *line.shape[1:]))))
    V, M, slope, w = _integrated(np.diff(beam.z)[:, None] / L, beam.compliance / soft, q, steps)

    conditions = np.array(
        [
            *(w[:, one.node] @ one.direction for one in beam.props),
            *(slope[:, one.node] @ one.direction for one in beam.clamps),
            *(M[:, one.node] @ one.direction for one in beam.hinges),
            *V[:, -1].T,
            *M[:, -1].T,
        ]
    )
    for row, prop in enumerate(beam.props):
        conditions[row, loads + row] -= prop.gives / (soft * L**3)
    if np.linalg.cond(conditions[:, loads:]) > _SINGULAR:
        return None
    shares = np.linalg.solve(conditions[:, loads:], -conditions[:, :loads]).T
    V, M, w = (one[:loads] + np.tensordot(shares, one[loads:], 1) for one in (V, M, w))
    return Response(V, M * L, w * soft * L**3, np.tensordot(shares, steps[0, loads:], 1))


def _integrated(h: Array, compliance: Array, q: Array, steps: Array) -> tuple[Array, ...]:
    """Shear, moment, slope and deflection just past each node."""

    def summed(at_nodes: Array, between: Array) -> Array:
        total = at_nodes.copy()
        total[:, 1:] += between
        return total.cumsum(axis=1)

    def bent(moments: Array) -> Array:
        return compliance[:, :, 0] * moments[:, :, :1] + compliance[:, :, 1] * moments[:, :, 1:]

    V = summed(steps[0], -q * h)
    v = V[:, :-1]
    M = summed(steps[1], v * h - q * h**2 / 2)
    m = M[:, :-1]
    slope = summed(steps[2], -bent(m * h + v * h**2 / 2 - q * h**3 / 6))
    w = summed(steps[3], slope[:, :-1] * h - bent(m * h**2 / 2 + v * h**3 / 6 - q * h**4 / 24))
    return V, M, slope, w
