"""Any IfcProfileDef as a cross-section."""

from collections.abc import Hashable

from ifccheck.base import limits
from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.affine import ORIGIN, Affine, Y, Z, compose, is_square
from ifccheck.geometry.classify import classify
from ifccheck.geometry.rings import Region, mapped, nested, subtracted, thickened
from ifccheck.geometry.section import Placed
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes import faults
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.curves import curve_points
from ifccheck.ifc.shapes.parametric import NOT_IN_IFC2X3, PARAMETRIC
from ifccheck.model.body import Ring

_MIRROR: Affine = ((-1.0, 0.0, 0.0), Y, Z, ORIGIN)


class Profiles:
    """Reads each profile once, and builds each distinct section once."""

    def __init__(self, space: Coordinates, schema: str) -> None:
        self._space = space
        self._by_id: dict[int, Placed] = {}
        self._by_content: dict[Hashable, Placed] = {}
        self._absent = NOT_IN_IFC2X3 if schema == "IFC2X3" else {}

    def placed(self, profile: Entity, depth: int = 0) -> Placed:
        """The section, and the rigid map from its own axes to the plane that it is swept from."""
        key = profile.id()
        placed = self._by_id.get(key)
        if placed is None:
            if depth > limits.NESTING:
                raise faults.endless(profile)
            try:
                placed = self._by_id[key] = self._read(profile, depth)
            except ValueError:
                raise faults.no_size(profile) from None
            except faults.MALFORMED:
                raise faults.malformed(profile) from None
        return placed

    def region(self, profile: Entity, depth: int = 0) -> Region:
        """The outline in the plane that it is swept from."""
        section, frame = self.placed(profile, depth)
        return mapped(section.profile.rings, frame)

    def _read(self, profile: Entity, depth: int) -> Placed:
        kind, name = profile.is_a(), profile_name(profile)
        if kind in PARAMETRIC:
            section, frame = self._parametric(profile, kind, name)
            return section, compose(self._space.frame(profile.get_argument(2)), frame)
        if kind in ("IfcDerivedProfileDef", "IfcMirroredProfileDef"):
            return self._derived(profile, name, depth)
        written = _plain_outline(profile, kind)
        if written and (known := self._by_content.get((name, written))):
            return known
        section, frame = classify(self._parts(profile, kind, depth))
        key = (section, name)
        if key not in self._by_content:
            self._by_content[key] = section.named(name), frame
        placed = self._by_content[key][0], frame
        if written:
            self._by_content[name, written] = placed
        return placed

    def _parametric(self, profile: Entity, kind: str, name: str | None) -> Placed:
        build, lengths, angles = PARAMETRIC[kind]
        absent, space = self._absent.get(kind, ()), self._space
        values: list[float | None] = []
        for position in (*lengths, *angles):
            value = None if position in absent else profile.get_argument(position)
            if value is not None:
                value *= space.angle_factor if position in angles else space.length_factor
                if not abs(value) < FARTHEST:
                    raise faults.not_finite(profile)
                value = round(value * 1e4) / 1e4
            values.append(value)
        key = (kind, name, *values)
        if key not in self._by_content:
            negative = any(value and value < 0 for value in values[:5])
            if negative and kind != "IfcTrapeziumProfileDef":
                raise faults.no_size(profile)
            section, frame = build(*values)
            self._by_content[key] = section.named(name, parametric=True), frame
        return self._by_content[key]

    def _derived(self, profile: Entity, name: str | None, depth: int) -> Placed:
        parent, frame = self.placed(profile.get_argument(2), depth + 1)
        mirrored = profile.is_a() == "IfcMirroredProfileDef"
        operator = _MIRROR if mirrored else self._space.operator(profile.get_argument(3))
        frame = compose(operator, frame)
        name = name or parent.profile.name
        if is_square(frame):
            return parent.named(name, parametric=parent.profile.parametric), frame
        section, frame = classify(nested(mapped(parent.profile.rings, frame)))
        return section.named(name), frame

    def _parts(self, profile: Entity, kind: str, depth: int) -> list[Region]:
        get = profile.get_argument
        if kind == "IfcArbitraryClosedProfileDef":
            return nested([self._ring(get(2))])
        if kind == "IfcArbitraryProfileDefWithVoids":
            outer, voids = self._ring(get(2)), [self._ring(curve) for curve in get(3)]
            parts = nested([outer, *voids])
            if len(parts) == 1 and len(parts[0]) == 1 + len(voids):
                return parts
            return subtracted(nested([outer]), [part for void in voids for part in nested([void])])
        if kind == "IfcCenterLineProfileDef":
            return thickened(self._ring(get(2)), self._space.size(profile, 3))
        if kind == "IfcCompositeProfileDef":
            parts = [part for each in get(2) for part in nested(self.region(each, depth + 1))]
            if len(parts) > limits.NESTING:
                raise faults.endless(profile)
            return parts
        raise faults.unsupported(profile)

    def _ring(self, curve: Entity) -> Ring:
        # Rounded, so that the copies which exporters write for each member are equal.
        points = curve_points(curve, self._space)
        return tuple([(round(x * 1e4) / 1e4, round(y * 1e4) / 1e4) for x, y, _ in points])


def _plain_outline(profile: Entity, kind: str) -> Hashable:
    """The numbers of an outline that is one list of points, which exporters repeat per member."""
    if kind != "IfcArbitraryClosedProfileDef":
        return None
    curve = profile.get_argument(2)
    kind, get = curve.is_a(), curve.get_argument
    try:
        if kind == "IfcPolyline":
            return tuple([point.get_argument(0) for point in get(0)])
        if kind == "IfcIndexedPolyCurve":
            segments = [(segment.is_a(), segment.get_argument(0)) for segment in get(1) or ()]
            return get(0).get_argument(0), *segments
    except faults.MALFORMED:
        raise faults.malformed(curve) from None
    return None


def profile_name(profile: Entity) -> str | None:
    name = profile.get_argument(1)
    return name if name and isinstance(name, str) else None
