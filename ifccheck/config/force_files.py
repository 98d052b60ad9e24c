"""The files that `--forces` names: one, several, or those of a folder."""

import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import get_args

from msgspec import Struct

from ifccheck.base.errors import input_error
from ifccheck.base.files import system_cause
from ifccheck.base.messages import Language, _, speaking

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".s2k", ".$2k")
UNREADABLE_SUFFIXES = (".xls", ".xlsb", ".ods")
_LOCKS = (".", "~$")
_SHEET = re.compile(r'<sheet [^>]*?name="([^"]*)"')


class FileList(Struct, frozen=True):
    """Several files, or folders of them."""

    paths: tuple[Path, ...]

    @property
    def name(self) -> str:
        """What messages call them all."""
        names = [path.name or str(path) for path in self.paths]
        return ", ".join(names[:4]) + (", …" if len(names) > 4 else "")


ForceFiles = Path | FileList


def force_files(paths: Iterable[Path]) -> ForceFiles | None:
    named = tuple(dict.fromkeys(paths))
    if len(named) == 1 and not os.path.isdir(named[0]):  # noqa: PTH112
        return named[0]
    return FileList(named) if named else None


def named_paths(files: ForceFiles | None) -> Sequence[Path]:
    return files.paths if isinstance(files, FileList) else [files] if files else []


def table_paths(files: ForceFiles | None) -> list[Path]:
    """Every file that may be read. What is wrong with a folder is left for its reading to say."""
    found = []
    for path in named_paths(files):
        with suppress(OSError):
            found += _sorted_out(path)[0] if path.is_dir() else [path]
    return found


def in_folder(folder: Path) -> tuple[list[Path], list[Path]]:
    """A folder's tables in the order of their names, and all else that it holds."""
    try:
        tables, others = _sorted_out(folder)
    except OSError as error:
        raise input_error(
            "{file} cannot be read ({cause}). "
            "Check its permissions, and close it in other programs.",
            file=folder,
            cause=system_cause(error),
        ) from None
    saved_again = {path.stem.casefold() for path in tables}
    for path in others:
        # It may hold the very combinations that govern.
        unreadable = path.suffix.lower() in UNREADABLE_SUFFIXES and not path.name.startswith(_LOCKS)
        if unreadable and path.stem.casefold() not in saved_again:
            raise input_error(
                "{file} is a table that cannot be read: save it as .xlsx, or move it out of the "
                "folder",
                file=path,
            )
    if not tables:
        raise input_error(
            "{folder} holds no table: none of its files ends in {suffixes}",
            folder=folder,
            suffixes=", ".join(TABLE_SUFFIXES),
        )
    return tables, others


def _sorted_out(folder: Path) -> tuple[list[Path], list[Path]]:
    tables: list[Path] = []
    others: list[Path] = []
    for path in sorted(folder.iterdir(), key=lambda path: (path.name.casefold(), path.name)):
        named = path.suffix.lower() in TABLE_SUFFIXES and not path.name.startswith(_LOCKS)
        (tables if named and not (path.is_dir() or _is_our_output(path)) else others).append(path)
    return tables, others


def _is_our_output(path: Path) -> bool:
    """Whether a file is a workbook of our results, or our SAF. The one to fill in is neither."""
    if path.suffix.lower() != ".xlsx" or not path.is_file():
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            with archive.open("docProps/core.xml") as part:
                if b">ifccheck<" not in part.read(2**16):
                    return False
            with archive.open("xl/workbook.xml") as part:
                sheets = set(_SHEET.findall(part.read(2**16).decode(errors="replace")))
    except (OSError, LookupError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
        return False
    for language in get_args(Language):
        with speaking(language):
            if sheets >= {_("Checks"), _("Summary")}:
                return True
    return "StructuralCurveMember" in sheets and "ResultInternalForce1D" not in sheets
