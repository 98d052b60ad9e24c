"""The results as JSON: one member to a line, so that diffs and grep stay useful."""

from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from ifccheck.run import Run


def render(run: Run) -> Iterator[bytes]:
    encode = msgspec.json.Encoder().encode
    # `members` is the last field, so the encoding of none ends in "[]}".
    yield encode(replace(run.results, members=())).removesuffix(b"]}")
    for index, member in enumerate(run.results.members):
        yield (b",\n" if index else b"\n") + encode(member)
    yield b"\n]}\n"
