"""Documents kept as shared forms and the values that fill them in.

A form holds everything that members have in common: words, formulas, units and where each value
goes. A block is a form with one member's values, and a document is a list of blocks. The page and
the terminal only fill in the slots, so neither knows anything about the rules.

A document is written as one flat list of numbers. A block is its form's number, its own numbers,
and then the numbers of its texts. A negative number in place of a form stands for a passage: some
blocks that the book keeps once, for any number of documents.
"""

import struct
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import count
from typing import Literal

from msgspec import Struct

from ifccheck.model.body import Ring

Kind = Literal[
    "title",  # one row: heading, detail, flag, verdict
    "check",  # the same, for one check
    "part",  # the same, for one resistance or limit state
    "heading",
    "text",
    "note",  # an item of a list to each row
    "fact",  # rows of label, value and, at times, source
    "columns",  # starts a table
    "row",
    "step",  # rows of symbol, formula, substituted values and result; given values in one cell
    "link",  # one row: text, figure, detail; the numbers are indices of members, or -1 - a bar's
    "diagram",  # one row: label and range; the numbers are least, most, stations, then values
    "drawing",  # the form's figure, and a property to each row
]


class Symbol(Struct, frozen=True, array_like=True, tag="symbol"):
    """A symbol of the standard."""

    letter: str
    subscript: str


class Number(Struct, frozen=True, array_like=True, tag="number"):
    """The block's number `index`, times `factor`. An `operand` is bracketed where need be."""

    index: int
    factor: float = 1.0
    operand: bool = False


class Text(Struct, frozen=True, array_like=True, tag="text"):
    """The block's text `index`."""

    index: int


Part = str | Symbol | Number | Text
Cell = Sequence[Part]
Row = Sequence[Cell]
Document = list[float]


class Measure(Struct, frozen=True):
    """A dimension between two points of a drawing, set off to one `side` or on the plate itself."""

    start: tuple[float, float]
    end: tuple[float, float]
    side: Literal["left", "below", "above", "on"]
    label: str


class Figure(Struct, frozen=True):
    """A cross-section about its centroid, in mm."""

    rings: tuple[Ring, ...]
    measures: tuple[Measure, ...]


class Form(Struct, frozen=True):
    """`tone` is a status, or another word for how the block is to be set off.

    Each of its blocks has so many `numbers` and `texts`.
    """

    kind: Kind
    rows: Sequence[Row]
    tone: str
    figure: Figure | None
    numbers: int
    texts: int


class Block(Struct, frozen=True):
    """A form with its values."""

    form: Form
    numbers: Sequence[float]
    texts: Sequence[str]


class Book:
    """Forms, texts and passages. Looking up a new text or passage gives it the next number."""

    def __init__(self) -> None:
        self.forms: list[Form] = []
        self.texts: dict[str, int] = defaultdict(count().__next__)
        self.passages: dict[bytes, int] = defaultdict(count(-1, -1).__next__)
        self._plain_form = cache(self._new_plain_form)
        self._text_block = cache(self._new_text_block)

    def form(
        self,
        kind: Kind,
        rows: Sequence[Row],
        tone: str = "",
        figure: Figure | None = None,
        numbers: int = 0,
    ) -> int:
        """A new form. Its blocks have the values that the rows name, or so many `numbers`."""
        parts = [part for row in rows for cell in row for part in cell]
        numbers = max([numbers, *[part.index + 1 for part in parts if type(part) is Number]])
        texts = max([0, *[part.index + 1 for part in parts if type(part) is Text]])
        self.forms.append(Form(kind, rows, tone, figure, numbers, texts))
        return len(self.forms) - 1

    def passage(self, document: Sequence[float]) -> int:
        """The number that stands for these blocks. Equal ones get the same."""
        return self.passages[packed(document)]

    def add(self, form: int, numbers: Iterable[float] = (), texts: Iterable[str] = ()) -> int:
        """A passage of one block."""
        return self.passage([form, *numbers, *map(self.texts.__getitem__, texts)])

    def say(self, kind: Kind, *texts: str, tone: str = "") -> int:
        """A passage of plain text: an item to each text for notes, otherwise a cell to each."""
        return self._text_block(kind, tone, texts)

    def link(
        self, text: str, figure: str, members: Sequence[int], tone: str, detail: str = ""
    ) -> int:
        """A line that leads to the members with these indices."""
        form = self._plain_form("link", tone, 1, 3, len(members))
        return self.add(form, members, (text, figure, detail))

    def read(self, document: Sequence[float]) -> Iterator[Block]:
        written = array("f", packed(document))
        passages, texts = list(self.passages), list(self.texts)

        def blocks(items: Sequence[float]) -> Iterator[Block]:
            at = 0
            while at < len(items):
                head, start = int(items[at]), at + 1
                if head < 0:
                    yield from blocks(array("f", passages[-1 - head]))
                    at = start
                    continue
                form = self.forms[head]
                end = start + form.numbers
                at = end + form.texts
                yield Block(form, items[start:end], [texts[int(text)] for text in items[end:at]])

        return blocks(written)

    def _new_text_block(self, kind: Kind, tone: str, texts: tuple[str, ...]) -> int:
        rows, cells = (len(texts), 1) if kind == "note" else (1, len(texts))
        return self.add(self._plain_form(kind, tone, rows, cells, 0), (), texts)

    def _new_plain_form(self, kind: Kind, tone: str, rows: int, cells: int, numbers: int) -> int:
        slots = [[[Text(row * cells + cell)] for cell in range(cells)] for row in range(rows)]
        return self.form(kind, slots, tone, numbers=numbers)


def packed(document: Sequence[float]) -> bytes:
    """As 32-bit floats: seven digits, of which four are shown."""
    try:
        return _floats(len(document)).pack(*document)
    except OverflowError:  # `array` is slower, but makes such a number infinite
        return array("f", document).tobytes()


@lru_cache(maxsize=1024)
def _floats(size: int) -> struct.Struct:
    return struct.Struct(f"{size}f")
