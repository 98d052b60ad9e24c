"""A table with load cases and no combinations: which action each is, and how much it sways."""

from collections.abc import Iterator, Sequence

from ifccheck.base.messages import _, language
from ifccheck.config.inputs import NO_ACTION
from ifccheck.fields.spelling import some
from ifccheck.model.programs import OpenCase
from ifccheck.model.questions import Blank
from ifccheck.review.questions.drafts import Odds, Option, Run, Topic, Wait, skipping
from nbr8800.actions import ACTIONS

_MOST_NAMED = 12


def action_topics(run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """The cases' names and types suggest their actions. Those that suggest none are typed."""
    cases = next(wait.member.inputs.program.open for wait in waits if wait.member.inputs.program)
    suggested = [case for case in cases if case.likely]
    options = [_answer(cases, suggested)] if suggested else []
    options.append(_answer(cases, ()))
    if not run.config.forces.combinations:
        blank = Blank("combination", _("Name of the factored results"), "text", example=_("ULS*"))
        label = _("Some of them are factored combinations already")
        tables = {"forces": {"combinations": ["{combination}"]}}
        options.append(Option(label, Odds.UNLIKELY, tables=tables, blanks=(blank,)))
    text = _(
        "The table has load cases, and no ultimate combinations. Which action is each of {names}?",
        names=some((case.label for case in cases), _MOST_NAMED),
    )
    yield Topic("actions", text, waits, [*options, skipping([wait.key for wait in waits])])


def sway_topics(_run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """Nothing in a table of forces shows the sway, so no figure is offered first."""
    blank = Blank("B2", _("The greatest B2 of any storey"), "number", example="1.2")
    options = [
        Option(_("I know its B2"), Odds.TYPED, tables={"forces": {"B2": "{B2}"}}, blanks=(blank,)),
        Option(
            _("It sways little: B2 is at most 1.1"), Odds.UNLIKELY, tables={"forces": {"B2": 1.1}}
        ),
        Option(
            _("Stiff bracing or walls hold it: B2 is 1"),
            Odds.UNLIKELY,
            tables={"forces": {"B2": 1.0}},
        ),
    ]
    text = _(
        "The table's load cases have no second-order effects. How much does the structure sway?"
    )
    yield Topic("B2", text, waits, [*options, skipping([wait.key for wait in waits])])


def _answer(cases: Sequence[OpenCase], suggested: Sequence[OpenCase]) -> Option:
    """The likely action for each of the `suggested` cases, and a blank for every other."""
    others = [case for case in cases if case not in suggested]
    blanks = {
        case.name: Blank(f"action{at}", case.label, "choice", choices=(*ACTIONS, NO_ACTION))
        for at, case in enumerate(others, 1)
    }
    actions = {
        case.name: f"{{{blanks[case.name].name}}}" if case in others else case.likely
        for case in cases
    }
    label = "; ".join(f"{case.label}: {_worded(case.likely or '')}" for case in suggested)
    if others:
        label = _("{first}; I will choose the rest", first=label) if label else _("I will choose")
    hints = some((f"'{case.hint}'" for case in suggested), _MOST_NAMED)
    return Option(
        label,
        Odds.TYPED if others else Odds.SHOWN,
        tables={"forces": {"actions": actions}},
        blanks=tuple(blanks.values()),
        evidence=_("The program calls them {names}.", names=hints) if suggested else "",
    )


def _worded(action: str) -> str:
    return action if language() == "en" else ACTIONS[action].names[0]
