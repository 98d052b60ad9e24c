"""How a long stage reports its progress without knowing who is watching."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

T = TypeVar("T")


class Track(Protocol):
    """Wraps the items of a stage, and may show how many have been taken."""

    def __call__(self, items: Sequence[T], label: str, /) -> Iterable[T]: ...


def silently(items: Sequence[T], label: str, /) -> Iterable[T]:
    """The `Track` that shows nothing."""
    return items
