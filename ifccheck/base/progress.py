"""How a long stage reports its progress without knowing who is watching."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar
from typing import Protocol, TypeVar

T = TypeVar("T")

interruption: ContextVar[Callable[[], object]] = ContextVar("interruption", default=tuple)
"""Called now and then by work that has no items to count. It may raise, to stop that work."""


def heeding(items: Iterable[T]) -> Iterator[T]:
    """The items of a step that shows no progress, with a chance of `interruption` before each."""
    heed = interruption.get()
    for item in items:
        heed()
        yield item


class Track(Protocol):
    """Wraps the items of a stage, and may show how many have been taken."""

    def __call__(self, items: Sequence[T], label: str, /) -> Iterable[T]: ...


def silently(items: Sequence[T], label: str, /) -> Iterable[T]:
    """The `Track` that shows nothing."""
    return items
