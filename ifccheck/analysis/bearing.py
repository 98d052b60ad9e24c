"""What can bear steel, by what the model says of it. The frame and single members share this."""

import re
from functools import lru_cache
from typing import Literal

from ifccheck.catalog.materials import read_material
from ifccheck.fields.spelling import fold
from ifccheck.model.element import Element, Material, Surrounding
from ifccheck.model.member import Member

Bears = Literal["no", "perhaps", "yes"]
Substance = Literal["concrete", "masonry", "timber", "unnamed", "other"]

# mm: the least sawn joist or post. A thinner member is a board, a batten or a sheet.
_THINNEST_MEMBER = 44.5

_SUBSTANCES: dict[Substance, re.Pattern[str]] = {
    "timber": re.compile(
        r"wood|timber|madeira|holz|glulam|lumber|pinus|eucalipto|^c(14|18|22|24|27)\D*$"
    ),
    "masonry": re.compile(
        r"mason|alvenaria|brick|block|bloco|tijolo|mauer|bloque|cmu|celular|aerated"
    ),
    "concrete": re.compile(r"concret|beton|^c\d\d"),
    "unnamed": re.compile(r"default|unnamed|unknown|undefined|generic|padrao|^$"),
}
_FINISH = re.compile(
    r"gyps|gips|gesso|drywall|plaster|reboco|stucco|screed|contrapiso|estrich|insulat|isola|dammung"
    r"|wool|styren|isopor|foam|glass|glaz|vidro|alumin|plastic|polycarb|policarb|pvc|veneer"
    r"|cladding|revestim|finish|acabamento|ceiling|forro|plywood|compensado|osb|mdf|board"
)
# A name such as "Concrete, smooth finish" begins with what the thing is made of.
_STRUCTURAL = re.compile(
    r"(reinforced|precast|castinplace|(cast)?insitu|blocos?de)*"
    r"(concret[eo]|beton|masonry|alvenaria)(?!sand)"
    r"|insulat(ed|ing)concreteform|boardformedconcrete"
)
# What follows, as in "Brick with plaster", only covers it.
_COATED = re.compile(r"\s(?:with|com|mit|con)\s|\sc/", re.IGNORECASE)
_PILE_CAP = re.compile(r"blocos?(de)?(fundac|coroam)|(foundation|anchor)block")
_PARTITION = re.compile(r"partition|divisoria|vedacao|drywall|curtain|trennwand|tabique|cloison")
_PARTITION_TYPES = ("PARTITIONING", "MOVABLE", "PLUMBINGWALL")


def substances(element: Element) -> set[Substance]:
    """What its layers are made of, finishes included."""
    return {_layer(material)[0] for material in element.materials} or {"unnamed"}


def has_finish(element: Element) -> bool:
    """Whether some of its layers only cover it."""
    return any(_layer(material)[1] for material in element.materials)


def bears(solid: Surrounding) -> Bears:
    """Whether a wall, a slab or a footing is such as bears steel, if it is thick enough.

    Masonry may be a partition, unless the model says that it is load-bearing.
    """
    element, stated = solid.element, solid.load_bearing
    core = _core(element, stated)
    if solid.kind == "other" or not core:
        return "no"
    if solid.kind == "foundation" or "concrete" in core or (stated and solid.kind == "wall"):
        return "yes"
    if "masonry" in core or core == {"unnamed"}:
        return "yes" if stated else "perhaps"
    return "no"


def member_bears(member: Member, thickness: float) -> bool:
    """Whether a member that is not steel, and is `thickness` mm at its least, can hold steel."""
    return thickness > _THINNEST_MEMBER and bool(_core(member.element, member.load_bearing))


def takes_moment(element: Element) -> bool:
    """Whether steel can be fixed to it, if it is thick enough: not to masonry or timber."""
    core = _core(element, True)
    if core != {"unnamed"}:
        return "concrete" in core
    # With no material, its name is all that tells what it is made of.
    name = _PILE_CAP.sub("", fold(f"{element.name or ''} {element.type_name or ''}"))
    weak = _SUBSTANCES["masonry"].search(name) or _SUBSTANCES["timber"].search(name)
    return not (weak or _is_finish(name) or _PARTITION.search(name))


def _is_finish(name: str) -> bool:
    return bool(_FINISH.search(name)) and not _STRUCTURAL.match(name)


def _core(element: Element, load_bearing: bool | None) -> set[Substance]:
    """What an element is made of besides its finishes; nothing, if it is not structural."""
    if load_bearing is False:
        return set()
    layers = [_layer(material) for material in element.materials] or [("unnamed", False)]
    core = {substance for substance, finish in layers if not finish}
    if load_bearing or not core:
        return core
    name = fold(f"{element.name or ''} {element.type_name or ''}")
    partition = element.predefined_type in _PARTITION_TYPES or _PARTITION.search(name)
    lining = core == {"unnamed"} and (_FINISH.search(name) or len(core) < len(set(layers)))
    return set() if partition or lining else core


@lru_cache(maxsize=1024)
def _layer(material: Material) -> tuple[Substance, bool]:
    """What a material is, and whether it is only a finish."""
    name = fold(f"{material.name} {material.category or ''}")
    head = fold(_COATED.split(material.name)[0])
    stony = _SUBSTANCES["masonry"].search(head) or _SUBSTANCES["concrete"].search(head)
    finish = _is_finish(f"{head}{fold(material.category or '')}" if stony else name)
    found = (kind for kind, words in _SUBSTANCES.items() if words.search(name))
    said = read_material(material.name)
    if said.kind == "concrete" and not _SUBSTANCES["masonry"].search(name):
        return next(found, "concrete") if said.vague else "concrete", finish
    return next(found, "other"), finish
