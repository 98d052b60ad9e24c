"""One member's calculation record as plain text, for `ifccheck explain`."""

import math
import textwrap
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, zip_longest

import numpy as np

from ifccheck.base.escaping import for_terminal
from ifccheck.base.messages import _
from ifccheck.geometry.rings import bounds, spans
from ifccheck.model.checked import CheckedModel
from ifccheck.model.results import MemberResult, Results
from ifccheck.reports.digest import left_out
from ifccheck.reports.record.book import Block, Book, Cell, Figure, Number, Part, Symbol, Text
from ifccheck.reports.record.member import Records, letterhead
from ifccheck.reports.record.notation import significant
from ifccheck.reports.unused import unused_inputs

_WIDTH = 100
_NARROWEST_COLUMN = 14
_MOST_UNUSED = 12
_SECTION_DOTS = 26
_DIAGRAM_DOTS = (60, 8)

Blocks = Sequence[Block]


def explain_text(checked: CheckedModel, index: int) -> str:
    """The record of `checked.members[index]`, with no control character but line ends."""
    records = Records(checked.names)
    member = checked.results.members[index]
    *record, disclaimer = records.record(member, checked.workings_of(checked.members[index]))
    unused = _unused(records.book, checked.results, member)
    blocks = records.book.read([*record, *unused, disclaimer])
    lines = [f"{for_terminal(checked.model.path.name)} · {letterhead(checked)}"]
    for kind, alike in groupby(blocks, lambda block: block.form.kind.replace("columns", "row")):
        lines += _WRITERS[kind](list(alike))
    return "".join(line.replace("\u00a0", " ").rstrip() + "\n" for line in lines)


def _unused(book: Book, results: Results, member: MemberResult) -> list[int]:
    """Those that the verdict has not named: a row that found no member may be meant for this."""
    said = {*member.warnings, *(reason.message for reason in member.reasons)}
    entries = [entry for entry in unused_inputs(results) if entry.message not in said]
    near = [one.message for one in entries if not one.members or member.entity_id in one.members]
    notes = [*near[:_MOST_UNUSED], *left_out(len(near), _MOST_UNUSED)]
    if others := len(entries) - len(near):
        notes.append(_("Those that concern other members only: {count}.", count=others))
    if not notes:
        return []
    return [book.say("heading", _("Unused inputs of the model")), book.say("note", *notes)]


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


def section_sketch(figure: Figure) -> list[str]:
    """The section to scale, but with no plate thinner than a dot."""
    left, bottom, right, top = bounds(figure.rings)
    dot = max(right - left, top - bottom) / _SECTION_DOTS
    width, height = (max(1, round(size / dot)) for size in (right - left, top - bottom))
    dots = [[False] * width for _row in range(height)]
    corners = {y for ring in figure.rings for _x, y in ring}
    levels = [top - (top - bottom) * (at + 0.5) / height for at in range(height)]
    levels += [y + shift for y in corners for shift in (-0.02, 0.02) if bottom < y + shift < top]
    for y in levels:
        row = dots[min(height - 1, int((top - y) / (top - bottom) * height))]
        for stretch in spans(figure.rings, 1, y):
            start, end = ((x - left) / (right - left) * width for x in stretch)
            first, last = round(start), round(end)
            if first == last:
                first = min(width - 1, math.floor((start + end) / 2))
                last = first + 1
            row[first:last] = [True] * (last - first)
    return _characters(dots)


def diagram_sketch(stations: Sequence[float], values: Sequence[float], hanging: bool) -> list[str]:
    """`values` filled in from their zero line. A `hanging` diagram has positive values below."""
    width, height = _DIAGRAM_DOTS
    places = np.linspace(stations[0], stations[-1], 2 * width + 1)[1::2]
    drawn = np.nan_to_num(np.interp(places, stations, values), posinf=0, neginf=0)
    drawn *= -1 if hanging else 1
    low, high = min(0.0, drawn.min()), max(0.0, drawn.max())
    dot = (high - low) / (2 if np.ptp(drawn) < 0.02 * (high - low) else height) or 1.0
    above = [list(drawn > (at + 0.5) * dot) for at in range(2 * math.ceil(high / dot / 2 - 0.01))]
    below = [list(drawn < -(at + 0.5) * dot) for at in range(2 * math.ceil(-low / dot / 2 - 0.01))]
    return [*_characters(above[::-1]), "─" * width, *_characters(below)]


def _characters(dots: Sequence[Sequence[bool]]) -> list[str]:
    """Two rows of dots to a line, which makes a dot about square."""
    rows = [*dots, *[[False] * len(dots[0])] * (len(dots) % 2)] if dots else []
    return [
        "".join(" ▀▄█"[int(up) + 2 * int(down)] for up, down in zip(upper, lower, strict=True))
        for upper, lower in zip(rows[::2], rows[1::2], strict=True)
    ]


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
