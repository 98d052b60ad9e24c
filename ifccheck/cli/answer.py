"""`ifccheck answer`: one answer by its id, or the questions in turn."""

import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.escaping import for_terminal, readable
from ifccheck.base.messages import _, speaking
from ifccheck.cli import interview
from ifccheck.cli.answering import Answering
from ifccheck.cli.command_line import Flags, spelled
from ifccheck.cli.terminal import show
from ifccheck.config import Config
from ifccheck.config.options import CheckOptions
from ifccheck.config.saving import ConfigFile
from ifccheck.fields.spelling import fold, meant, some
from ifccheck.model.labels import key_label, portuguese_key
from ifccheck.model.questions import Answer, Question
from ifccheck.reports import console
from ifccheck.reports.digest import digest

_MOST_IDS = 12


def answer(
    model: Path,
    words: Sequence[str],
    flags: Flags,
    options_of: Callable[[Config], CheckOptions],
    withdraw: bool,
) -> int:
    """Run the command. `words` are those after the model: ID, N and each KEY=VALUE."""
    config = flags.get("config")
    file = ConfigFile(model, Path(config) if isinstance(config, str) else None)
    with speaking(options_of(file.loaded(file.text())).config.lang):
        work = Answering(file, options_of)
        command = spelled("answer", model, flags)
        words = [readable(word) for word in words]
        if withdraw:
            _withdraw(work, words)
        elif len(words) == 1:
            show(interview.in_full(_question(work, words[0])[0]))
            raise input_error("Give the number of an answer after the question's id.")
        elif words:
            _give(work, words[0], words[1], words[2:])
        elif not interview.ask_in_turn(work):
            show(_everything(work, command))
            return 0
        # Finding the next questions takes trials, which a script that gives one answer is spared.
        asking = not words or sys.stdout.isatty()
        show(_closing(work, command if asking else None, spelled("check", model, flags)))
    return 0


def _give(work: Answering, question_id: str, number: str, pairs: Sequence[str]) -> None:
    work.file.require_writable()
    question, again = _question(work, question_id)
    chosen = interview.numbered(question, number)
    if chosen is None:
        raise input_error(
            "The answers to {id} are numbered from 1 to {count}, and {number!r} is none of them.",
            id=question.id,
            count=len(question.answers),
            number=number,
        )
    work.give(question, chosen, _values(chosen, pairs), again=again)


def _question(work: Answering, question_id: str) -> tuple[Question, bool]:
    """The question of that id, and whether it is one that was answered and is asked again."""
    questions = {question.id: question for question in work.results.questions}
    if question_id in questions:
        return questions[question_id], False
    if question := work.asked_again(question_id):
        return question, True
    if not questions:
        raise input_error(
            "{file} has no question {id!r}, and no other.", file=work.file.model, id=question_id
        )
    raise _unknown(
        _(
            "{file} has no question {id!r}. Its questions are: {ids}.",
            file=work.file.model,
            id=question_id,
            ids=some(questions, _MOST_IDS),
        ),
        meant(question_id, questions),
    )


def _unknown(message: str, guess: str | None) -> InputError:
    return InputError(f"{message} {_('Did you mean {name!r}?', name=guess)}" if guess else message)


def _values(chosen: Answer, words: Sequence[str]) -> Mapping[str, str]:
    """The KEY=VALUE pairs. A word with no key goes on the value before it, as a unit may."""
    names = {fold(key): name for name in chosen.needs for key in (portuguese_key(name), name)}
    values: dict[str, str] = {}
    name = None
    for word in words:
        key, equals, value = word.partition("=")
        if name and not equals:
            values[name] += f" {word}"
            continue
        name = names.get(fold(key)) if equals else None
        if name is None or name in values:
            raise InputError(f"{_refused(word, name, chosen)} {_needed(chosen)}")
        values[name] = value
    if missing := [key_label(name) for name in chosen.needs if name not in values]:
        said = _("Give a value for {names}.", names=", ".join(missing))
        raise InputError(f"{said} {_needed(chosen)}")
    return values


def _refused(word: str, name: str | None, chosen: Answer) -> str:
    if name:
        return _("{name} is given twice.", name=key_label(name))
    return _("{word!r} is no value of the answer {label!r}.", word=word, label=chosen.label)


def _needed(chosen: Answer) -> str:
    if not chosen.needs:
        return _("It needs no values.")
    described = (
        f"{key_label(blank.name)}=… ({interview.described(blank)})"
        for blank in interview.blanks(chosen)
    )
    return _("It needs: {values}.", values="; ".join(described))


def _withdraw(work: Answering, words: Sequence[str]) -> None:
    given = work.file.answers(work.file.text())
    ids = [name for one in given for name in (one.question_id, one.id)]
    if len(words) != 1 or words[0] not in ids:
        raise _unknown(
            _(
                "Give --withdraw the id of one answer. Those in {file} are: {ids}.",
                file=work.file.path,
                ids=some(ids, _MOST_IDS) or "–",
            ),
            meant(words[0], ids) if len(words) == 1 else None,
        )
    work.withdraw(words[0])


def _everything(work: Answering, command: str) -> str:
    """For when nobody can be asked: every question, and how to answer one."""
    how = f"{_('No reply could be read, so nothing was written.')}\n{console.one_answer(command)}"
    return "\n\n".join((*map(interview.in_full, work.results.questions[1:]), how))


def _closing(work: Answering, command: str | None, check: str) -> str:
    """Where things stand; with the next questions, if there is a `command` to answer them."""
    results, left = work.results if command else work.verdicts(), []
    if command:
        left = console.next_questions(results.questions, command) or [_("No question is left.")]
    outputs = _("To write the results: {command}", command=for_terminal(check))
    blocks = (
        console.cautions(digest(results, results.model)),
        [console.counts(results.summary)],
        left,
        [outputs],
    )
    return "\n" + "\n\n".join("\n".join(block) for block in blocks if block)
