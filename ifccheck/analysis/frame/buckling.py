"""Tells from a buckling mode which members it concerns."""

import numpy as np

from ifccheck.analysis.frame.connectivity import Structure
from ifccheck.analysis.frame.system import System
from ifccheck.analysis.frame.vectors import Array, Mask

# Shares of the greatest: of an element's energy, and of a joint's movement.
_TAKES_PART, _MOVES = 0.05, 0.3


def buckled_elements(
    structure: Structure, system: System, tangent: Array, mode: Array, *, whole: bool
) -> Mask:
    """The runs that drive a mode or resist it; the `whole` structure if its columns sway.

    `tangent` holds the stiffnesses under the axial forces.
    """
    elements = system.elements
    strain = (system.B @ mode) ** 2
    resisting, driving = (
        system.by_mode((k * strain)[:, None]).sum(axis=0)[:, 0]
        for k in (system.k, system.k - tangent)
    )
    pushing, holding = (
        {structure.runs.of[part] for part in elements.part[energy > _TAKES_PART * energy.max()]}
        for energy in (driving, resisting)
    )
    moved = np.linalg.norm(system.movements(mode[:, None])[:, :, 0], axis=1)
    columns = [run for run in pushing if run.column]
    ends = [end.joint.index for run in columns for end in run.ends]
    if whole or len(columns) > 2 or moved[ends].max(initial=0.0) > _MOVES * moved.max():
        return np.isin(elements.piece, elements.piece[np.argmax(driving + resisting)])
    return np.isin(elements.part, [part.index for run in pushing | holding for part in run.parts])
