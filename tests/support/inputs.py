"""Members and configs made in memory, for tests of what users put in."""

import tomllib
from pathlib import Path

import msgspec
from openpyxl import Workbook

from ifccheck.config import Config
from ifccheck.loads import gather_inputs
from ifccheck.model.body import Body
from ifccheck.model.element import Element, Model, Property, PropertySet

# 1 kgf = 9.80665 N and 1 lbf = 4.4482216152605 N, by definition (NIST SP 811, B.8).
TF = 9806.65
KIP = 4448.2216152605


def property_sets(sets):
    """Sets as an element holds them. A value may be a whole `Property`, to be given its name."""
    return {
        name.casefold(): PropertySet(
            name,
            {
                key.casefold(): msgspec.structs.replace(value, name=key)
                if isinstance(value, Property)
                else Property(key, float(value) if type(value) is int else value)
                for key, value in properties.items()
            },
        )
        for name, properties in sets.items()
    }


def member(sets=None, **attributes):
    defaults = {"global_id": "", "ifc_class": "IfcBeam", "body": Body(solid_length=6000.0)}
    return Element(0, sets=property_sets(sets or {}), **defaults | attributes)


def gather(members, toml="", table=None, stated=None, application=None):
    """Each member's inputs, and the warnings. A member's description is its profile's name."""
    elements = tuple(
        msgspec.structs.replace(each, entity_id=at) for at, each in enumerate(members, 1)
    )
    return gather_inputs(
        Model(Path("model.ifc"), "IFC4", elements, application=application),
        msgspec.convert(tomllib.loads(toml), Config),
        table,
        stated or {},
        lambda element: [element.description] if element.description else [],
    )


def inputs_of(sets, toml=""):
    return gather([member(sets)], toml)[0][0]


def forces(inputs):
    """Each demand as its combination and its forces that are not zero, in kN and kN·m."""
    return [
        (
            demand.combination,
            {
                name: round(value / (1e6 if name[0] in "MT" else 1e3), 6)
                for name, value in msgspec.structs.asdict(demand).items()
                if name.endswith("Sd") and value
            },
        )
        for demand in inputs.demands
    ]


def only_reason(inputs, code="bad_value"):
    """An input that is unknown is also unused, which is not a second fault."""
    (reason,) = (one for one in inputs.reasons if one.code == code or one.code != "unused_input")
    assert reason.code == code
    return reason.message


def workbook(folder, sheets):
    """`t.xlsx`, written by openpyxl from the rows of each sheet."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"
