"""Writing one model's outputs, on two cores where that pays."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from ifccheck.cli.staging import Staging
from ifccheck.config import Format
from ifccheck.i18n import _
from ifccheck.ifc.opening import Source
from ifccheck.progress import Track
from ifccheck.run import Run

# These take about as long as the page and the BCF.
_BESIDE = ("ifc", "json", "xlsx")
_FEWEST_MEMBERS = 2000  # below which a fork costs more than it saves


def write_outputs(
    outputs: dict[Format, Path], source: Source, run: Run, track: Track, *, second_core: bool
) -> None:
    """Write all of `outputs`, or none."""

    def write(names: Iterable[Format]) -> None:
        for name in names:
            staging.write(outputs[name], _rendered(name, source, run))

    beside = [name for name in outputs if name in _BESIDE]
    own = [name for name in outputs if name not in _BESIDE]
    with Staging(list(outputs.values())) as staging:
        if second_core and beside and own and len(run.workings) >= _FEWEST_MEMBERS and _can_fork():
            with _meanwhile(lambda: write(beside)):
                write(track(own, _("Writing")))
        else:
            write(track(list(outputs), _("Writing")))


def _rendered(name: Format, source: Source, run: Run) -> bytes | Iterable[bytes]:
    # Each writer is imported when it is asked for: several bring in a large library.
    if name == "ifc":
        from ifccheck.ifc.writeback import checked_ifc

        return checked_ifc(source, run.results)
    report = import_module(f"ifccheck.reports.{'markdown' if name == 'md' else name}")
    content: bytes | Iterable[bytes] = report.render(run)
    return content


def _can_fork() -> bool:
    """Only Linux forks safely, and only with no other thread."""
    return (
        sys.platform == "linux"
        and threading.active_count() == 1
        and len(os.sched_getaffinity(0)) > 1
    )


@contextmanager
def _meanwhile(work: Callable[[], None]) -> Iterator[None]:
    """Do `work` in a forked process, which already has the model, while the block runs.

    If that process fails, the work is done again here, where its error can be raised.
    """
    try:
        child = os.fork()
    except OSError:
        yield
        work()
        return
    if child == 0:
        try:
            work()
            os._exit(0)
        finally:
            os._exit(1)
    try:
        yield
    except BaseException:
        os.kill(child, signal.SIGKILL)
        raise
    finally:
        status = os.waitpid(child, 0)[1]
    if status:
        work()
