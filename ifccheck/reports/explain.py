"""One member's calculation record as plain text, for `ifccheck explain`."""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, zip_longest

from ifccheck.base.escaping import for_terminal
from ifccheck.model.checked import CheckedModel
from ifccheck.reports.record.book import Block, Cell, Number, Part, Symbol, Text
from ifccheck.reports.record.member import Records, letterhead
from ifccheck.reports.record.notation import significant
from ifccheck.reports.record.sketches import diagram_sketch, section_sketch

_WIDTH = 100
_NARROWEST_COLUMN = 14

Blocks = Sequence[Block]


def explain_text(checked: CheckedModel, index: int) -> str:
    """The record of `checked.members[index]`, with no control character but line ends."""
    records = Records()
    blocks = records.book.read(
        records.record(checked.results.members[index], checked.workings_of(checked.members[index]))
    )
    lines = [f"{for_terminal(checked.model.path.name)} · {letterhead(checked)}"]
    for kind, alike in groupby(blocks, lambda block: block.form.kind.replace("columns", "row")):
        lines += _WRITERS[kind](list(alike))
    return "".join(line.replace("\u00a0", " ").rstrip() + "\n" for line in lines)


def _filled(cell: Cell, block: Block) -> str:
    return for_terminal("".join(_part(part, block) for part in cell))


def _part(part: Part, block: Block) -> str:
    match part:
        case Text(index):
            return block.texts[index]
        case Symbol(letter, subscript):
            return letter + subscript
        case Number(index, factor, operand):
            text = significant(block.numbers[index] * factor)
            return f"({text})" if operand and ("−" in text or "×" in text) else text
        case _:
            return part


def _rows(blocks: Blocks) -> list[list[str]]:
    return [[_filled(cell, block) for cell in row] for block in blocks for row in block.form.rows]


def _wrapped(text: str, first: str = "", width: int = _WIDTH) -> list[str]:
    indent = " " * len(first)
    return textwrap.wrap(
        text, width, initial_indent=first, subsequent_indent=indent, break_on_hyphens=False
    )


def _flagged(detail: str, flag: str) -> str:
    return f"{detail} [{flag}]" if flag else detail


def _title(blocks: Blocks) -> Iterator[str]:
    for name, detail, flag, verdict in _rows(blocks):
        yield from ("", name, "=" * _WIDTH, _flagged(verdict.upper(), flag), detail)


def _check(blocks: Blocks) -> Iterator[str]:
    for title, detail, flag, verdict in _rows(blocks):
        yield from ("", _flagged(f"► {title}: {verdict}", flag), f"  {detail}")


def _calculation(blocks: Blocks) -> Iterator[str]:
    for title, clause, flag, _verdict in _rows(blocks):
        yield ""
        yield from _wrapped(_flagged(f"{title} ({clause})" if clause else title, flag), "  ")


def _heading(blocks: Blocks) -> Iterator[str]:
    for (text,) in _rows(blocks):
        yield from ("", text, "-" * len(text))


def _text(blocks: Blocks) -> Iterator[str]:
    for (text,) in _rows(blocks):
        yield from ("", *_wrapped(text))


def _notes(blocks: Blocks) -> Iterator[str]:
    for block in blocks:
        for (text,) in _rows([block]):
            yield from _wrapped(text, "  ! " if block.form.tone == "warning" else "  - ")


def _table(blocks: Blocks) -> Iterator[str]:
    """The widest column gives way, and wraps, until the table fits."""
    rows = _rows(blocks)
    widths = [max(1, *map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    while sum(widths) + 2 * len(widths) > _WIDTH and max(widths) > _NARROWEST_COLUMN:
        widths[widths.index(max(widths))] -= 1
    for row in rows:
        cells = [_wrapped(cell, width=width) for cell, width in zip(row, widths, strict=False)]
        for line in zip_longest(*cells, fillvalue=""):
            yield "".join(f"  {cell:{width}}" for cell, width in zip(line, widths, strict=False))


def _steps(blocks: Blocks) -> Iterator[str]:
    for name, *sides in _rows(blocks):
        line = " = ".join([name, *filter(None, sides)])
        if len(line) + 4 <= _WIDTH or not sides:
            yield from _wrapped(line, "    ")
            continue
        for at, side in enumerate(filter(None, sides)):
            yield from _wrapped(side, f"    {' ' * len(name) if at else name} = ")


def _drawing(blocks: Blocks) -> Iterator[str]:
    figure = blocks[0].form.figure
    assert figure
    sketch = section_sketch(figure)
    measures = [measure.label for measure in figure.measures]
    properties = [text for (text,) in _rows(blocks)]
    for picture, measure, value in zip_longest(sketch, measures, properties, fillvalue=""):
        yield f"  {picture:{len(sketch[0])}}    {measure:16}{value}"


def _diagrams(blocks: Blocks) -> Iterator[str]:
    for block, (label, extent) in zip(blocks, _rows(blocks), strict=True):
        middle = len(block.numbers) // 2 + 1
        stations, values = block.numbers[2:middle], block.numbers[middle:]
        yield f"    {label}: {extent}"
        for line in diagram_sketch(stations, values, hanging=block.form.tone == "moment"):
            yield f"      {line}"


_WRITERS: dict[str, Callable[[Blocks], Iterator[str]]] = {
    "title": _title,
    "check": _check,
    "part": _calculation,
    "heading": _heading,
    "text": _text,
    "note": _notes,
    "fact": _table,
    "row": _table,
    "step": _steps,
    "drawing": _drawing,
    "diagram": _diagrams,
}
