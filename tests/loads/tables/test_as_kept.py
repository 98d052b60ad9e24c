"""Tables as people keep them. Each gives what the clean table gives, or names the cell."""

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from ifccheck.base.errors import InputError
from tests.loads.tables.outcomes import from_sheets, from_text
from tests.support.inputs import TF, member

HEAD = "Marca;Combinação;MxSd;VySd\n"
ROWS = "V1;ELU1;90;30\nV1;ELU2;70;40\nV2;ELU1;50;20\nV2;ELU2;30;10\n"
SHEET = [
    ["Marca", "Combinação", "MxSd", "VySd"],
    *(["V1", "ELU1", 90, 30], ["V1", "ELU2", 70, 40], ["V2", "ELU1", 50, 20]),
    ["V2", "ELU2", 30, 10],
]
CLEAN = {
    "V1": [("ELU1", {"MxSd": 90, "VySd": 30}), ("ELU2", {"MxSd": 70, "VySd": 40})],
    "V2": [("ELU1", {"MxSd": 50, "VySd": 20}), ("ELU2", {"MxSd": 30, "VySd": 10})],
}


def assert_clean(outcome):
    assert (outcome.forces, outcome.held) == (CLEAN, {})


@pytest.mark.parametrize(
    "text",
    [
        "Marca;MxSd;VySd;Unidade\nV1;20;10;tf",
        "Marca;Un.;MxSd;VySd\nV1;tf.m;20;10",
        "Mark;MxSd;VySd;Units\nV1;2000;10;tf, cm",
        "Mark;MxSd;VySd;Units\nV1;2000;10;tf/tf.cm",
        "Marca;MxSd;Unid;VySd;Unid\nV1;20;tf·m;10000;kgf",
        "Marca;Unid;MxSd;Unid;VySd\nV1;tf;20;kgf;10000",
        "Marca;MxSd;VySd;Unidade de força;Unidade de momento\nV1;2000;10;tf;tf.cm",
        "Marca;MxSd (tf.m);VySd;Unidade\nV1;20;10;tf",
        "Marca;MxSd (tf.m);VySd (tf);Peso;Unidade\nV1;20;10;230;kg",
        "Marca;MxSd;VySd;Unidade\nV2;1;1;kN\nV1;20 tf.m;10 tf;",
        "Marca;MxSd;VySd\n;tf.m;tf\nV2;1;1\nMarca;MxSd;VySd\nV1;20;10",
        "Marca;MxSd;VySd\n;tf.m;tf\nV2;1;1\n;tf.m;tf\nV1;20;10",
    ],
)
def test_units_are_read_wherever_the_table_keeps_them(tmp_path, text):
    outcome = from_text(tmp_path, text)
    assert outcome.forces["V1"] == [("", pytest.approx({"MxSd": TF / 50, "VySd": TF / 100}))]
    assert not outcome.held


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("Marca;MxSd;Unidade\nV1;20;toneladas", "C2"),
        ("Marca;MxSd;Unidade\nV1;20;kg", "C2"),
        ("Marca;MxSd;Unidade\nV2;20;tf\nV1;20;", "C3"),
        ("Marca;MxSd (kN.m);Unidade\nV1;20;tf", "C2"),
        ("Marca;MxSd;Sistema\nV1;20;tf", "C2"),
        ("Marca;MxSd\nV1;20;tf.m", "C2"),
        ("Marca;MxSd;Obs\nV1;20;valores em tf", "C2"),
        ("Marca;MxSd\nV1;20\n\nObs.: esforços em tf", "A4"),
        ("Marca;MxSd\nV1;20\n;Valores em toneladas", "B3"),
        ("Marca;NcSd\nV1;20\nMomentos em tf.m\n\nMarca;MxSd (tf.m)\nV2;3", "A3"),
        ("Marca;MxSd (tf.m)\nV2;1\nMarca;NcSd\nV1;20", "B4"),
        ("Marca;MxSd;Tipo\nV1;20;tf.m", "C2"),
        ("Marca;MxSd (kN.m);Obs\nV1;20;valor em tf.m\nV2;20;convertido de tf.m", "C2"),
        ("Preenchido em tf e tf.m\nMarca;MxSd (kN.m)\nV1;20", "A1"),
        ("Marca;MxSd (kN.m)\nV1;20\nValores em tf", "A3"),
        ("Marca;Lb\nV1;30\nComprimentos em cm", "A3"),
        ("Marca;NcSd (tf);MxSd\nV1;20;5", "C2"),
        ("Marca;NcSd;MxSd\n;tf;\nV1;20;5", "C3"),
    ],
)
def test_a_unit_in_doubt_holds_back_its_member_and_is_named(tmp_path, text, cell):
    held = from_text(tmp_path, text).held
    assert held.keys() == {"V1"} and f"cell {cell}" in held["V1"]


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("Esforços (t)\nMarca;MxSd\nV1;20", "B2"),
        *(
            (f"{title}\nMarca;MxSd\nV1;20", "B2")
            for title in (
                "Unidades: t e m",
                "Unidade: ton",
                "Unid.: t",
                "Momentos em tm",
                ";tm",
                ";t",
            )
        ),
        ("Forces in tonnes\nMarca;MxSd\nV1;20", "B2"),
        (";tf.m\nMarca;MxSd\nV1;20", "B2"),
        ("Marca;MxSd\nV2;20\n\nPilares, em tf\nMarca;NcSd\nV1;20", "B5"),
        ("Marca;MxSd\nV2;20\n;tf.m\nV1;20", "B3"),
        ("Marca;MxSd;;Marca;NcSd\nV1;20;;V2;900", "D1"),
    ],
)
def test_a_layout_that_could_be_misread_stops_the_run(tmp_path, text, cell):
    with pytest.raises(InputError, match=f"cell {cell}"):
        from_text(tmp_path, text)


def test_a_column_of_units_serves_lengths_too(tmp_path):
    inputs = from_text(tmp_path, "Marca;Lb;MxSd;Unidade\nV1;300;900;kN, cm").inputs["V1"]
    assert (inputs.design, inputs.demands[0].MxSd) == ({"Lb": 3000}, 9e6)


def test_a_sheets_name_or_another_sheet_may_speak_of_units(tmp_path):
    with pytest.raises(InputError, match="speaks of tf"):
        from_sheets(tmp_path, {"Esforços (tf)": SHEET})
    held = from_sheets(tmp_path, {"A": SHEET, "Notas": [["Esforços em tf"]]}).held
    assert "[Notas], cell A1 speaks of tf" in held["V1"]
    with pytest.raises(InputError, match="speaks of tf"):
        from_sheets(tmp_path, {"Esforcos_tf": SHEET})
    assert from_sheets(tmp_path, {"A": SHEET, "Notas": [["Força", "tf"]]}).held


@pytest.mark.parametrize(("cell", "marks"), [("C1", "V1 V2"), ("C3", "V1"), ("F9", "V1 V2")])
@pytest.mark.parametrize("text", ["valores em tf.m", "MxSd = 250 com a talha"])
def test_a_comment_counts_as_a_note(tmp_path, cell, marks, text):
    def comment(book):
        book["A"][cell].comment = Comment(text, "Ana")

    held = from_sheets(tmp_path, {"A": SHEET}, edit=comment).held
    assert list(held) == marks.split() and f"cell {cell}" in held["V1"]


@pytest.mark.parametrize(
    "text",
    [
        ROWS + ";Total;240;100",
        ROWS + "\n;TOTAL GERAL;240;100",
        ROWS + "Soma;;240;100\nMédia;;60;25\nMáximo;;90;40",
        ROWS + ";Sum;240;100\n;Average;60;25\n;Max.;90;40\n;Mín;30;10",
        ROWS + "\n;;240;100",
        ROWS.replace("V2;ELU1", ";Subtotal;160;70\nV2;ELU1") + ";Subtotal;80;30\n;Total;240;100",
        ROWS.replace("V2;ELU1", "V1 Total;;160;70\nV2;ELU1") + "V2;Total;80;30",
        ROWS.replace("V2;ELU1", ";Máx;90;40\nV2;ELU1") + ";Máx;50;20",
        ROWS.replace("V2;ELU1", HEAD + "V2;ELU1") + ";Total;240;100",
        ROWS + "Notas:\n1) V1 apoia a laje;\n;;conferido por João em maio\nRevisão;2",
        ROWS + "\nMarca;Peso (kg);Qtd\nV1;232;2",
        ROWS.replace("V2;ELU2", "(ver nota)\n;ELU2"),
        ROWS.replace("V2;ELU1", "Segundo pavimento\nV2;ELU1"),
    ],
)
def test_summaries_and_notes_are_no_members_forces(tmp_path, text):
    assert_clean(from_text(tmp_path, HEAD + text))


@pytest.mark.parametrize("label", ["Total", None])
@pytest.mark.parametrize("formula", ["SUM({})", "SUBTOTAL(9,{})", "MAX({})", "AVERAGE({})"])
def test_a_formula_over_the_column_shows_a_summary(tmp_path, formula, label):
    last = [None, label, *("=" + formula.format(f"{at}2:{at}5") for at in "CD")]
    outcome = from_sheets(tmp_path, {"A": [*SHEET, last]})
    assert_clean(outcome)
    assert "row 6 sums up" in outcome.warned("V2")


@pytest.mark.parametrize("row", [";Total;500;100", ";;240;100", "\n;;77;1"])
def test_a_row_that_may_be_a_summary_or_a_members_is_asked_about(tmp_path, row):
    outcome = from_text(tmp_path, HEAD + ROWS + row)
    assert outcome.forces == CLEAN
    assert outcome.held.keys() == {"V2"} and "names no member" in outcome.held["V2"]


def test_a_members_own_total_or_envelope_is_kept(tmp_path):
    head = "Marca;Combinação;MxSd\n"
    outcome = from_text(tmp_path, head + "V1;G;40\n;Q;50\n;Total;90")
    assert outcome.forces["V1"][-1] == ("Total", {"MxSd": 90}) and "row 4" in outcome.warned("V1")
    outcome = from_text(tmp_path, head + "V1;Max;10\n;Min;-80\nV2;Max;5\n;Min;-80")
    assert outcome.forces["V2"] == [("envelope", {"MxSd": 80})]


def test_a_total_of_loads_does_not_double_them(tmp_path):
    text = "Marca;Descrição;Line dead\nV1;laje;4\n;parede;3\n;Total;7"
    assert [load.line for load in from_text(tmp_path, text).inputs["V1"].loads] == [7]
    text = "Marca;Descrição;Line dead\nV1;laje;4\n;parede média;4"
    assert [load.line for load in from_text(tmp_path, text).inputs["V1"].loads] == [8]


@pytest.mark.parametrize(
    ("edit", "said", "marks"),
    [
        (lambda it: setattr(it, "sheet_state", "hidden"), "[A] is a hidden sheet", "V1 V2"),
        (lambda it: setattr(it, "sheet_state", "veryHidden"), "[A] is a hidden sheet", "V1 V2"),
        (lambda it: setattr(it.row_dimensions[3], "hidden", True), "row 3 is hidden", "V1"),
        (lambda it: it.column_dimensions.group("C", "D", hidden=True), "cell D1", "V1 V2"),
        (lambda it: setattr(it["C1"], "font", Font(strike=True)), "cell C1", "V1 V2"),
    ],
)
def test_what_is_hidden_is_read_and_its_members_say_so(tmp_path, edit, said, marks):
    outcome = from_sheets(tmp_path, {"B": [], "A": SHEET}, edit=lambda book: edit(book["A"]))
    assert_clean(outcome)
    assert [mark for mark in outcome.inputs if said in outcome.warned(mark)] == marks.split()


@pytest.mark.parametrize("cell", ["A3", "C3"])
def test_a_struck_out_row_is_neither_read_nor_forgotten(tmp_path, cell):
    def strike(book):
        book["A"][cell].font = Font(strike=True)

    outcome = from_sheets(tmp_path, {"A": SHEET}, edit=strike)
    assert outcome.forces["V1"] == CLEAN["V1"][:1]
    assert outcome.held.keys() == {"V1"} and f"cell {cell} is struck out" in outcome.held["V1"]


def test_a_merged_cell_serves_each_member_once(tmp_path):
    def merge(book):
        for cells in ("A2:A3", "B2:B4", "C3:C4", "D2:D4", "E2:E4"):
            book["A"].merge_cells(cells)

    rows = [["Mark", "Combination", "MxSd", "Lb", "Line dead"], ["V1", "C1", 9, 3, 5]]
    outcome = from_sheets(tmp_path, {"A": [*rows, [None, None, 80], ["V2"]]}, edit=merge)
    assert outcome.forces["V2"] == [("C1", {"MxSd": 80})]
    for mark in ("V1", "V2"):
        inputs = outcome.inputs[mark]
        assert (inputs.design, [load.line for load in inputs.loads]) == ({"Lb": 3000}, [5])


@pytest.mark.parametrize(
    "rows",
    [
        "V1;ELU1;500;\nV1;ELU1;;70",
        "V1;ELU1;500;0\nV2;ELU1;1;1\nV1;ELU1;0;70",
        "V1;ELU1;500;\nv 1;elu 1;;70",
        "V1;ELU1;500;\n;;;70",
        "V1;ELU1;500;\nV1;;;70",
        "V1;ELU1;500;\nV1;-;;70",
        "V1;ELU1;500;\nV1;idem;;70",
        "V1;ELU1;500;\nidem;〃;;70",
        "V1;ELU1;500;\nMarca;Combinação;MxSd\nV1;ELU1;70",
    ],
)
def test_the_rows_of_one_combination_act_together(tmp_path, rows):
    outcome = from_text(tmp_path, "Marca;Combinação;NcSd;MxSd\n" + rows)
    assert outcome.forces["V1"] == [("ELU1", {"NcSd": 500, "MxSd": 70})]


@pytest.mark.parametrize(
    "rows",
    [
        "V1;;500;\nV1;ELU1;;70",
        "V1;ELU1;;70\nMarca;NcSd\nV1;500",
        "V1;ELU1;500;0\nV1;ELU1;0;70\nV1;ELU1;0;35",
        "V1;ELU1;500;0;10\nV1;ELU1;0;70;10",
        "V1;N máx;500;\nV1;M máx;;70",
        "V1;Nmax;500;0\nV1;Max M;0;70",
        "V1;Máx ELU;500;10\nV1;Mín ELU;100;-70",
    ],
)
def test_rows_that_complete_each_other_act_together(tmp_path, rows):
    demands = from_text(tmp_path, "Marca;Combinação;NcSd;MxSd;VySd\n" + rows).forces["V1"]
    assert (500, 70) in [(its.get("NcSd"), its.get("MxSd")) for _name, its in demands]


@pytest.mark.parametrize(
    "rows",
    [
        "V1;N máx;500;10;5\nV1;M máx;300;70;5",
        "V1;A;500;0;5\nV1;A;490;70;0",
        "V1;;500;9;5\nV1;A;9;70;5",
    ],
)
def test_rows_that_are_whole_stay_apart(tmp_path, rows):
    demands = from_text(tmp_path, "Marca;Combinação;NcSd;MxSd;VySd\n" + rows).forces["V1"]
    assert (500, 70) not in [(its.get("NcSd"), its.get("MxSd")) for _name, its in demands]


@pytest.mark.parametrize(
    ("text", "held"),
    [
        ("Marca;Caso;MxSd\nV1;PP;60\nV1;SC;250", True),
        ("Marca;Caso;MxSd\nV1;PP;200\nV1;SC;190", True),
        ("Marca;Caso;MxSd\nV1;ELU1;60\nV1;Vento;250", True),
        ("Marca;Caso;MxSd\nV1;ELU1;250\nV1;Vento;60", False),
        ("Marca;Combinação;Caso;MxSd\nV1;ELU1;1,4G;80\nV1;ELU1;1,4Q;80", True),
        ("Marca;Combinação;Caso;MxSd\nV1;ELU1;Vento;80\nV1;ELU2;SC;80", False),
    ],
)
def test_forces_of_load_cases_are_not_lost(tmp_path, text, held):
    assert bool(from_text(tmp_path, text).held) == held


def test_a_cell_merged_across_columns_serves_each(tmp_path):
    def merge(book):
        for cells in ("B2:C2", "B3:C4", "A5:C5"):
            book["A"].merge_cells(cells)

    rows = [["Marca", "Lx", "Ly"], ["V1", 7], ["V2", 5], ["V3"], ["Fim da lista"]]
    outcome = from_sheets(tmp_path, {"A": rows}, edit=merge)
    assert [its.design["Ly"] for its in outcome.inputs.values()] == [7000, 5000, 5000]


@pytest.mark.parametrize("key", ["idem", "Idem", '""""', '"', "〃"])
def test_a_ditto_is_the_key_above(tmp_path, key):
    rows = ROWS.replace("V1;ELU2", f"{key};ELU2").replace("V2;ELU2", f"{key};ELU2")
    assert_clean(from_text(tmp_path, HEAD + rows))


@pytest.mark.parametrize("header", ["Vigas;M;V", "\nPilares;N;M", "Ref;A;B"])
def test_rows_under_a_second_header_are_not_read_by_the_first(tmp_path, header):
    outcome = from_text(tmp_path, f"Marca;VySd;MxSd\nV2;90;50\n{header}\nV1;250;100")
    assert (list(outcome.forces), list(outcome.held)) == (["V2"], ["V1"])


def test_a_load_that_equals_the_one_above_is_no_summary(tmp_path):
    head = "Marca;Action;Line;Descrição\nV1;dead;12;laje\n"
    loads = from_text(tmp_path, head + ";live;12;Carga máxima").inputs["V1"].loads
    assert [(load.action, load.line) for load in loads] == [("dead", 12), ("live", 12)]
    assert "may sum up" in from_text(tmp_path, head + ";dead;12;Carga máxima").held["V1"]


def test_whole_rows_and_other_combinations_stay_apart(tmp_path):
    text = "Marca;Combinação;NcSd;MxSd\nV1;A;500;10\nV1;A;300;70\nV2;A;500;\nV2;B;;70"
    assert from_text(tmp_path, text).forces == {
        "V1": [("A", {"NcSd": 500, "MxSd": 10}), ("A", {"NcSd": 300, "MxSd": 70})],
        "V2": [("A", {"NcSd": 500}), ("B", {"MxSd": 70})],
    }


@pytest.mark.parametrize(
    "key", ["P 3", "p3", "P\u00a03", "P\u200b3", "P03", "P-3", "P.3", "P_003", "Ｐ３", "P–3"]
)
def test_a_key_in_another_spelling_is_the_same_member(tmp_path, key):
    members = [member(mark="P3"), member(mark="P30")]
    outcome = from_text(tmp_path, f"Marca;Comb;NcSd\nP3;A;300\n{key};B;900", members=members)
    assert outcome.forces == {"P3": [("A", {"NcSd": 300}), ("B", {"NcSd": 900})]}
    assert not outcome.unused


def test_a_spelling_that_two_members_answer_to_holds_back_both(tmp_path):
    members = [member(mark=mark) for mark in ("P3", "P03", "P1.1", "P11")]
    outcome = from_text(tmp_path, "Marca;NcSd\nP 3;900\nP03;10\nP 1.1;20", members=members)
    assert outcome.forces == {"P03": [("", {"NcSd": 10})], "P1.1": [("", {"NcSd": 20})]}
    assert outcome.held.keys() == {"P3", "P03"}
