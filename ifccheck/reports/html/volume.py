"""Documents and their book, packed for the page: see blocks.js."""

from array import array
from collections import defaultdict
from itertools import count

import numpy as np

from ifccheck.model.checked import Bundle
from ifccheck.reports.html.bundle import bundle, floats, integers
from ifccheck.reports.record.book import Book


def numbering() -> defaultdict[object, int]:
    """Gives each new key the next number."""
    return defaultdict(count().__next__)


class Volume:
    """Documents, each under a key, whose blocks are in `book`."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._keys: list[int | str] = []
        self._starts, self._joined = [0], array("I")

    def add(self, key: int | str, document: list[int]) -> None:
        self._keys.append(key)
        self._joined.fromlist(document)
        self._starts.append(len(self._joined))

    def packed(self) -> Bundle:
        book, texts = self._book, numbering()
        blocks = integers(book.blocks).reshape(-1, 3).copy()
        ends = [(len(book.numbers), len(book.texts))]
        # How many numbers and texts each block has compresses far better than where they start.
        blocks[:, 1:] = np.diff(blocks[:, 1:], axis=0, append=ends)
        return bundle(
            {
                "forms": book.forms,
                "blocks": blocks,
                "numbers": floats(book.numbers),
                "textIds": integers(list(map(texts.__getitem__, book.texts))),
                "texts": [*texts],
                "documents": integers(self._joined),
                "keys": self._keys,
                "starts": integers(self._starts),
            }
        )
