"""The conclusion: the verdict, what it leaves open, each group's worst, and every failure."""

from collections.abc import Iterator, Sequence

from ifccheck.base.messages import _
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import percent
from ifccheck.model.results import MemberResult, Results
from ifccheck.reports.digest import counted
from ifccheck.reports.pdf.chapters.wording import (
    amount,
    check_name,
    metres,
    skipped_by_user,
    span,
    star_note,
    starred,
    tag,
)
from ifccheck.reports.pdf.document import Banner, Heading, Node, notes, paragraph, table, titled
from ifccheck.reports.pdf.groups import Group, Grouping, precedence
from ifccheck.reports.unused import unused_inputs


def conclusion(checked: CheckedModel, grouping: Grouping) -> Iterator[Node]:
    results = checked.results
    yield Heading(1, _("Conclusion"))
    yield _verdict(results)
    yield notes(_reservations(results))
    yield from titled(_("Members that fail"), _failures(results.members))
    yield from titled(_("Governing member of each group"), _groups(results, grouping.groups))


def _verdict(results: Results) -> Banner:
    counts = results.summary
    detail = ", ".join(text for _state, text in counted(counts)) + "."
    values = {"total": counts["pass"] + counts["fail"] + counts["unchecked"]}
    if counts["fail"]:
        title = _("Steel members that fail: {count} of {total}", count=counts["fail"], **values)
        return Banner(title, detail, tone="fail")
    if counts["unchecked"]:
        title = _(
            "The check is incomplete. Steel members with no verdict: {count} of {total}",
            count=counts["unchecked"],
            **values,
        )
        return Banner(title, detail, tone="unchecked")
    if left_out := skipped_by_user(results.members):
        title = _(
            "The check is partial. Members that the user left out: {count}", count=len(left_out)
        )
        return Banner(title, detail, tone="unchecked")
    if counts["pass"]:
        return Banner(_("Every steel member passes the checks in this record"), detail, tone="pass")
    return Banner(_("No steel member was found"), detail, tone="unchecked")


def _reservations(results: Results) -> Iterator[str]:
    """What a reader of this page alone must know before relying on it."""
    judged = [one for one in results.members if one.status in ("pass", "fail")]
    if judged:
        worst = min(judged, key=lambda one: (-round(one.utilization or 0.0, 6), precedence(one)))
        yield _(
            "Of the members with a verdict, the greatest utilization is {ratio}, in {member}.",
            ratio=percent(worst.utilization),
            member=tag(worst),
        )
    frame, linking = results.analysis, results.linking
    left_out = len(skipped_by_user(results.members))
    counts = {
        _("Members with no verdict, which this record does not approve"): (
            results.summary["unchecked"]
        ),
        _("Members that the user left out, which this record does not approve"): left_out,
        _("Elements that were skipped, as no steel member of the frame"): (
            results.summary["skipped"] - left_out
        ),
        _("Composite beams that pass only with the studs that the chapter on materials lists"): sum(
            one.status == "pass" and not one.composite.studs_stated
            for one in judged
            if one.composite
        ),
        _("Verdicts that rest on a provisional formula"): sum(one.provisional for one in judged),
        _("Members that pass with a warning"): sum(
            one.status == "pass" and bool(one.warnings) for one in judged
        ),
        _("Warnings about the model"): len(results.other_warnings),
        _("Inputs that were stated and not used"): len(unused_inputs(results)),
        _("Answers of the user, taken as assumptions"): len(results.answers),
        _("Findings of the analysis"): len(frame.findings) if frame else 0,
        _("Displacements of the structure past their limit"): sum(
            one.utilization > 1 for one in (frame.drifts if frame else ())
        ),
        _("Differences from the analysis model"): len(linking.differences) if linking else 0,
    }
    yield from (f"{label}: {count}." for label, count in counts.items() if count)
    yield _(
        "The verdicts are of members, under the loads and assumptions stated here. What they leave "
        "out is in the chapter on what was not checked."
    )


def _failures(members: Sequence[MemberResult]) -> Iterator[Node]:
    failing = [one for one in members if one.status == "fail"]
    rows = []
    for member in sorted(failing, key=lambda one: -round(one.utilization or 0.0, 6)):
        who = [tag(member), member.section.name if member.section else ""]
        cure = member.suggestion.name if member.suggestion else ""
        exceeded = sorted(
            (one for one in member.checks if one.fails), key=lambda one: -one.utilization
        )
        for one in exceeded:
            figures = amount(one.demand, one.unit), amount(one.resistance, one.unit)
            check = f"{check_name(one)} ({one.clause})"
            rows.append((*who, check, *figures, percent(one.utilization), cure))
            who, cure = ["", ""], ""
        if not exceeded:
            why = " ".join(reason.message for reason in member.reasons)
            rows.append((*who, why, "", "", percent(member.utilization), cure))
    head = _("Member"), _("Section"), _("Check"), _("Demand"), _("Resistance or limit"), _("Ratio")
    yield table((*head, _("Would pass")), rows, "llwrrrl")
    same = _("Suggested sections are the lightest that pass under the same forces.")
    asides = [same] * any(one.suggestion for one in failing)
    asides += [star_note()] * any(c.fails and c.provisional for m in failing for c in m.checks)
    if asides:
        yield paragraph(" ".join(asides), "aside")


def _groups(results: Results, groups: Sequence[Group]) -> Iterator[Node]:
    rows, tones = [], []
    for group in groups:
        members = [results.members[index] for index in group.members]
        first, lengths = members[0], [one.length or 0.0 for one in members]
        check = first.governing_check
        undecided = sum(one.status == "unchecked" for one in members)
        rows.append(
            (
                group.name,
                group.role,
                first.section.name if first.section else "",
                span(map(metres, (min(lengths), max(lengths)))),
                f"{len(members)} ({undecided})" if undecided else str(len(members)),
                tag(first),
                check_name(check) if check else "",
                _("unchecked") if first.status == "unchecked" else starred(first),
            )
        )
        tones.append(first.status)
    head = _("Group"), _("Role"), _("Section"), "L (m)", _("Qty"), _("Member")
    yield table((*head, _("Governing check"), _("Ratio")), rows, "lllrrlwr", tones)
    asides = [_("In brackets: the group's members that have no verdict.")] * any(
        "(" in row[4] for row in rows
    )
    asides += [star_note()] * any("*" in row[6] + row[7] for row in rows)
    if asides:
        yield paragraph(" ".join(asides), "aside")
