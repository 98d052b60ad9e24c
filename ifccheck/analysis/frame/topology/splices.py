"""Splices, and the chains of members that they make continuous."""

from collections.abc import Iterator
from itertools import combinations

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Chain, Joint, Part, Skeleton, Station
from ifccheck.analysis.frame.topology.overhangs import butts, overhang_root
from ifccheck.analysis.frame.topology.supports import stated_joint
from ifccheck.geometry.affine import dot


def find_chains(skeleton: Skeleton) -> tuple[list[Chain], list[tuple[Station, Station]]]:
    """Give each part its chain. Return the chains, and each spliced end with its partner."""
    splices = []
    for one, other in (pair for joint in skeleton.joints for pair in _splices(joint)):
        if not (one.splice or other.splice):
            one.splice, other.splice = other, one
            splices += [(one, other), (other, one)]
    starts = [end for part in skeleton.parts for end in part.ends if not end.splice]
    # A closed ring has no end of its own.
    starts += [part.stations[0] for part in skeleton.parts]
    return [_follow(start) for start in starts if not start.chain.parts], splices


def _follow(first: Station) -> Chain:
    chain = Chain()
    entry: Station | None = first
    while entry and not entry.chain.parts:
        part, start = entry.part, chain.places[-1] if chain.places else 0.0
        stations = part.stations[::-1] if entry.end else part.stations
        part.chain = chain
        chain.parts.append(part)
        chain.stations += stations
        chain.places += [start + abs(station.t - entry.t) for station in stations]
        entry = stations[-1].splice
    return chain


def _splices(joint: Joint) -> Iterator[tuple[Station, Station]]:
    """The ends that continue one another: columns always, others where nothing bears them."""
    ends = [
        station
        for station in joint.stations
        if station.end != INSIDE and not station.prism.tension_only and not _hinged(station)
    ]
    if len(ends) < 2:
        return
    pairs = [(-dot(a.inwards, b.inwards), a, b) for a, b in combinations(ends, 2)]
    straight = [(a, b) for cosine, a, b in pairs if cosine > tol.IN_LINE]
    yield from ((a, b) for a, b in straight if _one_column(a, b))
    lying = [(a, b) for a, b in straight if not a.prism.upright and not b.prism.upright]
    yield from (pair for pair in lying if all(_stated_rigid(station) for station in pair))
    yield from (pair for pair in lying if _runs_on(*pair) or _runs_on(*pair[::-1]))
    if joint.support or any(_bears(station, joint) for station in joint.stations):
        return
    lowest = [(a, b) for a, b in lying if not any(_carries(s, a) for s in a.others if s is not b)]
    lowest = [pair for pair in lowest if not any(_frames_into(pair, other) for other in lowest)]
    if lowest:
        best = max(_standing(*pair) for pair in lowest)
        yield from (pair for pair in lowest if _standing(*pair) == best and not _lost_column(*pair))
        return
    for cosine, a, b in pairs:
        plan = a.prism.plan
        rafters = not any(s.prism.upright or s.prism.light for s in (a, b))
        ridge = tol.RIDGE < cosine <= tol.IN_LINE and coplanar(plan, b.prism.plan)
        if alone_in_plane(a) and rafters and ridge and not tie_between(a, b):
            yield a, b


def _hinged(end: Station) -> bool:
    """Whether the user pins an end. `Support` tells of a whole member, not of its pieces."""
    prism, others = end.prism, end.others
    if stated_joint(prism, end.end) != "pinned":
        return False
    if {"Joints", "EndJoint" if end.end else "StartJoint"} & prism.design.keys():
        return True
    alone = len(others) == 1 and not end.joint.support
    return not (alone and -dot(end.inwards, others[0].inwards) > tol.IN_LINE)


def _runs_on(root: Station, behind: Station) -> bool:
    """Whether an overhang is the last piece of the member behind it."""
    return butts(root, behind) and overhang_root(root.part) is root


def _one_column(a: Station, b: Station) -> bool:
    """Whether two uprights continue each other. One that stands beside the other is on a beam."""

    def over(own: Station, other: Station) -> bool:
        sides = (
            (dot(own.point, n), other.prism.extent(other.t, n))
            for n in (other.prism.x, other.prism.y)
        )
        return all(low - tol.TOUCH <= at <= high + tol.TOUCH for at, (low, high) in sides)

    if not (a.prism.upright and b.prism.upright):
        return False
    return over(a, b) or over(b, a) or all(other.end != INSIDE for other in a.others)


def _carries(other: Station, end: Station) -> bool:
    """Whether an end lies on top of another member, or meets a truss or a gable from the side."""
    prism = other.prism
    diagonal = tol.SQUARE < abs(dot(prism.along, end.prism.along)) < tol.ALONG
    if prism.tension_only or (prism.slender and other.end != INSIDE and diagonal):
        return False
    across = not coplanar(prism.plan, end.prism.plan) and not other.rests_on(end)
    return end.rests_on(other) or (across and _trussed(other.part) and not _trussed(end.part))


def _trussed(part: Part) -> bool:
    """Whether a part meets another at an angle, in its own vertical plane."""
    prism = part.prism
    met = (other.prism for other in part.met)
    return any(
        other.plan
        and not (other.tension_only or other.upright)
        and coplanar(prism.plan, other.plan)
        and abs(dot(prism.along, other.along)) < tol.TRUSSED
        for other in met
    )


def alone_in_plane(station: Station) -> bool:
    """Whether just one other member at a station's joint lies in its vertical plane."""
    plan = station.prism.plan
    return sum(coplanar(plan, other.prism.plan) for other in station.others) == 1


def _lost_column(a: Station, b: Station) -> bool:
    """Whether beams end at a pair's joint from the side, as at a column.

    They are as deep as the pair, or come from a column: the joint is then on two grid lines.
    """
    prism = a.prism
    others = [other for other in a.others if other is not b and not other.rests_on(a)]
    trussed = any(coplanar(prism.plan, other.prism.plan) for other in others)
    short = min(a.part.length, b.part.length) < tol.LONGEST_PANEL
    trussed |= short and _trussed(a.part) and _trussed(b.part)
    return not trussed and any(
        other.prism.depth > tol.AS_DEEP * prism.depth or _from_a_column(other)
        for other in others
        if not other.prism.slender
    )


def _from_a_column(station: Station) -> bool:
    far = (end for end in station.part.ends if end is not station)
    return any(other.prism.upright for end in far for other in end.others)


def tie_between(a: Station, b: Station) -> Part | None:
    """The member that joins two rafters which fall away from one joint, in one vertical plane."""
    plans = a.prism.plan, b.prism.plan
    if not (all(plans) and coplanar(*plans) and max(a.inwards[2], b.inwards[2]) < -tol.LEVEL):
        return None
    one, other = (
        {s.part for own in end.part.stations if own is not end for s in own.others}
        for end in (a, b)
    )
    ties = (part for part in one & other if part.prism.plan and coplanar(plans[0], part.prism.plan))
    return min(ties, key=lambda part: part.middle[2], default=None)


def _stated_rigid(station: Station) -> bool:
    return stated_joint(station.prism, station.end) == "rigid"


def _frames_into(pair: tuple[Station, Station], other: tuple[Station, Station]) -> bool:
    """Whether a pair meets a much deeper one from the side, as purlins do a rafter in pieces."""
    own, host = pair[0].prism, other[0].prism
    depth = min(end.prism.depth for end in other)
    deeper = all(end.prism.depth < tol.AS_DEEP * depth for end in pair)
    return deeper and host.slope < tol.STEEP and not coplanar(own.plan, host.plan) and butts(*other)


def _standing(a: Station, b: Station) -> tuple[int, int]:
    """Of the pairs that cross at a joint, the flattest and then the deepest is continuous."""
    one, other = a.prism, b.prism
    return -round(3 * one.slope), round(min(one.depth, other.depth))


def _bears(station: Station, joint: Joint) -> bool:
    """Whether a station is that of a column or a girder on which the ends at its joint rest."""
    prism = station.prism
    if prism.upright:
        foot = station.part.stations[-prism.foot]
        post = foot.support is None and not any(s.prism.upright for s in foot.others)
        level = (s.part for s in station.others if post and s.prism.slope < tol.SLOPED)
        chords = list(filter(_trussed, level))
        if len(chords) > 1 and min(part.length for part in chords) < tol.LONGEST_PANEL:
            return False
        # Beams that end under a tall column have lost the one below, and are not spliced.
        return prism.length >= tol.TALL_COLUMN or (station is not foot and not post)
    on_top = any(station.rests_on(other) for other in joint.stations if other.end != INSIDE)
    return station.end == INSIDE and not (prism.light or on_top or _runs_through(station))


def _runs_through(station: Station) -> bool:
    """Whether a member passes through a much deeper one, whose pieces meet each other there."""
    deep = [
        end
        for end in station.others
        if end.end != INSIDE
        and end.prism.plan
        and tol.AS_DEEP * end.prism.depth > station.prism.depth
    ]
    return any(
        -dot(a.inwards, b.inwards) > tol.IN_LINE and butts(a, b) for a, b in combinations(deep, 2)
    )
