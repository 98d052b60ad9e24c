"""What the short summaries say: the console's and the pull request's."""

import heapq
import re
from collections import Counter
from collections.abc import Iterator
from typing import get_args

from msgspec import Struct

from ifccheck.base.messages import _, language, number
from ifccheck.fields.spelling import some
from ifccheck.model.frame import Frame
from ifccheck.model.labels import (
    NO_NAMES,
    Names,
    check_title,
    needs_a_ceiling,
    percent,
    state_label,
)
from ifccheck.model.questions import Question
from ifccheck.model.reason import reason_title
from ifccheck.model.results import AnswerResult, MemberResult, Results, Status
from ifccheck.reports.unused import unused_inputs
from ifccheck.review import gate
from ifccheck.review.differences.wording import difference_title, fit_sentence, tally

_WORST = 10
_FIGURES = re.compile(r"[-−]?\d[\d.,]*")


class Digest(Struct, frozen=True):
    """One model in a few lines, already worded.

    `worst` pairs each member's status with its row of `columns`.
    `unchecked` holds a count, a reason and one member's message as an example.
    `unused` pairs what each unused input does to the members with its message, the `unsafe`
    first. `cautions` are the warnings that a verdict may depend on, and `on_passes` counts the
    passing members that have each warning of their own. `answers` counts the members of each.
    `linking` tells of an analysis program's model, and `differences` pairs a kind with a message.
    """

    model: str
    standards: str
    summary: dict[str, int]
    columns: tuple[str, ...]
    worst: tuple[tuple[Status, tuple[str, ...]], ...]
    unchecked: tuple[tuple[int, str, str], ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    unused: tuple[tuple[str, str], ...]
    unsafe: int
    cautions: tuple[str, ...]
    on_passes: tuple[tuple[int, str], ...]
    warning_count: int
    questions: tuple[Question, ...]
    answers: tuple[tuple[int, str], ...]
    linking: tuple[str, ...] = ()
    differences: tuple[tuple[str, str], ...] = ()


def digest(results: Results, model: str, names: Names = NO_NAMES) -> Digest:
    """The digest of `results`, under the name `model`."""
    checked = [member for member in results.members if member.status in ("pass", "fail")]
    worst = heapq.nlargest(
        _WORST,
        checked,
        key=lambda one: (gate.is_finding(one), one.status == "fail", one.utilization),
    )
    columns = [_("Status"), _("Ratio"), _("Member"), _("Mark or id"), _("Section")]
    columns += [_("Governing check")]
    columns += [_("Would pass")] * any(member.suggestion for member in worst)
    unused = {entry.message for entry in results.unused_inputs}
    warned = sum(not unused.issuperset(member.warnings) for member in results.members)
    warnings = [_("No steel member was found.")] * gate.no_steel(results)
    warnings += results.other_warnings
    cautions = tuple(warnings) if results.summary["pass"] or gate.no_steel(results) else ()
    if results.analysis:
        warnings += [one.message for one in results.analysis.findings if one.message not in unused]
    every = {*warnings, *unused, *(text for one in results.members for text in one.warnings)}
    listed = unused_inputs(results)
    differences = results.linking.differences if results.linking else ()
    differences = tuple(sorted(differences, key=lambda one: one.change == "unchanged"))
    if warned:
        warnings.append(_("Members with warnings of their own: {count}.", count=warned))
    return Digest(
        model=model,
        standards=results.standards,
        summary=results.summary,
        columns=tuple(columns),
        worst=tuple((member.status, _row(member)[: len(columns)]) for member in worst),
        unchecked=_unchecked(results, unused),
        notes=tuple(_notes(results, names)),
        warnings=tuple(warnings),
        unused=tuple((entry.effect, entry.message) for entry in listed),
        unsafe=sum(entry.unsafe for entry in listed),
        cautions=cautions,
        on_passes=_on_passes(results),
        warning_count=len(every),
        questions=results.questions,
        answers=tuple((len(one.members), answer_text(one)) for one in results.answers),
        linking=tuple(linking_lines(results)),
        differences=tuple((difference_title(one.kind), one.message) for one in differences),
    )


def left_out(count: int, shown: int) -> list[str]:
    """The line that ends a list of which only the first are `shown`, if it is cut."""
    more = count - shown
    return [_("{count} more are in the JSON and the page.", count=more)] if more > 0 else []


def counted(summary: dict[str, int]) -> list[tuple[str, str]]:
    """Each status or change with its count in words, as "3 fail"."""
    return [
        (state, _("{count} {state}", count=count, state=state_label(state)))
        for state, count in summary.items()
    ]


def total(digests: list[Digest]) -> dict[str, int]:
    return {status: sum(one.summary[status] for one in digests) for status in get_args(Status)}


def governing_text(member: MemberResult) -> str:
    """The governing check's title and clause, flagged if it is provisional."""
    check = member.governing_check
    if check is None:
        return ""
    flag = f", {_('provisional')}" if check.provisional else ""
    return f"{check_title(check.id)} ({check.clause}{flag})"


def answer_text(answer: AnswerResult) -> str:
    """The question, its answer and what that states."""
    said = " ".join(filter(None, (answer.question, answer.label))).rstrip(".") or answer.id
    return f"{said} ({some(answer.values)})" if answer.values else said


def linking_lines(results: Results) -> Iterator[str]:
    """How an analysis program's model was fitted, and the counts of its differences."""
    if not (linking := results.linking):
        return
    linked = sum(bool(member.bars) for member in results.members)
    yield fit_sentence(linking, linked)
    if not (differences := linking.differences):
        if linking.fits and linked:
            yield _("No difference was found between the two models.")
        return
    said = _(
        "Differences between the two models: {count} ({kinds}).",
        count=len(differences),
        kinds=tally(differences),
    )
    new = _("New since the baseline: {count}.", count=len(gate.new_differences(results)))
    yield f"{said} {new}" if results.baseline else said


def without_figures(message: str) -> str:
    """What messages have in common that say one thing of different members."""
    return _FIGURES.sub("", message)


def _row(member: MemberResult) -> tuple[str, ...]:
    change = f" ({state_label(member.change)})" if member.change else ""
    return (
        state_label(member.status) + change,
        percent(member.utilization),
        member.label,
        member.mark if member.mark and member.mark != member.label else f"#{member.entity_id}",
        member.section.name if member.section else "",
        governing_text(member),
        member.suggestion.name if member.suggestion else "",
    )


def _unchecked(results: Results, unused: set[str]) -> tuple[tuple[int, str, str], ...]:
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    for member in results.members:
        if member.status == "unchecked" and (main := member.main_reason):
            counts[main.code] += 1
            if main.code not in examples:
                said = _("see the unused inputs") if main.message in unused else main.message
                examples[main.code] = f"{member.label}: {said}"
    return tuple(
        (count, reason_title(code) + f" ({code})" * (language() == "en"), examples[code])
        for code, count in counts.most_common()
    )


def _on_passes(results: Results) -> tuple[tuple[int, str], ...]:
    """The commonest first. Warnings that differ only in their figures are one, by an example."""
    passing = (member for member in results.members if member.status == "pass")
    texts = Counter(text for member in passing for text in member.warnings)
    passed_on = _("Its forces depend on another place. {finding}", finding="")
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    for text, count in texts.most_common():
        own = text.removeprefix(passed_on)
        counts[examples.setdefault(without_figures(own), own)] += count
    most = results.summary["pass"]
    # Only a few are shown, and this one decides a verdict.
    first = examples.get(without_figures(needs_a_ceiling(0.02)))
    ranked = sorted(counts.most_common(), key=lambda pair: pair[0] != first)
    return tuple((min(count, most), text) for text, count in ranked)


def _notes(results: Results, names: Names) -> Iterator[str]:
    if results.answers:
        resting = {key for answer in results.answers for key in answer.members}
        yield _(
            "Answers taken as assumptions: {count}. Members that rest on them: {members}.",
            count=len(results.answers),
            members=len(resting),
        )
    if any(member.suggestion for member in results.members):
        yield _("Suggested sections are the lightest that pass under the same forces.")
    if results.mass and results.mass.total:
        yield _("Steel mass: {total:.0f} kg.", total=results.mass.total)
    if results.mass and results.mass.saving:
        yield _("Lighter passing sections would save {saving:.0f} kg.", saving=results.mass.saving)
    if baseline := results.baseline:
        yield _(
            "Against {file}: {changes}, {removed} removed.",
            file=baseline.file,
            changes=", ".join(text for _state, text in counted(baseline.summary)),
            removed=baseline.removed,
        )
    if results.analysis:
        yield from _analysis(results.analysis, names)


def _analysis(frame: Frame, names: Names) -> Iterator[str]:
    yield _(
        "Analysis: {connected} of {total} steel members reach a support.",
        connected=frame.connected,
        total=frame.total,
    )
    sway = {"held": _("held"), "small": _("small"), "medium": _("medium"), "large": _("large")}
    if frame.sway_class:
        yield _("Sway: {sway}.", sway=sway[frame.sway_class])
    for one in frame.balance:
        yield _(
            "{case}: loads ({applied}) kN, reactions ({reactions}) kN.",
            case=names.case(one.case),
            applied=_components(one.applied),
            reactions=_components(one.reactions),
        )


def _components(force: tuple[float, ...]) -> str:
    return "; ".join(number(round(part, 1) + 0.0, ".1f") for part in force)
