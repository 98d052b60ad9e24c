"""`ifccheck check`: each model is checked and its outputs written, several in parallel."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

import click
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.exit_codes import NOT_RUN
from ifccheck.base.failures import failure_message, is_interruption
from ifccheck.base.messages import _, language, speaking
from ifccheck.base.processes import second_process
from ifccheck.base.progress import Track
from ifccheck.checking.batches import Checker
from ifccheck.cli.command_line import Flags, spelled
from ifccheck.cli.destinations import SUMMARY, output_paths, output_stems, refuse_overwriting
from ifccheck.cli.meter import Meter
from ifccheck.cli.staging import Staging
from ifccheck.cli.terminal import show, show_error
from ifccheck.config import Format
from ifccheck.config.options import CheckOptions
from ifccheck.ifc.opening import Source
from ifccheck.model.checked import CheckedModel
from ifccheck.model.labels import disclaimer
from ifccheck.pipeline import check_model
from ifccheck.reports import console, markdown
from ifccheck.reports.digest import Digest, digest
from ifccheck.reports.html.bundle import PageRecorder
from ifccheck.reports.outputs import rendered
from ifccheck.review import gate

_LARGE_FILE = 3 * 1024**2  # bytes; a smaller one is read before a second process is ready


class Task(Struct, frozen=True):
    """One model's options and the files it writes. `folder` tells it from its namesakes."""

    options: CheckOptions
    outputs: dict[Format, Path]
    alone: bool
    folder: str = ""


class Outcome(Struct, frozen=True):
    """What a task leaves for the summary: a digest, or an error."""

    code: int
    digest: Digest | None = None
    error: str = ""


def check_models(
    models: Sequence[Path], options_of: Callable[[Path], CheckOptions], folder: Path, flags: Flags
) -> int:
    """Check `models`, print one summary and return the exit code. It quotes the `flags`."""
    models = list({os.path.realpath(model): model for model in models}.values())
    alone = len(models) == 1
    tasks, refused = [], []
    for model, stem in zip(models, output_stems(models), strict=True):
        try:
            options = _resolved(options_of(model), stem, alone)
            outputs = output_paths(options, folder / stem)
            tasks.append(Task(options, outputs, alone, "/".join(stem.parts[:-1])))
        except InputError as error:
            refused.append(Outcome(NOT_RUN, error=str(error)))
    summary = [folder / SUMMARY] * (not alone and any("md" in task.outputs for task in tasks))
    with speaking(tasks[0].options.config.lang if tasks else None):
        refuse_overwriting(
            [*summary, *(path for task in tasks for path in task.outputs.values())],
            [*models, *(path for task in tasks for path in task.options.inputs)],
        )
        outcomes = [*(map(_check_one, tasks) if alone else _in_parallel(tasks)), *refused]
        _summarise(tasks, outcomes, summary, flags)
    return gate.worst_exit_code(outcome.code for outcome in outcomes)


def _summarise(tasks: list[Task], outcomes: list[Outcome], files: list[Path], flags: Flags) -> None:
    """`outcomes` are those of `tasks`, then those of the models that were refused."""
    digests = [outcome.digest for outcome in outcomes if outcome.digest]
    errors = [outcome.error for outcome in outcomes if outcome.error]
    with Staging(files) as staging:
        for path in files:
            staging.write(path, markdown.summary(digests, errors))
    if digests:
        show(click.style(disclaimer(), dim=True) + "\n")
    for task, outcome in zip(tasks, outcomes, strict=False):
        if outcome.digest:
            command = spelled("answer", task.options.model, flags)
            show(console.model_summary(outcome.digest, task.outputs, command))
    if digests and len(outcomes) > 1:
        show(console.overall_summary(digests, len(errors)))
    for error in dict.fromkeys(errors):
        show_error(error)


def _resolved(options: CheckOptions, stem: Path, alone: bool) -> CheckOptions:
    """The options with their language, and with the model's own file from a folder of baselines."""
    baseline = options.baseline
    if baseline and baseline.is_dir():
        baseline = baseline / stem.with_name(f"{stem.name}.json")
        # A model that the earlier run did not have is new: all of its findings count.
        baseline = baseline if baseline.exists() else None
    elif baseline and not alone:
        raise input_error(
            "{file}: with several models, give --baseline the folder of an earlier run.",
            file=baseline,
        )
    if "saf" in options.config.formats and not options.config.analyse:
        with speaking(options.config.lang):
            raise input_error(
                "The format saf holds the frame that the analysis infers: add --analyse, or leave "
                "saf out of the formats."
            )
    config = replace(options.config, lang=options.config.lang or language())
    return replace(options, config=config, baseline=baseline)


def _check_one(task: Task) -> Outcome:
    options = task.options
    with speaking(options.config.lang):
        meter = Meter(options.model.name, redraw=task.alone)
        try:
            source, checked = _check_and_write(task, meter)
            if task.alone:
                _leave_to_the_collector(source, checked)
            code = gate.exit_code(checked.results, options.config.fail_on)
            return Outcome(code, digest(checked.results, str(options.model), checked.names))
        except Exception as error:
            if is_interruption(error):
                raise
            return Outcome(NOT_RUN, error=failure_message(error, options.model))
        finally:
            meter.clear()


def _check_and_write(task: Task, track: Track) -> tuple[Source, CheckedModel]:
    """Write all of the task's outputs, or none."""
    options, outputs = task.options, task.outputs
    recorder = PageRecorder if "html" in outputs else None
    size = options.model.stat().st_size if options.model.is_file() else 0
    # Several models have a process each already, and no member of a frame can be checked apart.
    worthwhile = task.alone and size >= _LARGE_FILE and not options.config.analyse
    modules = Checker.__module__, PageRecorder.__module__
    with second_process(*modules, worthwhile=worthwhile) as second:
        source, checked = check_model(options, track, recorder, "bcf" in outputs, second)
    with Staging(list(outputs.values())) as staging:
        for name in track(list(outputs), _("Writing")):
            staging.write(outputs[name], rendered(name, source, checked, task.folder, track))
    return source, checked


def _leave_to_the_collector(*large: object) -> None:
    """A cycle puts off freeing a large model, which the command's own process never needs to do."""
    cycle = [*large]
    cycle.append(cycle)


def _in_parallel(tasks: list[Task]) -> list[Outcome]:
    from ifccheck.cli.workers import in_parallel

    outcomes = in_parallel(_check_one, tasks)
    return [outcome or _killed(task) for task, outcome in zip(tasks, outcomes, strict=True)]


def _killed(task: Task) -> Outcome:
    message = _(
        "{file}: its process was killed, perhaps for lack of memory. Check this model alone.",
        file=task.options.model,
    )
    return Outcome(NOT_RUN, error=message)
