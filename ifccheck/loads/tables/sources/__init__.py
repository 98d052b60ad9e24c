"""The files of a table, each opened as its sheets."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.errors import input_error
from ifccheck.base.files import read_input
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.force_files import ForceFiles, in_folder, named_paths
from ifccheck.fields.spelling import some
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.delimited import delimited_sheets, is_text, table_text
from ifccheck.loads.tables.header import HeaderReader
from ifccheck.loads.tables.sources.printed import is_printed, printed_sheets
from ifccheck.loads.tables.sources.s2k import is_s2k, s2k_sheets
from ifccheck.loads.tables.xlsx import workbook_sheets

_ZIP = b"PK\x03\x04"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # also one that has a password
_LFS_POINTER = b"version https://git-lfs"


class Source(Struct, frozen=True, eq=False):
    """A file under the `name` that messages give it. One that is not `named` was in a folder."""

    name: str
    sheets: list[Sheet]
    named: bool


def open_files(files: ForceFiles, config: Config) -> tuple[list[Source], list[tuple[str, str]]]:
    """Each different file, and notes on those that are skipped, each after its place."""
    notes: list[tuple[str, str]] = []
    paths = dict(_paths(files, notes))
    namesakes = Counter(path.name for path in paths)
    sources, seen = [], dict[bytes, str]()
    for path, named in paths.items():
        name = str(path) if namesakes[path.name] > 1 else path.name
        content = read_input(path, limits.TABLE_BYTES)
        digest = hashlib.sha256(content).digest() if len(paths) > 1 else b""
        if (first := seen.setdefault(digest, name)) != name:
            notes.append(
                (name, _("{file} is a copy of {other}, and is skipped", file=name, other=first))
            )
        elif named or content.startswith((_ZIP, _OLD_WORKBOOK)) or is_text(content):
            sources.append(Source(name, _sheets(path, name, content, config), named))
        else:
            notes.append((name, no_table(name)))
    return sources, notes


def no_table(file: str) -> str:
    return _("{file} holds no table that can be read, and is skipped", file=file)


def _paths(files: ForceFiles, notes: list[tuple[str, str]]) -> Iterator[tuple[Path, bool]]:
    for path in named_paths(files):
        if not os.path.isdir(path):  # noqa: PTH112
            # A wildcard finds the lock that Excel keeps beside an open workbook.
            if path.name.startswith("~$") and path != files:
                notes.append((path.name, no_table(path.name)))
            else:
                yield path, True
            continue
        tables, others = in_folder(path)
        yield from ((table, False) for table in tables)
        if others:
            message = _(
                "{folder}: these are not tables to read, and are skipped: {names}",
                folder=path,
                names=some((other.name for other in others), 30),
            )
            notes.append((str(path), message))


def _sheets(path: Path, name: str, content: bytes, config: Config) -> list[Sheet]:
    if content.startswith(_ZIP):
        return workbook_sheets(name, content)
    if content.startswith(_OLD_WORKBOOK):
        raise input_error(
            "{file} is an old or locked workbook: save it as .xlsx, without a password", file=path
        )
    if content.startswith(_LFS_POINTER):
        raise input_error("{file} is a Git LFS pointer, not the table: run git lfs pull", file=path)
    text = table_text(name, content)
    if is_s2k(text):
        return s2k_sheets(name, text, config.units)
    if is_printed(text):
        return printed_sheets(name, text)
    return delimited_sheets(name, text, HeaderReader(config).knows)
