"""The lightest catalog section of a member's family that passes under the same forces."""

from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

import nbr8800
from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.checking.member import Analyse, check_loaded
from ifccheck.checking.sizing.screening import Capacities, carrying, is_plain, unyielding
from ifccheck.config import Config
from ifccheck.model.checked import Workings
from ifccheck.model.identity import GradeMatch, SectionMatch
from ifccheck.model.results import Suggestion


class _Family(Struct, frozen=True):
    """A series in one grade, lightest first; the two lists run in parallel."""

    sizes: list[tuple[SectionMatch, GradeMatch]]
    capacities: list[Capacities]


class Sizer:
    """Sizes the members of one run; `analyse` gives the loading of a member with a new section."""

    def __init__(self, catalog: Catalog, config: Config, analyse: Analyse) -> None:
        self._catalog = catalog
        self._config = config
        self._analyse = analyse
        self._families: dict[tuple[object, ...], _Family] = {}

    def suggestion(self, workings: Workings) -> Suggestion | None:
        """For a failing member, the lightest section that passes every check."""
        design, demands = workings.design, workings.demands
        if workings.status != "fail" or design is None:
            return None
        # An angle too slender for the rules is the one uncovered case that a new size cures.
        if workings.reasons and design.section.shape != "L":
            return None
        family = self._family(workings, design)
        indices: Iterable[int] = unyielding(family.capacities, demands)
        if is_plain(design, demands):
            may_carry = carrying(design, demands, workings.loading.deflections, surely=False)
            indices = (index for index in indices if may_carry(family.capacities[index]))
        trial = self._first_passing(workings, family, indices)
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
        family = self._family(workings, design)
        lighter = unyielding(family.capacities, demands, below=design.section.A)
        member = workings.member
        if not is_plain(design, demands) or member.element.body.web_opening or member.inputs.bounds:
            trial = self._first_passing(workings, family, lighter)
            return mass - (trial.mass or mass) if trial else 0.0
        carries = carrying(design, demands, workings.loading.deflections, surely=True)
        lightest = next(filter(carries, map(family.capacities.__getitem__, lighter)), None)
        return mass * (1 - lightest.section.A / design.section.A) if lightest else 0.0

    def _first_passing(
        self, workings: Workings, family: _Family, indices: Iterable[int]
    ) -> Workings | None:
        member = workings.member
        for index in indices:
            section, grade = family.sizes[index]
            identity = replace(member.identity, section=section, grade=grade, rival=None)
            resized = replace(member, identity=identity)
            trial = check_loaded(resized, self._analyse(resized), self._config)
            if trial.status == "pass":
                return trial
        return None

    def _family(self, workings: Workings, design: nbr8800.Member) -> _Family:
        match, grade = workings.section, workings.member.identity.grade
        if match is None or grade is None:
            return _Family([], [])
        series = self._catalog.family(match)
        # The catalog keeps one list for each series.
        key = id(series), grade.steel
        if key not in self._families:
            family = self._families[key] = _Family([], [])
            for size in series:
                if size.section and (regraded := self._catalog.regraded(grade, size)):
                    braced = nbr8800.Member(
                        size.section,
                        regraded.steel,
                        1,
                        design.edition,
                        0,
                        0,
                        0,
                        Lb=0,
                        options=design.options,
                    )
                    family.sizes.append((size, regraded))
                    family.capacities.append(Capacities(braced))
        return self._families[key]
