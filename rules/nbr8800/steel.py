"""Structural steel: its constants and a grade's strengths, in MPa."""

from msgspec import Struct

E = 200_000.0
G = 77_000.0
UNIT_WEIGHT = 77e-6  # N/mm³


class Steel(Struct, frozen=True):
    """A grade: yield strength `fy` and tensile strength `fu`, in MPa."""

    fy: float
    fu: float
    name: str = ""
