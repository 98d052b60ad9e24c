"""Which joints are rigid: splices, what the user states, and the roots of cantilevers."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from msgspec import Struct

from ifccheck.analysis.frame.topology.contacts import INSIDE
from ifccheck.analysis.frame.topology.joints import Joint, Skeleton, Station
from ifccheck.analysis.frame.topology.prisms import Stick
from ifccheck.analysis.frame.topology.splices import Run, Runs
from ifccheck.analysis.frame.topology.supports import stated_joint
from ifccheck.geometry.affine import dot

_IN_LINE = 0.985


class Fixity(Struct, frozen=True, eq=False):
    """`ties` are the pairs of stations that turn together.

    `roots` are the stations made rigid because one of the `cantilevers` grows from them. `bearings`
    has, for each run, the joints by which it was first found to be carried.
    """

    ties: list[tuple[Station, Station]]
    roots: set[Station]
    cantilevers: set[Run]
    bearings: dict[Run, set[Joint]]


def find_fixity(skeleton: Skeleton, runs: Runs, unreached: set[tuple[Stick, int]]) -> Fixity:
    """Tie the rigid joints. An end in `unreached` misses its support: it is no free tip."""
    ties = [
        (one, other) for one, other in runs.splices.items() if one.part.index < other.part.index
    ]
    rigid = {
        end
        for part in skeleton.parts
        for end in part.ends
        if part.role != "rod" and stated_joint(part.stick, end.end) == "rigid"
    }
    paths = _LoadPaths(skeleton, runs, rigid, unreached)
    roots = paths.roots | set(_lone_bases(skeleton))
    for station in (s for part in skeleton.parts for s in part.stations):
        if station in roots and station.seat:
            station.seat.fixed = True
        elif (station in roots or station in rigid) and not station.seat:
            ties += [(station, host) for host in _hosts(station, runs, rigid, station in roots)]
    return Fixity(ties, roots, {runs.of[root.part.index] for root in roots}, paths.bearings)


def _lone_bases(skeleton: Skeleton) -> Iterator[Station]:
    """The bases of columns that stand alone, which can only be fixed."""
    seated = [station for joint in skeleton.joints for station in joint.stations if station.seat]
    count = Counter(station.part.piece for station in seated)
    for station in seated:
        stick = station.part.stick
        stated = "Base" in stick.design or "Support" in stick.design
        if count[station.part.piece] == 1 and stick.upright and not stated:
            yield station


def _hosts(station: Station, runs: Runs, rigid: set[Station], root: bool) -> list[Station]:
    """What a rigid end turns with."""
    own = runs.of[station.part.index]
    others = [
        other
        for other in station.others
        if runs.of[other.part.index] is not own
        and other.part.role != "rod"
        and (other.end == INSIDE or stated_joint(other.part.stick, other.end) != "pinned")
    ]
    if station.part.role == "column" and not root:
        if runs.passes(station):
            return []
        beams = [other for other in others if other.part.role in ("beam", "chord")]
        return [s for s in beams if not any(s.rests_on(other) for other in beams)]
    if columns := [other for other in others if other.part.role == "column"]:
        # A beam that ends under a post is joined to what carries it, not to the post alone.
        bearing = [s for s in columns if runs.passes(s) or s.seat or s.end != s.part.stick.foot]
        if bearing:
            return bearing[:1]
    if station in runs.splices:
        return []
    behind = [
        other
        for other in others
        if other.end != INSIDE and -dot(other.inwards, station.inwards) > _IN_LINE
    ]
    if root and behind and station.end != INSIDE:
        return behind[:1]
    through = [s for s in others if runs.passes(s) and not s.rests_on(station)]
    if through:
        return [max(through, key=lambda other: other.part.stick.depth)]
    if both := [other for other in others if other in rigid]:
        return both
    main = [other for other in others if not other.rests_on(station)]
    return sorted(main, key=lambda s: (s.part.role == "brace", -s.part.stick.depth))[:1]


class _LoadPaths:
    """Follows the frame up from its supports. What is left with one hold is a cantilever.

    This is only a guess at what the modeller meant: the solver finds what is still loose.
    """

    def __init__(
        self, skeleton: Skeleton, runs: Runs, rigid: set[Station], unreached: set[tuple[Stick, int]]
    ) -> None:
        self.roots: set[Station] = set()
        self.bearings: dict[Run, set[Joint]] = {}
        self._runs, self._rigid, self._unreached = runs, rigid, unreached
        self._held: set[Joint] = set()
        self._holds: dict[Run, set[Joint]] = defaultdict(set)
        fresh = [joint for joint in skeleton.joints if joint.seat]
        while fresh:
            self._spread(fresh)
            fresh = self._triangulated() or self._cantilevers()

    def _spread(self, fresh: list[Joint]) -> None:
        while fresh:
            self._held.update(fresh)
            touched: dict[Run, None] = {}
            for station in (station for joint in fresh for station in joint.stations):
                run = self._runs.of[station.part.index]
                if run not in self.bearings:
                    self._holds[run].add(station.joint)
                    touched[run] = None
            fresh = self._carry([run for run in touched if self._carried(run)])

    def _carry(self, runs: list[Run]) -> list[Joint]:
        for run in runs:
            self.bearings[run] = self._holds.pop(run)
        return list(dict.fromkeys(j for run in runs for j in run.joints if j not in self._held))

    def _carried(self, run: Run) -> bool:
        holds = self._holds[run]
        if len(holds) > 1:
            return True
        if run.column:
            return any(station.seat for station in run.stations) or (
                sum(joint.shared for joint in run.joints) > 1
            )
        return any(end in self._rigid and end.joint in holds for end in run.ends)

    def _triangulated(self) -> list[Joint]:
        """The joints that two members prop between them, one of them sloping."""
        props = defaultdict(list)
        for run in self._holds:
            for station in run.stations:
                if station.joint not in self._held:
                    props[station.joint].append(station)
        return [
            joint
            for joint, stations in props.items()
            if len({self._runs.of[s.part.index] for s in stations}) > 1
            and any(s.part.stick.slope > 0.05 and not s.rests_on(stations[0]) for s in stations)
        ]

    def _cantilevers(self) -> list[Joint]:
        waiting = Counter(j for run in self._holds for j in run.joints if j not in self._held)
        found = [run for run in self._holds if self._overhangs(run, waiting)]
        for run in found:
            self.roots.add(next(s for s in run.stations if s.joint in self._holds[run]))
        return self._carry(found)

    def _overhangs(self, run: Run, waiting: Counter[Joint]) -> bool:
        root = next(station for station in run.stations if station.joint in self._holds[run])
        stick = root.part.stick
        if root.part.role not in ("beam", "column", "chord"):
            return False
        if root.end != INSIDE and stated_joint(stick, root.end) == "pinned":
            return False
        if stick.design.get("Support") == "cantilever":
            return True
        if any((end.part.stick, end.end) in self._unreached for end in run.ends if end is not root):
            return False
        # Two that lean on each other have lost the column between them.
        return not any(
            waiting[station.joint] > 1
            or any(s.end != s.part.stick.foot for s in station.joint.columns if s is not station)
            for station in run.stations
            if station.joint is not root.joint
        )
