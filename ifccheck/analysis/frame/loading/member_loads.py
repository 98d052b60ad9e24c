"""Members' weight, and the loads in their own property sets."""

from collections import defaultdict
from collections.abc import Iterator

from ifccheck.analysis.frame.loading.cases import LARGEST_FORCE, OTHER_WEIGHT, SELF_WEIGHT, LoadBook
from ifccheck.analysis.frame.loading.wind_directions import Push, Senses, add_either_way
from ifccheck.analysis.frame.topology.findings import Doubt, joints_of
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.prisms import Stick
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.member_loads import line_load, load_faults
from ifccheck.base.messages import _
from ifccheck.geometry.affine import scaled
from ifccheck.model.body import Vector
from ifccheck.model.inputs import Load
from ifccheck.model.reason import Reason

_DOWN: Vector = (0.0, 0.0, -1.0)

# A case, two distances from the start, and a force.
_Load = tuple[int, float, float, Vector]


def add_member_loads(book: LoadBook, structure: Structure) -> list[Senses]:
    """Enter the loads, and return the senses of the wind on members with no known outside."""
    either_way: dict[str, dict[Part, list[Push]]] = defaultdict(lambda: defaultdict(list))
    for part in structure.parts:
        stick, side = part.stick, part.side
        for case, start, end, force in _loads(book, stick, part.length, side):
            book.on_part(case, part, start, end, force)
        for load in () if side else _real_loads(stick):
            if load.action == "wind" and (pushes := _pushes(load, stick, part.length)):
                either_way[load.case.casefold()][part] += pushes
        if not stick.upright:
            for load in _real_loads(stick):
                book.within(book.case(load.case, load.action), part, load.axial)
        book.doubts += _unknown_loads(part)
    skeleton = structure.skeleton
    for stick in (*skeleton.swallowed, *(stick for group in skeleton.floating for stick in group)):
        for case, _start, _end, force in _loads(book, stick, stick.length, 1):
            book.lose(case, force)
    return [
        senses
        for name in sorted(either_way)
        for senses in add_either_way(book, name, either_way[name])
    ]


def _real_loads(stick: Stick) -> list[Load]:
    """A member's loads, less any so large that it would swamp the whole frame's arithmetic."""
    return [
        load
        for load in stick.member.inputs.loads
        if all(
            abs(force) < LARGEST_FORCE
            for force in (
                line_load(load, stick.member) * stick.length,
                load.axial,
                *(p for p, _at in load.points),
            )
        )
    ]


def _loads(book: LoadBook, stick: Stick, length: float, side: int) -> Iterator[_Load]:
    """Gravity acts downwards, and wind on a known `side`. A column's axial load acts on its top."""
    weight = scaled(_DOWN, stick.cut.A * stick.material.weight * length)
    yield SELF_WEIGHT if stick.steel else book.case(OTHER_WEIGHT, "dead"), 0.0, length, weight
    for load in _real_loads(stick):
        case, direction = book.case(load.case, load.action), _DOWN
        if load.action == "wind":
            direction = scaled(stick.y, -side)
        for start, end, force in _pushes(load, stick, length):
            yield case, start, end, scaled(direction, force)
        if stick.upright:
            top = (1 - stick.foot) * length
            yield case, top, top, scaled(stick.along, load.axial * (1 if stick.foot else -1))


def _pushes(load: Load, stick: Stick, length: float) -> list[Push]:
    line = line_load(load, stick.member)
    points = ((length / 2 if at is None else at, force) for force, at in load.points)
    pushes = [(0.0, length, line * length), *((at, at, force) for at, force in points)]
    return [push for push in pushes if push[2]]


def _unknown_loads(part: Part) -> Iterator[Doubt]:
    member = part.stick.member
    reasons = (*member.inputs.reasons, *member.element.reasons)
    faults = tuple(load_faults(member, max(part.length, member.length or 0.0)))
    if len(_real_loads(part.stick)) < len(member.inputs.loads):
        faults += (
            Reason("bad_value", _("A load is too large to be real. Check its value and unit.")),
        )
    if faults or any(reason.code in ("bad_value", "no_unit") for reason in reasons):
        message = _(
            "The loads on {member} are not known. {why}",
            member=part.stick.label,
            why=(*faults, *reasons)[0].message,
        )
        joints = joints_of([part])
        yield Doubt("bad_value", message, part.middle, [member], (), joints, excused=not faults)
