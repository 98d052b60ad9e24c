"""The calculations: each group's worst ratios, and its governing member's record."""

import math
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import percent, state_label
from ifccheck.model.results import CheckResult, MemberResult
from ifccheck.reports.pdf import blocks
from ifccheck.reports.pdf.chapters.wording import check_name, metres, named, span, tag
from ifccheck.reports.pdf.document import (
    Bookmark,
    Columns,
    Drawing,
    Heading,
    Node,
    facts,
    paragraph,
    printable,
    shortened,
)
from ifccheck.reports.pdf.groups import Group, Grouping
from ifccheck.reports.record.member import Records
from ifccheck.reports.record.notation import capitalised

_LONGEST_NAME = 60


def calculations(checked: CheckedModel, grouping: Grouping) -> Iterator[Node]:
    members, every = checked.results.members, checked.config.pdf.every_member
    grouped = {index for group in grouping.groups for index in group.members}
    rest = [
        index
        for index, one in enumerate(members)
        if every and index not in grouped and one.status != "skipped"
    ]
    yield Heading(1, _("Calculations"))
    if not (grouped or rest):
        yield paragraph(_("No member could be checked: the next chapter says why."))
        return
    yield paragraph(_method(grouping.spread, every))
    for group in grouping.groups:
        yield from _group(group, [members[index] for index in group.members])
        for index in group.worked:
            yield from _record(checked, index)
    if rest:
        yield Heading(2, _("Members with no check"))
    for index in rest:
        yield from _record(checked, index)


def _method(spread: float, every: bool) -> str:
    if math.isfinite(spread):
        alike = _(
            "Members of the same section, steel and role, whose lengths differ by up to {share} or "
            "10 cm, form a group.",
            share=percent(spread),
        )
    else:
        alike = _("Members of the same section, steel and role form a group.")
    shown = _(
        "Every member was checked by itself. The governing one of each group is worked here in "
        "full, and so is one for each other way in which the group fails, and for each check that "
        "governs a member and would not be shown otherwise."
    )
    digits = _("Figures are shown to four significant digits, and computed unrounded.")
    return " ".join((alike, _("Every member is worked in full.") if every else shown, digits))


def _group(group: Group, members: Sequence[MemberResult]) -> Iterator[Node]:
    first, lengths = members[0], [one.length or 0.0 for one in members]
    assert first.section and first.grade
    title = (
        f"{group.name}: {capitalised(group.role)}",
        shortened(first.section.name, _LONGEST_NAME),
        shortened(first.grade.name, _LONGEST_NAME),
        f"{span(map(metres, (min(lengths), max(lengths))))}\u00a0m",
    )
    yield Heading(2, " · ".join(filter(None, title)))
    if len(members) > 1:
        rows = [
            (f"{capitalised(state_label(status))} ({len(found)})", named(found))
            for status in ("fail", "unchecked", "pass")
            if (found := [one for one in members if one.status == status])
        ]
        yield facts([*rows, (_("Higher in other members"), _higher(members))], leads=True)


def _higher(members: Sequence[MemberResult]) -> str:
    """The checks in which some member with a verdict is worse off than the governing one."""
    worst: dict[str, tuple[CheckResult, MemberResult]] = {}
    for member in members:
        for check in member.checks:
            if member.status == "unchecked" or check.kind == "recommendation":
                continue
            if check.id not in worst or check.utilization > worst[check.id][0].utilization + 0.005:
                worst[check.id] = check, member
    return "; ".join(
        f"{check_name(check)}, {percent(check.utilization)}: {tag(member)}"
        for check, member in worst.values()
        if member is not members[0]
    )


def _record(checked: CheckedModel, index: int) -> list[Node]:
    """The record of the page, with only the combinations that govern."""
    workings = checked.workings_of(checked.members[index])
    governing = {check.combination for check in workings.checks}
    spelled = {name: it for name, it in workings.loading.combinations.items() if name in governing}
    workings = replace(workings, loading=replace(workings.loading, combinations=spelled))
    records = Records(checked.names)
    nodes = blocks.nodes(
        records.book.read(records.record(checked.results.members[index], workings))
    )
    nodes.insert(0, Bookmark(printable(tag(checked.results.members[index]))))
    # From the section's heading on, all is narrow.
    cut = next((at - 1 for at, node in enumerate(nodes) if isinstance(node, Drawing)), None)
    return nodes if cut is None else [*nodes[:cut], Columns(nodes[cut:])]
