"""Supports and diaphragms as springs, each on a sum of freedoms.

Node n moves by the freedoms 3n to 3n + 2. The sets of rotations follow the nodes, and then each
diaphragm has three: along X, along Y, and its turn in plan.
"""

from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np
from msgspec import Struct
from scipy.sparse import csr_array

from ifccheck.analysis.frame.arrays import indices, mean
from ifccheck.analysis.frame.bars import Bars
from ifccheck.model.analysis_model import AnalysisModel, Support

Kind = Literal["support", "inner", "stopgap"]
Terms = list[tuple[int, float]]


class Spring(Struct, frozen=True, gc=False):
    """It resists the sum of `terms`, each a freedom times a factor.

    The force in a "support" is a reaction, and that in a "stopgap" is load that reaches none.
    """

    terms: Terms
    k: float
    kind: Kind


def springs_of(model: AnalysisModel, bars: Bars) -> Iterator[Spring]:
    yield from map(support_spring, model.supports)
    nodes = len(model.nodes)
    for own, diaphragm in enumerate(model.diaphragms, nodes + len(bars.rotation_of)):
        cx, cy, _cz = diaphragm.centre
        for tie in diaphragm.ties:
            x, y, _z = mean([model.nodes[node].position for node in tie.nodes])
            ex, ey, _ez = tie.direction
            # Its turn is measured by the movement that it causes 10 m away.
            arm = ((x - cx) * ey - (y - cy) * ex) / 1e4
            follows = [(3 * own, -ex), (3 * own + 1, -ey), (3 * own + 2, -arm)]
            yield Spring(support_spring(tie).terms + follows, tie.stiffness, "inner")
    for held in model.rotation_supports:
        terms = _terms(nodes + bars.rotation_of[held.node, held.release], held.axis, 1.0)
        if held.against is not None:
            terms += _terms(nodes + bars.rotation_of[held.node, held.against], held.axis, -1.0)
        yield Spring(terms, held.stiffness, "inner")
    yield from map(support_spring, model.stabilisers)


def support_spring(support: Support) -> Spring:
    share = 1 / len(support.nodes)
    terms = [term for node in support.nodes for term in _terms(node, support.direction, share)]
    return Spring(terms, support.stiffness, "stopgap" if support.stopgap else "support")


def spring_matrix(springs: Sequence[Spring], size: int) -> csr_array:
    rows = np.repeat(np.arange(len(springs)), indices(len(spring.terms) for spring in springs))
    columns = indices(term[0] for spring in springs for term in spring.terms)
    values = np.array([term[1] for spring in springs for term in spring.terms])
    return csr_array((values, (rows, columns)), shape=(len(springs), size))


def _terms(triple: int, direction: Sequence[float], share: float) -> Terms:
    return [(3 * triple + axis, share * value) for axis, value in enumerate(direction) if value]
