"""The 1 kN that NBR 6120 puts on each member of a roof, with the permanent loads alone.

Each place of it is a load case of the whole frame, but only its own member is checked for it.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Indices
from ifccheck.analysis.frame.bars import Bars
from ifccheck.analysis.frame.bracing.unbraced_lengths import overlap
from ifccheck.analysis.frame.results.members import Solved, forces_along, laid_out
from ifccheck.analysis.frame.results.strength import Ultimate, member_demands
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.solver.influence import influence_of
from ifccheck.analysis.frame.solver.props import Props
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.roof_members import (
    point_applied,
    point_left_out,
    point_places,
    point_spelled,
)
from ifccheck.base.messages import number
from ifccheck.model.analysis_model import BarLoad, LoadCase
from ifccheck.model.loading import Loading, merged
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import FLOOR_USES, ROOF_POINT_LOAD

# So many places are solved at a time, which bounds the memory.
_CHUNK = 128

_Places = dict[Part, list[float]]


def with_roof_points(
    loadings: dict[Part, Loading], solved: Solved, ultimate: Ultimate
) -> dict[Part, Loading]:
    """The `loadings`, with the demands that the point load adds to those of roofs' members."""
    loads = solved.inference.loads
    roofed = [
        part
        for part in loadings
        if any(FLOOR_USES[use].is_roof for use in loads.uses.get(part, ()))
        and part.role in ("beam", "chord")
    ]
    if not roofed:
        return loadings
    columns = _columns(ultimate.factors, [case.action for case in loads.load_cases])
    found = dict.fromkeys(roofed, Loading(warnings=(point_left_out(),)))
    for chunk in _chunks(roofed, solved) if columns else ():
        found |= _loadings(chunk, solved, ultimate, *columns)
    return loadings | {part: merged(loadings[part], found[part]) for part in roofed}


def _columns(factors: Factors, actions: Sequence[str]) -> tuple[int, int] | tuple[()]:
    """The heaviest combination of permanent loads alone, and the heaviest with no wind."""
    matrix = factors.matrix
    kinds = actions[: matrix.shape[1]]
    weight = np.where(factors.exceptional, 0.0, matrix.sum(axis=1))
    permanent, calm = (
        weight * ~matrix[:, left_out].any(axis=1)
        for left_out in (
            [not ACTIONS[action].permanent for action in kinds],
            [action == "wind" for action in kinds],
        )
    )
    return (int(permanent.argmax()), int(calm.argmax())) if permanent.any() else ()


def _chunks(parts: Sequence[Part], solved: Solved) -> Iterator[_Places]:
    chunk: _Places = {}
    for part in parts:
        if sum(map(len, chunk.values())) >= _CHUNK:
            yield chunk
            chunk = {}
        chunk[part] = _places(part, solved)
    yield chunk


def _places(part: Part, solved: Solved) -> list[float]:
    """In the part's own distances. A chord spans from node to node, and so may a beam sideways."""
    nodes = [station.t - part.stations[0].t for station in part.stations]
    if part.role == "chord":
        return [at for a, b in pairwise(nodes) for at in point_places(a, b, 0)]
    rods = part.prism.design.get("SagRods")
    places = [(a + b) / 2 for a, b in pairwise(nodes)]
    for bay in solved.deflections.bays(part):
        if overlap(bay.start, bay.end, 0.0, part.length):
            # On another piece of a cantilever it bends this one more; in a span, less.
            every = point_places(bay.start, bay.end, rods if isinstance(rods, float) else 0)
            places += every if bay.free else np.clip(every, 1.0, part.length - 1.0).tolist()
    return sorted({round(at + tol.EPS) + 0.0 for at in places})


def _load_at(part: Part, place: float, bars: Bars) -> BarLoad:
    """On whichever piece of the part's chain is at that `place`."""
    places = dict(zip(part.chain.stations, part.chain.places_from(part), strict=True))
    ends = {piece: [places[end] for end in piece.ends] for piece in part.chain.parts}
    piece = min(ends, key=lambda one: max(min(ends[one]) - place, place - max(ends[one])))
    rows, along = bars.of(piece.index), abs(place - ends[piece][0])
    row = rows[max(bisect(bars.offset[rows].tolist(), along) - 1, 0)]
    at = float(np.clip(along - bars.offset[row], tol.TOUCH, bars.length[row] - tol.TOUCH))
    return BarLoad(row, at, at, (0.0, 0.0, -ROOF_POINT_LOAD))


def _loadings(
    places: _Places, solved: Solved, ultimate: Ultimate, permanent: int, calm: int
) -> Iterator[tuple[Part, Loading]]:
    plain, γ = solved.inference.solver, ACTIONS["roof_live"].gammas[0]
    loads = [_load_at(part, at, plain.bars) for part, own in places.items() for at in own]
    solver = plain.with_cases([LoadCase("point", "roof_live", (load,)) for load in loads])
    k = solver.system.k[:, None]
    points = influence_of(solver, len(loads), k, np.ones(k.shape), np.ones(len(plain.bars), bool))
    states = _added(ultimate.states, permanent, calm, points, γ)
    rows = {row for part in places for one in part.chain.parts for row in plain.bars.of(one.index)}
    beams = [beam for beam in solved.props.beams if beam.bars[0] in rows] if solved.props else []
    solved = replace(
        solved,
        inference=replace(solved.inference, solver=solver),
        placer=None,
        props=Props(solver, beams) if beams else None,
    )
    bays, stations, _rows, reaches = laid_out(list(places), solved)
    forces, first = stations.forces(states, solved.euler), 1
    name, spelled = ultimate.factors.names[permanent], ultimate.factors.spelled[permanent]
    for part, reach in reaches.items():
        count, said = len(places[part]), Loading(assumptions=(point_applied(),))
        usual, own = reach.of(forces[:, :, :1]), reach.of(forces[:, :, first : first + count])
        first += count
        worse = _exceeding(own, usual, reach.bar, solved.noise[part.index])
        if not (len(worse) and part.prism.section):
            yield part, said
            continue
        terms = (point_spelled(places[part][column]) for column in worse.tolist())
        factors = Factors(
            tuple(f"{name}/Q{column + 1}" for column in worse.tolist()),
            tuple(f"{spelled} + {number(γ)}·{term}" for term in terms),
            (False,) * len(worse),
            np.eye(len(worse)),
        )
        given = part, part.prism.section, reach, own[:, :, worse], factors, solved, bays.get(part)
        along, _remarks = forces_along(*given, across=True)
        (strength,) = member_demands([along], solved.inference.config.edition)
        yield part, merged(replace(strength, inferred={}), said)


def _added(states: States, permanent: int, calm: int, points: States, γ: float) -> States:
    """The `calm` state, and then the `permanent` one with each of the `points` in turn."""
    columns = [calm, *[permanent] * len(points.factors)]
    factors = states.factors[columns]
    factors = np.pad(factors, ((0, 0), (0, points.factors.shape[1] - factors.shape[1])))
    movements, forces = states.movements[:, :, columns], states.forces[:, :, columns]
    factors[1:] += γ * points.factors
    movements[:, :, 1:] += γ * points.movements
    forces[:, :, 1:] += γ * points.forces
    return States(factors, movements, forces)


def _exceeding(forces: Array, usual: Array, bar: Indices, noise: Array) -> Indices:
    """The states in which some force of some bar goes past what the `usual` state gives it."""
    starts = np.flatnonzero(np.diff(bar, prepend=-1))
    own, other = (
        np.maximum.reduceat(np.concatenate((each, -each)).clip(min=0.0), starts, axis=1)
        for each in (forces, usual)
    )
    slack = np.maximum(tol.PATTERN_GAIN * np.abs(usual).max(axis=(1, 2)), noise)
    return np.flatnonzero((own > other + np.tile(slack, 2)[:, None, None]).any(axis=(0, 1)))
