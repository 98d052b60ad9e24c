"""What a table lists under one key, and what that comes to for a member."""

from collections.abc import Sequence

from msgspec import Struct, structs

from ifccheck.i18n import _
from ifccheck.loads.parts import Part, load_of, unusable
from ifccheck.loads.tables.cells import Sheet
from ifccheck.model.inputs import Inputs, Load
from ifccheck.model.reason import Reason
from ifccheck.model.stations import Station, between_ends, demands_at, unfactored
from nbr8800 import Demand

_MOST_REASONS = 10


class Results(Struct, gc=False):
    """The rows of one combination, from `first` to `last`."""

    sheet: Sheet
    first: int
    last: int
    stations: list[Station] = []


class Listing(Struct, eq=False):
    """The rows that share a `key` of one `kind`; `place` is the first.

    `rows` counts those with values. `left_out` names the results that are not design forces.
    `design` and `loads` have a part for each row.
    """

    kind: str
    key: str
    place: str
    rows: int = 0
    results: dict[str, Results] = {}
    left_out: dict[str, None] = {}
    design: list[Part] = []
    loads: list[Part] = []
    reasons: list[Reason] = []
    assumptions: dict[str, None] = {}
    warnings: dict[str, None] = {}
    by_station: bool = False

    def refuse(self, place: str, problem: ValueError | str) -> None:
        if len(self.reasons) < _MOST_REASONS:
            self.reasons.append(unusable(place, problem))


def listed_inputs(listings: Sequence[Listing], length: float | None) -> Inputs:
    """The inputs of a member of this length (mm) that all these listings apply to."""
    reasons = [reason for listing in listings for reason in listing.reasons]
    warnings = [warning for listing in listings for warning in listing.warnings]
    demands: list[Demand] = []
    sources: dict[str, str] = {}
    for listing in listings:
        for name, results in listing.results.items():
            demands += demands_at(name, results.stations)
            place = results.sheet.span(results.first, results.last)
            sources[name] = f"{sources[name]}; {place}" if name in sources else place
            between = between_ends(name, results.stations, length) if listing.by_station else None
            if isinstance(between, Reason):
                reasons.append(between)
            elif between:
                demands.append(between)
        if listing.left_out and not listing.results:
            reasons.append(unfactored(listing.left_out))
    design = _design([part for listing in listings for part in listing.design], reasons)
    loads = _loads([part for listing in listings for part in listing.loads], reasons, warnings)
    return Inputs(
        design.values,
        design.sources,
        tuple(demands),
        sources,
        loads,
        tuple(dict.fromkeys(reasons)),
        tuple(dict.fromkeys(each for listing in listings for each in listing.assumptions)),
        tuple(warnings),
    )


def _design(parts: Sequence[Part], reasons: list[Reason]) -> Part:
    design = Part("design", "", "")
    disputed = set()
    for part in parts:
        for name, value in part.values.items():
            source = design.sources.setdefault(name, part.source)
            if design.values.setdefault(name, value) != value and name not in disputed:
                disputed.add(name)
                problem = _("{name} differs from that of {place}", name=name, place=source)
                reasons.append(unusable(part.source, problem))
    # One row's Skip must not hide a member that another row keeps.
    if "Skip" in disputed:
        design.values["Skip"] = ""
    return design


def _loads(parts: Sequence[Part], reasons: list[Reason], warnings: list[str]) -> tuple[Load, ...]:
    """One load for each case; the rows of a case add up."""
    loads: dict[str, Load] = {}
    for part in parts:
        earlier = loads.get(part.name.casefold())
        if earlier and "Action" not in part.values:
            part = structs.replace(part, values=part.values | {"Action": earlier.action})
        load = load_of(part)
        if isinstance(load, Reason):
            reasons.append(load)
        elif earlier is None:
            loads[part.name.casefold()] = load
        elif earlier.action != load.action:
            problem = _("{name} differs from that of {place}", name="Action", place=earlier.source)
            reasons.append(unusable(part.source, problem))
        else:
            loads[part.name.casefold()] = _sum(earlier, load)
            warnings.append(_("the table's rows for the case {case} add up", case=load.case))
    warnings[:] = dict.fromkeys(warnings)
    del reasons[2 * _MOST_REASONS :]
    return tuple(loads.values())


def _sum(one: Load, other: Load) -> Load:
    return structs.replace(
        one,
        line=one.line + other.line,
        area=one.area + other.area,
        points=one.points + other.points,
        axial=one.axial + other.axial,
        source=f"{one.source}; {other.source}" if len(one.source) < 300 else one.source,
    )
