"""Places the live load for one member after another, and gives the forces under each pattern."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, grouped, indices
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.patterns.effects import KEPT, MY, VY, Layout, N, effects_of
from ifccheck.analysis.frame.patterns.groups import SIMPLE, Groups, live_groups
from ifccheck.analysis.frame.patterns.names import Names
from ifccheck.analysis.frame.patterns.spans import Girder, Spans, girder_of
from ifccheck.analysis.frame.patterns.strength import Search, worst_for_strength
from ifccheck.analysis.frame.patterns.worst import Pattern, distinct, worst_for_movement
from ifccheck.analysis.frame.patterns.zones import lifted
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.solver.influence import influence_of
from ifccheck.analysis.frame.solver.second_order import SecondOrder, solve_more, tangent
from ifccheck.analysis.frame.solver.stiffness import STRETCH
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.runs.solving.patterns import comes_and_goes
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading

_K = TypeVar("_K", bound=Hashable)
_T = TypeVar("_T")


class Placed(Struct, frozen=True, eq=False):
    """Some `patterns` of the `columns` of the combinations `of`.

    `taken` is what each takes off each group.
    """

    of: Factors
    patterns: list[Pattern]
    columns: Indices
    names: list[str]
    taken: Array

    def superposed(self, full: Array, influence: Array) -> Array:
        """Effects by pattern, from those by combination and by group, in the last axis."""
        effects: Array = full.take(self.columns, axis=-1) - influence @ self.taken.T
        return effects


class Stressed(Struct, frozen=True, eq=False):
    """A part's forces by kind and station: under the `full` load, and the groups' `influence`.

    `unit` is the stress that a unit of each kind gives.
    """

    part: Part
    layout: Layout
    full: Array
    influence: Array
    unit: Array

    @property
    def peaks(self) -> Array:
        """The greatest stress under each combination, of the kinds of force that matter."""
        kinds = list(self.layout.kinds)
        stresses = np.abs(self.full.take(kinds, axis=0)) * self.unit.take(kinds)[:, None, None]
        peaks: Array = stresses.reshape(-1, stresses.shape[2]).max(axis=0)
        return peaks


class Placer:
    """Its `solver` has a load case for each group, after the model's own.

    A small frame is `exact`: each pattern that is chosen is then solved by itself to second order,
    and `solved` gathers what gives way under one. In a larger frame the groups are superposed,
    at the stiffness that is left under the heaviest combination.
    """

    def __init__(
        self, inference: Inference, spans: Spans, groups: Groups, solved: SecondOrder
    ) -> None:
        self._groups, self.spans, self.solved = groups, spans, solved
        self._plain = plain = inference.solver
        self.solver = plain.with_cases(groups.loads)
        self.exact = len(plain.bars) <= tol.SMALL_FRAME
        self._names = Names(groups, plain.bars, inference.structure.parts)
        self._rods_near = _rods_near(inference.structure.parts, plain.bars)
        k, growth, self._taut = tangent(plain, solved)
        self.ultimate = influence_of(self.solver, len(groups.loads), k, growth, self._taut)

    @cached_property
    def service(self) -> States:
        """The groups' influence to first order."""
        k = self.solver.system.k[:, None]
        return influence_of(self.solver, len(self._groups.loads), k, np.ones(k.shape), self._taut)

    def factors(self, of: Factors) -> Array:
        """Each group's factor, by combination and group."""
        return of.matrix[:, self._groups.case]

    def concerns(self, part: Part, felt: Mask) -> bool:
        """Whether a part that has `felt` some groups is more than a simple span under its own."""
        if girder_of(part) in self.spans.continuous:
            return True
        groups, own = self._groups, self._plain.bars.of(part.index)
        return not {SIMPLE, *groups.of_bar[own].tolist()}.issuperset(groups.number[felt].tolist())

    def for_strength(self, members: Iterable[Stressed], of: Factors) -> list[list[Pattern]]:
        """The worst patterns of each."""
        factors, found = self.factors(of), []

        def searches() -> Iterator[tuple[tuple[int, ...], int, tuple[list[Pattern], Search]]]:
            for member in members:
                found.append(patterns := list[Pattern]())
                for columns, search in self._searches(member, of, factors):
                    yield columns, search.size, (patterns, search)

        for columns, batch in _batches(searches()):
            lists, together = zip(*batch, strict=True)
            worst = worst_for_strength(together, factors[list(columns)], fewest=not self.exact)
            for patterns, own in zip(lists, worst, strict=True):
                patterns += [(columns[column], empty) for column, empty in own]
        return found

    def for_movement(
        self, spans: Sequence[tuple[Array, Array]], of: Factors, *, whole: bool = False
    ) -> list[list[Pattern]]:
        """As in `worst_for_movement`, with each span's `full` movement and its `influence`."""
        factors = self.factors(of)
        found: list[list[Pattern]] = [[] for _span in spans]
        # The search takes each influence in many directions.
        sized = ((each.shape, 4 * each.size, at) for at, (_full, each) in enumerate(spans))
        for _shape, batch in _batches(sized) if factors.any() else ():
            full, influence = (np.array([spans[at][side] for at in batch]) for side in (0, 1))
            worst = worst_for_movement(full, influence, factors, whole=whole)
            for at, patterns in zip(batch, worst, strict=True):
                found[at] = patterns
        return found

    def placed(self, patterns: Iterable[Pattern], of: Factors) -> Placed:
        """The patterns, each once and with its name."""
        patterns = distinct(patterns)
        columns = indices(column for column, _empty in patterns)
        taken = of.matrix.take(columns, axis=0).take(self._groups.case, axis=1)
        if patterns:
            taken *= np.array([empty for _column, empty in patterns])
        names = [self._names.name(of.names[column], empty) for column, empty in patterns]
        return Placed(of, patterns, columns, names, taken)

    def forces(self, part: Part, placed: Placed, full: Array, influence: Array, Ne: Array) -> Array:
        """A part's forces by kind, station and pattern, by superposition.

        A column that a pattern unloads is stiffer than it was taken to be, and draws more moment:
        by less than the load taken off it over its Euler load, `Ne` about x and y.
        """
        forces = placed.superposed(full, influence)
        if part.role == "column" and placed.patterns:
            whole = full.take(placed.columns, axis=2)
            if self._keeps_axial(part):
                forces[N] = np.where(forces[N] < 0, np.minimum(forces[N], whole[N]), forces[N])
            own = forces[N].min(axis=0)
            eased = np.array((own - whole[N].min(axis=0), own - full[N].min()))
            # Each is by kind of force, from Vy to My: those about x and y take turns.
            drawn, added = (eased[:, None, None] / Ne[[0, 1, 0, 1], None, None]).clip(0.0, 1.0)
            bending, before = forces[VY : MY + 1], whole[VY : MY + 1]
            bending += drawn * before + added * (bending - before)
        return forces

    def slackens(self, part: Part, placed: Placed, full: States) -> bool:
        """Whether a pattern would compress a rod near the part, which superposition hides."""
        rods = self._rods_near.get(girder_of(part))
        if not rods:
            return False
        axial = placed.superposed(full.forces[STRETCH, rods], self.ultimate.forces[STRETCH, rods])
        bars = self._plain.bars
        strain = np.where(bars.props[rods], tol.SLACKENED_PROP, tol.SLACKENED)
        # A sag rod that is slack under the whole load may as well be pulled taut.
        axial = np.where((bars.props & ~self._taut)[rods, None], -np.abs(axial), axial)
        return bool((axial < -(strain * bars.EA[rods])[:, None]).any())

    def solve(self, wanted: Sequence[tuple[Placed, Sequence[float]]]) -> tuple[States, list[int]]:
        """Patterns to second order, with their combinations' notional loads towards some angles.

        Those that are alike are solved once, so each comes with its column in the states.
        """
        rows = [
            (*placed.of.matrix[column], *-taken, angles[column])
            for placed, angles in wanted
            for column, taken in zip(placed.columns, placed.taken, strict=True)
        ]
        unique, columns = np.unique(np.array(rows), axis=0, return_inverse=True)
        states, self.solved = solve_more(self.solver, self.solved, unique[:, :-1], unique[:, -1])
        return states, columns.ravel().tolist()

    def named(self, placed: Placed) -> Factors:
        """The combinations, and after them the patterns; `spelled` words those that are used."""
        of, columns = placed.of, placed.columns.tolist()
        return Factors(
            (*of.names, *placed.names),
            (*of.spelled, *[""] * len(columns)),
            (*of.exceptional, *(of.exceptional[column] for column in columns)),
            np.eye(len(of.names) + len(columns)),
        )

    def spelled(self, loading: Loading, part: Part, *placings: Placed) -> Loading:
        """`loading`, with the patterns that it rests on in words."""
        used = {
            name: (placed.of.spelled[column], empty)
            for placed in placings
            for name, (column, empty) in zip(placed.names, placed.patterns, strict=True)
            if loading.combinations.get(name) == ""
        }
        if not used:
            return loading
        words = self._names.spelled(list(used.values()), part)
        said = {**loading.combinations, **dict(zip(used, words, strict=True))}
        remarks = [_("Live load is placed span by span, in the patterns that are worst.")]
        if loading.demands and self._keeps_axial(part):
            remarks.append(_("Under each pattern, it keeps the compression of the whole load."))
        return replace(loading, combinations=said, assumptions=(*loading.assumptions, *remarks))

    def _keeps_axial(self, part: Part) -> bool:
        """A shared group would take load off floors that have no part in a column's moment."""
        if part.role != "column":
            return False
        return min(end.point[2] for end in part.ends) + tol.LOWEST_STOREY < self._groups.repeats

    def _searches(
        self, member: Stressed, of: Factors, factors: Array
    ) -> Iterator[tuple[tuple[int, ...], Search]]:
        """A part's search among the columns of each kind of combination.

        Resistances are higher in an exceptional combination, and for a free flange under uplift,
        so each kind has its own worst.
        """
        layout = member.layout
        if self._keeps_axial(member.part) and N in layout.kinds:
            layout = layout._replace(kinds=(*layout.kinds, KEPT))
        effects = effects_of(layout)
        kept = effects.kind == KEPT
        kind = np.where(kept, N, effects.kind)
        unit, at = member.unit[kind, None], (kind, effects.station)
        full, influence = member.full[at] * unit, member.influence[at]
        influence *= unit
        if KEPT in layout.kinds:
            np.maximum(influence, 0.0, out=influence, where=kept[:, None])
        lifts = np.zeros(len(factors), dtype=bool)
        for flange in effects.free:
            lifts |= lifted(flange, full - influence @ factors.T)
        for own, lift in _by_kind(of.exceptional, tuple(lifts.tolist())):
            peak = float(member.peaks.take(own).max())
            yield own, Search(effects, full.take(own, axis=1), influence, peak, lift)


@lru_cache(maxsize=64)
def _by_kind(
    exceptional: tuple[bool, ...], lifts: tuple[bool, ...]
) -> list[tuple[tuple[int, ...], bool]]:
    """The columns of the combinations that are alike in both respects, and whether they lift."""
    kinds = grouped((kind, at) for at, kind in enumerate(zip(exceptional, lifts, strict=True)))
    return [(tuple(own), lift) for (_rare, lift), own in kinds.items()]


def _batches(items: Iterable[tuple[_K, int, _T]]) -> Iterator[tuple[_K, list[_T]]]:
    """The items under each key, a few at a time. Each comes after its key and its size."""
    waiting: dict[_K, list[_T]] = defaultdict(list)
    sizes: dict[_K, int] = defaultdict(int)
    for key, size, item in items:
        waiting[key].append(item)
        sizes[key] += size
        if sizes[key] >= tol.SOUGHT_TOGETHER:
            del sizes[key]
            yield key, waiting.pop(key)
    yield from waiting.items()


def _rods_near(parts: Sequence[Part], bars: Bars) -> dict[Girder, list[int]]:
    """For each girder, the rods that meet it or a girder that it meets, and itself if it is one."""
    if not len(bars.tension_only):
        return {}
    met = grouped((girder_of(part), girder_of(other)) for part in parts for other in part.met)
    near: dict[Girder, list[int]] = defaultdict(list)
    for row in bars.tension_only.tolist():
        held = {girder_of(part) for part in parts[bars.member[row]].met}
        for girder in held.union(*(met[each] for each in held)):
            near[girder].append(row)
    return near


def placer_for(inference: Inference, bearings: set[Station], solved: SecondOrder) -> Placer | None:
    """None where there is no live load, or where it reaches nothing that is continuous."""
    structure, bars = inference.structure, inference.solver.bars
    cases = inference.model.load_cases
    if not any(case.loads and comes_and_goes(case.action) for case in cases):
        return None
    spans = Spans(structure, bars, bearings)
    groups = live_groups(cases, spans, bars, structure.parts)
    return Placer(inference, spans, groups, solved) if groups else None
