"""Builds small or very large IFC models of straight members. Positions and sizes are in mm."""

import math
import uuid
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import ifcopenshell
import ifcopenshell.guid

from samples.profiles import Profile, outline
from samples.step import Measure, Raw, StepFile

Point = tuple[float, float, float]
Sets = Mapping[str, Mapping[str, object]]

_LENGTH_UNITS = {"mm": (Raw(".MILLI."), 1.0), "m": (None, 1000.0)}
_FORCE_PREFIXES = {"N": None, "kN": Raw(".KILO.")}


class Builder:
    """One model. With a `force_unit`, units are Revit's: that one, with N·m, N/m and N/m²."""

    def __init__(
        self,
        schema: str = "IFC4",
        *,
        name: str = "Generated model",
        length_unit: str = "mm",
        force_unit: str | None = "kN",
        origin: Point = (0, 0, 0),
        rotation: float = 0,
    ) -> None:
        self.file = StepFile(schema, "ifccheck sample generator")
        self._name = name
        self._guids = 0
        self._prefix, self._scale = _LENGTH_UNITS[length_unit]
        self._shared: dict[object, Raw] = {}
        self._storeys: dict[str, tuple[Raw, Raw, float]] = {}
        self._related: dict[tuple[str, Raw], list[Raw]] = defaultdict(list)
        self._owner = self._owner_history()
        self._origin = self._axes((0, 0, 0))
        self.context = self.add(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._origin
        )
        project = self._root(
            "IfcProject", name, *[None] * 4, [self.context], self._units(force_unit)
        )
        east = (math.cos(math.radians(rotation)), math.sin(math.radians(rotation)), 0.0)
        self._site = self.add("IfcLocalPlacement", None, self._axes(origin, (0, 0, 1), east))
        site = self._spatial("IfcSite", "Site", self._site, project)
        self._building = self._spatial("IfcBuilding", name, self._placement(self._site), site)

    def add(self, entity: str, *attributes: object) -> Raw:
        """Append any entity; attributes left off the end are unset."""
        missing = _attribute_count(self.file.schema, entity) - len(attributes)
        return self.file.add(entity, *attributes, *[None] * missing)

    def storey(self, name: str, elevation: float) -> None:
        placement = self._placement(self._site, (0, 0, elevation))
        storey = self._spatial(
            "IfcBuildingStorey", name, placement, self._building, elevation / self._scale
        )
        self._storeys[name] = storey, placement, elevation

    def member(
        self,
        name: str | None,
        profile: Profile,
        start: Point,
        end: Point,
        *,
        ifc_class: str = "IfcBeam",
        material: str | None = "ASTM A572 Gr 50",
        sets: Sets | None = None,
        type_sets: Sets | None = None,
        roll: float = 0,
        cutback: tuple[float, float] = (0, 0),
        mapped: bool = False,
        drawn: bool = False,
        colour: Point | None = None,
        storey: str | None = None,
        description: str | None = None,
        tag: str | None = None,
        global_id: str | None = None,
    ) -> int:
        """Add a member between two points and return its entity id.

        Its web is vertical (along Y for a column) and then turned by `roll` degrees. The solid
        stops `cutback` short of each point; `drawn` adds the full line as an Axis representation.
        `mapped` shares one solid among equal members. In `sets`, a number is a bare IfcReal.
        """
        if not self._storeys:
            self.storey("Level 0", 0)
        container, parent, elevation = self._storeys[storey or next(iter(self._storeys))]
        length = math.dist(start, end)
        along, across = _orientation(start, end, roll)
        placement = self._placement(parent, (*start[:2], start[2] - elevation), along, across)
        depth = round(length - sum(cutback), 6)
        make = self._mapped_body if mapped else self._body
        shapes = [make(profile, cutback[0], depth, colour)]
        if drawn:
            line = self.add("IfcPolyline", [self._point(0, 0, 0), self._point(0, 0, length)])
            shapes.append(self._representation("Axis", "Curve3D", line))
        shape = self.add("IfcProductDefinitionShape", None, None, shapes)
        product = self._root(
            ifc_class, name, description, None, placement, shape, tag, global_id=global_id
        )
        self._related["IfcRelContainedInSpatialStructure", container].append(product)
        if material:
            self._related["IfcRelAssociatesMaterial", self._once("IfcMaterial", material)].append(
                product
            )
        for property_set in self._property_sets(sets or {}):
            self._root("IfcRelDefinesByProperties", None, None, [product], property_set)
        if type_sets is not None:
            member_type = self._type(ifc_class, profile.name, type_sets)
            self._related["IfcRelDefinesByType", member_type].append(product)
        return int(product[1:])

    def slab(
        self,
        name: str,
        corners: Sequence[tuple[float, float]],
        top: float,
        thickness: float,
        *,
        ifc_class: str = "IfcSlab",
        sets: Sets | None = None,
        storey: str | None = None,
    ) -> int:
        """Add a concrete slab (or wall, or footing) by its plan, and return its entity id."""
        return self.member(
            name,
            outline(None, *corners),
            (0, 0, top - thickness),
            (0, 0, top),
            ifc_class=ifc_class,
            material="Concreto C30",
            sets=sets,
            storey=storey,
        )

    def save(self, path: Path) -> Path:
        for (relation, relating), related in self._related.items():
            ends = (relating, related) if relation == "IfcRelAggregates" else (related, relating)
            self._root(relation, None, None, *ends)
        self._related.clear()
        path.write_bytes(self.file.text().encode("ascii"))
        return path

    def _once(self, entity: str, *attributes: object) -> Raw:
        key = entity, repr(attributes)
        if key not in self._shared:
            self._shared[key] = self.add(entity, *attributes)
        return self._shared[key]

    def _root(self, entity: str, *attributes: object, global_id: str | None = None) -> Raw:
        self._guids += 1
        unique = uuid.uuid5(uuid.NAMESPACE_OID, f"{self._name}/{self._guids}")
        guid = global_id or ifcopenshell.guid.compress(unique.hex)
        return self.add(entity, guid, self._owner, *attributes)

    def _owner_history(self) -> Raw:
        organization = self.add("IfcOrganization", None, "ifccheck")
        person = self.add("IfcPerson", None, "generator")
        user = self.add("IfcPersonAndOrganization", person, organization)
        application = self.add("IfcApplication", organization, "1", self.file.application, "sample")
        return self.add(
            "IfcOwnerHistory", user, application, None, Raw(".NOCHANGE."), None, None, None, 0
        )

    def _units(self, force_unit: str | None) -> Raw:
        def si(kind: str, prefix: Raw | None, name: str) -> Raw:
            return self.add("IfcSIUnit", Raw("*"), Raw(f".{kind}UNIT."), prefix, Raw(f".{name}."))

        units = [
            si("LENGTH", self._prefix, "METRE"),
            si("AREA", None, "SQUARE_METRE"),
            si("PLANEANGLE", None, "RADIAN"),
        ]
        if force_unit:
            units.append(si("FORCE", _FORCE_PREFIXES[force_unit], "NEWTON"))
            kg, m = si("MASS", Raw(".KILO."), "GRAM"), si("LENGTH", None, "METRE")
            s = si("TIME", None, "SECOND")
            for kind, power in (("TORQUE", 2), ("LINEARFORCE", 0), ("PLANARFORCE", -1)):
                terms = [(kg, 1), (m, power), (s, -2)]
                elements = [self._once("IfcDerivedUnitElement", *term) for term in terms if term[1]]
                units.append(self.add("IfcDerivedUnit", elements, Raw(f".{kind}UNIT.")))
        return self.add("IfcUnitAssignment", units)

    def _spatial(self, entity: str, name: str, placement: Raw, parent: Raw, *rest: float) -> Raw:
        part = self._root(entity, name, None, None, placement, None, None, Raw(".ELEMENT."), *rest)
        self._related["IfcRelAggregates", parent].append(part)
        return part

    def _point(self, *coordinates: float) -> Raw:
        return self.add("IfcCartesianPoint", [value / self._scale for value in coordinates])

    def _direction(self, ratios: Point | None) -> Raw | None:
        if ratios is None:
            return None
        return self._once("IfcDirection", [round(float(ratio), 12) for ratio in ratios])

    def _axes(self, at: Point, z: Point | None = None, x: Point | None = None) -> Raw:
        return self.add(
            "IfcAxis2Placement3D", self._point(*at), self._direction(z), self._direction(x)
        )

    def _placement(
        self, parent: Raw, at: Point = (0, 0, 0), z: Point | None = None, x: Point | None = None
    ) -> Raw:
        return self.add("IfcLocalPlacement", parent, self._axes(at, z, x))

    def _profile(self, profile: Profile) -> Raw:
        if profile not in self._shared:
            if profile.points:
                points = [self._point(*point) for point in profile.points]
                rest: list[object] = [self.add("IfcPolyline", [*points, points[0]])]
            else:
                rest = [
                    self._once("IfcAxis2Placement2D", self._once("IfcCartesianPoint", [0.0] * 2))
                ]
                rest += [None if size is None else size / self._scale for size in profile.lengths]
            self._shared[profile] = self.add(profile.entity, Raw(".AREA."), profile.name, *rest)
        return self._shared[profile]

    def _representation(self, identifier: str, kind: str, item: Raw) -> Raw:
        return self.add("IfcShapeRepresentation", self.context, identifier, kind, [item])

    def _body(self, profile: Profile, offset: float, depth: float, colour: Point | None) -> Raw:
        solid = self.add(
            "IfcExtrudedAreaSolid",
            self._profile(profile),
            self._axes((0, 0, offset)) if offset else self._origin,
            self._direction((0, 0, 1)),
            depth / self._scale,
        )
        if colour:
            self.add("IfcStyledItem", solid, [self._style(colour)])
        return self._representation("Body", "SweptSolid", solid)

    def _mapped_body(
        self, profile: Profile, offset: float, depth: float, colour: Point | None
    ) -> Raw:
        key = profile, offset, depth, colour
        if key not in self._shared:
            self._shared[key] = self.add("IfcRepresentationMap", self._origin, self._body(*key))
        zero = self._once("IfcCartesianPoint", [0.0] * 3)
        identity = self._once("IfcCartesianTransformationOperator3D", None, None, zero, 1.0)
        item = self.add("IfcMappedItem", self._shared[key], identity)
        return self._representation("Body", "MappedRepresentation", item)

    def _style(self, colour: Point) -> Raw:
        rgb = self._once("IfcColourRgb", None, *map(float, colour))
        rendering = self._once("IfcSurfaceStyleRendering", rgb, *[None] * 7, Raw(".NOTDEFINED."))
        style = self._once("IfcSurfaceStyle", "Steel", Raw(".BOTH."), [rendering])
        if self.file.schema == "IFC2X3":
            return self._once("IfcPresentationStyleAssignment", [style])
        return style

    def _type(self, ifc_class: str, name: str | None, sets: Sets) -> Raw:
        key = ifc_class, name, repr(sets)
        if key not in self._shared:
            rest = (self._property_sets(sets) or None, None, None, None, Raw(".NOTDEFINED."))
            self._shared[key] = self._root(f"{ifc_class}Type", name, None, None, *rest)
        return self._shared[key]

    def _property_sets(self, sets: Sets) -> list[Raw]:
        return [
            self._root(
                "IfcPropertySet", name, None, [self._property(*item) for item in values.items()]
            )
            for name, values in sets.items()
        ]

    def _property(self, name: str, value: object) -> Raw:
        if isinstance(value, list):
            return self.add("IfcPropertyListValue", name, None, [_typed(item) for item in value])
        return self.add("IfcPropertySingleValue", name, None, _typed(value))


def _typed(value: object) -> object:
    match value:
        case bool():
            return Measure("IfcBoolean", value)
        case int() | float():
            return Measure("IfcReal", value)
        case Raw():
            return value
        case str():
            return Measure("IfcLabel", value)
        case _:
            return value


@cache
def _attribute_count(schema: str, entity: str) -> int:
    declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(entity)
    return len(declaration.all_attributes())


def _orientation(start: Point, end: Point, roll: float) -> tuple[Point, Point]:
    """The member's direction, and that of its section's x axis."""
    length = math.dist(start, end) or 1.0
    zx, zy, zz = ((b - a) / length for a, b in zip(start, end, strict=True))
    level = math.hypot(zx, zy)
    xx, xy = (-zy / level, zx / level) if level > 1e-9 else (1.0, 0.0)
    y = (-zz * xy, zz * xx, zx * xy - zy * xx)
    cos, sin = math.cos(math.radians(roll)), math.sin(math.radians(roll))
    return (zx, zy, zz), (cos * xx + sin * y[0], cos * xy + sin * y[1], sin * y[2])
