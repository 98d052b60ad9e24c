"""How an input property is described."""

from typing import Literal

from msgspec import Struct

# Inside, these are in mm, mm², N, N·mm, N/mm, N/mm², MPa, radians and m/s.
Dimension = Literal[
    "length", "area", "force", "moment", "line_load", "area_load", "stress", "angle", "speed"
]
Value = float | str | bool | tuple[float, ...]
Choices = tuple[tuple[str, tuple[str, ...]], ...]

# The unit of a number that carries none, unless the config gives another.
BARE_UNITS: dict[Dimension, str] = {
    "length": "m",
    "area": "cm²",
    "force": "kN",
    "moment": "kN·m",
    "line_load": "kN/m",
    "area_load": "kN/m²",
    "stress": "MPa",
    "angle": "deg",
    "speed": "m/s",
}
DERIVED_FROM_FORCE: tuple[Dimension, ...] = ("moment", "line_load", "area_load")
LOAD_DIMENSIONS: tuple[Dimension, ...] = ("force", *DERIVED_FROM_FORCE)


class Field(Struct, frozen=True):
    """One property of an input set.

    `choices` pairs each canonical word with its other spellings, the Portuguese one first.
    `least` and `most` bound what is possible, in internal units: a value outside is an error.
    A value above `usual` is used, with a warning that names its likely unit.
    `bare` is the unit of a bare number, where it is not the configured one (a bolt is in mm).
    """

    name: str
    kind: Dimension | Literal["ratio", "count", "text", "flag"]
    help: str
    choices: Choices = ()
    least: float | None = None
    most: float | None = None
    many: bool = False
    bare: str | None = None
    usual: float | None = None

    @property
    def dimension(self) -> Dimension | None:
        return self.kind if self.kind in BARE_UNITS else None

    @property
    def usual_unit(self) -> str:
        """The unit that its bare numbers have by default; empty if it has no dimension."""
        return self.bare or (BARE_UNITS[self.dimension] if self.dimension else "")
