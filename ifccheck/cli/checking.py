"""`ifccheck check`: each model is checked and its outputs written, several in parallel."""

import os
from collections.abc import Sequence
from pathlib import Path

import typer
from msgspec import Struct
from msgspec.structs import replace

from ifccheck import gate
from ifccheck.cli.destinations import SUMMARY, output_paths, output_stems, refuse_overwriting
from ifccheck.cli.failures import failure_message
from ifccheck.cli.meter import Meter
from ifccheck.cli.staging import Staging
from ifccheck.cli.terminal import show, show_error
from ifccheck.cli.writing import write_outputs
from ifccheck.config import Format
from ifccheck.errors import InputError
from ifccheck.i18n import _, language, speaking
from ifccheck.job import Job
from ifccheck.labels import disclaimer
from ifccheck.pipeline import run_job
from ifccheck.reports import console, markdown
from ifccheck.reports.digest import Digest, digest


class Task(Struct, frozen=True):
    """A job and the files it writes."""

    job: Job
    outputs: dict[Format, Path]
    alone: bool


class Outcome(Struct, frozen=True):
    """What a task leaves for the summary: a digest, or an error."""

    code: int
    digest: Digest | None = None
    error: str = ""


def check_models(jobs: Sequence[Job], folder: Path) -> int:
    """Run `jobs`, print one summary and return the exit code."""
    with speaking(jobs[0].config.lang or language()):
        return _check_models(jobs, folder)


def _check_models(jobs: Sequence[Job], folder: Path) -> int:
    jobs = list({os.path.realpath(job.model): job for job in jobs}.values())
    stems = output_stems([job.model for job in jobs])
    alone = len(jobs) == 1
    tasks = [
        Task(_settled(job, stem, alone), output_paths(job, folder / stem), alone)
        for job, stem in zip(jobs, stems, strict=True)
    ]
    summary = [folder / SUMMARY] * (not alone and any("md" in task.outputs for task in tasks))
    refuse_overwriting(
        [*summary, *(path for task in tasks for path in task.outputs.values())],
        [path for task in tasks for path in task.job.inputs],
    )
    outcomes = [_attempt(tasks[0])] if alone else _in_parallel(tasks)
    digests = [outcome.digest for outcome in outcomes if outcome.digest]
    errors = [outcome.error for outcome in outcomes if outcome.error]
    with Staging(summary) as staging:
        for path in summary:
            staging.write(path, markdown.summary(digests, errors))
    for task, outcome in zip(tasks, outcomes, strict=True):
        if outcome.digest:
            show(console.model_summary(outcome.digest, list(task.outputs.values())))
    if not alone:
        show(console.overall_summary(digests, len(errors)))
    if digests:
        show(typer.style(disclaimer(), dim=True))
    for error in errors:
        show_error(error)
    return gate.gravest(outcome.code for outcome in outcomes)


def _settled(job: Job, stem: Path, alone: bool) -> Job:
    """The job with its language, and with its own file from a folder of baselines."""
    baseline = job.baseline
    if baseline and baseline.is_dir():
        baseline = baseline / stem.with_name(f"{stem.name}.json")
        # A model that the earlier run did not have is new: all of its findings count.
        baseline = baseline if baseline.exists() else None
    elif baseline and not alone:
        raise InputError(
            _(
                "{file}: with several models, give --baseline the folder of an earlier run.",
                file=baseline,
            )
        )
    config = replace(job.config, lang=job.config.lang or language())
    return replace(job, config=config, baseline=baseline)


def _attempt(task: Task) -> Outcome:
    job = task.job
    with speaking(job.config.lang or "en"):
        meter = Meter(job.model.name, redraw=task.alone)
        try:
            source, run = run_job(job, meter)
            write_outputs(task.outputs, source, run, meter, second_core=task.alone)
            code = gate.exit_code(run.results, job.config.fail_on)
            return Outcome(code, digest(run.results, str(job.model)))
        except Exception as error:
            return Outcome(gate.NOT_RUN, error=failure_message(error, job.model))
        finally:
            meter.clear()


def _in_parallel(tasks: list[Task]) -> list[Outcome]:
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(len(tasks), os.cpu_count() or 1)) as pool:
        return list(pool.map(_attempt, tasks))
