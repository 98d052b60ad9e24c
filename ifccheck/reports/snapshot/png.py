"""PNG files made of strips of rows, so that pictures can share the rows that they have in common.

A strip is compressed with no reference to those before it, and is an IDAT chunk of its own.
"""

import zlib
from collections.abc import Iterable
from struct import pack

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Pixels = NDArray[np.uint8]

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_TRUECOLOUR, _INDEXED = 2, 3
_STREAM_START, _LAST_BLOCK = b"\x78\x01", b"\x03\x00"  # RFC 1950 and 1951
_LEVEL = 3  # the highest of zlib's quick ones
_ADLER = 65521  # the modulus of the stream's checksum


class Strip(Struct, frozen=True, gc=False):
    """A `chunk` that holds `size` bytes of rows, whose Adler-32 is `checksum`."""

    chunk: bytes
    size: int
    checksum: int


class Encoder:
    """Compresses strips, one after another."""

    def __init__(self) -> None:
        self._deflater = zlib.compressobj(_LEVEL, wbits=-zlib.MAX_WBITS)

    def strip(self, rows: Pixels) -> Strip:
        """Of rows of palette indices or of RGB. Each starts with a 0, which means no filter."""
        packed = self._deflater.compress(rows.data) + self._deflater.flush(zlib.Z_FULL_FLUSH)
        return Strip(_chunk(b"IDAT", packed), rows.size, zlib.adler32(rows.data))


def head(width: int, height: int, palette: bytes | None) -> bytes:
    """What comes before the strips of a picture, which is RGB if it has no `palette`."""
    kind = _INDEXED if palette else _TRUECOLOUR
    header = _chunk(b"IHDR", pack(">2L5B", width, height, 8, kind, 0, 0, 0))
    colours = _chunk(b"PLTE", palette) if palette else b""
    return _SIGNATURE + header + colours + _chunk(b"IDAT", _STREAM_START)


def tail(strips: Iterable[Strip]) -> bytes:
    """What comes after the strips: the checksum of them all, from that of each."""
    total, running = 1, 0
    for strip in strips:
        running += (strip.checksum >> 16) + strip.size * (total - 1)
        total += (strip.checksum & 0xFFFF) - 1
    checksum = pack(">2H", running % _ADLER, total % _ADLER)
    return _chunk(b"IDAT", _LAST_BLOCK + checksum) + _chunk(b"IEND", b"")


def _chunk(name: bytes, content: bytes) -> bytes:
    named = name + content
    return len(content).to_bytes(4) + named + zlib.crc32(named).to_bytes(4)
