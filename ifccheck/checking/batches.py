"""Every member checked, sized and recorded.

A member's workings are ten times the size of its result, so each is let go once it has been used.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, repeat
from typing import Protocol

from msgspec import Struct

from ifccheck.base.messages import _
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
    """The results are in the order of the `members`."""
    every = map(workings_of, track(members, _("Checking")))
    return _joined(_in_batches(every, sizer, new_recorder(names) if new_recorder else None))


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
