"""The table of all members, and the quantities of steel."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ifccheck.base.messages import _, number
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import state_label
from ifccheck.model.reason import reason_title
from ifccheck.model.results import MemberResult
from ifccheck.reports.pdf.chapters.wording import (
    check_name,
    metres,
    skipped_by_user,
    star_note,
    starred,
)
from ifccheck.reports.pdf.document import Heading, Node, paragraph, table
from ifccheck.reports.pdf.groups import Grouping
from ifccheck.reports.record.member import member_title


def table_of_members(checked: CheckedModel, grouping: Grouping) -> Iterator[Node]:
    """Group by group, the governing member first; then those that have no check."""
    members = checked.results.members
    yield Heading(1, _("Table of members"))
    names = {index: group.name for group in grouping.groups for index in group.members}
    rest = [index for index in range(len(members)) if index not in names]
    rest.sort(key=lambda index: members[index].status == "skipped")
    order, states = [*names, *rest], cache(state_label)
    rows = [
        (
            names.get(index, ""),
            f"#{one.entity_id}",
            member_title(one) if one.mark or one.name else "",
            one.section.name if one.section else "",
            metres(one.length),
            _cause(one),
            starred(one) if one.status in ("pass", "fail") else "",
            states(one.status),
        )
        for index in order
        if (one := members[index])
    ]
    if not rows:
        yield paragraph(_("No steel member was found."))
        return
    key = _("The number after # is that of the member's entity in the IFC file.")
    yield paragraph(
        f"{key} {star_note()}" if any("*" in row[5] + row[6] for row in rows) else key, "caption"
    )
    head = _("Group"), "#", _("Member"), _("Section"), "L\u00a0(m)"
    verdict = _("Governing check or reason"), _("Ratio"), _("Status")
    yield table((*head, *verdict), rows, "llllrwrl", [members[index].status for index in order])


def _cause(member: MemberResult) -> str:
    if member.status in ("pass", "fail") and (check := member.governing_check):
        return check_name(check)
    return reason_title(reason.code) if (reason := member.main_reason) else ""


def quantities(checked: CheckedModel) -> Iterator[Node]:
    yield Heading(1, _("Steel quantities"))
    steel = [one for one in checked.results.members if one.status != "skipped"]
    kinds = defaultdict(list)
    for one in steel:
        if one.section and one.mass is not None:
            kinds[one.section.name, one.grade.name if one.grade else "–"].append(one)
    weighed = [one for members in kinds.values() for one in members]

    def sums(members: list[MemberResult]) -> tuple[str, ...]:
        length, mass = sum(m.length or 0.0 for m in members), sum(m.mass or 0.0 for m in members)
        return str(len(members)), metres(length), number(mass, ".1f")

    if kinds:
        rows = [(*kind, *sums(kinds[kind])) for kind in sorted(kinds)]
        yield table(
            (_("Section"), _("Steel"), _("Qty"), f"{_('Length')} (m)", f"{_('Mass')} (kg)"),
            [*rows, (_("Total"), "", *sums(weighed))],
            "wlrrr",
            [""] * len(rows) + ["total"],
        )
    said = _(
        "Masses are those of the sections over their lengths as cut, without plates, bolts, welds "
        "or waste."
    )
    said += f" {_('Totals are summed before rounding.')}" * (len(kinds) > 1)
    if left_out := skipped_by_user(checked.results.members):
        said += f" {_('Members that the user skipped, left out')}: {len(left_out)}."
    if unknown := len(steel) - len(weighed):
        said += f" {_('Members of unknown mass, left out')}: {unknown}."
    yield paragraph(said, "aside")
