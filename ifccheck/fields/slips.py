"""The names that a pattern in the config, which fits none, may have been meant for."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from ifccheck.fields.spelling import likeness

_TOKEN = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")
_ROUND = re.compile(r"(?<=[0-9])[.,]0+(?![0-9])")
# Ranges and wildcards of other programs: V[1-5], V1-V5, V1 a V5, V.*, V%.
_MANY = re.compile(r"[\[%]|\.\*|[0-9] ?(?:[-~…]|\.\.| a | to ) ?[A-Za-z]*[0-9]")
_LONGEST = 200


@lru_cache(maxsize=4096)
def tokens(name: str) -> tuple[str, ...]:
    """Its words and numbers, without case, accents, punctuation or idle zeros."""
    text = unicodedata.normalize("NFKD", name[:_LONGEST]).encode("ascii", "ignore").decode()
    return tuple(each.lower().lstrip("0") or "0" for each in _TOKEN.findall(_ROUND.sub("", text)))


def near_matcher(pattern: str) -> Callable[[str | None], bool]:
    """A test for the names that hold the pattern, that it holds, or that it misspells.

    A letter may be wrong. A number may not: V12 is no slip for V13.
    """
    wanted = tokens(pattern)
    stem, numbers = "".join(wanted), [each for each in wanted if each.isdigit()]
    many = bool(_MANY.search(pattern))

    def near(name: str | None) -> bool:
        found = tokens(name or "")
        if not (found and wanted):
            return False
        if _holds(found, wanted) or _holds(wanted, found) or (many and found[0] == wanted[0]):
            return True
        text = "".join(found)
        if pattern.endswith("*"):
            return len(stem) > 3 and not numbers and likeness(stem, text[: len(stem)]) >= 0.8
        same_numbers = [each for each in found if each.isdigit()] == numbers
        return same_numbers and (text == stem or (len(stem) > 3 and likeness(stem, text) >= 0.8))

    return near


def _holds(whole: tuple[str, ...], part: tuple[str, ...]) -> bool:
    """A number alone, which any name may hold, tells nothing unless it is the whole name."""
    if all(map(str.isdigit, part)):
        return whole == part
    return any(whole[at : at + len(part)] == part for at in range(len(whole) - len(part) + 1))
