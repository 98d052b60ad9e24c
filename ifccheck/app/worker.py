"""The one thread that reads, checks and writes, so that the server is always free to answer."""

import gc
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import Any

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.base.progress import T, interruption

_GRACE = 0.1  # seconds after a job in which the page has the processor to fetch its results
_REST = 0.5  # seconds between looks at the files


class Cancelled(BaseException):
    """The user has stopped the work. No stage may take it for a fault of one member."""


class Overtaken(BaseException):
    """A change has come that makes the work in hand useless."""


class Work(Struct, frozen=True):
    """What is being done, and how far it has got."""

    label: str
    done: int = 0
    total: int = 0


class Worker:
    """Runs jobs in turn, and `chores` while there are none. `track` is the pipeline's `Track`."""

    def __init__(self, chores: Callable[[], None]) -> None:
        self.work: Work | None = None
        self._chores = chores
        self._jobs: SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = SimpleQueue()
        self._urgent: set[Future[Any]] = set()
        self._cancelled = self._stopping = self._at_chores = False
        self._thread = threading.Thread(target=self._run, name="ifccheck", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def submit(self, job: Callable[[], T], *, urgent: bool = True) -> Future[T]:
        """An `urgent` job does not wait for the chores to end."""
        future: Future[T] = Future()
        if urgent:
            self._urgent.add(future)
        self._jobs.put((job, future))
        return future

    def cancel(self) -> None:
        self._cancelled = True

    def stop(self, patience: float) -> None:
        """Cut all work short, and wait that many seconds for answers in hand to be saved."""
        self._stopping = True
        self._jobs.put(None)
        self._thread.join(patience)

    def track(self, items: Sequence[T], label: str, /) -> Iterable[T]:
        for done, item in enumerate(items):
            self.announce(label, done, len(items))
            yield item
        # What comes before the next stage has no items to count.
        self.announce(_("Checking"))

    def announce(self, label: str, done: int = 0, total: int = 0) -> None:
        """Say what is being done, unless it is to be done no longer."""
        self._heed()
        self.work = Work(label, done, total)

    def watch(self, items: Sequence[T], label: str, /) -> Iterable[T]:
        """The `Track` of work whose stages come round so often that none tells its progress."""
        for item in items:
            self._heed()
            yield item

    def _heed(self) -> None:
        if self._cancelled or self._stopping:
            raise Cancelled
        if self._at_chores and self._urgent:
            raise Overtaken

    def _run(self) -> None:
        interruption.set(self._heed)
        pause = _REST
        while True:
            try:
                entry = self._jobs.get(timeout=pause)
            except Empty:
                gc.enable()
                pause = _GRACE if self._do_chores() else _REST
                continue
            if entry is None:
                gc.enable()
                return
            # Looking for cycles among all that a job has made can wait until its page is served.
            gc.disable()
            self._do(*entry)
            pause = _GRACE

    def _do(self, job: Callable[[], Any], future: Future[Any]) -> None:
        self._urgent.discard(future)
        self._cancelled = False
        # It is done even if its page has gone, so that no answer is lost.
        wanted = future.set_running_or_notify_cancel()
        try:
            outcome = job()
        except (Exception, Cancelled) as error:
            self.work = None
            if wanted:
                future.set_exception(error)
        else:
            self.work = None
            if wanted:
                future.set_result(outcome)

    def _do_chores(self) -> bool:
        """Whether there was anything to do."""
        self._cancelled, self._at_chores = False, True
        try:
            self._chores()
        except (Exception, Cancelled, Overtaken):
            pass  # What was left undone is found again at the next look.
        finally:
            worked, self.work, self._at_chores = self.work is not None, None, False
        return worked
