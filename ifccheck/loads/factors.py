"""The factors of load cases in the user's combinations, and in the standard's ultimate ones."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from msgspec import Struct

from ifccheck.base.messages import N_, _, number, worded
from ifccheck.config import Config
from ifccheck.config.loads import UserCombination
from ifccheck.model.labels import case_label, portuguese_case
from ifccheck.model.reason import Reason
from nbr8800 import Edition, NotCovered
from nbr8800.actions import ACTIONS, Situation, find_action
from nbr8800.combinations import Case, Combination, ultimate_combinations

_SITUATIONS = {
    "normal": N_("Ultimate combinations: the standard's normal ones."),
    "special": N_("Ultimate combinations: the standard's special ones."),
    "construction": N_("Ultimate combinations: the standard's construction ones."),
    "exceptional": N_("Ultimate combinations: the standard's exceptional ones."),
}

# A name, the factors, and whether the combination is exceptional.
Row = tuple[str, Combination, bool]


class Ultimate(Struct, frozen=True):
    """The `rows` of the user's `own` combinations, and of the standard's for some `situations`."""

    rows: tuple[Row, ...]
    own: tuple[UserCombination, ...]
    situations: tuple[Situation, ...]
    reasons: tuple[Reason, ...]
    assumptions: tuple[str, ...]


def ultimate_rows(cases: Sequence[Case], config: Config, edition: Edition) -> Ultimate:
    """The user's combinations of `cases`, or else the standard's. The first case is self-weight."""
    own = tuple(each for each in own_combinations(cases, config) if each.kind != "service")
    situations = _situations(cases, config, own)
    rows = [row for each in own for row in user_rows(each, cases)]
    reasons = [] if situations else unmentioned(cases, own, "ultimate")
    try:
        rows += _standard_rows(cases, config, situations, edition)
    except NotCovered as error:
        reasons.append(Reason("out_of_scope", worded(error.note)))
    said = tuple(_assumptions(situations, own, edition))
    return Ultimate(tuple(rows), own, situations, tuple(reasons), said)


def own_combinations(cases: Sequence[Case], config: Config) -> list[UserCombination]:
    """Those of the config that name any case after the first."""
    return [each for each in config.loads.combination if _concerns(each, cases)]


def factors_differ(cases: Iterable[Case], config: Config) -> bool:
    """Whether NBR 14762 gives some case another factor than the edition of NBR 8800 in use."""
    return config.edition != 2008 and any(ACTIONS[case.action].gammas_2008 for case in cases)


def factor_key(combination: UserCombination, case: Case) -> str | None:
    """The key that gives a case its factor: its name, or else its kind of action."""
    keys = combination.factors
    by_name = next((key for key in keys if key.casefold() == case.name.casefold()), None)
    by_name = by_name or next((key for key in keys if is_label_of(key, case)), None)
    return by_name or next((key for key in keys if find_action(key) == case.action), None)


def is_label_of(key: str, case: Case) -> bool:
    """Whether `key` is the name that a case has in Portuguese reports, and no kind of action."""
    label = portuguese_case(case.name)
    return key.replace("-", "−").casefold() == label.casefold() and find_action(key) is None


def spelled(factors: Sequence[float], cases: Sequence[Case]) -> str:
    terms = (f"{number(f)}·{case.name}" for f, case in zip(factors, cases, strict=True) if f)
    return " + ".join(terms).replace("+ -", "− ") or "0"


def _concerns(combination: UserCombination, cases: Sequence[Case]) -> bool:
    return any(factor_key(combination, case) for case in cases[1:])


def _situations(
    cases: Sequence[Case], config: Config, own: Sequence[UserCombination]
) -> tuple[Situation, ...]:
    if own and not config.loads.situations:
        return ()
    implied = (ACTIONS[case.action].situation for case in cases)
    asked = config.loads.situations or ("normal",)
    return tuple(dict.fromkeys((*asked, *(each for each in implied if each))))


def user_rows(combination: UserCombination, cases: Sequence[Case]) -> Iterator[Row]:
    """One row, or one for each wind case that takes its factor from its kind of action."""
    factors = [combination.self_weight]
    winds = []
    for index, case in enumerate(cases[1:], 1):
        key = factor_key(combination, case)
        factors.append(combination.factors[key] if key else 0.0)
        if key and case.action == "wind" == find_action(key):
            winds.append(index)
    exceptional = combination.kind == "exceptional"
    if len(winds) < 2:
        yield combination.name, tuple(factors), exceptional
        return
    for wind in winds:
        row = tuple(0.0 if i in winds and i != wind else f for i, f in enumerate(factors))
        yield f"{combination.name} ({cases[wind].name})", row, exceptional


def unmentioned(cases: Sequence[Case], own: Sequence[UserCombination], kind: str) -> list[Reason]:
    return [
        Reason(
            "bad_value",
            _(
                'Load case {case} is in no [[loads.combination]] of kind "{kind}" in the config. '
                "Give it a factor there, or 0 to leave it out.",
                case=case_label(case.name),
                kind=kind,
            ),
        )
        for case in cases[1:]
        if own and not any(factor_key(each, case) for each in own)
    ]


def _standard_rows(
    cases: Sequence[Case], config: Config, situations: Sequence[Situation], edition: Edition
) -> list[Row]:
    found = dict.fromkeys(
        (row, situation == "exceptional")
        for situation in situations
        for row in ultimate_combinations(cases, edition, situation)
    )
    taken = {each.name for each in config.loads.combination}
    names = (name for n in count(1) if (name := f"ULS{n}") not in taken)
    return [(name, *row) for row, name in zip(found, names, strict=False)]


def _assumptions(
    situations: Sequence[Situation],
    own: Sequence[UserCombination],
    edition: Edition,
) -> Iterator[str]:
    if own:
        names = ", ".join(each.name for each in own)
        yield _("Ultimate combinations from the config: {names}.", names=names)
    yield from (_(_SITUATIONS[situation]) for situation in situations)
    if edition == 2024 and "construction" in situations:
        yield _("In 2024, one source confirms the factors of construction combinations.")
    if edition == 2024 and {"special", "exceptional"} & set(situations):
        yield _(
            "The factors of special and exceptional combinations are taken from the 2008 edition; "
            "they are not confirmed for 2024."
        )
