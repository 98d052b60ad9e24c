"""Copies the members of an opened model, and what surrounds them, into plain objects."""

import re
from collections.abc import Iterator
from contextlib import suppress

from ifccheck.base.messages import _
from ifccheck.base.progress import Track, heeding, silently
from ifccheck.ifc.elements import (
    ElementReader,
    application,
    export_time,
    in_order,
    originating_system,
    storey_name,
)
from ifccheck.ifc.entity import MEMBER_CLASSES, Entity, is_a, text
from ifccheck.ifc.opening import Source
from ifccheck.ifc.others import Others
from ifccheck.ifc.shapes import BodyReader
from ifccheck.model.element import Element, Model, Storey, Surrounding

_INPUT_SET = re.compile(rb"8800_(?i:forces|load|design)")
# A property's name is its first attribute, and a set's is not.
_PARAMETER = re.compile(rb"8800_(?<!,'...8800_)")


def read_model(source: Source, track: Track = silently) -> Model:
    """Every beam, column, member and proxy of the file, with its storeys."""
    file = source.file
    reader = ElementReader(source)
    bodies = reader.bodies
    members, proxies = in_order(file, *MEMBER_CLASSES), in_order(file, "IfcBuildingElementProxy")
    products = members + proxies
    # One short loop after another is quicker than a long one.
    shapes = list(map(bodies.body, track(products, _("Reading"))))
    elements = list(map(reader.member, heeding(products), shapes))
    project = file.by_type("IfcProject")[0]
    strays = tuple(_stray_sets(source))
    return Model(
        path=source.path,
        schema=source.schema,
        elements=tuple(elements[: len(members)]),
        proxies=tuple(elements[len(members) :]),
        storeys=tuple(
            Storey(storey_name(storey), _elevation(storey, bodies, source.units.length))
            for storey in in_order(file, "IfcBuildingStorey")
        ),
        project_id=text(project.GlobalId),
        project_name=text(project.Name),
        application=application(file),
        originating_system=originating_system(file),
        exported=export_time(file),
        length_unit=source.units.length,
        strays=strays,
        parameter_sets=_parameter_sets(source),
        warnings=(
            *source.warnings,
            *(stray[1] for stray in strays),
            *_empty_sets_warning(elements),
        ),
        has_slabs=any(file.by_type(name) for name in ("IfcSlab", "IfcRoof", "IfcCovering")),
    )


def read_surroundings(source: Source) -> tuple[Surrounding, ...]:
    """Every slab, roof, wall, footing and pile that may load or support a frame, by entity id."""
    return tuple(Others(source).surroundings())


def _parameter_sets(source: Source) -> frozenset[int]:
    """Revit exports our shared parameters in its own sets too."""
    file, usual = source.file, source.usual
    parameters: set[int] = set()
    holders: set[int] = set()
    for key in source.statements.mentioning(_PARAMETER):
        with suppress(RuntimeError):  # what was not parsed is not in the file
            one = file.by_id(usual.values[key][0] if key in usual.values else key)
            if one.is_a("IfcProperty") and (text(one.Name) or "").casefold().startswith("nbr8800_"):
                parameters.add(key)
                holders.update(holder.id() for holder in file.get_inverse(file.by_id(key)))
    if parameters:
        holders.update(key for key, one in usual.sets.items() if not parameters.isdisjoint(one[1]))
    return frozenset(holders)


def _stray_sets(source: Source) -> Iterator[tuple[str, str]]:
    """A lost relation would take a member's forces with it; a deleted member looks the same."""
    given = set().union(*source.relations.definitions.values())
    stray = [
        found
        for found in in_order(source.file, "IfcPropertySet")
        if found.id() not in given
        and _INPUT_SET.search(source.statements.text(found.id()))
        and not any(holder.is_a("IfcTypeObject") for holder in source.file.get_inverse(found))
    ]
    if stray:
        message = _(
            "Input sets that belong to no element were not used: {count} (the first is {name}, "
            "#{id}). If a member should have one, export the model again.",
            count=len(stray),
            name=stray[0].Name,
            id=stray[0].id(),
        )
        yield f"{stray[0].Name} (#{stray[0].id()})", message


def _empty_sets_warning(elements: list[Element]) -> Iterator[str]:
    """A program that saves a damaged file drops the properties that it could not read."""
    empty = [
        (element.entity_id, group.name)
        for element in elements
        for group in element.sets.values()
        if not group.properties and _INPUT_SET.search(group.name.encode("utf-8", "replace"))
    ]
    if empty:
        yield _(
            "Input sets with no properties were not used: {count} (the first is {name}, on #{id}). "
            "If they should have values, export the model again.",
            count=len(empty),
            name=empty[0][1],
            id=empty[0][0],
        )


def _elevation(storey: Entity, bodies: BodyReader, length_factor: float) -> float:
    """The height of a storey's placement or, if that cannot be read, its stated elevation."""
    if is_a(storey.ObjectPlacement, "IfcObjectPlacement"):
        try:
            return float(bodies.placement(storey.ObjectPlacement)[2, 3])
        except (ValueError, TypeError, AttributeError, RuntimeError):
            pass
    stated = storey.Elevation
    return stated * length_factor if isinstance(stated, float | int) else 0.0
