"""The lightest catalog section of a member's family that passes under the same forces."""

from collections.abc import Iterable
from functools import partial

from msgspec.structs import replace

import nbr8800
from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.checking.member import Analyse, check_loaded
from ifccheck.checking.sizing.screening import Candidate, carrying, is_plain, unyielding
from ifccheck.config import Config
from ifccheck.model.checked import Workings
from ifccheck.model.member import Member
from ifccheck.model.results import Suggestion


class Sizer:
    """Sizes the members of one run; `analyse` gives the loading of a member with a new section."""

    def __init__(self, catalog: Catalog, config: Config, analyse: Analyse) -> None:
        self._catalog = catalog
        self._config = config
        self._analyse = analyse
        self._families: dict[tuple[object, ...], list[Candidate]] = {}

    def suggestion(self, workings: Workings) -> Suggestion | None:
        """For a failing member, the lightest section that passes every check."""
        design, demands = workings.design, workings.demands
        if workings.status != "fail" or design is None:
            return None
        # An angle too slender for the rules is the one uncovered case that a new size cures.
        if workings.reasons and design.section.shape != "L":
            return None
        candidates = unyielding(self._family(workings, design), demands)
        if is_plain(design, demands):
            may_carry = carrying(design, demands, workings.loading.deflections, surely=False)
            candidates = filter(may_carry, candidates)
        trial = self._first_passing(workings.member, candidates)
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
        lighter = unyielding(self._family(workings, design), demands, below=design.section.A)
        member = workings.member
        if not is_plain(design, demands) or member.element.body.web_opening or member.inputs.bounds:
            trial = self._first_passing(member, lighter)
            return mass - (trial.mass or mass) if trial else 0.0
        carries = carrying(design, demands, workings.loading.deflections, surely=True)
        lightest = next(filter(carries, lighter), None)
        return mass * (1 - lightest.section.A / design.section.A) if lightest else 0.0

    def _first_passing(self, member: Member, candidates: Iterable[Candidate]) -> Workings | None:
        for other in candidates:
            identity = replace(member.identity, section=other.match, grade=other.grade, rival=None)
            resized = replace(member, identity=identity)
            trial = check_loaded(resized, self._analyse(resized), self._config)
            if trial.status == "pass":
                return trial
        return None

    def _family(self, workings: Workings, design: nbr8800.Member) -> list[Candidate]:
        """The series of the member's section, in its grade, lightest first."""
        match, grade = workings.section, workings.member.identity.grade
        if match is None or grade is None:
            return []
        series = self._catalog.family(match)
        # The catalog keeps one list for each series.
        key = id(series), grade.steel
        if key not in self._families:
            family = self._families[key] = []
            plain = partial(nbr8800.Member, edition=design.edition, options=design.options)
            for size in series:
                if size.section and (regraded := self._catalog.regraded(grade, size)):
                    braced = plain(size.section, regraded.steel, length=1, Lx=0, Ly=0, Lz=0, Lb=0)
                    family.append(Candidate(size, regraded, braced))
        return self._families[key]
