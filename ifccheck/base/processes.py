"""Lending a second core to a large model, in the same way on every system."""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import IO, NoReturn, TypeVar, cast

from ifccheck.base.messages import language, speaking

T = TypeVar("T")

# It looks for modules where this process does. Until then, -P keeps it out of the user's folder.
_PROGRAM = (
    "import pickle, sys; sys.path[:], modules = pickle.load(sys.stdin.buffer);"
    f"from {__name__} import serve; serve(modules)"
)


class SecondProcess:
    """A fresh Python that does one piece of work, and shares nothing but what it is sent."""

    def __init__(self, sending: IO[bytes], receiving: IO[bytes]) -> None:
        self._sending, self._receiving = sending, receiving

    def start(self, work: Callable[[], T]) -> Callable[[], T | None]:
        """Send it `work`, in the language in force. The call returned waits for the result.

        That is None if anything went wrong: the caller then does the work, and meets its errors.
        """

        def result() -> T | None:
            with suppress(Exception):
                return cast("T", pickle.loads(self._receiving.read()))
            return None

        with suppress(Exception), self._sending:
            self._sending.write(_packed((language(), work)))
        return result


@contextmanager
def second_process(*modules: str, worthwhile: bool) -> Iterator[SecondProcess | None]:
    """Start one now, so that it has imported the `modules` by the time that its work is ready.

    None if that is not `worthwhile`, with no second core, or if it cannot be started.
    """
    process = None
    if worthwhile and cores() > 1 and sys.executable:
        with suppress(OSError):
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )
    if not (process and process.stdin and process.stdout):
        yield None
        return
    try:
        with suppress(OSError):
            process.stdin.write(_packed((sys.path, modules)))
            process.stdin.flush()
        yield SecondProcess(process.stdin, process.stdout)
    finally:
        process.kill()
        with suppress(OSError), process:
            pass  # which closes its pipes, and waits for it


def serve(modules: tuple[str, ...]) -> NoReturn:
    """The whole life of the second process."""
    gc.disable()
    for name in modules:
        import_module(name)
    # Read whole before it is unpacked, so that the sender need not wait for that.
    spoken, work = pickle.loads(sys.stdin.buffer.read())
    with speaking(spoken):
        sys.stdout.buffer.write(_packed(work()))
    sys.stdout.close()
    os._exit(0)


def cores() -> int:
    """A container may be allowed far fewer cores than its machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _packed(value: object) -> bytes:
    return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
