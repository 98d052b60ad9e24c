"""What every calculation hands back: the value, its clause and the steps that led to it."""

from typing import Literal

from msgspec import Struct

Edition = Literal[2008, 2024]
Kind = Literal["strength", "deflection", "requirement", "recommendation"]
Outcome = Literal["pass", "warning", "fail"]


class Note(Struct, frozen=True, cache_hash=True):
    """A remark in English, kept as template and values so that a caller can translate it."""

    template: str
    values: tuple[tuple[str, float | str], ...] = ()

    def __str__(self) -> str:
        return self.template.format(**dict(self.values))

    def __repr__(self) -> str:
        return f"<{self}>"


def note(template: str, /, **values: float | str) -> Note:
    """A `Note` from a `str.format` template with named fields."""
    return Note(template, tuple(values.items()))


class RuleError(ValueError):
    """A calculation cannot be made; `note` says why."""

    def __init__(self, why: Note) -> None:
        super().__init__(why)
        self.note = why


class BadValue(RuleError):
    """A dimension, length or other input is impossible."""


class NotCovered(RuleError):
    """The rules give no formula for this case."""


class Step(Struct, frozen=True, gc=False):
    """One line of a calculation, in N, mm and MPa.

    `formula` names earlier steps in braces, as in "0.6·{Aw}·{fy}"; it is empty for a given value.
    Its notation is + − · / ^ ² ³, π, and the functions √, min, max, cos and acos, whose arguments
    are in parentheses and parted by "; ". Every product is written out, and every formula holds
    in any consistent units.
    `unit` is one of "", "mm", "mm²", "mm³", "mm⁴", "mm⁶", "1/mm", "MPa", "N" and "N·mm";
    or, for vibration, "N/mm", "Hz", "kg" or "m/s²".
    """

    symbol: str
    value: float
    unit: str = ""
    formula: str = ""

    def __str__(self) -> str:
        formula = self.formula.replace("{", "").replace("}", "")
        return " = ".join(filter(None, (self.symbol, formula, _amount(self.value, self.unit))))


class Resistance(Struct, frozen=True):
    """A design resistance (N or N·mm), which is the value of its last step.

    `parts` are calculations that the steps build on (each limit state of bending, say). A formula
    may name the last symbol of a part. `provisional` marks a formula that rests on one source.
    """

    value: float
    clause: str
    mode: Note
    steps: tuple[Step, ...]
    parts: tuple["Resistance", ...] = ()
    provisional: bool = False

    def __repr__(self) -> str:
        last = self.steps[-1]
        flag = ", provisional" if self.provisional else ""
        return (
            f"<{last.symbol} = {_amount(self.value, last.unit)}: {self.mode} ({self.clause}{flag})>"
        )

    def __str__(self) -> str:
        """The whole calculation, one step a line."""
        steps = [f"  {step}" for step in self.steps]
        return "\n".join([*map(str, self.parts), f"{self.mode} ({self.clause})", *steps])


class Check(Struct, frozen=True):
    """A demand set against a resistance or a limit.

    `kind` decides what a ratio above 1 means: a "strength" or "deflection" ratio fails the member
    and enters its utilization; a "requirement" fails it without entering; a "recommendation"
    only warns. `steps` end in the ratio, and may name the last symbol of each of `basis`.
    """

    id: str
    clause: str
    combination: str
    demand: float
    resistance: float
    unit: str
    utilization: float
    kind: Kind = "strength"
    provisional: bool = False
    steps: tuple[Step, ...] = ()
    basis: tuple[Resistance, ...] = ()

    @property
    def fails(self) -> bool:
        """Whether this check fails the member."""
        return outcome(self.utilization, self.kind) == "fail"

    def __repr__(self) -> str:
        demand, resistance = (_amount(value, self.unit) for value in (self.demand, self.resistance))
        flag = ", provisional" if self.provisional else ""
        return (
            f"<{self.id}: {demand} / {resistance} = {self.utilization:.3f} ({self.clause}{flag})>"
        )


def outcome(utilization: float, kind: Kind) -> Outcome:
    """Past a limit that is only recommended, a member is warned of and does not fail."""
    if utilization > 1:
        return "warning" if kind == "recommendation" else "fail"
    return "pass"


def _amount(value: float, unit: str) -> str:
    factor, shown = {"N": (1e-3, "kN"), "N·mm": (1e-6, "kN·m")}.get(unit, (1.0, unit))
    return f"{value * factor:.5g} {shown}".rstrip()
