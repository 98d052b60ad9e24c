"""Which members each doubt reaches."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame.solver.stiffness import DOUBLE, SINGLE, STRETCH, System
from ifccheck.analysis.frame.topology.findings import Doubt
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.vectors import Array
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading
from ifccheck.model.reason import Reason

# A member depends on a place if it takes this share of a load there.
_INFLUENCE = 0.02
_MOST_PROBES = 48


class Reach(Struct, frozen=True):
    """The reasons and warnings that doubts give, by entity id."""

    reasons: dict[int, list[Reason]]
    warnings: dict[int, list[str]]

    def trusts(self, part: Part) -> bool:
        """Whether a part's forces are worth checking: if anything, they are too low."""
        return all(reason.code == "out_of_scope" for reason in self.reasons.get(part.entity_id, ()))

    def refusals(self) -> dict[int, Loading]:
        return {member: Loading(reasons=tuple(found)) for member, found in self.reasons.items()}


def reach_of(doubts: Sequence[Doubt], parts: Sequence[Part], system: System | None) -> Reach:
    """Each member's own doubts; and one that it depends on, found by loading that place."""
    reach = Reach(defaultdict(list), defaultdict(list))
    for doubt in doubts:
        for member in () if doubt.excused else doubt.members:
            if doubt.code == "splice":
                reach.warnings[member.element.entity_id].append(doubt.message)
            else:
                reach.reasons[member.element.entity_id].append(Reason(doubt.code, doubt.message))
    for slight in (False, True):
        chosen = [doubt for doubt in doubts if doubt.slight == slight]
        for part, doubt in _dependants(chosen, parts, system).items():
            if any(member is part.stick.member for member in doubt.members[:1]):
                continue
            said = _("Its forces depend on another place. {finding}", finding=doubt.message)
            if slight:
                reach.warnings[part.entity_id].append(said)
            elif reach.trusts(part):
                code = "analysis" if doubt.code in ("bad_value", "bad_geometry") else doubt.code
                reach.reasons[part.entity_id].append(Reason(code, said))
    return reach


def _dependants(
    doubts: Sequence[Doubt], parts: Sequence[Part], system: System | None
) -> dict[Part, Doubt]:
    found = {part: doubt for doubt in reversed(doubts) for part in doubt.parts}
    probed = sorted(
        (doubt for doubt in doubts if doubt.joints), key=lambda doubt: doubt.position or ()
    )
    if not probed or system is None:
        return found
    count = min(len(probed), _MOST_PROBES)
    probes = np.zeros((system.size, count))
    for number, doubt in enumerate(probed):
        probes[[3 * joint.index + 2 for joint in doubt.joints], number % count] = -1.0
    influence = _influence(system, system.factored.solve(probes))
    for index in np.flatnonzero(influence.max(axis=1) > _INFLUENCE).tolist():
        part = parts[index]
        nearest = min(
            probed[int(influence[index].argmax()) :: count],
            key=lambda doubt: math.dist(doubt.position or part.middle, part.middle),
        )
        found.setdefault(part, nearest)
    return found


def _influence(system: System, U: Array) -> Array:
    """The greatest force in each part, by column; a moment counts as a force across the part."""
    elements = system.elements
    forces = np.abs(system.by_mode(system.k[:, None] * (system.B @ U)))
    moments = (forces[SINGLE : SINGLE + 2] + forces[DOUBLE : DOUBLE + 2]).max(axis=0)
    lengths = np.add.reduceat(elements.length, elements.first[:-1])[elements.part, None]
    greatest: Array = np.maximum.reduceat(
        np.maximum(forces[STRETCH], 4 * moments / lengths), elements.first[:-1]
    )
    return greatest
