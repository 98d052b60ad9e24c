"""Checking one model and writing its outputs."""

from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from pathlib import Path

from ifccheck.cli.staging import Staging
from ifccheck.config import Format
from ifccheck.i18n import _
from ifccheck.ifc.opening import Source
from ifccheck.ifc.writeback import checked_ifc
from ifccheck.job import Job
from ifccheck.parallel import second_process
from ifccheck.pipeline import run_job
from ifccheck.progress import Track
from ifccheck.reports import bcf
from ifccheck.run import Run


def check_and_write(job: Job, outputs: dict[Format, Path], track: Track) -> Run:
    """Write all of `outputs`, or none."""
    size = job.model.stat().st_size if "bcf" in outputs and job.model.is_file() else 0
    # Forked before the model is read, the BCF's process holds only what it is sent.
    with second_process(partial(bcf.render, track=track), size) as start_bcf:
        source, run = run_job(job, track)
        renderers: dict[Format, Callable[[], bytes | Iterable[bytes]]] = {
            name: partial(_rendered, name, source, run) for name in outputs if name != "bcf"
        }
        if "bcf" in outputs:
            # Started now and collected last, so that the others are written meanwhile.
            renderers["bcf"] = start_bcf(bcf.essentials(run))
        with Staging(list(outputs.values())) as staging:
            for name in track(list(renderers), _("Writing")):
                staging.write(outputs[name], renderers[name]())
    return run


def _rendered(name: Format, source: Source, run: Run) -> bytes | Iterable[bytes]:
    if name == "ifc":
        return checked_ifc(source, run.results)
    # Each report is imported when it is asked for: several bring in a large library.
    report = import_module(f"ifccheck.reports.{'markdown' if name == 'md' else name}")
    content: bytes | Iterable[bytes] = report.render(run)
    return content
