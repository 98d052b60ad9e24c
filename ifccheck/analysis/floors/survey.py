"""The floor around each beam. Slabs are read only when a beam asks for them."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from msgspec.structs import replace

from ifccheck.analysis.floors import tolerances as tol
from ifccheck.analysis.floors.beams import Beam, Framing, beam_of
from ifccheck.analysis.floors.ends import Ends
from ifccheck.config import Config
from ifccheck.fields.field import BARE_UNITS
from ifccheck.fields.quantities import parse_quantity
from ifccheck.model.body import Mesh
from ifccheck.model.element import Surrounding
from ifccheck.model.member import Floor, Member, Vibration

if TYPE_CHECKING:
    from ifccheck.analysis.floors.slabs import Slabs


class Survey:
    """`outlines` gives every solid by its corners; `mesh` gives one in full, by its entity id."""

    def __init__(
        self,
        members: Sequence[Member],
        outlines: Callable[[], Sequence[Surrounding]],
        mesh: Callable[[int], Mesh | None],
        config: Config,
    ) -> None:
        self._members, self._outlines, self._mesh, self._config = members, outlines, mesh, config

    def with_floors(self) -> list[Member]:
        """The members, of which the composite ones have their floor."""
        return [replace(m, floor=self.floor(m)) if m.is_composite else m for m in self._members]

    def is_under_slab(self, member: Member) -> bool:
        """Whether it is a beam, and concrete lies on all of it."""
        beam = beam_of(member)
        return bool(beam and self._slabs and self._slabs.lies_on(beam))

    def floor(self, member: Member) -> Floor:
        """What lies around a beam; nothing, for any other member."""
        if (beam := beam_of(member)) is None:
            return Floor()
        neighbours, (carries, rests) = self._framing.neighbours(beam), self._framing.crossings(beam)
        bays = self._framing.bays(beam)
        floor = self._slabs.over(beam, neighbours, bays) if self._slabs else Floor()
        if floor.sides is None and not floor.partial and min(neighbours) < tol.WIDEST:
            # With no slab to show its edge, the floor may end at a beam that has none beside it.
            left, right = (one / 2 if one < tol.WIDEST else 0.0 for one in neighbours)
            spacing = max((one for one in bays if one < tol.WIDEST), default=None)
            floor = replace(floor, sides=(left, right), spacing=spacing)
        framed = bool(carries or rests) or self._ends.is_framed(member)
        # A deck that ran along a beam would need others across it, to rest on.
        way = _shorter_way(beam, bays, carries)
        ribs = floor.ribs or self._stated_ribs(beam) or (way if framed or way == "across" else None)
        return replace(
            floor,
            ribs=ribs,
            carries=carries,
            rests=rests,
            alone=not (framed or floor.slab),
            cantilever=bool(member.inputs.demands) and self._ends.has_cantilever(member),
        )

    def vibrating(self, member: Member, activity: str, known: bool) -> Vibration:
        """What a check of a beam's vibration needs of its floor, but for how its girders sink."""
        floor, beam = member.floor or self.floor(member), beam_of(member)
        if beam is None or min(neighbours := self._framing.neighbours(beam)) >= tol.WIDEST:
            return Vibration(activity, known, floor)
        # A slab that stops short of the next beam has an edge, or an opening, on that side.
        reaches = min(floor.sides or neighbours) > min(neighbours) / 2 - tol.IN_LINE
        inner = reaches and max(neighbours) < tol.OTHER_FLOOR * min(neighbours)
        return Vibration(activity, known, floor, inner, self._framing.floor_width(beam))

    def girders(self, member: Member) -> Iterator[tuple[int, float, float]]:
        """As `Framing.girders`; but along the beam itself, 0 and 1 stand for its ends."""
        beam = beam_of(member)
        for key, along, at in self._framing.girders(beam) if beam else ():
            if beam and min(at, beam.length - at) < tol.END:
                yield key, along, float(at > beam.length / 2)
            else:
                yield key, along, 0.5

    def ends_on_angles(self, member: Member) -> bool:
        """Whether a beam ends along an angle or a pair of them, as on the chord of a truss."""
        if not self._angles or (beam := beam_of(member)) is None:
            return False
        return any(
            min(at, beam.length - at) < tol.END < along < self._angles[key].length - tol.END
            for key, along, at in self._with_angles.girders(beam)
            if key in self._angles
        )

    def _stated_ribs(self, beam: Beam) -> Literal["across", "along"] | None:
        """By the `direction` of the config's floors, if they all have one."""
        stated = [floor.direction for floor in self._config.analysis.floor]
        given = [
            parse_quantity(it, "angle", BARE_UNITS["angle"]) for it in stated if it is not None
        ]
        if not given or len(given) < len(stated):
            return None
        from ifccheck.analysis.floors.slabs import way_of_ribs

        return way_of_ribs(beam, given)

    @cached_property
    def _framing(self) -> Framing:
        return Framing(self._members)

    @cached_property
    def _with_angles(self) -> Framing:
        return Framing(self._members, angles=True)

    @cached_property
    def _angles(self) -> dict[int, Beam]:
        others = (one for one in self._members if not beam_of(one))
        return {one.element.entity_id: it for one in others if (it := beam_of(one, angles=True))}

    @cached_property
    def _ends(self) -> Ends:
        return Ends(self._members, self._solids)

    @cached_property
    def _solids(self) -> Sequence[Surrounding]:
        return self._outlines()

    @cached_property
    def _slabs(self) -> "Slabs | None":
        if not (slabs := [one for one in self._solids if one.kind == "slab"]):
            return None
        # Imported here: it brings in shapely and the frame.
        from ifccheck.analysis.floors.slabs import Slabs

        return Slabs(slabs, self._mesh)


def _shorter_way(
    beam: Beam, bays: tuple[float, float], carries: Sequence[float]
) -> Literal["across", "along"] | None:
    """A deck spans the shorter way of the panels beside a beam."""
    if math.isinf(min(bays)):
        return "along" if carries else None
    panel = max(b - a for a, b in pairwise((0.0, *carries, beam.length)))
    widest = max(one for one in bays if not math.isinf(one))
    return "across" if widest < panel else "along"
