"""K of columns from the alignment charts, an option in the 2008 edition."""

import math

from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.geometry.affine import dot
from ifccheck.model.body import Vector
from nbr8800 import k_from_chart

# For the axes "x" and "y" of a part, the ends and the length of each unbraced stretch.
Spans = dict[str, list[tuple[tuple[Station, Station], float]]]


class AlignmentChart:
    """G is Σ(I/L) of the columns at a joint over that of the beams rigidly joined to them."""

    def __init__(self, structure: Structure, spans: dict[Part, Spans], sway: bool) -> None:
        self._spans, self._sway = spans, sway
        self._beams = grouped((column.joint, beam) for column, beam in structure.moment_joints())

    def factors(self, part: Part, values: dict[str, float]) -> dict[str, float]:
        """Kx and Ky, as factors of the column's longest unbraced length about each axis.

        A plane in which it has no rigid joint, or a free end, keeps the K in its `values`.
        """
        found = {}
        for name, axis in (("x", part.prism.y), ("y", part.prism.x)):
            spans = self._spans[part][name]
            Gs = [[self._G(end, axis, name) for end in ends] for ends, _length in spans]
            if f"K{name}" in values or (any(min(pair) == math.inf for pair in Gs) and self._sway):
                continue
            longest = max(
                k_from_chart(*pair, sway=self._sway) * length
                for pair, (_ends, length) in zip(Gs, spans, strict=True)
            )
            found[f"K{name}"] = longest / values[f"L{name}"]
        return found

    def _G(self, station: Station, axis: Vector, name: str) -> float:
        if support := station.joint.support:
            return 0.0 if support.fixed else math.inf
        beams = sum(
            _inertia(beam.part, (0.0, 0.0, 1.0))
            * dot(beam.prism.along, axis) ** 2
            / beam.chain.places[-1]
            for beam in self._beams[station.joint]
        )
        columns = {
            frozenset(end.joint for end in ends): _inertia(column.part, axis) / length
            for column in station.joint.columns
            for ends, length in self._spans[column.part][name]
            if any(end.joint is station.joint for end in ends)
        }
        return sum(columns.values()) / beams if beams > 1e-6 * sum(columns.values()) else math.inf


def _inertia(part: Part, direction: Vector) -> float:
    """The inertia that resists bending towards a direction."""
    prism = part.prism
    y, x = dot(prism.y, direction) ** 2, dot(prism.x, direction) ** 2
    return (prism.properties.Ix * y + prism.properties.Iy * x) / (y + x or 1.0)
