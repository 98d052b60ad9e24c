"""Like members, and the few of them whose calculations stand for the rest."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct

from ifccheck.base.messages import N_, _
from ifccheck.model.checked import CheckedModel
from ifccheck.model.frame import Frame
from ifccheck.model.member import Member
from ifccheck.model.results import MemberResult

# Of a group's lengths, the longest is at most so much longer than the shortest. The first takes
# in cut-backs and end plates; the next is tried while there are more groups than a person reads.
_SPREADS = (0.1, 0.25, 0.5, 1.0, math.inf)
_MOST_GROUPS = 24
_CUT_BACK = 100.0  # mm, by which even the shortest members may differ
_AT_AN_END = 0.1  # of a span: a beam that frames in so near its support makes no girder
_GIRDERS = {"beam": "girder", "composite": "composite girder"}
_UPRIGHT, _LEVEL = 0.95, 0.4  # sines of a member's slope

_ROLES = {
    "column": N_("column"),
    "beam": N_("beam"),
    "girder": N_("girder"),
    "composite": N_("composite beam"),
    "composite girder": N_("composite girder"),
    "chord": N_("truss chord"),
    "web": N_("truss web"),
    "brace": N_("brace"),
    "rod": N_("tie"),
    "purlin": N_("purlin"),
    "girt": N_("girt"),
    "bar": N_("axially loaded bar"),
    "other": N_("other member"),
}


class Group(Struct, frozen=True):
    """`members` are indices of the results, the governing one first. Some are `worked` in full."""

    name: str
    role: str
    members: Sequence[int]
    worked: Sequence[int]


class Grouping(Struct, frozen=True):
    """The groups of the members that have a check, and the `spread` of lengths within one."""

    groups: Sequence[Group]
    spread: float


def grouped(checked: CheckedModel) -> Grouping:
    """By section, grade, role and length."""
    results, frame = checked.results.members, checked.results.analysis
    in_frame = {span.member: span.role for span in frame.spans} if frame else {}
    roles = {
        one.entity_id: _role(one, member, in_frame.get(one.entity_id))
        for one, member in zip(results, checked.members, strict=True)
    }
    for key in _girders(frame, roles) if frame else ():
        roles[key] = _GIRDERS[roles[key]]
    kinds: dict[tuple[str, str, str, str], list[int]] = defaultdict(list)
    for index, one in enumerate(results):
        if one.checks and (section := one.section) and (grade := one.grade):
            # A name may be one that the model gives to sections of several sizes.
            size = f"{section.d:.0f} {section.b:.0f} {section.A or 0:.0f} {grade.fy} {grade.fu}"
            kinds[roles[one.entity_id], section.name, grade.name, size].append(index)
    lengths = [one.length or 0.0 for one in results]
    order = sorted(kinds, key=lambda kind: (list(_ROLES).index(kind[0]), kind))
    for spread in _SPREADS:
        found = [(kind[0], run) for kind in order for run in _runs(kinds[kind], lengths, spread)]
        if len(found) <= max(_MOST_GROUPS, 2 * len(kinds)):
            break
    groups = []
    for number, (role, run) in enumerate(found, 1):
        run.sort(key=lambda index: precedence(results[index]))
        worked = run if checked.config.pdf.every_member else _worked(run, results)
        groups.append(Group(f"G{number}", _(_ROLES[role]), run, worked))
    return Grouping(groups, spread)


def _role(result: MemberResult, member: Member, in_frame: str | None) -> str:
    """As stated, or as the frame has it; or else by how it stands and what it carries."""
    if result.composite:
        return "composite"
    if (use := member.inputs.design.get("Use")) in ("purlin", "girt"):
        return str(use)
    if member.inputs.design.get("Sheeting") and (axis := member.element.body.axis):
        return "girt" if abs(axis.y[2]) < _LEVEL else "purlin"
    if in_frame:
        return in_frame
    start, end = result.start, result.end
    slope = abs(end[2] - start[2]) / (math.dist(start, end) or 1.0) if start and end else 0.0
    if result.ifc_class.startswith("IfcColumn"):
        return "column"
    if not any(check.id.startswith(("bending", "shear")) for check in result.checks):
        return "bar"
    if slope >= _UPRIGHT:
        return "column"
    return "beam" if slope <= _LEVEL or result.ifc_class.startswith("IfcBeam") else "other"


def _girders(frame: Frame, roles: Mapping[int, str]) -> set[int]:
    """The beams within whose span another beam ends."""
    spans = {one.member: one for one in frame.spans if roles.get(one.member) in _GIRDERS}
    found = set()
    for joint in frame.joints:
        meeting = [spans[key] for key in joint.members if key in spans]
        within = [
            one.member
            for one in meeting
            if min(math.dist(joint.position, end) for end in (one.start, one.end))
            > _AT_AN_END * math.dist(one.start, one.end)
        ]
        if len(within) < len(meeting):
            found.update(within)
    return found


def _runs(members: Sequence[int], lengths: Sequence[float], spread: float) -> Iterator[list[int]]:
    """Parted at their widest gaps, so that members which differ by millimetres stay together."""
    waiting = [sorted(members, key=lengths.__getitem__)]
    while waiting:
        run = waiting.pop()
        sizes = [max(lengths[index], 1.0) for index in run]
        if sizes[-1] - sizes[0] <= max(_CUT_BACK, spread * sizes[0]):
            yield run
            continue
        # Of gaps that are much alike, the one near the middle leaves the fewest groups.
        first, last = sizes[0], sizes[-1]
        cut = max(
            range(1, len(run)),
            key=lambda at: (
                (sizes[at] - sizes[at - 1]) * min(sizes[at] / first - 1, last / sizes[at - 1] - 1)
            ),
        )
        waiting += run[cut:], run[:cut]


def precedence(member: MemberResult) -> tuple[int, float, int, str, str]:
    """Failures, then passes, then the unchecked; the most utilized first."""
    rank = ("fail", "pass", "unchecked", "skipped").index(member.status)
    mark = member.mark or ""
    return rank, -round(member.utilization or 0.0, 6), len(mark), mark, member.global_id


def _worked(members: Sequence[int], results: Sequence[MemberResult]) -> list[int]:
    """The governing member, the first to fail in each other way, and the first that is governed by
    a check which none of those has, as a strut among ties is.

    Vibration enters no utilization, so a group whose governing member has none adds its worst.
    """
    worked: list[int] = []
    shown: set[str] = set()
    for index in members:
        member = results[index]
        failed = {check.id for check in member.checks if member.status == "fail" and check.fails}
        if not worked or not failed <= shown:
            worked.append(index)
            shown |= failed
    made = {check.id for index in worked for check in results[index].checks}
    for index in members:
        member = results[index]
        if member.status == "pass" and member.governing and member.governing not in made:
            worked.append(index)
            made |= {check.id for check in member.checks}
    shaken = {
        index: round(check.utilization, 6)
        for index in members
        for check in results[index].checks
        if check.id == "vibration"
    }
    if shaken and shaken.keys().isdisjoint(worked):
        worked.append(max(shaken, key=shaken.__getitem__))
    return worked
