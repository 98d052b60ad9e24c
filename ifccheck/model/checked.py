"""A finished check with its workings: what every report is rendered from."""

from collections.abc import Callable, Sequence
from datetime import datetime

from msgspec import Struct

import nbr8800
from ifccheck.config import Config
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.element import Model, Surrounding
from ifccheck.model.identity import SectionMatch
from ifccheck.model.labels import Names, given_combinations
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from ifccheck.model.results import CompositeResult, Results, Status
from ifccheck.model.standards import Design

Bundle = dict[str, object]
"""Data that is packed for the page."""


class Workings(Struct, frozen=True, eq=False):
    """The objects that one member's result was taken from, in N and mm.

    `section` is the reading that governs; `design` is None when it could not be built.
    `assumptions` and `warnings` are those of the check alone; earlier stages keep their own.
    `demands` are the given and the computed forces together; `unused` the design values left over.
    """

    member: Member
    loading: Loading
    status: Status
    section: SectionMatch | None = None
    design: Design | None = None
    checks: tuple[nbr8800.Check, ...] = ()
    utilization: float | None = None
    governing: str | None = None
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    demands: tuple[nbr8800.Demand, ...] = ()
    unused: tuple[UnusedInput, ...] = ()
    composite: CompositeResult | None = None

    @property
    def mass(self) -> float | None:
        """In kg, over the length as cut."""
        length = self.member.element.body.solid_length or self.member.length
        if self.section is None or self.section.section is None or length is None:
            return None
        return self.section.section.mass * length / 1000


class CheckedModel(Struct, frozen=True, eq=False):
    """A model, its results, and the `members` they are of, in the same order. `date` is in UTC.

    Workings are not kept: `workings_of` does them again. `records` has them as the page shows them,
    if that was asked for. `surroundings` finds the slabs and walls, and `solved` is the frame.
    """

    model: Model
    config: Config
    results: Results
    date: datetime
    members: Sequence[Member]
    workings_of: Callable[[Member], Workings]
    records: tuple[Bundle, ...]
    surroundings: Callable[[], Sequence[Surrounding]] = tuple
    solved: AnalysisModel | None = None

    @property
    def names(self) -> Names:
        return Names.of(self.config, self.members)

    def given(self) -> dict[int, frozenset[str]]:
        """The combinations of the forces that were given to each member."""
        return {member.element.entity_id: given_combinations(member) for member in self.members}
