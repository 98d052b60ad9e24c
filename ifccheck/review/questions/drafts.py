"""Questions and answers before they are tried, ranked and written as TOML."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from enum import IntEnum
from hashlib import sha256
from typing import Any

from msgspec import Struct

from ifccheck.analysis.floors.survey import Survey
from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.config import Config
from ifccheck.config.answers import Tables
from ifccheck.fields.spelling import plain
from ifccheck.loads.selectors import ProfileNames
from ifccheck.model.element import Surrounding
from ifccheck.model.frame import Finding, Frame
from ifccheck.model.member import Member
from ifccheck.model.questions import Blank
from ifccheck.model.reason import Reason
from ifccheck.model.results import Results

MOST_BLANKS = 6
_LONGEST_SLUG = 24


class Run(Struct, frozen=True, eq=False):
    """A check to ask about. `members` are in the order of the results'."""

    config: Config
    members: Sequence[Member]
    results: Results
    catalog: Catalog
    profile_names: ProfileNames
    outlines: Callable[[], Sequence[Surrounding]]
    survey: Survey | None = None

    @property
    def frame(self) -> Frame:
        return self.results.analysis or Frame(0, 0)


class Wait(Struct, frozen=True, eq=False):
    """A member that waits on one `cause`, for this `reason`; and the frame's finding behind it.

    An `indirect` one only depends on the member that has the fault.
    """

    member: Member
    cause: str
    reason: Reason
    finding: Finding | None = None
    indirect: bool = False

    @property
    def key(self) -> int:
        return self.member.element.entity_id


class Odds(IntEnum):
    """What the model says of an answer. Those after `TYPED` are never offered first."""

    SHOWN = 0
    USUAL = 1
    POSSIBLE = 2
    UNSEEN = 3  # it rests on something of a kind that the model leaves out
    TYPED = 4  # it needs values from the user
    UNLIKELY = 5
    SKIP = 6


class Option(Struct, frozen=True, eq=False):
    """An answer: the `design` values of some members, by entity id, and any other `tables`."""

    label: str
    odds: Odds
    design: Mapping[int, Mapping[str, Any]] = {}
    tables: Tables = {}
    blanks: tuple[Blank, ...] = ()
    evidence: str = ""


class Topic(Struct, frozen=True, eq=False):
    """A question, with its `options` in the order to keep where nothing else tells them apart.

    It may also concern members that are `judged` already, by entity id.
    """

    id: str
    text: str
    waits: Sequence[Wait]
    options: Sequence[Option]
    judged: tuple[int, ...] = ()


def for_all(keys: Iterable[int], **values: Any) -> dict[int, dict[str, Any]]:
    """The same design values for each member."""
    return dict.fromkeys(keys, values)


def own_members(waits: Iterable[Wait]) -> list[Member]:
    """The members that have the fault themselves."""
    return [wait.member for wait in waits if not wait.indirect]


def keys_of(members: Iterable[Member]) -> list[int]:
    return [member.element.entity_id for member in members]


def findings_of(waits: Iterable[Wait]) -> list[Finding]:
    return list({id(wait.finding): wait.finding for wait in waits if wait.finding}.values())


def split(waits: Sequence[Wait], kind: Callable[[Member], str]) -> dict[str, list[Wait]]:
    """The waits by the `kind` of the member that has the fault."""
    kinds = {wait.key: kind(wait.member) for wait in waits if not wait.indirect}
    found = defaultdict(list)
    for wait in waits:
        key = wait.finding.members[0] if wait.indirect and wait.finding else wait.key
        if key in kinds:
            found[kinds[key]].append(wait)
    return found


def slug(text: str) -> str:
    """A name as part of an id. Where letters are lost, a few digits keep it apart from others."""
    words = plain(text)
    kept = re.sub(r"[^a-z0-9]+", "-", words).strip("-")[:_LONGEST_SLUG].strip("-")
    if kept.replace("-", " ") == words:
        return kept
    return f"{kept}-{sha256(words.encode(errors='replace')).hexdigest()[:4]}".lstrip("-")


def skipping(keys: Collection[int], label: str = "") -> Option:
    label = label or _("They are checked by other means: leave them out")
    return Option(label, Odds.SKIP, for_all(keys, Skip=label))


def forces_table(run: Run) -> list[Option]:
    """Taking the forces from an analysis program, unless there is a table already."""
    if run.config.forces.file:
        return []
    blank = Blank("file", _("Table of design forces (CSV or Excel)"), "file", example="forces.xlsx")
    label = _("I have their design forces in a table")
    return [Option(label, Odds.TYPED, tables={"forces": {"file": "{file}"}}, blanks=(blank,))]
