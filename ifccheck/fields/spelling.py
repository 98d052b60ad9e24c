"""Comparing names as people type them."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from fnmatch import translate
from functools import lru_cache

_NUMBER = re.compile(r"[0-9]+")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """`text` without letter case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def plain(text: str) -> str:
    """`text` without letter case and stray spaces. Accents and punctuation still count."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    return " ".join(text.casefold().split())


def designation(name: str) -> str:
    """A section's name without what its spellings differ in: W 310 x 38,7 is W310X38.7."""
    return "".join(name.casefold().split()).replace(",", ".").replace("×", "x")


def likeness(one: str, other: str) -> float:
    """From 0, for names with nothing in common, to 1."""
    one, other = fold(one)[:80], fold(other)[:80]
    ratio = SequenceMatcher(None, one, other).ratio()
    swapped_letters = len(one) > 3 and sorted(one) == sorted(other)
    return max(ratio, 0.9) if swapped_letters else ratio


def most_similar(name: str, candidates: Iterable[str]) -> str:
    """The first of the candidates that are most like `name`, however little that is."""
    return max(candidates, key=lambda candidate: likeness(name, candidate), default="")


def some(names: Iterable[str], most: int = 5) -> str:
    """The first few different names, for a message."""
    different = list(dict.fromkeys(names))
    return ", ".join(different[:most]) + (", …" if len(different) > most else "")


def meant(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `name` misspells, if any is close."""
    guess = most_similar(name, candidates)
    return guess if guess and likeness(name, guess) >= 0.6 else None


def matcher(patterns: str | Iterable[str]) -> Callable[[str | None], bool]:
    """A test for names: * stands for any text and ? for one character; case is ignored."""
    names = {plain(pattern) for pattern in ((patterns,) if isinstance(patterns, str) else patterns)}
    wild = [_expression(name) for name in sorted(names) if "*" in name or "?" in name]
    if not wild:
        return lambda name: name is not None and plain(name) in names
    fits = re.compile("|".join(wild)).fullmatch
    return lambda name: name is not None and ((text := plain(name)) in names or bool(fits(text)))


def near_matcher(pattern: str) -> Callable[[str | None], bool]:
    """A test for the names that a pattern which fits none may be a slip for.

    Accents, punctuation and leading zeros do not count, and a letter may be wrong. A number may
    not: V12 is no slip for V13.
    """
    wanted = "".join(each if each in "*?" else _bare(each) for each in re.split(r"([*?])", pattern))
    fits = re.compile(translate(wanted)).fullmatch
    stem, numbers = fold(wanted), _NUMBER.findall(wanted)

    def near(name: str | None) -> bool:
        if not (name and stem):
            return False
        text = _bare(name)
        if wanted.endswith("*"):
            text = text if fits(text) else text[: len(stem)]
        return bool(fits(text)) or (
            _NUMBER.findall(text) == numbers and len(stem) > 3 and likeness(stem, text) >= 0.8
        )

    return near


def _bare(name: str) -> str:
    return fold(_NUMBER.sub(lambda found: found[0].lstrip("0") or "0", name))


def _expression(pattern: str) -> str:
    # Brackets are common in names and stand for themselves.
    return translate(pattern.replace("[", "[[]"))
