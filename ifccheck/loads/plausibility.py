"""Values that can be used, and are unlikely to mean what they say: a wrong unit or a wrong sign."""

from collections.abc import Iterator, Mapping

from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.fields.likely_units import unlikely
from ifccheck.fields.sets import DESIGN_FIELDS, LOAD_FIELDS
from ifccheck.model.inputs import Load

_BOUNDED = {field.name: (field, field.usual) for field in DESIGN_FIELDS if field.usual}
_EITHER_WAY = ("wind", "temperature")
_LOADS = {field.name: field for field in LOAD_FIELDS}


def design_warnings(design: Mapping[str, Value], sources: Mapping[str, str]) -> list[str]:
    """About each design value that is too large for its unit."""
    warnings = []
    for name, value in design.items():
        if name in _BOUNDED and isinstance(value, float):
            field, usual = _BOUNDED[name]
            if value > usual:
                warnings.append(f"{sources[name]}: {unlikely(field, value, usual)}")
    return warnings


def negative_compression(source: str) -> str:
    """What to say of a negative NcSd, which is right where tension is positive."""
    return _(
        "{source}: NcSd is negative, and is taken as compression. Give a tension as NtSd.",
        source=source,
    )


def load_warnings(load: Load) -> Iterator[str]:
    """About a load's size, and about the signs that programs whose Z is up give to weights."""
    points = [force for force, _at in load.points]
    if min(load.line, load.area, *points) < 0 and load.action not in _EITHER_WAY:
        yield _("{source}: a negative load acts upwards", source=load.source)
    if load.axial < 0:
        yield _(
            "{source}: Axial is negative, and is taken as tension. If compression was meant, as "
            "in most analysis programs, write it without the sign.",
            source=load.source,
        )
    sizes = (("Line", load.line), ("Area", load.area), ("Axial", load.axial))
    for name, value in (*sizes, *(("Point", force) for force in points)):
        field = _LOADS[name]
        if field.usual and abs(value) > field.usual:
            yield f"{load.source}: {unlikely(field, value, field.usual)}"
