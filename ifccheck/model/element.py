"""What the IFC file says, copied into plain objects."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from msgspec import Struct

from ifccheck.fields.field import Dimension
from ifccheck.model.body import Body, Profile
from ifccheck.model.reason import Reason

COMMON_SETS = ("pset_beamcommon", "pset_columncommon", "pset_membercommon")
_FLAGS = {"true": True, "t": True, "yes": True, "false": False, "f": False, "no": False}

SurroundingKind = Literal["slab", "wall", "foundation", "other"]


class Property(Struct, frozen=True, gc=False):
    """A property or quantity, with its value as written.

    A typed measure has its IFC type in `measure` and, if it is one we know, its `dimension`;
    `factor` takes it to internal units and is None when the file declares no unit. Bare numbers
    and text have no `measure`. `problem` says why the value cannot be trusted; the value may then
    be None. `inherited` says that it comes from the element's type, and `overrules` is the type's
    property that it hides.
    """

    name: str
    value: float | str | bool | tuple[float | str, ...] | None
    measure: str | None = None
    dimension: Dimension | Literal["ratio"] | None = None
    factor: float | None = None
    problem: str | None = None
    inherited: bool = False
    overrules: "Property | None" = None


class PropertySet(Struct, frozen=True, eq=False):
    """Properties by case-folded name. Elements that share a set in the file share the object."""

    name: str
    properties: Mapping[str, Property]


class Material(Struct, frozen=True):
    """A material, with the strengths (MPa) that the file states in a unit it declares.

    `remarks` are its description and its texts, each after its name; and a yield stress with no
    such unit, as written.
    """

    name: str
    category: str | None = None
    fy: float | None = None
    fu: float | None = None
    remarks: tuple[tuple[str, str], ...] = ()


class Extent(Struct, frozen=True):
    """Where a part starts and ends along a member of this `length`, in mm from its start."""

    start: float
    end: float
    length: float


class Relative(Struct, frozen=True, eq=False):
    """An assembly, a part or another aggregate, whose `sets` are also an element's.

    A part makes up its member; a fitting, such as an end plate, is only fixed to it. `surface` says
    which of its loads lie on slabs or walls: "all", if it is a floor, a roof or a wall; "some", if
    it holds slabs. `deck` is the area (mm²) of the floor plates that it is or holds, on which its
    loads per area lie. The element is its `sole` member if the others in it are fittings.
    `withheld` are a part's design properties that are not the member's, each with whether it could
    have made the member worse.
    """

    label: str
    sets: Mapping[str, PropertySet]
    kind: Literal["part", "fitting", "whole", "group"] = "whole"
    entity_id: int = 0
    global_id: str = ""
    name: str | None = None
    mark: str | None = None
    materials: tuple[Material, ...] = ()
    stated_profiles: tuple[Profile, ...] = ()
    reasons: tuple[Reason, ...] = ()
    surface: Literal["all", "some"] | None = None
    sole: bool = False
    deck: float = 0.0
    extent: Extent | None = None
    withheld: Mapping[str, bool] = {}


class Element(Struct, frozen=True, eq=False):
    """One product. `sets` are by case-folded name, the occurrence's values over its type's.

    `stated_profiles` come from material profile sets and profile properties, not from the body.
    `reasons` are faults in the file that keep the element from passing. `relatives` come
    nearest first. `type_materials` are the type's, where the occurrence has others.
    """

    entity_id: int
    global_id: str
    ifc_class: str
    name: str | None = None
    description: str | None = None
    object_type: str | None = None
    type_name: str | None = None
    predefined_type: str | None = None
    tag: str | None = None
    mark: str | None = None
    storey: str | None = None
    parent_class: str | None = None
    sets: Mapping[str, PropertySet] = {}
    materials: tuple[Material, ...] = ()
    stated_profiles: tuple[Profile, ...] = ()
    body: Body = Body()
    reasons: tuple[Reason, ...] = ()
    relatives: tuple[Relative, ...] = ()
    type_materials: tuple[Material, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def is_framing(self) -> bool:
        """Whether it is exported as a beam, a column or a member."""
        return self.ifc_class.startswith(("IfcBeam", "IfcColumn", "IfcMember"))

    @property
    def load_bearing(self) -> bool | None:
        """The LoadBearing of its common property set, if it has one."""
        sets = (one for name, one in self.sets.items() if name.endswith("common"))
        said = [found.value for one in sets if (found := one.properties.get("loadbearing"))]
        return _FLAGS.get(str(said[0]).casefold().strip(". ")) if said else None

    @property
    def global_ids(self) -> list[str]:
        """What a table or a group may call it by: its own, and those of its relatives."""
        return [self.global_id, *(one.global_id for one in self.relatives if one.global_id)]

    @property
    def label(self) -> str:
        """What a message calls it."""
        return f"{self.name or self.mark or self.ifc_class} (#{self.entity_id})"


class Surrounding(Struct, frozen=True, eq=False):
    """An element that may load or support the frame. Its shape is its body's mesh.

    One of the kind "other" only brings its loads. `whole` is the entity id of the outermost element
    that it is a part of, or its own. `load_bearing` is what it says of itself, or else what its
    wholes say. A `distant` one is far from the steel, and its mesh has only corners.
    """

    kind: SurroundingKind
    element: Element
    whole: int = 0
    load_bearing: bool | None = None
    distant: bool = False


class Storey(Struct, frozen=True):
    """A storey and the height of its placement in world coordinates."""

    name: str
    elevation: float


class Model(Struct, frozen=True, eq=False):
    """A file's beams, columns and members (`elements`), and its proxies, in entity id order.

    `strays` are the place of input sets that belong to nothing, and what is said of them.
    `holders` are the objects, other than beams, columns and members, that have input sets.
    `parameter_sets` are the entity ids of the sets with a property whose name starts as ours do;
    None if they were not looked for.
    """

    path: Path
    schema: str
    elements: tuple[Element, ...]
    proxies: tuple[Element, ...] = ()
    storeys: tuple[Storey, ...] = ()
    project_id: str | None = None
    project_name: str | None = None
    application: str | None = None
    warnings: tuple[str, ...] = ()
    has_slabs: bool = False
    holders: tuple[Element, ...] = ()
    strays: tuple[tuple[str, str], ...] = ()
    parameter_sets: frozenset[int] | None = None
    originating_system: str | None = None
    length_unit: float = 1.0  # mm
    exported: str | None = None  # the header's time stamp, as it is written
