"""Whether a joint is held in a direction by something stiff.

The frame is tried with every joint pinned: what can then move is held by bending alone, as are
two beams that brace each other, and is no bracing point.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import diags_array, vstack

from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.restraints.levels import Levels
from ifccheck.analysis.frame.restraints.supports import Spring, translation
from ifccheck.analysis.frame.solver.stiffness import CHORD, Factored, System, spring_matrix
from ifccheck.analysis.frame.topology.joints import Joint
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.frame.vectors import HAIR, UP, Indices, Plan, coplanar
from ifccheck.model.body import Vector

# Movements against less than a few times this stiffness (N/mm a joint) count as free.
_SOFT = 5.0
_GROUND = 1e8
_ONE_NODE = 400.0 + HAIR  # mm
_STILL, _ASKEW = 2e-3, 0.03
_BOTH: tuple[Plan, ...] = ((1.0, 0.0), (0.0, 1.0))


class BracePoints:
    """The free movements of the pinned frame, with each joint of `holds` held in a direction."""

    def __init__(
        self,
        system: System,
        springs: Sequence[Spring],
        holds: Sequence[tuple[Joint, Sequence[float]]],
    ) -> None:
        count, size = len(system.bars), 3 * system.joints
        springs = [*springs, *(Spring(translation(*hold), _GROUND) for hold in holds)]
        short = _short_bars(system.bars)
        sideways = np.concatenate([(CHORD + plane) * count + short for plane in range(2)])
        rows = system.B[np.append(np.arange(count), sideways)][:, :size]
        B = vstack((rows, spring_matrix(springs, size))).tocsr()
        k = np.concatenate((system.k[:count], *[system.k[short]] * 2, [s.k for s in springs]))
        motions = Factored(B.T @ diags_array(k) @ B, np.full(size, _SOFT)).free_motions(
            system.joints, 6
        )
        self._spread = (motions @ motions.transpose(0, 2, 1) / 6).reshape(-1, 9).tolist()

    def holds(self, joint: Joint, direction: Vector, framed: bool) -> bool:
        """A member that is `framed` in along the direction may be a little askew to it."""
        x, y, z = direction
        xx, xy, xz, _yx, yy, yz, _zx, _zy, zz = self._spread[joint.index]
        along = x * x * xx + y * y * yy + z * z * zz + 2 * (x * y * xy + x * z * xz + y * z * yz)
        return bool(along < _STILL**2 or (framed and along < _ASKEW**2 * (xx + yy + zz)))


def _short_bars(bars: Bars) -> Indices:
    """Stretches so short beside their neighbours that their two joints act as one."""
    length = np.pad(bars.length, 1)
    same = np.diff(np.pad(bars.part, 1, constant_values=-1)) == 0
    beside = np.maximum(length[:-2] * same[:-1], length[2:] * same[1:])
    return np.flatnonzero(bars.length < np.minimum(_ONE_NODE, beside / 4))


def brace_points(
    structure: Structure,
    system: System,
    supports: Sequence[Spring],
    levels: Levels,
    decks: Sequence[Deck],
    held: bool,
) -> tuple[BracePoints, BracePoints]:
    """What braces columns, and what braces the rest.

    A floor's sway is left to the second-order analysis, so floors with a stiffness of their own
    count as held. For beams, so do all floors' columns: bracing is relative to them.
    """
    holds: list[tuple[Joint, Sequence[float]]] = [
        (joint, UP)
        for joint in structure.joints
        if any(s.part.role == "beam" for s in joint.stations)
    ]
    holds += _moment_frames(structure)
    decked = [joint for slab in levels.diaphragms for joint in slab.joints]
    if held:
        framed = (part for deck in decks if deck.covered for part in deck.parts)
        decked += [s.joint for part in framed for s in part.stations if not s.joint.columns]
    holds += [(joint, plan) for joint in dict.fromkeys(decked) for plan in _BOTH]
    floors = sorted(levels.floors | levels.ledges, key=lambda joint: joint.index)
    relative = [(joint, plan) for joint in floors for plan in _BOTH]
    return BracePoints(system, supports, holds), BracePoints(system, supports, [*holds, *relative])


def _moment_frames(structure: Structure) -> Iterator[tuple[Joint, Plan]]:
    """Column joints that a rigid joint, a knee brace or a truss stiffens, and which way."""
    chains = structure.chains
    for column, beam in structure.moment_joints():
        if plan := beam.part.prism.plan:
            yield column.joint, plan
    for chain in (chain for chain in chains.all if chain.column):
        met = [(joint, station) for joint in chain.joints for station in joint.stations]
        knees = {
            chains.of[other.part.index]
            for _joint, brace in met
            if brace.part.role in ("brace", "web")
            for end in brace.part.ends
            for other in end.others
            if other.part.role in ("beam", "chord")
            and not end.joint.columns
            and brace.part.prism.slope > 0.17
            and coplanar(brace.part.prism.plan, other.part.prism.plan)
            and not any(s.part is other.part for s in brace.others)
        }
        trusses = Counter(truss for _joint, truss in {(j, s.part.truss) for j, s in met})
        for joint, station in met:
            part = station.part
            deep = part.role == "chord" and trusses[part.truss] > 1
            if part.prism.plan and (deep or chains.of[part.index] in knees):
                yield joint, part.prism.plan
