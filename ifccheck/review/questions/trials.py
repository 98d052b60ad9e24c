"""Trying answers on the model, so that the first one offered is one that works."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.base.work import Overspent
from ifccheck.review.questions.allowance import Allowance
from ifccheck.review.questions.causes import waiting
from ifccheck.review.questions.drafts import Odds, Option, Run, Topic, Wait
from ifccheck.review.questions.fragments import Writer
from ifccheck.review.questions.topics import SIDEWAYS, STRUCTURAL, topics_of

Trial = Callable[[str], Run]
"""Checks the model again, with a fragment of TOML laid over its config."""

_MOST_QUESTIONS = 3  # those after them are tried when their turn comes
_FEW = 0.1  # share of a larger model: a question on fewer gets one trial, if it is the first
_SMALL = 120  # steel members
_OF_ONE_MEMBER = frozenset({"grade", "section"})
_OF_FORCES = ("no_loads", "floating", "mechanism")
_ENOUGH = 0.8  # share of a question's members; an answer that frees them needs no rival
# What a member that is freed counts for. An answer that the model shows may come first though it
# leaves some; what is not in the model can hold anything, so its success proves less.
_WORTH = {Odds.SHOWN: 2.0, Odds.UNSEEN: 0.3}
_MOST_STEPS = 4  # supports, what holds it up, what holds it sideways, and its load


class Tried(Struct, frozen=True, eq=False):
    """An option, and how many of its question's members it `frees` from their cause.

    It `settles` those that get a verdict, of which some are `passes`. With no `run`, it is untried.
    """

    option: Option
    run: Run | None = None
    waiting: Mapping[str, Sequence[Wait]] = {}
    frees: int = 0
    settles: int = 0
    passes: int = 0


class Trials:
    """Ranks the options of one question after another, while the allowance lasts."""

    def __init__(self, run: Run, writer: Writer, trial: Trial, allowance: Allowance) -> None:
        steel = len(run.members) - run.results.summary["skipped"]
        self._few = _FEW * steel if steel > _SMALL else 0
        self._run, self._writer, self._trial, self._allowance = run, writer, trial, allowance
        self._runs: dict[str, Run | None] = {}

    def ranked(self, topics: Sequence[Topic]) -> Iterator[list[Tried]]:
        """Each question's options, likeliest first."""
        known = [topic for topic in topics if _causes(topic) & _OF_ONE_MEMBER]
        for place, topic in enumerate(topics):
            if len(topic.waits) < self._few:
                self._allowance.at_most(int(place == 0))
            if topic in known:
                yield self._counted(topic, known)
            elif place < _MOST_QUESTIONS and not topic.judged and self._is_worth_trying(topic):
                yield self._searched(topic)
            else:
                yield list(map(Tried, _by_odds(topic)))

    def _is_worth_trying(self, topic: Topic) -> bool:
        """A dear trial must do more than count: choose among answers, or lead on to another."""
        count = len(topic.waits)
        rivals = sum(option.odds < Odds.TYPED for option in topic.options) > 1
        leads_on = _causes(topic) <= STRUCTURAL and self._allowance.covers(count, trials=2)
        return rivals or leads_on or self._allowance.is_slight(count)

    def _counted(self, topic: Topic, topics: Sequence[Topic]) -> list[Tried]:
        """Grades and sections are ranked without trying. One trial counts for all of them."""
        first, *rest = _by_odds(topic)
        keys = {wait.key for wait in topic.waits}
        results = (one for one in self._run.results.members if one.entity_id in keys)
        hopeless = all(any(r.code in _OF_FORCES for r in one.reasons) for one in results)
        if hopeless or first.odds >= Odds.TYPED or not self._allowance.is_slight(len(keys)):
            return list(map(Tried, (first, *rest)))
        firsts = (_by_odds(one)[0] for one in topics)
        design = {k: v for one in firsts if one.odds < Odds.TYPED for k, v in one.design.items()}
        shared = self._tried(topic, replace(first, design=design))
        return [replace(shared, option=first), *map(Tried, rest)]

    def _searched(self, topic: Topic) -> list[Tried]:
        """The first option may go on to settle what it uncovers."""
        first, *rest = self._compared(topic, None)
        if first.run and not first.frees:
            first = replace(first, option=replace(first.option, odds=Odds.UNLIKELY))
        if first.run and first.frees and _causes(topic) <= STRUCTURAL:
            whole = self._continued(topic, first)
            if whole.settles > first.settles:
                return [whole, first, *rest]
        return [first, *rest]

    def _compared(self, topic: Topic, before: Option | None) -> list[Tried]:
        """Options are tried from the likeliest down, and until one settles every member.

        Those of equal odds are tried side by side, where that is cheap, to find the safe side.
        """
        found: list[Tried] = []
        count = len(topic.waits)
        for odds, equal in groupby(_by_odds(topic), key=lambda option: option.odds):
            enough = any(one.frees >= _ENOUGH * count for one in found)
            for option in equal:
                whole = _joined(before, option, count) if before else option
                settled = any(one.settles == count for one in found)
                idle = enough or odds >= Odds.TYPED
                idle |= settled and not self._allowance.is_slight(count)
                found.append(Tried(whole) if idle else self._tried(topic, whole))
        most = max(map(_worth, found))
        return sorted(found, key=lambda one: _rank(one, most))

    def _continued(self, topic: Topic, first: Tried) -> Tried:
        """The answer, with the likeliest answer to each question that it raises in turn."""
        keys, best, last = {wait.key for wait in topic.waits}, first, first
        for _step in range(_MOST_STEPS - 1):
            left = {
                cause: own
                for cause, waits in last.waiting.items()
                if cause in STRUCTURAL and (own := [one for one in waits if _is_own(one, keys)])
            }
            if not (left and last.run and self._allowance.covers(0)):
                break
            steps = (self._compared(one, last.option)[0] for one in topics_of(last.run, left))
            step = next((one for one in steps if one.run and one.frees), None)
            if step is None:
                break
            last = self._tried(topic, step.option)
            best = last if last.settles > best.settles else best
        return best

    def _tried(self, topic: Topic, option: Option) -> Tried:
        fragment = self._writer.fragment(option)
        if fragment not in self._runs:
            if not self._allowance.covers(len(topic.waits)):
                return Tried(option)
            try:
                self._runs[fragment] = self._allowance.spent_on(partial(self._trial, fragment))
            except Overspent:
                return Tried(option)
            except Exception:
                # A fault under an answer that nobody gave must not cost the run its results.
                self._runs[fragment] = None
        run = self._runs[fragment]
        if run is None:
            return Tried(replace(option, odds=Odds.UNLIKELY))
        keys, after = {wait.key for wait in topic.waits}, waiting(run)
        statuses = [one.status for one in run.results.members if one.entity_id in keys]
        settles = statuses.count("pass") + statuses.count("fail")
        # To end outside the rules is no step towards a verdict.
        causes = _causes(topic) | {"uncovered"}
        if not causes.isdisjoint(SIDEWAYS):
            causes.update(SIDEWAYS)
        # An answer that takes more verdicts away than it gives has made things worse.
        if run.results.summary["unchecked"] > self._run.results.summary["unchecked"]:
            return Tried(option, run, after, 0, settles)
        moved_on = (w for cause, waits in after.items() if cause not in causes for w in waits)
        frees = settles + sum(wait.key in keys for wait in moved_on)
        return Tried(option, run, after, frees, settles, statuses.count("pass"))


def _causes(topic: Topic) -> set[str]:
    return {wait.cause for wait in topic.waits}


def _by_odds(topic: Topic) -> list[Option]:
    return sorted(topic.options, key=lambda option: option.odds)


def _is_own(wait: Wait, keys: Collection[int]) -> bool:
    """Whether a wait is of these members, for a fault of theirs and not of other members."""
    subjects = wait.finding.members if wait.finding else ()
    return wait.key in keys and (not subjects or any(key in keys for key in subjects))


def _worth(one: Tried) -> float:
    return one.frees * _WORTH.get(one.option.odds, 1.0)


def _rank(one: Tried, most: float) -> tuple[int, int, int]:
    """By what works, then by the odds, then by which passes fewer: the safe side."""
    odds = one.option.odds
    if odds >= Odds.TYPED:
        return 2 * odds, 0, 0
    if one.run and not one.frees:
        return 2 * Odds.UNLIKELY + 1, odds, 0
    if one.run and _worth(one) >= _ENOUGH * most:
        return 0, odds, one.passes - one.settles
    return 1, odds, -one.frees


def _joined(first: Option, second: Option, count: int) -> Option:
    design = {key: {**values, **first.design.get(key, {})} for key, values in second.design.items()}
    return Option(
        _(
            "{first}. For {count} of them: {second}",
            first=first.label,
            count=count,
            second=second.label[0].lower() + second.label[1:],
        ),
        second.odds,
        {**first.design, **design},
        {**first.tables, **second.tables},
        second.blanks,
        first.evidence
        if second.evidence in first.evidence
        else f"{first.evidence} {second.evidence}".strip(),
    )
