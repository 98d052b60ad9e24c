"""Doing several tasks at once, each in a process whose death takes no other task with it."""

import signal
import sys
from collections.abc import Callable, Sequence
from multiprocessing import Pipe, Process
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from ifccheck.base.failures import is_interruption
from ifccheck.base.processes import cores

Task = TypeVar("Task")
Result = TypeVar("Result")

_STOPS = (signal.SIGINT, signal.SIGTERM)
_GRACE = 0.25  # s that a worker is given to stop, before it is told again


def in_parallel(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result | None]:
    """Each task's result; None where its process died. An interruption stops them all."""
    results: list[Result | None] = [None] * len(tasks)
    waiting = list(enumerate(tasks))[::-1]
    running: dict[Any, tuple[int, Process]] = {}
    try:
        while waiting or running:
            while waiting and len(running) < cores():
                index, task = waiting.pop()
                receiver, sender = Pipe(duplex=False)
                process = Process(target=_serve, args=(work, task, sender))
                process.start()
                running[receiver] = index, process
                sender.close()
            for ready in wait(list(running)):
                index, process = running[ready]
                results[index] = _received(ready)
                process.join()
                del running[ready]
    finally:
        _stop([process for _index, process in running.values()])
    return results


def _received(receiver: Any) -> Any:
    with receiver:
        try:
            return receiver.recv()
        except (EOFError, OSError):
            return None


def _stop(processes: list[Process]) -> None:
    """Once may not be enough: libraries have code that swallows any exception.

    The wait comes first since Ctrl-C has reached them too, and Windows terminates with no clean-up.
    """
    while processes:
        wait([process.sentinel for process in processes], _GRACE)
        processes = [process for process in processes if process.is_alive()]
        for process in processes:
            process.terminate()


def _serve(work: Callable[[Task], Result], task: Task, sender: Connection) -> None:
    try:
        for stop in _STOPS:
            signal.signal(stop, _interrupt)
        sender.send(work(task))
        _ignore_stops()
    except BaseException as error:
        if not is_interruption(error):
            raise
        _ignore_stops()


def _interrupt(*_details: object) -> None:
    """A further signal must not cut the clean-up after the first."""
    handled = sys.exception()
    while handled and not isinstance(handled, KeyboardInterrupt):
        handled = handled.__context__
    if not handled:
        raise KeyboardInterrupt


def _ignore_stops() -> None:
    for stop in _STOPS:
        signal.signal(stop, lambda *_details: None)
