"""Comparing results with an earlier run's, and keeping BCF topics the same across runs."""

import math
import uuid
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import get_args

import msgspec
from msgspec.structs import replace

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.base.escaping import for_xml
from ifccheck.base.files import decoded, read_input
from ifccheck.model.ledger import UNUSED
from ifccheck.model.reason import reason_title
from ifccheck.model.results import FORMAT, Change, ClosedTopic, Comparison, MemberResult, Results
from ifccheck.review.differences.following import followed, with_difference_topics
from ifccheck.review.gate import FINDINGS

_TOPICS = uuid.UUID("6f1c9d0e-8800-5b57-9c55-1fcc4ec0b0cf")
# A new section moves a member's centroid and its cut ends by up to half its depth.
_SAME_PLACE = 250.0
_SAME_RATIO = 0.005


class _Version(msgspec.Struct):
    format: int


def read_baseline(path: Path) -> Results:
    """The results that an earlier run wrote as JSON."""
    text = decoded(read_input(path, limits.BASELINE_BYTES))
    try:
        if msgspec.json.decode(text, type=_Version).format > FORMAT:
            raise input_error("{file} is from a later release. Upgrade ifccheck.", file=path)
        return msgspec.json.decode(text, type=Results)
    except (msgspec.DecodeError, RecursionError):
        raise input_error(
            "{file} is not a results file. Give --baseline the .json of an earlier run.", file=path
        ) from None


def with_topics(results: Results, project: str) -> Results:
    """Give each failing member, kind of unchecked reason and difference a GUID for all reruns."""
    seen: Counter[str] = Counter()
    members = []
    for member in results.members:
        seen[member.global_id] += 1
        if member.status == "fail":
            topic = _guid("member", member.global_id, str(seen[member.global_id]))
            member = replace(member, topic=topic)
        members.append(member)
    codes = {code for member in members for code in _unchecked_codes(member)}
    topics = {code: _guid("unchecked", project, code) for code in sorted(codes)}
    linking = with_difference_topics(results, project, _guid)
    return replace(results, members=tuple(members), topics=topics, linking=linking)


def compared(results: Results, baseline: Results, file: str) -> Results:
    """Mark each member's change. Topics that the baseline had keep their GUIDs or are closed."""
    earlier = earlier_selves(results.members, baseline.members)
    taken = {member.topic for member in baseline.members}
    members = tuple(
        replace(member, change=_change(member, before), topic=_topic(member, before, taken))
        for member, before in zip(results.members, earlier, strict=True)
    )
    pairs = [(now, before) for now, before in zip(members, earlier, strict=True) if before]
    matched = {id(before) for _now, before in pairs}
    # A failure that is merely unchecked by now has kept its topic open.
    closed = [
        ClosedTopic(before.topic, "exceeded", now.label, (now.entity_id,))
        for now, before in pairs
        if before.topic and before.status in FINDINGS and now.status not in FINDINGS
    ]
    closed += [
        ClosedTopic(gone.topic, "exceeded", gone.label, ())
        for gone in baseline.members
        if gone.topic and gone.status in FINDINGS and id(gone) not in matched
    ]
    for code, topic in baseline.topics.items():
        if code not in results.topics:
            fixed = tuple(
                now.entity_id for now, before in pairs if code in _unchecked_codes(before)
            )
            closed.append(ClosedTopic(topic, code, reason_title(code), fixed))
    ids = {now.entity_id: before.entity_id for now, before in pairs}
    linking, gone_differences = followed(results, baseline, ids, _guid)
    counts = Counter(member.change for member in members)
    comparison = Comparison(
        file=file,
        summary={change: counts[change] for change in get_args(Change)},
        removed=len(baseline.members) - len(pairs),
        closed=(*closed, *gone_differences),
    )
    topics = {code: baseline.topics.get(code, topic) for code, topic in results.topics.items()}
    return replace(results, members=members, topics=topics, baseline=comparison, linking=linking)


def _topic(now: MemberResult, before: MemberResult | None, taken: set[str | None]) -> str | None:
    """The member's earlier topic, else one that is not another's: GlobalIds may repeat."""
    if before and before.topic:
        return before.topic
    topic = now.topic
    while topic and topic in taken:
        topic = _guid("again", topic)
    return topic


def _guid(*parts: str) -> str:
    return str(uuid.uuid5(_TOPICS, for_xml("/".join(parts))))


def _codes(member: MemberResult) -> set[str]:
    return {reason.code for reason in member.reasons}


def _unchecked_codes(member: MemberResult) -> set[str]:
    return _codes(member) if member.status == "unchecked" else set()


def _change(now: MemberResult, before: MemberResult | None) -> Change:
    if now.status == "skipped":
        return "unchanged" if before and before.status == "skipped" else "skipped"
    if before is None:
        return "new"
    if now.status == "pass":
        return "fixed" if before.status in FINDINGS else "unchanged"
    # A failure that turned into "unchecked" is hidden, not fixed. An unused input makes no worse
    # a member that did not pass anyway.
    if now.status != before.status or _codes(now) - _codes(before) - {UNUSED}:
        return "worsened"
    ratios = {check.id: check.utilization for check in before.checks}
    for check in now.checks if now.status == "fail" else ():
        earlier = ratios.get(check.id, 0.0)
        if check.fails and (earlier <= 1 or check.utilization > earlier + _SAME_RATIO):
            return "worsened"
    return "unchanged"


def earlier_selves(
    members: Sequence[MemberResult], earlier: Sequence[MemberResult]
) -> list[MemberResult | None]:
    """Each member's earlier self: by a GlobalId that is unique on both sides, else by position."""
    counts = Counter(member.global_id for member in members)
    by_id: dict[str, list[int]] = defaultdict(list)
    for index, member in enumerate(earlier):
        by_id[member.global_id].append(index)
    found = {
        index: by_id[member.global_id][0]
        for index, member in enumerate(members)
        if member.global_id and counts[member.global_id] == len(by_id[member.global_id]) == 1
    }
    taken = set(found.values())
    left = {index: member for index, member in enumerate(members) if index not in found}
    free = {index: member for index, member in enumerate(earlier) if index not in taken}
    for *_rank, index, other in sorted(_neighbours(left, free)):
        if index not in found and other not in taken:
            found[index] = other
            taken.add(other)
    return [earlier[found[index]] if index in found else None for index in range(len(members))]


def _neighbours(
    left: dict[int, MemberResult], free: dict[int, MemberResult]
) -> list[tuple[float, bool, int, int]]:
    """Pairs whose ends coincide, each behind what ranks it: distance, then an equal name."""
    grid = defaultdict(list)
    for other, member in free.items():
        if member.start and member.end:
            grid[_cell(member.start, member.end)].append((other, member.start, member.end))
    pairs = []
    for index, member in left.items():
        if not (member.start and member.end):
            continue
        tolerance = min(_SAME_PLACE, math.dist(member.start, member.end) / 4 + 1)
        for cell in product(*((at - 1, at, at + 1) for at in _cell(member.start, member.end))):
            for other, start, end in grid.get(cell, ()):
                gap = min(
                    max(math.dist(member.start, start), math.dist(member.end, end)),
                    max(math.dist(member.start, end), math.dist(member.end, start)),
                )
                if gap <= tolerance:
                    pairs.append((gap, member.name != free[other].name, index, other))
    return pairs


def _cell(start: Sequence[float], end: Sequence[float]) -> tuple[int, ...]:
    return tuple(math.floor((a + b) / 2 / _SAME_PLACE) for a, b in zip(start, end, strict=True))
