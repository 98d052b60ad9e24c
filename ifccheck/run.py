"""A finished check with its workings: what every report is rendered from."""

from datetime import datetime

from msgspec import Struct

import nbr8800
from ifccheck.config import Config
from ifccheck.model.element import Model
from ifccheck.model.identity import SectionMatch
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from ifccheck.results import Results, Status


class Workings(Struct, frozen=True, eq=False):
    """The objects that one member's result was taken from, in N and mm.

    `section` is the reading that governs; `design` is None when it could not be built.
    `assumptions` and `warnings` are those of the check alone; earlier stages keep their own.
    """

    member: Member
    loading: Loading
    status: Status
    section: SectionMatch | None = None
    design: nbr8800.Member | None = None
    checks: tuple[nbr8800.Check, ...] = ()
    utilization: float | None = None
    governing: str | None = None
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def demands(self) -> tuple[nbr8800.Demand, ...]:
        """The forces that the user gave, and those computed from loads."""
        return self.member.inputs.demands + self.loading.demands

    @property
    def mass(self) -> float | None:
        """In kg, over the length as cut."""
        length = self.member.element.body.solid_length or self.member.length
        if self.section is None or self.section.section is None or length is None:
            return None
        return self.section.section.mass * length / 1000


class Run(Struct, frozen=True, eq=False):
    """`workings` runs parallel to `results.members`. `date` is in UTC."""

    model: Model
    config: Config
    results: Results
    workings: tuple[Workings, ...]
    date: datetime
