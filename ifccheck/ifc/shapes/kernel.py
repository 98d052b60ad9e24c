"""Meshes from ifcopenshell's geometry kernel, for what the file's own numbers do not give.

The kernel is native code that bad data can crash or hang, so it only gets what has been validated.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from ifccheck.base import limits
from ifccheck.base.limits import FARTHEST
from ifccheck.ifc.decomposition import is_in_itself, parents, reached
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.faults import endless, malformed, no_size, not_a_solid, not_finite
from ifccheck.model.body import Mesh

_MOST_ENTITIES = 200_000


def item_mesh(item: Entity, factor: float) -> Mesh:
    """One representation item, in its own coordinates."""
    _Validator().validate(item, 0)
    return _mesh(item, item, None, factor)


def product_mesh(product: Entity, body: Entity, factor: float) -> Mesh:
    """A product's body in its own placement, less its openings."""
    validator = _Validator()
    # The kernel also cuts the openings of what the product is a part of, and follows a cycle.
    hosts = [product, *reached(product, parents)]
    if any(map(is_in_itself, hosts)):
        raise endless(product)
    openings = [r.RelatedOpeningElement for host in hosts for r in getattr(host, "HasOpenings", ())]
    for each in (product, *openings):
        validator.validate(each.ObjectPlacement, 0)
        for representation in each.Representation.Representations:
            for item in representation.Items:
                validator.validate(item, 0)
    return _mesh(body, product, body, factor)


def _mesh(named: Entity, entity: Entity, representation: Entity | None, factor: float) -> Mesh:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("convert-back-units", True)
    settings.set("mesher-angular-deflection", 0.3)
    settings.set("no-normals", True)
    try:
        shape = ifcopenshell.geom.create_shape(settings, entity, representation)
    except (RuntimeError, ifcopenshell.Error):
        raise not_a_solid(named) from None
    geometry = getattr(shape, "geometry", shape)
    vertices = np.array(geometry.verts).reshape(-1, 3) * factor
    if not len(geometry.faces) or not np.abs(vertices).max() < FARTHEST:
        raise not_a_solid(named)
    return Mesh(vertices, np.array(geometry.faces, dtype=np.int32).reshape(-1, 3))


class _Validator:
    """Holds a tree of entities to the schema: no gap, wrong type, cycle or senseless number."""

    def __init__(self) -> None:
        self._sizes: dict[int, int] = {}

    def validate(self, entity: Entity, depth: int) -> int:
        """How many entities the kernel would visit from this one."""
        key = entity.id()
        if key in self._sizes:
            return self._sizes[key]
        if depth > 2 * limits.NESTING:
            raise endless(entity)
        size = 1
        for index, attribute, derived in _attributes(entity.is_a(True)):
            value = None if derived else entity.get_argument(index)
            if value is None:
                if not (derived or attribute.optional()):
                    raise malformed(entity)
            elif attribute.name() != "ContextOfItems":
                for child in _children(entity, value, attribute.type_of_attribute()):
                    size += self.validate(child, depth + 1)
        if entity.is_a() == "IfcDirection" and not any(entity.get_argument(0)):
            raise no_size(entity)
        if "BSpline" in entity.is_a() and not _knots_agree(entity):
            raise malformed(entity)
        if size > 20 * _MOST_ENTITIES or len(self._sizes) > _MOST_ENTITIES:
            raise endless(entity)
        if key:
            self._sizes[key] = size
        return size


@cache
def _attributes(qualified_class: str) -> list[tuple[int, Any, bool]]:
    import ifcopenshell

    schema, name = qualified_class.split(".")
    declaration = ifcopenshell.ifcopenshell_wrapper.schema_by_name(schema).declaration_by_name(name)
    pairs = zip(declaration.all_attributes(), declaration.derived(), strict=True)
    return [(index, attribute, derived) for index, (attribute, derived) in enumerate(pairs)]


def _children(owner: Entity, value: Any, declared: Any) -> Iterator[Entity]:
    """The entities in an attribute's value, once the value is found to be of the declared type."""
    if aggregate := declared.as_aggregation_type():
        if not isinstance(value, tuple) or len(value) < aggregate.bound1():
            raise malformed(owner)
        for each in value:
            yield from _children(owner, each, aggregate.type_of_element())
        return
    named = declared.as_named_type()
    expected = named.declared_type() if named else None
    if expected and (expected.as_entity() or expected.as_select_type()):
        if not hasattr(value, "is_a") or (expected.as_entity() and not value.is_a(expected.name())):
            raise malformed(owner)
        if value.id():
            yield value
    elif isinstance(value, float) and not abs(value) < FARTHEST:
        raise not_finite(owner)
    elif expected and "Positive" in expected.name() and not value > 0:
        raise no_size(owner)


def _knots_agree(spline: Entity) -> bool:
    """Whether a B-spline has as many knots as its degree and control points call for."""
    points = spline.ControlPointsList
    if "Surface" not in spline.is_a():
        ways = [(spline.Degree, len(points), spline.KnotMultiplicities, spline.Knots)]
    elif len(set(map(len, points))) == 1:
        ways = [
            (spline.UDegree, len(points), spline.UMultiplicities, spline.UKnots),
            (spline.VDegree, len(points[0]), spline.VMultiplicities, spline.VKnots),
        ]
    else:
        return False
    if "Rational" in spline.is_a() and len(spline.WeightsData) != len(points):
        return False
    return all(
        0 < degree < count and len(repeats) == len(knots) and sum(repeats) == count + degree + 1
        for degree, count, repeats, knots in ways
    )
