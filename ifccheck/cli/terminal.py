"""Printing that survives any console encoding and a closed pipe."""

import io
import os
import sys

import typer

from ifccheck.i18n import _
from ifccheck.text import for_terminal


def prepare() -> None:
    """Characters that the console cannot show become escapes, not errors."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(text: str) -> None:
    try:
        typer.echo(text, color=False if os.environ.get("NO_COLOR") else None)
    except BrokenPipeError:
        # As with `| head`: the exit code must still be the check's own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def show_error(message: str) -> None:
    typer.echo(_("error: {message}", message=for_terminal(message)), err=True)
