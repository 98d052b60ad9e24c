"""Wind on members that have no known outside, taken in every direction that it may have.

A column has no top flange to press on. Its load enters the case in one direction, and again in
extra columns of the combinations, whose factors turn it round.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.combinations import Combinations, Factors
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.directions import degrees_from_x
from ifccheck.analysis.frame.loading.cases import LoadCollector, Loads
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.fields.spelling import some
from ifccheck.geometry.affine import dot, scaled
from ifccheck.model.body import Vector
from ifccheck.model.labels import stated_case_label
from ifccheck.model.reason import Reason

_MOST_NAMES = 3

Push = tuple[float, float, float]
"""Two distances from a part's start, and the force (N) between them."""


class WindDirection(Struct, frozen=True):
    """What to add of each extra case, by its number, to turn a load this way; and that in words."""

    extras: dict[int, float]
    words: str


class WindDirections(Struct, frozen=True):
    """The ways in which the wind case `name` may act on members whose webs lie alike."""

    name: str
    ways: list[WindDirection]


def add_either_way(
    collector: LoadCollector, name: str, pushes: dict[Part, list[Push]]
) -> list[WindDirections]:
    """Enter the wind case `name` on the parts that `pushes` lists."""
    case, found = collector.case(name, "wind"), []
    for family in _families(list(pushes)):
        first = family[0].prism
        for part in family:
            _press(collector, case, part, pushes[part], first.y)
        ways: list[WindDirection] = []
        undone: dict[int, float] = {}
        for axis in (first.y, first.x)[: 1 + first.turnable]:
            rows = {collector.extra_case(case): row for row in _rows(family, axis)}
            for extra, row in rows.items():
                for part in row:
                    _press(collector, extra, part, pushes[part], axis)
            undone = undone or dict.fromkeys(rows, -1.0)
            ways += _ways(rows, axis, undone)
        found.append(WindDirections(name, ways))
    return found


def _families(parts: Sequence[Part]) -> list[list[Part]]:
    """Parts whose webs lie alike. Tubes, whose web may be either axis, are kept apart."""
    families: list[list[Part]] = []
    for part in parts:
        for family in families:
            own, first = part.prism, family[0].prism
            if own.turnable == first.turnable and (
                own.turnable or abs(dot(own.y, first.y)) > tol.WEBS_ALIKE
            ):
                family.append(part)
                break
        else:
            families.append([part])
    return families


def _rows(family: Sequence[Part], axis: Vector) -> list[list[Part]]:
    """The parts on each side of the building along `axis`, and those in its middle."""
    places = [dot(part.middle, axis) for part in family]
    middle = (min(places) + max(places)) / 2
    sides = ((at > middle + tol.MID_BUILDING) - (at < middle - tol.MID_BUILDING) for at in places)
    rows = grouped(zip(sides, family, strict=True))
    return [rows[side] for side in sorted(rows)]


def _press(
    collector: LoadCollector, case: int, part: Part, pushes: list[Push], outside: Vector
) -> None:
    """Positive forces press on the face of `part` that looks most nearly to `outside`."""
    prism = part.prism
    axes = (prism.y, prism.x)[: 1 + prism.turnable]
    axis = max(axes, key=lambda axis: abs(dot(axis, outside)))
    sign = math.copysign(1, dot(axis, outside))
    for start, end, force in pushes:
        collector.on_part(case, part, start, end, scaled(axis, -force * sign))


def _ways(
    rows: dict[int, list[Part]], axis: Vector, undone: dict[int, float]
) -> Iterator[WindDirection]:
    for signs in product((1.0, -1.0), repeat=len(rows)):
        extras, words = dict(undone), []
        for (extra, row), sign in zip(rows.items(), signs, strict=True):
            extras[extra] = extras.get(extra, 0.0) + sign
            names = sorted(part.prism.label for part in row)
            angle, members = degrees_from_x(scaled(axis, -sign)), some(names, _MOST_NAMES)
            words.append(_("positive towards {angle}° on {members}", angle=angle, members=members))
        yield WindDirection(extras, "; ".join(words))


def in_every_direction(
    combinations: Combinations, loads: Loads, directions: Sequence[WindDirections]
) -> Combinations:
    """Combinations of the cases, with each that has such a wind once for each direction."""
    if not directions:
        return combinations
    winds = {c.name.casefold(): i for i, c in enumerate(loads.cases) if c.action == "wind"}
    choices = [(winds[each.name.casefold()], each.ways) for each in directions]
    tables = combinations.ultimate, combinations.service, combinations.alone
    most = max(
        math.prod(len(ways) for case, ways in choices if row[case])
        for table in tables
        for row in (np.zeros(len(loads.cases)), *table.matrix)
    )
    if most > tol.MOST_WIND_DIRECTIONS:
        message = _(
            "Wind acts on so many members with no known outside that it could act in {count} "
            "ways. Give those columns and girts their Facing in NBR8800_Design.",
            count=most,
        )
        return replace(combinations, reasons=(*combinations.reasons, Reason("bad_value", message)))
    ultimate, service, alone = (_expanded(table, choices, loads) for table in tables)
    return replace(combinations, ultimate=ultimate, service=service, alone=alone)


def _expanded(
    table: Factors, choices: list[tuple[int, list[WindDirection]]], loads: Loads
) -> Factors:
    names, spelled, exceptional, rows = [], [], [], []
    for index, factors in enumerate(table.matrix):
        acting = [(case, ways) for case, ways in choices if factors[case]]
        for number, chosen in enumerate(product(*(ways for _case, ways in acting)), 1):
            row, words = np.pad(factors, (0, len(loads.load_cases) - len(factors))), ""
            for (case, _ways), way in zip(acting, chosen, strict=True):
                for extra, share in way.extras.items():
                    row[extra] = share * factors[case]
                words += f" ({stated_case_label(loads.cases[case].name)}: {way.words})"
            names.append(table.names[index] + f"/W{number}" * bool(acting))
            spelled.append(table.spelled[index] + words)
            exceptional.append(table.exceptional[index])
            rows.append(row)
    matrix = np.array(rows).reshape(len(rows), len(loads.load_cases))
    return Factors(tuple(names), tuple(spelled), tuple(exceptional), matrix)
