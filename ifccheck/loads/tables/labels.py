"""What the name of a row's combination says, and the marks that stand for the cell above."""

import re
from functools import lru_cache

from ifccheck.fields.lookup import resembles_input
from ifccheck.loads.tables.cells import Cell
from ifccheck.model.stations import is_ultimate

_DITTO_WORDS = ("idem", "idem.", "id.", "ditto", "do.", "same", "mesmo", "mesma", "idem acima")
DITTOS: frozenset[Cell] = frozenset(
    (
        *(spell(word) for word in _DITTO_WORDS for spell in (str, str.upper, str.capitalize)),
        *('"', '""', "''", "〃", "”", "“", "„", "″", "//", "↑", '-"-'),
    )
)
_SIDE = r"(?:m[aá]x|m[ií]n)(?:im[oau]m?)?"
_SIDE_LAST = re.compile(rf"(?:(.{{0,80}}?)(?:[\W_]{{1,3}}|(?<=elu|uls)))?{_SIDE}\W*", re.IGNORECASE)
_SIDE_FIRST = re.compile(rf"\W*{_SIDE}(?:[\W_]{{1,3}}|(?=elu|uls))(.{{1,80}}?)\)?", re.IGNORECASE)
_FORCE_AND_SIDE = re.compile(rf"(\w{{1,4}}){_SIDE}|{_SIDE}(\w{{1,4}})", re.IGNORECASE)
_NUMBERED = re.compile(r"(elu|uls|co|comb[^\W\d]*)[\W_]*\d+\b.*", re.IGNORECASE)


def envelope_of(name: str) -> str | None:
    """What a name such as "ELU máx" or "Min ULS" is one side of; "" if it says only the side."""
    side = _SIDE_LAST.fullmatch(name) or _SIDE_FIRST.fullmatch(name)
    return (side[1] or "") if side else None


@lru_cache(maxsize=4096)
def is_peak(name: str) -> bool:
    """Whether a name is that of one force's extreme, as "N máx" is."""
    joined = _FORCE_AND_SIDE.fullmatch(name)
    force = envelope_of(name) or (joined and (joined[1] or joined[2])) or ""
    return resembles_input(force)


def is_numbered_combination(name: str) -> bool:
    """Whether a name is such as ELU 2 or COMB3."""
    return bool(_NUMBERED.fullmatch(name))


def says_combination(name: str) -> bool:
    """Whether a result's name shows that it is more than one load case."""
    return (
        is_ultimate(name)
        or "+" in name
        or name.lower().startswith(("comb", "env"))
        or is_numbered_combination(name)
    )
