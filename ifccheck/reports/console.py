"""The summary on the terminal. It ends with what to act on: counts, worst members, questions."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from click import style

from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import _
from ifccheck.config import Format
from ifccheck.model.labels import key_label
from ifccheck.model.questions import Answer, Question
from ifccheck.reports.digest import Digest, counted, total

_COLOURS = {"pass": "green", "fail": "red", "unchecked": "yellow"}
_UNSAFE = 6
_UNUSED = 3
_WARNINGS = 3
_QUESTIONS = 3
_ANSWERS = 4


def model_summary(digest: Digest, written: Mapping[Format, Path], command: str = "") -> str:
    """One model's summary. `command` answers its questions, once it is given ID and N."""
    blocks = [
        [f"{style(for_terminal(digest.model), bold=True)}  {digest.standards}"],
        [for_terminal(note) for note in digest.notes],
        [_("Wrote {file}", file=for_terminal(str(path))) for path in written.values()],
        cautions(digest),
        _where(digest, [path for name, path in written.items() if name in ("html", "json")]),
        _linking(digest),
        [counts(digest.summary), *_unchecked(digest)],
        _worst(digest),
        next_questions(digest.questions, command),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def overall_summary(digests: list[Digest], not_run: int) -> str:
    """The counts of several models together."""
    title = _("All {count} models", count=len(digests) + not_run)
    lines = [style(title, bold=True), counts(total(digests))]
    if not_run:
        lines.append(style(_("Models that could not be checked: {count}.", count=not_run), "red"))
    return "\n".join(lines) + "\n"


def counts(summary: dict[str, int]) -> str:
    return ", ".join(
        style(text, _COLOURS.get(status)) if summary[status] else text
        for status, text in counted(summary)
    )


def cautions(digest: Digest) -> list[str]:
    """What could make a pass unsafe: unused inputs, and the warnings that it rests on."""
    shown = digest.unused[: max(min(digest.unsafe, _UNSAFE), _UNUSED)]
    unused = [_remark(message, effect) for effect, message in shown]
    said = {message for _effect, message in shown}
    on_passes = [(count, text) for count, text in digest.on_passes if text not in said]
    warnings = [f"  {for_terminal(text)}" for text in digest.cautions[:_WARNINGS]]
    warnings += [
        _remark(text, _("passing members: {count}", count=count))
        for count, text in on_passes[:_WARNINGS]
    ]
    return [
        *_listed(_("Unused inputs"), unused, len(digest.unused)),
        *_listed(_("Warnings"), warnings, len(digest.cautions) + len(on_passes)),
    ]


def next_questions(questions: Sequence[Question], command: str) -> list[str]:
    """The first few, each with its likeliest answers, and how to answer them."""
    if not questions:
        return []
    shown = questions[:_QUESTIONS]
    title = _("Next questions ({shown} of {count})", shown=len(shown), count=len(questions))
    lines = [style(title, bold=True)]
    for question in shown:
        lines.append(f"  {heading(question)}")
        lines += [f"     {choice(*each)}" for each in enumerate(question.answers[:_ANSWERS], 1)]
        if (more := len(question.answers) - _ANSWERS) > 0:
            lines.append(style("     " + _("and {count} more", count=more), dim=True))
    if command:
        lines.append(_("To be asked them in turn: {command}", command=for_terminal(command)))
        lines.append(one_answer(command))
    return lines


def one_answer(command: str) -> str:
    return _("To give one answer: {command} ID N [KEY=VALUE…]", command=for_terminal(command))


def heading(question: Question) -> str:
    """A question with its id and the count of members that wait on it."""
    said = f"{style(f'[{for_terminal(question.id)}]', 'cyan')} {for_terminal(question.text)}"
    waiting = style(f"({_('members: {count}', count=len(question.members))})", dim=True)
    return f"{said} {waiting}" if question.members else said


def choice(number: int, answer: Answer) -> str:
    """An answer under its number, with the keys that it needs."""
    needs = "".join(f" {key_label(name)}=…" for name in answer.needs)
    return f"{number}. {for_terminal(answer.label)}{style(needs, dim=True) if needs else ''}"


def _linking(digest: Digest) -> list[str]:
    lines = list(map(for_terminal, digest.linking))
    return [*lines[:-1], style(lines[-1], "yellow")] if digest.differences else lines


def _where(digest: Digest, files: Sequence[Path]) -> list[str]:
    if not digest.warning_count:
        return []
    if not files:
        template = _(
            "Warnings in all: {count}. To read them, add html or json to --formats.",
            count=digest.warning_count,
        )
        return [template]
    names = ", ".join(for_terminal(path.name) for path in files)
    return [_("Warnings in all: {count}, in {files}.", count=digest.warning_count, files=names)]


def _worst(digest: Digest) -> list[str]:
    if not digest.worst:
        return []
    rows = [digest.columns, *(tuple(map(for_terminal, row)) for _status, row in digest.worst)]
    widths = [min(48, max(map(len, column))) for column in zip(*rows, strict=True)]
    lines = [
        "  "
        + "  ".join(map(str.ljust, (row[0], row[1].rjust(widths[1]), *row[2:]), widths)).rstrip()
        for row in rows
    ]
    body = [
        style(line, "red") if status == "fail" else line
        for line, (status, _row) in zip(lines[1:], digest.worst, strict=True)
    ]
    return [_("Worst members"), style(lines[0], dim=True), *body]


def _unchecked(digest: Digest) -> list[str]:
    lines = [_("Unchecked members, by reason")] * bool(digest.unchecked)
    for count, title, example in digest.unchecked:
        lines += [f"{count:>7}  {title}", style(f"         {for_terminal(example)}", dim=True)]
    return lines


def _remark(text: str, effect: str) -> str:
    return f"  {for_terminal(text)} {style(f'({effect})', dim=True)}"


def _listed(title: str, lines: list[str], count: int) -> list[str]:
    more = [f"  {_('and {count} more', count=count - len(lines))}"] * (count > len(lines))
    return [style(title, "yellow"), *lines, *more] if lines else []
