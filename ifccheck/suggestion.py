"""The lightest catalog section of a member's family that passes under the same forces."""

from ifccheck.catalog import Catalog
from ifccheck.config import Config
from ifccheck.deflection import for_section
from ifccheck.i18n import _
from ifccheck.results import Suggestion
from ifccheck.run import Workings
from ifccheck.verdict import judge_loaded, with_section


class Sizer:
    def __init__(self, catalog: Catalog, config: Config) -> None:
        self._catalog = catalog
        self._config = config

    def suggest(self, workings: Workings) -> Suggestion | None:
        match, mass = workings.section, workings.mass
        if workings.status != "fail" or not (match and match.section and mass):
            return None
        for candidate in self._catalog.family(match):
            if candidate.section is None:
                continue
            loading = for_section(workings.loading, match.section, candidate.section)
            trial = judge_loaded(with_section(workings.member, candidate), loading, self._config)
            if trial.status == "pass":
                note = _("For the same forces: a change of section also changes them.")
                return Suggestion(candidate.name, trial.utilization or 0.0, trial.mass or 0.0, note)
        return None

    def saving(self, workings: Workings) -> float:
        return 0.0
