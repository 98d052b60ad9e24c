"""From the stations of a member's bars to its demands, and to its moment diagrams."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.loads.parts import Listed
from ifccheck.loads.tables.linked.stations import (
    MX,
    PLANES,
    VY,
    Diagram,
    Ruler,
    Senses,
    cut,
    peaks,
    senses_of,
    stations_of,
)
from ifccheck.loads.tables.linked.ties import Course, Tie, Tied
from ifccheck.loads.tables.linked.wording import unresisted_turn
from ifccheck.loads.tables.listing import Beyond, Listing, listed_inputs
from ifccheck.loads.tables.results import Results
from ifccheck.model.element import Element
from ifccheck.model.inputs import Inputs
from ifccheck.model.programs import Moments
from ifccheck.model.stations import (
    between_ends,
    demand_of,
    demands_at,
    ends_only,
    shear_missing,
)
from nbr8800 import Demand

_NOISE = 0.01  # N and N·mm: a program's rounding, which must not call for a check
_ROUNDING = 1.001  # a bound within this of a known moment adds nothing


def carried_to(members: Mapping[Element, Tied]) -> Iterator[tuple[Element, Listed]]:
    """What the table gives each member. Those of one mark share it."""
    ties = (tie for tied in members.values() for tie in tied.ties)
    senses = senses_of((it.listing, it.line) for it in ties if it.line and it.listing.by_station)
    shared: dict[tuple[object, ...], Listed] = {}
    for member, tied in members.items():
        key = (*tied.ties, *tied.courses, *tied.reasons, *tied.assumptions, *tied.warnings)
        key += (tied.unloaded,)
        if key not in shared:
            shared[key] = _carried(tied, senses)
        yield member, shared[key]


def _carried(tied: Tied, senses: Senses) -> Listed:
    bars = {tie: _Bar(tie, senses) for tie in tied.ties}
    listed = listed_inputs([bar.listing for bar in bars.values()], _beyond(bars.values()))
    forces = listed.forces
    if not (tied.bars or tied.reasons or tied.assumptions or tied.warnings or tied.unloaded):
        return listed
    guessed = any(tie.turn and not tie.oriented for tie in bars)
    forces = replace(
        forces,
        bars=tuple(tied.bars),
        moments=_moments(tied.courses, bars, senses[0]),
        unloaded=tied.unloaded,
        unresisted=unresisted_turn() if guessed else None,
        reasons=(*dict.fromkeys(tied.reasons), *forces.reasons),
        assumptions=(*dict.fromkeys(tied.assumptions), *forces.assumptions),
        warnings=(*dict.fromkeys(tied.warnings), *forces.warnings),
    )
    return replace(listed, forces=forces)


def _beyond(bars: Collection["_Bar"]) -> Beyond | None:
    if not any(bar.asks_more for bar in bars):
        return None
    owners = {id(results): bar for bar in bars for results in bar.listing.results.values()}
    return lambda name, results: owners[id(results)].beyond(name, results)


class _Bar:
    """The part of a bar that is one member's. Its `listing` has only the rows of that part."""

    def __init__(self, tie: Tie, senses: Senses) -> None:
        self._tie, self._senses = tie, senses
        self._bounds: dict[int, list[list[float]]] = {}
        self._diagrams: dict[int, Diagram] = {}
        self.listing: Listing = tie.listing
        self.asks_more = bool(tie.listing.by_station or tie.turn)  # than the forces of its rows
        if tie.line is None or not tie.listing.by_station:
            return
        ruler, own = Ruler(tie.line), {}
        for name, results in tie.listing.results.items():
            diagram, results = ruler.diagram(results), replace(results)
            if diagram and tie.first is not None and tie.last is not None:
                diagram, self._bounds[id(results)] = cut(diagram, tie.first, tie.last, senses)
                results.rows = [*diagram.rows]
            if diagram and diagram.plain:
                self._diagrams[id(results)] = diagram
            own[name] = results
        self.listing = replace(tie.listing, grouped=own)

    def diagram(self, name: str) -> tuple[Diagram, bool] | None:
        """A combination's, and whether it has shears."""
        results = self.listing.results.get(name)
        diagram = self._diagrams.get(id(results))
        return (diagram, bool(results.stated >> VY & 1)) if results and diagram else None

    def beyond(self, name: str, results: Results) -> Inputs | None:
        """What the member must resist besides the forces at the stations."""
        if not self.asks_more:
            return None
        if diagram := self._diagrams.get(id(results)):
            found = self._between(name, diagram, self._bounds.get(id(results), []))
        else:
            line = self._tie.line
            found = between_ends(name, stations_of(results), line.length if line else None)
        if any(results.stated >> M & 1 > results.stated >> V & 1 for M, V in PLANES):
            whole = self._tie.listing.results.get(name, results)
            if len({station.place for station in stations_of(whole)}) == 2:
                found = replace(found or Inputs(), reasons=(shear_missing(),))
        if turn := self._tie.turn:
            found = found or Inputs()
            listed = [row for row in results.rows if isinstance(row, Demand)]
            demands = (*listed, *demands_at(name, stations_of(results)), *found.demands)
            resolved = tuple(_resolved(one, turn) for one in demands)
            bounds = (*found.bounds, *(_resolved(one, turn) for one in found.bounds))
            if self._tie.oriented:
                found = replace(found, demands=found.demands + resolved, bounds=bounds)
            else:
                found = replace(found, bounds=bounds + resolved)
        return found

    def _between(self, name: str, diagram: Diagram, at_cuts: list[list[float]]) -> Inputs | None:
        spans = list(peaks(diagram, self._senses))
        if not (spans or at_cuts):
            return None
        demands = [forces for found, _bound in spans for forces in found]
        known = (*demands, *(row.forces for row in diagram.rows))
        most = [(M, max(abs(forces[M]) for forces in known) * _ROUNDING) for M, _V in PLANES]
        bounds = [bound for _found, bound in spans if any(bound[M] > it for M, it in most)]
        said = ends_only() if len(diagram.at) == 2 else _between_stations()
        return Inputs(
            demands=tuple(demand_of(name, forces) for forces in demands),
            bounds=tuple(demand_of(name, forces) for forces in (*bounds, *at_cuts)),
            assumptions=(said,) if bounds or at_cuts else (),
        )


def _between_stations() -> str:
    return _(
        "between the table's stations the moment is taken as that of a uniform load, and a pass "
        "needs the member to resist that of any load of one sense"
    )


def _resolved(demand: Demand, turn: float) -> Demand:
    """The same forces in axes that are turned from its own. Their parts are taken to add up."""
    cos, sin = round(abs(math.cos(turn)), 9), round(abs(math.sin(turn)), 9)
    Mx, My, Vy, Vx = (
        total if (total := own * cos + other * sin) > _NOISE else 0.0
        for pair in ((demand.MxSd, demand.MySd), (demand.VySd, demand.VxSd))
        for own, other in (pair, pair[::-1])
    )
    return replace(demand, MxSd=Mx, MySd=My, VySd=Vy, VxSd=Vx)


def _moments(
    courses: Sequence[Course], bars: dict[Tie, _Bar], sense: int
) -> dict[str, tuple[Moments, ...]]:
    """By combination, its diagram under each fit and each sense that its shear may have.

    There are none if the member has other rows too.
    """
    laid = {one.tie for course in courses for one in course.bars}
    if not laid or any(tie.turn or (tie not in laid and tie.listing.results) for tie in bars):
        return {}
    senses = (sense,) if sense else (1, -1)
    found = {
        name: tuple(one for each in senses for one in _joined(courses, bars, name, each))
        for name in courses[0].bars[0].tie.listing.results
    }
    return {name: its for name, its in found.items() if len(its) == len(courses) * len(senses)}


def _joined(
    courses: Sequence[Course], bars: dict[Tie, _Bar], name: str, sense: int
) -> Iterator[Moments]:
    for course in courses:
        z: list[float] = []
        M: list[float] = []
        V: list[float] = []
        has_shear = True
        for laid in course.bars:
            if not (found := bars[laid.tie].diagram(name)):
                return
            diagram, origin, onward, side = found[0], laid.origin, laid.onward, laid.side
            step, slope = (1, side * sense) if onward > 0 else (-1, -side * sense)
            z += [origin + onward * at for at in diagram.at[::step]]
            M += [side * row.forces[MX] for row in diagram.rows[::step]]
            V += [slope * row.forces[VY] for row in diagram.rows[::step]]
            has_shear &= found[1]
        yield Moments(z, M, V if has_shear else None, course.held, course.propped, course.foot)
