"""Deflections of beams and trusses between their supports."""

import math
from bisect import bisect, bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.cold_formed.zones import Bay
from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.deflection import limits_actions_alone, span_deflections
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Mask, grouped
from ifccheck.analysis.frame.bracing.bearings import HeldSpan, held_spans
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths, overlap
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.loading.decks import Deck, is_girt
from ifccheck.analysis.frame.patterns.placing import Placed, Placer
from ifccheck.analysis.frame.patterns.worst import Pattern
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.sections import is_oriented, known_senses
from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import value_label
from ifccheck.fields.spelling import fold
from ifccheck.model.loading import Loading, merged
from nbr8800.live_loads import FLOOR_USES


class Moved(Struct, frozen=True, eq=False):
    """A part's movement along y and x, by station `z` and state; it may swing `sideways` freely.

    Mx and My follow, if the part is cold-formed. `influence` is the same by group of live load, for
    a part that patterns concern.
    """

    lengths: Lengths
    z: Array
    full: Array
    influence: Array | None
    sideways: bool


class _Bent(Struct, frozen=True, eq=False):
    """A span's movements from its chord; and its worst patterns of each table that needs them."""

    span: HeldSpan
    full: Array
    influence: Array | None
    patterns: list[list[Pattern]]


class DeflectionChecker:
    """`states` are the service combinations, and then each variable action alone."""

    def __init__(
        self,
        inference: Inference,
        bearings: set[Station],
        states: States,
        combinations: Combinations,
        placer: Placer | None,
    ) -> None:
        structure, decks = inference.structure, inference.decks
        self._bearings, self._config = bearings, inference.config
        self._movements, self._placer = states.movements, placer
        self._tables = combinations.service, combinations.alone
        count = len(combinations.service.names)
        self._columns = slice(count), slice(count, None)
        self._combinations = _by_state(combinations)
        self._roofs = _roof_parts(decks, inference.loads.uses)
        trussed = (s for part in structure.parts if part.truss is not None for s in part.stations)
        self._trusses = grouped((s.part.truss, s.joint) for s in trussed if s in bearings)

    def check(self, parts: Mapping[Part, Moved]) -> dict[Part, Loading]:
        """The deflections of those of the parts that have a limit."""
        # A column's "column" limit is the drift check's; any other use bends it between floors.
        designs = {
            part: self._design(part)
            for part in parts
            if _bends(part) or part.prism.design.get("Use", "column") != "column"
        }
        bent = {part: list(self._bent(part, parts[part])) for part in designs}
        if placer := self._placer:
            alone = (
                part
                for part, design in designs.items()
                if limits_actions_alone(design, self._config, part.prism.cold_formed)
            )
            for at, among in enumerate((designs, alone)):
                self._find_patterns(placer, [one for part in among for one in bent[part]], at)
        return {part: self._loading(part, design, bent[part]) for part, design in designs.items()}

    def bays(self, part: Part) -> list[Bay]:
        """The spans and overhangs of the whole member that a part is in, in its own distances."""
        spans = held_spans(part, self._bearings) if part.role == "beam" else []
        bays = [Bay(span.start, span.end, span.cantilever) for span in spans]
        # What is held along its length in ways that are not told apart is all taken as a support.
        return bays or [Bay(0.0, part.length, free=len(part.chain.stations) > 2)]

    def _design(self, part: Part) -> Mapping[str, Value]:
        design = part.prism.design
        return (
            {**design, "Use": use} if "Use" not in design and (use := self._use(part)) else design
        )

    def _bent(self, part: Part, moved: Moved) -> Iterator[_Bent]:
        z, axes = moved.z.tolist(), np.array([part.prism.y, part.prism.x])
        for span in (
            self._spans(part) if _bends(part) else self._between_braces(part, moved.lengths)
        ):
            rows = slice(bisect_left(z, span.start - tol.TOUCH), bisect(z, span.end + tol.TOUCH))
            if rows.start >= rows.stop:  # A short chord at the eaves lies past its truss's span.
                continue
            share = ((moved.z[rows] - span.start) / (span.end - span.start))[:, None]
            chord, each = (span, share, axes, moved.sideways), None
            if self._placer and moved.influence is not None:
                each = _from_chord(moved.influence[:, rows], self._placer.service.movements, *chord)
            yield _Bent(span, _from_chord(moved.full[:, rows], self._movements, *chord), each, [])

    def _find_patterns(self, placer: Placer, spans: Sequence[_Bent], at: int) -> None:
        """Give the spans that patterns concern their worst under one of the tables."""
        moves = {
            one: (one.full[:2, :, self._columns[at]], one.influence[:2])
            for one in spans
            if one.influence is not None
        }
        worst = placer.for_movement(list(moves.values()), self._tables[at])
        for one, patterns in zip(moves, worst, strict=True):
            one.patterns.append(patterns)

    def _loading(self, part: Part, design: Mapping[str, Value], spans: Sequence[_Bent]) -> Loading:
        remarks: tuple[str, ...] = ()
        if design is not part.prism.design:
            use = value_label("Use", str(design["Use"]))
            remarks = (_('Use is taken as "{use}", from its place in the frame.', use=use),)
        found, placer = [Loading(assumptions=remarks)], self._placer
        placings: list[Placed] = []
        for one in spans:
            span, relative, combinations = one.span, one.full, self._combinations
            if placer and one.influence is not None:
                relative, combinations, placed = self._with_patterns(placer, one, one.influence)
                placings += placed
                if span.cantilever:
                    axes = np.array([part.prism.y, part.prism.x])
                    rising = _rising(relative, axes, combinations, self._combinations)
                    lifts = self._limited(part, design, span, relative * rising, combinations)
                    found.append(Loading(warnings=tuple(_lift_warnings(lifts))))
                    relative = relative * ~rising
            found += self._limited(part, design, span, relative, combinations)
        loading = merged(*found)
        return placer.spelled(loading, part, *placings) if placer and placings else loading

    def _limited(
        self,
        part: Part,
        design: Mapping[str, Value],
        span: HeldSpan,
        moved: Array,
        combinations: Combinations,
    ) -> list[Loading]:
        """A span's deflections with their limits, for each side that the top flange may be on."""
        given = design, -moved[0].T, moved[1].T, span.length, combinations, self._config
        prism, moments, signed = part.prism, None, (False, False)
        if prism.cold_formed and prism.section:
            moments = moved[2:].transpose(0, 2, 1)
            signed = known_senses(prism.section, is_oriented(prism.member), part.side)
        return [
            span_deflections(
                *given, cantilever=span.cantilever, up=up, moments=moments, signed=signed
            )
            for up in part.sides
        ]

    def _with_patterns(
        self, placer: Placer, bent: _Bent, influence: Array
    ) -> tuple[Array, Combinations, list[Placed]]:
        """A span's movements and their combinations, with each table's worst patterns added."""
        columns = [bent.full[:, :, own] for own in self._columns]
        tables, placings = list(self._tables), []
        for at, patterns in enumerate(bent.patterns):
            own, placed = columns[at], placer.placed(patterns, tables[at])
            columns[at] = np.concatenate((own, placed.superposed(own, influence)), axis=2)
            tables[at] = placer.named(placed)
            placings.append(placed)
        service, alone = tables
        moved = np.concatenate(columns, axis=2)
        return moved, _by_state(replace(self._combinations, service=service, alone=alone)), placings

    def _use(self, part: Part) -> str | None:
        posts = (
            column
            for station in part.stations[1:-1]
            for column in station.joint.columns
            if station not in self._bearings and column.end == column.prism.foot
        )
        if any(post.part.length > tol.STOREY + tol.EPS for post in posts):
            return "transfer"
        if is_girt(part):
            return "girt"
        if part.prism.cold_formed and self._is_purlin(part):
            return "purlin"
        return "roof" if part in self._roofs else None

    def _is_purlin(self, part: Part) -> bool:
        """Whether a beam is called one, or lies level in a pitched roof and carries no other."""
        if part.role != "beam":
            return False
        carries = any(
            other in self._bearings
            and other.chain is not part.chain
            and station not in self._bearings
            for station in part.stations
            for other in station.others
        )
        named = fold(part.prism.member.element.name or "").startswith(("purlin", "terca"))
        return not carries and (named or (part in self._roofs and part.prism.slope <= tol.FALL))

    def _spans(self, part: Part) -> Iterator[HeldSpan]:
        held = {station.joint for station in part.chain.stations if station in self._bearings}
        if len(held) < 2 and len(self._trusses[part.truss]) > 1:
            yield self._truss_span(part)
            return
        spans = held_spans(part, self._bearings)
        yield from (span for span in spans if overlap(span.start, span.end, 0, part.length))

    def _between_braces(self, part: Part, lengths: Lengths) -> Iterator[HeldSpan]:
        chain = part.chain
        places = dict(zip(chain.stations, chain.places_from(part), strict=True))
        for (one, other), _length in lengths.spans["x"]:
            start, end = places[one], places[other]
            joints = [station.joint for station in (one, other) if station.joint.shared]
            yield HeldSpan(start, end, (joints[0], joints[-1]), end - start)

    def _truss_span(self, part: Part) -> HeldSpan:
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
            return HeldSpan(0.0, part.length, (one, one), max(abs(start), abs(part.length - start)))
        return HeldSpan(start, end, (one, other), (end - start) * run)


def _bends(part: Part) -> bool:
    return part.role in ("beam", "chord")


def _roof_parts(decks: Sequence[Deck], uses: Mapping[Part, set[str]]) -> set[Part]:
    """By their deck's use; or else if it is pitched, on top, and has no concrete on it."""
    found = set()
    for deck in decks:
        light = not any(slab.massive for slab in deck.slabs)
        top = deck.high - deck.low > tol.PITCHED and all(other.low < deck.high for other in decks)
        for part in deck.parts:
            roofs = [FLOOR_USES[use].is_roof for use in uses.get(part, ())]
            if all(roofs) if roofs else light and top:
                found.add(part)
    return found


def _by_state(combinations: Combinations) -> Combinations:
    """As if each service combination, and then each action alone, were a load case."""
    service, alone = combinations.service, combinations.alone
    count, own = len(service.names), np.eye(len(service.names) + len(alone.names))
    return replace(
        combinations,
        service=replace(service, matrix=own[:count]),
        alone=replace(alone, matrix=own[count:]),
    )


def _from_chord(
    moved: Array, nodes: Array, span: HeldSpan, share: Array, axes: Array, sideways: bool
) -> Array:
    """The movement of stations from the line between the span's supports, so far along it."""
    first, last = (axes @ nodes[joint.index] for joint in span.joints)
    relative = moved.copy()
    relative[:2] -= first[:, None] * (1 - share)
    relative[:2] -= last[:, None] * share
    if sideways:
        relative[np.argmin(np.abs(axes[:, 2]))] = 0.0
    return relative


def _rising(moved: Array, axes: Array, every: Combinations, whole: Combinations) -> Mask:
    """The patterns, among `every` combination, under which an overhang rises more than it sinks."""
    rise = np.tensordot(axes[:, 2], moved[:2], 1)
    unpatterned = (*whole.service.names, *whole.alone.names)
    patterns = np.isin((*every.service.names, *every.alone.names), unpatterned, invert=True)
    rising: Mask = patterns & (rise.max(axis=0) > np.maximum(-rise.min(axis=0), tol.STILL))
    return rising


def _lift_warnings(lifts: list[Loading]) -> Iterator[str]:
    """An empty overhang only turns with the span behind it, which has a limit of its own."""
    for one in (deflection for loading in lifts for deflection in loading.deflections):
        if (lift := math.hypot(one.along_y, one.along_x)) > one.limit:
            yield _(
                "A pattern of live load lifts its overhang by {lift:.1f} mm, which is not "
                "checked. It may sink by {limit:.1f} mm.",
                lift=lift,
                limit=one.limit,
            )
