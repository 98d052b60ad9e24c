"""What each topic says, whatever the BCF version."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _, number
from ifccheck.model.labels import NO_NAMES, Names, check_title, disclaimer, percent, state_label
from ifccheck.model.palette import band
from ifccheck.model.reason import reason_title
from ifccheck.model.results import CheckResult, ClosedTopic, MemberResult, Results
from ifccheck.model.standards import dated
from ifccheck.reports.bcf.differences import closed_title, difference_topics
from ifccheck.reports.bcf.topic import (
    LABEL,
    MOST_NAMED,
    Topic,
    full_name,
    label,
    member_lines,
    topic_guid,
)
from ifccheck.review.differences.wording import KINDS

_MOST_MESSAGES = 8


def topics(
    results: Results, names: Names = NO_NAMES, given: Mapping[int, Collection[str]] | None = None
) -> list[Topic]:
    """Failing members, worst first; the unchecked, by reason; the differences; what was fixed."""
    failing = [member for member in results.members if member.status == "fail"]
    failing.sort(key=lambda member: -(_ratio(member) or 0.0))
    unchecked: dict[str, list[MemberResult]] = defaultdict(list)
    for member in results.members:
        if member.status == "unchecked":
            for code in dict.fromkeys(reason.code for reason in member.reasons):
                unchecked[code].append(member)
    listed = [
        _failure(_worded(member, names, (given or {}).get(member.entity_id, ())), results.edition)
        for member in failing
    ]
    listed += [
        _unchecked(topic_guid(results.topics.get(code), code), code, members)
        for code, members in sorted(unchecked.items(), key=lambda item: (-len(item[1]), item[0]))
    ]
    listed += difference_topics(results)
    if results.baseline and results.baseline.closed:
        by_id = {member.entity_id: member for member in results.members}
        taken = {topic.guid for topic in listed}
        for closed in results.baseline.closed:
            topic = _closed(closed, [by_id[key] for key in closed.members], results.baseline.file)
            if topic.guid not in taken:
                taken.add(topic.guid)
                listed.append(topic)
    dates = {topic_guid(topic, ""): its for topic, its in results.topic_dates.items()}
    return [replace(topic, dates=dates.get(topic.guid)) for topic in listed]


def _worded(member: MemberResult, names: Names, given: Collection[str]) -> MemberResult:
    """With its checks' combinations as they are read."""
    checks = (
        replace(
            one, combination=names.combination(one.combination or "", member.combinations, given)
        )
        for one in member.checks
    )
    return replace(member, checks=tuple(checks))


def _coloured(members: Sequence[MemberResult]) -> tuple[tuple[MemberResult, str], ...]:
    return tuple((member, band(member.status, member.utilization).colour) for member in members)


def _ratio(member: MemberResult) -> float | None:
    """The governing ratio, which is not the utilization when slenderness alone fails."""
    check = member.governing_check
    return check.utilization if check else member.utilization


def _flagged(text: str, check: CheckResult | None) -> str:
    return _("{title} (provisional)", title=text) if check and check.provisional else text


def _failure(member: MemberResult, edition: int) -> Topic:
    title = _(
        "{member} fails: {check}, {ratio}",
        member=full_name(member),
        check=check_title(member.governing) if member.governing else reason_title("exceeded"),
        ratio=percent(_ratio(member)),
    )
    labels = [member.standard or LABEL]
    if member.provisional:
        labels.append(_("provisional"))
    if member.change in ("new", "worsened"):
        labels.append(state_label(member.change))
    return Topic(
        guid=topic_guid(member.topic, str(member.entity_id)),
        title=_flagged(title, member.governing_check),
        description="\n".join(_failure_lines(member, edition)),
        comment=_advice(member),
        members=_coloured([member]),
        kind="Error",
        labels=tuple(labels),
    )


def _failure_lines(member: MemberResult, edition: int) -> Iterator[str]:
    facts = [
        member.section and member.section.name,
        member.grade and member.grade.name,
        member.length and _("{length:.2f} m long", length=member.length / 1e3),
        member.storey,
    ]
    yield f"{full_name(member)}: " + "; ".join(fact for fact in facts if fact)
    yield _("It does not meet ABNT {standard}.", standard=dated(member.standard, edition))
    for check in sorted(member.checks, key=lambda check: -check.utilization):
        if check.fails or check.provisional:
            yield "- " + _check_line(check)
    yield from (reason.message for reason in member.reasons if reason.code != "exceeded")
    if member.suggestion:
        yield _advice(member)
    if member.change:
        yield _("Compared with the baseline: {change}.", change=state_label(member.change))
    yield f"{member.ifc_class} #{member.entity_id}, GlobalId {member.global_id}"
    yield disclaimer()


def _check_line(check: CheckResult) -> str:
    line = _(
        "{check}: {ratio} ({demand} against {resistance}; clause {clause})",
        check=check_title(check.id),
        ratio=percent(check.utilization),
        demand=_amount(check.demand, check.unit),
        resistance=_amount(check.resistance, check.unit),
        clause=check.clause,
    )
    if check.combination:
        line = _("{line}, under {combination}", line=line, combination=check.combination)
    return _flagged(line, check)


def _amount(value: float, unit: str) -> str:
    return f"{number(value, '.1f' if abs(value) >= 10 else '.2f')} {unit}".strip()


def _advice(member: MemberResult) -> str:
    if member.suggestion is None:
        return _("Review the section, the bracing or the forces of this member.")
    return _(
        "Suggested section: {name}, at {ratio}. {note}",
        name=member.suggestion.name,
        ratio=percent(member.suggestion.utilization),
        note=member.suggestion.note,
    )


def _unchecked(guid: str, code: str, members: Sequence[MemberResult]) -> Topic:
    messages = Counter(
        reason.message for member in members for reason in member.reasons if reason.code == code
    )
    lines = [_("These members were not checked, so nothing says that they pass.")]
    lines += [
        f"- {message}" + (f" (× {count})" if len(messages) > 1 and count > 1 else "")
        for message, count in messages.most_common(_MOST_MESSAGES)
    ]
    lines += member_lines(members)
    if len(members) > MOST_NAMED or len(messages) > _MOST_MESSAGES:
        lines.append(_("The report lists every member with its own reason."))
    if len(members) == 1:
        title = _(
            "{member} is unchecked: {reason}",
            member=full_name(members[0]),
            reason=reason_title(code),
        )
    else:
        title = _(
            "{count} members are unchecked: {reason}", count=len(members), reason=reason_title(code)
        )
    return Topic(
        guid=guid,
        title=title,
        description="\n".join(lines),
        comment=messages.most_common(1)[0][0],
        members=_coloured(members),
        kind="Warning",
        labels=(LABEL, label(code, reason_title(code))),
    )


def _closed(closed: ClosedTopic, members: Sequence[MemberResult], baseline: str) -> Topic:
    failed = closed.code == "exceeded"
    said = None
    if closed.code in KINDS:
        title, said = closed_title(closed, members), _("It was: {finding}", finding=closed.label)
    elif not failed:
        title = _("No member is unchecked any more for: {reason}", reason=closed.label)
    elif not members:
        title = _("{member} is no longer in the model", member=closed.label)
    elif members[0].status == "skipped":
        title = _("{member} is now skipped, not checked", member=full_name(members[0]))
    else:
        ratio = percent(members[0].utilization)
        title = _("{member} now passes, at {ratio}", member=full_name(members[0]), ratio=ratio)
        title = _flagged(title, members[0].governing_check)
    comment = _("Closed: this finding of {baseline} is gone.", baseline=baseline)
    return Topic(
        guid=topic_guid(closed.topic, closed.code),
        title=title,
        description="\n".join(filter(None, (f"{title}.", said, comment))),
        comment=comment,
        members=_coloured(members),
        kind="Error" if failed else "Warning",
        status="Closed",
    )
