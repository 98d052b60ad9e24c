"""The summary for a pull request."""

import re
from collections.abc import Iterable, Sequence

from ifccheck.base.escaping import for_xml
from ifccheck.base.messages import _, language
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import disclaimer
from ifccheck.model.questions import Question
from ifccheck.reports.digest import Digest, counted, digest, left_out, total
from ifccheck.review.gate import FINDINGS

# An underscore inside a word means nothing; the last two would make an emoji or a link.
_MARKUP = re.compile(
    r"[\\`*\[\]<>|&~$@#!\r\n]|(?<![^\W_])_|_(?![^\W_])|(?<=\w):(?=[/\w])|(?<=www)\."
)
_LISTED = 20


def render(checked: CheckedModel) -> bytes:
    return summary([digest(checked.results, checked.results.model, checked.names)])


def summary(digests: list[Digest], errors: Sequence[str] = ()) -> bytes:
    """One or several models, with the errors of those that could not be checked."""
    blocks = []
    if len(digests) + len(errors) > 1:
        title = _("All {count} models", count=len(digests) + len(errors))
        blocks += [f"# {title}", _counts(total(digests)), _bullets(dict.fromkeys(errors))]
    for one in digests:
        blocks += _model(one)
    blocks.append(f"_{disclaimer()}_")
    return ("\n\n".join(filter(None, blocks)) + "\n").encode()


def _model(one: Digest) -> list[str]:
    unchecked = [(str(count), title, example) for count, title, example in one.unchecked]
    questions = list(map(_question, one.questions[:_LISTED]))
    answers = [(text, str(count)) for count, text in one.answers[:_LISTED]]
    return [
        f"## {_plain(one.model)} · {one.standards}",
        _counts(one.summary),
        _table(one.columns, [row for _status, row in one.worst]),
        _table((_("Unchecked"), _("Reason"), _("Example")), unchecked),
        *map(_plain, one.linking),
        _table((_("Difference"), _("Message")), one.differences[:_LISTED]),
        *left_out(len(one.differences), _LISTED),
        _table((_("Question"), "ID", _("Members"), _("Answers, likeliest first")), questions),
        *left_out(len(one.questions), _LISTED),
        _table((_("Assumed by an answer"), _("Members")), answers),
        *left_out(len(one.answers), _LISTED),
        _table((_("Unused input"), _("Effect")), [row[::-1] for row in one.unused[:_LISTED]]),
        *left_out(len(one.unused), _LISTED),
        _bullets((*one.notes, *one.warnings[:_LISTED], *left_out(len(one.warnings), _LISTED))),
    ]


def _question(question: Question) -> tuple[str, ...]:
    answers = (f"({number}) {answer.label}" for number, answer in enumerate(question.answers, 1))
    return question.text, _bracketed(question.id), str(len(question.members)), " ".join(answers)


def _bracketed(name: str) -> str:
    """Among Portuguese words, an id is set off as the console does."""
    return name if language() == "en" else f"[{name}]"


def _counts(summary: dict[str, int]) -> str:
    return ", ".join(
        f"**{text}**" if status in FINDINGS and summary[status] else text
        for status, text in counted(summary)
    )


def _table(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [map(_plain, columns), ["---"] * len(columns), *(map(_plain, row) for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines) if rows else ""


def _bullets(items: Iterable[str]) -> str:
    return "\n".join(f"- {_plain(item)}" for item in items)


def _plain(text: str) -> str:
    """`text` with whatever Markdown could act on written as a character reference."""
    return _MARKUP.sub(lambda mark: f"&#{ord(mark[0])};", for_xml(text))
