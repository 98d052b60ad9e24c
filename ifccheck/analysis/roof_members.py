"""What NBR 6120 asks of a roof's member that has loads of its own."""

from collections.abc import Callable, Iterable, Sequence

from msgspec.structs import replace

from ifccheck.analysis.member_loads import line_load
from ifccheck.base.messages import _
from ifccheck.model.inputs import Load
from ifccheck.model.loading import Loading, merged
from ifccheck.model.member import Member
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import ROOF_POINT_LOAD, light_roof_load

_LEAST = light_roof_load(1.0)
# Shares of a span: a point load bends a simple one most at its middle, and one that is fixed or
# continuous at one end, within 3 %, at 1/√3 from the other.
_WORST = (0.42, 0.5, 0.58)
_CLEAR = 1.0  # mm from a support, so that the load is in the span
# A uniform load of this many point loads does more to a span, however its ends are held.
_OUTWEIGHED = 3.0

_Span = tuple[float, float]


def is_live(action: str) -> bool:
    return not ACTIONS[action].permanent and action not in ("wind", "temperature")


def is_roof_member(member: Member) -> bool:
    """Whether its Use, or the kind of its live load, says so."""
    inputs = member.inputs
    return inputs.design.get("Use") in ("roof", "purlin") or any(
        load.action == "roof_live" and (load.line or load.area) for load in inputs.loads
    )


def no_live_load() -> str:
    return _(
        "This roof has no live load. NBR 6120 asks for at least 0.25 kN/m², and for 1 kN on each "
        'member. Give it, or use = "roof" in [[analysis.floor]] with --analyse.'
    )


def own_roof_warnings(member: Member) -> tuple[str, ...]:
    """Of a roof member's own live load, where it has none or it is less than any roof's."""
    live = [load for load in member.inputs.loads if is_live(load.action)]
    if not live:
        return (no_live_load(),)
    width = member.inputs.design.get("TributaryWidth")
    if not (isinstance(width, float) and width) or any(load.points for load in live):
        return ()
    pressure = sum(load.area + load.line / width for load in live)
    if round(pressure / _LEAST, 2) >= 1:
        return ()
    message = _(
        "The live load given, {load:.3g} kN/m², is less than the 0.25 kN/m² that NBR 6120 asks "
        "of any roof.",
        load=1000 * pressure,
    )
    return (message,)


def point_places(start: float, end: float, rods: float) -> list[float]:
    """Where the point load may be worst in a span or an overhang, which has so many sag `rods`."""
    between = [(bay + 0.5) / (rods + 1) for bay in range(int(rods) + 1)]
    inner = (start + share * (end - start) for share in sorted({*_WORST, *between}))
    return [start + _CLEAR, *inner, end - _CLEAR]


def point_spelled(place: float) -> str:
    return _("(1 kN at {place:.2f} m)", place=place / 1000)


def point_applied() -> str:
    return _(
        "As a roof's member, it also takes 1 kN where that is worst, with the permanent loads "
        "alone (NBR 6120, 6.4)."
    )


def point_left_out() -> str:
    return _(
        "The 1 kN point load that NBR 6120 puts on a roof's member is not applied: the "
        "combinations in the config have no place for it."
    )


def with_point_alone(member: Member, place: float | None) -> Member:
    """The member with just its permanent loads, and the point load at a `place` from its start."""
    loads = [load for load in member.inputs.loads if ACTIONS[load.action].permanent]
    if place is not None:
        loads.append(Load(point_spelled(place), "roof_live", points=((ROOF_POINT_LOAD, place),)))
    return replace(member, inputs=replace(member.inputs, loads=tuple(loads)))


def with_roof_loads(
    member: Member,
    loading: Loading,
    spans: Sequence[_Span],
    under: Callable[[Sequence[float]], Iterable[Loading]],
) -> Loading:
    """A roof member's `loading`, with what it has `under` the point load in each of its `spans`.

    The point load stands in for the live load, so a member that has none is only warned.
    """
    said, rods = Loading(warnings=own_roof_warnings(member)), member.inputs.design.get("SagRods")
    live = [load for load in member.inputs.loads if is_live(load.action)]
    if not (live and member.length):
        return merged(loading, said)
    rods = rods if isinstance(rods, float) else 0.0
    line = max(line_load(load, member) for load in live)
    places = {
        round(min(max(place, _CLEAR), member.length - _CLEAR))
        for start, end in spans
        if line * (end - start) < _OUTWEIGHED * ROOF_POINT_LOAD * (rods + 1)
        for place in point_places(start, end, rods)
    }
    found = list(under(sorted(places)))
    if any(one.reasons for one in found):
        return merged(loading, said, Loading(warnings=(point_left_out(),)))
    added = (_strength_only(one, f"Q{number}") for number, one in enumerate(found, 1))
    return merged(loading, said, Loading(assumptions=(point_applied(),)), *added)


def _strength_only(loading: Loading, mark: str) -> Loading:
    names = {demand.combination: f"{demand.combination}/{mark}" for demand in loading.demands}
    diagrams = (one for one in loading.diagrams if one.combination in names)
    return Loading(
        tuple(replace(one, combination=names[one.combination]) for one in loading.demands),
        diagrams=tuple(replace(one, combination=names[one.combination]) for one in diagrams),
        combinations={new: loading.combinations[old] for old, new in names.items()},
    )
