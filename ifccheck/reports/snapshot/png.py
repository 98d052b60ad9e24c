"""The parts of a PNG file, kept apart so that pictures which differ in palette share their rows."""

import zlib
from struct import pack

import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.uint8]

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_TRUECOLOUR, _INDEXED = 2, 3
_LEVEL = 3  # the highest of zlib's quick ones


def head(width: int, height: int, palette: bytes | None) -> bytes:
    """What comes before the rows of a picture, which is RGB if it has no `palette`."""
    kind = _INDEXED if palette else _TRUECOLOUR
    header = _chunk(b"IHDR", pack(">2L5B", width, height, 8, kind, 0, 0, 0))
    return _SIGNATURE + header + (_chunk(b"PLTE", palette) if palette else b"")


def body(rows: Pixels) -> bytes:
    """The rest, from rows of palette indices or of RGB. Each starts with a 0, for no filter."""
    return _chunk(b"IDAT", zlib.compress(rows.data, _LEVEL)) + _chunk(b"IEND", b"")


def _chunk(name: bytes, content: bytes) -> bytes:
    named = name + content
    return len(content).to_bytes(4) + named + zlib.crc32(named).to_bytes(4)
