"""The record's pictures in characters: a cross-section and a force diagram."""

import math
from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.rings import bounds, spans
from ifccheck.reports.record.book import Figure

_SECTION_DOTS = 26
_DIAGRAM_DOTS = (60, 8)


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
