"""Which joints hold a beam up, as the flow of gravity load shows."""

from collections import defaultdict

import numpy as np

from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.analysis.frame.solver.second_order import States
from ifccheck.analysis.frame.solver.stiffness import DOUBLE, STRETCH
from ifccheck.analysis.frame.topology.joints import Joint, Station
from ifccheck.analysis.frame.topology.splices import Chain
from ifccheck.analysis.frame.topology.structure import Structure

_NO_FORCE = 0.01


def find_bearings(structure: Structure, bars: Bars, loads: Loads, gravity: States) -> set[Station]:
    """The stations at which a beam or a truss rests on something."""
    lift = _lifts(structure, bars, loads, gravity)
    chains = structure.chains
    found = set()
    for part in structure.parts:
        if part.role not in ("beam", "chord"):
            continue
        chain = chains.of[part.index]
        first = structure.fixity.bearings.get(chain, set())
        for station in part.stations:
            joint, through = station.joint, chains.passes(station)
            carriers = [
                other
                for other in station.others
                if chains.of[other.part.index] is not chain
                and (part.truss is None or other.part.truss != part.truss)
                and (not through or other.part.role in ("column", "beam", "chord"))
            ]
            pressed = any(lift[chains.of[s.part.index], joint] < -_NO_FORCE for s in carriers)
            # Under a cantilever's back span, or a short span, the support pulls down.
            anchored = joint in first and bool(
                joint.columns or (not through and part.truss is None)
            )
            if joint.support or anchored or (pressed and lift[chain, joint] > _NO_FORCE):
                found.add(station)
    return found


def _lifts(
    structure: Structure, bars: Bars, loads: Loads, gravity: States
) -> dict[tuple[Chain, Joint], float]:
    """The upward force that each joint puts on each run through it."""
    modes = gravity.forces[:, :, 0]
    shears = 2 * modes[DOUBLE : DOUBLE + 2].T / bars.length[:, None]
    carried = modes[STRETCH] * bars.along[:, 2] - (shears * bars.across[:, :, 2]).sum(axis=1)
    weight = -loads.force[:, 2] * gravity.factors[0, loads.case]
    far = (loads.start + loads.end) / (2 * bars.length[loads.element])
    at_ends = [
        (sign * carried + np.bincount(loads.element, weight * share, len(bars))).tolist()
        for sign, share in ((-1, 1 - far), (1, far))
    ]
    lift: dict[tuple[Chain, Joint], float] = defaultdict(float)
    for part in structure.parts:
        chain = structure.chains.of[part.index]
        for step, row in enumerate(bars.of(part)):
            for end in (0, 1):
                lift[chain, part.stations[step + end].joint] += at_ends[end][row]
    return lift
