"""Cholesky's factors of a large sparse matrix, by the multifrontal method.

Freedoms that are eliminated together make a dense *front*, so that BLAS does nearly all the work.
The freedoms come in threes, and the fronts are planned on the graph of those triples.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from msgspec import Struct
from scipy.linalg.blas import dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf
from scipy.sparse import csr_array, triu

from ifccheck.analysis.frame.arrays import Array, Indices, indices
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.base.progress import interruption


class Front(Struct, eq=False):
    """Its `own` triples are tied to a `border` of later ones, and take what its `children` leave.

    It stores so many `zeros`, as blocks of three by three, for the sake of being dense.
    """

    own: list[int]
    border: set[int]
    children: list["Front"]
    zeros: int = 0


class _Columns(Struct, frozen=True, eq=False):
    """A front's columns of L: a `triangle` in its `own` rows, and `below` it the `border`'s."""

    own: slice
    border: Indices
    triangle: Array
    below: Array


class Cholesky:
    """The factors of a matrix. It raises `LinAlgError` unless that is positive definite."""

    def __init__(self, matrix: csr_array, fronts: list[Front]) -> None:
        triples = indices(triple for front in fronts for triple in front.own)
        self._order = order = freedoms_of(triples)
        upper = csr_array(triu(matrix[order][:, order]))
        self._columns = list(_eliminated(upper, fronts, np.argsort(triples)))

    def solve(self, loads: Array) -> Array:
        # The rows of a front, transposed, are in the order that BLAS wants.
        x = np.ascontiguousarray(loads[self._order].reshape(len(loads), -1))
        for one in self._columns:
            x[one.own] = y = dtrsm(1.0, one.triangle, x[one.own].T, side=1, lower=1, trans_a=1).T
            x[one.border] -= one.below @ y
        for one in reversed(self._columns):
            y = x[one.own] - one.below.T @ x[one.border]
            x[one.own] = dtrsm(1.0, one.triangle, y.T, side=1, lower=1, overwrite_b=1).T
        solution = np.empty(x.shape)
        solution[self._order] = x
        return solution.reshape(loads.shape)


def fronts_of(graph: csr_array) -> list[Front]:
    """The fronts that eliminate the triples of a `graph` in their order, children first."""
    fronts, waiting = [], _roots(graph)
    while waiting:
        fronts.append(front := waiting.pop())
        waiting += front.children
    return fronts[::-1]


def operations(fronts: list[Front]) -> int:
    """About how many multiplications and additions the factors take."""
    return sum(27 * len(one.own) * (len(one.own) // 2 + len(one.border)) ** 2 for one in fronts)


def freedoms_of(triples: Indices) -> Indices:
    freedoms: Indices = (3 * triples[:, None] + np.arange(3)).ravel()
    return freedoms


def _roots(graph: csr_array) -> list[Front]:
    """The last front of each separate structure. A front waits for the first of its border."""
    later = csr_array(triu(graph, 1))
    linked = later.indices.tolist()
    waiting: dict[int | None, list[Front]] = {}
    for triple, (start, end) in enumerate(pairwise(later.indptr.tolist())):
        children = sorted(waiting.pop(triple, ()), key=lambda child: -len(child.border))
        border = set(linked[start:end]).union(*(child.border for child in children)) - {triple}
        front = Front([triple], border, [])
        for child in children:
            _adopt(front, child)
        waiting.setdefault(min(border, default=None), []).append(front)
    return waiting[None]


def _adopt(front: Front, child: Front) -> None:
    """A child becomes part of the front, if that stores few zeros."""
    size = len(front.own) + len(front.border)
    zeros = front.zeros + child.zeros + len(child.own) * (size - len(child.border))
    if zeros <= tol.FRONT_ZEROS + tol.FRONT_WASTE * len(child.own) * size:
        front.own, front.zeros = child.own + front.own, zeros
        front.children += child.children
    else:
        front.children.append(child)


def _eliminated(upper: csr_array, fronts: list[Front], place: Indices) -> Iterator[_Columns]:
    """`upper` is the matrix's upper triangle, in which each triple has its `place`."""
    left: list[tuple[Indices, Array]] = []
    rows = np.repeat(np.arange(len(place) * 3), np.diff(upper.indptr))
    within = np.zeros(len(place) * 3, dtype=np.intp)
    first = 0
    for front in fronts:
        interruption.get()()
        count = 3 * len(front.own)
        own, border = slice(first, first + count), freedoms_of(np.sort(place[list(front.border)]))
        size = count + len(border)
        within[own], within[border] = np.arange(count), np.arange(count, size)
        dense = np.zeros((size, size))
        entries = slice(upper.indptr[own.start], upper.indptr[own.stop])
        dense[rows[entries] - first, within[upper.indices[entries]]] = upper.data[entries]
        for freedoms, stiffness in (left.pop() for _child in front.children):
            _add(dense, within[freedoms], stiffness)
        triangle, failed = dpotrf(dense[:count, :count].T, lower=1)
        if failed:
            raise np.linalg.LinAlgError
        below = np.zeros((0, count))
        if len(border):
            below = dtrsm(1.0, triangle, dense[:count, count:].T, side=1, lower=1, trans_a=1)
            left.append((border, dsyrk(-1.0, below, 1.0, dense[count:, count:].T, lower=1).T))
        yield _Columns(own, border, triangle, below)
        first += count


def _add(dense: Array, at: Indices, stiffness: Array) -> None:
    """Add to the rows and columns `at`, which rise. Only the upper triangles count."""
    for start in range(0, len(at), tol.FRONT_STRIP):
        strip = slice(start, start + tol.FRONT_STRIP)
        places = at[strip, None] * len(dense) + at[start:]
        np.add.at(dense.reshape(-1), places.ravel(), stiffness[strip, start:].ravel())
