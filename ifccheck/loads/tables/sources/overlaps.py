"""Rows that two files both give: one table saved twice, or the results of two models."""

import math
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain

from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.fields.quantities import shortened
from ifccheck.fields.sets import FORCE_SLOTS
from ifccheck.loads.tables.body import Body
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.programs import ProgramModel
from ifccheck.model.stations import Station
from nbr8800 import Demand

# Two exports of one table differ in their decimals: by a share, or by 0.01 tf or tf·m.
_ROUNDING = 0.002
_LEAST = [1e5 if name[0] in "MT" else 100.0 for name in FORCE_SLOTS]

_FAMILIES = {"ETABS": "SAP2000"}  # their forces have one layout

_Places = dict[Hashable, list[Station]]


class Overlaps:
    """Told of each file once it is read, it sets that file's rows against the earlier ones."""

    def __init__(self) -> None:
        self._rows: dict[int, tuple[str, int]] = {}
        self._loads: dict[Listing, tuple[str, int]] = {}

    def settle(self, file: str, listings: Iterable[Listing]) -> None:
        for listing in listings:
            self._settle_loads(file, listing)
            self._settle_forces(file, listing)

    def _settle_loads(self, file: str, listing: Listing) -> None:
        """Loads of one case add up, so one that is in both files might count twice."""
        other, count = self._loads.get(listing, (file, 0))
        earlier = listing.loads[:count]
        for part in listing.loads[count:] if count else ():
            if any((it.name, it.values) == (part.name, part.values) for it in earlier):
                problem = _("{other} has the same load: remove one, or give their sum", other=other)
                listing.refuse(part.source, problem)
        if listing.loads:
            self._loads[listing] = other, len(listing.loads)

    def _settle_forces(self, file: str, listing: Listing) -> None:
        cases = ((name, it) for name, steps in listing.load_cases.items() for it in steps.values())
        for name, results in chain(listing.results.items() if listing.by_station else (), cases):
            other, count = self._rows.get(id(results), (file, 0))
            if 0 < count < len(results.rows):
                earlier, added = _by_place(results.rows[:count]), _by_place(results.rows[count:])
                if _agree(earlier, added):
                    results.rows[count:] = [
                        row
                        for row in results.rows[count:]
                        if not (isinstance(row, Station) and row.place in earlier)
                    ]
                elif not (_is_one_side(earlier) and _is_one_side(added)):
                    problem = _(
                        "{other} gives {key} other forces under {name}: give the results of one "
                        "model at a time",
                        other=other,
                        key=shortened(listing.key),
                        name=shortened(name),
                    )
                    listing.refuse(file, problem)
            self._rows[id(results)] = other, len(results.rows)


def require_one_program(bodies: Iterable[Body], model: ProgramModel | None) -> None:
    """Bar 1 of one program is not bar 1 of another. Any program may have written a SAF model."""
    first: dict[Listing | None, tuple[str, str]] = {}
    if model and model.program != "SAF":
        first[None] = _FAMILIES.get(model.program, model.program), model.source
    for body in bodies:
        if not (program := body.header.program):
            continue
        own = _FAMILIES.get(program.name, program.name), body.header.sheet.file
        for name, file in (
            first.get(None, own),
            *(first.setdefault(it, own) for it in body.listings),
        ):
            if name != own[0] and file != own[1]:
                raise input_error(
                    "{one} and {other} are from two programs: give the tables of one model at a "
                    "time",
                    one=file,
                    other=own[1],
                )


def _by_place(rows: Sequence[Station | Demand]) -> _Places:
    places: _Places = {}
    for row in rows:
        if isinstance(row, Station):
            places.setdefault(row.place, []).append(row)
    return places


def _agree(one: _Places, other: _Places) -> bool:
    """Whether the forces are the same wherever both give them, or else at their greatest."""
    if not (one and other):
        return True
    pairs = [(one[place], other[place]) for place in one.keys() & other.keys()]
    return all(
        math.isclose(ours, theirs, rel_tol=_ROUNDING, abs_tol=least)
        for pair in pairs or [([*chain(*one.values())], [*chain(*other.values())])]
        for ours, theirs, least in zip(*map(_peaks, pair), _LEAST, strict=False)
    )


def _peaks(stations: Sequence[Station]) -> list[float]:
    return [max(map(abs, each)) for each in zip(*(it.forces for it in stations), strict=False)]


def _is_one_side(places: _Places) -> bool:
    """An envelope's Max may be in one file, and its Min in another."""
    return all(len(its) == 1 and its[0].extreme for its in places.values())
