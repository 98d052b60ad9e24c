"""The results as JSON: one member to a line, so that diffs and grep stay useful."""

import msgspec
from msgspec.structs import replace

from ifccheck.run import Run


def render(run: Run) -> bytes:
    encode = msgspec.json.Encoder().encode
    # `members` is the last field, so the encoding of none ends in "[]}".
    head = encode(replace(run.results, members=())).removesuffix(b"]}")
    return b"".join((head, b"\n", b",\n".join(map(encode, run.results.members)), b"\n]}\n"))
