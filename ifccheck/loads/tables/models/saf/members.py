"""SAF's members and ribs: their lines, their local axes, and how they lie beside their nodes."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from msgspec import Struct

from ifccheck.base.messages import N_, _
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import fold, some
from ifccheck.geometry.affine import (
    ORIGIN,
    Z,
    across,
    any_across,
    cross,
    minus,
    moved,
    scaled,
    unit,
)
from ifccheck.loads.tables.models.assembly import NO_JOINT, NO_LENGTH, TWICE
from ifccheck.loads.tables.models.drafts import NOWHERE, Log
from ifccheck.loads.tables.models.saf.book import Book, Entry
from ifccheck.loads.tables.models.saf.curves import Point, chords, with_node
from ifccheck.model.body import Vector

ON_LINE = 10.0  # mm: a node or a support that is so near to a line or its end is on it
_FARTHEST = 1e12  # mm: beyond any map's coordinates

_NO_SHAPE = N_(
    "{place}: these bars are left out, for their Segments do not fit their Nodes: {names}"
)


class Axes(NamedTuple):
    """SAF's local axes: x along the member, and y and z across it."""

    x: Vector
    y: Vector
    z: Vector


class CurveMember(Struct, frozen=True, eq=False):
    """`axes` are those of each chord of its `line`, and `offsets` the distance to each point."""

    name: str
    entry: Entry
    line: list[Point]
    offsets: list[float]
    axes: list[Axes]
    oriented: bool
    straight: bool

    @property
    def length(self) -> float:
        return self.offsets[-1]

    def eccentricity(self, end: int) -> Vector:
        """From the node at one end to the physical member, or else to the analysed one."""
        axes, node = self.axes[-end], ("Beg", "End")[end]
        for kind in ("Structural", "Analysis"):
            ey, ez = (
                self.entry.number(f"{kind} {axis} Eccentricity of {node} Node", "mm", 0.0)
                for axis in "YZ"
            )
            if (ey or ez) and math.hypot(ey, ez) < _FARTHEST:
                return moved(scaled(axes.y, ey), axes.z, ez)
        return ORIGIN


def nodes_of(book: Book) -> dict[str, Vector]:
    """Those that have one place, and a readable one."""
    found: dict[str, Vector] = {}
    for entry in book["StructuralPointConnection"]:
        name, position = entry.text("Name"), book.upright(entry.point())
        if math.dist(found.setdefault(name, position), position) > 1.0:
            found[name] = NOWHERE
    return {name: at for name, at in found.items() if name and math.hypot(*at) < _FARTHEST}


def members_of(book: Book, nodes: Mapping[str, Vector], log: Log) -> list[CurveMember]:
    """Those that can be placed; the `log` names the others."""
    listed = [
        (entry, rib)
        for rib in (False, True)
        for entry in book["StructuralCurveMember" + "Rib" * rib]
        if entry.text("Name")
    ]
    # A rib may have a member's name, and the table of forces then mixes the two.
    counts = Counter(entry.text("Name") for entry, _rib in listed)
    members: list[CurveMember] = []
    faults: dict[tuple[str, str], list[str]] = {}
    for entry, rib in listed:
        name = entry.text("Name")
        line = _line(entry, nodes) if counts[name] == 1 else TWICE
        if isinstance(line, str):
            faults.setdefault((line, entry.sheet.title), []).append(shortened(name))
            continue
        lengths = [math.dist(a.position, b.position) for a, b in pairwise(line)]
        found = list(_rib_axes(entry, line, book, nodes) if rib else _axes(entry, line, book))
        members.append(
            CurveMember(
                name,
                entry,
                line,
                [0.0, *accumulate(lengths)],
                [axes for axes, _sure in found],
                book.web is not None and all(sure for _axes, sure in found),
                all(fold(segment) == "line" for segment in entry.names("Segments")),
            )
        )
    for (message, place), names in faults.items():
        log.notes.append((place, _(message, place=place, names=some(names, 20))))
    return members


def _line(entry: Entry, nodes: Mapping[str, Vector]) -> list[Point] | str:
    """Its points, or what is wrong with them."""
    names = entry.names("Nodes") or [entry.text("Begin node"), entry.text("End node")]
    if len(names) < 2 or not all(name in nodes for name in names):
        return NO_JOINT
    line = chords([Point(nodes[name], name) for name in names], entry.names("Segments"))
    if line is None or len(line) < 2:
        return _NO_SHAPE if line is None else NO_LENGTH
    for name in entry.names("Internal nodes"):
        if name in nodes:
            line = with_node(line, Point(nodes[name], name), ON_LINE)
    return line


def _axes(entry: Entry, line: list[Point], book: Book) -> Iterator[tuple[Axes, bool]]:
    """Each chord's axes, and whether the file settles them."""
    rule, given = entry.word("LCS"), book.upright(entry.point())
    rotation = math.radians(entry.number("LCS Rotation", blank=0.0))
    stated = rule[:1] in ("y", "z") and rule[1:] in ("byvector", "bypoint")
    for start, end in pairwise(line):
        x = unit(minus(end.position, start.position))
        towards = minus(given, start.position) if rule.endswith("point") else given
        axis = across(unit(towards), x) if stated and math.hypot(*towards) > 0 else None
        if axis is None or not math.isfinite(rotation):
            yield _with_z(x, across(Z, x) or any_across(x)), False
        else:
            z = axis if rule[0] == "z" else cross(x, axis)
            turned = moved(scaled(z, math.cos(rotation)), cross(x, z), math.sin(rotation))
            yield _with_z(x, turned), True


def _rib_axes(
    entry: Entry, line: list[Point], book: Book, nodes: Mapping[str, Vector]
) -> Iterator[tuple[Axes, bool]]:
    """A rib has the z of its slab or wall."""
    slabs = book["StructuralSurfaceMember"]
    slab = next((it for it in slabs if it.text("Name") == entry.text("2D member")), None)
    corners = [nodes[name] for name in (slab.names("Nodes") if slab else ()) if name in nodes]
    normal = ORIGIN
    for a, b in pairwise(corners):
        normal = moved(normal, cross(minus(a, corners[0]), minus(b, corners[0])), 1.0)
    for start, end in pairwise(line):
        x = unit(minus(end.position, start.position))
        z = across(unit(normal), x) if any(normal) else None
        if z:
            yield _with_z(x, scaled(z, math.copysign(1.0, z[2]))), True
        else:
            yield _with_z(x, across(Z, x) or any_across(x)), False


def _with_z(x: Vector, z: Vector) -> Axes:
    return Axes(x, cross(z, x), z)
