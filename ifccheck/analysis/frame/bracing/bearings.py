"""Which joints hold a beam up, as the flow of gravity load shows."""

from collections import defaultdict

import numpy as np

from ifccheck.analysis.frame.bars import Elements
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.analysis.frame.solver.second_order import States
from ifccheck.analysis.frame.solver.stiffness import DOUBLE, STRETCH
from ifccheck.analysis.frame.topology.joints import Joint, Station
from ifccheck.analysis.frame.topology.splices import Run
from ifccheck.analysis.frame.topology.structure import Structure

_NO_FORCE = 0.01


def find_bearings(
    structure: Structure, elements: Elements, loads: Loads, gravity: States
) -> set[Station]:
    """The stations at which a beam or a truss rests on something."""
    lift = _lifts(structure, elements, loads, gravity)
    runs = structure.runs
    found = set()
    for part in structure.parts:
        if part.role not in ("beam", "chord"):
            continue
        run = runs.of[part.index]
        first = structure.fixity.bearings.get(run, set())
        for station in part.stations:
            joint, through = station.joint, runs.passes(station)
            carriers = [
                other
                for other in station.others
                if runs.of[other.part.index] is not run
                and (part.truss is None or other.part.truss != part.truss)
                and (not through or other.part.role in ("column", "beam", "chord"))
            ]
            pressed = any(lift[runs.of[s.part.index], joint] < -_NO_FORCE for s in carriers)
            # Under a cantilever's back span, or a short span, the support pulls down.
            anchored = joint in first and bool(
                joint.columns or (not through and part.truss is None)
            )
            if joint.seat or anchored or (pressed and lift[run, joint] > _NO_FORCE):
                found.add(station)
    return found


def _lifts(
    structure: Structure, elements: Elements, loads: Loads, gravity: States
) -> dict[tuple[Run, Joint], float]:
    """The upward force that each joint puts on each run through it."""
    modes = gravity.forces[:, :, 0]
    shears = 2 * modes[DOUBLE : DOUBLE + 2].T / elements.length[:, None]
    carried = modes[STRETCH] * elements.along[:, 2] - (shears * elements.across[:, :, 2]).sum(
        axis=1
    )
    weight = -loads.force[:, 2] * gravity.factors[0, loads.case]
    far = (loads.start + loads.end) / (2 * elements.length[loads.element])
    at_ends = [
        (sign * carried + np.bincount(loads.element, weight * share, len(elements))).tolist()
        for sign, share in ((-1, 1 - far), (1, far))
    ]
    lift: dict[tuple[Run, Joint], float] = defaultdict(float)
    for part in structure.parts:
        run = structure.runs.of[part.index]
        for step, row in enumerate(elements.of(part)):
            for end in (0, 1):
                lift[run, part.stations[step + end].joint] += at_ends[end][row]
    return lift
