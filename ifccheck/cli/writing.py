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
from ifccheck.config.options import CheckOptions
from ifccheck.ifc.opening import Source
from ifccheck.ifc.writeback import checked_ifc
from ifccheck.model.checked import CheckedModel, ModelResults
from ifccheck.pipeline import check_model
from ifccheck.reports import bcf
from ifccheck.reports.html.records import PageRecorder


def check_and_write(
    options: CheckOptions, outputs: dict[Format, Path], track: Track
) -> tuple[Source, CheckedModel]:
    """Write all of `outputs`, or none."""
    size = options.model.stat().st_size if "bcf" in outputs and options.model.is_file() else 0

    def issues(checked: ModelResults) -> list[bytes]:
        return [bcf.render(checked, track)]

    # Forked before the model is read, the BCF's process holds only what it is sent.
    with second_process(issues, worthwhile=size >= LARGE_FILE) as start_bcf:
        source, checked = check_model(options, track, PageRecorder if "html" in outputs else None)
        renderers: dict[Format, Callable[[], Content]] = {
            name: partial(_rendered, name, source, checked) for name in outputs if name != "bcf"
        }
        if "bcf" in outputs:
            # Started now and collected last, so that the others are written meanwhile.
            renderers["bcf"] = start_bcf(bcf.essentials(checked))
        with Staging(list(outputs.values())) as staging:
            for name in track(list(renderers), _("Writing")):
                staging.write(outputs[name], renderers[name]())
    return source, checked


def _rendered(name: Format, source: Source, checked: CheckedModel) -> Content:
    if name == "ifc":
        return checked_ifc(source, checked.results)
    # Each report is imported when it is asked for: several bring in a large library.
    report = import_module(f"ifccheck.reports.{'markdown' if name == 'md' else name}")
    content: Content = report.render(checked)
    return content
