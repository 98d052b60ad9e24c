"""From a cold-formed member's force diagrams to the demands that the rules check."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.amplification import buckling_check
from ifccheck.analysis.cold_formed import sections
from ifccheck.analysis.cold_formed.governing import Bending, governing
from ifccheck.analysis.cold_formed.sections import MX, MY, ROW, STRETCH, VX, VY, T
from ifccheck.analysis.cold_formed.zones import CONTINUOUS, SIMPLE, SUPPORT, UNEVEN
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.demands import checks_local_forces
from ifccheck.analysis.diagrams import NO_FORCE, Array, Forces, turned_by
from ifccheck.analysis.flange_moments import flange_moments
from ifccheck.analysis.sections import (
    is_sheeted,
    is_zed,
    product_of_inertia,
)
from ifccheck.analysis.stacks import in_groups, stacked
from ifccheck.analysis.unbraced import (
    Span,
    Unbraced,
    inferred_cb,
    span_assumptions,
)
from ifccheck.base.messages import _
from ifccheck.model.loading import Diagram, Loading
from nbr8800 import Demand, Edition

_Zone = Literal["simple", "continuous", "support"]
_ZONES: dict[int, _Zone] = {
    SIMPLE: "simple",
    CONTINUOUS: "continuous",
    UNEVEN: "continuous",
    SUPPORT: "support",
}
# NBR 14762's Cb is the quarter-point expression with no cap, as in this edition of NBR 8800.
_CB_EDITION: Edition = 2024


class Part(NamedTuple):
    """A span of the member, with its forces and what `zones_of` gives for them."""

    span: Span
    forces: Forces
    zones: Array


class Flanges(NamedTuple):
    """A part's unbraced `stretches`; `M` and `Cb` are by stretch and combination."""

    stretches: list[Unbraced]
    M: Array
    Cb: Array


def flanges_of(parts: Sequence[Part]) -> list[Flanges]:
    """Those of the parts of any members. Many take little longer than one."""
    return in_groups(parts, lambda one: len(one.forces.z), lambda one: len(one.forces.N), _flanges)


def _flanges(parts: list[Part]) -> Iterator[Flanges]:
    spans = [_with_sheeting(part.span) for part in parts]
    found = flange_moments(spans, stacked([part.forces for part in parts]), _CB_EDITION)
    for index in range(len(parts)):
        stretches, cells = found.of(index)
        M, Cb = (one[cells].reshape(len(stretches), -1) for one in (found.M, found.Cb))
        yield Flanges(stretches, M, Cb)


def _with_sheeting(span: Span) -> Span:
    sheeted = is_sheeted(span.section, span.design)
    return replace(span, design={**span.design, "Lb": 0.0}) if sheeted else span


def cold_formed_loading(
    parts: Sequence[Part],
    factors: Factors,
    edition: Edition,
    *,
    oriented: bool,
    purlin: bool,
    drawn: bool = True,
    flanges: Sequence[Flanges] = (),
) -> Loading:
    """The forces at those sections of one member that can govern, each under one combination.

    The model shows which way the flanges of an `oriented` member point. One that it does not has
    unsigned moments; but a Z is solved both ways by the caller.
    A `purlin` is there to be bent: any compression in it may be incidental. The diagrams of the
    first part come with the demands, if it is `drawn` by itself. The parts' `flanges` may have
    been found already.
    """
    span = parts[0].span
    section, design, up = span.section, span.design, span.up or 1
    sheeted, Ixy = is_sheeted(section, design), product_of_inertia(section, design)
    signed, signed_y = _signs(parts, oriented)
    turn = sections.principal_turn(span, Ixy)

    stretches: list[tuple[Span, Unbraced, Array, Array]] = []
    tables, checks, B1 = [], [], 1.0
    for (given, forces, zones), bent in zip(parts, flanges or flanges_of(parts), strict=True):
        own, (unbraced, moments, gradients) = _with_sheeting(given), bent
        found = sections.sections_of(own, forces, zones, unbraced, gradients, len(stretches))
        table = np.concatenate(found, axis=1) if len(found) > 1 else found[0]
        stretches += [(own, *one) for one in zip(unbraced, moments, gradients, strict=True)]
        if grown := sections.amplified(own, forces, Ixy):
            by_section = grown.B1[:, table[ROW].astype(int)]
            table[MX:T] = turned_by(turned_by(table[MX:T], turn) * by_section, -turn)
            B1 = max(B1, float(grown.B1.max()))
            checks += [
                buckling_check(NSd.max(), Ne, factors.names[NSd.argmax()], edition)
                for NSd, Ne in grown.buckled
            ]
        if (own.up or 1) != up:
            # The same member with its other flange on top: mirrored or, if a Z, turned round.
            table[[VY, MX, VX, MY] if section.Ixy else [VY, MX]] *= -1
        tables.append(table)
    table = np.concatenate(tables, axis=1) if len(tables) > 1 else tables[0]
    if not signed_y:
        table[MY] = abs(table[MY])

    bearing = checks_local_forces(design)
    local = _local_forces(parts) if bearing else None
    kept = _kept(table, factors, Bending(section, turn, signed and signed_y, up * sheeted), local)
    demands, used = [], {}
    for N, Vy, Vx, Mx, My, torque, zone, length, _z, row, Cb, Lb, number in kept:
        own, stretch, by_row, Cb_by_row = stretches[int(number)]
        FSd, RSd = (0.0, 0.0) if local is None else local[:, int(row)].tolist()
        demand = Demand(
            factors.names[int(row)],
            NcSd=max(0.0, -N),
            NtSd=max(0.0, N),
            MxSd=Mx + 0.0,
            MySd=My + 0.0,
            VySd=abs(Vy),
            VxSd=abs(Vx),
            TSd=abs(torque),
            FSd=FSd,
            RSd=RSd,
            Lb=Lb,
            Cb=Cb,
            signed=signed,
            exceptional=factors.exceptional[int(row)],
            end_moments=own.end_moments,
            secondary=own.secondary,
            signed_y=signed_y,
            zone=_ZONES[int(zone)],
            span=length,
            incidental=purlin,
        )
        demands.append(demand)
        if zone == UNEVEN and design.get("Sheeting") == "lapped" and Mx * up < 0:
            # Laps between unlike spans earn no more than the R of a simple span.
            demands.append(replace(demand, zone="simple"))
        if Mx:
            used[int(number), int(row)] = (
                own,
                (stretch, by_row[int(row)], float(Cb_by_row[int(row)])),
            )

    shown = dict.fromkeys(int(column[ROW]) for column in kept)
    once = {number: one for (number, _row), one in used.items()}
    assumptions = [
        *(
            said
            for own, one in once.values()
            for said in span_assumptions(own, [one[0]], 1, bearing)
        ),
        *span_assumptions(span, [], B1, bearing),
        *(_free_zed(span) if used and not span.secondary else ()),
    ]
    inferred = inferred_cb([one for _own, one in used.values()])
    return Loading(
        demands=tuple(demands),
        diagrams=tuple(_diagram(parts[0].forces, c, factors.names[c]) for c in shown if drawn),
        inferred=inferred | {"Top": -1.0} if up < 0 else inferred,
        checks=tuple(sorted(checks, key=lambda check: -check.utilization)[:1]),
        combinations={factors.names[c]: factors.spelled[c] for c in shown},
        assumptions=tuple(dict.fromkeys(assumptions)),
    )


def _diagram(forces: Forces, row: int, name: str) -> Diagram:
    """The forces of one combination."""
    parts = (forces.N, forces.Vy, forces.Vx, forces.Mx, forces.My)
    return Diagram(name, forces.z, *(part[row].copy() for part in parts))


def _signs(parts: Sequence[Part], oriented: bool) -> tuple[bool, bool]:
    """Whether the senses of Mx and of My are known."""
    span = parts[0].span
    if span.section.symmetric_x:
        return True, oriented or is_zed(span.section)
    sure = oriented and all(part.span.up == span.up != 0 for part in parts)
    return sure, sure


def _kept(
    table: Array, factors: Factors, bending: Bending, local: Array | None
) -> list[list[float]]:
    """The sections that can govern, by combination. An exceptional one has its own resistances."""
    kinds = [table]
    if len(set(factors.exceptional)) > 1:
        exceptional = np.array(factors.exceptional)[table[ROW].astype(int)]
        kinds = [table[:, ~exceptional], table[:, exceptional]]
    kept = [one for own in kinds for one in governing(own, bending, local).T.tolist()]
    return sorted(kept, key=lambda column: (column[ROW], column[STRETCH]))


def _local_forces(parts: Sequence[Part]) -> Array:
    """The greatest FSd and RSd, by combination."""
    own = np.array([(part.forces.F, part.forces.R) for part in parts])
    local: Array = abs(own).max(axis=0)
    return local * (local >= NO_FORCE)


def _free_zed(span: Span) -> Iterator[str]:
    if is_zed(span.section) and product_of_inertia(span.section, span.design):
        yield _(
            "Nothing is stated to hold its top flange, so the Z also moves sideways under loads "
            "along its web, and loads whatever holds it across. Give Sheeting if that is screwed "
            "to it."
        )
