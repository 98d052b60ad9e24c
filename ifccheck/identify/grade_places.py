"""Finds the properties that may state a grade, under whatever name."""

import re
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from ifccheck.catalog.materials import PLAUSIBLE_FY, read_material
from ifccheck.catalog.mentions import read_mention
from ifccheck.catalog.spelling import plain
from ifccheck.model.element import Element, Property, PropertySet

# A "grade" property holds nothing else, so an unknown value is an unknown grade. One about the
# "material" may hold a finish or a category. A "remark" is any other text.
Use = Literal["grade", "material", "yield", "remark"]

_STEEL = r"(?:STEEL|STAHL|STAAL|ACO|ACERO|ACIER|MATERIAA?L|STRUCTURAL)"
_GRADE = r"(?:GRADE|GRAU|GRADO|QUALITY|QUALIDADE|CALIDAD|KWALITEIT|GUE?TE|SORTE|SOORT|NUANCE)"
# Properties about other things than the member's steel.
_IRRELEVANT = re.compile(
    r"BOLT|PARAFUSO|TORNILLO|SCHRAUBE|BOUT\b|ANCHOR|CHUMBADOR|WELD|SOLDA\b|ELE[CT]+ROD|STUD|REBAR"
    r"|REINFORC|ARMADURA|CONCRET|BETON|\bPLATE|CHAPA|CONNECTION|LIGACAO|DECK|GUID|(?<!RE)MARK\b"
    r"|\bMARCA\b|\bPOS\b|POSITION|GRID|\bREFERENCE$|FIRE|FINISH|PAINT|COAT|ACABAMENTO|PINTURA"
)
_USES: dict[Use, re.Pattern[str]] = {
    "grade": re.compile(
        rf"^(?:{_STEEL} ?{_GRADE}|{_GRADE} (?:D[EO]L? |D |OF )?{_STEEL}|GRADE|GRAU|ACO|ACERO"
        r"|(?:TIPO|CLASSE) D[EO] AC(?:ER)?O|STRUCTURAL MATERIAL|MATERIAL ESTRUC?TURAL|MATERIAL)$"
    ),
    "yield": re.compile(
        r"^FYK?(?: MPA)?$|YIELD ?(?:STRESS|STRENGTH|POINT)|ESCOAMENTO|FLUENCIA|LIMITE ELASTICO"
        r"|STRECKGRENZE|VLOEIGRENS"
    ),
    "material": re.compile(rf"MATERIA|WERKSTOFF|STEEL|STAHL|STAAL|\bAC(?:ER)?O\b|{_GRADE}|\bSPEC"),
}
_STEELS_MARK = re.compile(rf"{_STEEL} MARK|MARCA (?:D[EO]L? )?{_STEEL}")
_LEAST_GRADE = 30  # Grade 36 is in ksi; a lesser number is a code or a slope
_SEPARATORS = re.compile(r"[\W_]+")
_MATERIAL_FIELD = re.compile(r"\bMaterial ?: ?(\S.*?)\s*(?:\b\w+:|$)", re.IGNORECASE)
_FIGURE = re.compile(r"[1-9]")
_OPEN = ("blank", "steel")
_REMEMBERED = 4096  # different names, and different texts

_mention = lru_cache(_REMEMBERED)(read_mention)


class Stated(Struct, frozen=True):
    """A text that may state a grade, the attribute or property that holds it, and its use."""

    text: str
    place: str
    use: Use


@lru_cache(_REMEMBERED)
def use_of(name: str) -> Use | None:
    """What a property of that name may tell of the steel."""
    words = _SEPARATORS.sub(" ", plain(name)).strip()
    if _STEELS_MARK.fullmatch(words):
        return "material"
    if _IRRELEVANT.search(words):
        return None
    return next((use for use, pattern in _USES.items() if pattern.search(words)), "remark")


def stated_grades(element: Element) -> tuple[Stated, ...]:
    """The properties of `element` that tell of its steel, and its Description's field."""
    found = [
        Stated(text, f"{group.name}.{one.name}", use)
        for name, group in element.sets.items()
        # Our own sets hold the user's overrides and the results of an earlier run.
        if not name.startswith("nbr8800_")
        for key, one in group.properties.items()
        if (type(one.value) is str or type(one.value) is float) and (use := use_of(key))
        if use != "remark" or (type(one.value) is str and _mention(one.value))
        if (text := _yield_stress(one, group) if use == "yield" else _words(one, use))
    ]
    if element.description and (field := _MATERIAL_FIELD.search(element.description[:300])):
        found.append(Stated(field[1], "Description", "grade"))
    return tuple(found)


def as_material(stated: Stated) -> str | None:
    """The text, if it can be read as a material's name is."""
    if stated.use == "grade":
        return stated.text
    text = f"fy = {stated.text}" if stated.use == "yield" else stated.text
    mention = _mention(text)
    sure = mention and (mention.sure or stated.use != "remark")
    return text if sure and read_material(text).kind == "graded" else None


def _words(one: Property, use: Use) -> str | None:
    value, hidden = one.value, one.overrules and one.overrules.value
    if isinstance(value, float):
        return _numbered_grade(value) if use == "grade" and one.dimension is None else None
    # A placeholder on the occurrence does not hide what its type says.
    if isinstance(hidden, str) and use != "remark" and read_material(str(value)).kind in _OPEN:
        value = value if read_material(hidden).kind in _OPEN else hidden
    if isinstance(value, str) and value.strip() and (use != "remark" or _mention(value)):
        return value
    return None


def _numbered_grade(value: float) -> str | None:
    """A grade that is given as a number: its yield stress, or else a name that needs an alias."""
    if not (value.is_integer() and _LEAST_GRADE <= value <= PLAUSIBLE_FY[1]):
        return None
    return f"{value:g} MPa" if value >= PLAUSIBLE_FY[0] else f"Grade {value:g}"


def _yield_stress(one: Property, group: PropertySet) -> str | None:
    # Beside Fx or Fz, Fy is a force.
    if one.dimension not in (None, "stress") or not {"fx", "fz"}.isdisjoint(group.properties):
        return None
    if isinstance(one.value, float) and one.value > 0:
        return f"{one.value * one.factor:g} MPa" if one.factor else f"{one.value:g}"
    return one.value if isinstance(one.value, str) and _FIGURE.search(one.value) else None
