"""Writes the table of limits that ends docs/analysis.md, from the frame's tolerances.py.

Run `python -m tests.manual.limits` to renew it.
"""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "analysis.md"
SOURCE = ROOT / "ifccheck" / "analysis" / "frame" / "tolerances.py"
HEADER = "| Limit | Value | Unit | Meaning |\n|---|--:|---|---|\n"
LINE = re.compile(r"([A-Z_, ]+) = (.*?)  # (.*?): (.*)")


def table():
    """A row for each limit, under its subject. Those that only absorb rounding come first there."""
    rows = []
    for block in SOURCE.read_text(encoding="utf-8").split("\n\n")[3:]:
        subject = block.partition("\n")[0]
        if subject.startswith("# "):
            rows.append(f"| **{subject[2:]}** | | | |")
        for names, value, unit, why in LINE.findall(block):
            rows.append(f"| `{names}` | {without_rounding(value)} | {unit} | {why} |")
    return HEADER + "\n".join(rows) + "\n"


def without_rounding(value):
    return re.sub(r" [-+] EPS|(?<=\d)\.0\b|(?<=\d)_(?=\d)", "", value)


if __name__ == "__main__":
    page = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(page[: page.index(HEADER)] + table(), encoding="utf-8")
