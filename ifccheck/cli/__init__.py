"""The `ifccheck` command."""

import gc
import os
import re
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

import click

from ifccheck.base.exit_codes import INTERRUPTED, NOT_RUN
from ifccheck.base.failures import failure_message, is_interruption
from ifccheck.base.messages import Language, locale_language, speaking
from ifccheck.cli import terminal
from ifccheck.cli.application import application
from ifccheck.cli.failures import usage_message


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line (the process's own by default) and return its exit code."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    terminal.prepare()
    with speaking(_language(words)):
        try:
            # Given None, the library reads sys.argv itself and expands wildcards on Windows.
            line = arguments if words else ["--help"]
            code: int | None = application()(line, prog_name="ifccheck", standalone_mode=False)
            return (code or 0) if words else NOT_RUN
        except click.UsageError as error:
            terminal.show_error(usage_message(error))
        except (Exception, KeyboardInterrupt) as error:
            if is_interruption(error):
                return INTERRUPTED
            # The library wraps an EOFError too.
            cause = error.__cause__ if isinstance(error, click.Abort) else None
            terminal.show_error(failure_message(cause or error, "ifccheck"))
        return NOT_RUN


def run_and_exit() -> NoReturn:
    """The command as a process of its own, which may take liberties that a caller's may not."""
    # A run keeps nearly all that it allocates, so looking for cycles only costs time.
    gc.disable()
    # A cancelled CI job then cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    code = main()
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    # Every file is closed by now, and freeing a large model object by object takes seconds.
    os._exit(code)


def _language(words: Sequence[str]) -> Language:
    """`--lang` is needed before the command line is parsed: help and its errors are translated."""
    asked = re.findall(r"(?:^|\0)--lang[=\0](pt|en)", "\0".join(words).lower())
    return ("pt" if asked[-1] == "pt" else "en") if asked else locale_language()
