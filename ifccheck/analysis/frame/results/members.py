"""Turns the solved frame into each member's loading."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, starmap

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.cold_formed.zones import Bay
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.frame.arrays import Array, Mask, indices
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.patterns.placing import Placer
from ifccheck.analysis.frame.results.deflection import DeflectionChecker, Moved
from ifccheck.analysis.frame.results.negligible import MY, VX, bends_incidentally, leave_out
from ifccheck.analysis.frame.results.patterned import patterned_forces
from ifccheck.analysis.frame.results.reach import Reach, reach_of, spliced_span
from ifccheck.analysis.frame.results.strength import Along, Ultimate, member_demands
from ifccheck.analysis.frame.solver.first_order import States
from ifccheck.analysis.frame.solver.internal_forces import Stations
from ifccheck.analysis.frame.solver.props import ProppedStations, Props
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.base.progress import Track
from ifccheck.model.loading import Loading, merged
from nbr8800 import Section

# Parts are taken this many at a time, which bounds the memory for their stations.
_CHUNK = 128


class Solved(Struct, frozen=True, eq=False):
    """What all members' loadings are made from. `noise` is by part, `euler` by bar."""

    inference: Inference
    lengths: dict[Part, Lengths]
    noise: Array
    euler: Array
    service: States
    deflections: DeflectionChecker
    placer: Placer | None
    props: Props | None


def member_loadings(
    parts: Sequence[Part],
    swayed: Mask,
    solved: Solved,
    every: Ultimate,
    once: Ultimate,
    track: Track,
) -> dict[Part, Loading]:
    """The `swayed` parts are taken under `every` notional load, the rest under each combination."""
    chunks = []
    for kind, ultimate in ((True, every), (False, once)):
        group = [part for part in parts if swayed[part.index] == kind]
        chunks += [(group[at : at + _CHUNK], ultimate) for at in range(0, len(group), _CHUNK)]
    return {
        part: loading
        for chunk, ultimate in track(chunks, _("Analysing"))
        for part, loading in _loadings(chunk, solved, ultimate)
    }


def _loadings(
    parts: Sequence[Part], solved: Solved, ultimate: Ultimate
) -> Iterator[tuple[Part, Loading]]:
    """The demands and deflections of parts whose sections are known."""
    inference, placer = solved.inference, solved.placer
    bays, stations, rows_of, reaches = laid_out(parts, solved)
    forces = stations.forces(ultimate.states, solved.euler)
    moved = _served(stations, solved.service, bool(bays))
    patterned, influence = {}, moved[:, :, :0]
    if placer:
        patterned = patterned_forces(placer, reaches, solved.noise, stations, forces, ultimate)
        if any(part.role != "column" or "Use" in part.prism.design for part in patterned):
            influence = _served(stations, placer.service, bool(bays))
    # Each step is taken for all the parts in turn, which keeps its code in the processor's cache.
    along, remarks = {}, {}
    for part, reach in reaches.items():
        if section := part.prism.section:
            own, factors = reach.of(forces), ultimate.factors
            if placer and (patterns := patterned.get(part)):
                factors = placer.named(patterns.placed)
                own = np.concatenate((own, patterns.forces), axis=2)
            given = part, section, reach, own, factors, solved, bays.get(part)
            across, more = bool(inference.loads.across[part.index]), own.shape[2] - forces.shape[2]
            along[part], remarks[part] = forces_along(*given, across=across, patterns=more)
    demands = member_demands(list(along.values()), inference.config.edition)
    strengths = dict(zip(along, demands, strict=True))
    if placer:
        for part, patterns in patterned.items():
            strengths[part] = placer.spelled(strengths[part], part, patterns.placed)
    moves = {}
    for part in strengths:
        # A truss is held to its limit in its own plane.
        swings = part in inference.stability.swinging or part.role == "chord"
        rows, lengths = rows_of[part], solved.lengths[part]
        z, each = stations.z[rows], influence[:, rows] if part in patterned else None
        moves[part] = Moved(lengths, z, moved[:, rows], each, swings)
    services = solved.deflections.check(moves)
    for part, strength in strengths.items():
        service = services.get(part) or Loading()
        yield part, merged(strength, service, Loading(assumptions=tuple(remarks[part])))


def laid_out(
    parts: Sequence[Part], solved: Solved
) -> tuple[dict[Part, list[Bay]], Stations, dict[Part, slice], dict[Part, Reach]]:
    """The cold-formed parts' bays; the stations, with each part's rows of them and its reach."""
    bays = {part: solved.deflections.bays(part) for part in parts if part.prism.cold_formed}
    spans = {part: spliced_span(part, own) for part, own in bays.items()}
    # The other pieces of a beam have a part in its spans, and in the forces of its sag rods.
    spliced = (part for part in parts if spans.get(part) or (solved.props and _is_rodded(part)))
    every = list(dict.fromkeys((*parts, *(one for part in spliced for one in part.chain.parts))))
    stations = _stations(every, solved)
    rows_of = dict(zip(every, starmap(slice, pairwise(stations.first.tolist())), strict=True))
    reaches = {
        part: reach_of(part, spans.get(part), solved.lengths[part], stations, rows_of)
        for part in parts
    }
    return bays, stations, rows_of, reaches


def forces_along(
    part: Part,
    section: Section,
    reach: Reach,
    forces: Array,
    factors: Factors,
    solved: Solved,
    bays: Sequence[Bay] | None,
    *,
    across: bool,
    patterns: int = 0,
) -> tuple[Along, list[str]]:
    """What a part is checked for; and what is said of the `forces` that are left out, in place."""
    if section.Ixy and _is_mirrored(part, section, solved.inference):
        forces[[VX, MY]] *= -1
    remarks = list(leave_out(part, section, forces, solved.noise[part.index]))
    secondary = not across and bends_incidentally(part, section, forces)
    along = Along(part, section, reach, forces, factors, secondary, patterns)
    if bays is not None:
        along = replace(along, bays=bays, purlin=_only_bends(part, across))
    return along, remarks


def _stations(parts: Sequence[Part], solved: Solved) -> Stations:
    members = indices(part.index for part in parts)
    if solved.props:
        return ProppedStations(solved.props, members)
    return Stations((solved.placer or solved.inference).solver, members)


def _is_rodded(part: Part) -> bool:
    return any(piece.prism.design.get("SagRods") for piece in part.chain.parts)


def _is_mirrored(part: Part, section: Section, inference: Inference) -> bool:
    """Whether a member that the model does not orient was solved with its x the other way."""
    first = inference.solver.bars.first[part.index]
    return bool(inference.model.bars[first].section.Ixy * section.Ixy < 0)


def _served(stations: Stations, states: States, cold: bool) -> Array:
    """The movement along y and x; and then Mx and My, on which a `cold`-formed inertia depends."""
    moved = stations.displacements(states)
    return np.concatenate((moved, stations.moments(states))) if cold else moved


def _only_bends(part: Part, across: bool) -> bool:
    """Whether a member is there to carry loads `across` it, and is no strut."""
    prism = part.prism
    clad = prism.design.get("Use") in ("purlin", "girt") or is_girt(part)
    pushed = any(load.axial for load in prism.member.inputs.loads)
    return part.role == "beam" and (across or clad) and not pushed
