"""The surface style of each utilization band."""

from ifccheck.ifc.entity import Entity, File, entities, is_a, text
from ifccheck.ifc.properties import RESULT_SET
from ifccheck.ifc.step.patch import Patch
from ifccheck.model.palette import BANDS

UNCOLOURED = ""  # in place of a band's key: no style of ours
_STALE = "stale"  # a style of ours whose colour is no longer its band's
_COLOURS = {band.key: tuple(round(part / 255, 4) for part in band.rgb) for band in BANDS}


class Styles:
    """Finds the styles of an earlier check, and adds those that are missing."""

    def __init__(self, file: File, patch: Patch) -> None:
        self._patch = patch
        self._wrapped = file.schema == "IFC2X3"
        self._bands: dict[int, str] = {}
        self._references: dict[str, str] = {}
        for style in file.by_type("IfcSurfaceStyle"):
            name, _space, key = (text(style.get_argument(0)) or "").partition(" ")
            if name == RESULT_SET:
                self._adopt(file, style, key if _colour(style) == _COLOURS.get(key) else _STALE)
        self.in_file = bool(self._bands)

    def band(self, styled_item: Entity) -> str:
        """The key of the band that an IfcStyledItem shows."""
        for style in entities(styled_item.get_argument(1)):
            if style.id() in self._bands:
                return self._bands[style.id()]
        return UNCOLOURED

    def reference(self, key: str) -> str:
        """What an IfcStyledItem lists to show the band."""
        if key not in self._references:
            add = self._patch.add
            red, green, blue = _COLOURS[key]
            rgb = add(f"IFCCOLOURRGB($,{red},{green},{blue})")
            # Some viewers show a plain IfcSurfaceStyleShading as grey.
            rendering = add(f"IFCSURFACESTYLERENDERING({rgb},0.,$,$,$,$,$,$,.NOTDEFINED.)")
            style = add(f"IFCSURFACESTYLE('{RESULT_SET} {key}',.BOTH.,({rendering}))")
            self._references[key] = (
                add(f"IFCPRESENTATIONSTYLEASSIGNMENT(({style}))") if self._wrapped else style
            )
        return self._references[key]

    def _adopt(self, file: File, style: Entity, key: str) -> None:
        assignments = sorted(
            holder.id()
            for holder in file.get_inverse(style)
            if holder.is_a() == "IfcPresentationStyleAssignment"
        )
        self._bands.update(dict.fromkeys([style.id(), *assignments], key))
        for usable in assignments if self._wrapped else [style.id()]:
            self._references.setdefault(key, f"#{usable}")


def _colour(style: Entity) -> tuple[float, ...]:
    for shading in entities(style.get_argument(2)):
        if shading.is_a("IfcSurfaceStyleShading") and is_a(shading.SurfaceColour, "IfcColourRgb"):
            parts = list(shading.SurfaceColour)[1:]
            return tuple(round(part, 4) for part in parts if isinstance(part, float))
    return ()
