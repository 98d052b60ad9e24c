"""A member's many demands as a few, each with the greatest forces of those that are alike."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec import Struct

from nbr8800 import Demand


class Envelope(Struct, frozen=True):
    """Demands of one Lb, Cb and kind of combination. `peak` has the greatest of each force.

    A section that carries the peak carries them all, and one that any of its forces is too much
    for does not. Between the two, the demands decide.
    """

    peak: Demand
    demands: Sequence[Demand]


def envelopes_of(demands: Sequence[Demand]) -> list[Envelope]:
    """That of the greatest moment comes first: it rules most sections out."""
    if len(demands) == 1:
        return [Envelope(demands[0], demands)]
    alike: dict[tuple[float | None, float | None, bool], list[Demand]] = defaultdict(list)
    for one in demands:
        alike[one.Lb, one.Cb, one.exceptional].append(one)
    found = [Envelope(_peak(its) if len(its) > 1 else its[0], its) for its in alike.values()]
    return sorted(found, key=lambda one: -abs(one.peak.MxSd))


def _peak(demands: Sequence[Demand]) -> Demand:
    # This runs for every row of a table, where a call of `max` would take four times as long.
    Nc = Nt = Mx = My = Vy = Vx = T = F = R = 0.0
    for one in demands:
        if one.NcSd > Nc:
            Nc = one.NcSd
        if one.NtSd > Nt:
            Nt = one.NtSd
        if abs(one.MxSd) > Mx:
            Mx = abs(one.MxSd)
        if abs(one.MySd) > My:
            My = abs(one.MySd)
        if abs(one.VySd) > Vy:
            Vy = abs(one.VySd)
        if abs(one.VxSd) > Vx:
            Vx = abs(one.VxSd)
        if one.TSd or one.FSd or one.RSd:
            T, F, R = max(T, abs(one.TSd)), max(F, abs(one.FSd)), max(R, abs(one.RSd))
    Lb, Cb, exceptional = demands[0].Lb, demands[0].Cb, demands[0].exceptional
    return Demand("", Nc, Nt, Mx, My, Vy, Vx, T, F, R, Lb, Cb, exceptional=exceptional)
