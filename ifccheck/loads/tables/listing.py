"""What a table lists under one key, and what that comes to for a member."""

from collections.abc import Sequence
from functools import cache

from msgspec import Struct, structs

from ifccheck.base.messages import _
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.fields.spelling import plain, some
from ifccheck.loads.parts import Listed, Part, load_of, unusable
from ifccheck.loads.tables.cells import Sheet
from ifccheck.model.inputs import Inputs, Load
from ifccheck.model.reason import Reason
from ifccheck.model.stations import Station, between_ends, demands_at, is_service, unfactored
from nbr8800 import Demand

_MOST_REASONS = 10


class Results(Struct, gc=False):
    """The rows of one combination, from `first` to `last`.

    A row is a station if it has a place or is a side of an envelope, and else a demand as it is.
    `stated` has a bit for each force that some row writes, be it zero, in `FORCE_SLOTS`' order.
    """

    sheet: Sheet
    first: int
    last: int
    rows: list[Station | Demand] = []
    stated: int = 0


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
    by_station: bool = False

    def refuse(self, place: str, problem: ValueError | str) -> None:
        if len(self.reasons) < _MOST_REASONS:
            self.reasons.append(unusable(place, problem))


def listed_inputs(listings: Sequence[Listing], length: float | None) -> Listed:
    """The inputs of a member of this length (mm) that all these listings apply to."""
    reasons = [reason for listing in listings for reason in listing.reasons]
    warnings: list[str] = []
    demands: list[Demand] = []
    spans: list[Inputs] = []
    sources: dict[str, str] = {}
    stated: dict[str, frozenset[str]] = {}
    for listing in listings:
        for name, results in listing.results.items():
            stations = [row for row in results.rows if isinstance(row, Station)]
            demands += (row for row in results.rows if isinstance(row, Demand))
            demands += demands_at(name, stations) if stations else ()
            place = results.sheet.span(results.first, results.last)
            names = _force_names(results.stated)
            if name in sources:
                place, names = f"{sources[name]}; {place}", stated[name] | names
            sources[name], stated[name] = place, names
            if listing.by_station and (between := between_ends(name, stations, length)):
                spans.append(between)
                demands += between.demands
                reasons += between.reasons
        if listing.results and all(map(is_service, listing.results)):
            warnings.append(
                _(
                    "{place}: {names} look like service combinations, but are taken as factored",
                    place=listing.place,
                    names=some(listing.results),
                )
            )
        if listing.left_out and not listing.results:
            reasons.append(unfactored(listing.left_out))
    design = _design([part for listing in listings for part in listing.design], reasons)
    loads = _loads([part for listing in listings for part in listing.loads], reasons, warnings)
    assumptions = [each for it in listings for each in it.assumptions]
    assumptions += (each for span in spans for each in span.assumptions)
    forces = Inputs(
        demands=tuple(demands),
        bounds=tuple(bound for span in spans for bound in span.bounds),
        demand_sources=sources,
        stated_forces=stated,
        reasons=tuple(dict.fromkeys(reasons))[: 2 * _MOST_REASONS],
        assumptions=tuple(dict.fromkeys(assumptions)),
        warnings=tuple(dict.fromkeys(warnings)),
    )
    return Listed(forces, design, loads)


@cache
def _force_names(stated: int) -> frozenset[str]:
    return frozenset(name for name, slot in FORCE_SLOTS.items() if stated >> slot & 1)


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


def _loads(rows: Sequence[Part], reasons: list[Reason], warnings: list[str]) -> tuple[Part, ...]:
    """One part for each case; the rows of a case add up."""
    cases: dict[str, Part] = {}
    for row in rows:
        case = cases.get(plain(row.name))
        if case and "Action" not in row.values:
            row = structs.replace(row, values=row.values | {"Action": case.values["Action"]})
        load = load_of(row)
        if isinstance(load, Reason):
            reasons.append(load)
        elif case is None:
            case = Part("load", row.name, row.source, {"Action": load.action})
            cases[plain(row.name)] = _with_row(case, row, load)
        elif case.values["Action"] != load.action:
            problem = _("{name} differs from that of {place}", name="Action", place=case.source)
            reasons.append(unusable(row.source, problem))
        else:
            _with_row(case, row, load)
            case.source += f"; {row.source}" if len(case.source) < 300 else ""
            warnings.append(_("the table's rows for the case {case} add up", case=load.case))
    return tuple(cases.values())


def _with_row(case: Part, row: Part, load: Load) -> Part:
    for name in ("Line", "Area", "Axial"):
        if name in row.values:
            case.values[name] = case.values.get(name, 0.0) + row.values[name]
    for force, place in load.points:
        case.values.setdefault("Point", []).append(force)
        case.values.setdefault("PointAt", []).append(place)
    return case
