"""Checks and resistances, line by line, from the steps that the rules recorded."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import Any

from ifccheck.base.cache import by_identity
from ifccheck.base.messages import N_, _, language, worded
from ifccheck.model.labels import check_title, percent
from ifccheck.model.standards import cited
from ifccheck.reports.record.book import Book, Document, Number, Part, Row, Text
from ifccheck.reports.record.notation import COHERENT, CUSTOMARY, amount, capitalised, symbol
from nbr8800 import Check, Note, Resistance, Step
from nbr8800.base.trace import Outcome, outcome

# What a check's forms depend on: id, clause, unit, kind, whether provisional, outcome and standard.
CheckKey = tuple[str, str, str, str, bool, Outcome, str | None]
# What a combination is called.
Label = Callable[[str], str]
# Forms by the symbol, unit and formula of each step in turn, and at last by `_FORM`.
_Tree = dict[str | None, Any]

_OUTCOMES = {
    "pass": N_("satisfied"),
    "warning": N_("past the recommended limit"),
    "fail": N_("exceeded"),
}
_HUGE_RATIO = 1e9
_REFERENCE = re.compile(r"\{([^{}]+)\}")
_EARLIER = "…"  # in place of the formula of a step that another block shows
_FORM = None
_combination = attrgetter("combination")


def provisional_flag(provisional: bool) -> list[Part]:
    """The cell that marks a formula resting on one source."""
    return [_("provisional")] if provisional else []


class Calculations:
    """Writes checks into a book. Equal resistances are written once.

    Whether equal ones are one object depends on the rules' caches, so it may only save time.
    """

    def __init__(self, book: Book) -> None:
        self._book = book
        self._step_forms: _Tree = {}
        self._banners = cache(self._banner_form)
        self._rows = cache(self._row_form)
        self._parts = cache(self._part_block)
        self._verdicts: dict[tuple[object, ...], tuple[int, int, int]] = {}
        self._parts_of = by_identity(self._resistance)
        self._conclusion = book.say("part", _("Verification"), "", "", "")
        self._columns = cache(self._columns_block)

    def checks(
        self, checks: Sequence[Check], standard: str | None = None, label: Label = str
    ) -> tuple[Document, Document]:
        """A table of the checks, and their workings. Each resistance is shown at its first use."""
        texts, verdicts = self._book.texts, self._verdicts
        named = any(map(_combination, checks))
        table: Document = [self._columns(named)]
        workings: Document = []
        shown: set[int] = set()
        for check in checks:
            ratio, combination = check.utilization, check.combination
            result = outcome(ratio, check.kind)
            key = (
                check.id,
                check.clause,
                check.unit,
                check.kind,
                check.provisional,
                result,
                standard,
                named,
                not combination,
                round(ratio * 100) if ratio < _HUGE_RATIO else ratio,
            )
            verdict = verdicts.get(key)
            if verdict is None:
                verdict = verdicts[key] = self._verdict(check, key[:7], named)
            row, banner, share = verdict
            table += row, check.demand, check.resistance, share
            workings.append(banner)
            if named:
                name = texts[label(combination)]
                table.append(name)
                if combination:
                    workings += share, name
            before = len(workings)
            for resistance in check.basis:
                for part in self._parts_of(resistance):
                    if part not in shown:
                        shown.add(part)
                        workings.append(part)
            if len(workings) > before:
                workings.append(self._conclusion)
            self._write(workings, check.steps, check.basis)
        return table, workings

    def resistances(self, resistances: Iterable[Resistance]) -> list[int]:
        """Their workings, with each part once."""
        return [*dict.fromkeys(part for one in resistances for part in self._parts_of(one))]

    def steps(self, steps: tuple[Step, ...]) -> int:
        """The passage of some steps that belong to no check."""
        block: Document = []
        self._write(block, steps, ())
        return self._book.passage(block)

    def _resistance(self, resistance: Resistance) -> list[int]:
        """A passage for each part of a resistance, then one for its own steps."""
        passages: list[int] = []
        for part in resistance.parts:
            passages += self._parts_of(part)
        last = resistance.steps[-1].symbol
        own: Document = [
            self._parts(last, resistance.mode, resistance.clause, resistance.provisional)
        ]
        self._write(own, resistance.steps, resistance.parts)
        passages.append(self._book.passage(own))
        return passages

    def _verdict(self, check: Check, key: CheckKey, named: bool) -> tuple[int, int, int]:
        """The form of a check's row in the table, its banner, and the text of its ratio.

        The banner is a form if it has a combination to name, and otherwise a whole passage.
        """
        share = self._book.texts[percent(check.utilization)]
        banner = self._banners(key, bool(check.combination))
        if not check.combination:
            banner = self._book.passage([banner, share])
        return self._rows(key, named), banner, share

    def _write(
        self, document: Document, steps: tuple[Step, ...], earlier: tuple[Resistance, ...]
    ) -> None:
        """Add a block of steps. The results of `earlier` ones go first, for formulas to name.

        Walking a tree to its form takes half as long as making a key of all the steps.
        """
        start, node = len(document), self._step_forms
        document.append(0)
        try:
            for part in earlier:
                step = part.steps[-1]
                node = node[step.symbol][step.unit][_EARLIER]
                document.append(step.value)
            for step in steps:
                node = node[step.symbol][step.unit][step.formula]
                document.append(step.value)
            document[start] = node[_FORM]
        except KeyError:
            del document[start:]
            self._add_steps_form(steps, earlier)
            self._write(document, steps, earlier)

    def _add_steps_form(self, steps: tuple[Step, ...], earlier: tuple[Resistance, ...]) -> None:
        layout = [(part.steps[-1].symbol, part.steps[-1].unit, _EARLIER) for part in earlier]
        layout += [(step.symbol, step.unit, step.formula) for step in steps]
        node = self._step_forms
        for key in chain.from_iterable(layout):
            node = node.setdefault(key, {})
        node[_FORM] = self._book.form("step", _step_rows(layout), numbers=len(layout))

    def _part_block(self, name: str, mode: Note, clause: str, provisional: bool) -> int:
        row: Row = [
            [symbol(name), f": {worded(mode)}"],
            [clause],
            provisional_flag(provisional),
            [],
        ]
        return self._book.add(self._book.form("part", [row]))

    def _banner_form(self, key: CheckKey, has_combination: bool) -> int:
        check_id, clause, _unit, _kind, provisional, result, standard = key
        detail: list[Part] = [cited(standard, clause)]
        if has_combination:
            detail += [f" · {_('Combination')} ", Text(1)]
        verdict: list[Part] = [Text(0), f" · {_(_OUTCOMES[result])}"]
        title = capitalised(check_title(check_id))
        row: Row = [[title], detail, provisional_flag(provisional), verdict]
        return self._book.form("check", [row], result)

    def _columns_block(self, named: bool) -> int:
        """Combinations get a column only where they are `named`."""
        combination = [_("Combination")] * named
        figures = _("Demand"), _("Resistance or limit"), _("Ratio")
        return self._book.say("columns", _("Check"), _("Clause"), *combination, *figures)

    def _row_form(self, key: CheckKey, named: bool) -> int:
        check_id, clause, unit, kind, provisional, result, _standard = key
        remarks = [_("provisional")] * provisional
        if kind in ("requirement", "recommendation"):
            remarks.append(_("required limit") if kind == "requirement" else _("recommended limit"))
        title = check_title(check_id) + (f" ({', '.join(remarks)})" if remarks else "")
        amounts = [amount(index, unit, CUSTOMARY) for index in (0, 1)]
        row: Row = [[title], [clause], *[[Text(1)]] * named, *amounts, [Text(0)]]
        return self._book.form("row", [row], result)


def _step_rows(layout: Sequence[tuple[str, str, str]]) -> list[Row]:
    """The given values in one row, then the others. `layout` has symbols, units and formulas."""
    known: dict[str, tuple[int, str]] = {}
    inputs: list[Part] = []
    rows: list[Row] = []
    for index, (name, unit, formula) in enumerate(layout):
        if not formula:
            inputs += [";  "] if inputs else []
            inputs += [symbol(name), "\u00a0=\u00a0", *amount(index, unit, COHERENT)]
        elif formula != _EARLIER:
            rows.append(_step_row(index, name, unit, formula, known))
        known[name] = index, unit
    return [[inputs], *rows] if inputs else rows


def _step_row(
    index: int, name: str, unit: str, formula: str, known: Mapping[str, tuple[int, str]]
) -> Row:
    """Symbol, formula, substituted values and result."""
    written: list[Part] = []
    substituted: list[Part] = []
    pieces = _REFERENCE.split(formula)
    for at, piece in enumerate(pieces):
        if at % 2 == 0:
            written.append(_with_decimal_mark(piece))
            substituted.append(_with_decimal_mark(piece))
            continue
        written.append(symbol(piece))
        if piece in known:
            place, its_unit = known[piece]
            substituted.append(Number(place, COHERENT.get(its_unit, ("", 1.0))[1], operand=True))
        else:
            substituted.append(symbol(piece))
    # A bare symbol or constant would only be said twice.
    adds_nothing = len(pieces) == 1 or _REFERENCE.fullmatch(formula)
    if formula.replace("{", "").replace("}", "") == name:
        written = []
    return [[symbol(name)], written, [] if adds_nothing else substituted, _result(index, unit)]


def _result(index: int, unit: str) -> list[Part]:
    result = amount(index, unit, COHERENT)
    if unit in ("N·mm", "MPa"):
        result += [" (", *amount(index, unit, CUSTOMARY), ")"]
    return result


def _with_decimal_mark(text: str) -> str:
    """A formula's own constants take the language's decimal mark."""
    return text if language() == "en" else text.replace(".", ",")
