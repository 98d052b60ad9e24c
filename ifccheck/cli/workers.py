"""Doing several tasks at once, each in a process whose death takes no other task with it."""

import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from multiprocessing import Pipe, Process
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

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
                # Where it starts afresh, it can then be stopped quietly during its imports.
                packed = pickle.dumps((work, task))
                process = Process(target=_serve, args=(packed, sender))
                with _stops_put_off():
                    process.start()
                    running[receiver] = index, process
                sender.close()
            for ready in wait(list(running)):
                index, process = running[ready]
                results[index] = _received(ready)
                process.join()
                del running[ready]
    finally:
        with _stops_put_off():
            _stop([process for _index, process in running.values()])
    return results


@contextmanager
def _stops_put_off() -> Iterator[None]:
    """Until the block ends, so that no worker is left unknown, or running."""
    met: list[int] = []
    stops = _STOPS if threading.current_thread() is threading.main_thread() else ()
    handlers = {stop: signal.signal(stop, lambda number, _at: met.append(number)) for stop in stops}
    try:
        yield
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
        for number in met:
            signal.raise_signal(number)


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


def _serve(packed: bytes, sender: Connection) -> None:
    """The whole life of a worker. Once it has been told to stop, no error is worth telling."""
    told = ended = False

    def interrupt(*_details: object) -> None:
        nonlocal told
        told = True
        sys.unraisablehook = lambda _error: None  # within a finalizer, Python would print it
        if not (ended or _is_cleaning_up()):
            raise KeyboardInterrupt

    try:
        for stop in _STOPS:
            signal.signal(stop, interrupt)
        work, task = pickle.loads(packed)
        sender.send(work(task))
        ended = True
    except BaseException:
        ended = True
        if not told:
            raise


def _is_cleaning_up() -> bool:
    """After an earlier interruption, which a further one must not cut short."""
    handled = sys.exception()
    while handled and not isinstance(handled, KeyboardInterrupt):
        handled = handled.__context__
    return handled is not None
