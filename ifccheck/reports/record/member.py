"""One member's calculation record, from its verdict down to the last formula."""

from collections.abc import Collection, Sequence
from functools import cache, partial

from ifccheck.base.messages import N_, _
from ifccheck.model.checked import CheckedModel, Workings
from ifccheck.model.labels import Names, disclaimer, given_combinations, percent, state_label
from ifccheck.model.reason import Reason, reason_title
from ifccheck.model.results import MemberResult
from ifccheck.reports.record.book import Book, Cell, Row, Text
from ifccheck.reports.record.calculation import Calculations, provisional_flag
from ifccheck.reports.record.drawing import section_block
from ifccheck.reports.record.forces import Forces
from ifccheck.reports.record.inputs import InputFacts
from ifccheck.reports.record.notation import capitalised
from nbr8800 import Check

_HEADINGS = {
    "results": N_("Results"),
    "inputs": N_("Inputs"),
    "assumptions": N_("Assumptions"),
    "section": N_("Section (dimensions in mm)"),
    "checks": N_("Checks (formulas in kN and cm)"),
    "resistances": N_("Resistances (formulas in kN and cm)"),
}


def letterhead(checked: CheckedModel) -> str:
    """The standard and the date of the check."""
    date = _("{date:%Y-%m-%d %H:%M} UTC", date=checked.date)
    return f"ABNT {checked.results.standards} · {date}"


def member_title(member: MemberResult) -> str:
    """Names repeat from member to member; the mark tells them apart."""
    label = member.label
    return f"{member.mark} · {label}" if member.mark and member.mark != label else label


def provisional_help() -> str:
    """What the flag on a check means."""
    return _(
        "A provisional formula rests on a single source or is unconfirmed: verify it against the "
        "standard."
    )


class Records:
    """Writes the records of members into one book, in the language in force."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self.book = book = Book()
        self._facts = InputFacts(book)
        self._forces = Forces(book, names)
        self._calculations = Calculations(book)
        self._headings = {key: book.say("heading", _(text)) for key, text in _HEADINGS.items()}
        self._titles = cache(self._title_form)
        self._reasons = cache(self._reason)
        label = _("Lightest section that passes")
        lightest: Cell = [f"{label}: ", Text(0), " (", Text(1), "). ", Text(2)]
        self._suggestion_form = book.form("note", [[lightest]], "advice")
        self._drawings = cache(partial(section_block, book))
        self._provisional = book.say("text", provisional_help(), tone="aside")
        self._disclaimer = book.say("text", disclaimer(), tone="disclaimer")

    def record(self, result: MemberResult, workings: Workings) -> list[int]:
        """The blocks of one member."""
        governing = _governing(workings)
        made, given = workings.loading.combinations, given_combinations(workings.member)
        label = partial(self._names.combination, made=made, given=given)
        table, checks = self._calculations.checks(workings.checks, result.standard, label)
        blocks = self._verdict(result)
        blocks += self._under("results", table if workings.checks else ())
        blocks += self._under("inputs", self._facts.facts(workings, result.mass))
        blocks += self._forces.actions(workings, governing, label)
        if result.assumptions:
            blocks += self._headings["assumptions"], self.book.say("note", *result.assumptions)
        match = workings.section or workings.member.identity.section
        if match and match.section:
            blocks += self._headings["section"], self._drawings(match.section)
        if workings.loading.diagrams:
            blocks += self._forces.diagrams(workings, governing, label)
        blocks += self._under("checks", checks)
        provisional = result.provisional
        # A member with nothing to check shows what it could carry.
        if workings.design and not checks:
            resistances = workings.design.resistances().values()
            blocks += self._under("resistances", self._calculations.resistances(resistances))
            provisional = provisional or any(one.provisional for one in resistances)
        if provisional:
            blocks.append(self._provisional)
        blocks.append(self._disclaimer)
        return blocks

    def _under(self, heading: str, blocks: Sequence[int]) -> list[int]:
        return [self._headings[heading], *blocks] if blocks else []

    def _verdict(self, result: MemberResult) -> list[int]:
        known = result.utilization is not None
        about = f"{result.ifc_class} #{result.entity_id}", result.storey, result.global_id
        texts = member_title(result), " · ".join(filter(None, about))
        form = self._titles(result.status, result.provisional, known)
        blocks = [self.book.add(form, (), (*texts, percent(result.utilization)))]
        # What is exceeded stands in the table of results.
        reasons = [reason for reason in result.reasons if reason.code != "exceeded"]
        blocks += [self._reasons(reason, result.status) for reason in reasons]
        if result.warnings:
            blocks.append(self.book.say("note", *result.warnings, tone="warning"))
        if suggestion := result.suggestion:
            advice = suggestion.name, percent(suggestion.utilization), suggestion.note
            blocks.append(self.book.add(self._suggestion_form, (), advice))
        return blocks

    def _title_form(self, status: str, provisional: bool, known: bool) -> int:
        verdict: Cell = [Text(2), f" · {state_label(status)}"] if known else [state_label(status)]
        row: Row = [[Text(0)], [Text(1)], provisional_flag(provisional), verdict]
        return self.book.form("title", [row], status)

    def _reason(self, reason: Reason, status: str) -> int:
        text = f"{capitalised(reason_title(reason.code))}: {reason.message}"
        return self.book.say("note", text, tone=status)


def _governing(workings: Workings) -> Collection[str]:
    """The combinations that govern a check, the worst check's first."""

    def rank(check: Check) -> tuple[bool, bool, float]:
        return check.id != workings.governing, check.kind != "strength", -check.utilization

    return dict.fromkeys(check.combination for check in sorted(workings.checks, key=rank))
