"""STAAD.Pro: the forces on the ends of beams, or at sections along them."""

import re

from ifccheck.loads.tables.labels import says_combination
from ifccheck.loads.tables.programs.actions import likely_action
from ifccheck.loads.tables.programs.program import (
    Declared,
    Labels,
    Program,
    Result,
    combination_kind,
)

_NUMBERED = re.compile(r"(\d+)\W*(.*)", re.DOTALL)
_FACTOR = re.compile(r"\d[.,]\d|comb|generated", re.IGNORECASE)
_DEFAULT_TITLE = re.compile(r"load case \d+", re.IGNORECASE)


def shows_combination(name: str) -> bool:
    """Whether a result of no stated type has a factor, a sum or such a word in its name."""
    return says_combination(name) or bool(_FACTOR.search(name))


def _result(labels: Labels, _declared: Declared) -> Result:
    """L/C is a number and a title. Only the title can tell a load case from a combination."""
    name = labels.name
    number, title = found.groups() if (found := _NUMBERED.fullmatch(name)) else ("", name)
    kind = combination_kind(name)
    is_case = likely_action([title]) or _DEFAULT_TITLE.fullmatch(title)
    if kind == "combination" and is_case and not shows_combination(title):
        kind = "unknown"
    return Result(name, kind, title=number, hints=(title,))


STAAD = Program(
    "STAAD",
    {
        "beam": "Member",
        "lc": "Combination",
        **dict.fromkeys(("node", "dist"), "Station"),
        "fx": "N",
        "fy": "VySd",
        "fz": "VxSd",
        "mx": "TSd",
        "my": "MySd",
        "mz": "MxSd",
    },
    "compression",
    _result,
)


def internal_forces(on_end: list[float]) -> list[float]:
    """The forces at a bar's last section, in the senses of its first, from those on that end."""
    compression, tension, *others = on_end
    return [tension, compression, *(-force or 0.0 for force in others)]
