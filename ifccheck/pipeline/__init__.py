"""One model through every stage: read, identify, load, analyse, check, ask."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from ifccheck.base import clock
from ifccheck.base.messages import _, language
from ifccheck.base.processes import SecondProcess
from ifccheck.base.progress import T, Track, silently
from ifccheck.base.work import metered
from ifccheck.checking.batches import NewRecorder
from ifccheck.config.answers import Answered
from ifccheck.config.options import CheckOptions, with_config
from ifccheck.identify import Identifier
from ifccheck.ifc.opening import Source, open_model
from ifccheck.ifc.others import Others
from ifccheck.ifc.reading import read_model
from ifccheck.model.checked import CheckedModel
from ifccheck.pipeline import stages
from ifccheck.pipeline.frames import Frames
from ifccheck.review import baseline
from ifccheck.review.questions.drafts import Run
from ifccheck.review.topic_dates import with_dates

# A trial is marked as the answer will be, so that it has the same verdicts.
_TRIAL = Answered("trial")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A run keeps nearly all that it allocates, so looking for cycles only costs time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def check_model(
    options: CheckOptions,
    track: Track = silently,
    recorder: NewRecorder = None,
    issued: bool = False,
    second: SecondProcess | None = None,
) -> tuple[Source, CheckedModel]:
    """Check a model once, as `OpenedModel.check` does. The source is for the checked IFC."""
    opened = OpenedModel(options.model)
    checked = opened.check(options, track, recorder, issued, second=second)
    return opened.source, checked


class OpenedModel:
    """A model that is read once, and can be checked under one config after another.

    It serves one thread at a time. A check that its `Track` interrupts leaves it usable.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._read: stages.Read | None = None

    @property
    def source(self) -> Source:
        return self.read().source

    def read(self, track: Track = silently) -> stages.Read:
        """The file and its members. What is wrong with them is worded in the language in force."""
        if self._read is None or self._read.language != language():
            source = open_model(self.path)
            model, others = read_model(source, track), Others(source)
            self._read = stages.Read(language(), source, model, others, Frames(source, others))
        return self._read

    @_collector_paused()
    def check(
        self,
        options: CheckOptions,
        track: Track = silently,
        recorder: NewRecorder = None,
        issued: bool = False,
        *,
        brief: bool = False,
        second: SecondProcess | None = None,
    ) -> CheckedModel:
        """The results that a fresh run would give. Nothing is written.

        The page can be rendered only if its own `recorder` was given. `issued` says that a BCF will
        be written. A `brief` check has the same verdicts, and no questions, sizes or records.
        A `second` process only makes it quicker.
        """
        # The small inputs come first, so that a fault in one is told before a long wait.
        date, identifier = clock.now(), Identifier(options.config)
        earlier = options.baseline and baseline.read_baseline(options.baseline)
        read = self.read(track)
        with metered() as meter:
            done = stages.with_answers(read, stages.analysed(read, options, identifier, track))
        recorder = None if brief else recorder
        checked = stages.checked(done, track, recorder, sized=not brief, second=second)
        results = baseline.with_topics(checked.results, read.model.project_id or options.model.stem)
        if options.baseline and earlier:
            results = baseline.compared(results, earlier, options.baseline.name)
        results = with_dates(results, earlier or None, date, issued)
        if not brief and (results.summary["unchecked"] or results.analysis or results.linking):
            from ifccheck.review.questions.asking import ask

            trial = partial(self._trial, options, track)
            questions = ask(stages.for_questions(done, results), trial, meter.spent)
            results = replace(results, questions=questions)
        return replace(checked, results=results, date=date)

    def _trial(self, options: CheckOptions, track: Track, fragment: str) -> Run:
        """The verdicts with an answer's config laid over that of `options`."""
        from ifccheck.config.editing import with_answer

        def trying(items: Sequence[T], _label: str, /) -> Iterable[T]:
            return track(items, _("Trying answers"))

        options = with_config(options, with_answer(options.config, fragment, _TRIAL))
        done = stages.analysed(self.read(), options, Identifier(options.config), trying)
        return stages.for_questions(done, stages.checked(done, trying, None, sized=False).results)
