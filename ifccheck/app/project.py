"""One opened model: its config, its results and the changes that can be undone."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from ifccheck.app import downloads
from ifccheck.app.display import Display, Shapes, display
from ifccheck.app.home import storing
from ifccheck.app.recent import Stamp, stamp_of
from ifccheck.app.worker import Cancelled, Worker
from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.failures import failure_message
from ifccheck.base.files import read_input
from ifccheck.base.messages import _, language, locale_language
from ifccheck.config import Config, Format
from ifccheck.config.editing import merged, renamed
from ifccheck.config.force_files import ForceFiles, table_paths
from ifccheck.config.options import CheckOptions, make_options
from ifccheck.config.saving import ConfigFile
from ifccheck.config.scope import model_name
from ifccheck.model.checked import CheckedModel
from ifccheck.model.results import Results
from ifccheck.pipeline import OpenedModel
from ifccheck.pipeline.members import require_sound
from ifccheck.reports.html.bundle import PageRecorder
from ifccheck.reports.outputs import rendered

Vet = Callable[[Results], object]

_MOST_UNDONE = 100


class Problem(Struct, frozen=True, rename="camel"):
    """Why the work stopped. `in_config` says that an edit of the config may mend it."""

    message: str
    cancelled: bool = False
    in_config: bool = False


class Step(Struct, frozen=True):
    """A change, and the config's text on its other side."""

    label: str
    text: str


class Project:
    """Results that are `stale` are not those of the files as they stand."""

    def __init__(self, model: Path, worker: Worker, shown: Display | None = None) -> None:
        self.model = model
        self.file = ConfigFile(model)
        self.text: str | None = None
        self.shown, self.stale = shown, shown is not None
        self.problem: Problem | None = None
        self.done: list[Step] = []
        self.undone: list[Step] = []
        self.read_as: Stamp = None
        self._worker = worker
        self._opened: OpenedModel | None = None
        self._shapes: Shapes | None = None
        self._table: ForceFiles | None = None
        self._stamps: tuple[object, ...] = ()

    @property
    def config(self) -> Config:
        return self.file.loaded(self.text or "")

    @property
    def is_current(self) -> bool:
        return self.shown is not None and not self.stale

    @property
    def is_unfinished(self) -> bool:
        """Whether the questions, records and suggestions are still to come."""
        return bool(self.shown and not (self.shown.whole or self.stale or self.problem))

    def stamps(self) -> tuple[object, ...]:
        """Those of the model, the config and the table, as they are now."""
        config = self.file.path
        with suppress(OSError):
            config = ConfigFile(self.model).path
        return stamp_of(self.model), config, stamp_of(config), self._table_stamps()

    def _table_stamps(self) -> object:
        return [(path, stamp_of(path)) for path in table_paths(self._table)]

    def has_changed(self) -> bool:
        """Whether any file is not as it was last checked."""
        return self.stamps() != self._stamps

    def check(self) -> None:
        """Find the verdicts, from the files as they stand."""
        self.stale, self.problem = self.shown is not None, None
        stamps = self.stamps()
        try:
            text = self._read_config()
            self._table = self._options(text).forces
            stamps = (*stamps[:-1], self._table_stamps())
            self._show(self._checked(text, whole=False), whole=False)
        except (Exception, Cancelled) as error:
            self._stop(error)
        self._stamps = stamps

    def finish(self) -> None:
        try:
            self._show(self._checked(self.text or "", whole=True), whole=True)
        except (Exception, Cancelled) as error:
            self._stop(error)

    def catch_up(self) -> "Project":
        """Have whole results of the files as they stand, if those can be had."""
        if self.has_changed() or self.stale:
            self.check()
        if self.shown and not (self.stale or self.shown.whole):
            self.finish()
        return self

    def edit(self, label: str, change: Callable[[str], str], vet: Vet = id) -> None:
        """Change the config's text. A change that would stop a sound model's check is refused.

        So is one whose results `vet` refuses. Whatever else goes wrong, the change is kept.
        """
        was_sound = self.is_current and not self.has_changed()
        before = self._read_config()
        after = self._in_language(change(before))
        if was_sound or self._is_sound(before):
            require_sound(self._options(after))
        checked, fault = None, None
        try:
            checked = self._checked(after, whole=False)
            vet(checked.results)
        except (Exception, Cancelled) as error:
            if was_sound and isinstance(error, InputError):
                raise
            fault = error
        self._write(after, before)
        if after != before:
            self.done = [*self.done[-_MOST_UNDONE:], Step(label, before)]
            self.undone = []
        self.stale, self.problem = self.shown is not None, None
        self._table = self._options(after).forces
        self._stamps = (self.read_as if checked else stamp_of(self.model), *self.stamps()[1:])
        try:
            self._show(checked, whole=False) if checked else self._stop(fault)
        except Exception as error:
            self._stop(error)

    def undo(self) -> None:
        self._travel(lambda: (self.done, self.undone))

    def redo(self) -> None:
        self._travel(lambda: (self.undone, self.done))

    def hand_on(self, gone: Path) -> None:
        """Make the answers that undoing brings back this model's, as it has replaced another."""
        names = [model_name(one, self.file.path) for one in (gone, self.model)]

        def handed(step: Step) -> Step:
            with suppress(InputError):
                return Step(step.label, renamed(step.text, *names, path=self.file.path))
            return step

        self.done, self.undone = [*map(handed, self.done)], [*map(handed, self.undone)]

    def speak(self) -> None:
        """Make the config give the language in force, if it would give another."""
        with suppress(InputError):
            before = self._read_config()
            if self.file.path.exists() and (after := self._in_language(before)) != before:
                self._write(after, before)

    def config_file(self) -> tuple[str, bytes]:
        """Its name and bytes; with the language in force, if no answer has put that in yet."""
        path, text = self.file.path, self.file.text()
        if self._loads(text) and (spoken := self._in_language(text)) != text:
            return path.name, spoken.encode(errors="replace")
        return path.name, read_input(path, limits.CONFIG_BYTES) if path.exists() else b""

    def output(self, name: Format) -> tuple[str, bytes]:
        """The name and bytes of one of the files that `ifccheck check` would write now."""
        if not (self.shown and self._opened) or self.stale or not self.shown.whole:
            why = self.problem.message if self.problem else ""
            raise input_error("There are no results to download yet. {why}", why=why)
        checked = self.shown.checked
        if name == "bcf" and "bcf" not in checked.config.formats:
            checked = self._opened.check(
                self._options(self.text or ""), self._worker.track, issued=True
            )
        self._worker.announce(_("Writing"))
        content = rendered(name, self._opened.source, checked)
        data = content if isinstance(content, bytes) else b"".join(content)
        return downloads.file_name(name, self.model, checked.config), data

    def _travel(self, stacks: Callable[[], tuple[list[Step], list[Step]]]) -> None:
        now = self._read_config()
        source, target = stacks()
        if source:
            self._write(self._in_language(source[-1].text), now)
            label = source.pop().label
            if self._loads(now):
                target.append(Step(label, now))
        self.check()

    def _read_config(self) -> str:
        """The config's text. An edit that was made outside the app can be undone like any other."""
        file = ConfigFile(self.model)
        text = file.text()
        if file.path != self.file.path:
            self.file, self.done, self.undone = file, [], []
        elif self.text is not None and text != self.text and self._loads(self.text):
            self.done = [*self.done, Step(_("an edit made outside the app"), self.text)]
            self.undone = []
        self.text = text
        return text

    def _loads(self, text: str) -> bool:
        with suppress(InputError):
            return bool(self.file.loaded(text))
        return False

    def _is_sound(self, text: str) -> bool:
        with suppress(InputError):
            require_sound(self._options(text))
            return True
        return False

    def _write(self, text: str, before: str) -> None:
        if self.file.text() != before:
            raise input_error(
                "The config has changed meanwhile. Look again, and repeat what is needed."
            )
        if not self._loads(before):
            # It cannot be written back by undoing, and may hold much of a person's work.
            self.file.loaded(text)
            self._set_aside()
        self.file.write(text)
        self.text = self.file.text()

    def _set_aside(self) -> None:
        path = self.file.path
        with storing(path.parent):
            name = f"{path.stem}.broken-{path.stat().st_mtime_ns // 10**9}.txt"
            path.with_name(name).write_bytes(path.read_bytes())

    def _in_language(self, text: str) -> str:
        """With this text, `ifccheck check` words its outputs as the page does."""
        if (self.file.loaded(text).lang or locale_language()) == language():
            return text
        return merged(text, f'lang = "{language()}"', path=self.file.path)

    def _options(self, text: str) -> CheckOptions:
        return make_options(self.model, config=self.file.loaded(text), lang=language())

    def _checked(self, text: str, *, whole: bool) -> CheckedModel:
        options, track = self._options(text), self._worker.watch if whole else self._worker.track
        if not whole and (self._opened is None or stamp_of(self.model) != self.read_as):
            self._worker.announce(_("Reading the model"))
            self._opened, self._shapes, self.read_as = None, None, stamp_of(self.model)
            opened = OpenedModel(self.model)
            opened.read(track)
            self._opened = opened
        assert self._opened
        self._worker.announce(_("Preparing questions and records") if whole else _("Checking"))
        issued = "bcf" in options.config.formats
        return self._opened.check(options, track, PageRecorder, issued, brief=not whole)

    def _show(self, checked: CheckedModel, *, whole: bool) -> None:
        self.shown = display(checked, whole, self._shapes)
        self._shapes, self.stale, self.problem = self.shown.shapes, False, None

    def _stop(self, error: BaseException | None) -> None:
        if not isinstance(error, Exception):
            message = _("The check was cancelled. Your answers are kept.")
            self.problem = Problem(message, cancelled=True)
            return
        in_config = self._opened is not None or not self._loads(self.text or "")
        self.problem = Problem(failure_message(error, self.model), in_config=in_config)
