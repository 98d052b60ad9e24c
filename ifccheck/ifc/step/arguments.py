"""The parts of one entity's text."""

import re

_STRING = rb"'(?:[^'\\]++|\\S\\'|\\\\|\\)*+'"
_COMMENT = rb"/\*.*?\*/"
_TOKEN = re.compile(_STRING + b"|" + _COMMENT + rb"|[(),]", re.DOTALL)
_REFERENCE = re.compile(_STRING + b"|" + _COMMENT + rb"|#(\d+)", re.DOTALL)
_CLASS = re.compile(_COMMENT + rb"|([A-Za-z][\w-]*)", re.DOTALL)


def class_name(entity: bytes) -> str:
    """The entity's class, in upper case."""
    return next(name for name in _CLASS.findall(entity) if name).decode("ascii").upper()  # type: ignore[no-any-return]


def references(text: bytes) -> list[int]:
    """The ids mentioned in `text`, in order."""
    return [int(found) for found in _REFERENCE.findall(text) if found]


def argument_spans(entity: bytes) -> list[tuple[int, int]]:
    """Where each of the entity's arguments starts and ends, with any spaces around it."""
    spans, depth, start = [], 0, 0
    for token in _TOKEN.finditer(entity):
        mark = token[0]
        if mark == b"(":
            depth += 1
            if depth == 1:
                start = token.end()
        elif mark in (b",", b")"):
            if depth == 1:
                spans.append((start, token.start()))
                start = token.end()
            depth -= mark == b")"
    return spans
