"""Keeping users' text as text in places that give some characters a meaning."""

import re

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_TERMINAL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def for_xml(text: str) -> str:
    """`text` with the characters that XML cannot hold spelled as escapes."""
    return _NOT_XML.sub(_spelled, text)


def for_terminal(text: str) -> str:
    """`text` on one line, with control characters spelled as escapes."""
    return _NOT_TERMINAL.sub(_spelled, text)


def _spelled(character: re.Match[str]) -> str:
    return character[0].encode("unicode_escape").decode("ascii")
