"""Finding bytes and numbers in a long text, many at a time."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Offsets = NDArray[np.intp]
Ids = NDArray[np.int64]

_EQUALS, _HASH, _ZERO, _SPACE, _TAB, _CR, _LF = b"=#0 \t\r\n"
# How many are taken at a time, so that they stay in the processor's cache.
_BYTES, _PLACES = 1 << 18, 1 << 13
_DIGITS = 10  # of the largest id
_BLANKS = 6  # in a row; a statement with more is left to the slower way


def positions(view: Bytes, byte: int) -> Offsets:
    """Where a byte occurs."""
    blocks = range(0, len(view) + 1, _BYTES)
    return np.concatenate([(view[at : at + _BYTES] == byte).nonzero()[0] + at for at in blocks])


def has_controls(view: Bytes) -> bool:
    """Whether there is a control character besides tabs and line ends."""
    blocks = (view[at : at + _BYTES] for at in range(0, len(view), _BYTES))
    return any(((b < _SPACE) & (b != _TAB) & (b != _CR) & (b != _LF)).any() for b in blocks)


def mentioned_ids(text: bytes) -> Ids:
    """The number after each `#`, be it an entity's own, a reference or a part of a string."""
    view = np.frombuffer(text, np.uint8)
    return np.concatenate([_numbers(view, at + 1)[0] for at in _blocks(positions(view, _HASH))])


def heads(view: Bytes, starts: Offsets) -> tuple[Ids, Offsets, Offsets]:
    """Of the statements that follow `starts`: the id, where its `#` is, and where its class is.

    The id is -1 unless the statement is an entity laid out as usual. The class is at 0 unless
    nothing parts it from the id but `=` and perhaps a space.
    """
    ids, hashes, classes = zip(*(_heads(view, block) for block in _blocks(starts)), strict=True)
    return np.concatenate(ids), np.concatenate(hashes), np.concatenate(classes)


def starting_with(text: bytes, prefix: bytes, offsets: Offsets) -> Offsets:
    """The indices of the `offsets` at which `prefix` is found."""
    size = len(prefix)
    windows = np.ndarray(max(len(text) - size + 1, 0), f"S{size}", text, strides=(1,))
    # The last byte rules out most, and is quicker to fetch.
    last = np.frombuffer(text, np.uint8).take(offsets + size - 1, mode="clip")
    within = np.flatnonzero((last == prefix[-1]) & (offsets < len(windows)))
    found: Offsets = within[windows[offsets[within]] == prefix]
    return found


def _blocks(offsets: Offsets) -> Iterator[Offsets]:
    return (offsets[at : at + _PLACES] for at in range(0, len(offsets) + 1, _PLACES))


def _heads(view: Bytes, starts: Offsets) -> tuple[Ids, Offsets, Offsets]:
    hashes = _past_blanks(view, starts)
    ids, past_id = _numbers(view, hashes + 1)
    equals = _past_blanks(view, past_id)
    classes = _past_blanks(view, equals + 1)
    letter = view.take(classes, mode="clip") | np.uint8(_SPACE)
    usual = (view.take(hashes, mode="clip") == _HASH) & (past_id > hashes + 1)
    usual &= (
        (view.take(equals, mode="clip") == _EQUALS) & (letter >= ord("a")) & (letter <= ord("z"))
    )
    tight = usual & (classes == past_id + 1 + (view.take(past_id + 1, mode="clip") == _SPACE))
    return np.where(usual, ids, -1), hashes, classes * (tight & (equals == past_id))


def _past_blanks(view: Bytes, cursor: Offsets) -> Offsets:
    for _round in range(_BLANKS):
        blank = view.take(cursor, mode="clip") <= _SPACE
        if not blank.any():
            break
        cursor = cursor + blank
    return cursor


def _numbers(view: Bytes, starts: Offsets) -> tuple[Ids, Offsets]:
    """The whole numbers that start there, and where they end."""
    numbers, cursor = np.zeros(len(starts), np.int64), starts.copy()
    for _round in range(_DIGITS):
        digit = view.take(cursor, mode="clip") - np.uint8(_ZERO)
        more = digit < 10
        if not more.any():
            break
        numbers = np.where(more, numbers * 10 + digit, numbers)
        cursor += more
    return numbers, cursor
