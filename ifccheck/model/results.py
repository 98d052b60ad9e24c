"""The results of a check, field for field as the JSON has them: mm, MPa, kN, kN·m and kg."""

from datetime import datetime
from typing import Annotated, Literal

from msgspec import Meta, Struct

from ifccheck.model.body import Vector
from ifccheck.model.frame import Frame
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.programs import Linking
from ifccheck.model.questions import Question
from ifccheck.model.reason import Reason, main_first
from ifccheck.model.standards import COLD_FORMED, ROLLED, dated
from nbr8800.base.trace import Kind, outcome

FORMAT = 1

Status = Literal["pass", "fail", "unchecked", "skipped"]
Change = Literal["new", "fixed", "worsened", "unchanged", "skipped"]
Date = Annotated[datetime, Meta(tz=True)]


class SectionResult(Struct, frozen=True):
    """The cross-section that the member was checked with.

    A cold-formed one has a `series` ("U", "Ue", "Z", "Z90", "Z45", "Cr", "L"), and may have a `lip`
    and be a `pair`; its `d` and `b` are one piece's web and flange.
    """

    name: str
    shape: str
    source: str
    d: float
    b: float
    A: float | None
    tw: float | None = None
    tf: float | None = None
    series: str | None = None
    lip: float | None = None
    pair: str | None = None


class GradeResult(Struct, frozen=True):
    """The steel that the member was checked with."""

    name: str
    fy: float
    fu: float
    source: str | None = None


class CheckResult(Struct, frozen=True):
    """One check, for its worst combination, with its intermediate `values` by symbol."""

    id: str
    clause: str
    combination: str | None
    demand: float
    resistance: float
    unit: str
    utilization: float
    provisional: bool
    kind: Kind = "strength"
    values: dict[str, float] = {}

    @property
    def fails(self) -> bool:
        """Whether this check fails the member."""
        return outcome(self.utilization, self.kind) == "fail"


class Suggestion(Struct, frozen=True):
    """The lightest section of the same family that passes under the same forces."""

    name: str
    utilization: float
    mass: float
    note: str


class CompositeResult(Struct, frozen=True):
    """What a composite beam was checked as; of several spans, the least width and `degree`.

    Unless they were stated, its `studs` are those needed, or else the most that serve. Where none
    are stated or those stated fail, `studs_needed` are the fewest that pass, if any number does.
    `reinforcement` (mm²/m) is what the slab needs across the beam.
    """

    slab_thickness: float
    rib_height: float
    effective_width: float
    fck: float
    shored: bool
    stud_diameter: float
    studs: int
    studs_per_row: int
    studs_stated: bool
    studs_needed: int | None
    degree: float
    reinforcement: float


class MemberResult(Struct, frozen=True):
    """One IfcBeam, IfcColumn or IfcMember. What is not known is None.

    `combinations` spells out the generated combinations that `checks` name. `standard` is
    "NBR 8800" or "NBR 14762", as the section calls for. `bars` name those of an analysis
    program that are linked to it.
    """

    entity_id: int
    global_id: str
    ifc_class: str
    name: str | None
    status: Status
    utilization: float | None = None
    governing: str | None = None
    length: float | None = None
    section: SectionResult | None = None
    grade: GradeResult | None = None
    resistances: dict[str, float | None] | None = None
    checks: tuple[CheckResult, ...] = ()
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    provisional: bool = False
    combinations: dict[str, str] = {}
    mark: str | None = None
    storey: str | None = None
    start: Vector | None = None
    end: Vector | None = None
    mass: float | None = None
    suggestion: Suggestion | None = None
    change: Change | None = None
    topic: str | None = None
    standard: str | None = None
    bars: tuple[str, ...] = ()
    composite: CompositeResult | None = None

    @property
    def governing_check(self) -> CheckResult | None:
        return next((check for check in self.checks if check.id == self.governing), None)

    @property
    def main_reason(self) -> Reason | None:
        """The one that it is counted under. Results of earlier releases may not have it first."""
        return main_first(self.reasons)[0] if self.reasons else None

    @property
    def label(self) -> str:
        """What to call the member in a list."""
        return self.name or self.mark or f"{self.ifc_class} #{self.entity_id}"


class Mass(Struct, frozen=True):
    """The steel members' mass, and what the lightest passing sections would save of it."""

    total: float
    saving: float


class Proxy(Struct, frozen=True):
    """An IfcBuildingElementProxy that looks like a steel member, and is not checked."""

    entity_id: int
    global_id: str
    name: str | None


class AnswerResult(Struct, frozen=True):
    """An answer in the config: the `values` that it states, and the `members` that rest on it."""

    id: str
    question: str
    label: str
    values: tuple[str, ...]
    members: tuple[int, ...]


class ClosedTopic(Struct, frozen=True):
    """A BCF topic of the baseline whose finding is gone.

    A failing member's topic has code "exceeded", and no `members` if that member was removed.
    The others group members by reason code, or have a kind of difference for their code.
    """

    topic: str
    code: str
    label: str
    members: tuple[int, ...]


class TopicDates(Struct, frozen=True):
    """When a BCF topic was first written, and when it last changed if it has."""

    created: Date
    modified: Date | None = None


class Comparison(Struct, frozen=True):
    """How the members compare with a baseline; `summary` counts them by `change`."""

    file: str
    summary: dict[str, int]
    removed: int
    closed: tuple[ClosedTopic, ...] = ()


class Results(Struct, frozen=True, kw_only=True):
    """One model's results. `topics` gives the BCF topic GUID of each unchecked reason code.

    `topic_dates` is by GUID, and is all that may differ between two runs on the same input.
    """

    format: int = FORMAT
    edition: int
    summary: dict[str, int]
    model: str = ""
    mass: Mass | None = None
    warnings: tuple[str, ...] = ()
    unused_inputs: tuple[UnusedInput, ...] = ()
    questions: tuple[Question, ...] = ()
    proxies: tuple[Proxy, ...] = ()
    topics: dict[str, str] = {}
    topic_dates: dict[str, TopicDates] = {}
    baseline: Comparison | None = None
    analysis: Frame | None = None
    linking: Linking | None = None
    answers: tuple[AnswerResult, ...] = ()
    members: tuple[MemberResult, ...]

    @property
    def standards(self) -> str:
        """Those that the members belong to, with their years."""
        used = {member.standard for member in self.members} - {None} or {ROLLED}
        return ", ".join(dated(one, self.edition) for one in (ROLLED, COLD_FORMED) if one in used)

    @property
    def other_warnings(self) -> list[str]:
        """The warnings that are not those of `unused_inputs`, for outputs that show both."""
        unused = {entry.message for entry in self.unused_inputs}
        return [warning for warning in self.warnings if warning not in unused]
