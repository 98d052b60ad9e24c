"""From load cases and the config to tables of factors."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.base.messages import N_, _, number, worded
from ifccheck.config import Config
from ifccheck.config.loads import UserCombination
from ifccheck.model.reason import Reason
from nbr8800 import Edition, NotCovered
from nbr8800.actions import ACTIONS, Situation, find_action
from nbr8800.combinations import (
    Case,
    Combination,
    service_combinations,
    ultimate_combinations,
    variable_actions_alone,
)

_SITUATIONS = {
    "normal": N_("Ultimate combinations: the standard's normal ones."),
    "special": N_("Ultimate combinations: the standard's special ones."),
    "construction": N_("Ultimate combinations: the standard's construction ones."),
    "exceptional": N_("Ultimate combinations: the standard's exceptional ones."),
}
_SERVICES = {
    "rare": N_("Deflection is taken under the rare service combinations."),
    "frequent": N_("Deflection is taken under the frequent service combinations."),
    "quasi_permanent": N_("Deflection is taken under the quasi-permanent service combinations."),
}

# A name, the factors, and whether the combination is exceptional.
_Row = tuple[str, Combination, bool]


class Factors(Struct, frozen=True, eq=False):
    """Combinations as the rows of `matrix`, which has a column for each case."""

    names: tuple[str, ...]
    spelled: tuple[str, ...]
    exceptional: tuple[bool, ...]
    matrix: NDArray[np.float64]


class Combinations(Struct, frozen=True, eq=False):
    """Every combination of some cases; `alone` has each variable action by itself.

    Any of `reasons` keeps the members that carry these cases from passing.
    """

    ultimate: Factors
    service: Factors
    alone: Factors
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    service_assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def self_weight_case(sense: str = "") -> Case:
    """The case that comes first in what `combine` is given."""
    return Case(_("self-weight"), "steel", sense)


def combine(cases: Sequence[Case], config: Config, cold: bool = False) -> Combinations:
    """The user's combinations of `cases`, or else the standard's. The first case is self-weight.

    A `cold`-formed member takes the factors of NBR 14762, which are those of NBR 8800:2008.
    """
    edition = 2008 if cold else config.edition
    own = [each for each in config.loads.combination if _concerns(each, cases)]
    own_ultimate = [each for each in own if each.kind != "service"]
    own_service = [each for each in own if each.kind == "service"]
    situations = _situations(cases, config, own_ultimate)
    ultimate = [row for each in own_ultimate for row in _user_rows(each, cases)]
    service = [row for each in own_service for row in _user_rows(each, cases)]
    reasons = [
        *([] if situations else _unmentioned(cases, own_ultimate, "ultimate")),
        *_unmentioned(cases, own_service, "service"),
    ]
    try:
        ultimate += _standard_rows(cases, config, situations, edition)
        service = service or _numbered("SLS", service_combinations(cases, config.loads.service))
    except NotCovered as error:
        reasons.append(Reason("out_of_scope", worded(error.note)))

    warnings = []
    if not own_ultimate and any(each.kind != "service" for each in config.loads.combination):
        warnings.append(
            _(
                "No combination in the config names the cases {cases}, "
                "so the standard's combinations were used.",
                cases=", ".join(case.name for case in cases[1:] or cases),
            )
        )
    assumptions = list(_assumptions(config, situations, own_ultimate, edition))
    if cold and situations and factors_differ(cases, config):
        assumptions.append(
            _("Equipment takes the factor of NBR 14762, which is that of dead load.")
        )
    return Combinations(
        _factors(ultimate, cases, config),
        _factors(service, cases, config),
        _factors(_numbered("VAR", variable_actions_alone(cases)), cases, config),
        tuple(reasons),
        tuple(assumptions),
        (
            _("Deflection is taken under the service combinations in the config.")
            if own_service
            else _(_SERVICES[config.loads.service]),
        ),
        tuple(warnings),
    )


def factors_differ(cases: Iterable[Case], config: Config) -> bool:
    """Whether NBR 14762 gives some case another factor than the edition of NBR 8800 in use."""
    return config.edition != 2008 and any(ACTIONS[case.action].gammas_2008 for case in cases)


def unused_factor_warnings(cases: Iterable[Case], config: Config) -> tuple[str, ...]:
    """A warning for each factor in the config that names none of a model's `cases`."""
    known = tuple(cases)
    return tuple(
        message
        for each in config.loads.combination
        for message in unknown_factors(each, known).values()
    )


def unknown_factors(combination: UserCombination, cases: Iterable[Case]) -> dict[str, str]:
    """The keys that name neither one of `cases` nor a kind of action, each with its message."""
    names = {case.name.casefold() for case in cases}
    return {
        key: _(
            "Combination {name} has a factor for {key}, which is neither a load case "
            "of this model nor a kind of action.",
            name=combination.name,
            key=key,
        )
        for key in combination.factors
        if key.casefold() not in names and find_action(key) is None
    }


def factor_key(combination: UserCombination, case: Case) -> str | None:
    """The key that gives a case its factor: its name, or else its kind of action."""
    keys = combination.factors
    by_name = next((key for key in keys if key.casefold() == case.name.casefold()), None)
    return by_name or next((key for key in keys if find_action(key) == case.action), None)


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


def _user_rows(combination: UserCombination, cases: Sequence[Case]) -> Iterator[_Row]:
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


def _unmentioned(cases: Sequence[Case], own: Sequence[UserCombination], kind: str) -> list[Reason]:
    return [
        Reason(
            "bad_value",
            _(
                'Load case {case} is in no [[loads.combination]] of kind "{kind}" in the config. '
                "Give it a factor there, or 0 to leave it out.",
                case=case.name,
                kind=kind,
            ),
        )
        for case in cases[1:]
        if own and not any(factor_key(each, case) for each in own)
    ]


def _standard_rows(
    cases: Sequence[Case], config: Config, situations: Sequence[Situation], edition: Edition
) -> list[_Row]:
    found = dict.fromkeys(
        (row, situation == "exceptional")
        for situation in situations
        for row in ultimate_combinations(cases, edition, situation)
    )
    taken = {each.name for each in config.loads.combination}
    names = (name for n in count(1) if (name := f"ULS{n}") not in taken)
    return [(name, *row) for row, name in zip(found, names, strict=False)]


def _numbered(prefix: str, rows: Sequence[Combination]) -> list[_Row]:
    return [(f"{prefix}{n}", row, False) for n, row in enumerate(rows, 1)]


def _factors(rows: Sequence[_Row], cases: Sequence[Case], config: Config) -> Factors:
    matrix = np.array([row[1] for row in rows], dtype=np.float64).reshape(len(rows), len(cases))
    if not config.loads.self_weight:
        matrix[:, 0] = 0.0
    return Factors(
        tuple(row[0] for row in rows),
        tuple(_spelled(factors, cases) for factors in matrix.tolist()),
        tuple(row[2] for row in rows),
        matrix,
    )


def _spelled(factors: Sequence[float], cases: Sequence[Case]) -> str:
    terms = (f"{number(f)}·{case.name}" for f, case in zip(factors, cases, strict=True) if f)
    return " + ".join(terms).replace("+ -", "− ") or "0"


def _assumptions(
    config: Config,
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
    if config.loads.self_weight and (situations or any(each.self_weight for each in own)):
        yield _("The member's self-weight is added to its loads.")
    else:
        yield _("Self-weight is left out, as the config asks.")
