"""Our own SAF, read back as the `AnalysisModel` that it was written from.

Geometry, sections, releases, supports and loads come from the standard sheets. Links and dummy
bars become the releases, arms and supports that they stand for. Our own sheets add only what SAF
has no place for.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from msgspec.structs import replace

from ifccheck.geometry.affine import Z, across, cross, minus, moved, scaled, unit
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.models.drafts import Log
from ifccheck.loads.tables.models.saf.book import Book, Entry
from ifccheck.loads.tables.models.saf.conventions import ASIDE, BARS, FREEDOMS, GAP, HOLDS, OTHER
from ifccheck.loads.tables.models.saf.frame import Hold, SafFrame
from ifccheck.loads.tables.models.saf.loads import combinations, load_cases
from ifccheck.model.analysis_model import (
    AnalysisModel,
    Bar,
    BarEnd,
    Chain,
    Diaphragm,
    LoadCase,
    Node,
    RotationSupport,
    Storey,
    Support,
)
from ifccheck.model.body import Vector


class _Seat(NamedTuple):
    """The `joint` that a SAF node is linked to, and the `release` that it turns with."""

    joint: int
    release: int = 0


def exported_model(sheets: Sequence[Sheet]) -> AnalysisModel:
    """It differs from the model that was written only in the numbers of its releases, the order
    of its supports, and in having a load for each axis."""
    return _Restorer(SafFrame(Book(sheets), Log())).model()


class _Restorer:
    """The joints come first among the nodes, and the dummy bars last among the members."""

    def __init__(self, saf: SafFrame) -> None:
        self._saf, book = saf, saf.book
        self._own = {entry.text("Member"): entry for entry in book[BARS]}
        self._remarks = {
            (entry.text("Name"), FREEDOMS.index(freedom)): entry
            for entry in book[HOLDS]
            for freedom in entry.names("Freedoms")
        }
        self._seats: dict[int, _Seat] = {}
        releases = count(2 * len(saf.bars) + 1)  # past those of the hinges
        for link in book["RelConnectsRigidLink"]:
            master, slave = self._nodes(link, "Nodes")
            seat, hinged = self._seat(master), link.word("fiy") == "free"
            self._seats[slave] = seat._replace(release=next(releases)) if hinged else seat
        self._bars: list[Bar] = []
        for row in range(len(self._own)):
            self._bars.append(self._bar(row))

    def model(self) -> AnalysisModel:
        saf, other = self._saf, defaultdict(list)
        for entry in saf.book[OTHER]:
            other[entry.word("Kind").removeprefix("sway")].append(entry)
        loose = {node for entry in other["loosenode"] for node in self._nodes(entry, "Nodes")}
        lowered = {
            self._nodes(it, "Nodes")[0]: it.number("Height", "m") for it in other["lowerednode"]
        }
        joints = 1 + max(end.node for bar in self._bars for end in bar.ends)
        held: dict[str | int, list[Support]] = defaultdict(list)
        turning: list[RotationSupport] = []
        for hold, floor in self._holds():
            remark = self._remarks.get((hold.name, hold.freedom))
            kinds, support = remark.names("Kind") if remark else ["Support"], hold.support
            if "Auxiliary" in kinds:
                continue
            if isinstance(support, RotationSupport):
                turning.append(support)
            else:
                nodes = (remark and self._nodes(remark, "On the mean of")) or support.nodes
                support = replace(support, nodes=nodes, stopgap="Stopgap" in kinds)
                held[kinds[0] if floor is None else floor].append(support)
        return AnalysisModel(
            tuple(
                Node(moved(saf.nodes[at].position, Z, lowered.get(at, 0.0)), at in loose)
                for at in range(joints)
            ),
            tuple(self._bars),
            tuple(held["Support"]),
            tuple(turning),
            tuple(
                Diaphragm(minus(saf.nodes[floor].position, ASIDE), tuple(ties))
                for floor, ties in held.items()
                if isinstance(floor, int)
            ),
            tuple(held["Stabiliser"]),
            tuple(self._cases(other["compression"])),
            tuple(map(self._chain, other["chain"])),
            tuple(Storey(*self._pair(it), it.number("Height", "m")) for it in other["storey"]),
            math.radians(other["notionalloads"][0].number("Heading")),
            tuple(combinations(saf)),
        )

    def _nodes(self, entry: Entry, heading: str) -> tuple[int, ...]:
        return tuple(self._saf.numbers[name] for name in entry.names(heading))

    def _pair(self, entry: Entry) -> tuple[int, int]:
        first, second = self._nodes(entry, "Nodes")
        return first, second

    def _chain(self, entry: Entry) -> Chain:
        bars = tuple(self._saf.places[name] for name in entry.names("Members"))
        return Chain(bars, self._pair(entry), entry.word("Kind") == "swaychain")

    def _seat(self, node: int) -> _Seat:
        return self._seats.get(node, _Seat(node))

    def _line(self, row: int) -> Vector:
        """From a member's physical start to its end."""
        member, ends = self._saf.members[row], []
        own = self._own.get(member.name)
        for side, (point, node) in enumerate(zip(member.line, ("Beg", "End"), strict=True)):
            past = own.number(f"X Eccentricity of {node} Node", "mm") if own else 0.0
            beside = moved(point.position, member.eccentricity(side), 1.0)
            ends.append(moved(beside, member.axes[0].x, past))
        return minus(ends[1], ends[0])

    def _end(self, end: BarEnd) -> BarEnd:
        seat, nodes = self._seat(end.node), self._saf.nodes
        x, y, _z = minus(nodes[end.node].position, nodes[seat.joint].position)
        arm = (x, y) if math.hypot(x, y) > 2 * GAP else (0.0, 0.0)
        return BarEnd(seat.joint, end.release or seat.release, arm)

    def _bar(self, row: int) -> Bar:
        bar, member, line = self._saf.bars[row], self._saf.members[row], self._line(row)
        own, along = self._own[member.name], unit(line)
        y = across(member.entry.point(), along) or bar.y
        element, before = int(own.number("IFC element")), self._bars[-1] if row else None
        Lx, Ly = (L if (L := own.number(name, "m")) >= 0 else None for name in ("Lx", "Ly"))

        def says(heading: str) -> bool:
            return own.word(heading) == "yes"

        return replace(
            bar,
            element=element,
            section=replace(bar.section, Ixy=own.number("Ixy", "m4")),
            ends=(self._end(bar.ends[0]), self._end(bar.ends[1])),
            length=math.hypot(*line),
            along=along,
            x=scaled(cross(y, along), -1.0 if says("Mirrored") else 1.0),
            y=y,
            offset=before.offset + before.length if before and before.element == element else 0.0,
            Lx=Lx,
            Ly=Ly,
            p_delta=(says("P-Delta along z"), says("P-Delta along y")),
            notional=says("Notional loads"),
            props=says("Props a span"),
        )

    def _holds(self) -> Iterator[tuple[Hold, int | None]]:
        """Each with the node of the floor that it bears on, if it does."""
        saf = self._saf
        for hold in saf.holds:
            support = hold.support
            if (hold.bar or 0) >= len(self._bars):
                continue
            if isinstance(support, RotationSupport):
                seat = self._seat(support.node)
                support = replace(support, node=seat.joint, release=support.release or seat.release)
                if hold.bar is not None:
                    bar = self._bars[hold.bar]
                    support = replace(support, axis=(bar.along, bar.x, bar.y)[hold.freedom - 3])
            yield replace(hold, support=support), None
        for row in range(len(self._bars), len(saf.bars)):
            name, along = saf.members[row].name, unit(self._line(row))
            near, far = (end.node for end in saf.bars[row].ends)
            seat, other, hinge = self._seat(near), self._seats.get(far), saf.hinges[name, 1]
            if hinge[0]:
                yield Hold(name, 0, Support((seat.joint,), along, hinge[0])), other and other.joint
            else:
                against = other and other.release
                turns = RotationSupport(seat.joint, along, seat.release, hinge[3], against)
                yield Hold(name, 3, turns), None

    def _cases(self, compressions: Sequence[Entry]) -> Iterator[LoadCase]:
        saf = self._saf
        scales = [own.length / its.length for own, its in zip(self._bars, saf.bars, strict=False)]
        for entry, case in zip(saf.book["StructuralLoadCase"], load_cases(saf), strict=True):
            yield LoadCase(
                entry.text("Description"),
                entry.text("Load group"),
                tuple(
                    replace(it, start=it.start * scales[it.bar], end=it.end * scales[it.bar])
                    for it in case.loads
                ),
                tuple(
                    (saf.places[it.text("Members")], it.number("Force", "kN"))
                    for it in compressions
                    if it.text("Load case") == case.name
                ),
            )
