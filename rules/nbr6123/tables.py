"""The external coefficients, which both editions share. Compiled from secondary sources."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence

Table = Mapping[float, Sequence[float]]

NONE = 0.0
"""In a column of local coefficients, a cell that the standard leaves blank."""
_ = NONE

# Each table is for h/b up to its key.
# By a/b: A1, A2, C and D at 0°; A, B, C1 and C2 at 90°; and the local value.
WALLS: Mapping[float, Table] = {
    0.5: {
        1.5: (-0.8, -0.5, 0.7, -0.4, 0.7, -0.4, -0.8, -0.4, -0.9),
        2.0: (-0.8, -0.4, 0.7, -0.3, 0.7, -0.5, -0.9, -0.5, -1.0),
    },
    1.5: {
        1.5: (-0.9, -0.5, 0.7, -0.5, 0.7, -0.5, -0.9, -0.5, -1.1),
        2.0: (-0.9, -0.4, 0.7, -0.3, 0.7, -0.6, -0.9, -0.5, -1.1),
    },
    6.0: {
        1.5: (-1.0, -0.6, 0.8, -0.6, 0.8, -0.6, -1.0, -0.6, -1.2),
        2.0: (-1.0, -0.5, 0.8, -0.3, 0.8, -0.6, -1.0, -0.6, -1.2),
    },
}

# By slope: EF and GH at 90°; EG and FH at 0°; the local values at a gable, a corner, the eaves
# and the ridge.
DUOPITCH: Mapping[float, Table] = {
    0.5: {
        0: (-0.8, -0.4, -0.8, -0.4, -2.0, -2.0, -2.0, _),
        5: (-0.9, -0.4, -0.8, -0.4, -1.4, -1.2, -1.2, -1.0),
        10: (-1.2, -0.4, -0.8, -0.6, -1.4, -1.4, _, -1.2),
        15: (-1.0, -0.4, -0.8, -0.6, -1.4, -1.2, _, -1.2),
        20: (-0.4, -0.4, -0.7, -0.6, -1.0, _, _, -1.2),
        30: (0.0, -0.4, -0.7, -0.6, -0.8, _, _, -1.1),
        45: (0.3, -0.5, -0.7, -0.6, _, _, _, -1.1),
        60: (0.7, -0.6, -0.7, -0.6, _, _, _, -1.1),
    },
    1.5: {
        0: (-0.8, -0.6, -1.0, -0.6, -2.0, -2.0, -2.0, _),
        5: (-0.9, -0.6, -0.9, -0.6, -2.0, -2.0, -1.5, -1.0),
        10: (-1.1, -0.6, -0.8, -0.6, -2.0, -2.0, -1.5, -1.2),
        15: (-1.0, -0.6, -0.8, -0.6, -1.8, -1.5, -1.5, -1.2),
        20: (-0.7, -0.5, -0.8, -0.6, -1.5, -1.5, -1.5, -1.0),
        30: (-0.2, -0.5, -0.8, -0.8, -1.0, _, _, -1.0),
        45: (0.2, -0.5, -0.8, -0.8, _, _, _, _),
        60: (0.6, -0.5, -0.8, -0.8, _, _, _, _),
    },
    6.0: {
        0: (-0.8, -0.6, -0.9, -0.7, -2.0, -2.0, -2.0, _),
        5: (-0.8, -0.6, -0.8, -0.8, -2.0, -2.0, -1.5, -1.0),
        10: (-0.8, -0.6, -0.8, -0.8, -2.0, -2.0, -1.5, -1.2),
        15: (-0.8, -0.6, -0.8, -0.8, -1.8, -1.8, -1.5, -1.2),
        20: (-0.8, -0.6, -0.8, -0.8, -1.5, -1.5, -1.5, -1.2),
        30: (-1.0, -0.5, -0.8, -0.7, -1.5, _, _, _),
        40: (-0.2, -0.5, -0.8, -0.7, -1.0, _, _, _),
        50: (0.2, -0.5, -0.8, -0.7, _, _, _, _),
        60: (0.5, -0.5, -0.8, -0.7, _, _, _, _),
    },
}

# By incidence, then by slope: the high and the low half; at 0°, up to b/2 and then up to a/2.
MONOPITCH: Mapping[int, Table] = {
    incidence: dict(zip((5, 10, 15, 20, 25, 30), zip(*columns, strict=True), strict=True))
    for incidence, columns in {
        90: ((-1.0, -1.0, -0.9, -0.8, -0.7, -0.5), (-0.5, -0.5, -0.5, -0.5, -0.5, -0.5)),
        45: ((-1.0, -1.0, -1.0, -1.0, -1.0, -1.0), (-0.9, -0.8, -0.7, -0.6, -0.6, -0.6)),
        0: ((-1.0, -1.0, -1.0, -0.9, -0.8, -0.8), (-0.5, -0.5, -0.5, -0.5, -0.5, -0.5)),
        315: ((-0.9, -0.8, -0.6, -0.5, -0.3, -0.1), (-1.0, -1.0, -1.0, -1.0, -0.9, -0.6)),
        270: ((-0.5, -0.4, -0.3, -0.2, -0.1, 0.0), (-1.0, -1.0, -1.0, -1.0, -0.9, -0.6)),
    }.items()
}
# The worst of a monopitch roof's local values, at every slope.
MONOPITCH_LOCAL = -2.0


def for_height(tables: Mapping[float, Table], ratio: float) -> Table:
    """The table for a ratio h/b, on which nothing is interpolated."""
    return next(table for most, table in tables.items() if ratio <= most)


def interpolated(table: Table, at: float) -> list[float]:
    """A row between two of the table's; or its first or last, past them."""
    keys = list(table)
    at = min(max(at, keys[0]), keys[-1])
    index = max(bisect_left(keys, at), 1)
    low, high = keys[index - 1 : index + 1]
    share = (at - low) / (high - low)
    return [a * (1 - share) + b * share for a, b in zip(table[low], table[high], strict=True)]
