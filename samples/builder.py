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
_OVERRUN = 500.0  # how far a clipped extrusion runs past its cut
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
        slant: tuple[float, float] | None = None,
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
        With `slant` the member is built as Tekla does it: along local X, extruded backwards, and
        clipped at each end by a plane that leans that many degrees, its top towards `end`.
        """
        if not self._storeys:
            self.storey("Level 0", 0)
        container, parent, elevation = self._storeys[storey or next(iter(self._storeys))]
        length = math.dist(start, end)
        along, across, up = _orientation(start, end, roll)
        at = (start[0], start[1], start[2] - elevation)
        depth = round(length - sum(cutback), 6)
        if slant is None:
            placement = self._placement(parent, at, along, across)
            body = self._mapped_body if mapped else self._body
            shapes = [body(profile, cutback[0], depth, colour)]
        else:
            placement = self._placement(parent, at, up, along)
            shapes = [self._clipped_body(profile, cutback[0], depth, slant, colour)]
        if drawn:
            tip = (0, 0, length) if slant is None else (length, 0, 0)
            line = self.add("IfcPolyline", [self._point(0, 0, 0), self._point(*tip)])
            shapes.append(self._representation("Axis", "Curve3D", line))
        shape = self.add("IfcProductDefinitionShape", None, None, shapes)
        product = self._root(
            ifc_class, name, description, None, placement, shape, tag, global_id=global_id
        )
        self._related["IfcRelContainedInSpatialStructure", container].append(product)
        if material:
            made_of = self._once("IfcMaterial", material)
            self._related["IfcRelAssociatesMaterial", made_of].append(product)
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
                centre = self._once("IfcCartesianPoint", [0.0] * 2)
                rest = [self._once("IfcAxis2Placement2D", centre)]
                rest += [None if size is None else size / self._scale for size in profile.lengths]
            self._shared[profile] = self.add(profile.entity, Raw(".AREA."), profile.name, *rest)
        return self._shared[profile]

    def _representation(self, identifier: str, kind: str, item: Raw) -> Raw:
        return self.add("IfcShapeRepresentation", self.context, identifier, kind, [item])

    def _extrusion(self, profile: Profile, position: Raw, depth: float) -> Raw:
        along = self._direction((0, 0, 1))
        return self.add(
            "IfcExtrudedAreaSolid", self._profile(profile), position, along, depth / self._scale
        )

    def _styled_body(self, kind: str, solid: Raw, colour: Point | None) -> Raw:
        if colour:
            self.add("IfcStyledItem", solid, [self._style(colour)])
        return self._representation("Body", kind, solid)

    def _body(self, profile: Profile, offset: float, depth: float, colour: Point | None) -> Raw:
        position = self._axes((0, 0, offset)) if offset else self._origin
        return self._styled_body("SweptSolid", self._extrusion(profile, position, depth), colour)

    def _clipped_body(
        self,
        profile: Profile,
        offset: float,
        depth: float,
        slant: tuple[float, float],
        colour: Point | None,
    ) -> Raw:
        before, after = (_OVERRUN if angle else 0 for angle in slant)
        position = self._axes((offset + depth + after, 0, 0), (-1, 0, 0), (0, -1, 0))
        solid = self._extrusion(profile, position, before + depth + after)
        for at, outward, angle in ((offset, -1, slant[0]), (offset + depth, 1, slant[1])):
            if angle:
                lean = math.radians(angle)
                normal = (outward * math.cos(lean), 0, -outward * math.sin(lean))
                plane = self.add("IfcPlane", self._axes((at, 0, 0), normal, (0, 1, 0)))
                beyond = self.add("IfcHalfSpaceSolid", plane, False)
                solid = self.add("IfcBooleanClippingResult", Raw(".DIFFERENCE."), solid, beyond)
        return self._styled_body("Clipping" if any(slant) else "SweptSolid", solid, colour)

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
        case str() if not isinstance(value, Raw):
            return Measure("IfcLabel", value)
        case _:
            return value


@cache
def _attribute_count(schema: str, entity: str) -> int:
    declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(entity)
    return len(declaration.all_attributes())


def _orientation(start: Point, end: Point, roll: float) -> tuple[Point, Point, Point]:
    """The member's direction, and those of its section's x and y axes."""
    length = math.dist(start, end) or 1.0
    zx, zy, zz = ((b - a) / length for a, b in zip(start, end, strict=True))
    level = math.hypot(zx, zy)
    xx, xy = (-zy / level, zx / level) if level > 1e-9 else (1.0, 0.0)
    yx, yy, yz = -zz * xy, zz * xx, zx * xy - zy * xx
    cos, sin = math.cos(math.radians(roll)), math.sin(math.radians(roll))
    x = cos * xx + sin * yx, cos * xy + sin * yy, sin * yz
    y = cos * yx - sin * xx, cos * yy - sin * xy, cos * yz
    return (zx, zy, zz), x, y
