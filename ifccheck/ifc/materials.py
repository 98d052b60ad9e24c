"""The materials and profiles that are associated with a product."""

import math
from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct

from ifccheck.ifc.entity import STRENGTHS, Entity, entities, text
from ifccheck.ifc.opening import Source
from ifccheck.ifc.properties import PropertyReader, WrongEntityError
from ifccheck.model.body import Profile
from ifccheck.model.element import Element, Material, Property, PropertySet

# The attributes that lead from each kind of association towards its materials and profiles.
_PARTS = {
    "IfcMaterialList": ("Materials",),
    "IfcMaterialLayerSetUsage": ("ForLayerSet",),
    "IfcMaterialLayerSet": ("MaterialLayers",),
    "IfcMaterialLayer": ("Material",),
    "IfcMaterialLayerWithOffsets": ("Material",),
    "IfcMaterialConstituentSet": ("MaterialConstituents",),
    "IfcMaterialConstituent": ("Material",),
    "IfcMaterialProfileSetUsage": ("ForProfileSet",),
    "IfcMaterialProfileSetUsageTapering": ("ForProfileSet", "ForProfileEndSet"),
    "IfcMaterialProfileSet": ("MaterialProfiles",),
    "IfcMaterialProfile": ("Material", "Profile"),
    "IfcMaterialProfileWithOffsets": ("Material", "Profile"),
}
_DEEPEST = 4  # usage, set, part, material


class Makeup(Struct, frozen=True):
    """What a product is said to be made of, each material and profile once."""

    materials: tuple[Material, ...] = ()
    profiles: tuple[Profile, ...] = ()


class MaterialReader:
    """Reads each association, and what associations share, once."""

    def __init__(
        self, source: Source, properties: PropertyReader, profile: Callable[[Entity], Profile]
    ) -> None:
        self._source, self._properties, self._profile = source, properties, profile
        self._known: dict[int, Makeup] = {}
        self._descriptions: dict[int, list[Entity]] = {}
        for description in source.file.by_type("IfcMaterialProperties"):
            for material in entities(description.Material):
                self._descriptions.setdefault(material.id(), []).append(description)

    def makeup(self, associated: Iterable[Entity], depth: int = 0) -> Makeup:
        """The materials and profiles in material definitions, usages or profile properties."""
        parts = []
        for entity in associated:
            entity_id = entity.id()
            if entity_id not in self._known:
                self._known[entity_id] = self._read(entity, depth)
            parts.append(self._known[entity_id])
        if len(parts) == 1:
            return parts[0]
        return Makeup(
            tuple(dict.fromkeys(material for part in parts for material in part.materials)),
            tuple(dict.fromkeys(profile for part in parts for profile in part.profiles)),
        )

    def described(self, is_wanted: Callable[[str], bool]) -> Iterator[Element]:
        """Each material or profile that has a set of such a name, with that set alone."""
        old = self._source.schema == "IFC2X3"
        kind = "IfcExtendedMaterialProperties" if old else "IfcExtendedProperties"
        for description in sorted(self._source.file.by_type(kind), key=lambda one: one.id()):
            name = (text(description.Name) or "").strip()
            if not is_wanted(name):
                continue
            of_profile = description.is_a("IfcProfileProperties")
            for owner in entities(
                description.ProfileDefinition if of_profile else description.Material
            ):
                called = text(owner.get_argument(1 if of_profile else 0))
                sets = {name.casefold(): PropertySet(name, self._stated(description))}
                yield Element(owner.id(), "", owner.is_a(), called, sets=sets)

    def _read(self, entity: Entity, depth: int) -> Makeup:
        ifc_class = entity.is_a()
        if ifc_class == "IfcMaterial":
            return Makeup(materials=(self._material(entity),))
        if entity.is_a("IfcProfileDef"):
            return Makeup(profiles=(self._profile(entity),))
        if ifc_class in _PARTS and depth < _DEEPEST:
            parts = [part for name in _PARTS[ifc_class] for part in entities(getattr(entity, name))]
            return self.makeup(parts, depth + 1)
        if entity.is_a("IfcProfileProperties") and depth < _DEEPEST:
            if defined := entities(entity.ProfileDefinition):
                return self.makeup(defined, depth + 1)
            name = text(entity.get_argument(0))
            return Makeup(profiles=(Profile(name, None),) if name else ())
        raise WrongEntityError(entity)

    def _material(self, material: Entity) -> Material:
        sets = [self._stated(each) for each in self._descriptions.get(material.id(), ())]
        fy, fu = (_least_stress(each[key] for each in sets if key in each) for key in STRENGTHS)
        category = text(material.get_argument(2)) if len(material) > 2 else None
        description = text(material.get_argument(1)) if len(material) > 2 else None
        remarks = [("Description", description)] if description else []
        remarks += [
            (stated.name, str(stated.value))
            for each in sets
            for key, stated in each.items()
            if stated.value and (isinstance(stated.value, str) or (key == STRENGTHS[0] and not fy))
        ]
        return Material(text(material.get_argument(0)) or "", category, fy, fu, tuple(remarks))

    def _stated(self, description: Entity) -> dict[str, Property]:
        if self._source.schema != "IFC2X3":
            return self._properties.properties(entities(description.Properties))
        if description.is_a("IfcExtendedMaterialProperties"):
            return self._properties.properties(entities(description.ExtendedProperties))
        if not description.is_a("IfcMechanicalSteelMaterialProperties"):
            return {}
        factor = self._source.units.factor("IfcPressureMeasure")
        return {
            name.casefold(): Property(name, float(value), "IfcPressureMeasure", "stress", factor)
            for name in ("YieldStress", "UltimateStress")
            if isinstance(value := getattr(description, name), float | int)
        }


def _least_stress(properties: Iterable[Property]) -> float | None:
    """The least of the values that are stresses in a known unit, in MPa."""
    stresses = [
        each.value * each.factor
        for each in properties
        if each.dimension == "stress" and each.factor and not each.problem
        if isinstance(each.value, float)
    ]
    # Exporters write zero for a strength that they do not know.
    return min((stress for stress in stresses if 0 < stress < math.inf), default=None)
