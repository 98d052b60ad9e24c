"""Keeping users' text as text in places that give some characters a meaning."""

import re

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_TERMINAL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_UNDECODED = re.compile("[\udc80-\udcff]+")


def readable(text: str) -> str:
    """`text` with the accents that Python could not decode in a file name or an argument."""
    return text if text.isascii() else _UNDECODED.sub(_decoded, text)


def for_xml(text: str) -> str:
    """`text` with the characters that XML cannot hold spelled as escapes."""
    return _NOT_XML.sub(_spelled, readable(text))


def for_terminal(text: str) -> str:
    """`text` on one line, with control characters spelled as escapes."""
    return _NOT_TERMINAL.sub(_spelled, readable(text))


def _decoded(undecoded: re.Match[str]) -> str:
    data = undecoded[0].encode("ascii", "surrogateescape")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _spelled(character: re.Match[str]) -> str:
    return character[0].encode("unicode_escape").decode("ascii")
