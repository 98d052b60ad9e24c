"""Whether two objects hold the same, though their classes compare by identity."""

from itertools import repeat
from typing import Any

from msgspec import Struct
from msgspec.structs import astuple


def same(one: Any, other: Any) -> bool:
    """Structs, sequences and dicts are compared by their parts. In doubt, they differ."""
    return _same(one, other, set())


def _same(one: Any, other: Any, alike: set[tuple[int, int]]) -> bool:
    """Many members share one section, so the structs that were found `alike` are noted."""
    if one is other:
        return True
    if type(one) is not type(other):
        return False
    if isinstance(one, Struct):
        pair = id(one), id(other)
        if pair not in alike and all(map(_same, astuple(one), astuple(other), repeat(alike))):
            alike.add(pair)
        return pair in alike
    if isinstance(one, tuple | list):
        return len(one) == len(other) and all(map(_same, one, other, repeat(alike)))
    if isinstance(one, dict):
        values = map(_same, one.values(), other.values(), repeat(alike))
        return list(one) == list(other) and all(values)
    if hasattr(one, "tobytes"):  # an array
        return one.shape == other.shape and bool((one == other).all())
    return (one == other) is True
