"""Entering the forces of rows in their listings, each under its combination or load case."""

from collections.abc import Sequence
from typing import Any

from ifccheck.base.messages import _
from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.sets import SIGNED_AXIAL
from ifccheck.fields.spelling import fold, some
from ifccheck.loads.tables.cells import Cell
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.listing import Listing, Results
from ifccheck.loads.tables.programs.places import PlaceReader
from ifccheck.loads.tables.programs.staad import STAAD, internal_forces
from ifccheck.loads.tables.rows.kinds import Kind
from ifccheck.loads.tables.rows.values import Forces
from ifccheck.model.stations import Place, Station, demand_of
from nbr8800 import Demand


class ForceEntries:
    """Of the rows beneath one header. What is `assumed` goes to each listing that gets forces."""

    def __init__(
        self, header: Header, settings: ForcesConfig, places: PlaceReader, assumed: Sequence[str]
    ) -> None:
        self._header, self._sheet, self._place = header, header.sheet, places.place
        self._by_station, self._chosen = header.by_station, bool(settings.combinations)
        self._with_assumptions: set[Listing] = set()
        self._assumed = [*assumed]
        on_ends = settings.on_ends
        if on_ends is None:
            on_ends = header.program is STAAD and places.numbering == "joint"
        self._on_ends = on_ends and self._by_station
        if self._on_ends:
            self._assumed.append(
                _(
                    "the table has the forces on each bar's ends, and its start first: those on "
                    "the other end are reversed"
                )
            )

    def add(
        self,
        listings: Sequence[Listing],
        numbers: Sequence[int],
        kinds: Sequence[Kind],
        places: Sequence[Cell],
        of_rows: Forces,
    ) -> None:
        """Each argument has an item for each row."""
        sheet, marked = self._sheet, of_rows.marked
        forces: Any
        values = of_rows.by_slot, of_rows.moments, of_rows.stated
        for listing, number, kind, place, forces, moment, stated in zip(
            listings, numbers, kinds, places, *values, strict=True
        ):
            listing.rows += 1
            if moment > listing.positive_moment:
                listing.positive_moment = moment
            elif -moment > listing.negative_moment:
                listing.negative_moment = -moment
            name, extreme = kind.name, kind.extreme or marked
            if self._on_ends:
                forces = self._internal(listing, place, forces)
            if kind.step is not None:
                station = Station(self._place(place), forces, extreme)
                self._add_to_case(listing, number, (name, kind.step), station, stated)
            if not kind.wanted:
                self._leave_out(listing, number, kind, forces)
                continue
            row: Station | Demand
            if extreme or self._by_station:
                row = Station(self._place(place), forces, extreme)
            else:
                row = Demand(name, *forces)
            if (results := listing.results.get(name)) is None:
                listing.results[name] = Results(sheet, number, number, [row], stated)
                listing.factored |= kind.certain
            else:
                self._add_to(results, number, row, stated, extreme)
            if kind.case or self._chosen:
                self._note_names(listing, kind)
            if listing not in self._with_assumptions:
                self._assume(listing)
            if extreme:
                said = _("the extremes of an envelope are taken as simultaneous")
                listing.assumptions[said] = None

    def _add_to(
        self, results: Results, number: int, row: Station | Demand, stated: int, extreme: bool
    ) -> None:
        results.rows.append(row)
        if results.sheet is self._sheet:
            results.last = number
        if stated != results.stated:
            # A program leaves no cell of a section empty, so one that is has been lost.
            lost = self._header.program and not extreme
            results.stated = results.stated & stated if lost else results.stated | stated
            results.partial = True

    def _note_names(self, listing: Listing, kind: Kind) -> None:
        if kind.case == kind.written != "":
            listing.case_named.add(kind.name)
        elif kind.case:
            listing.cases.setdefault(kind.name, {})[kind.case] = None
        if self._chosen:
            listing.chosen.update(kind.aliases)

    def _add_to_case(
        self, listing: Listing, number: int, case: tuple[str, str], station: Station, stated: int
    ) -> None:
        name, step = case
        steps = listing.load_cases.setdefault(name, {})
        if (results := steps.get(step)) is None:
            results = steps[step] = Results(self._sheet, number, number, [], stated)
            self._assume(listing)
        results.rows.append(station)
        results.stated &= stated
        if results.sheet is self._sheet:
            results.last = number

    def _assume(self, listing: Listing) -> None:
        self._with_assumptions.add(listing)
        listing.assumptions.update(dict.fromkeys(self._assumed))
        listing.by_station |= self._by_station
        listing.by_hand |= self._header.program is None
        listing.program = self._header.program or listing.program

    def _internal(
        self, listing: Listing, cell: Cell, forces: tuple[float, ...]
    ) -> tuple[float, ...]:
        """The forces at a section, from those on that end of the bar."""
        place = self._place(cell)
        if listing.start is None:
            listing.start = Place(share=0.0) if place == Place(share=1.0) else place
        return forces if place == listing.start else internal_forces(forces)

    def _leave_out(
        self, listing: Listing, number: int, kind: Kind, forces: tuple[float, ...]
    ) -> None:
        listing.left_out[kind.name] = kind.usual
        if not kind.name:
            index = self._header.labels.get("Combination", self._header.keys[0][0])
            problem = _("the row has forces but names no combination: fill it in")
            listing.refuse(self._sheet.cell(number, index), problem)
        elif not kind.certain:
            results = listing.doubtful.setdefault(kind.name, Results(self._sheet, number, number))
            results.rows.append(demand_of(kind.name, forces))


def conventions(header: Header, tension_sign: int, settings: ForcesConfig) -> list[str]:
    """How the signs and axes of a program's table, or of a mapped one, are understood."""
    headings = {column.field.name: column.heading for column in header.columns}
    assumptions = []
    if SIGNED_AXIAL.name in headings:
        sense = _("tension") if tension_sign > 0 else _("compression")
        assumptions.append(
            _("in the table, {name} is positive in {sense}", name=headings["N"], sense=sense)
        )
    if "MxSd" in headings and not fold(headings["MxSd"]).startswith("mxsd"):
        assumptions.append(_("in the table, {name} bends the major axis", name=headings["MxSd"]))
    if settings.columns and not (settings.combinations or settings.actions or header.program):
        assumptions.append(_("every row of the table is taken as factored"))
    if header.ignored:
        assumptions.append(
            _(
                "the config leaves out these columns of the table: {names}",
                names=some(name for _text, name in header.ignored),
            )
        )
    return assumptions
