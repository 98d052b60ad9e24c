"""Progress on standard error, shown only once a run has become long."""

import sys
import time
from collections.abc import Iterable, Sequence

from ifccheck.base.escaping import for_terminal
from ifccheck.base.progress import T
from ifccheck.cli.terminal import show_on_stderr

_PATIENCE = 1.5  # seconds before anything is shown
_REDRAW = 0.1
_LOG_INTERVAL = 5.0


class Meter:
    """A `Track` that redraws one line on a terminal, and logs a line now and then elsewhere."""

    def __init__(self, prefix: str, *, redraw: bool) -> None:
        self._prefix = for_terminal(prefix)
        self._redraw = redraw and sys.stderr.isatty()
        self._due = time.monotonic() + _PATIENCE
        self._width = 0

    def __call__(self, items: Sequence[T], label: str, /) -> Iterable[T]:
        for done, item in enumerate(items):
            if time.monotonic() >= self._due:
                self._show(f"{self._prefix}: {label} {done}/{len(items)}")
            yield item

    def clear(self) -> None:
        if self._width:
            show_on_stderr("\r" + " " * self._width + "\r")

    def _show(self, line: str) -> None:
        if self._redraw:
            self._width = max(self._width, len(line))
            show_on_stderr("\r" + line.ljust(self._width))
        else:
            show_on_stderr(line + "\n")
        self._due = time.monotonic() + (_REDRAW if self._redraw else _LOG_INTERVAL)
