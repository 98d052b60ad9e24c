"""Grades: their spellings, and their strengths by product and thickness."""

import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.base.errors import InputError
from ifccheck.catalog import Catalog
from ifccheck.catalog.grades import built_in_grades
from ifccheck.catalog.materials import read_material
from ifccheck.config import Config
from tests.support.reference import REFERENCE, needs_reference

CATALOG = Catalog(Config())

SPELLINGS = {
    "ASTM A572 Gr 50": [
        *("STEEL/A572-50", "A572 GR.50", "ASTM A572 Grau 50", "A572Gr50", "Aço ASTM A-572 G50"),
        *("A572/A572M-50", "ASTM A572M Gr 345", "Steel ASTM A572, Grade 50", "a572_50"),
    ],
    "ASTM A36": ["A36", "ASTMA36", "A36_SRU1", "ASTM A-36", "A36 Steel Angle: fu=58  fy=36"],
    "ASTM A992": ["A992", "A992Fy50", "A992 Wide Flange Steel: fu=65  fy=50"],
    "ASTM A500 Gr B": ["A500-GR.B", "A500GrB46", "Steel ASTM A500, Grade B, Rectangular"],
    "ASTM A53 Gr B": ["A53GrB", "A53 Steel Pipe: fu=60  fy=35"],
    "S235": ["STEEL/S235JR", "S 235", "Metall - Baustahl S235", "S235JRG2"],
    "S275": ["S275J0", "STEEL/S275JO", "Metal - Steel 43-275", "Fe430B"],
    "S355": ["S355J2H", "S355J2+N", "St 52-3"],
    "S275N/M": ["S275NL", "S275M"],
    "S355M": ["S355ML", "S355MH"],
    "S420": ["S420N", "STEEL/S420ML"],
    "S460": ["S460M", "S460NH"],
    "NBR 7008 ZAR 345": ["ZAR-345", "STEEL/ZAR345"],
    "SAE 1008/1010": ["SAE 1010", "SAE1008"],
    "Fe 360": ["FE360B", "St37-2"],
    "NBR 7007 AR 350 COR": ["AR350COR"],
    "NBR 7007 MR 250": ["Aço MR250"],
    "USI CIVIL 350": ["USI-CIVIL-350"],
}


@pytest.mark.parametrize(
    ("text", "name"), [(text, name) for name, texts in SPELLINGS.items() for text in texts]
)
def test_spellings(text, name):
    assert CATALOG.grade(text).steel.name == name


def test_every_grade_is_found_by_its_own_name():
    for name, grade in built_in_grades().items():
        assert read_material(name).grades == (grade,)


@needs_reference
def test_every_published_strength():
    sections = {
        "shapes": "L 900x900x{t}",
        "plates": "PS 2000x900x{t}x{t}",
        "circular tubes": "TC 900x{t}",
        "square and rectangular tubes": "TQ 900x900x{t}",
    }
    with (REFERENCE / "catalog" / "grades.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            product = sections.get(row["product"], sections["plates"])
            thickness = float(row["t_max_mm"] or float(row["t_over_mm"] or 0) + 10)
            steel = CATALOG.grade(row["name"], CATALOG.section(product.format(t=thickness))).steel
            assert (steel.fy, steel.fu) == (float(row["fy_MPa"]), float(row["fu_MPa"])), row


@pytest.mark.parametrize(
    ("name", "thickness", "fy", "fu"),
    [
        # EN 10025-2, table 7.
        ("S235", 16, 235, 360),
        ("S235", 16.1, 225, 360),
        ("S275", 40, 265, 410),
        ("S275", 41, 255, 410),
        ("S355", 63, 335, 470),
        ("S355", 101, 295, 450),
        # EN 10219-1, table B.5.
        ("S420", 16, 420, 500),
        ("S460", 40, 440, 530),
    ],
)
def test_european_steps(name, thickness, fy, fu):
    steel = CATALOG.grade(name, CATALOG.section(f"PS 900x400x{thickness}x10")).steel
    assert (steel.fy, steel.fu) == (fy, fu)


def test_a_plate_thicker_than_the_grade_lists_has_no_strength():
    with pytest.raises(InputError, match=r"thickness of 37\.5 mm"):
        CATALOG.grade("A572 Gr 60", CATALOG.section("PS 900x400x37.5x10"))


def test_a_product_that_the_grade_does_not_list_gets_its_weakest():
    assert CATALOG.grade("A500 Gr B", CATALOG.section("W310x38.7")).steel.fy == 290


@pytest.mark.parametrize(
    ("text", "fy"), [("A572", 290), ("Aço A500", 230), ("COR 500", 355), ("A36/A572-50", 250)]
)
def test_an_ambiguous_name_gets_the_weakest_it_may_be(text, fy):
    match = CATALOG.grade(text)
    assert match.steel.fy == fy
    assert "weakest" in match.assumptions[0]


@pytest.mark.parametrize(
    "text",
    ["Metal - Steel - 345 MPa", "Steel_345", "Aço, 45-345", "fy = 34,5 kN/cm²", "Steel 50 ksi"],
)
def test_a_yield_stress_alone_gets_a_low_fu(text):
    match = CATALOG.grade(text)
    assert match.steel.fy == pytest.approx(345, abs=0.5)
    assert match.steel.fu == 427  # A500 Gr C, the least of the grades of 345 MPa
    assert "fu is taken as 427" in match.assumptions[0]


@pytest.mark.parametrize(("text", "fy"), [("A572-50 fy=250", 250), ("A36 fy=345", 250)])
def test_the_lower_of_name_and_stated_yield_governs(text, fy):
    match = CATALOG.grade(text)
    assert match.steel.fy == fy
    assert "the lower is used" in match.warnings[0]


@pytest.mark.parametrize(
    ("name", "warning"), [("USI CIVIL 350", "one source"), ("SAE 1020", "Sources differ")]
)
def test_doubtful_strengths_get_a_warning(name, warning):
    assert warning in CATALOG.grade(name).warnings[0]


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        ("steel", ["Aço", "Steel", "Stahl", "Steel_Undefined", "Steel - Structural", "Baustahl"]),
        ("steel", ["Aço galvanizado", "Steel, Paint Finish, Ivory", "Aço pintado RAL 7016"]),
        ("blank", ["", "Unknown", "Unnamed", "<By Category>", "Metal", "金属 - 轻型"]),
        ("unknown", ["P06", "STEEL/XYZ", "Metal - iron", "A572 Gr 45", "S355MC", "Steel 400"]),
        ("unknown", ["Aço CA-50", "Aço inox 304", "Stainless steel 250 MPa", "Espaço"]),
        ("concrete", ["Stahlbeton", "CONCRETE/FAKTOR", "Concreto C30", "混凝土", "C25/30"]),
        (
            "steel",
            ["033 - constructief staal", "05 Staal - RAL 7016", "05 Staal_bordes", "Steel 12"],
        ),
        ("steel", ["01_Aço", "Steel.001", "Steel #104", "28.11 staal", "120 - Stahl", "28 staal"]),
        ("steel", ["05 12 00 Structural Steel", "Acero estructural (2)", "Aço estrutural 01"]),
        ("blank", ["<Unnamed>", "noname", "Material 12", "<Sin nombre>", "<Unbenannt>"]),
        ("unknown", ["Steel 37", "Aço 1045", "45 steel", "Stahl 1.0038", "304 - Steel", "033"]),
        ("unknown", ["01 - Steel Q235", "02 Aço Corten", "Steel Grade B", "Hardox steel", "M7"]),
        ("unknown", ["033 - staal S355MC", "Aço SAC", "Cast steel", "05 Steel P06", "Stahl St 44"]),
        ("unknown", ["Steel P-06", "Aço 18/8", "250 - painted steel"]),
        ("concrete", ["HA-25", "HA-30/B/20/IIa", "HM-20", "HP-45", "HA25", "H-21", "B25", "M30"]),
        ("concrete", ["C12/15", "C 28/35", "LC25/28", "N32", "f'c=250", "Rck30", "4000 psi"]),
        ("concrete", ["C25, em geral", "K-300", "Fc24", "C 30", "CONC", "В25"]),
        ("other", ["STEEL/NEOPRENE", "C24", "wood - pine", "Alumínio 6061-T6", "TIMBER/HOUT"]),
    ],
)
def test_materials_without_a_grade(kind, texts):
    assert {text: read_material(text).kind for text in texts} == dict.fromkeys(texts, kind)


@given(st.text(max_size=30) | st.text("AS fyu=0123456789.MPa/-", max_size=16))
def test_any_text_gives_a_real_steel_or_a_clear_error(text):
    try:
        steel = CATALOG.grade(text).steel
    except InputError:
        return
    assert 150 <= steel.fy < steel.fu
