"""Which of a member's parts are its body, where each lies, and what it may say for the member.

A plate or a lug that is fixed to a member may make it worse, never better.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from msgspec.structs import replace

from ifccheck.attribution.statements import Statements
from ifccheck.fields.field import Value
from ifccheck.identify import Identifier
from ifccheck.ifc.others import Others
from ifccheck.ifc.panels import panel_of
from ifccheck.model.body import Mesh
from ifccheck.model.element import Element, Extent, Material, Relative

_FILLS = 0.9  # of a member's depth and width: a part that takes up less lies on it
_DECK = 600.0  # mm: a wider plate is no flange or cover plate, and a load per area lies on it
_OF_ITSELF = ("Skip", "Profile", "Grade")
_LENGTHS = ("Lx", "Ly", "Lz", "Lb", "LbBottom")
_FACTORS = ("Kx", "Ky", "Kz")


def with_parts(element: Element, others: Others, statements: Statements) -> Element:
    """The element, each of whose parts has its place, and only what it may give the member."""
    parts = [one for one in element.relatives if one.kind in ("part", "fitting")]
    if not parts:
        return element
    above = element.relatives[len(parts) :]
    parts = [_measured(part, element, others, statements) for part in parts]
    shared = _stated_by_body(parts, others, statements)
    beside = (element.sets, *(one.sets for one in above))
    own = {name for sets in beside for name in statements.in_our_sets(sets)}
    parts = [_restrained(part, shared, own, statements) for part in parts]
    return replace(element, relatives=(*parts, *above))


def _measured(part: Relative, member: Element, others: Others, statements: Statements) -> Relative:
    if part.kind == "fitting" and not statements.inputs(part.sets):
        return part
    mesh = others.mesh(part.entity_id)
    if mesh is None or not len(mesh.vertices) or not np.isfinite(mesh.vertices).all():
        of_member = others.is_a(part.entity_id, "IfcBuildingElementPart")
        return part if of_member else replace(part, kind="fitting")
    part = replace(part, extent=_extent(mesh, member))
    if part.kind == "part" and (not others.has_body(member.entity_id) or _fills(mesh, member)):
        return part
    panel = panel_of(mesh)
    deck = panel.width * panel.length if panel and panel.lying and panel.width >= _DECK else 0.0
    return replace(part, kind="fitting", deck=deck)


def _extent(mesh: Mesh, member: Element) -> Extent | None:
    body, (length, source) = member.body, Identifier.length(member)
    solid = body.axis and (body.axis.start, body.axis.end)
    line = (body.drawn if source == "axis" else solid) or solid or body.drawn
    if not line or not length or line[0] == line[1]:
        return None
    along = np.subtract(line[1], line[0])
    places = (mesh.vertices - line[0]) @ along / (along @ along) * length
    return Extent(round(float(places.min()), 3), round(float(places.max()), 3), length)


def _fills(mesh: Mesh, member: Element) -> bool:
    """Whether a part repeats the section of a member that has a body of its own."""
    axis, profile = member.body.axis, member.body.profile
    if not (axis and profile and profile.rings):
        return False
    section = np.ptp(np.concatenate(profile.rings), axis=0)
    shares = np.ptp(mesh.vertices @ np.array([axis.x, axis.y]).T, axis=0) / section
    return bool((shares >= _FILLS).all() and (shares <= 1 / _FILLS).all())


def _stated_by_body(parts: Sequence[Relative], others: Others, statements: Statements) -> set[str]:
    """The design properties that every piece of the member's body is given."""
    body = [part for part in parts if part.kind == "part"]
    pieces = {part.entity_id for part in body if others.has_body(part.entity_id)}
    given: dict[str, set[int]] = {}
    for part in body:
        for name in statements.design(part.sets):
            inside = {part.entity_id, *others.inside(part.entity_id)} & pieces
            given.setdefault(name, set()).update(inside or pieces)
    return {name for name, found in given.items() if found == pieces}


def _restrained(
    part: Relative, shared: set[str], own: set[str], statements: Statements
) -> Relative:
    """A value that the member has too is kept, since the worse of the two is then taken."""
    design: Mapping[str, Value] = statements.design(part.sets)
    withheld = {
        name: not _is_harmless(name, value, part.extent)
        for name, value in design.items()
        if not (part.kind == "part" and name in shared)
        if name in _OF_ITSELF
        or not (name in own or (name not in statements.in_config and _is_severe(name, value, part)))
    }
    if not withheld:
        return part
    grade = (Material(str(design["Grade"])),) if "Grade" in withheld else ()
    return replace(
        part,
        sets=statements.without(part.sets, withheld),
        materials=(*part.materials, *grade),
        withheld=withheld,
    )


def _is_severe(name: str, value: Value, part: Relative) -> bool:
    """Whether a value is plainly worse than none."""
    if not isinstance(value, float):
        return False
    if name in _LENGTHS:
        return part.extent is not None and value > part.extent.length
    return name in _FACTORS and value > 1


def _is_harmless(name: str, value: Value, extent: Extent | None) -> bool:
    """Whether a value can only help, or tells of the part itself."""
    size = extent.end - extent.start if extent else 0.0
    return name in _OF_ITSELF or (name in _LENGTHS and isinstance(value, float) and value <= size)
