"""The loads on a part of a member, at that part's place along it."""

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.loads.parts import Part, point_loads
from ifccheck.model.element import Extent, Relative

_WHOLE = 0.9  # of a member's length: a longer part's Line is taken all along it
_STEPS = 7  # point loads for a partial Line: its moment is then at most 2 % too large
_SLACK = 10.0  # mm


def at_its_place(part: Part, relative: Relative) -> Part:
    """A Point acts on the relative, and a fitting's Line only as far as that reaches.

    A Line on a piece of the member's body is taken all along it, which bounds it.
    """
    if part.kind != "load":
        return part
    if relative.kind == "fitting":
        part = replace(part, rank="fitting")
    extent, values = relative.extent, {**part.values}
    if extent is None or isinstance(stated := point_loads(values), str):
        return part
    points = [(force, _place(at, extent)) for force, at in stated]
    size = extent.end - extent.start
    if relative.kind == "fitting" and values.get("Line") and size < _WHOLE * extent.length:
        force = values.pop("Line") * size / _STEPS
        points += [(force, extent.start + size * (step + 0.5) / _STEPS) for step in range(_STEPS)]
    if tuple(points) == stated:
        return part
    values["Point"] = tuple(force for force, _at in points)
    values["PointAt"] = tuple(min(max(at, 0.0), extent.length) for _force, at in points)
    said = _(
        "The load on {part} acts where that is: from {start:.2f} m to {end:.2f} m.",
        part=relative.label,
        start=max(extent.start, 0.0) / 1000,
        end=extent.end / 1000,
    )
    return replace(part, values=values, assumptions=[*part.assumptions, said])


def fittings_last(parts: list[Part]) -> list[Part]:
    """A fitting's loads add to the member's, so they must overrule none of its sources."""
    return sorted(parts, key=lambda part: part.rank == "fitting" and part.kind == "load")


def _place(at: float | None, extent: Extent) -> float:
    """A distance that falls on the part only if measured from its own start, is so measured."""
    if at is None:
        return (extent.start + extent.end) / 2
    own = at < extent.start - _SLACK and at <= extent.end - extent.start + _SLACK
    return extent.start + at if own else at
