"""Documents kept as shared forms and the values that fill them in.

A form holds everything that members have in common: words, formulas, units and where each value
goes. A block is a form with one member's values, and a document is a list of blocks. The page and
the terminal only fill in the slots, so neither knows anything about the rules.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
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
    """`tone` is a status, or another word for how the block is to be set off."""

    kind: Kind
    rows: Sequence[Row]
    tone: str = ""
    figure: Figure | None = None


class Block(Struct, frozen=True):
    """A form with its values."""

    form: Form
    numbers: Sequence[float]
    texts: Sequence[str]


class Book:
    """Forms and blocks by number. `blocks` has each one's form, first number and first text."""

    def __init__(self) -> None:
        self.forms: list[Form] = []
        self.blocks = array("I")
        self.numbers = array("f")  # seven digits, of which four are shown
        self.texts: list[str] = []
        self._plain_form = cache(self._new_plain_form)
        self._text_block = cache(self._new_text_block)
        self._shared_block = cache(self._new_shared_block)

    def form(
        self, kind: Kind, rows: Sequence[Row], tone: str = "", figure: Figure | None = None
    ) -> int:
        self.forms.append(Form(kind, rows, tone, figure))
        return len(self.forms) - 1

    def add(self, form: int, numbers: Iterable[float] = (), texts: Iterable[str] = ()) -> int:
        """A new block."""
        blocks = self.blocks
        blocks.fromlist([form, len(self.numbers), len(self.texts)])
        self.numbers.fromlist([*numbers])
        self.texts += texts
        return len(blocks) // 3 - 1

    def shared(self, form: int, numbers: Sequence[float]) -> int:
        """A block that is new only if none has been shared with the same form and numbers."""
        return self._shared_block(form, array("f", numbers).tobytes())

    def say(self, kind: Kind, *texts: str, tone: str = "") -> int:
        """A block of plain text: an item to each text for notes, otherwise a cell to each."""
        return self._text_block(kind, tone, texts)

    def link(
        self, text: str, figure: str, members: Iterable[int], tone: str, detail: str = ""
    ) -> int:
        """A line that leads to the members with these indices."""
        return self.add(self._plain_form("link", tone, 1, 3), members, (text, figure, detail))

    def read(self, document: Iterable[int]) -> Iterator[Block]:
        ends = [*self.blocks, 0, len(self.numbers), len(self.texts)]
        for block in document:
            at = 3 * block
            form, first_number, first_text, _, last_number, last_text = ends[at : at + 6]
            yield Block(
                self.forms[form],
                self.numbers[first_number:last_number],
                self.texts[first_text:last_text],
            )

    def _new_shared_block(self, form: int, numbers: bytes) -> int:
        return self.add(form, array("f", numbers))

    def _new_text_block(self, kind: Kind, tone: str, texts: tuple[str, ...]) -> int:
        rows, cells = (len(texts), 1) if kind == "note" else (1, len(texts))
        return self.add(self._plain_form(kind, tone, rows, cells), (), texts)

    def _new_plain_form(self, kind: Kind, tone: str, rows: int, cells: int) -> int:
        slots = [[[Text(row * cells + cell)] for cell in range(cells)] for row in range(rows)]
        return self.form(kind, slots, tone)
