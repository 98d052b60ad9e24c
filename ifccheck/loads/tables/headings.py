"""What one heading means: a name, perhaps a load case, perhaps a unit."""

import re
from functools import cache, lru_cache

from msgspec import Struct

from ifccheck.fields.field import LOAD_DIMENSIONS
from ifccheck.fields.lookup import (
    find_field,
    misspells_field,
    nearest_field,
    resembles_input,
    value_label,
)
from ifccheck.fields.portuguese import NAMES, field_label
from ifccheck.fields.quantities import unit_dimension
from ifccheck.fields.sets import ALIASES, LOAD_FIELDS
from ifccheck.fields.spelling import fold, likeness
from ifccheck.loads.tables.cells import Cell, amount_of
from ifccheck.loads.tables.programs.layouts import PROGRAM_HEADINGS, PROGRAM_KEYS
from ifccheck.loads.tables.programs.robot import heading_key
from nbr8800.actions import ACTIONS

# A row's key is the first of these that it fills in.
KEYS = ("GlobalId", "Mark", "Name", "Member")
_LABELS = {
    "GlobalId": ("GlobalId", "GUID", "IfcGuid", "IfcGlobalId", "Id global"),
    "Mark": ("Mark", "Marca", "Tag"),
    "Name": ("Name", "Nome"),
    "Member": ("Member", "Membro", "Barra", "Bar", "Element", "Elemento", "Peça", "Viga", "Pilar"),
    "Combination": (
        *("Combination", "Combinations", "Combinação", "Combinações", "Comb", "Combo"),
        *("Load combination", "Combinação de ações"),
    ),
    "Case": ("Case", "Caso", "Load case", "Caso de carga", "Caso de carregamento"),
    "Step": ("StepType", "Max/Min", "Min/Max", "Envelope", "Envoltória"),
}
LABEL_ROLES = {fold(name): role for role, names in _LABELS.items() for name in names}
_DESCRIPTIVE = re.compile(
    r"l|id|no|num|numero|n[oº]|item|qtde?|qty|quant\w*|obs\w*|not[ae]s?|comm?ent\w*|remarks?"
    r"|desc|descri\w*"
    r"|stor[e]?y|level|floor|pavimento|andar|nivel|piso|length|comprimento|compr?|span|vao"
    r"|section|secao|material|type|tipo|(ifc)?classe?|group|grupo|status|situacao|station|posicao"
    r"|peso\w*|mass\w*|weight|utili[sz]a\w*|ratio|rev|revis\w*|dat[ae]|eixo|grid|[a-z]{1,2}rd[xyz]?"
    r"|user|usuario|aut[h]?or|ano|year|fase|phase|ponto|node|joint|linha|fu"
    r"|obra|projeto|project|cliente?|folha|sheet|pagina|page|prancha|desenho|drawing|lote|lot"
    r"|location|local|cota|eleva\w*|coord\w*|[xyz][12ij]?|index|indice|ordem|order|cod(igo|e)?"
    r"|(preco|price|custo|cost|volume|pintura|paint|aproveitamento)\w*|(element|revit|entity)id"
    r"|d|h|b|bf|t[fw]|[iwzr][xy]|altura|height|depth|espessura|thickness"
)
_OWN_WEIGHT_OR_STRENGTH = re.compile(
    r"(peso|massa?|weight)(proprio|linear|total|unit\w*)?|[a-z]{1,2}rd[xyz]?"
)
_A_FORCE = re.compile(r"\d ?(kN|tf|kgf|daN|kips?)m?\b", re.IGNORECASE)
_OTHER_UNIT = re.compile(r"%|.{0,2}[$€]|kg(/m)?|[cm]?m[²³⁴2346]", re.IGNORECASE)
_UNITS = re.compile(
    r"un(d|id|idades?|its?)?(de)?(medida|forca|force|momento?|carga|load|esforco)?s?"
)
_BRACKETS = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\W*", re.DOTALL)
_BREAK = re.compile(r"[\s_,:/]+")


class Heading(Struct, frozen=True):
    """`unit` is what follows the name; it may prove not to be one."""

    name: str
    unit: str = ""


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading:
    """ "MxSd (kN.m)", "MxSd [kN.m]", "MxSd kN.m" and "MxSd_kNm" are all one heading."""
    text = text.strip()[:200]
    if _is_known(text) and not text.endswith("%)"):
        return Heading(text)
    if brackets := _BRACKETS.fullmatch(text):
        return Heading(brackets[1], brackets[2].strip())
    for gap in _BREAK.finditer(text):
        if gap.start() and unit_dimension(text[gap.end() :]):
            return Heading(text[: gap.start()], text[gap.end() :])
    return Heading(text)


def is_heading(text: str) -> bool:
    """Whether `text` is a heading of our layout or of a program's."""
    return _is_known(parse_heading(text).name)


def is_information(text: str) -> bool:
    """Whether a heading says that its column is for the reader alone."""
    return text.lstrip().startswith("#") or text.rstrip().lower().endswith("(info)")


def is_descriptive(heading: Heading) -> bool:
    """Whether a heading that is not ours is of the kind that schedules of members have."""
    if _qualifies_as_input(heading):
        return False
    return bool(_DESCRIPTIVE.fullmatch(fold(heading.name))) or is_surface(heading)


def describes_only(heading: Heading) -> bool:
    """Whether a descriptive heading is not belied by its unit, as "Piso (kN/m²)" is."""
    return is_descriptive(heading) and (
        not has_load_unit(heading) or bool(_OWN_WEIGHT_OR_STRENGTH.fullmatch(fold(heading.name)))
    )


def measures_no_input(heading: Heading) -> bool:
    """Whether a heading's unit is that of a price, a mass or a section's property."""
    return bool(_OTHER_UNIT.fullmatch(heading.unit))


def is_unit_heading(heading: Heading) -> bool:
    """Whether a heading is over the units of its rows."""
    return bool(_UNITS.fullmatch(fold(heading.name)))


def is_key_heading(text: str) -> bool:
    """Whether `text` heads the names of members, in our layout or in a program's."""
    key = heading_key(parse_heading(text).name)
    return LABEL_ROLES.get(key) in KEYS or key in PROGRAM_KEYS


def could_matter(cell: Cell) -> bool:
    """Whether a cell that is not read could be a force, a load or a length, or the unit of one."""
    if not isinstance(cell, str | float):
        return not cell.is_date
    if isinstance(cell, str) and unit_dimension(cell) in LOAD_DIMENSIONS:
        return fold(cell) not in ("n", "kg", "kgm")  # "no", and weights
    if isinstance(cell, float):
        return cell != 0
    parts = (part.strip("~≈<>≤≥±*? ") for part in cell.split(";")[:20])
    return any(map(amount_of, parts)) or bool(_A_FORCE.search(cell))


def is_surface(heading: Heading) -> bool:
    """Whether a heading such as "Área (cm²)" is over areas, and not over loads per area."""
    return fold(heading.name).startswith("area") and unit_dimension(heading.unit) == "area"


def load_with_case(name: str) -> tuple[str, str, str] | None:
    """Property, action and case of a heading such as "Area live" or "Line vento 90"."""
    folded = fold(name)
    stem = folded.rstrip("0123456789")
    if stem not in _loads_with_actions():
        return None
    field, action = _loads_with_actions()[stem]
    return field, action, f"{action} {folded[len(stem) :]}".strip()


def misspelt(heading: Heading) -> str | None:
    """The right name of an unknown heading that is within a slip of one."""
    labels = [name for role in ("GlobalId", "Combination") for name in _LABELS[role]]
    for name in labels:
        if likeness(heading.name, name) >= 0.8:
            return name
    first, *others = _BREAK.split(heading.name)
    found = find_field(first)
    if found and others and found[0] == "load":
        spelling = max(ACTIONS, key=lambda action: likeness(" ".join(others), action))
        return f"{field_label(found[1].name)} {value_label('Action', spelling)}"
    if found and found[1].kind not in ("text", "flag"):
        return field_label(found[1].name)
    return field_label(nearest_field(heading.name)) if misspells_field(heading.name) else None


def holds_forces(heading: Heading) -> bool:
    """Whether an unknown heading, by its name or its unit, is over forces or loads."""
    return resembles_input(heading.name) or has_load_unit(heading)


def has_load_unit(heading: Heading) -> bool:
    """Whether a heading's unit is that of a force or a load."""
    loaded = unit_dimension(heading.unit) in LOAD_DIMENSIONS
    weight_or_stress = fold(heading.unit) in ("kg", "kgm", "t", "mpa", "gpa", "kncm2")
    return loaded and not weight_or_stress


def _qualifies_as_input(heading: Heading) -> bool:
    """Whether the brackets hold no unit but one of our words: "Comprimento (flambagem)"."""
    if not heading.unit or unit_dimension(heading.unit) or measures_no_input(heading):
        return False
    words = (word for word in _BREAK.split(heading.unit) if not unit_dimension(word))
    return any(find_field(word) or (len(word) > 1 and resembles_input(word)) for word in words)


def _is_known(name: str) -> bool:
    key = heading_key(name)
    return bool(
        key in LABEL_ROLES or key in PROGRAM_HEADINGS or find_field(name) or load_with_case(name)
    )


@cache
def _loads_with_actions() -> dict[str, tuple[str, str]]:
    return {
        fold(spelling): (field.name, action)
        for field in LOAD_FIELDS[1:]
        for name in (field.name, NAMES[field.name], *ALIASES.get(field.name, ()))
        for action, kind in ACTIONS.items()
        for word in (action, *kind.names)
        for spelling in (name + word, word + name)
    }
