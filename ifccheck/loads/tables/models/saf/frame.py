"""The frame that SAF's standard sheets describe: bars from node to node, hinges and supports."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from msgspec import Struct

from ifccheck.geometry.affine import AXES, cross, scaled
from ifccheck.loads.tables.models.drafts import Log, Material, Section
from ifccheck.loads.tables.models.saf.book import Book, Entry
from ifccheck.loads.tables.models.saf.conventions import FREEDOMS, STIFFNESSES
from ifccheck.loads.tables.models.saf.members import ON_LINE, CurveMember, members_of, nodes_of
from ifccheck.loads.tables.models.saf.sections import materials_of, section_of
from ifccheck.model.analysis_model import (
    CLAMPED,
    RIGID,
    Bar,
    BarEnd,
    BarSection,
    Node,
    RotationSupport,
    Support,
)
from ifccheck.model.body import Vector

Stiffnesses = Sequence[float]
"""Of the six freedoms: 0 for one that is free."""

_FIXED = (RIGID,) * 3 + (CLAMPED,) * 3


class Hold(Struct, frozen=True):
    """One `freedom` of a support or a hinge; about a local axis of a `bar`, if it has one."""

    name: str
    freedom: int
    support: Support | RotationSupport
    bar: int | None = None


class SafFrame:
    """The `element` of each of the `bars` is its place in `members`, and `first` the reverse.

    `numbers` has the named `nodes`, and `places` the members. `hinges` are by member and end.
    """

    def __init__(self, book: Book, log: Log) -> None:
        self.book = book
        positions = nodes_of(book)
        self.members = members_of(book, positions, log)
        self.places = {member.name: place for place, member in enumerate(self.members)}
        self.nodes = [Node(position) for position in positions.values()]
        self.numbers = {name: number for number, name in enumerate(positions)}
        self.materials = materials_of(book)
        self.weights = {
            it.text("Name"): it.number("Unit mass", "kg/m3") for it in book["StructuralMaterial"]
        }
        self.section_entries = {it.text("Name"): it for it in book["StructuralCrossSection"]}
        self.sections = {name: section_of(it, book) for name, it in self.section_entries.items()}
        self.hinges = {
            (entry.text("Member"), end): stiffnesses(entry, _FIXED)
            for entry in book["RelConnectsStructuralMember"]
            for end, word in enumerate(("begin", "end"))
            if entry.word("Position") in (word, "both")
        }
        self.bars: list[Bar] = []
        self.first = [0]
        self.holds: list[Hold] = []
        self._releases = count(1)
        for place, member in enumerate(self.members):
            self._add(place, member)
            self.first.append(len(self.bars))
        for entry in book["StructuralPointSupport"]:
            self.holds += self._support(entry)

    def section(self, member: CurveMember) -> tuple[Section, Material]:
        section = self.sections.get(member.entry.text("Cross section"), Section())
        return section, self.materials.get(section.material or "", Material())

    def _add(self, place: int, member: CurveMember) -> None:
        shape, matter = self.section(member)
        section = BarSection(matter.E, matter.G, shape.A, shape.Ix, shape.Iy, shape.J)
        behaviour = member.entry.word("Behaviour in analysis")
        hinges = [self.hinges.get((member.name, end), _FIXED)[3:] for end in (0, 1)]
        pinned = behaviour in ("axialforceonly", "compressiononly") or sorted(
            map(tuple, hinges)
        ) == [(0.0, 0.0, 0.0), (CLAMPED, 0.0, 0.0)]
        truss = pinned and len(member.axes) == 1
        nodes = [self._node(point.name, point.position) for point in member.line]
        releases = [0] * len(nodes)
        for end, hinge in enumerate(hinges):
            if not truss and (pinned or min(hinge) < CLAMPED):
                release = releases[-end] = next(self._releases)
                # A release frees every rotation, so what the hinge keeps is put back.
                bar = len(self.bars) + end * (len(member.axes) - 1)
                self.holds += (
                    Hold("", 3 + at, RotationSupport(nodes[-end], axis, release, k, 0), bar)
                    for at, (axis, k) in enumerate(zip(member.axes[-end], hinge, strict=True))
                    if k and not (pinned and at)
                )
        name, sign = self.book.web or ("z", 1.0)
        ends = pairwise(map(BarEnd, nodes, releases))
        for axes, pair, (start, stop) in zip(
            member.axes, ends, pairwise(member.offsets), strict=True
        ):
            web = scaled(axes.y if name == "y" else axes.z, sign)
            x, tension_only = cross(web, axes.x), behaviour == "tensiononly"
            self.bars.append(
                Bar(place, section, pair, stop - start, axes.x, x, web, start, truss, tension_only)
            )

    def _node(self, name: str, position: Vector) -> int:
        if name:
            return self.numbers[name]
        self.nodes.append(Node(position))
        return len(self.nodes) - 1

    def _support(self, entry: Entry) -> Iterator[Hold]:
        """One on a beam is held only if it is at a node."""
        axes: Sequence[Vector] = [self.book.upright(axis) for axis in AXES]
        node, release, bar = self.numbers.get(entry.text("Node")), 0, None
        if entry.word("Boundary condition") == "onbeam":
            if (place := self.places.get(entry.text("Member"))) is None:
                return
            member = self.members[place]
            at = distance_along(entry, "Position x", member.length)
            point = min(range(len(member.line)), key=lambda it: abs(member.offsets[it] - at))
            if not abs(member.offsets[point] - at) <= ON_LINE:
                return
            chord = min(point, len(member.axes) - 1)
            end = self.bars[self.first[place] + chord].ends[point - chord]
            node, release = end.node, end.release
            if entry.word("Coordinate system") == "local":
                axes, bar = member.axes[chord], self.first[place] + chord
        for freedom, k in enumerate(stiffnesses(entry, (0.0,) * 6)):
            if k and node is not None:
                axis = axes[freedom % 3]
                turns = RotationSupport(node, axis, release, k)
                support = turns if freedom > 2 else Support((node,), axis, k)
                yield Hold(entry.text("Name"), freedom, support, bar)


def stiffnesses(entry: Entry, unstated: Stiffnesses) -> Stiffnesses:
    """What acts one way only is taken to act both ways."""
    found = []
    for at, (freedom, (heading, unit)) in enumerate(zip(FREEDOMS, STIFFNESSES, strict=True)):
        word, k = entry.word(freedom), _FIXED[at]
        if word.startswith(("flexible", "nonlinear")):
            k = stated if (stated := entry.number(heading, unit)) > 0 else 0.0
        found.append(0.0 if word == "free" else min(k, _FIXED[at]) if word else unstated[at])
    return found


def distance_along(entry: Entry, heading: str, length: float, blank: float = math.nan) -> float:
    """A place on a member, from its start."""
    relative = entry.word("Coordinate definition") == "relative"
    at = entry.number(heading) * length if relative else entry.number(heading, "m")
    at = blank if math.isnan(at) else at
    return length - at if entry.word("Origin") == "fromend" else at
