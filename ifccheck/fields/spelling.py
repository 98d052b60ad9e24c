"""Comparing names as people type them."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from fnmatch import translate
from functools import lru_cache

_GAP = r"[\s._/\-‐‑‒–—−]+"
# A gap between two digits tells V1.1 from V11; anywhere else it tells nothing.
_IDLE_GAP = re.compile(rf"(?<=[^\W\d_]){_GAP}(?=[^\W_])|(?<=\d){_GAP}(?=[^\W\d_])")
_LEADING_ZEROS = re.compile(r"(?<![\d.,])0+(?=\d)")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """`text` without letter case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def plain(text: str) -> str:
    """`text` without letter case and stray spaces. Accents and punctuation still count."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    return " ".join(text.casefold().split())


@lru_cache(maxsize=4096)
def loose(key: str) -> str:
    """A key without its case, accents, unseen characters, gaps and leading zeros: P-03 is p3."""
    text = key.casefold()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(each for each in letters if unicodedata.category(each) not in ("Mn", "Cf"))
    text = _IDLE_GAP.sub("", " ".join(text.translate(_DASHES).split()))
    return _LEADING_ZEROS.sub("", re.sub(r" ?([^\w ]) ?", r"\1", text))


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


def _expression(pattern: str) -> str:
    # Brackets are common in names and stand for themselves.
    return translate(pattern.replace("[", "[[]"))
