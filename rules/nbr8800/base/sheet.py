"""A calculation sheet: it records each step as the value is computed."""

import re
from collections.abc import Mapping
from functools import lru_cache

from nbr8800.base.trace import Check, Kind, Note, Resistance, Step


class Givens:
    """Values that formulas may name without recording them first."""

    __slots__ = ("lists", "steps")

    def __init__(self, *steps: Step) -> None:
        self.steps = {step.symbol: step for step in steps}
        self.lists: dict[tuple[str, ...], tuple[Step, ...]] = {}

    def named_in(self, own: Mapping[str, Step]) -> tuple[Step, ...]:
        """Those that the formulas of `own` name, in their order."""
        formulas = "".join(step.formula for step in own.values())
        names = dict.fromkeys(re.findall(r"\{([^}]+)\}", formulas))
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

    def those_of(self, *symbols: str) -> list[str]:
        """Those of `symbols` that have been recorded."""
        return [symbol for symbol in symbols if symbol in self._steps]

    def take(self, step: Step) -> float:
        """Record a step that was computed before, and hand its value back."""
        self._steps[step.symbol] = step
        return step.value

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
        own = self._steps
        lowest = own[among[0]]
        for name in among:
            if own[name].value < lowest.value:
                lowest = own[name]
        own[symbol] = Step(symbol, lowest.value, lowest.unit, least_of(tuple(among)))
        return lowest.symbol

    def steps(self) -> tuple[Step, ...]:
        """The givens, then the recorded steps."""
        own, known = self._steps, self._known
        steps = tuple(own.values())
        if known is None:
            return steps
        # Sheets with the same formulas need the same givens, so these are looked up only once.
        key = (*own, *[step.formula for step in steps])
        givens = known.lists.get(key)
        if givens is None:
            givens = known.lists[key] = known.named_in(own)
        return givens + steps

    def resistance(
        self, clause: str, mode: Note, parts: tuple[Resistance, ...] = (), provisional: bool = False
    ) -> Resistance:
        """The sheet as a resistance, which is its last step."""
        steps = self.steps()
        for part in parts:
            provisional = provisional or part.provisional
        return Resistance(steps[-1].value, clause, mode, steps, parts, provisional)

    def limit(
        self, id: str, clause: str, lesser: str, greater: str, kind: Kind, combination: str = ""
    ) -> Check:
        """The sheet as a check that the step `lesser` does not exceed the step `greater`."""
        low, high = self._steps[lesser], self._steps[greater]
        ratio = self("η", low.value / high.value, "", quotient(lesser, greater))
        steps = self.steps()
        return Check(
            id, clause, combination, low.value, high.value, low.unit, ratio, kind, False, steps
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
        for resistance in basis:
            provisional = provisional or resistance.provisional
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
    least, symbols, provisional = parts[0], [], False
    for part in parts:
        if part.value < least.value:
            least = part
        symbols.append(part.steps[-1].symbol)
        provisional = provisional or part.provisional
    step = Step(symbol, least.value, least.steps[-1].unit, least_of(tuple(symbols)))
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
