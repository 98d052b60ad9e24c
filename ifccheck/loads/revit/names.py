"""The names that our inputs have in a Revit project, and in its export."""

from ifccheck.fields.field import Field
from ifccheck.fields.sets import SET_NAMES, Kind

# A case that is named after a kind of action needs no Action property.
CASES = ("dead", "live", "wind")

# Each set's name and kind, and its case if it has one.
SETS: tuple[tuple[str, Kind, str], ...] = (
    (SET_NAMES["forces"], "forces", ""),
    *((f"{SET_NAMES['load']}_{case}", "load", case) for case in CASES),
    (SET_NAMES["design"], "design", ""),
)

# No one form of these gets through every exporter, so they are exported both as text and as
# measures: exporters drop a moment's measure or mislabel a force's, and a zero length has none.
_EXPORTED_TWICE = ("length", "force", "moment")


def parameter_name(field: Field, case: str) -> str:
    """The shared parameter of a field. Revit knows it by a GUID made of this name."""
    return "_".join(filter(None, ("NBR8800", case, field.name)))


def property_name(field: Field) -> str:
    """An empty parameter gives way to one named as its property, and every slab has an Area."""
    return "AreaLoad" if field.name == "Area" else field.name


def measure_name(field: Field) -> str | None:
    """The property that has a field's measure, if its own name has the text that Revit shows."""
    return f"{field.name}_Measure" if field.kind in _EXPORTED_TWICE else None
