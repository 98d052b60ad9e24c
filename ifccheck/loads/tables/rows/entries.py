"""Entering the forces of rows in their listings, each under its combination or load case."""

from collections.abc import Hashable, Sequence
from itertools import compress

from msgspec import structs

from ifccheck.base.messages import _
from ifccheck.config.inputs import ForcesConfig
from ifccheck.fields.sets import SIGNED_AXIAL
from ifccheck.fields.spelling import fold, some
from ifccheck.loads.tables.cells import Cell
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.programs.places import PlaceReader
from ifccheck.loads.tables.programs.staad import STAAD
from ifccheck.loads.tables.results import Results
from ifccheck.loads.tables.rows.kinds import Kind
from ifccheck.loads.tables.rows.log import ForceLog
from ifccheck.loads.tables.rows.values import Forces, Values
from ifccheck.model.stations import Place, Station, demand_of

_Row = tuple[Listing, int, Kind, Cell, bool]


class ForceEntries:
    """Of the rows beneath one header. What is `assumed` goes to each listing that gets forces."""

    def __init__(
        self,
        header: Header,
        settings: ForcesConfig,
        values: Values,
        places: PlaceReader,
        assumed: Sequence[str],
    ) -> None:
        self._header, self._sheet, self._place = header, header.sheet, places.place
        self._by_station, self._chosen = header.by_station, bool(settings.combinations)
        self._values, self._log = values, ForceLog(header, values)
        self._owners: dict[Listing, int] = {}  # in the log, of those that have the assumptions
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
        forces: Forces,
    ) -> None:
        """Each argument has an item for each row. Design forces wait for `flush`."""
        if forces.marked:
            kinds = [structs.replace(kind, extreme=True) for kind in kinds]
        backwards: Sequence[bool] = [False] * len(kinds)
        if self._on_ends:
            backwards = [*map(self._is_far_end, listings, places)]
        if not all(kind.wanted for kind in set(kinds)):
            rows = listings, numbers, kinds, places, backwards
            wanted, others = [it.wanted for it in kinds], [not it.wanted for it in kinds]
            self._add_others([*compress(zip(*rows, strict=True), others)], forces.only(others))
            if not any(wanted):
                return
            listings, numbers, kinds, places, backwards = zip(
                *compress(zip(*rows, strict=True), wanted), strict=True
            )
            forces = forces.only(wanted)
        self._add_wanted(listings, numbers, kinds, places, forces, backwards)

    def flush(self) -> None:
        self._log.flush()

    def _add_wanted(
        self,
        listings: Sequence[Listing],
        numbers: Sequence[int],
        kinds: Sequence[Kind],
        cells: Sequence[Cell],
        forces: Forces,
        backwards: Sequence[bool],
    ) -> None:
        owners = self._owners
        its = [owners[it] if it in owners else self._assume(it) for it in listings]
        places: list[Hashable] = [None] * len(kinds)
        if self._by_station:
            places = [*map(self._place, cells)]
        if self._chosen or any(kind.case or kind.extreme for kind in set(kinds)):
            for listing, kind in dict.fromkeys(zip(listings, kinds, strict=True)):
                self._note_kind(listing, kind)
            if not self._by_station:
                pairs = zip(cells, kinds, strict=True)
                places = [self._place(cell) if kind.extreme else None for cell, kind in pairs]
        self._log.add(its, numbers, kinds, places, forces, backwards)

    def _add_others(self, rows: Sequence[_Row], of_rows: Forces) -> None:
        """The rows that are not design forces, though they may be combined into some."""
        slots = self._values.by_slot(of_rows.values, [row[-1] for row in rows])
        moments = self._values.moments(of_rows.values).tolist()
        for (listing, number, kind, place, _backwards), forces, moment, stated in zip(
            rows, zip(*slots, strict=True), moments, of_rows.stated, strict=True
        ):
            listing.rows += 1
            if not -listing.negative_moment <= moment <= listing.positive_moment:
                listing.note_moments(moment, moment)
            if kind.step is not None:
                station = Station(self._place(place), forces, kind.extreme)
                self._add_to_case(listing, number, (kind.name, kind.step), station, stated)
            self._leave_out(listing, number, kind, forces)

    def _note_kind(self, listing: Listing, kind: Kind) -> None:
        if kind.case == kind.written != "":
            listing.case_named.add(kind.name)
        elif kind.case:
            listing.cases.setdefault(kind.name, {})[kind.case] = None
        if self._chosen:
            listing.chosen.update(kind.aliases)
        if kind.extreme:
            listing.assumptions[_("the extremes of an envelope are taken as simultaneous")] = None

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

    def _assume(self, listing: Listing) -> int:
        """Gives the listing's number in the log."""
        if listing not in self._owners:
            self._owners[listing] = self._log.owner(listing)
        listing.assumptions.update(dict.fromkeys(self._assumed))
        listing.by_station |= self._by_station
        listing.by_hand |= self._header.program is None
        listing.program = self._header.program or listing.program
        return self._owners[listing]

    def _is_far_end(self, listing: Listing, cell: Cell) -> bool:
        """Whether a row has the forces on another end of its bar than the start."""
        place = self._place(cell)
        if listing.start is None:
            listing.start = Place(share=0.0) if place == Place(share=1.0) else place
        return place != listing.start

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
