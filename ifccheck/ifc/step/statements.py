"""Where each entity lies in the bytes of a STEP file.

The parser passes over whatever it does not understand, often without a word in its log. This
scan accounts for every statement, so that nothing can go missing unseen.
"""

import re
from collections.abc import Container

import numpy as np
from numpy.typing import NDArray

from ifccheck.base import limits
from ifccheck.base.messages import _
from ifccheck.ifc.step.layout import uncommented

Offsets = NDArray[np.intp]
Lookup = dict[int, int] | memoryview

_END = re.compile(rb"END-ISO-10303-21\s*;")
_ENTITY = re.compile(rb"\s*(#)(\d{1,10})\s*=\s*[A-Za-z]")
_SECTION = re.compile(rb"\s*(?:(ENDSEC)|DATA\s*(?:\(.*\))?)\s*;", re.DOTALL)
_SPACES = re.compile(rb"\s*")
_NOT_STRUCTURE = bytes(sorted(set(range(256)) - set(b"'();=,$#")))
_DEPTH_STEP = bytes(1 if byte == 40 else 255 if byte == 41 else 0 for byte in range(256))
_ENDS_VALUE = bytes(byte in b"')$#" for byte in range(256))
_STARTS_VALUE = bytes(byte in b"'($#" for byte in range(256))
_QUOTE, _SEMICOLON, _EQUALS, _HASH, _CLOSE, _ZERO, _SPACE = b"';=#)0 "
_BLOCK = 1 << 22  # bytes compared at a time, which bounds the scratch memory
_LONGEST_HEADER = 100  # statements; the standard defines six
_SPARSEST = 16
_LARGEST_ID = 2**31 - 1


class MalformedError(ValueError):
    """The text is not a whole STEP file. The message gives the line."""


class Statements:
    """The entities of `data`, by id. `end` is where the last data section closes.

    `starts[id]` is the offset of an entity's `#`, and `ends[id]` the one past its `;`.
    """

    def __init__(self, data: bytes) -> None:
        self.data = data
        code = _code(data)
        view = np.frombuffer(code, np.uint8)
        quotes, semicolons = _positions(view, _QUOTE), _positions(view, _SEMICOLON)
        self._ends = semicolons[quotes.searchsorted(semicolons) % 2 == 0] + 1
        bounds = np.concatenate(([0], self._ends))
        self._check_brackets(code, bounds)
        starts = bounds[:-1].copy()
        self._ids = _entity_ids(view, starts)
        self.end = self._check_sections(code, bounds, starts)
        order = np.argsort(self._ids, kind="stable")
        order = order[self._ids[order] >= 0]
        self._sorted_ids = self._ids[order]
        self._check_ids(starts[order])
        self.starts = _by_id(self._sorted_ids, starts[order])
        self.ends = _by_id(self._sorted_ids, self._ends[order])

    def largest_id(self, ignoring: Container[int] = ()) -> int:
        """The largest id in use, or 0."""
        return next((int(found) for found in self._sorted_ids[::-1] if found not in ignoring), 0)

    def __contains__(self, entity_id: int) -> bool:
        place = self._sorted_ids.searchsorted(entity_id)
        return bool(place < len(self._sorted_ids) and self._sorted_ids[place] == entity_id)

    def text(self, entity_id: int) -> bytes:
        """An entity as written."""
        return self.data[self.starts[entity_id] : self.ends[entity_id]]

    def id_at(self, offset: int) -> int | None:
        """The entity that a byte belongs to."""
        place = self._ends.searchsorted(offset, side="right")
        return int(self._ids[place]) if place < len(self._ids) and self._ids[place] >= 0 else None

    def mentioning(self, pattern: re.Pattern[bytes]) -> set[int]:
        """The entities in whose text, or in a comment before which, the pattern is found."""
        offsets = list(map(re.Match.start, pattern.finditer(self.data, 0, self.end)))
        return set(self._ids[self._ends.searchsorted(offsets, side="right")].tolist()) - {-1}

    def _line(self, offset: int) -> int:
        """The number of the line that a byte is on."""
        return 1 + (self.data.count(b"\n", 0, offset) or self.data.count(b"\r", 0, offset))

    def malformed_at(self, offset: int) -> MalformedError:
        """The error for text that cannot be parsed at `offset`."""
        excerpt = re.split(rb"[\r\n]", self.data[offset : offset + 60])[0].decode("latin-1")
        return MalformedError(
            _(
                "line {line} is not valid IFC text: {excerpt}. "
                "Correct it, or export the model again.",
                line=self._line(offset),
                excerpt=ascii(excerpt),
            )
        )

    def _check_brackets(self, code: bytes, starts: Offsets) -> None:
        """Each statement has its `=` first, its commas, and brackets closed and not too deep."""
        marks = np.frombuffer(code.translate(None, _NOT_STRUCTURE), np.uint8)
        marks = marks[~np.logical_xor.accumulate(marks == _QUOTE)]  # a string keeps its last quote
        skeleton = marks.tobytes()
        # A byte is wide enough for the depth: it passes the limit before it wraps round.
        depth = np.cumsum(np.frombuffer(skeleton.translate(_DEPTH_STEP), np.int8), dtype=np.int8)
        closing, equals, quotes = marks == _SEMICOLON, marks == _EQUALS, marks == _QUOTE
        wrong = (depth > limits.NESTING) | (depth < 0) | (closing & (depth != 0))
        wrong[2:] |= equals[2:] & ~(closing[:-2] & (marks[1:-1] == _HASH))
        wrong[1:] |= (marks[:-1] == _CLOSE) & (depth[:-1] == 0) & ~closing[1:]
        wrong[1:] |= equals[:-1] & closing[1:]
        # With a comma missing, the parser shifts the later arguments and says nothing.
        wrong[1:] |= (
            np.frombuffer(skeleton.translate(_ENDS_VALUE), np.bool_)[:-1]
            & np.frombuffer(skeleton.translate(_STARTS_VALUE), np.bool_)[1:]
            & ~(quotes[:-1] & quotes[1:])
        )
        if not wrong.any():
            if not code[starts[-1] :].strip():
                return
            raise self._malformed(code, starts[-1])
        first = int(wrong.argmax())
        start = starts[np.count_nonzero(closing[:first])]
        if depth[first] <= limits.NESTING:
            raise self._malformed(code, start)
        raise MalformedError(
            _(
                "line {line} nests brackets more than {limit} deep. Export the model again.",
                line=self._line(_past_spaces(code, start)),
                limit=limits.NESTING,
            )
        )

    def _check_sections(self, code: bytes, bounds: Offsets, starts: Offsets) -> int:
        """Past the header, only entities and section marks occur. Gives the last `ENDSEC`."""
        in_header, in_data, end = True, False, None
        for place in np.flatnonzero(self._ids < 0):
            start = int(bounds[place])
            if entity := _ENTITY.match(code, start):
                starts[place], self._ids[place] = entity.start(1), int(entity[2])
            elif mark := _SECTION.fullmatch(code, start, bounds[place + 1]):
                end = mark.start(1) if mark[1] and in_data else None
                in_header, in_data = in_header and bool(mark[1]), not mark[1]
            elif not in_header or place > _LONGEST_HEADER:
                raise self._malformed(code, start)
        if end is None or self._ids[-1] >= 0:
            raise self._malformed(code, len(code))
        return end

    def _check_ids(self, starts: Offsets) -> None:
        if self.largest_id() > _LARGEST_ID:
            raise self._malformed(self.data, starts[-1])
        for place in np.flatnonzero(self._sorted_ids[1:] == self._sorted_ids[:-1]):
            first, second = starts[place : place + 2].tolist()
            raise MalformedError(
                _(
                    "lines {first} and {second} both define #{id}, so one of them would be lost. "
                    "Export the model again.",
                    first=self._line(first),
                    second=self._line(second),
                    id=int(self._sorted_ids[place]),
                )
            )

    def _malformed(self, code: bytes, start: int) -> MalformedError:
        return self.malformed_at(_past_spaces(code, start))


def _code(data: bytes) -> bytes:
    """`data` up to its closing keyword, with the same offsets but no comments or escaped quotes."""
    code = uncommented(data)
    closing = _END.match(code, max(code.rfind(b"END-ISO-10303-21"), 0))
    if closing is None:
        raise MalformedError(
            _(
                "the file is truncated: it does not end with END-ISO-10303-21;. "
                "Export or download it again."
            )
        )
    if re.compile(rb"#\d+\s*=").search(code, closing.end()):
        raise MalformedError(
            _("entities follow END-ISO-10303-21;. Move them into the DATA section.")
        )
    return code[: closing.start()]


def _by_id(ids: Offsets, offsets: Offsets) -> Lookup:
    """A table, unless the ids are so sparse that it would be mostly empty."""
    if not len(ids) or ids[-1] > _SPARSEST * len(ids):
        return dict(zip(ids.tolist(), offsets.tolist(), strict=True))
    table = np.zeros(ids[-1] + 1, np.uint32)
    table[ids] = offsets
    return table.data


def _past_spaces(code: bytes, start: int) -> int:
    spaces = _SPACES.match(code, start)
    return spaces.end() if spaces else start


def _positions(view: NDArray[np.uint8], byte: int) -> Offsets:
    blocks = range(0, len(view) + 1, _BLOCK)
    return np.concatenate([np.flatnonzero(view[at : at + _BLOCK] == byte) + at for at in blocks])


def _entity_ids(view: NDArray[np.uint8], starts: Offsets) -> NDArray[np.int64]:
    """The id of each statement laid out as usual, else -1. Moves `starts` to the `#`."""

    def skip_spaces(cursor: Offsets) -> Offsets:
        for _round in range(6):
            blank = view.take(cursor, mode="clip") <= _SPACE
            if not blank.any():
                break
            cursor = cursor + blank
        return cursor

    hashes = skip_spaces(starts)
    usual = view.take(hashes, mode="clip") == _HASH
    ids, cursor = np.zeros(len(starts), np.int64), hashes + 1
    for _round in range(10):
        digit = view.take(cursor, mode="clip") - np.uint8(_ZERO)
        more = digit < 10
        if not more.any():
            break
        ids = np.where(more, ids * 10 + digit, ids)
        cursor += more
    usual &= cursor > hashes + 1
    cursor = skip_spaces(cursor)
    usual &= view.take(cursor, mode="clip") == _EQUALS
    letter = view.take(skip_spaces(cursor + 1), mode="clip") | np.uint8(_SPACE)
    usual &= (letter >= ord("a")) & (letter <= ord("z"))
    starts[usual] = hashes[usual]
    return np.where(usual, ids, -1)
