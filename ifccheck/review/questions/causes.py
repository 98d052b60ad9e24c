"""The one cause that each unchecked member waits on."""

from collections import defaultdict
from collections.abc import Iterator

from ifccheck.base.messages import _
from ifccheck.fields.portuguese import field_label
from ifccheck.model.frame import Finding
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from ifccheck.model.stations import sway_unknown
from ifccheck.review.questions.drafts import Run, Wait
from ifccheck.review.questions.slabs import lacks_value

NO_ANSWER = ""
# What is settled first comes first: each may hide, or be the cause of, those after it.
_ORDER = (
    *(NO_ANSWER, "value", "unused", "section", "grade", "actions", "no_forces"),
    *("duplicate", "stand_in", "unplaced"),
    *("loose", "hanging", "short", "hung_truss", "sinks", "topples", "sways", "slack"),
    *("no_area", "unloaded", "unloaded_floor", "stray_load", "square_bays"),
    *("wind_height", "wind_shape"),
    *("unstable", "large_sway", "B2", "composite", "uncovered"),
)
_OF_CODE = {
    "no_unit": "value",
    "bad_value": "value",
    "unused_input": "unused",
    "no_section": "section",
    "section_conflict": "section",
    "no_grade": "grade",
    "no_loads": "no_forces",
    "out_of_scope": "uncovered",
}
# These findings only pass on a fault of the member that they are about.
_PASSED_ON = ("unknown_section", "unknown_loads")


def waiting(run: Run) -> dict[str, list[Wait]]:
    """The unchecked members by their main cause; but for those that no answer could settle."""
    reader = _Reader(run)
    pairs = zip(run.members, run.results.members, strict=True)
    unchecked = [(one, result.reasons) for one, result in pairs if result.status == "unchecked"]
    own = {one.element.entity_id: reader.main(one, reasons, {}) for one, reasons in unchecked}
    found = defaultdict(list)
    for member, reasons in unchecked:
        wait = reader.main(member, reasons, own) if run.frame.findings else None
        if (wait := wait or own[member.element.entity_id]) and wait.cause != NO_ANSWER:
            found[wait.cause].append(wait)
    return found


class _Reader:
    def __init__(self, run: Run) -> None:
        self._findings = {finding.message: finding for finding in run.frame.findings}
        self._depends = _("Its forces depend on another place. {finding}", finding="")
        places = (_("{key} in the config", key=f"analysis.{key}") for key in ("floor", "wind"))
        # Loads that only the frame applies; and the echo of a load that it could not place.
        sources, entries = set(places), run.results.unused_inputs
        self._idle = {entry.message for entry in entries if entry.source in sources}
        self._echoes = {
            _("{source} was not used.", source=entry.source)
            for entry in entries
            if not entry.message.startswith(entry.source)
        }

    def main(
        self, member: Member, reasons: tuple[Reason, ...], own: dict[int, Wait | None]
    ) -> Wait | None:
        """`own` has what each member waits on by itself, if that is known by now."""
        waits = self._waits(member, reasons, own)
        return min(waits, key=lambda wait: (_ORDER.index(wait.cause), wait.indirect), default=None)

    def _waits(
        self, member: Member, reasons: tuple[Reason, ...], own: dict[int, Wait | None]
    ) -> Iterator[Wait]:
        for reason in reasons:
            finding = self._findings.get(reason.message.removeprefix(self._depends))
            if finding is None:
                if reason.message not in self._echoes:
                    yield Wait(member, self._cause(member, reason), reason)
            elif finding.cause == "unplaced" and member.element.entity_id in finding.members:
                yield Wait(member, NO_ANSWER, reason)
            elif finding.cause not in _PASSED_ON:
                yield Wait(member, finding.cause, reason, finding)
            elif own and member.element.entity_id not in finding.members:
                yield Wait(member, _root(finding, own), reason, finding, indirect=True)

    def _cause(self, member: Member, reason: Reason) -> str:
        if reason.message in self._idle:
            return "no_forces"
        program = member.inputs.program
        if program and program.open and reason.code == "no_loads":
            return "actions"
        if program and reason == sway_unknown():
            return "B2"
        if reason in member.element.reasons:
            return NO_ANSWER
        if member.is_composite and (
            lacks_value(reason) or field_label("Composite") in reason.message
        ):
            return "composite" if lacks_value(reason) else NO_ANSWER
        if reason.code == "out_of_scope" and reason in member.identity.reasons:
            match = member.identity.section
            return "section" if match and match.dimensions.shape == "other" else NO_ANSWER
        return _OF_CODE.get(reason.code, NO_ANSWER)


def _root(finding: Finding, own: dict[int, Wait | None]) -> str:
    root = own.get(finding.members[0]) if finding.members else None
    if root and root.cause in ("section", "value", "unused"):
        return root.cause
    return "stand_in" if finding.cause == "unknown_section" else NO_ANSWER
