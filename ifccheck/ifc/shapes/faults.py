"""What can be wrong with an element's geometry."""

from ifccheck.base.messages import _
from ifccheck.ifc.entity import Entity

MALFORMED = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)
"""What reading raises on an attribute that is absent, of the wrong type or out of range."""


class GeometryError(Exception):
    """The geometry cannot be read. The message names the entity and the fault."""


def label(entity: Entity) -> str:
    return f"{entity.is_a()} #{entity.id()}"


def malformed(entity: Entity) -> GeometryError:
    return GeometryError(_("{entity} has a missing or invalid attribute", entity=label(entity)))


def not_finite(entity: Entity) -> GeometryError:
    return GeometryError(_("{entity} has a number that is out of range", entity=label(entity)))


def no_size(entity: Entity) -> GeometryError:
    return GeometryError(_("{entity} has a zero or impossible size", entity=label(entity)))


def not_a_solid(entity: Entity) -> GeometryError:
    return GeometryError(_("{entity} does not make a solid", entity=label(entity)))


def endless(entity: Entity) -> GeometryError:
    return GeometryError(
        _("{entity} refers back to itself or is nested too deeply", entity=label(entity))
    )


def unsupported(entity: Entity) -> GeometryError:
    return GeometryError(_("{entity} is a kind of geometry that is not read", entity=label(entity)))
