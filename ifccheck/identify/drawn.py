"""The section that a member's geometry gives, with no regard to its name."""

from msgspec import Struct
from msgspec.structs import astuple, replace

from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.catalog.building import can_exist, is_bent, own_name
from ifccheck.catalog.entry import Entry
from ifccheck.geometry.rings import area
from ifccheck.model.body import Dimensions
from ifccheck.model.element import Element
from ifccheck.model.identity import SectionMatch


class Drawing(Struct, frozen=True):
    """A cross-section's dimensions. `area` (mm²) is kept only for a shape with no plates."""

    dimensions: Dimensions
    parametric: bool
    area: float = 0.0


def drawings(element: Element) -> tuple[Drawing, ...]:
    """The body's cross-section, and then any that the material states."""
    return tuple(
        Drawing(
            size,
            profile.parametric,
            round(area(profile.rings), 1) if size.shape == "other" else 0.0,
        )
        for profile in (element.body.profile, *element.stated_profiles)
        if profile and (size := profile.dimensions)
    )


def drawn_section(drawing: Drawing, catalog: Catalog) -> SectionMatch | None:
    """The row that has the drawing's dimensions, else a section of its own; None if absurd."""
    shape, *sizes = astuple(drawing.dimensions)
    if not can_exist(drawing.dimensions):
        return None
    size = Dimensions(shape, *(value and round(value, 2) for value in sizes))
    row = catalog.matching(size)
    entry = row or _own_entry(size)
    origin = _("the profile's dimensions") if drawing.parametric else _("the measured geometry")
    for attempt in (entry, _own_entry(replace(size, r=None, slope=0.0))):
        try:
            match = catalog.match(
                attempt, "dimensions" if drawing.parametric else "geometry", origin
            )
        except ValueError:
            continue
        if row and not size.r and row.dimensions.r and shape != "RHS":
            note = _(
                "The geometry has the plates of {name} but no fillets: it is taken as that "
                "rolled section.",
                name=row.name,
            )
            return replace(match, assumptions=(*match.assumptions, note))
        return match
    return None


def _own_entry(size: Dimensions) -> Entry:
    welded: bool | None = False
    if is_bent(size):
        size = replace(size, shape="cold-formed")
    elif size.shape in ("L", "2L"):
        # The root fillet adds little more than the rounded toes take away.
        size = replace(size, r=None)
    elif size.shape in ("I", "U", "T") and not (size.r or size.slope):
        welded = None
    return Entry(own_name(size, welded), size, welded=welded, slope=size.slope)
