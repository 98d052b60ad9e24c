"""Supports, sideways holds and diaphragms, each as a stiff spring on a sum of displacements."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

from msgspec import Struct

from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.restraints.levels import FrameLine, Levels
from ifccheck.analysis.frame.topology.joints import Joint, Station
from ifccheck.analysis.frame.topology.splices import Chain
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.frame.vectors import UP, Plan, coplanar, mean

# A spring on one freedom can be as stiff as one likes; one that couples several would drown the
# frame's own stiffness in rounding error. In N/mm and N·mm.
_FIXED, _COUPLED, _CLAMPED = 1e13, 1e8, 1e20
_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), UP)

Terms = list[tuple[int, float]]


class Spring(Struct, frozen=True, gc=False):
    """It resists the sum of `terms`, each a freedom times a factor.

    The force in a "support" is a reaction, and that in a "stopgap" is load that reaches none.
    """

    terms: Terms
    k: float
    kind: Literal["support", "inner", "stopgap"] = "support"


def translation(joint: Joint, direction: Sequence[float], share: float = 1.0) -> Terms:
    """Joint j moves by the freedoms 3j to 3j + 2; the sets of rotations follow the joints."""
    return [(3 * joint.index + i, share * value) for i, value in enumerate(direction) if value]


def _mean_along(joints: Sequence[Joint], plan: Plan) -> Terms:
    return [term for joint in joints for term in translation(joint, plan, 1 / len(joints))]


def _square(plan: Plan) -> Plan:
    return -plan[1], plan[0]


def sliding_lines(levels: Levels) -> Iterator[tuple[FrameLine, list[Joint]]]:
    """Trusses and rafters that rest on several walls, with the joints at which they do."""
    for line in levels.lines:
        supports = [j for j in line.joints if (support := j.support) and not support.fixed]
        if line.thrusts and len(supports) > 1:
            yield line, supports


def support_springs(structure: Structure, levels: Levels) -> list[Spring]:
    """Supports do not move, but walls do not take a truss's or a rafter's thrust."""
    springs = []
    slides = defaultdict(list)
    for line, supports in sliding_lines(levels):
        springs.append(Spring(_mean_along(supports, line.plan), _COUPLED))
        for joint in supports:
            slides[joint].append(line.plan)
    for joint in structure.joints:
        if joint in slides:
            springs.append(Spring(translation(joint, UP), _FIXED))
            springs += [
                Spring(translation(joint, plan), _COUPLED) for plan in _unspanned(slides[joint])
            ]
        elif joint.support:
            axes = _AXES[:2] if _steadies(joint, structure) else _AXES
            springs += [Spring(translation(joint, axis), _FIXED) for axis in axes]
    return springs


def _steadies(joint: Joint, structure: Structure) -> bool:
    """Whether a support is at the top of a standing column, whose load it must not take."""
    for station in joint.columns:
        ends = structure.chains.of[station.part.index].ends
        foot = min(ends, key=lambda end: end.point[2])
        stands = foot.joint.support or any(map(structure.chains.passes, foot.others))
        if station.support and station is not foot and stands:
            return True
    return False


def _unspanned(plans: Sequence[Plan]) -> list[Plan]:
    """The directions in plan that `plans` leave out."""
    if not plans:
        return [(1.0, 0.0), (0.0, 1.0)]
    return [_square(plans[0])] if all(coplanar(plans[0], plan) for plan in plans) else []


def _ties(
    structure: Structure,
    lines_at: dict[Joint, list[FrameLine]],
    floors: Sequence[Joint],
    both: set[Joint],
) -> Iterator[tuple[list[Joint], Plan]]:
    """The joints whose mean movement, in a direction, follows a floor.

    Holding a line by its mean, and each column at its highest joint in it, leaves ties and chords
    free to stretch: to hold every joint would take their force away.
    """
    highest: dict[FrameLine, dict[Chain, Joint]] = defaultdict(dict)
    for joint in sorted(floors, key=lambda joint: (joint.position[2], joint.index)):
        lines = lines_at.get(joint, [])
        for line in lines:
            highest[line][structure.chains.of[joint.columns[0].part.index]] = joint
        if joint in both:
            yield from (([joint], plan) for plan in _unspanned([line.plan for line in lines]))
    for line, joints in highest.items():
        if not (line.thrusts and any(joint.support for joint in line.joints)):
            yield list(joints.values()), line.plan


def floor_springs(structure: Structure, levels: Levels, held: bool, first: int) -> list[Spring]:
    """Floors are held sideways; or else each diaphragm moves by three freedoms, from `first` on."""
    lines_at = defaultdict(list)
    for line in levels.lines:
        for joint in line.joints:
            lines_at[joint].append(line)
    # The purlins that brace a truss's chord must be held here as they are for its length.
    bracing = [
        (line.joints, line.plan)
        for line in levels.lines
        if line.secondary and any(s.part.role == "chord" for j in line.joints for s in j.stations)
    ]
    if held:
        ties = _ties(structure, lines_at, [*levels.floors, *levels.ledges], levels.floors)
        return [Spring(_mean_along(joints, plan), _COUPLED) for joints, plan in (*ties, *bracing)]
    springs = []
    for number, slab in enumerate(levels.diaphragms):
        columns = [joint for joint in slab.anchors if not joint.support]
        tied = list(_ties(structure, lines_at, columns, set(columns)))
        for joint in (joint for joint in slab.anchors if joint.support):
            plans = [line.plan for line in lines_at[joint] if line.thrusts]
            tied += [([joint], plan) for plan in _unspanned(plans)]
        under = set(slab.joints)
        tied += [(joints, plan) for joints, plan in bracing if under.issuperset(joints)]
        cx, cy, _cz = mean([joint.position for joint in slab.joints] or [UP])
        own = first + 3 * number
        for joints, (ex, ey) in tied:
            x, y, _z = mean([joint.position for joint in joints])
            # The slab's turn is measured by the movement that it causes 10 m away.
            arm = ((x - cx) * ey - (y - cy) * ex) / 1e4
            follows = [(own, -ex), (own + 1, -ey), (own + 2, -arm)]
            springs.append(Spring(_mean_along(joints, (ex, ey)) + follows, _COUPLED, "inner"))
    return springs


def rotation_springs(structure: Structure, bars: Bars) -> list[Spring]:
    """Fixed supports; and pinned ends, which do not let a member spin on its axis."""
    joints, chains = len(structure.joints), structure.chains
    turns, first = bars.turns.tolist(), bars.first.tolist()

    def turn(station: Station) -> int:
        step = station.part.stations.index(station)
        return int(turns[first[station.part.index] + max(step - 1, 0)][min(step, 1)])

    def rotation(station: Station, axis: Sequence[float], sign: float = 1.0) -> Terms:
        return [(3 * (joints + turn(station)) + i, sign * v) for i, v in enumerate(axis) if v]

    springs = [
        Spring(rotation(station, axis), _CLAMPED, "inner")
        for joint in structure.joints
        for station in joint.stations
        if station.support and station.support.fixed
        for axis in _AXES
    ]
    cranked = {
        station
        for a, b in structure.fixity.ties
        if not (chains.splices.get(a) is b and a.part.prism.plan is None)
        and abs(sum(map(float.__mul__, a.part.prism.along, b.part.prism.along))) < 0.9999
        for station in (a, b)
    }
    for chain in chains.all:
        shared = [station for station in chain.stations if station.joint.shared]
        if bars.bar[first[chain.parts[0].index]]:
            continue
        twisted = not chain.column and not cranked.isdisjoint(chain.stations)
        for station in dict.fromkeys((shared[0], shared[-1])):
            if station in cranked and not station.support:
                continue
            prism = station.part.prism
            terms = rotation(station, prism.along)
            # Only a member with something rigid on its side has a torque to hand on.
            hosts = [s for s in station.others if turn(s) >= 0 and _takes_torque(s, station)]
            if twisted and hosts and not station.joint.support:
                host = max(hosts, key=lambda s: (s.part.role == "column", s.part.prism.depth))
                terms += rotation(host, prism.along, -1.0)
            k = (
                1e3 * prism.material.G * prism.properties.J
                + 10 * prism.material.E * prism.properties.Iy
            )
            springs.append(Spring(terms, k / station.part.length, "inner"))
    return springs


def _takes_torque(host: Station, guest: Station) -> bool:
    return host.part.role == "column" or (host.end < 0 and not host.rests_on(guest))
