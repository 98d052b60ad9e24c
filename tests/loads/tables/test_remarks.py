"""Descriptive columns, titles and notes are listed, and may not gainsay what is checked."""

import pytest

from tests.loads.tables.outcomes import from_sheets, from_text
from tests.support.inputs import member

TABLE = "Marca;MxSd\nV1;100\nV2;100\n"
GRADE = 'grade = "A572 Gr 50"'


def held(folder, text):
    return list(from_text(folder, text, GRADE, profiles=["W 310 x 38.7"]).held)


@pytest.mark.parametrize(
    "note",
    [
        *("Aço: ASTM A36", "Aço;A36", "fy = 250 MPa", "Perfil: W250x17.9", "Ly = 9 m", "Ky = 2"),
        *("Comprimento de flambagem: 9 m", "Apoio: balanço", "Md = 250 kN.m", "Lb (m): 6"),
    ],
)
def test_a_note_that_disagrees_holds_back_the_table(tmp_path, note):
    assert held(tmp_path, f"{note}\n{TABLE}") == ["V1", "V2"]
    assert held(tmp_path, f"{TABLE}\n{note}") == ["V1", "V2"]


@pytest.mark.parametrize(
    "note",
    [
        *("Aço: ASTM A572 Gr 50", "Chapas e chumbadores: ASTM A36", "Perfil: W310X38,7"),
        *("Área = 250 m²", "Ponte de 30 tf", "Cb = 1,0", "Rev: 2", "Data: 12/05/2024", "Eixo A36"),
    ],
)
def test_a_note_that_agrees_or_describes_holds_back_no_one(tmp_path, note):
    assert held(tmp_path, f"{note}\n{TABLE}") == []


@pytest.mark.parametrize(
    ("heading", "against", "harmless"),
    [
        ("Mat.", "ASTM A36", "A572 Gr 50"),
        ("Seção", "W250x17.9", "W310X38,7"),
        ("Tipo", "W 250 x 17,9", "W12X26"),
        ("Obs", "W250x17.9", "apoia na W250x17.9"),
        ("Obs", "MxSd = 250 com a talha", "MxSd = 100 no vão"),
        ("Obs", "chega a 25 tf.m", "talha de 2 tf"),
        ("Comprimento (flambagem)", "9", ""),
    ],
)
def test_a_cell_that_disagrees_holds_back_its_member(tmp_path, heading, against, harmless):
    assert held(tmp_path, f"Marca;MxSd;{heading}\nV1;100;{against}\nV2;100;{harmless}") == ["V1"]


def test_a_note_may_repeat_what_the_table_or_the_model_gives(tmp_path):
    members = [member(mark="V1"), member({"NBR8800_Design": {"Ly": 9}}, mark="V2")]
    text = "Ly = 9 m\nMarca;MxSd;Ly\nV1;10;9\nV2;10"
    assert not from_text(tmp_path, text, members=members).held


def test_a_sheet_of_notes_concerns_every_table_but_a_list_of_choices_does_not(tmp_path):
    sheet = [["Marca", "MxSd"], ["V1", 10]]
    assert from_sheets(tmp_path, {"A": sheet, "B": [["Aço:", "ASTM A36"]]}, GRADE).held
    assert not from_sheets(tmp_path, {"A": sheet, "B": [["ASTM A36"], ["W250x17.9"]]}, GRADE).held


def test_a_quantity_may_count_loads_unless_it_counts_members(tmp_path):
    members = [member(mark=mark) for mark in ("V1", "V2", "V2", "V3")]
    text = "Marca;Point live;MxSd;Qtde\nV1;30;;4\nV2;30;;2\nV3;;10;4"
    assert list(from_text(tmp_path, text, members=members).held) == ["V1"]


def test_what_only_describes_is_one_harmless_entry(tmp_path):
    text = "Galpão\nMarca;Comb;Caso;MxSd;Pavimento;Obs;Cor (info)\nV1;ELU1;a;10;1;ok;azul"
    (entry,) = from_text(tmp_path, text).unused
    assert (entry.members, entry.unsafe) == ((), False)
    assert entry.message.endswith("Pavimento, Obs, Caso; the titles, notes or comments in rows 1")


def test_the_kind_of_steel_is_the_grade(tmp_path):
    assert from_text(tmp_path, "Marca;Tipo de aço\nV1;A36").inputs["V1"].design == {"Grade": "A36"}
