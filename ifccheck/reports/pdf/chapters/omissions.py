"""What was not checked, and why."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ifccheck.base.messages import _
from ifccheck.model.checked import CheckedModel
from ifccheck.model.reason import reason_title
from ifccheck.model.results import MemberResult, Results
from ifccheck.reports.digest import without_figures
from ifccheck.reports.pdf.chapters.wording import named
from ifccheck.reports.pdf.document import Heading, Node, notes, paragraph, table, titled
from ifccheck.reports.record.notation import capitalised
from ifccheck.reports.unused import unused_inputs

_MOST_MESSAGES = 40

Said = Iterable[tuple[str, MemberResult]]


def omissions(checked: CheckedModel) -> Iterator[Node]:
    results = checked.results
    yield Heading(1, _("What was not checked, and why"))
    yield paragraph(
        _(
            "This record covers the checks that its calculations show, and no others. It does not "
            "cover foundations, base plates and anchors, slabs, cladding, fire or fatigue. "
            "Connections and local forces are covered only where a calculation shows them."
        )
    )
    yield from titled(_("Members with no verdict"), _by_reason(results.members, "unchecked"))
    unused = unused_inputs(results)
    rows = [(one.message, one.effect) for one in unused]
    tones = ["unchecked" * one.unsafe for one in unused]
    listed = table((_("Input"), _("Effect")), rows, "wl", tones)
    yield from titled(_("Unused inputs"), [listed])
    yield from titled(_("Warnings"), _warnings(results))
    yield from titled(_("Elements that were skipped"), _by_reason(results.members, "skipped"))


def _by_reason(members: Sequence[MemberResult], status: str) -> Iterator[Node]:
    by_code: dict[str, list[MemberResult]] = defaultdict(list)
    for member in members:
        if member.status == status and (reason := member.main_reason):
            by_code[reason.code].append(member)
    for code, found in sorted(by_code.items(), key=lambda pair: (-len(pair[1]), pair[0])):
        said = ((reason.message, one) for one in found for reason in one.reasons)
        yield from titled(f"{capitalised(reason_title(code))} ({len(found)})", _messages(said), 3)


def _warnings(results: Results) -> Iterator[Node]:
    yield notes(results.other_warnings)
    elsewhere = {entry.message for entry in results.unused_inputs}
    elsewhere |= {one.message for one in results.linking.differences} if results.linking else set()
    yield from _messages(
        (text, one) for one in results.members for text in one.warnings if text not in elsewhere
    )


def _messages(said: Said) -> Iterator[Node]:
    """Each with its members, the commonest first. Those that differ only in figures are one."""
    texts: dict[str, list[MemberResult]] = defaultdict(list)
    for text, member in said:
        texts[text].append(member)
    kinds: dict[str, list[str]] = defaultdict(list)
    for text in sorted(texts, key=lambda text: (-len(texts[text]), text)):
        kinds[without_figures(text) if len(texts) > _MOST_MESSAGES else text].append(text)
    rows = []
    for first, *others in kinds.values():
        members = {one.entity_id: one for text in (first, *others) for one in texts[text]}
        like = _("The figures are those of the first member named.")
        rows.append((f"{first} {like}" if others else first, named(list(members.values()))))
    yield table((_("Description"), _("Members")), rows, "wl")
