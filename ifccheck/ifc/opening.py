"""Opens a model, or says why it cannot be trusted."""

import errno
import hashlib
import os
import re
import tempfile
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

import ifcopenshell

from ifccheck.base import limits
from ifccheck.base.errors import InputError, input_error
from ifccheck.base.files import read_input, system_cause
from ifccheck.base.messages import _
from ifccheck.ifc.damage import Damage, trace_damage
from ifccheck.ifc.entity import File, is_a
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.step.layout import plain, uncommented, unwrapped
from ifccheck.ifc.step.statements import MalformedError, Statements
from ifccheck.ifc.step.strings import conforming
from ifccheck.ifc.units import Units
from ifccheck.ifc.unpacking import load_text
from ifccheck.ifc.usual_sets import UsualSets, read_usual_sets

_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
_RESULTS = re.compile(rb"8800_(?i:check)")
_UNDECODED = re.compile(r"[\ud800-\udfff]")
_HEADER_BYTES = 1 << 20
_HARMLESS = ("non-unique GlobalId", "for header entity")
# Each family of schemas is parsed as its final release, which has the same members and sets.
_FAMILIES = ((b"IFC2X3", b"IFC2X3"), (b"IFC4X", b"IFC4X3_ADD2"), (b"IFC4", b"IFC4"))
# Infinity and NaN as C on Windows prints them, and numbers too large to hold.
_NOT_FINITE = re.compile(
    rb"('[^']*')|[-+]?\b\d\.#[A-Z]+\d*"
    rb"|[-+]?\b\d++\.?\d*+[Ee]\+?(?:30[89]|3[1-9]\d|[4-9]\d\d|\d{4,})"
)


class Source:
    """An opened model: its text, its parsed `file` and what is wrong with it.

    `faults` words, by entity id, the fault in the file that an entity has or depends on.
    What is in `usual` may be missing from `file`, unless the text `mentions_results`.
    Entities must not outlive this object.
    """

    def __init__(self, path: Path, statements: Statements, *, verbatim: bool) -> None:
        self.path = path
        self.statements = statements
        self.mentions_results = bool(_RESULTS.search(statements.data))
        # Taking earlier results out needs all that refers to them, or to their parts.
        whole = self.mentions_results or statements.may_mislead
        usual, left = read_usual_sets(statements, whole=whole)
        file = None if left is None else _parse_part(left)
        damage = Damage()
        if file is None:
            file, damage = _parse(statements, path if verbatim else None)
        self.file = file
        self.schema: str = file.schema
        self.faults = damage.faults
        self.usual = UsualSets() if damage.warnings else usual
        self.missing = damage.missing
        self.warnings = damage.warnings
        assignments = [project.UnitsInContext for project in file.by_type("IfcProject")]
        self.units = Units(
            [found for found in assignments if is_a(found, "IfcUnitAssignment")], damage.faults
        )

    @cached_property
    def relations(self) -> Relations:
        try:
            return Relations(self.file, self.usual)
        except MalformedError as error:
            raise InputError(f"{self.path}: {error}") from None


def open_model(path: Path) -> Source:
    """Open an .ifc or .ifczip file. Raises InputError if it is not a whole, usable model."""
    try:
        statements, verbatim = _scan(path)
        source = Source(path, statements, verbatim=verbatim)
    except MalformedError as error:
        raise InputError(f"{path}: {error}") from None
    except MemoryError:
        raise input_error(
            "{path} does not fit in this machine's memory. "
            "Export the steel structure alone, or in parts.",
            path=path,
        ) from None
    if source.units.factor("IfcLengthMeasure") is None:
        raise input_error(
            "{path} does not declare one usable length unit (a LENGTHUNIT in its IfcProject), "
            "so no size in it can be trusted. Export the model again.",
            path=path,
        )
    if source.units.unusable("IfcPlaneAngleMeasure"):
        raise input_error(
            "{path} declares an angle unit that cannot be used. Export it again.", path=path
        )
    return source


def file_digest(source: Source) -> str:
    """The SHA-256 of the model's file. Raises InputError if it is no longer what was read."""
    path, text = source.path, source.statements.data
    saved = read_input(path, limits.MODEL_BYTES)
    if saved != text and unwrapped(load_text(path)) != text:
        raise input_error("{path} has changed since it was read. Check it again.", path=path)
    return hashlib.sha256(saved).hexdigest()


def _scan(path: Path) -> tuple[Statements, bool]:
    """The file's statements, and whether the parser can read them from the file itself."""
    saved = load_text(path)
    data = unwrapped(saved)
    with path.open("rb") as stream:
        verbatim = stream.read(8) == data[:8] and str(path.absolute()).isascii()
    return Statements(data), verbatim and data is saved


def _parse_part(part: bytes) -> File | None:
    """None if it has a fault: those are traced in the whole text."""
    try:
        file, log = _open_text(_with_final_schema(conforming(part)))
    except MalformedError:
        return None
    return None if log else file


def _parse(statements: Statements, path: Path | None) -> tuple[File, Damage]:
    data = _with_final_schema(conforming(statements.data))
    file, log = _open_path(path) if path and data == statements.data else _open_text(data)
    if file is not None and not log and _first_lost(file, statements) is None:
        return file, Damage()
    if (respelled := plain(data)) != data:
        del file
        file, log = _open_text(data := respelled)
    if file is None:
        data = _NOT_FINITE.sub(lambda found: found[1] or b"NaN", data)
        file, log = _open_text(data)
    # The log's offsets are those of the text that was parsed.
    parsed = statements if data == statements.data else Statements(data)
    if file is None:
        offset = re.search(r"at offset (\d+)", log[-1]) if log else None
        raise parsed.malformed_at(data.rfind(b"\n", 0, int(offset[1]) if offset else 0) + 1)
    damage = trace_damage(file, parsed, log)
    if (lost := _first_lost(file, statements, damage.traced)) is not None:
        raise statements.malformed_at(lost)
    return file, damage


def _first_lost(file: File, statements: Statements, traced: Iterable[int] = ()) -> int | None:
    """Where the first entity is that the parser dropped, and whose loss is not `traced`."""
    if not statements.may_mislead:
        return None
    return statements.first_besides([*file.entity_names(), *traced])


def _with_final_schema(data: bytes) -> bytes:
    found = _SCHEMA.search(uncommented(data[:_HEADER_BYTES]))
    declared = found[1].strip().upper() if found else b""
    final = next((final for family, final in _FAMILIES if declared.startswith(family)), None)
    if found is None or final is None:
        raise MalformedError(
            _(
                "its schema is {schema}, and only IFC2X3, IFC4 and IFC4X3 are read. "
                "Export the model in one of them.",
                schema=ascii(declared[:40].decode("ascii")),
            )
        )
    return data if found[1] == final else data[: found.start(1)] + final + data[found.end(1) :]


def _open_text(data: bytes) -> tuple[File | None, list[str]]:
    # The parser keeps a log of its own only for a file on disk.
    try:
        with tempfile.TemporaryDirectory() as folder:
            if _UNDECODED.search(folder):  # the parser cannot be given such a name
                raise OSError(errno.EILSEQ, os.strerror(errno.EILSEQ))
            path = Path(folder, "model.ifc")
            path.write_bytes(data)
            return _open_path(path)
    except OSError as error:
        raise MalformedError(
            _(
                "a working copy cannot be written to the temporary folder: {cause}.",
                cause=system_cause(error),
            )
        ) from None


def _open_path(path: Path) -> tuple[File | None, list[str]]:
    logger = ifcopenshell.logger()
    logger.output_format(logger.FMT_INMEMORY)
    try:
        file = ifcopenshell.open(path, format=".ifc", logger=logger)
    except (ifcopenshell.Error, RuntimeError) as error:
        if "bad_alloc" in str(error):
            raise MemoryError from None
        file = None
    else:
        file.logger = logger  # The parsed file holds a bare pointer to it.
    log = [entry.message for entry in logger if entry.severity >= logger.LOG_WARNING]
    return file, [message for message in log if not any(words in message for words in _HARMLESS)]
