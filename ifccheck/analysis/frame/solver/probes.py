"""Questions about a model that its own load cases do not answer."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import diags_array, vstack

from ifccheck.analysis.frame.arrays import Array, Indices
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.factored import Factored
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.solver.springs import spring_matrix, support_spring
from ifccheck.analysis.frame.solver.stiffness import CHORD, force_sizes
from ifccheck.model.analysis_model import Support


def free_motions(solver: Solver) -> Array:
    """Some random movements that strain nothing, by node, axis and sample; 0 where none can."""
    return solver.system.factored.free_motions(solver.system.nodes, 4)


def pinned_motions(
    solver: Solver, holds: Sequence[Support], stubs: Indices, idle: Indices, slack: Indices
) -> Array:
    """As `free_motions`, with every end pinned and no diaphragm or stabiliser, but further `holds`.

    The two nodes of each of the bars `stubs` move as one. The `idle` nodes need no holding
    themselves, so that the many of a detailed floor do not make it seem soft. The `slack` bars
    hold nothing.
    """
    system = solver.system
    count, size = len(system.bars), 3 * system.nodes
    springs = [support_spring(support) for support in (*solver.model.supports, *holds)]
    sideways = np.concatenate([(CHORD + plane) * count + stubs for plane in range(2)])
    rows = system.B[np.append(np.arange(count), sideways)][:, :size]
    B = vstack((rows, spring_matrix(springs, size))).tocsr()
    k = np.concatenate((system.k[:count], *[system.k[stubs]] * 2, [s.k for s in springs]))
    k[slack] = 0.0
    soft = np.full((system.nodes, 3), tol.SOFT)
    soft[idle] *= tol.IDLE
    factored = Factored(B.T @ diags_array(k) @ B, soft.ravel(), pinned=True)
    return factored.free_motions(system.nodes, 6)


def slack_motions(solver: Solver, rods: Indices) -> Array:
    """How far each node moves as the bars `rods` go slack, beside the node that moves most."""
    system, k = solver.system, solver.system.k.copy()
    k[rods] *= system.token[rods]
    factored = Factored(system.BT @ diags_array(k) @ system.B, system.factored.shift)
    moved = system.movements(factored.solve(system.B[rods].T @ k[rods, None]))[:, :, 0]
    sizes: Array = np.linalg.norm(moved, axis=1)
    return sizes / max(float(sizes.max()), np.finfo(float).tiny)


def node_stiffness(solver: Solver) -> Array:
    """How stiffly its bars hold each node, summed over the axes, in N/mm."""
    return solver.system.movements(solver.system.scale[:, None])[:, 0, 0]


def node_response(solver: Solver) -> tuple[Array, Array]:
    """The loads shared between the nodes, and the movements from them, by node, axis and case."""
    system, loads = solver.system, solver.loads.at_nodes
    return system.movements(loads), system.movements(system.factored.solve(loads))


def influence(solver: Solver, places: Sequence[Sequence[int]]) -> Array:
    """The greatest force in each member, by place, from a unit weight on each of a place's nodes.

    A moment counts as the force across the member that would cause it.
    """
    system, bars = solver.system, solver.bars
    weights = np.zeros((system.size, len(places)))
    for column, nodes in enumerate(places):
        weights[[3 * node + 2 for node in nodes], column] = -1.0
    strain = system.B @ system.factored.solve(weights)
    N, Mx, My, _T = force_sizes(np.abs(system.by_mode(system.k[:, None] * strain)))
    lengths = np.add.reduceat(bars.length, bars.first[:-1])[bars.member, None]
    forces = np.maximum(N, 4 * np.maximum(Mx, My) / lengths)
    greatest: Array = np.maximum.reduceat(forces, bars.first[:-1])
    return greatest
