"""K of columns from the alignment charts, an option in the 2008 edition."""

import math
from collections import defaultdict

from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.geometry.affine import dot
from ifccheck.model.body import Vector
from nbr8800 import k_from_chart


class AlignmentChart:
    """G is Σ(I/L) of the columns at a joint over that of the beams rigidly joined to them."""

    def __init__(self, structure: Structure, lengths: dict[Part, Lengths], sway: bool) -> None:
        self._chains, self._lengths, self._sway = structure.chains, lengths, sway
        self._beams: dict[int, list[Station]] = defaultdict(list)
        for column, beam in structure.moment_joints():
            self._beams[column.joint.index].append(beam)

    def factors(self, part: Part) -> dict[str, float]:
        """Kx and Ky, as factors of the column's longest unbraced length about each axis.

        A plane in which it has no rigid joint, or a free end, keeps the K it had.
        """
        lengths, found = self._lengths[part], {}
        for name, axis in (("x", part.prism.y), ("y", part.prism.x)):
            spans = lengths.spans[name]
            Gs = [[self._G(end, axis, name) for end in ends] for ends, _length in spans]
            if f"K{name}" in lengths.values or (
                any(min(pair) == math.inf for pair in Gs) and self._sway
            ):
                continue
            longest = max(
                k_from_chart(*pair, sway=self._sway) * length
                for pair, (_ends, length) in zip(Gs, spans, strict=True)
            )
            found[f"K{name}"] = longest / lengths.values[f"L{name}"]
        return found

    def _G(self, station: Station, axis: Vector, name: str) -> float:
        if support := station.joint.support:
            return 0.0 if support.fixed else math.inf
        beams = sum(
            _inertia(beam.part, (0.0, 0.0, 1.0))
            * dot(beam.part.prism.along, axis) ** 2
            / self._chains.of[beam.part.index].places[-1]
            for beam in self._beams[station.joint.index]
        )
        columns = {
            frozenset(end.joint for end in ends): _inertia(column.part, axis) / length
            for column in station.joint.columns
            for ends, length in self._lengths[column.part].spans[name]
            if any(end.joint is station.joint for end in ends)
        }
        return sum(columns.values()) / beams if beams > 1e-6 * sum(columns.values()) else math.inf


def _inertia(part: Part, direction: Vector) -> float:
    """The inertia that resists bending towards a direction."""
    prism = part.prism
    y, x = dot(prism.y, direction) ** 2, dot(prism.x, direction) ** 2
    return (prism.properties.Ix * y + prism.properties.Iy * x) / (y + x or 1.0)
