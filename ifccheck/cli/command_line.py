"""Commands that are printed for the user to copy."""

import os
import shlex
from collections.abc import Mapping
from pathlib import Path
from subprocess import list2cmdline

Flags = Mapping[str, str | list[str] | bool | None]


def spelled(command: str, model: Path, flags: Flags) -> str:
    """A command on `model`, with the flags that were given, quoted for the system's shell."""
    words = ["ifccheck", command, f"./{model}" if str(model).startswith("-") else str(model)]
    for name, value in flags.items():
        if isinstance(value, bool):
            words.append(f"--{name}" if value else f"--no-{name}")
        elif value is not None:
            for each in [value] if isinstance(value, str) else value:
                words += f"--{name}", each
    return list2cmdline(words) if os.name == "nt" else shlex.join(words)
