"""What NBR 6120 asks of a roof's member that has loads of its own."""

from ifccheck.base.messages import _
from ifccheck.model.member import Member
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import light_roof_load

_LEAST = light_roof_load(1.0)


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
