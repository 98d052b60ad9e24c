"""Values and forces that several sources give. Whatever is overruled is named on the member."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.fields.lookup import field_named
from ifccheck.fields.sets import FORCE_SLOTS, Kind
from ifccheck.fields.spelling import plain
from ifccheck.loads.parts import Part
from ifccheck.loads.values import shown
from ifccheck.model.inputs import Inputs, acting_forces, with_forces
from nbr8800 import Demand

# The design values of which more, or less, is known to be worse.
_MORE_IS_WORSE = ("Lx", "Ly", "Lz", "Kx", "Ky", "Kz", "Lb", "LbBottom", "TributaryWidth")
_LESS_IS_WORSE = ("Cb", "An", "Ct", "Afn")


def merged(parts: Iterable[Part]) -> Iterable[Part]:
    """One part for each set, in which the earlier parts' values win."""
    sets: dict[tuple[Kind, str], Part] = {}
    for part in parts:
        key = part.kind, plain(part.name) if part.name else ""
        sets[key] = _over(sets[key], part) if key in sets else part
    return sets.values()


def _over(stronger: Part, weaker: Part) -> Part:
    """`weaker` fills the gaps. A relative's set is as much the member's own, so the worse wins."""
    both = Part(
        stronger.kind,
        stronger.name,
        stronger.source,
        weaker.values | stronger.values,
        weaker.sources | stronger.sources,
        stronger.reasons + weaker.reasons,
        [*stronger.assumptions],
        stronger.unused + weaker.unused,
        stronger.refused + weaker.refused,
        stronger.rank,
    )
    adds = any(name not in stronger.values for name in weaker.values)
    for name, value in weaker.values.items():
        own = stronger.values.get(name, value)
        if own == value:
            continue
        winner, loser = stronger, weaker
        if weaker.rank == "relative" and stronger.rank and name != "Skip":
            worse = _worse(stronger.kind, name, own, value)
            if worse is None:
                problem = _("{name} differs from that of {place}", name=name, place=stronger.source)
                both.refuse(weaker.source, problem)
                continue
            if worse == value:
                winner, loser, adds = weaker, stronger, True
                both.values[name] = value
                both.sources |= {name: weaker.sources[name]} if name in weaker.sources else {}
        both.assumptions.append(_overruled(name, winner, loser))
    if adds:
        both.source = f"{stronger.source}; {weaker.source}" if stronger.values else weaker.source
        both.assumptions += weaker.assumptions
    return both


def _worse(kind: Kind, name: str, one: Any, other: Any) -> Any:
    """The value that asks more of a member; None where that cannot be told."""
    if not (isinstance(one, float) and isinstance(other, float)):
        return None
    if kind == "forces" or name in _MORE_IS_WORSE or (kind == "load" and one * other >= 0):
        return max(one, other, key=abs)
    return min(one, other) if name in _LESS_IS_WORSE else None


def _overruled(name: str, winner: Part, loser: Part) -> str:
    return _(
        "{name} = {value} of {loser} is overruled by {winner}.",
        name=name,
        value=shown(field_named(name), loser.values[name]),
        loser=loser.sources.get(name, loser.source),
        winner=winner.sources.get(name, winner.source),
    )


def forces_over(stronger: Inputs, weaker: Inputs, *, computed: bool = False) -> Inputs:
    """`stronger`, with the forces of `weaker` that it does not give again.

    Forces of one combination act together, and a combination with no name may be any. It is
    overruled only if all its forces are given again; one that has a name of its own always stands.
    `computed` forces give way one by one, in every combination.
    """
    if not stronger.demands:
        return replace(
            stronger,
            demands=weaker.demands,
            bounds=weaker.bounds,
            demand_sources=weaker.demand_sources,
            stated_forces=weaker.stated_forces,
        )
    demands, bounds, said = [*stronger.demands], [*stronger.bounds], [*stronger.assumptions]
    sources, stated = {**stronger.demand_sources}, {**stronger.stated_forces}
    replaced: list[Demand] = []
    for name, source in weaker.demand_sources.items():
        own = [demand for demand in weaker.demands if demand.combination == name]
        same = [other for other in stronger.demand_sources if plain(other) == plain(name)]
        any_other = [other for other in stronger.demand_sources if computed or not (other and name)]
        partners = same or any_other
        again = {force for other in partners for force in stronger.stated_forces.get(other, ())}
        acting = acting_forces(own)
        missing = [force for force in acting if force not in again]
        given = weaker.stated_forces.get(name, FORCE_SLOTS)
        if missing:
            demands += _completed(stronger.demands, partners, own, missing)
            bounds += _completed(stronger.bounds, partners, own, missing)
            bounds += (bound for bound in weaker.bounds if bound.combination == name)
        for other in partners:
            stated[other] = {*stated.get(other, ()), *given}
            if missing and other and not computed:
                sources[other] += f"; {source}"
            elif missing and not other:
                sources[name] = f"{stronger.demand_sources[other]}; {source}"
        if not partners or (missing and not (same or computed)):
            demands += own
            sources[name], stated[name] = source, given
        elif overruled := [force for force in acting if force in again]:
            replaced += own if computed and missing else ()
            said.append(
                _(
                    "{forces} of {loser}: overruled by {winner}.",
                    forces=", ".join(overruled),
                    loser=source,
                    winner=stronger.demand_sources[partners[0]],
                )
            )
    return replace(
        stronger,
        demands=tuple(dict.fromkeys(demands)),
        bounds=tuple(bounds),
        demand_sources=sources,
        stated_forces=stated,
        overruled=tuple(replaced),
        assumptions=tuple(dict.fromkeys(said)),
    )


def _completed(
    demands: Sequence[Demand], names: Collection[str], others: Sequence[Demand], forces: list[str]
) -> list[Demand]:
    """Each demand of these combinations, with the `forces` of each of the `others`."""
    return [
        replace(with_forces(one, other, forces), combination=one.combination or other.combination)
        for one in demands
        if one.combination in names
        for other in others
    ]
