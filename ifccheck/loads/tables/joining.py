"""Joining rows that each give a part of one combination's forces."""

from collections.abc import Sequence
from itertools import combinations

from msgspec import structs

from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.model.stations import demand_of
from nbr8800 import Demand

_AXIAL = (FORCE_SLOTS["NcSd"], FORCE_SLOTS["NtSd"])


def interlock(demands: Sequence[Demand]) -> bool:
    """Whether two rows each have a force for which the other has zero.

    Rows with different axial forces are not parts of each other, but sections along the member.
    """
    axials: dict[frozenset[int], set[float]] = {}
    for row in map(_forces, demands):
        slots = frozenset(_AXIAL[0] if at in _AXIAL else at for at, it in enumerate(row) if it)
        axials.setdefault(slots, set()).add(row[_AXIAL[0]] - row[_AXIAL[1]])
    return any(
        one - other
        and other - one
        and (_AXIAL[0] not in one & other or axials[one] & axials[other])
        for one, other in combinations(axials, 2)
    )


def completed(demands: Sequence[Demand], others: Sequence[Demand] = ()) -> list[Demand]:
    """Each of `demands` with the greatest of all the rows' forces, for those that it has not."""
    rows = [_forces(demand) for demand in demands]
    greatest = [max(column) for column in zip(*rows, *map(_forces, others), strict=True)]
    whole = []
    for row in rows:
        # A row in tension is not also in compression.
        own = _AXIAL if any(row[slot] for slot in _AXIAL) else ()
        forces = (it if it or slot in own else greatest[slot] for slot, it in enumerate(row))
        whole.append(demand_of(demands[0].combination, forces))
    return list(dict.fromkeys(whole))


def _forces(demand: Demand) -> tuple[float, ...]:
    return structs.astuple(demand)[1 : len(FORCE_SLOTS) + 1]
