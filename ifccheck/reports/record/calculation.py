"""Checks and resistances, line by line, from the steps that the rules recorded."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from ifccheck.base.cache import by_identity
from ifccheck.base.messages import N_, _, language, worded
from ifccheck.model.labels import check_title, percent
from ifccheck.model.standards import cited
from ifccheck.reports.record.book import Book, Number, Part, Row, Text
from ifccheck.reports.record.notation import COHERENT, CUSTOMARY, amount, capitalised, symbol
from nbr8800 import Check, Note, Resistance, Step
from nbr8800.base.trace import Outcome, outcome

# What a check's forms depend on: id, clause, unit, kind, whether provisional, outcome and standard.
CheckKey = tuple[str, str, str, str, bool, Outcome, str | None]
# With it: whether any combination is named, the check's own, and its ratio in per cent.
VerdictKey = tuple[CheckKey, bool, str, float]
# A heading, and the steps under it.
_Blocks = tuple[int, int]
# What a combination is called.
Label = Callable[[str], str]

_OUTCOMES = {
    "pass": N_("satisfied"),
    "warning": N_("past the recommended limit"),
    "fail": N_("exceeded"),
}
_HUGE_RATIO = 1e9
_REFERENCE = re.compile(r"\{([^{}]+)\}")
_EARLIER = "…"  # in place of the formula of a step that another block shows


def provisional_flag(provisional: bool) -> list[Part]:
    """The cell that marks a formula resting on one source."""
    return [_("provisional")] if provisional else []


class Calculations:
    """Writes checks into a book. Equal resistances are written once.

    Whether equal ones are one object depends on the rules' caches, so it may only save time.
    """

    def __init__(self, book: Book) -> None:
        self._book = book
        self._steps = cache(self._steps_form)
        self._banners = cache(self._banner_form)
        self._rows = cache(self._row_form)
        self._parts = cache(self._part_block)
        self._verdicts: dict[VerdictKey, tuple[int, int, tuple[str, str]]] = {}
        self._parts_of = by_identity(self._resistance)
        self._conclusion = book.say("part", _("Verification"), "", "", "")
        self._columns = cache(self._columns_block)

    def checks(
        self, checks: Sequence[Check], standard: str | None = None, label: Label = str
    ) -> tuple[list[int], list[int]]:
        """A table of the checks, and their workings. Each resistance is shown at its first use."""
        named = any(check.combination for check in checks)
        table, workings = [self._columns(named)], []
        shown: set[_Blocks] = set()
        for check in checks:
            ratio = check.utilization
            result = outcome(ratio, check.kind)
            key = (
                (
                    check.id,
                    check.clause,
                    check.unit,
                    check.kind,
                    check.provisional,
                    result,
                    standard,
                ),
                named,
                label(check.combination),
                round(ratio * 100) if ratio < _HUGE_RATIO else ratio,
            )
            banner, row, texts = self._verdicts.get(key) or self._verdict(key, ratio)
            table.append(self._book.add(row, (check.demand, check.resistance), texts))
            workings.append(banner)
            for resistance in check.basis:
                for blocks in self._parts_of(resistance):
                    if blocks not in shown:
                        shown.add(blocks)
                        workings += blocks
            if workings[-1] != banner:
                workings.append(self._conclusion)
            form, values = self._filled(check.steps, check.basis)
            workings.append(self._book.add(form, values))
        return table, workings

    def resistances(self, resistances: Iterable[Resistance]) -> list[int]:
        """Their workings, with each part once."""
        parts = dict.fromkeys(blocks for one in resistances for blocks in self._parts_of(one))
        return [block for blocks in parts for block in blocks]

    def steps(self, steps: tuple[Step, ...]) -> int:
        """The block of some steps that belong to no check."""
        return self._book.add(*self._filled(steps, ()))

    def _resistance(self, resistance: Resistance) -> list[_Blocks]:
        """The parts of a resistance, then its own steps."""
        blocks: list[_Blocks] = []
        for part in resistance.parts:
            blocks += self._parts_of(part)
        last = resistance.steps[-1].symbol
        heading = self._parts(last, resistance.mode, resistance.clause, resistance.provisional)
        blocks.append(
            (heading, self._book.shared(*self._filled(resistance.steps, resistance.parts)))
        )
        return blocks

    def _verdict(self, key: VerdictKey, ratio: float) -> tuple[int, int, tuple[str, str]]:
        """A check's banner, and the form and texts of its row in the table."""
        check, named, combination, _percent = key
        texts = combination, percent(ratio)
        banner = self._book.add(self._banners(check, bool(combination)), (), texts)
        self._verdicts[key] = banner, self._rows(check, named), texts
        return self._verdicts[key]

    def _filled(
        self, steps: tuple[Step, ...], earlier: tuple[Resistance, ...]
    ) -> tuple[int, list[float]]:
        """A form and its values. The results of `earlier` ones go first, for formulas to name."""
        layout: list[str] = []
        values = []
        for part in earlier:
            step = part.steps[-1]
            layout += step.symbol, step.unit, _EARLIER
            values.append(step.value)
        for step in steps:
            layout += step.symbol, step.unit, step.formula
            values.append(step.value)
        return self._steps(*layout), values

    def _steps_form(self, *layout: str) -> int:
        """`layout` is the symbol, unit and formula of each step in turn."""
        known: dict[str, tuple[int, str]] = {}
        inputs: list[Part] = []
        rows: list[Row] = []
        for index in range(len(layout) // 3):
            name, unit, formula = layout[3 * index : 3 * index + 3]
            if not formula:
                inputs += [";  "] if inputs else []
                inputs += [symbol(name), "\u00a0=\u00a0", *amount(index, unit, COHERENT)]
            elif formula != _EARLIER:
                rows.append(_step_row(index, name, unit, formula, known))
            known[name] = index, unit
        return self._book.form("step", [[inputs], *rows] if inputs else rows)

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
            detail += [f" · {_('Combination')} ", Text(0)]
        verdict: list[Part] = [Text(1), f" · {_(_OUTCOMES[result])}"]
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
        row: Row = [[title], [clause], *[[Text(0)]] * named, *amounts, [Text(1)]]
        return self._book.form("row", [row], result)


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
