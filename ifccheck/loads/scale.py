"""Catching forces and loads that are a thousand times too small across a whole model.

That is what kilonewtons read as newtons look like, and every member would pass.
"""

from collections.abc import Callable, Sequence
from operator import attrgetter
from statistics import median

from msgspec import Struct, structs

from ifccheck.base.messages import N_, _
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.model.inputs import Inputs
from ifccheck.model.reason import Reason

# With fewer members than this, small values may well be meant, and only draw a warning.
_MANY = 3
# The greatest value in the model may be this many times the typical one.
_SPREAD = 10
# A moment under the shear times this (mm) is too small for any span.
_SHORTEST_LEVER = 20.0
_FORCE_OF = {name: attrgetter(name) for name in FORCE_SLOTS}


class _Scale(Struct, frozen=True):
    """A member's `size` is suspect if the model's median is under `typical` (internal units)."""

    subject: str
    size: Callable[[Inputs], float]
    typical: float


def _forces(inputs: Inputs) -> float:
    """The greatest force in N, a moment counting as a force with a lever of one metre."""
    forces = _greatest(inputs, "NcSd", "NtSd", "VySd", "VxSd", "FSd", "RSd")
    return max(0.0, forces, _greatest(inputs, "MxSd", "MySd", "TSd") / 1e3)


def _greatest(inputs: Inputs, *names: str) -> float:
    greatest: float = max([max(map(_FORCE_OF[name], inputs.demands)) for name in names])
    return greatest


def _points(inputs: Inputs) -> float:
    return max(
        abs(force)
        for load in inputs.loads
        for force in (load.axial, *(point[0] for point in load.points))
    )


_FORCES = _Scale(N_("the design forces"), _forces, 500.0)
_LOADS = (
    _Scale(N_("the line loads"), lambda it: max(abs(load.line) for load in it.loads), 0.04),
    _Scale(N_("the area loads"), lambda it: max(abs(load.area) for load in it.loads), 2e-5),
    _Scale(N_("the point and axial loads"), _points, 250.0),
)


def scale_checked(members: Sequence[Inputs]) -> tuple[list[Inputs], list[str]]:
    """The members, each marked if its values are suspect, and a warning for each suspicion."""
    with_forces = {at: inputs for at, inputs in enumerate(members) if inputs.demands}
    with_loads = {at: inputs for at, inputs in enumerate(members) if inputs.loads}
    suspects = {scale.subject: _too_small(scale, with_loads) for scale in _LOADS}
    suspects[_FORCES.subject] = _too_small(_FORCES, with_forces)
    if not suspects[_FORCES.subject]:
        suspects[N_("the moments")] = _moments_too_small(with_forces)
    checked, warnings = list(members), []
    for subject, places in suspects.items():
        message = _(
            "{subject} look a thousand times too small across the model: check their unit, "
            "or set allow_small = true under [units] in the config",
            subject=_(subject),
        )
        for at in places:
            checked[at] = _marked(checked[at], message, len(places) >= _MANY)
        if places:
            warnings.append(message)
    for at, inputs in with_loads.items():
        if not (inputs.demands or any(scale.size(inputs) for scale in _LOADS)):
            checked[at] = _marked(checked[at], _("every load given is zero"), False)
    return checked, warnings


def _too_small(scale: _Scale, members: dict[int, Inputs]) -> list[int]:
    sizes = {}
    for at, inputs in members.items():
        if size := scale.size(inputs):
            if size >= _SPREAD * scale.typical:
                return []
            sizes[at] = size
    return list(sizes) if sizes and median(sizes.values()) < scale.typical else []


def _moments_too_small(members: dict[int, Inputs]) -> list[int]:
    """Members with moments, if none is of any size and most are too small for their shears."""
    bent, short, long = [], 0, 0
    for at, inputs in members.items():
        moment = _greatest(inputs, "MxSd", "MySd")
        if moment >= _SPREAD * _FORCES.typical * 1e3:
            return []
        if moment:
            bent.append(at)
            if shear := _greatest(inputs, "VySd", "VxSd"):
                is_short = moment < shear * _SHORTEST_LEVER
                short, long = short + is_short, long + (not is_short)
        if 2 * long >= len(members):  # the rest cannot outnumber these
            return []
    return bent if short > long else []


def _marked(inputs: Inputs, message: str, certain: bool) -> Inputs:
    if certain:
        return structs.replace(inputs, reasons=(*inputs.reasons, Reason("bad_value", message)))
    return structs.replace(inputs, warnings=(*inputs.warnings, message))
