"""Lending a second core to a large model."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import BinaryIO, NoReturn, TypeVar

A = TypeVar("A")
T = TypeVar("T")

# Below these, a fork costs more than it saves.
LARGE_FILE = 3 * 1024**2  # bytes
MANY_MEMBERS = 1000


@contextmanager
def second_process(
    work: Callable[[A], Iterable[T]], *, worthwhile: bool
) -> Iterator[Callable[[A], Callable[[], Iterable[T]]]]:
    """Fork now, for the block to start `work` on one argument and, later, to ask for its items.

    The fork has what exists now, and keeps its own copy of each page that either side then touches.
    If it is not `worthwhile`, with no second core, or if the fork fails, asking for the items does
    the work here instead. So `work` must be repeatable, and its errors are raised in this process.
    """
    if not (worthwhile and _can_fork()):
        yield lambda argument: partial(work, argument)
        return
    (their_input, our_output), (our_input, their_output) = _pipe(), _pipe()
    parent, child = os.getpid(), None
    with suppress(OSError):
        child = os.fork()
    if child == 0:
        our_output.close()
        our_input.close()
        _serve(work, parent, their_input, their_output)
    their_input.close()
    their_output.close()

    def start(argument: A) -> Callable[[], Iterable[T]]:
        with suppress(OSError), our_output:
            our_output.write(_packed(argument))
        return partial(items, argument)

    def items(argument: A) -> Iterable[T]:
        with suppress(EOFError, pickle.UnpicklingError):
            return [pickle.load(our_input) for _item in range(pickle.load(our_input))]
        return work(argument)

    try:
        with our_input, our_output:
            yield start
    finally:
        if child:
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


@contextmanager
def meanwhile(
    work: Callable[[], Iterable[T]], *, worthwhile: bool
) -> Iterator[Callable[[], Iterable[T]]]:
    """A `second_process` that starts at once."""
    with second_process(lambda _nothing: work(), worthwhile=worthwhile) as start:
        yield start(None)


def cores() -> int:
    """A container may be allowed far fewer cores than its machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _can_fork() -> bool:
    """Only Linux forks safely, and only with no other thread."""
    return sys.platform == "linux" and threading.active_count() == 1 and cores() > 1


def _pipe() -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return os.fdopen(reading, "rb"), os.fdopen(writing, "wb")


def _packed(value: object) -> bytes:
    return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)


def _serve(
    work: Callable[[A], Iterable[T]], parent: int, arguments: BinaryIO, results: BinaryIO
) -> NoReturn:
    try:
        # Packed one by one, the items need not all be kept.
        packed = []
        for item in work(pickle.load(arguments)):
            packed.append(_packed(item))
            if os.getppid() != parent:
                break
        else:
            with results:
                results.writelines([_packed(len(packed)), *packed])
    finally:
        os._exit(0)
