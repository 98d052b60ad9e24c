"""STAAD.Pro: the forces on the ends of beams, or at sections along them."""

import math
import re
from collections.abc import Sequence

from ifccheck.loads.tables.programs.actions import likely_action
from ifccheck.loads.tables.programs.program import (
    Declared,
    Labels,
    Program,
    Result,
    combination_kind,
    shows_combination,
)

_NUMBERED = re.compile(r"(\d+)\W*(.*)", re.DOTALL)
_DEFAULT_TITLE = re.compile(r"load case \d+", re.IGNORECASE)


def _result(labels: Labels, _declared: Declared) -> Result:
    """L/C is a number and a title. It is a combination until `load_cases` says otherwise."""
    name = labels.name
    number, title = found.groups() if (found := _NUMBERED.fullmatch(name)) else ("", name)
    kind = combination_kind(name)
    if kind == "service_like" and not shows_combination(title):
        kind = "unknown"
    return Result(name, kind, title=number, hints=(title,))


def load_cases(results: Sequence[Result]) -> list[Result]:
    """Those that are titled like a load case, and come before every plain combination.

    Beside such cases, and with no sign of any combination, the others are load cases too.
    """
    combined = [it for it in results if shows_combination(" ".join(it.hints))]
    first = min(map(_number, combined), default=math.inf)
    cases = [it for it in results if _number(it) < first and _is_titled_as_case(it.hints[0])]
    return cases if combined or not cases else list(results)


def _number(result: Result) -> float:
    return float(result.title or 0)


def _is_titled_as_case(title: str) -> bool:
    return bool(likely_action([title]) or _DEFAULT_TITLE.fullmatch(title))


STAAD = Program(
    "STAAD",
    {
        "beam": "Member",
        "lc": "Combination",
        **dict.fromkeys(("node", "dist"), "Station"),
        **dict.fromkeys(("fx", "axialforce"), "N"),
        **dict.fromkeys(("fy", "sheary"), "VySd"),
        **dict.fromkeys(("fz", "shearz"), "VxSd"),
        **dict.fromkeys(("mx", "torsion"), "TSd"),
        **dict.fromkeys(("my", "momenty"), "MySd"),
        **dict.fromkeys(("mz", "momentz"), "MxSd"),
    },
    "compression",
    _result,
)


def internal_forces(on_end: Sequence[float]) -> tuple[float, ...]:
    """The forces at a bar's last section, in the senses of its first, from those on that end."""
    compression, tension, *others = on_end
    return tension, compression, *(-force or 0.0 for force in others)
