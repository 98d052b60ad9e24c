"""The loading of each element as a part of its run."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache, cached_property, lru_cache, partial

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.combinations import combine
from ifccheck.analysis.member_loads import either_way, load_assumptions, load_warnings, too_large
from ifccheck.analysis.one_thread import on_one_thread
from ifccheck.analysis.roof_members import is_roof_member, with_point_alone, with_roof_loads
from ifccheck.analysis.runs.chains import Piece
from ifccheck.analysis.runs.concrete import Concrete
from ifccheck.analysis.runs.contacts import Contacts
from ifccheck.analysis.runs.holds import Holds
from ifccheck.analysis.runs.lengths import (
    brace_offsets,
    lengthened,
    run_lengths,
    stretches,
    with_twist_axis,
)
from ifccheck.analysis.runs.readings import runs_each_way, worst_reading
from ifccheck.analysis.runs.run import Run, is_bent
from ifccheck.analysis.runs.solving import remarks
from ifccheck.analysis.runs.solving.axial import has_two_feet
from ifccheck.analysis.runs.solving.layouts import layouts_of
from ifccheck.analysis.runs.solving.lifting import lifted, lifted_off
from ifccheck.analysis.runs.solving.loads import Point, RunLoads, other_way, point_places, run_loads
from ifccheck.analysis.runs.solving.pieces import piece_loading
from ifccheck.analysis.runs.solving.solution import Solution, solve
from ifccheck.analysis.sections import is_cold_formed
from ifccheck.analysis.single_member import MemberSolver, beside_forces
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.model.loading import NO_LOADING, Loading, greatest_bending, merged
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from nbr8800 import Section

_ENDS = frozenset(("SupportedAt", "Joints", "StartJoint", "EndJoint"))
_Placed = tuple[Run, Piece]


class _Solved(Struct, frozen=True, eq=False):
    """A run's solutions, and what is said of every piece. With none, `said` has the reason."""

    solutions: list[tuple[RunLoads, Solution]]
    said: Loading


class RunSolver:
    """Finds each member's run when it is first asked for."""

    def __init__(self, contacts: Contacts, concrete: Concrete, config: Config) -> None:
        self._contacts, self._chains = contacts, contacts.chains
        self._concrete, self._config = concrete, config
        self._alone = on_one_thread(MemberSolver(config).analyse)
        self._ready: dict[Member, Loading] = {}
        self._combine = cache(partial(combine, config=config))
        self._solve = lru_cache(maxsize=64)(self._solved)
        # These are asked for again with each section that is tried, and go over the whole run.
        self._lengths, self._offsets = cache(run_lengths), cache(brace_offsets)
        self._runs: dict[int, list[_Placed]] = {}

    def prepare(self, members: Sequence[Member]) -> None:
        """Solves together those of the `members` that are each a span by themselves."""
        # Each is then solved when it is asked for, and only the one at fault fails.
        with suppress(Exception):
            single = [
                one
                for one in members
                if not any(_needs_its_run(one, run) for run, _piece in self._placed(one))
            ]
            self._ready = dict(zip(single, self._alone(single), strict=True))

    def analyse(self, member: Member) -> Loading:
        """What a member's own loads and those of its run ask of it, and its unbraced lengths."""
        if not (placed := self._placed(member)):
            return self._single(member)
        return worst_reading(member, [self._in_run(member, *one) for one in placed])

    def with_lengths(self, member: Member, loading: Loading) -> Loading:
        """A loading with at least the run's lengths, for a member with design forces."""
        readings = [self._lengthened(member, loading, *one) for one in self._placed(member)]
        return worst_reading(member, readings) if readings else loading

    def _in_run(self, member: Member, run: Run, piece: Piece) -> Loading:
        if not run.loaded:
            loading = self._lengthened(member, NO_LOADING, run, piece)
        elif not _needs_its_run(member, run):
            loading = self._single(member)
            if warnings := tuple(remarks.thrust(run, piece, computed=False)):
                loading = merged(loading, Loading(warnings=warnings))
        else:
            loading = self._under_loads(member, run, piece)
            if _takes_roof_loads(member, loading):
                under = partial(map, partial(self._under_loads, member, run, piece))
                loading = with_roof_loads(member, loading, _spans(run, piece), under)
            loading = with_twist_axis(loading, piece, self._offsets(run, piece), _section(member))
        if _ENDS.isdisjoint(member.inputs.design):
            return loading
        chain = self._chains.of(piece.line.index)[0]
        return replace(loading, applied=frozenset(remarks.applied(chain, run, piece)))

    def _lengthened(self, member: Member, loading: Loading, run: Run, piece: Piece) -> Loading:
        if not member.inputs.demands or len(run.pieces) == 1:
            return loading
        loading = lengthened(loading, run, piece, self._lengths(run, piece))
        return with_twist_axis(loading, piece, self._offsets(run, piece), _section(member))

    @cached_property
    def _holds(self) -> Holds:
        return Holds(self._contacts, self._concrete)

    def _placed(self, member: Member) -> list[_Placed]:
        """Each reading of a member's run, and its piece of it; none if they change nothing."""
        entity_id = member.element.entity_id
        if not (member.inputs.loads or entity_id in self._chains.joined):
            return []
        if (index := self._chains.index_of.get(entity_id)) is None:
            return []
        if index not in self._runs:
            chain, piece = self._chains.of(index)
            inputs = [one.line.member.inputs for one in chain.pieces]
            loaded = any(one.loads for one in inputs)
            single = len(inputs) == 1 and (piece.line.upright or not is_bent(member))
            if single or not (loaded or member.inputs.demands):
                return []
            if loaded and self._holds.is_one_span(chain):
                self._runs[index] = []
                return []
            found: dict[int, list[_Placed]] = {}
            for run in runs_each_way(chain, self._holds.of(chain, spans=loaded)):
                for one in run.pieces:
                    # A piece that doubles another has a chain of its own.
                    if self._chains.of(one.line.index)[0] is chain:
                        found.setdefault(one.line.index, []).append((run, one))
            self._runs |= found
        return self._runs[index]

    def _single(self, member: Member) -> Loading:
        loading = self._ready.get(member) or self._alone([member])[0]
        if not _takes_roof_loads(member, loading):
            return loading

        def under(places: Sequence[float]) -> list[Loading]:
            return self._alone([with_point_alone(member, place) for place in places])

        return with_roof_loads(member, loading, [(0.0, member.length or 0.0)], under)

    @on_one_thread
    def _under_loads(
        self, member: Member, run: Run, piece: Piece, place: float | None = None
    ) -> Loading:
        """With a `place`, under a roof's point load there instead of the variable loads."""
        if not ((own := _section(member)) and member.length):
            return Loading()
        if faults := tuple(remarks.faults(run, piece)):
            return Loading(reasons=faults)
        sections = (own if one is piece else _section(one.line.member) or own for one in run.pieces)
        solved = self._solve(run, tuple(sections), None if place is None else (piece, place))
        if not solved.solutions:
            return solved.said
        row = run.pieces.index(piece)
        parts = [
            piece_loading(run, loads, loads.pieces[row], solution, self._config)
            for loads, solution in solved.solutions
        ]
        whole = solved.solutions[0][0]
        one = whole.pieces[row]
        loads = replace(one.loads, bent=whole.bent, pulled=whole.pulled)
        # That its lower end takes the loads along it is not said of a gable.
        attitude = replace(one.attitude, z=0.0) if has_two_feet(run, whole) else one.attitude
        computed = any(each[1].has_thrust for each in solved.solutions)
        thrust = remarks.thrust(run, piece, computed=computed)
        said = Loading(
            reasons=tuple(remarks.doubts(run, piece)),
            assumptions=tuple(load_assumptions(member, loads, attitude)),
            warnings=(*load_warnings(member, one.attitude), *thrust),
        )
        return beside_forces(member, merged(solved.said, said, _worst(parts)))

    def _solved(self, run: Run, sections: tuple[Section, ...], point: Point) -> _Solved:
        loads = run_loads(run, sections, point=point)
        combinations = self._combine(loads.cases, cold=any(map(is_cold_formed, sections)))
        layouts, said = layouts_of(run)
        large = [reason for one in loads.pieces for reason in too_large(one.loads)]
        if reasons := (*large[:1], *combinations.reasons, *said.reasons):
            return _Solved([], Loading(reasons=reasons))
        tried = [
            (run_loads(run, sections, at, point) if at else loads, layout)
            for layout in layouts
            for at in point_places(run, layout.places)
        ]
        placings = len(tried)
        tried += [(other, layout) for placed, layout in tried if (other := other_way(placed))]
        solutions = [
            (placed, solution)
            for placed, layout in tried
            if (solution := solve(run, placed, layout, combinations))
        ]
        if len(solutions) < len(tried):
            message = _(
                "A joint between the pieces of this member is pinned, and nothing holds it up. "
                "State it as rigid in StartJoint or EndJoint, or give SupportedAt if something "
                "that is not modelled holds it."
            )
            return _Solved([], Loading(reasons=(Reason("mechanism", message),)))
        spans = max(len(solution.spans) for _loads, solution in solutions)
        assumptions = (*combinations.assumptions, *remarks.assumptions(run, loads, spans))
        if len(tried) > placings:
            assumptions += (either_way(),)
        if placings > len(layouts):
            assumptions += (_("A point load without PointAt is tried in each span in turn."),)
        for placed, solution in tuple(solutions):
            if walls := lifted(placed, solution):
                said = merged(said, remarks.lifting(walls, len(solution.layout.supports) < 3))
                solutions += [(placed, s) for s in lifted_off(run, placed, solution, combinations)]
        common = Loading(assumptions=assumptions, warnings=combinations.warnings)
        return _Solved(solutions, merged(common, said))


def _needs_its_run(member: Member, run: Run) -> bool:
    """Whether a member's forces are other than those of one span."""
    if not run.loaded:
        return False
    return len(run.pieces) > 1 or (bool(run.inner_supports) and not run.upright and is_bent(member))


def _takes_roof_loads(member: Member, loading: Loading) -> bool:
    return bool(loading.demands) and is_roof_member(member) and is_bent(member)


def _spans(run: Run, piece: Piece) -> list[tuple[float, float]]:
    """Those that a piece lies in, however its supports are read, in distances from its start."""
    sure = [hold.place for hold in run.holds if hold.bears == "yes"]
    readings = (sure, [hold.place for hold in run.holds if hold.bears != "no"])
    origin = piece.start if piece.sense > 0 else piece.end
    spans = {span for places in readings for span in stretches(places, run.length)}
    ends = (
        [(at - origin) * piece.sense for at in (s.start, s.end)] for s in spans if s.meets(piece)
    )
    return sorted((min(pair), max(pair)) for pair in ends)


def _section(member: Member) -> Section | None:
    return member.identity.section.section if member.identity.section else None


def _worst(parts: Sequence[Loading]) -> Loading:
    """The demands of every layout, the longest lengths, and the diagrams of the most bent."""
    *others, worst = sorted(parts, key=greatest_bending)
    loading = merged(*(replace(part, diagrams=()) for part in others), worst)
    lengths = {name for name in loading.inferred if name[0] in "LK"}
    longest = {name: max(part.inferred.get(name, 0.0) for part in parts) for name in lengths}
    return replace(loading, inferred={**loading.inferred, **longest})
