"""Doing several tasks at once, each in a process whose death takes no other task with it."""

import signal
from collections.abc import Callable, Sequence
from multiprocessing import Pipe, Process
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from ifccheck.base.processes import cores

Task = TypeVar("Task")
Result = TypeVar("Result")

_STOPS = (signal.SIGINT, signal.SIGTERM)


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
        for _index, process in running.values():
            process.terminate()
        for _index, process in running.values():
            process.join()
    return results


def _received(receiver: Any) -> Any:
    with receiver:
        try:
            return receiver.recv()
        except (EOFError, OSError):
            return None


def _serve(work: Callable[[Task], Result], task: Task, sender: Connection) -> None:
    for stop in _STOPS:
        signal.signal(stop, _stop_once)
    sender.send(work(task))


def _stop_once(number: int, _frame: object) -> None:
    """Ctrl-C comes from the terminal, then from the parent, which must not cut the clean-up."""
    for stop in _STOPS:
        signal.signal(stop, lambda *_details: None)
    raise SystemExit(128 + number)
