"""Portuguese names are for readers: they are read back, and results keep their machine names."""

import openpyxl
import pytest

import ifccheck
from ifccheck.base.messages import speaking
from ifccheck.fields.lookup import find_field, value_label
from ifccheck.fields.portuguese import NAMES
from ifccheck.fields.sets import FIELDS
from ifccheck.fields.spelling import fold
from ifccheck.loads.tables.headings import parse_heading
from ifccheck.model.labels import Names
from samples.builder import Builder
from samples.profiles import W310X38
from tests.language.english import bcf_text, workbook_text
from tests.support.beams import read_json, run

EVERY_FIELD = [field for fields in FIELDS.values() for field in fields]
LOADED = {"NBR8800_Load_dead": {"Line": 30}}


def beams(folder, *sets):
    model = Builder()
    for at, own in enumerate(sets):
        model.member(f"V{at + 1}", W310X38, (0, 2000 * at, 0), (6000, 2000 * at, 0), sets=own)
    return model.save(folder / "m.ifc")


def test_each_portuguese_name_and_choice_leads_back_to_its_own():
    for name, label in NAMES.items():
        assert find_field(label)[1].name == name
        assert parse_heading(f"{label} (mm)").name == label
    with speaking("pt"):
        for field in EVERY_FIELD:
            meanings = {fold(it): word for word, others in field.choices for it in (word, *others)}
            for word, _others in field.choices:
                assert meanings[fold(value_label(field.name, word))] == word


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("ULS9", "ELU9"),
        ("SLS12/P143/C", "ELS12/P143/V"),
        ("ULS1/W2/2W/N90", "ELU1/D2/2D/N90"),
        ("ULS1 [1+3]", "ELU1 [1+3]"),
        ("ULS2", "ULS2"),
        ("ULS2/C", "ULS2/V"),
        ("G/S", "G/S"),
        ("G/S (wind_90_cpi-0.3)/S", "G/S (vento 90° (Cpi −0,3))/F"),
        ("ULS3", "ELU3 (gerada)"),
    ],
)
def test_only_our_part_of_a_combinations_name_is_translated(name, label):
    names = Names(combinations=frozenset({"ULS2", "G/S", "ELU3"}))
    assert names.combination(name, [name]) == name
    with speaking("pt"):
        assert names.combination(name, [name]) == label


def test_a_users_case_stays_though_it_looks_like_ours():
    terms = "1,5·floor_dead + 1,4·wind_90 − 1,4·wind_0_2 + 1·dead load + 1·live, sem x"
    with speaking("pt"):
        assert Names(frozenset({"wind_90", "dead load", "live"})).spelled(terms) == (
            "1,5·permanente por área + 1,4·wind_90 − 1,4·vento 0° (2) + 1·dead load "
            "+ 1·sobrecarga, sem x"
        )


def test_the_json_keeps_our_names_and_every_output_the_users(tmp_path):
    model = beams(tmp_path, LOADED, {"NBR8800_Forces_ULS7": {"MxSd": 900}})
    run("check", model, "--lang", "pt", "-o", tmp_path, "--formats", "json,xlsx,bcf")
    ours, own = read_json(tmp_path / "m.json")["members"]
    assert ours["combinations"]["ULS1"] == "1,25·peso próprio + 1,5·dead"
    assert "ULS7" in {check["combination"] for check in own["checks"]}
    for text in (workbook_text(tmp_path / "m.xlsx"), bcf_text(tmp_path / "m.bcf")):
        assert "ELU1" in text and "ULS7" in text and "ULS1" not in text and "ELU7" not in text


def test_a_config_may_name_a_case_and_a_property_as_the_report_does(tmp_path):
    model = beams(tmp_path, {}, {})

    def moment(width, case):
        (tmp_path / "ifccheck.toml").write_text(
            f'analyse = true\n[[group]]\nname = "V*"\n'
            f'design = {{ SupportedAt = "ambos", "{width}" = "2 m" }}\n'
            '[[analysis.floor]]\ndead = "5 kN/m²"\n[[loads.combination]]\nname = "C"\n'
            f'self_weight = 0\nfactors = {{ "{case}" = 2.0 }}\n',
            encoding="utf-8",
        )
        results = ifccheck.check(model)
        assert not results.unused_inputs
        return next(it.demand for it in results.members[0].checks if it.id == "bending_x")

    assert moment("Largura de piso", "permanente por área") == moment("FloorWidth", "floor_dead")


@pytest.mark.parametrize(("lang", "heading"), [("en", "Line wind"), ("pt", "Carga linear vento")])
def test_grouped_columns_are_read_with_no_warning_but_hidden_ones_with_one(tmp_path, lang, heading):
    model = beams(tmp_path, {})
    run("init", model, "--lang", lang)
    book = openpyxl.load_workbook(path := tmp_path / "m.forces.xlsx")
    sheet = book.active
    letters = {cell.value: cell.column_letter for cell in sheet[1]}
    assert sum(not sheet.column_dimensions[it].hidden for it in letters.values()) == 16
    letter = letters[f"{heading} (kN/m)"]
    column = sheet.column_dimensions[letter]
    assert column.hidden and column.outlineLevel == sheet.sheet_format.outlineLevelCol == 1
    sheet[f"{letter}2"] = 4
    for column.outlineLevel, warned in ((1, False), (0, True)):
        book.save(path)
        (member,) = ifccheck.check(model).members
        moment = max(it.demand for it in member.checks if it.id == "bending_x")
        assert moment == pytest.approx((1.25 * 0.387 + 1.4 * 4) * 6**2 / 8, rel=0.002)
        assert any(f"{heading} (kN/m)" in text for text in member.warnings) == warned


def test_the_headings_of_earlier_portuguese_workbooks_are_read(tmp_path):
    model, table = beams(tmp_path, {}), tmp_path / "t.csv"

    def ratio(headings):
        table.write_text(f"Nome;{headings}\nV1;2;3;balanço\n", encoding="utf-8")
        return ifccheck.check(model, forces=table).members[0].utilization

    earlier = ratio("TributaryWidth (m);Area permanente (kN/m²);Support")
    assert earlier > 1
    assert ratio("Largura de influência (m);Carga de área permanente (kN/m²);Vinculação") == earlier
