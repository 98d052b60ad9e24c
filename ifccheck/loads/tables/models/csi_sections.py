"""The sections and materials of SAP2000 and ETABS. Axis 2 lies along the depth, t3."""

import math
from collections import defaultdict
from collections.abc import Sequence

from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.models.drafts import Material, Section, known
from ifccheck.loads.tables.models.grids import Grid
from ifccheck.model.body import Dimensions, Shape

_SHAPES: dict[str, Shape] = {
    "iwideflange": "I",
    "channel": "U",
    "tee": "T",
    "angle": "L",
    "doubleangle": "2L",
    "boxtube": "RHS",
    "tube": "RHS",
    "pipe": "CHS",
    "circle": "rod",
    "rod": "rod",
    "rectangular": "bar",
    "plate": "bar",
}
# Our name for each figure, its power of length, and its headings.
_FIGURES = (
    ("d", 1, ("t3", "totaldepth", "depth", "outsidediameter", "diameter")),
    ("b", 1, ("t2", "topflangewidth", "flangewidth", "totalwidth", "width")),
    ("tf", 1, ("tf", "topflangethickness", "flangethickness", "horizontallegthickness")),
    ("tw", 1, ("tw", "webthickness", "wallthickness", "verticallegthickness")),
    ("b_bottom", 1, ("t2b", "bottomflangewidth")),
    ("tf_bottom", 1, ("tfb", "bottomflangethickness")),
    ("gap", 1, ("dis", "backtobackdistance")),
    ("A", 2, ("area",)),
    ("Ix", 4, ("i33",)),
    ("Iy", 4, ("i22",)),
    ("J", 4, ("torsconst", "j")),
)
_NOT_STEEL = ("concrete", "aluminum", "masonry", "rebar", "tendon")


def is_steel(kind: str) -> bool | None:
    """What a material's type, or a shape such as "Steel I/Wide Flange", says."""
    kind = fold(kind)
    if kind.startswith(("steel", "coldformed", "builtup")):
        return True
    return False if kind.startswith(_NOT_STEEL) else None


def sections_of(grids: Sequence[Grid]) -> tuple[dict[str, Section], set[str]]:
    """Each section, and the tubes and flats that are wider than they are deep.

    ETABS has a section's properties in one table, and its plates in another.
    """
    figures: dict[str, dict[str, float]] = defaultdict(dict)
    shapes: dict[str, str] = {}
    materials: dict[str, str] = {}
    for grid in grids:
        names = grid.texts("sectionname", "name")
        of_title = grid.title.partition("definitions")[2].removeprefix("summary")
        for name, shape, material in zip(
            names, grid.texts("shape"), grid.texts("material"), strict=True
        ):
            shapes[name] = shapes.get(name) or fold(shape) or of_title
            materials[name] = materials.get(name) or material
        for figure, power, headings in _FIGURES:
            values = known(grid.measures("length", *headings, power=power))
            for name, value in zip(names, values, strict=True):
                if value:
                    figures[name][figure] = round(value, 4)
    boxes = (name for name, shape in shapes.items() if _shape(shape) in ("RHS", "bar"))
    sections = {
        name: Section(
            materials[name] or None,
            is_steel(shape),
            _dimensions(shape, figures[name]),
            *(figures[name].get(figure, 0.0) for figure in ("A", "Ix", "Iy", "J")),
        )
        for name, shape in shapes.items()
        if name
    }
    return sections, {name for name in boxes if _is_wide(figures[name])}


def materials_of(grids: Sequence[Grid]) -> dict[str, Material]:
    found: dict[str, Material] = {}
    for grid in grids:
        stresses = (("fy",), ("e1", "e"), ("g12", "g"))
        for name, kind, fy, E, G in zip(
            grid.texts("material", "name"),
            grid.texts("type"),
            *(known(grid.measures("stress", *headings)) for headings in stresses),
            strict=True,
        ):
            before = found.get(name, Material())
            steel = is_steel(kind or ("steel" if "steel" in grid.title else ""))
            found[name] = Material(
                before.steel if steel is None else steel,
                round(fy, 4) or before.fy,
                E or before.E,
                G or before.G,
            )
    return found


def _shape(kind: str) -> Shape | None:
    return _SHAPES.get(kind.removeprefix("steel").removeprefix("concrete"))


def _is_wide(figures: dict[str, float]) -> bool:
    return figures.get("b", 0.0) > figures.get("d", math.inf)


def _dimensions(kind: str, figures: dict[str, float]) -> Dimensions | None:
    shape = _shape(kind)
    d, b, tw, tf = map(figures.get, ("d", "b", "tw", "tf"))
    if shape in ("RHS", "bar", "L") and _is_wide(figures):
        d, b, tw, tf = b, d, tf, tw
    if shape in ("CHS", "rod"):
        b, tf = d, tw
    if not (shape and d and b):
        return None
    if shape in ("rod", "bar"):
        return Dimensions(shape, d, b)
    if not (tw and tf):
        return None
    if shape == "2L":  # its width is that of the pair
        gap = figures.get("gap", 0.0)
        return Dimensions(shape, d, (b - gap) / 2, tw, tf, gap=gap)
    bottom = figures.get("b_bottom", b), figures.get("tf_bottom", tf)
    if shape == "I" and bottom != (b, tf):
        light, heavy = sorted(((b, tf), bottom), key=lambda flange: flange[0] * flange[1])
        return Dimensions(shape, d, heavy[0], tw, heavy[1], b_bottom=light[0], tf_bottom=light[1])
    return Dimensions(shape, d, b, tw, tf)
