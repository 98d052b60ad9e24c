"""A calculation sheet: it records each step as the value is computed."""

import re
from collections.abc import Mapping
from functools import lru_cache
from operator import attrgetter

from nbr8800.base.trace import Check, Kind, Note, Resistance, Step

_formula, _provisional, _value = map(attrgetter, ("formula", "provisional", "value"))


class Givens:
    """Values that formulas may name without recording them first."""

    __slots__ = ("lists", "steps")

    def __init__(self, *steps: Step) -> None:
        self.steps = {step.symbol: step for step in steps}
        self.lists: dict[tuple[str, ...], tuple[Step, ...]] = {}

    def named_in(self, own: Mapping[str, Step]) -> tuple[Step, ...]:
        """Those that the formulas of `own` name, in their order."""
        names = dict.fromkeys(re.findall(r"\{([^}]+)\}", "".join(map(_formula, own.values()))))
        return tuple(self.steps[name] for name in names if name in self.steps and name not in own)


class Sheet:
    """Steps in the making. Those of `known` that a formula names are listed first, as givens."""

    __slots__ = ("_known", "_steps")

    def __init__(self, known: Givens | None = None) -> None:
        self._known = known
        self._steps: dict[str, Step] = {}

    def __call__(self, symbol: str, value: float, unit: str = "", formula: str = "") -> float:
        """Record one step, and hand its value back."""
        self._steps[symbol] = Step(symbol, value, unit, formula)
        return value

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._steps

    def __getitem__(self, symbol: str) -> float:
        return self._steps[symbol].value

    def include(self, steps: tuple[Step, ...]) -> None:
        """Record steps that were computed before."""
        for step in steps:
            self._steps[step.symbol] = step

    def rename(self, old: str, new: str) -> float:
        """Give the last step, `old`, another symbol, and hand its value back."""
        step = self._steps.pop(old)
        return self(new, step.value, step.unit, step.formula)

    def least(self, symbol: str, among: list[str]) -> str:
        """Record the least of some earlier steps, and say which it is."""
        lowest = min(among, key=self.__getitem__)
        step = self._steps[lowest]
        self(symbol, step.value, step.unit, least_of(tuple(among)))
        return lowest

    def steps(self) -> tuple[Step, ...]:
        """The givens, then the recorded steps."""
        own = self._steps
        if self._known is None:
            return tuple(own.values())
        # Sheets with the same formulas need the same givens, so these are looked up only once.
        key = (*own, *map(_formula, own.values()))
        givens = self._known.lists.get(key)
        if givens is None:
            givens = self._known.lists[key] = self._known.named_in(own)
        return (*givens, *own.values())

    def resistance(
        self, clause: str, mode: Note, parts: tuple[Resistance, ...] = (), provisional: bool = False
    ) -> Resistance:
        """The sheet as a resistance, which is its last step."""
        steps = self.steps()
        provisional = provisional or any(map(_provisional, parts))
        return Resistance(steps[-1].value, clause, mode, steps, parts, provisional)

    def limit(
        self, id: str, clause: str, lesser: str, greater: str, kind: Kind, combination: str = ""
    ) -> Check:
        """The sheet as a check that the step `lesser` does not exceed the step `greater`."""
        low, high = self._steps[lesser], self._steps[greater]
        ratio = self("η", low.value / high.value, "", quotient(lesser, greater))
        return Check(
            id,
            clause,
            combination,
            low.value,
            high.value,
            low.unit,
            ratio,
            kind,
            steps=self.steps(),
        )

    def worst_limit(self, id: str, clause: str, pairs: list[tuple[Step, Step]]) -> Check:
        """The worst of several requirements, each that one step does not exceed another."""
        lesser, greater = max(pairs, key=lambda pair: pair[0].value / pair[1].value)
        self.include((lesser, greater))
        return self.limit(id, clause, lesser.symbol, greater.symbol, "requirement")

    def combined(
        self,
        id: str,
        clause: str,
        combination: str,
        basis: tuple[Resistance, ...],
        provisional: bool = False,
    ) -> Check:
        """The sheet as a check whose last step must not exceed 1."""
        steps = self.steps()
        ratio = steps[-1].value
        provisional = provisional or any(map(_provisional, basis))
        return Check(
            id, clause, combination, ratio, 1.0, "", ratio, "strength", provisional, steps, basis
        )


def against(id: str, combination: str, symbol: str, demand: float, resistance: Resistance) -> Check:
    """The check of a force called `symbol` against its resistance."""
    last = resistance.steps[-1]
    ratio = demand / resistance.value
    steps = (
        Step(symbol, demand, last.unit),
        Step("η", ratio, "", quotient(symbol, last.symbol)),
    )
    return Check(
        id,
        resistance.clause,
        combination,
        demand,
        resistance.value,
        last.unit,
        ratio,
        "strength",
        resistance.provisional,
        steps,
        (resistance,),
    )


def governing(symbol: str, parts: tuple[Resistance, ...], clause: str) -> Resistance:
    """The least of several resistances, under the mode of that one."""
    least = min(parts, key=_value)
    formula = least_of(tuple([part.steps[-1].symbol for part in parts]))
    step = Step(symbol, least.value, least.steps[-1].unit, formula)
    provisional = any(map(_provisional, parts))
    return Resistance(least.value, clause, least.mode, (step,), parts, provisional)


@lru_cache(maxsize=256)
def least_of(symbols: tuple[str, ...]) -> str:
    """The formula for the least of `symbols`."""
    named = "; ".join(f"{{{symbol}}}" for symbol in symbols)
    return f"min({named})" if len(symbols) > 1 else named


@lru_cache(maxsize=256)
def quotient(above: str, below: str) -> str:
    """The formula for one symbol over another."""
    return f"{{{above}}}/{{{below}}}"
