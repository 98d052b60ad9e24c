"""Arrays, objects and documents compressed into text for the page: see data.js and blocks.js."""

import base64
import zlib
from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ifccheck.model.checked import Bundle, Workings
from ifccheck.model.labels import Names
from ifccheck.model.results import MemberResult
from ifccheck.reports.json import encoded
from ifccheck.reports.record.book import Book, packed
from ifccheck.reports.record.member import Records


def floats(values: ArrayLike) -> NDArray[np.float32]:
    """Numbers to seven digits; one too large for that becomes infinite."""
    with np.errstate(over="ignore"):
        return np.asarray(values, dtype="<f4")


def integers(values: ArrayLike) -> NDArray[np.uint32]:
    """Indices and counts."""
    # From a list, `array` is three times as quick.
    return np.asarray(array("I", values) if isinstance(values, list) else values, dtype="<u4")


def bundle(contents: Mapping[str, object]) -> Bundle:
    """The name, type and size of each entry, and their bytes end to end, deflated."""
    index, chunks, deflater = [], [], zlib.compressobj(level=1)
    for name, value in contents.items():
        if isinstance(value, np.ndarray):
            kind, chunk = value.dtype.name, value.tobytes()
        else:
            kind, chunk = "json", encoded(value)
        index.append((name, kind, len(chunk)))
        chunks.append(deflater.compress(chunk))
    chunks.append(deflater.flush())
    return {"contents": index, "base64": base64.b64encode(b"".join(chunks)).decode()}


def numbering() -> defaultdict[object, int]:
    """Gives each new key the next number."""
    return defaultdict(count().__next__)


class Volume:
    """Documents, each under a key, whose blocks are in `book`."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._keys: list[int | str] = []
        self._documents: list[bytes] = []

    def add(self, key: int | str, document: Sequence[float]) -> None:
        self._keys.append(key)
        self._documents.append(packed(document))

    def packed(self) -> Bundle:
        """The book's passages, then the documents, end to end."""
        book = self._book
        written = [*book.passages, *self._documents]
        return bundle(
            {
                "forms": book.forms,
                "texts": [*book.texts],
                "items": floats(np.frombuffer(b"".join(written), np.float32)),
                "sizes": integers([*map(len, written)]) // 4,
                "keys": self._keys,
            }
        )


class PageRecorder:
    """The `Recorder` that packs the members' calculation records as they are checked."""

    def __init__(self, names: Names) -> None:
        self._records = Records(names)
        self._volume = Volume(self._records.book)

    def add(self, result: MemberResult, workings: Workings) -> None:
        self._volume.add(result.entity_id, self._records.record(result, workings))

    def packed(self) -> Bundle:
        return self._volume.packed()
