"""One member's calculation record, from its verdict down to the last formula."""

from collections.abc import Collection
from functools import cache, lru_cache

from ifccheck.base.messages import N_, _, language
from ifccheck.model.checked import CheckedModel, Workings
from ifccheck.model.labels import Names, disclaimer, given_combinations, percent, state_label
from ifccheck.model.reason import Reason, reason_title
from ifccheck.model.results import MemberResult
from ifccheck.reports.record.book import Book, Cell, Document, Row, Text
from ifccheck.reports.record.calculation import Calculations, Label, provisional_flag
from ifccheck.reports.record.drawing import section_block
from ifccheck.reports.record.forces import Forces
from ifccheck.reports.record.inputs import InputFacts
from ifccheck.reports.record.notation import capitalised
from nbr8800 import Section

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
        self._assumptions = cache(self._assumed)
        self._drawings = cache(self._drawing)
        self._labels = lru_cache(maxsize=4096)(self._combination)
        self._provisional = book.say("text", provisional_help(), tone="aside")
        self._disclaimer = book.say("text", disclaimer(), tone="disclaimer")

    def record(self, result: MemberResult, workings: Workings) -> Document:
        """The blocks of one member. The last item is the disclaimer."""
        headings, label = self._headings, self._label(workings)
        table, checks = self._calculations.checks(workings.checks, result.standard, label)
        blocks = self._verdict(result)
        if checks:
            blocks.append(headings["results"])
            blocks += table
        if facts := self._facts.facts(workings, result.mass):
            blocks.append(headings["inputs"])
            blocks += facts
        blocks += self._forces.actions(workings, label)
        if result.assumptions:
            blocks.append(self._assumptions(result.assumptions))
        match = workings.section or workings.member.identity.section
        if match and match.section:
            blocks.append(self._drawings(match.section))
        if workings.loading.diagrams:
            blocks += self._forces.diagrams(workings, label)
        provisional = result.provisional
        if checks:
            blocks.append(headings["checks"])
            blocks += checks
        # A member with nothing to check shows what it could carry.
        elif workings.design and (resistances := workings.design.resistances().values()):
            blocks.append(headings["resistances"])
            blocks += self._calculations.resistances(resistances)
            provisional = provisional or any(one.provisional for one in resistances)
        if provisional:
            blocks.append(self._provisional)
        blocks.append(self._disclaimer)
        return blocks

    def _label(self, workings: Workings) -> Label:
        """What the member's combinations are called. In English they keep their names."""
        if language() == "en":
            return str
        made, labels = workings.loading.combinations, self._labels
        if not made:
            return labels
        given = given_combinations(workings.member)
        return lambda name: labels(name, name in made, given)

    def _combination(self, name: str, made: bool = False, given: Collection[str] = ()) -> str:
        return self._names.combination(name, [name] * made, given)

    def _assumed(self, assumptions: tuple[str, ...]) -> int:
        notes = self.book.say("note", *assumptions)
        return self.book.passage([self._headings["assumptions"], notes])

    def _drawing(self, section: Section) -> int:
        return self.book.passage([self._headings["section"], section_block(self.book, section)])

    def _verdict(self, result: MemberResult) -> Document:
        texts, known = self.book.texts, result.utilization is not None
        about = f"{result.ifc_class} #{result.entity_id}", result.storey, result.global_id
        blocks: Document = [
            self._titles(result.status, result.provisional, known),
            texts[member_title(result)],
            texts[" · ".join(filter(None, about))],
        ]
        if known:
            blocks.append(texts[percent(result.utilization)])
        for reason in result.reasons:
            # What is exceeded stands in the table of results.
            if reason.code != "exceeded":
                blocks.append(self._reasons(reason, result.status))
        if result.warnings:
            blocks.append(self.book.say("note", *result.warnings, tone="warning"))
        if suggestion := result.suggestion:
            advice = suggestion.name, percent(suggestion.utilization), suggestion.note
            blocks += self._suggestion_form, *map(texts.__getitem__, advice)
        return blocks

    def _title_form(self, status: str, provisional: bool, known: bool) -> int:
        verdict: Cell = [Text(2), f" · {state_label(status)}"] if known else [state_label(status)]
        row: Row = [[Text(0)], [Text(1)], provisional_flag(provisional), verdict]
        return self.book.form("title", [row], status)

    def _reason(self, reason: Reason, status: str) -> int:
        text = f"{capitalised(reason_title(reason.code))}: {reason.message}"
        return self.book.say("note", text, tone=status)
