"""Structural steel: its constants and a grade's strengths, in MPa."""

from msgspec import Struct

from nbr8800.base.validation import require_positive

E = 200_000.0
G = 77_000.0
UNIT_WEIGHT = 77e-6  # N/mm³


class Steel(Struct, frozen=True, cache_hash=True):
    """A grade: yield strength `fy` and tensile strength `fu`, in MPa."""

    fy: float
    fu: float
    name: str = ""

    def __post_init__(self) -> None:
        require_positive(fy=self.fy, fu=self.fu)


def resistance_factors(exceptional: bool) -> tuple[float, float]:
    """γa1 (yield, instability) and γa2 (rupture), from Table 3."""
    return (1.00, 1.15) if exceptional else (1.10, 1.35)
