"""How many studs a beam has and where they stand; or the fewest that it needs."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.checking.composite.description import Description
from nbr8800 import Studs
from nbr8800.composite.connectors import pitch_limits

_MOST_PER_ROW = 3
_ROUNDING = 1e-6


class Layout(Struct, frozen=True):
    """`count` studs, evenly spread over a `length` (mm), `per_row` side by side.

    Their `spacing` is known if it was stated.
    """

    count: int
    length: float
    per_row: int
    spacing: float | None = None

    @property
    def pitch(self) -> float:
        return self.spacing or self.length * self.per_row / self.count

    def within(self, distance: float) -> float:
        """The studs in a `distance`: whole ones, if there is any."""
        rows = distance / self.pitch + _ROUNDING
        whole = math.floor(rows) * self.per_row if self.spacing else math.floor(rows * self.per_row)
        return whole or rows * self.per_row

    def studs(self, one: Studs, distance: float) -> Studs:
        return replace(one, count=self.within(distance), per_row=self.per_row, spacing=self.pitch)


def stated_layout(stated: Mapping[str, Any], beam: Description, length: float) -> Layout | None:
    """None if no studs are stated. Raises ValueError, worded, if they cannot be as stated."""
    count, spacing = int(stated.get("StudCount", 0)), stated.get("StudSpacing")
    if not (count or spacing):
        return None
    rows = _most_rows(beam, length)
    if spacing:
        own = math.floor(length / spacing + _ROUNDING)
        # A count that is about twice the rows is of pairs; one over is the stud at the far end.
        per_row = int(stated.get("StudsPerRow") or max(round(count / max(own, 1)), 1))
        if beam.slab.ribs_across and beam.pitch and spacing < 0.95 * beam.pitch:
            # Studs stand only in the ribs, so some must share one.
            per_rib = math.ceil(0.95 * per_row * beam.pitch / spacing)
            return Layout(
                min(count or own * per_row, own * per_row, rows * per_rib), length, per_rib
            )
        if not count or count >= own * per_row:
            return Layout(max(own, 1) * per_row, length, per_row, spacing)
        return Layout(count, length, per_row)
    per_row = int(stated.get("StudsPerRow") or math.ceil(count / (rows + 1)))
    if beam.slab.ribs_across and count > (rows + 1) * per_row:
        message = _(
            "{count} studs do not fit in the {ribs} ribs of the span at {per_row} to a rib. "
            "Review StudCount and StudsPerRow.",
            count=count,
            ribs=rows,
            per_row=per_row,
        )
        raise ValueError(message)
    if count > rows * per_row and not beam.slab.ribs_across and "StudsPerRow" not in stated:
        per_row += 1
    return Layout(count, length, per_row)


def fewest(
    beam: Description, length: float, per_row: int | None, passes: Callable[[Layout], bool]
) -> Layout | None:
    """The fewest studs that pass, in as few lines as will do; None if no number does."""
    for most in fullest(beam, length, per_row):
        if passes(most):
            step = most.per_row * (1 if most.per_row % 2 == 0 else 2)
            layouts = [replace(most, count=count) for count in range(step, most.count, step)]
            return [*layouts, most][bisect_left(layouts, True, key=passes)]
    return None


def fullest(beam: Description, length: float, per_row: int | None) -> Iterator[Layout]:
    """The most studs that fit, in one line, in two and in three; or in those stated."""
    for lines in (per_row,) if per_row else range(1, _MOST_PER_ROW + 1):
        yield Layout(_most_rows(beam, length) * lines, length, lines)


def _most_rows(beam: Description, length: float) -> int:
    closest = pitch_limits(beam.slab, beam.stud.diameter)[0]
    pitch = max(beam.pitch, closest) if beam.slab.ribs_across and beam.pitch else closest
    return max(math.floor(length / pitch + _ROUNDING), 1)
