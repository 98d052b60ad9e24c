"""The question that each cause raises."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from ifccheck.review.questions import grades, inputs, misfits, scope, sections, slabs, supports
from ifccheck.review.questions.drafts import Run, Topic, Wait
from ifccheck.review.questions.layout import Layout
from ifccheck.review.questions.loading import actions, loads, wind

_Asker = Callable[[Run, Sequence[Wait]], Iterator[Topic]]

SIDEWAYS = ("topples", "sways", "slack", "unstable", "large_sway")
# The causes in one row raise one question, or one family of them.
_OF_MEMBERS: Mapping[tuple[str, ...], _Asker] = {
    ("value", "unused"): inputs.input_topics,
    ("section",): sections.section_topics,
    ("grade",): grades.grade_topics,
    ("actions",): actions.action_topics,
    ("B2",): actions.sway_topics,
    ("no_forces",): loads.no_forces_topics,
    ("duplicate",): misfits.duplicate_topics,
    ("stand_in",): misfits.stand_in_topics,
    ("unplaced",): misfits.unplaced_topics,
    ("square_bays",): loads.square_topics,
    ("wind_height",): wind.ground_topics,
    ("wind_shape",): wind.coefficient_topics,
    ("composite",): slabs.composite_topics,
    ("uncovered",): scope.uncovered_topics,
}
_OF_FRAME: Mapping[tuple[str, ...], Callable[[Run, Layout, Sequence[Wait]], Iterator[Topic]]] = {
    ("loose",): supports.loose_topics,
    ("hanging",): supports.hanging_topics,
    ("short",): supports.short_topics,
    ("hung_truss",): supports.truss_topics,
    ("sinks",): supports.sinking_topics,
    SIDEWAYS: supports.standing_topics,
    ("no_area", "unloaded"): loads.unloaded_topics,
    ("unloaded_floor",): loads.floor_topics,
    ("stray_load",): loads.stray_topics,
}
# One answer may go on to settle these in turn: each shows only once the one before is settled.
STRUCTURAL = frozenset(cause for causes in _OF_FRAME for cause in causes)


def topics_of(run: Run, waiting: Mapping[str, Sequence[Wait]]) -> list[Topic]:
    """The questions on which these members wait, those with the most first."""
    topics: list[Topic] = []
    for causes, ask in _OF_MEMBERS.items():
        if waits := _of(waiting, causes):
            topics += ask(run, waits)
    if not STRUCTURAL.isdisjoint(waiting):
        layout = Layout(run)
        for causes, ask_of_frame in _OF_FRAME.items():
            if waits := _of(waiting, causes):
                topics += ask_of_frame(run, layout, waits)
    return sorted(topics, key=lambda topic: (-len(topic.waits), topic.id))


def _of(waiting: Mapping[str, Sequence[Wait]], causes: Collection[str]) -> list[Wait]:
    return [wait for cause in causes for wait in waiting.get(cause, ())]
