"""What the check knows of the element that a bar stands for."""

from msgspec import Struct

from ifccheck.geometry.affine import dot, minus, moved, unit
from ifccheck.model.body import Axis, Dimensions, Ring, Vector
from ifccheck.model.checked import CheckedModel
from ifccheck.model.frame import Role, Span
from ifccheck.model.member import Member
from nbr8800 import Steel


class Origin(Struct, frozen=True):
    """`start` is where its first bar starts. `rings` outline its section, which has `Ixy`."""

    name: str = ""
    global_id: str = ""
    storey: str = ""
    role: Role | None = None
    start: Vector | None = None
    section: str = ""
    dimensions: Dimensions | None = None
    rings: tuple[Ring, ...] = ()
    Ixy: float = 0.0
    steel: bool = True
    grade: Steel | None = None


def origins_of(checked: CheckedModel) -> dict[int, Origin]:
    """By entity id."""
    frame = checked.results.analysis
    spans = {span.member: span for span in (frame.spans if frame else ())}
    return {
        key: _origin(member, spans[key])
        for member in checked.members
        if (key := member.element.entity_id) in spans
    }


def _origin(member: Member, span: Span) -> Origin:
    element, identity = member.element, member.identity
    match, profile = identity.section, element.body.profile
    section, known = match.section if match else None, match or profile
    outlined = section or profile
    return Origin(
        element.mark or element.name or element.ifc_class,
        element.global_id,
        element.storey or "",
        span.role,
        _start(span, element.body.axis),
        (known.name or "") if known else "",
        known.dimensions if known else None,
        outlined.rings if outlined else (),
        section.Ixy if section else 0.0,
        not (identity.skip and identity.skip.code == "not_steel"),
        identity.grade.steel if identity.grade else None,
    )


def _start(span: Span, axis: Axis | None) -> Vector:
    """A brace's span is aimed at its joints. Its line is set to pass through its solid's middle."""
    if axis is None or span.start == span.end:
        return span.start
    along = unit(minus(span.end, span.start))
    middle = moved(axis.start, minus(axis.end, axis.start), 0.5)
    return moved(middle, along, dot(minus(span.start, middle), along))
