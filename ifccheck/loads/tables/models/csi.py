"""The joints and frames of SAP2000 and ETABS, with what is assigned to them."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ifccheck.base.messages import _
from ifccheck.fields.quantities import shortened
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.models.csi_sections import is_steel, materials_of, sections_of
from ifccheck.loads.tables.models.csi_tables import (
    BAR,
    ENDS,
    JOINT,
    SECTION_OF_BAR,
    has_all_assignments,
)
from ifccheck.loads.tables.models.drafts import Draft, DraftBar, Joints, two_models
from ifccheck.loads.tables.models.grids import Floats, Grid

Tables = Mapping[str, Sequence[Grid]]

_GLOBAL = ("globalx", "globaly", "globalz")
_ELEMENT = ("elementname", "elementlabel", "jointelem", "frameelem")
_PIECE = re.compile(r"-\d+$")
_FREEDOMS = (("u1", "ux"), ("u2", "uy"), ("u3", "uz"), ("r1", "rx"), ("r2", "ry"), ("r3", "rz"))


def csi_draft(tables: Tables, every: Sequence[Grid]) -> Draft:
    """`tables` are by kind, and `every` has the other tables too."""
    joints = Joints()
    # Older releases of ETABS list objects by storey and label, with no height. Their mesh has it.
    objects = [grid for grid in tables["joints"] if grid.has("z", "globalz")]
    if objects and tables["bars"]:
        for grid in objects:
            joints.add(grid, grid.texts(*JOINT), *_coordinates(grid, tables["systems"]))
        bars = [bar for grid in tables["bars"] for bar in _bars(grid, joints.has_unit)]
    else:
        for grid in tables["mesh joints"]:
            joints.add(grid, grid.texts(*_ELEMENT), *_coordinates(grid, ()))
        bars = [bar for grid in tables["mesh bars"] for bar in _meshed_bars(grid, joints)]
    named: dict[str, DraftBar] = {}
    for bar in bars:
        named.setdefault(bar.name, bar)
    _assign_sections(tables["assigned"], named)
    _assign_axes(tables, named, has_all_assignments(every))
    _assign_hinges(tables, named)
    listed = (*tables["bars"], *tables["mesh bars"])
    sections, sideways = sections_of(tables["sections"])
    return Draft(
        "ETABS" if any(grid.has("story", "uniquename") for grid in listed) else "SAP2000",
        joints,
        bars,
        1.0,
        sections,
        materials_of(tables["materials"]),
        _restraints(tables),
        sideways,
    )


def _coordinates(grid: Grid, systems: Sequence[Grid]) -> tuple[Floats, bool]:
    """Global coordinates, NaN where they cannot be told, and whether they are in mm."""
    is_global = all(map(grid.has, _GLOBAL))
    columns = [(each,) for each in _GLOBAL] if is_global else [("xorr", "x"), ("y",), ("z",)]
    factors = [grid.factor("length", *each) for each in columns if grid.has(*each)]
    has_unit = bool(factors) and all(factors)
    x, y, z = (grid.measures("length", *it) if has_unit else grid.numbers(*it) for it in columns)
    if is_global:
        return np.column_stack((x, y, z)), has_unit
    kinds = np.array([fold(kind) or "cartesian" for kind in grid.texts("coordtype")])
    polar, theta = kinds == "cylindrical", grid.degrees("t")
    x, y = np.where(polar, x * np.cos(theta), x), np.where(polar, x * np.sin(theta), y)
    z = np.where(polar | (kinds == "cartesian"), z, math.nan)
    placed = _systems(systems, has_unit)
    origins = [placed.get(name.upper(), (math.nan,) * 4) for name in grid.texts("coordsys")]
    x0, y0, z0, turn = np.array(origins).reshape(-1, 4).T
    cos, sin = np.cos(turn), np.sin(turn)
    return np.column_stack((x0 + x * cos - y * sin, y0 + x * sin + y * cos, z0 + z)), has_unit


def _systems(grids: Sequence[Grid], has_unit: bool) -> dict[str, tuple[float, ...]]:
    """The origin, and the turn about Z, of each coordinate system that is not tilted."""
    placed: dict[str, tuple[float, ...]] = {}
    for grid in grids:
        origin = (grid.measures("length", it) if has_unit else grid.numbers(it) for it in "xyz")
        level = (grid.numbers("aboutx", blank=0) == 0) & (grid.numbers("abouty", blank=0) == 0)
        turn = np.where(level, grid.degrees("aboutz"), math.nan)
        for name, *figures in zip(grid.texts("name"), *origin, turn, strict=True):
            placed[name.upper()] = tuple(figures)
    return placed | dict.fromkeys(("", "GLOBAL"), (0.0,) * 4)


def _bars(grid: Grid, has_unit: bool) -> Iterator[DraftBar]:
    for name, start, end, length, curved, curve in zip(
        grid.texts(*BAR),
        *(grid.texts(*headings) for headings in ENDS),
        grid.measures("length", "length") if has_unit else np.full(len(grid.rows), math.nan),
        grid.flags("iscurved"),
        grid.texts("curvetype"),
        strict=True,
    ):
        straight = not curved and fold(curve) in ("", "none", "straight")
        # A further row of a curved beam gives only a point on the curve.
        if name and (start or end):
            yield DraftBar(name, (start, end), grid.sheet, length, straight=straight)


def _meshed_bars(grid: Grid, joints: Joints) -> Iterator[DraftBar]:
    """Each frame from the first joint of its elements to their last; 13-1 is a piece of 13."""
    pieces: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for element, owner, kind, start, end in zip(
        grid.texts(*_ELEMENT),
        grid.texts("objectname", "frameobject"),
        grid.texts("objecttype"),
        *(grid.texts(*headings) for headings in ENDS),
        strict=True,
    ):
        if element and fold(kind) in ("", "frame", "beam", "column", "brace"):
            pieces[owner or _PIECE.sub("", element)].append((start, end))
    for name, its in pieces.items():
        starts, ends = map(set, zip(*its, strict=True))
        first, last = starts - ends, ends - starts
        if len(first) == len(last) == 1 and starts | ends <= joints.positions.keys():
            length = sum(math.dist(*(joints.positions[it] for it in each)) for each in set(its))
            yield DraftBar(name, (first.pop(), last.pop()), grid.sheet, length)
        else:
            yield DraftBar(name, ("", ""), grid.sheet)


def _assign_sections(grids: Sequence[Grid], bars: Mapping[str, DraftBar]) -> None:
    sources: dict[str, Grid] = {}
    for grid in grids:
        for name, section, material, shape in zip(
            grid.texts(*BAR),
            grid.texts(*SECTION_OF_BAR),
            grid.texts("matprop"),
            grid.texts("shape", "sectiontype"),
            strict=True,
        ):
            if not (section and (bar := bars.get(name))):
                continue
            source = sources.setdefault(name, grid)
            if bar.section not in (None, section) and source.sheet.file != grid.sheet.file:
                what = _("the section of bar {name}", name=shortened(name))
                raise two_models(source.sheet, grid.sheet, what)
            bar.section = section
            bar.steel = is_steel(shape) if shape else bar.steel
            bar.material = bar.material if fold(material) in ("", "default") else material


def _assign_axes(tables: Tables, bars: Mapping[str, DraftBar], complete: bool) -> None:
    """The table of local axes lists only the frames that are turned."""
    summaries = [grid for grid in tables["assigned"] if grid.has("axisangle")]
    grids = [*summaries, *(grid for grid in tables["axes"] if grid.has(*BAR))]
    if grids or (complete and not tables["axes"]):
        for each in bars.values():
            each.angle = 0.0
    for grid in grids:
        angles = grid.degrees("angle", "axisangle", blank=0.0 if grid in summaries else math.nan)
        advanced = grid.flags("advanceaxes", "advancedaxes")
        for name, angle, other in zip(grid.texts(*BAR), angles, advanced, strict=True):
            if bar := bars.get(name):
                bar.angle = math.nan if other else angle
    for name in _names(tables["advanced axes"], BAR) & bars.keys():
        bars[name].angle = math.nan


def _assign_hinges(tables: Tables, bars: Mapping[str, DraftBar]) -> None:
    """An end is a hinge if it is free to bend both ways, with no spring."""
    sprung = _names(tables["springs"], BAR)
    for grid in tables["releases"]:
        free = [
            np.array(grid.flags(f"m2{end}"), dtype=bool)
            & np.array(grid.flags(f"m3{end}"), dtype=bool)
            & ~(grid.numbers(f"m2{end}spring") > 0)
            & ~(grid.numbers(f"m3{end}spring") > 0)
            for end in "ij"
        ]
        for name, start, end in zip(grid.texts(*BAR), *free, strict=True):
            if name in bars and name not in sprung:
                bars[name].hinges = bool(start), bool(end)


def _restraints(tables: Tables) -> dict[str, tuple[bool, ...]]:
    """Those along the global axes: a joint's own axes are not read."""
    turned = _names(tables["joint axes"], JOINT)
    return {
        name: tuple(held)
        for grid in tables["restraints"]
        for name, *held in zip(
            grid.texts(*JOINT), *(grid.flags(*each) for each in _FREEDOMS), strict=True
        )
        if name not in turned or (len(set(held[:3])) == 1 and len(set(held[3:])) == 1)
    }


def _names(grids: Sequence[Grid], headings: Sequence[str]) -> set[str]:
    return {name for grid in grids for name in grid.texts(*headings)}
