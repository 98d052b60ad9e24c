"""Whatever a table or [forces] states is used, overruled by name, or in the ledger."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.base.errors import InputError
from tests.loads.tables.outcomes import from_sheets, from_text
from tests.support.inputs import member

TABLE = "Marca;MxSd\nV1;10\nV2;20\n"
SHEET = [["Marca", "MxSd"], ["V1", 10], ["V2", 20]]
SAP = "Frame,Station,OutputCase,CaseType,P,V2,M3\n"
SAP_SHEET = [SAP.strip().split(","), ["V1", 3, "ULS1", "Combination", 0, 0, 10]]


def assert_holds_back(outcome, marks, said):
    assert list(outcome.held) == marks.split()
    assert all(said in message for message in outcome.held.values())
    codes = {reason.code for its in outcome.inputs.values() for reason in its.reasons}
    assert codes == {"unused_input"}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Marca;MxSd;Vento\nV1;10;0\nV2;20;35", "cell C3: the column Vento"),
        ("Marca;MxSd;Extra\nV1;10;ver nota\nV2;20;35 kN", "cell C3"),
        ("Marca;MxSd;Revestimento\nV1;10\nV2;20;1,5", "cell C3"),
        ("Marca;MxSd;Piso (kN/m²)\nV1;10\nV2;20;1,5", "cell C3"),
        ("Marca;MxSd;Extra\nV1;10\nV2;20;talha de 2 tf", "cell C3"),
        ("Marca;;MxSd\nV1;;10\nV2;35;20", "cell B3: '35' is not read"),
        ("Marca;MxSd;Extra\nV1;10\nV2;;35", "cell C3"),
        ("Marca;MxSd;Extra\nV1;10\nV2;20\n;;35", "cell C4"),
        (TABLE + "\nRef;Valor\nV2;300", "row 6"),
        (TABLE + "Ref;Momento\nV2;300", "row 5"),
        (TABLE + "\nRef;Aço\nV2;A36", "row 6"),
        ("V2;300\n" + TABLE, "row 1"),
        (TABLE + "Obs: V2 com MxSd = 300", "row 4"),
        (TABLE + "V2,300", "row 4"),
    ],
)
def test_values_that_nothing_reads_hold_back_their_members(tmp_path, text, said):
    outcome = from_text(tmp_path, text)
    assert_holds_back(outcome, "V2", said)
    assert outcome.forces["V1"] == [("", {"MxSd": 10})]
    assert outcome.forces.get("V2") in (None, [("", {"MxSd": 20})])


@pytest.mark.parametrize(
    "text",
    [
        "Marca;MxSd;Cor;Conferido\nV1;10;azul;N\nV2;20;;S",
        "Marca;MxSd;Preço;Tinta (m²);Peso (kN);MxRd (kN.m);# Mx\nV1;10;9;9;9;9;9\nV2;20",
        ";Marca;MxSd\n0;V1;10\n1;V2;20",
        "Marca;MxSd\nV1;10\n\nV9;n/a\nV2;20",
        "Obra;1234\nRevisão;2\n" + TABLE,
        TABLE + "V4;30\nP1;30\nV12;30\n2;30\nLaje;30",
    ],
)
def test_remarks_and_other_members_rows_hold_back_no_one(tmp_path, text):
    outcome = from_text(tmp_path, text)
    assert outcome.forces == from_text(tmp_path, TABLE).forces and not outcome.held


def test_a_property_in_a_title_holds_back_the_whole_table(tmp_path):
    assert_holds_back(from_text(tmp_path, "Lb;12\n" + TABLE), "V1 V2", "row 1")


@pytest.mark.parametrize(
    "other",
    [
        {"B": [["Ref", "Valor"], ["V2", 300]]},
        {"B": [["Nome", "Fz (kN)"], ["V2", 300]]},
        {"B": [["Esforço", "V2", "V9"], ["Momento", 300, 1]]},
        {"B": [["V2"], ["Momento", 300]]},
        {"V2": [["Momento", "=100*3"]]},
    ],
)
def test_a_sheet_with_no_header_holds_back_the_members_that_it_names(tmp_path, other):
    assert_holds_back(from_sheets(tmp_path, {"A": SHEET} | other), "V2", f"[{next(iter(other))}]")
    assert not from_sheets(tmp_path, {"A": SHEET} | other, 'forces.sheets = "A"').unused


def test_a_sheet_of_weights_or_of_no_members_numbers_is_harmless(tmp_path):
    sheets = {"A": SHEET, "B": [["Marca", "Peso"], ["V1", 232]], "C": [["x", "M"], [0.5, 12]]}
    weights, entry = from_sheets(tmp_path, sheets).unused
    assert (weights.source, weights.members, weights.unsafe) == ("t.xlsx [B]", (), False)
    assert (entry.source, entry.members, entry.unsafe) == ("t.xlsx [C], row 2", (), False)


def test_cells_beside_a_table_hold_back_their_row_and_whom_they_name(tmp_path):
    rows = [SHEET[0], [*SHEET[1], None, "V3", 300], SHEET[2]]
    assert_holds_back(from_sheets(tmp_path, {"A": rows}), "V1 V3", "cell E2")


def test_a_sheet_added_to_a_programs_workbook_is_not_taken_for_its_model(tmp_path):
    sheets = {
        "Element Forces - Frames": SAP_SHEET,
        "Connectivity - Frame": [["TABLE:  Connectivity - Frame"], ["Frame", "JointI"], ["V1", 4]],
        "Meus": [["Marca", "MxSd"], ["V2", 300]],
    }
    assert_holds_back(from_sheets(tmp_path, sheets), "V2", "[Meus], row 2")


@pytest.mark.parametrize(
    ("key", "marks"),
    [
        *((key, "V2") for key in ("Viga V2", "V2 (rev)", "V2a", "V2'", "VS2", "2V", "V2-topo")),
        ("V1/V2", "V1 V2"),
        ("V1, V3", "V1 V3"),
        ("V1 a V3", "V1 V2 V3"),
        *((key, "V1 V2 V3") for key in ("V1~V3", "V1/2/3", "V1 à V3", "Vigas 1 a 3", "Vigas")),
        ("V1 e 3", "V1 V3"),
        ("Viga 1", "V1"),
        ("Vl", "V1"),
        ("V*", "V1 V2 V3"),
        ("Todas as vigas", "V1 V2 V3"),
    ],
)
def test_a_key_that_nearly_matches_holds_back_those_it_may_mean(tmp_path, key, marks):
    assert_holds_back(from_text(tmp_path, f"{TABLE}{key};300"), marks, "row 4: no member")


def test_a_row_goes_by_one_key_and_its_other_is_not_forgotten(tmp_path):
    members = [member(global_id=f"id{at}", mark=f"V{at}", name="Viga") for at in (1, 2, 3)]
    head = "GlobalId;Name;Mark;MxSd\nid1;Viga;V1;10\n"
    for row in ("id1;Viga;V2;300", "gone;;V2;300"):
        assert_holds_back(from_text(tmp_path, head + row, members=members), "V2", "cell C3")
    rest = "id2;Viga;V2;10\nid3;Viga;V3;10\ngone;Viga;V2;300"
    assert not from_text(tmp_path, head + rest, members=members).held


def test_many_entries_of_a_kind_are_grouped_and_lose_no_member(tmp_path):
    members = [member(mark=f"V{at}") for at in range(100)]
    text = "Marca;MxSd\n" + "".join(f"V{at}a;10\n" for at in range(100))
    outcome = from_text(tmp_path, text, members=members)
    assert len(outcome.held) == 100 and len(outcome.unused) < 25


@pytest.mark.parametrize(
    ("toml", "source"),
    [
        ('sheets = "A"', "sheets"),
        ('ignore = "Mt"', "ignore"),
        ('positive = "tension"', "positive"),
        ("swap_axes = true", "swap_axes"),
        ('combinations = ["A", "B*"]', "combinations"),
        ('names = {12 = "V2"}', "names"),
        ('key = "Analysis.Bar"', "key"),
    ],
)
def test_a_setting_without_effect_is_reported(tmp_path, toml, source):
    outcome = from_text(tmp_path, "GlobalId;Comb;NcSd\nV1;A;10", "[forces]\n" + toml, [member()])
    assert f"[forces] {source}" in [entry.source for entry in outcome.unused]


def test_a_slip_in_a_setting_holds_back_those_that_lose_by_it(tmp_path):
    sheets = {"Vigas": SHEET[:2], "Pilares": [SHEET[0], ["V2", 300]]}
    toml = 'forces.sheets = ["Vigas", "Pilarse"]'
    assert_holds_back(from_sheets(tmp_path, sheets, toml), "V2", "Pilarse")
    text = "Marca;Comb;MxSd\nV1;ELU1;10\nV2;ELU1;10\nV2;VENTO1;300"
    toml = 'forces.combinations = ["ELU*", "VNETO*"]'
    assert_holds_back(from_text(tmp_path, text, toml), "V2", "VNETO*")
    assert not from_text(tmp_path, text, 'forces.combinations = "ELU*"').held
    text = "Barra;MxSd\n12;10\n14;10"
    toml = 'forces.names = {12 = "V1", 13 = "V1", 14 = "V2x", 15 = "V3"}'
    assert list(from_text(tmp_path, text, toml).held) == ["V1", "V2"]
    members = [member({"A": {"Bar": "12; 13"}}, mark="V1"), member({"A": {"Bar": 14}}, mark="V2")]
    assert_holds_back(from_text(tmp_path, text, 'forces.key = "A.Bar"', members), "V1", "13")
    toml = 'forces.positive = "tension"'
    assert_holds_back(from_text(tmp_path, "Marca;Axial dead\nV1;-90", toml), "V1", "positive")


def test_what_the_config_leaves_out_is_said_on_the_member(tmp_path):
    sheets = {"A": [["Marca", "MxSd", "Mt"], ["V1", 10, 5]], "Antiga": SHEET}
    outcome = from_sheets(tmp_path, sheets, '[forces]\nsheets = "A"\nignore = "Mt"')
    said = " ".join(outcome.inputs["V1"].assumptions)
    assert "Antiga" in said and "Mt" in said and not outcome.unused


def test_a_mapping_displaces_a_column_only_beside_its_own(tmp_path):
    toml = 'forces.columns.MxSd = "Final"'
    outcome = from_text(tmp_path, "Marca;MxSd;Final\nV1;5;10\nMarca;MxSd\nV2;20", toml)
    assert outcome.forces == from_text(tmp_path, TABLE).forces and not outcome.held
    assert "MxSd" in outcome.warned("V1")
    text = SAP.replace("\n", ",M2\n") + "V1,3,ULS1,Combination,0,0,300,10"
    assert_holds_back(from_text(tmp_path, text, 'forces.columns.MxSd = "M2"'), "V1", "M3")
    with pytest.raises(InputError, match="Final is mapped twice"):
        from_text(tmp_path, TABLE, 'forces.columns = {NcSd = "Final", NtSd = "Final"}')


@pytest.mark.parametrize(
    ("result", "held"),
    [
        ("PD1,NonStatic,0,0,270", True),
        ("1.4PP+1.5SC servico,Combination,0,0,270", True),
        ("PD1,NonStatic,0,0,70", False),
        ("WIND,LinStatic,0,0,270", False),
        ("ELS1,Combination,0,0,270", False),
    ],
)
def test_a_result_left_out_on_a_guess_may_not_exceed_the_rest(tmp_path, result, held):
    outcome = from_text(tmp_path, f"{SAP}V1,3,ULS1,Combination,0,0,100\nV1,3,{result}")
    assert bool(outcome.held) == held
    assert "not taken as design forces" in outcome.warned("V1")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


@given(st.integers(0, 6), st.integers(0, 4), st.integers(0, 2), st.booleans())
def test_a_members_number_counts_wherever_it_is_put(folder, line, key_at, gap, other_sheet):
    row = [*[None] * key_at, "V3", *[None] * gap, 777]
    rows = [["Galpão"], [], ["Marca", "MxSd", "Cor"], ["V1", 10], [], ["V2", 20]]
    sheets = {"A": rows, "B": [row]} if other_sheet else {"A": [*rows[:line], row, *rows[line:]]}
    try:
        outcome = from_sheets(folder, sheets)
    except InputError as error:
        assert "'V3'" in str(error)
    else:
        assert "V3" in outcome.held or outcome.forces["V3"] == [("", {"MxSd": 777})]


def test_a_material_column_may_not_name_a_weaker_steel_than_is_checked(tmp_path):
    text = "Marca;Material;MxSd\nV1;ASTM A36;10\nV2;A572 Gr 50;10\nV3;Aço;10"
    assert_holds_back(from_text(tmp_path, text, 'grade = "A572 Gr 50"'), "V1", "cell B2")
    assert not from_text(tmp_path, text, 'grade = "A36"').held
