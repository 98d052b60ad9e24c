"""Joining rows that each give a part of one combination's forces."""

from collections.abc import Sequence

from msgspec import structs

from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.model.stations import demand_of
from nbr8800 import Demand

_AXIAL = (FORCE_SLOTS["NcSd"], FORCE_SLOTS["NtSd"])


def share_no_force(demands: Sequence[Demand]) -> bool:
    """Whether each force is zero in all rows but one."""
    columns = zip(*map(_forces, demands), strict=True)
    return all(sum(map(bool, column)) < 2 for column in columns)


def completed(demands: Sequence[Demand]) -> list[Demand]:
    """Each row with the greatest of the others' forces, for those that it has not."""
    rows = [_forces(demand) for demand in demands]
    greatest = [max(column) for column in zip(*rows, strict=True)]
    whole = []
    for row in rows:
        # A row in tension is not also in compression.
        own = _AXIAL if any(row[slot] for slot in _AXIAL) else ()
        forces = (it if it or slot in own else greatest[slot] for slot, it in enumerate(row))
        whole.append(demand_of(demands[0].combination, forces))
    return list(dict.fromkeys(whole))


def _forces(demand: Demand) -> tuple[float, ...]:
    return structs.astuple(demand)[1 : len(FORCE_SLOTS) + 1]
