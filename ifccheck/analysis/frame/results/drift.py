"""Storey drift and the top's displacement (2008 Table C.1; 2024 Table B.1)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array
from ifccheck.analysis.frame.patterns.placing import Placed, Placer
from ifccheck.analysis.frame.restraints.levels import ColumnStorey
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.topology.findings import place
from ifccheck.analysis.frame.topology.joints import Joint, Part
from ifccheck.base.messages import _
from ifccheck.model.frame import Drift
from ifccheck.model.loading import Loading
from nbr8800 import Check, Edition, Step
from nbr8800.deflection import deflection_clause

# The n of H/n: the top of one storey, the top of several, and each of several.
_ONE_STOREY, _TOP, _STOREY = 300, 400, 500


class _Limit(NamedTuple):
    """The top of a `storey` may move by `height`/`n` from its `base`, or else from the ground."""

    id: str
    storey: ColumnStorey
    base: Joint | None
    height: float
    n: int


class DriftChecker:
    """Checks the horizontal movement of columns, first order, under the service combinations."""

    def __init__(
        self,
        service: States,
        factors: Factors,
        edition: Edition,
        placer: Placer | None,
        heading: float,
    ) -> None:
        self._movements = service.movements[:, :, : len(factors.names)]
        self._factors, self._edition = factors, edition
        self._placer = placer
        self._placings: dict[Part, list[Placed]] = defaultdict(list)
        # Patterns are sought along the framing's own directions, which turn with the model.
        cos, sin = math.cos(heading), math.sin(heading)
        self._axes = np.array([[cos, sin], [-sin, cos]])

    def check(self, storeys: Sequence[ColumnStorey]) -> tuple[dict[Part, Loading], list[Drift]]:
        """The checks of each column, and the worst at each level."""
        checks: dict[Part, dict[str, Check]] = defaultdict(dict)
        worst: dict[tuple[str, int], tuple[Check, Joint]] = {}
        for storey, check in self._checks(storeys) if self._factors.names else ():
            for part in storey.parts:
                if check.utilization >= checks[part].get(check.id, check).utilization:
                    checks[part][check.id] = check
            key = check.id, round(storey.top.position[2] / tol.SAME_FLOOR) * (check.id == "drift")
            if check.utilization >= worst.get(key, (check,))[0].utilization:
                worst[key] = check, storey.top
        spelled = dict(zip(self._factors.names, self._factors.spelled, strict=True))
        loadings = {}
        for part, found in checks.items():
            said = {c.combination: spelled.get(c.combination, "") for c in found.values()}
            loadings[part] = Loading(checks=tuple(found.values()), combinations=said)
            if self._placer:
                loadings[part] = self._placer.spelled(loadings[part], part, *self._placings[part])
        return loadings, [_drift(*worst[key]) for key in sorted(worst)]

    def _limits(self, storeys: Sequence[ColumnStorey]) -> Iterator[_Limit]:
        count = Counter(storey.chain for storey in storeys)
        tall = {chain.piece for chain, number in count.items() if number > 1}
        # A column that stands on another's floor is a storey of its own.
        tall |= {
            s.chain.piece
            for s in storeys
            if s.height > tol.STOREY + tol.EPS and not s.bottom.support and count[s.chain] == 1
        }
        bases: dict[int, float] = defaultdict(lambda: np.inf)
        for storey in storeys:
            piece = storey.chain.piece
            bases[piece] = min(bases[piece], storey.bottom.position[2])
        for storey in storeys:
            piece = storey.chain.piece
            if piece in tall:
                yield _Limit("drift", storey, storey.bottom, storey.height, _STOREY)
            if any(end.joint is storey.top for end in storey.chain.ends):
                height = storey.top.position[2] - bases[piece]
                n = _TOP if piece in tall else _ONE_STOREY
                yield _Limit("top_displacement", storey, None, height, n)

    def _checks(self, storeys: Sequence[ColumnStorey]) -> Iterator[tuple[ColumnStorey, Check]]:
        limits, placer = list(self._limits(storeys)), self._placer
        moves = [(self._sideways(self._movements, limit), self._factors) for limit in limits]
        if placer:
            influences = [self._sideways(placer.service.movements, limit) for limit in limits]
            spans = [(full, each) for (full, _of), each in zip(moves, influences, strict=True)]
            for at, patterns in enumerate(placer.for_movement(spans, self._factors, whole=True)):
                if (placed := placer.placed(patterns, self._factors)).patterns:
                    moved = np.concatenate((spans[at][0], placed.superposed(*spans[at])), axis=2)
                    moves[at] = moved, placer.named(placed)
                    for part in limits[at].storey.parts:
                        self._placings[part].append(placed)
        for limit, (moved, factors) in zip(limits, moves, strict=True):
            if check := self._check(limit, moved, factors):
                yield limit.storey, check

    def _check(self, of: _Limit, moved: Array, factors: Factors) -> Check | None:
        id, _storey, base, height, n = of
        sizes = np.hypot(*moved[:, 0])
        row = int(sizes.argmax())
        value, limit, symbol = float(sizes[row]), height / n, "h" if base else "H"
        if value < tol.STILL:
            return None
        steps = (
            Step("Δ", value, "mm"),
            Step(symbol, height, "mm"),
            Step("Δlim", limit, "mm", f"{{{symbol}}}/{n}"),
            Step("η", value / limit, "", "{Δ}/{Δlim}"),
        )
        clause, name = deflection_clause(self._edition), factors.names[row]
        return Check(id, clause, name, value, limit, "mm", value / limit, "deflection", steps=steps)

    def _sideways(self, movements: Array, limit: _Limit) -> Array:
        """The top's movement from the base, by axis, as one station, and by column."""
        top, base = limit.storey.top, limit.base
        moved = movements[top.index, :2] - (movements[base.index, :2] if base else 0.0)
        sideways: Array = (self._axes @ moved)[:, None]
        return sideways


def _drift(check: Check, joint: Joint) -> Drift:
    where = place(joint.position)
    title = (
        _("storey under {place}", place=where)
        if check.id == "drift"
        else _("top, {place}", place=where)
    )
    return Drift(title, check.combination, check.demand, check.resistance, check.utilization)
