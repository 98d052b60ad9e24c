"""Members under their own characteristic loads, each by itself."""

from collections.abc import Mapping, Sequence
from functools import cache, partial
from itertools import chain, islice

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.beam import End
from ifccheck.analysis.combinations import combine
from ifccheck.analysis.demands import checks_local_forces
from ifccheck.analysis.member_loads import (
    Attitude,
    Resolved,
    attitude_of,
    either_way,
    is_slack_tie,
    load_assumptions,
    load_faults,
    load_warnings,
    resolve,
    too_large,
)
from ifccheck.analysis.sections import is_cold_formed, leans_either_way
from ifccheck.analysis.single_spans import Beam, beam_loadings, beam_of
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.field import Value
from ifccheck.model.loading import NO_LOADING, Loading, greatest_bending, merged
from ifccheck.model.member import Member
from nbr8800 import Section

_ENDS: Mapping[str, tuple[End, End]] = {
    "simple": ("pinned", "pinned"),
    "cantilever": ("fixed", "free"),
    "fixed": ("fixed", "fixed"),
    "propped": ("fixed", "pinned"),
}


class _Problem(Struct, frozen=True, eq=False):
    """What is `said` of a member, and a beam for each way in which it may be held and loaded."""

    said: Loading
    beams: Sequence[Beam] = ()


class MemberSolver:
    """Solves the members of one run, each by itself, and remembers what they share."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._combine = cache(partial(combine, config=config))
        self._solved: dict[object, Loading] = {}

    def analyse(self, members: Sequence[Member]) -> list[Loading]:
        """The demands that each member's loads put on it; none while its section is not known."""
        problems: dict[object, _Problem] = {}
        keys = [self._posed(member, problems) for member in members]
        beams = [beam for problem in problems.values() for beam in problem.beams]
        found = iter(beam_loadings(beams, self._config) if beams else ())
        for key, problem in problems.items():
            self._solved[key] = _worst(problem.said, list(islice(found, len(problem.beams))))
        loadings = (key if isinstance(key, Loading) else self._solved[key] for key in keys)
        return list(map(beside_forces, members, loadings))

    def _posed(self, member: Member, problems: dict[object, _Problem]) -> object:
        """The key of a member's problem, which joins the `problems` if new; or else its loading."""
        match, length, inputs = member.identity.section, member.length, member.inputs
        if not (inputs.loads and match and match.section and length):
            return NO_LOADING
        if faults := tuple(load_faults(member, length)):
            return Loading(reasons=faults)
        attitude = attitude_of(member, match.section)
        loads = tuple([replace(load, source="") for load in inputs.loads])
        key = match.section, length, attitude, loads, tuple(inputs.design.items())
        if key not in self._solved and key not in problems:
            problems[key] = self._problem(member, match.section, length, attitude)
        return key

    def _problem(
        self, member: Member, section: Section, length: float, attitude: Attitude
    ) -> _Problem:
        design = member.inputs.design
        loads = resolve(member, section, length, attitude)
        if reasons := too_large(loads):
            return _Problem(Loading(reasons=reasons))
        combinations = self._combine(loads.cases, cold=is_cold_formed(section))
        if combinations.reasons:
            return _Problem(Loading(reasons=combinations.reasons))

        assumptions = list(combinations.assumptions)
        if "Support" not in design:
            assumptions.append(_("Support is not given, so the member is simply supported."))
        assumptions += load_assumptions(member, loads, attitude)
        if is_slack_tie(section, length, loads):
            loads = loads.across(0.0, 0.0)
            assumptions.append(_("The tie is taken to hang: its weight does not bend it."))
        conditions, ways = _end_conditions(design, loads), [loads]
        if len(conditions) > 1:
            assumptions.append(
                _("FixedEnd is not given, so the worse of the two ends is taken as fixed.")
            )
        if leans_either_way(section, design, attitude.sure) and (
            loads.acts_along("x") and loads.acts_along("y")
        ):
            ways.append(loads.across(-1.0, 1.0))
            assumptions.append(either_way())
        beams = [
            beam_of(ends, design, section, length, attitude, way, combinations)
            for ends in conditions
            for way in ways
        ]
        warnings = (*combinations.warnings, *load_warnings(member, attitude))
        inferred = {}
        if loads.points and checks_local_forces(design):
            inferred["ForceDistance"] = length * min(loads.points[0], 1 - loads.points[-1])
        said = Loading(inferred=inferred, assumptions=tuple(assumptions), warnings=warnings)
        return _Problem(said, beams)


def beside_forces(member: Member, loading: Loading) -> Loading:
    """The diagram's Cb says nothing of any design forces that the user gave besides the loads."""
    if not (member.inputs.demands and "Cb" in loading.inferred):
        return loading
    return replace(loading, inferred={n: v for n, v in loading.inferred.items() if n != "Cb"})


def _worst(said: Loading, ways: list[tuple[Loading, Loading]]) -> Loading:
    """The demands and deflections of all the `ways`, and the diagrams of the most bent."""
    if len(ways) > 1:
        ways.sort(key=lambda way: greatest_bending(way[0]))
        ways[:-1] = ((replace(strength, diagrams=()), service) for strength, service in ways[:-1])
    return merged(said, *chain.from_iterable(ways))


def _end_conditions(design: Mapping[str, Value], loads: Resolved) -> list[tuple[End, End]]:
    """One way round or, if FixedEnd is not given and matters, both."""
    ends = _ENDS[str(design.get("Support", "simple"))]
    if design.get("FixedEnd") == "end":
        return [ends[::-1]]
    if "FixedEnd" not in design and ends[0] != ends[1]:
        lopsided = set(loads.points) - {0.5} or ("free" in ends and loads.acts_along("z"))
        return [ends, ends[::-1]] if lopsided else [ends]
    return [ends]
