"""Ultimate and service combinations of load cases (2008 4.7.7; 2024 4.8.7)."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Literal

from msgspec import Struct

from nbr8800.actions import ACTIONS, Situation
from nbr8800.base.trace import Edition, NotCovered, note

Service = Literal["rare", "frequent", "quasi_permanent"]
Combination = tuple[float, ...]

_MOST = 2048
# Which of (ψ0, ψ1, ψ2) the leading and the accompanying actions take; None is the whole value.
_SERVICE_PSI = {"rare": (None, 1), "frequent": (1, 2), "quasi_permanent": (2, 2)}


class Case(Struct, frozen=True, gc=False):
    """A load case; `action` is a key of `ACTIONS`.

    Cases of one `sense` push the same way, so that they are favourable together. Wind cases
    exclude one another.
    """

    name: str
    action: str
    sense: str = ""


def ultimate_combinations(
    cases: Sequence[Case], edition: Edition, situation: Situation = "normal"
) -> tuple[Combination, ...]:
    """Σγg·G + γq1·Q1 + Σγqj·ψ0j·Qj, as a factor for each case; ψ2 for ψ0 if exceptional.

    Each variable action leads in turn, or those that belong to `situation` where there are any.
    Permanent actions are taken as unfavourable and as favourable; variable ones as present and as
    left out.
    """
    actions = [ACTIONS[case.action] for case in cases]
    gammas = [action.gamma(situation, edition) for action in actions]
    psi = 2 if situation == "exceptional" else 0
    accompanying = {index: gammas[index] * psis[psi] for index, psis in _ordinary(cases).items()}
    own = [index for index, action in enumerate(actions) if action.situation == situation]
    leading = {index: gammas[index] for index in own or accompanying}

    groups: dict[str | int, list[int]] = {}
    for index, action in enumerate(actions):
        if action.permanent:
            indirect = action.favourable == 0
            groups.setdefault(index if indirect else cases[index].sense, []).append(index)
    states = [
        ({i: gammas[i] for i in group}, {i: actions[i].favourable for i in group})
        for group in groups.values()
    ]
    return _distinct(
        len(cases),
        (
            (*permanent, *variable)
            for permanent in product(*states)
            for variable in _variable_parts(cases, leading, accompanying)
        ),
    )


def service_combinations(cases: Sequence[Case], kind: Service = "rare") -> tuple[Combination, ...]:
    """ΣG + Q1 + Σψ1·Qj (rare), ΣG + ψ1·Q1 + Σψ2·Qj (frequent) or ΣG + Σψ2·Qj, case by case."""
    first, others = _SERVICE_PSI[kind]
    variable = _ordinary(cases)
    leading = {index: 1.0 if first is None else psis[first] for index, psis in variable.items()}
    accompanying = {index: psis[others] for index, psis in variable.items()}
    permanent = {index: 1.0 for index, case in enumerate(cases) if ACTIONS[case.action].permanent}
    return _distinct(
        len(cases), ((permanent, *parts) for parts in _variable_parts(cases, leading, accompanying))
    )


def variable_actions_alone(cases: Sequence[Case]) -> tuple[Combination, ...]:
    """Each variable action by itself at its characteristic value, as some deflection limits ask."""
    return _distinct(len(cases), (({index: 1.0},) for index in _ordinary(cases)))


def _ordinary(cases: Sequence[Case]) -> dict[int, tuple[float, float, float]]:
    """The ψ factors of the variable cases that act in every situation, by position."""
    actions = (ACTIONS[case.action] for case in cases)
    return {
        i: action.psi for i, action in enumerate(actions) if action.psi and not action.situation
    }


def _variable_parts(
    cases: Sequence[Case], leading: Mapping[int, float], accompanying: Mapping[int, float]
) -> Iterator[tuple[Mapping[int, float], ...]]:
    for leader, factor in leading.items():
        groups: dict[str, dict[int, float]] = {}
        winds = []
        for index, reduced in accompanying.items():
            if cases[index].action == "wind":
                winds.append({index: reduced})
            elif index != leader:
                groups.setdefault(cases[index].sense, {})[index] = reduced
        choices = [[group, {}] for group in groups.values()]
        if cases[leader].action != "wind":
            choices.append([{}, *winds])
        for chosen in product(*choices):
            yield ({leader: factor}, *chosen)
    yield ()


def _distinct(
    size: int, terms: Iterator[tuple[Mapping[int, float], ...]]
) -> tuple[Combination, ...]:
    listed = list(islice(terms, _MOST + 1))
    if len(listed) > _MOST:
        raise NotCovered(
            note("the load cases give more than {most} combinations; merge some cases", most=_MOST)
        )
    merged = ({index: f for part in parts for index, f in part.items()} for parts in listed)
    rows = (tuple(round(factors.get(i, 0.0), 6) for i in range(size)) for factors in merged)
    return tuple(row for row in dict.fromkeys(rows) if any(row))
