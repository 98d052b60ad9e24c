"""Members and rows that are tied by a name alone. The bars must be of the member's length."""

from collections.abc import Mapping, Sequence
from functools import cache

from ifccheck.base.messages import _
from ifccheck.loads.tables.linked.lengths import (
    Length,
    disagreement,
    lengths_along,
    listed_length,
)
from ifccheck.loads.tables.linked.stations import Line, joints_of
from ifccheck.loads.tables.linked.ties import Tie, Tied
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.element import Element
from ifccheck.model.programs import Difference, ProgramBar


class Names:
    """`named` has each listing's members, and `known` the bars of the program's model, if any.

    A link is `declared` if the config makes it, and so is no chance.
    """

    def __init__(
        self,
        named: Mapping[Listing, Sequence[Element]],
        known: Mapping[Listing, tuple[ProgramBar, float | None]],
        declared: Sequence[Listing],
    ) -> None:
        self._named, self._known, self._declared = named, known, set(declared)
        self._length = cache(self._length_of)
        self.differences: list[Difference] = []

    def tie(self, member: Element, listings: Sequence[Listing], tied: Tied) -> None:
        """Give the member these listings, whole."""
        bars = [one for one in listings if one.by_station or one in self._known]
        if not bars:
            tied.ties.update(dict.fromkeys(map(Tie, listings)))
            return
        lengths = {one: self._length(one) for one in bars}
        alone = all(len(self._named[one]) == 1 for one in bars)
        along = dict(zip(bars, lengths_along(member, lengths, alone), strict=True))
        for listing in listings:
            bar = self._known[listing][0] if listing in self._known else None
            joints = bar.joints if bar else tuple(joints_of(listing))
            length = along.get(listing)
            tied.ties[Tie(listing, Line(length, joints) if length else None)] = None
            if bar or (listing in along and listing.kind == "Member"):
                tied.bars[bar or ProgramBar(listing.key)] = None
        if found := disagreement(member, lengths, self._named):
            self._disagree(member, bars, tied, *found)

    def _length_of(self, listing: Listing) -> Length:
        if listing in self._known and (length := self._known[listing][1]):
            return Length(length, length, measured=True)
        return listed_length(listing)

    def _disagree(
        self, member: Element, bars: Sequence[Listing], tied: Tied, said: str, certain: bool
    ) -> None:
        measured = all(self._length(one).measured for one in bars)
        cure = _(
            "The names may match by chance: export the program's joints and bars with its forces, "
            "or list all of the member's bars in names under [forces] in the config."
        )
        if measured or (certain and self._declared.isdisjoint(bars)):
            tied.refuse(f"{said} {cure}")
            keys = tuple(one.key for one in bars)
            message = f"{member.label}: {said}"
            self.differences.append(Difference("length", message, (member.entity_id,), keys))
        else:
            tied.warnings.append(f"{said} {cure}")
