"""Everything that a model says about a member's material, wherever it says it."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.catalog import Catalog
from ifccheck.catalog.materials import (
    PLAUSIBLE_FY,
    Statement,
    is_uncovered,
    looks_like_grade,
    says_steel,
    stresses,
)
from ifccheck.catalog.spelling import plain
from ifccheck.identify.grade_places import Stated, use_of
from ifccheck.model.element import Material
from ifccheck.model.identity import GradeSource

NOT_STEEL = ("concrete", "mixed", "other", "dismissed")

# MPa in one GPa, kPa, Pa and kgf/cm²; and what a figure in kN/cm² is short by.
_SLIPS = (1e3, 1e-3, 1e-6, 1e6, 0.0980665, 10.0)


class Evidence(Struct, frozen=True):
    """One statement about the material, and where it is made.

    What is only `mentioned` does not tell whether the member is steel. What is not `sure` may be a
    piece mark or a slip of unit: it can lower a grade, but not give one. A `bare` mark lowers only
    the default. A `fault` is a strength that cannot be used, and that the default must not replace.
    `material` names the material whose description or property this is.
    """

    statement: Statement
    source: GradeSource
    origin: str
    mentioned: bool = False
    sure: bool = True
    bare: bool = False
    fault: str | None = None
    material: str | None = None


def evidence_of(
    materials: Sequence[Material], stated: Sequence[Stated], catalog: Catalog
) -> list[Evidence]:
    """What the materials say, and then the properties and names."""
    return [
        *(one for material in materials for one in _of_material(material, catalog)),
        *(one for text in stated for one in _of_text(text, "property", catalog)),
    ]


def _of_material(material: Material, catalog: Catalog) -> Iterator[Evidence]:
    statement = catalog.read_material(material.name)
    origin = _("the material '{text}'", text=material.name)
    if material.category and statement.kind in ("blank", "unknown"):
        category = catalog.read_material(material.category)
        if category.kind in NOT_STEEL or (category.kind, statement.kind) == ("steel", "blank"):
            statement = replace(category, text=f"{material.name} ({material.category})".strip())
    if statement.kind == "concrete" and statement.vague and material.fy:
        statement = Statement(material.name, "unknown")  # a code such as M20, of a steel
    if statement.kind in NOT_STEEL or is_uncovered(material.name):
        yield Evidence(statement, "material", origin)
        return
    if material.fy and PLAUSIBLE_FY[0] <= material.fy <= PLAUSIBLE_FY[1]:
        stated_fu = material.fu if material.fu and material.fu <= 2 * PLAUSIBLE_FY[1] else None
        fy = min(round(material.fy, 1), statement.fy or PLAUSIBLE_FY[1])
        fu = min((round(fu, 1) for fu in (stated_fu, statement.fu) if fu), default=None)
        yield Evidence(replace(statement, kind="graded", fy=fy, fu=fu), "material", origin)
    else:
        yield Evidence(statement, "material", origin)
        if material.fy:
            fault = _(
                "The material '{text}' states fy = {fy:g} MPa, which no structural steel has: it "
                "is not used. Check its unit.",
                text=material.name,
                fy=material.fy,
            )
            yield _slip(material.fy, "material", origin, fault)
    for name, text in (("Category", material.category), *material.remarks):
        use = "material" if name in ("Category", "Description") else use_of(name)
        if text and use:
            place = _("{name} of the material '{text}'", name=name, text=material.name)
            for one in _of_text(Stated(text, place, use), "material", catalog):
                yield replace(one, material=material.name)


def _of_text(stated: Stated, source: GradeSource, catalog: Catalog) -> Iterator[Evidence]:
    origin = _("'{text}' in {place}", text=stated.text, place=stated.place)
    if stated.use == "grade":
        yield Evidence(catalog.read_material(stated.text), source, origin)
    elif stated.use == "yield":
        yield _of_yield(stated, source, origin)
    elif stated.use == "material" and (own := catalog.read_material(stated.text)).kind == "graded":
        # A figure by itself may be any strength, or a code.
        yield Evidence(own, source, origin, True, sure=bool(own.grades) or says_steel(own.text))
    elif stated.use == "material" and looks_like_grade(stated.text):
        yield Evidence(Statement(stated.text, "unknown"), source, origin, mentioned=True)
    elif mention := catalog.read_mention(stated.text):
        yield Evidence(mention.statement, source, origin, True, mention.sure, mention.bare)


def _of_yield(stated: Stated, source: GradeSource, origin: str) -> Evidence:
    spelled = plain(stated.text)
    if fy := stresses(spelled)[0] or stresses(f"FY={spelled}")[0]:
        return Evidence(Statement(stated.text, "graded", fy=fy), source, origin, mentioned=True)
    fault = _(
        "The yield stress {origin} is that of no structural steel: it is not used. Check its unit.",
        origin=origin,
    )
    try:
        value = float(spelled.partition(" ")[0])
    except ValueError:
        value = 0.0
    return _slip(value, source, origin, fault)


def _slip(value: float, source: GradeSource, origin: str, fault: str) -> Evidence:
    """A yield stress that no steel has, as what it most likely stands for."""
    likely = (round(value * factor, 1) for factor in _SLIPS)
    fy = next((fy for fy in likely if PLAUSIBLE_FY[0] <= fy <= PLAUSIBLE_FY[1]), None)
    if fy:
        fault += " " + _("It may stand for {fy:.0f} MPa.", fy=fy)
    statement = Statement(f"fy = {value:g}", "graded" if fy else "blank", fy=fy)
    return Evidence(statement, source, origin, mentioned=True, sure=False, fault=fault)
