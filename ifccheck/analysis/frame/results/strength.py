"""From the frame's solved combinations to one member's demands."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.cold_formed import demands as cold_formed
from ifccheck.analysis.cold_formed.zones import Bay, zones_of
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.demands import LoadedSpan, checks_local_forces, span_loadings
from ifccheck.analysis.diagrams import Forces
from ifccheck.analysis.flange_bracing import Bracing, braced_every
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Mask
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths, overlap
from ifccheck.analysis.frame.results.negligible import MX, MY, VY, N, T
from ifccheck.analysis.frame.results.reach import Reach
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.solver.second_order import Variant
from ifccheck.analysis.frame.solver.stiffness import force_sizes
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.sections import is_oriented, is_sheeted
from ifccheck.analysis.unbraced import Span
from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.model.loading import Diagram, Loading, merged
from nbr8800 import Edition, Section

_BY_FLANGE = frozenset(("Lb", "LbBottom", "Cb"))


class Ultimate(Struct, frozen=True, eq=False):
    """Solved combinations, with their names and the `angles` of their notional loads."""

    states: States
    factors: Factors
    angles: list[float]


class Along(Struct, frozen=True, eq=False):
    """A part's `forces` by kind, station of its `reach`, and combination of its `factors`.

    Its bending is `secondary` if it carries no load across it. The last `patterns` columns are
    patterns of live load. A cold-formed member has its `bays`, and may be a `purlin`, as in
    `cold_formed_loading`.
    """

    part: Part
    section: Section
    reach: Reach
    forces: Array
    factors: Factors
    secondary: bool
    patterns: int = 0
    bays: Sequence[Bay] = ()
    purlin: bool = False


def named_states(
    states: States, factors: Factors, variants: Sequence[Variant]
) -> tuple[Ultimate, Ultimate]:
    """Every variant, named by its notional loads; and each combination once, under its own name."""
    rows = [variant.row for variant in variants]
    angles = [round(math.degrees(variant.angle)) % 360 for variant in variants]
    every = Factors(
        tuple(
            f"{factors.names[r]}/N{a}" if rows.count(r) > 1 else factors.names[r]
            for r, a in zip(rows, angles, strict=True)
        ),
        tuple(
            _(
                "{combination} + notional loads towards {angle}°",
                combination=factors.spelled[row],
                angle=angle,
            )
            for row, angle in zip(rows, angles, strict=True)
        ),
        tuple(factors.exceptional[row] for row in rows),
        states.factors,
    )
    # The mean of opposite notional loads is the combination without them.
    weights = np.equal.outer(rows, np.arange(len(factors.names))) / np.bincount(rows)
    once = States(factors.matrix, states.movements @ weights, states.forces @ weights)
    alone = [rows.index(row) if rows.count(row) == 1 else None for row in range(len(factors.names))]
    spelled = (
        text if at is None else every.spelled[at]
        for text, at in zip(factors.spelled, alone, strict=True)
    )
    turns = [variant.angle for variant in variants]
    firsts = [turns[rows.index(row)] for row in range(len(factors.names))]
    return (
        Ultimate(states, every, turns),
        Ultimate(once, replace(factors, spelled=tuple(spelled)), firsts),
    )


def swayed_parts(
    every: States, once: States, variants: Sequence[Variant], bars: Bars, floors: Array
) -> Mask:
    """The parts whose forces the direction of the notional loads changes."""
    rows, floor = [variant.row for variant in variants], floors[bars.member].T
    dN, dMx, dMy, dT = force_sizes(np.abs(every.forces - once.forces[:, :, rows]).max(axis=2))
    pulled = force_sizes(np.abs(every.forces).max(axis=2))[0] >= floor[N]
    changed = (pulled & (dN > floor[N] / tol.SWAYED)) | (dT > floor[T])
    changed |= (dMx > floor[MX]) | (dMy > floor[MY])
    return bars.any_by_member(changed)


def stretches(
    part: Part, lengths: Lengths
) -> Iterator[tuple[float, float, Bracing, Bracing, bool]]:
    """Each stretch between full restraints, its flanges' bracing, and whether an end is free."""
    design = part.prism.design
    # The user's spacing of braces runs along the whole member, if it can.
    spaced = (
        "LbBottom" in design or design.get("Lb") or ("Lb" in design and not part.prism.cold_formed)
    )
    whole = spaced and not any(_misses(design.get(it), lengths.stops) for it in ("Lb", "LbBottom"))
    stops = [lengths.stops[0], lengths.stops[-1]] if whole else lengths.stops
    for start, end in pairwise(stops):
        top, bottom = (lengths.bracing(flange, start, end) for flange in (True, False))
        free = any(gap.free and overlap(gap.start, gap.end, start, end) for gap in lengths.top)
        yield start, end, top, bottom, free


def _misses(Lb: Value | None, stops: Sequence[float]) -> bool:
    """Whether braces every `Lb` (mm) from end to end would pass by one of the `stops`.

    They are then not where the real ones are, and would give Cb from the wrong part of the diagram.
    """
    if not isinstance(Lb, float) or Lb >= max(b - a for a, b in pairwise(stops)) - tol.TOUCH:
        return False
    even = braced_every(Lb, stops[-1] - stops[0])
    braces = [stops[0] + end for _start, end, _Lb in even.stretches]
    return even.placed and any(
        all(abs(brace - stop) > tol.TOUCH for brace in braces) for stop in stops[1:-1]
    )


def member_demands(members: Sequence[Along], edition: Edition) -> list[Loading]:
    """Each member's demands, for each stretch between full restraints."""
    spans = {along: _spans(along) for along in members}
    rolled = [
        LoadedSpan(span, forces, along.factors)
        for along, own in spans.items()
        if not along.part.prism.cold_formed
        for span, forces, _rows in own
    ]
    found, loadings = iter(span_loadings(rolled, edition, drawn=False)), []
    for along, own in spans.items():
        if along.part.prism.cold_formed:
            loading = _cold_formed(own, along, edition)
        else:
            loading = next(found) if len(own) == 1 else merged(*islice(found, len(own)))
        inferred = {**loading.inferred, **along.reach.lengths.values}
        loadings.append(replace(loading, diagrams=_diagrams(along, loading), inferred=inferred))
    return loadings


def _spans(along: Along) -> list[tuple[Span, Forces, slice]]:
    """Each stretch between full restraints, with its forces and its place among the stations."""
    part, section, reach, forces = along.part, along.section, along.reach, along.forces
    z, lengths, mine = reach.z, reach.lengths, along.forces[:, reach.own]
    Mx_end, My_end = np.abs(mine[MX : MY + 1, [0, -1]]).max(axis=(1, 2)).round(-2).tolist()
    design = part.prism.design
    braced = list(stretches(part, lengths))
    stops = [braced[0][0], *(stretch[1] for stretch in braced)]
    cuts = [0, *(_first_past(reach, stop) for stop in stops[1:-1]), len(z)]
    F, R = _local_forces(reach, forces[VY], cuts) if checks_local_forces(design) else (None, None)
    by_flange = not _BY_FLANGE.isdisjoint(design) or is_sheeted(section, design)
    side = part.side
    least_Mx = forces[MX].min(axis=0)
    spans = []
    for (_start, _end, top, bottom, free), (first, last) in zip(
        braced, pairwise(cuts), strict=True
    ):
        span = Span(
            section,
            design,
            top,
            bottom,
            cantilever=free,
            up=side or 1,
            end_moments=(Mx_end, My_end),
            secondary=along.secondary,
            least_Mx=least_Mx,
        )
        if reach.signs is not None:
            ends = (z[reach.own][[0, -1]] - z[first]).clip(0.0, z[last - 1] - z[first]).tolist()
            span = replace(span, part=(ends[0], ends[1]))
        axial, Vy, Vx, Mx, My, torque = forces[:, first:last].transpose(0, 2, 1)
        within = Forces(z[first:last] - z[first], axial, Vy, Vx, Mx, My, torque, F, R)
        spans.append((span, within, slice(first, last)))
        if by_flange and not side:
            spans.append((replace(span, top=bottom, bottom=top, up=-1), within, slice(first, last)))
    return spans


def _diagrams(along: Along, loading: Loading) -> tuple[Diagram, ...]:
    """Those of the patterns that the `loading` rests on, and of a few of its combinations."""
    factors, reach = along.factors, along.reach
    z, mine = reach.z[reach.own], along.forces[:, reach.own]
    rows = list(map(factors.names.index, loading.combinations))
    whole = len(factors.names) - along.patterns
    shown = _shown(along.section, mine, [row for row in rows if row < whole])
    shown += [row for row in rows if row >= whole]
    drawn = zip(shown, *mine[:5].transpose(0, 2, 1).take(shown, axis=1), strict=True)
    return tuple(Diagram(factors.names[row], z, *own) for row, *own in drawn)


def _local_forces(reach: Reach, Vy: Array, cuts: list[int]) -> tuple[Array, Array]:
    """Shear jumps by a concentrated force within a stretch, and by a reaction between two."""
    jumps = np.abs(np.diff(Vy, axis=0, prepend=0.0, append=0.0))
    if reach.signs is not None:
        jumps[: reach.own.start] = jumps[reach.own.stop + 1 :] = 0.0
    R = jumps[cuts].max(axis=0)
    jumps[cuts] = 0.0
    return jumps[1:-1][np.diff(reach.z) < tol.NO_LENGTH].max(axis=0, initial=0.0), R


def _first_past(reach: Reach, stop: float) -> int:
    """The first station of the bar that starts at a `stop`."""
    starts = np.flatnonzero(np.diff(reach.bar)) + 1
    return int(starts[np.abs(reach.z[starts] - stop).argmin()])


def _cold_formed(
    spans: Sequence[tuple[Span, Forces, slice]],
    along: Along,
    edition: Edition,
) -> Loading:
    N, Vy, Vx, Mx, My, _T = along.forces.transpose(0, 2, 1)
    start = float(along.reach.z[0])
    bays = [Bay(bay.start - start, bay.end - start, bay.free) for bay in along.bays]
    zones = zones_of(Forces(along.reach.z - start, N, Vy, Vx, Mx, My), bays)
    return cold_formed.cold_formed_loading(
        [cold_formed.Part(span, forces, zones[:, :, rows]) for span, forces, rows in spans],
        along.factors,
        edition,
        oriented=is_oriented(along.part.prism.member),
        purlin=along.purlin,
        drawn=False,
    )


def _shown(section: Section, forces: Array, rows: list[int]) -> list[int]:
    """Of the combinations that can govern, the few that are likeliest to."""
    if len(rows) <= 2:
        return rows
    own = forces[:, :, rows]
    axial = own[N] / section.A
    bending = np.abs(own[MX]) / section.Wx + np.abs(own[MY]) / section.Wy
    scores = (-axial, axial, bending, bending - axial, bending - 3 * axial, own[MX], -own[MX])
    peaks = np.array(scores).max(axis=1)
    return sorted({rows[at] for at in peaks.argmax(axis=1)[peaks.max(axis=1) > 0].tolist()})
