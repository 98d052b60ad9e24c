"""Internal pressure coefficients (1988 6.2.5; 2023 6.3.2)."""

from typing import Literal

from nbr6123.tables import Table, interpolated
from nbr8800.base.trace import NotCovered, note
from nbr8800.base.validation import require_one_of, require_positive

_PERMEABLE = {"two faces": (0.2, -0.3), "four faces": (0.0, -0.3), "sealed": (0.0, -0.2)}
_DOMINANT: dict[str, Table] = {
    "windward": {1: [0.1], 1.5: [0.3], 2: [0.5], 3: [0.6], 6: [0.8]},
    "high suction": {0.25: [-0.4], 0.5: [-0.5], 0.75: [-0.6], 1: [-0.7], 1.5: [-0.8], 3: [-0.9]},
}


def internal_coefficients(
    permeable: Literal["two faces", "four faces", "sealed"] = "two faces",
) -> tuple[float, float]:
    """The two values of Cpi to try, by which walls are equally permeable.

    With two opposite faces, the first is for the wind on one of them and the second on another.
    """
    require_one_of(permeable, _PERMEABLE)
    return _PERMEABLE[permeable]


def dominant_opening(place: Literal["windward", "high suction"], ratio: float) -> float:
    """Cpi, by the `ratio` of the opening's area to that of all others under suction.

    One that is to leeward, or elsewhere in a side wall, gives the Ce of its zone.
    """
    require_one_of(place, _DOMINANT)
    require_positive(ratio=ratio)
    if ratio < (least := min(_DOMINANT[place])):
        raise NotCovered(note("an opening with a ratio under {least:g}", least=least))
    return interpolated(_DOMINANT[place], ratio)[0]
