"""How the chapters name members and write figures."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime

from ifccheck.base.messages import _, number
from ifccheck.model.labels import check_title, percent
from ifccheck.model.results import CheckResult, MemberResult
from ifccheck.reports.record.notation import significant

_MOST_NAMED = 40
_LONGEST_TAG = 16
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d")


def tag(member: MemberResult) -> str:
    """What finds a member in the table of members: its mark or name may be that of others too."""
    short = (one for one in (member.mark, member.name) if one and len(one) <= _LONGEST_TAG)
    own = f"#{member.entity_id}"
    return f"{name}\u00a0({own})" if (name := next(short, None)) else own


def named(members: Sequence[MemberResult]) -> str:
    tags = ", ".join(map(tag, members[:_MOST_NAMED]))
    more = len(members) - _MOST_NAMED
    return _("{members} and {count} more", members=tags, count=more) if more > 0 else tags


def day(stamp: str) -> str:
    """The day of an ISO 8601 date or time, as the language writes it. Other text stays as it is."""
    try:
        date = datetime.fromisoformat(stamp) if _ISO_DAY.match(stamp) else None
    except ValueError:
        return stamp
    return _("{date:%Y-%m-%d}", date=date) if date else stamp


def metres(length: float | None) -> str:
    return "" if length is None else number(length / 1000, ".2f")


def span(texts: Iterable[str]) -> str:
    """The least and the greatest of some figures, or the one if they read the same."""
    return " … ".join(dict.fromkeys(texts))


def amount(value: float, unit: str) -> str:
    return f"{significant(value)}\u00a0{unit}" if unit else significant(value)


def check_name(check: CheckResult) -> str:
    """A star marks one that is provisional."""
    return check_title(check.id) + "*" * check.provisional


def starred(member: MemberResult) -> str:
    """Its utilization. A star marks a verdict that rests on any provisional check."""
    return percent(member.utilization) + "*" * member.provisional


def skipped_by_user(members: Iterable[MemberResult]) -> list[MemberResult]:
    """Unlike the other skipped elements, these may be steel that carries load."""
    return [one for one in members if any(reason.code == "user_skip" for reason in one.reasons)]


def star_note() -> str:
    return _("* Provisional: see the chapter on the standards.")
