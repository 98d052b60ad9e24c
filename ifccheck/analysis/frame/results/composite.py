"""The moments of composite beams, case by case, from which each stage is put together."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise, starmap

import numpy as np

from ifccheck.analysis.cold_formed.zones import Bay
from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Indices, indices
from ifccheck.analysis.frame.bracing.bearings import HeldSpan, held_spans
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths, overlap
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.results.negligible import MX, VY
from ifccheck.analysis.frame.results.reach import Reach, reach_of, spliced_span
from ifccheck.analysis.frame.solver.internal_forces import Stations
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.model.loading import Loading, SpanByCase
from nbr8800.combinations import Case
from nbr8800.live_loads import FLOOR_USES


def spans_by_case(
    parts: Iterable[Part],
    inference: Inference,
    bearings: set[Station],
    lengths: Mapping[Part, Lengths],
    combinations: Combinations,
) -> dict[Part, Loading]:
    """The spans of those `parts` that are composite beams, or may vibrate, to first order."""
    solver, loads = inference.solver, inference.loads
    uses = {part: frozenset(loads.uses.get(part, ())) for part in parts if part.role == "beam"}
    beams = [part for part, own in uses.items() if _is_staged(part, own)]
    told = {part: Loading(uses=own) for part, own in uses.items() if own}
    if not beams:
        return told
    every = list(dict.fromkeys(piece for part in beams for piece in part.chain.parts))
    stations = Stations(solver, indices(part.index for part in every))
    rows_of = dict(zip(every, starmap(slice, pairwise(stations.first.tolist())), strict=True))
    count = combinations.ultimate.matrix.shape[1]
    states = solver.linear(np.eye(count, len(loads.load_cases)))
    forces = stations.forces(states, np.full((len(solver.bars), 2), np.inf))
    cases = tuple(Case(case.name, case.action) for case in loads.load_cases[:count])
    tables = combinations.ultimate.table, combinations.service.table

    def spans_of(part: Part) -> Iterator[SpanByCase]:
        held = held_spans(part, bearings)
        whole = spliced_span(part, [Bay(one.start, one.end, one.cantilever) for one in held])
        reach = reach_of(part, whole, lengths[part], stations, rows_of)
        own = reach.of(forces)
        least = min(tol.TAIL, max((span.length for span in held), default=0.0))
        for span in (one for one in held if one.length >= least):
            if overlap(span.start, span.end, 0.0, part.length) and len(at := _within(span, reach)):
                z = reach.z[at] - reach.z[at[0]]
                yield SpanByCase(
                    cases,
                    z,
                    own[MX, at].T,
                    own[VY, at].T,
                    *tables,
                    span.cantilever,
                    _braces(lengths[part], True, span),
                    _braces(lengths[part], False, span),
                    loads.pressures.get(part, {}),
                    complete=False,
                )

    return told | {part: Loading(spans=tuple(spans_of(part)), uses=uses[part]) for part in beams}


def _is_staged(part: Part, uses: frozenset[str]) -> bool:
    vibrates = "Vibration" in part.prism.design or any(FLOOR_USES[use].activity for use in uses)
    return vibrates or part.prism.member.is_composite


def _within(span: HeldSpan, reach: Reach) -> Indices:
    """The stations of a span's bars; none if they do not fill it, as where its pieces bend."""
    z = reach.z
    inside = np.isin(
        reach.bar, reach.bar[(z > span.start + tol.TOUCH) & (z < span.end - tol.TOUCH)]
    )
    rows = np.flatnonzero(inside)
    return rows if len(rows) and np.ptp(z[rows]) > span.end - span.start - tol.TAIL else rows[:0]


def _braces(lengths: Lengths, top: bool, span: HeldSpan) -> tuple[float, ...]:
    gaps = lengths.top if top else lengths.bottom
    return tuple(sorted({end - span.start for gap in gaps for end in (gap.start, gap.end)}))
