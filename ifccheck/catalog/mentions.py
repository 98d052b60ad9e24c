"""Grades that are mentioned in texts about something else: names, descriptions and comments."""

import re
from functools import lru_cache

from msgspec import Struct

from ifccheck.catalog.grades import UNQUALIFIED_WORDS, grades_named
from ifccheck.catalog.materials import Statement, looks_like_grade, says_steel, stresses
from ifccheck.catalog.spelling import plain

# HE A 500 is no A500, and S 460 x 104 is no S460.
_SIZES = re.compile(
    r"(?:HE|IPE)[ _-]*[AB]*[ _-]*[0-9]+"
    r"|(?:(?<![A-Z])[A-Z]{1,3} ?)?[0-9][0-9.]*(?: ?[X*] ?[0-9./]+)+"
)
_MARK_FIELD = re.compile(r"\b(?:MARK|POS|MARCA|GRID|EIXO) ?: ?\S*")
# A36 and S355 may be piece marks, and 43-275 any number. S355J2 and A572-50 may not.
_LIKE_A_MARK = re.compile(r"(?<![A-Z0-9])(?:[A-Z]{1,2}|[0-9]{2})[ ._-]?[0-9]{2,4}(?![A-Z0-9])")
_EXACT = re.compile(r"ASTM|NBR|GRA(?:DE|U|DO)\b|MATERIA|A[ -]?(?:572|913|992)|MR[ -]?250")
_MAY_NAME_ONE = re.compile(r"[0-9]{2}|" + UNQUALIFIED_WORDS)
_FY = re.compile(r"(?<![A-Z])FY")


class Mention(Struct, frozen=True):
    """A grade in a text. Unless it is `sure` it may be a piece mark; a `bare` one likely is."""

    statement: Statement
    sure: bool = True
    bare: bool = False


@lru_cache(maxsize=8192)
def read_mention(text: str) -> Mention | None:
    """The grade, known or not, that `text` mentions."""
    whole = _MARK_FIELD.sub(" ", plain(text))
    if not _MAY_NAME_ONE.search(whole) and not looks_like_grade(whole):
        return None
    spelled, sizes = _SIZES.subn(" ; ", whole)
    grades, vague = grades_named(spelled)
    is_steel = says_steel(spelled)
    # A stress by itself may be a concrete's, or a result.
    fy, fu = stresses(spelled) if is_steel or sizes or _FY.search(spelled) else (None, None)
    in_context = bool(sizes or is_steel or _EXACT.search(spelled))
    unmarked = spelled if in_context else _LIKE_A_MARK.sub(" ; ", spelled)
    if grades or fy:
        statement = Statement(text, "graded", grades, vague, fy, fu)
        sure = bool(fy or grades_named(unmarked)[0])
        return Mention(statement, sure, not sure and bool(_LIKE_A_MARK.fullmatch(spelled)))
    if looks_like_grade(unmarked):
        return Mention(Statement(text, "unknown"))
    return None
