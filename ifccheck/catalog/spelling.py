"""One spelling for the many ways in which people and exporters write a name."""

import re
import unicodedata

LONGEST_NAME = 300  # characters; longer text is prose, and only its start is read

_FRACTION_SIGN = re.compile("[¼-¾⅛-⅞]")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_INCH_MARK = re.compile("''|´´|``|’’|′′|[″”“]")
_SIGNS = str.maketrans(
    {"×": "X", "⁄": "/", "ø": "Ø", "⌀": "Ø", "∅": "Ø", "Φ": "Ø", "φ": "Ø", "ϕ": "Ø"}
    | dict.fromkeys("‐‑–—−", "-")
)


def plain(text: str) -> str:
    """`text` in capitals, with no accents, single spaces, decimal points and `"` for inches."""
    text = _INCH_MARK.sub('"', text[:LONGEST_NAME])
    if not text.isascii():
        text = unicodedata.normalize("NFKD", _FRACTION_SIGN.sub(r" \g<0>", text))
        text = "".join(c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
        text = text.translate(_SIGNS)
    return _DECIMAL_COMMA.sub(".", " ".join(text.upper().split()))


def compact(text: str) -> str:
    """The key under which a name is looked up: `plain`, with no spaces, and X for *."""
    return plain(text).replace(" ", "").replace("*", "X")


def name_parts(text: str) -> list[str]:
    """The parts of `Family:Type`, which some exporters join with `#@?@#`."""
    return text.replace("#@?@#", ":").split(":")
