"""Evaluates the formulas of a calculation's steps, independently of the code that wrote them."""

import math
import re
from functools import cache

from pytest import approx

_FUNCTIONS = {"sqrt": math.sqrt, "pi": math.pi, "cos": math.cos, "acos": math.acos}
_SPELLING = {
    "·": "*",
    "−": "-",
    "^": "**",
    "²": "**2",
    "³": "**3",
    "√": "sqrt",
    "π": "pi",
    ";": ",",
}
# From N and mm to kN and cm: a formula that holds in both is dimensionally homogeneous.
_OTHER_UNITS = {
    "": 1, "mm": 1e-1, "mm²": 1e-2, "mm³": 1e-3, "mm⁴": 1e-4, "mm⁶": 1e-6, "1/mm": 10,
    "MPa": 1e-1, "N": 1e-3, "N·mm": 1e-4, "N/mm": 1e-2, "Hz": 1, "kg": 1, "m/s²": 1,
}  # fmt: skip


@cache
def _compiled(formula):
    pieces = re.split(r"\{([^}]+)\}", formula)
    code = "".join(
        f"v[{piece!r}]" if index % 2 else piece.translate(str.maketrans(_SPELLING))
        for index, piece in enumerate(pieces)
    )
    return eval(f"lambda v: {code}", dict(_FUNCTIONS))


def assert_traced(calculation):
    """Every step of a Resistance or Check follows from those before it. Returns their formulas."""
    is_check = hasattr(calculation, "basis")
    parts = calculation.basis if is_check else calculation.parts
    formulas = {formula for part in parts for formula in assert_traced(part)}
    values, converted = {}, {}
    for index, step in enumerate([part.steps[-1] for part in parts] + list(calculation.steps)):
        assert math.isfinite(step.value), step
        assert step.symbol not in values, step
        other = step.value * _OTHER_UNITS[step.unit]
        if step.formula and index >= len(parts):
            for known, expected in ((values, step.value), (converted, other)):
                computed = _compiled(step.formula)(known)
                assert math.isclose(computed, expected, rel_tol=1e-6, abs_tol=1e-12), (
                    step,
                    computed,
                )
            formulas.add(step.formula)
        values[step.symbol], converted[step.symbol] = step.value, other
    result = calculation.utilization if is_check else calculation.value
    assert calculation.steps[-1].value == approx(result)
    return formulas


def step(calculation, symbol):
    """The value of the step `symbol`, in a calculation or else in the first part that has it."""
    for one in calculation.steps:
        if one.symbol == symbol:
            return one.value
    for part in calculation.basis if hasattr(calculation, "basis") else calculation.parts:
        if (value := step(part, symbol)) is not None:
            return value
    return None
