"""Many spans in the same arrays, since numpy costs far more by the call than by the number.

No value of one span may depend on which others share its arrays.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import accumulate
from typing import TypeVar

import numpy as np
from msgspec import Struct

from ifccheck.analysis.diagrams import Array, Forces, Indices, on_parabola

_Item = TypeVar("_Item")
_Found = TypeVar("_Found")

# Rows of combinations that are taken at once, which bounds the memory.
_MOST_ROWS = 1500


class Stack(Struct, frozen=True, eq=False):
    """The `Forces` of spans with equally many stations, the rows of one below those of another.

    `z` has a row for each span, and `span` tells whose each row of forces is. A span's rows go
    from its place in `bounds` to the next.
    """

    z: Array
    N: Array
    Vy: Array
    Vx: Array
    Mx: Array
    My: Array
    span: Indices
    bounds: Indices

    def rows(self, span: int) -> slice:
        return slice(*self.bounds[span : span + 2].tolist())

    def greatest(self, values: Array) -> Array:
        """Each span's greatest, of values that are laid out as its forces."""
        return np.maximum.reduceat(values.max(axis=1), self.bounds[:-1])

    def moments_at(self, spans: Indices, places: Array, rows: Indices, which: Indices) -> Array:
        """Mx of some `rows`, each at one row of `places`, as `which` tells.

        Each row of `places` lies in one of the `spans`.
        """
        past = self.z[spans, None, 1:] > places[:, :, None]
        past[:, :, -1] = True
        left = past.argmax(axis=2)[which]
        on_span, in_row = (
            left + (index * self.z.shape[1])[:, None] for index in (spans[which], rows)
        )
        z, M, V = (
            (values.take(at), values.take(at + 1))
            for values, at in ((self.z, on_span), (self.Mx, in_row), (self.Vy, in_row))
        )
        return on_parabola(z, M, V, places[which])


def stacked(forces: Sequence[Forces]) -> Stack:
    counts = [len(one.N) for one in forces]
    columns = zip(*[(one.N, one.Vy, one.Vx, one.Mx, one.My) for one in forces], strict=True)
    N, Vy, Vx, Mx, My = map(np.concatenate, columns)
    z = np.array([one.z for one in forces])
    return Stack(z, N, Vy, Vx, Mx, My, np.arange(len(z)).repeat(counts), bounds_of(counts))


def bounds_of(counts: Iterable[int]) -> Indices:
    """Where each of some groups starts, if one follows another, and where the last one ends."""
    return np.array([0, *accumulate(counts)])


def in_groups(
    items: Sequence[_Item],
    kind: Callable[[_Item], Hashable],
    rows: Callable[[_Item], int],
    solve: Callable[[list[_Item]], Iterable[_Found]],
) -> list[_Found]:
    """What `solve` finds for each item, given those of one `kind` together.

    It is given fewer at a time if they take many `rows`.
    """
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for index, key in enumerate(map(kind, items)):
        groups[key].append(index)
    found: dict[int, _Found] = {}
    for indices in groups.values():
        alike = [items[index] for index in indices]
        step = _MOST_ROWS // max(1, *map(rows, alike)) or 1
        for at in range(0, len(alike), step):
            found.update(zip(indices[at : at + step], solve(alike[at : at + step]), strict=True))
    return [found[index] for index in range(len(items))]
