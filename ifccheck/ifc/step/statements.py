"""Where each entity lies in the bytes of a STEP file.

The parser passes over whatever it does not understand, often without a word in its log. This
scan accounts for every statement, so that nothing can go missing unseen.
"""

import re
from collections.abc import Container, Sequence

import numpy as np

from ifccheck.base import limits
from ifccheck.base.messages import _
from ifccheck.ifc.step.layout import uncommented
from ifccheck.ifc.step.scanning import Ids, Offsets, has_controls, heads, positions, starting_with

Lookup = dict[int, int] | memoryview

_END = re.compile(rb"END-ISO-10303-21\s*;")
_ENTITY = re.compile(rb"\s*(#)(\d{1,10})\s*=\s*[A-Za-z]")
_SECTION = re.compile(rb"\s*(?:(ENDSEC)|DATA\s*(?:\(.*\))?)\s*;", re.DOTALL)
_SPACES = re.compile(rb"\s*")
_CONTROL = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_NOT_STRUCTURE = bytes(sorted(set(range(256)) - set(b"'();=,$#")))
_DEPTH_STEP = bytes(1 if byte == 40 else 255 if byte == 41 else 0 for byte in range(256))
_ENDS_VALUE = bytes(byte in b"')$#" for byte in range(256))
_STARTS_VALUE = bytes(byte in b"'($#" for byte in range(256))
_QUOTE, _SEMICOLON, _EQUALS, _HASH, _OPEN, _CLOSE, _SLASH = b"';=#()/"
_AT_A_TIME = 1 << 13  # statements, which bounds the scratch memory
_LONGEST_HEADER = 100  # statements; the standard defines six
_SPARSEST = 16
_LARGEST_ID = 2**31 - 1


class MalformedError(ValueError):
    """The text is not a whole STEP file. The message gives the line."""


class Statements:
    """The entities of `data`, by id. `end` is where the last data section closes.

    `starts[id]` is the offset of an entity's `#`, and `ends[id]` the one past its `;`. The text
    `may_mislead` the parser if it has a control character or an unclosed comment: the parser drops
    what follows one, without a word.
    """

    def __init__(self, data: bytes) -> None:
        self.data = data
        code, size = _code(data)
        view = np.frombuffer(code, np.uint8, size)
        quotes = positions(view, _QUOTE)
        self._ends = _unquoted(positions(view, _SEMICOLON), quotes) + 1
        slashes = _unquoted(positions(view, _SLASH), quotes) if b"/" in code else ()
        self.may_mislead = len(slashes) > 0 or has_controls(view)
        bounds = np.concatenate(([0], self._ends))
        for first in range(0, len(self._ends), _AT_A_TIME):
            self._check_brackets(code, bounds[first : first + _AT_A_TIME + 1])
        if code[bounds[-1] : size].strip():
            self._check_brackets(code, np.array([bounds[-1], size]))
            raise self._malformed(code, bounds[-1])
        self._ids, self._starts, self._classes = heads(view, bounds[:-1])
        self.end = self._check_sections(code, size, bounds)
        order = np.argsort(self._ids, kind="stable")
        order = order[self._ids[order] >= 0]
        self._sorted_ids = self._ids[order]
        self._check_ids(self._starts[order])
        self.starts = _by_id(self._sorted_ids, self._starts[order])
        self.ends = _by_id(self._sorted_ids, self._ends[order])

    def largest_id(self, ignoring: Container[int] = ()) -> int:
        """The largest id in use, or 0."""
        return next((int(found) for found in self._sorted_ids[::-1] if found not in ignoring), 0)

    def __contains__(self, entity_id: int) -> bool:
        place = self._sorted_ids.searchsorted(entity_id)
        return bool(place < len(self._sorted_ids) and self._sorted_ids[place] == entity_id)

    def defines(self, ids: Ids) -> bool:
        """Whether all of these are entities."""
        return bool(np.isin(ids, self._sorted_ids).all())

    def first_besides(self, ids: Sequence[int]) -> int | None:
        """Where the first entity is that is not one of these, with any stray mark before it."""
        others = np.flatnonzero((self._ids >= 0) & ~np.isin(self._ids, ids))
        if not len(others):
            return None
        start = int(self._starts[others[0]])
        stray = _CONTROL.search(self.data, int(self._ends[others[0] - 1]), start)
        return stray.start() if stray else start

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

    def of_class(self, name: bytes) -> tuple[Ids, list[int], list[int]]:
        """Those written `#id=NAME(`, by id: the ids, where the arguments start, and the ends."""
        places = starting_with(self.data, name + b"(", self._classes)
        places = places[self._ids[places] > 0]
        places = places[self._ids[places].argsort(kind="stable")]
        arguments = self._classes[places] + len(name) + 1
        return self._ids[places], arguments.tolist(), self._ends[places].tolist()

    def without(self, ids: Ids) -> bytes:
        """The text less these entities."""
        places = np.flatnonzero(np.isin(self._ids, ids))
        starts, ends = self._starts[places], self._ends[places]
        # Each goes with the line end before it, so that neighbours go as one piece.
        view = np.frombuffer(self.data, np.uint8)
        for byte in b"\n\r":
            starts -= view[starts - 1] == byte
        starts, ends = np.append(starts, len(view)), np.append(0, ends)
        kept = starts > ends
        pieces = map(slice, ends[kept].tolist(), starts[kept].tolist())
        return b"".join([self.data[piece] for piece in pieces])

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

    def _check_brackets(self, code: bytes, bounds: Offsets) -> None:
        """Each statement has its `=` first, its commas, and brackets closed and not too deep.

        That depends on its punctuation alone, which few statements do not share with another.
        """
        shapes = _shapes(code, bounds)
        distinct = [*dict.fromkeys(shapes[:-1]), shapes[-1]]
        # The rules look two marks back, so the first statement needs two before it.
        marks = np.frombuffer(b";;" + b";".join(distinct), np.uint8)
        marks = marks[~np.logical_xor.accumulate(marks == _QUOTE)]  # a string keeps its last quote
        skeleton = marks.tobytes()
        # A byte is wide enough for the depth: it passes the limit before it wraps round.
        depth = np.cumsum(np.frombuffer(skeleton.translate(_DEPTH_STEP), np.int8), dtype=np.int8)
        closing, equals, quotes = marks == _SEMICOLON, marks == _EQUALS, marks == _QUOTE
        wrong = (depth > limits.NESTING) | (depth < 0) | (closing & (depth != 0))
        wrong[2:] |= equals[2:] & ~(closing[:-2] & (marks[1:-1] == _HASH))
        wrong[1:] |= (marks[:-1] == _CLOSE) & (depth[:-1] == 0) & ~closing[1:]
        # Unless its bracket follows the class, the parser drops the entity and says nothing.
        wrong[1:] |= equals[:-1] & (marks[1:] != _OPEN)
        # With a comma missing, the parser shifts the later arguments and says nothing.
        wrong[1:] |= (
            np.frombuffer(skeleton.translate(_ENDS_VALUE), np.bool_)[:-1]
            & np.frombuffer(skeleton.translate(_STARTS_VALUE), np.bool_)[1:]
            & ~(quotes[:-1] & quotes[1:])
        )
        if not wrong.any():
            return
        first = int(wrong.argmax())
        start = bounds[shapes.index(distinct[np.count_nonzero(closing[2:first])])]
        if depth[first] <= limits.NESTING:
            raise self._malformed(code, start)
        raise MalformedError(
            _(
                "line {line} nests brackets more than {limit} deep. Export the model again.",
                line=self._line(_past_spaces(code, start)),
                limit=limits.NESTING,
            )
        )

    def _check_sections(self, code: bytes, size: int, bounds: Offsets) -> int:
        """Past the header, only entities and section marks occur. Gives the last `ENDSEC`."""
        in_header, in_data, end = True, False, None
        for place in np.flatnonzero(self._ids < 0):
            start = int(bounds[place])
            if entity := _ENTITY.match(code, start, size):
                self._starts[place], self._ids[place] = entity.start(1), int(entity[2])
            elif mark := _SECTION.fullmatch(code, start, bounds[place + 1]):
                end = mark.start(1) if mark[1] and in_data else None
                in_header, in_data = in_header and bool(mark[1]), not mark[1]
            elif not in_header or place > _LONGEST_HEADER:
                raise self._malformed(code, start)
        if end is None or self._ids[-1] >= 0:
            raise self.malformed_at(size)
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


def _code(data: bytes) -> tuple[bytes, int]:
    """`data` with no comments or escaped quotes, and the offset of its closing keyword."""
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
    return code, closing.start()


def _unquoted(offsets: Offsets, quotes: Offsets) -> Offsets:
    outside: Offsets = offsets[quotes.searchsorted(offsets) & 1 == 0]
    return outside


def _shapes(code: bytes, bounds: Offsets) -> list[bytes]:
    """The punctuation of each statement between `bounds`, then of any unfinished one."""
    marks = code[bounds[0] : bounds[-1]].translate(None, _NOT_STRUCTURE)
    shapes = marks.split(b";")
    if len(shapes) > len(bounds) or shapes[-1]:  # some semicolon may be in a string
        shapes = b"''".join(marks.split(b"'")[::2]).split(b";")
    return shapes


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
