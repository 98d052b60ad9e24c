"""Lending a second core to a large model."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import BinaryIO, NoReturn, TypeVar

A = TypeVar("A")
T = TypeVar("T")

_SMALLEST_MODEL = 3 * 1024**2  # bytes, below which a fork costs more than it saves


@contextmanager
def second_process(
    work: Callable[[A], T], model_bytes: int
) -> Iterator[Callable[[A], Callable[[], T]]]:
    """Fork now, for the block to start `work` on one argument and, later, to ask for its result.

    The fork has what exists now, and keeps its own copy of each page that either side then touches.
    For a small model, with no second core, or if the fork fails, asking for the result does the
    work here instead. So `work` must be repeatable, and its errors are raised in this process.
    """
    if model_bytes < _SMALLEST_MODEL or not _can_fork():
        yield lambda argument: partial(work, argument)
        return
    (their_input, our_output), (our_input, their_output) = _pipe(), _pipe()
    child = None
    with suppress(OSError):
        child = os.fork()
    if child == 0:
        our_output.close()
        our_input.close()
        _serve(work, their_input, their_output)
    their_input.close()
    their_output.close()

    def start(argument: A) -> Callable[[], T]:
        with suppress(OSError), our_output:
            our_output.write(pickle.dumps(argument, pickle.HIGHEST_PROTOCOL))
        return partial(result, argument)

    def result(argument: A) -> T:
        try:
            sent: T = pickle.loads(our_input.read())
        except (EOFError, pickle.UnpicklingError):
            return work(argument)
        return sent

    try:
        with our_input, our_output:
            yield start
    finally:
        if child:
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


def cores() -> int:
    """A container may be allowed far fewer cores than its machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _can_fork() -> bool:
    """Only Linux forks safely, and only with no other thread."""
    return sys.platform == "linux" and threading.active_count() == 1 and cores() > 1


def _pipe() -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return os.fdopen(reading, "rb"), os.fdopen(writing, "wb")


def _serve(work: Callable[[A], T], arguments: BinaryIO, results: BinaryIO) -> NoReturn:
    try:
        with results:
            results.write(pickle.dumps(work(pickle.load(arguments)), pickle.HIGHEST_PROTOCOL))
    finally:
        os._exit(0)
