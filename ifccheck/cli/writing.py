"""Checking one model and writing its outputs."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

from ifccheck.base.messages import _
from ifccheck.base.processes import LARGE_FILE, second_process
from ifccheck.base.progress import Track
from ifccheck.cli.staging import Content, Staging
from ifccheck.config import Format
from ifccheck.config.options import Job
from ifccheck.ifc.opening import Source
from ifccheck.ifc.writeback import checked_ifc
from ifccheck.model.checked import Checked, Run
from ifccheck.pipeline import run_job
from ifccheck.reports import bcf


def check_and_write(job: Job, outputs: dict[Format, Path], track: Track) -> tuple[Source, Run]:
    """Write all of `outputs`, or none."""
    size = job.model.stat().st_size if "bcf" in outputs and job.model.is_file() else 0

    def issues(checked: Checked) -> list[bytes]:
        return [bcf.render(checked, track)]

    # Forked before the model is read, the BCF's process holds only what it is sent.
    with second_process(issues, worthwhile=size >= LARGE_FILE) as start_bcf:
        source, run = run_job(job, track, recorded="html" in outputs)
        renderers: dict[Format, Callable[[], Content]] = {
            name: partial(_rendered, name, source, run) for name in outputs if name != "bcf"
        }
        if "bcf" in outputs:
            # Started now and collected last, so that the others are written meanwhile.
            renderers["bcf"] = start_bcf(bcf.essentials(run))
        with Staging(list(outputs.values())) as staging:
            for name in track(list(renderers), _("Writing")):
                staging.write(outputs[name], renderers[name]())
    return source, run


def _rendered(name: Format, source: Source, run: Run) -> Content:
    if name == "ifc":
        return checked_ifc(source, run.results)
    # Each report is imported when it is asked for: several bring in a large library.
    report = import_module(f"ifccheck.reports.{'markdown' if name == 'md' else name}")
    content: Content = report.render(run)
    return content
