"""What the supports, the held floors and the concrete slabs hold, in the model's terms."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import mean
from ifccheck.analysis.frame.directions import UP, Plan, coplanar
from ifccheck.analysis.frame.restraints.levels import FrameLine, Levels
from ifccheck.analysis.frame.topology.joints import Chain, Joint, Station
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.geometry.affine import AXES, dot
from ifccheck.model.analysis_model import CLAMPED, STIFF, Diaphragm, RotationSupport, Support


def held_in_plan(joints: Sequence[Joint], plan: Plan) -> Support:
    return Support(tuple(joint.index for joint in joints), (*plan, 0.0), STIFF)


def sliding_lines(levels: Levels) -> Iterator[tuple[FrameLine, list[Joint]]]:
    """Trusses and rafters that rest on several walls, with the joints at which they do."""
    for line in levels.lines:
        supports = [j for j in line.joints if (support := j.support) and not support.fixed]
        if line.thrusts and len(supports) > 1:
            yield line, supports


def ground_supports(structure: Structure, levels: Levels) -> Iterator[Support]:
    """Supports do not move, but walls do not take a truss's or a rafter's thrust."""
    slides = defaultdict(list)
    for line, joints in sliding_lines(levels):
        yield held_in_plan(joints, line.plan)
        for joint in joints:
            slides[joint].append(line.plan)
    for joint in structure.joints:
        if joint in slides:
            yield Support((joint.index,), UP)
            yield from (held_in_plan([joint], plan) for plan in _unspanned(slides[joint]))
        elif joint.support:
            axes = AXES[:2] if _steadies(joint) else AXES
            yield from (Support((joint.index,), axis) for axis in axes)


def _steadies(joint: Joint) -> bool:
    """Whether a support is at the top of a standing column, whose load it must not take."""
    for station in joint.columns:
        foot = min(station.chain.ends, key=lambda end: end.point[2])
        stands = foot.joint.support or any(s.passes for s in foot.others)
        if station.support and station is not foot and stands:
            return True
    return False


def _unspanned(plans: Sequence[Plan]) -> list[Plan]:
    """The directions in plan that `plans` leave out."""
    if not plans:
        return [(1.0, 0.0), (0.0, 1.0)]
    x, y = plans[0]
    return [(-y, x)] if all(coplanar(plans[0], plan) for plan in plans) else []


def _ties(levels: Levels, floors: Sequence[Joint], both: set[Joint]) -> Iterator[Support]:
    """The joints whose mean movement, in a direction, follows a floor.

    Holding a line by its mean, and each column at its highest joint in it, leaves ties and chords
    free to stretch: to hold every joint would take their force away.
    """
    highest: dict[FrameLine, dict[Chain, Joint]] = defaultdict(dict)
    for joint in sorted(floors, key=lambda joint: (joint.position[2], joint.index)):
        lines = levels.lines_at.get(joint, [])
        for line in lines:
            highest[line][joint.columns[0].part.chain] = joint
        if joint in both:
            yield from (held_in_plan([joint], p) for p in _unspanned([line.plan for line in lines]))
    for line, joints in highest.items():
        if not (line.thrusts and any(joint.support for joint in line.joints)):
            yield held_in_plan(list(joints.values()), line.plan)


def _purlins(levels: Levels) -> list[FrameLine]:
    """The lines that brace a truss's chord, which must be held here as they are for its length."""
    return [
        line
        for line in levels.lines
        if line.secondary and any(s.part.role == "chord" for j in line.joints for s in j.stations)
    ]


def held_floors(levels: Levels) -> Iterator[Support]:
    """What holds the floors and roofs sideways, where something outside the model does."""
    yield from _ties(levels, [*levels.floors, *levels.ledges], levels.floors)
    yield from (held_in_plan(line.joints, line.plan) for line in _purlins(levels))


def diaphragms(levels: Levels) -> Iterator[Diaphragm]:
    purlins = _purlins(levels)
    for slab in levels.rigid_floors:
        columns = [joint for joint in slab.anchors if not joint.support]
        ties = list(_ties(levels, columns, set(columns)))
        for joint in (joint for joint in slab.anchors if joint.support):
            plans = [line.plan for line in levels.lines_at.get(joint, []) if line.thrusts]
            ties += [held_in_plan([joint], plan) for plan in _unspanned(plans)]
        under = set(slab.joints)
        ties += [held_in_plan(p.joints, p.plan) for p in purlins if under.issuperset(p.joints)]
        yield Diaphragm(mean([joint.position for joint in slab.joints] or [UP]), tuple(ties))


def rotation_supports(
    structure: Structure, releases: Mapping[Station, int]
) -> Iterator[RotationSupport]:
    """Fixed supports; and pinned ends, which do not let a member spin on its axis."""
    for station in (station for joint in structure.joints for station in joint.stations):
        if station.support and station.support.fixed:
            yield from (RotationSupport(station.joint.index, a, releases[station]) for a in AXES)
    for foot, clamps in structure.fixity.clamps.items():
        for axis, k in clamps:
            yield RotationSupport(foot.joint.index, axis, releases[foot], min(k, CLAMPED))
    cranked = {
        station
        for a, b in structure.fixity.ties
        if not (a.splice is b and a.prism.plan is None)
        and abs(dot(a.prism.along, b.prism.along)) < tol.STRAIGHT
        for station in (a, b)
    }
    for chain in (chain for chain in structure.chains if chain.stations[0] in releases):
        shared = [station for station in chain.stations if station.joint.shared]
        twisted = not chain.column and not cranked.isdisjoint(chain.stations)
        for station in dict.fromkeys((shared[0], shared[-1])):
            if station in cranked and not station.support:
                continue
            # Only a member with something rigid on its side has a torque to hand on.
            hosts = [s for s in station.others if s in releases and _takes_torque(s, station)]
            against = None
            if twisted and hosts and not station.joint.support:
                host = max(hosts, key=lambda s: (s.part.role == "column", s.prism.depth))
                against = releases[host]
            prism, node = station.prism, station.joint.index
            material, size = prism.material, prism.properties
            # Far stiffer than the member, and not so stiff as to drown it in rounding error.
            k = (1e3 * material.G * size.J + 10 * material.E * size.Iy) / station.part.length
            yield RotationSupport(node, prism.along, releases[station], k, against)


def _takes_torque(host: Station, guest: Station) -> bool:
    return host.part.role == "column" or (host.end < 0 and not host.rests_on(guest))
