"""Changes to a STEP file that leave every other byte as it was."""

import re
from collections.abc import Container, Iterator
from itertools import count, filterfalse

from ifccheck.ifc.step.arguments import with_references
from ifccheck.ifc.step.statements import Statements

_LINE_END = re.compile(rb"\r\n|\n|\r")
_REST_OF_LINE = re.compile(rb"[ \t]*(?:\r\n|\n|\r)")
_LINES_AT_A_TIME = 1000


class Patch:
    """Entities to rewrite, remove and append.

    New ids follow the largest that remains when the first is taken, so removing what an earlier
    patch appended and appending it again gives the same bytes. Ids in `avoided` are never taken:
    a dangling reference would start to point at the new entity.
    """

    def __init__(self, statements: Statements, avoided: Container[int] = ()) -> None:
        self._statements, self._free_ids = statements, self._ids(avoided)
        self._rewritten: dict[int, bytes] = {}
        self._removed: set[int] = set()
        self._added: list[str] = []

    def text(self, entity_id: int) -> bytes:
        """An entity of the file, with the rewrites so far."""
        return self._rewritten.get(entity_id) or self._statements.text(entity_id)

    def rewrite(self, entity_id: int, text: bytes) -> None:
        self._rewritten[entity_id] = text

    def remove(self, entity_id: int) -> None:
        self._removed.add(entity_id)

    def new_id(self) -> int:
        return next(self._free_ids)

    def _ids(self, avoided: Container[int]) -> Iterator[int]:
        first = self._statements.largest_id(ignoring=self._removed) + 1
        yield from filterfalse(avoided.__contains__, count(first))

    def add(self, entity: str) -> str:
        """Append an entity given as `CLASS(arguments)`, and return a reference to it."""
        reference = f"#{next(self._free_ids)}"
        self._added.append(f"{reference}={entity};")
        return reference

    def copy(self, entity_id: int, changes: dict[int, int]) -> None:
        """Append an entity of the file again; `changes` gives its new id and new references."""
        copied = with_references(self._statements.text(entity_id), changes)
        self._added.append(copied.decode("latin-1"))

    def pieces(self) -> Iterator[bytes | memoryview]:
        """The patched file, piece by piece."""
        data, starts, ends = self._statements.data, self._statements.starts, self._statements.ends
        view, position = memoryview(data), 0
        for entity_id in sorted(self._removed.union(self._rewritten), key=starts.__getitem__):
            start, end = starts[entity_id], ends[entity_id]
            yield view[position:start]
            position = end
            if entity_id not in self._removed:
                yield self._rewritten[entity_id]
            elif data[start - 1] in b"\r\n" and (rest := _REST_OF_LINE.match(data, end)):
                position = rest.end()
        tail = self._statements.end
        while tail > position and data[tail - 1] in b" \t":
            tail -= 1
        yield view[position:tail]
        if self._added:
            found = _LINE_END.search(data)
            newline = found[0] if found else b"\n"
            if data[tail - 1] not in b"\r\n":
                yield newline
            for first in range(0, len(self._added), _LINES_AT_A_TIME):
                lines = self._added[first : first + _LINES_AT_A_TIME]
                yield newline.decode("ascii").join(lines).encode("latin-1") + newline
        yield view[tail:]
