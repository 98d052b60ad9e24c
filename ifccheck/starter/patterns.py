"""XML Schema patterns, which have neither negation nor a way to ignore letter case."""

import re
from collections.abc import Iterable
from itertools import groupby

_SPECIAL = re.compile(r"[\\|.?*+(){}\[\]^-]")


def literal(text: str) -> str:
    """The pattern of exactly `text`."""
    return _SPECIAL.sub(r"\\\g<0>", text).replace("$", "[$]")


def any_of(words: Iterable[str]) -> str:
    """The pattern of any of `words`, in any letter case."""
    return "(" + "|".join("".join(f"[{_both(letter)}]" for letter in word) for word in words) + ")"


def none_of(words: Iterable[str]) -> str:
    """The pattern of every text that is none of `words`, in any letter case."""
    endings = sorted({word.lower() for word in words})
    branches = {
        letter: [word[1:] for word in group]
        for letter, group in groupby(filter(None, endings), key=lambda word: word[0])
    }
    if not branches:
        return ".+"
    choices = [f"[^{''.join(map(_both, branches))}].*"]
    choices += [f"[{_both(letter)}]{none_of(rests)}" for letter, rests in branches.items()]
    return f"({'|'.join(choices)})" + ("" if "" in endings else "?")


def _both(letter: str) -> str:
    """A letter's two cases, as they are written inside brackets."""
    return "".join(
        _SPECIAL.sub(r"\\\g<0>", case) for case in sorted({letter.upper(), letter.lower()})
    )
