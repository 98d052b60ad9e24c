"""Values and forces that several sources give. Whatever is overruled is named on the member."""

from collections.abc import Iterable, Sequence
from typing import Any

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.config.covering import covering
from ifccheck.fields.lookup import field_named
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.sets import FORCE_SLOTS, Kind
from ifccheck.fields.spelling import loose, plain
from ifccheck.loads.parts import Part, point_loads
from ifccheck.loads.values import shown
from ifccheck.model.inputs import Inputs, Overruled, acting_forces, with_forces
from nbr8800 import Demand

# The design values of which more, or less, is known to be worse.
_MORE_IS_WORSE = ("Lx", "Ly", "Lz", "Kx", "Ky", "Kz", "Lb", "LbBottom", "TributaryWidth")
_LESS_IS_WORSE = ("Cb", "An", "Ct", "Afn")
_ON_ELEMENTS = ("own", "whole", "part", "fitting", "group")
# What a group of elements is given, and a force on a part, is another load than the member's.
_ADDING = {
    "part": ("Point",),
    "fitting": ("Point", "Axial", "Line", "Area"),
    "group": ("Point", "Axial", "Line", "Area"),
}


def merged(parts: Iterable[Part]) -> Iterable[Part]:
    """One part for each set, in which the earlier parts' values win."""
    sets: dict[tuple[Kind, str], Part] = {}
    for part in parts:
        key = _key(part)
        sets[key] = _over(sets[key], part) if key in sets else part
    return sets.values()


def overruling_first(parts: Sequence[Part]) -> list[Part]:
    """The parts, with each that `overrules` laid over what the others give for its set."""
    tops = {_key(part): part for part in merged(part for part in parts if part.overrules)}
    under: list[Part] = []
    rest: list[Part] = []
    for part in (part for part in parts if not part.overrules):
        adds = part.kind == "load" and part.rank == "fitting"
        (under if _key(part) in tops and not adds and part.rank != "foreign" else rest).append(part)
    for part in merged(under):
        # Which forces act together goes by the kind of source, and must stay as it was.
        tops[_key(part)] = replace(_over(tops[_key(part)], part), rank=part.rank)
    return [*tops.values(), *rest]


def _key(part: Part) -> tuple[Kind, str]:
    return part.kind, part.name and (loose if part.kind == "forces" else plain)(part.name)


def _over(stronger: Part, weaker: Part) -> Part:
    """`weaker` fills the gaps. A relative's set is as much the member's own, so the worse wins."""
    if stronger.kind == "load":
        stronger, weaker = _loads_settled(stronger, weaker)
    elif stronger.kind == "design" and (stronger.overrules or weaker.answered):
        stronger, weaker = _uncovered(stronger, weaker)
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
        stronger.answered | weaker.answered.difference(stronger.values),
        stronger.overruling | weaker.overruling.difference(stronger.values),
        stronger.lost + weaker.lost,
        stronger.overrules,
    )
    adds = any(name not in stronger.values for name in weaker.values)
    for name, value in weaker.values.items():
        own = stronger.values.get(name, value)
        if own == value:
            continue
        winner, loser = stronger, weaker
        if {weaker.rank, stronger.rank}.issubset(_ON_ELEMENTS) and name != "Skip":
            worse = _worse(stronger.kind, name, own, value)
            if worse is None:
                problem = _(
                    "{name} differs from that of {place}",
                    name=field_label(name),
                    place=stronger.source,
                )
                both.refuse(weaker.source, problem)
                continue
            if worse == value:
                winner, loser, adds = weaker, stronger, True
                both.values[name] = value
                both.sources |= {name: weaker.sources[name]} if name in weaker.sources else {}
        _overrule(both, name, winner.sources.get(name, winner.source), loser)
    if adds:
        both.source = f"{stronger.source}; {weaker.source}" if stronger.values else weaker.source
        both.assumptions += weaker.assumptions
    elif stronger.overrules:
        both.assumptions += (lost.why for lost in weaker.lost)
    return both


def _uncovered(stronger: Part, weaker: Part) -> tuple[Part, Part]:
    """The two, less what the first says again under another name, such as a StartJoint by Joints.

    Only an answer gives way so, or anything to a part that `overrules`.
    """
    stronger, kept = replace(stronger, assumptions=[*stronger.assumptions]), {}
    for name, value in weaker.values.items():
        answered = name in weaker.answered
        by = covering(stronger.values, name, value, answered)
        if by and (answered or stronger.overrules):
            _overrule(stronger, name, f"{by} ({stronger.sources.get(by, stronger.source)})", weaker)
        else:
            kept[name] = value
    sources = {name: source for name, source in weaker.sources.items() if name in kept}
    answered_now = weaker.answered.intersection(kept)
    return stronger, replace(weaker, values=kept, sources=sources, answered=answered_now)


def _loads_settled(stronger: Part, weaker: Part) -> tuple[Part, Part]:
    """The two, with the loads that add up moved into the first, and each Point at its place."""
    own, other = {**stronger.values}, {**weaker.values}
    apart = stronger.rank in _ON_ELEMENTS or weaker.rank == "fitting"
    adding = _ADDING.get(weaker.rank, ()) if apart else ()
    added = [name for name in adding if name in own and name in other]
    if "Point" in added:
        points = [point_loads(values) for values in (own, other)]
        if isinstance(points[0], str) or isinstance(points[1], str):
            added.remove("Point")
        else:
            own["Point"], own["PointAt"] = zip(*points[0], *points[1], strict=True)
            del other["Point"]
            other.pop("PointAt", None)
    for name in added:
        own[name] += other.pop(name) if name != "Point" else ()
    if "Point" in own and "Point" in other and ("PointAt" in own) != ("PointAt" in other):
        # Absent, it is mid-span, which is a place too.
        for values in (own, other):
            values.setdefault("PointAt", (None,) * len(values["Point"]))
    said = (
        _("{name} of {source} is added.", name=field_label(name), source=weaker.source)
        for name in added
    )
    source = f"{stronger.source}; {weaker.source}" if added else stronger.source
    both = replace(stronger, values=own, source=source, assumptions=[*stronger.assumptions, *said])
    return both, replace(weaker, values=other)


def _worse(kind: Kind, name: str, one: Any, other: Any) -> Any:
    """The value that asks more of a member; None where that cannot be told."""
    if not (isinstance(one, float) and isinstance(other, float)):
        return None
    if kind == "forces" or name in _MORE_IS_WORSE or (kind == "load" and one * other >= 0):
        return max(one, other, key=abs)
    return min(one, other) if name in _LESS_IS_WORSE else None


def _overrule(both: Part, name: str, winner: str, loser: Part) -> None:
    source = loser.sources.get(name, loser.source)
    said = _(
        "{name} = {value} of {loser} is overruled by {winner}.",
        name=field_label(name),
        value=shown(field_named(name), loser.values[name]),
        loser=source,
        winner=winner,
    )
    both.assumptions.append(said)
    both.lost += (Overruled(source, loser.name, name, said, winner),)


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
    lost = [*stronger.lost]
    for name, source in weaker.demand_sources.items():
        own = [demand for demand in weaker.demands if demand.combination == name]
        same = [other for other in stronger.demand_sources if loose(other) == loose(name)]
        any_other = [other for other in stronger.demand_sources if computed or not (other and name)]
        partners, acting = same or any_other, acting_forces(own)
        given = weaker.stated_forces.get(name, FORCE_SLOTS)
        again, partial = set[str](), False
        for other in partners:
            theirs = stronger.stated_forces.get(other, ())
            again.update(theirs)
            stated[other] = {*stated.get(other, ()), *given}
            if missing := [force for force in acting if force not in theirs]:
                partial = True
                demands += completed(stronger.demands, other, own, missing)
                bounds += completed(stronger.bounds, other, own, missing)
                if not (computed and other):
                    sources[other or name] = f"{stronger.demand_sources[other]}; {source}"
        if partial or not partners:
            bounds += (bound for bound in weaker.bounds if bound.combination == name)
        if not (same or computed or (partners and again.issuperset(acting))):
            demands += own
            sources[name], stated[name] = source, given
        elif overruled := [force for force in acting if force in again]:
            replaced += own if computed and partial else ()
            winner = next(it for it in partners if overruled[0] in stronger.stated_forces[it])
            said.append(
                _(
                    "{forces} of {loser}: overruled by {winner}.",
                    forces=", ".join(overruled),
                    loser=source,
                    winner=stronger.demand_sources[winner],
                )
            )
            for each in source.split("; "):
                lost += (Overruled(each, name, force, said[-1]) for force in overruled)
    return replace(
        stronger,
        demands=tuple(dict.fromkeys(demands)),
        bounds=tuple(bounds),
        demand_sources=sources,
        stated_forces=stated,
        overruled=tuple(replaced),
        lost=tuple(lost),
        assumptions=tuple(dict.fromkeys(said)),
    )


def completed(
    demands: Sequence[Demand], name: str, others: Sequence[Demand], forces: list[str]
) -> list[Demand]:
    """Each demand of this combination, with the `forces` of each of the `others`."""
    return [
        replace(with_forces(one, other, forces), combination=one.combination or other.combination)
        for one in demands
        if one.combination == name
        for other in others
    ]
