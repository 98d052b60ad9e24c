"""The results as JSON: one member to a line, so that diffs and grep stay useful."""

import json
from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from ifccheck.base.escaping import readable
from ifccheck.model.checked import CheckedModel


def render(checked: CheckedModel) -> Iterator[bytes]:
    # `members` is the last field, so the encoding of none ends in "[]}".
    yield encoded(replace(checked.results, members=())).removesuffix(b"]}")
    for index, member in enumerate(checked.results.members):
        yield (b",\n" if index else b"\n") + encoded(member)
    yield b"\n]}\n"


def encoded(value: object) -> bytes:
    """`value` as JSON, even if it quotes a file name that is not in the locale's encoding."""
    try:
        return msgspec.json.encode(value)
    except UnicodeEncodeError:
        text = json.dumps(msgspec.to_builtins(value), ensure_ascii=False, separators=(",", ":"))
        return readable(text).encode("utf-8", "replace")
