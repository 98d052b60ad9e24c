"""Every member checked, sized and recorded; in a large model, by two processes.

A member's workings are ten times the size of its result, so each is let go once it has been used.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, cycle, islice, repeat
from operator import attrgetter
from typing import Protocol

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.base.processes import MANY_MEMBERS, meanwhile
from ifccheck.base.progress import Track
from ifccheck.checking.results import ResultBuilder
from ifccheck.checking.sizing import Sizer
from ifccheck.model.checked import Bundle, Workings
from ifccheck.model.labels import Names
from ifccheck.model.ledger import UnusedInput, grouped
from ifccheck.model.member import Member
from ifccheck.model.results import MemberResult

# Each step takes a few members at a time, which keeps its code in the processor's cache.
_BATCH = 50
# Members are dealt in this pattern. The second process gets fewer, having to pack its results too.
_OWN = (True, False) * 7 + (True,)
# With more than this to a member, they are most of the memory, which a fork would double.
_MOST_DEMANDS = 20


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


def check_members(
    members: Sequence[Member],
    workings_of: Callable[[Member], Workings],
    sizer: Sizer | None,
    track: Track,
    new_recorder: NewRecorder,
    names: Names,
) -> Batch:
    """`members` are in the order of their ids. Each share has a recorder of its own."""

    def checked(share: Iterable[Member]) -> Iterator[Batch]:
        recorder = new_recorder(names) if new_recorder else None
        return _in_batches(map(workings_of, share), sizer, recorder)

    tracked = track(members, _("Checking"))
    # The shares do not depend on the machine, so the page has the same bytes on any.
    if len(members) < MANY_MEMBERS:
        return _joined(checked(tracked))
    theirs = compress(members, cycle(not own for own in _OWN))
    light = sum(len(member.inputs.demands) for member in members) <= _MOST_DEMANDS * len(members)
    with meanwhile(lambda: checked(theirs), worthwhile=light) as others:
        both = _joined([*checked(compress(tracked, cycle(_OWN))), *others()])
    return replace(both, results=tuple(sorted(both.results, key=attrgetter("entity_id"))))


def _in_batches(
    every: Iterator[Workings], sizer: Sizer | None, recorder: Recorder | None
) -> Iterator[Batch]:
    builder = ResultBuilder()
    while batch := list(islice(every, _BATCH)):
        suggestions = map(sizer.suggestion, batch) if sizer else repeat(None)
        results = tuple(map(builder.result, batch, suggestions))
        if recorder:
            for result, workings in zip(results, batch, strict=True):
                recorder.add(result, workings)
        unused = grouped(entry for one in batch for entry in one.unused)
        yield Batch(results, sum(map(sizer.saving, batch)) if sizer else 0.0, unused=unused)
    if recorder:
        yield Batch(records=(recorder.packed(),))


def _joined(batches: Iterable[Batch]) -> Batch:
    listed = list(batches)
    return Batch(
        tuple(result for batch in listed for result in batch.results),
        sum((batch.saving for batch in listed), 0.0),
        tuple(bundle for batch in listed for bundle in batch.records),
        tuple(entry for batch in listed for entry in batch.unused),
    )
