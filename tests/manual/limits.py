"""Writes the table of limits that ends docs/reference/analysis.md, from the frame's tolerances.py.

Run `python -m tests.manual.limits` to renew it.
"""

import re
from pathlib import Path

import numpy as np

from ifccheck.analysis.frame import tolerances

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs/reference/analysis.md"
SOURCE = Path(tolerances.__file__)
HEADER = "| Limit | Value | Unit | Meaning |\n|---|--:|---|---|\n"
LINE = re.compile(r"([A-Z_, ]+) = .*?  # (.*?): (.*)")


def table():
    """A row for each limit, under its subject. Those that only absorb rounding come first there."""
    rows = []
    for block in SOURCE.read_text(encoding="utf-8").split("\n\n")[4:]:
        subject = block.partition("\n")[0]
        if subject.startswith("# "):
            rows.append(f"| **{subject[2:]}** | | | |")
        for names, unit, why in LINE.findall(block):
            values = np.hstack([getattr(tolerances, name) for name in names.split(", ")])
            shown = ", ".join(map(rounded, values))
            rows.append(f"| `{names}` | {shown} | {unit} | {why} |")
    return HEADER + "\n".join(rows) + "\n"


def rounded(value):
    """Three figures leave out what a limit allows for rounding. A cosine needs a fourth."""
    return f"{float(f'{value:.{4 if value < 1 else 3}g}'):g}"


if __name__ == "__main__":
    page = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(page[: page.index(HEADER)] + table(), encoding="utf-8")
