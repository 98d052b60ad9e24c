"""Printing that survives any console encoding and a closed pipe."""

import io
import os
import sys
from contextlib import suppress

import click

from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import _


def prepare() -> None:
    """Characters that the console cannot show become escapes, not errors."""
    # A stream that was closed before the start is None.
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(text: str) -> None:
    try:
        click.echo(text, color=False if os.environ.get("NO_COLOR") else None)
    except BrokenPipeError:
        # As with `| head`: the exit code must still be the check's own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def show_on_stderr(text: str) -> None:
    """Write to standard error, whose loss changes neither the run nor its exit code."""
    with suppress(OSError):
        click.echo(text, err=True, nl=False)


def show_error(message: str) -> None:
    show_on_stderr(_("error: {message}", message=for_terminal(message)) + "\n")
