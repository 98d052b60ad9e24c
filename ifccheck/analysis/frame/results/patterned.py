"""Members' forces under the patterns of live load that are worst for each."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Literal

import numpy as np
from msgspec import Struct

from ifccheck.analysis.demands import checks_local_forces
from ifccheck.analysis.flange_bracing import stated_bracing
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.patterns.effects import Layout, Unbraced
from ifccheck.analysis.frame.patterns.placing import Placed, Placer, Stressed
from ifccheck.analysis.frame.results.negligible import N
from ifccheck.analysis.frame.results.reach import Reach
from ifccheck.analysis.frame.results.strength import Ultimate, stretches
from ifccheck.analysis.frame.solver.internal_forces import Stations
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.sections import is_sheeted
from nbr8800 import Section, euler_load


class Patterned(Struct, eq=False):
    """A part's `forces` by kind, station and pattern."""

    placed: Placed
    forces: Array


def patterned_forces(
    placer: Placer,
    reaches: Mapping[Part, Reach],
    noise: Array,
    stations: Stations,
    full: Array,
    ultimate: Ultimate,
) -> dict[Part, Patterned]:
    """For the parts that patterns concern. `full` has the forces under the whole load.

    The parts that have `reaches` are the first of the stations' members.
    """
    euler, first, parts = placer.solved.euler, stations.first, list(reaches)
    influence = stations.forces(placer.ultimate, euler, full[N].min(axis=1))
    floors = noise[[part.index for part in parts]].T
    rows = pairwise(first[: len(parts) + 1].tolist())
    peaks = np.stack([np.abs(influence[:, a:b]).max(axis=1) for a, b in rows], axis=1)
    peaks *= np.abs(placer.factors(ultimate.factors)).max(axis=0)
    greatest = np.maximum.reduceat(np.abs(full).max(axis=2), first[:-1], axis=1)[:, : len(parts)]
    matters = greatest + peaks.sum(axis=2) >= floors
    least = np.where(matters, np.maximum(tol.SLIGHT_GAIN * greatest, floors / tol.SWAYED), np.inf)
    felt = np.logical_or.reduce(peaks > least[:, :, None])
    members = {}
    for at, part in enumerate(parts):
        section, reach = part.prism.section, reaches[part]
        if section and matters[:, at].any() and placer.concerns(part, felt[at]):
            kinds = matters[:, at].nonzero()[0].tolist()
            Ne = _euler_loads(part, section, reach.lengths)
            # Rankine's formula is near enough to choose a pattern by.
            χ = 1 / round(1 + tol.USUAL_FY * section.A / min(Ne), 1)
            layout = _layout(placer, part, reach.lengths, reach.z, kinds, χ)
            given = reach.of(full), reach.of(influence), _unit_stresses(section)
            members[Stressed(part, layout, *given)] = Ne
    worst = placer.for_strength(members, ultimate.factors)
    found, again = {}, []
    for (member, Ne), patterns in zip(members.items(), worst, strict=True):
        part, placed = member.part, placer.placed(patterns, ultimate.factors)
        forces = placer.forces(part, placed, member.full, member.influence, Ne)
        found[part] = one = Patterned(placed, forces)
        if placed.patterns and (placer.exact or placer.slackens(part, placed, ultimate.states)):
            again.append((one, reaches[part]))
    if again:
        states, columns = placer.solve([(one.placed, ultimate.angles) for one, _reach in again])
        forces = stations.forces(states, euler)
        for one, reach in again:
            count = len(one.placed.patterns)
            one.forces, columns = reach.of(forces)[:, :, columns[:count]], columns[count:]
    return found


def _unit_stresses(section: Section) -> Array:
    """About the stress that a unit of each force gives, so that forces can be weighed together."""
    twist = max(1 / section.Wx, max(section.tf, section.tw) / section.J)
    return np.array(
        [1 / section.A, 3 / section.A, 3 / section.A, 1 / section.Zx, 1 / section.Zy, twist]
    )


def _layout(
    placer: Placer, part: Part, lengths: Lengths, z: Array, kinds: list[int], χ: float
) -> Layout:
    """Rounded, so that members that are alike have the same."""
    start = part.stations[0].t
    supports = [station.t - start for station in part.stations if station in placer.spans.supports]
    sheeted = part.prism.section and is_sheeted(part.prism.section, part.prism.design)
    stops = sorted({round(stop + tol.EPS) for stop in (*lengths.stops, *supports)})
    return Layout(
        tuple(z.round(2).tolist()),
        tuple(stops),
        tuple(dict.fromkeys(_unbraced(part, lengths))),
        tuple(kinds),
        χ,
        checks_local_forces(part.prism.design),
        tuple(-side for side in part.sides) if sheeted else (),
        tuple(round(place + tol.EPS) for place in supports if sheeted),
    )


def _unbraced(part: Part, lengths: Lengths) -> Iterator[Unbraced]:
    sides = part.sides
    for start, end, top, bottom, free in stretches(part, lengths):
        for side in sides:
            inferred = (top, bottom) if side == sides[0] else (bottom, top)
            flanges = stated_bracing(part.prism.design, end - start, *inferred)
            for flange, other, sense in ((*flanges, side), (*flanges[::-1], -side)):
                held = not any(Lb for _start, _end, Lb in other.stretches)
                rule: Literal["diagram", "held"] = "held" if held else "diagram"
                for a, b, Lb in flange.stretches:
                    Cb = rule if flange.placed and Lb and not free else None
                    yield Unbraced(round(start + a, 2), round(start + b, 2), sense, Cb)


def _euler_loads(part: Part, section: Section, lengths: Lengths) -> Array:
    stated = {name: v for name, v in part.prism.design.items() if isinstance(v, float)}
    values = {**lengths.values, **stated}
    return np.array(
        [
            euler_load(inertia, values[f"L{axis}"] * values.get(f"K{axis}", 1.0))
            for axis, inertia in (("x", section.Ix), ("y", section.Imin))
        ]
    )
