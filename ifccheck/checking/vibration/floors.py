"""The beams whose vibration is checked, each with what it needs to know of its floor."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.floors import tolerances as tol
from ifccheck.analysis.floors.survey import Survey
from ifccheck.checking.vibration.sagging import Sag
from ifccheck.config import Config
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from nbr8800.live_loads import FLOOR_USES
from nbr8800.vibration import ACTIVITIES

_BEARINGS = 2 * tol.END  # mm by which a beam may differ from its only span


def with_vibration(
    members: Sequence[Member],
    analyse: Callable[[Member], Loading],
    sags_of: Callable[[Member], list[Sag]],
    survey: Survey,
    config: Config,
) -> list[Member]:
    """A beam is checked if it states `Vibration`, if its floor has a use, or if it is composite."""
    by_use = config.analyse and any(floor.use for floor in config.analysis.floor)
    girders = _Girders(members, cache(sags_of), survey)

    def told(member: Member) -> Member:
        stated = member.inputs.design.get("Vibration")
        if member.identity.skip or not (stated or by_use or member.is_composite):
            return member
        uses = analyse(member).uses if config.analyse else frozenset()
        if not (activity := str(stated or _activity(member, uses))) or activity == "none":
            return member
        vibration = survey.vibrating(member, activity, known=bool(stated or uses))
        if config.edition == 2008 or ACTIVITIES[activity].rhythmic:
            vibration = replace(vibration, girders=girders.under(member))
        return replace(member, vibration=vibration)

    return list(map(told, members))


def _activity(member: Member, uses: frozenset[str]) -> str:
    """The most exacting of its floor's uses. With none, people walk on a composite floor."""
    if uses:
        found = sorted({FLOOR_USES[use].activity for use in uses} - {""})
        return min(found, key=lambda k: (ACTIVITIES[k].deflection, ACTIVITIES[k].ap), default="")
    roof = member.inputs.design.get("Use") in ("roof", "purlin") or any(
        load.action == "roof_live" for load in member.inputs.loads
    )
    return "walking" if member.is_composite and not roof else ""


class _Girders:
    """How far the beams that a beam rests on let it down."""

    def __init__(
        self, members: Sequence[Member], sags_of: Callable[[Member], list[Sag]], survey: Survey
    ) -> None:
        self._members = {member.element.entity_id: member for member in members}
        self._sags_of, self._survey = sags_of, survey

    def under(self, member: Member, above: frozenset[int] = frozenset()) -> float | None:
        """In mm, at its mid-span; None if that is not known. It carries those `above`."""
        if self._survey.ends_on_angles(member):
            return None
        above |= {member.element.entity_id}
        ends, inner = [0.0, 0.0], []
        for key, place, own in self._survey.girders(member):
            girder = self._members[key]
            if key in above or (girder.identity.skip and girder.identity.skip.code == "not_steel"):
                continue
            sags, length = self._sags_of(girder), girder.element.body.solid_length or 0.0
            # Where two beams end together, only a splice in a longer span carries the other.
            spliced = any(one.z[-1] > length + _BEARINGS for one in sags)
            if min(place, length - place) < tol.END and not spliced:
                continue
            if not sags or (below := self.under(girder, above)) is None:
                return None
            sunk = below + _at(sags, place, length)
            if own in (0, 1):
                ends[int(own)] = max(ends[int(own)], sunk)
            else:
                inner.append(sunk)
        return max(*ends, *inner) if inner else sum(ends) / 2


def _at(sags: Sequence[Sag], place: float, length: float) -> float:
    """At a `place` on a girder of that `length`; its greatest, unless it is one whole span."""
    first = sags[0]
    if len(sags) > 1 or abs(first.z[-1] - length) > _BEARINGS:
        return max(float(one.deflection.max()) for one in sags)
    return float(np.interp(place + (first.z[-1] - length) / 2, first.z, first.deflection))
