"""Merges the work points of contacts and supports into joints, the frame's own first."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped, groups, mean
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.topology.contacts import INSIDE, Contact, Touch
from ifccheck.analysis.frame.topology.joints import Joint, Part, Skeleton, Station, joints_of
from ifccheck.analysis.frame.topology.overhangs import overhang_root
from ifccheck.analysis.frame.topology.precedence import Tier, panel_sizes, tiers
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.supports import SupportPoint, Supports
from ifccheck.geometry.affine import dot
from ifccheck.model.body import Vector


class _Rank(NamedTuple):
    """`panel` is the size of the other member's, and `depth` is less its depth, both in mm."""

    tier: Tier
    inside: bool
    panel: float
    kind: float
    depth: float = 0.0


class _Mark(Struct, frozen=True, gc=False):
    """A work point on a prism. Of those that merge, the least `rank` says where the station is."""

    t: float
    cover: float
    end: int
    rank: _Rank
    node: int
    support: SupportPoint | None = None


def build_skeleton(prisms: Sequence[Prism], supported: Supports) -> Skeleton:
    contacts, supports = supported.contacts, supported.supports
    marks: dict[int, list[_Mark]] = defaultdict(list)
    panels = panel_sizes(prisms, contacts)
    tier_of = tiers(prisms, contacts, panels)
    for node, (contact, tier) in enumerate(zip(contacts, tier_of, strict=True)):
        for own, other in contact.sides:
            prism = prisms[own.prism]
            kind = _kind(prism, prisms[other.prism], contact, own, other)
            panel = _panel(prisms[other.prism], panels.get(other.prism)) if prism.upright else 0.0
            rank = _Rank(tier, own.end == INSIDE, panel if tier == Tier.FRAME else 0.0, *kind)
            marks[own.prism].append(_Mark(own.t, own.cover, own.end, rank, node))
    for node, support in enumerate(supports, len(contacts)):
        tier, order = (Tier.FRAME, 0.0) if prisms[support.prism].upright else (Tier.FRAMING, 3.5)
        rank = _Rank(tier, support.end == INSIDE, 0.0, order)
        marks[support.prism].append(
            _Mark(support.t, tol.SUPPORT_COVER, support.end, rank, node, support)
        )
    clustered = {i: _clusters(prisms[i], found) for i, found in marks.items()}
    joint_of = _joints(clustered, tier_of)
    joints: dict[int, Joint] = defaultdict(Joint)
    parts, swallowed = [], []
    for index, prism in enumerate(prisms):
        if index not in supported.ground:
            if part := _part(prism, clustered.get(index, []), joint_of.get(index, []), joints):
                parts.append(part)
            else:
                swallowed.append(prism)
    parts, floating = _supported(parts)
    kept, sizes = joints_of(parts), {prisms[index]: size for index, size in panels.items()}
    for index, joint in enumerate(kept):
        _close_column(joint)
        joint.index, joint.position = index, _position(joint, sizes)
    for index, part in enumerate(parts):
        part.index = index
    return Skeleton(parts, kept, floating, swallowed)


def _panel(guest: Prism, size: float | None) -> float:
    """How late a member has its say on a column: after a splice the chords, then the diagonals.

    The beams of two braced bays have an equal say, whichever is the shorter.
    """
    if size is None:
        return tol.LONGEST
    size = min(size, tol.LONGEST_PANEL)
    return size + tol.LONGEST * (1 + guest.slope) * (size > 0 and guest.slope > tol.SLOPED)


def _joints(
    clustered: dict[int, list[list[_Mark]]], tier_of: Sequence[Tier]
) -> dict[int, list[int]]:
    """The number of the joint of each prism's clusters.

    A contact joins two of them, unless that would merge stations that an earlier tier set apart.
    """
    owners = [(prism, cluster) for prism, clusters in clustered.items() for cluster in clusters]
    sides = grouped((m.node, n) for n, (_prism, cluster) in enumerate(owners) for m in cluster)
    joint_of = list(range(len(owners)))
    members = [[number] for number in joint_of]
    settled = [{prism: min(mark.rank.tier for mark in cluster)} for prism, cluster in owners]
    for node in sorted(range(len(tier_of)), key=tier_of.__getitem__):
        one, other = (joint_of[number] for number in sides[node])
        both = settled[one].keys() & settled[other].keys()
        if one == other or any(
            max(settled[one][p], settled[other][p]) < tier_of[node] for p in both
        ):
            continue
        for number in members[other]:
            joint_of[number] = one
        members[one] += members[other]
        for prism, tier in settled[other].items():
            settled[one][prism] = min(tier, settled[one].get(prism, tier))
    return grouped(
        (prism, joint) for (prism, _cluster), joint in zip(owners, joint_of, strict=True)
    )


def _kind(
    prism: Prism, guest: Prism, contact: Contact, own: Touch, other: Touch
) -> tuple[float, float]:
    if guest.upright and (contact.splice or not prism.upright):
        return 1.0, 0.0
    if own.end == INSIDE:
        passing = other.end == INSIDE and not prism.upright
        return (4.0 if passing else 3.0 if guest.slender else 2.0), 0.0
    # At a column's top, a joist that passes over has no more say than the girder that ends there.
    if other.end == INSIDE or (prism.upright and not guest.slender):
        return 2.0, -round(guest.depth)
    return (2.5 if contact.splice else 4.0 if guest.slender else 3.0), -round(guest.depth)


def _clear_of_ends(marks: Sequence[_Mark]) -> Iterator[_Mark]:
    """What lies near a beam's cut end may be well along the span from its work point."""
    ends = grouped((mark.end, mark) for mark in marks if mark.end != INSIDE)
    for mark in marks:
        if mark.end != INSIDE and mark.rank.tier == Tier.BEARING:
            main = min(ends[mark.end], key=lambda one: one.rank)
            along = (mark.t - main.t) * (-1 if mark.end else 1)
            if main.rank.tier < Tier.BEARING and along > tol.ON_BEAM + tol.EPS:
                mark = replace(mark, end=INSIDE, rank=mark.rank._replace(inside=True))
        yield mark


def _clusters(prism: Prism, marks: list[_Mark]) -> list[list[_Mark]]:
    """The marks of a prism that are one station, from its start to its end."""
    marks = marks if prism.upright else list(_clear_of_ends(marks))
    first = [mark for mark in marks if mark.end == 0]
    last = [mark for mark in marks if mark.end == 1]
    clusters = [cluster for cluster in (first, last) if cluster]
    # Braces join the joints that the main members make, so those come first.
    for mark in sorted((m for m in marks if m.end == INSIDE), key=lambda m: (m.rank, m.t)):
        # Diagonals that meet each other within a beam's depth are taken to meet on its axis.
        on_beam = max(tol.ON_BEAM, prism.depth * (mark.rank.tier == Tier.FRAME))
        widest = min(tol.ON_COLUMN if prism.upright else on_beam, prism.length / 4)
        near = [
            (distance, index)
            for index, cluster in enumerate(clusters)
            if (distance := abs(_place(cluster) - mark.t))
            <= max(tol.SAME_POINT, min(widest, mark.cover + cluster[0].cover + tol.SAME_POINT))
            + tol.EPS
        ]
        if near:
            clusters[min(near)[1]].append(mark)
        else:
            clusters.append([mark])
    return sorted(clusters, key=_place)


def _place(cluster: Sequence[_Mark]) -> float:
    if len(cluster) == 1:
        return cluster[0].t
    best = min(mark.rank for mark in cluster)
    places = [mark.t for mark in cluster if mark.rank == best]
    return math.fsum(places) / len(places)


def _part(
    prism: Prism, clusters: list[list[_Mark]], joint_of: list[int], joints: dict[int, Joint]
) -> Part | None:
    by_joint: dict[int, list[_Mark]] = defaultdict(list)
    for number, cluster in zip(joint_of, clusters, strict=True):
        by_joint[number] += cluster
    part = Part(prism)
    for number, cluster in by_joint.items():
        ends = {mark.end for mark in cluster} - {INSIDE}
        if len(ends) == 2:
            return None
        support = next((mark.support for mark in cluster if mark.support), None)
        end = ends.pop() if ends else INSIDE
        part.stations.append(Station(part, prism, joints[number], _place(cluster), end, support))
    reached = {station.end for station in part.stations}
    part.stations += [
        Station(part, prism, Joint(), end * prism.length, end)
        for end in (0, 1)
        if end not in reached
    ]
    part.stations.sort(key=lambda station: station.t)
    shortest = min(b.t - a.t for a, b in pairwise(part.stations))
    if [s.end for s in part.ends] != [0, 1] or shortest < tol.SHORTEST_BAR:
        return None
    for station in part.stations:
        station.joint.stations.append(station)
    return part


def _supported(parts: list[Part]) -> tuple[list[Part], list[list[Prism]]]:
    """The parts that reach a support; and the other prisms, by assembly."""
    loose = list(_loose_braces(parts))
    gone = set(loose)
    parts = [part for part in parts if part not in gone]
    number = {part: index for index, part in enumerate(parts)}
    links = (
        (number[part], number[station.joint.stations[0].part])
        for part in parts
        for station in part.stations
    )
    for part, piece in zip(parts, groups(len(parts), links), strict=True):
        part.piece = piece
    supported = {part.piece for part in parts if any(station.support for station in part.stations)}
    floating = grouped((part.piece, part.prism) for part in parts if part.piece not in supported)
    kept = [part for part in parts if part.piece in supported]
    return kept, [*floating.values(), *([part.prism] for part in loose)]


def _loose_braces(parts: Sequence[Part]) -> Iterator[Part]:
    """Take out of their joints the braces that are held at one place only."""
    waiting = [part for part in parts if part.prism.slender]
    gone = set()
    while waiting:
        part = waiting.pop()
        prism = part.prism
        if part in gone or sum(station.joint.shared for station in part.stations) > 1:
            continue
        stated = {"Joints", "StartJoint", "EndJoint", "Support"} & prism.design.keys()
        if (stated and not prism.tension_only) or overhang_root(part):
            continue
        gone.add(part)
        for station in part.stations:
            station.joint.stations.remove(station)
            waiting += [s.part for s in station.joint.stations if s.prism.slender]
        yield part


def _close_column(joint: Joint) -> None:
    """A column's upper piece starts where the lower one ends, whichever beams each of them met."""
    ends = [s for s in joint.stations if s.prism.upright and s.end != INSIDE]
    if len(ends) != 2:
        return
    foot, top = ends if ends[0].end == ends[0].prism.foot else ends[::-1]
    if foot.end == foot.prism.foot and top.end != top.prism.foot:
        t = foot.t + (top.point[2] - foot.point[2]) / foot.prism.along[2]
        inner = foot.part.stations[-2 if foot.end else 1]
        if (inner.t - t) * (-1 if foot.end else 1) > tol.SAME_POINT:
            foot.t = t


def _position(joint: Joint, panels: Mapping[Prism, float]) -> Vector:
    """On the axis of the main member: a column, a chord, one that runs through, or the deepest.

    It is never on what merely lies there, as a purlin does.
    """

    def rank(station: Station) -> tuple[float, ...]:
        prism, others = station.prism, station.others
        under = [
            other
            for other in others
            if not other.prism.tension_only
            and abs(dot(prism.along, other.prism.along)) < tol.SQUARE
        ]
        borne = any(map(station.rests_on, under))
        column = prism.upright and (station.end == INSIDE or station.support is not None)
        passing = station.end == INSIDE and not borne
        # Diagonals are aimed at the joint, which must therefore lie on their chord.
        chord = any(
            other.prism.slope > prism.slope + tol.STEEPER
            and other.prism.plan
            and coplanar(prism.plan, other.prism.plan)
            for other in others
            if other.end != INSIDE and not other.prism.tension_only
        )
        # So are posts, though they may be lapped on its side.
        posts = (s for s in others if s.prism.upright and s.prism.length < tol.TALL_COLUMN)
        posted = prism in panels and any(posts)
        main = not prism.tension_only and not (borne and prism.slope < tol.LEVEL)
        size = prism.upright, not prism.slender, round(prism.depth)
        rigid = panels.get(prism) == 0
        panel = _panel(prism, panels.get(prism)) if chord else 0.0
        return column, main, rigid, chord, posted, passing, -panel, *size

    if len(joint.stations) == 1:
        return joint.stations[0].point
    ranks = [rank(station) for station in joint.stations]
    best = max(ranks)
    return mean([s.point for s, own in zip(joint.stations, ranks, strict=True) if own == best])
