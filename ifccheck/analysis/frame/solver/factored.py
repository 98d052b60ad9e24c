"""A stiffness matrix that is factored once, for any number of loadings."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import spilu, splu

from ifccheck.analysis.frame.arrays import Array, Indices
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.cholesky import Cholesky, freedoms_of, fronts_of, operations
from ifccheck.base.progress import interruption

_SYMMETRIC = {"diag_pivot_thresh": 0.0, "options": {"SymmetricMode": True}}


class Factored:
    """A symmetric matrix plus a diagonal `shift`. Its freedoms come in threes.

    In a `pinned` frame a node's three hardly act on each other, so dense fronts do not pay.
    """

    def __init__(self, matrix: csr_array, shift: Array, *, pinned: bool = False) -> None:
        self.shift = shift
        graph = _graph(matrix)
        triples = _by_least_degree(graph)
        self._order = order = freedoms_of(triples)
        shifted = (matrix + diags_array(shift)).tocsr()[order][:, order]
        large = not pinned and len(order) > tol.FEW_FREEDOMS
        in_fronts = _in_fronts(shifted, graph[triples][:, triples]) if large else None
        self._solve = in_fronts or _by_columns(shifted)

    def solve(self, loads: Array) -> Array:
        interruption.get()()
        solution = np.empty(loads.shape)
        solution[self._order] = self._solve(loads[self._order])
        return solution

    def free_motions(self, nodes: int, count: int) -> Array:
        """Random movements of the nodes, less all that is stiffer than the shift.

        The result has a row for each node, a row in it for each axis, and `count` columns.
        """
        motions = np.zeros((len(self.shift), count))
        motions[: 3 * nodes] = np.random.default_rng(8800).standard_normal((3 * nodes, count))
        for _ in range(4):
            motions = self.solve(self.shift[:, None] * motions)
        return motions[: 3 * nodes].reshape(nodes, 3, count)


def _graph(matrix: csr_array) -> csr_array:
    """The links between triples of freedoms. To order those fills less than to order each."""
    links, count = matrix.tocoo(), matrix.shape[0] // 3
    graph = csr_array((np.ones(links.nnz), (links.row // 3, links.col // 3)), (count, count))
    return graph + diags_array(graph.sum(axis=1) + 1.0)


def _by_least_degree(graph: csr_array) -> Indices:
    """SuperLU gives its order only along with factors, so it is told to drop all it can of them."""
    factors = spilu(graph.tocsc(), 1.0, 1.0, permc_spec="MMD_AT_PLUS_A", **_SYMMETRIC)
    return np.argsort(factors.perm_c)


def _in_fronts(matrix: csr_array, graph: csr_array) -> Callable[[Array], Array] | None:
    """None if the factors are too sparse for that to pay, or are those of a frame that buckles."""
    fronts = fronts_of(graph)
    if operations(fronts) > tol.FEW_OPERATIONS:
        with suppress(np.linalg.LinAlgError):
            return Cholesky(matrix, fronts).solve
    return None


def _by_columns(matrix: csr_array) -> Callable[[Array], Array]:
    """What solves for some loads, and may write over them."""
    factors = splu(matrix.tocsc(), permc_spec="NATURAL", **_SYMMETRIC)

    def solve(loads: Array) -> Array:
        columns, step = loads.reshape(len(loads), -1), tol.SOLVED_TOGETHER
        for start in range(0, columns.shape[1], step):
            some = columns[:, start : start + step]
            some[:] = factors.solve(np.asfortranarray(some))
        return columns.reshape(loads.shape)

    return solve
