"""`--forces a b c`: the library gives a flag one value, and would take the others for models."""

import os
from collections.abc import Iterator, Sequence

import click

_FLAG = "--forces"


class TablesCommand(click.Command):
    """A command whose `--forces` also takes the tables and folders that follow its value."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, list(_repeated(args, only_files=self.name == "check")))


def _repeated(words: Sequence[str], only_files: bool) -> Iterator[str]:
    """The words, with the flag before each further table."""
    listing = False
    for at, word in enumerate(words):
        if word == "--":
            yield from words[at:]
            return
        if word.startswith(f"{_FLAG}=") or (at and words[at - 1] == _FLAG):
            listing = True
        elif listing := listing and _is_table(word, only_files):
            yield _FLAG
        yield word


def _is_table(word: str, only_files: bool) -> bool:
    """Unless the arguments are `only_files`, V1 is a member and file=a.csv an answer's value."""
    from ifccheck.config.force_files import TABLE_SUFFIXES, UNREADABLE_SUFFIXES

    if word.startswith("-") or not (only_files or os.path.exists(word)):  # noqa: PTH110
        return False
    if os.path.isdir(word):  # noqa: PTH112
        return only_files or "/" in word or os.sep in word
    return word.lower().endswith((*TABLE_SUFFIXES, *UNREADABLE_SUFFIXES))
