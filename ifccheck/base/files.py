"""Reading the files that users name, with errors they can act on."""

import codecs
import errno
from pathlib import Path

from ifccheck.base.errors import input_error
from ifccheck.base.messages import N_, _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Python gives the system's own words in English, whatever the locale.
_CAUSES = {
    errno.EACCES: N_("permission denied"),
    errno.EPERM: N_("permission denied"),
    errno.EROFS: N_("the disk is read-only"),
    errno.ENOSPC: N_("the disk is full"),
    errno.EDQUOT: N_("the disk is full"),
    errno.EFBIG: N_("the file is too large"),
    errno.ENOENT: N_("no such file or folder"),
    errno.ENOTDIR: N_("part of the path is not a folder"),
    errno.EEXIST: N_("part of the path is not a folder"),
    errno.ENAMETOOLONG: N_("the name is too long"),
}


def system_cause(error: OSError) -> str:
    """Why the system refused, in the language in force if it is a usual cause."""
    return _(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)


def read_input(path: Path, limit: int) -> bytes:
    """The bytes of a file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise input_error("{file} is a folder. Name a file.", file=path)
        if not path.is_file():
            raise input_error("{file}: no such file. Check the path.", file=path)
        if path.stat().st_size > limit:
            raise input_error(
                "{file} is larger than the limit of {limit} MiB.", file=path, limit=limit >> 20
            )
        return path.read_bytes()
    except OSError as error:
        raise input_error(
            "{file} cannot be read ({cause}). "
            "Check its permissions, and close it in other programs.",
            file=path,
            cause=system_cause(error),
        ) from None


def wide_encoding(data: bytes) -> str | None:
    """The UTF-16 or UTF-32 that a text is in, by its byte-order mark or its first character."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None


def decoded(data: bytes) -> str:
    """Text in UTF-8, UTF-16 or UTF-32, else in the Windows code page of Brazil."""
    if encoding := wide_encoding(data):
        return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
