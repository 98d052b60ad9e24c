"""One issue of the list, and what every kind of topic says in the same way."""

import uuid
from collections.abc import Sequence

from msgspec import Struct

from ifccheck.base.messages import N_, _, language
from ifccheck.model.body import Vector
from ifccheck.model.results import MemberResult, TopicDates

MOST_COMPONENTS = 999  # in one list of a viewpoint: some importers drop a longer one whole
MOST_NAMED = 25
LABEL = "NBR 8800"
KINDS = N_("Error"), N_("Warning")


class Topic(Struct, frozen=True, kw_only=True):
    """One issue. `members` pairs each with its colour, RRGGBB; `lines` are bars, in mm.

    `kind` is one of `KINDS`. `status` and `priority` stay in English, which BCF tools act on.
    """

    guid: str
    title: str
    description: str
    comment: str
    members: tuple[tuple[MemberResult, str], ...]
    kind: str
    status: str = "Open"
    labels: tuple[str, ...] = (LABEL,)
    dates: TopicDates | None = None
    lines: tuple[tuple[Vector, Vector], ...] = ()

    @property
    def priority(self) -> str:
        return "High" if self.kind == "Error" else "Normal"


def topic_guid(stated: str | None, fallback: str) -> str:
    """A topic's GUID names a folder, and may come from a baseline that someone edited."""
    try:
        return str(uuid.UUID(stated or ""))
    except ValueError:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, ascii(stated or fallback)))


def label(code: str, title: str) -> str:
    """A code serves as a label in English alone."""
    return code if language() == "en" else title


def full_name(member: MemberResult) -> str:
    """Exporters give many members one name, so the mark is added where there is one."""
    if member.mark and member.mark not in member.label:
        return f"{member.label} [{member.mark}]"
    return member.label


def member_lines(members: Sequence[MemberResult]) -> list[str]:
    """The lines that name the members of a group."""
    named = ", ".join(map(full_name, members[:MOST_NAMED]))
    if len(members) > MOST_NAMED:
        named = _("{names} and {count} more", names=named, count=len(members) - MOST_NAMED)
    lines = [_("Members: {names}", names=named)]
    if len(members) > MOST_COMPONENTS:
        lines.append(_("The viewpoint selects the first {count}.", count=MOST_COMPONENTS))
    return lines
