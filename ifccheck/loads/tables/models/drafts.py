"""A program's model as its tables give it, before bars meet their joints."""

import math
from collections.abc import Iterable, Sequence

from msgspec import Struct

from ifccheck.base.errors import InputError, input_error
from ifccheck.base.messages import _
from ifccheck.fields.quantities import shortened
from ifccheck.loads.tables.cells import Sheet
from ifccheck.loads.tables.models.grids import Floats, Grid
from ifccheck.model.body import Dimensions, Vector

NOWHERE: Vector = (math.nan, math.nan, math.nan)


class Log(Struct):
    """The sheets that were `read` as a model, and `notes` on what was not, each after its place.

    A program's other tables, which are not its members' forces either, are `passed` over.
    """

    read: list[Sheet] = []
    passed: list[Sheet] = []
    notes: list[tuple[str, str]] = []


class Material(Struct, frozen=True):
    """In MPa; a modulus that is not given is 0."""

    steel: bool | None = None
    fy: float | None = None
    E: float = 0.0
    G: float = 0.0


class Section(Struct, frozen=True):
    """In mm; a property that is not given is 0."""

    material: str | None = None
    steel: bool | None = None
    dimensions: Dimensions | None = None
    A: float = 0.0
    Ix: float = 0.0
    Iy: float = 0.0
    J: float = 0.0


class DraftBar(Struct, gc=False):
    """`angle` (radians) turns it from the program's default axes; NaN if that is not known.

    `length` is the one that the table states, in the joints' unit, or NaN.
    """

    name: str
    joints: tuple[str, str]
    sheet: Sheet
    length: float = math.nan
    angle: float = math.nan
    section: str | None = None
    material: str | None = None
    steel: bool | None = None
    hinges: tuple[bool, bool] = (False, False)
    straight: bool = True


class Joints:
    """Where each joint is: in mm if they all `has_unit`, and `NOWHERE` if that cannot be told."""

    def __init__(self) -> None:
        self.positions: dict[str, Vector] = {}
        self.has_unit = True
        self._sheets: dict[str, Sheet] = {}

    def add(self, grid: Grid, names: Sequence[str], points: Floats, has_unit: bool) -> None:
        """Raises InputError if another table has one of these joints elsewhere."""
        if self.positions and has_unit != self.has_unit:
            raise input_error(
                "only one of {one} and {other} gives the unit of its coordinates: export both "
                "with units",
                one=next(iter(self._sheets.values())).title,
                other=grid.sheet.title,
            )
        self.has_unit = has_unit
        # Two exports of one model may be rounded differently.
        near = 10.0 if has_unit else 0.01
        for name, (x, y, z) in zip(names, points.tolist(), strict=True):
            if not name:
                continue
            sheet = self._sheets.setdefault(name, grid.sheet)
            if math.dist(self.positions.setdefault(name, (x, y, z)), (x, y, z)) > near:
                if sheet is not grid.sheet:
                    raise two_models(sheet, grid.sheet, _("joint {name}", name=shortened(name)))
                self.positions[name] = NOWHERE


class Draft(Struct):
    """`plumb_web` is where the web of a bar that points up lies by default, along X.

    Each of `restraints` says whether a joint is held along X, Y and Z, and then about them.
    """

    program: str
    joints: Joints
    bars: list[DraftBar]
    plumb_web: float
    sections: dict[str, Section] = {}
    materials: dict[str, Material] = {}
    restraints: dict[str, tuple[bool, ...]] = {}
    sideways: set[str] = set()  # the sections whose longer side lies across the web


def two_models(one: Sheet, other: Sheet, what: str) -> InputError:
    return input_error(
        "{one} and {other} differ over {what}, so they are of two models: give the tables of "
        "one model at a time",
        one=one.title,
        other=other.title,
        what=what,
    )


def known(values: Iterable[float]) -> list[float]:
    """Properties, with 0 for those that are not known."""
    return [float(value) if value > 0 else 0.0 for value in values]
