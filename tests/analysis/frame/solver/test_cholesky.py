"""The factors in dense fronts, against numpy's dense solution."""

import numpy as np
import pytest
from scipy.sparse import block_diag, csr_array, diags_array, eye_array, kron

from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.cholesky import Cholesky, fronts_of
from ifccheck.analysis.frame.solver.factored import Factored

COUPLING = np.array([[3.0, 1.0, -0.5], [1.0, 2.0, 0.3], [-0.5, 0.3, 1.0]])


def lattice(count):
    """The links of a square of springs that is held all round."""
    line = diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(count, count))
    return kron(line, eye_array(count)) + kron(eye_array(count), line)


def structures():
    """Three that are separate, one of them a single node, with their nodes shuffled."""
    links = csr_array(block_diag([lattice(12), lattice(4), lattice(1)]))
    order = np.random.default_rng(1).permutation(links.shape[0])
    links = links[order][:, order]
    return csr_array(kron(links, COUPLING)), links


@pytest.mark.parametrize("zeros", [0, 50, 10**6])
@pytest.mark.parametrize("columns", [(), (1,), (5,)])
def test_fronts_of_any_size_give_the_dense_solution(monkeypatch, zeros, columns):
    monkeypatch.setattr(tol, "FRONT_ZEROS", zeros)
    matrix, links = structures()
    loads = np.random.default_rng(2).standard_normal((matrix.shape[0], *columns))
    expected = np.linalg.solve(matrix.toarray(), loads)
    assert Cholesky(matrix, fronts_of(links)).solve(loads) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("large", [False, True])
@pytest.mark.parametrize("shift", [0.1, -0.3], ids=["stable", "buckled"])
def test_a_frame_is_solved_for_many_loadings_even_if_it_buckles(monkeypatch, large, shift):
    if large:
        monkeypatch.setattr(tol, "FEW_FREEDOMS", 0)
        monkeypatch.setattr(tol, "FEW_OPERATIONS", 0)
    matrix, _links = structures()
    size = matrix.shape[0]
    loads = np.random.default_rng(3).standard_normal((size, tol.SOLVED_TOGETHER + 3))
    dense = matrix.toarray() + shift * np.eye(size)
    assert (np.linalg.eigvalsh(dense)[0] > 0) == (shift > 0)
    found = Factored(matrix, np.full(size, shift)).solve(loads)
    np.testing.assert_allclose(found, np.linalg.solve(dense, loads), atol=1e-6)
