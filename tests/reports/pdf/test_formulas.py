"""A formula that is set in fractions and roots still means what the step's did."""

import ast
import math
import re
from pathlib import Path

import pytest

from ifccheck.reports.pdf.formulas import row, terms, tokens

ROOT = Path(__file__).parents[3]
SPELLING = {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": "pi", ";": ","}
SHAPES = {"brackets": "({})", "root": "sqrt({})", "fraction": "(({})/({}))", "power": "({}**({}))"}
NAMES = {"pi": math.pi, "sqrt": lambda x: abs(x) ** 0.5, "cos": math.cos, "acos": math.atan}


def read(text):
    return row(terms(tokens(text)))


def linear(formula):
    """As a reader takes the typeset formula."""
    if isinstance(formula, str):
        return formula
    kind, *parts = formula
    return SHAPES.get(kind, "{}" * len(parts)).format(*map(linear, parts))


def value(text):
    return eval(text.translate(str.maketrans(SPELLING)), dict(NAMES))


def written_in_the_source():
    """The whole formulas of the rules, each symbol with a figure of its own."""
    for path in sorted((ROOT / "rules").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Constant) and re.search(r"[·/]\{|\}[·/]", str(node.value)):
                figures = (f"{1.1 + 0.37 * at:.2f}" for at in range(999))
                text = re.sub(r"\{[^{}]+\}", lambda _, left=figures: next(left), node.value)
                try:
                    yield text, value(text)
                except (SyntaxError, NameError, TypeError):
                    continue


def test_every_formula_of_the_rules_keeps_its_value():
    formulas = dict(written_in_the_source())
    assert len(formulas) > 150
    for text, expected in formulas.items():
        assert value(linear(read(text))) == pytest.approx(expected), text
        assert "√" not in repr(read(text)), text


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("0,6·2/(1 + 3)", ("fraction", "0,6·2", "1 + 3")),
        ("16/2/9", ("fraction", "16", "2·9")),
        ("1/2·3", ("row", ("fraction", "1", "2"), "·3")),
        ("2^(1/3)", ("power", "2", "1/3")),
        ("√(4)", ("root", "4")),
        ("(1 + ", "(1+"),
    ],
)
def test_the_notation_is_set_as_mathematics(text, formula):
    assert read(text) == formula
