"""What a record is made of, as assets/main.typ takes it. Each node has a function there."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from itertools import groupby, zip_longest

from msgspec import Struct

from ifccheck.base.escaping import for_terminal

Rich = str | Sequence[str | tuple[str, str]]
"""Text, or runs of text and of symbols, each a letter and its subscript."""
Formula = str | tuple["Formula", ...]
"""Upright text, or an operation's name and its operands: see formulas.py."""
Point = tuple[float, float]

# typst takes four times as long over a table's row as over a line of text.
_MOST_ROWS = 600
_LISTING_WIDTH = 128  # characters
_LISTING_LINES = 60  # to a paragraph: a longer one takes longer for each line
_LONG_WORD = re.compile(r"[^\s/-]{24,}")
_SYLLABLE = re.compile(r".{1,8}")


class Node(Struct, frozen=True, tag_field="kind", tag=str.lower):
    """A part of the body."""


class Heading(Node, frozen=True):
    """Levels 1 and 2 are numbered, and in the contents."""

    level: int
    text: Rich


class Bookmark(Node, frozen=True):
    """An entry in the viewer's outline, under the last heading. It prints nothing."""

    text: str


class Paragraph(Node, frozen=True):
    text: Rich
    tone: str = ""


class Notes(Node, frozen=True):
    items: Sequence[Rich]
    tone: str = ""


class Banner(Node, frozen=True):
    """A verdict. It is set off by its `tone`, unless it heads only a `minor` part of a check."""

    title: Rich
    detail: Rich = ""
    flag: Rich = ""
    verdict: Rich = ""
    tone: str = ""
    minor: bool = False


class Table(Node, frozen=True):
    """`layout` has a letter for each column: l or r for its side, or w for one that may widen.

    One that `leads` stays on the page of what follows it.
    """

    head: Sequence[Rich]
    rows: Sequence[Sequence[Rich]]
    layout: str
    tones: Sequence[str] = ()
    leads: bool = False


class Listing(Node, frozen=True):
    """A long table in a fixed-width font. Each of `runs` is a tone and some lines."""

    head: str
    runs: Sequence[tuple[str, str]]


class Piece(Struct, frozen=True, array_like=True):
    """A part of a step that is never broken. A `long` one may not fit; a `fresh` starts a line."""

    formula: Formula
    long: bool = False
    fresh: bool = False


class Steps(Node, frozen=True):
    """The values that are `given`, and the steps that follow from them."""

    given: Rich
    lines: Sequence[Sequence[Piece]]


class Plot(Node, frozen=True):
    """A diagram's outline and the level of its `zero`, in a unit square from the top left."""

    label: Rich
    extent: Rich
    points: Sequence[Point]
    zero: float
    tone: str


class Drawing(Node, frozen=True):
    """A section in mm of paper, from the top left. A measure is its ends, side and label."""

    size: Point
    rings: Sequence[Sequence[Point]]
    measures: Sequence[tuple[Point, Point, str, str]]
    properties: Sequence[Rich]


class Picture(Node, frozen=True):
    """An SVG of `size` mm, with `labels` centred on their points."""

    caption: str
    svg: str
    size: Point
    labels: Sequence[tuple[Point, str]] = ()


class Legend(Node, frozen=True):
    """Colours as RRGGBB, each with its meaning."""

    entries: Sequence[tuple[str, str]]


class Row(Node, frozen=True):
    """Nodes side by side."""

    nodes: Sequence[Node]


class Columns(Node, frozen=True):
    """Nodes that run down two columns."""

    nodes: Sequence[Node]


class Cover(Struct, frozen=True):
    """The first page, and what every other repeats. `fields` pair a label with its value."""

    language: str
    title: str
    subject: str
    project: str
    author: str
    fields: Sequence[tuple[str, str]]
    signatory: Sequence[str]
    notice: str
    contents: str
    header: tuple[str, str]
    footer: str
    page: str


def printable(text: str) -> str:
    """`text` with no control character, and with no word too long for a column."""
    if not text.isprintable():
        text = for_terminal(text)
    return _LONG_WORD.sub(_breakable, text) if len(text) >= 24 else text


def _breakable(word: re.Match[str]) -> str:
    return "\u200b".join(_SYLLABLE.findall(word[0]))


def shortened(text: str, most: int) -> str:
    return printable(text if len(text) <= most else f"{text[: most - 1]}…")


def paragraph(text: str, tone: str = "") -> Paragraph:
    return Paragraph(printable(text), tone)


def notes(items: Iterable[str], tone: str = "") -> Notes:
    return Notes([printable(item) for item in items], tone)


def facts(pairs: Iterable[tuple[str, str]], *, leads: bool = False) -> Table:
    """A table of the labels that have a value."""
    rows = [(label, printable(value)) for label, value in pairs if value]
    return Table((), rows, "lw", leads=leads)


def table(
    head: Sequence[str], rows: Sequence[Sequence[str]], layout: str, tones: Sequence[str] = ()
) -> Node:
    """A table of plain text, without the columns that are empty all the way down."""
    kept = [at for at in range(len(layout)) if any(row[at] for row in rows)]
    head = [head[at] for at in kept] if head else ()
    layout = "".join(layout[at] for at in kept)
    if len(rows) > _MOST_ROWS:
        cells = [[for_terminal(row[at]) for at in kept] for row in rows]
        return _listing(head, cells, layout, tones or [""] * len(rows))
    return Table(head, [[printable(row[at]) for at in kept] for row in rows], layout, tones)


def titled(title: str, nodes: Iterable[Node], level: int = 2) -> list[Node]:
    """The nodes under a heading; nothing if none has anything in it."""
    filled = [
        node
        for node in nodes
        if not (isinstance(node, Table) and not node.rows)
        and not (isinstance(node, Notes) and not node.items)
    ]
    return [Heading(level, printable(title)), *filled] if filled else []


def _listing(
    head: Sequence[str], rows: Sequence[Sequence[str]], layout: str, tones: Sequence[str]
) -> Listing:
    """The widest column gives way, and wraps, until the lines fit."""
    columns = zip_longest(head, zip(*rows, strict=True), fillvalue="")
    widths = [
        min(_LISTING_WIDTH, max(map(len, (*title.split(" "), *column))))
        for title, column in columns
    ]
    while sum(widths) + 2 * (len(widths) - 1) > _LISTING_WIDTH:
        widths[widths.index(max(widths))] -= 1
    sides = (">" if side == "r" else "<" for side in layout)
    line = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
    whole = sum(widths) + 2 * (len(widths) - 1)

    def written(row: Sequence[str]) -> str:
        if len(text := line.format(*row)) <= whole:
            return text.rstrip()
        cells = map(textwrap.wrap, row, widths)
        return "\n".join(line.format(*one).rstrip() for one in zip_longest(*cells, fillvalue=""))

    runs = []
    for tone, pairs in groupby(zip(tones, rows, strict=True), lambda pair: pair[0]):
        lines = [written(row) for _tone, row in pairs]
        starts = range(0, len(lines), _LISTING_LINES)
        runs += [(tone, "\n".join(lines[at : at + _LISTING_LINES])) for at in starts]
    return Listing(written(head) if head else "", runs)
