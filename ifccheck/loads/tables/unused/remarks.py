"""Descriptive cells, titles, notes and comments: each is listed, and none may gainsay a result."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.catalog.entry import Named
from ifccheck.catalog.naming import read_name
from ifccheck.config import Config
from ifccheck.config.inputs import UnitsConfig
from ifccheck.fields.field import Field
from ifccheck.fields.quantities import (
    DecimalMark,
    parse_quantity,
    shortened,
    split_quantity,
    unit_dimension,
)
from ifccheck.fields.sets import FORCE_FIELDS
from ifccheck.fields.spelling import designation, some
from ifccheck.loads.selectors import ProfileNames
from ifccheck.loads.tables.cells import Cell, Sheet, amount_of, is_number
from ifccheck.loads.tables.listing import Listing, greatest_force
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.keys import Listings
from ifccheck.loads.tables.unused.statements import (
    Statements,
    Topic,
    Value,
    statements,
    yield_stress,
)
from ifccheck.model.element import Element

_ROUNDING = 0.005  # of a figure typed with three digits
_OUR_HELP = ("Help", "Ajuda")  # the sheet that `init` writes


class Remark(Struct, eq=False):
    """A text that states something, for its `members` or else for those of its `listings`."""

    place: str
    text: str
    said: Statements
    quantity: float = 0.0
    listings: set[Listing] = set()
    members: set[Element] = set()


class SheetRemarks:
    """Gathers into `remarks` those of one sheet's unread texts that state something."""

    def __init__(self, sheet: Sheet, remarks: list[Remark]) -> None:
        self._sheet, self._remarks = sheet, remarks
        self._cells: dict[tuple[Topic, Cell], Remark | None] = {}
        self.columns: dict[str, None] = {}
        self.rows: dict[int, None] = {}

    def cell(self, number: int, index: int, cell: Cell, topic: Topic, listing: Listing) -> None:
        """A cell, or its comment, in a member's row."""
        if (topic, cell) not in self._cells:
            self._cells[topic, cell] = self._remark(number, index, cell, topic)
        if remark := self._cells[topic, cell]:
            remark.listings.add(listing)

    def note(self, place: str, text: str, topic: Topic) -> Remark | None:
        """A text outside the rows. It is for the caller to say whom it concerns."""
        if said := statements(text, topic):
            self._remarks.append(Remark(place, text, said))
            return self._remarks[-1]
        return None

    def entry(self, has_table: bool) -> Iterator[Unread]:
        """The one harmless entry that lists them all."""
        parts = []
        if self.columns:
            parts.append(_("the columns {names}", names=some(self.columns, 30)))
        if self.rows and (has_table or self._sheet.name not in _OUR_HELP):
            rows = some(map(str, sorted(self.rows)), 10)
            parts.append(_("the titles, notes or comments in rows {rows}", rows=rows))
        if parts:
            place = self._sheet.title
            message = _(
                "{place}: taken as descriptive, and not read: {parts}",
                place=place,
                parts="; ".join(parts),
            )
            yield Unread("descriptive", place, message, unsafe=False)

    def _remark(self, number: int, index: int, cell: Cell, topic: Topic) -> Remark | None:
        if topic == "quantity" and (amount := amount_of(cell)):
            place = self._sheet.cell(number, index)
            self._remarks.append(Remark(place, f"{amount:g}", Statements(), amount))
            return self._remarks[-1]
        if type(cell) is not str or is_number(cell) or not statements(cell, topic):
            return None
        return self.note(self._sheet.cell(number, index), cell, topic)


def may_state(cell: Cell, topic: Topic) -> bool:
    """False for a cell in a member's row that is plainly descriptive."""
    return topic == "quantity" or (type(cell) is str and statements(cell, topic) is not None)


def disagreements(
    remarks: Iterable[Remark],
    listings: Listings,
    by_member: dict[Element, list[Listing]],
    config: Config,
    profile_names: ProfileNames,
) -> Iterator[Unread]:
    """An unsafe entry for each remark that gainsays what its members are checked with."""
    for remark in remarks:
        entries: dict[str, Unread] = {}
        listed = {member for listing in remark.listings for member in listings.get(listing, ())}
        for member in remark.members or listed:
            own = by_member.get(member, [])
            topic = _disputed(remark.said, member, own, config, profile_names)
            if remark.quantity > 1 and _counts_loads(remark, own, listings):
                topic = "quantity"
            if topic and topic not in entries:
                entries[topic] = Unread(topic, remark.place, _message(topic, remark))
            if topic:
                entries[topic].members.add(member)
        yield from entries.values()


def _disputed(
    said: Statements,
    member: Element,
    own: Sequence[Listing],
    config: Config,
    profile_names: ProfileNames,
) -> str | None:
    """What a text says otherwise than the member is checked with, if anything."""
    if not all(_agrees(value, member, own, config.units) for value in said.values):
        return "value"
    for value in said.amounts:
        # With no such force to hold it against, it tells of what the loads are for.
        if 0 < _greatest_like(value, own) < (_amount(value, config.units) or 0):
            return "value"
    given = {name for listing in own for part in listing.design for name in part.values}
    if said.fy and "Grade" not in given and said.fy < _fy(member, config.grade):
        return "grade"
    if said.section and "Profile" not in given and _differs(said.section, profile_names(member)):
        return "section"
    return None


def _amount(value: Value, units: UnitsConfig) -> float | None:
    """Its size in internal units, if it can be read."""
    field = value.field
    dimension = field.dimension if field else unit_dimension(value.unit)
    mark: DecimalMark = "," if "," in value.text else units.decimal or "."
    try:
        if dimension is None:
            return abs(split_quantity(value.text, mark)[0])
        unit = value.unit or (field and field.bare) or units.bare(dimension)
        return abs(parse_quantity(value.text, dimension, unit, mark))
    except ValueError:
        return None


def _greatest_like(value: Value, own: Sequence[Listing]) -> float:
    """The most that a value may be without exceeding the design forces of its kind."""
    kind = unit_dimension(value.unit)
    fields = [value.field] if value.field else [it for it in FORCE_FIELDS if it.kind == kind]
    return greatest_force(own, [it.name for it in fields]) * (1 + _ROUNDING) if fields else 0.0


def _agrees(value: Value, member: Element, own: Sequence[Listing], units: UnitsConfig) -> bool:
    """Whether the member is checked with this value, or with a greater force."""
    field = value.field
    if field and field.choices:
        return value.text in _given(field, member, own, units)
    if (amount := _amount(value, units)) is None:
        return False
    if (field is None or field in FORCE_FIELDS) and amount <= _greatest_like(value, own):
        return True
    if field is None:
        # "P = 20 kN" beside loads describes one of them.
        return unit_dimension(value.unit) == "force" and any(listing.loads for listing in own)
    given = [it for it in _given(field, member, own, units) if isinstance(it, int | float)]
    if not given:
        # Nothing is safer without these: a factor of 1, and bracing all along.
        return amount == (1 if field.kind == "ratio" else 0)
    return any(math.isclose(abs(each), amount, rel_tol=_ROUNDING) for each in given)


def _given(
    field: Field, member: Element, own: Sequence[Listing], units: UnitsConfig
) -> list[object]:
    """The values that the table gives a property; failing that, those in the member's own sets."""
    parts = (part for listing in own for part in (*listing.design, *listing.loads))
    values = [part.values[field.name] for part in parts if field.name in part.values]
    if values:
        return [
            it for value in values for it in (value if isinstance(value, list | tuple) else [value])
        ]
    for name, found in member.sets.items():
        stated = (
            found.properties.get(field.name.casefold()) if name.startswith("nbr8800_") else None
        )
        if stated and field.dimension and isinstance(stated.value, float):
            bare = parse_quantity(1.0, field.dimension, field.bare or units.bare(field.dimension))
            values.append(stated.value * (stated.factor or bare))
        elif stated:
            values.append(stated.value)
    return values


def _fy(member: Element, default_grade: str | None) -> float:
    stated = max((yield_stress(each.name or "") for each in member.materials), default=0.0)
    return stated or yield_stress(default_grade or "")


def _differs(section: Named, names: Collection[str]) -> bool:
    spellings = {designation(it) for it in (section.text, *(e.name for e in section.candidates))}
    if not names or not spellings.isdisjoint(map(designation, names)):
        return False
    outlines = (named.outline for name in names if (named := read_name(name)))
    return section.outline not in outlines


def _counts_loads(remark: Remark, own: Sequence[Listing], listings: Listings) -> bool:
    """Whether a quantity is not that of the key's members, and so may be that of its loads."""
    loaded = (listing for listing in own if listing.loads and listing in remark.listings)
    return any(len(listings[listing]) < remark.quantity for listing in loaded)


def _message(topic: str, remark: Remark) -> str:
    place, text = remark.place, shortened(remark.text)
    if topic == "grade":
        return _(
            "{place}: '{text}' names a weaker steel than the member's, and is not read. Put it "
            "in a column headed Grade, or remove it",
            place=place,
            text=text,
        )
    if topic == "section":
        return _(
            "{place}: '{text}' names another section than the model's, and is not read. Put it "
            "in a column headed Profile, or remove it",
            place=place,
            text=text,
        )
    if topic == "quantity":
        return _(
            "{place}: the quantity {text} is not read, and may count the row's loads. Give their "
            "total, and start the column's heading with # to leave it out",
            place=place,
            text=text,
        )
    return _(
        "{place}: '{text}' gives a value that the member is not checked with, and is not read. "
        "Put it in a column with one of our headings, or remove it",
        place=place,
        text=text,
    )
