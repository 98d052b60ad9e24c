"""The blocks of a book, as the page and `explain` show them, turned into the PDF's nodes."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from ifccheck.geometry.rings import bounds
from ifccheck.reports.pdf import formulas
from ifccheck.reports.pdf.document import (
    Banner,
    Drawing,
    Formula,
    Heading,
    Node,
    Notes,
    Paragraph,
    Piece,
    Plot,
    Point,
    Rich,
    Row,
    Steps,
    Table,
    printable,
)
from ifccheck.reports.record.book import Block, Cell, Number, Part, Symbol, Text
from ifccheck.reports.record.notation import significant

_SECTION = 26.0  # mm of paper, for a section's longer side
_LINE = 46  # characters of a formula that are sure to fit in a column
_FIGURE = re.compile(r"[−+]?[\d∞][^ ]*( %)?|–?")
# Names that are no letter with a subscript.
_WORDS = ("camber", "contraflecha", "ratio", "razão", "cosθ", "sinθ", "KL", "KzLz", "ΔA", "Σt")

Blocks = Sequence[Block]


def nodes(blocks: Iterable[Block]) -> list[Node]:
    kinds = groupby(blocks, lambda block: block.form.kind.replace("columns", "row"))
    return [node for kind, alike in kinds for node in _WRITERS[kind](list(alike))]


def _text(part: Part, block: Block) -> str:
    match part:
        case Text(index):
            return block.texts[index]
        case Symbol(letter, subscript):
            return letter + subscript
        case Number(index, factor):
            return significant(block.numbers[index] * factor)
        case _:
            return part


def _is_symbol(part: Part) -> bool:
    return isinstance(part, Symbol) and part.letter + part.subscript not in _WORDS


def _rich(cell: Cell, block: Block) -> Rich:
    runs: list[str | tuple[str, str]] = []
    for symbols, parts in groupby(cell, _is_symbol):
        texts = [_text(part, block) for part in parts]
        runs += [(one[0], one[1:]) for one in texts] if symbols else [printable("".join(texts))]
    return runs[0] if len(runs) == 1 and isinstance(runs[0], str) else runs or ""


def _rows(block: Block) -> list[list[Rich]]:
    return [[_rich(cell, block) for cell in row] for row in block.form.rows]


def _banners(blocks: Blocks) -> Iterator[Node]:
    for block in blocks:
        title, detail, flag, verdict = _rows(block)[0]
        yield Banner(title, detail, flag, verdict, block.form.tone, block.form.kind == "part")


def _headings(blocks: Blocks) -> Iterator[Node]:
    return (Heading(3, _rows(block)[0][0]) for block in blocks)


def _paragraphs(blocks: Blocks) -> Iterator[Node]:
    """The disclaimer is said once, on the cover."""
    shown = (block for block in blocks if block.form.tone != "disclaimer")
    return (Paragraph(_rows(block)[0][0], block.form.tone) for block in shown)


def _notes(blocks: Blocks) -> Iterator[Node]:
    for tone, alike in groupby(blocks, lambda block: block.form.tone):
        yield Notes([text for block in alike for (text,) in _rows(block)], tone)


def _links(blocks: Blocks) -> Iterator[Node]:
    """On paper they lead nowhere, and their counts of members say little."""
    yield Notes([_rows(block)[0][0] for block in blocks])


def _facts(blocks: Blocks) -> Iterator[Node]:
    rows = [row for block in blocks for row in _rows(block)]
    count = max(map(len, rows))
    yield Table((), [row + [""] * (count - len(row)) for row in rows], "l" * (count - 1) + "w")


def _tables(blocks: Blocks) -> Iterator[Node]:
    starts = [at for at, block in enumerate(blocks) if block.form.kind == "columns"]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        head, *rows = (_rows(block)[0] for block in blocks[start:end])
        layout = "".join(_side(column) for column in zip(*rows, strict=True))
        layout = layout[:1].replace("l", "w") + layout[1:]
        tones = [block.form.tone for block in blocks[start + 1 : end]]
        yield Table(head, rows, layout or "l" * len(head), tones)


def _side(column: Sequence[Rich]) -> str:
    """Figures stand to the right. A clause, with its two stops, is none."""
    figures = (isinstance(one, str) and _FIGURE.fullmatch(one) for one in column)
    is_clause = any(str(one).count(".") > 1 for one in column)
    return "r" if all(figures) and not is_clause and any(one != "–" for one in column) else "l"


def _steps(blocks: Blocks) -> Iterator[Node]:
    for block in blocks:
        rows = block.form.rows
        given = next((_rich(row[0], block) for row in rows if len(row) == 1), "")
        yield Steps(given, [_line(row, block) for row in rows if len(row) > 1])


def _line(row: Sequence[Cell], block: Block) -> list[Piece]:
    """Symbol, formula, substituted values and result. Only a long sum is parted within."""
    name, *sides, result = row
    parts: list[Formula] = []
    fresh = set()
    for side in filter(None, sides):
        first, *others = formulas.terms(_tokens(side, block))
        terms = [formulas.row([" = ", first]), *others]
        if others and sum(map(formulas.width, terms)) > _LINE:
            # At the end of a line, its first term would read as the result.
            fresh.add(len(parts))
            parts += terms
        else:
            parts.append(formulas.row(terms))
    parts.append(" = " + "".join(_text(part, block) for part in result))
    parts[0] = formulas.row([*_tokens(name, block), parts[0]])
    if sum(map(formulas.width, parts)) <= _LINE:
        return [Piece(formulas.row(parts))]
    return [
        Piece(part, formulas.width(part) > _LINE, at > 0 and at in fresh)
        for at, part in enumerate(parts)
    ]


def _tokens(cell: Cell, block: Block) -> list[Formula]:
    read: list[Formula] = []
    for part in cell:
        text = _text(part, block)
        if isinstance(part, str):
            read += formulas.tokens(text)
        elif _is_symbol(part):
            read.append(("symbol", text[0], text[1:].lstrip(",")))
        else:
            read.append(("brackets", text) if "−" in text or "×" in text else text)
    return read


def _plots(blocks: Blocks) -> Iterator[Node]:
    plots = list(map(_plot, blocks))
    return (Row(plots[at : at + 3]) for at in range(0, len(plots), 3))


def _plot(block: Block) -> Plot:
    """Moments hang on the side in tension."""
    middle, tone = len(block.numbers) // 2 + 1, block.form.tone
    stations, down = block.numbers[2:middle], 1 if tone == "moment" else -1
    values = [down * value if math.isfinite(value) else 0.0 for value in block.numbers[middle:]]
    top = min(0.0, *values)
    height, length = max(0.0, *values) - top or 1.0, stations[-1] - stations[0] or 1.0
    points = [
        (round((z - stations[0]) / length, 4), round((value - top) / height, 4))
        for z, value in zip(stations, values, strict=True)
    ]
    label, extent = _rows(block)[0]
    return Plot(label, extent, points, round(-top / height, 4), tone)


def _drawings(blocks: Blocks) -> Iterator[Node]:
    (block,) = blocks
    figure = block.form.figure
    assert figure
    left, bottom, right, top = bounds(figure.rings)
    scale = _SECTION / max(right - left, top - bottom)

    def placed(point: Point) -> Point:
        return round((point[0] - left) * scale, 3), round((top - point[1]) * scale, 3)

    yield Drawing(
        placed((right, bottom)),
        [list(map(placed, ring)) for ring in figure.rings],
        [(placed(one.start), placed(one.end), one.side, one.label) for one in figure.measures],
        [text for (text,) in _rows(block)],
    )


_WRITERS: dict[str, Callable[[Blocks], Iterator[Node]]] = {
    "title": _banners,
    "check": _banners,
    "part": _banners,
    "heading": _headings,
    "text": _paragraphs,
    "note": _notes,
    "link": _links,
    "fact": _facts,
    "row": _tables,
    "step": _steps,
    "diagram": _plots,
    "drawing": _drawings,
}
