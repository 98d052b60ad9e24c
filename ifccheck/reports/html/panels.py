"""The page's documents about the whole model: its summary and the other tabs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from heapq import nlargest
from itertools import count

from msgspec import Struct

from ifccheck.base.messages import N_, _, number
from ifccheck.model.checked import CheckedModel
from ifccheck.model.frame import Frame
from ifccheck.model.labels import Names, check_title, percent, state_label
from ifccheck.model.programs import Difference
from ifccheck.model.reason import reason_title
from ifccheck.model.results import MemberResult, Results
from ifccheck.reports.digest import linking_lines
from ifccheck.reports.record.book import Book
from ifccheck.reports.record.member import member_title
from ifccheck.reports.record.notation import capitalised, significant
from ifccheck.reports.record.wind import wind_record
from ifccheck.reports.unused import unused_inputs
from ifccheck.review.differences.wording import difference_title
from nbr8800.base.trace import outcome

_MOST_LISTED = 10
_MOST_FINDINGS = 200
_SWAY = {
    "held": N_("floors held sideways"),
    "small": N_("small sway"),
    "medium": N_("medium sway"),
    "large": N_("large sway"),
}


class Panel(Struct, frozen=True):
    """One tab of the page."""

    key: str
    label: str
    blocks: list[int]


def panels(checked: CheckedModel, book: Book) -> list[Panel]:
    """The summary, and such other tabs as have something to say."""
    results = checked.results
    tabs = [Panel("summary", _("Summary"), _summary(checked, book))]
    if results.questions:
        tabs.append(Panel("questions", _("Questions"), list(_questions(book, results))))
    if unchecked := _unchecked(book, results.members):
        advice = _("These members have no verdict. Each line says what to add, and where.")
        tabs.append(Panel("unchecked", _("Unchecked"), [book.say("text", advice), *unchecked]))
    if results.linking:
        tabs.append(Panel("differences", _("Differences"), list(_differences(book, results))))
    if results.analysis:
        indices = {member.entity_id: index for index, member in enumerate(results.members)}
        tabs.append(
            Panel(
                "analysis",
                _("Analysis"),
                analysis_record(book, results.analysis, indices, checked.names),
            )
        )
        if (wind := results.analysis.wind) and wind.buildings:
            tabs.append(Panel("wind", _("Wind"), list(wind_record(book, wind, indices))))
    return tabs


def _headed(book: Book, heading: str, blocks: Iterable[int]) -> list[int]:
    listed = list(blocks)
    return [book.say("heading", heading), *listed] if listed else []


def _summary(checked: CheckedModel, book: Book) -> list[int]:
    results = checked.results
    warnings = [book.say("note", warning, tone="warning") for warning in results.other_warnings]
    return [
        _headline(book, results),
        *_headed(book, _("Changes since the baseline"), _changes(book, results)),
        *_headed(book, _("Differences from the analysis model"), _kinds(book, results)),
        *_headed(book, _("Most utilized members"), _worst(book, results.members)),
        *_headed(book, _("Unchecked, by reason"), _tally(book, results.members, "unchecked")),
        *_headed(book, _("Unused inputs"), _unused(book, results)),
        *_headed(book, _("Steel mass"), _masses(book, results)),
        *_headed(book, _("Model warnings"), warnings + _member_warnings(book, results)),
        *_headed(book, _("Proxies that look like steel members"), _proxies(book, results)),
        *_headed(book, _("Skipped, by reason"), _tally(book, results.members, "skipped")),
        *_headed(book, _("Model"), _model(book, checked)),
    ]


def _headline(book: Book, results: Results) -> int:
    counts = results.summary
    verdicts = counts["pass"] + counts["fail"]
    steel = verdicts + counts["unchecked"]
    detail = _("Steel members: {steel}. With a verdict: {judged}.", steel=steel, judged=verdicts)
    if counts["fail"]:
        tone, title = "fail", _("Members that fail: {count}", count=counts["fail"])
    elif counts["unchecked"]:
        tone, title = "unchecked", _("Members left unchecked: {count}", count=counts["unchecked"])
    elif steel:
        tone, title = "pass", _("Every steel member passes")
    else:
        tone, title = "unchecked", _("No steel member was found")
    return book.say("title", title, detail, "", "", tone=tone)


def _worst(book: Book, members: Sequence[MemberResult]) -> Iterable[int]:
    """Failures first, even those whose utilization is low."""
    checked = [index for index, member in enumerate(members) if member.status in ("pass", "fail")]
    for index in nlargest(
        _MOST_LISTED,
        checked,
        key=lambda at: (members[at].status == "fail", members[at].utilization or 0.0),
    ):
        member = members[index]
        section = member.section.name if member.section else None
        if section and member.suggestion:
            section += f" → {member.suggestion.name}"
        check = member.governing and check_title(member.governing)
        parts = section, check, _("provisional") if member.provisional else None
        about = " · ".join(filter(None, parts))
        ratio = percent(member.utilization)
        yield book.link(member_title(member), ratio, [index], member.status, about)
    if any(member.suggestion for member in members):
        same = _("Suggested sections are the lightest that pass under the same forces.")
        yield book.say("text", f"→ {same}", tone="aside")


def _questions(book: Book, results: Results) -> Iterable[int]:
    indices = {member.entity_id: index for index, member in enumerate(results.members)}
    advice = _("A click lights a question's members. To answer, open the model in the app.")
    yield book.say("text", advice)
    for question in results.questions:
        members = [indices[entity] for entity in question.members if entity in indices]
        yield book.link(question.text, str(len(members) or ""), members, "question")
        yield book.say("note", *(answer.label for answer in question.answers))


def _by_reason(members: Sequence[MemberResult], status: str) -> dict[str, dict[str, list[int]]]:
    """The indices of the members with `status`, by main reason and then by message."""
    groups: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, member in enumerate(members):
        if member.status == status:
            for reason in member.reasons:
                if reason.code == member.reasons[0].code:
                    groups[reason.code][reason.message].append(index)
    return dict(sorted(groups.items(), key=lambda group: -len(_union(group[1].values()))))


def _union(groups: Iterable[list[int]]) -> list[int]:
    return sorted({index for group in groups for index in group})


def _tally(book: Book, members: Sequence[MemberResult], status: str) -> Iterable[int]:
    for code, messages in _by_reason(members, status).items():
        indices = _union(messages.values())
        yield book.link(capitalised(reason_title(code)), str(len(indices)), indices, status)


def _unchecked(book: Book, members: Sequence[MemberResult]) -> list[int]:
    blocks = []
    for code, messages in _by_reason(members, "unchecked").items():
        heading = f"{capitalised(reason_title(code))} ({len(_union(messages.values()))})"
        blocks += _headed(book, heading, _commonest(book, messages, "unchecked"))
    return blocks


def _commonest(book: Book, messages: Mapping[str, list[int]], tone: str) -> list[int]:
    """A link for each of the messages that most members have, and one for the rest."""
    ranked = sorted(messages.items(), key=lambda message: -len(message[1]))
    if rest := _union(indices for _text, indices in ranked[_MOST_LISTED:]):
        ranked[_MOST_LISTED:] = [(_("Other messages: see each member's record"), rest)]
    return [book.link(text, str(len(indices)), indices, tone) for text, indices in ranked]


def _unused(book: Book, results: Results) -> Iterable[int]:
    if not (entries := unused_inputs(results)):
        return
    indices = {member.entity_id: index for index, member in enumerate(results.members)}
    for entry in entries[:_MOST_FINDINGS]:
        members = [indices[entity] for entity in entry.members if entity in indices]
        tone = "unchecked" if entry.unsafe else "warning"
        yield book.link(entry.message, str(len(members) or ""), members, tone, entry.effect)
    yield from _left_out(book, len(entries))


def _by_kind(results: Results) -> dict[str, list[tuple[Difference, list[int]]]]:
    """Each difference with the numbers of its link: its members, and its bars among the scene's."""
    if not results.linking:
        return {}
    indices = {member.entity_id: index for index, member in enumerate(results.members)}
    kinds, drawn = defaultdict(list), count(-1, -1)
    for one in results.linking.differences:
        numbers = [indices[entity] for entity in one.members if entity in indices]
        kinds[one.kind].append((one, [*numbers, next(drawn)] if one.lines else numbers))
    return {capitalised(difference_title(kind)): listed for kind, listed in kinds.items()}


def _kinds(book: Book, results: Results) -> Iterable[int]:
    for title, listed in _by_kind(results).items():
        numbers = _union(numbers for _one, numbers in listed)
        yield book.link(title, str(len(listed)), numbers, "difference")


def _differences(book: Book, results: Results) -> Iterable[int]:
    yield from (book.say("text", line) for line in linking_lines(results))
    if kinds := _by_kind(results):
        yield book.say("text", _("A click lights a difference's members and bars."), tone="aside")
    for title, listed in kinds.items():
        yield book.say("heading", f"{title} ({len(listed)})")
        listed.sort(key=lambda pair: pair[0].change == "unchanged")
        for one, numbers in listed[:_MOST_FINDINGS]:
            new = state_label("new") if one.change == "new" else ""
            yield book.link(one.message, new, numbers, "difference")
        yield from _left_out(book, len(listed))


def _member_warnings(book: Book, results: Results) -> list[int]:
    listed = {entry.message for entry in results.unused_inputs}
    listed |= {one.message for one in results.linking.differences} if results.linking else set()
    messages = defaultdict(list)
    for index, member in enumerate(results.members):
        for warning in member.warnings:
            if warning not in listed:
                messages[warning].append(index)
    return _commonest(book, messages, "warning")


def _changes(book: Book, results: Results) -> Iterable[int]:
    if not (baseline := results.baseline):
        return
    tones = {"new": "fail", "worsened": "fail", "fixed": "pass"}
    for change in baseline.summary:
        indices = [index for index, member in enumerate(results.members) if member.change == change]
        tone = tones.get(change, "skipped") if indices else "skipped"
        yield book.link(state_label(change).capitalize(), str(len(indices)), indices, tone)
    yield book.say("fact", _("Removed from the model"), str(baseline.removed))
    yield book.say("fact", _("Baseline"), baseline.file)


def _kilograms(mass: float) -> str:
    return f"{number(mass, '.0f')} kg" if mass < 1e4 else f"{number(mass / 1e3, '.1f')} t"


def _masses(book: Book, results: Results) -> Iterable[int]:
    if not (mass := results.mass) or not mass.total:
        return
    yield book.say("fact", _("Total"), _kilograms(mass.total))
    steel = [member for member in results.members if member.status != "skipped"]
    if unknown := sum(member.mass is None for member in steel):
        yield book.say("fact", _("Members of unknown mass, left out"), str(unknown))
    if mass.saving:
        share = percent(mass.saving / mass.total).replace(" ", "\u00a0")
        saving = f"{_kilograms(mass.saving)} ({share})"
        yield book.say("fact", _("Saved by lighter sections, under the same forces"), saving)


def _proxies(book: Book, results: Results) -> Iterable[int]:
    if not results.proxies:
        return
    yield book.say(
        "text", _("They are taken as members. Export them as IfcBeam, IfcColumn or IfcMember.")
    )
    for proxy in results.proxies[:_MOST_FINDINGS]:
        yield book.say("fact", proxy.name or f"#{proxy.entity_id}", proxy.global_id)
    yield from _left_out(book, len(results.proxies))


def _left_out(book: Book, total: int) -> list[int]:
    more = _("The JSON lists {count} more.", count=total - _MOST_FINDINGS)
    return [book.say("text", more, tone="aside")] if total > _MOST_FINDINGS else []


def _model(book: Book, checked: CheckedModel) -> list[int]:
    model = checked.model
    facts = {
        _("File"): f"{model.path.name} ({model.schema})",
        _("Project"): model.project_name,
        _("Exported by"): model.application,
    }
    return [book.say("fact", label, value) for label, value in facts.items() if value]


def analysis_record(
    book: Book, frame: Frame, indices: Mapping[int, int], names: Names
) -> list[int]:
    """The document of the frame. `indices` number the members by their entity ids."""
    connected = _("{count} of {total}", count=frame.connected, total=frame.total)
    facts = [book.say("fact", _("Members that reach a support"), connected)]
    if frame.sway_class:
        ratio = "" if frame.sway_ratio is None else f" (Δ2/Δ1 = {number(frame.sway_ratio, '.2f')})"
        facts.append(book.say("fact", _("Sway class"), _(_SWAY[frame.sway_class]) + ratio))
    findings = []
    for finding in frame.findings[:_MOST_FINDINGS]:
        members = [indices[entity] for entity in finding.members if entity in indices]
        findings.append(book.link(finding.message, str(len(members) or ""), members, "warning"))
    assumptions = [book.say("note", assumption) for assumption in frame.assumptions]
    return [
        *_headed(book, _("Frame"), facts),
        *_headed(book, _("Findings"), findings + _left_out(book, len(frame.findings))),
        *_headed(book, _("Balance of loads and reactions (kN)"), _balance(book, frame, names)),
        *_headed(book, _("Drifts"), _drifts(book, frame, names)),
        *_headed(book, _("Assumptions"), assumptions),
    ]


def _balance(book: Book, frame: Frame, names: Names) -> Iterable[int]:
    if frame.balance:
        yield book.say("columns", _("Case"), "", "ΣX", "ΣY", "ΣZ")
    for balance in frame.balance:
        rows = [
            (names.case(balance.case), _("applied"), balance.applied, ""),
            ("", _("reactions"), balance.reactions, ""),
        ]
        if any(balance.lost):
            rows.append(("", _("reaches no support"), balance.lost, "fail"))
        for case, label, sums, tone in rows:
            figures = [number(round(total, 2) + 0.0, ".2f").replace("-", "−") for total in sums]
            yield book.say("row", case, label, *figures, tone=tone)


def _drifts(book: Book, frame: Frame, names: Names) -> Iterable[int]:
    if frame.drifts:
        yield book.say(
            "columns", _("Place"), _("Combination"), _("Displacement"), _("Limit"), _("Ratio")
        )
    for drift in frame.drifts:
        lengths = [f"{significant(length)}\u00a0mm" for length in (drift.value, drift.limit)]
        tone = outcome(drift.utilization, "deflection")
        ratio = percent(drift.utilization)
        combination = names.combination(drift.combination, [drift.combination])
        yield book.say("row", drift.place, combination, *lengths, ratio, tone=tone)
