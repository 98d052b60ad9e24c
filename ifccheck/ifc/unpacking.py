"""The bytes of a model, however the file was saved."""

import codecs
import re
import stat
import zipfile
import zlib
from pathlib import Path
from typing import IO

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.files import system_cause, wide_encoding
from ifccheck.base.messages import _
from ifccheck.ifc.step.layout import SPACE
from ifccheck.ifc.step.strings import without_raw_accents

_HEAD = 1 << 16
_OPENING = re.compile(SPACE + b"ISO-10303-21" + SPACE + b";", re.DOTALL)


def load_text(path: Path) -> bytes:
    """The STEP text in `path`: unpacked, in an 8-bit encoding and with no byte-order mark."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise input_error("{path} is not a file. Name an .ifc or .ifczip file.", path=path)
        _check_size(path, status.st_size)
        with path.open("rb") as stream:
            zipped = stream.read(2) == b"PK"
            stream.seek(0)
            return _unpacked(path, stream) if zipped else _text(path, stream, status.st_size)
    except FileNotFoundError:
        raise input_error("{path} does not exist. Check the name.", path=path) from None
    except OSError as error:
        raise input_error(
            "{path} cannot be read: {cause}.", path=path, cause=system_cause(error)
        ) from None


def _check_size(path: Path, size: int) -> None:
    if size > limits.MODEL_BYTES:
        raise input_error(
            "{path} holds {size} MiB, and the limit is {limit} MiB. "
            "Export the steel structure alone, or in parts.",
            path=path,
            size=-(-size >> 20),
            limit=limits.MODEL_BYTES >> 20,
        )


def _unpacked(path: Path, stream: IO[bytes]) -> bytes:
    try:
        with zipfile.ZipFile(stream) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc")
                and not entry.filename.startswith("__MACOSX/")
            ]
            if len(models) != 1:
                raise input_error(
                    "{path} is an archive with {count} .ifc files. It must hold exactly one.",
                    path=path,
                    count=len(models),
                )
            _check_size(path, models[0].file_size)
            with archive.open(models[0]) as inner:
                return _text(path, inner, models[0].file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        raise input_error(
            "{path} is an archive that is truncated, damaged or protected by a password. "
            "Unpack it, or export the model again.",
            path=path,
        ) from None


def _text(path: Path, stream: IO[bytes], size: int) -> bytes:
    """Checks the start first, so that a large file of another kind is not read whole."""
    head = stream.read(_HEAD)
    if not _OPENING.match(start := _eight_bit(head)):
        raise InputError(_not_ifc(path, start))
    stream.seek(0)
    return _eight_bit(stream.read(size))


def _eight_bit(data: bytes) -> bytes:
    if encoding := wide_encoding(data):
        return without_raw_accents(data.decode(encoding, "replace").encode("utf-8"))
    while data.startswith(codecs.BOM_UTF8):
        data = data[len(codecs.BOM_UTF8) :]
    return data


def _not_ifc(path: Path, start: bytes) -> str:
    start = start.lstrip()
    if not start:
        return _("{path} is empty. Export or download it again.", path=path)
    if start.startswith(b"version https://git-lfs"):
        return _(
            "{path} is a Git LFS pointer, not the model. Run `git lfs pull`, "
            "or turn on LFS in the CI checkout.",
            path=path,
        )
    if start.startswith(b"<") and b"ifc" in start[:2000].lower() and b"<html" not in start.lower():
        return _("{path} is ifcXML, which is not read. Export it as .ifc.", path=path)
    return _(
        "{path} is not an IFC file: it does not start with ISO-10303-21;. Export the model as IFC.",
        path=path,
    )
