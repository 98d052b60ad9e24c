"""A cache for objects that members share, and that are slow to hash."""

from collections.abc import Callable
from typing import TypeVar

A = TypeVar("A")
T = TypeVar("T")

_MOST = 4096


def by_identity(make: Callable[[A], T]) -> Callable[[A], T]:
    """`make`, called again only for another object. It forgets now and then, to bound its size."""
    # Each is kept with its object, which keeps that id from being used again.
    known: dict[int, tuple[A, T]] = {}

    def remembered(subject: A) -> T:
        found = known.get(id(subject))
        if found is None:
            if len(known) > _MOST:
                known.clear()
            found = known[id(subject)] = subject, make(subject)
        return found[1]

    return remembered
