"""Deflections of beams and trusses between their supports."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.deflection import span_deflections
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, grouped
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths, overlap
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.topology.joints import Joint, Part, Station
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading, merged


class _Span(NamedTuple):
    """From `start` to `end` in a part's distances; a cantilever has one joint at both."""

    start: float
    end: float
    joints: tuple[Joint, Joint]
    length: float


class DeflectionChecker:
    """`states` are the service combinations, and then each variable action alone."""

    def __init__(
        self,
        inference: Inference,
        bearings: set[Station],
        states: States,
        combinations: Combinations,
    ) -> None:
        structure, decks = inference.structure, inference.decks
        self._bearings, self._config = bearings, inference.config
        self._movements = states.movements
        count, own = len(combinations.service.names), np.eye(len(states.factors))
        self._combinations = replace(
            combinations,
            service=replace(combinations.service, matrix=own[:count]),
            alone=replace(combinations.alone, matrix=own[count:]),
        )
        pitched = (deck for deck in decks if deck.high - deck.low > tol.PITCHED and not deck.slabs)
        tops = (deck for deck in pitched if all(other.low < deck.high for other in decks))
        self._roofs = {part for deck in tops for part in deck.parts}
        trussed = (s for part in structure.parts if part.truss is not None for s in part.stations)
        self._trusses = grouped((s.part.truss, s.joint) for s in trussed if s in bearings)

    def check(
        self, part: Part, lengths: Lengths, z: Array, moved: Array, sideways: bool
    ) -> Loading:
        """`moved` is along y and x, by station and state; a part may swing `sideways` freely."""
        prism, design = part.prism, part.prism.design
        bends = part.role in ("beam", "chord")
        # A column's "column" limit is the drift check's; any other use bends it between floors.
        if not bends and design.get("Use", "column") == "column":
            return Loading()
        remarks: tuple[str, ...] = ()
        if "Use" not in design and (use := self._use(part)):
            design = {**design, "Use": use}
            remarks = (_('Use is taken as "{use}", from its place in the frame.', use=use),)
        axes = np.array([prism.y, prism.x])
        found = [Loading(assumptions=remarks)]
        for span in self._spans(part) if bends else self._between_braces(part, lengths):
            rows = (z >= span.start - tol.TOUCH) & (z <= span.end + tol.TOUCH)
            share = ((z[rows] - span.start) / (span.end - span.start))[:, None]
            first, last = (axes @ self._movements[joint.index] for joint in span.joints)
            relative = moved[:, rows] - first[:, None] * (1 - share) - last[:, None] * share
            if sideways:
                relative[np.argmin(np.abs(axes[:, 2]))] = 0.0
            found.extend(
                span_deflections(
                    design,
                    -relative[0].T,
                    relative[1].T,
                    span.length,
                    self._combinations,
                    self._config,
                    cantilever=span.joints[0] is span.joints[1],
                    up=side,
                )
                for side in part.sides
            )
        return merged(*found)

    def _use(self, part: Part) -> str | None:
        posts = (
            column
            for station in part.stations[1:-1]
            for column in station.joint.columns
            if station not in self._bearings and column.end == column.prism.foot
        )
        if any(post.part.length > tol.STOREY + tol.EPS for post in posts):
            return "transfer"
        return "girt" if is_girt(part) else "roof" if part in self._roofs else None

    def _spans(self, part: Part) -> Iterator[_Span]:
        places = part.chain.places_from(part)
        stations = zip(places, part.chain.stations, strict=True)
        held = [(place, station.joint) for place, station in stations if station in self._bearings]
        held.sort(key=lambda stop: stop[0])
        if len({joint for _place, joint in held}) < 2 and len(self._trusses[part.truss]) > 1:
            yield self._truss_span(part)
            return
        spans = [
            _Span(a, b, (one, other), b - a)
            for (a, one), (b, other) in pairwise(held)
            if b - a > tol.TOUCH
        ]
        if held:
            (first, one), (last, other) = held[0], held[-1]
            tails = (
                _Span(min(places), first, (one, one), first - min(places)),
                _Span(last, max(places), (other, other), max(places) - last),
            )
            spans += [tail for tail in tails if tail.length > (tol.TAIL if spans else tol.TOUCH)]
        yield from (span for span in spans if overlap(span.start, span.end, 0, part.length))

    def _between_braces(self, part: Part, lengths: Lengths) -> Iterator[_Span]:
        chain = part.chain
        places = dict(zip(chain.stations, chain.places_from(part), strict=True))
        for (one, other), _length in lengths.spans["x"]:
            start, end = places[one], places[other]
            joints = [station.joint for station in (one, other) if station.joint.shared]
            yield _Span(start, end, (joints[0], joints[-1]), end - start)

    def _truss_span(self, part: Part) -> _Span:
        """A chord that rests on nothing itself deflects between its truss's nearest supports."""
        ex, ey = part.prism.plan or (1.0, 0.0)
        (x, y, _z), run = part.stations[0].point, math.hypot(*part.prism.along[:2])
        stops = [
            (((joint.position[0] - x) * ex + (joint.position[1] - y) * ey) / run, joint)
            for joint in self._trusses[part.truss]
        ]
        # Supports one above the other must not change places as the model is turned.
        stops.sort(key=lambda stop: (round(stop[0] + tol.EPS), stop[1].index))
        spans = [pair for pair in pairwise(stops) if pair[1][0] - pair[0][0] > tol.TAIL]
        spans = spans or [(stops[0], stops[-1])]
        (start, one), (end, other) = min(
            spans, key=lambda pair: round(abs(pair[0][0] + pair[1][0] - part.length) + tol.EPS)
        )
        if end - start <= tol.TAIL:
            return _Span(0.0, part.length, (one, one), max(abs(start), abs(part.length - start)))
        return _Span(start, end, (one, other), (end - start) * run)
