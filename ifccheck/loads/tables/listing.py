"""What a table lists under one key, and what that comes to for a member."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache, lru_cache, reduce
from itertools import chain
from operator import or_
from typing import Any

from msgspec import Struct, structs

from ifccheck.base.messages import _
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.fields.spelling import loose, plain, some
from ifccheck.loads.parts import Listed, Part, load_of, unusable
from ifccheck.loads.tables.joining import completed, interlock
from ifccheck.loads.tables.labels import is_peak
from ifccheck.loads.tables.programs.program import Program
from ifccheck.loads.tables.results import Entered, Results, RowPlaces
from ifccheck.model.inputs import Inputs, Load
from ifccheck.model.labels import stated_case_label
from ifccheck.model.reason import Reason
from ifccheck.model.stations import (
    Station,
    demands_at,
    is_service,
    uncertain,
    unfactored,
)
from nbr8800 import Demand

_MOST_REASONS = 10
# Forces that are compared as one, each with the least difference that counts (N, N·mm).
_ALIKE = ((("NcSd", "NtSd"), 100.0), (("MxSd", "MySd"), 1e5), (("VySd", "VxSd"), 100.0))


class Listing(Struct, eq=False):
    """The rows that share a `key` of one `kind`; `place` is the first.

    `rows` counts those with values. `left_out` names the results that are not design forces, and
    says which would be but for the config; `chosen` are those that the config takes. `doubtful`
    are left out on a guess, and `factored` says that some design force is none. `design` and
    `loads` have a part for each row. `other_keys` places the further keys that the rows fill in.
    `cases` are those that the rows of each combination name, and `case_named` the results that
    are taken as design forces though only a Case column names them.
    """

    kind: str
    key: str
    place: str
    rows: int = 0
    entered: list[Entered] = []  # the design forces that are yet to be `grouped`
    grouped: dict[str, Results] = {}
    left_out: dict[str, bool] = {}
    chosen: set[str] = set()
    doubtful: dict[str, Results] = {}
    other_keys: dict[tuple[str, str], str] = {}
    cases: dict[str, dict[str, None]] = {}
    case_named: set[str] = set()
    design: list[Part] = []
    loads: list[Part] = []
    reasons: list[Reason] = []
    assumptions: dict[str, None] = {}
    warnings: dict[str, None] = {}
    by_station: bool = False
    by_hand: bool = False
    factored: bool = False
    program: Program | None = None
    label: str = ""  # a second name, which bars on other storeys may have too
    start: Hashable = None  # the place of a bar's start, if the forces are those on its ends
    load_cases: dict[str, dict[str, Results]] = {}  # those to be combined, each by its steps
    negative_moment: float = 0.0
    positive_moment: float = 0.0

    @property
    def results(self) -> dict[str, Results]:
        """The design forces by combination. They are grouped when first asked for, since with one
        row to each combination there is seldom any need."""
        if self.entered:
            for entered in self.entered:
                entered.add_to(self.grouped)
            self.entered.clear()
        return self.grouped

    def names(self) -> Iterator[str]:
        """The keys of `results`, some of them perhaps more than once."""
        return chain(self.grouped, *(it.names for it in self.entered))

    @property
    def has_results(self) -> bool:
        return bool(self.entered or self.grouped)

    def note_moments(self, least: float, greatest: float) -> None:
        """Of some rows' MxSd, with the table's sign."""
        self.negative_moment = max(self.negative_moment, -least)
        self.positive_moment = max(self.positive_moment, greatest)

    def warn(self, warning: str) -> None:
        if len(self.warnings) < _MOST_REASONS:
            self.warnings[warning] = None

    def refuse(self, place: str, problem: ValueError | str) -> None:
        if len(self.reasons) < _MOST_REASONS:
            self.reasons.append(unusable(place, problem))


Beyond = Callable[[str, Results], Inputs | None]


class _Rows(Struct):
    """What a member's rows of forces come to. `spans` are what lies beyond them; `joined` says
    that some were parts of one another."""

    demands: list[Demand] = []
    sources: Mapping[str, str] = {}
    stated: dict[str, frozenset[str]] = {}
    spans: list[Inputs] = []
    joined: bool = False


def listed_inputs(listings: Sequence[Listing], beyond: Beyond | None) -> Listed:
    """The inputs of a member that all these listings apply to.

    `beyond` gives what a combination's rows ask of it besides their own forces, if any can.
    """
    reasons = [reason for listing in listings for reason in listing.reasons]
    warnings = [warning for listing in listings for warning in listing.warnings]
    rows = (None if beyond else _lone_rows(listings)) or _combined_rows(listings, beyond)
    reasons += (reason for span in rows.spans for reason in span.reasons)
    for listing in listings:
        warnings += _doubts(listing)
        if listing.left_out and not listing.has_results and any(listing.left_out):
            reasons.append(unfactored(filter(None, listing.left_out)))
    design = _design([part for listing in listings for part in listing.design], reasons)
    loads = _loads([part for listing in listings for part in listing.loads], reasons, warnings)
    assumptions = [each for it in listings for each in it.assumptions]
    if rows.joined:
        assumptions.append(_("the table's rows for one combination act together"))
    assumptions += (each for span in rows.spans for each in span.assumptions)
    forces = Inputs(
        demands=tuple(rows.demands),
        bounds=tuple(bound for span in rows.spans for bound in span.bounds),
        demand_sources=rows.sources,
        stated_forces=rows.stated,
        reasons=tuple(dict.fromkeys(reasons))[: 2 * _MOST_REASONS],
        assumptions=tuple(dict.fromkeys(assumptions)),
        warnings=tuple(dict.fromkeys(warnings)),
        positive_moment=max((listing.positive_moment for listing in listings), default=0.0),
        negative_moment=max((listing.negative_moment for listing in listings), default=0.0),
    )
    return Listed(forces, design, loads)


def _lone_rows(listings: Sequence[Listing]) -> _Rows | None:
    """If each combination is one row, which is a demand as it stands, there is nothing to join."""
    if len(listings) != 1 or listings[0].grouped:
        return None
    found = listings[0].entered
    names = tuple(chain.from_iterable(it.names for it in found))
    rows: list[Any] = [*chain.from_iterable(it.rows for it in found)]
    if set(map(type, rows)) != {Demand} or not (positions := _if_apart(names)):
        return None
    stated = _stated(names, tuple(chain.from_iterable(it.stated.tolist() for it in found)))
    return _Rows(rows, RowPlaces(positions, found), stated)


@lru_cache(maxsize=64)
def _if_apart(names: tuple[str, ...]) -> dict[str, int] | None:
    """The position of each name, unless one repeats, is another's spelling or goes with others.

    Most members have the same.
    """
    if len(set(map(loose, names))) < len(names) or any(map(_is_unbound, names)):
        return None
    return {name: at for at, name in enumerate(names)}


@lru_cache(maxsize=64)
def _stated(names: tuple[str, ...], bits: tuple[int, ...]) -> dict[str, frozenset[str]]:
    """Most members share the result."""
    return dict(zip(names, map(_force_names, bits), strict=True))


def _is_unbound(name: str) -> bool:
    return not name or is_peak(name)


def _combined_rows(listings: Sequence[Listing], beyond: Beyond | None) -> _Rows:
    sources: dict[str, str] = {}
    rows = _Rows(sources=sources)
    by_hand = any(listing.by_hand for listing in listings)
    by_station = any(listing.by_station for listing in listings)
    combinations = _by_combination(listings)
    unbound = list(filter(_is_unbound, combinations)) if by_hand else []
    for name, found in combinations.items():
        first = found[0]
        its, bits = _demands(name, first), first.stated
        places = first.sheet.span(first.first, first.last)
        for results in found[1:]:
            its += _demands(name, results)
            bits |= results.stated
            places += f"; {results.sheet.span(results.first, results.last)}"
        if len(its) > 1 and by_hand and _are_parts(name, found, its, by_station):
            its, rows.joined = completed(its), True
        # A row with no name goes with every combination, and one force's extreme with the others'.
        for other in unbound if name else ():
            if other and (other == name or not is_peak(name)):
                continue
            theirs = [each for it in combinations[other] for each in _demands(name, it)]
            if _are_parts(name, [*found, *combinations[other]], its + theirs, by_station):
                its = completed(its, theirs) if other else completed(its + theirs)
                bits |= reduce(or_, (it.stated for it in combinations[other]))
                rows.joined = True
        rows.demands += its
        sources[name], rows.stated[name] = places, _force_names(bits)
        for results in found:
            if beyond and (between := beyond(name, results)):
                rows.spans.append(between)
                rows.demands += between.demands
    return rows


def exceeding(listing: Listing) -> Iterator[tuple[str, Results]]:
    """The results left out on a guess that have a greater force than any design force."""
    if not (listing.doubtful and listing.results):
        return
    design = [each for name, its in listing.results.items() for each in _demands(name, its)]
    limits = [_greatest(design, names) + least for names, least in _ALIKE]
    for name, results in listing.doubtful.items():
        its = _demands(name, results)
        peaks = (_greatest(its, names) for names, _least in _ALIKE)
        if any(peak > limit for peak, limit in zip(peaks, limits, strict=True)):
            yield name, results


def greatest_force(listings: Sequence[Listing], names: Sequence[str]) -> float:
    """The greatest design force of these names (N, N·mm); 0 if there is none."""
    results = (each for listing in listings for each in listing.results.items())
    demands = [demand for name, its in results for demand in _demands(name, its)]
    return _greatest(demands, names) if demands else 0.0


def _greatest(demands: Sequence[Demand], names: Sequence[str]) -> float:
    return max(float(getattr(demand, name)) for demand in demands for name in names)


def _by_combination(listings: Sequence[Listing]) -> dict[str, list[Results]]:
    """The results under the first spelling of each name: "ELU 1" is "elu1"."""
    spellings: dict[str, str] = {}
    found: dict[str, list[Results]] = {}
    for listing in listings:
        for name, results in listing.results.items():
            first = spellings.setdefault(loose(name), name) if listing.by_hand else name
            if first in found:
                found[first].append(results)
            else:
                found[first] = [results]
    return found


def _demands(name: str, results: Results) -> list[Demand]:
    first = results.rows[0]
    if len(results.rows) == 1 and isinstance(first, Demand) and first.combination == name:
        return [first]
    stations = [row for row in results.rows if isinstance(row, Station)]
    demands = [
        row if row.combination == name else structs.replace(row, combination=name)
        for row in results.rows
        if isinstance(row, Demand)
    ]
    return demands + demands_at(name, stations)


def _are_parts(
    name: str, found: Sequence[Results], demands: Sequence[Demand], by_station: bool
) -> bool:
    """Whether the rows of a combination are parts of it, and not each a whole section's forces.

    They are if they fill different columns or, under a name, have zeros for each other's forces.
    """
    if any(results.partial or results.stated != found[0].stated for results in found):
        return True
    return bool(name) and not by_station and interlock(demands)


def _doubts(listing: Listing) -> Iterator[str]:
    """The warning for design forces that may not be factored."""
    if listing.has_results and all(map(is_service, listing.names())):
        yield _(
            "{place}: {names} look like service combinations, but are taken as factored",
            place=listing.place,
            names=some(dict.fromkeys(listing.names())),
        )
    elif listing.has_results and not listing.factored:
        yield uncertain(dict.fromkeys(listing.names()))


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
            problem = _(
                "{name} differs from that of {place}", name=field_label("Action"), place=case.source
            )
            reasons.append(unusable(row.source, problem))
        else:
            _with_row(case, row, load)
            case.source += f"; {row.source}" if len(case.source) < 300 else ""
            warnings.append(
                _("the table's rows for the case {case} add up", case=stated_case_label(load.case))
            )
    return tuple(cases.values())


def _with_row(case: Part, row: Part, load: Load) -> Part:
    for name in ("Line", "Area", "Axial"):
        if name in row.values:
            case.values[name] = case.values.get(name, 0.0) + row.values[name]
    for force, place in load.points:
        case.values.setdefault("Point", []).append(force)
        case.values.setdefault("PointAt", []).append(place)
    return case
