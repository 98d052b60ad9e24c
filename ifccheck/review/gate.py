"""Which findings count, and the exit code they lead to."""

from collections.abc import Iterable

from ifccheck.base.exit_codes import CLEAN, FAILING, NOT_RUN, UNCHECKED
from ifccheck.config import FailOn
from ifccheck.model.programs import Difference
from ifccheck.model.results import MemberResult, Results

FINDINGS = ("fail", "unchecked")


def is_finding(member: MemberResult) -> bool:
    """Whether a member is a finding: with a baseline, only a new or worsened one is."""
    return member.status in FINDINGS and member.change in (None, "new", "worsened")


def new_differences(results: Results) -> list[Difference]:
    """Those from the analysis model: with a baseline, only the ones that it did not have."""
    differences = results.linking.differences if results.linking else ()
    return [one for one in differences if one.change != "unchanged"]


def counts_unchecked(fail_on: FailOn) -> bool:
    return fail_on in ("differences", "unchecked")


def no_steel(results: Results) -> bool:
    return results.summary["skipped"] == len(results.members)


def exit_code(results: Results, fail_on: FailOn) -> int:
    """The exit code of one model."""
    statuses = {member.status for member in results.members if is_finding(member)}
    if "fail" in statuses and fail_on != "never":
        return FAILING
    if fail_on == "differences" and new_differences(results):
        return UNCHECKED
    if counts_unchecked(fail_on) and ("unchecked" in statuses or no_steel(results)):
        return UNCHECKED
    return CLEAN


def worst_exit_code(codes: Iterable[int]) -> int:
    """The exit code of several models."""
    return max(codes, key=(CLEAN, UNCHECKED, FAILING, NOT_RUN).index)
