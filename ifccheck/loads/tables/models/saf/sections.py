"""SAF's materials and cross-sections."""

import re

from ifccheck.loads.tables.models.drafts import Material, Section, known
from ifccheck.loads.tables.models.saf.book import Book, Entry
from ifccheck.model.body import Dimensions, Shape

_YIELD = re.compile(r"(?:^|;)\s*1\s*\|\s*(\d{1,9}(?:[.,]\d+)?)\s*(?:;|$)").search
_KSI = 6.894757  # MPa
_NOT_STEEL = ("concrete", "timber", "aluminium", "masonry", "other")
# The parametric shapes that we know, with our name for each of the first parameters.
_SHAPES: dict[str, tuple[Shape, str]] = {
    "circle": ("rod", "d"),
    "rectangle": ("bar", "d b"),
    "pipe": ("CHS", "d tw"),
    "tube": ("RHS", "d b tw"),
    "irolled": ("I", "d b tf tw r"),
    "isection": ("I", "d b b_bottom tf_bottom tf tw"),
    "irolledasymmetric": ("I", "d tw b b_bottom tf tf_bottom r"),
    "channel": ("U", "d b tf tw r"),
    "ttee": ("T", "d b tf tw r"),
    "tsection": ("T", "d b tf tw"),
    "angle": ("L", "d b tw r"),
    "coldformedchannel": ("cold-formed", "d b tw r"),
    "coldformedchannelwithlips": ("cold-formed", "d b tw r lip"),
    "coldformedzee": ("cold-formed", "d b tw r"),
}


def materials_of(book: Book) -> dict[str, Material]:
    return {entry.text("Name"): _material(entry, book) for entry in book["StructuralMaterial"]}


def section_of(entry: Entry, book: Book) -> Section:
    """Its Ix is about the axis that is square to its web."""
    major, minor = ("Iz", "Iy") if book.web and book.web[0] == "y" else ("Iy", "Iz")
    figures = (entry.number("A", "m2"), *(entry.number(it, "m4") for it in (major, minor, "It")))
    materials = set(entry.names("Material"))
    material = materials.pop() if len(materials) == 1 else entry.text("Material") or None
    parametric = entry.word("Cross-section type") == "parametric"
    return Section(material, None, _dimensions(entry) if parametric else None, *known(figures))


def designation(entry: Entry) -> str:
    """A compound section's Profile is that of one of its parts, and does not name the whole."""
    profile = entry.text("Profile")
    if profile and entry.word("Cross-section type") == "compound":
        return f"{entry.text('Shape') or entry.text('Name')} ({profile})"
    return profile or entry.text("Name")


def _material(entry: Entry, book: Book) -> Material:
    kind, stated = entry.word("Type"), _YIELD(entry.text("Design properties"))
    steel = True if kind == "steel" else False if kind in _NOT_STEEL else None
    fy = float(stated[1].replace(",", ".")) if stated and steel else 0.0
    # SAF gives these in MPa for either system, but no steel is as weak as its figure in ksi.
    if book.imperial and fy < 150:
        fy *= _KSI
    E, G = known(entry.number(f"{name} modulus", "MPa") for name in "EG")
    return Material(steel, fy or None, E, G)


def _dimensions(entry: Entry) -> Dimensions | None:
    """`d` stays along the web's axis, even where that is a tube's or an angle's shorter side."""
    kind, values = entry.word("Shape"), entry.numbers("Parameters", "mm")
    shape, names = _SHAPES.get(kind, ("other", ""))
    size = {name: round(value, 4) for name, value in zip(names.split(), values, strict=False)}
    if not size or any(size.get(name, 0.0) <= 0 for name in names.split() if name != "r"):
        return None
    d, tw = size["d"], size.get("tw")
    b, tf = size.get("b", d), size.get("tf", tw)
    if shape == "cold-formed":
        lip = size.get("lip")
        return Dimensions(
            shape, d, b, tw, tf, lip=lip, series="Z" if "zee" in kind else "Ue" if lip else "U"
        )
    if "b_bottom" in size and (size["b_bottom"], size["tf_bottom"]) != (b, tf):
        flanges = (b, size["tf"]), (size["b_bottom"], size["tf_bottom"])
        light, heavy = sorted(flanges, key=lambda flange: flange[0] * flange[1])
        return Dimensions(shape, d, heavy[0], tw, heavy[1], b_bottom=light[0], tf_bottom=light[1])
    return Dimensions(shape, d, b, tw, tf, size.get("r"))
