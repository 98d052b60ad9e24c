"""The questions, asked in turn. Each answer is in the config before the next is asked."""

import sys

from click import style

from ifccheck.base.errors import InputError
from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import _
from ifccheck.cli.answering import Answering
from ifccheck.cli.terminal import show, show_error
from ifccheck.config.blanks import read_value
from ifccheck.config.inputs import action_word
from ifccheck.fields.spelling import some
from ifccheck.model.questions import Answer, Blank, Question
from ifccheck.model.results import Results
from ifccheck.reports import console

_PASS = ("", "p", "pass", "pular")
_STOP = ("q", "quit", "stop", "s", "sair")
_MOST_CHOICES = 8


class _Stop(Exception):
    """The user has had enough."""


def ask_in_turn(work: Answering) -> bool:
    """False if there were questions, and no reply at all could be read."""
    passed: set[str] = set()
    replies = _Replies()
    try:
        while question := next((it for it in work.results.questions if it.id not in passed), None):
            show(f"\n{console.counts(work.results.summary)}\n")
            show(in_full(question, work.results))
            # One that an answer has left just as it was is not asked for ever.
            if not _ask(work, question, replies) or question in work.results.questions:
                passed.add(question.id)
    except EOFError:
        show("")
        return replies.any
    except _Stop:
        pass
    except KeyboardInterrupt:
        show("\n" + _("Stopped. The answers that were written are kept."))
        raise
    return True


def in_full(question: Question, results: Results | None = None) -> str:
    """A question with some of its members, and every answer with what speaks for it."""
    lines = [console.heading(question)]
    if results and question.members:
        waiting = set(question.members)
        names = some(member.label for member in results.members if member.entity_id in waiting)
        lines.append(style(f"  {for_terminal(names)}", dim=True))
    for number, answer in enumerate(question.answers, 1):
        lines.append(f"  {console.choice(number, answer)}")
        remarks = [answer.evidence] * bool(answer.evidence)
        if answer.settles:
            remarks.append(_("Members that get a verdict: {count}.", count=answer.settles))
        if remarks:
            lines.append(style(f"     {for_terminal(' '.join(remarks))}", dim=True))
    return "\n".join(lines)


def numbered(question: Question, text: str) -> Answer | None:
    """The answer of that number, from 1."""
    answers = {str(number): answer for number, answer in enumerate(question.answers, 1)}
    return answers.get(text.strip().rstrip("."))


def blanks(answer: Answer) -> list[Blank]:
    known = {blank.name: blank for blank in answer.blanks}
    return [known.get(name) or Blank(name, name, "text") for name in answer.needs]


def described(blank: Blank) -> str:
    """What to type: its meaning, its unit, and its choices or an example."""
    choices = map(action_word, blank.choices) if blank.kind == "choice" else blank.choices
    parts = [blank.label, blank.unit, some(choices, _MOST_CHOICES)]
    if blank.example and not blank.choices:
        parts.append(_("such as {example}", example=blank.example))
    return ", ".join(filter(None, parts))


class _Replies:
    """Standard input, be it a terminal or a pipe. `any` says that a line has been read."""

    any = False

    def line(self, prompt: str) -> str:
        if sys.stdin is None or sys.stdin.closed:
            raise EOFError
        try:
            reply = input(f"{for_terminal(prompt)}: ")
        except (OSError, UnicodeDecodeError):
            raise EOFError from None
        if not sys.stdin.isatty():
            show(for_terminal(reply))
        self.any = True
        return reply.strip().removeprefix("\ufeff")


def _ask(work: Answering, question: Question, replies: _Replies) -> bool:
    """Whether the question was answered. An empty reply is never an answer."""
    prompt = _("Answer 1 to {count}, Enter to pass, or q to stop", count=len(question.answers))
    while (reply := replies.line(prompt).casefold()) not in _PASS:
        if reply in _STOP:
            raise _Stop
        if answer := numbered(question, reply):
            work.file.require_writable()
            try:
                if (values := _typed(answer, replies)) is not None:
                    work.give(question, answer, values)
                    return True
            except InputError as error:
                show_error(str(error))
    return False


def _typed(answer: Answer, replies: _Replies) -> dict[str, str] | None:
    """The values that an answer needs; None if the user leaves one empty, to choose again."""
    values = {}
    for blank in blanks(answer):
        while blank.name not in values:
            if not (reply := replies.line(f"  {described(blank)}")):
                return None
            try:
                read_value(blank.name, reply, blank)
                values[blank.name] = reply
            except InputError as error:
                show_error(str(error))
    return values
