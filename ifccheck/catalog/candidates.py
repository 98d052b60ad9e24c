"""The known names that are nearest to one that is not."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from math import log

from ifccheck.base.messages import _
from ifccheck.catalog.designation import designations
from ifccheck.catalog.entry import Named
from ifccheck.catalog.spelling import compact
from ifccheck.catalog.tables import built_in

COUNT = 3


def by_figures(text: str) -> list[str]:
    """The rows of the series in `text` whose figures are nearest to its own; depth counts most."""
    for designation in designations(text):
        values = designation.values
        scored = sorted(
            (5 * abs(log(key[0] / values[0])) + abs(log(key[-1] / values[-1])), entry.name)
            for key, entry in built_in().series(designation.series)
        )
        if scored:
            return first_few(name for _score, name in scored)
    return []


def by_spelling(text: str, names: Mapping[str, str]) -> list[str]:
    """Those of `names`, keyed by their compact form, that are spelled most like `text`."""
    return [names[key] for key in get_close_matches(compact(text), names, n=COUNT, cutoff=0.65)]


def first_few(names: Iterable[str]) -> list[str]:
    """The first different names."""
    return list(dict.fromkeys(names))[:COUNT]


def ambiguity_sentence(named: Named) -> str:
    """A sentence that lists the rows that share a name."""
    return _(
        "'{name}' may be either of these sections: {names}.",
        name=named.text,
        names="; ".join(entry.name for entry in named.entries),
    )


def nearest_sentence(names: Sequence[str]) -> str:
    """A sentence that offers `names`, or nothing if there are none."""
    return _("Nearest: {names}.", names="; ".join(names)) if names else ""
