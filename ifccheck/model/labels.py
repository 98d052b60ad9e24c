"""The words that reports use for statuses and changes."""

from ifccheck.base.messages import N_, _

_WORDS = {
    "pass": N_("pass"),
    "fail": N_("fail"),
    "unchecked": N_("unchecked"),
    "skipped": N_("skipped"),
    "new": N_("new"),
    "fixed": N_("fixed"),
    "worsened": N_("worsened"),
    "unchanged": N_("unchanged"),
}


def state_label(state: str) -> str:
    """A status or a change, in the language in force."""
    return _(_WORDS[state])


def percent(utilization: float | None) -> str:
    """A ratio as "84 %". One just past 1 never reads as 100 %."""
    if utilization is None:
        return "–"
    return f"{max(utilization, 1.01) if utilization > 1 else utilization:.0%}".replace("%", " %")


def disclaimer() -> str:
    """What every report says about its own standing."""
    return _(
        "The rules were compiled from secondary sources, not from the text of ABNT NBR 8800. "
        "These results do not replace the responsible engineer."
    )
