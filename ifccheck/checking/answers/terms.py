"""The config's keys and choices are English words. Another language has its own for them."""

from ifccheck.base.messages import N_, _, language
from ifccheck.config.analysis import use_label
from ifccheck.fields.lookup import value_label
from ifccheck.fields.portuguese import field_label
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import find_use

_TERMS = {
    "dead": N_("dead load"),
    "live": N_("live load"),
    "Action": N_("kind of action"),
    "storey": N_("on the storey"),
    "elevation": N_("at the elevation"),
    "use": N_("use of the floor"),
    "occupancy": N_("kind of action"),
    "spread": N_("slab spanning"),
    "one-way": N_("one way"),
    "two-way": N_("two ways"),
    "direction": N_("in the direction"),
    "case": N_("wind case"),
    "windward": N_("windward wall"),
    "leeward": N_("leeward wall"),
    "sides": N_("side walls"),
    "roof": N_("on the roof"),
    "internal": N_("internal pressure"),
    "category": N_("terrain of category"),
    "group": N_("building of group"),
    "ground": N_("ground at"),
    "friction": N_("friction"),
    "eccentricity": N_("eccentricity"),
    "analyse": N_("analysis of the frame"),
    "analysis.analyse": N_("analysis of the frame"),
    "analysis.wind": N_("wind on the frame"),
    "analysis.closed": N_("closed on all sides"),
    "analysis.sway": N_("sway of the floors"),
    "analysis.self_weight_only": N_("own weight alone"),
    "held": N_("held from outside"),
    "free": N_("not held"),
    "grade": N_("default steel"),
    "edition": N_("edition of the standard"),
    "true": N_("yes"),
    "false": N_("no"),
}
_CHOOSING = ("spread", "analysis.sway")


def term(key: str) -> str:
    return _(_TERMS[key]) if key in _TERMS and language() != "en" else field_label(key)


def choice(key: str, value: str) -> str:
    """The value of a key or a property. A name, such as a storey's, stays as it is."""
    if language() == "en":
        return value
    if key == "use":
        return use_label(use) if (use := find_use(value)) else value
    if key in ("Action", "occupancy") or key in _CHOOSING:
        names = ACTIONS[value].names if value in ACTIONS and value not in ("dead", "live") else ()
        return names[0] if names else term(value)
    return value_label(key, value)
