"""The steps' notation (see `nbr8800.Step`), read into fractions, roots and powers.

A formula is text, or one of ("symbol", letter, subscript), ("row", *parts), ("brackets", inner),
("root", inner), ("fraction", above, below) and ("power", base, exponent).
"""

import re
from collections.abc import Iterable, Sequence

from ifccheck.reports.pdf.document import Formula

_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d_²³]+|\S")
_RAISED = {"²": "2", "³": "3"}
_SIGNS = ("+", "−")
_OPERATORS = (*_SIGNS, *_RAISED, "·", "/", "^", ")", ";", "")


def tokens(text: str) -> list[Formula]:
    return _TOKEN.findall(text)


def terms(read: Sequence[Formula]) -> list[Formula]:
    """The terms of a sum, each with its sign. What is not in the notation stays as it is."""
    reader = _Reader(read)
    try:
        found = reader.terms()
    except ValueError:
        return [row(read)]
    return [row(read)] if reader.next else found


def row(parts: Iterable[Formula]) -> Formula:
    """The parts one after another, with neighbouring texts as one."""
    joined: list[Formula] = []
    for part in parts:
        for one in part[1:] if part[:1] == ("row",) else (part,):
            if joined and isinstance(one, str) and isinstance(joined[-1], str):
                joined[-1] += one
            else:
                joined.append(one)
    return joined[0] if len(joined) == 1 else ("row", *joined)


def width(formula: Formula) -> float:
    """About how many characters wide it is set; never much less than it is."""
    if isinstance(formula, str):
        return len(formula)
    kind, *parts = formula
    widths = list(map(width, parts))
    if kind == "fraction":
        return max(widths) + 1
    return sum(widths) + (0 if kind in ("row", "power") else 1 if kind == "symbol" else 2)


class _Reader:
    """Reads by recursive descent. Raises ValueError where an operand or a bracket is missing."""

    def __init__(self, read: Sequence[Formula]) -> None:
        self._waiting = list(reversed(read))

    @property
    def next(self) -> Formula:
        return self._waiting[-1] if self._waiting else ""

    def terms(self, *, flat: bool = False) -> list[Formula]:
        """A `flat` sum keeps its strokes of division, as an exponent does."""
        sign = [self._waiting.pop()] if self.next in _SIGNS else []
        found = [row([*sign, self._product(flat)])]
        while self.next in _SIGNS:
            found.append(row([f" {self._waiting.pop()} ", self._product(flat)]))
        return found

    def _product(self, flat: bool) -> Formula:
        """a·b/c/d·e is the fraction of a·b over c·d, times e."""
        done: list[Formula] = []
        above = [self._power(flat)]
        below: list[Formula] = []
        while self.next in ("·", "/"):
            operator, factor = self._waiting.pop(), self._power(flat)
            if operator == "/" and not flat:
                below += ["·", factor] if below else [factor]
            elif below:
                done += _over(above, below), "·"
                above, below = [factor], []
            else:
                above += operator, factor
        return row([*done, _over(above, below)])

    def _power(self, flat: bool) -> Formula:
        base = self._operand(flat)
        while (mark := self.next) in ("^", *_RAISED):
            self._waiting.pop()
            exponent = _bare(self._operand(True)) if mark == "^" else _RAISED[str(mark)]
            base = ("power", base, exponent)
        return base

    def _operand(self, flat: bool) -> Formula:
        if self.next in _OPERATORS:
            raise ValueError(self.next)
        token = self._waiting.pop()
        if token == "(":
            return ("brackets", self._arguments(flat))
        if token == "√":
            return ("root", _bare(self._operand(flat)))
        if isinstance(token, str) and token.isalpha() and self.next == "(":
            return row([token, self._operand(flat)])
        return ("symbol", token, "") if token == "π" else token

    def _arguments(self, flat: bool) -> Formula:
        parts = self.terms(flat=flat)
        while self.next == ";":
            self._waiting.pop()
            parts += "; ", *self.terms(flat=flat)
        if self.next != ")":
            raise ValueError(self.next)
        self._waiting.pop()
        return row(parts)


def _over(above: Sequence[Formula], below: Sequence[Formula]) -> Formula:
    return ("fraction", _bare(row(above)), _bare(row(below))) if below else row(above)


def _bare(formula: Formula) -> Formula:
    """Without the brackets that a bar or a raised position makes needless."""
    return formula[1] if formula[:1] == ("brackets",) else formula
