"""Writes the reference tables that come from the code: python -m tests.manual.reference

In a page, each stands between `<!-- generated: NAME -->` and `<!-- end -->`.
"""

import re
from functools import partial
from pathlib import Path

from tests.manual import limits, properties, settings

ROOT = Path(__file__).parents[2]
PAGES = sorted(ROOT.glob("docs/reference/*.md"))
BLOCK = re.compile(r"(<!-- generated: (.*?) -->\n).*?(<!-- end -->)", re.S)

TABLES = {
    "flags": settings.flags,
    "config keys": settings.config_keys,
    "reason codes": settings.reason_codes,
    "floor uses": properties.floor_uses,
    "frame limits": limits.of_the_frame,
    "linking limits": limits.of_linking,
    **{name: partial(properties.described, name) for name in properties.SUBJECTS},
}


def markdown(rows):
    """The first row has the headings."""
    heading, *body = (
        "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows
    )
    return "\n".join((heading, "|" + "---|" * heading.count(" | ") + "---|", *body))


def renewed(text):
    return BLOCK.sub(lambda old: f"{old[1]}\n{markdown(TABLES[old[2]]())}\n\n{old[3]}", text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(renewed(page.read_text(encoding="utf-8")), encoding="utf-8")
