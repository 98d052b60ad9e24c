"""An imitation of Revit's IFC exporter, after its source (Autodesk/revit-ifc). Revit was not run.

It follows `PropertySetEntryMap` for the types that each version knows, `PropertyUtil` for the
lengths that are converted twice and the fall-back to a parameter named as the property, and
`ParameterUtil` for text, which is what `AsValueString` gives.
"""

import math
from dataclasses import dataclass

from ifccheck.fields.sets import FIELDS
from ifccheck.starter.revit import property_set_file
from samples.builder import Builder
from samples.step import Measure, Raw

FOOT = 304.8
LENGTHS = {"mm": 1.0, "m": 1000.0, "in": 25.4, "ft": FOOT}
FORCES = {"kN": 1e3, "N": 1.0, "kgf": 9.80665, "Tf": 9806.65}
KINDS = {field.name: field.kind for fields in FIELDS.values() for field in fields}
_RELEASED_TYPES = {
    "length": "Length",
    "force": "Force",
    "moment": "Torque",
    "area_load": "PlanarForce",
}


def released_mapping():
    """The lengths, forces, moments and area loads of the first release's property set file."""
    lines = []
    for name, kind, case in (
        ("Forces", "forces", ""),
        ("Load_live", "load", "live_"),
        ("Design", "design", ""),
    ):
        lines.append(f"PropertySet:\tNBR8800_{name}\tI\tIfcBeam,IfcColumn,IfcMember")
        lines += [
            f"\t{field.name}\t{_RELEASED_TYPES[field.kind]}\tNBR8800_{case}{field.name}"
            for field in FIELDS[kind]
            if field.kind in _RELEASED_TYPES
        ]
    return "\n".join(lines)


@dataclass
class Project:
    """Project Units, and the exporter. Parameters are given in N and mm, without their prefix."""

    version: tuple = (24, 3, 20)
    length: str = "mm"
    force: str = "kN"
    symbols: bool = True
    decimal: str = "."
    decimals: int = 2
    mapping: str = ""

    def builder(self):
        declared = "kN" if self.force == "kN" or self.version >= (23, 4) else "N"
        model = Builder(length_unit="m" if self.length == "m" else "mm", force_unit=declared)
        self._force = FORCES["kN" if declared == "kN" else self.force]
        if self.length in ("in", "ft"):
            _in_imperial_units(model, self.length)
        year, dotted = self.version[0], ".".join(map(str, (*self.version, 0)))
        name = f"Autodesk Revit 20{year} (PTB)"
        model.file.lines = [line.replace(model.file.application, name) for line in model.file.lines]
        model.file.application = f"{year}.0.11.19 - Exportador {dotted} - IU alternativa {dotted}"
        return model

    def sets(self, parameters, entity="IfcBeam", built_in=None):
        """What the property set file makes of an element's parameters."""
        values = {f"NBR8800_{name}": value for name, value in parameters.items()}
        sets, current = {}, None
        for line in (self.mapping or property_set_file().decode()).splitlines():
            parts = [part for part in line.split("\t") if part]
            if line.startswith("PropertySet:"):
                current = parts[1] if entity in parts[3].split(",") else None
            elif current and len(parts) == 3:
                name, data_type, parameter = parts
                value = values.get(parameter)
                if value is None and data_type != "Text" and self._caches:
                    value = (built_in or {}).get(name)
                kind = KINDS[parameter.rpartition("_")[2]]
                if value is not None and (written := self._written(data_type, kind, value)):
                    sets.setdefault(current, {})[name] = written
        return sets

    @property
    def _caches(self):
        return (23, 4) <= self.version < (24,) or self.version >= (24, 2, 20)

    def _written(self, data_type, kind, value):
        unit = LENGTHS[self.length]
        match data_type:
            case "Text" if self.version >= (22,):
                return Measure("IfcText", self._shown(kind, value))
            case "Length" if self._caches and _is_cached(value / FOOT):
                return Measure("IfcLengthMeasure", value / FOOT * unit / FOOT)
            case "Length":
                return Measure("IfcLengthMeasure", value / unit)
            case "PositiveLength" if value > 0:
                return Measure("IfcPositiveLengthMeasure", value / unit)
            case "Force":
                return Measure("IfcForceMeasure", value / self._force)
            case "Torque" if self.version >= (23, 4) and self.version[:2] != (24, 0):
                return Measure("IfcTorqueMeasure", value / 1e3)
            case "PlanarForce":
                return Measure("IfcPlanarForceMeasure", value * 1e6)
        return None

    def _shown(self, kind, value):
        if kind == "length" and self.length == "ft":
            feet, eighths = divmod(round(value / 25.4 * 8), 96)
            fraction = f" {eighths % 8}/8" if eighths % 8 else ""
            return f"{feet}' - {eighths // 8}{fraction}\""
        symbol, factor = {
            "length": (self.length, LENGTHS[self.length]),
            "force": (self.force, FORCES[self.force]),
            "moment": (f"{self.force}-m", FORCES[self.force] * 1e3),
        }[kind]
        text = f"{value / factor:,.{self.decimals}f}"
        if self.decimal == ",":
            text = text.translate(str.maketrans(",.", ".,"))
        return f"{text} {symbol}" if self.symbols else text


def _is_cached(feet):
    step = 0.05 if feet <= 10 + 1e-9 else 0.5 if feet <= 300 + 1e-9 else 5.0
    return abs(feet / step - math.floor(feet / step + 1e-9)) < 1e-9


def _in_imperial_units(model, name):
    lines = model.file.lines
    at = next(at for at, line in enumerate(lines) if ".LENGTHUNIT.,.MILLI." in line)
    metre = model.add("IfcSIUnit", Raw("*"), Raw(".LENGTHUNIT."), None, Raw(".METRE."))
    size = model.add("IfcMeasureWithUnit", Measure("IfcRatioMeasure", LENGTHS[name] / 1e3), metre)
    exponents = model.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
    lines[at] = f"#{at + 1}=IFCCONVERSIONBASEDUNIT({exponents},.LENGTHUNIT.,'{name}',{size});"
    model._scale = LENGTHS[name]
