"""From the unchecked members of a run to its questions."""

from collections import Counter
from collections.abc import Iterator

from ifccheck.base.messages import _
from ifccheck.model.questions import Answer, Question
from ifccheck.review.questions.allowance import Allowance
from ifccheck.review.questions.causes import waiting
from ifccheck.review.questions.drafts import Odds, Run
from ifccheck.review.questions.fragments import Writer
from ifccheck.review.questions.linking import linking_topics
from ifccheck.review.questions.loading.wind import enclosure_topics, wind_topics
from ifccheck.review.questions.slabs import slab_topics
from ifccheck.review.questions.topics import topics_of
from ifccheck.review.questions.trials import Trial, Trials, Tried


def ask(run: Run, trial: Trial, work: int) -> tuple[Question, ...]:
    """The questions, in order of how many members wait on them. The run itself did `work`."""
    questions = _questions(run, trial, Allowance(work))
    return tuple(sorted(questions, key=lambda question: -len(question.members)))


def _questions(run: Run, trial: Trial, allowance: Allowance) -> Iterator[Question]:
    writer = Writer(run)
    topics = topics_of(run, waiting(run)) if run.results.summary["unchecked"] else []
    topics = sorted((*topics, *linking_topics(run)), key=lambda topic: -len(topic.waits))
    topics += (*wind_topics(run), *enclosure_topics(run), *slab_topics(run))
    trials = Trials(run, writer, trial, allowance)
    for topic, ranked in zip(topics, trials.ranked(topics), strict=True):
        if ranked[0].option.odds <= Odds.TYPED:
            codes = Counter(wait.reason.code for wait in topic.waits)
            yield Question(
                topic.id,
                topic.text,
                tuple(sorted((*(wait.key for wait in topic.waits), *topic.judged))),
                tuple(_answer(one, writer.fragment(one.option, topic.id)) for one in ranked),
                max(sorted(codes), key=codes.__getitem__, default=None),
            )


def _answer(tried: Tried, config: str) -> Answer:
    option, left = tried.option, tried.frees - tried.settles
    more = _("Members that then wait on another question: {count}.", count=left) if left else ""
    return Answer(
        option.label,
        config,
        tuple(blank.name for blank in option.blanks),
        option.blanks,
        f"{option.evidence} {more}".strip(),
        tried.settles if tried.run else None,
    )
