"""Revit's shared parameter file, and the file that exports those parameters as our sets."""

import codecs
import uuid
from collections.abc import Iterator

from ifccheck.base.messages import _
from ifccheck.fields.field import Field
from ifccheck.fields.sets import FIELDS
from ifccheck.loads.revit.names import SETS, measure_name, parameter_name, property_name
from ifccheck.starter.templates import described

# For each kind of field: the parameter's type, and the IFC exporter's. The exporter takes any type
# it does not know, "Moment" among them, as text. It converts some values of "Length" twice, and
# none of "PositiveLength".
_TYPES = {
    "length": ("LENGTH", "PositiveLength"),
    "area": ("SECTION_AREA", "Area"),
    "force": ("FORCE", "Force"),
    "moment": ("MOMENT", "Torque"),
    "line_load": ("LINEAR_FORCE", "LinearForce"),
    "area_load": ("AREA_FORCE", "PlanarForce"),
    "stress": ("STRESS", "Pressure"),
    "angle": ("ANGLE", "PlaneAngle"),
    "ratio": ("NUMBER", "Real"),
    "count": ("INTEGER", "Integer"),
    "text": ("TEXT", "Text"),
    "flag": ("YESNO", "Boolean"),
}
# Revit knows a shared parameter by its GUID, so neither this nor the names may ever change.
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "ifccheck shared parameters")
_LONGEST_TOOLTIP = 250
# A set goes only to the entities that it lists, and to a type only if that is listed too.
_STEEL = (
    "IfcBeam,IfcColumn,IfcMember,IfcPlate,IfcElementAssembly,IfcDiscreteAccessory,"
    "IfcBuildingElementProxy,IfcBeamType,IfcColumnType,IfcMemberType,IfcPlateType"
)
_LOADED = f"{_STEEL},IfcSlab,IfcRoof,IfcCovering,IfcWall,IfcSlabType,IfcRoofType,IfcCoveringType"


def shared_parameter_file() -> bytes:
    """A parameter for each property, in a group for each set; in UTF-16, as Revit saves it."""
    lines = [
        "# This is a Revit shared parameter file.",
        "# Do not edit manually.",
        "*META\tVERSION\tMINVERSION",
        "META\t2\t1",
        "*GROUP\tID\tNAME",
        *(f"GROUP\t{group}\t{name}" for group, (name, _kind, _case) in enumerate(SETS, 1)),
        "*PARAM\tGUID\tNAME\tDATATYPE\tDATACATEGORY\tGROUP\tVISIBLE\tDESCRIPTION\tUSERMODIFIABLE",
    ]
    for group, (_name, kind, case) in enumerate(SETS, 1):
        for field in FIELDS[kind]:
            name = parameter_name(field, case)
            tooltip = described(field)
            if len(tooltip) > _LONGEST_TOOLTIP:
                tooltip = _(field.help)
            guid, data_type = uuid.uuid5(_NAMESPACE, name), _TYPES[field.kind][0]
            lines.append(f"PARAM\t{guid}\t{name}\t{data_type}\t\t{group}\t1\t{tooltip}\t1")
    return codecs.BOM_UTF16_LE + _joined(lines).encode("utf-16-le")


def property_set_file() -> bytes:
    """The user-defined property sets, headed by the steps that put both files to use."""
    lines = [f"# {line}" for line in _steps()]
    for name, kind, case in SETS:
        lines += ["", f"PropertySet:\t{name}\tI\t{_LOADED if kind == 'load' else _STEEL}"]
        lines += [
            f"\t{exported}\t{data_type}\t{parameter_name(field, case)}"
            for field in FIELDS[kind]
            for exported, data_type in _properties(field)
        ]
    return _joined(lines).encode("utf-8")


def _properties(field: Field) -> list[tuple[str, str]]:
    """The name and type of each property that a field's parameter is exported as."""
    data_type = _TYPES[field.kind][1]
    if measure := measure_name(field):
        return [(property_name(field), "Text"), (measure, data_type)]
    return [(property_name(field), data_type)]


def _steps() -> Iterator[str]:
    yield _("Exports the inputs of ifccheck from Revit.")
    yield _("1. In Manage > Shared Parameters, browse to ifccheck-revit-shared-parameters.txt.")
    yield _(
        "2. In Manage > Project Parameters, add those you need as instance parameters of "
        "Structural Framing and Structural Columns, and those of area loads to Floors and Roofs "
        "too. Fill them in."
    )
    yield _(
        "3. In the IFC export setup, under Property Sets, tick Export user defined property sets "
        "and choose this file."
    )
    yield _(
        "A parameter that was never filled in is not exported, but a zero is: "
        "NBR8800_Lb = 0 says that the member is braced throughout."
    )
    yield _(
        "Lengths, forces and moments are listed twice, as text and as a measure. Keep both lines: "
        "some versions of the exporter lose or mislabel one of them."
    )


def _joined(lines: list[str]) -> str:
    return "".join(f"{line}\r\n" for line in lines)
