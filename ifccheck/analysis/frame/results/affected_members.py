"""Which members each finding affects."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.solver.probes import influence
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading
from ifccheck.model.reason import Reason

# Past this many findings, several share one trial load, which bounds the time.
_MOST_PROBES = 48


class Affected(Struct, frozen=True):
    """The reasons and warnings that findings give, by entity id."""

    reasons: dict[int, list[Reason]]
    warnings: dict[int, list[str]]

    def trusts(self, part: Part) -> bool:
        """Whether a part's forces are worth checking: if anything, they are too low."""
        return all(reason.code == "out_of_scope" for reason in self.reasons.get(part.entity_id, ()))

    def refusals(self) -> dict[int, Loading]:
        return {member: Loading(reasons=tuple(found)) for member, found in self.reasons.items()}


def affected_by(
    findings: Sequence[Finding], parts: Sequence[Part], solver: Solver | None
) -> Affected:
    """Each member's own findings; and one that it depends on, found by loading that place."""
    affected = Affected(defaultdict(list), defaultdict(list))
    for finding in findings:
        for element in () if finding.excused else (member.element for member in finding.members):
            if finding.code == "splice":
                affected.warnings[element.entity_id].append(finding.message)
            else:
                affected.reasons[element.entity_id].append(Reason(finding.code, finding.message))
    for only_warns in (False, True):
        chosen = [finding for finding in findings if finding.only_warns == only_warns]
        for part, finding in _dependants(chosen, parts, solver).items():
            if any(member is part.prism.member for member in finding.members[:1]):
                continue
            said = _("Its forces depend on another place. {finding}", finding=finding.message)
            if only_warns:
                affected.warnings[part.entity_id].append(said)
            elif affected.trusts(part):
                code = "analysis" if finding.code in ("bad_value", "bad_geometry") else finding.code
                affected.reasons[part.entity_id].append(Reason(code, said))
    return affected


def _dependants(
    findings: Sequence[Finding], parts: Sequence[Part], solver: Solver | None
) -> dict[Part, Finding]:
    found = {part: finding for finding in reversed(findings) for part in finding.parts}
    probed = [finding for finding in findings if finding.joints]
    probed.sort(key=lambda finding: finding.position or ())
    if not probed or solver is None:
        return found
    count = min(len(probed), _MOST_PROBES)
    places = [[j.index for each in probed[n::count] for j in each.joints] for n in range(count)]
    forces = influence(solver, places)
    for index in np.flatnonzero(forces.max(axis=1) > tol.INFLUENCE).tolist():
        part = parts[index]
        nearest = min(
            probed[int(forces[index].argmax()) :: count],
            key=lambda finding: math.dist(finding.position or part.middle, part.middle),
        )
        found.setdefault(part, nearest)
    return found
