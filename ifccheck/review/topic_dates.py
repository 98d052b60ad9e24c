"""When each BCF topic was created and last changed, carried from run to run by the baseline."""

import math
from collections import defaultdict
from datetime import datetime

from msgspec.structs import replace

from ifccheck.base import clock
from ifccheck.model.results import MemberResult, Results, TopicDates
from ifccheck.review.differences.following import by_topic

_CLOSED = "closed"


def with_dates(results: Results, baseline: Results | None, now: datetime, issued: bool) -> Results:
    """Date each topic, if the topics are `issued` as BCF in this run or were dated before.

    Otherwise the clock is kept out of the results, unless it is fixed. The dates of topics that
    this run does not list are carried too, since any of them may open again.
    """
    dates = dict(baseline.topic_dates) if baseline else {}
    if not (issued or dates or clock.is_fixed()):
        return results
    earlier = _contents(baseline) if baseline else {}
    known = {*dates, *earlier, *(member.topic for member in baseline.members)} if baseline else ()
    for topic, content in _contents(results).items():
        own = dates.get(topic) or TopicDates(now)
        if topic in known and content != earlier.get(topic):
            own = replace(own, modified=max(now, own.modified or own.created))
        dates[topic] = own
    return replace(results, topic_dates=dates)


def _contents(results: Results) -> dict[str, object]:
    """What each listed topic says, without what only tells one run from the next."""
    closed = results.baseline.closed if results.baseline else ()
    contents: dict[str, object] = {one.topic: _CLOSED for one in closed}
    unchecked = defaultdict(list)
    for member in results.members:
        if member.status == "fail" and member.topic:
            contents[member.topic] = results.edition, _failure(member)
        elif member.status == "unchecked":
            for reason in member.reasons:
                unchecked[reason.code].append((*_names(member), reason.message))
    contents |= _differences(results)
    return contents | {topic: sorted(unchecked[code]) for code, topic in results.topics.items()}


def _differences(results: Results) -> dict[str, object]:
    """A message may quote an entity id, so each is told by its members, bars and readings."""
    if not results.linking:
        return {}
    names = {member.entity_id: _names(member) for member in results.members}
    return {
        topic: sorted(
            (
                sorted(names.get(key, ()) for key in one.members),
                one.bars,
                one.modelled or "",
                one.analysed or "",
                [round(math.dist(*line), -1) for line in one.lines],
            )
            for one in differences
        )
        for topic, differences in by_topic(results.linking.differences).items()
    }


def _names(member: MemberResult) -> tuple[str, ...]:
    """Entity ids are left out: every export numbers them anew."""
    return member.global_id, member.name or "", member.mark or ""


def _failure(member: MemberResult) -> tuple[object, ...]:
    """Numbers are rounded, so that the last digits of another machine are no change."""
    checks = sorted(
        (check.id, check.combination or "", round(check.demand, 1), round(check.utilization, 2))
        for check in member.checks
        if check.fails or check.provisional
    )
    return (
        _names(member),
        member.storey,
        member.length and round(member.length, -1),
        [one and one.name for one in (member.section, member.grade, member.suggestion)],
        sorted(reason.code for reason in member.reasons),
        checks,
    )
