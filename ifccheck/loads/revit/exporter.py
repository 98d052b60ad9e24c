"""Which of Revit's IFC exporters wrote a model, and the faults that it has."""

import re

from msgspec import Struct

from ifccheck.model.element import Model

# The header has Revit's build, then the exporter's version, in words that follow the language:
# "23.0.11.19 - Exporter 23.2.3.0 - …" or "Autodesk Revit 24.0.5.432 (ENU) - IFC 24.0.5.432".
_VERSION = re.compile(r"(?<![\d.])(\d\d)\.(\d{1,3})(?:\.(\d{1,4}))?")
_YEAR = re.compile(r"\b20(\d\d)\b")


class Exporter(Struct, frozen=True):
    """`version` has only its first number where the file gives only Revit's year, or none."""

    version: tuple[int, ...]

    @property
    def drops_moments(self) -> bool:
        """Whether it may leave out a property of the type Torque, which came in 23.4 and 24.1."""
        return bool(self.version) and (self.version < (23, 4) or self.version[:2] == (24, 0))

    @property
    def rescales_lengths(self) -> bool:
        """Whether it may convert some properties of the type Length to feet twice."""
        known = len(self.version) > 1
        return self.version >= (23,) and not (
            known and (self.version < (23, 4) or (24,) < self.version < (24, 2, 20))
        )

    @property
    def mislabels_forces(self) -> bool:
        """Whether it may declare newtons for forces that are in kgf or tf."""
        return self.version[:1] == (22,)


def exporter_of(model: Model) -> Exporter | None:
    """The model's exporter, if that is Revit's."""
    said = [text for text in (model.originating_system, model.application) if text]
    if not any("revit" in text.casefold() or " - Exporter " in text for text in said):
        return None
    for text in said:
        if found := _VERSION.search(text.partition(" - ")[2]) or _VERSION.search(text):
            return Exporter(tuple(int(part or 0) for part in found.groups()))
    year = next(filter(None, map(_YEAR.search, said)), None)
    return Exporter((int(year[1]),) if year else ())
