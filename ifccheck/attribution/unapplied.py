"""The ledger of the loads that the frame was given and could not place."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.attribution.roll import Roll
from ifccheck.attribution.surroundings import loaded, unclaimed
from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.model.element import Element
from ifccheck.model.frame import Finding, Frame
from ifccheck.model.ledger import UnusedInput, noted
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member


def unapplied(frame: Frame, loadings: Mapping[int, Loading]) -> list[UnusedInput]:
    """The loads that the frame could not place, by the members that they hold back."""
    findings = [finding for finding in frame.findings if finding.source]
    held = defaultdict(list)
    for key, loading in loadings.items() if findings else ():
        for reason in loading.reasons:
            held[reason.message].append(key)
    alike: dict[tuple[int, ...], list[Finding]] = defaultdict(list)
    for finding in findings:
        members = {key for said, keys in held.items() if finding.message in said for key in keys}
        alike[tuple(sorted(members))].append(finding)
    return [_entry(found, members) for members, found in alike.items()]


def _entry(findings: Sequence[Finding], members: tuple[int, ...]) -> UnusedInput:
    products = list(dict.fromkeys(finding.source or "" for finding in findings))
    message = findings[0].message
    if len(products) > 1:
        message += " " + _(
            "Nor are the loads on {count} more applied: {products}.",
            count=len(products) - 1,
            products=some(products[1:], 3),
        )
    source = _("The load on {product}", product=some(products, 3))
    return UnusedInput(source, message, members, bool(members))


def grounded(frame: Frame, members: Sequence[Member], roll: Roll) -> Iterator[UnusedInput]:
    """The loads on skipped members outside the frame; with no frame, on every product too."""
    known = {span.member for span in frame.spans}
    known.update(key for finding in frame.findings for key in finding.members)
    skipped = [
        member.element
        for member in members
        if member.identity.skip and member.inputs.loads and not member.aside
        if member.element.entity_id not in known
    ]
    if not frame.spans:
        products = [one.element for one in loaded(roll, unclaimed(roll, members))]
        yield from _off_the_frame(products, ())
    yield from _off_the_frame(skipped, [element.entity_id for element in skipped])


def _off_the_frame(elements: Sequence[Element], members: Sequence[int]) -> Iterator[UnusedInput]:
    if elements:
        source = _("The load on {product}", product=some((one.label for one in elements), 3))
        message = _(
            "{source} was not used: it is on what stands on no part of the frame.", source=source
        )
        yield UnusedInput(source, message, tuple(members), unsafe=False)


def told_once(frame: Frame, entries: Sequence[UnusedInput]) -> Frame:
    """The frame, with one finding for all those that repeat an entry for a member each."""
    said = [entry.message for entry in entries if entry.unsafe]
    findings: dict[str, list[Finding]] = defaultdict(list)
    for index, one in enumerate(frame.findings):
        echoed = (it for it in said if one.message.endswith(f" {it}") and not one.source)
        findings[next(echoed, str(index))].append(one)
    merged = (
        Finding(first.code, message, None, tuple(sorted({k for it in found for k in it.members})))
        if len(found) > 1
        else first
        for message, found in findings.items()
        for first in found[:1]
    )
    return replace(frame, findings=tuple(merged))


def held_back(members: Sequence[Member], entries: Sequence[UnusedInput]) -> list[Member]:
    """The members, told in brief of those loads: the findings have told them why."""
    brief = (
        replace(entry, message=_("{source} was not used.", source=entry.source))
        for entry in entries
    )
    return noted(members, brief)
