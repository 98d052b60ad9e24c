"""The outcome of checking a member."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from nbr8800.base.trace import Check, Note


class Verdict(Struct, frozen=True):
    """Each check once, for its worst combination, and what was left out or taken for granted.

    `uncovered` names the demands that no rule covers: with any, the member cannot pass.
    """

    checks: tuple[Check, ...] = ()
    uncovered: tuple[Note, ...] = ()
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()

    @property
    def governing(self) -> Check | None:
        """The strength check with the greatest ratio."""
        strength = (check for check in self.checks if check.kind == "strength")
        return max(strength, key=lambda check: check.utilization, default=None)

    @property
    def utilization(self) -> float | None:
        """The greatest strength ratio; requirements such as slenderness do not enter it."""
        governing = self.governing
        return governing.utilization if governing else None

    @property
    def status(self) -> Literal["pass", "fail", "unchecked"]:
        """A failure stands even where another demand is not covered."""
        if any(check.fails for check in self.checks):
            return "fail"
        return "pass" if self.checks and not self.uncovered else "unchecked"

    def __getitem__(self, id: str) -> Check:
        """The check with this id."""
        for check in self.checks:
            if check.id == id:
                return check
        raise KeyError(id)

    def __repr__(self) -> str:
        governing = self.governing
        head = (
            f"{self.status}, {governing.utilization:.3f} by {governing.id}"
            if governing
            else self.status
        )
        notes = (
            ("not covered", self.uncovered),
            ("assumed", self.assumptions),
            ("warning", self.warnings),
        )
        lines = [
            *map(repr, self.checks),
            *(f"{label}: {n}" for label, found in notes for n in found),
        ]
        return "\n  ".join([f"Verdict: {head}", *lines])


class Findings:
    """A verdict in the making."""

    __slots__ = ("assumptions", "checks", "uncovered", "warnings")

    def __init__(self) -> None:
        self.checks: dict[str, Check] = {}
        self.uncovered: list[Note] = []
        self.assumptions: list[Note] = []
        self.warnings: list[Note] = []

    def add(self, check: Check) -> None:
        """Keep `check` unless one with its id is worse."""
        other = self.checks.get(check.id)
        if other is None or check.utilization > other.utilization:
            self.checks[check.id] = check

    def extend(self, checks: Iterable[Check]) -> None:
        """Add each of `checks`."""
        for check in checks:
            self.add(check)

    def verdict(self) -> Verdict:
        """The findings, frozen, with each remark once."""
        checks = tuple(self.checks.values())
        return Verdict(checks, _once(self.uncovered), _once(self.assumptions), _once(self.warnings))


def _once(notes: list[Note]) -> tuple[Note, ...]:
    return tuple(dict.fromkeys(notes)) if notes else ()
