"""The units that a file declares, as factors to N, mm, MPa and radians.

Each kind of measure has its own declaration, and none is derived from another: one export may
give forces in kN and moments in N·m. Factors are trusted, names of converted units never.
"""

import math
from collections.abc import Container

from msgspec import Struct

from ifccheck.fields.field import Dimension
from ifccheck.ifc.entity import Entity, entities, is_a

Exponents = tuple[int, int, int]  # of length, mass and time

_PREFIXES = {
    "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
    None: 0, "DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12,
    "FEMTO": -15, "ATTO": -18,
}  # fmt: skip

# The power of ten of each unit in kg, m and s, the power its prefix is raised to, its exponents.
_SI: dict[str, tuple[int, int, Exponents]] = {
    "METRE": (0, 1, (1, 0, 0)),
    "SQUARE_METRE": (0, 2, (2, 0, 0)),
    "CUBIC_METRE": (0, 3, (3, 0, 0)),
    "GRAM": (-3, 1, (0, 1, 0)),
    "SECOND": (0, 1, (0, 0, 1)),
    "NEWTON": (0, 1, (1, 1, -2)),
    "PASCAL": (0, 1, (-1, 1, -2)),
    "JOULE": (0, 1, (2, 1, -2)),
    "RADIAN": (0, 1, (0, 0, 0)),
}

# Each dimension's exponents, and the internal units in one SI unit.
_DIMENSIONS: dict[Dimension, tuple[Exponents, float]] = {
    "length": ((1, 0, 0), 1e3),
    "area": ((2, 0, 0), 1e6),
    "force": ((1, 1, -2), 1.0),
    "moment": ((2, 1, -2), 1e3),
    "line_load": ((0, 1, -2), 1e-3),
    "area_load": ((-1, 1, -2), 1e-6),
    "stress": ((-1, 1, -2), 1e-6),
    "angle": ((0, 0, 0), 1.0),
    "speed": ((1, 0, -1), 1.0),
}

MEASURES: dict[str, tuple[str, Dimension]] = {
    "IfcLengthMeasure": ("LENGTHUNIT", "length"),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", "length"),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", "length"),
    "IfcAreaMeasure": ("AREAUNIT", "area"),
    "IfcForceMeasure": ("FORCEUNIT", "force"),
    "IfcTorqueMeasure": ("TORQUEUNIT", "moment"),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", "line_load"),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", "area_load"),
    "IfcPressureMeasure": ("PRESSUREUNIT", "stress"),
    "IfcModulusOfElasticityMeasure": ("MODULUSOFELASTICITYUNIT", "stress"),
    "IfcPlaneAngleMeasure": ("PLANEANGLEUNIT", "angle"),
    "IfcPositivePlaneAngleMeasure": ("PLANEANGLEUNIT", "angle"),
    "IfcLinearVelocityMeasure": ("LINEARVELOCITYUNIT", "speed"),
}

_DEEPEST = 6  # units defined by units; real files stop at three


class Scale(Struct, frozen=True):
    """A unit in kg, m and s."""

    factor: float
    exponents: Exponents


class Units:
    """The project's units. Those among `damaged` (entity ids) are not believed."""

    def __init__(self, assignments: list[Entity], damaged: Container[int] = ()) -> None:
        self._damaged = damaged
        self._scales: dict[tuple[int, int], Scale | None] = {}
        declared: dict[object, list[Entity]] = {}
        for assignment in assignments:
            for unit in entities(assignment.get_argument(0)):
                if unit.is_a("IfcNamedUnit") or unit.is_a("IfcDerivedUnit"):
                    declared.setdefault(unit.get_argument(1), []).append(unit)
        incomplete = any(assignment.id() in damaged for assignment in assignments)
        self._factors: dict[str, float] = {}
        self._unusable: set[str] = set()
        for measure, (unit_type, dimension) in MEASURES.items():
            factors = {self.own_factor(unit, dimension) for unit in declared.get(unit_type, ())}
            if len(factors) == 1 and (factor := next(iter(factors))):
                self._factors[measure] = factor
            elif factors or incomplete:
                self._unusable.add(measure)

    @property
    def length(self) -> float:
        """Millimetres in the length unit, which every opened model has."""
        return self._factors["IfcLengthMeasure"]

    @property
    def angle(self) -> float:
        """Radians in the angle unit, which is the radian unless declared."""
        return self._factors.get("IfcPlaneAngleMeasure", 1.0)

    def factor(self, measure: str) -> float | None:
        """Internal units in one project unit of an IFC measure type; None if there is none."""
        return self._factors.get(measure)

    def unusable(self, measure: str) -> bool:
        """Whether the measure's unit is damaged, of another dimension or declared in two ways."""
        return measure in self._unusable

    def own_factor(self, unit: Entity, dimension: Dimension) -> float | None:
        """Internal units in one `unit`; None if it is not a unit of that dimension."""
        scale = self._scale(unit, 0)
        exponents, internal = _DIMENSIONS[dimension]
        if scale is None or scale.exponents != exponents:
            return None
        # Rounding makes a millimetre exactly 1, whichever way the file builds it.
        return float(f"{scale.factor * internal:.14g}")

    def dimension(self, unit: Entity) -> Dimension | None:
        """What `unit` measures, for a plain number that carries one."""
        scale = self._scale(unit, 0)
        found = (name for name, kind in _DIMENSIONS.items() if scale and kind[0] == scale.exponents)
        return next(found, None)

    def _scale(self, unit: Entity, depth: int) -> Scale | None:
        found = entities(unit)
        if len(found) != 1 or depth > _DEEPEST or found[0].id() in self._damaged:
            return None
        key = (found[0].id(), depth)
        if key not in self._scales:
            try:
                scale = self._resolve(found[0], depth + 1)
            except (TypeError, OverflowError, ZeroDivisionError):
                scale = None
            self._scales[key] = scale if scale and 0 < scale.factor < math.inf else None
        return self._scales[key]

    def _resolve(self, unit: Entity, depth: int) -> Scale | None:
        if unit.is_a("IfcSIUnit") and unit.Name in _SI and unit.Prefix in _PREFIXES:
            decades, power, exponents = _SI[unit.Name]
            if (unit.Prefix, unit.Name) == ("MICRO", "SQUARE_METRE"):
                power = 1  # ETABS means mm², and no building is measured in µm²
            return Scale(10.0 ** (decades + power * _PREFIXES[unit.Prefix]), exponents)
        if unit.is_a("IfcConversionBasedUnit"):
            return self._converted(unit.ConversionFactor, depth)
        if unit.is_a("IfcDerivedUnit"):
            return self._derived(entities(unit.Elements), depth)
        return None

    def _converted(self, conversion: Entity, depth: int) -> Scale | None:
        if not is_a(conversion, "IfcMeasureWithUnit"):
            return None
        base, value = self._scale(conversion.UnitComponent, depth), conversion.ValueComponent
        if hasattr(value, "get_argument"):
            value = value.get_argument(0)
        return Scale(base.factor * value, base.exponents) if base else None

    def _derived(self, elements: tuple[Entity, ...], depth: int) -> Scale | None:
        factor, length, mass, time = 1.0, 0, 0, 0
        for element in elements:
            if not element.is_a("IfcDerivedUnitElement"):
                return None
            base, power = self._scale(element.Unit, depth), element.Exponent
            if base is None:
                return None
            factor *= base.factor**power
            length += base.exponents[0] * power
            mass += base.exponents[1] * power
            time += base.exponents[2] * power
        return Scale(factor, (length, mass, time)) if elements else None
