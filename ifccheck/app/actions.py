"""What the page may ask the session to do. Each request says how it is done."""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from ifccheck.app import entries, settings
from ifccheck.app.forms import Form, asks_for_table, member_forms, model_forms, project_form
from ifccheck.app.home import copied
from ifccheck.app.project import Project, Vet
from ifccheck.app.session import Session
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.escaping import readable
from ifccheck.base.messages import Language, _
from ifccheck.config.answers import Answered
from ifccheck.config.editing import filled, merged
from ifccheck.config.reading import normalised
from ifccheck.config.toml_text import document
from ifccheck.model.checked import CheckedModel
from ifccheck.model.questions import Question
from ifccheck.pipeline.members import require_understood


class Action(Struct, frozen=True):
    def run(self, session: Session) -> Sequence[str] | None:
        """Do it, and give what its form has to say afterwards."""
        raise NotImplementedError


class Answer(Action, frozen=True):
    """Answer `number`, from 1. Its `label` shows that it is the one that the user saw."""

    question: str
    number: int
    label: str
    values: dict[str, str] = {}

    def run(self, session: Session) -> None:
        project = session.opened()
        question = self._asked(project) or self._asked(project.catch_up())
        if question is None:
            raise _outdated()
        answer = question.answers[self.number - 1]
        if asks_for_table(answer):
            raise input_error("Choose a table first.")
        fragment = filled(answer.config, self.values, answer.blanks)
        setting = settings.Setting(fragment, Answered(question.id, answer.label, question.text))
        _apply(
            project, setting, lambda tried: require_understood(tried, question, answer, self.values)
        )

    def _asked(self, project: Project) -> Question | None:
        is_fresh = project.shown and project.is_current and not project.has_changed()
        for question in (
            project.shown.checked.results.questions if project.shown and is_fresh else ()
        ):
            labels = dict(enumerate((answer.label for answer in question.answers), 1))
            if question.id == self.question and labels.get(self.number) == self.label:
                return question
        return None


class Set(Action, frozen=True):
    """A form's values. `members` are entity ids, in the export whose `shapes` the page has."""

    form: str
    values: dict[str, str] = {}
    rows: list[dict[str, str]] = []
    members: list[int] = []
    shapes: str = ""

    def run(self, session: Session) -> Sequence[str] | None:
        project = session.opened()
        checked = _checked(project)
        form = _form(checked, self.form)
        if any(one.key == form.key for one in member_forms(checked.config)):
            wanted = set(self.members)
            chosen = [one for one in checked.results.members if one.entity_id in wanted]
            if not (chosen and project.shown and project.shown.shapes.key == self.shapes):
                raise _outdated()
            settings.require_known(self.values, project.config)
            setting = settings.on_members(form, self.values, chosen, checked.model.elements)
            _apply(project, setting)
            return settings.without_effect(_checked(project)) if project.is_current else None
        if form.key == "table":
            _set_table(project, form, self.values, project.config.forces.file or "")
        else:
            _apply(project, settings.on_model(form, self.values, self.rows, project.config))
        return None


class Entitle(Action, frozen=True):
    """The title block. It is no answer: it says nothing of the structure."""

    values: dict[str, str]

    def run(self, session: Session) -> None:
        project, form = session.opened(), project_form()
        typed = {one.name: readable(self.values.get(one.name, "")).strip() for one in form.inputs}
        fragment = document({"project": typed})
        project.edit(form.title, lambda text: merged(text, fragment, path=project.file.path))


class Remove(Action, frozen=True):
    id: str

    def run(self, session: Session) -> None:
        project = session.opened()
        project.edit(_("a removal"), lambda text: entries.removed(project.file, text, self.id))


class Rewrite(Action, frozen=True):
    """The whole `text`, in the place of what it was `before`."""

    before: str
    text: str

    def run(self, session: Session) -> None:
        def rewritten(now: str) -> str:
            if normalised(now).encode(errors="replace") != normalised(self.before).encode():
                raise input_error(
                    "The config has changed meanwhile. Look again, and repeat what is needed."
                )
            return self.text.replace("\n", "\r\n") if "\r\n" in now else self.text

        session.opened().edit(_("an edit of the config's text"), rewritten)


class Undo(Action, frozen=True):
    def run(self, session: Session) -> None:
        session.opened().undo()


class Redo(Action, frozen=True):
    def run(self, session: Session) -> None:
        session.opened().redo()


class Recheck(Action, frozen=True):
    def run(self, session: Session) -> None:
        session.opened().check()


class Sample(Action, frozen=True):
    def run(self, session: Session) -> None:
        session.open(session.home.sample())


class Reopen(Action, frozen=True):
    path: str

    def run(self, session: Session) -> None:
        session.reopen(self.path)


class Arrive(Action, frozen=True):
    same: bool | None = None

    def run(self, session: Session) -> None:
        session.arrive(self.same)


class Part(Action, frozen=True):
    def run(self, session: Session) -> None:
        session.part()


class Carry(Action, frozen=True):
    def run(self, session: Session) -> None:
        session.carry()


class Speak(Action, frozen=True):
    language: Language

    def run(self, session: Session) -> None:
        session.speak(self.language, chosen=True)


class Dismiss(Action, frozen=True):
    id: str

    def run(self, session: Session) -> None:
        session.notices.pop(self.id, None)


class Reveal(Action, frozen=True):
    def run(self, session: Session) -> None:
        if sys.platform == "win32":
            os.startfile(session.opened().file.path.parent)


ACTIONS = {kind.__name__.lower(): kind for kind in Action.__subclasses__()}


def take_table(session: Session, arrivals: Sequence[Path], values: settings.Typed) -> None:
    """Keep the dropped files of a table beside the config, unless they cannot be used."""
    copies: list[tuple[Path, bool]] = []
    try:
        project = session.opened()
        form = _form(_checked(project), "table")
        copies.extend(copied(arrival, project.file.path.parent) for arrival in arrivals)
        _set_table(project, form, values, [table.name for table, _is_new in copies])
    except InputError as error:
        message = str(error)
        for (table, is_new), arrival in zip(copies, arrivals, strict=False):
            message = message.replace(str(table), arrival.name)
            if is_new:
                table.unlink()
        raise InputError(message) from None
    finally:
        for arrival in arrivals:
            shutil.rmtree(arrival.parent, ignore_errors=True)


def _set_table(
    project: Project, form: Form, values: settings.Typed, file: str | Sequence[str]
) -> None:
    """The earlier table's settings go with it: they could turn another's forces round."""
    setting, config = settings.of_table(form, values, file), project.file

    def change(text: str) -> str:
        return config.answered(
            config.withdrawn(text, setting.given.id), setting.fragment, setting.given
        )

    project.edit(setting.given.label, change)


def _apply(project: Project, setting: settings.Setting, vet: Vet = id) -> None:
    fragment, given = setting.fragment, setting.given
    try:
        project.edit(given.label, lambda text: project.file.answered(text, fragment, given), vet)
    except InputError as error:
        # The user typed the value in a form, and has never seen its place in the config.
        place = rf"{re.escape(str(project.file.path))}, \[\[group\]\] \d+|analysis\.[\w.\[\]]+"
        message = re.sub(rf"^({place}): ", "", str(error))
        raise InputError(message[:1].upper() + message[1:]) from None


def _checked(project: Project) -> CheckedModel:
    if project.shown is None:
        raise _outdated()
    return project.shown.checked


def _form(checked: CheckedModel, key: str) -> Form:
    for form in (
        *member_forms(checked.config),
        *model_forms(checked.model.storeys, checked.config),
    ):
        if form.key == key:
            return form
    raise _outdated()


def _outdated() -> InputError:
    return input_error("The results have changed meanwhile. Look again, and repeat what is needed.")
