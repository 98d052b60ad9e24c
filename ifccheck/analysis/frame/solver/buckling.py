"""Tells from a buckling mode which members it concerns."""

import numpy as np

from ifccheck.analysis.frame.solver.stiffness import System
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.frame.vectors import Array, Mask

# Shares of the greatest: of an element's energy, and of a joint's movement.
_TAKES_PART, _MOVES = 0.05, 0.3
_KRYLOV = 10


def purified(system: System, tangent: Array, direction: Array) -> Array:
    """The buckling mode within a direction in which the energy falls.

    The direction still holds some of the loads' own deflection, all over the frame. It stands as
    it is where only slack rods let the frame go.
    """
    basis: list[Array] = []
    vector = direction
    for _ in range(_KRYLOV):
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
    structure: Structure, system: System, tangent: Array, mode: Array, *, whole: bool
) -> Mask:
    """The runs that drive a mode or resist it; the `whole` structure if its columns sway.

    `tangent` holds the stiffnesses under the axial forces.
    """
    bars = system.bars
    strain = (system.B @ mode) ** 2
    resisting, driving = (
        system.by_mode((k * strain)[:, None]).sum(axis=0)[:, 0]
        for k in (system.k, system.k - tangent)
    )
    pushing, holding = (
        {structure.chains.of[part] for part in bars.part[energy > _TAKES_PART * energy.max()]}
        for energy in (driving, resisting)
    )
    moved = np.linalg.norm(system.movements(mode[:, None])[:, :, 0], axis=1)
    columns = [chain for chain in pushing if chain.column]
    ends = [end.joint.index for chain in columns for end in chain.ends]
    if whole or len(columns) > 2 or moved[ends].max(initial=0.0) > _MOVES * moved.max():
        return np.isin(bars.piece, bars.piece[np.argmax(driving + resisting)])
    return np.isin(bars.part, [part.index for chain in pushing | holding for part in chain.parts])
