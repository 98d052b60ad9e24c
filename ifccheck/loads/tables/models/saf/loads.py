"""SAF's load cases and combinations, with the forces on members and nodes.

Moments, temperatures and loads on surfaces have no place in an `AnalysisModel`.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, pairwise, takewhile
from typing import Literal

from ifccheck.geometry.affine import AXES, ORIGIN, cross, minus, moved, scaled, turn, unit
from ifccheck.loads.tables.models.saf.book import Entry
from ifccheck.loads.tables.models.saf.frame import SafFrame, distance_along
from ifccheck.model.analysis_model import BarLoad, LoadCase, LoadCombination
from ifccheck.model.body import Vector

_STEPS = 8  # even loads that stand for one that varies, on each bar
_MOST_REPEATS = 1000
_KINDS: dict[str, Literal["ultimate", "exceptional", "service"]] = {
    "uls": "ultimate",
    "als": "exceptional",
    "sls": "service",
}


def load_cases(frame: SafFrame) -> tuple[LoadCase, ...]:
    book = frame.book
    loads: dict[str, list[BarLoad]] = defaultdict(list)
    for entry in book["StructuralCurveAction"]:
        loads[entry.text("Load case")] += _spread(entry, frame)
    at_nodes = {
        end.node: (row, side * bar.length)
        for row, bar in enumerate(frame.bars)
        for side, end in enumerate(bar.ends)
    }
    for entry in book["StructuralPointAction"]:
        own = loads[entry.text("Load case")]
        if entry.word("Force action") == "onbeam":
            own += _points(entry, frame)
        elif place := at_nodes.get(frame.numbers.get(entry.text("Reference node"), -1)):
            force = book.upright(_components(entry, "Value", "Vector (X;Y;Z)", "kN"))
            own.append(BarLoad(*place, place[1], force))
    cases = []
    for entry in book["StructuralLoadCase"]:
        name, kind = entry.text("Name"), entry.word("Load type")
        permanent = entry.word("Action type") == "permanent"
        found = [*(_weights(frame) if kind == "selfweight" else ()), *loads[name]]
        cases.append(
            LoadCase(
                name,
                "dead" if permanent else "wind" if kind == "wind" else "live",
                tuple(it for it in found if any(it.force) and math.isfinite(sum(it.force))),
            )
        )
    return tuple(cases)


def combinations(frame: SafFrame) -> Iterator[LoadCombination]:
    """Those whose factors the file states. An envelope is no one combination."""
    cases = [entry.text("Name") for entry in frame.book["StructuralLoadCase"]]
    for entry in frame.book["StructuralLoadCombination"]:
        kind = _KINDS.get(entry.word("Category")[:3])
        factors = dict.fromkeys(cases, 0.0)
        named = ((n, entry.text(f"Load case name {n}")) for n in count(1))
        for n, case in takewhile(lambda pair: pair[1], named):
            factor = entry.number(f"Load factor {n}") * entry.number(f"Multiplier {n}", blank=1.0)
            factors[case] = factors.get(case, math.nan) + factor
        if kind and entry.word("Type") != "envelope" and math.isfinite(sum(factors.values())):
            yield LoadCombination(entry.text("Name"), kind, tuple(factors[it] for it in cases))


def _weights(frame: SafFrame) -> Iterator[BarLoad]:
    for row, bar in enumerate(frame.bars):
        section, _material = frame.section(frame.members[bar.element])
        weight = frame.weights.get(section.material or "", 0.0) * section.A * bar.length
        yield BarLoad(row, 0.0, bar.length, (0.0, 0.0, -weight))


def _components(entry: Entry, value: str, vector: str, metric: str) -> Vector:
    direction = entry.word("Direction")
    if direction in ("x", "y", "z"):
        return scaled(AXES["xyz".index(direction)], entry.number(value, metric))
    found = entry.numbers(vector, metric)
    return (found[0], found[1], found[2]) if len(found) == 3 else ORIGIN


def _in_space(entry: Entry, force: Vector, frame: SafFrame, row: int) -> Vector:
    if entry.word("Coordinate system") != "local":
        return frame.book.upright(force)
    place = frame.bars[row].element
    return turn((*frame.members[place].axes[row - frame.first[place]], ORIGIN), force)


def _spread(entry: Entry, frame: SafFrame) -> Iterator[BarLoad]:
    heading = {"onbeam": "Member", "onrib": "Member Rib"}.get(entry.word("Force action"))
    place = frame.places.get(entry.text(heading)) if heading else None
    if place is None:
        return
    length, varies = frame.members[place].length, entry.word("Distribution") == "trapez"
    near = distance_along(entry, "Start point", length, 0.0)
    far = distance_along(entry, "End point", length, length)
    first, last = (
        _components(entry, f"Value {n}", f"Vector {n}(X;Y;Z)", "kN/m") for n in (1, 1 + varies)
    )
    steps = _STEPS if varies else 1
    for row in range(frame.first[place], frame.first[place + 1]):
        bar = frame.bars[row]
        low, high = (
            max(min(near, far) - bar.offset, 0),
            min(max(near, far) - bar.offset, bar.length),
        )
        if high <= low:
            continue
        for start, end in pairwise(low + (high - low) * n / steps for n in range(steps + 1)):
            share = (bar.offset + (start + end) / 2 - near) / (far - near)
            force = _in_space(entry, moved(first, minus(last, first), share), frame, row)
            loaded = end - start
            if entry.word("Location") == "projection" and any(force):
                loaded *= math.hypot(*cross(bar.along, unit(force)))
            yield BarLoad(row, start, end, scaled(force, loaded))


def _points(entry: Entry, frame: SafFrame) -> Iterator[BarLoad]:
    place = frame.places.get(entry.text("Reference member"))
    if place is None:
        return
    length, repeats = frame.members[place].length, entry.number("Repeat")
    force = _components(entry, "Value", "Vector (X;Y;Z)", "kN")
    first = distance_along(entry, "Position x", length)
    step = distance_along(entry, "Delta x", length, 0.0)
    step -= length * (entry.word("Origin") == "fromend")
    for n in range(int(min(repeats, _MOST_REPEATS)) if repeats > 1 else 1):
        at = first + n * step
        if -1 <= at <= length + 1:
            rows = range(frame.first[place], frame.first[place + 1])
            row = max((it for it in rows if frame.bars[it].offset <= at), default=rows[0])
            at = min(max(at - frame.bars[row].offset, 0.0), frame.bars[row].length)
            yield BarLoad(row, at, at, _in_space(entry, force, frame, row))
