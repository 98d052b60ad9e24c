"""Materials and cross-sections. SAF's z is our y, and its y our x unless that is mirrored."""

import math
from collections.abc import Sequence

from ifccheck.base.messages import _
from ifccheck.geometry.affine import cross, dot
from ifccheck.model.analysis_model import Bar, BarSection
from ifccheck.model.body import Dimensions, Ring
from ifccheck.reports.saf.origins import Origin
from ifccheck.reports.saf.sheets import Names, Row, listed
from nbr8800 import Steel

_STEEL_MASS = 7850  # kg/m³
_STIFFEST_TIMBER = 20_000.0  # MPa
# A weightless round bar of 100 mm, a thousand times as stiff as steel.
_DUMMY = BarSection(2e8, 8e7, *(math.pi * it for it in (50**2, 50**4 / 4, 50**4 / 4, 50**4 / 2)))

Shape = tuple[str, Sequence[float]]


def is_mirrored(bar: Bar) -> bool:
    return dot(cross(bar.y, bar.along), bar.x) < 0


class Sections:
    """Each is listed when it is first asked for."""

    def __init__(self) -> None:
        self.materials: list[Row] = []
        self.sections: list[Row] = []
        self.outlines: list[Row] = []
        self._known: dict[object, str] = {}
        self._material_names, self._section_names = Names(), Names()

    def of(self, bar: Bar, origin: Origin) -> str:
        section, size = bar.section, origin.dimensions
        # An outline shows which way a section leans; a parametric shape does not.
        shape = _parametric(size) if size and not section.Ixy else None
        flipped = not shape and is_mirrored(bar) != (section.Ixy * origin.Ixy < 0)
        material = self._material(section, origin.grade, origin.steel)
        key = section, origin.section, size, material, flipped
        if key not in self._known:
            rings = [_flipped(ring) if flipped else ring for ring in origin.rings]
            self._known[key] = self._add(origin.section, material, section, shape, rings)
        return self._known[key]

    def dummy(self) -> str:
        if _DUMMY not in self._known:
            material = self._add_material(_("Rigid"), "Other", _DUMMY, {"Unit mass [kg/m3]": 0})
            self._known[_DUMMY] = self._add(_("Rigid"), material, _DUMMY, ("Circle", [100]), ())
        return self._known[_DUMMY]

    def _material(self, section: BarSection, grade: Steel | None, steel: bool) -> str:
        key = section.E, section.G, steel, grade and (grade.name, grade.fy, grade.fu)
        if key not in self._known:
            more: Row = {"Unit mass [kg/m3]": _STEEL_MASS if steel else None}
            if steel and grade:
                name, kind = grade.name, "Steel"
                more["Design properties"] = f"1|{grade.fy:g}; 2|{grade.fu:g}"
            elif steel:
                name, kind = _("Steel of unknown grade"), "Steel"
            elif section.E < _STIFFEST_TIMBER:
                name, kind = _("Timber (assumed)"), "Timber"
            else:
                name, kind = _("Concrete (assumed)"), "Concrete"
            self._known[key] = self._add_material(name, kind, section, more)
        return self._known[key]

    def _add_material(self, quality: str, kind: str, section: BarSection, more: Row) -> str:
        name = self._material_names.new(quality)
        self.materials.append(
            {
                "Name": name,
                "Type": kind,
                "Quality": quality or name,
                "E modulus [MPa]": section.E,
                "G modulus [MPa]": section.G,
                "Poisson coefficient": round(min(section.E / section.G / 2 - 1, 0.3), 3),
                **more,
            }
        )
        return name

    def _add(
        self,
        profile: str,
        material: str,
        section: BarSection,
        shape: Shape | None,
        rings: Sequence[Ring],
    ) -> str:
        name = self._section_names.new(profile or f"CS{len(self.sections) + 1}")
        if not shape and rings:
            self.outlines.append({"Name": name, **_contours(rings, material)})
        elif not shape:
            depth = math.sqrt(12 * section.Ix / section.A)
            shape = "Rectangle", (depth, section.A / depth)
        self.sections.append(
            {
                "Name": name,
                "Material": material,
                "Cross-section type": "Parametric" if shape else "General",
                "Shape": shape and shape[0],
                "Parameters [mm]": shape and listed([f"{round(it, 3):g}" for it in shape[1]]),
                "Profile": profile if shape else name,
                "A [m2]": section.A / 1e6,
                "Iy [m4]": section.Ix / 1e12,
                "Iz [m4]": section.Iy / 1e12,
                "It [m4]": section.J / 1e12,
            }
        )
        return name


def _parametric(size: Dimensions) -> Shape | None:
    """Any program can make these, whether or not its library has Brazil's sections."""
    d, b, tw, tf, r = size.d, size.b, size.tw or 0.0, size.tf or 0.0, size.r or 0.0
    if size.shape in ("rod", "bar"):
        return ("Circle", [d]) if size.shape == "rod" else ("Rectangle", (d, b))
    if not tw or size.pair or (size.shape in ("I", "U", "T") and not tf):
        return None
    welded = "I section", (d, b, size.b_bottom or b, size.tf_bottom or tf, tf, tw)
    shapes: dict[tuple[str, str | None], Shape] = {
        ("I", None): welded if size.b_bottom or not r else ("I rolled", (d, b, tf, tw, r)),
        ("U", None): ("Channel", (d, b, tf, tw, r)),
        ("T", None): ("T tee", (d, b, tf, tw, r)),
        ("L", None): ("Angle", (d, b, tw, r, 0)),
        ("RHS", None): ("Tube", (d, b, tw, r, max(r - tw, 0))),
        ("CHS", None): ("Pipe", (d, tw)),
        ("cold-formed", "U"): ("Cold formed Channel", (d, b, tw, r or tw)),
        ("cold-formed", "Ue"): (
            "Cold formed Channel with lips",
            (d, b, tw, r or tw, size.lip or 0),
        ),
    }
    return shapes.get((size.shape, size.series))


def _flipped(ring: Ring) -> Ring:
    return tuple((-x, y) for x, y in reversed(ring))


def _contours(rings: Sequence[Ring], material: str) -> Row:
    """A hole runs clockwise, and has no material."""
    row: Row = {}
    for number, ring in enumerate(rings, 1):
        solid = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring[-1:] + ring, ring, strict=False))
        row[f"Material name {number}"] = material if solid > 0 else None
        row[f"Polygon contour {number}"] = "|".join(f"{x:.3f}; {y:.3f}" for x, y in ring)
    return row
