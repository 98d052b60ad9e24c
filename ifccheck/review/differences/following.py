"""Gives each difference its BCF topic, and follows it from a baseline to this run."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.model.programs import Difference, Linking
from ifccheck.model.results import ClosedTopic, MemberResult, Results
from ifccheck.review.differences.wording import difference_title

# Past so many of one kind, a meeting takes them by the group and not one by one.
_MOST_ALONE = 100
_SAME_PLACE = 10.0  # mm, to which a bar's ends are rounded

Guid = Callable[..., str]


def with_difference_topics(results: Results, project: str, guid: Guid) -> Linking | None:
    """Topics that reruns repeat. `guid` makes one of any words."""
    if not (linking := results.linking):
        return None
    topics = _topics(linking.differences, results.members, project, guid)
    pairs = zip(linking.differences, topics, strict=True)
    return replace(linking, differences=tuple(replace(one, topic=topic) for one, topic in pairs))


def followed(
    results: Results, baseline: Results, earlier: Mapping[int, int], guid: Guid
) -> tuple[Linking | None, list[ClosedTopic]]:
    """Each difference with its change and its earlier topic; and the topics that are gone.

    `earlier` has the baseline's entity id of each member. A run with no analysis model, or with
    one that no longer fits, closes nothing: what was not compared is not known to be gone.
    """
    if not (linking := results.linking):
        return None, []
    before = baseline.linking.differences if baseline.linking else ()
    unfitted = bool(baseline.linking and baseline.linking.fits and not linking.fits)
    selves = _earlier_selves(linking.differences, before, earlier)
    new = [one for one, was in zip(linking.differences, selves, strict=True) if was is None]
    # A few new ones get topics of their own, though the many that are known share one.
    few = {kind for kind, count in Counter(one.kind for one in new).items() if count <= _MOST_ALONE}
    alone = iter(_topics(new, results.members, baseline.model, guid))
    shared = {topic for topic, count in _counts(linking.differences).items() if count > 1}
    taken, differences = {one.topic for one in before}, []
    for one, was in zip(linking.differences, selves, strict=True):
        if was is not None:
            same = (one.modelled, one.analysed) == (was.modelled, was.analysed)
            one = replace(one, topic=was.topic or one.topic, change="unchanged" if same else "new")
        else:
            own = next(alone)
            topic = own if one.kind in few and one.topic in shared else one.topic
            while one.kind in few and topic and topic in taken:
                topic = guid("again", topic)
            one = replace(one, topic=topic, change="new")
        differences.append(one)
    now = {before_id: entity_id for entity_id, before_id in earlier.items()}
    still_open = _counts(differences)
    closed = [
        _closed(topic, gone, now)
        for topic, gone in by_topic(before).items()
        if topic not in still_open and not unfitted
    ]
    return replace(linking, differences=tuple(differences)), closed


def by_topic(differences: Sequence[Difference]) -> dict[str, list[Difference]]:
    """The differences of each topic, in their order."""
    topics = defaultdict(list)
    for one in differences:
        if one.topic:
            topics[one.topic].append(one)
    return topics


def _counts(differences: Sequence[Difference]) -> Counter[str | None]:
    return Counter(one.topic for one in differences)


def _topics(
    differences: Sequence[Difference], members: Sequence[MemberResult], project: str, guid: Guid
) -> Iterator[str]:
    """Many of a kind go by their two readings, else by their storey."""
    by_id = {member.entity_id: member for member in members} if differences else {}
    counts = Counter(one.kind for one in differences)
    seen: Counter[tuple[str, ...]] = Counter()
    for one in differences:
        own = [by_id[key] for key in one.members if key in by_id]
        if counts[one.kind] > _MOST_ALONE:
            storey = (own[0].storey if own else None) or ""
            group = (one.modelled or "", one.analysed) if one.analysed else (storey,)
            yield guid("differences", project, one.kind, *group)
        else:
            names = sorted(member.global_id for member in own) or (project, *sorted(one.bars))
            seen[key := (one.kind, *names)] += 1
            yield guid("difference", *key, str(seen[key]))


def _earlier_selves(
    differences: Sequence[Difference], before: Sequence[Difference], earlier: Mapping[int, int]
) -> list[Difference | None]:
    """By their members. Bars with none go by their place, as programs renumber; then by name."""
    renumbered = [
        replace(one, members=tuple(earlier.get(key, -1) for key in one.members))
        for one in differences
    ]
    found: list[Difference | None] = [None] * len(differences)
    free = dict(enumerate(before))
    for key_of in (_by_place, _by_name):
        waiting = defaultdict(list)
        for index, one in reversed(free.items()):
            waiting[key_of(one)].append(index)
        for index, one in enumerate(renumbered):
            if found[index] is None and (alike := waiting.get(key_of(one))):
                found[index] = free.pop(alike.pop())
    return found


def _by_name(one: Difference) -> Hashable:
    return one.kind, frozenset(one.members or one.bars)


def _by_place(one: Difference) -> Hashable:
    if one.members or not one.lines:
        return _by_name(one)
    ends = (end for line in one.lines for end in line)
    return one.kind, frozenset(tuple(round(at / _SAME_PLACE, 0) for at in end) for end in ends)


def _closed(topic: str, gone: Sequence[Difference], now: Mapping[int, int]) -> ClosedTopic:
    kind = gone[0].kind
    members = dict.fromkeys(now[key] for one in gone for key in one.members if key in now)
    label = gone[0].message if len(gone) == 1 else f"{difference_title(kind)} (× {len(gone)})"
    return ClosedTopic(topic, kind, label, tuple(members))
