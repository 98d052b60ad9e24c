"""A finished check with its workings: what every report is rendered from."""

from datetime import datetime

from msgspec import Struct

import nbr8800
from ifccheck.config import Config
from ifccheck.model.element import Model
from ifccheck.model.identity import SectionMatch
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.results import Results


class Workings(Struct, frozen=True, eq=False):
    """The objects that one member's result was taken from, in N and mm.

    `section` is the reading that governs; `design` is None when it could not be built.
    """

    member: Member
    loading: Loading
    section: SectionMatch | None = None
    design: nbr8800.Member | None = None
    checks: tuple[nbr8800.Check, ...] = ()


class Run(Struct, frozen=True, eq=False):
    """`workings` runs parallel to `results.members`. `date` is in UTC."""

    model: Model
    config: Config
    results: Results
    workings: tuple[Workings, ...]
    date: datetime
