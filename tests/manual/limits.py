"""The rows of the tables of limits, from the comments in each tolerances.py."""

import re
from pathlib import Path

import numpy as np

from ifccheck.analysis.frame import tolerances as frame
from ifccheck.loads.linking import tolerances as linking

LINE = re.compile(r"([A-Z_, ]+) = .*?  # (.*?): (.*)")


def of_the_frame():
    """Those that only absorb rounding come first in the file, and are left out."""
    return rows(frame, first=4)


def of_linking():
    return rows(linking, first=2)


def rows(module, first):
    """A row for each limit, under its subject, from the `first` paragraph of the source on."""
    yield "Limit", "Value", "Unit", "Meaning"
    for block in Path(module.__file__).read_text(encoding="utf-8").split("\n\n")[first:]:
        subject = block.partition("\n")[0]
        if subject.startswith("# "):
            yield f"**{subject[2:]}**", "", "", ""
        for names, unit, why in LINE.findall(block):
            values = np.hstack([getattr(module, name) for name in names.split(", ")])
            yield f"`{names}`", ", ".join(map(rounded, values)), unit, why


def rounded(value):
    """Three figures leave out what a limit allows for rounding. A cosine needs a fourth."""
    return f"{float(f'{value:.{4 if value < 1 else 3}g}'):g}"
