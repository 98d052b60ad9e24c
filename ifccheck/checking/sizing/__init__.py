"""The lightest catalog section of a member's family that passes under the same forces."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

from msgspec.structs import replace

import nbr8800
import nbr14762
from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.checking.member import Analyse, check_loaded, exceeded
from ifccheck.checking.sizing import cold_formed, composite, rolled
from ifccheck.checking.sizing.cold_formed import Size, size_of
from ifccheck.checking.sizing.envelopes import envelopes_of
from ifccheck.config import Config
from ifccheck.model.checked import Workings
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.model.results import Suggestion
from ifccheck.model.standards import Design, plates_of

_One = TypeVar("_One")
_Sizes = Callable[[SectionMatch], Sequence[SectionMatch]]
_MANY = 20  # demands; fewer are as quickly checked all at once
_FORCES = frozenset(
    ("tension", "compression", "bending_x", "bending_y", "interaction", "deflection")
)


class Sizer:
    """Sizes the members of one run; `analyse` gives the loading of a member with a new section."""

    def __init__(self, catalog: Catalog, config: Config, analyse: Analyse) -> None:
        self._catalog = catalog
        self._config = config
        self._analyse = analyse
        self._families: dict[tuple[object, ...], list[Any]] = {}

    def suggestion(self, workings: Workings) -> Suggestion | None:
        """For a failing member, the lightest section that passes every check."""
        design = workings.design
        if workings.status != "fail" or design is None:
            return None
        # An angle too slender for the rules is the one uncovered case that a new size cures.
        if workings.reasons and design.section.shape != "L":
            return None
        trial = self._first_passing(workings, self._possible(workings, design))
        if trial is None or trial.section is None:
            return None
        note = _("Passes under the same forces. A new section may change them: check again.")
        if any(check.provisional for check in trial.checks):
            note = f"{note} {_('Provisional formula.')}"
        return Suggestion(trial.section.name, trial.utilization or 0.0, trial.mass or 0.0, note)

    def saving(self, workings: Workings) -> float:
        """For a passing member, the kilograms that a lighter passing section would save."""
        design, demands, mass = workings.design, workings.demands, workings.mass
        if workings.status != "pass" or design is None or mass is None:
            return 0.0
        if isinstance(design, nbr14762.Member):
            return self._cold_formed_saving(workings, design, mass)
        if workings.composite:
            trial = self._first_passing(workings, self._with_slab(workings, design.section.A))
            return mass - (trial.mass or mass) if trial else 0.0
        envelopes, deflections = envelopes_of(demands), workings.loading.deflections
        lighter = rolled.unyielding(self._family(workings, design), envelopes, design.section.A)
        plain = rolled.is_plain(design, envelopes)
        if plain and (design.xa or design.ya) and any(one.NcSd for one in demands):
            # The bounds know nothing of twist about the braces, so they only rule sections out.
            lighter = rolled.carrying(lighter, design, envelopes, deflections, surely=False)
            plain = False
        if not plain or _needs_a_full_check(workings):
            trial = self._first_passing(workings, lighter)
            return mass - (trial.mass or mass) if trial else 0.0
        lightest = next(rolled.carrying(lighter, design, envelopes, deflections, surely=True), None)
        return mass * (1 - lightest.section.A / design.section.A) if lightest else 0.0

    def _cold_formed_saving(
        self, workings: Workings, design: nbr14762.Member, mass: float
    ) -> float:
        demands, own = workings.demands, design.section.A
        detailed = (
            design.connection or design.An or design.spacers or plates_of(design.section) == "L"
        )
        plain = not (detailed or any(one.TSd or one.FSd or one.RSd for one in demands))
        surely = plain and not _needs_a_full_check(workings)
        # Any other outline would take a finite strip analysis of its own.
        series = self._series(workings, design, self._catalog.thinner)
        deflections = workings.loading.deflections
        lighter = cold_formed.carrying(
            series, design, demands, deflections, surely=surely, below=own
        )
        if surely:
            lightest = next(lighter, None)
            return mass * (1 - lightest.section.A / own) if lightest else 0.0
        trial = self._first_passing(workings, lighter)
        return mass - (trial.mass or mass) if trial else 0.0

    def _possible(self, workings: Workings, design: Design) -> Iterator[rolled.Candidate | Size]:
        """The sections that no quick bound rules out, lightest first."""
        demands, deflections = workings.demands, workings.loading.deflections
        if isinstance(design, nbr14762.Member):
            series = self._series(workings, design, self._catalog.family)
            return cold_formed.carrying(series, design, demands, deflections, surely=False)
        if workings.composite:
            return iter(self._unless_hopeless(workings, list(self._with_slab(workings, math.inf))))
        envelopes = envelopes_of(demands)
        candidates = rolled.unyielding(self._family(workings, design), envelopes)
        if rolled.is_plain(design, envelopes):
            return rolled.carrying(candidates, design, envelopes, deflections, surely=False)
        return candidates

    def _with_slab(self, workings: Workings, below: float) -> Iterator[rolled.Candidate]:
        """The sections, of an area `below` that, which may serve under the slab."""
        design, built = workings.design, workings.composite
        if isinstance(design, nbr8800.Member) and built:
            family = (one for one in self._family(workings, design) if below > one.section.A)
            yield from filter(composite.carrying(workings, design, built), family)

    def _unless_hopeless(
        self, workings: Workings, candidates: list[rolled.Candidate]
    ) -> list[rolled.Candidate]:
        """No section steadies a beam that vibrates with the stiffest, as on soft girders."""
        if not (candidates and _vibrates(workings)):
            return candidates
        stiffest = _resized(workings.member, max(candidates, key=lambda one: one.section.Ix))
        trial = check_loaded(stiffest, self._analyse(stiffest), self._config)
        return [] if _vibrates(trial) else candidates

    def _first_passing(
        self, workings: Workings, candidates: Iterable[rolled.Candidate | Size]
    ) -> Workings | None:
        failed: set[str] = set()
        NcSd = max([one.NcSd for one in workings.demands if not one.exceptional], default=0.0)
        for other in candidates:
            resized = _resized(workings.member, other)
            loading = self._analyse(resized)
            # No section mends a storey's drift, under the same forces.
            if exceeded(loading.checks) or self._fails_again(resized, loading, failed):
                continue
            # A strut is far from yielding, so dozens of sizes may buckle before one passes.
            if NcSd and _buckles(workings, other, loading, NcSd):
                continue
            trial = check_loaded(resized, loading, self._config)
            if trial.status == "pass":
                return trial
            failed.update(check.combination for check in exceeded(trial.checks))
        return None

    def _fails_again(self, member: Member, loading: Loading, failed: set[str]) -> bool:
        """Whether a section fails under the few combinations that have `failed` lighter ones."""
        if member.inputs.demands or member.is_composite or len(loading.demands) < _MANY:
            return False
        few = tuple(demand for demand in loading.demands if demand.combination in failed)
        if not 0 < len(few) < len(loading.demands) / 2:
            return False
        trial = check_loaded(member, replace(loading, demands=few), self._config)
        # A limit or a detail may turn on forces that are left out here; a force's ratio does not.
        return any(check.id in _FORCES for check in exceeded(trial.checks))

    def _family(self, workings: Workings, design: nbr8800.Member) -> list[rolled.Candidate]:
        def candidate(size: SectionMatch, grade: GradeMatch) -> rolled.Candidate | None:
            if size.section is None:
                return None
            build = partial(nbr8800.Member, edition=design.edition, options=design.options)
            braced = build(size.section, grade.steel, length=1, Lx=0, Ly=0, Lz=0, Lb=0)
            return rolled.Candidate(size, grade, braced)

        return self._regraded(workings, self._catalog.family, candidate)

    def _series(self, workings: Workings, design: nbr14762.Member, sizes: _Sizes) -> list[Size]:
        return self._regraded(workings, sizes, partial(size_of, options=design.options))

    def _regraded(
        self,
        workings: Workings,
        sizes: _Sizes,
        make: Callable[[SectionMatch, GradeMatch], _One | None],
    ) -> list[_One]:
        """The series of the member's section, in its grade, lightest first."""
        match, grade = workings.section, workings.member.identity.grade
        if match is None or grade is None:
            return []
        series = sizes(match)
        # The catalog keeps one list for each series.
        key = id(series), grade.steel, match.dimensions.shape
        if key not in self._families:
            graded = ((size, self._catalog.regraded(grade, size)) for size in series)
            self._families[key] = [one for size, its in graded if its and (one := make(size, its))]
        return self._families[key]


def _resized(member: Member, other: rolled.Candidate | Size) -> Member:
    identity = replace(member.identity, section=other.match, grade=other.grade, rival=None)
    return replace(member, identity=identity)


def _buckles(
    workings: Workings, other: rolled.Candidate | Size, loading: Loading, NcSd: float
) -> bool:
    """Whether a section fails under the member's NcSd, if its `loading` is still the member's."""
    design, own = workings.design, workings.loading
    return (
        isinstance(design, nbr8800.Member)
        and isinstance(other, rolled.Candidate)
        and not workings.composite
        and loading.demands is own.demands
        and loading.inferred == own.inferred
        and rolled.buckles(other, design, NcSd)
    )


def _vibrates(workings: Workings) -> bool:
    return any(check.id == "vibration" for check in exceeded(workings.checks))


def _needs_a_full_check(workings: Workings) -> bool:
    """Whether a lighter section must also resist an opening, or forces that are not its demands."""
    member, inputs = workings.member, workings.member.inputs
    mixed = inputs.overruled or (inputs.demands and workings.loading.demands)
    amplified = inputs.program and inputs.program.combined  # B1 changes with the section
    return bool(
        mixed or amplified or inputs.bounds or member.element.body.web_opening or member.vibration
    )
