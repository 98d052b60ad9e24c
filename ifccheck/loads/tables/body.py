"""What each row beneath a header is: a member's values, a summary, a note, or struck out."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.loads.tables.cells import Cell, Look, Numbered, Row, amount_of, is_number
from ifccheck.loads.tables.header import Header
from ifccheck.loads.tables.headings import could_matter
from ifccheck.loads.tables.labels import DITTOS, is_numbered_combination
from ifccheck.loads.tables.listing import Listing
from ifccheck.loads.tables.matching import Finder
from ifccheck.loads.tables.rows import RowReader, Run
from ifccheck.loads.tables.rows.keys import KeyReader, key_text
from ifccheck.loads.tables.summaries import RowsAbove, Summary, summary_named
from ifccheck.loads.tables.units import belied, contradicted, names_a_unit
from ifccheck.loads.tables.unused.columns import SpareColumns
from ifccheck.loads.tables.unused.entries import Unread
from ifccheck.loads.tables.unused.remarks import SheetRemarks, may_state
from ifccheck.loads.tables.unused.statements import Topic, topic_of
from ifccheck.loads.values import is_blank

_PLAIN = Look()
_RUN = 512  # rows that are read together at most, so that they stay in the processor's cache
_LIKE_A_KEY = re.compile(r"(\S+\s+)?\S*\d\S*")
_SENTENCE = re.compile(r"\W*[^\W\d]{2}.*\s\S+\s", re.DOTALL)


class Body:
    """Hands `rows` those that are a member's, and enters all else in `unread`.

    `listings` are those that have a row here.
    """

    def __init__(
        self,
        header: Header,
        keys: KeyReader,
        rows: RowReader,
        above: RowsAbove,
        spare: SpareColumns,
        remarks: SheetRemarks,
        finder: Finder,
        config: Config,
        unread: list[Unread],
    ) -> None:
        self.header, self._sheet = header, header.sheet
        self._keys, self._rows, self._above, self._spare = keys, rows, above, spare
        self._finder, self._units, self._unread = finder, config.units, unread
        self.listings: set[Listing] = set()
        self._known: dict[Hashable, Listing] = {}
        self._last: Listing | None = None
        self._last_number = 0
        self._key = header.keys[0][0]
        self._label = header.labels.get("Combination", header.labels.get("Case", -1))
        self._plain_labels: set[Cell] = set()  # those met that announce no sum
        self._remarks = remarks
        self._topics = [
            (at, topic_of(name)) for at, name in (header.described | header.spare).items()
        ]
        self._action = next((it.index for it in header.columns if it.field.name == "Action"), -1)
        self._last_row: Row = []
        self.commented: set[int] = set()  # the rows whose comments were taken as their members'
        self._other_keys = [] if header.program else header.keys[1:]
        self._watched = bool(self._topics or self._other_keys or self._sheet.comments)
        self._read = {*header.labels.values(), *(column.index for column in header.columns)}
        self._read.update(index for index, _kind in header.keys)

    @property
    def keys_met(self) -> int:
        return len(self._known)

    def read_plain(self, rows: Iterator[Numbered]) -> tuple[Numbered | None, Numbered | None]:
        """Read on while the rows are plainly those of their keys, as most are.

        Gives the last row that was read, and the one after it.
        """
        looks, width, label = self._sheet.looks, self.header.width, self._label
        known, key = self._known.get, self._keys.column
        labels, last = self._plain_labels, None
        while True:
            listings, run = list[Listing](), list[Numbered]()
            try:
                for numbered in islice(rows, _RUN):
                    number, row = numbered
                    if number in looks:
                        return last, numbered
                    fits = len(row) == width
                    listing = known(row[key] if fits and key >= 0 else self._keys.written_key(row))
                    if listing is None and (listing := self._first_of_key(number, row)) is None:
                        return last, numbered
                    if not fits:
                        row = self.header.padded(number, row)[:-1]
                    if label >= 0 and row[label] not in labels:
                        if summary_named(row[label]) == "sum":
                            return last, numbered
                        labels.add(row[label])
                    last = numbered
                    listings.append(listing)
                    run.append(numbered if fits else (number, row))
            finally:  # so that, of two faults, the one further up is reported
                if run:
                    self._add_run(Run(listings, *zip(*run, strict=True)))
            if not run:
                return last, None

    def _first_of_key(self, number: int, row: Row) -> Listing | None:
        """The listing of a new key, if it names a member and its row has a figure for a value:
        such a row is no header, no row of units and no note."""
        if self.header.label >= 0 or len(row) <= self._key or is_blank(row[self._key]):
            return None  # a storey's label changes whom the keys above it name
        if not self._rows.has_figure(row):
            return None
        row = self.header.padded(number, row)
        if summary_named(row[self._label]) == "sum" or any(
            _is_ditto(row[index]) for index, _kind in self.header.keys
        ):
            return None
        listing = self._keys.listing(number, row)
        if not (listing and self._finder.members(listing.kind, listing.key)):
            return None
        self._known[self._keys.written_key(row)] = listing
        return listing

    def read(self, number: int, row: Row) -> bool:
        """Read any row but a header. False for a note, which has no values."""
        look = self._sheet.looks.get(number, _PLAIN)
        row = self.header.padded(number, row)
        for index, kind in self.header.keys:
            if _is_ditto(row[index]) and not self._finder.members(kind, str(row[index])):
                row[index] = ""
        continues = self._keyless(row)
        self._unmerge(row, look)
        row = self.header.spread(number, row)
        listing = self._keys.listing(number, row)
        if self._is_note(row, listing):
            # The rows beneath may be those of a member that the model lacks.
            if listing and _LIKE_A_KEY.fullmatch(listing.key[:200]):
                self._last, self._last_number = listing, number
            return False
        if self._is_summary(number, row, look, None if continues else listing):
            self._above.leave_out(number)
            return True
        if listing is None:
            listing = self._listing_above(number, row)
        elif not is_blank(row[self._key]):
            self._known[self._keys.written_key(row)] = listing
        if listing is self._last:
            self._drop_merged_loads(row, look)
        if struck := self._read.intersection(look.struck):
            self._enter_struck(listing, number, min(struck))
        else:
            self._add(listing, number, row, keyed=not continues)
            self._say_hidden(listing, number, row, look)
        return True

    def flush(self) -> None:
        """Give the listings the design forces of the rows that were read so far."""
        self._rows.flush()

    def note_units(
        self, place: str, note: Cell, listings: set[Listing], near: bool = False
    ) -> None:
        """Hold back these rows if a note gives their bare numbers another unit.

        One that is `near`, and so surely about them, may not gainsay their headings either.
        """
        if type(note) is not str:
            return
        for column, unit in contradicted(self.header, [note], self._units):
            message = _(
                "{place} speaks of {unit}, but the column {name} has no unit: write it in the "
                "heading",
                place=place,
                unit=unit,
                name=column.heading,
            )
            self._unread.append(Unread("units", place, message, listings=listings))
            return
        for column, unit in belied(self.header, note) if near else ():
            message = _(
                "{place} speaks of {unit}, but the column {name} is read in {own}: correct one of "
                "the two",
                place=place,
                unit=unit,
                name=column.heading,
                own=column.unit,
            )
            self._unread.append(Unread("units", place, message, listings=listings))
            return

    def _add(self, listing: Listing, number: int, row: Row, keyed: bool) -> None:
        self._rows.add(listing, number, row, listing is self._last, keyed)
        self._last, self._last_number, self._last_row = listing, number, row
        self.listings.add(listing)
        if self._watched or len(row) > self.header.width + 1:
            self._watch(listing, number, row)

    def _add_run(self, run: Run) -> None:
        padded = self.header.padded
        self._rows.add_run(run, self._last)
        self._last, self._last_number = run.listings[-1], run.numbers[-1]
        self._last_row = padded(self._last_number, run.rows[-1])
        self.listings.update(run.listings)
        if self._may_say_more(run.rows):
            for listing, number, row in zip(run.listings, run.numbers, run.rows, strict=True):
                self._watch(listing, number, padded(number, row))

    def _may_say_more(self, rows: Sequence[Row]) -> bool:
        """Whether `_watch` may find anything in these rows. Their cells mostly repeat."""
        if self.header.spare or self._other_keys or self._sheet.comments:
            return True
        return max(map(len, rows)) > self.header.width or any(
            _is_remark(cell, topic) and (may_state(cell, topic) or names_a_unit(cell))
            for index, topic in self._topics
            for cell in {row[index] for row in rows}
        )

    def _watch(self, listing: Listing, number: int, row: Row) -> None:
        """Account for the cells of a row that are not read."""
        if self.header.spare or len(row) > self.header.width + 1:
            self._spare.note(self.header, listing, number, row)
        for index, topic in self._topics:
            if _is_remark(row[index], topic):
                self._remark(listing, number, index, row[index], topic)
        for index, comment in self._sheet.comments.get(number, ()):
            self.commented.add(number)
            self._remark(listing, number, index, comment, "any")
        for index, kind in self._other_keys:
            key = key_text(row[index])
            if key and (kind, key) not in listing.other_keys and kind != listing.kind:
                listing.other_keys[kind, key] = self._sheet.cell(number, index)

    def _remark(self, listing: Listing, number: int, index: int, cell: Cell, topic: Topic) -> None:
        self._remarks.cell(number, index, cell, topic, listing)
        # In a spare column, a unit has an entry already.
        if names_a_unit(cell) and not (index in self.header.spare and could_matter(cell)):
            self.note_units(self._sheet.cell(number, index), cell, {listing}, near=True)

    def _keyless(self, row: Row) -> bool:
        return all(is_blank(row[index]) for index, _kind in self.header.keys)

    def _unmerge(self, row: Row, look: Look) -> None:
        for index, top, cell in look.merged:
            if top > self.header.number and index < self.header.width and row[index] == "":
                row[index] = cell

    def _drop_merged_loads(self, row: Row, look: Look) -> None:
        """A load that is merged over one member's rows counts once, though rows add up."""
        merged = {index for index, top, _cell in look.merged if top <= self._last_number}
        merged.update(*(range(first, last + 1) for first, last in look.across if first in merged))
        for column in self.header.columns:
            if column.index in merged and column.kind == "load" and column.field.dimension:
                row[column.index] = ""

    def _is_note(self, row: Row, listing: Listing | None) -> bool:
        """Whether a row has no values: nothing where they go, or a sentence for no member."""
        if listing and self._finder.members(listing.kind, listing.key):
            return False
        filled = [each for each in self.header.columns if not is_blank(row[each.index])]
        if not listing and self._finder.named(row[it.index] for it in filled if it.field.dimension):
            return True  # it was typed a column too far
        if not filled:
            # Numbers in other columns are those of the member above, or of one nearly named.
            spare = (*self.header.spare, *range(self.header.width, len(row)))
            return all(amount_of(row[index]) is None for index in spare)
        return all(
            each.field.kind != "text" and _SENTENCE.match(str(row[each.index])[:200])
            for each in filled
        ) and all(type(row[each.index]) is str for each in filled)

    def _listing_above(self, number: int, row: Row) -> Listing:
        """Whose a row without a key is: merged cells, and tables that name a member once."""
        labelled = any(not is_blank(row[index]) for index in self.header.labels.values())
        if self._last and (labelled or self._last_number == number - 1):
            assumption = _("a table row without a key belongs to the key above it")
            self._last.assumptions[assumption] = None
            return self._last
        place = self._sheet.cell(number, self._key)
        message = _("{place} names no member, so its row is not read: fill it in", place=place)
        # With no row above, the key may be that of any row to come.
        concerned = {self._last} if self._last else self.listings
        self._unread.append(
            Unread("keyless", place, message, listings=concerned, only_for_members=True)
        )
        return self._keys.nobody(number)

    def _is_summary(self, number: int, row: Row, look: Look, listing: Listing | None) -> bool:
        """Whether a row sums up others, and was entered as such. `listing` is its key's."""
        if self._last is None:
            return False
        if listing and self._finder.members(listing.kind, listing.key):
            labelled = summary_named(row[self._label]) == "sum" and not self.header.program
            if listing is not self._last or not labelled:
                return False
            summed = self._above.summed(number, row, "sum")
            return summed is self._above.member and self._is_subtotal(number, row, self._last)
        kind = next(filter(None, (summary_named(cell) for cell in row if type(cell) is str)), None)
        if listing:
            summed = self._above.summed(number, row, kind) if kind else None
            return bool(kind and (summed or look.sums_from)) and self._enter_summary(number, set())
        label = row[self._label]
        if not is_blank(label) and not summary_named(label):
            return False
        return self._is_keyless_summary(number, row, look, kind, self._last)

    def _is_keyless_summary(
        self, number: int, row: Row, look: Look, kind: Summary | None, last: Listing
    ) -> bool:
        if kind == "extreme" and self._rows.kinds.has_envelope:
            return False
        action = row[self._action]
        has_own_action = not (is_blank(action) or summary_named(action) or look.sums_from)
        if has_own_action and self._last_row and action != self._last_row[self._action]:
            return False
        summed = self._above.summed(number, row, kind or "sum")
        own = self._above.member
        # Loads add up, so one that only equals another may be a load of its own.
        by_chance = kind in ("mean", "extreme") or (summed is own and own.rows == 1)
        if kind and summed and by_chance and not look.sums_from and self._is_load(number, row):
            return self._enter_doubtful(number, last)
        if 0 < look.sums_from < own.first or (kind and summed and summed is not own):
            return self._enter_summary(number, {last})
        if look.sums_from or (kind and summed):
            if kind in ("mean", "extreme"):
                return self._enter_summary(number, {last})
            return self._is_subtotal(number, row, last)
        if kind == "extreme":
            self._warn_of_summary(number, last)
        elif kind or (summed and summed.keys > 1):
            if not kind and number > self._last_number + 1:
                return self._enter_summary(number, set())
            return self._enter_doubtful(number, last)
        return False

    def _is_load(self, number: int, row: Row) -> bool:
        """Whether a row gives a load right beneath a member's row, with no summary as its case."""
        loads = (it for it in self.header.columns if it.kind == "load" and it.field.dimension)
        labels = (row[self._label], row[self._action])
        follows = number == self._last_number + 1 and not any(
            summary_named(it) == "sum" for it in labels
        )
        return follows and any(not is_blank(row[column.index]) for column in loads)

    def _enter_doubtful(self, number: int, listing: Listing) -> bool:
        place = self._sheet.cell(number, self._key)
        message = _(
            "{place} names no member, and its row may sum up others, so it is not read: give "
            "it its key, or delete it",
            place=place,
        )
        self._unread.append(Unread("doubtful", place, message, listings={listing}))
        return True

    def _is_subtotal(self, number: int, row: Row, listing: Listing) -> bool:
        """A sum of one member's combinations means nothing, but that of its cases is a force."""
        has_forces = any(
            column.kind == "forces" and not is_blank(row[column.index])
            for column in self.header.columns
        )
        self.flush()
        names = set(listing.names())
        combined = all(map(is_numbered_combination, names))
        rows = self._above.member.rows
        by_station = self.header.program or "Station" in self.header.labels
        if by_station or not has_forces or (len(names) == rows and (combined or rows == 1)):
            return self._enter_summary(number, {listing})
        self._warn_of_summary(number, listing)
        return False

    def _enter_summary(self, number: int, listings: set[Listing]) -> bool:
        place = self._sheet.span(number, number)
        message = _("{place} sums up the rows above it, and is left out", place=place)
        self._unread.append(Unread("summary", place, message, unsafe=False, listings=listings))
        return True

    def _warn_of_summary(self, number: int, listing: Listing) -> None:
        listing.warn(
            _(
                "{place} may sum up other rows, but is read as this member's: delete it if so",
                place=self._sheet.span(number, number),
            )
        )

    def _enter_struck(self, listing: Listing, number: int, index: int) -> None:
        place = self._sheet.cell(number, index)
        message = _(
            "{place} is struck out, so its row is not read: delete it, or remove the line",
            place=place,
        )
        self._unread.append(Unread("struck", place, message, listings={listing}))
        self._last, self._last_number = listing, number

    def _say_hidden(self, listing: Listing, number: int, row: Row, look: Look) -> None:
        """What the author may not see is read all the same, and the member says so."""
        sheet = self._sheet
        if all(is_blank(row[column.index]) for column in self.header.columns):
            return
        if sheet.hidden:
            listing.warn(
                _(
                    "{sheet} is a hidden sheet, and is read: if it is out of date, delete it or "
                    "name the sheets to read under [forces] in the config",
                    sheet=sheet.title,
                )
            )
        if look.hidden:
            place = sheet.span(number, number)
            listing.warn(_("{place} is hidden or filtered out, and is read", place=place))
        for column in self.header.unseen:
            if not is_blank(row[column.index]):
                listing.warn(
                    _(
                        "{place}: the column {name} is hidden or struck out, and is read",
                        place=sheet.cell(self.header.number, column.index),
                        name=column.heading,
                    )
                )


def _is_ditto(cell: Cell) -> bool:
    return type(cell) is str and cell.strip() in DITTOS


def _is_remark(cell: Cell, topic: Topic) -> bool:
    """Whether a cell that is not read is one to look into."""
    return cell != "" and (topic == "quantity" or not is_number(cell))
