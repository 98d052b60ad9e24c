"""What an analysis found for one member, in N and mm."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from ifccheck.model.inputs import Overruled
from ifccheck.model.reason import Reason
from nbr8800 import Check, Demand, Section
from nbr8800.combinations import Case

Array = NDArray[np.float64]
_Item = TypeVar("_Item")
# Inferred values that place a line of braces in the section (mm), as in `nbr8800.Member`.
OFFSETS = ("xa", "ya")


class Diagram(Struct, frozen=True, eq=False):
    """Forces along a member under one combination. A station repeats where a force jumps.

    `N` is positive in tension; `Mx` is positive when it compresses the top of the section (+y).
    """

    combination: str
    z: Array
    N: Array
    Vy: Array
    Vx: Array
    Mx: Array
    My: Array


class Deflection(Struct, frozen=True):
    """The greatest deflection of a span along each section axis, with its limit.

    The two parts are kept apart so that they can be scaled to another section's inertias.
    `rule` is the limit as the standard gives it, such as "L/350". `Mx` and `My` are the span's
    greatest moments in that combination, from which a cold-formed section's inertias follow.
    Where their senses are known, `Mx_range` and `My_range` have the least and the greatest.
    `span` is the length of the span, which may be a `cantilever`.
    """

    combination: str
    along_y: float
    along_x: float
    limit: float
    rule: str
    clause: str
    provisional: bool = False
    Mx: float = 0.0
    My: float = 0.0
    Mx_range: tuple[float, float] | None = None
    My_range: tuple[float, float] | None = None
    span: float = 0.0
    cantilever: bool = False
    use: str = ""


class Table(Struct, frozen=True, eq=False):
    """Combinations by name and spelled out, as the rows of a `matrix` with a column to a case."""

    names: tuple[str, ...]
    spelled: tuple[str, ...]
    matrix: Array


class SpanByCase(Struct, frozen=True, eq=False):
    """One span of a composite beam, with `Mx` and `Vy` as in `Diagram` and a row to each case.

    `z` runs from 0 to the span's length. `top` and `bottom` are the places at which the steel
    alone has each flange braced. `pressures` (MPa) are those of the cases that lie on a floor, by
    name. The combinations leave out some patterns of live load, unless they are `complete`.
    """

    cases: tuple[Case, ...]
    z: Array
    Mx: Array
    Vy: Array
    ultimate: Table
    service: Table
    cantilever: bool
    top: tuple[float, ...] = ()
    bottom: tuple[float, ...] = ()
    pressures: Mapping[str, float] = {}
    complete: bool = True


class Loading(Struct, frozen=True, eq=False):
    """Demands computed for a member.

    `inferred` holds design values (Lx, Ly, Lz, Lb, Kx, Ky) that stand where the user gave none,
    and `Top`, which is -1 for a cold-formed member whose top flange is on its -y side.
    `checks` are complete already and do not depend on the section alone (storey drift).
    `combinations` spells out each combination by name, as in "1.25·G + 1.5·Q".
    Any of `reasons` keeps the member from passing. `applied` names design values that the analysis
    took, where that cannot be told from the member alone. A cleat that `bears` is not skipped.
    `outgrown` are the values of answers that the frame had no need of. A composite beam, which
    is checked stage by stage, has its `spans`.
    """

    demands: tuple[Demand, ...] = ()
    deflections: tuple[Deflection, ...] = ()
    diagrams: tuple[Diagram, ...] = ()
    inferred: Mapping[str, float] = {}
    checks: tuple[Check, ...] = ()
    combinations: Mapping[str, str] = {}
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    applied: frozenset[str] = frozenset()
    bears: bool = False
    outgrown: tuple[Overruled, ...] = ()
    spans: tuple[SpanByCase, ...] = ()
    uses: frozenset[str] = frozenset()  # of the floor that it is in, as keys of `FLOOR_USES`

    def for_section(self, analysed: Section, other: Section) -> "Loading":
        """The same forces on another section: its deflections follow its inertias."""
        if not self.inferred.keys().isdisjoint(OFFSETS):
            self = replace(self, inferred=moved_braces(self.inferred, analysed, other))
        if not self.deflections:
            return self
        by_y, by_x = analysed.Ix / other.Ix, analysed.Iy / other.Iy
        scaled = tuple(
            replace(one, along_y=one.along_y * by_y, along_x=one.along_x * by_x)
            for one in self.deflections
        )
        return replace(self, deflections=scaled)


NO_LOADING = Loading()


def moved_braces(values: Mapping[str, float], first: Section, other: Section) -> dict[str, float]:
    """The values for another section: braces on a face move with that face."""
    moved = dict(values)
    for name in moved.keys() & OFFSETS:
        axis, side = OFFSETS.index(name), 1 if moved[name] > 0 else -1
        before, after = (
            max(side * point[axis] for ring in section.rings for point in ring)
            for section in (first, other)
        )
        moved[name] = side * max(abs(moved[name]) + after - before, 0.0)
    return moved


def greatest_bending(loading: Loading) -> float:
    """The greatest sum of the two moments' sizes, by which to rank readings of one member."""
    return max((abs(one.MxSd) + abs(one.MySd) for one in loading.demands), default=0.0)


def merged(*parts: Loading) -> Loading:
    """All of `parts` as one. A check is kept at its worst, and a remark is made once."""
    first, *others = parts
    demands, deflections, diagrams = first.demands, first.deflections, first.diagrams
    checks, reasons, spans = first.checks, first.reasons, first.spans
    assumptions, warnings = first.assumptions, first.warnings
    applied, outgrown, uses = first.applied, first.outgrown, first.uses
    inferred, combinations = {**first.inferred}, {**first.combinations}
    for part in others:
        demands += part.demands
        deflections += part.deflections
        diagrams += part.diagrams
        inferred |= part.inferred
        checks += part.checks
        spans += part.spans
        combinations |= part.combinations
        reasons += part.reasons
        assumptions += part.assumptions
        warnings += part.warnings
        if part.applied or part.uses:
            applied, uses = applied | part.applied, uses | part.uses
        outgrown = outgrown or part.outgrown
    if len(checks) > 1:
        rising = sorted(checks, key=lambda check: check.utilization)
        checks = tuple({check.id: check for check in rising}.values())
    return Loading(
        demands=_once(demands),
        deflections=_once(deflections),
        diagrams=diagrams,
        inferred=inferred,
        checks=checks,
        combinations=combinations,
        reasons=_once(reasons),
        assumptions=_once(assumptions),
        warnings=_once(warnings),
        applied=applied,
        outgrown=outgrown,
        spans=spans,
        uses=uses,
    )


def _once(items: tuple[_Item, ...]) -> tuple[_Item, ...]:
    return tuple(dict.fromkeys(items)) if len(items) > 1 else items
