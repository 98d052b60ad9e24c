"""From physical members to a frame: contacts, supports, joints, roles and fixity."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame.topology.contacts import find_contacts
from ifccheck.analysis.frame.topology.fixity import Fixity, find_fixity
from ifccheck.analysis.frame.topology.joints import Joint, Part, Skeleton, Station, build_skeleton
from ifccheck.analysis.frame.topology.prisms import Cut, Stick, make_stick, takes_part
from ifccheck.analysis.frame.topology.roles import assign_roles
from ifccheck.analysis.frame.topology.solids import Solids
from ifccheck.analysis.frame.topology.splices import Runs, find_runs
from ifccheck.analysis.frame.topology.supports import find_supports
from ifccheck.analysis.frame.vectors import HAIR, commonest, table
from ifccheck.model.member import Member
from ifccheck.model.surrounding import Surrounding

# An anchor rod is no longer than this (mm), and lies this near a column's foot in plan.
_ANCHOR_LENGTH, _ANCHOR_RADIUS = 1500.0 + HAIR, 600.0 + HAIR


class Structure(Struct, frozen=True, eq=False):
    """The frame, and what could not be made part of it.

    `ground` sticks are of concrete or timber and bear it. `unplaced` members have no line.
    `hanging` columns have a foot that meets nothing.
    `misses` gives, for a free end, the stick that it stops short of.
    `heading` is the angle from X (radians) of the main direction of the framing in plan.
    """

    skeleton: Skeleton
    runs: Runs
    fixity: Fixity
    solids: Solids
    heading: float
    ground: list[Stick]
    unplaced: list[Member]
    anchors: list[Stick]
    hanging: set[Stick]
    misses: dict[tuple[Stick, int], Stick]
    duplicates: list[tuple[Stick, Stick]]

    @property
    def parts(self) -> list[Part]:
        return self.skeleton.parts

    @property
    def joints(self) -> list[Joint]:
        return self.skeleton.joints

    def moment_joints(self) -> Iterator[tuple[Station, Station]]:
        """Each column's station that is rigid with a member that spans, and that member's."""
        for tie in self.fixity.ties:
            for column, beam in (tie, tie[::-1]):
                spans = self.runs.of[beam.part.index] not in self.fixity.cantilevers
                if column.part.role == "column" and beam.part.role != "column" and spans:
                    yield column, beam


def connect(
    members: Sequence[Member], surroundings: Sequence[Surrounding], gap: float
) -> Structure:
    """Infer the frame. Solids count as touching when they are at most `gap` mm apart."""
    gap += HAIR
    cuts: dict[int, Cut | None] = {}
    made = [(member, make_stick(member, cuts)) for member in members if takes_part(member)]
    sticks, anchors = _without_anchors(sorted((s for _member, s in made if s), key=_order))
    _square_up(sticks)
    contacts = find_contacts(sticks, gap)
    solids = Solids(surroundings, sticks)
    footing = find_supports(sticks, contacts.joined, solids, gap)
    skeleton = build_skeleton(sticks, footing.contacts, footing.seats, footing.ground)
    runs = find_runs(skeleton)
    assign_roles(skeleton, runs)
    hanging = {sticks[index] for index in footing.hanging if not _meant_to_hang(sticks[index])}
    touched = {
        (sticks[t.stick], t.end) for contact in footing.contacts for t in (contact.a, contact.b)
    }
    touched |= {(sticks[seat.stick], seat.end) for seat in footing.seats}
    misses = {
        (sticks[index], end): sticks[host]
        for (index, end), host in contacts.near_misses.items()
        if (sticks[index], end) not in touched
    }
    unreached = {*misses, *((stick, stick.foot) for stick in hanging)}
    lying = [p for p in skeleton.parts if p.stick.plan and p.role in ("beam", "chord")]
    return Structure(
        skeleton,
        runs,
        find_fixity(skeleton, runs, unreached),
        solids,
        _heading([(part.stick, part.length) for part in lying or skeleton.parts]),
        [sticks[index] for index in sorted(footing.ground)],
        [member for member, stick in made if stick is None and not member.identity.skip],
        anchors,
        hanging,
        misses,
        [
            (sticks[a], sticks[b])
            for a, b in contacts.duplicates
            if sticks[a].steel and sticks[b].steel
        ],
    )


def _order(stick: Stick) -> tuple[int, int, int, str, str]:
    """Ties are settled in this order, which is the same however the file is arranged or turned."""
    element, middle = stick.member.element, stick.at(stick.length / 2)
    sizes = round(middle[2] + 0.1), round(stick.length + 0.1), round(stick.cut.A)
    return *sizes, element.name or "", element.global_id


def _meant_to_hang(stick: Stick) -> bool:
    return stick.design.get("Support") == "cantilever" or stick.length < 1000 - HAIR


def _without_anchors(sticks: list[Stick]) -> tuple[list[Stick], list[Stick]]:
    """The sticks of the frame; and the anchor rods, which reach below a column's foot."""
    feet = defaultdict(list)
    for stick in sticks:
        if stick.upright and stick.length > _ANCHOR_LENGTH:
            foot = stick.at(stick.foot * stick.length)
            feet[round(foot[2] / _ANCHOR_LENGTH)].append(foot)

    def is_anchor(stick: Stick) -> bool:
        match = stick.member.identity.section
        if not match or match.dimensions.shape != "rod" or stick.length > _ANCHOR_LENGTH:
            return False
        x, y, top = stick.at((1 - stick.foot) * stick.length)
        level = round(top / _ANCHOR_LENGTH)
        return stick.slope > 0.9 and any(
            math.dist(foot[:2], (x, y)) <= _ANCHOR_RADIUS and abs(top - foot[2]) < stick.length / 2
            for near in (level - 1, level, level + 1)
            for foot in feet.get(near, ())
        )

    anchors = [stick for stick in sticks if is_anchor(stick)]
    apart = set(anchors)
    return [stick for stick in sticks if stick not in apart], anchors


def _square_up(sticks: Sequence[Stick]) -> None:
    """Turn vertical tubes and rods to the framing: they have no axes of their own."""
    turnable = {
        stick
        for stick in sticks
        if stick.turnable
        and (match := stick.member.identity.section)
        and match.dimensions.shape in ("CHS", "rod")
    }
    if turnable:
        heading = _heading([(stick, stick.length) for stick in sticks if stick not in turnable])
        for stick in turnable:
            stick.roll(stick.facing or (-math.sin(heading), math.cos(heading), 0.0))


def _heading(members: Sequence[tuple[Stick, float]]) -> float:
    """The direction, between -45° and 45°, along or square to which the greatest length lies."""
    if not members:
        return 0.0
    x, y, lengths = table((*(s.plan or s.x[:2]), length) for s, length in members).T
    angles = np.arctan2(y, x)
    angle = float(angles[commonest(angles, lengths, math.pi / 2)])
    return round((angle + math.pi / 4 - 1e-6) % (math.pi / 2) - math.pi / 4 + 1e-6, 9)
