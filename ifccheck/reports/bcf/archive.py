"""A zip file of very many small entries, by PKWARE's APPNOTE 6.3, section 4.3.

`zipfile` spends longer on the bookkeeping of such an entry than on compressing it.
"""

import zlib
from collections.abc import Iterable, Iterator
from datetime import datetime
from struct import Struct, pack

_STORED, _DEFLATED = 0, 8
_PLAIN, _ZIP64 = 20, 45  # the version that a reader needs
_UNIX, _READABLE = 3 << 8, 0o100644 << 16
# A field that holds its greatest value sends the reader to a Zip64 record.
_MOST_ENTRIES, _MOST_BYTES = 0xFFFF, 0xFFFFFFFF
_SMALL = 2048  # bytes; deflating so few takes longer than writing out what it would save
_DESCRIPTION = Struct("<2H4s3LH")
_ENTRY = b"PK\3\4" + bytes((_PLAIN, 0))
_LISTING = Struct("<4s2H22s4H2L")


def zipped(files: Iterable[tuple[str, bytes]], date: datetime) -> Iterator[bytes]:
    """The archive of `files`, whose names are ASCII, in pieces. A PNG is compressed already."""
    directory, stamp, offset = [], _stamp(date), 0
    for name, content in files:
        if len(content) < _SMALL or name.endswith(".png"):
            method, packed = _STORED, content
        else:
            method, packed = _DEFLATED, zlib.compress(content, wbits=-zlib.MAX_WBITS)
        path = name.encode("ascii")
        description = _DESCRIPTION.pack(
            0, method, stamp, zlib.crc32(content), len(packed), len(content), len(path)
        )
        directory.append(_listing(description, path, offset))
        yield (entry := b"".join((_ENTRY, description, b"\0\0", path, packed)))
        offset += len(entry)
    yield (listed := b"".join(directory))
    yield _end(len(directory), offset, len(listed))


def _stamp(date: datetime) -> bytes:
    """The MS-DOS time and date, which run only from 1980 to 2107."""
    if not 1980 <= date.year <= 2107:
        date = datetime(1980, 1, 1)
    time = date.hour << 11 | date.minute << 5 | date.second // 2
    return pack("<2H", time, (date.year - 1980) << 9 | date.month << 5 | date.day)


def _listing(description: bytes, path: bytes, offset: int) -> bytes:
    """An entry's line in the central directory."""
    version, extra = _PLAIN, b""
    if offset >= _MOST_BYTES:
        version, extra, offset = _ZIP64, pack("<2HQ", 1, 8, offset), 0xFFFFFFFF
    fields = _LISTING.pack(
        b"PK\1\2", _UNIX | version, version, description, len(extra), 0, 0, 0, _READABLE, offset
    )
    return fields + path + extra


def _end(count: int, start: int, size: int) -> bytes:
    """The records that tell where the central directory is."""
    records = b""
    if count >= _MOST_ENTRIES or max(start, size) >= _MOST_BYTES:
        records = pack("<4sQ2H2L4Q", b"PK\6\6", 44, _ZIP64, _ZIP64, 0, 0, count, count, size, start)
        records += pack("<4sLQL", b"PK\6\7", 0, start + size, 1)
    count, start, size = min(count, 0xFFFF), min(start, 0xFFFFFFFF), min(size, 0xFFFFFFFF)
    return records + pack("<4s4H2LH", b"PK\5\6", 0, 0, count, count, size, start, 0)
