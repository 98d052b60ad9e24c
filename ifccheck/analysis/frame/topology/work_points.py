"""Merges the work points of contacts and supports into joints."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped, groups, mean
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.topology.contacts import INSIDE, Contact, Touch
from ifccheck.analysis.frame.topology.joints import Joint, Part, Skeleton, Station, joints_of
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.supports import SupportPoint, Supports
from ifccheck.model.body import Vector


class _Mark(Struct, frozen=True, gc=False):
    """A work point on a prism. Of those that merge, the least `rank` says where the station is."""

    t: float
    cover: float
    end: int
    rank: tuple[float, float]
    node: int
    support: SupportPoint | None = None


def build_skeleton(prisms: Sequence[Prism], supported: Supports) -> Skeleton:
    contacts, supports = supported.contacts, supported.supports
    marks: dict[int, list[_Mark]] = defaultdict(list)
    for node, contact in enumerate(contacts):
        for own, other in contact.sides:
            rank = _rank(prisms[own.prism], prisms[other.prism], contact, own, other)
            marks[own.prism].append(_Mark(own.t, own.cover, own.end, rank, node))
    for node, support in enumerate(supports, len(contacts)):
        rank = (0.0 if prisms[support.prism].upright else 3.5, 0.0)
        marks[support.prism].append(
            _Mark(support.t, tol.SUPPORT_COVER, support.end, rank, node, support)
        )
    clustered = {i: _clusters(prisms[i], found) for i, found in marks.items()}
    links = (
        (cluster[0].node, mark.node)
        for clusters in clustered.values()
        for cluster in clusters
        for mark in cluster[1:]
    )
    joint_of = groups(len(contacts) + len(supports), links)
    joints: dict[int, Joint] = defaultdict(Joint)
    parts, swallowed = [], []
    for index, prism in enumerate(prisms):
        if index not in supported.ground:
            if part := _part(prism, clustered.get(index, []), joint_of, joints):
                parts.append(part)
            else:
                swallowed.append(prism)
    parts, floating = _supported(parts)
    kept = joints_of(parts)
    for index, joint in enumerate(kept):
        joint.index, joint.position = index, _position(joint)
    for index, part in enumerate(parts):
        part.index = index
    return Skeleton(parts, kept, floating, swallowed)


def _rank(
    prism: Prism, guest: Prism, contact: Contact, own: Touch, other: Touch
) -> tuple[float, float]:
    if guest.upright and (contact.splice or not prism.upright):
        return 1.0, 0.0
    if own.end == INSIDE:
        passing = other.end == INSIDE and not prism.upright
        return (4.0 if passing else 3.0 if guest.slender else 2.0), 0.0
    if other.end == INSIDE:
        return 2.0, -round(guest.depth)
    return (2.5 if contact.splice else 4.0 if guest.slender else 3.0), -round(guest.depth)


def _clusters(prism: Prism, marks: list[_Mark]) -> list[list[_Mark]]:
    """The marks of a prism that are one station, from its start to its end."""
    first = [mark for mark in marks if mark.end == 0]
    last = [mark for mark in marks if mark.end == 1]
    widest = min(tol.ON_COLUMN if prism.upright else tol.ON_BEAM, prism.length / 4)
    clusters = [cluster for cluster in (first, last) if cluster]
    # Braces join the joints that the main members make, so those come first.
    for mark in sorted((m for m in marks if m.end == INSIDE), key=lambda m: (m.rank, m.t)):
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
    best = min((mark.end == INSIDE, mark.rank) for mark in cluster)
    places = [mark.t for mark in cluster if (mark.end == INSIDE, mark.rank) == best]
    return math.fsum(places) / len(places)


def _part(
    prism: Prism, clusters: list[list[_Mark]], joint_of: list[int], joints: dict[int, Joint]
) -> Part | None:
    by_joint: dict[int, list[_Mark]] = defaultdict(list)
    for cluster in clusters:
        by_joint[joint_of[cluster[0].node]] += cluster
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
        if stated and not prism.tension_only:
            continue
        gone.add(part)
        for station in part.stations:
            station.joint.stations.remove(station)
            waiting += [s.part for s in station.joint.stations if s.prism.slender]
        yield part


def _position(joint: Joint) -> Vector:
    """On the axis of the main member: one that runs through, a column, or the deepest."""

    def rank(station: Station) -> tuple[bool, bool, bool, bool, bool, int]:
        prism, others = station.prism, station.others
        column = prism.upright and (station.end == INSIDE or station.support is not None)
        under = (other for other in others if not other.prism.tension_only)
        passing = station.end == INSIDE and not any(map(station.rests_on, under))
        # Diagonals are aimed at the joint, which must therefore lie on their chord.
        chord = (station.end == INSIDE or not prism.slender) and any(
            other.prism.slope > prism.slope + tol.STEEPER
            and other.prism.plan
            and coplanar(prism.plan, other.prism.plan)
            for other in others
            if other.end != INSIDE and not other.prism.tension_only
        )
        return column, chord, passing, prism.upright, not prism.slender, round(prism.depth)

    if len(joint.stations) == 1:
        return joint.stations[0].point
    ranks = [rank(station) for station in joint.stations]
    best = max(ranks)
    return mean([s.point for s, own in zip(joint.stations, ranks, strict=True) if own == best])
