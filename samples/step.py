"""Just enough ISO 10303-21 to write models quickly and byte for byte the same each time."""

import re
from typing import NamedTuple


class Raw(str):
    """Written as it is: a reference (`#12`), an enumeration (`.AREA.`) or `*`."""


class Measure(NamedTuple):
    """A typed value in the file's own units, such as `Measure("IfcForceMeasure", 120)`."""

    type: str
    value: float | str | bool


class StepFile:
    """Entities in the order they were added."""

    def __init__(self, schema: str, application: str) -> None:
        self.schema = schema
        self.application = application
        self.lines: list[str] = []

    def add(self, entity: str, *attributes: object) -> Raw:
        """Append an entity and return its reference. None is `$`; lists and tuples nest."""
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={entity.upper()}({','.join(map(_spell, attributes))});")
        return Raw(reference)

    def text(self) -> str:
        application = _spell(self.application)
        header = [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');",
            f"FILE_NAME('','2026-01-01T00:00:00',(''),(''),{application},{application},'');",
            f"FILE_SCHEMA(('{self.schema}'));",
            "ENDSEC;",
            "DATA;",
        ]
        return "\n".join([*header, *self.lines, "ENDSEC;", "END-ISO-10303-21;", ""])


def _spell(value: object) -> str:
    match value:
        case None:
            return "$"
        case Raw():
            return value
        case str():
            text = value.replace("\\", "\\\\").replace("'", "''")
            return "'" + re.sub(r"[^ -~]+", _escape, text) + "'"
        case bool():
            return ".T." if value else ".F."
        case float():
            mantissa, mark, exponent = f"{value + 0.0:.12G}".partition("E")
            return mantissa + ("" if "." in mantissa else ".") + mark + exponent
        case Measure(kind, inner):
            real = type(inner) is int and kind.upper() != "IFCINTEGER"
            return f"{kind.upper()}({_spell(float(inner) if real else inner)})"
        case list() | tuple():
            return f"({','.join(map(_spell, value))})"
        case _:
            return str(value)


def _escape(run: re.Match[str]) -> str:
    if max(run[0]) > "\uffff":
        return f"\\X4\\{run[0].encode('utf-32-be').hex().upper()}\\X0\\"
    return f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\"
