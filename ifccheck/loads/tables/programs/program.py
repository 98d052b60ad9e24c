"""What every program's table has: a layout, and results of several kinds."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Literal

from msgspec import Struct

from ifccheck.fields.spelling import fold, plain
from ifccheck.loads.tables.cells import Row, Sheet, outranks
from ifccheck.loads.tables.labels import is_numbered_combination, says_combination
from ifccheck.loads.tables.programs.actions import likely_action
from ifccheck.loads.values import as_text
from ifccheck.model.stations import is_service, is_ultimate, says_service
from nbr8800.actions import find_action

# A plain "combination" may be ultimate or for service, and one that is "service_like" has only a
# word for it. A "mode" is a shape, whose forces have no size. "unknown" may be any of them.
Kind = Literal[
    "ultimate", "combination", "service", "service_like", "case", "nonlinear", "mode", "unknown"
]
XYZ = {"mx": "TSd", "my": "MxSd", "mz": "MySd"}

_FACTOR = re.compile(r"\d[.,]\d|comb|generated", re.IGNORECASE)
_TOP = 12  # rows in which to look for headings
_MOST_ROWS = 100_000


class Declared(Struct):
    """What a program's other tables, in `sheets`, say of its results. Names are in `plain` form.

    `titles` are the names of results that the forces give by number. `hints` are the words that may
    tell a load case's action, best first, and `cases` those that the model has, as written.
    """

    imperial: bool = False
    web_along_y: bool = False
    kinds: dict[str, Kind] = {}
    envelopes: set[str] = set()
    titles: dict[str, str] = {}
    hints: dict[str, tuple[str, ...]] = {}
    cases: list[str] = []
    sheets: list[Sheet] = []


class Labels(Struct, frozen=True):
    """What a row says of its result. `basis` is its type or, in Robot, its title."""

    name: str
    basis: str = ""
    step: str = ""


class Result(Struct, frozen=True):
    """An `extreme` is one side of an envelope. A load case with steps has a `name` for them all."""

    name: str
    kind: Kind
    extreme: bool = False
    title: str = ""
    hints: tuple[str, ...] = ()

    @property
    def is_factored(self) -> bool:
        return self.kind in ("ultimate", "combination")

    @property
    def is_certain(self) -> bool:
        return self.kind in ("ultimate", "service", "case", "mode")

    @property
    def needs_action(self) -> bool:
        """Whether combinations of the table's load cases would be incomplete without it."""
        return self.kind in ("case", "nonlinear", "unknown")


class Program(Struct, frozen=True):
    """`roles` gives our name for each folded heading; `positive` is what a positive axial force is.

    The web lies along the axis of VySd unless the section was turned. `slopes` are the signs of
    dM/dx over the shear, for MxSd and MySd, where stations are distances.
    """

    name: str
    roles: Mapping[str, str]
    positive: Literal["tension", "compression"]
    result: Callable[[Labels, Declared], Result]
    slopes: tuple[int, int] | None = None


def shows_combination(name: str) -> bool:
    """Whether a name has a factor, a sum or such a word. "Wind ULS" is one action all the same."""
    if "+" in name or _FACTOR.search(name) or is_numbered_combination(name):
        return True
    return says_combination(name) and not likely_action([name])


def combination_kind(name: str) -> Kind:
    """What the name of a combination says of it."""
    if is_service(name):
        return "service" if says_service(name) else "service_like"
    return "ultimate" if is_ultimate(name) else "combination"


def named_kind(name: str, typed: Kind | None) -> Kind:
    """The kind of a result by its name, and by the type that the program gives it, if any."""
    if typed == "case" and is_ultimate(name) and not shows_combination(name):
        return "case"
    # A second-order combination is run as a nonlinear case, and only its name tells.
    if typed == "combination" or is_ultimate(name) or says_service(name):
        return combination_kind(name)
    if typed:
        return typed
    if "comb" in name.lower() or says_combination(name):
        return combination_kind(name)
    return "case" if find_action(name) else "unknown"


def texts_of(row: Row) -> list[str]:
    return [as_text(cell) if isinstance(cell, str | float) else "" for cell in row]


def top_rows(sheet: Sheet, count: int = _TOP) -> list[list[str]]:
    """The first rows that are not empty."""
    rows = (texts_of(row) for _number, row in islice(sheet.rows(), _TOP))
    return list(islice(filter(any, rows), count))


def headings_of(sheet: Sheet) -> tuple[int, list[str]]:
    """The row that heads a sheet's table, beneath any titles; and its folded texts."""
    found, header = 0, Row()
    for number, row in islice(sheet.rows(), _TOP):
        if outranks(row, header):
            found, header = number, row
        elif header and any(row):
            break
    return found, list(map(fold, texts_of(header)))


def records(sheet: Sheet) -> Iterator[dict[str, str]]:
    """Each row beneath the headings, by folded heading."""
    top, headings = headings_of(sheet)
    for number, row in islice(sheet.rows(), _MOST_ROWS):
        if number > top:
            yield dict(zip(headings, texts_of(row), strict=False))


def first_of(record: Mapping[str, str], *headings: str) -> str:
    """The first of these columns that is filled in."""
    return next(filter(None, map(record.get, headings)), "")


def hints_for(name: str, declared: Declared, *more: str) -> tuple[str, ...]:
    return (*declared.hints.get(plain(name), ()), *more, name)
