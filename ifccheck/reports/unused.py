"""The unused inputs as outputs list them."""

from collections import defaultdict

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.results import Results


class Listed(Struct, frozen=True):
    """One message, with the entity ids that it keeps from passing and those that it only warns."""

    source: str
    message: str
    unsafe: bool
    blocked: tuple[int, ...]
    warned: tuple[int, ...]

    @property
    def members(self) -> tuple[int, ...]:
        return self.blocked + self.warned

    @property
    def effect(self) -> str:
        """What it does to the members, in a few words."""
        said = [_("members that cannot pass: {count}", count=len(self.blocked))] * bool(
            self.blocked
        )
        said += [_("members warned: {count}", count=len(self.warned))] * bool(self.warned)
        return "; ".join(said) or _("no member concerned")


def unused_inputs(results: Results) -> list[Listed]:
    """Each message once: the unsafe first, and of those, the ones that concern most members."""
    by_message: dict[str, list[UnusedInput]] = defaultdict(list)
    for entry in results.unused_inputs:
        by_message[entry.message].append(entry)
    listed = map(_listed, by_message.values())
    return sorted(listed, key=lambda one: (not one.unsafe, -len(one.blocked), -len(one.warned)))


def _listed(entries: list[UnusedInput]) -> Listed:
    blocked = {key for entry in entries if entry.unsafe for key in entry.members}
    warned = {key for entry in entries for key in entry.members} - blocked
    return Listed(
        entries[0].source,
        entries[0].message,
        any(entry.unsafe for entry in entries),
        tuple(sorted(blocked)),
        tuple(sorted(warned)),
    )
