"""Every member checked, sized and recorded; in a large model, in two shares.

A member's workings are ten times the size of its result, so each is let go once it has been used.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, repeat
from operator import attrgetter
from typing import Protocol

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.base.processes import SecondProcess
from ifccheck.base.progress import Track, heeding
from ifccheck.catalog import Catalog
from ifccheck.checking.member import Analyse, begun, finished
from ifccheck.checking.results import ResultBuilder
from ifccheck.checking.sizing import Sizer
from ifccheck.config import Config
from ifccheck.model.checked import Bundle, Workings
from ifccheck.model.labels import Names
from ifccheck.model.ledger import UnusedInput, grouped
from ifccheck.model.loading import NO_LOADING, Loading
from ifccheck.model.member import Member
from ifccheck.model.results import MemberResult

# Each step takes a batch of members, since a processor runs a short loop quicker the longer it
# stays in it. A batch is a tenth of the model, so that progress shows, within these limits.
_LEAST_BATCH, _MOST_BATCH = 50, 1000
# The second share is the smaller, since its process must also unpack it and pack the results.
_SECOND_SHARE = 0.45
_FEWEST = 500  # members; a smaller share takes longer to hand over than to check


class Recorder(Protocol):
    """Takes down what a report needs of each member's workings, before they are let go."""

    def add(self, result: MemberResult, workings: Workings) -> None: ...

    def packed(self) -> Bundle: ...


NewRecorder = Callable[[Names], Recorder] | None


class Batch(Struct, frozen=True):
    """Results, the kilograms that lighter sections would save, the records and unused values."""

    results: tuple[MemberResult, ...] = ()
    saving: float = 0.0
    records: tuple[Bundle, ...] = ()
    unused: tuple[UnusedInput, ...] = ()


class Checker(Struct, frozen=True):
    """What is asked for each member: a verdict, a section if `sized`, and any record."""

    config: Config
    names: Names
    sized: bool
    new_recorder: NewRecorder

    def sizer(self, analyse: Analyse, catalog: Catalog) -> Sizer | None:
        return Sizer(catalog, self.config, analyse) if self.sized else None

    def check(
        self, share: Iterable[Member], size: int, analyse: Analyse, sizer: Sizer | None
    ) -> list[Batch]:
        """The members, so many at a time."""
        recorder = self.new_recorder(self.names) if self.new_recorder else None
        return list(_concluded(self._workings(iter(share), size, analyse), sizer, recorder))

    def check_apart(self, share: Sequence[Member], size: int) -> list[Batch]:
        """Members that need no analysis, and so nothing else of their model."""
        return self.check(share, size, _unanalysed, self.sizer(_unanalysed, Catalog(self.config)))

    def _workings(
        self, members: Iterator[Member], size: int, analyse: Analyse
    ) -> Iterator[list[Workings]]:
        config = self.config
        while halves := [begun(analyse, config, member) for member in islice(members, size)]:
            yield [finished(analyse, config, half) for half in heeding(halves)]


def _unanalysed(_member: Member) -> Loading:
    return NO_LOADING


def check_members(
    checker: Checker,
    members: Sequence[Member],
    analyse: Analyse,
    catalog: Catalog,
    *,
    is_apart: Callable[[Member], bool],
    track: Track,
    second: SecondProcess | None,
) -> Batch:
    """The results, in the order of the members' ids.

    The `second` process may take members that are apart: `analyse` finds nothing for those. The
    shares are the same without it, and so are the bytes of the records.
    """
    own, theirs = _dealt(members, is_apart)
    size = min(max(len(members) // 10, _LEAST_BATCH), _MOST_BATCH)
    apart = partial(checker.check_apart, theirs, size)
    waiting = second.start(apart) if second and theirs else None
    tracked = iter(track([*own, *theirs], _("Checking")))
    sizer = checker.sizer(analyse, catalog)
    batches = checker.check(islice(tracked, len(own)), size, analyse, sizer)
    if theirs:
        batches += (waiting and waiting()) or checker.check(tracked, size, analyse, sizer)
    deque(tracked, maxlen=0)
    results = (result for batch in batches for result in batch.results)
    return Batch(
        tuple(sorted(results, key=attrgetter("entity_id"))),
        sum((batch.saving for batch in batches), 0.0),
        tuple(bundle for batch in batches for bundle in batch.records),
        tuple(entry for batch in batches for entry in batch.unused),
    )


def _dealt(
    members: Sequence[Member], is_apart: Callable[[Member], bool]
) -> tuple[Sequence[Member], Sequence[Member]]:
    """The two shares. The second is spread evenly, as a file keeps like members together."""
    if len(members) * _SECOND_SHARE < _FEWEST:
        return members, ()
    checked = [member for member in members if not member.identity.skip]
    apart = list(filter(is_apart, checked))
    count = min(len(apart), round(len(checked) * _SECOND_SHARE))
    theirs = [apart[at * len(apart) // count] for at in range(count)] if count >= _FEWEST else []
    dealt = set(theirs)
    return [member for member in members if member not in dealt], theirs


def _concluded(
    batches: Iterable[list[Workings]], sizer: Sizer | None, recorder: Recorder | None
) -> Iterator[Batch]:
    builder = ResultBuilder()
    for batch in batches:
        suggestions = list(map(sizer.suggestion, heeding(batch))) if sizer else repeat(None)
        results = tuple(map(builder.result, batch, suggestions))
        if recorder:
            for result, workings in zip(results, batch, strict=True):
                recorder.add(result, workings)
        unused = grouped(entry for one in batch for entry in one.unused)
        saving = sum(map(sizer.saving, heeding(batch))) if sizer else 0.0
        yield Batch(results, saving, unused=unused)
    if recorder:
        yield Batch(records=(recorder.packed(),))
