"""The ledger of the loads that the frame was given and could not place."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.model.frame import Frame
from ifccheck.model.ledger import UnusedInput, noted
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member


def unapplied(frame: Frame, loadings: Mapping[int, Loading]) -> list[UnusedInput]:
    """The loads that the frame could not place, each with the members that it holds back."""
    findings = [finding for finding in frame.findings if finding.source]
    held = defaultdict(list)
    for key, loading in loadings.items() if findings else ():
        for reason in loading.reasons:
            held[reason.message].append(key)
    return [
        UnusedInput(
            _("The load on {product}", product=finding.source),
            finding.message,
            tuple(key for said, keys in held.items() if finding.message in said for key in keys),
        )
        for finding in findings
    ]


def held_back(members: Sequence[Member], entries: Sequence[UnusedInput]) -> list[Member]:
    """The members, told in brief of those loads: the findings have told them why."""
    brief = (
        replace(entry, message=_("{source} was not used.", source=entry.source))
        for entry in entries
    )
    return noted(members, brief)
