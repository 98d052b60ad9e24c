"""Whether a bar of an analysis program has a member's steel."""

from ifccheck.base.messages import number
from ifccheck.catalog import Catalog
from ifccheck.catalog.grades import Grade
from ifccheck.catalog.materials import PLAUSIBLE_FY
from ifccheck.catalog.spelling import compact
from ifccheck.catalog.strengths import SAME_STRENGTH
from ifccheck.model.element import Material
from ifccheck.model.identity import Identity
from ifccheck.model.programs import ProgramBar


def is_steel(bar: ProgramBar, catalog: Catalog) -> bool | None:
    """What the program says; else what the material's name leaves no doubt of."""
    if bar.steel is not None or not bar.material:
        return bar.steel
    statement = catalog.read_material(bar.material)
    if statement.kind in ("concrete", "other", "dismissed"):
        return None if statement.vague else False
    return statement.kind in ("graded", "steel") or None


def names_a_grade(bar: ProgramBar, catalog: Catalog) -> bool:
    """Whether the bar has more than a generic material, such as "STEEL"."""
    generic = catalog.read_material(bar.material or "").kind in ("steel", "blank")
    return _yield(bar) is not None or not generic


def material_label(bar: ProgramBar, catalog: Catalog) -> str:
    """The material's name, with the yield stress if the name does not tell it."""
    name, fy = (bar.material or "").strip(), _yield(bar)
    if fy is None or any(_has(grade, fy) for grade in catalog.read_material(name).grades):
        return name
    stress = f"fy {number(fy, '.0f')} MPa"
    return f"{name} ({stress})" if name else stress


def is_same_grade(
    bar: ProgramBar, identity: Identity, materials: tuple[Material, ...], catalog: Catalog
) -> bool | None:
    """None where it cannot be told. Grades of equal strengths, as A992 and A572 Gr 50, are one."""
    statement = catalog.read_material(bar.material or "")
    fy = _yield(bar) or (None if statement.grades else statement.fy)
    if identity.grade is None or not (fy or statement.grades):
        is_own = identity.grade is None or identity.grade.source != "override"
        names = {compact(material.name) for material in materials}
        return (is_own and compact(bar.material or "") in names) or None
    steel = identity.grade.steel
    own = catalog.read_material(steel.name).grades
    # A program has one yield stress for a grade, whatever the product and its thickness.
    if fy and not (_near(fy, steel.fy) or any(_has(grade, fy) for grade in own)):
        return False
    grades = [grade for grade in statement.grades if fy is None or _has(grade, fy)]
    steps = (step for grade in grades if (step := grade.strength(identity.section)))
    return (
        not grades
        or not {grade.name for grade in own}.isdisjoint(grade.name for grade in grades)
        # A grade that is known by its yield stress alone has a tensile strength that is assumed.
        or (not own and any(_has(grade, steel.fy) for grade in grades))
        or any(_near(step.fy, steel.fy) and _near(step.fu, steel.fu) for step in steps)
    )


def _yield(bar: ProgramBar) -> float | None:
    return bar.fy if bar.fy and PLAUSIBLE_FY[0] <= bar.fy <= PLAUSIBLE_FY[1] else None


def _has(grade: Grade, fy: float) -> bool:
    return any(_near(step.fy, fy) for step in grade.steps)


def _near(first: float, second: float) -> bool:
    return abs(first - second) <= SAME_STRENGTH * max(first, second)
