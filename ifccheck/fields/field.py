"""How an input property is described."""

from typing import Literal

from msgspec import Struct

# Inside, these are in mm, mm², N, N·mm, N/mm, N/mm², MPa, radians and m/s.
Dimension = Literal[
    "length", "area", "force", "moment", "line_load", "area_load", "stress", "angle", "speed"
]
Value = float | str | bool | tuple[float, ...]


class Field(Struct, frozen=True):
    """One property of an input set.

    `choices` pairs each canonical word with its other spellings (Portuguese among them).
    `least` and `most` bound what is possible, in internal units: a value outside is an error.
    `bare` is the unit of a bare number, where it is not the configured one (a bolt is in mm).
    """

    name: str
    kind: Dimension | Literal["ratio", "count", "text", "flag"]
    help: str
    choices: tuple[tuple[str, tuple[str, ...]], ...] = ()
    least: float | None = None
    most: float | None = None
    many: bool = False
    bare: str | None = None
