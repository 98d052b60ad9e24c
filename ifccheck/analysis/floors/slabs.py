"""The concrete slabs that lie on a beam, and how far they reach to its sides."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Literal

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.bearing import has_finish
from ifccheck.analysis.floors import tolerances as tol
from ifccheck.analysis.floors.beams import Beam
from ifccheck.analysis.frame.loading.slabs import Ribs, find_ribs
from ifccheck.analysis.frame.topology.solids import Solid, solids_of
from ifccheck.model.body import Body, Mesh
from ifccheck.model.element import Element, Surrounding
from ifccheck.model.member import Floor

_DECK = re.compile(r"(?<![a-z])MF[ _-]?(50|75)(?!\d)", re.IGNORECASE)
# A class of NBR 8953, as in "C30", "C30/37", "fck 30" or "30 MPa".
_FCK = re.compile(
    r"(?:(?<![a-z])(?:C|fck)[ _=-]{0,3}|(?<![\d,./])(?=\d\d ?MPa))([2-5][05])(?![,.]?\d)",
    re.IGNORECASE,
)


class Slabs:
    """`outlines` are the slabs by their corners; `mesh` gives one in full, by its entity id."""

    def __init__(self, outlines: Sequence[Surrounding], mesh: Callable[[int], Mesh | None]) -> None:
        shaped = ((one, one.element.body.mesh) for one in outlines)
        corners = {one: own.vertices for one, own in shaped if own and len(own.vertices)}
        self._outlines, self._mesh = list(corners), mesh
        self._low = np.array([one.min(axis=0) for one in corners.values()]).reshape(-1, 3)
        self._high = np.array([one.max(axis=0) for one in corners.values()]).reshape(-1, 3)
        self._solids = cache(self._read)
        self._plan = cache(_plan)
        self._ribs = cache(_ribs)

    def lies_on(self, beam: Beam) -> bool:
        """Whether concrete lies on all of a beam."""
        return _covers(self._plan(self._level_with(beam, beam.half)), beam)

    def over(self, beam: Beam, neighbours: tuple[float, float], bays: tuple[float, float]) -> Floor:
        """The slab on a beam whose `neighbours` come so near, in `bays` at most so wide."""
        line = _axis(beam)
        own = [s for s in self._level_with(beam, beam.half) if s.plan.dwithin(line, beam.half)]
        if not own:
            return Floor(partial=self._misses(beam))
        plan = self._plan(self._level_with(beam, min(max(bays) / 2, tol.WIDEST)))
        if not _covers(plan, beam):
            return Floor(partial=True)
        left, right = (
            _reach(plan, beam, *side)[0] for side in zip((1, -1), neighbours, strict=True)
        )
        spacing = sum(_reach(plan, beam, *side)[1] for side in zip((1, -1), bays, strict=True))
        # Where the slab changes along the beam, the least of each value holds.
        thicknesses = [_thickness(slab, beam) for slab in own]
        strengths = [_named(_FCK, _materials(slab.element)) for slab in own]
        decks = {_named(_DECK, _names(slab.element)) for slab in own}
        ribs = [found for slab in own if (found := self._ribs(slab))]
        angles = [one.angle for one in ribs if one.angle is not None]
        return Floor(
            min(slab.label for slab in own),
            thickness=min(thicknesses) or None,
            fck=min(strengths) or None,
            ribbed=bool(ribs or any(decks)),
            deck=f"MF-{max(decks):g}" if all(decks) else None,
            ribs=way_of_ribs(beam, angles),
            sides=(left, right),
            spacing=spacing,
        )

    def _level_with(self, beam: Beam, distance: float) -> tuple[Solid, ...]:
        """The slabs at a beam's top, within about a `distance` of it in plan."""
        ends = np.array([beam.start, beam.at(beam.length)])
        low = np.append(ends.min(axis=0) - distance, min(beam.top) - tol.BEDDED)
        high = np.append(ends.max(axis=0) + distance, max(beam.top) + tol.RIBS)
        near = np.flatnonzero(((self._low <= high) & (self._high >= low)).all(axis=1)).tolist()
        solids = (solid for index in near for solid in self._solids(index))
        return tuple(solid for solid in solids if all(_at_top(solid, beam)))

    def _misses(self, beam: Beam) -> bool:
        """Whether its floor's slab is drawn, though not on it: beside it, or clear above it."""
        ends, top = np.array([beam.start, beam.at(beam.length)]), max(beam.top)
        low = np.append(ends.min(axis=0) - tol.DECK_SPAN, top - tol.BEDDED)
        high = np.append(ends.max(axis=0) + tol.DECK_SPAN, top + tol.DEEPEST)
        near = np.flatnonzero(((self._low <= high) & (self._high >= low)).all(axis=1)).tolist()
        return any(map(self._solids, near))

    def _read(self, index: int) -> list[Solid]:
        one = self._outlines[index]
        element = replace(one.element, body=Body(mesh=self._mesh(one.element.entity_id)))
        return [solid for solid in solids_of(replace(one, element=element)) if solid.structural]


def way_of_ribs(beam: Beam, angles: Sequence[float]) -> Literal["across", "along"] | None:
    """How ribs at `angles` (radians from X) run; None if there are none, or they disagree."""
    cosines = (abs(beam.along @ (math.cos(angle), math.sin(angle))) for angle in angles)
    along = {bool(cosine > tol.PARALLEL) for cosine in cosines}
    return None if len(along) != 1 else "along" if along.pop() else "across"


def _gaps(slab: Solid, beam: Beam) -> Iterator[float]:
    """How far the slab's underside is above each end of the steel."""
    for t, top in zip((0.0, beam.length), beam.top, strict=True):
        yield slab.heights(*beam.at(t).tolist())[0] - top


def _at_top(slab: Solid, beam: Beam) -> Iterator[bool]:
    # Beams are often drawn with their tops at the floor's level, inside the slab.
    return (-slab.thickness - tol.BEDDED <= gap <= tol.RIBS for gap in _gaps(slab, beam))


def _thickness(slab: Solid, beam: Beam) -> float:
    """0 if the body may hold finishes, or does not sit on the steel as the real slab does."""
    sits = all(abs(gap) <= tol.BEDDED for gap in _gaps(slab, beam))
    return round(slab.thickness, 1) if sits and not has_finish(slab.element) else 0.0


def _materials(element: Element) -> list[str | None]:
    return [material.name for material in element.materials]


def _names(element: Element) -> list[str | None]:
    return [element.name, element.type_name, *_materials(element)]


def _named(pattern: re.Pattern[str], names: Sequence[str | None]) -> float:
    """The least number that the pattern finds in the names; 0 if there is none."""
    return min((float(n) for name in names for n in pattern.findall(name or "")), default=0.0)


def _ribs(slab: Solid) -> Ribs | None:
    return next(iter(find_ribs([slab])), None)


def _plan(slabs: tuple[Solid, ...]) -> BaseGeometry:
    """Their plans as one, without the joints between them and the holes for pipes."""
    grown = shapely.buffer([slab.plan for slab in slabs], tol.BEDDED, join_style="mitre")
    whole = shapely.union_all(grown).buffer(-tol.BEDDED, join_style="mitre")
    return shapely.union_all(
        [
            shapely.Polygon(
                part.exterior, [r for r in part.interiors if shapely.Polygon(r).area > tol.SLEEVE]
            )
            for part in shapely.get_parts(whole)
            if not part.is_empty
        ]
    )


def _axis(beam: Beam) -> BaseGeometry:
    trim = min(tol.END, beam.length / 4)
    return shapely.LineString([beam.at(trim), beam.at(beam.length - trim)])


def _covers(plan: BaseGeometry, beam: Beam) -> bool:
    """A slab that ends over the web still lies on the beam."""
    line = _axis(beam)
    near = plan.intersection(line.buffer(2 * tol.BEDDED))
    return bool(near.buffer(tol.BEDDED).covers(line))


def _reach(plan: BaseGeometry, beam: Beam, side: int, neighbour: float) -> tuple[float, float]:
    """On one side, up to half the way to the `neighbour`: the slab's least width, and its most.

    The last eighth at each end is left out, since the slab's force is small there.
    """
    most, first, last = min(neighbour / 2, tol.WIDEST), beam.length / 8, beam.length * 7 / 8
    corners = ((first, 0.0), (last, 0.0), (last, most), (first, most))
    strip = shapely.Polygon([beam.at(t, side * s) for t, s in corners])
    bare, covered = strip.difference(plan), strip.intersection(plan)
    # Rounding leaves slivers along an edge that the two share.
    bare = bare.buffer(-0.1, join_style="mitre").buffer(0.1, join_style="mitre")
    edges, reached = (
        (shapely.get_coordinates(part) - beam.start) @ beam.aside * side for part in (bare, covered)
    )
    least = max(float(edges.min(initial=most)), 0.0)
    return round(least, 1), round(float(reached.max(initial=0.0)), 1)
