"""Hands a document to typst. It goes as JSON, so no text of it is ever read as markup."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec
import typst

from ifccheck.reports.pdf.document import Cover, Node

_ASSETS = Path(__file__).parent / "assets"


def typeset(cover: Cover, body: Sequence[Node]) -> bytes:
    """The PDF. The machine's own fonts are left out, so that its bytes are the same on any."""
    # The package takes files by name, though its stubs do not say so.
    files: Any = {path.name: path.read_bytes() for path in _ASSETS.glob("*.typ")}
    files["record.json"] = msgspec.json.encode({"cover": cover, "body": body})
    pdf: bytes = typst.compile(
        files,
        font_paths=typst.Fonts(include_system_fonts=False),
        pdf_tags=False,
    )
    return pdf
