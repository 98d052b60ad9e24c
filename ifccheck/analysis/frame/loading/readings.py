"""Slabs whose span is not stated, taken as spanning one way and as spanning two."""

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.combinations import Combinations, Factors
from ifccheck.analysis.frame.loading.cases import Loads
from ifccheck.base.messages import _


def under_each_reading(combinations: Combinations, loads: Loads) -> Combinations:
    """The combinations, and after each that loads such a slab, the same with it two-way."""
    if not loads.two_way:
        return combinations
    tables = combinations.ultimate, combinations.service, combinations.alone
    ultimate, service, alone = (_both(table, loads) for table in tables)
    return replace(combinations, ultimate=ultimate, service=service, alone=alone)


def _both(table: Factors, loads: Loads) -> Factors:
    cases, twins, count = list(loads.two_way), list(loads.two_way.values()), len(loads.load_cases)
    names, spelled, exceptional, rows = [], [], [], []
    for index, factors in enumerate(table.matrix):
        row = np.pad(factors, (0, count - len(factors)))
        names.append(table.names[index])
        spelled.append(table.spelled[index])
        exceptional.append(table.exceptional[index])
        rows.append(row)
        if row[cases].any():
            other = row.copy()
            other[twins], other[cases] = row[cases], 0.0
            names.append(f"{names[-1]}/2W")
            spelled.append(_("{combination} (slabs spanning two ways)", combination=spelled[-1]))
            exceptional.append(exceptional[-1])
            rows.append(other)
    matrix = np.array(rows).reshape(len(rows), count)
    return Factors(tuple(names), tuple(spelled), tuple(exceptional), matrix)
