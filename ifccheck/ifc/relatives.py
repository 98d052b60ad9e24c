"""An element's parts, assemblies and groups, with what each of them states."""

from collections.abc import Callable, Iterator
from typing import Literal

from msgspec.structs import replace

from ifccheck.ifc.decomposition import (
    APART,
    SHEET_CLASSES,
    SURFACE_CLASSES,
    is_any,
    is_member,
    reached,
)
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.shapes import BodyReader
from ifccheck.ifc.shapes.representations import has_body
from ifccheck.model.element import Element, Relative

_FLOORS = ("IfcSlab", "IfcRoof")


class RelativeReader:
    """Reads each relative once. `describe` gives any object as an element with no body."""

    def __init__(
        self, relations: Relations, bodies: BodyReader, describe: Callable[[Entity], Element]
    ) -> None:
        self._relations, self._bodies, self._describe = relations, bodies, describe
        self._above: dict[tuple[int, ...], tuple[Relative, ...]] = {}
        self._wholes: dict[int, Relative] = {}

    def of_member(self, product: Entity) -> tuple[Relative, ...]:
        """Its parts, then its assemblies from the inside out, then its groups."""
        if product.id() not in self._relations.parts:
            return self.above(product)
        return (*self._parts(product), *self.above(product))

    def above(self, product: Entity) -> tuple[Relative, ...]:
        """What any element is a part of, or is assigned to."""
        holders = self._relations.holders.get(product.id())
        if not holders:
            return ()
        key = tuple([holder.id() for holder in holders])
        if key not in self._above:
            found = map(self._whole, reached(product, self._holders))
            self._above[key] = tuple(sorted(found, key=lambda one: one.kind == "group"))
        return self._above[key]

    def _holders(self, entity: Entity) -> Iterator[Entity]:
        """A member with a body keeps what it states: those nested in it are only fixed to it."""
        for holder in self._relations.holders.get(entity.id(), ()):
            if is_member(holder) and has_body(holder):
                yield from self._relations.holders.get(holder.id(), ())
            else:
                yield holder

    def _whole(self, holder: Entity) -> Relative:
        if holder.id() not in self._wholes:
            self._wholes[holder.id()] = replace(
                self.relative(holder),
                kind="group" if holder.is_a("IfcGroup") else "whole",
                surface=self._surface(holder),
            )
        return self._wholes[holder.id()]

    def _surface(self, holder: Entity) -> Literal["all", "some"] | None:
        inside = reached(holder, self._relations.contents)
        if not is_any(holder, SURFACE_CLASSES):
            return "some" if any(is_any(one, _FLOORS) for one in inside) else None
        covered = has_body(holder) or any(
            is_any(one, SHEET_CLASSES) and has_body(one) for one in inside
        )
        return "all" if covered else None

    def _parts(self, product: Entity) -> Iterator[Relative]:
        def inner(whole: Entity) -> list[Entity]:
            parts = self._relations.parts.get(whole.id(), ())
            return [part for part in parts if not is_member(part) and not is_any(part, APART)]

        parts = list(reached(product, inner))
        fittings = self._bodies.fittings(product, parts)
        for part in parts:
            yield replace(self.relative(part), kind="fitting" if part.id() in fittings else "part")

    def relative(self, entity: Entity) -> Relative:
        """What any object states."""
        found = self._describe(entity)
        return Relative(
            found.label,
            found.sets,
            entity_id=found.entity_id,
            global_id=found.global_id,
            name=found.name,
            mark=found.mark,
            materials=(*found.materials, *found.type_materials),
            stated_profiles=found.stated_profiles,
            reasons=found.reasons,
        )
