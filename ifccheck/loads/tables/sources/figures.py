"""Lines and numbers in the text that a program writes."""

import io
import math
from collections.abc import Iterator


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines as an editor counts them: a page break starts none."""
    lines = io.StringIO(text, newline=None)
    return ((number, line.rstrip("\n").replace("\f", "")) for number, line in enumerate(lines, 1))


def figure(text: str) -> float | str:
    """A number, or else the text. A program parts no thousands, so either mark is decimal."""
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return text
    return value if math.isfinite(value) and "_" not in text else text
