"""Tolerant access to parsed entities, whose attributes may hold anything."""

from typing import Any, TypeAlias

from ifcopenshell import entity_instance

Entity: TypeAlias = Any
File: TypeAlias = Any

MEMBER_CLASSES = ("IfcBeam", "IfcColumn", "IfcMember")
STRENGTHS = ("yieldstress", "ultimatestress")  # case-folded properties of a material


def text(value: object) -> str | None:
    """An attribute that should be text, or None if it is empty or something else."""
    return value if type(value) is str and value else None


def entities(value: object) -> tuple[Entity, ...]:
    """The entities in an attribute that should hold one, a list or a set of definitions."""
    if type(value) is tuple:
        return value if value and type(value[0]) is entity_instance else ()
    if not isinstance(value, entity_instance):
        return ()
    return (value,) if value.id() else entities(value.get_argument(0))


def is_a(value: object, ifc_class: str) -> bool:
    """Whether an attribute holds an instance of the class, or of a subclass."""
    return isinstance(value, entity_instance) and bool(value.is_a(ifc_class))
