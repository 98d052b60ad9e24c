"""Members' weight, and the loads in their own property sets."""

from collections import defaultdict
from collections.abc import Iterator

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.loading.cases import OTHER_WEIGHT, SELF_WEIGHT, LoadCollector
from ifccheck.analysis.frame.loading.wind.directions import Push, WindDirections, add_either_way
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part, joints_of
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.member_loads import line_load, load_faults
from ifccheck.base.messages import _
from ifccheck.geometry.affine import dot, minus, scaled
from ifccheck.model.body import Vector
from ifccheck.model.inputs import Load
from ifccheck.model.ledger import UNUSED
from ifccheck.model.reason import Reason

_DOWN: Vector = (0.0, 0.0, -1.0)

# A case, two distances from the start, and a force.
_Load = tuple[int, float, float, Vector]


def add_member_loads(collector: LoadCollector) -> list[WindDirections]:
    """Enter the loads, and return the directions of the wind on members with no known outside."""
    structure = collector.structure
    either_way: dict[str, dict[Part, list[Push]]] = defaultdict(lambda: defaultdict(list))
    for part in structure.parts:
        prism, side = part.prism, part.side
        for case, start, end, force in _loads(collector, prism, part.length, side):
            collector.on_part(case, part, start, end, force)
        for load in () if side else _real_loads(prism):
            if load.action == "wind" and (pushes := _pushes(load, prism, part.length)):
                either_way[load.case.casefold()][part] += pushes
        if not prism.upright:
            for load in _real_loads(prism):
                collector.within(collector.case(load.case, load.action), part, load.axial)
        collector.findings += _unknown_loads(part, prism)
    _add_casings(collector)
    for prism in (
        *structure.swallowed,
        *(prism for group in structure.floating for prism in group),
    ):
        for case, _start, _end, force in _loads(collector, prism, prism.length, 1):
            collector.lose(case, force)
    return [
        directions
        for name in sorted(either_way)
        for directions in add_either_way(collector, name, either_way[name])
    ]


def _add_casings(collector: LoadCollector) -> None:
    """A casing's weight and loads go to the steel inside it."""
    structure = collector.structure
    part_of = {part.prism: part for part in structure.parts} if structure.casings else {}
    for casing in structure.casings:
        prism = casing.prism
        for core, low, high in casing.cores:
            part = part_of.get(core)
            if part:
                collector.findings += _unknown_loads(part, prism)
            side = -1 if dot(prism.y, _DOWN) > 0 else 1
            for case, start, end, force in _loads(collector, prism, prism.length, side):
                first, last = max(start, low), min(end, high)
                here = low <= start < high or start >= high == prism.length
                share = max(last - first, 0.0) / (end - start) if end > start else float(here)
                if not part:
                    collector.lose(case, scaled(force, share))
                elif share:
                    origin = part.stations[0].point
                    places = (dot(minus(prism.at(t), origin), core.along) for t in (first, last))
                    near, far = sorted(places)
                    collector.on_part(case, part, near, far, scaled(force, share))


def _real_loads(prism: Prism) -> list[Load]:
    """A member's loads, less any so large that it would swamp the whole frame's arithmetic."""

    def is_real(load: Load) -> bool:
        total = line_load(load, prism.member) * prism.length
        forces = (total, load.axial, *(force for force, _at in load.points))
        return all(abs(force) < tol.LARGEST_FORCE for force in forces)

    return list(filter(is_real, prism.member.inputs.loads))


def _loads(collector: LoadCollector, prism: Prism, length: float, side: int) -> Iterator[_Load]:
    """Gravity acts downwards, and wind on a known `side`. A column's axial load acts on its top."""
    # A curve is longer than the bar that stands for it.
    full = max(length, prism.member.length or 0.0) if prism.stands_in else length
    weight = scaled(_DOWN, prism.properties.A * prism.material.weight * full)
    yield SELF_WEIGHT if prism.steel else collector.case(OTHER_WEIGHT, "dead"), 0.0, length, weight
    for load in _real_loads(prism):
        case, direction = collector.case(load.case, load.action), _DOWN
        if load.action == "wind":
            direction = scaled(prism.y, -side)
        for start, end, force in _pushes(load, prism, length):
            yield case, start, end, scaled(direction, force)
        if prism.upright:
            top = (1 - prism.foot) * length
            yield case, top, top, scaled(prism.along, load.axial * (1 if prism.foot else -1))


def _pushes(load: Load, prism: Prism, length: float) -> list[Push]:
    line = line_load(load, prism.member)
    points = ((length / 2 if at is None else at, force) for force, at in load.points)
    pushes = [(0.0, length, line * length), *((at, at, force) for at, force in points)]
    return [push for push in pushes if push[2]]


def _unknown_loads(part: Part, prism: Prism) -> Iterator[Finding]:
    """Those of a part's own prism, or of its casing."""
    member = prism.member
    reasons = (*member.inputs.reasons, *member.element.reasons)
    faults = tuple(load_faults(member, max(part.length, member.length or 0.0)))
    if len(_real_loads(prism)) < len(member.inputs.loads):
        message = _("A load is too large to be real. Check its value and unit.")
        faults += (Reason("bad_value", message),)
    if faults or any(reason.code in ("bad_value", "no_unit", UNUSED) for reason in reasons):
        message = _(
            "The loads on {member} are not known. {why}",
            member=prism.label,
            why=(*faults, *reasons)[0].message,
        )
        joints = joints_of([part])
        yield Finding(
            "bad_value",
            message,
            part.middle,
            [member],
            (),
            joints,
            excused=not faults,
            cause="unknown_loads",
        )
