"""The freedoms that writers take with the layout of a STEP file, and undoing them."""

import re

import numpy as np
from numpy.typing import NDArray

SPACE = rb"(?:\s|/\*.*?\*/)*+"  # what may stand between two tokens; needs re.DOTALL

_UP_TO_COMMENT = re.compile(rb"(?:[^'/]++|'[^']*+'|/(?!\*))*+(/\*.*?\*/)", re.DOTALL)
_BLANK = bytes(byte if byte in b"\r\n" else 32 for byte in range(256))
_PLAIN = bytes(range(256)).upper().replace(b"\f", b" ").replace(b"\v", b" ")
_IN_TOKEN = re.compile(rb"\n[\w.+-](?:(?<=[\w#.+-]\n.)|(?<=[\w#.+-]\r\n.))")
_LINE_END = re.compile(rb"(?<![;\r])\r?\n")
_BARE_POINT = re.compile(rb"('[^']*')|(?<=[(,\s+-])\.(?=\d)")


def uncommented(data: bytes) -> bytes:
    """`data` with the same offsets and lines, but no comments or escaped quotes."""
    code = data.replace(b"\\S\\'", b"\\S\\_") if b"\\" in data else data
    last_comment = code.rfind(b"/*", 0, code.rfind(b"/") + 2)
    position, view = 0, memoryview(code)
    pieces: list[bytes | memoryview] = []
    while position <= last_comment and (found := _UP_TO_COMMENT.match(code, position)):
        pieces += [view[position : found.start(1)], found[1].translate(_BLANK)]
        position = found.end(1)
    return b"".join([*pieces, view[position:]]) if pieces else code


def unwrapped(data: bytes) -> bytes:
    """`data` with its lines joined again, if they were broken at a fixed width.

    A break inside a number, a name or a reference tells that they were.
    """
    if not _IN_TOKEN.search(data):
        return data
    code = uncommented(data)
    in_string = _in_string(code)
    if all(in_string[found.start()] for found in _IN_TOKEN.finditer(code)):
        return data
    return _LINE_END.sub(b"", data)


def plain(data: bytes) -> bytes:
    """`data` with no comments, in upper case outside its strings, and `0.5` for `.5`."""
    code = uncommented(data)
    written, upper = (np.frombuffer(text, np.uint8) for text in (data, code.translate(_PLAIN)))
    text = np.where(_in_string(code), written, upper).tobytes()
    if re.search(rb"\.(?<=[(,\s+-]\.)\d", text):
        return _BARE_POINT.sub(lambda found: found[1] or b"0.", text)
    return text


def _in_string(code: bytes) -> NDArray[np.bool_]:
    return np.logical_xor.accumulate(np.frombuffer(code, np.uint8) == ord("'"))
