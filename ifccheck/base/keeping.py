"""Stages whose result is used again when they are handed the same."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar, cast

from msgspec import Struct

from ifccheck.base.sameness import same
from ifccheck.base.work import metered, spend

P = ParamSpec("P")
T = TypeVar("T")


class Kept(Struct, frozen=True, eq=False):
    """The `result` of a stage for what it was `given`, and the `work` that it took."""

    stage: object
    given: object
    result: object
    work: int


# What can be used again, and what has been used.
_shelves: ContextVar[tuple[list[Kept], list[Kept]] | None] = ContextVar("shelves", default=None)


@contextmanager
def keeping(earlier: Iterable[Kept]) -> Iterator[list[Kept]]:
    """Within it, stages draw on `earlier` results. It lists those that are used, old and new."""
    used: list[Kept] = []
    token = _shelves.set((list(dict.fromkeys(earlier)), used))
    try:
        yield used
    finally:
        _shelves.reset(token)


def kept(stage: Callable[P, T]) -> Callable[P, T]:
    """For a function that depends on its arguments alone, which `same` must be able to compare.

    Neither they nor its result may be changed afterwards.
    """

    @wraps(stage)
    def run(*args: P.args, **kwargs: P.kwargs) -> T:
        if (shelves := _shelves.get()) is None:
            return stage(*args, **kwargs)
        (known, used), given = shelves, (args, kwargs)
        found = next((one for one in known if one.stage is stage and same(one.given, given)), None)
        if found is None:
            with metered() as meter:
                result = stage(*args, **kwargs)
            known.append(found := Kept(stage, given, result, meter.spent))
        else:
            # It counts all the same, so that the questions are those of a fresh run.
            spend(found.work)
        used.append(found)
        return cast(T, found.result)

    return run
