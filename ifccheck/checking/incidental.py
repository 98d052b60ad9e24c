"""The forces that continuity and self-weight alone put in a bar of a program's model.

They are treated as those of our own frame analysis are.
"""

from collections.abc import Sequence

from msgspec.structs import replace

from ifccheck.analysis import sections
from ifccheck.model.standards import Design
from nbr8800 import Demand

_OPEN = ("I", "U", "T", "L", "2L")
_OF_TRUSSES = ("T", "L", "2L")
_SHOWN = 1e3  # N·mm: less would be printed as zero
_WEIGHT = 9.81e-3  # N/mm for each kg/m


def without_incidentals(
    design: Design, demands: tuple[Demand, ...], bounds: tuple[Demand, ...]
) -> tuple[tuple[Demand, ...], tuple[Demand, ...], tuple[str, ...]]:
    """Both, less a slight torque, and marked if their bending is secondary; and what is assumed."""
    changes: dict[str, float | bool] = {}
    if torque := _slight_torque(design, demands):
        changes["TSd"] = 0.0
    if _bends_incidentally(design, demands):
        changes["secondary"] = True
    if changes:
        demands, bounds = (tuple(replace(it, **changes) for it in its) for its in (demands, bounds))
    return demands, bounds, (sections.torque_left_out(torque),) if torque > _SHOWN else ()


def _slight_torque(design: Design, demands: Sequence[Demand]) -> float:
    """The greatest (N·mm), if it is slight; else 0."""
    section = design.section
    if section.shape not in _OPEN and not sections.twists_easily(section):
        return 0.0
    torque = max(abs(demand.TSd) for demand in demands)
    return torque if torque < sections.slight_torque(section) else 0.0


def _bends_incidentally(design: Design, demands: Sequence[Demand]) -> bool:
    """Whether it has only the shear of its weight and of continuity."""
    if sections.shape_of(design.section) not in _OF_TRUSSES:
        return False
    axial = max(max(demand.NcSd, demand.NtSd) for demand in demands)
    shear = max(max(abs(demand.VySd), abs(demand.VxSd)) for demand in demands)
    weight = design.section.mass * _WEIGHT * design.length
    return shear <= sections.SECONDARY_SHEAR * axial + sections.WEIGHT_FACTOR * weight
