"""Tells from a buckling mode which bars it concerns."""

from collections.abc import Sequence

import numpy as np

from ifccheck.analysis.frame.arrays import Array, Indices, Mask
from ifccheck.analysis.frame.solver import tolerances as tol
from ifccheck.analysis.frame.solver.stiffness import System
from ifccheck.model.analysis_model import Chain


def purified(system: System, tangent: Array, direction: Array) -> Array:
    """The buckling mode within a direction in which the energy falls.

    The direction still holds some of the loads' own deflection, all over the frame. It stands as
    it is where only slack rods let the frame go.
    """
    basis: list[Array] = []
    vector = direction
    for _ in range(tol.KRYLOV):
        size = _energy(system, vector, vector)
        for known in basis * 2:
            vector = vector - _energy(system, vector, known) * known
        left = _energy(system, vector, vector)
        if not left > 1e-12 * size:
            break
        basis.append(vector / np.sqrt(left))
        vector = system.factored.solve(system.BT @ ((system.k - tangent) * (system.B @ basis[-1])))
    vectors = np.array(basis).reshape(-1, len(direction)).T
    strains = system.B @ vectors
    values, modes = np.linalg.eigh(strains.T @ (tangent[:, None] * strains))
    mode: Array = vectors @ modes[:, 0] if len(values) and values[0] < 0 else direction
    return mode


def _energy(system: System, one: Array, other: Array) -> float:
    return float((system.k * (system.B @ one)) @ (system.B @ other))


def buckled_bars(
    system: System,
    chains: Sequence[Chain],
    piece: Indices,
    tangent: Array,
    mode: Array,
    *,
    whole: bool,
) -> Mask:
    """The chains that drive a mode or resist it; the `whole` structure if it sways.

    `piece` numbers each node's structure. `tangent` holds the stiffnesses under the axial forces.
    """
    strain = (system.B @ mode) ** 2
    resisting, driving = (
        system.by_mode((k * strain)[:, None]).sum(axis=0)[:, 0]
        for k in (system.k, system.k - tangent)
    )
    # A member that is in no chain buckles by itself.
    chain_of = len(chains) + system.bars.member
    for number, chain in enumerate(chains):
        chain_of[list(chain.bars)] = number
    pushing, holding = (chain_of[e > tol.TAKES_PART * e.max()] for e in (driving, resisting))
    moved = np.linalg.norm(system.movements(mode[:, None])[:, :, 0], axis=1)
    swaying = [chains[n] for n in np.unique(pushing) if n < len(chains) and chains[n].sway]
    ends = [node for chain in swaying for node in chain.ends]
    if whole or len(swaying) > 2 or moved[ends].max(initial=0.0) > tol.MOVES * moved.max():
        own = piece[system.bars.nodes[:, 0]]
        return np.isin(own, own[np.argmax(driving + resisting)])
    return np.isin(chain_of, np.append(pushing, holding))
