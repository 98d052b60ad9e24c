"""Which joints are rigid: splices, what the user states, and the roots of cantilevers."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Chain, Joint, Skeleton, Station
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.supports import stated_joint
from ifccheck.geometry.affine import dot
from ifccheck.model.details import Clamps


class Fixity(Struct, frozen=True, eq=False):
    """`ties` are the pairs of stations that turn together.

    `roots` are the stations made rigid because one of the `cantilevers` grows from them. `bearings`
    has, for each chain, the joints by which it was first found to be carried. `clamps` are on
    the pinned feet that the model shows to resist turning.
    """

    ties: list[tuple[Station, Station]]
    roots: set[Station]
    cantilevers: set[Chain]
    bearings: dict[Chain, set[Joint]]
    clamps: dict[Station, Clamps] = {}


def find_fixity(
    skeleton: Skeleton, splices: list[tuple[Station, Station]], unreached: set[tuple[Prism, int]]
) -> Fixity:
    """Tie the rigid joints. An end in `unreached` misses its support: it is no free tip."""
    ties = [(one, other) for one, other in splices if one.part.index < other.part.index]
    rigid = {
        end
        for part in skeleton.parts
        for end in part.ends
        if part.role != "rod" and stated_joint(part.prism, end.end) == "rigid"
    }
    paths = _LoadPaths(skeleton, rigid, unreached)
    roots = paths.roots | set(_lone_bases(skeleton))
    for station in (s for part in skeleton.parts for s in part.stations):
        if station in roots and station.support:
            station.support.fixed = True
        elif (station in roots or station in rigid) and not station.support:
            ties += [(station, host) for host in _hosts(station, rigid, station in roots)]
    return Fixity(ties, roots, {root.chain for root in roots}, paths.bearings)


def _lone_bases(skeleton: Skeleton) -> Iterator[Station]:
    """The bases of columns that stand alone, which can only be fixed."""
    supported = [s for joint in skeleton.joints for s in joint.stations if s.support]
    count = Counter(station.part.piece for station in supported)
    for station in supported:
        prism = station.prism
        stated = "Base" in prism.design or "Support" in prism.design
        if count[station.part.piece] == 1 and prism.upright and not stated:
            yield station


def _hosts(station: Station, rigid: set[Station], root: bool) -> list[Station]:
    """What a rigid end turns with."""
    others = [
        other
        for other in station.others
        if other.chain is not station.chain
        and other.part.role != "rod"
        and (other.end == INSIDE or stated_joint(other.prism, other.end) != "pinned")
    ]
    if station.part.role == "column" and not root:
        if station.passes:
            return []
        beams = [other for other in others if other.part.role in ("beam", "chord")]
        return [s for s in beams if not any(s.rests_on(other) for other in beams)]
    # A beam that ends under a post is joined to what carries it, not to the post alone.
    columns = [other for other in others if other.part.role == "column"]
    if bearing := [s for s in columns if s.passes or s.support or s.end != s.prism.foot]:
        return bearing[:1]
    if station.splice:
        return []
    behind = [
        other
        for other in others
        if other.end != INSIDE and -dot(other.inwards, station.inwards) > tol.IN_LINE
    ]
    if root and behind and station.end != INSIDE:
        return behind[:1]
    through = [s for s in others if s.passes and not s.rests_on(station)]
    if through:
        return [max(through, key=lambda other: other.prism.depth)]
    if both := [other for other in others if other in rigid]:
        return both
    main = [other for other in others if not other.rests_on(station)]
    return sorted(main, key=lambda s: (s.part.role == "brace", -s.prism.depth))[:1]


class _LoadPaths:
    """Follows the frame up from its supports. What is left with one hold is a cantilever.

    This is only a guess at what the modeller meant: the solver finds what is still loose.
    """

    def __init__(
        self, skeleton: Skeleton, rigid: set[Station], unreached: set[tuple[Prism, int]]
    ) -> None:
        self.roots: set[Station] = set()
        self.bearings: dict[Chain, set[Joint]] = {}
        self._rigid, self._unreached = rigid, unreached
        self._held: set[Joint] = set()
        self._holds: dict[Chain, set[Joint]] = defaultdict(set)
        fresh = [joint for joint in skeleton.joints if joint.support]
        while fresh:
            self._spread(fresh)
            fresh = self._triangulated() or self._cantilevers()

    def _spread(self, fresh: list[Joint]) -> None:
        while fresh:
            self._held.update(fresh)
            touched: dict[Chain, None] = {}
            for station in (station for joint in fresh for station in joint.stations):
                chain = station.chain
                if chain not in self.bearings:
                    self._holds[chain].add(station.joint)
                    touched[chain] = None
            fresh = self._carry([chain for chain in touched if self._carried(chain)])

    def _carry(self, chains: list[Chain]) -> list[Joint]:
        for chain in chains:
            self.bearings[chain] = self._holds.pop(chain)
        return list(dict.fromkeys(j for c in chains for j in c.joints if j not in self._held))

    def _carried(self, chain: Chain) -> bool:
        holds = self._holds[chain]
        if len(holds) > 1:
            return True
        if chain.column:
            return any(station.support for station in chain.stations) or (
                sum(joint.shared for joint in chain.joints) > 1
            )
        return any(end in self._rigid and end.joint in holds for end in chain.ends)

    def _triangulated(self) -> list[Joint]:
        """The joints that two members prop between them, one of them sloping."""
        stations = (station for chain in self._holds for station in chain.stations)
        props = grouped((s.joint, s) for s in stations if s.joint not in self._held)
        return [
            joint
            for joint, stations in props.items()
            if len({s.chain for s in stations}) > 1
            and any(s.prism.slope > tol.LEVEL and not s.rests_on(stations[0]) for s in stations)
        ]

    def _cantilevers(self) -> list[Joint]:
        waiting = Counter(j for chain in self._holds for j in chain.joints if j not in self._held)
        found = [chain for chain in self._holds if self._overhangs(chain, waiting)]
        for chain in found:
            self.roots.add(next(s for s in chain.stations if s.joint in self._holds[chain]))
        return self._carry(found)

    def _overhangs(self, chain: Chain, waiting: Counter[Joint]) -> bool:
        root = next(station for station in chain.stations if station.joint in self._holds[chain])
        prism = root.prism
        if root.part.role not in ("beam", "column", "chord"):
            return False
        if root.support and root.support.weak:
            return False
        if root.end != INSIDE and stated_joint(prism, root.end) == "pinned":
            return False
        if prism.design.get("Support") == "cantilever":
            return True
        if any((end.prism, end.end) in self._unreached for end in chain.ends if end is not root):
            return False
        # Two that lean on each other have lost the column between them.
        return not any(
            waiting[station.joint] > 1
            or any(s.end != s.prism.foot for s in station.joint.columns if s is not station)
            for station in chain.stations
            if station.joint is not root.joint
        )
