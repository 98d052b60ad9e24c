"""The spans of the frame, and those whose live load matters apart from their neighbours'."""

from bisect import bisect
from collections.abc import Hashable, Iterable
from functools import cache
from itertools import pairwise

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.topology.joints import Chain, Part, Station
from ifccheck.analysis.frame.topology.structure import Structure

Girder = Chain | int
"""What spans as one: a truss, by its number, or else a chain."""
Span = tuple[Girder, int]
"""A girder, and how many of its supports come before the span."""


def girder_of(part: Part) -> Girder:
    return part.chain if part.truss is None else part.truss


class Spans:
    """`of_bar` is each bar's span. `supports` are the stations at which one span ends.

    A `continuous` girder has several spans, an overhang, or a moment at an end. The load on a
    `patterned` one reaches such a girder, if it is not one itself.
    """

    def __init__(self, structure: Structure, bars: Bars, bearings: set[Station]) -> None:
        self._bars, self._bearings = bars, bearings
        self._carriers, self._carrying = cache(self._find_carriers), cache(self._find_carrying)
        self._girders = [girder_of(part) for part in structure.parts]
        self.of_bar: list[Span] = [(0, 0)] * len(bars)
        self.supports: set[Station] = set()
        self.continuous = {girder_of(station.part) for station in _with_moment(structure, bars)}
        self._ends: dict[Span, list[Station]] = {}
        for girder, parts in grouped((girder_of(p), p) for p in structure.parts).items():
            self._divide(girder, parts)
        carried = grouped(
            (girder_of(carrier.part), girder_of(station.part))
            for station in self.supports
            for carrier in self._carriers(station)
        )
        self.patterned, waiting = set(self.continuous), list(self.continuous)
        while waiting:
            found = set(carried[waiting.pop()]) - self.patterned
            self.patterned |= found
            waiting += found

    def bay(self, span: Span) -> Hashable:
        """What a span has in common with those beside it that rest on the same spans."""
        girder, number = span
        carriers = self._carrying(span)
        if len(carriers) > 1:
            return carriers
        behind = self._carrying((girder, number - 1 if number else 1))
        return (carriers, behind) if carriers and len(behind) > 1 else span

    def unit(self, span: Span) -> Hashable:
        """What is loaded as one: a span of a continuous girder, or else its whole bay.

        A truss's span is loaded as a whole, so the purlins on it go by bays too.
        """
        carriers = self._carrying(span)
        on_trusses = carriers and all(isinstance(girder, int) for girder, _number in carriers)
        return span if span[0] in self.continuous and not on_trusses else self.bay(span)

    def _divide(self, girder: Girder, parts: list[Part]) -> None:
        place = _places(girder, parts)
        held = sorted(filter(self._supported, place), key=place.__getitem__)
        self.supports.update(held)
        # The two ends at a splice, and the members at a truss's heel, are one support.
        stops: list[float] = []
        at: list[list[Station]] = []
        for station in held:
            if not stops or place[station] - stops[-1] > tol.SAME_POINT + tol.EPS:
                stops.append(place[station])
                at.append([])
            at[-1].append(station)
        if not stops:
            stops, at = [0.0], [[]]
        first, last = (
            any(_overhangs(station, sign * (place[station] - stop)) for station in place)
            for sign, stop in ((-1, stops[0]), (1, stops[-1]))
        )
        lowest = min(int(not first), len(stops) - 1 + last)
        highest = max(len(stops) - 1 + last, lowest)
        for part in parts:
            for row, (one, other) in zip(
                self._bars.of(part.index), pairwise(part.stations), strict=True
            ):
                number = bisect(stops, (place[one] + place[other]) / 2 + tol.EPS)
                self.of_bar[row] = girder, min(max(number, lowest), highest)
        for number in range(lowest, highest + 1):
            ends = at[max(number - 1, 0) : number + 1]
            self._ends[girder, number] = [station for end in ends for station in end]
        simple = len(stops) == len({station.joint for station in held}) == 2
        if parts[0].role in ("beam", "chord", "web") and (first or last or not simple):
            self.continuous.add(girder)

    def _supported(self, station: Station) -> bool:
        """It may only pull down there, under some patterns, and so be no bearing."""
        part, joint = station.part, station.joint
        if part.truss is None and part.role != "beam":
            return joint.shared
        return (
            station in self._bearings
            or joint.support is not None
            or any(
                other.end != other.prism.foot
                if other.part.role == "column"
                else other.part.role in ("beam", "chord") and station.rests_on(other)
                for other in station.others
                if girder_of(other.part) != girder_of(part)
            )
        )

    def _find_carriers(self, station: Station) -> list[Station]:
        girders, own = self._girders, self._girders[station.part.index]
        return [
            other
            for other in station.joint.stations
            if other not in self._bearings and girders[other.part.index] != own
        ]

    def _find_carrying(self, span: Span) -> frozenset[Span]:
        """The spans of the columns, beams and trusses that a span rests on."""
        return frozenset(
            self._at(carrier)
            for station in self._ends.get(span, ())
            for carrier in self._carriers(station)
            if carrier.part.role in ("column", "beam", "chord")
        )

    def _at(self, station: Station) -> Span:
        part = station.part
        return self.of_bar[self._bars.of(part.index)[max(part.stations.index(station) - 1, 0)]]


def _places(girder: Girder, parts: list[Part]) -> dict[Station, float]:
    """How far along a girder each of its stations is (mm); in plan, for a truss."""
    if isinstance(girder, Chain):
        places = zip(girder.stations, girder.places, strict=True)
        return {station: place for station, place in places if station.part.truss is None}
    ex, ey = next((part.prism.plan for part in parts if part.prism.plan), (1.0, 0.0))
    return {
        station: station.joint.position[0] * ex + station.joint.position[1] * ey
        for part in parts
        for station in part.stations
    }


def _overhangs(station: Station, past: float) -> bool:
    """Whether a station, so far `past` the last support, is more than the end of its bearing."""
    return past > (tol.SAME_POINT + tol.EPS if station.others else tol.BEARING_TAIL)


def _with_moment(structure: Structure, bars: Bars) -> Iterable[Station]:
    """The stations of rigid joints, and of the columns that something bears beside."""
    for one, other in structure.fixity.ties:
        if girder_of(one.part) != girder_of(other.part):
            yield from (one, other)
    for node in np.unique(bars.nodes[bars.arms.any(axis=2)]).tolist():
        yield from structure.joints[node].columns
