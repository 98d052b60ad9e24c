"""What the standard's combinations of a program's linear cases may fall short of."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ifccheck.fields.spelling import plain
from nbr8800.actions import ACTIONS
from nbr8800.combinations import Case

Factors = tuple[float, ...]

_LATERAL = frozenset(("wind", "exceptional", "crane", "crane_support"))
_PUSHES = re.compile(r"no[tc]ional|imperf|lateral|horiz|empuxo|earth|soil|s[ie]{1,2}sm|quake")
_INTERNAL = re.compile(r"(?<![a-z])(g?cpi|intern|int(?![a-z]))")


def is_lateral(action: str, hints: Sequence[str]) -> bool:
    """Whether a case may make the structure sway, by its action or by what it is called."""
    return action in _LATERAL or bool(_PUSHES.search(plain(" ".join(hints))))


def is_internal(action: str, hints: Sequence[str]) -> bool:
    """Whether a case is called the wind's pressure inside the building."""
    return action == "wind" and bool(_INTERNAL.search(plain(" ".join(hints))))


def _alike(cases: Sequence[Case]) -> list[list[int]]:
    """The places of the variable cases that have one action, and so may be parts of it."""
    places = defaultdict(list)
    for at, case in enumerate(cases):
        if not ACTIONS[case.action].permanent and case.action not in ("wind", "exceptional"):
            places[case.action].append(at)
    return [its for its in places.values() if len(its) > 1]


def together(row: Factors, cases: Sequence[Case], internal: Sequence[int]) -> Iterator[Factors]:
    """A combination with the parts of each action at one factor; and that, with each `internal`
    pressure beside its wind."""
    joined = list(row)
    for places in _alike(cases):
        for at in (at for at in places if row[at]):
            joined[at] = max(row[other] for other in places)
    yield tuple(joined)
    winds = (at for at, case in enumerate(cases) if case.action == "wind" and at not in internal)
    if wind := max((row[at] for at in winds), default=0.0):
        for at in internal:
            yield (*joined[:at], wind, *joined[at + 1 :])
