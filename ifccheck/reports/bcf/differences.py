"""The topics of the differences from an analysis program's model."""

from collections.abc import Mapping, Sequence

from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.model.palette import DIFFERING
from ifccheck.model.programs import Difference, Linking
from ifccheck.model.results import ClosedTopic, MemberResult, Results
from ifccheck.reports.bcf.topic import (
    LABEL,
    MOST_NAMED,
    Topic,
    full_name,
    label,
    member_lines,
    topic_guid,
)
from ifccheck.review.differences.following import by_topic
from ifccheck.review.differences.wording import difference_title, source_name

_MOST_MESSAGES = 3


def difference_topics(results: Results) -> list[Topic]:
    """One for each difference, or for each group of those that are many."""
    if not (linking := results.linking):
        return []
    by_id = {member.entity_id: member for member in results.members}
    return [
        _topic(guid, differences, by_id, linking)
        for guid, differences in by_topic(linking.differences).items()
    ]


def closed_title(closed: ClosedTopic, members: Sequence[MemberResult]) -> str:
    title = _(
        "No longer differs from the analysis model: {kind}", kind=difference_title(closed.code)
    )
    return f"{title} ({full_name(members[0])})" if len(members) == 1 else title


def _topic(
    guid: str,
    differences: Sequence[Difference],
    by_id: Mapping[int, MemberResult],
    linking: Linking,
) -> Topic:
    kind = differences[0].kind
    keys = dict.fromkeys(key for one in differences for key in one.members)
    members = [by_id[key] for key in keys if key in by_id]
    lines = [one.message for one in differences[:_MOST_MESSAGES]]
    if len(members) > 1:
        lines += member_lines(members)
    elif members:
        lines.append(
            f"{members[0].ifc_class} #{members[0].entity_id}, GlobalId {members[0].global_id}"
        )
    elif len(differences) > 1:
        bars = some((bar for one in differences for bar in one.bars), MOST_NAMED)
        lines.append(_("Bars: {names}", names=bars))
    if len(differences) > _MOST_MESSAGES:
        lines.append(_("The JSON and the workbook list every difference."))
    lines.append(_("Analysis model: {file}", file=source_name(linking)))
    is_new = any(one.change == "new" for one in differences)
    return Topic(
        guid=topic_guid(guid, kind),
        title=_title(differences, members),
        description="\n".join(lines),
        comment=_("Agree on which model is right, and change the other."),
        members=tuple((member, DIFFERING) for member in members),
        kind="Warning",
        labels=(LABEL, _("difference"), label(kind, difference_title(kind)), *[_("new")] * is_new),
        lines=tuple(dict.fromkeys(line for one in differences for line in one.lines)),
    )


def _title(differences: Sequence[Difference], members: Sequence[MemberResult]) -> str:
    """With the two readings or the storey, if all have the same."""
    first, storeys = differences[0], {member.storey for member in members}
    what = difference_title(first.kind)
    alike = len({(one.modelled, one.analysed) for one in differences}) == 1
    if alike and first.modelled and first.analysed:
        what = _(
            "modelled as {modelled}, analysed as {analysed}",
            modelled=first.modelled,
            analysed=first.analysed,
        )
    elif len(members) > 1 and len(storeys) == 1 and members[0].storey:
        what += f" ({members[0].storey})"
    if len(members) == 1:
        return f"{full_name(members[0])}: {what}"
    if members:
        return _("{count} members: {what}", count=len(members), what=what)
    if len(differences) == 1:
        return _("Bar {name} of the analysis model has no member", name=some(first.bars))
    return _("{count} bars of the analysis model have no member", count=len(differences))
