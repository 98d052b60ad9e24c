"""What load cases add to a frame that is loaded already, as a linear response."""

import numpy as np
from scipy.sparse import csr_array, diags_array

from ifccheck.analysis.frame.arrays import Array, Mask
from ifccheck.analysis.frame.solver.factored import Factored
from ifccheck.analysis.frame.solver.first_order import Solver, States
from ifccheck.analysis.frame.solver.stiffness import CHORD


def influence_of(solver: Solver, count: int, k: Array, growth: Array, taut: Mask) -> States:
    """The last `count` cases, each alone, at the stiffnesses `k`.

    Rods that are not `taut` already are crossed bracing, of which one takes all: each has half of
    its stiffness in the frame, and the whole of it for its own force. A slack sag rod has no
    such partner, and holds nothing.
    """
    system, rods = solver.system, solver.bars.tension_only
    halved = k[:, 0].copy()
    slack = rods[~taut[rods]]
    halved[slack] *= np.where(system.bars.props[slack], system.token[slack], 0.5)
    factored = system.factored
    if not np.array_equal(halved, system.k):
        factored = Factored(system.BT @ diags_array(halved) @ system.B, factored.shift)
    # A case loads few of the bars.
    at_ends = solver.loads.at_ends[:, -count:]
    rows, cases = np.divmod(np.flatnonzero(at_ends != 0), count)
    moments = growth[rows, 0] * at_ends[rows, cases]
    fixed = system.BT @ csr_array((moments, (rows, cases)), at_ends.shape)
    U = factored.solve(solver.loads.at_nodes[:, -count:] + fixed.toarray())
    forces = system.B[: CHORD * len(solver.bars)] @ U
    forces *= k[: len(forces)]
    forces[rows, cases] -= moments
    factors = np.eye(len(solver.model.load_cases))[-count:]
    return States(factors, system.movements(U).copy(), forces.reshape(CHORD, -1, count))
