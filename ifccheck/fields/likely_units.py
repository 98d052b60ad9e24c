"""The unit that a value was likely meant in, when it is absurd in the one that it was read in."""

from ifccheck.base.messages import _, number
from ifccheck.fields.field import Dimension, Field
from ifccheck.fields.portuguese import field_label
from ifccheck.fields.quantities import unit_factor

# What people write in place of our usual units, the likeliest first.
_MISTAKEN: dict[Dimension, tuple[str, ...]] = {
    "length": ("cm", "mm", "m", "in"),
    "area": ("mm²", "m²"),
    "force": ("kgf", "N"),
    "moment": ("kN·cm", "N·m", "N·mm"),
    "line_load": ("kgf/m", "N/m"),
    "area_load": ("kgf/m²", "N/m²"),
    "stress": ("kN/cm²", "kgf/cm²", "kPa", "Pa", "GPa"),
}


def unlikely(field: Field, value: float, most: float, name: str = "") -> str:
    """A remark on a `value` above the `most` that is usual, both in internal units."""
    said = _(
        "{name} = {value} is unlikely to be meant.",
        name=name or field_label(field.name),
        value=with_unit(field, value),
    )
    return f"{said} {likely_meaning(field, value, 0.0, most) or _('Check its unit.')}"


def likely_meaning(field: Field, value: float, least: float, most: float) -> str:
    """A question that names the units in which the number would lie within bounds; or nothing."""
    dimension = field.dimension
    if dimension is None:
        return ""
    written = value / unit_factor(field.usual_unit, dimension)
    readings = [
        f"{number(written)} {unit} ({with_unit(field, meant, '.4g')})"
        for unit in _MISTAKEN.get(dimension, ())
        if least <= abs(meant := written * unit_factor(unit, dimension)) <= most
    ]
    if len(readings) > 1:
        return _("Is it {one}, or {other}?", one=readings[0], other=readings[1])
    return _("Is it {one}?", one=readings[0]) if readings else ""


def with_unit(field: Field, value: float, spec: str = "g") -> str:
    """A value in the field's usual unit."""
    if field.dimension is None:
        return number(value)
    size = value / unit_factor(field.usual_unit, field.dimension)
    return f"{number(size, spec)} {field.usual_unit}"
