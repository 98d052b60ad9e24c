"""Robot's tables of nodes, bars, sections and materials. They have no titles.

Headings are folded. The Portuguese ones are from real files; the English, French and Spanish
ones are unconfirmed.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ifccheck.fields.lookup import find_field
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.models.drafts import Draft, DraftBar, Joints, Material, Section, known
from ifccheck.loads.tables.models.grids import Grid
from ifccheck.loads.tables.programs.robot import BAR, CASE, NODE

_ENDS = tuple(tuple(f"{node}{end}" for node in NODE) for end in (1, 2))
_SECTION = ("secao", "seccao", "section", "seccion")
_SECTION_NAME = (
    *("nomedasecao", "nomedaseccao", "sectionname", "nomdelasection", "nombredelaseccion"),
    *_SECTION,
)
_MATERIAL = ("material", "materiau")
_LENGTH = ("comprimento", "length", "longueur", "longitud")
_GAMMA = ("gama", "gamma")
_SUPPORT_CODE = ("normadeapoio", "codigodeapoio", "supportcode", "codedelappui", "codigodelapoyo")
_ALSO_OURS = {*_SECTION, *_LENGTH, "apoio", "support"}
_KINDS = {
    "nodes": (NODE, ("x",), ("y", "z")),
    "bars": (BAR, *_ENDS),
    "sections": (_SECTION_NAME, ("ax", "sx"), ("iy",)),
    "materials": (_MATERIAL, ("e",), ("re",)),
}
_DECIMALS = re.compile(r"[.,]00?$")
_NOT_STEEL = re.compile(
    r"concr|beta?on|betao|hormig|madei?ra|timber|wood|bois|alum|(c|b|gl|ha|fck)\d\d(\d\d|[hc])?$"
)
_STEEL = re.compile(r"steel|a[cç]o|acier|acero|astm|s[2-4]\d\d|a(36|5\d\d|992)|[ma]r\d{3}|usi|zar")


def kind_of(grid: Grid) -> str | None:
    """Which of them a sheet is. One with forces or design values of ours is the user's own."""
    kinds = (kind for kind, groups in _KINDS.items() if grid.has_all(groups))
    kind = None if grid.title else next(kinds, None)
    if kind in ("nodes", "bars") and any(map(find_field, grid.headings.keys() - _ALSO_OURS)):
        return None
    return kind


def is_of_nodes(grid: Grid) -> bool:
    """Whether a table is of reactions or displacements."""
    return grid.has(*(node + case for node in NODE for case in CASE))


def robot_draft(tables: Mapping[str, Sequence[Grid]]) -> Draft:
    joints = Joints()
    restraints: dict[str, tuple[bool, ...]] = {}
    for grid in tables["nodes"]:
        has_unit = all(grid.factor("length", axis) for axis in "xyz" if grid.has(axis))
        points = [
            grid.measures("length", axis) if has_unit else grid.numbers(axis) for axis in "xyz"
        ]
        # A plane frame has no Y, and a grillage no Z.
        listed = np.where([grid.has(axis) for axis in "xyz"], np.column_stack(points), 0.0)
        joints.add(grid, _nodes(grid, NODE), listed, has_unit)
        restraints.update(_restraints(grid))
    plane = any(not grid.has("y") for grid in tables["nodes"])
    bars = [bar for grid in tables["bars"] for bar in _bars(grid, joints.has_unit, plane)]
    sections = {name: it for grid in tables["sections"] for name, it in _sections(grid)}
    materials = {name: it for grid in tables["materials"] for name, it in _materials(grid)}
    return Draft("Robot", joints, bars, -1.0, sections, materials, restraints)


def _bars(grid: Grid, has_unit: bool, plane: bool) -> Iterator[DraftBar]:
    angles = grid.degrees(*_GAMMA)
    if plane:
        # A plane frame's forces keep to its plane whatever Gamma is, and so may not follow the web.
        angles = np.where(np.abs(np.sin(angles)) < 1e-6, 0.0, math.nan)
    for name, start, end, length, angle, section, material in zip(
        grid.texts(*BAR),
        *(_nodes(grid, headings) for headings in _ENDS),
        grid.measures("length", *_LENGTH) if has_unit else np.full(len(angles), math.nan),
        angles,
        grid.texts(*_SECTION),
        grid.texts(*_MATERIAL),
        strict=True,
    ):
        if name and (start or end):
            named = section or None, material or None, _is_steel(material)
            yield DraftBar(name, (start, end), grid.sheet, length, angle, *named)


def _nodes(grid: Grid, headings: Sequence[str]) -> list[str]:
    """Nodes have whole numbers, which a spreadsheet may have saved as 1,00."""
    return [_DECIMALS.sub("", text) for text in grid.texts(*headings)]


def _is_steel(material: str) -> bool | None:
    """Robot lists only a material's name."""
    if _STEEL.match(fold(material)):
        return True
    return False if _NOT_STEEL.match(fold(material)) else None


def _restraints(grid: Grid) -> Iterator[tuple[str, tuple[bool, ...]]]:
    """A code has a letter for each freedom: x or b where it is held, f or l where it is free."""
    for name, code in zip(_nodes(grid, NODE), grid.texts(*_SUPPORT_CODE), strict=True):
        code = fold(code)
        if len(code) == 3 and not grid.has("y"):  # UX, UZ, RY
            code = f"{code[0]}f{code[1]}f{code[2]}f"
        if re.fullmatch("[xbfl]{6}", code):
            yield name, tuple(letter in "xb" for letter in code)


def _sections(grid: Grid) -> Iterator[tuple[str, Section]]:
    """Robot's IY is about the major axis, and its IX is the torsion constant."""
    areas = known(grid.measures("length", "ax", "sx", power=2))
    inertias = (known(grid.measures("length", each, power=4)) for each in ("iy", "iz", "ix"))
    for name, A, Ix, Iy, J in zip(grid.texts(*_SECTION_NAME), areas, *inertias, strict=True):
        yield name, Section(A=A, Ix=Ix, Iy=Iy, J=J)


def _materials(grid: Grid) -> Iterator[tuple[str, Material]]:
    stresses = (known(grid.measures("stress", each)) for each in ("re", "e", "g"))
    for name, fy, E, G in zip(grid.texts(*_MATERIAL), *stresses, strict=True):
        yield name, Material(_is_steel(name), fy or None, E, G)
