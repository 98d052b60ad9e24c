"""The parts of one entity's text."""

import re
from collections.abc import Mapping

_STRING = rb"'(?:[^'\\]++|\\S\\'|\\\\|\\)*+'"
_COMMENT = rb"/\*.*?\*/"
_TOKEN = re.compile(_STRING + b"|" + _COMMENT + rb"|[(),]", re.DOTALL)
_REFERENCE = re.compile(_STRING + b"|" + _COMMENT + rb"|#(\d+)", re.DOTALL)
_CLASS = re.compile(_COMMENT + rb"|([A-Za-z][\w-]*)", re.DOTALL)


def class_name(entity: bytes) -> str:
    """The entity's class, in upper case."""
    return next(found[1] for found in _CLASS.finditer(entity) if found[1]).decode("ascii").upper()


def references(text: bytes) -> list[int]:
    """The ids mentioned in `text`, in order."""
    return [int(found) for found in _REFERENCE.findall(text) if found]


def with_references(entity: bytes, changes: Mapping[int, int]) -> bytes:
    """The entity with other ids for those in `changes`, its own included."""

    def changed(found: re.Match[bytes]) -> bytes:
        new = changes.get(int(found[1])) if found[1] else None
        return found[0] if new is None else b"#%d" % new

    return _REFERENCE.sub(changed, entity)


def argument(entity: bytes, index: int) -> bytes:
    """One argument as written; unset if the entity stops short of it."""
    spans = _argument_spans(entity)
    return entity[slice(*spans[index])] if index < len(spans) else b"$"


def with_argument(entity: bytes, index: int, value: bytes) -> bytes:
    """The entity with one argument replaced, and the spaces around it kept."""
    spans = _argument_spans(entity)
    if index >= len(spans):
        last = spans[-1][1]
        return entity[:last] + b",$" * (index - len(spans)) + b"," + value + entity[last:]
    start, end = spans[index]
    old = entity[start:end]
    start, end = end - len(old.lstrip()), start + len(old.rstrip())
    return entity[:start] + value + entity[max(start, end) :]


def _argument_spans(entity: bytes) -> list[tuple[int, int]]:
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
